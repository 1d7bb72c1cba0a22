"""Synthesises a design with Yosys and counts its cells."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from .designs import Design
from .families import Family, Size
from .paths import SlowPath, SourceNames, from_sta
from .tools import read_json, yosys

Cells = dict[str, int]


def _synthesise(design: Design, family: Family, option: str) -> Path:
    script = [
        "read_verilog design.v",
        # Stopping at `check` skips the renaming of every cell, which is slow on a whole core.
        *([f'scratchpad -set abc9.script "{family.mapping}"'] if family.mapping else []),
        f"{family.synthesis} {option} -top {design.top} -run :check",
        "tee -q -o cells.json stat -json",
        "blackbox =A:whitebox",
        "write_json netlist.json",
        *(family.sta if option == family.flat else ()),
    ]
    return yosys().run(["-p", "; ".join(script)], {"design.v": design.verilog})


def _modules(folder: Path) -> dict[str, Cells]:
    modules = read_json(folder / "cells.json")["modules"]
    return {name.lstrip("\\"): module["num_cells_by_type"] for name, module in modules.items()}


def _size(module: str, modules: dict[str, Cells], family: Family) -> Size:
    total = Size()
    for cell, count in modules[module].items():
        each = _size(cell, modules, family) if cell in modules else family.cost(cell)
        total = total.plus(each, count)
    return total


def counted(folder: Path, top: str, family: Family) -> Size:
    """The size in a folder's `cells.json`."""
    return _size(top, _modules(folder), family).in_whole_dsps()


def size(design: Design, family: Family) -> Size:
    return counted(_synthesise(design, family, family.flat), design.top, family)


def netlist(design: Design, family: Family) -> dict[str, Any]:
    return read_json(_synthesise(design, family, family.flat) / "netlist.json")


def longest_path(design: Design, family: Family) -> SlowPath | None:
    """The longest delay through cells alone, in a family that has `sta`."""
    names = SourceNames(netlist(design, family)["modules"][design.top])
    return from_sta((_synthesise(design, family, family.flat) / "sta.txt").read_text(), names)


def breakdown(design: Design, family: Family) -> Iterator[str]:
    """A line for each module under the top: all of its instances there, with what they contain."""
    modules = _modules(_synthesise(design, family, family.hierarchical))

    def lines(module: str, count: int, depth: int) -> Iterator[str]:
        total = Size().plus(_size(module, modules, family), count)
        name = module.removeprefix(f"{design.top}_") + (f" x{count}" if count > 1 else "")
        yield f"{family.describe(total)}  {'  ' * depth}{name}"
        children = [(cell, n) for cell, n in modules[module].items() if cell in modules]
        children.sort(key=lambda child: -child[1] * _size(child[0], modules, family).luts)
        for child, instances in children:
            yield from lines(child, count * instances, depth + 1)

    return lines(design.top, 1, 0)

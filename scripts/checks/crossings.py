"""Checks that every path between two clocks, or from an asynchronous pin, is synchronised."""

import argparse
import re
import sys
from collections import Counter
from pathlib import Path

from synthesis.designs import Design, run_program
from synthesis.tools import CACHE, Failure

from .netlist import Netlist, Sink, Source

# The pins that a bus's clock drives, by that clock's port. Every other pin is asynchronous.
# A board makes its bus's clock, and takes its reset from any; a bare core is given both.
SYNCHRONOUS_PINS = {
    ("output", "aclk"): r"[sm]_axi_\w+",
    ("output", "hps_clock"): r"av[sm]_\w+",
    ("input", "aclk"): r"[sm]_axi_\w+|aresetn",
    ("input", "clk"): r"av[sm]_\w+|reset",
    ("input", "wb_clk_i"): r"wb[sm]?_\w+",
    ("input", "clock"): r"reset",
}

# The only paths that need no synchroniser, as "SOURCE -> SINK", each with its reason.
EXCEPTIONS = {
    # A word is read only after its pointer has crossed. scripts/prove proves that.
    "AsyncFifo RAM": r"(\S*)u_cdc_items\.cells -> \1u_cdc_head\.item_q",
    # The 2D engine writes one row while the screen reads the other. The syncs, which say when to
    # change rows, go through synchronisers.
    "line buffer": r"(\S*)u_cdc_rows\.cells -> \1\S*(cdc_rows_|u_cdc_rows\.)read_data",
    # It changes only in the vertical sync, on a synchronised pulse, when no pixel depends on it.
    "sphere's light": r"(\S*u_sphere\.)u_source\.cdc_light_q -> \1u_shader\.light\d*_set",
    # The serial clock is five times the pixel clock, from the same PLL, and each symbol is taken
    # near the middle of its time.
    "DVI symbols": r"u_output\.encoder_symbols -> u_output\.u_serialiser\.cdc_shifters_\d_q",
    # The chip's clock is the core's, at a fixed phase; see docs/boards.md.
    "SDRAM data": r"(sdram_d|sdram_dq_in|DRAM_DQ) -> \S*u_pads\.captured_q",
}


def add_pins(netlist: Netlist) -> None:
    buses = [
        (pins, netlist.ports[clock]["bits"][0])
        for (direction, clock), pins in SYNCHRONOUS_PINS.items()
        if netlist.ports.get(clock, {}).get("direction") == direction
    ]
    for name, port in netlist.ports.items():
        if port["direction"] != "output":
            clock = next((net for pins, net in buses if re.fullmatch(pins, name)), None)
            netlist.origins.update(dict.fromkeys(port["bits"], Source(name, clock)))


def judge(netlist: Netlist, source: Source, sink: Sink) -> str | None:
    """The kind of crossing that a path is, or None if it stays in its clock. Fails if unsafe."""
    path = f"{source.name} -> {sink.name}"
    direct = sink.net in netlist.origins
    in_synchroniser = sink.name in netlist.synchronisers
    unsettled = source.name in netlist.synchronisers and source.name.endswith("cdc_first")
    if unsettled and not (direct and sink.name == source.name.replace("_first", "_second")):
        raise Failure(f"{path} reads a synchroniser's first stage")
    if sink.asynchronous and in_synchroniser:
        # Logic may come before a ResetSynchroniser, as even a glitch gives a whole reset.
        return "reset" if sink.name.endswith("cdc_first") else None
    if source.clock == sink.clock:
        return None
    if in_synchroniser and sink.name.endswith("cdc_first"):
        if not direct:
            raise Failure(f"{path} has logic before its synchroniser")
        return "synchronised"
    for kind, pattern in EXCEPTIONS.items():
        if re.fullmatch(pattern, path):
            return kind
    origin = "no clock" if source.clock is None else netlist.name(source.clock)
    raise Failure(f"{path} goes from {origin} to {netlist.name(sink.clock)} with no synchroniser")


def check(design: Design) -> tuple[Counter[str], list[str]]:
    """How many bits take each kind of crossing, and the paths that are unsafe."""
    netlist = Netlist(design)
    add_pins(netlist)
    kinds: Counter[str] = Counter()
    faults = set()
    for sink in netlist.sinks:
        found = set()
        for source in netlist.sources(sink.net):
            try:
                found.add(judge(netlist, source, sink))
            except Failure as failure:
                faults.add(str(failure))
        kinds.update(filter(None, found))
    return kinds, sorted(faults)


def every_target() -> list[Path]:
    said = run_program("gen", "--out", str(CACHE.parent / "crossings"))
    folders = map(Path, re.findall(r"^wrote (.*?)(?: \([^/]*\))?$", said, re.MULTILINE))
    return [folder / f"tessera_{folder.name.replace('-', '_')}.v" for folder in folders]


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/check-crossings", description=__doc__)
    about = "Verilog that gen wrote; by default every target's, freshly written"
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help=about)
    failed = False
    try:
        files = parser.parse_args().files or every_target()
        if not files:
            raise Failure("gen did not say what it wrote")
        for file in files:
            design = Design(file.stem.removeprefix("tessera_"), file.read_text())
            kinds, faults = check(design)
            counts = ", ".join(f"{bits} {kind}" for kind, bits in sorted(kinds.items()))
            design.say(f"bits: {counts}" if kinds or faults else "nothing crosses")
            design.say(*(f"FAILED: {fault}" for fault in faults))
            failed |= bool(faults)
    except (Failure, OSError) as failure:
        print(f"error: {failure}", file=sys.stderr)
        return 1
    return int(failed)

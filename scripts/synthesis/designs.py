"""Gets Verilog out of the Rust workspace."""

import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from .families import FAMILIES, Family
from .tools import ROOT, Failure

OUT = ROOT / "out"

# How cargo names each program, by its path in a profile's folder.
PROGRAMS = {
    "gen": ["--package", "tessera-boards", "--bin", "gen"],
    "examples/proved": ["--package", "gpu-rtl", "--example", "proved"],
    "examples/stages": ["--package", "gpu-rtl", "--example", "stages"],
}


@dataclass(frozen=True)
class Design:
    name: str
    verilog: str

    @property
    def top(self) -> str:
        """The first module, unless that only wraps the fabric in a processor that Quartus makes."""
        first = re.search(r"^module (\w+)", self.verilog, re.MULTILINE)
        if first is None:
            raise Failure(f"the Verilog of {self.name} holds no module")
        fabric = f"{first[1]}_fabric"
        return fabric if f"\nmodule {fabric} (" in self.verilog else first[1]

    @property
    def family(self) -> Family | None:
        """A board's family. A bare core or a stage suits any."""
        used = (f for f in FAMILIES.values() if f.is_used_by(self.verilog))
        return next(used, None)

    def say(self, *lines: str) -> None:
        for line in lines:
            print(f"{self.name:14} {line}".rstrip(), flush=True)


@dataclass(frozen=True)
class Target:
    """A folder that `gen` wrote."""

    design: Design
    folder: Path
    # Only the 3D core has one.
    profile: str | None
    video: str | None


def run_program(program: str, *arguments: str) -> str:
    """Builds it first, unless TESSERA_BUILT names the folder in which scripts/test just has."""
    command = ["cargo", "run", "--quiet", *PROGRAMS[program], "--"]
    if built := os.environ.get("TESSERA_BUILT"):
        command = [f"{built}/{program}"]
    result = subprocess.run([*command, *arguments], cwd=ROOT, capture_output=True, text=True)
    if result.returncode != 0:
        # Whatever comes before the first error is a warning.
        _, marker, cause = result.stderr.partition("error: ")
        raise Failure((cause if marker else result.stderr).strip())
    return result.stdout


def stage_names() -> list[str]:
    return run_program("examples/stages").split()


def stage(name: str, profile: str) -> Design:
    """One of the blocks in gpu-rtl/examples/stages.rs."""
    return Design(name, run_program("examples/stages", name, profile))


def target(arguments: list[str], out: Path = OUT) -> Target:
    """The one target that these arguments of `gen` choose, freshly written."""
    said = run_program("gen", *arguments, "--out", str(out)).strip()
    wrote = re.fullmatch(r"wrote .*/([^/]+) \(([a-z]+)?(?:, )?(\d\S+)?\)", said, re.DOTALL)
    if wrote is None:
        raise Failure(f"gen did not say what it wrote: {said}")
    name, profile, video = wrote.groups()
    verilog = out / name / f"tessera_{name.replace('-', '_')}.v"
    return Target(Design(name, verilog.read_text()), out / name, profile, video)

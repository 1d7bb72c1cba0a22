"""Proves each block's rules for ever, reaches their covers, and refutes a planted fault."""

import argparse
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from synthesis.designs import run_program
from synthesis.tools import CACHE, ROOT, Failure, abc, read_json, yosys

from .proofs import PROOFS, Proof

RULES = ROOT / "tests/proofs"
WORK = CACHE.parent / "proofs"
# The steps that an induction may assume, and that a search for a cover or a fault may take.
INDUCTION_STEPS = 3
SEARCH_STEPS = 80
# Where an induction fails, the steps in which to look for a run that shows why.
DIAGNOSIS_STEPS = 16
SOLVER_SECONDS = 120

ELABORATE = """
read_verilog -sv -formal {defines} rules.sv design.sv
hierarchy -check -top top
proc; memory_collect; memory_map -formal; flatten
setattr -unset init; opt_clean; check -assert; delete -output
{clocks}; chformal -lower
opt -fast -keepdc; techmap; opt -fast -keepdc; dffunmap; setundef -anyseq
design -save whole
"""
WRITE = "techmap; aigmap; opt_clean; write_aiger -zinit -ywmap {0}.json {0}.aig\n"


def run(folder: Path, log: str, command: list[str]) -> str:
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    said = result.stdout + result.stderr
    (folder / f"{log}.log").write_text(said)
    if result.returncode != 0:
        cause = re.findall(r".*ERROR.*", said) or [f"exit status {result.returncode}"]
        raise Failure(f"{cause[0]} (see {folder / log}.log)")
    return said


def compile_rules(proof: Proof, verilog: str, folder: Path, defines: str) -> None:
    """Writes two circuits whose outputs are the broken assertions, and the reached covers."""
    shutil.copytree(RULES, folder, dirs_exist_ok=True)
    parameters = f"localparam {proof.parameters};\n" if proof.parameters else ""
    end = f'{parameters}`include "{proof.rules}.sv"\nendmodule'
    (folder / "design.sv").write_text(verilog.replace("endmodule", end, 1))
    clocks = "clk2fflogic" if proof.two_clocks else "async2sync"
    script = (
        ELABORATE.format(defines=defines, clocks=clocks)
        + "chformal -cover -remove\n"
        + WRITE.format("asserts")
        + "design -load whole; chformal -assert -remove; techmap -map cover_to_assert.v\n"
        + WRITE.format("covers")
    )
    (folder / "compile.ys").write_text(script)
    run(folder, "compile", [yosys().path, "compile.ys"])


def solve(folder: Path, circuit: str, engine: str) -> str:
    commands = f"read {circuit}.aig; fold; strash; {engine} -T {SOLVER_SECONDS}"
    return run(folder, re.sub(r"\W+", "-", f"{circuit} {engine}"), [abc(), "-c", commands])


def names(folder: Path, circuit: str) -> list[str]:
    paths = read_json(folder / f"{circuit}.json")["asserts"]
    return [".".join(path).replace("\\", "") for path in paths]


def raised(said: str, outputs: list[str]) -> dict[str, int]:
    """The outputs that the solver has made true, each with the step at which it did."""
    found = re.findall(r"Output +(\d+) .*was asserted in frame +(\d+)", said)
    return {outputs[int(index)]: int(step) for index, step in found}


def prove(proof: Proof, folder: Path) -> str:
    asserts = names(folder, "asserts")
    if proof.inductive:
        said = solve(folder, "asserts", f"bmc3 -F {INDUCTION_STEPS + 1}")
        proved = f"No output asserted in {INDUCTION_STEPS + 1} frames" in said
        step = solve(folder, "asserts", f"orpos; ind -F {INDUCTION_STEPS + 1}")
        proved = proved and "Networks are equivalent" in step
    else:
        said = solve(folder, "asserts", "scorr; pdr")
        proved = "Property proved" in said
    if not proved:
        if proof.inductive:
            said = solve(folder, "asserts", f"bmc3 -F {DIAGNOSIS_STEPS}")
        broken = raised(said, asserts)
        causes = [f"{name} fails at step {step}" for name, step in broken.items()]
        raise Failure(f"{causes[0] if causes else 'neither proved nor refuted'} (see {folder})")
    return f"{len(asserts)} assertions by {'induction' if proof.inductive else 'PDR'}"


def cover(folder: Path) -> str:
    covers = names(folder, "covers")
    reached = raised(solve(folder, "covers", f"bmc3 -a -x -F {SEARCH_STEPS}"), covers)
    if missed := [name for name in covers if name not in reached]:
        raise Failure(f"not reached: {', '.join(missed)} (see {folder})")
    return f"{len(covers)} covers"


def refute(proof: Proof, verilog: str, folder: Path) -> str:
    right, wrong = proof.fault
    if right not in verilog:
        raise Failure(f"the fault cannot be planted, as the Verilog has no `{right}`")
    compile_rules(proof, verilog.replace(right, wrong, 1), folder, "")
    broken = raised(solve(folder, "asserts", f"bmc3 -F {SEARCH_STEPS}"), names(folder, "asserts"))
    if not broken:
        raise Failure(f"no rule notices `{wrong}` in place of `{right}` (see {folder})")
    return f"the fault breaks {next(iter(broken))}"


def emit_blocks() -> dict[str, str]:
    run_program("examples/proved", str(WORK))
    return {proof.name: (WORK / f"{proof.name}.v").read_text() for proof in PROOFS}


def check(proof: Proof, verilog: str, folder: Path) -> str:
    shutil.rmtree(folder, ignore_errors=True)
    compile_rules(proof, verilog, folder, "-DWITH_INVARIANTS")
    return f"{prove(proof, folder)}; {cover(folder)}; {refute(proof, verilog, folder / 'fault')}"


def cpu_seconds() -> float:
    return os.times().children_user + os.times().children_system


def main() -> int:
    known = {proof.name: proof for proof in PROOFS}
    parser = argparse.ArgumentParser(prog="scripts/prove", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"only these: {', '.join(known)}")
    chosen = parser.parse_args().names or list(known)
    if unknown := [name for name in chosen if name not in known]:
        parser.error(f"no proof is called {unknown[0]}; there are {', '.join(known)}")
    try:
        blocks = emit_blocks()
    except Failure as failure:
        print(f"error: {failure}", file=sys.stderr)
        return 1

    failed = False
    for name in chosen:
        start = cpu_seconds()
        try:
            verdict = check(known[name], blocks[name], WORK / name)
        except Failure as failure:
            verdict, failed = f"FAILED: {failure}", True
        print(f"{name:18} {cpu_seconds() - start:5.1f} s  {verdict}", flush=True)
    return int(failed)

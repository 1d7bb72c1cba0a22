"""Draws a frame through each bus, with bus models that are not ours, on the core's Verilog."""

import argparse
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from os import cpu_count, environ
from pathlib import Path

from cocotb_tools.check_results import get_results
from cocotb_tools.runner import get_runner

from frame import WRONG_PICTURE
from models import BUSES

ROOT = Path(__file__).resolve().parents[2]
WORK = ROOT / "target" / "buses"


def _simulate(seed: int, bus: str, *plusargs: str) -> tuple[bool, str]:
    """Whether the test passed, and its log."""
    folder = WORK / f"core-{bus}"
    top = f"tessera_core_{bus.replace('-', '_')}"
    log = folder / "simulation.log"
    icarus = get_runner("icarus")
    icarus.build(
        sources=[folder / f"{top}.v"],
        hdl_toplevel=top,
        build_dir=folder,
        timescale=("1ns", "1ns"),
        always=True,
    )
    results = icarus.test(
        test_module="frame",
        hdl_toplevel=top,
        seed=seed,
        plusargs=[f"+bus={bus}", f"+recording={WORK / 'frame.json'}", *plusargs],
        log_file=log,
    )
    tests, failures = get_results(results)
    return tests > 0 and failures == 0, log.read_text()


def _report(name: str, passed: bool, log: str) -> bool:
    print(f"{name}: ok" if passed else f"{log}\n{name}: FAILED", flush=True)
    return passed


def _draws(seed: int, bus: str) -> bool:
    return _report(bus, *_simulate(seed, bus))


def _notices_a_lost_write(seed: int, bus: str) -> bool:
    passed, log = _simulate(seed, bus, "+forgetful")
    return _report("a lost write is noticed", not passed and WRONG_PICTURE in log, log)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--bus", action="append", choices=BUSES, help="default: all")
    parser.add_argument("--seed", type=int, default=1, help="of the back-pressure")
    options = parser.parse_args()
    record = ["cargo", "run", "--quiet", "--locked", "--example", "bus-frame", "--"]
    # scripts/test has built it already.
    if built := environ.get("TESSERA_BUILT"):
        record = [f"{built}/examples/bus-frame"]
    if subprocess.run([*record, str(WORK)], cwd=ROOT).returncode != 0:
        return 1
    buses = [bus for bus in BUSES if bus in (options.bus or BUSES)]
    passed = [_notices_a_lost_write(options.seed, buses[0])]
    with ThreadPoolExecutor(cpu_count()) as pool:
        passed += pool.map(partial(_draws, options.seed), buses)
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())

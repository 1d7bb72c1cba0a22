"""The ECP5's floorplan, on a netlist that is made up here."""

import json
import math
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

SCRIPT = Path(__file__).parents[2] / "boards/templates/ecp5/floorplan.py"
CORE_CLOCK, SERIAL_CLOCK = 2, 3


def cell(kind: str, **ports: int | str) -> dict[str, Any]:
    connections = {port: [net] for port, net in ports.items()}
    return {"type": kind, "attributes": {}, "connections": connections}


def plan(cells: dict[str, Any], *options: str) -> dict[str, str]:
    """The site of each cell that is fixed."""
    with tempfile.TemporaryDirectory() as folder:
        netlist, planned = Path(folder, "netlist.json"), Path(folder, "planned.json")
        top = {"attributes": {"top": 1}, "cells": cells}
        netlist.write_text(json.dumps({"modules": {"top": top}}))
        command = [sys.executable, str(SCRIPT), str(netlist), str(planned), *options]
        subprocess.run(command, check=True, capture_output=True, text=True)
        placed = json.loads(planned.read_text())["modules"]["top"]["cells"]
    return {name: it["attributes"]["BEL"] for name, it in placed.items() if it["attributes"]}


def tile(site: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", site)[:2]]


class Floorplan(unittest.TestCase):
    def test_joined_blocks_get_sites_of_their_own_near_each_other(self) -> None:
        wires = {f"D{bit}": 10 + bit for bit in range(18)}
        sites = plan({name: cell("MULT18X18D", **wires) for name in "abcd"})
        self.assertEqual(len(set(sites.values())), 4)
        self.assertTrue(all("/MULT18_" in site for site in sites.values()))
        self.assertLess(max(math.dist(tile(sites["a"]), tile(it)) for it in sites.values()), 30)

    def test_only_the_serialiser_is_fixed_near_the_dvi_pins(self) -> None:
        cells = {
            "pixel": cell("TRELLIS_FF", CLK=CORE_CLOCK, DI=10, Q=11),
            "choice": cell("LUT4", A=11, Z=12),
            "shifter": cell("TRELLIS_FF", CLK=SERIAL_CLOCK, DI=12, Q=13),
            "lane": cell("ODDRX1F", SCLK=SERIAL_CLOCK, D0=13, Q=14),
            "sdram_clock": cell("ODDRX1F", SCLK=CORE_CLOCK, D0="1", Q=15),
        }
        for ball, corner in [("A20", (125, 0)), ("Y1", (0, 94))]:
            sites = plan(cells, "--package", "CABGA381", "--dvi", ball)
            self.assertEqual(sites.keys(), {"choice", "shifter"})
            self.assertEqual(tile(sites["choice"]), tile(sites["shifter"]))
            self.assertLess(math.dist(tile(sites["shifter"]), corner), 15)

    def test_too_many_blocks_are_refused(self) -> None:
        with self.assertRaises(subprocess.CalledProcessError) as refusal:
            plan({f"m{index}": cell("MULT18X18D") for index in range(157)})
        self.assertIn("has 157 MULT18X18D, and the chip has 156", refusal.exception.stderr)

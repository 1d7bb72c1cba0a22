"""Vivado and Quartus, played by programs that leave reports of the shape that public ones have."""

import contextlib
import io
import os
import shlex
import tempfile
import unittest
from pathlib import Path
from typing import Any
from unittest import mock

from synthesis import reports
from synthesis.designs import Design, Target
from synthesis.families import CYCLONE_V, XC7, Family
from synthesis.tools import Failure, read_json


def vivado_files(slack: str, hold: str = "0.045", core: str = "gpu_core_tap") -> dict[str, str]:
    met = "-" not in slack + hold
    verdict = "All user specified timing constraints are" if met else "Timing constraints are not"
    return {
        "tessera.bit": "bits",
        "tessera.bin": "swapped bits",
        "utilization.txt": """
| Slice LUTs                 | 20111 |     0 |          0 |     53200 | 37.80 |
|   LUT as Logic             | 19000 |     0 |          0 |     53200 | 35.71 |
| Slice Registers            | 23456 |     0 |          0 |    106400 | 22.05 |
| Block RAM Tile    | 40.5 |     0 |          0 |       140 | 28.93 |
| DSPs           |   81 |     0 |          0 |       220 | 36.82 |
""",
        "timing.txt": f"""
{verdict} met.
| Clock Summary
Clock              Waveform(ns)       Period(ns)      Frequency(MHz)
oscillator         {{0.000 5.000}}      10.000          100.000
  {core}     {{0.000 5.000}}      10.000          100.000
  gpu_pixel_tap    {{0.000 10.000}}     20.000          50.000
| Intra Clock Table
oscillator                                                     3.000  0.000  0  3
  {core}   {slack}  0.000  0  973  {hold}  0.000  0  973  3.750  0.000  0  570
  gpu_pixel_tap  15.000  0.000  0  120  0.100  0.000  0  120  9.500  0.000  0  80
| Inter Clock Table
gpu_pixel_tap  {core}  9.000  0.000  0  5
""",
    }


def quartus_files(slack: str) -> dict[str, str]:
    core, pixel = (f"u_{pll}_pll|general[0].gpll~COUNTER|divclk" for pll in ("core", "video"))
    return {
        "tessera.sof": "bits",
        "tessera.rbf": "raw bits",
        "output/tessera.fit.rpt": """
; Total registers                     ; 23456                ;
; Total RAM Blocks                    ; 101 / 397 ( 25 % )   ;
; Total DSP Blocks                    ; 50 / 87 ( 57 % )     ;
; Combinational ALUT usage for logic  ; 20,000       ;       ;
; Memory ALUT usage                   ; 111          ;       ;
""",
        "output/tessera.sta.rpt": f"""
; Slow 1100mV 85C Model Fmax Summary ;
; 126.5 MHz  ; 126.5 MHz   ; {core} ;  ;
; 400.0 MHz  ; 200.0 MHz   ; {pixel} ; limit due to minimum period restriction (tmin) ;
; Slow 1100mV 0C Model Fmax Summary ;
; 125.0 MHz  ; 125.0 MHz   ; {core} ;  ;
""",
        "output/tessera.sta.summary": f"""
Type  : Slow 1100mV 85C Model Setup 'sdram'
Slack : 1.250
TNS   : 0.000

Type  : Fast 1100mV 0C Model Hold 'sdram'
Slack : {slack}
TNS   : 0.000
""",
    }


class Vendors(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory(prefix="my board ")
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def build(
        self, family: Family, files: dict[str, str], *, status: int = 0, board: bool = True
    ) -> dict[str, Any]:
        program = self.folder / ("vivado" if family is XC7 else "quartus_sh")
        script = ["#!/bin/sh", 'echo "$@" >arguments', "mkdir -p build/output"]
        script += [f"printf %s {shlex.quote(text)} >build/{name}" for name, text in files.items()]
        program.write_text("\n".join([*script, f"exit {status}"]))
        program.chmod(0o755)
        design = Design("top", "module top;\n" + (f"    {family.pll} #(" if board else ""))
        path = f"{self.folder}{os.pathsep}{os.environ['PATH']}"
        with mock.patch.dict(os.environ, PATH=path), contextlib.redirect_stdout(io.StringIO()):
            reports.write(Target(design, self.folder, "standard", None), family)
        return read_json(self.folder / "report.json")

    def fails(self, cause: str, family: Family, files: dict[str, str], status: int = 0) -> None:
        with self.assertRaisesRegex(Failure, cause):
            self.build(family, files, status=status)
        self.assertEqual([*self.folder.rglob("tessera.???"), *self.folder.glob("*.json")], [])

    def test_vivado(self) -> None:
        self.build(XC7, vivado_files("2.000"))
        self.assertEqual((self.folder / "tessera.bit").read_text(), "bits")
        self.fails("the build wrote no .*utilization.txt", XC7, {})
        self.fails("timing failed: core", XC7, vivado_files("-0.010"), status=1)
        self.fails("timing failed: see", XC7, vivado_files("2.000", hold="-0.010"))
        self.fails("exit status 3", XC7, vivado_files("2.000"), status=3)
        self.fails("does not time the core", XC7, vivado_files("2.000", core="other"))

    def test_a_report_of_version_1_keeps_its_keys(self) -> None:
        """A later release may add keys, but must give these the same meaning."""
        kept = {
            "version": 1,
            "family": "xc7",
            "profile": "standard",
            "tool": "vivado",
            "luts": 20111,
            "ffs": 23456,
            "dsps": 81,
            "brams": 40.5,
            "fmax_mhz": {"core": 125, "pixel": 200},
        }
        report = self.build(XC7, vivado_files("2.000"))
        self.assertEqual({key: report[key] for key in kept}, kept)

    def test_vivado_ip_is_given_a_part(self) -> None:
        (self.folder / "package_ip.tcl").touch()
        report = self.build(XC7, vivado_files("2.000", core="clk_fpga_0"), board=False)
        self.assertEqual(report["fmax_mhz"]["core"], 125)
        self.assertIn("build.tcl -tclargs part xc7z", (self.folder / "arguments").read_text())

    def test_quartus(self) -> None:
        report = self.build(CYCLONE_V, quartus_files("0.100"))
        size = [report[key] for key in ("tool", "luts", "ffs", "dsps", "brams")]
        self.assertEqual(size, ["quartus", 20111, 23456, 50, 101])
        self.assertEqual(report["fmax_mhz"], {"core": 125, "pixel": 200})
        self.assertEqual((self.folder / "tessera.rbf").read_text(), "raw bits")
        self.fails("timing failed: Fast .* Hold 'sdram'$", CYCLONE_V, quartus_files("-0.100"))
        empty = quartus_files("0.100") | {"output/tessera.sta.summary": ""}
        self.fails("does not give any slack", CYCLONE_V, empty)

"""The ULX3S's own folder, PLLs and pins, around a system small enough to route in seconds."""

import contextlib
import dataclasses
import io
import re
import tempfile
import unittest
from pathlib import Path

from synthesis import designs, reports, timing
from synthesis.designs import Design
from synthesis.families import ECP5
from synthesis.tools import Failure, read_json

SYSTEM = """
    reg [23:0] left_q, right_q, answer_q;
    reg [26:0] video_q;
    always @(posedge clock) begin
        left_q <= {left_q, from_host};
        right_q <= right_q + sdram_dq_in;
        answer_q <= left_q OPERATOR right_q[7:0];
    end
    always @(posedge pixel_clock) video_q <= video_q + 1;
    assign video = video_q;
    assign in_reset = hold;
    assign {to_host, busy, sdram_dq_enable, sdram_dq_out} = answer_q;
    assign {host_has_spoken, sdram_cke, sdram_cs_n, sdram_ras_n, sdram_cas_n, sdram_we_n} = 0;
    assign {sdram_ba, sdram_a, sdram_dqm} = 0;
endmodule
"""


class Ulx3s(unittest.TestCase):
    def setUp(self) -> None:
        out = tempfile.TemporaryDirectory(prefix="my boards ")
        self.addCleanup(out.cleanup)
        self.target = designs.target(["--board=ulx3s", "--profile=small"], Path(out.name))
        self.said = io.StringIO()

    def build(self, operator: str) -> None:
        shell = re.match(
            r".*?^module \w+_system \(.*?^\);", self.target.design.verilog, re.S | re.M
        )
        assert shell
        design = Design("ulx3s", shell[0] + SYSTEM.replace("OPERATOR", operator))
        (self.target.folder / "tessera_ulx3s.v").write_text(design.verilog)
        with contextlib.redirect_stdout(self.said):
            reports.write(dataclasses.replace(self.target, design=design), ECP5)

    def test_there_is_a_bitstream_only_while_timing_is_met(self) -> None:
        folder = self.target.folder
        self.build("+")
        self.assertIn(b"LFE5U-85F", (folder / "tessera.bit").read_bytes()[:64])
        report = read_json(folder / "report.json")
        described = [report[key] for key in ("family", "profile", "video")]
        self.assertEqual(described, ["ecp5", "small", "640x480@60"])
        self.assertGreater(report["ffs"], 90)
        self.assertGreater(report["fmax_mhz"]["core"], 60)
        # nextpnr holds a clock whose rate it cannot work out to only 12 MHz.
        needs = dict(re.findall(r"(\w+): \S+ MHz, needs (\S+);", self.said.getvalue()))
        self.assertEqual(needs, {"core": "60.0", "pixel": "25.2", "serial": "125.9"})

        with self.assertRaisesRegex(Failure, "^timing failed: core$"):
            self.build("/")
        self.assertEqual([*folder.rglob("*.bit"), *folder.glob("report.json")], [])
        path = r"u_system\.(left|right)_q\[\d+\] -> .*u_system\.answer_q\[\d+\]"
        self.assertRegex(self.said.getvalue().rpartition("core: ")[2], path)

    def test_stages_are_built_as_boards_are(self) -> None:
        script = (self.target.folder / "build.sh").read_text()
        for options in [f"{ECP5.synthesis} -top", timing.ALGORITHMS, " ".join(timing.DEVICE)]:
            self.assertIn(options, script)
        self.assertIn(f"mapping='{ECP5.mapping}'", script)

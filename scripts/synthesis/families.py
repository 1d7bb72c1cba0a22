"""How each FPGA family is synthesised, and what its cells cost."""

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction

from .tools import Failure


@dataclass(frozen=True)
class Size:
    luts: int = 0
    ffs: int = 0
    dsps: int | Fraction = 0
    brams: float = 0

    def plus(self, other: "Size", times: int) -> "Size":
        return Size(
            self.luts + other.luts * times,
            self.ffs + other.ffs * times,
            self.dsps + other.dsps * times,
            self.brams + other.brams * times,
        )

    def in_whole_dsps(self) -> "Size":
        return replace(self, dsps=math.ceil(self.dsps))


@dataclass(frozen=True)
class Family:
    name: str
    synthesis: str
    flat: str
    hierarchical: str
    units: tuple[str, str, str]
    costs: Mapping[str, Size]
    # The cell by which a board's top is known to be for this family, if it has boards.
    pll: str | None
    # Commands that write `sta.txt`, where Yosys knows the cells' delays.
    sta: tuple[str, ...] = ()
    # ABC's script, in place of Yosys's own.
    mapping: str | None = None

    def is_used_by(self, verilog: str) -> bool:
        return self.pll is not None and bool(re.search(rf"^ +{self.pll} #", verilog, re.M))

    def cost(self, cell: str) -> Size:
        if cell not in self.costs:
            raise Failure(f"the {self.name} netlist has a {cell} cell, whose cost is not known")
        return self.costs[cell]

    def describe(self, size: Size) -> str:
        lut, dsp, bram = self.units
        dsps = math.ceil(size.dsps)
        return f"{size.luts:6} {lut} {size.ffs:6} FF {dsps:4} {dsp:6} {size.brams:5g} {bram:6}"


def _each(cells: str, size: Size) -> dict[str, Size]:
    return dict.fromkeys(cells.split(), size)


_RAMB16_PORTS = ("_S1", "_S2", "_S4", "_S9", "_S18", "_S36")

XC7 = Family(
    name="xc7",
    synthesis="synth_xilinx -family xc7",
    flat="-flatten",
    hierarchical="",
    units=("LUT6", "DSP48", "RAMB36"),
    costs={
        **_each("INV LUT1 LUT2 LUT3 LUT4 LUT5 LUT6", Size(luts=1)),
        **_each("SRL16E SRLC32E RAM32X1S RAM64X1S", Size(luts=1)),
        **_each("RAM32X1D RAM64X1D RAM128X1S", Size(luts=2)),
        **_each("RAM32M RAM64M RAM128X1D RAM256X1S", Size(luts=4)),
        **_each("FDRE FDSE FDCE FDPE", Size(ffs=1)),
        **_each("$scopeinfo CARRY4 MUXF7 MUXF8", Size()),
        **_each("BUFG IBUF IOBUF MMCME2_BASE OBUF OBUFT ODDR", Size()),
        "DSP48E1": Size(dsps=1),
        "RAMB18E1": Size(brams=0.5),
        "RAMB36E1": Size(brams=1),
    },
    pll="MMCME2_BASE",
    sta=(
        "read_verilog -lib -specify +/xilinx/cells_sim.v",
        # Times spread only from inputs, and would never reach a register that a PLL clocks.
        "expose -evert t:MMCME2_BASE",
        "tee -q -o sta.txt sta",
    ),
)

XC3S = Family(
    name="xc3s",
    synthesis="synth_xilinx -family xc3s",
    flat="-flatten",
    hierarchical="",
    units=("LUT4", "MULT18", "RAMB16"),
    costs={
        **_each("INV LUT1 LUT2 LUT3 LUT4 SRL16E SRLC16E RAM16X1S", Size(luts=1)),
        **_each("RAM16X1D RAM32X1S", Size(luts=2)),
        "RAM64X1S": Size(luts=4),
        **_each("FDRE FDSE FDCE FDPE", Size(ffs=1)),
        **_each("$scopeinfo MUXCY XORCY MUXF5 MUXF6 MUXF7 MUXF8", Size()),
        **_each("BUFG IBUF IOBUF OBUF OBUFT", Size()),
        **_each("MULT18X18 MULT18X18S", Size(dsps=1)),
        **{f"RAMB16{a}{b}": Size(brams=1) for a in _RAMB16_PORTS for b in ("", *_RAMB16_PORTS)},
    },
    pll=None,
)

# The costs are those behind the "Total LUT4s" that nextpnr reports.
ECP5 = Family(
    name="ecp5",
    synthesis="synth_ecp5 -nowidelut",
    mapping="+&scorr;&sweep;&dc2;&dch,-f,-r;&if,-W,1200,-t;&mfs",
    flat="",
    hierarchical="-noflatten",
    units=("LUT4", "MULT18", "DP16KD"),
    costs={
        **_each("$scopeinfo $_TBUF_ EHXPLLL L6MUX21 ODDRX1F PFUMX", Size()),
        **_each("DP16KD PDPW16KD", Size(brams=1)),
        "LUT4": Size(luts=1),
        "CCU2C": Size(luts=2),
        "TRELLIS_DPR16X4": Size(luts=6),
        "TRELLIS_FF": Size(ffs=1),
        "MULT18X18D": Size(dsps=1),
    },
    pll="EHXPLLL",
)

CYCLONE_V = Family(
    name="cyclonev",
    synthesis="synth_intel_alm -family cyclonev",
    flat="",
    hierarchical="-noflatten",
    units=("ALUT", "DSP", "M10K"),
    costs={
        **_each("MISTRAL_NOT MISTRAL_ALUT2 MISTRAL_ALUT3 MISTRAL_ALUT4", Size(luts=1)),
        **_each("MISTRAL_ALUT5 MISTRAL_ALUT6 MISTRAL_ALUT_ARITH", Size(luts=1)),
        **_each("MISTRAL_CLKBUF MISTRAL_IB MISTRAL_IO MISTRAL_OB", Size()),
        **_each("$scopeinfo $_TBUF_ altddio_out altera_pll", Size()),
        # This cell is 32 words of one bit, and a block of 20 ALUTs holds 20 of them.
        "MISTRAL_MLAB": Size(luts=1),
        "MISTRAL_FF": Size(ffs=1),
        "MISTRAL_MUL27X27": Size(dsps=1),
        "MISTRAL_MUL18X18": Size(dsps=Fraction(1, 2)),
        "MISTRAL_MUL9X9": Size(dsps=Fraction(1, 3)),
        "MISTRAL_M10K": Size(brams=1),
    },
    pll="altera_pll",
)

FAMILIES = {family.name: family for family in (XC7, XC3S, ECP5, CYCLONE_V)}

//! A board file's tables. Templates read the same fields as `board`.

use std::fmt::Display;
use std::str::FromStr;

use gpu_abi::serial::DEFAULT_BAUD;
use gpu_abi::{Profile, VideoMode};
use serde::{Deserialize, Deserializer, Serialize, de};

use crate::{Part, Signal};

/// Declares tables that refuse keys which they do not know.
macro_rules! tables {
    ($($table:item)+) => {$(
        #[derive(Clone, Debug, Deserialize, Serialize)]
        #[serde(deny_unknown_fields)]
        $table
    )+};
}

tables! {
    /// A board. It has `sdram` with `uart` or `spi`, or `zynq`, or `hps`; and `vga` or `dvi`.
    pub struct Board {
        /// The version of the format.
        pub(crate) version: u32,
        /// The name of its folder, and part of its modules' names.
        pub name: String,
        /// What it holds.
        #[serde(default)]
        pub core: Core,
        /// The profile that its 3D core has unless another is asked for.
        #[serde(default, deserialize_with = "parsed", skip_serializing)]
        pub profile: Profile,
        /// The mode that it has unless another is asked for.
        #[serde(deserialize_with = "parsed", skip_serializing)]
        pub video: VideoMode,
        /// The chip.
        pub fpga: Fpga,
        /// The oscillator, and the core's clock.
        pub clock: Clock,
        /// A button that starts the board afresh.
        pub(crate) reset: Option<Reset>,
        /// Status lights.
        pub(crate) leds: Option<Leds>,
        /// Memory on the FPGA's own pins.
        pub sdram: Option<Sdram>,
        /// The line to a host.
        pub uart: Option<Uart>,
        /// The bus from the 2D engine's host.
        pub spi: Option<Spi>,
        /// A Zynq-7000's processor is the host, and shares its memory.
        pub zynq: Option<Zynq>,
        /// A Cyclone V's processor is the host, and shares its memory.
        pub hps: Option<Hps>,
        /// An analogue monitor.
        pub vga: Option<Vga>,
        /// A digital monitor.
        pub dvi: Option<Dvi>,
    }

    /// The chip, and how much it holds.
    pub struct Fpga {
        /// The vendor's name for it.
        #[serde(deserialize_with = "parsed")]
        pub part: Part,
        /// LUT4s of an ECP5, LUT6s of the 7 series, or ALUTs (two to an ALM) of a Cyclone V.
        pub luts: u32,
        /// 18×18 multipliers, or the 7 series' DSP48s.
        pub multipliers: u32,
        /// DP16KDs, RAMB36s or M10Ks.
        pub block_rams: u32,
        /// The I/O standard of every signal that names none.
        pub standard: String,
    }

    /// The oscillator, and the core's clock.
    pub struct Clock {
        /// The oscillator's pin.
        pub(crate) input: Signal,
        /// The oscillator's rate.
        pub input_mhz: f64,
        /// The rate of the core and its memory.
        pub core_mhz: f64,
    }

    /// A reset button.
    pub(crate) struct Reset {
        /// Its pin.
        pub(crate) button: Signal,
        /// The pin's level while the button is pressed.
        pub(crate) active: Level,
    }

    /// Status lights, each of which may be left out.
    pub(crate) struct Leds {
        /// The level that lights them.
        pub(crate) active: Level,
        /// The PLLs are locked.
        pub(crate) locked: Option<Signal>,
        /// The core is writing memory.
        pub(crate) busy: Option<Signal>,
        /// A host has made contact.
        pub(crate) host: Option<Signal>,
    }

    /// One 16-bit SDRAM chip of four banks.
    pub struct Sdram {
        /// The bits of a row's address.
        pub row_bits: u32,
        /// The bits of a column's address.
        pub column_bits: u32,
        /// CLK.
        pub(crate) clock: Signal,
        /// CKE.
        pub(crate) cke: Signal,
        /// CS#.
        pub(crate) cs_n: Signal,
        /// RAS#.
        pub(crate) ras_n: Signal,
        /// CAS#.
        pub(crate) cas_n: Signal,
        /// WE#.
        pub(crate) we_n: Signal,
        /// BA0 and BA1.
        pub(crate) bank: Signal,
        /// A pin for each bit of a row's address.
        pub(crate) address: Signal,
        /// The low byte's DQM.
        pub(crate) low_mask: Signal,
        /// The high byte's DQM.
        pub(crate) high_mask: Signal,
        /// DQ0 to DQ15.
        pub(crate) data: Signal,
    }

    /// The line to a host.
    pub struct Uart {
        /// The FPGA's input.
        pub(crate) from_host: Signal,
        /// The FPGA's output.
        pub(crate) to_host: Signal,
        /// The line's speed.
        #[serde(default = "default_baud")]
        pub baud: u32,
    }

    /// The bus from the 2D engine's host.
    pub struct Spi {
        /// Chip select.
        pub(crate) cs_n: Signal,
        /// The host's clock.
        pub(crate) sck: Signal,
        /// The FPGA's input.
        pub(crate) mosi: Signal,
        /// The FPGA's output, which it drives only while it is selected.
        pub(crate) miso: Signal,
        /// High while the command FIFO is nearly full.
        pub(crate) busy: Signal,
    }

    /// A Zynq-7000's processing system.
    pub struct Zynq {
        /// The board's name among Vivado's board parts, which gives the processor's preset.
        pub vivado_board: Option<String>,
    }

    /// A Cyclone V's hard processor system.
    pub struct Hps {}

    /// An analogue monitor.
    pub struct Vga {
        /// The pins of each colour.
        pub bits: u32,
        /// Red.
        pub(crate) red: Signal,
        /// Green.
        pub(crate) green: Signal,
        /// Blue.
        pub(crate) blue: Signal,
        /// The horizontal sync.
        pub(crate) hsync: Signal,
        /// The vertical sync.
        pub(crate) vsync: Signal,
        /// The colours go to a clocked DAC rather than to resistors.
        pub dac: Option<Dac>,
    }

    /// A video DAC such as the ADV7123.
    pub struct Dac {
        /// Rises in the middle of each pixel.
        pub(crate) clock: Signal,
        /// High in the picture.
        pub(crate) blank_n: Signal,
        /// Held low, for no sync on green.
        pub(crate) sync_n: Signal,
    }

    /// A digital monitor.
    pub struct Dvi {
        /// The positive pins of blue, green, red and the clock.
        pub(crate) lanes: Signal,
    }
}

/// The cores that a board can hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize, Serialize)]
pub enum Core {
    /// The 3D GPU.
    #[default]
    #[serde(rename = "3d")]
    Gpu,
    /// The lit sphere.
    #[serde(rename = "sphere")]
    Sphere,
    /// The 2D engine.
    #[serde(rename = "2d")]
    Engine2d,
}

impl Core {
    /// Its one video mode, unless it can have any.
    pub const fn only_mode(self) -> Option<VideoMode> {
        match self {
            Self::Gpu => None,
            Self::Sphere => Some(gpu_abi::sphere::MODE),
            Self::Engine2d => Some(gpu_abi::draw2d::MODE),
        }
    }
}

/// A pin's level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Level {
    /// 0.
    Low,
    /// 1.
    High,
}

fn default_baud() -> u32 {
    DEFAULT_BAUD
}

fn parsed<'a, D: Deserializer<'a>, T: FromStr<Err: Display>>(from: D) -> Result<T, D::Error> {
    let text = String::deserialize(from)?;
    text.parse().map_err(de::Error::custom)
}

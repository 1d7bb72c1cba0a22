//! Why a board cannot be built as it was asked for.

use gpu_abi::{Profile, VideoMode};
use gpu_rtl::{sdram::ConfigError, uart::BaudError};

use super::pll::TOLERANCE;

/// Why a board cannot be built as it was asked for. Each reads on from the board's name.
#[derive(Debug, thiserror::Error)]
pub enum Refusal {
    #[error("has no display, so it takes no video mode")]
    NoDisplay,
    #[error("shows only {0}")]
    OnlyMode(VideoMode),
    #[error("cannot feed its monitor at {core_mhz} MHz: the 2D engine needs {least_mhz}")]
    SlowEngine { core_mhz: f64, least_mhz: f64 },
    #[error("cannot hold the {profile} profile, which needs {needs} {resource}: it has {has}")]
    Fit {
        profile: Profile,
        resource: &'static str,
        needs: u32,
        has: u32,
    },
    #[error(
        "cannot feed {mode}, whose lines need {needs:.1} MB/s: at {core_mhz:.1} MHz its memory is \
         sure of only {has:.1} while the core draws"
    )]
    Feed {
        mode: VideoMode,
        needs: f64,
        has: f64,
        core_mhz: f64,
    },
    #[error(
        "cannot clock its core: no setting of its PLL turns {input_mhz} MHz into {core_mhz} MHz, \
         to within {}%", TOLERANCE * 100.0
    )]
    CoreClock { input_mhz: f64, core_mhz: f64 },
    #[error(
        "cannot clock {mode}: no setting of its PLLs turns {input_mhz} MHz into {} kHz, to within \
         {}%", mode.pixel_khz, TOLERANCE * 100.0
    )]
    PixelClock { mode: VideoMode, input_mhz: f64 },
    #[error(
        "cannot clock {mode}: DVI would need {needed_mhz} MHz at its DDR outputs, which are rated \
         for {most_mhz}"
    )]
    SerialClock {
        mode: VideoMode,
        needed_mhz: f64,
        most_mhz: f64,
    },
    #[error("cannot run its SDRAM at {core_mhz} MHz: the limit is {most_mhz}")]
    SdramClock { core_mhz: f64, most_mhz: f64 },
    #[error("cannot use its memory: {0}")]
    Sdram(#[from] ConfigError),
    #[error("cannot hold two {mode} targets for its boot picture: {cause}")]
    Boot {
        mode: VideoMode,
        cause: tessera_driver::Error,
    },
    #[error("cannot use its UART: {0}")]
    Baud(#[from] BaudError),
    #[error("cannot have a port called {0}, which is a keyword of Verilog")]
    Keyword(String),
    #[error("cannot have a port called {port}: the top keeps {pattern} for itself")]
    Reserved { port: String, pattern: &'static str },
}

//! The pins and clocks of Tessera's boards, and the format that holds them: see `docs/boards.md`.
//!
//! Every name and number that [`Board::parse`] lets through is safe to write into Verilog, Tcl, a
//! shell script or a path.
//!
//! The format is stable. This library is for `gen` and the simulator, and may change in any release.
#![doc(hidden)]

mod format;
mod part;
mod rules;
mod signal;
mod wiring;

use serde::Deserialize;
use serde::de::DeserializeOwned;

pub use format::{Board, Core, Sdram};
use format::{Fpga, Level};
pub use part::Family;
use part::Part;
use signal::Signal;
pub use wiring::Direction;

/// The newest version of the format.
const VERSION: i64 = 1;

const LISTED: [&str; 6] = [
    include_str!("../zedboard-vga.toml"),
    include_str!("../de1-soc.toml"),
    include_str!("../de1-soc-sdram.toml"),
    include_str!("../ulx3s.toml"),
    include_str!("../zedboard-sphere.toml"),
    include_str!("../ulx3s-2d.toml"),
];

/// What is wrong with a board file, in one line.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

/// Fails with the formatted reason unless the condition holds.
macro_rules! require {
    ($holds:expr, $($reason:tt)+) => {
        match $holds {
            true => (),
            false => return Err($crate::Error(format!($($reason)+))),
        }
    };
}
use require;

/// What every version of the format has.
#[derive(Deserialize)]
struct Versioned {
    version: i64,
}

impl Board {
    /// The boards that `gen` knows by name.
    pub fn listed() -> [Self; LISTED.len()] {
        LISTED.map(|text| Self::parse(text.as_bytes()).expect("the listed boards are tested"))
    }

    /// Reads and checks a board file: UTF-8, or UTF-16 with a byte-order mark, with any line ends.
    pub fn parse(file: &[u8]) -> Result<Self, Error> {
        let (text, ..) = encoding_rs::UTF_8.decode(file);
        let lines = text.lines().map(|line| line.trim_end_matches('\r'));
        let text = Vec::from_iter(lines).join("\n").replace('\r', "\n");

        // The version comes first, as a newer file would otherwise be blamed for its new keys.
        let Versioned { version } = from_toml(&text)?;
        require!(
            version <= VERSION,
            "this is version {version} of the format, and needs a newer Tessera: this one reads \
             version {VERSION}"
        );
        require!(version > 0, "versions begin at 1, not at {version}");
        let board: Self = from_toml(&text)?;
        board.check()?;
        Ok(board)
    }
}

fn from_toml<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    toml::from_str(text).map_err(|error| {
        let reason = error.message().replace(char::is_control, " ");
        let before = error.span().and_then(|span| text.get(..span.start));
        match before.filter(|before| !before.is_empty()) {
            Some(before) => Error(format!("line {}: {reason}", before.split('\n').count())),
            None => Error(reason),
        }
    })
}

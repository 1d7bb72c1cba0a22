//! Tessera's tops, and the generator of their Verilog, C header and register map.
//!
//! Use it through the program `gen`. This library is for `gen`, the simulator and the tests, and
//! may change in any release.
#![doc(hidden)]

mod board;
pub mod boot;
mod cores;
mod host;
mod map;
mod output;
mod targets;
mod text;

use std::path::PathBuf;

use board::Refusal;
pub use output::Output;
pub use targets::{TARGETS, Target, core_axi4_verilog};
pub use text::register_reference;

/// Why a target could not be generated.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// The hardware has a mistake.
    #[error(transparent)]
    Verilog(#[from] gpu_rtl::verilog::Error),
    /// A board file could not be read, or has a mistake.
    #[error("{}: {reason}", path.display())]
    BoardFile {
        /// The file.
        path: PathBuf,
        /// What is wrong.
        reason: String,
    },
    /// The target cannot do what was asked of it.
    #[error("{target} {reason}")]
    Refused {
        /// The target's name.
        target: String,
        /// What it cannot do, and why.
        reason: Refusal,
    },
    /// A file or folder could not be written.
    #[error("cannot write {}: {cause}", path.display())]
    Write {
        /// The file or folder.
        path: PathBuf,
        /// What the system said.
        cause: std::io::Error,
    },
}

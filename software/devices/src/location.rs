//! How users name a board.

use std::{fmt, path::PathBuf, str::FromStr};

use gpu_abi::serial::DEFAULT_BAUD;

/// Where a board's GPU is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Location {
    /// `uio:PATH`: a UIO device, whose map 0 is the registers and map 1 the memory.
    Uio(PathBuf),
    /// `mem:REGS,BASE,SIZE`: physical addresses, reached through `/dev/mem`.
    Physical {
        /// The address of the registers.
        registers: u64,
        /// The address of the memory, for the host and the GPU alike.
        base: u64,
        /// The size of the memory.
        bytes: u64,
    },
    /// `serial:PATH` or `serial:PATH@BAUD`: a serial port.
    Serial {
        /// The port.
        path: PathBuf,
        /// Its speed.
        baud: u32,
    },
}

/// Why some text is no [`Location`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LocationError {
    /// It begins with none of the prefixes.
    #[error("boards are uio:PATH, mem:REGS,BASE,SIZE or serial:PATH[@BAUD]")]
    UnknownKind,
    /// The path is empty.
    #[error("give a path after the colon")]
    NoPath,
    /// `mem:` lacks its numbers.
    #[error("mem: takes REGS,BASE,SIZE: three numbers, in decimal or after 0x")]
    Addresses,
    /// The speed is not a number above 0.
    #[error("give a baud rate after the @")]
    Baud,
}

/// A number in decimal, or in hexadecimal after `0x`.
pub(crate) fn number(text: &str) -> Option<u64> {
    match text.trim().to_lowercase().strip_prefix("0x") {
        Some(digits) => u64::from_str_radix(digits, 16).ok(),
        None => text.trim().parse().ok(),
    }
}

fn path(text: &str) -> Result<PathBuf, LocationError> {
    (!text.is_empty())
        .then(|| text.into())
        .ok_or(LocationError::NoPath)
}

impl FromStr for Location {
    type Err = LocationError;

    fn from_str(text: &str) -> Result<Self, LocationError> {
        match text.split_once(':').unwrap_or((text, "")) {
            ("uio", rest) => path(rest).map(Self::Uio),
            ("mem", rest) => match rest.split(',').map(number).collect::<Vec<_>>()[..] {
                [Some(registers), Some(base), Some(bytes)] => Ok(Self::Physical {
                    registers,
                    base,
                    bytes,
                }),
                _ => Err(LocationError::Addresses),
            },
            ("serial", rest) => {
                let (port, baud) = match rest.rsplit_once('@') {
                    Some((port, baud)) => (port, baud.parse().ok().filter(|&baud| baud > 0)),
                    None => (rest, Some(DEFAULT_BAUD)),
                };
                Ok(Self::Serial {
                    path: path(port)?,
                    baud: baud.ok_or(LocationError::Baud)?,
                })
            }
            _ => Err(LocationError::UnknownKind),
        }
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Uio(path) => write!(f, "uio:{}", path.display()),
            Self::Physical {
                registers,
                base,
                bytes,
            } => write!(f, "mem:{registers:#x},{base:#x},{bytes:#x}"),
            Self::Serial { path, baud } => write!(f, "serial:{}@{baud}", path.display()),
        }
    }
}

//! Tessera's registers, commands and number formats.
//!
//! Every number that hardware and software must agree on is declared here, once. The
//! declarations are macros that take a callback, so that the RTL builds its signal types from
//! the same text; [`schema`] holds them as data for the C header and the reference page.
//!
//! Memory is little-endian. Fields are packed from bit 0 up, and unused bits are written as 0.
//!
//! The codes and the bits are stable. Of the Rust items, only those that `tessera-driver` and
//! `tessera-2d` export are: a layout's struct gains a field whenever its word does.
#![no_std]

#[macro_use]
mod declare;
mod bins;
mod commands;
mod device;
pub mod draw2d;
mod fragment;
mod numbers;
mod profile;
mod registers;
pub mod schema;
pub mod serial;
pub mod sphere;
mod state;
mod texture;
mod vertex;
mod video;

pub use bins::*;
pub use commands::*;
pub use declare::Packed;
pub use device::*;
pub use draw2d::{Opcode2d, Status2d};
pub use fragment::*;
pub use numbers::*;
pub use profile::*;
pub use registers::*;
pub use serial::{SerialOperation, SerialOutcome, SerialProperty, SerialReply, SerialRequest};
pub use sphere::{SphereControl, SphereRegister};
pub use state::*;
pub use texture::*;
pub use vertex::*;
pub use video::*;

//! Tessera in software, bit for bit.
//!
//! The stages' modules are public only so that the hardware's tests can use them as oracles.
//! They follow the hardware and may change in any release.

mod device;
#[doc(hidden)]
pub mod display;
#[doc(hidden)]
pub mod draw2d;
#[doc(hidden)]
pub mod fragment;
#[doc(hidden)]
pub mod geometry;
#[doc(hidden)]
pub mod job;
#[doc(hidden)]
pub mod math;
#[doc(hidden)]
pub mod memory;
mod memory_model;
#[doc(hidden)]
pub mod raster;
#[doc(hidden)]
pub mod screen;
#[doc(hidden)]
pub mod sdram;
#[doc(hidden)]
pub mod shader;
#[doc(hidden)]
pub mod sphere;
#[doc(hidden)]
pub mod texture;
#[doc(hidden)]
pub mod varyings;

pub use device::Model;
#[doc(hidden)]
pub use memory_model::{MemoryModel, UnknownMemoryModel};

//! Tessera's hardware, as rust-hdl blocks.
//!
//! A block's rates and multipliers are those of `standard` and `wide`, unless it says otherwise.
//! `small` runs its geometry and setup at a third to a sixth of that, wherever `relax` is called.
// A block's doc comment explains its ports together; `clock`, `reset` and `inlet` need no more.
#![allow(missing_docs)]

pub mod abi;
pub mod boot;
pub mod bus;
pub mod command;
mod cores;
pub mod display;
mod display_gpu;
pub mod draw2d;
pub mod fragment;
pub mod geometry;
mod gpu;
pub mod kit;
pub mod links;
pub mod memory;
pub mod prelude;
pub mod raster;
mod relax;
pub mod sdram;
pub mod serial;
pub mod shader;
pub mod sphere;
pub mod system;
pub mod texture;
pub mod uart;
pub mod verilog;

pub use cores::{AvalonCore, Axi3Core, Axi4Core, PipelinedWishboneCore, WishboneCore};
pub use display_gpu::DisplayGpu;
pub use gpu::Gpu;
#[doc(hidden)]
pub use pastey;

//! A safe, typed driver for Tessera.
//!
//! A [`Gpu`] owns a [`Device`]. It makes [`Buffer`]s, [`Texture`]s and [`Target`]s, and runs
//! passes in which each [`Draw`] is drawn under a [`State`]. Conventions are OpenGL's: y points up,
//! front faces run counter-clockwise and matrices are stored by columns.
//!
//! ```
//! use tessera_driver::{Array, ComponentType, Draw, Error, Gpu, Pass, PixelFormat, State, Topology};
//!
//! fn white_triangle(gpu: &mut Gpu) -> Result<Vec<u8>, Error> {
//!     let target = gpu.create_target(64, 64, PixelFormat::Rgba8888)?;
//!     let corners = gpu.create_buffer(&[[-1.0_f32, -1.0], [1.0, -1.0], [0.0, 1.0]])?;
//!     let positions = Array::new(&corners, ComponentType::F32, 2);
//!
//!     gpu.begin_pass(&target, &Pass::default())?;
//!     gpu.draw(&State::default(), &Draw::new(Topology::Triangles, 3, positions))?;
//!     gpu.end_pass()?;
//!     gpu.read_target(&target)
//! }
//! ```
//!
//! Misuse is an [`Error`] that leaves the GPU usable. No call panics, lets the GPU reach outside
//! a buffer, or overwrites memory that the GPU still needs. Nor does any wait for ever: after
//! [`Error::Fault`] or [`Error::Timeout`] the work in hand is lost, and the GPU is usable again.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod buffer;
mod copy;
mod counters;
mod display;
mod draw;
mod encode;
mod error;
mod fence;
mod gpu;
mod heap;
mod pass;
mod recovery;
mod ring;
mod setup;
mod shared_samples;
mod state;
mod target;
mod texture;
mod watch;

pub use buffer::Buffer;
pub use counters::Counters;
pub use display::Display;
pub use draw::{Array, Draw, Indices, Input};
pub use error::Error;
pub use fence::Fence;
pub use gpu::Gpu;
pub use gpu_abi::{
    Attribute, BlendFactor, BlendOp, CombineFunction, CombineSource, Compare, ComponentType,
    Device, DeviceError, FaultCause, Filter, IndexType, Load, LogicOp, Mipmap, PixelFormat,
    Profile, Register, StencilOp, Topology, Wrap,
};
pub use pass::Pass;
pub use setup::{Capabilities, Config};
pub use state::*;
pub use target::{Samples, Target};
pub use texture::{Levels, Texture};

// For replaying a capture, which feeds a device without a `Gpu`. They may change in any release.
#[doc(hidden)]
pub use {counters::Totals, watch::Watch};

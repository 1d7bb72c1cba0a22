//! The back half of the tile pass: tests, blending, and moving tiles to and from memory.
//!
//! ```text
//!                                        shader
//!                               questions ▲  │ shaded
//!                                         │  ▼
//!                 ┌───── late ─────────► shader link ─► blend stage ─► writer ─► memory
//!                 │                 early ▲  │ late                      ▲
//!                 │                       │  ▼                           │
//! fragments ─► intake ─► dispatcher ─► depth stage                       │
//!                            ▲                                           │
//! tiles ─► planner ─┬───► filler                                         │
//!                   └────────────────────────────────────────────────────┘
//! ```
//!
//! Tiles take the two buffers in turn. A buffer passes from the filler to the two drawing stages
//! to the writer, and back to the filler row by row as it is read out.

mod buffer;
mod channels;
mod draw;
mod transfer;
mod unit;

pub use buffer::*;
pub use draw::*;
pub use transfer::*;
pub use unit::FragmentUnit;

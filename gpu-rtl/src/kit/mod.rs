//! The parts that every stage is built from.
//!
//! # The stream contract
//!
//! An item moves on a rising clock edge at which `valid` and `ready` are both high. `valid` never
//! waits for `ready`, and once it is high it stays high, with the same `data`, until the item
//! moves. `data` means nothing while `valid` is low.
//!
//! A block with one stream each way calls them `inlet` and `outlet`, as `input` and `output` are
//! keywords.
//!
//! Reset is synchronous and active high, and clears only control state. Nothing may depend on what
//! a data register or a RAM holds at power-up.

mod arbiter;
mod async_fifo;
mod block;
mod datapath;
mod declare;
mod fifo;
pub mod math;
mod omission;
pub mod payload;
mod ram;
mod register;
mod repeat;
mod rom;
mod stream;
mod synchroniser;
mod tally;
mod turnstile;

pub use arbiter::Arbiter;
pub use async_fifo::AsyncFifo;
pub use datapath::{
    Bundle, Datapath, NoSettings, Settings, Turns, Wire, keep_only, take_one_in, wire,
};
pub use fifo::{DeepFifo, Fifo, Ring};
pub use payload::{Int, Payload};
pub use ram::{LutRam, Ram};
pub use register::{Mailbox, Register, Skid};
pub use repeat::Repeat;
pub use rom::Rom;
pub use stream::{Sink, Source};
pub use synchroniser::{EventSynchroniser, ResetRegister, ResetSynchroniser, Synchroniser};
pub use tally::Tally;
pub use turnstile::Turnstile;

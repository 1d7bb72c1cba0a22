//! Tessera's hardware in simulation, as devices for the driver.
//!
//! Both simulators run `core-axi4`, and one host drives either through its pins alone: registers
//! over AXI4-Lite, memory over AXI4, and the interrupt line. The memory checks the bus's rules.
//!
//! The Verilator device is compiled with this crate, from the Verilog that `gen` writes. It has the
//! `standard` profile; the features `small`, `wide` and `all-profiles` add the others. While
//! building, `VERILATOR` names the executable and `TESSERA_SKIP_VERILATOR=1` leaves the device out.
//! `TESSERA_NETLIST=FILE` builds `standard` from that Verilog instead, and `TESSERA_TRACE_DEPTH=N`
//! lets a [`Waveform`] show N levels of modules.
//!
//! [`board`] simulates a whole board. The feature of its name builds one, and `all-boards` all.
//! [`core_2d`] simulates the bare 2D cores, which have features of their names too.

mod axi_memory;
pub mod board;
pub mod core_2d;
mod display;
mod host;
pub mod monitor;
mod native;
mod pins;
mod probe;
mod simulation;
pub mod spi;
mod verilator;
mod waveform;

use std::ops::Range;

use gpu_abi::{Device, Profile, simulated_memory};
pub use gpu_model::{MemoryModel, UnknownMemoryModel};
pub use waveform::Waveform;

#[doc(hidden)]
pub use {axi_memory::Mischief, probe::Probe};

use display::Displayed;
use host::Host;
use native::Native;
use verilator::Verilated;

/// What runs the hardware.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Simulator {
    /// The emitted Verilog, compiled by Verilator. Fast enough for whole frames.
    Verilator,
    /// rust-hdl's own simulator. It needs only Rust, and suits only tiny frames.
    Native,
}

/// Why a simulated device could not be opened.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// This build holds no Verilator device at all.
    #[error("this build has no Verilator device: {reason}")]
    NoVerilator {
        /// Why not, and what to do about it.
        reason: &'static str,
    },
    /// The Verilator device was built without this profile.
    #[error(
        "this build's Verilator device lacks the {0} profile: \
         run scripts/build, or give cargo `--features {0}`"
    )]
    ProfileNotBuilt(Profile),
    /// No listed board has that name.
    #[error("the boards with a display are {}", .0.join(", "))]
    UnknownBoard(Vec<String>),
    /// This build does not hold the board's top.
    #[error(
        "this build cannot simulate the board {0}: \
         run scripts/build, or give cargo `--features {0}`"
    )]
    BoardNotBuilt(String),
    /// The Verilator device was built from a netlist, or with a trace depth of 0.
    #[error("this build's Verilator device cannot write waveforms")]
    NoWaveforms,
    /// The memory would run past the end of the GPU's address space.
    #[error("{0} bytes of memory do not fit the GPU's 32-bit address space")]
    MemoryTooLarge(u32),
}

/// The profiles that [`Simulator::Verilator`] can run in this build.
pub fn verilated_profiles() -> &'static [Profile] {
    verilator::PROFILES
}

/// Starts a simulated GPU, fresh from reset, beside `memory_bytes` of zeroed memory.
pub fn open(
    simulator: Simulator,
    profile: Profile,
    memory: MemoryModel,
    memory_bytes: u32,
) -> Result<Box<dyn Device>, Error> {
    open_recorded(simulator, profile, memory, memory_bytes, None)
}

/// Like [`open`], and writes a waveform if there is one. A clock lasts 10 ns in it.
pub fn open_recorded(
    simulator: Simulator,
    profile: Profile,
    memory: MemoryModel,
    memory_bytes: u32,
    waveform: Option<&Waveform>,
) -> Result<Box<dyn Device>, Error> {
    let addresses = addresses(memory_bytes)?;
    Ok(match simulator {
        Simulator::Verilator => Box::new(Host::new(
            Verilated::core(profile, memory)?.recorded(waveform)?,
            memory,
            addresses,
        )),
        Simulator::Native => Box::new(Host::new(Native::new(profile, waveform), memory, addresses)),
    })
}

/// Like [`open_recorded`] on [`Simulator::Verilator`], with the Verilog of a 1280x720@60 display
/// between the core and its memory. The core's clock is 100 MHz, and the waveform shows the core.
pub fn open_with_display(
    profile: Profile,
    memory: MemoryModel,
    memory_bytes: u32,
    waveform: Option<&Waveform>,
) -> Result<Box<dyn Device>, Error> {
    let addresses = addresses(memory_bytes)?;
    let core = Displayed::new(Verilated::core(profile, memory)?.recorded(waveform)?)?;
    Ok(Box::new(Host::new(core, memory, addresses)))
}

fn addresses(memory_bytes: u32) -> Result<Range<u32>, Error> {
    let addresses = simulated_memory(memory_bytes);
    let fits = addresses.len() >= memory_bytes as usize;
    fits.then_some(addresses)
        .ok_or(Error::MemoryTooLarge(memory_bytes))
}

//! What the driver needs from a GPU, real or simulated.

use core::{ops::Range, time::Duration};

use crate::Register;

/// The bus addresses of a simulated device's memory, cut short where the address space ends.
///
/// They start far from 0, so that an address that was never set is caught. All simulated devices
/// use the same ones, so that their memories can be compared byte for byte.
pub const fn simulated_memory(bytes: u32) -> Range<u32> {
    const BASE: u32 = 0x1000_0000;
    BASE..BASE.saturating_add(bytes)
}

/// A GPU as its host sees it: registers, shared memory and an interrupt line.
///
/// A method that a later release adds will have a default.
pub trait Device {
    /// What kind of device this is, as users name it: `model`, `verilator`, `uio` and so on.
    fn name(&self) -> &str;

    /// The bus addresses of the memory that the host shares with the GPU. The driver uses the
    /// whole pages of 4 KiB among them.
    fn memory(&self) -> Range<u32>;

    /// Reads a register.
    fn read_register(&mut self, register: Register) -> Result<u32, DeviceError>;

    /// Writes a register. The GPU sees every earlier write to memory first.
    fn write_register(&mut self, register: Register, value: u32) -> Result<(), DeviceError>;

    /// Copies from shared memory.
    fn read_memory(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), DeviceError>;

    /// Copies into shared memory.
    fn write_memory(&mut self, address: u32, bytes: &[u8]) -> Result<(), DeviceError>;

    /// Lets the GPU work until its interrupt line is high, or for a short while if it stays low.
    /// Returns about how long that was for the GPU: the driver has no other clock to time out by.
    fn wait(&mut self) -> Result<Duration, DeviceError>;
}

/// Why a [`Device`] could not do what it was asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DeviceError {
    /// The host or the GPU reached outside the shared memory.
    #[error("address {address:#010x} is outside the GPU's memory")]
    OutOfRange {
        /// Where the access began.
        address: u32,
    },
    /// The hardware broke a rule of its bus.
    #[error("the GPU broke a bus rule: {rule}")]
    BusRule {
        /// The rule.
        rule: &'static str,
    },
    /// The GPU neither works nor answers.
    #[error("the GPU has stopped answering")]
    Unresponsive,
    /// Every attempt was damaged on its way to the board or back.
    #[error("frames keep arriving damaged: check the cable and the baud rate")]
    Garbled,
    /// The board got a request intact, and does not know it.
    #[error("the board does not know the request")]
    Refused,
    /// The operating system can no longer reach the board.
    #[error("the connection to the board is lost")]
    Disconnected,
}

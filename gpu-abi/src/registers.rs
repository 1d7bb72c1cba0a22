//! The register file: set-up, status, capabilities and counters.

use core::ops::{Range, RangeInclusive};

use crate::PixelFormat;

/// The value of [`Register::Id`]: "TESS" in memory order.
pub const ID: u32 = u32::from_le_bytes(*b"TESS");

/// The version of everything in this crate.
pub const VERSION: Version = Version { minor: 0, major: 1 };

/// The bytes of address space that the registers take.
pub const REGISTER_SPACE_BYTES: u32 = 4 << <Register as crate::Packed>::BITS;

/// The base-2 logarithms of the words that a ring may hold.
pub const RING_ORDERS: RangeInclusive<u32> = 4..=16;

/// No burst crosses a multiple of this, so the memory's bounds are whole pages of this size.
pub const PAGE_BYTES: u32 = 4096;

/// The bits that [`Register::RingOrder`] keeps.
pub const RING_ORDER_BITS: u32 = RING_ORDERS.end().ilog2() + 1;

/// Passes the registers' declarations to a macro.
#[doc(hidden)]
#[macro_export]
macro_rules! with_registers {
    ($callback:ident) => {
        $callback! {
            /// Registers
            enums {
                /// A 32-bit register, whose byte offset is four times its code. Unassigned ones
                /// read as 0. Counters start at 0 on reset and wrap. A stage's stall counter counts
                /// the clocks in which it was offered an item and did not take it.
                enum Register: 8, non_exhaustive {
                    /// Reads "TESS".
                    Id = 0,
                    /// The version of the registers, commands and formats.
                    Version = 1 (Version),
                    /// What this core can do.
                    Capabilities = 2 (Capabilities),
                    /// The sizes that this core works with.
                    Limits = 3 (Limits),
                    /// What the core is doing.
                    Status = 4 (Status),
                    /// Events that have happened. Writing 1 to a bit clears it.
                    InterruptStatus = 5 (Interrupts),
                    /// The events that raise the interrupt line.
                    InterruptEnable = 6 (Interrupts),
                    /// Acts on the core. It reads as 0.
                    Control = 7 (Control),
                    /// The address of the command ring, 128-byte aligned. Write it only while the
                    /// core is idle; that empties the ring and sets its head and tail to 0.
                    RingAddress = 8,
                    /// The base-2 logarithm of the ring's length in commands, from 4 to 16. Write
                    /// it before the address.
                    RingOrder = 9,
                    /// The doorbell: the index after the last command that the host has written.
                    /// The ring is empty when this equals the tail, so one slot always stays
                    /// unused.
                    RingHead = 10,
                    /// The index of the first command that the core has not begun.
                    RingTail = 11,
                    /// The value of the latest fence that has completed.
                    Fence = 12,
                    /// The first address that the core and the display may read or write, a
                    /// multiple of 4,096.
                    MemoryBase = 13,
                    /// The address after their last, a multiple of 4,096. It is 0 after reset, so
                    /// they can reach nothing until it is written.
                    MemoryLimit = 14,
                    /// The address that goes with the fault in the status, or 0.
                    FaultAddress = 15,
                    /// The display's video mode. A core without a display reads this, and the
                    /// display's other registers, as 0.
                    DisplayMode = 16 (DisplayMode),
                    /// What the display shows from the next flip on.
                    DisplayControl = 17 (DisplayControl),
                    /// The bytes from one row to the next, from the next flip on: a multiple of 128
                    /// below 65,536.
                    DisplayStride = 18,
                    /// The address of the top row, 128-byte aligned. Writing it asks for a flip:
                    /// when the next vertical blank begins, the display takes this and the two
                    /// registers before it. Write those first, while no flip is pending.
                    DisplayAddress = 19,
                    /// The address that the latest flip took.
                    DisplayShown = 20,
                    /// What the display is doing.
                    DisplayStatus = 21 (DisplayStatus),
                    /// Counts the frames sent to the monitor.
                    DisplayFrames = 22,
                    /// Counts the lines that went black, wholly or in part, because memory was
                    /// late.
                    DisplayStarvedLines = 23,
                    /// Clocks in which the core was busy with commands.
                    BusyClocks = 64,
                    /// 8-byte words read from memory.
                    WordsRead = 65,
                    /// 8-byte words written to memory, whole or in part.
                    WordsWritten = 66,
                    /// Vertices transformed, which leaves out those that the cache served.
                    Vertices = 67,
                    /// Triangles, lines and points assembled from draws.
                    Triangles = 68,
                    /// Triangles left after clipping and culling. A line or a square point gives up
                    /// to 2, and a round point up to 16.
                    VisibleTriangles = 69,
                    /// Pixels covered, before the depth and stencil tests.
                    Fragments = 70,
                    /// Times that a full bin half cut a pass short.
                    Spills = 71,
                    /// Stalls of vertex fetch.
                    StallFetch = 96,
                    /// Stalls of transform and lighting.
                    StallVertex = 97,
                    /// Stalls of the clipper.
                    StallClip = 98,
                    /// Stalls of the binner.
                    StallBin = 99,
                    /// Stalls of triangle setup.
                    StallSetup = 100,
                    /// Stalls of the quad walker.
                    StallWalk = 101,
                    /// Stalls of the depth, stencil and blend stages, while they have a tile
                    /// buffer.
                    StallFragment = 102,
                    /// Clocks of the tile pass in which loading or write-out left no buffer to draw
                    /// in.
                    StallWriteOut = 103,
                    /// Clocks in which memory did not take a request or a word.
                    StallMemory = 104,
                    /// Clocks in which the texture unit waited for memory.
                    StallTexture = 105,
                }
                /// Why the core has stopped. A command is refused only once all before it are
                /// done, and the address is then the command's. Other faults stop the core at once.
                enum FaultCause: 4, non_exhaustive {
                    /// It has not.
                    None = 0,
                    /// A command's opcode, topology or word of state is unassigned.
                    UnknownCommand = 1,
                    /// A command gives a size outside its range, or begins a pass before the size
                    /// of the bins has been given.
                    BadSize = 2,
                    /// A draw, a fill or the end of a pass is outside a pass; or the beginning of
                    /// one, or a word of a pass's state, is inside.
                    OutOfOrder = 3,
                    /// The burst at the address would read outside the base and the limit.
                    ReadOutOfBounds = 4,
                    /// The burst at the address would write outside them.
                    WriteOutOfBounds = 5,
                    /// The bus answered the read burst at the address with an error.
                    ReadError = 6,
                    /// The bus answered the write burst at the address with an error.
                    WriteError = 7,
                    /// A tile's list links back to the address, so something has overwritten the
                    /// bins.
                    BadBins = 8,
                }
            }
            layouts {
                /// A version of the interface.
                struct Version {
                    /// Rises when something is added.
                    minor: u32 = 16,
                    /// Rises when older software would no longer work.
                    major: u32 = 16,
                }
                /// What a core can do.
                struct Capabilities {
                    /// Pixels shaded in a clock.
                    lanes: u32 = 4,
                    /// Lights.
                    lights: u32 = 4,
                    /// Texture units.
                    texture_units: u32 = 4,
                    /// The most samples in a pixel.
                    samples: u32 = 4,
                    /// The clock and stall counters count. Only the software model clears this.
                    counts_clocks: bool = 1,
                }
                /// The sizes that a core works with.
                struct Limits {
                    /// The greatest width and height of a target.
                    target_size: u32 = 16,
                    /// The side of a tile.
                    tile_size: u32 = 8,
                    /// The greatest width and height of a texture is 2 to this power.
                    texture_order: u32 = 4,
                }
                /// What a core is doing.
                struct Status {
                    /// Commands are waiting or running. After a fault or a soft reset: bursts are
                    /// still in flight, or the reset has yet to end.
                    busy: bool = 1,
                    /// It has stopped at a fault, and only a reset starts it again.
                    faulted: bool = 1,
                    /// The fault's cause.
                    fault: FaultCause = 4,
                }
                /// What the host can have a core do.
                struct Control {
                    /// Abandon all commands, finish the bursts in flight, clear the fault, and set
                    /// the ring's head and tail to 0. Write no head until the core is no longer
                    /// busy. Other registers keep their values, and a display runs on.
                    reset: bool = 1,
                }
                /// The sources of the interrupt.
                struct Interrupts {
                    /// A fence that asked for an interrupt has completed.
                    fence: bool = 1,
                    /// The display has flipped. A core without a display keeps this 0.
                    flip: bool = 1,
                    /// The core has stopped at a fault.
                    fault: bool = 1,
                }
                /// A display's video mode, which is chosen when the core is generated.
                struct DisplayMode {
                    /// The pixels in a row.
                    width: u32 = 12,
                    /// The rows.
                    height: u32 = 12,
                    /// Frames a second, to the nearest whole one.
                    refresh_hz: u32 = 8,
                }
                /// What a display shows.
                struct DisplayControl {
                    /// The picture in memory, rather than the test pattern.
                    enable: bool = 1,
                    /// How that picture's pixels are stored.
                    format: PixelFormat = 3,
                }
                /// What a display is doing.
                struct DisplayStatus {
                    /// A flip waits for the vertical blank.
                    flip_pending: bool = 1,
                    /// Since the latest flip, the picture has left the base and the limit, and is
                    /// black from there on; or the bus has answered its read with an error.
                    unreadable: bool = 1,
                }
            }
        }
    };
}
with_registers!(declare);

/// What the host may do with a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// Writes are ignored.
    ReadOnly,
    /// It reads back what was written.
    ReadWrite,
    /// Writing 1 to a bit clears it.
    WriteToClear,
    /// Writing 1 to a bit does something, and it reads as 0.
    WriteOnly,
}

impl Register {
    /// The offset from the start of the register space.
    pub const fn offset(self) -> u32 {
        self as u32 * 4
    }

    /// What the host may do with it.
    #[doc(hidden)]
    pub const fn access(self) -> Access {
        match self {
            Self::InterruptStatus => Access::WriteToClear,
            Self::Control => Access::WriteOnly,
            Self::InterruptEnable
            | Self::RingAddress
            | Self::RingOrder
            | Self::RingHead
            | Self::MemoryBase
            | Self::MemoryLimit
            | Self::DisplayControl
            | Self::DisplayStride
            | Self::DisplayAddress => Access::ReadWrite,
            _ => Access::ReadOnly,
        }
    }

    /// Whether it counts clocks, work or stalls.
    pub const fn is_counter(self) -> bool {
        self as u32 >= Self::BusyClocks as u32
    }
}

impl FaultCause {
    /// What happened, in words that an address can follow.
    pub const fn description(self) -> &'static str {
        match self {
            Self::None => "an unknown fault",
            Self::UnknownCommand => "an unknown command",
            Self::BadSize => "a command with a bad size",
            Self::OutOfOrder => "a command out of order",
            Self::ReadOutOfBounds => "a read outside its memory",
            Self::WriteOutOfBounds => "a write outside its memory",
            Self::ReadError => "a bus error on reading",
            Self::WriteError => "a bus error on writing",
            Self::BadBins => "a tile's list that links backwards",
        }
    }
}

/// The whole pages among some addresses: the most that the base and the limit can allow.
pub fn whole_pages(addresses: Range<u32>) -> Range<u32> {
    let end = addresses.end - addresses.end % PAGE_BYTES;
    addresses.start.min(end).next_multiple_of(PAGE_BYTES)..end
}

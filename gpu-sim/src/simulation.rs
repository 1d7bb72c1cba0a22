//! What the host needs from a simulator.

use crate::pins::{with_2d_pins, with_board_pins, with_display_pins, with_pins};

/// Every pin is a `u64`, so that the C++ shim can take these as arrays.
macro_rules! declare_pins {
    ($($side:ident [$($lone:ident)+] { $($bus:ident: $group:ident [$($pin:ident)+])+ })+) => {$(
        #[derive(Clone, Copy, Default)]
        #[repr(C)]
        pub struct $side {
            $(pub $lone: u64,)+
            $(pub $bus: $group,)+
        }
        $(
            #[derive(Clone, Copy, Default)]
            #[repr(C)]
            pub struct $group {
                $(pub $pin: u64,)+
            }
        )+
    )+};
}
with_pins!(declare_pins);
with_board_pins!(declare_pins);
with_2d_pins!(declare_pins);
with_display_pins!(declare_pins);

/// The pins of a board's bench that go one way.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub struct BenchPins<Bus, Board> {
    pub bus: Bus,
    pub board: Board,
}
pub type BenchInputs = BenchPins<Inputs, BoardInputs>;
pub type BenchOutputs = BenchPins<Outputs, BoardOutputs>;

/// A running `core-axi4`, or a board with the same buses.
pub trait Simulation {
    /// The device's name.
    const NAME: &'static str;

    /// Applies the inputs, gives one rising edge and returns the outputs after it.
    ///
    /// No output of the core follows an input within a clock, so they hold until the next edge.
    fn clock(&mut self, inputs: &Inputs) -> Outputs;
}

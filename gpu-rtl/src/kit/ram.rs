//! Single-clock, simple dual-port memories: the one form that every FPGA family maps well.

use super::omission::Omission;
use crate::prelude::*;

/// Memories with more address bits than this go into block RAM.
const LUT_RAM_ADDRESS_BITS: usize = 5;

/// The Verilog that declares a memory's cells and writes `data` to them.
fn cells(width: usize, words: usize, attributes: &str, data: &str) -> String {
    format!(
        "(* {attributes} *) reg [{}:0] cells [0:{}];\n\
         always @(posedge clock) if (write) cells[write_address] <= {data};\n",
        width - 1,
        words - 1,
    )
}

/// 2^`A` words whose data comes a clock after the address, and holds until the next read.
///
/// Reading the word that is being written gives an undefined value, because any other promise
/// costs logic on some family. Under the test harness it gives X.
#[derive(Default, LogicBlock)]
pub struct Ram<T: Synth, const A: usize> {
    pub clock: Signal<In, Clock>,
    pub write: Signal<In, Bit>,
    pub write_address: Signal<In, Bits<A>>,
    pub write_data: Signal<In, T>,
    pub read: Signal<In, Bit>,
    pub read_address: Signal<In, Bits<A>>,
    pub read_data: Signal<Out, T>,
    _cells: Cells<T, A>,
    _omission: Option<Omission<T>>,
}

impl<T: Synth + Payload, const A: usize> Ram<T, A> {
    /// Keeps no room for the fields whose paths begin like these. They read as zero.
    pub fn without(mut self, fields: &[String]) -> Self {
        self._omission = (!fields.is_empty()).then(|| Omission::of(fields));
        self
    }
}

impl<T: Synth, const A: usize> Ram<T, A> {
    /// Only the first 2^`address_bits` words, for a profile that never addresses the others.
    pub fn shortened(address_bits: usize) -> Self {
        let mut ram = Self::default();
        ram._cells.0.truncate(1 << address_bits);
        ram
    }
}

impl<T: Synth, const A: usize> Logic for Ram<T, A> {
    kind!();

    fn update(&mut self) {
        if self.clock.pos_edge() {
            if self.read.val() {
                self.read_data.next = self._cells.0[self.read_address.val().index()];
            }
            if self.write.val() {
                let item = self.write_data.val();
                let kept = self._omission.as_ref().map_or(item, |it| it.apply(item));
                self._cells.0[self.write_address.val().index()] = kept;
            }
        }
    }

    fn connect(&mut self) {
        self.read_data.connect();
    }

    fn hdl(&self) -> Verilog {
        let words = self._cells.0.len();
        let style = match words > 1 << LUT_RAM_ADDRESS_BITS {
            true => "block",
            false => "distributed",
        };
        let attributes =
            format!("no_rw_check, ram_style = \"{style}\", ramstyle = \"no_rw_check\"");
        let read_into = |register| {
            format!(
                "always @(posedge clock) if (read) begin\n    \
                     {register} <= cells[read_address];\n\
                 `ifdef TESSERA_CHECKS\n    \
                     if (write && write_address == read_address) {register} <= 'bx;\n\
                 `endif\n\
                 end"
            )
        };
        Verilog::Custom(match &self._omission {
            None => cells(T::BITS, words, &attributes, "write_data") + &read_into("read_data"),
            Some(omission) => {
                let [gathered, spread] = omission.verilog("write_data", "kept");
                cells(omission.width(), words, &attributes, &gathered)
                    + &format!("reg [{}:0] kept;\n", omission.width() - 1)
                    + &read_into("kept")
                    + &format!("\nalways @(*) read_data = {spread};")
            }
        })
    }
}

/// 2^`A` words in LUTs, whose data follows the address within the clock.
#[derive(Default, LogicBlock)]
pub struct LutRam<T: Synth, const A: usize> {
    pub clock: Signal<In, Clock>,
    pub write: Signal<In, Bit>,
    pub write_address: Signal<In, Bits<A>>,
    pub write_data: Signal<In, T>,
    pub read_address: Signal<In, Bits<A>>,
    pub read_data: Signal<Out, T>,
    _cells: Cells<T, A>,
}

impl<T: Synth, const A: usize> Logic for LutRam<T, A> {
    kind!();

    fn update(&mut self) {
        if self.clock.pos_edge() && self.write.val() {
            self._cells.0[self.write_address.val().index()] = self.write_data.val();
        }
        self.read_data.next = self._cells.0[self.read_address.val().index()];
    }

    fn connect(&mut self) {
        self.read_data.connect();
    }

    fn hdl(&self) -> Verilog {
        // A wire in between keeps simulators from waking on every cell.
        Verilog::Custom(
            cells(
                T::BITS,
                1 << A,
                "ram_style = \"distributed\", ramstyle = \"MLAB, no_rw_check\"",
                "write_data",
            ) + &format!(
                "wire [{}:0] addressed = cells[read_address];\n",
                T::BITS - 1
            ) + "always @(*) read_data = addressed;",
        )
    }
}

/// A memory's contents in the native simulator.
struct Cells<T, const A: usize>(Vec<T>);

impl<T: Synth, const A: usize> Default for Cells<T, A> {
    fn default() -> Self {
        Self(vec![T::default(); 1 << A])
    }
}

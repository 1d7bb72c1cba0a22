//! Gives each tile's buffer its starting values.

use gpu_abi::{DEPTH_BITS, Profile};

use super::steps::Step;
use super::sweeper::{Sweep, Sweeper};
use super::{Layout, Progress};
use crate::abi::PixelFormat;
use crate::fragment::{Write, WriteWires, side_by_side};
use crate::links::pixels::{decode, size_order};
use crate::links::{Burst, Pass, PassWires, ReadClient, Reader, Word, WordWires};
use crate::prelude::*;
use crate::relax::lookahead;

/// Loading one pair a clock, not two, lets both banks of a buffer share their data.
const PIXELS_A_STEP: u32 = 2;

/// Requests run up to 2 to this power steps ahead, which hides the memory's latency. In `small`
/// they also stop at 32 words.
const LOOKAHEAD_BITS: usize = 7;

payload! {
    struct Fetched {
        step: Step,
        word: Word,
        buffer: Bit,
    }

    struct Unpacked {
        colors: Write,
        depths: Write,
        ends_tile: Bit,
        empty: Bit,
    }
}

logic_block! {
    /// Clears a buffer at four samples a clock, or loads it: a sample a clock from the raw buffer,
    /// and from the target two pixels, or one into all its samples.
    ///
    /// It follows a row behind the writer in the same buffer, so it adds no time between tiles.
    pub struct Filler {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub pass: Signal<In, Pass>,
        pub sweeps: Sink<Sweep>,
        pub memory: ReadClient,
        pub progress: Signal<In, Progress>,
        pub colors: Signal<Out, Write>,
        pub depths: Signal<Out, Write>,
        /// For each tile that is ready to be drawn, whether it is empty.
        pub filled: Source<Bit>,
        sweeper: Sweeper = Sweeper::new(|_| PIXELS_A_STEP),
        /// Keeps the memory port out of the sweeper's timing.
        bursts: Mailbox<Burst>,
        reader: Reader<LOOKAHEAD_BITS> = Reader::at_most(lookahead(profile)),
        requested: DeepFifo<Step, LOOKAHEAD_BITS>,
        /// Block RAM is too slow to steer a handshake.
        due: Register<Step>,
        unpack: Datapath<Fetched, Unpacked, Pass> = Datapath::with_settings("tile_unpack", unpack),
        /// Has room for both buffers.
        ready_tiles: Fifo<Bit, 1>,
        buffer: DFF<Bit>,
        /// How many buffers are filled and not yet given back.
        in_use: Tally<2>,
        step: Signal<Local, Step>,
        row_is_free: Signal<Local, Bit>,
    }

    pub fn new(profile: Profile);
}

fn unpack(fetched: FetchedWires, pass: PassWires) -> UnpackedWires {
    let FetchedWires { step, word, buffer } = fetched;
    let [target, raw, clears] =
        [Layout::Target, Layout::Raw, Layout::Nowhere].map(|at| step.layout.is(at));
    let pairs = target & !pass.control.multisample;
    let clear = pass.clear_depth_stencil;
    let depth = raw.select(word.high, clear.stencil.append(clear.depth, DEPTH_BITS));

    // A raw colour, and the clear colour in its place, are the first pixel of an RGBA8888 word.
    let format = target.select(pass.control.format, PixelFormat::Rgba8888);
    let low = clears.select(side_by_side(&pass.clear_color.wires(), 8), word.low);
    let word = WordWires { low, ..word }.reg("word");
    let to_second = pairs.select(wire(1) << size_order(pass.control.format), 0);
    let colors = [step.byte, step.byte | to_second]
        .map(|byte| side_by_side(&decode(format, pixel_at(word, byte.reg("byte"))), 8));

    let write = |[low, high]: [Wire; 2]| WriteWires {
        enable: wire(true),
        buffer,
        column: step.column,
        y: step.y,
        near_mask: raw.select(wire(1) << step.column.bit(0), 0b11),
        far_mask: (raw | pairs).select(0, 0b11),
        near: WordWires { low, high },
        far: WordWires { low, high },
    };
    UnpackedWires {
        colors: write(colors),
        depths: write([depth; 2]),
        ends_tile: step.ends_tile,
        empty: step.empty,
    }
}

/// A pixel is aligned to its size, so each halving need move only the low bytes.
fn pixel_at(word: WordWires, byte: Wire) -> Wire {
    let mut pixel = byte.bit(2).select(word.high, word.low);
    for (bit, half) in [(1, 16), (0, 8)] {
        let low = byte
            .bit(bit)
            .select(pixel.bits(half..2 * half), pixel.bits(0..half));
        pixel = (pixel >> half).append(low, half);
    }
    pixel
}

impl Logic for Filler {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, buffer);
        clock!(
            self,
            clock,
            sweeper,
            bursts,
            reader,
            requested,
            due,
            unpack,
            ready_tiles,
            in_use
        );
        self.sweeper.reset.next = self.reset.val();
        self.bursts.reset.next = self.reset.val();
        self.reader.reset.next = self.reset.val();
        self.requested.reset.next = self.reset.val();
        self.due.reset.next = self.reset.val();
        self.unpack.reset.next = self.reset.val();
        self.ready_tiles.reset.next = self.reset.val();
        self.in_use.reset.next = self.reset.val();
        self.sweeper.pass.next = self.pass.val();
        self.unpack.settings.next = self.pass.val();
        Sink::<Sweep>::link(&mut self.sweeps, &mut self.sweeper.sweeps);
        ReadClient::link(&mut self.memory, &mut self.reader.memory);

        self.bursts.inlet.valid.next = self.sweeper.transfers.valid.val()
            && self.sweeper.transfers.data.val().begins_burst
            && self.requested.inlet.ready.val();
        self.bursts.inlet.data.next = self.sweeper.transfers.data.val().burst;
        self.requested.inlet.valid.next = self.sweeper.transfers.valid.val()
            && (self.bursts.inlet.ready.val() || !self.sweeper.transfers.data.val().begins_burst);
        self.requested.inlet.data.next = self.sweeper.transfers.data.val().step;
        self.sweeper.transfers.ready.next =
            self.requested.inlet.valid.val() && self.requested.inlet.ready.val();
        Source::<Burst>::join(&mut self.bursts.outlet, &mut self.reader.bursts);
        Source::<Step>::join(&mut self.requested.outlet, &mut self.due.inlet);

        // The last step waits for the whole buffer, as this tile may be shorter than the one in it.
        self.step.next = self.due.outlet.data.val();
        self.row_is_free.next = self.in_use.count.val() != 2
            || (self.step.val().y < self.progress.val().free_rows && !self.step.val().ends_tile);
        self.due.outlet.ready.next = self.due.outlet.valid.val()
            && self.row_is_free.val()
            && (self.reader.words.valid.val() || self.step.val().layout == Layout::Nowhere);
        self.reader.words.ready.next = self.due.outlet.ready.val() && self.step.val().ends_word;
        self.unpack.inlet.valid.next = self.due.outlet.ready.val();
        self.unpack.inlet.data.next.step = self.step.val();
        self.unpack.inlet.data.next.word = self.reader.words.data.val();
        self.unpack.inlet.data.next.buffer = self.buffer.q.val();

        self.in_use.up.next = self.due.outlet.ready.val() && self.step.val().ends_tile;
        self.buffer.d.next = self.buffer.q.val() ^ self.in_use.up.val();
        self.in_use.down.next = self.progress.val().gives_back;

        self.unpack.outlet.ready.next = true;
        self.colors.next = self.unpack.outlet.data.val().colors;
        self.colors.next.enable = self.unpack.outlet.valid.val();
        self.depths.next = self.unpack.outlet.data.val().depths;
        self.depths.next.enable = self.unpack.outlet.valid.val();
        self.ready_tiles.inlet.valid.next =
            self.unpack.outlet.valid.val() && self.unpack.outlet.data.val().ends_tile;
        self.ready_tiles.inlet.data.next = self.unpack.outlet.data.val().empty;
        Source::<Bit>::link(&mut self.filled, &mut self.ready_tiles.outlet);
        if self.reset.val() {
            self.buffer.d.next = false;
        }
    }
}

//! Reads chunks of references.

use gpu_abi::{LAYER_WORDS, Profile, RECORD_WORDS};

use crate::abi::Reference;
use crate::links::{ReadClient, Reader};
use crate::prelude::*;
use crate::raster::{Listed, Tile, Visit};
use crate::relax::lookahead;

payload! {
    /// How to read a chunk's words.
    pub struct Contents {
        tile: Tile,
        /// The last 32-bit slot that is in use.
        last_slot: Bits<5>,
        /// That slot holds the list's last reference. Otherwise it holds the next chunk's address.
        ends_list: Bit,
    }

    /// A chunk to read.
    pub struct Chunk {
        line: Bits<25>,
        contents: Contents,
    }
}

fn end_with_layers(layers: u32) -> Constant<Bits<6>> {
    Constant::new((RECORD_WORDS + layers * LAYER_WORDS - 1).to_bits())
}

logic_block! {
    /// Reads chunks and offers their references, one in two clocks.
    pub struct ChunkReader {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub memory: ReadClient,
        pub chunks: Sink<Chunk>,
        pub references: Source<Listed>,
        /// For one clock, `link_line` is the chunk that continues a list.
        pub link_valid: Signal<Out, Bit>,
        pub link_line: Signal<Out, Bits<25>>,
        reader: Reader<6> = Reader::at_most(lookahead(profile)),
        pending: Fifo<Contents, 4>,
        slots: Repeat<Contents, 5>,
        outgoing: Mailbox<Listed>,
        /// The last word of a record with no layer, with one and with two.
        plain_end: Constant<Bits<6>> = end_with_layers(0),
        first_end: Constant<Bits<6>> = end_with_layers(1),
        second_end: Constant<Bits<6>> = end_with_layers(2),
        whole_end: Signal<Local, Bits<6>>,
        asked: Signal<Local, Contents>,
        last_slot: Signal<Local, Bits<5>>,
        high: Signal<Local, Bits<32>>,
        reference: Signal<Local, Reference>,
        visit: Signal<Local, Visit>,
        at_link: Signal<Local, Bit>,
    }

    pub fn new(profile: Profile);
}

impl Logic for ChunkReader {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, reader, pending, slots, outgoing);
        self.reader.reset.next = self.reset.val();
        self.pending.reset.next = self.reset.val();
        self.slots.reset.next = self.reset.val();
        self.outgoing.reset.next = self.reset.val();
        ReadClient::link(&mut self.memory, &mut self.reader.memory);

        self.asked.next = self.chunks.data.val().contents;
        self.last_slot.next = self.asked.val().last_slot;
        self.reader.bursts.valid.next = self.chunks.valid.val() && self.pending.inlet.ready.val();
        self.reader.bursts.data.next.address = bit_cast::<32, 25>(self.chunks.data.val().line) << 7;
        self.reader.bursts.data.next.last_word = self.last_slot.val().get_bits::<4>(1);
        self.chunks.ready.next = self.reader.bursts.ready.val();
        self.pending.inlet.valid.next = self.reader.bursts.ready.val();
        self.pending.inlet.data.next = self.asked.val();

        Source::<Contents>::join(&mut self.pending.outlet, &mut self.slots.inlet);
        self.slots.last_step.next = self.pending.outlet.data.val().last_slot;
        self.slots.outlet.ready.next =
            self.reader.words.valid.val() && self.outgoing.inlet.ready.val();
        self.reader.words.ready.next = self.outgoing.inlet.ready.val()
            && (self.slots.step.val().get_bit(0) || self.slots.last.val());

        self.high.next = self.reader.words.data.val().high;
        self.at_link.next = self.slots.last.val() && !self.slots.outlet.data.val().ends_list;
        self.link_valid.next = self.slots.outlet.ready.val() && self.at_link.val();
        self.link_line.next = self.high.val().get_bits::<25>(7);

        self.reference.next = self.reader.words.data.val().low.into();
        if self.slots.step.val().get_bit(0) {
            self.reference.next = self.high.val().into();
        }
        self.whole_end.next = self.plain_end.val();
        if self.reference.val().last_word >= self.first_end.val() {
            self.whole_end.next = self.first_end.val();
        }
        if self.reference.val().last_word >= self.second_end.val() {
            self.whole_end.next = self.second_end.val();
        }
        self.visit.next.last_word = self.whole_end.val().get_bits::<5>(0);
        self.visit.next.tile = self.slots.outlet.data.val().tile;
        self.visit.next.ends_tile = self.slots.last.val();
        self.outgoing.inlet.valid.next = self.reader.words.valid.val() && !self.at_link.val();
        self.outgoing.inlet.data.next.record = self.reference.val().record;
        self.outgoing.inlet.data.next.visit = self.visit.val();
        Source::<Listed>::link(&mut self.references, &mut self.outgoing.outlet);
    }
}

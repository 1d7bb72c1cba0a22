//! Reads records and takes them apart.

use gpu_abi::{
    FRAGMENT_STATE_BYTES, LAYER_WORDS, Profile, RECORD_BYTES, RECORD_WORDS, TEXTURE_UNITS,
    WORD_BYTES,
};

use crate::abi::{RecordHeader, Shape, VertexPosition, VertexShade};
use crate::links::{Burst, BurstWires, ReadClient, Reader, Word};
use crate::prelude::*;
use crate::raster::*;
use crate::relax::lookahead;

/// A burst reads 2 to this power words at most. That is a record's alignment, so none crosses 4 KiB.
const BURST_BITS: u32 = (RECORD_BYTES / WORD_BYTES).ilog2();

payload! {
    /// One of a record's bursts.
    struct Portion {
        listed: Listed,
        index: Bits<2>,
    }

    /// A word of a record, seen as each thing that it may be.
    struct Views {
        index: Bits<5>,
        word: Word,
        header: RecordHeader,
        position: VertexPosition,
        shade: VertexShade,
        visit: Visit,
        /// It is the job's first.
        first: Bit,
    }

    struct Unpacked {
        piece: Piece,
        state_line: Bits<25>,
        /// That block of state must be read.
        fetch_state: Bit,
    }
}

fn burst(PortionWires { listed, index }: PortionWires) -> BurstWires {
    let last_word = listed.visit.last_word;
    let is_last = index.is(last_word >> BURST_BITS);
    BurstWires {
        address: ((listed.record + index) << RECORD_BYTES.ilog2()).bits(0..u32::BITS),
        last_word: is_last.select(last_word.bits(0..BURST_BITS), (1 << BURST_BITS) - 1),
    }
}

fn place(index: Wire) -> PlaceWires {
    let words = RECORD_WORDS + TEXTURE_UNITS as u32 * LAYER_WORDS;
    let table = |header: u32, after_header: fn(u32) -> u32| {
        let entry = |index: u32| wire(index.checked_sub(1).map_or(header, after_header));
        index.pick(&(0..words).map(entry).collect::<Vec<_>>())
    };
    PlaceWires {
        second: table(0, |index| index % 2),
        vertex: table(3, |index| index % LAYER_WORDS / 2),
        layer: table(0, |index| index / LAYER_WORDS),
    }
}

fn unpack(views: ViewsWires) -> UnpackedWires {
    let place = place(views.index).reg("place");
    let at_header = views.index.is(0).reg("at_header");
    let header = views.header.last_where("header", at_header);
    let [line, state_line] =
        [views.header, header].map(|header| header.state >> FRAGMENT_STATE_BYTES.ilog2());
    let new_state = (views.first | !line.is(state_line)).last_where("new_state", at_header);

    let ends_vertex = place.second & place.layer.is(0);
    let position = views.position.previous("position");
    let fetch_state = new_state & ends_vertex & place.vertex.is(0);
    let word = RecordWordWires {
        word: views.word,
        place,
        last: views.index.is(views.visit.last_word),
        new_state,
    };
    let corner = CornerWires {
        index: place.vertex,
        position: [position.x, position.y],
        tile: views.visit.tile,
        fill: header.shape.is(Shape::Fill),
        new_state: fetch_state,
    };
    let tint = TintWires {
        index: place.vertex,
        color: views.shade.color,
        marks: MarksWires {
            back_facing: header.back_facing,
            new_state,
            ends_tile: views.visit.ends_tile,
        },
    };
    keep_only(!at_header);
    UnpackedWires {
        piece: PieceWires {
            word,
            ends_vertex,
            corner,
            tint,
        },
        state_line,
        fetch_state,
    }
}

logic_block! {
    /// Reads the records that references point to, and offers them a word a clock.
    ///
    /// It asks for a record's state when that differs from the record's before, and does not wait
    /// for it.
    pub struct RecordReader {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        /// A job begins, so no state is known.
        pub start: Signal<In, Bit>,
        pub memory: ReadClient,
        pub references: Sink<Listed>,
        pub pieces: Source<Piece>,
        pub state_lines: Source<Bits<25>>,
        portions: Repeat<Listed, 2>,
        bursts: Datapath<Portion, Burst> = Datapath::new("record_bursts", burst),
        reader: Reader<7> = Reader::at_most(lookahead(profile)),
        pending: Fifo<Visit, 4>,
        words: Repeat<Visit, 5>,
        unpacker: Datapath<Views, Unpacked> = Datapath::new("record_unpacker", unpack),
        lines: Fifo<Bits<25>, 1>,
        asked: Signal<Local, Visit>,
        last_word: Signal<Local, Bits<5>>,
        may_ask: Signal<Local, Bit>,
        first: DFF<Bit>,
    }

    pub fn new(profile: Profile);
}

impl Logic for RecordReader {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, first);
        clock!(self, clock, portions, bursts, reader);
        clock!(self, clock, pending, words, unpacker, lines);
        self.portions.reset.next = self.reset.val();
        self.bursts.reset.next = self.reset.val();
        self.reader.reset.next = self.reset.val();
        self.pending.reset.next = self.reset.val();
        self.words.reset.next = self.reset.val();
        self.unpacker.reset.next = self.reset.val();
        self.lines.reset.next = self.reset.val();
        ReadClient::link(&mut self.memory, &mut self.reader.memory);

        Sink::<Listed>::link(&mut self.references, &mut self.portions.inlet);
        self.asked.next = self.references.data.val().visit;
        self.last_word.next = self.asked.val().last_word;
        self.portions.last_step.next = self.last_word.val().get_bits::<2>(3);
        self.may_ask.next = self.portions.step.val().any() || self.pending.inlet.ready.val();
        self.bursts.inlet.valid.next = self.portions.outlet.valid.val() && self.may_ask.val();
        self.bursts.inlet.data.next.listed = self.portions.outlet.data.val();
        self.bursts.inlet.data.next.index = self.portions.step.val();
        self.portions.outlet.ready.next = self.bursts.inlet.ready.val() && self.may_ask.val();
        Source::<Burst>::join(&mut self.bursts.outlet, &mut self.reader.bursts);
        self.pending.inlet.valid.next = self.portions.outlet.valid.val()
            && self.bursts.inlet.ready.val()
            && !self.portions.step.val().any();
        self.pending.inlet.data.next = self.asked.val();

        Source::<Visit>::join(&mut self.pending.outlet, &mut self.words.inlet);
        self.words.last_step.next = self.pending.outlet.data.val().last_word;
        self.words.outlet.ready.next =
            self.reader.words.valid.val() && self.unpacker.inlet.ready.val();
        self.reader.words.ready.next = self.unpacker.inlet.ready.val();
        self.unpacker.inlet.valid.next = self.reader.words.valid.val();
        self.unpacker.inlet.data.next.index = self.words.step.val();
        self.unpacker.inlet.data.next.word = self.reader.words.data.val();
        self.unpacker.inlet.data.next.header = self.reader.words.data.val().into();
        self.unpacker.inlet.data.next.position = self.reader.words.data.val().into();
        self.unpacker.inlet.data.next.shade = self.reader.words.data.val().into();
        self.unpacker.inlet.data.next.visit = self.words.outlet.data.val();
        self.unpacker.inlet.data.next.first = self.first.q.val();
        self.first.d.next =
            self.start.val() || (self.first.q.val() && !self.words.outlet.ready.val());

        self.unpacker.outlet.ready.next = self.pieces.ready.val() && self.lines.inlet.ready.val();
        self.pieces.valid.next = self.unpacker.outlet.valid.val() && self.lines.inlet.ready.val();
        self.pieces.data.next = self.unpacker.outlet.data.val().piece;
        self.lines.inlet.valid.next = self.unpacker.outlet.valid.val()
            && self.unpacker.outlet.data.val().fetch_state
            && self.pieces.ready.val();
        self.lines.inlet.data.next = self.unpacker.outlet.data.val().state_line;
        Source::<Bits<25>>::link(&mut self.state_lines, &mut self.lines.outlet);
    }
}

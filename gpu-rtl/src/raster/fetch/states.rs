//! Reads blocks of fragment state.

use gpu_abi::{FragmentState, Profile};

use crate::abi::{Interpolation, OutputWord, PolygonOffset, RasterWord, ShadeWord, StencilFace};
use crate::links::{FragmentTests, ReadClient, Reader, Word};
use crate::prelude::*;
use crate::raster::PlaneState;
use crate::relax::lookahead;

const _: () = assert!(StencilFace::WIDTH <= OutputWord::WIDTH);

logic_block! {
    /// Keeps the words of the fragment unit's tests, and offers them three at a time.
    ///
    /// They wait word by word, because a narrow queue takes less block RAM. The third is the widest.
    struct TestQueue {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub words: Sink<OutputWord>,
        pub tests: Source<FragmentTests>,
        waiting: DeepFifo<OutputWord, 6> = DeepFifo::at_most(lookahead(profile)),
        /// How many of `front` and `back` are filled. The third word stays in the queue.
        gathered: DFF<Bits<2>>,
        front: DFF<StencilFace>,
        back: DFF<StencilFace>,
        oldest: Signal<Local, Word>,
    }

    pub fn new(profile: Profile);
}

impl Logic for TestQueue {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, gathered, front, back);
        clock!(self, clock, waiting);
        self.waiting.reset.next = self.reset.val();
        Sink::<OutputWord>::link(&mut self.words, &mut self.waiting.inlet);

        self.oldest.next = self.waiting.outlet.data.val().into();
        self.tests.valid.next = self.waiting.outlet.valid.val() && self.gathered.q.val() == 2;
        self.tests.data.next.front = self.front.q.val();
        self.tests.data.next.back = self.back.q.val();
        self.tests.data.next.rest = self.waiting.outlet.data.val();
        self.waiting.outlet.ready.next = self.gathered.q.val() != 2 || self.tests.ready.val();
        if self.waiting.outlet.valid.val() && self.gathered.q.val() != 2 {
            self.front.d.next = self.back.q.val();
            self.back.d.next = self.oldest.val().into();
            self.gathered.d.next = self.gathered.q.val() + 1;
        }
        if (self.tests.valid.val() && self.tests.ready.val()) || self.reset.val() {
            self.gathered.d.next = 0.into();
        }
    }
}

logic_block! {
    /// Reads blocks of fragment state, and deals their words to those who need them. A word a clock.
    ///
    /// Everyone gets word 0's [`Interpolation`], cut down to what the profile has. So the shader
    /// expects the lookups that come, even from a block whose two copies differ.
    pub struct StateReader {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub memory: ReadClient,
        pub lines: Sink<Bits<25>>,
        pub for_edges: Source<RasterWord>,
        pub for_planes: Source<PlaneState>,
        pub tests: Source<FragmentTests>,
        pub shading: Source<Word>,
        reader: Reader<7> = Reader::at_most(lookahead(profile)),
        edge_state: Register<RasterWord>,
        plane_state: Register<PlaneState>,
        test_queue: TestQueue = TestQueue::new(profile),
        shading_queue: DeepFifo<Word, 8> = DeepFifo::at_most(lookahead(profile)),
        last_word: Constant<Bits<4>> = Constant::new((FragmentState::WORDS - 1).to_bits()),
        most_units: Constant<Bits<2>> = Constant::new(profile.texture_units().to_bits()),
        multisamples: Constant<Bit> = Constant::new(profile.multisamples()),
        /// Which word of its block the reader offers.
        index: DFF<Bits<4>>,
        interpolation: DFF<Interpolation>,
        offset: DFF<PolygonOffset>,
        offset_bits: Signal<Local, Bits<43>>,
        raster: Signal<Local, RasterWord>,
        asked: Signal<Local, Interpolation>,
        granted: Signal<Local, Interpolation>,
        shade: Signal<Local, ShadeWord>,
    }

    pub fn new(profile: Profile);
}

impl Logic for StateReader {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, index, interpolation, offset);
        clock!(self, clock, reader, edge_state, plane_state);
        clock!(self, clock, test_queue, shading_queue);
        self.reader.reset.next = self.reset.val();
        self.edge_state.reset.next = self.reset.val();
        self.plane_state.reset.next = self.reset.val();
        self.test_queue.reset.next = self.reset.val();
        self.shading_queue.reset.next = self.reset.val();
        ReadClient::link(&mut self.memory, &mut self.reader.memory);
        Source::<RasterWord>::link(&mut self.for_edges, &mut self.edge_state.outlet);
        Source::<PlaneState>::link(&mut self.for_planes, &mut self.plane_state.outlet);
        Source::<FragmentTests>::link(&mut self.tests, &mut self.test_queue.tests);
        Source::<Word>::link(&mut self.shading, &mut self.shading_queue.outlet);

        self.reader.bursts.valid.next = self.lines.valid.val();
        self.reader.bursts.data.next.address = bit_cast::<32, 25>(self.lines.data.val()) << 7;
        self.reader.bursts.data.next.last_word = self.last_word.val();
        self.lines.ready.next = self.reader.bursts.ready.val();

        self.raster.next = self.reader.words.data.val().into();
        self.asked.next = self.raster.val().interpolation;
        self.granted.next = self.asked.val();
        self.granted.next.multisample = self.asked.val().multisample && self.multisamples.val();
        if self.asked.val().texture_units > self.most_units.val() {
            self.granted.next.texture_units = self.most_units.val();
        }
        self.edge_state.inlet.data.next.scissor = self.raster.val().scissor;
        self.edge_state.inlet.data.next.interpolation = self.granted.val();
        self.offset_bits.next = self.offset.q.val().into();
        self.plane_state.inlet.data.next.interpolation = self.interpolation.q.val();
        self.plane_state.inlet.data.next.offset = self.offset.q.val();
        self.plane_state.inlet.data.next.offsets = self.offset_bits.val().any();
        self.plane_state.inlet.data.next.scale = self.reader.words.data.val().into();
        self.test_queue.words.data.next = self.reader.words.data.val().into();
        self.shade.next = self.reader.words.data.val().into();
        self.shade.next.interpolation = self.interpolation.q.val();
        self.shading_queue.inlet.data.next = self.reader.words.data.val();
        if self.index.q.val() == 6 {
            self.shading_queue.inlet.data.next = self.shade.val().into();
        }

        self.edge_state.inlet.valid.next = false;
        self.plane_state.inlet.valid.next = false;
        self.test_queue.words.valid.next = false;
        self.shading_queue.inlet.valid.next = false;
        if self.index.q.val() == 0 {
            self.edge_state.inlet.valid.next =
                self.reader.words.valid.val() && !self.for_edges.valid.val();
            self.reader.words.ready.next = !self.for_edges.valid.val();
            self.interpolation.d.next = self.granted.val();
        } else if self.index.q.val() == 1 {
            self.reader.words.ready.next = true;
            self.offset.d.next = self.reader.words.data.val().into();
        } else if self.index.q.val() == 2 {
            self.plane_state.inlet.valid.next =
                self.reader.words.valid.val() && !self.for_planes.valid.val();
            self.reader.words.ready.next = !self.for_planes.valid.val();
        } else if self.index.q.val() < 6 {
            self.test_queue.words.valid.next = self.reader.words.valid.val();
            self.reader.words.ready.next = self.test_queue.words.ready.val();
        } else {
            self.shading_queue.inlet.valid.next = self.reader.words.valid.val();
            self.reader.words.ready.next = self.shading_queue.inlet.ready.val();
        }

        if self.reader.words.valid.val() && self.reader.words.ready.val() {
            self.index.d.next = self.index.q.val() + 1;
            if self.index.q.val() == self.last_word.val() {
                self.index.d.next = 0.into();
            }
        }
        if self.reset.val() {
            self.index.d.next = 0.into();
        }
    }
}

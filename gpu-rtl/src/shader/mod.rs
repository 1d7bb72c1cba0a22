//! From a group's varyings to its colours: texture combiners, fog, sample coverage, the alpha test.
//!
//! ```text
//! states ─────► slots ┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┬┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┄┬┄┄┄┄┄┄┄┄┄┄┐
//!                 │                         ▼                         ▼          ▼
//! questions ──────┼─► visible    lookups ► requester ► texture unit ► combiners ► finish ─► shaded
//!                 │                         ▲                         ▲          ▲
//! varyings ───────┴─► three queues ─────────┴─────────────────────────┴──────────┘
//! ```

mod combine;
mod finish;
mod requests;
mod slots;
mod turns;

use gpu_abi::Profile;

use self::finish::{Finishing, Unfinished, finisher};
use self::requests::{Order, Requester};
use self::slots::{StateSlots, Ticket};
use self::turns::{Combiners, Primary};
use crate::abi::Rgba8;
use crate::links::{Lookup, Question, ReadClient, Shaded, Texels, TextureRequest, Varyings, Word};
use crate::prelude::*;
use crate::relax::{absent_lanes, lookahead};
use crate::texture::TextureUnit;

/// One colour for each lane.
type Colors = [Rgba8; 4];

/// The queues hold 2 to this power of groups: enough to wait out a texture miss.
const QUEUE_BITS: usize = 9;

logic_block! {
    /// Gives each group its final colours. One group a clock, or one in two with two textures. A
    /// hidden group is dropped as it enters.
    ///
    /// Each stage has a queue of its own in block RAM for its part of the varyings, so nothing wide
    /// travels through the texture unit, and a change of state drains nothing.
    pub struct Shader {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        /// A job starts, so texels that were read before may be stale.
        pub start: Signal<In, Bit>,
        /// The words of each block of fragment state, from its `ShadeWord` on.
        pub states: Sink<Word>,
        pub varyings: Sink<Varyings>,
        pub questions: Sink<Question>,
        /// For each textured group that covers something, whether it wants its lookups.
        pub visible: Source<Bit>,
        pub lookups: Sink<Lookup>,
        pub shaded: Source<Shaded>,
        pub memory: ReadClient,
        /// The texture unit waits for memory.
        pub stalled: Signal<Out, Bit>,
        slots: StateSlots,
        /// Varyings wait here while their group is tested.
        unasked: DeepFifo<Varyings, QUEUE_BITS> = DeepFifo::at_most(lookahead(profile))
            .without(&absent_lanes(profile, &["color", "fog"])),
        arrival: Register<Varyings>,
        verdict: Skid<Bit>,
        orders: DeepFifo<Order, QUEUE_BITS>,
        primaries: DeepFifo<Primary, QUEUE_BITS> =
            DeepFifo::default().without(&absent_lanes(profile, &["colors"])),
        distances: DeepFifo<Finishing, QUEUE_BITS> =
            DeepFifo::default().without(&absent_lanes(profile, &["fog"])),
        requester: Requester,
        textures: Box<TextureUnit> = Box::new(TextureUnit::new(profile)),
        combiners: Combiners = Combiners::new(profile),
        finish: Datapath<Unfinished, Shaded> = finisher(profile.lanes()),
        results: Fifo<Shaded, 4>,
        /// Holds a group's slot beside the RAM that it addresses.
        finishing: Register<Finishing>,
        ticket: Signal<Local, Ticket>,
        takes: Signal<Local, Bit>,
        enters: Signal<Local, Bit>,
    }

    /// A shader for this profile's lanes.
    pub fn new(profile: Profile);
}

impl Logic for Shader {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, slots, orders, primaries, distances, finishing);
        clock!(self, clock, requester, textures, combiners, finish, results);
        clock!(self, clock, unasked, arrival, verdict);
        self.unasked.reset.next = self.reset.val();
        self.arrival.reset.next = self.reset.val();
        self.verdict.reset.next = self.reset.val();
        self.slots.reset.next = self.reset.val();
        self.orders.reset.next = self.reset.val();
        self.primaries.reset.next = self.reset.val();
        self.distances.reset.next = self.reset.val();
        self.requester.reset.next = self.reset.val();
        self.textures.reset.next = self.reset.val();
        self.combiners.reset.next = self.reset.val();
        self.finishing.reset.next = self.reset.val();
        self.finish.reset.next = self.reset.val();
        self.results.reset.next = self.reset.val();

        // A group is taken once its state and its question have come.
        Sink::<Word>::link(&mut self.states, &mut self.slots.words);
        Sink::<Varyings>::link(&mut self.varyings, &mut self.unasked.inlet);
        Source::<Varyings>::join(&mut self.unasked.outlet, &mut self.arrival.inlet);
        self.slots.new_state.next = self.arrival.outlet.data.val().new_state;
        self.slots.visible.next = self.questions.data.val().wanted.any();
        self.ticket.next = self.slots.tickets.data.val();
        self.takes.next = self.arrival.outlet.valid.val()
            && self.questions.valid.val()
            && self.slots.tickets.valid.val()
            && self.verdict.inlet.ready.val()
            && self.orders.inlet.ready.val()
            && self.primaries.inlet.ready.val()
            && self.distances.inlet.ready.val();
        self.arrival.outlet.ready.next = self.takes.val();
        self.questions.ready.next = self.takes.val();
        self.slots.tickets.ready.next = self.takes.val();
        self.verdict.inlet.valid.next =
            self.takes.val() && self.arrival.outlet.data.val().covers && self.slots.textured.val();
        self.verdict.inlet.data.next = self.slots.visible.val();
        Source::<Bit>::link(&mut self.visible, &mut self.verdict.outlet);

        self.enters.next = self.takes.val() && self.questions.data.val().answered;
        self.orders.inlet.valid.next = self.takes.val() && self.ticket.val().textured;
        self.orders.inlet.data.next.slot = self.ticket.val().slot;
        self.orders.inlet.data.next.twice = self.ticket.val().twice;
        self.orders.inlet.data.next.wanted = self.questions.data.val().wanted;
        self.primaries.inlet.valid.next = self.enters.val();
        self.primaries.inlet.data.next.ticket = self.ticket.val();
        self.primaries.inlet.data.next.colors = self.arrival.outlet.data.val().color;
        self.distances.inlet.valid.next = self.enters.val();
        self.distances.inlet.data.next.slot = self.ticket.val().slot;
        self.distances.inlet.data.next.fog = self.arrival.outlet.data.val().fog;

        Source::<Order>::join(&mut self.orders.outlet, &mut self.requester.orders);
        Sink::<Lookup>::link(&mut self.lookups, &mut self.requester.lookups);
        self.slots.sampled_unit.next = self.requester.unit.val();
        self.requester.sampler.next = self.slots.sampler.val();
        Source::<TextureRequest>::join(&mut self.requester.requests, &mut self.textures.requests);
        ReadClient::link(&mut self.memory, &mut self.textures.memory);
        self.textures.forget.next = self.start.val();
        self.stalled.next = self.textures.stalled.val();

        Source::<Primary>::join(&mut self.primaries.outlet, &mut self.combiners.primaries);
        Source::<Texels>::join(&mut self.textures.texels, &mut self.combiners.texels);
        self.slots.combined_unit.next = self.combiners.unit.val();
        self.combiners.combiner.next = self.slots.combiner.val();
        self.combiners.constant.next = self.slots.constant.val();

        Source::<Finishing>::join(&mut self.distances.outlet, &mut self.finishing.inlet);
        self.slots.oldest.next = self.finishing.outlet.data.val().slot;
        self.slots.oldest_known.next = self.finishing.outlet.valid.val();
        self.finish.inlet.valid.next =
            self.combiners.outlet.valid.val() && self.finishing.outlet.valid.val();
        self.finish.inlet.data.next.colors = self.combiners.outlet.data.val().colors;
        self.finish.inlet.data.next.fog = self.finishing.outlet.data.val().fog;
        self.finish.inlet.data.next.state = self.slots.shade.val();
        self.combiners.outlet.ready.next =
            self.finish.inlet.ready.val() && self.finishing.outlet.valid.val();
        self.finishing.outlet.ready.next =
            self.finish.inlet.ready.val() && self.combiners.outlet.valid.val();
        Source::<Shaded>::join(&mut self.finish.outlet, &mut self.results.inlet);
        Source::<Shaded>::link(&mut self.shaded, &mut self.results.outlet);
    }
}

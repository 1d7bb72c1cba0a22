//! Vertex fetch: from an index to a vertex's attributes in floating point.

mod coalescer;
mod components;
mod convert;

use gpu_abi::Profile;

use self::coalescer::{Coalescer, Pickup};
use self::components::{Component, ComponentLister, Located};
use self::convert::{Delivery, convert};
use super::items::InputVertex;
use super::state::{StateTable, StateWrite};
use crate::abi::State;
use crate::links::{Burst, ReadClient, Reader};
use crate::prelude::*;
use crate::relax::is_relaxed;

logic_block! {
    /// Fetches vertices, one component a clock: six clocks for a position and a normal.
    ///
    /// It asks for about ten vertices ahead, so memory's latency costs nothing.
    pub struct VertexFetch {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub set: Signal<In, StateWrite>,
        pub indices: Sink<Bits<32>>,
        pub vertices: Source<InputVertex>,
        pub memory: ReadClient,
        lister: ComponentLister,
        coalescer: Coalescer = Coalescer::new(profile),
        reader: Reader<5>,
        next_pickup: Register<Pickup>,
        constants: StateTable<Bits<32>, 5> = StateTable::new(State::AttributeConstant),
        convert: Datapath<Delivery, InputVertex> = convert(profile),
        converted: Turnstile<InputVertex> = Turnstile::new(is_relaxed(profile)),
        /// Lets the next vertex gather while this one is being transformed.
        gathered: Register<InputVertex>,
        pickup: Signal<Local, Pickup>,
        component: Signal<Local, Component>,
        attribute: Signal<Local, Bits<5>>,
    }
    pub fn new(profile: Profile);
}

impl Logic for VertexFetch {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clock,
            lister,
            coalescer,
            reader,
            next_pickup,
            constants,
            convert,
            converted,
            gathered
        );
        self.lister.reset.next = self.reset.val();
        self.coalescer.reset.next = self.reset.val();
        self.reader.reset.next = self.reset.val();
        self.next_pickup.reset.next = self.reset.val();
        self.convert.reset.next = self.reset.val();
        self.converted.reset.next = self.reset.val();
        self.gathered.reset.next = self.reset.val();
        self.lister.set.next = self.set.val();
        self.constants.set.next = self.set.val();

        Sink::<Bits<32>>::link(&mut self.indices, &mut self.lister.indices);
        Source::<Located>::join(&mut self.lister.outlet, &mut self.coalescer.inlet);
        Source::<Burst>::join(&mut self.coalescer.bursts, &mut self.reader.bursts);
        ReadClient::link(&mut self.memory, &mut self.reader.memory);
        Source::<Pickup>::join(&mut self.coalescer.pickups, &mut self.next_pickup.inlet);

        self.pickup.next = self.next_pickup.outlet.data.val();
        self.component.next = self.pickup.val().component;
        self.attribute.next = self.component.val().attribute.into();
        self.constants.index.next =
            (self.attribute.val() << 2) | bit_cast::<5, 2>(self.component.val().place);
        self.convert.inlet.valid.next = self.next_pickup.outlet.valid.val()
            && (!self.pickup.val().new_word || self.reader.words.valid.val());
        self.convert.inlet.data.next.pickup = self.pickup.val();
        self.convert.inlet.data.next.word = self.reader.words.data.val();
        self.convert.inlet.data.next.constant = self.constants.value.val();
        self.next_pickup.outlet.ready.next =
            self.convert.inlet.valid.val() && self.convert.inlet.ready.val();
        self.reader.words.ready.next =
            self.next_pickup.outlet.ready.val() && self.pickup.val().new_word;

        Source::<InputVertex>::join(&mut self.convert.outlet, &mut self.converted.inlet);
        Source::<InputVertex>::join(&mut self.converted.outlet, &mut self.gathered.inlet);
        Source::<InputVertex>::link(&mut self.vertices, &mut self.gathered.outlet);
    }
}

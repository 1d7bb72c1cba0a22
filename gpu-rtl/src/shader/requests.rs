//! Asks the texture unit for the texels that groups still want.

use super::slots::{Slot, Unit};
use crate::abi::Sampler;
use crate::links::{Lookup, TextureRequest};
use crate::prelude::*;

payload! {
    /// A group that wants texels.
    pub struct Order {
        slot: Slot,
        /// It has two lookups.
        twice: Bit,
        wanted: Bits<4>,
    }
}

/// Pairs each lookup with its sampler and with the lanes that passed the early tests. One a clock.
#[derive(Default, LogicBlock)]
pub struct Requester {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub orders: Sink<Order>,
    pub lookups: Sink<Lookup>,
    pub unit: Signal<Out, Unit>,
    pub sampler: Signal<In, Sampler>,
    pub requests: Source<TextureRequest>,
    order: Register<Order>,
    each_unit: Repeat<Order, 1>,
    /// Keeps the texture unit's stalls off the mapper.
    outgoing: Fifo<TextureRequest, 1>,
}

impl Logic for Requester {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, order, each_unit, outgoing);
        self.order.reset.next = self.reset.val();
        self.each_unit.reset.next = self.reset.val();
        self.outgoing.reset.next = self.reset.val();
        Sink::<Order>::link(&mut self.orders, &mut self.order.inlet);
        Source::<Order>::join(&mut self.order.outlet, &mut self.each_unit.inlet);
        Source::<TextureRequest>::link(&mut self.requests, &mut self.outgoing.outlet);

        self.each_unit.last_step.next = self.order.outlet.data.val().twice.into();
        self.unit.next.slot = self.order.outlet.data.val().slot;
        self.unit.next.second = self.each_unit.step.val().any();

        self.outgoing.inlet.valid.next =
            self.each_unit.outlet.valid.val() && self.lookups.valid.val();
        self.outgoing.inlet.data.next.sampler = self.sampler.val();
        self.outgoing.inlet.data.next.lookup = self.lookups.data.val();
        self.outgoing.inlet.data.next.wanted = self.order.outlet.data.val().wanted;
        self.lookups.ready.next =
            self.each_unit.outlet.valid.val() && self.outgoing.inlet.ready.val();
        self.each_unit.outlet.ready.next =
            self.lookups.valid.val() && self.outgoing.inlet.ready.val();
    }
}

//! Queues.

use crate::prelude::*;

/// The pointers and flags of a ring of 2^`A` entries. Push only while there is `room`, and pop
/// only while there is `any`.
#[derive(LogicBlock)]
pub struct Ring<const A: usize> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub push: Signal<In, Bit>,
    pub pop: Signal<In, Bit>,
    pub back: Signal<Out, Bits<A>>,
    pub front: Signal<Out, Bits<A>>,
    pub any: Signal<Out, Bit>,
    pub room: Signal<Out, Bit>,
    last_entry: Constant<Bits<A>>,
    pushed: DFF<Bits<A>>,
    popped: DFF<Bits<A>>,
    occupied: DFF<Bit>,
    full: DFF<Bit>,
    after_back: Signal<Local, Bits<A>>,
    after_front: Signal<Local, Bits<A>>,
}

impl<const A: usize> Ring<A> {
    /// Uses only the first 2^`order` entries.
    fn shortened(order: usize) -> Self {
        Self {
            clock: Default::default(),
            reset: Default::default(),
            push: Default::default(),
            pop: Default::default(),
            back: Default::default(),
            front: Default::default(),
            any: Default::default(),
            room: Default::default(),
            last_entry: Constant::new(bits((1 << order) - 1)),
            pushed: Default::default(),
            popped: Default::default(),
            occupied: Default::default(),
            full: Default::default(),
            after_back: Default::default(),
            after_front: Default::default(),
        }
    }
}

impl<const A: usize> Default for Ring<A> {
    fn default() -> Self {
        Self::shortened(A)
    }
}

impl<const A: usize> Logic for Ring<A> {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, pushed, popped, occupied, full);
        self.back.next = self.pushed.q.val();
        self.front.next = self.popped.q.val();
        self.any.next = self.occupied.q.val();
        self.room.next = !self.full.q.val();
        self.after_back.next = (self.pushed.q.val() + 1) & self.last_entry.val();
        self.after_front.next = (self.popped.q.val() + 1) & self.last_entry.val();
        if self.push.val() {
            self.pushed.d.next = self.after_back.val();
        }
        if self.pop.val() {
            self.popped.d.next = self.after_front.val();
        }
        if self.push.val() && !self.pop.val() {
            self.occupied.d.next = true;
            self.full.d.next = self.after_back.val() == self.popped.q.val();
        }
        if self.pop.val() && !self.push.val() {
            self.occupied.d.next = self.after_front.val() != self.pushed.q.val();
            self.full.d.next = false;
        }
        if self.reset.val() {
            self.pushed.d.next = 0.into();
            self.popped.d.next = 0.into();
            self.occupied.d.next = false;
            self.full.d.next = false;
        }
    }
}

/// A queue of 2^`A` items in LUT RAM, for `A` up to 5. One item a clock, one clock late.
///
/// `valid` and `ready` both come straight from registers; `data` comes through the RAM.
#[derive(Default, LogicBlock)]
pub struct Fifo<T: Synth, const A: usize> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub inlet: Sink<T>,
    pub outlet: Source<T>,
    ring: Ring<A>,
    items: LutRam<T, A>,
}

impl<T: Synth, const A: usize> Logic for Fifo<T, A> {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, ring, items);
        self.ring.reset.next = self.reset.val();

        self.inlet.ready.next = self.ring.room.val();
        self.ring.push.next = self.inlet.valid.val() && self.ring.room.val();
        self.items.write.next = self.inlet.valid.val() && self.ring.room.val();
        self.items.write_address.next = self.ring.back.val();
        self.items.write_data.next = self.inlet.data.val();

        self.outlet.valid.next = self.ring.any.val();
        self.ring.pop.next = self.ring.any.val() && self.outlet.ready.val();
        self.items.read_address.next = self.ring.front.val();
        self.outlet.data.next = self.items.read_data.val();
    }
}

/// A queue of 2^`A` + 1 items in a [`Ram`]. One item a clock, two clocks late.
#[derive(Default, LogicBlock)]
pub struct DeepFifo<T: Synth, const A: usize> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub inlet: Sink<T>,
    pub outlet: Source<T>,
    /// It holds no item, not even one that is still on its way to the output.
    pub idle: Signal<Out, Bit>,
    ring: Ring<A>,
    items: Ram<T, A>,
    offering: DFF<Bit>,
    refill: Signal<Local, Bit>,
}

impl<T: Synth, const A: usize> DeepFifo<T, A> {
    /// Holds no more than 2^`order` + 1 items.
    pub fn at_most(order: usize) -> Self {
        Self {
            ring: Ring::shortened(order.min(A)),
            items: Ram::shortened(order.min(A)),
            ..Self::default()
        }
    }
}

impl<T: Synth + Payload, const A: usize> DeepFifo<T, A> {
    /// See [`Ram::without`].
    pub fn without(self, fields: &[String]) -> Self {
        Self {
            items: self.items.without(fields),
            ..self
        }
    }
}

impl<T: Synth, const A: usize> Logic for DeepFifo<T, A> {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, offering);
        clock!(self, clock, ring, items);
        self.ring.reset.next = self.reset.val();
        self.idle.next = !self.ring.any.val() && !self.offering.q.val();

        self.inlet.ready.next = self.ring.room.val();
        self.ring.push.next = self.inlet.valid.val() && self.ring.room.val();
        self.items.write.next = self.inlet.valid.val() && self.ring.room.val();
        self.items.write_address.next = self.ring.back.val();
        self.items.write_data.next = self.inlet.data.val();

        self.refill.next = !self.offering.q.val() || self.outlet.ready.val();
        self.ring.pop.next = self.refill.val() && self.ring.any.val();
        self.items.read.next = self.refill.val() && self.ring.any.val();
        self.items.read_address.next = self.ring.front.val();
        self.outlet.valid.next = self.offering.q.val();
        self.outlet.data.next = self.items.read_data.val();
        if self.refill.val() {
            self.offering.d.next = self.ring.any.val();
        }
        if self.reset.val() {
            self.offering.d.next = false;
        }
    }
}

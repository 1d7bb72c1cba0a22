//! Gathers neighbouring components into bursts.

use gpu_abi::Profile;

use super::components::{Component, Located};
use crate::abi::ComponentType;
use crate::links::Burst;
use crate::prelude::*;
use crate::relax::lookahead;

payload! {
    /// Says where to find a component among the words that come back.
    pub struct Pickup {
        component: Component,
        /// Its byte in its word.
        offset: Bits<3>,
        /// Its word is the next one, not the previous component's.
        new_word: Bit,
    }
}

logic_block! {
    /// Asks for the words that components lie in, in as few bursts as it can. One component a clock.
    ///
    /// An interleaved vertex takes one request, and consecutive ones can share it. A burst is sent as
    /// soon as a clock passes in which it does not grow.
    pub struct Coalescer {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub inlet: Sink<Located>,
        pub pickups: Source<Pickup>,
        pub bursts: Source<Burst>,
        /// Pickups wait here while their words are on the way.
        waiting: DeepFifo<Pickup, 6> = DeepFifo::at_most(lookahead(profile)),
        open: DFF<Bit>,
        growing: DFF<Burst>,
        offering: DFF<Bit>,
        offered: DFF<Burst>,
        component: Signal<Local, Component>,
        address: Signal<Local, Bits<32>>,
        new_word: Signal<Local, Bit>,
        starts_burst: Signal<Local, Bit>,
        may_take: Signal<Local, Bit>,
        takes: Signal<Local, Bit>,
    }

    pub fn new(profile: Profile);
}

impl Logic for Coalescer {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, open, growing, offering, offered);
        clock!(self, clock, waiting);
        self.waiting.reset.next = self.reset.val();
        Source::<Pickup>::link(&mut self.pickups, &mut self.waiting.outlet);

        self.component.next = self.inlet.data.val().component;
        self.address.next = self.inlet.data.val().address;
        self.new_word.next = self.component.val().kind != ComponentType::Constant
            && !(self.open.q.val() && self.inlet.data.val().same_word);
        self.starts_burst.next =
            self.new_word.val() && !(self.open.q.val() && self.inlet.data.val().next_word);
        self.may_take.next =
            !(self.starts_burst.val() && self.open.q.val() && self.offering.q.val());
        self.inlet.ready.next = self.may_take.val() && self.waiting.inlet.ready.val();
        self.takes.next = self.inlet.valid.val() && self.inlet.ready.val();

        self.waiting.inlet.valid.next = self.inlet.valid.val() && self.may_take.val();
        self.waiting.inlet.data.next.component = self.component.val();
        self.waiting.inlet.data.next.offset = self.address.val().get_bits::<3>(0);
        self.waiting.inlet.data.next.new_word = self.new_word.val();

        self.bursts.valid.next = self.offering.q.val();
        self.bursts.data.next = self.offered.q.val();
        if self.offering.q.val() {
            self.offering.d.next = !self.bursts.ready.val();
        } else {
            self.offered.d.next = self.growing.q.val();
            if !self.takes.val() || self.starts_burst.val() {
                self.offering.d.next = self.open.q.val();
                self.open.d.next = false;
            }
        }

        if self.takes.val() && self.starts_burst.val() {
            self.open.d.next = true;
            self.growing.d.next.address = (self.address.val() >> 3) << 3;
            self.growing.d.next.last_word = 0.into();
        } else if self.takes.val() && self.new_word.val() {
            self.growing.d.next.last_word = self.growing.q.val().last_word + 1;
        }
        if self.reset.val() {
            self.open.d.next = false;
            self.offering.d.next = false;
        }
    }
}

//! The binner's write port.

use gpu_abi::Profile;

use crate::links::{WriteBeat, WriteClient};
use crate::prelude::*;
use crate::relax::is_relaxed;

logic_block! {
    /// Registers beats on their way to memory, and counts the bursts that are not yet acknowledged.
    pub struct BinWrites {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub inlet: Sink<WriteBeat>,
        pub memory: WriteClient,
        /// Everything that it has taken is in memory.
        pub settled: Signal<Out, Bit>,
        out: Register<WriteBeat>,
        port: Turnstile<WriteBeat> = Turnstile::new(is_relaxed(profile)),
        unacknowledged: DFF<Bits<6>>,
        sent: Signal<Local, Bit>,
    }

    pub fn new(profile: Profile);
}

impl Logic for BinWrites {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, unacknowledged);
        clock!(self, clock, out, port);
        self.port.reset.next = self.reset.val();
        self.out.reset.next = self.reset.val();
        Sink::<WriteBeat>::link(&mut self.inlet, &mut self.out.inlet);
        Source::<WriteBeat>::join(&mut self.out.outlet, &mut self.port.inlet);
        self.memory.beats.valid.next = self.port.outlet.valid.val();
        self.memory.beats.data.next = self.port.outlet.data.val();
        self.port.outlet.ready.next = self.memory.beats.ready.val();

        self.settled.next = !self.out.outlet.valid.val() && !self.unacknowledged.q.val().any();
        self.sent.next = self.port.outlet.valid.val()
            && self.memory.beats.ready.val()
            && self.out.outlet.data.val().last;
        if self.sent.val() && !self.memory.acknowledged.val() {
            self.unacknowledged.d.next = self.unacknowledged.q.val() + 1;
        } else if !self.sent.val() && self.memory.acknowledged.val() {
            self.unacknowledged.d.next = self.unacknowledged.q.val() - 1;
        }
        if self.reset.val() {
            self.unacknowledged.d.next = 0.into();
        }
    }
}

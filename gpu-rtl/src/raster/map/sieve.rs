//! Drops the hidden groups of each quad.

use gpu_abi::Profile;

use crate::prelude::*;
use crate::raster::{Footprint, Portion};
use crate::relax::lookahead;

logic_block! {
    /// Gathers each quad's visible groups, one group a clock, and drops a quad that has none.
    ///
    /// The survivors wait in a queue, so the mapper works through a visible stretch while the tests
    /// work through a hidden one.
    pub struct Sieve {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub portions: Sink<Portion>,
        /// One for each portion that covers something.
        pub visible: Sink<Bit>,
        pub footprints: Source<Footprint>,
        portion: Register<Portion>,
        verdicts: Fifo<Bit, 2>,
        survivors: DeepFifo<Footprint, 8> = DeepFifo::at_most(lookahead(profile)),
        /// The visible pixels of the quad's earlier groups.
        earlier: DFF<Bits<4>>,
        part: Signal<Local, Footprint>,
        quad: Signal<Local, Footprint>,
        takes: Signal<Local, Bit>,
    }

    pub fn new(profile: Profile);
}

impl Logic for Sieve {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, earlier);
        clock!(self, clock, portion, verdicts, survivors);
        self.portion.reset.next = self.reset.val();
        self.verdicts.reset.next = self.reset.val();
        self.survivors.reset.next = self.reset.val();
        Sink::<Portion>::link(&mut self.portions, &mut self.portion.inlet);
        Sink::<Bit>::link(&mut self.visible, &mut self.verdicts.inlet);
        Source::<Footprint>::link(&mut self.footprints, &mut self.survivors.outlet);

        self.part.next = self.portion.outlet.data.val().footprint;
        self.takes.next = self.portion.outlet.valid.val()
            && self.survivors.inlet.ready.val()
            && (self.verdicts.outlet.valid.val() || !self.part.val().covered.any());
        self.portion.outlet.ready.next = self.takes.val();
        self.verdicts.outlet.ready.next = self.takes.val() && self.part.val().covered.any();

        self.quad.next = self.part.val();
        self.quad.next.covered = self.earlier.q.val();
        if self.verdicts.outlet.valid.val() && self.verdicts.outlet.data.val() {
            self.quad.next.covered = self.earlier.q.val() | self.part.val().covered;
        }
        // A triangle's last quad frees its planes, so that one always stays.
        self.survivors.inlet.valid.next = self.takes.val()
            && self.portion.outlet.data.val().ends_quad
            && (self.quad.val().covered.any() || self.quad.val().last);
        self.survivors.inlet.data.next = self.quad.val();

        if self.takes.val() {
            self.earlier.d.next = self.quad.val().covered;
        }
        if self.reset.val() || (self.takes.val() && self.portion.outlet.data.val().ends_quad) {
            self.earlier.d.next = 0.into();
        }
    }
}

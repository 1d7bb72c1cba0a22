//! Cuts the path of `ready` with one flip-flop.

use crate::prelude::*;

/// Tells its source a clock late that an item has been taken. One item in two clocks.
///
/// `valid` and `data` pass through, as the source holds them anyway.
#[derive(LogicBlock)]
pub struct Turnstile<T: Synth> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub inlet: Sink<T>,
    pub outlet: Source<T>,
    engaged: Constant<Bit>,
    taken: DFF<Bit>,
}

impl<T: Synth> Turnstile<T> {
    /// Unless it is `engaged`, it is only wires, and passes an item a clock.
    pub fn new(engaged: bool) -> Self {
        Self {
            clock: Default::default(),
            reset: Default::default(),
            inlet: Default::default(),
            outlet: Default::default(),
            engaged: Constant::new(engaged),
            taken: Default::default(),
        }
    }
}

impl<T: Synth> Logic for Turnstile<T> {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, taken);
        self.outlet.data.next = self.inlet.data.val();
        if self.engaged.val() {
            self.outlet.valid.next = self.inlet.valid.val() && !self.taken.q.val();
            self.inlet.ready.next = self.taken.q.val();
        } else {
            self.outlet.valid.next = self.inlet.valid.val();
            self.inlet.ready.next = self.outlet.ready.val();
        }
        self.taken.d.next = self.outlet.valid.val() && self.outlet.ready.val() && !self.reset.val();
    }
}

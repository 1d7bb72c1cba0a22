//! One-item buffers that cut a stream's timing paths.

use crate::prelude::*;

/// Registers `valid` and `data`. One item a clock, one clock late; `ready` still passes through.
#[derive(Default, LogicBlock)]
pub struct Register<T: Synth> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub inlet: Sink<T>,
    pub outlet: Source<T>,
    full: DFF<Bit>,
    item: DFF<T>,
}

impl<T: Synth> Logic for Register<T> {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, full, item);
        self.outlet.valid.next = self.full.q.val();
        self.outlet.data.next = self.item.q.val();
        self.inlet.ready.next = !self.full.q.val() || self.outlet.ready.val();
        if self.inlet.ready.val() {
            self.full.d.next = self.inlet.valid.val();
            self.item.d.next = self.inlet.data.val();
        }
        if self.reset.val() {
            self.full.d.next = false;
        }
    }
}

/// Registers `valid`, `data` and `ready` with no LUT for the data. One item in two clocks, one
/// clock late.
#[derive(Default, LogicBlock)]
pub struct Mailbox<T: Synth> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub inlet: Sink<T>,
    pub outlet: Source<T>,
    full: DFF<Bit>,
    item: DFF<T>,
}

impl<T: Synth> Logic for Mailbox<T> {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, full, item);
        self.outlet.valid.next = self.full.q.val();
        self.outlet.data.next = self.item.q.val();
        self.inlet.ready.next = !self.full.q.val();
        self.full.d.next = !self.outlet.ready.val();
        if !self.full.q.val() {
            self.full.d.next = self.inlet.valid.val();
            self.item.d.next = self.inlet.data.val();
        }
        if self.reset.val() {
            self.full.d.next = false;
        }
    }
}

/// Registers `valid`, `data` and `ready`. One item a clock, one clock late.
///
/// A spare register catches the item that arrives as the output stalls, at a LUT for each bit.
#[derive(LogicBlock)]
pub struct Skid<T: Synth> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub inlet: Sink<T>,
    pub outlet: Source<T>,
    full: DFF<Bit>,
    item: DFF<T>,
    spare_full: DFF<Bit>,
    spare: DFF<T>,
    halves_rate: Constant<Bit>,
}

impl<T: Synth> Skid<T> {
    /// Where `halves_rate` holds, it has no spare and works like a [`Mailbox`].
    pub fn new(halves_rate: bool) -> Self {
        Self {
            clock: Default::default(),
            reset: Default::default(),
            inlet: Default::default(),
            outlet: Default::default(),
            full: Default::default(),
            item: Default::default(),
            spare_full: Default::default(),
            spare: Default::default(),
            halves_rate: Constant::new(halves_rate),
        }
    }
}

impl<T: Synth> Default for Skid<T> {
    fn default() -> Self {
        Self::new(false)
    }
}

impl<T: Synth> Logic for Skid<T> {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, full, item, spare_full, spare);
        self.outlet.valid.next = self.full.q.val();
        self.outlet.data.next = self.item.q.val();
        self.inlet.ready.next = !self.spare_full.q.val();
        if !self.spare_full.q.val() {
            self.spare_full.d.next = self.inlet.valid.val();
            self.spare.d.next = self.inlet.data.val();
        }
        if !self.full.q.val() || self.outlet.ready.val() {
            self.full.d.next = self.spare_full.q.val() || self.inlet.valid.val();
            self.item.d.next = self.inlet.data.val();
            if self.spare_full.q.val() {
                self.item.d.next = self.spare.q.val();
            }
            self.spare_full.d.next = false;
        }
        if self.halves_rate.val() {
            self.inlet.ready.next = !self.full.q.val();
            self.full.d.next = !self.outlet.ready.val();
            self.item.d.next = self.item.q.val();
            if !self.full.q.val() {
                self.full.d.next = self.inlet.valid.val();
                self.item.d.next = self.inlet.data.val();
            }
        }
        if self.reset.val() {
            self.full.d.next = false;
            self.spare_full.d.next = false;
        }
    }
}

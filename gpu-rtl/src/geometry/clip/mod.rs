//! Clipping at the near and far planes, the guard band and the user's plane.

mod classify;
mod cutter;
mod divider;
mod polygon;
mod pool;
mod sequencer;
mod terms;

use self::classify::{Classified, ClipSettings, classify};
use self::cutter::Cutter;
use self::pool::Pool;
use self::sequencer::{ClipSequencer, Pooled};
use super::control::ControlState;
use super::items::{ClipCorner, Figure};
use super::state::StateWrite;
use crate::prelude::*;

payload! {
    /// Where a slice belongs.
    struct Heading {
        part: Bits<2>,
        corner: Bits<2>,
        figure: Figure,
    }
}

logic_block! {
    /// Passes primitives that lie inside, and drops those that lie outside.
    ///
    /// A triangle takes 3 clocks, 6 with two slices and 9 with three. One that crosses a plane
    /// takes up to 450 with one slice, and leaves as a fan. Every vertex goes through one small
    /// pool, so both kinds leave by the same path. Flat shading happens here too, before any cut.
    pub struct Clipper {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub set: Signal<In, StateWrite>,
        pub inlet: Sink<ClipCorner>,
        pub outlet: Source<ClipCorner>,
        pub idle: Signal<Out, Bit>,
        control: ControlState,
        classify: Datapath<ClipCorner, Classified, ClipSettings> = classify(),
        pool: Pool,
        /// As deep as the pool has rows.
        waiting: Fifo<Pooled, 3>,
        sequencer: ClipSequencer,
        cutter: Cutter,
        each_part: Repeat<Bits<2>, 2>,
        /// Keeps step with the pool, which has the slice.
        out: Register<Heading>,
        arrived: Signal<Local, ClipCorner>,
        takes: Signal<Local, Bit>,
    }
}

impl Logic for Clipper {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, control, classify, pool, waiting, sequencer, cutter, each_part, out
        );
        self.control.set.next = self.set.val();
        self.classify.reset.next = self.reset.val();
        self.pool.reset.next = self.reset.val();
        self.waiting.reset.next = self.reset.val();
        self.sequencer.reset.next = self.reset.val();
        self.cutter.reset.next = self.reset.val();
        self.each_part.reset.next = self.reset.val();
        self.out.reset.next = self.reset.val();
        self.classify.settings.next.control = self.control.value.val();
        self.classify.settings.next.last_part = self.control.last_part.val();
        self.pool.last_part.next = self.control.last_part.val();
        self.sequencer.user_plane.next = self.control.value.val().clip_plane;
        self.cutter.guard_band.next = self.control.value.val().guard_band;
        self.cutter.last_part.next = self.control.last_part.val();
        self.each_part.last_step.next = self.control.last_part.val();

        Sink::<ClipCorner>::link(&mut self.inlet, &mut self.classify.inlet);
        self.arrived.next = self.classify.outlet.data.val().item;
        self.classify.outlet.ready.next = self.pool.has_room.val() && !self.cutter.made.val();
        self.takes.next =
            self.classify.outlet.valid.val() && self.pool.has_room.val() && !self.cutter.made.val();
        self.pool.write_arrived.next = self.takes.val();
        self.pool.arrived.next = self.arrived.val();
        self.pool.keep.next = self.takes.val() && self.classify.outlet.data.val().completes;
        self.waiting.inlet.valid.next =
            self.takes.val() && self.classify.outlet.data.val().completes;
        self.waiting.inlet.data.next.figure = self.arrived.val().figure;
        self.waiting.inlet.data.next.crosses = self.classify.outlet.data.val().crosses;
        Source::<Pooled>::join(&mut self.waiting.outlet, &mut self.sequencer.pooled);
        self.pool.retire.next = self.sequencer.pooled.ready.val();

        // The cutter must not read while a slice still waits on the pool's output.
        self.cutter.orders.valid.next =
            self.sequencer.orders.valid.val() && !self.out.outlet.valid.val();
        self.cutter.orders.data.next = self.sequencer.orders.data.val();
        self.sequencer.orders.ready.next = self.cutter.orders.ready.val();
        self.pool.read.next = self.out.inlet.ready.val();
        self.pool.index.next = self.sequencer.reading.val();
        // Each of the two rests at 0 while the other works.
        self.pool.part.next = self.cutter.wants_part.val() | self.each_part.step.val();
        self.cutter.slice.next = self.pool.slice.val();
        self.cutter.plane.next = self.sequencer.plane.val();
        self.sequencer.wants_outer.next = self.cutter.wants_outer.val();
        self.sequencer.answered.next = self.cutter.answered.val();
        self.sequencer.outside.next = self.cutter.outside.val();
        self.sequencer.cutter_idle.next = self.cutter.idle.val();
        self.pool.write_cut.next = self.cutter.made.val();
        self.pool.cut_number.next = self.sequencer.cut_number.val();
        self.pool.cut_part.next = self.cutter.new_part.val();
        self.pool.cut.next = self.cutter.new_slice.val();

        Source::<Bits<2>>::join(&mut self.sequencer.corners, &mut self.each_part.inlet);
        self.out.inlet.valid.next = self.each_part.outlet.valid.val();
        self.out.inlet.data.next.part = self.each_part.step.val();
        self.out.inlet.data.next.corner = self.each_part.outlet.data.val();
        self.out.inlet.data.next.figure = self.waiting.outlet.data.val().figure;
        self.each_part.outlet.ready.next = self.out.inlet.ready.val();
        self.outlet.valid.next = self.out.outlet.valid.val();
        self.outlet.data.next.part = self.out.outlet.data.val().part;
        self.outlet.data.next.corner = self.out.outlet.data.val().corner;
        self.outlet.data.next.figure = self.out.outlet.data.val().figure;
        self.outlet.data.next.slice = self.pool.slice.val();
        self.out.outlet.ready.next = self.outlet.ready.val();

        self.idle.next = self.classify.idle.val()
            && !self.waiting.outlet.valid.val()
            && !self.outlet.valid.val();
    }
}

//! The back half of the post-transform cache: holds the vertices.

use super::tags::{CachedCorner, ENTRY_BITS};
use crate::geometry::items::{ClipCorner, Slice};
use crate::prelude::*;

payload! {
    /// One slice of a corner. Its `entry` is the slice's own.
    struct CachedSlice {
        corner: CachedCorner,
        part: Bits<2>,
    }
}

logic_block! {
    /// Gives each corner its vertex, one slice a clock.
    ///
    /// A miss fills its entry only when its turn comes, so no earlier corner can lose its vertex.
    pub struct CacheStore {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub last_part: Signal<In, Bits<2>>,
        pub corners: Sink<CachedCorner>,
        pub vertices: Sink<Slice>,
        pub outlet: Source<ClipCorner>,
        pub idle: Signal<Out, Bit>,
        half: Constant<Bits<ENTRY_BITS>> = Constant::new(bits(1 << (ENTRY_BITS - 1))),
        entries: Ram<Slice, ENTRY_BITS>,
        each_part: Repeat<CachedCorner, 2>,
        next_up: Register<CachedSlice>,
        filled: Register<CachedSlice>,
        read_out: Register<CachedSlice>,
        /// `next_up` has the entry of the slice before it. That is found a clock early, since the
        /// vertex engine's `ready` hangs on it.
        repeats: DFF<Bit>,
        previous: Signal<Local, CachedCorner>,
        arriving: Signal<Local, CachedCorner>,
        to_fill: Signal<Local, CachedCorner>,
        to_read: Signal<Local, CachedCorner>,
        leaving: Signal<Local, CachedCorner>,
        may_fill: Signal<Local, Bit>,
    }
}

impl Logic for CacheStore {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, repeats);
        clock!(self, clock, entries, each_part, next_up, filled, read_out);
        self.each_part.reset.next = self.reset.val();
        self.next_up.reset.next = self.reset.val();
        self.filled.reset.next = self.reset.val();
        self.read_out.reset.next = self.reset.val();
        self.idle.next = !self.next_up.outlet.valid.val()
            && !self.filled.outlet.valid.val()
            && !self.read_out.outlet.valid.val();

        // Later slices lie in the parts of the RAM that the tags then leave alone.
        Sink::<CachedCorner>::link(&mut self.corners, &mut self.each_part.inlet);
        self.each_part.last_step.next = self.last_part.val();
        self.arriving.next = self.each_part.outlet.data.val();
        if self.each_part.step.val() == 1 {
            self.arriving.next.entry = self.each_part.outlet.data.val().entry | self.half.val();
        } else if self.each_part.step.val() == 2 {
            self.arriving.next.entry =
                self.each_part.outlet.data.val().entry | (self.half.val() >> 1);
        }
        self.next_up.inlet.valid.next = self.each_part.outlet.valid.val();
        self.next_up.inlet.data.next.corner = self.arriving.val();
        self.next_up.inlet.data.next.part = self.each_part.step.val();
        self.each_part.outlet.ready.next = self.next_up.inlet.ready.val();

        self.to_fill.next = self.next_up.outlet.data.val().corner;
        self.to_read.next = self.filled.outlet.data.val().corner;
        self.previous.next = self.to_read.val();
        if self.next_up.outlet.valid.val() {
            self.previous.next = self.to_fill.val();
        }
        if self.next_up.inlet.ready.val() {
            self.repeats.d.next = self.arriving.val().entry == self.previous.val().entry;
        }
        self.may_fill.next = !self.filled.outlet.valid.val() || !self.repeats.q.val();
        self.filled.inlet.valid.next = self.next_up.outlet.valid.val()
            && (!self.to_fill.val().miss || (self.may_fill.val() && self.vertices.valid.val()));
        self.filled.inlet.data.next = self.next_up.outlet.data.val();
        self.next_up.outlet.ready.next =
            self.filled.inlet.valid.val() && self.filled.inlet.ready.val();
        self.vertices.ready.next = self.next_up.outlet.ready.val() && self.to_fill.val().miss;
        self.entries.write.next = self.vertices.ready.val();
        self.entries.write_address.next = self.to_fill.val().entry;
        self.entries.write_data.next = self.vertices.data.val();

        self.entries.read.next = self.filled.outlet.valid.val() && self.read_out.inlet.ready.val();
        self.entries.read_address.next = self.to_read.val().entry;
        Source::<CachedSlice>::join(&mut self.filled.outlet, &mut self.read_out.inlet);

        self.leaving.next = self.read_out.outlet.data.val().corner;
        self.outlet.valid.next = self.read_out.outlet.valid.val();
        self.outlet.data.next.slice = self.entries.read_data.val();
        self.outlet.data.next.part = self.read_out.outlet.data.val().part;
        self.outlet.data.next.corner = self.leaving.val().corner;
        self.outlet.data.next.figure = self.leaving.val().figure;
        self.read_out.outlet.ready.next = self.outlet.ready.val();
    }
}

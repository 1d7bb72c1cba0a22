//! Finds the pixels that a triangle covers, and a path through them.

mod groups;
mod quads;
mod rows;
mod spans;

use gpu_abi::Profile;

use self::groups::{GroupSplitter, Quad};
use self::quads::{QuadWalker, Stop};
use self::rows::{Row, RowScanner};
use self::spans::QuadRow;
use super::formats::{Outline, Portion, Step};
use crate::prelude::*;

logic_block! {
    /// Walks a triangle's part of one tile, quad by quad. One step a clock.
    ///
    /// Division finds each row's exact span, one row a clock and many rows ahead of the walk. So
    /// the walk never searches, and goes from one triangle to the next without a pause. A
    /// multisampled pixel has four rows, one for each sample.
    pub struct Walker {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub outlines: Sink<Outline>,
        pub steps: Source<Step>,
        /// The groups of textured triangles.
        pub portions: Source<Portion>,
        rows: RowScanner,
        spans: Datapath<Row, QuadRow> = spans::span_finder(profile),
        ahead: Fifo<QuadRow, 4>,
        row: Register<QuadRow>,
        quads: QuadWalker,
        masker: Datapath<Stop, Quad> = groups::quad_masker(profile),
        groups: GroupSplitter = GroupSplitter::new(profile.lanes()),
        skid: Skid<Step>,
        /// Holds them until their depths have been tested.
        mapped: DeepFifo<Portion, 6>,
    }

    /// A walker of this profile.
    pub fn new(profile: Profile);
}

impl Logic for Walker {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, rows, spans, ahead, row);
        clock!(self, clock, quads, masker, groups, skid, mapped);
        self.rows.reset.next = self.reset.val();
        self.spans.reset.next = self.reset.val();
        self.ahead.reset.next = self.reset.val();
        self.row.reset.next = self.reset.val();
        self.quads.reset.next = self.reset.val();
        self.masker.reset.next = self.reset.val();
        self.groups.reset.next = self.reset.val();
        self.skid.reset.next = self.reset.val();
        self.mapped.reset.next = self.reset.val();

        Sink::<Outline>::link(&mut self.outlines, &mut self.rows.inlet);
        Source::<Row>::join(&mut self.rows.outlet, &mut self.spans.inlet);
        Source::<QuadRow>::join(&mut self.spans.outlet, &mut self.ahead.inlet);
        Source::<QuadRow>::join(&mut self.ahead.outlet, &mut self.row.inlet);
        Source::<QuadRow>::join(&mut self.row.outlet, &mut self.quads.inlet);
        Source::<Stop>::join(&mut self.quads.outlet, &mut self.masker.inlet);
        Source::<Quad>::join(&mut self.masker.outlet, &mut self.groups.inlet);

        self.skid.inlet.valid.next =
            self.groups.outlet.valid.val() && self.mapped.inlet.ready.val();
        self.skid.inlet.data.next = self.groups.outlet.data.val();
        self.groups.outlet.ready.next =
            self.skid.inlet.ready.val() && self.mapped.inlet.ready.val();
        self.mapped.inlet.valid.next = self.groups.outlet.valid.val()
            && self.masker.outlet.data.val().mapped
            && self.skid.inlet.ready.val();
        self.mapped.inlet.data.next = self.groups.portion.val();
        Source::<Portion>::link(&mut self.portions, &mut self.mapped.outlet);
        Source::<Step>::link(&mut self.steps, &mut self.skid.outlet);
    }
}

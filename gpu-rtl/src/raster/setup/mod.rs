//! Turns a record into an outline, planes and a paint.
//!
//! ```text
//! corners ─► extent ─► edges ─┬─► outlines
//!                             └─► scale ───────┐
//! words ─► exponents ─► passes ─► values ─► terms ─► planes
//! tints ─► paint
//! ```

mod edges;
mod exponents;
mod extent;
mod paint;
mod passes;
mod planes;
mod scale;
mod shelf;
mod terms;
mod values;

use gpu_abi::Profile;

use self::edges::{EdgeSetup, OppositeEdge};
use self::paint::PaintSetup;
use self::planes::PlaneSetup;
use self::scale::Size;
use self::values::{Operand, ValueSetup};
use super::formats::*;
use crate::abi::RasterWord;
use crate::prelude::*;
use crate::relax::lookahead;

logic_block! {
    /// Sets a plain triangle up every ten clocks. `small` takes up to four times as long.
    ///
    /// Each texture adds 12 clocks, multisampling 8, fog 6 and a polygon offset 4. A record's three
    /// parts wait in queues of their own until their units are ready, which also gives new state time
    /// to come from memory. The outline leaves well before the planes do.
    pub struct Setup {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub pieces: Sink<Piece>,
        pub edge_states: Sink<RasterWord>,
        pub plane_states: Sink<PlaneState>,
        pub outlines: Source<Outline>,
        pub planes: Source<Solved>,
        pub texture_planes: Source<Solved>,
        pub offsets: Source<SampleOffsets>,
        pub paints: Source<Paint>,
        /// A piece is offered and not taken.
        pub stalled: Signal<Out, Bit>,
        corners: DeepFifo<Corner, 6> = DeepFifo::at_most(lookahead(profile)),
        tints: DeepFifo<Tint, 7> = DeepFifo::at_most(lookahead(profile)),
        edge_setup: EdgeSetup = EdgeSetup::new(profile),
        /// Keeps the walker's stalls off the enables of the edges.
        next_outline: Mailbox<Outline>,
        value_setup: ValueSetup = ValueSetup::new(profile),
        plane_setup: PlaneSetup = PlaneSetup::new(profile),
        paint_setup: PaintSetup,
        next_paint: Mailbox<Paint>,
        room: Signal<Local, Bit>,
        takes_vertex: Signal<Local, Bit>,
    }

    /// One for this profile.
    pub fn new(profile: Profile);
}

impl Logic for Setup {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, corners, tints, edge_setup, value_setup);
        clock!(
            self,
            clock,
            plane_setup,
            paint_setup,
            next_paint,
            next_outline
        );
        self.next_outline.reset.next = self.reset.val();
        self.corners.reset.next = self.reset.val();
        self.tints.reset.next = self.reset.val();
        self.edge_setup.reset.next = self.reset.val();
        self.value_setup.reset.next = self.reset.val();
        self.plane_setup.reset.next = self.reset.val();
        self.paint_setup.reset.next = self.reset.val();
        self.next_paint.reset.next = self.reset.val();

        self.room.next = self.corners.inlet.ready.val() && self.tints.inlet.ready.val();
        self.pieces.ready.next = self.room.val() && self.value_setup.words.ready.val();
        self.stalled.next = self.pieces.valid.val() && !self.pieces.ready.val();
        self.value_setup.words.valid.next = self.pieces.valid.val() && self.room.val();
        self.value_setup.words.data.next = self.pieces.data.val().word;
        self.takes_vertex.next = self.pieces.valid.val()
            && self.pieces.ready.val()
            && self.pieces.data.val().ends_vertex;
        self.corners.inlet.valid.next = self.takes_vertex.val();
        self.corners.inlet.data.next = self.pieces.data.val().corner;
        self.tints.inlet.valid.next = self.takes_vertex.val();
        self.tints.inlet.data.next = self.pieces.data.val().tint;

        Source::<Corner>::join(&mut self.corners.outlet, &mut self.edge_setup.corners);
        Sink::<RasterWord>::link(&mut self.edge_states, &mut self.edge_setup.states);
        Source::<Outline>::join(&mut self.edge_setup.outlines, &mut self.next_outline.inlet);
        Source::<Outline>::link(&mut self.outlines, &mut self.next_outline.outlet);

        Sink::<PlaneState>::link(&mut self.plane_states, &mut self.value_setup.states);
        Source::<Operand>::join(
            &mut self.value_setup.operands,
            &mut self.plane_setup.operands,
        );
        Source::<OppositeEdge>::join(&mut self.edge_setup.edges, &mut self.plane_setup.edges);
        Source::<Size>::join(&mut self.edge_setup.sizes, &mut self.plane_setup.sizes);
        Source::<Solved>::link(&mut self.planes, &mut self.plane_setup.planes);
        Source::<Solved>::link(
            &mut self.texture_planes,
            &mut self.plane_setup.texture_planes,
        );
        Source::<SampleOffsets>::link(&mut self.offsets, &mut self.plane_setup.offsets);

        Source::<Tint>::join(&mut self.tints.outlet, &mut self.paint_setup.inlet);
        Source::<Paint>::join(&mut self.paint_setup.outlet, &mut self.next_paint.inlet);
        Source::<Paint>::link(&mut self.paints, &mut self.next_paint.outlet);
    }
}

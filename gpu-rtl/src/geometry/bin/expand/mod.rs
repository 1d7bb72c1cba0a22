//! Turns lines and points into fans of triangles, in window coordinates.
//!
//! Each corner of a fan lies half a *span* from a vertex. The fill rule gives a centre that lies on
//! an outline to the left or top edge. Where OpenGL breaks that tie the other way, the corner is
//! *nudged* on by one sub-pixel.

mod outline;
mod rim;
mod slope;

use gpu_abi::Profile;

use self::outline::{Outline, outline};
use self::rim::{DISC_SIDES, Spoke, rim};
use self::slope::SlopeFinder;
use super::cull::BinCorner;
use super::store::Origin;
use crate::abi::{GeometryControl, State, ViewportAxis};
use crate::geometry::items::{Breadth, Figure, LAST_CORNER};
use crate::geometry::state::{StateRegister, StateWrite};
use crate::prelude::*;
use crate::relax::is_relaxed;

payload! {
    /// Where a corner of a primitive or of a fill lies.
    pub struct Pin {
        x: Int<17>,
        y: Int<17>,
        /// Only a point has one.
        size: Breadth,
        corner: Bits<2>,
        figure: Figure,
        fill: Bit,
    }

    pub struct ExpandSettings {
        control: GeometryControl,
        line_width: Breadth,
        rows: ViewportAxis,
    }
}

impl ExpandSettingsWires {
    /// Row 0 is the top of the picture.
    fn top_first(self) -> Wire {
        self.rows.extent.is_negative()
    }
}

logic_block! {
    /// Gives a line or a square point as 2 triangles and a round point as 16. It takes a vertex in
    /// four clocks and gives a corner a clock, and a multisampled line takes 8 clocks more.
    ///
    /// Triangles pass straight by. They never come together with lines or points.
    pub struct Expander {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub set: Signal<In, StateWrite>,
        pub control: Signal<In, GeometryControl>,
        pub inlet: Sink<Pin>,
        pub outlet: Source<BinCorner>,
        last_corner: Constant<Bits<2>> = Constant::new(LAST_CORNER.to_bits()),
        last_of_disc: Constant<Bits<4>> = Constant::new((DISC_SIDES - 1).to_bits()),
        line_width: StateRegister<Breadth> = StateRegister::new(State::LineWidth),
        rows: StateRegister<ViewportAxis> = StateRegister::indexed(State::Viewport, 1),
        outline: Datapath<Pin, Outline, ExpandSettings> = outline(),
        slope: SlopeFinder,
        each_piece: Repeat<Outline, 4>,
        each_corner: Repeat<Outline, 2>,
        rim: Datapath<Spoke, BinCorner, ExpandSettings> = rim(profile),
        /// Keeps the culler's stalls off the enables of both datapaths.
        out: Skid<BinCorner> = Skid::new(is_relaxed(profile)),
        settings: Signal<Local, ExpandSettings>,
        origin: Signal<Local, Origin>,
        passes: Signal<Local, Bit>,
    }
    pub fn new(profile: Profile);
}

impl Logic for Expander {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clock,
            line_width,
            rows,
            outline,
            slope,
            each_piece,
            each_corner,
            rim,
            out
        );
        self.line_width.set.next = self.set.val();
        self.rows.set.next = self.set.val();
        self.outline.reset.next = self.reset.val();
        self.slope.reset.next = self.reset.val();
        self.each_piece.reset.next = self.reset.val();
        self.each_corner.reset.next = self.reset.val();
        self.rim.reset.next = self.reset.val();
        self.out.reset.next = self.reset.val();
        self.settings.next.control = self.control.val();
        self.settings.next.line_width = self.line_width.value.val();
        self.settings.next.rows = self.rows.value.val();
        self.outline.settings.next = self.settings.val();
        self.rim.settings.next = self.settings.val();

        self.passes.next =
            self.inlet.valid.val() && self.inlet.data.val().figure == Figure::Triangle;
        self.outline.inlet.valid.next = self.inlet.valid.val() && !self.passes.val();
        self.outline.inlet.data.next = self.inlet.data.val();
        self.inlet.ready.next = self.outline.inlet.ready.val();
        if self.passes.val() {
            self.inlet.ready.next = self.outlet.ready.val();
        }

        Source::<Outline>::join(&mut self.outline.outlet, &mut self.slope.inlet);
        Source::<Outline>::join(&mut self.slope.outlet, &mut self.each_piece.inlet);
        Source::<Outline>::join(&mut self.each_piece.outlet, &mut self.each_corner.inlet);
        self.each_piece.last_step.next = 1.into();
        if self.outline.outlet.data.val().disc {
            self.each_piece.last_step.next = self.last_of_disc.val();
        }
        self.each_corner.last_step.next = self.last_corner.val();
        self.rim.inlet.valid.next = self.each_corner.outlet.valid.val();
        self.rim.inlet.data.next.outline = self.each_corner.outlet.data.val();
        self.rim.inlet.data.next.slope = self.slope.slope.val();
        self.rim.inlet.data.next.piece = self.each_piece.step.val();
        self.rim.inlet.data.next.last_piece = self.each_piece.last.val();
        self.rim.inlet.data.next.corner = self.each_corner.step.val();
        self.each_corner.outlet.ready.next = self.rim.inlet.ready.val();
        Source::<BinCorner>::join(&mut self.rim.outlet, &mut self.out.inlet);

        self.out.outlet.ready.next = self.outlet.ready.val();
        self.outlet.valid.next = self.passes.val() || self.out.outlet.valid.val();
        self.outlet.data.next = self.out.outlet.data.val();
        self.origin.next.corner = self.inlet.data.val().corner;
        self.origin.next.last_piece = true;
        self.origin.next.sprite = false;
        self.origin.next.s = false;
        self.origin.next.t = false;
        if !self.out.outlet.valid.val() {
            self.outlet.data.next.x = self.inlet.data.val().x;
            self.outlet.data.next.y = self.inlet.data.val().y;
            self.outlet.data.next.corner = self.inlet.data.val().corner;
            self.outlet.data.next.fill = self.inlet.data.val().fill;
            self.outlet.data.next.faceless = self.inlet.data.val().fill;
            self.outlet.data.next.origin = self.origin.val();
        }
    }
}

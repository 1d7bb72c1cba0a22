//! Works out a triangle's edge functions, one edge a clock.

use gpu_abi::{Profile, SUBPIXEL_BITS, WINDOW_BITS};

use super::extent::{ExtentSetup, Triangle, last_three};
use super::scale::{AREA_BITS, Size, SizeWires};
use crate::abi::RasterWord;
use crate::prelude::*;
use crate::raster::*;
use crate::relax::relax;

/// The width of the difference of two positions.
const OFFSET_BITS: u32 = WINDOW_BITS + 1;

/// The width of an edge function anywhere on the target.
const VALUE_BITS: u32 = 2 * OFFSET_BITS;

payload! {
    /// A function of position that is 0 along an edge and rises toward the opposite vertex.
    pub struct Edge {
        /// Its rise for one sub-pixel step.
        slope: [Int<18>; 2],
        /// The sub-pixels from where the edge starts to the first sample of the walk's top row, at
        /// the left of the tile.
        offset: [Int<18>; 2],
    }

    pub struct OppositeEdge {
        vertex: Bits<2>,
        edge: Edge,
    }

    /// Steps 0 to 3 go round from vertex 1, so that step `n + 1` ends the edge opposite vertex `n`.
    struct Lap {
        triangle: Triangle,
        step: Bits<2>,
    }

    struct Worked {
        edge: OppositeEdge,
        /// It is the third edge, with which `outline` and `size` are whole.
        last: Bit,
        outline: Outline,
        size: Size,
    }
}

/// The limit that an edge puts on a row, from its function's value at the row's first sample.
fn boundary([across, down]: [Wire; 2], value: Wire, fill: Wire) -> BoundaryWires {
    // Top and left edges own the samples that lie on them: that is the fill rule.
    let left = across.gt(0) | (across.is(0) & (down.gt(0) | fill));
    let left = left.reg("left");
    // One less than −value for a left edge, and than value for a right one.
    let reach = (value.invert_if(left) - !left).wrap_signed(VALUE_BITS);
    BoundaryWires {
        reach: reach >> PITCH_BITS,
        run: across.negate_if(!left).bits(0..WINDOW_BITS),
        retreat: down.negate_if(!left).wrap_signed(OFFSET_BITS),
        left,
    }
}

fn work_out(LapWires { triangle, step }: LapWires, profile: Profile) -> WorkedWires {
    relax(profile, 4);
    let [p0, p1, p2] = triangle.positions;
    let ExtentWires { left, top, .. } = triangle.extent;
    let centre = 1 << (SUBPIXEL_BITS - 1);
    let inset = triangle
        .extent
        .multisample
        .select(centre - GRID_MARGIN, centre);
    let sample = |tile: Wire, quad: Wire| {
        tile.append(quad << 1, TILE_BITS)
            .append(inset, SUBPIXEL_BITS)
    };
    // Spans count from the tile's left, so edges are worked out there, on the top row of the walk.
    let origin = [
        sample(triangle.tile.x, wire(0)),
        sample(triangle.tile.y, top),
    ];
    let end = [0, 1].map(|axis| origin[axis] - step.pick(&[p1, p2, p0, p1].map(|p| p[axis])));
    let end = end.reg("end");
    let start = end.previous("start");
    keep_only(step.any());

    let slope = [end[1] - start[1], start[0] - end[0]];
    let slope = slope
        .map(|slope| slope.wrap_signed(OFFSET_BITS))
        .reg("slope");
    let [ahead, behind] = [start[0] * end[1], start[1] * end[0]].reg("product");
    let value = (ahead - behind).wrap_signed(VALUE_BITS).reg("value");

    // The three functions add up to twice the area, wherever they are worked out.
    let pair = (value + value.previous("value")).bits(0..AREA_BITS);
    let area = (value + pair.previous("pair")).bits(0..AREA_BITS);

    let [first, second, third] = last_three("boundary", boundary(slope, value, triangle.fill));
    WorkedWires {
        edge: OppositeEdgeWires {
            vertex: (step - 1).bits(0..2),
            edge: EdgeWires {
                slope,
                offset: start,
            },
        },
        last: step.is(3),
        outline: OutlineWires {
            first,
            second,
            third,
            extent: triangle.extent,
        },
        size: SizeWires {
            area,
            corner: [left, top],
        },
    }
}

logic_block! {
    /// Turns corners into an outline, and into the edges and the size that the planes need.
    ///
    /// Six clocks a triangle, on two multipliers.
    pub struct EdgeSetup {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub corners: Sink<Corner>,
        pub states: Sink<RasterWord>,
        pub outlines: Source<Outline>,
        pub edges: Source<OppositeEdge>,
        pub sizes: Source<Size>,
        extent: ExtentSetup,
        lap: Repeat<Triangle, 2>,
        unit: Datapath<Lap, Worked> = Datapath::new("edge_unit", |lap| work_out(lap, profile)),
        found: Register<OppositeEdge>,
        size: Register<Size>,
        corner_whole: Signal<Local, Bit>,
        last_edge: Signal<Local, Bit>,
        room: Signal<Local, Bit>,
    }

    /// One for this profile.
    pub fn new(profile: Profile);
}

impl Logic for EdgeSetup {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, extent, lap, unit, found, size);
        self.extent.reset.next = self.reset.val();
        self.lap.reset.next = self.reset.val();
        self.unit.reset.next = self.reset.val();
        self.found.reset.next = self.reset.val();
        self.size.reset.next = self.reset.val();

        self.corner_whole.next = self.corners.valid.val()
            && (self.states.valid.val() || !self.corners.data.val().new_state);
        self.extent.inlet.valid.next = self.corner_whole.val();
        self.extent.inlet.data.next.corner = self.corners.data.val();
        self.extent.inlet.data.next.state = self.states.data.val();
        self.corners.ready.next = self.corner_whole.val() && self.extent.inlet.ready.val();
        self.states.ready.next = self.corners.ready.val() && self.corners.data.val().new_state;

        Source::<Triangle>::join(&mut self.extent.outlet, &mut self.lap.inlet);
        self.lap.last_step.next = 3.into();
        self.lap.outlet.ready.next = self.unit.inlet.ready.val();
        self.unit.inlet.valid.next = self.lap.outlet.valid.val();
        self.unit.inlet.data.next.triangle = self.lap.outlet.data.val();
        self.unit.inlet.data.next.step = self.lap.step.val();

        self.last_edge.next = self.unit.outlet.valid.val() && self.unit.outlet.data.val().last;
        self.room.next = self.found.inlet.ready.val() && !self.size.outlet.valid.val();
        self.outlines.valid.next = self.last_edge.val() && self.room.val();
        self.outlines.data.next = self.unit.outlet.data.val().outline;
        self.unit.outlet.ready.next =
            self.room.val() && (self.outlines.ready.val() || !self.last_edge.val());
        self.found.inlet.valid.next = self.unit.outlet.valid.val() && self.unit.outlet.ready.val();
        self.found.inlet.data.next = self.unit.outlet.data.val().edge;
        self.size.inlet.valid.next = self.outlines.valid.val() && self.outlines.ready.val();
        self.size.inlet.data.next = self.unit.outlet.data.val().size;
        Source::<OppositeEdge>::link(&mut self.edges, &mut self.found.outlet);
        self.sizes.valid.next = self.size.outlet.valid.val();
        self.sizes.data.next = self.size.outlet.data.val();
        self.size.outlet.ready.next = self.sizes.ready.val();
    }
}

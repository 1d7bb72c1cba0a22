//! Chooses the tiles that a primitive is listed in.

use gpu_abi::{Profile, SAMPLE_POSITIONS, SUBPIXEL_BITS, TILE_SIZE};

use super::cull::{Bounded, BoundedWires, Facing, TileRange};
use crate::abi::TargetSize;
use crate::kit::math::{Multiplier, multiply, products};
use crate::prelude::*;
use crate::relax::relax;

payload! {
    /// One tile of a primitive, or the news that it has no more.
    pub struct Placement {
        /// The primitive goes in `tile`'s list. If not, this is its last placement.
        listed: Bit,
        /// Counts along the rows of the target.
        tile: Bits<12>,
        facing: Facing,
        last: Bit,
    }

    /// One edge to try against one tile.
    struct Trial {
        primitive: Bounded,
        column: Bits<6>,
        row: Bits<6>,
        side: Bits<2>,
        /// Otherwise the tile is taken on trust, in this one trial.
        tested: Bit,
        ends_tile: Bit,
        last: Bit,
    }

    struct TileSettings {
        size: TargetSize,
        multisample: Bit,
    }
}

/// How far a sample may lie from its pixel's centre, along either axis.
const SAMPLE_REACH: i32 = SAMPLE_POSITIONS[1][0];

/// The place of a tile's first or last sample along one axis.
fn outer_sample(tile: Wire, far: Wire, multisample: Wire) -> Wire {
    let centre = 1 << (SUBPIXEL_BITS - 1);
    let sample = far.select(centre + SAMPLE_REACH, centre - SAMPLE_REACH);
    tile.append(far.select(TILE_SIZE - 1, 0), TILE_SIZE.ilog2())
        .append(multisample.select(sample, centre), SUBPIXEL_BITS)
}

/// Whether every sample of the tile is outside the edge: the one that is furthest in decides.
fn excludes(trial: TrialWires, multisample: Wire) -> Wire {
    let BoundedWires { points, facing, .. } = trial.primitive;
    let corner = |place: Wire| {
        [0, 1]
            .map(|axis| place.pick(&points.map(|point| point[axis])))
            .reg("end")
    };
    let [after, before] = [[1, 2, 0], [2, 0, 1]].map(|order| trial.side.pick(&order.map(wire)));
    let ([x0, y0], [x1, y1]) = (
        corner(trial.side),
        corner(facing.reversed.select(before, after)),
    );
    let [dx, dy] = [x1 - x0, y1 - y0].reg("edge");
    let x = outer_sample(trial.column, dy.is_negative(), multisample);
    let y = outer_sample(trial.row, !dx.is_negative(), multisample);
    let [across, down] = [x - x0, y - y0].reg("to_tile");
    let [ahead, behind] = products(&[[dx, down], [dy, across]]).apart();
    ahead.lt(behind).reg("excludes")
}

fn try_edges(profile: Profile) -> Datapath<Trial, Placement, TileSettings> {
    Datapath::with_settings(
        "tile_test",
        |trial: TrialWires, TileSettingsWires { size, multisample }| {
            relax(profile, 3);
            let third = excludes(trial, multisample);
            let second = third.previous("excluded");
            let excluded = trial.tested & (third | second | second.previous("excluded"));
            let listed = trial.primitive.visible & !excluded;
            keep_only(trial.ends_tile & (listed | trial.last));

            let columns = ((size.last_column >> TILE_SIZE.ilog2()) + 1).settled("columns");
            let row_start = multiply(
                columns,
                trial.row.reg("row"),
                Multiplier::Logic { rows_a_stage: 2 },
            )
            .reg("row_start");
            PlacementWires {
                listed,
                tile: (row_start + trial.column).bits(0..12),
                facing: trial.primitive.facing,
                last: trial.last,
            }
        },
    )
}

logic_block! {
    /// Walks a primitive's bounding box and skips the tiles that an edge excludes.
    ///
    /// Trying the edges takes three clocks a tile. A box one tile high or wide seldom has a tile to
    /// lose, so it goes untried at one clock a tile. A primitive that is not visible takes a clock.
    pub struct TileChooser {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub size: Signal<In, TargetSize>,
        pub multisample: Signal<In, Bit>,
        pub inlet: Sink<Bounded>,
        pub outlet: Source<Placement>,
        edges: Datapath<Trial, Placement, TileSettings> = try_edges(profile),
        walking: DFF<Bit>,
        primitive: DFF<Bounded>,
        tested: DFF<Bit>,
        column: DFF<Bits<6>>,
        row: DFF<Bits<6>>,
        side: DFF<Bits<2>>,
        columns: Signal<Local, TileRange>,
        rows: Signal<Local, TileRange>,
        new_columns: Signal<Local, TileRange>,
        new_rows: Signal<Local, TileRange>,
        new_facing: Signal<Local, Facing>,
        ends_tile: Signal<Local, Bit>,
        ends_row: Signal<Local, Bit>,
        last: Signal<Local, Bit>,
    }
    pub fn new(profile: Profile);
}

impl Logic for TileChooser {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, walking, primitive, tested, column, row, side);
        clock!(self, clock, edges);
        self.edges.reset.next = self.reset.val();
        self.edges.settings.next.size = self.size.val();
        self.edges.settings.next.multisample = self.multisample.val();
        Source::<Placement>::link(&mut self.outlet, &mut self.edges.outlet);

        self.columns.next = self.primitive.q.val().columns;
        self.rows.next = self.primitive.q.val().rows;
        self.ends_tile.next = !self.tested.q.val() || self.side.q.val() == 2;
        self.ends_row.next = self.column.q.val() == self.columns.val().last;
        self.last.next = !self.primitive.q.val().visible
            || (self.ends_row.val() && self.row.q.val() == self.rows.val().last);
        self.edges.inlet.valid.next = self.walking.q.val();
        self.edges.inlet.data.next.primitive = self.primitive.q.val();
        self.edges.inlet.data.next.column = self.column.q.val();
        self.edges.inlet.data.next.row = self.row.q.val();
        self.edges.inlet.data.next.side = self.side.q.val();
        self.edges.inlet.data.next.tested = self.tested.q.val();
        self.edges.inlet.data.next.ends_tile = self.ends_tile.val();
        self.edges.inlet.data.next.last = self.last.val();

        // Primitives come three clocks apart, so the clock that this takes to load one is free.
        self.inlet.ready.next = !self.walking.q.val();
        self.new_columns.next = self.inlet.data.val().columns;
        self.new_rows.next = self.inlet.data.val().rows;
        self.new_facing.next = self.inlet.data.val().facing;
        if !self.walking.q.val() {
            self.walking.d.next = self.inlet.valid.val();
            self.primitive.d.next = self.inlet.data.val();
            self.tested.d.next = self.inlet.data.val().visible
                && !self.new_facing.val().fill
                && self.new_columns.val().first != self.new_columns.val().last
                && self.new_rows.val().first != self.new_rows.val().last;
            self.column.d.next = self.new_columns.val().first;
            self.row.d.next = self.new_rows.val().first;
            self.side.d.next = 0.into();
        } else if self.edges.inlet.ready.val() {
            self.side.d.next = self.side.q.val() + 1;
            if self.ends_tile.val() {
                self.side.d.next = 0.into();
                self.column.d.next = self.column.q.val() + 1;
                if self.ends_row.val() {
                    self.column.d.next = self.columns.val().first;
                    self.row.d.next = self.row.q.val() + 1;
                }
                self.walking.d.next = !self.last.val();
            }
        }
        if self.reset.val() {
            self.walking.d.next = false;
        }
    }
}

//! Decides whether a triangle is drawn, and finds its bounding box.

use std::array::from_fn;

use gpu_abi::{Profile, SAMPLE_POSITIONS, SUBPIXEL_BITS, TILE_SIZE};

use super::store::Origin;
use crate::abi::{GeometryControl, PixelRange, PixelRangeWires};
use crate::geometry::items::LAST_CORNER;
use crate::prelude::*;
use crate::relax::relax;

payload! {
    /// A corner of a triangle or of a fill.
    pub struct BinCorner {
        x: Int<17>,
        y: Int<17>,
        corner: Bits<2>,
        fill: Bit,
        /// It is of a fill, a line or a point, which face the front and are never culled.
        faceless: Bit,
        origin: Origin,
    }

    /// What a record says besides its vertices.
    pub struct Facing {
        /// Its last two corners must change places to run clockwise.
        reversed: Bit,
        back: Bit,
        fill: Bit,
    }

    /// A run of tiles, with both ends included.
    pub struct TileRange {
        first: Bits<6>,
        last: Bits<6>,
    }

    /// A primitive with the tiles of its bounding box. If it is not visible, the rest means
    /// nothing.
    pub struct Bounded {
        visible: Bit,
        facing: Facing,
        columns: TileRange,
        rows: TileRange,
        /// Each corner's x and y.
        points: [[Int<17>; 2]; 3],
    }

    pub struct CullSettings {
        control: GeometryControl,
        columns: PixelRange,
        rows: PixelRange,
    }
}

/// A pixel's samples lie in 2 to this power evenly spaced columns, and as many rows.
const SAMPLE_BITS: u32 = SAMPLE_POSITIONS.len().ilog2();

/// The first column or row of samples that is not before a coordinate. Without multisampling a
/// pixel's centre stands for all of its own.
fn next_sample(coordinate: Wire, multisample: Wire) -> Wire {
    let spacing = SUBPIXEL_BITS - SAMPLE_BITS;
    let [fine, coarse] = [spacing, SUBPIXEL_BITS].map(|order| (1 << (order - 1)) - 1);
    let sample = (coordinate + multisample.select(fine, coarse)) >> spacing;
    let within_pixel = multisample.select(sample.bits(0..SAMPLE_BITS), 0);
    (sample >> SAMPLE_BITS).append(within_pixel, SAMPLE_BITS)
}

/// On a triangle's last corner: its tiles along one axis, and whether any pixel is there.
fn extent(
    coordinate: Wire,
    fill: Wire,
    multisample: Wire,
    scissor: PixelRangeWires,
) -> (TileRangeWires, Wire) {
    // The fill rule leaves out a sample that is exactly on the box's far side, so the greatest of
    // these is just past the box.
    let sample = next_sample(coordinate, multisample)
        .saturate(12 + SAMPLE_BITS)
        .reg("sample");
    let before = sample.previous("sample_before");
    let rising = before.lt(sample);
    let [low, high] =
        [rising.select(before, sample), rising.select(sample, before)].reg("edge_extent");
    let [start, end] = [
        low.min(low.previous("edge_before")),
        high.max(high.previous("edge_before")),
    ]
    .reg("extent");

    let start = start >> SAMPLE_BITS;
    let first = (fill | start.lt(scissor.first))
        .select(scissor.first, start)
        .reg("first_pixel");
    let last = (fill | end.gt(scissor.last << SAMPLE_BITS))
        .select(scissor.last, (end - 1) >> SAMPLE_BITS)
        .reg("last_pixel");
    let tile = |pixel: Wire| (pixel >> TILE_SIZE.ilog2()).bits(0..6);
    (
        TileRangeWires {
            first: tile(first),
            last: tile(last),
        },
        first.le(last),
    )
}

pub fn cull(profile: Profile) -> Datapath<BinCorner, Bounded, CullSettings> {
    Datapath::with_settings(
        "cull",
        |BinCornerWires {
             x,
             y,
             corner,
             fill,
             faceless,
             ..
         },
         settings: CullSettingsWires| {
            relax(profile, 6);
            let point = [x, y];
            let edge = point.map(|axis| axis - axis.previous("corner_before"));
            // Taken ahead of the register. Yosys 0.69 moves a difference and its register into a
            // DSP48, and leaves any other reader of that register with nothing.
            let [dx_before, dy_before] = edge.previous("edge_before").reg("edge_before");
            let [dx, dy] = edge.reg("edge");
            let [ahead, behind] = math::products(&[[dx_before, dy], [dx, dy_before]]).apart();
            let area = (ahead - behind).reg("area");

            let control = settings.control;
            let reversed = !fill & area.is_negative();
            let back = !faceless & reversed.is(control.front_clockwise);
            let unwanted = !faceless & back.select(control.cull_back, control.cull_front);
            let culled = !fill & area.is(0) | unwanted;
            let (columns, any_column) = extent(x, fill, control.multisample, settings.columns);
            let (rows, any_row) = extent(y, fill, control.multisample, settings.rows);
            let visible = !culled.reg("culled") & any_column & any_row;

            keep_only(corner.is(LAST_CORNER));
            let point = point.map(|axis| axis.alongside(visible));
            let points = from_fn(|place| point.reg_where("point", corner.is(place)));
            BoundedWires {
                visible,
                facing: FacingWires {
                    reversed,
                    back,
                    fill,
                },
                columns,
                rows,
                points,
            }
        },
    )
}

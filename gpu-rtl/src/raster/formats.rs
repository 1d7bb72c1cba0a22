//! What travels between the rasteriser's stages. Pairs run x, then y.

use gpu_abi::{DEPTH_BITS, SAMPLE_POSITIONS, SUBPIXEL_BITS, TILE_SIZE};

use crate::abi::{Interpolation, PolygonOffset, Rgba8, ScaleWord};
use crate::links::Word;
use crate::prelude::*;

/// The width of a column or a row inside a tile.
pub(super) const TILE_BITS: u32 = TILE_SIZE.ilog2();

/// The bits of a plane below a depth value's last.
pub(super) const GUARD_BITS: u32 = 12;

/// The width of a plane, with one bit for overshoot and one for the sign.
pub(super) const PLANE_BITS: usize = (DEPTH_BITS + GUARD_BITS + 2) as usize;

/// The samples of a pixel lie on a grid of 2 to this power columns and rows, one in each row.
pub(super) const GRID_BITS: u32 = SAMPLE_POSITIONS.len().ilog2();

/// The sub-pixels between two lines of that grid are 2 to this power.
pub(super) const PITCH_BITS: u32 = SUBPIXEL_BITS - GRID_BITS;

/// The sub-pixels from the grid's first column or row to the pixel's centre.
pub(super) const GRID_MARGIN: i32 = -SAMPLE_POSITIONS[0][1];

/// The column and the row of the tile at which the planes of a texture are known. From there, each
/// base-4 digit of a quad's place counts from −2 to 1.
pub(super) const TEXTURE_ORIGIN: u32 = 2 * (2 * 4 + 2);

codes! {
    /// Where the walk goes from a quad.
    pub enum Move: 2 {
        /// Nowhere: the quad has another group.
        Stay = 0,
        Down = 1,
        Right = 2,
        Left = 3,
    }
}

payload! {
    /// A tile of the target.
    pub struct Tile {
        x: Bits<6>,
        y: Bits<6>,
    }

    /// Which tile a record is drawn in.
    pub struct Visit {
        tile: Tile,
        /// It is the last of the tile's list.
        ends_tile: Bit,
        /// The last word of its last whole layer, or of its last vertex.
        last_word: Bits<5>,
    }

    /// An entry of a tile's list.
    pub struct Listed {
        /// The record's address divided by 64.
        record: Bits<26>,
        visit: Visit,
    }

    /// What a vertex gives to its triangle's outline.
    pub struct Corner {
        /// Which of the three it is.
        index: Bits<2>,
        position: [Int<17>; 2],
        tile: Tile,
        /// The record covers its scissor rectangle.
        fill: Bit,
        /// The next block of state holds from this vertex on.
        new_state: Bit,
    }

    /// What the back end must know about a record.
    pub struct Marks {
        back_facing: Bit,
        new_state: Bit,
        ends_tile: Bit,
    }

    /// What a vertex gives to its triangle's [`Paint`].
    pub struct Tint {
        index: Bits<2>,
        color: Rgba8,
        marks: Marks,
    }

    /// Where a word lies in its record.
    pub struct Place {
        /// It is its vertex's second.
        second: Bit,
        /// The header counts as vertex 3.
        vertex: Bits<2>,
        /// From 1. The words before the layers count as layer 0.
        layer: Bits<2>,
    }

    /// A word of a record.
    pub struct RecordWord {
        word: Word,
        place: Place,
        last: Bit,
        /// The record has another block of state than the one before.
        new_state: Bit,
    }

    /// A word of a record, and what it completes.
    pub struct Piece {
        word: RecordWord,
        /// It ends a vertex before the layers, so the next two are whole.
        ends_vertex: Bit,
        corner: Corner,
        tint: Tint,
    }

    /// The fragment state that the planes depend on.
    pub struct PlaneState {
        interpolation: Interpolation,
        offset: PolygonOffset,
        /// That offset is not zero.
        offsets: Bit,
        scale: ScaleWord,
    }

    /// One edge, as a limit on a row: it crosses at column `reach / run` of the samples' grid,
    /// rounded down.
    pub struct Boundary {
        reach: Int<34>,
        run: Bits<17>,
        /// What `reach` loses from one row of the grid to the next.
        retreat: Int<18>,
        /// Samples after the crossing are inside. Otherwise those up to it are.
        left: Bit,
    }

    /// Columns or rows of a tile, with both ends included. Either may lie outside the tile.
    pub struct Interval {
        first: Bits<6>,
        last: Int<6>,
    }

    /// The part of a tile that a triangle may touch.
    pub struct Extent {
        /// Three sides of its bounding box, in quads. The walk begins at the top left.
        left: Bits<4>,
        top: Bits<4>,
        bottom: Bits<4>,
        scissor: [Interval; 2],
        multisample: Bit,
        texture_units: Bits<2>,
    }

    /// A triangle's edges, on the top row of its extent.
    pub struct Outline {
        first: Boundary,
        second: Boundary,
        third: Boundary,
        extent: Extent,
    }

    /// A value that is linear on the screen. It may wrap anywhere outside its triangle.
    pub struct Plane {
        /// At the first pixel of the quad where the walk stands, or at a texture's origin.
        value: Bits<PLANE_BITS>,
        /// Its gain from one column to the next.
        across: Bits<PLANE_BITS>,
        /// Its gain from one row to the next.
        down: Bits<PLANE_BITS>,
        /// It is read outside its triangle, and may wrap there.
        may_wrap: Bit,
        /// A power of 2. For fog and for q, it multiplies the quotient; for s and t, it is the
        /// texture's size.
        order: Bits<5>,
    }

    /// A plane as it leaves setup.
    pub struct Solved {
        plane: Plane,
        /// Which of its set it is. The interpolator's are the three shares, depth and fog; a
        /// texture's are q, s and t.
        index: Bits<3>,
        /// It belongs to the second texture unit.
        unit: Bit,
        /// It is the last that its triangle has for the block that takes it.
        completes: Bit,
    }

    /// What depth gains from a pixel's centre to its first two samples.
    pub struct SampleOffsets {
        first: Bits<26>,
        second: Bits<26>,
    }

    /// A triangle's colours.
    pub struct Paint {
        /// The first vertex's channels.
        base: [Bits<8>; 4],
        /// The other two's, less `base`.
        differences: [[Int<9>; 4]; 2],
        marks: Marks,
    }

    /// One pixel for each lane.
    pub struct Group {
        x: Bits<5>,
        y: Bits<5>,
        /// Four bits for each lane, and anything above them.
        samples: Bits<16>,
        multisample: Bit,
        /// It is its triangle's last.
        last: Bit,
    }

    /// One clock of a walk. Its group may cover nothing.
    pub struct Step {
        group: Group,
        then: Move,
    }

    /// A quad of a textured triangle. Only the last may cover nothing.
    pub struct Footprint {
        x: Bits<4>,
        y: Bits<4>,
        /// Bit `i` is the pixel at (`i % 2`, `i / 2`).
        covered: Bits<4>,
        two_units: Bit,
        last: Bit,
    }

    /// One group's part of a [`Footprint`].
    pub struct Portion {
        footprint: Footprint,
        ends_quad: Bit,
    }
}

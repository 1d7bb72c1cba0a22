//! Places the corners of a line's or a point's triangles.

use std::array::from_fn;

use gpu_abi::{Profile, WINDOW_BITS};

use super::outline::{Outline, OutlineWires};
use super::slope::{SLOPE_BITS, Slope};
use super::{ExpandSettings, ExpandSettingsWires};
use crate::geometry::bin::cull::{BinCorner, BinCornerWires};
use crate::geometry::bin::store::OriginWires;
use crate::prelude::*;
use crate::relax::relax;

pub const DISC_SIDES: u32 = 16;

const DIAGONAL: u64 = (1 << SLOPE_BITS) - 1;

/// The slope half way in angle between level and diagonal.
const HALF_DIAGONAL: u64 = 53;

/// The fraction bits of a sine or a cosine.
const UNIT_BITS: u32 = 11;

payload! {
    /// One corner of one of an outline's triangles.
    pub struct Spoke {
        outline: Outline,
        /// That of a rectangle.
        slope: Slope,
        piece: Bits<4>,
        last_piece: Bit,
        corner: Bits<2>,
    }
}

/// The greater and the lesser component of a unit vector with this slope.
fn direction(slope: Wire) -> [Wire; 2] {
    const WIDTH: u32 = UNIT_BITS + 1;
    let both = slope.lookup("direction", |slope| {
        let hypotenuse = ((DIAGONAL * DIAGONAL + slope * slope) as f64).sqrt();
        let [greater, lesser] =
            [DIAGONAL, slope].map(|side| ((side << UNIT_BITS) as f64 / hypotenuse).round() as i64);
        lesser << WIDTH | greater
    });
    [both.bits(0..WIDTH), both >> WIDTH]
}

/// The size in x and y of the span that leads to the rim's corner `number`.
fn span(outline: OutlineWires, slope: Wire, number: Wire, hub: Wire) -> [Wire; 2] {
    let OutlineWires { line, disc, .. } = outline;
    let of_disc = number.pick(&[0, HALF_DIAGONAL, DIAGONAL, HALF_DIAGONAL].map(wire));
    let one = wire(1 << UNIT_BITS);
    let unit = [one, line.select(0, one)]
        .replace_if(
            outline.rectangle | disc,
            direction(disc.select(of_disc, slope)),
        )
        .reg("unit");
    let length = (disc & hub).select(0, outline.breadth);
    let [greater, lesser] =
        unit.map(|unit| ((length * unit).reg("span") + (1 << (UNIT_BITS - 1))) >> UNIT_BITS);
    let upright = line.select(!outline.steep, (number + 2).bit(2));
    [greater, lesser].replace_if(upright, [lesser, greater])
}

pub fn rim(profile: Profile) -> Datapath<Spoke, BinCorner, ExpandSettings> {
    Datapath::with_settings("rim", |spoke: SpokeWires, settings: ExpandSettingsWires| {
        relax(profile, 6);
        let mut outline = spoke.outline;
        [outline.rectangle, outline.disc] =
            [outline.rectangle, outline.disc].map(|smooth| smooth & profile.multisamples());
        // Every triangle starts at the hub: a disc's centre, or else the rim's first corner.
        let hub = spoke.corner.is(0);
        let number = hub.select(0, (spoke.piece + spoke.corner).bits(0..4));
        // A quadrangle's corners are two choices: right and later row, or which side and which end.
        let (side, far) = (number.bit(0) ^ number.bit(1), number.bit(1));
        let point = outline.ends[0].replace_if(far, outline.ends[1]).reg("end");
        let nudge = outline.nudges[0].replace_if(far, outline.nudges[1]);
        let back = [!side, !far]
            .replace_if(outline.line, [side.is(outline.falling), !side])
            .replace_if(outline.disc, [(number + 4).bit(3), number.bit(3)]);

        // An odd span leaves its spare sub-pixel on the forward side.
        let span = span(outline, spoke.slope, number.reg("number"), hub).reg("span");
        let [x, y] = from_fn(|axis| {
            let half = (span[axis] >> 1).invert_if(back[axis]);
            (point[axis] + nudge[axis])
                .add_with_carry(half, back[axis] | span[axis].bit(0))
                .reg("corner")
                .saturate_signed(WINDOW_BITS)
        });
        BinCornerWires {
            x,
            y,
            corner: spoke.corner,
            fill: wire(0),
            faceless: wire(1),
            origin: OriginWires {
                corner: outline.line & far,
                last_piece: spoke.last_piece,
                sprite: outline.sprite,
                s: side,
                t: far.is(settings.top_first()),
            },
        }
    })
}

//! Inverts a triangle's area.

use gpu_abi::{Profile, WINDOW_BITS};

use crate::prelude::*;
use crate::raster::shifts::Level;
use crate::relax::is_relaxed;

/// The width of twice a triangle's area.
pub const AREA_BITS: u32 = 2 * WINDOW_BITS;

/// The fraction bits of [`Scale::inverse`].
const INVERSE_BITS: u32 = 24;

/// The levels of a shifter that covers the width of an area.
pub const AREA_LEVELS: [Level; 3] = [Level::new(16, 2), Level::new(4, 3), Level::new(1, 3)];

/// The fraction bits of the operand and of the result of [`math::fine_reciprocal`].
const RECIPROCAL_BITS: [u32; 2] = [23, 27];

payload! {
    pub struct Size {
        /// Twice the area, in square sub-pixels.
        area: Bits<{ AREA_BITS as usize }>,
        /// The quad where the walk begins.
        corner: [Bits<4>; 2],
    }

    /// What brings a triangle's edge functions to a common scale.
    pub struct Scale {
        /// The zeros above the area's leading 1.
        zeros: Bits<6>,
        /// One over the area's mantissa.
        inverse: Bits<{ INVERSE_BITS as usize }>,
        corner: [Bits<4>; 2],
    }
}

/// On two multipliers, and no quicker than the triangles come.
pub fn scale_setup(profile: Profile) -> Datapath<Size, Scale> {
    Datapath::new("scale_setup", |size| {
        take_one_in(if is_relaxed(profile) { 8 } else { 4 });
        invert(size)
    })
}

fn invert(size: SizeWires) -> ScaleWires {
    let [operand_bits, result_bits] = RECIPROCAL_BITS;
    let [sixteens, fours, ones] = AREA_LEVELS;
    let area = sixteens.normalise([size.area, wire(0)], AREA_BITS);
    let area = fours.normalise(area.reg("area"), AREA_BITS);
    let [area, zeros] = ones.normalise(area.reg("area"), AREA_BITS);
    // An odd fraction keeps the inverse below 1, and so within a multiplier's port.
    let fraction = area.bits(AREA_BITS - 1 - operand_bits..AREA_BITS - 1) | 1;
    let inverse = math::fine_reciprocal(fraction).bits(result_bits - INVERSE_BITS..result_bits);
    ScaleWires {
        zeros: zeros.reg("zeros").min(AREA_BITS - 1),
        inverse,
        corner: size.corner,
    }
}

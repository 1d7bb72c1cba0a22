//! The arithmetic of planes.
//!
//! A plane is its value at the first vertex, plus each other vertex's rise from that, times the
//! function of the opposite edge, over the area. A term is one such product along one axis, so a
//! plane has four. A share rises at one vertex only, and has two.

use gpu_abi::{DEPTH_BITS, DEPTH_MAX, OffsetFactor, Profile, SAMPLE_POSITIONS, SUBPIXEL_BITS};

use super::edges::Edge;
use super::passes::{LabelWires, Role};
use super::scale::{AREA_BITS, AREA_LEVELS, Scale};
use super::values::{FRACTION_BITS, Operand, OperandWires};
use crate::prelude::*;
use crate::raster::shifts::fits;
use crate::raster::*;
use crate::relax::relax;

/// The bits of a plane below the last of a vertex's value.
const VALUE_SHIFT: u32 = GUARD_BITS - FRACTION_BITS;

/// The further fraction bits that a texture's slope keeps until it has been multiplied by a
/// distance, so that the error does not grow with the distance from a vertex.
const FINE_BITS: u32 = 8;

/// The width of a slope until it has been multiplied by a distance in sub-pixels.
const SLOPE_BITS: u32 = PLANE_BITS as u32 + SUBPIXEL_BITS + FINE_BITS;

/// The width of a slope that cannot make its plane wrap at a pixel next to the triangle.
const GENTLE_BITS: u32 = PLANE_BITS as u32 - 2 + FINE_BITS;

/// The width of a distance in sub-pixels, and of a polygon offset's factor.
const DISTANCE_BITS: u32 = 18;

/// The greatest polygon offset is short of 1 by 2 to this power, so that a plane's error cannot
/// make the sum wrap.
const MARGIN_BITS: u32 = 4;

payload! {
    pub struct Term {
        vertical: Bit,
        operand: Operand,
        /// The edge opposite the operand's vertex.
        edge: Edge,
        scale: Scale,
    }

    pub struct Addressed {
        solved: Solved,
        /// With neither, it is the interpolator's.
        is_texture: Bit,
        is_sample: Bit,
    }
}

/// One term a clock on eight multipliers, or in `small` one in four clocks on three.
pub fn term_unit(profile: Profile) -> Datapath<Term, Addressed> {
    Datapath::new("term_unit", |term| {
        relax(profile, 4);
        work_out(term)
    })
}

/// The plane's gain for one pixel along the term's axis, and whether that is steep. They are whole
/// with the last vertex.
fn slope(term: TermWires) -> [Wire; 2] {
    const DROPPED_BITS: u32 = AREA_BITS - 1 - VALUE_SHIFT - SUBPIXEL_BITS - FINE_BITS;
    const WIDTH: u32 = SLOPE_BITS + DROPPED_BITS;
    let TermWires { operand, scale, .. } = term;
    let factor = math::times_fraction(operand.rise, scale.inverse).reg("factor");
    let product = math::wide_product(factor, term.vertical.pick(&term.edge.slope)).reg("product");
    let other_vertex = product.previous("product").previous("product");
    let sum = product + operand.label.is([Role::Share]).select(0, other_vertex);

    let [sixteens, fours, ones] = AREA_LEVELS;
    let shifted = sixteens.shift(sum.reg("sum").into(), scale.zeros, WIDTH);
    let shifted = fours.shift(shifted, scale.zeros, WIDTH).reg("shifted");
    let shifted = ones.shift(shifted, scale.zeros, WIDTH);
    let slope = shifted.value >> DROPPED_BITS;
    // Any other slope is rounded once, and then no value depends on where the walk begins.
    let fine = operand
        .label
        .is_texture()
        .select(slope.bits(0..FINE_BITS), 0);
    let slope = (slope >> FINE_BITS).append(fine, FINE_BITS).reg("slope");
    [slope, shifted.overflowed | !fits(slope, GENTLE_BITS)]
}

/// What the slope is multiplied by. For a plane it is the way from where that is known: a share is
/// 0 where its edge starts, and the last edge starts at the first vertex.
fn distance(term: TermWires) -> Wire {
    let TermWires {
        vertical, operand, ..
    } = term;
    let [left, top] = term.scale.corner;
    let origin = wire(TEXTURE_ORIGIN / 2);
    let [walk, texture] = [[left, wire(0)], [origin, origin - top]];
    let quads = vertical.pick(&walk.replace_if(operand.label.is_texture(), texture));
    let onward = quads.append(
        operand.multisample.select(GRID_MARGIN, 0),
        SUBPIXEL_BITS + 1,
    );
    let way = vertical.pick(&term.edge.offset).reg("offset") + onward;

    let [first, second] = [0, 1].map(|sample| vertical.pick(&SAMPLE_POSITIONS[sample].map(wire)));
    let options = [
        (Role::Offset, operand.offset_factor),
        (Role::FirstSample, first),
        (Role::SecondSample, second),
    ];
    let choose = |other, (role, option)| operand.label.is([role]).select(option, other);
    options
        .into_iter()
        .fold(way.wrap_signed(DISTANCE_BITS), choose)
}

/// The polygon offset, at the last term of depth. `scaled` was a slope times the factor in the
/// pass before, and each of the three terms between does one step.
fn polygon_offset(operand: OperandWires, scaled: Wire, factor: Wire, steep: Wire) -> Wire {
    let scaled = scaled >> (FINE_BITS + GUARD_BITS + OffsetFactor::FRAC_NBITS);
    let size = scaled
        .invert_if(scaled.is_negative())
        .bits(0..scaled.width() - 1);
    let size = (steep & factor.any()).select(DEPTH_MAX, size.saturate(DEPTH_BITS));
    let constants = [
        operand.known.wrap_signed(DEPTH_BITS + 1),
        factor.is_negative(),
    ];
    let [units, negative] = constants
        .map(|constant| constant.alongside(size))
        .last_where("offset", operand.label.is([Role::Offset]));

    let down = size.previous("size");
    let greater = down.max(down.previous("size")).previous("greater");
    let total = units.add_with_carry(greater.invert_if(negative), negative);
    let limited = total.previous("total").saturate_signed(DEPTH_BITS + 1);
    let high = limited >> MARGIN_BITS;
    let low = high
        .is(DEPTH_MAX >> MARGIN_BITS)
        .select(0, limited.bits(0..MARGIN_BITS));
    let applies = operand.offsets & operand.label.is([Role::Depth]);
    applies.select(high.append(low, MARGIN_BITS).previous("offset"), 0)
}

/// See [`Solved::index`].
fn index(label: LabelWires) -> Wire {
    let options = [
        (Role::Depth, 3),
        (Role::Fog, 4),
        (Role::Q, 0),
        (Role::S, 1),
        (Role::T, 2),
    ];
    let choose = |other, (role, index)| label.is([role]).select(index, other);
    options.into_iter().fold(label.vertex, choose)
}

fn work_out(term: TermWires) -> AddressedWires {
    let TermWires {
        vertical, operand, ..
    } = term;
    let label = operand.label;
    let whole = label.is([Role::Share]) | label.vertex.is(2);
    keep_only(vertical & whole & !label.is([Role::Offset]));

    let ([slope, steep], distance) = (slope(term), distance(term));
    let gain = math::wide_product(slope, distance).wrap_signed(GENTLE_BITS + DISTANCE_BITS);
    let gain = gain.reg("gain");
    let offset = polygon_offset(operand, gain, distance.alongside(slope), steep);
    let known = (operand.known + (offset << FRACTION_BITS)).reg("known");
    let gain = gain.bits(0..SLOPE_BITS);
    let gain = (gain + gain.previous("gain")).bits(SUBPIXEL_BITS + FINE_BITS..SLOPE_BITS);
    let value = (gain.reg("gain") + (known << VALUE_SHIFT)).bits(0..PLANE_BITS as u32);

    let down = slope.bits(FINE_BITS..FINE_BITS + PLANE_BITS as u32);
    let read_outside = operand.multisample | label.is_texture();
    let plane = PlaneWires {
        value,
        across: down.alongside(value).previous("across"),
        down,
        may_wrap: read_outside & (steep | steep.previous("steep")),
        order: operand.order,
    };
    AddressedWires {
        solved: SolvedWires {
            plane,
            index: index(label),
            unit: label.unit,
            completes: label.completes,
        },
        is_texture: label.is_texture(),
        is_sample: label.is_sample(),
    }
}

//! The first part of lighting: a vector's length, and what follows from it.

use gpu_abi::{FACTOR_BITS, LEVEL_BITS, LOGARITHM_BITS, Profile, State};

use super::RELAXED_STEP;
use super::logarithm::{FRACTION_BITS, Level, OCTAVE, UNIT_BITS, log2, mantissa};
use super::tasks::{Job, JobWires, LAST_STEP, Order, Task};
use crate::abi::FloatWires;
use crate::geometry::float::{self, BIAS, SHIFTED_OUT};
use crate::prelude::*;
use crate::relax::relax;

/// The fraction bits of a sum of squares, which is below 16.
const SQUARE_BITS: u32 = 20;

/// The halfway vector is this many bits shorter than the sum of its two parts, so that it fits.
const HALFWAY_SHIFT: u32 = 2;

/// A component of a vector, from −2 to 2.
pub type Component = Int<{ FACTOR_BITS as usize }>;

payload! {
    /// One step of a job.
    pub struct Axis {
        job: Job,
        number: Bits<2>,
        /// Of the distance to the power of `number`.
        coefficient: Bits<32>,
    }

    /// One term of a dot product, which still lacks its second factor.
    pub struct Measured {
        order: Order,
        axis: Bits<2>,
        component: Component,
        /// The logarithm of what the dot product must be multiplied by.
        offset: Level,
        /// Where the second factor is, if it is state.
        word: Bits<6>,
    }
}

/// The sum over this item and the two before it. While a vector's axes come round and round, it
/// is the same at every step from the third on.
pub fn sum_of_three(term: Wire, name: &str) -> Wire {
    (term + (term + term.previous(name)).previous(name)).reg(name)
}

/// One axis, scaled so that the longest is from 1 to 2: its magnitude, itself, and the logarithm
/// of the scale.
fn align(axes: [FloatWires; 3], number: Wire) -> [Wire; 3] {
    let [x, y, z] = axes.map(|axis| axis.exponent);
    let top = x.max(y).reg("top_exponent").max(z).reg("top_exponent");
    let own = axes[0]
        .replace_if(number.bit(0), axes[1])
        .replace_if(number.bit(1), axes[2])
        .reg("axis");
    let behind = (top - own.exponent).bits(0..8).saturate(5);
    let shift = own.is_zero().select(SHIFTED_OUT, behind).reg("alignment");
    let magnitude = (own.mantissa() >> (float::FRACTION_BITS - UNIT_BITS) >> shift).reg("aligned");
    let component = magnitude.negate_if(own.negative).reg("component");
    [magnitude, component, (top - BIAS) << FRACTION_BITS]
}

/// Its setting says whether normals are normalised. Lengths and distances are logarithms.
pub fn measure(profile: Profile) -> Datapath<Axis, Measured, Bit> {
    Datapath::with_settings("light_measure", |axis: AxisWires, normalize: Wire| {
        relax(profile, RELAXED_STEP);
        let JobWires { axes, order, .. } = axis.job;
        let [magnitude, component, scale] = align(axes, axis.number);
        let square = (magnitude * magnitude).reg("square") >> (2 * UNIT_BITS - SQUARE_BITS);
        let squares = log2(sum_of_three(square, "squares"), SQUARE_BITS + 4, 4);
        let length = ((squares - OCTAVE * i64::from(SQUARE_BITS)) >> 1).reg("length");
        let true_length = (length + scale).reg("true_length");
        let [size, w] = [("size", Task::Size), ("w", Task::EyeW)]
            .map(|(name, task)| true_length.last_where(name, order.is([task])));

        // The three terms of attenuation are added with the greatest one's exponent.
        let distance = (true_length - w).reg("distance");
        let raised = axis.number.pick(&[wire(0), distance, distance << 1]);
        let term = (axis.coefficient.wrap_signed(LOGARITHM_BITS) + raised).reg("term");
        let exponent = term >> FRACTION_BITS;
        let earlier = exponent
            .max(exponent.previous("exponent"))
            .previous("exponent");
        let top = exponent.max(earlier).reg("top_term");

        let attenuates = order.is([Task::Ambient, Task::Width]);
        let shift = attenuates
            .select(
                top - exponent,
                wire(HALFWAY_SHIFT) - (length >> FRACTION_BITS),
            )
            .saturate(5)
            .reg("shift");
        let [term, length_bits] = [term, length].map(|logarithm| logarithm.bits(0..FRACTION_BITS));
        let fraction = attenuates.select(term, length_bits).reg("fraction");
        let power = (mantissa(fraction).reg("mantissa") >> shift).reg("power");

        let halves = order.is([Task::Halfway, Task::Specular]);
        let own_part = halves.select(component >> HALFWAY_SHIFT, attenuates.select(0, component));
        let has_power = attenuates | halves & axis.number.is(LAST_STEP);

        let normal_scale = normalize.select(-length, scale);
        let normal_scale = normal_scale.last_where("normal_scale", order.is([Task::Normal]));
        let reflects = order.is([
            Task::FarDiffuse,
            Task::FarSpecular,
            Task::Diffuse,
            Task::Specular,
        ]);
        let times = attenuates.select(top << FRACTION_BITS, reflects.select(normal_scale, 0));
        let own_length = order.is([Task::Spot, Task::Diffuse]).select(length, 0);
        let over = order.is([Task::Width]).select(size << 1, own_length);

        let halfway = (order.is([Task::FarSpecular]), State::LightHalfway);
        let first_word = order.first_word(State::LightDirection, [halfway]);
        MeasuredWires {
            order,
            axis: axis.number,
            component: (own_part + has_power.select(power, 0)).wrap_signed(FACTOR_BITS),
            offset: (times - over).reg("offset").saturate_signed(LEVEL_BITS),
            word: first_word | axis.number,
        }
    })
}

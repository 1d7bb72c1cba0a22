//! Floating-point arithmetic for datapaths. It truncates, and has no denormals, infinities or NaN.

use crate::abi::FloatWires;
use crate::kit::math::{leading_zeros, products, shift_left_within};
use crate::prelude::*;

/// The exponent of numbers from 1 to 2.
pub const BIAS: i32 = 127;

/// The bits of a mantissa after its leading 1.
pub const FRACTION_BITS: u32 = 23;

/// The fraction bits of a [`Product`]'s mantissa.
const PRODUCT_FRACTION_BITS: u32 = 26;

/// A shift that leaves nothing of a mantissa.
pub const SHIFTED_OUT: u32 = 31;

impl FloatWires {
    /// 2 to the power of `order`.
    pub(super) fn power_of_two(order: impl Into<Wire>) -> Self {
        Self {
            fraction: wire(0),
            exponent: order.into() + BIAS,
            negative: wire(0),
        }
    }

    pub(super) fn zero() -> Self {
        Self {
            exponent: wire(0),
            ..Self::one()
        }
    }

    pub(super) fn one() -> Self {
        Self::power_of_two(0)
    }

    pub(super) fn is_zero(self) -> Wire {
        self.exponent.is(0)
    }

    pub(super) fn mantissa(self) -> Wire {
        wire(1).append(self.fraction, FRACTION_BITS)
    }

    /// Its exponent above its fraction, which orders magnitudes as integers.
    pub(super) fn magnitude(self) -> Wire {
        self.exponent.append(self.fraction, FRACTION_BITS)
    }

    /// It plus one in the last place where `up` holds.
    pub(super) fn round(self, up: Wire) -> Self {
        let rounded = self.magnitude() + up;
        Self {
            fraction: rounded.bits(0..FRACTION_BITS),
            exponent: rounded.bits(FRACTION_BITS..31),
            ..self
        }
    }
}

/// A number with 12 fraction bits, clamped to [0, 1], as a colour's byte.
pub fn channel(value: Wire) -> Wire {
    let unit = value.saturate(12);
    ((unit.append(0, 8) - (unit - 2048)) >> 12).assume(0..=255)
}

payload! {
    /// A product before it is normalised.
    pub struct Product {
        negative: Bit,
        /// The sum of the biased exponents, or 0 if the product is zero. It comes a stage after the
        /// operands, and at least two before the mantissa.
        exponent: Bits<9>,
        /// From 1 to 4.
        mantissa: Bits<{ PRODUCT_FRACTION_BITS as usize + 2 }>,
    }
}

impl ProductWires {
    /// `a × b`. Leaving out the product of the mantissas' low seven bits, which is below 2^-32,
    /// brings it down to two 25×18 multipliers or three 18×18 ones.
    pub fn of(a: FloatWires, b: FloatWires) -> Self {
        let exponent = (a.is_zero() | b.is_zero())
            .select(0, a.exponent + b.exponent)
            .reg("exponent");
        let [a_mantissa, b_mantissa] = [a, b].map(|operand| operand.reg("operand").mantissa());
        let factors = [
            [a_mantissa, b_mantissa >> 7],
            [a_mantissa >> 7, b_mantissa.bits(0..7)],
        ];
        let [high, low] = products(&factors).apart().map(|part| part >> 13);
        let mantissa = (high + low)
            .bits(0..PRODUCT_FRACTION_BITS + 2)
            .reg("product");
        Self {
            negative: a.negative ^ b.negative,
            exponent,
            mantissa,
        }
    }
}

fn greatest(values: &[Wire]) -> Wire {
    match values.split_at(values.len() / 2) {
        ([], [only]) => *only,
        (left, right) => greatest(left).max(greatest(right)),
    }
}

/// Adds terms that are held in ones' complement, each with the 1 that completes its negation.
/// Returns the sum, and the first term's 1, which no adder has room for.
fn add_tree(terms: &[[Wire; 2]]) -> [Wire; 2] {
    match terms.split_at(terms.len() / 2) {
        ([], [only]) => *only,
        (left, right) => {
            let ([left, left_carry], [right, right_carry]) = (add_tree(left), add_tree(right));
            [
                left.add_with_carry(right, right_carry).reg("sum"),
                left_carry,
            ]
        }
    }
}

/// The sum of two or four products, each aligned to the greatest and normalised only once.
/// At full rate it comes nine or ten stages after the products' operands. It is not registered.
pub fn sum<const N: usize>(terms: &Turns<ProductWires>) -> FloatWires {
    let top = greatest(&terms.apart::<N>().map(|term| term.exponent)).reg("top_exponent");
    // Signs count from the first term's, so that one needs no negation.
    let flipped = terms.get(0).negative.reg("flipped");
    let aligned = terms.map(|term| {
        let distance = (top - term.exponent).bits(0..9).saturate(5);
        let shift = term
            .exponent
            .is(0)
            .select(SHIFTED_OUT, distance)
            .reg("alignment");
        let negative = term.negative.alongside(flipped) ^ flipped;
        let aligned = (term.mantissa >> shift).invert_if(negative).reg("aligned");
        [aligned, negative.alongside(aligned)]
    });
    let [total, _] = add_tree(&aligned.apart::<N>());

    let width = PRODUCT_FRACTION_BITS + 2 + N.ilog2();
    let magnitude = total.abs().bits(0..width).reg("magnitude");
    let zeros = leading_zeros(magnitude, width).reg("zeros");
    let normalised = shift_left_within(magnitude, zeros, width).reg("normalised");
    let exponent = (top - zeros + (width - 1 - PRODUCT_FRACTION_BITS) - BIAS).reg("sum_exponent");
    let result = FloatWires {
        fraction: normalised.bits(width - 1 - FRACTION_BITS..width - 1),
        exponent: exponent.saturate(8),
        negative: total.is_negative() ^ flipped,
    };
    result.replace_if(
        !normalised.bit(width - 1) | exponent.le(0),
        FloatWires::zero(),
    )
}

//! The clipper's arithmetic: every step is a sum of two products, on one multiplier.

use std::array::from_fn;

use crate::abi::{Float, FloatWires};
use crate::geometry::float::{BIAS, ProductWires, sum};
use crate::geometry::items::{Slice, SliceWires};
use crate::prelude::*;

codes! {
    /// The steps of cutting an edge, in order.
    pub enum Step: 3 {
        /// The inner vertex's distance from the plane.
        InnerDistance = 0,
        /// The outer vertex's.
        OuterDistance = 1,
        /// The sum of the two.
        Span = 2,
        /// The inner distance over the span, which is the outer vertex's weight.
        OuterWeight = 3,
        /// The outer distance over the span.
        InnerWeight = 4,
        /// One of the eight components of each of the new vertex's slices.
        Blend = 5,
        /// Nothing: the last component is on its way.
        Finish = 6,
    }
}

payload! {
    /// One of a step's two products, with all that it may need but a vertex.
    pub struct Term {
        step: Step,
        second: Bit,
        component: Bits<3>,
        part: Bits<2>,
        /// Near, far, the lower and upper bounds of y and of x, and then the user's.
        plane: Bits<3>,
        /// The inner distance, and later the outer vertex's weight.
        for_outer: Float,
        /// The outer distance, and later the inner vertex's weight.
        for_inner: Float,
        inverse_span: Float,
    }

    /// A term with its vertex's slice.
    pub struct Supplied {
        term: Term,
        slice: Slice,
    }

    /// A step's result.
    pub struct Outcome {
        step: Step,
        value: Float,
        /// This was a slice's last component, so `slice` is whole.
        complete: Bit,
        part: Bits<2>,
        slice: Slice,
    }
}

/// The number of the user's plane. Its distance is the fourth value of a vertex's third slice.
pub const USER_PLANE: u32 = 6;

/// A byte rides in the top of a mantissa, over half a step that makes truncation round. Weights
/// that add up to 1 keep it there.
const BYTE_PLACE: u32 = 15;

fn operands(term: TermWires, slice: SliceWires, guard_band: Wire) -> [FloatWires; 2] {
    let TermWires {
        step,
        second,
        plane,
        ..
    } = term;
    let measures = step.is(Step::InnerDistance) | step.is(Step::OuterDistance);
    let weighs = step.is(Step::OuterWeight) | step.is(Step::InnerWeight);

    let user = plane.is(USER_PLANE);
    let reach = FloatWires::power_of_two((plane.lt(2) | user).select(0, guard_band));
    let side = FloatWires {
        negative: plane.bit(0),
        ..FloatWires::one()
    };
    let takes_outer = weighs.select(step.is(Step::OuterWeight), second);
    let factor = term.for_inner.replace_if(takes_outer, term.for_outer);
    let factor = FloatWires {
        negative: wire(0),
        ..factor
    }
    .replace_if(measures, reach.replace_if(second, side));
    let factor = factor.replace_if((weighs | measures & user) & second, FloatWires::zero());

    let axis = measures
        .select(second.select(wire(2) - (plane >> 1), 3), term.component)
        .bits(0..2);
    let [x, y, z, w] = slice.values.components();
    let coordinate = x
        .replace_if(axis.bit(0), y)
        .replace_if(axis.bit(1), z.replace_if(axis.bit(0), w));
    let byte = axis.pick(&slice.color.wires());
    let color = FloatWires {
        fraction: byte.append(1, 1) << (BYTE_PLACE - 1),
        exponent: wire(BIAS),
        negative: wire(0),
    };
    let operand = coordinate
        .replace_if(term.component.bit(2), color)
        .replace_if(weighs, term.inverse_span);
    [
        factor,
        operand.replace_if(step.is(Step::Span), FloatWires::one()),
    ]
    .reg("operands")
}

pub fn terms() -> Datapath<Supplied, Outcome, Bits<4>> {
    Datapath::with_settings("clip_terms", |SuppliedWires { term, slice }, guard_band| {
        let [factor, operand] = operands(term, slice, guard_band);
        let product = ProductWires::of(factor, operand);
        let value = sum::<2>(&Turns::new(&[product.previous("first_term"), product])).reg("value");
        keep_only(term.second);

        let is = |component: usize| term.second & term.component.is(component);
        let values: [_; 4] = from_fn(|axis| value.reg_where("values", is(axis)));
        let color: [_; 4] =
            from_fn(|channel| (value.fraction >> BYTE_PLACE).reg_where("color", is(4 + channel)));
        OutcomeWires {
            step: term.step,
            value,
            complete: is(7),
            part: term.part,
            slice: SliceWires {
                values: values.into(),
                color: color.into(),
            },
        }
    })
}

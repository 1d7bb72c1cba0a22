//! The second part of lighting: dot products, as logarithms.

use gpu_abi::{FACTOR_BITS, LEVEL_BITS, Profile, State};

use super::RELAXED_STEP;
use super::logarithm::{Level, OCTAVE, UNIT_BITS, log2};
use super::measure::{Measured, MeasuredWires, sum_of_three};
use super::tasks::{LAST_STEP, Order, OrderWires, Task};
use crate::prelude::*;
use crate::relax::relax;

/// The fraction bits of a dot product, which is within ±16.
const PRODUCT_BITS: u32 = 28;

/// The number of alpha among a colour's channels.
pub const ALPHA: u32 = 3;

payload! {
    /// A term of a dot product, with the word of state that may be its second factor.
    pub struct Factors {
        measured: Measured,
        word: Bits<32>,
    }

    /// A task's dot product: a cosine, or what attenuation divides by.
    pub struct Projection {
        order: Order,
        /// The logarithm of its magnitude.
        level: Level,
        negative: Bit,
        zero: Bit,
        /// Where the words start that the last part needs.
        first_word: Bits<8>,
        last_step: Bits<2>,
    }
}

/// The first of a task's colours or of its cone's words, and its last step.
fn words(order: OrderWires) -> (Wire, Wire) {
    let states = [
        (
            order.is([Task::FarDiffuse, Task::Diffuse]),
            State::LightDiffuse,
        ),
        (
            order.is([Task::FarSpecular, Task::Specular]),
            State::LightSpecular,
        ),
        (order.is([Task::Spot]), State::LightCone),
        (order.is([Task::Normal, Task::Alpha]), State::SceneColor),
        (order.is([Task::Emission]), State::Emission),
    ];
    let channel = order.is([Task::Alpha]).select(ALPHA, 0);
    let is_brief = order.is([Task::Survey, Task::Width, Task::Alpha]);
    (
        order.first_word(State::LightAmbient, states) | channel,
        is_brief.select(0, LAST_STEP),
    )
}

pub fn project(profile: Profile) -> Datapath<Factors, Projection> {
    Datapath::new("light_project", |factors: FactorsWires| {
        relax(profile, RELAXED_STEP);
        let FactorsWires { measured, word } = factors.reg("arrived");
        let MeasuredWires {
            order,
            axis,
            component,
            offset,
            ..
        } = measured;
        let normal = [0, 1, 2]
            .map(|own| component.last_where("normal", order.is([Task::Normal]) & axis.is(own)));
        let choices = [
            (
                order.is([Task::FarDiffuse, Task::FarSpecular, Task::Spot]),
                word.wrap_signed(FACTOR_BITS),
            ),
            (order.is([Task::Halfway]), component),
            (order.is([Task::Ambient, Task::Width]), wire(1) << UNIT_BITS),
        ];
        let other = choices
            .into_iter()
            .fold(axis.pick(&normal), |other, (condition, choice)| {
                condition.select(choice, other)
            });

        let term = (component * other.reg("other")).reg("term") >> (2 * UNIT_BITS - PRODUCT_BITS);
        let product = sum_of_three(term, "product");
        let width = PRODUCT_BITS + 4;
        let magnitude = product.abs().bits(0..width).reg("magnitude");
        let logarithm = log2(magnitude, width, width).reg("logarithm");
        let scaled = (logarithm + (offset - OCTAVE * i64::from(PRODUCT_BITS))).reg("scaled");
        let halfway_length = scaled.last_where("halfway", order.is([Task::Halfway])) >> 1;
        let level = (scaled - order.is([Task::Specular]).select(halfway_length, 0)).reg("level");

        let is_needed = !order.is([Task::Size, Task::EyeW, Task::Halfway]);
        keep_only(is_needed & axis.is(LAST_STEP) | order.is([Task::Alpha]));
        let (first_word, last_step) = words(order.map_wires(|part| part.alongside(level)));
        ProjectionWires {
            order,
            level: level.saturate_signed(LEVEL_BITS),
            negative: product.is_negative(),
            zero: magnitude.is(0),
            first_word,
            last_step,
        }
    })
}

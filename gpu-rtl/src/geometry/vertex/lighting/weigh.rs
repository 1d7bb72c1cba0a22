//! The third part of lighting: from dot products to the terms of a colour.

use gpu_abi::{
    EXPONENT_BITS, Exponent, FACTOR_BITS, Intensity, LEVEL_BITS, POINT_LIMIT_BITS, Profile,
};

use super::RELAXED_STEP;
use super::logarithm::{FRACTION_BITS, OCTAVE, UNIT_BITS, mantissa};
use super::project::{ALPHA, Projection, ProjectionWires};
use super::tasks::Task;
use crate::abi::{GeometryControl, Rgba8};
use crate::prelude::*;
use crate::relax::relax;

/// The greatest weight is just under 2 to the power of one more than this.
const TOP_EXPONENT: u32 = 8;

/// The steps of [`Task::Spot`] that bring the words of the cone.
const CUTOFF_STEP: u32 = 0;
const EXPONENT_STEP: u32 = 1;

/// The material's specular exponent.
pub type Shininess = Bits<{ EXPONENT_BITS as usize }>;

/// The logarithm of a size in pixels.
pub type PointLimit = Bits<{ POINT_LIMIT_BITS as usize }>;

payload! {
    /// The state that weights depend on.
    pub struct Finish {
        control: GeometryControl,
        shininess: Shininess,
        least_size: PointLimit,
        greatest_size: PointLimit,
        fade_threshold: PointLimit,
    }

    /// One step of a task, with its word of state.
    pub struct Channel {
        projection: Projection,
        step: Bits<2>,
        word: Bits<32>,
        own_color: Rgba8,
    }

    /// Says what a term or a sum is part of.
    pub struct Role {
        channel: Bits<2>,
        /// It is no colour, but a point's size in pixels.
        is_size: Bit,
    }

    /// What is added to one channel.
    pub struct Term {
        role: Role,
        /// In two's complement, with an intensity's fraction bits.
        value: Bits<32>,
        /// It is its channel's first.
        starts: Bit,
        to_front: Bit,
        to_back: Bit,
    }
}

/// The logarithms of a point's final size and of its fade, from that of 1 / size².
fn point(level: Wire, finish: FinishWires) -> [Wire; 2] {
    let shrunk = (-level >> 1).saturate(POINT_LIMIT_BITS).reg("shrunk");
    let capped = shrunk.min(finish.greatest_size).reg("capped");
    let derived = capped.max(finish.least_size).reg("derived");
    let excess = derived - finish.fade_threshold;
    let fades = excess.is_negative();
    [
        fades.select(finish.fade_threshold, derived),
        fades.select(excess << 1, 0),
    ]
}

/// The logarithm of what a task's colour is multiplied by.
fn weight(step: ChannelWires, finish: FinishWires) -> Wire {
    let ProjectionWires { order, level, .. } = step.projection;
    let [surveys, is_spot] = [Task::Survey, Task::Spot].map(|task| order.is([task]));
    let exponent = is_spot
        .select(step.word.bits(0..EXPONENT_BITS), finish.shininess)
        .reg("exponent");
    let raised = (level * exponent).reg("raised") >> Exponent::FRAC_NBITS;
    let power = raised.saturate_signed(LEVEL_BITS).reg("power");

    let in_cone = surveys
        .select(0, power)
        .reg_where("in_cone", surveys | is_spot & step.step.is(EXPONENT_STEP));
    let gain = (in_cone - level).reg_where("gain", order.is([Task::Ambient]));
    let [width, fade] = point(level, finish);
    let fade = fade.reg_where("fade", order.is([Task::Width]));
    let choices = [
        (order.is([Task::FarDiffuse, Task::Diffuse]), level),
        (order.is([Task::FarSpecular, Task::Specular]), power),
        (order.is([Task::Width]), width.reg("width")),
        (order.is([Task::Alpha]) & finish.control.points, fade),
    ];
    let own = choices
        .into_iter()
        .fold(wire(0), |own, (condition, choice)| {
            condition.select(choice, own)
        });
    let is_positional = order.is([Task::Ambient, Task::Diffuse, Task::Specular]);
    (own.reg("own_weight") + is_positional.select(gain, 0)).reg("weight")
}

/// Whether a task's colour reaches the front, and the back.
fn sides(step: ChannelWires, shininess: Wire) -> [Wire; 2] {
    let ProjectionWires {
        order,
        level,
        negative,
        zero,
        ..
    } = step.projection;
    let surveys = order.is([Task::Survey]);
    let misses = negative | level.lt(step.word.wrap_signed(LEVEL_BITS));
    let brings_cutoff = order.is([Task::Spot]) & step.step.is(CUTOFF_STEP);
    let outside = (!surveys & misses).reg_where("outside", surveys | brings_cutoff);

    let diffuse = order.is([Task::FarDiffuse, Task::Diffuse]);
    let specular = order.is([Task::FarSpecular, Task::Specular]);
    let [behind, grazing] = [negative, zero].reg_where("incidence", diffuse);
    // OpenGL has it that 0 to the power of 0 is 1.
    let no_glint = specular & (zero | negative ^ behind) & shininess.any();
    let dark = no_glint | order.is([Task::Ambient, Task::Diffuse, Task::Specular]) & outside;
    [behind, !behind].map(|other_side| !(dark | (diffuse | specular) & (grazing | other_side)))
}

/// A channel of a task's colour, times the vertex's own where that plays a part.
fn color(step: ChannelWires, channel: Wire, finish: FinishWires) -> Wire {
    let (order, control, own) = (step.projection.order, finish.control, step.own_color);
    let is_size = order.is([Task::Width]);
    let stated = (is_size | !control.lighting)
        .select(Intensity::ONE.to_bits(), step.word.wrap_signed(FACTOR_BITS));
    let is_plain = is_size | order.is([Task::Emission, Task::FarSpecular, Task::Specular]);
    let byte = channel.pick(&[own.r, own.g, own.b, own.a]);
    let tint = (is_plain | control.lighting & !control.color_material)
        .select(wire(1) << UNIT_BITS, byte.append(byte, 8));
    (stated.reg("stated") * tint.reg("tint")).reg("tinted") >> UNIT_BITS
}

pub fn weigh(profile: Profile) -> Datapath<Channel, Term, Finish> {
    Datapath::with_settings("light_weigh", |step: ChannelWires, finish: FinishWires| {
        relax(profile, RELAXED_STEP);
        let step = step.reg("arrived");
        let order = step.projection.order;
        let channel = order.is([Task::Alpha]).select(ALPHA, step.step);

        // The shift comes after the product, so that a small weight loses no bits.
        let weight = weight(step, finish);
        let headroom = wire(TOP_EXPONENT) - (weight >> FRACTION_BITS);
        let fraction = headroom
            .is_negative()
            .select(OCTAVE - 1, weight.bits(0..FRACTION_BITS));
        let mantissa = mantissa(fraction.reg("fraction")).reg("mantissa");
        let product = (color(step, channel, finish) * mantissa).reg("product");
        let value = product >> (UNIT_BITS - TOP_EXPONENT) >> headroom.saturate(5);

        let [to_front, to_back] = sides(step, finish.shininess);
        keep_only(!order.is([Task::Survey, Task::Spot]));
        TermWires {
            role: RoleWires {
                channel,
                is_size: order.is([Task::Width]),
            },
            value: value.reg("value").bits(0..32),
            starts: order.is([Task::Normal, Task::Unlit, Task::Width, Task::Alpha]),
            to_front,
            to_back,
        }
    })
}

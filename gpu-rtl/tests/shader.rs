//! The shader, with its texture unit, against the model.

use std::{array::from_fn, cell::RefCell, rc::Rc};

use fastrand::Rng;
use gpu_abi::{self as abi, COORDINATE_BITS, FragmentState, Packed, Profile};
use gpu_harness::{Pace, bench};
use gpu_model::{memory::Memory, shader, varyings};
use gpu_rtl::links::{Coordinate, Lookup, Question, Shaded, Varyings, Word};
use gpu_rtl::prelude::*;
use gpu_rtl::shader::Shader;

/// The first word of a block of state that the shader gets.
const SHADE_WORD: usize = FragmentState::FIRST_UNIT_WORD - 1;

struct Group {
    state: FragmentState,
    new_state: bool,
    covers: bool,
    wanted: u32,
    /// It expects an answer even if it wants no lane.
    insists: bool,
    pixels: [varyings::Varyings; 4],
}

impl Group {
    fn is_answered(&self) -> bool {
        self.wanted != 0 || self.new_state || self.insists
    }
}

/// Any bits at all, around a small texture. So reserved codes are in too.
fn any_state(rng: &mut Rng, texture_units: u32) -> FragmentState {
    let mut state = FragmentState::from_words(from_fn(|_| rng.u64(..)));
    state.interpolation.texture_units = texture_units;
    for unit in &mut state.units {
        let sampler = &mut unit.sampler;
        (sampler.line, sampler.width_order, sampler.height_order) = (rng.u32(..4), 2, 1);
        sampler.mipmap = abi::Mipmap::None;
    }
    state
}

fn any_group(rng: &mut Rng, state: FragmentState, new_state: bool, lanes: usize) -> Group {
    let mut channel = || [0, 255, rng.u8(..), rng.u8(..)][rng.usize(..4)];
    let colors: [_; 4] = from_fn(|_| abi::Rgba8::from(from_fn(|_| channel())));
    let pixels = colors.map(|color| varyings::Varyings {
        color,
        fog: rng.u32(..1 << 12) >> rng.u32(..6),
        lookups: from_fn(|_| varyings::Lookup {
            point: from_fn(|_| varyings::Coordinate {
                fraction: rng.u32(..1 << COORDINATE_BITS),
                ..Default::default()
            }),
            detail: 0,
        }),
    });
    Group {
        state,
        new_state,
        covers: true,
        wanted: (1 << lanes) - 1,
        insists: false,
        pixels,
    }
}

/// Requires the model's colours, and returns the clock on which each group's came.
fn run(profile: Profile, pace: Pace, groups: &[Group]) -> Vec<u64> {
    let mut memory = Memory::new(0..1024);
    Rng::with_seed(1).fill(memory.get_mut(0, 1024).unwrap());
    let memory = Rc::new(RefCell::new(memory));

    let changes = groups.iter().filter(|group| group.new_state);
    let words = changes.flat_map(|group| group.state.to_words().into_iter().skip(SHADE_WORD));
    let varyings = groups.iter().map(|group| Varyings {
        color: group.pixels.map(|pixel| pixel.color.into()),
        fog: group.pixels.map(|pixel| pixel.fog.to_bits()),
        covers: group.covers,
        new_state: group.new_state,
    });
    let lookups = groups
        .iter()
        .filter(|group| group.wanted != 0)
        .flat_map(|group| {
            let coordinate = |of: varyings::Coordinate| Coordinate {
                fraction: of.fraction.to_bits(),
                ..Default::default()
            };
            (0..group.state.interpolation.texture_units as usize).map(move |unit| Lookup {
                points: group
                    .pixels
                    .map(|pixel| pixel.lookups[unit].point.map(coordinate)),
                ..Default::default()
            })
        });

    let mut bench = bench!(Shader::new(profile)).paced(pace);
    bench.tolerate_unknown("shaded_data");
    bench.serve_reads(|b| &mut b.memory, &memory);
    for start in [true, false] {
        bench.block.start.next = start;
        bench.tick();
    }
    bench.feed(|b| &mut b.states, words.map(Word::from_u64));
    bench.feed(|b| &mut b.varyings, varyings);
    bench.feed(|b| &mut b.lookups, lookups);
    let shaded = bench.collect::<Shaded>(|b| &mut b.shaded);
    let visible = bench.collect(|b| &mut b.visible);
    bench.run(100);
    assert_eq!(
        shaded.count(),
        0,
        "a group was answered before it was asked for"
    );
    let questions = groups.iter().map(|group| Question {
        wanted: group.wanted.to_bits(),
        answered: group.is_answered(),
    });
    let questions = bench.feed(|b| &mut b.questions, questions);
    bench.run_until(|_| questions.is_empty());
    let answered = Vec::from_iter(groups.iter().filter(|group| group.is_answered()));
    bench.await_items(&shaded, answered.len());

    let textured = |group: &&Group| group.covers && group.state.interpolation.texture_units > 0;
    let verdicts = groups
        .iter()
        .filter(textured)
        .map(|group| group.wanted != 0);
    visible.expect(&Vec::from_iter(verdicts));
    assert_eq!(shaded.count(), answered.len());
    for (index, (found, group)) in shaded.items().into_iter().zip(answered).enumerate() {
        for lane in (0..4).filter(|lane| group.wanted >> lane & 1 == 1) {
            let model = shader::shade(&memory.borrow(), &group.state, &group.pixels[lane]);
            assert_eq!(
                (found.color[lane].to_u64(), found.kept[lane].to_u64()),
                (model.color.pack(), model.kept.into()),
                "group {index}, lane {lane}: {:?} under {:?}",
                group.pixels[lane],
                group.state
            );
        }
    }
    shaded.clocks()
}

#[test]
fn equals_the_model_under_any_state() {
    for (seed, profile) in (0..).zip(Profile::ALL) {
        let (rng, lanes) = (&mut Rng::with_seed(seed), profile.lanes());
        let mut groups = Vec::new();
        while groups.len() < 400 / lanes {
            let units = rng.u32(..=profile.texture_units() as u32);
            let state = any_state(rng, units);
            for number in 0..[1, 1, 1, 2, 12][rng.usize(..5)] {
                let mut group = any_group(rng, state, number == 0, lanes);
                group.covers = rng.u8(..8) > 0;
                group.wanted &= (rng.u32(..) | rng.u32(..)) * u32::from(group.covers);
                group.insists = rng.bool();
                groups.push(group);
            }
        }
        run(profile, Pace::Random, &groups);
    }
}

#[test]
fn takes_a_clock_a_group_or_one_for_each_texture() {
    const RUN: usize = 100;
    let rng = &mut Rng::with_seed(7);
    let mut groups = Vec::new();
    for units in [0, 1, 2] {
        let state = any_state(rng, units);
        groups.extend((0..RUN).map(|number| any_group(rng, state, number == 0, 2)));
    }
    let clocks = run(Profile::Standard, Pace::Full, &groups);
    let for_forty = |run: &[u64]| run[RUN - 20] - run[RUN - 60];
    assert_eq!(
        Vec::from_iter(clocks.chunks(RUN).map(for_forty)),
        [40, 40, 80]
    );
}

#[test]
fn hidden_groups_take_no_time_from_the_textures() {
    let rng = &mut Rng::with_seed(8);
    let state = any_state(rng, 2);
    let every_other = (0..200).map(|number| Group {
        wanted: 0b11 * u32::from(number % 2 == 0),
        ..any_group(rng, state, number == 0, 2)
    });
    let clocks = run(Profile::Standard, Pace::Full, &Vec::from_iter(every_other));
    assert_eq!(clocks[80] - clocks[40], 80);
}

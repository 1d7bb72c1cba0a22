//! Clock counts, with memory that answers 30 clocks late and takes eight bursts at a time.

use std::{cell::RefCell, rc::Rc};

use fastrand::Rng;
use gpu_abi::{DEPTH_MAX, Load, PixelFormat, Profile};
use gpu_harness::Pace;
use gpu_rtl::abi::{Compare, DepthTest};
use gpu_rtl::links::FragmentTests;
use gpu_rtl::prelude::*;

use crate::random;
use crate::rig::{Group, Groups, Rig};
use crate::shader::Room;

/// From a job's start to its first word and from its last word to idle, with nothing to fill.
const OVERHEAD: u64 = 71;

/// Clearing a whole tile, four pixels a clock.
const CLEAR: u64 = 256;

fn rig(profile: Profile, size: [u32; 2], format: PixelFormat) -> Rig {
    let mut rig = Rig::new(profile, size, Pace::Full, 1);
    rig.pass.control.format = format;
    rig.pass.control.store_color = true;
    rig
}

fn span(clocks: &[u64]) -> u64 {
    clocks[clocks.len() - 1] - clocks[0] + 1
}

#[test]
fn cleared_tiles_leave_at_a_word_a_clock() {
    for (profile, format) in [
        (Profile::Small, PixelFormat::Rgb565),
        (Profile::Wide, PixelFormat::Rgba8888),
    ] {
        let mut rig = rig(profile, [128, 32], format);
        let words = u64::from(128 * 32 * format.bytes() / 8);
        let beats = Rc::new(RefCell::new(vec![]));
        let seen = beats.clone();
        rig.bench.watch(move |b| {
            let beats = &b.writes.beats;
            seen.borrow_mut()
                .push(beats.valid.val() && beats.ready.val());
        });
        let clocks = rig.run_pass(|_| vec![]);
        let beats = beats.borrow();
        let unbroken = beats.split(|moved| !moved).map(<[_]>::len).max();
        assert_eq!(unbroken, Some(words as usize), "{format:?}");
        assert!(clocks <= CLEAR + words + OVERHEAD, "{clocks} clocks");
    }
}

#[test]
fn multisampled_tiles_clear_and_resolve_at_a_pixel_a_clock_with_no_other_traffic() {
    let mut rig = rig(Profile::Standard, [96, 8], PixelFormat::Rgb565);
    rig.pass.control.multisample = true;
    let clocks = rig.run_pass(|_| vec![]);
    let (first_clear, pixels) = (32 * 8, 96 * 8);
    assert!(clocks <= first_clear + pixels + OVERHEAD, "{clocks} clocks");
    let memory = rig.memory.borrow();
    assert_eq!(
        (memory.bytes_read(), memory.bytes_written()),
        (0, 2 * pixels)
    );
}

/// A random state that passes everything, and is tested before or after the shader.
fn passing(rng: &mut Rng, late: bool) -> FragmentTests {
    let mut state = random::state(rng);
    (state.front.compare, state.back.compare) = (Compare::Always, Compare::Always);
    state.rest.depth = DepthTest {
        compare: Compare::Always,
        write: true,
    };
    (state.rest.discards, state.rest.dropped_samples) = (late, bits(0));
    state
}

/// Two groups for each quad of a tile's first eight rows, which take these samples of the even
/// lanes and then of the odd ones. So each follows one at the same place.
fn interlocking(rng: &mut Rng, profile: Profile, samples: u64) -> Groups {
    let lanes = profile.lanes();
    let quads = (0..4).flat_map(|y| (0..16).map(move |x| [2 * x, 2 * y]));
    let group = |([x, y], half): ([usize; 2], usize)| {
        let mut group = random::group(rng, profile, [x + half, y]);
        let covers = |lane| lane < lanes && (lanes == 1 || lane % 2 == half);
        group.fragments.covered = [0, 1, 2, 3].map(|lane| bits(u64::from(covers(lane)) * samples));
        group
    };
    quads.flat_map(|at| [(at, 0), (at, 1)]).map(group).collect()
}

/// The clocks over which the shader's last `count` answers were taken. Only 16 can wait inside.
fn last_answers(rig: &Rig, count: usize) -> u64 {
    let clocks = rig.shader.shaded.clocks();
    span(&clocks[clocks.len() - count..])
}

#[test]
fn drawing_takes_a_group_a_clock_across_states_and_tiles() {
    for (profile, late) in Profile::ALL
        .into_iter()
        .flat_map(|p| [(p, false), (p, true)])
    {
        let mut rng = Rng::with_seed(2);
        let mut rig = rig(profile, [128, 8], PixelFormat::Rgb565);
        rig.run_pass(|_| {
            let mut groups = interlocking(&mut rng, profile, 0b1111);
            for group in &mut groups {
                group.state = Some(passing(&mut rng, late));
            }
            groups
        });
        // The first groups wait in a queue for the first buffer.
        let count = 4 * 128 - 32;
        assert_eq!(last_answers(&rig, count), count as u64, "{profile}, {late}");
    }
}

#[test]
fn a_slow_shader_costs_its_latency_once() {
    const LATENCY: u64 = 300;
    for late in [false, true] {
        let (mut rng, profile) = (Rng::with_seed(3), Profile::Standard);
        let mut rig = rig(profile, [32, 8], PixelFormat::Rgb565);
        rig.shader.plan.borrow_mut().latency = LATENCY..=LATENCY;
        rig.run_pass(|_| {
            let mut groups = interlocking(&mut rng, profile, 0b1111).repeat(5);
            groups[0].state = Some(passing(&mut rng, late));
            groups
        });
        assert_eq!(last_answers(&rig, 5 * 128), 5 * 128, "{late}");
    }
}

#[test]
fn multisampling_takes_a_sample_a_lane_and_skips_what_is_not_covered() {
    let cases = [
        (Profile::Standard, 0b1111, 2),
        (Profile::Standard, 0b1100, 1),
        (Profile::Wide, 0b1111, 2),
    ];
    for (profile, samples, clocks_a_group) in cases {
        let mut rng = Rng::with_seed(4);
        let mut rig = rig(profile, [32, 8], PixelFormat::Rgb565);
        (rig.pass.control.multisample, rig.pass.control.store_color) = (true, false);
        rig.run_pass(|_| {
            let mut groups = interlocking(&mut rng, profile, samples);
            groups[0].state = Some(passing(&mut rng, false));
            groups
        });
        assert_eq!(
            last_answers(&rig, 101),
            100 * clocks_a_group + 1,
            "{profile}"
        );
    }
}

#[test]
fn at_least_256_groups_of_four_beats_can_wait_for_the_shader() {
    let (mut rng, profile) = (Rng::with_seed(5), Profile::Standard);
    let mut rig = rig(profile, [32, 2], PixelFormat::Rgb565);
    rig.pass.control.multisample = true;
    rig.shader.plan.borrow_mut().latency = 1100..=1100;
    rig.run_pass(|_| {
        let whole = |at: usize| {
            let mut group = random::group(&mut rng, profile, [2 * at % 32, 0]);
            group.fragments.covered[..2].fill(bits(0b1111));
            group.state = (at == 0).then(|| passing(&mut rng, false));
            group
        };
        (0..270).map(whole).collect()
    });
    // It has run out of room too, and lost nothing.
    let most_open = rig.shader.plan.borrow().most_open;
    assert!((256..270).contains(&most_open), "{most_open}");
}

#[test]
fn late_groups_and_the_empty_tiles_before_them_drain_past_a_full_shader() {
    let (mut rng, profile) = (Rng::with_seed(7), Profile::Small);
    let mut rig = rig(profile, [128, 8], PixelFormat::Rgb565);
    rig.bench.attach(Room(4));
    // The answers pile up while the empty tiles are cleared.
    rig.run_pass(|place| {
        if place.x < 3 {
            return vec![];
        }
        let mut groups = interlocking(&mut rng, profile, 0b1111)[..40].to_vec();
        groups[0].state = Some(passing(&mut rng, true));
        groups
    });
}

#[test]
fn hidden_fragments_reach_the_shader_only_if_it_decides_what_is_written() {
    let (mut rng, profile) = (Rng::with_seed(6), Profile::Standard);
    let mut rig = rig(profile, [2, 1], PixelFormat::Rgb565);
    let cases = [(false, true), (true, false), (true, true), (false, false)];
    let hidden = |(discards, write)| {
        let mut group = random::group(&mut rng, profile, [0, 0]);
        group.fragments.covered[..2].fill(bits(0b1111));
        group.fragments.depth[..2].fill(DEPTH_MAX.to_bits());
        let mut state = passing(&mut rng, discards);
        (state.front.write_mask, state.back.write_mask) = (bits(0), bits(0));
        state.rest.depth = DepthTest {
            compare: Compare::Less,
            write,
        };
        group.state = Some(state);
        group
    };
    let groups = cases.map(hidden);
    rig.run_pass(|_| groups.to_vec());
    let wanted = [0, 0, 0b11, 0].map(bits);
    (rig.shader.questions).expect_as(&wanted, |question| question.wanted);
}

#[test]
fn loads_hide_the_latency() {
    let (mut rng, profile) = (Rng::with_seed(3), Profile::Standard);
    let mut rig = rig(profile, [96, 8], PixelFormat::Rgb565);
    rig.pass.control.load = Load::Raw;
    let clocks = rig.run_pass(|_| {
        vec![Group {
            state: Some(random::state(&mut rng)),
            ..random::group(&mut rng, profile, [0, 0])
        }]
    });
    let (load, last_store, memory, shader) = (96 * 8, 32 * 8 / 4, 30, 10);
    assert!(
        clocks <= memory + load + shader + last_store + OVERHEAD,
        "{clocks} clocks"
    );
}

#[test]
fn a_spill_skips_empty_tiles_at_one_a_clock() {
    let clocks =
        rig(Profile::Standard, [640, 480], PixelFormat::Rgb565).run_job(true, false, |_| vec![]);
    assert!(clocks <= 20 * 15 + 5, "{clocks} clocks");
}

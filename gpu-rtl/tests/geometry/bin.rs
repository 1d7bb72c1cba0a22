use std::array::from_fn;

use fastrand::Rng;
use gpu_abi::{Command, GeometryControl, Packed, PixelRange, Profile, State, ViewportAxis};
use gpu_harness::{Pace, bench};
use gpu_model::geometry::cull::{Primitive, visible};
use gpu_model::geometry::viewport::{WindowVertex, to_window};
use gpu_model::geometry::{bins::Bins, state::GeometryState};
use gpu_rtl::geometry::Binner;

use crate::{corners::*, handovers::*, support::*};

/// A random vertex at a place in sub-pixels. As a point, it has the given size.
fn corner(rng: &mut Rng, place: [i64; 2], size: u64) -> WindowVertex {
    let position = from_fn(|_| number(rng, 12));
    let mut corner = to_window(&GeometryState::default(), &vertex(rng, sliced(3), position));
    corner.position.z = rng.u32(..1 << 24);
    corner.extras[1].color = Packed::unpack(size);
    corner.moved_to(place)
}

/// The corners of primitives of every size, all over a target, and often on a pixel's centre.
fn assorted(seed: u64, corners: usize, count: usize, target: [i64; 2]) -> Vec<WindowVertex> {
    let (rng, mut vertices) = (&mut Rng::with_seed(seed), vec![]);
    for _ in 0..count {
        let centre = target.map(|size| rng.i64(-64..16 * size + 64));
        let reach = [1, 12, 60, 60, 700, 100_000][rng.usize(..6)];
        let snaps = rng.bool();
        for _ in 0..corners {
            let place = centre.map(|at| at + rng.i64(-reach..=reach));
            let size = [16, 23, 24, 57, rng.u64(..500), rng.u64(..1 << 13)][rng.usize(..6)];
            vertices.push(corner(
                rng,
                place.map(|at| if snaps { at & !15 | 8 } else { at }),
                size,
            ));
        }
    }
    vertices
}

struct Outcome {
    jobs: usize,
    triangles: usize,
    clocks_a_primitive: f64,
    multisampled: bool,
}

/// The outcome is `standard`'s. `small` must equal the model too, wherever it can draw the same.
fn bin(pace: Pace, setup: &[Vec<Command>], corners: usize, vertices: &[WindowVertex]) -> Outcome {
    let outcome = bin_on(Profile::Standard, pace, setup, corners, vertices);
    if pace == Pace::Random && !outcome.multisampled {
        bin_on(Profile::Small, pace, setup, corners, vertices);
    }
    outcome
}

/// Bins a pass of primitives with so many corners, and then a fill; then a pass of only a fill.
fn bin_on(
    profile: Profile,
    pace: Pace,
    setup: &[Vec<Command>],
    corners: usize,
    vertices: &[WindowVertex],
) -> Outcome {
    let rng = &mut Rng::with_seed(0);
    let mut model_memory = noise(rng);
    let (mut state, memory) = (GeometryState::default(), shared(&model_memory));
    let mut bench = bench!(Binner::new(profile)).paced(pace);
    bench.serve_writes(|b| &mut b.memory, &memory);
    let handovers = take_jobs(&mut bench, |b| &mut b.jobs, &memory);
    let (feed, slices) = (
        bench.feed(|b| &mut b.corners, []),
        bench.feed(|b| &mut b.later_slices, []),
    );
    let (fills, pass_ends) = (
        bench.feed(|b| &mut b.fills, []),
        bench.feed(|b| &mut b.pass_ends, []),
    );
    configure(&mut bench, |b| &mut b.set, &mut state, &setup.concat());

    let (mut bins, mut model, mut triangles) = (Bins::default(), vec![], 0);
    let run_job = &mut |memory: &mut _, job: &_| model.push(model_handover(memory, job));
    let all_taken = || feed.is_empty() && fills.is_empty() && pass_ends.is_empty();
    for vertices in [vertices, &[]] {
        pass_ends.extend([false]);
        bench.run_until(|b| all_taken() && b.drained.val());
        bins.begin_pass(&state);
        for primitive in vertices.chunks(corners) {
            if state.control.slices() > 1 {
                slices.extend(later_slices(state.control, primitive));
                bench.run_until(|_| slices.is_empty());
            }
            feed.extend(window_corners(primitive));
            visible(&state, primitive, |triangle| {
                triangles += 1;
                bins.add(&state, &triangle, &mut model_memory, run_job);
            });
        }
        bench.run_until(|b| all_taken() && b.drained.val());

        let (color, depth) = (color(rng), rng.u32(..1 << 24));
        fills.extend([Command::fill(color, depth).into()]);
        bench.run_until(|b| all_taken() && b.drained.val());
        let fill = Primitive::fill(&state, color, depth).expect("the scissor is not empty");
        bins.add(&state, &fill, &mut model_memory, run_job);

        pass_ends.extend([true]);
        bench.run_until(|b| all_taken() && b.drained.val());
        bins.flush(&state, true, &mut model_memory, run_job);
    }
    expect_handovers(&handovers.borrow(), &model);
    let (clocks, measured) = (feed.clocks(), vertices.len() / corners / 2);
    let last = clocks.len() - 1;
    Outcome {
        jobs: model.len(),
        triangles,
        multisampled: state.control.multisample,
        clocks_a_primitive: (clocks[last] - clocks[last - corners * measured]) as f64
            / measured as f64,
    }
}

#[test]
fn triangles_match_the_model_under_every_culling() {
    let cullings = [
        (false, false, false),
        (true, false, true),
        (false, true, true),
        (false, true, false),
    ];
    for (case, (cull_front, cull_back, front_clockwise)) in (0..).zip(cullings) {
        let scissor = set_all(State::Scissor, |axis| PixelRange {
            first: 11 * case,
            last: [99, 69][axis as usize] - 5 * case,
        });
        let control = GeometryControl {
            cull_front,
            cull_back,
            front_clockwise,
            lighting: case == 0,
            two_sided: case < 2,
            multisample: case % 2 == 0,
            ..sliced([3, 1, 2, 1][case as usize])
        };
        let setup = [target(100, 70, 0x4000), scissor, set_control(control)];
        let outcome = bin(
            Pace::Random,
            &setup,
            3,
            &assorted(case.into(), 3, 40, [100, 70]),
        );
        assert!(outcome.jobs == 2 && outcome.triangles > 1, "case {case}");
    }
}

/// A small target whose rows run either way, and under which both faces are culled.
fn for_outlines(control: GeometryControl, line_width: u32, top_first: bool) -> [Vec<Command>; 3] {
    let rows = ViewportAxis {
        origin: 0,
        extent: if top_first { -1 } else { 1 },
    };
    [
        target(40, 40, 0x4000),
        vec![
            Command::set(State::LineWidth, 0, line_width),
            Command::set(State::Viewport, 1, rows),
        ],
        set_control(GeometryControl {
            cull_front: true,
            cull_back: true,
            ..control
        }),
    ]
}

#[test]
fn lines_match_the_model() {
    let cases = [
        (false, 16, 1),
        (false, 43, 2),
        (true, 37, 3),
        (true, 8191, 1),
    ];
    for (seed, (multisample, width, slices)) in (0..).zip(cases) {
        let control = GeometryControl {
            multisample,
            sprites: true,
            sprite_units: 3,
            ..sliced(slices)
        };
        let mut vertices = assorted(seed, 2, 20, [40, 40]);
        let level = [[100, 160], [300, 160]].map(|at| corner(&mut Rng::with_seed(seed), at, 0));
        vertices.extend(level);
        let setup = for_outlines(control, width, seed % 2 == 0);
        assert!(bin(Pace::Random, &setup, 2, &vertices).triangles > 10);
    }
}

#[test]
fn points_match_the_model() {
    // Multisampling, and the units that a sprite takes.
    let cases = [
        (false, None),
        (false, None),
        (false, Some(1)),
        (true, Some(2)),
        (true, None),
    ];
    for (seed, (multisample, sprite_units)) in (0..).zip(cases) {
        let control = GeometryControl {
            points: true,
            multisample,
            sprites: sprite_units.is_some(),
            sprite_units: sprite_units.unwrap_or(3),
            ..sliced([1, 2, 3, 3, 1][seed as usize])
        };
        let (setup, count) = (
            for_outlines(control, 0, seed % 2 == 0),
            if seed == 4 { 6 } else { 12 },
        );
        assert!(bin(Pace::Random, &setup, 1, &assorted(seed, 1, count, [40, 40])).triangles > 6);
    }
}

#[test]
fn a_long_list_takes_several_chunks() {
    let rng = &mut Rng::with_seed(1);
    let one = |_| {
        let place = from_fn(|_| rng.i64(56..456));
        corner(rng, place, 0)
    };
    let vertices: Vec<_> = (0..240).map(one).collect();
    let setup = [target(32, 32, 0x4000), set_control(sliced(1))];
    assert!(bin(Pace::Random, &setup, 3, &vertices).triangles > 62);
}

#[test]
fn the_smallest_half_overflows_in_mid_triangle() {
    for slices in [3, 1] {
        let setup = [target(70, 40, 512), set_control(sliced(slices))];
        assert!(bin(Pace::Random, &setup, 3, &assorted(5, 3, 8, [70, 40])).jobs > 8);
    }
}

#[test]
fn a_sliver_is_listed_only_along_its_length() {
    let rng = &mut Rng::with_seed(1);
    let sliver = [[0, 0], [16 * 640, 16 * 320], [16 * 640, 16 * 319]].map(|at| corner(rng, at, 0));
    let state = GeometryState {
        scissor: [319, 159].map(|last| PixelRange { first: 0, last }),
        ..Default::default()
    };
    let mut tiles = 0;
    visible(&state, &sliver, |triangle| {
        tiles += triangle.tiles().count()
    });
    assert!((10..20).contains(&tiles), "{tiles} tiles of 50");
    let setup = [target(320, 160, 0x4000), set_control(sliced(1))];
    bin(Pace::Random, &setup, 3, &[sliver; 2].concat());
}

#[test]
fn a_tile_that_only_a_sample_touches_is_listed() {
    // The long edge passes between the last tile's first sample and its first centre.
    let rng = &mut Rng::with_seed(1);
    let triangle = [[0, 0], [1036, 0], [0, 1036]].map(|at| corner(rng, at, 0));
    let multisampled = GeometryControl {
        multisample: true,
        ..sliced(1)
    };
    for (control, expected) in [(sliced(1), 3), (multisampled, 4)] {
        let scissor = [PixelRange { first: 0, last: 63 }; 2];
        let mut tiles = 0;
        let state = GeometryState {
            control,
            scissor,
            ..Default::default()
        };
        visible(&state, &triangle, |triangle| {
            tiles += triangle.tiles().count()
        });
        assert_eq!(tiles, expected);
        bin(
            Pace::Full,
            &[target(64, 64, 0x4000), set_control(control)],
            3,
            &[triangle; 2].concat(),
        );
    }
}

#[test]
fn triangles_that_end_around_the_scissors_last_pixel_match_the_model() {
    // That pixel is alone in its tile, and a box one tile thick has no edge tried.
    let rng = &mut Rng::with_seed(1);
    let centre = 16 * 32 + 8;
    let wide_and_tall = |end| [[0, 0], [end, 0], [0, 99], [0, 0], [99, 0], [0, end]];
    let places = [centre - 16, centre, centre + 1]
        .map(wide_and_tall)
        .concat();
    let vertices = Vec::from_iter(places.into_iter().map(|at| corner(rng, at, 0)));
    let setup = [target(33, 33, 0x4000), set_control(sliced(1))];
    assert_eq!(bin(Pace::Full, &setup, 3, &vertices).triangles, 6);
}

#[test]
fn takes_three_clocks_to_cull_and_one_for_each_word_and_two_more_to_list() {
    let rng = &mut Rng::with_seed(1);
    let small = [[100, 100], [200, 100], [100, 200]].map(|at| corner(rng, at, 32));
    let clocks = |control, corners: usize| {
        let setup = [
            target(32, 32, 0x4000),
            vec![Command::set(State::LineWidth, 0, 16_u32)],
            set_control(control),
        ];
        bin(Pace::Full, &setup, corners, &small[..corners].repeat(30))
            .clocks_a_primitive
            .floor()
    };
    let culled = GeometryControl {
        cull_back: true,
        ..sliced(1)
    };
    let smooth = GeometryControl {
        multisample: true,
        ..sliced(1)
    };
    assert_eq!(
        [culled, sliced(1), sliced(2), sliced(3)].map(|control| clocks(control, 3)),
        [3.0, 9.0, 15.0, 21.0]
    );
    assert_eq!(clocks(smooth, 2), 21.0);
}

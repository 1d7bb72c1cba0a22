use std::array::from_fn;

use fastrand::Rng;
use gpu_abi::{Command, DEPTH_MAX, GeometryControl, Profile, State, ViewportAxis};
use gpu_harness::{Pace, bench};
use gpu_model::geometry::{state::GeometryState, viewport::to_window};
use gpu_rtl::geometry::Viewport;

use crate::{corners::*, support::*};

/// Returns the clocks that a corner takes.
fn project(
    (profile, pace): (Profile, Pace),
    slices: usize,
    [x, y]: [(i32, i32); 2],
    guard_band: u32,
    near: u32,
    span: i32,
) -> f64 {
    let rng = &mut Rng::with_seed(near.into());
    let (mut bench, mut state) = (
        bench!(Viewport::new(profile)).paced(pace),
        GeometryState::default(),
    );
    let control = GeometryControl {
        guard_band,
        ..sliced(slices)
    };
    let mut commands = set_all(State::Viewport, |axis| {
        let (origin, extent) = if axis == 0 { x } else { y };
        ViewportAxis { origin, extent }
    });
    commands.extend([
        Command::set(State::GeometryControl, 0, control),
        Command::set(State::DepthNear, 0, near),
        Command::set(State::DepthSpan, 0, span),
    ]);
    configure(&mut bench, |b| &mut b.set, &mut state, &commands);
    let (feed, mut window, mut later) = (bench.feed(|b| &mut b.inlet, []), vec![], vec![]);
    for _ in 0..100 {
        let one = |_| {
            let mut vertex = vertex(rng, control, [0.0; 4]);
            vertex[0].values = from_fn(|_| number(rng, 5).into());
            vertex
        };
        let primitive: Vec<_> = (0..4 - slices).map(one).collect();
        feed.extend(clip_corners(control, &primitive));
        let model: Vec<_> = primitive
            .iter()
            .map(|vertex| to_window(&state, vertex))
            .collect();
        window.extend(window_corners(&model));
        later.extend(later_slices(control, &model));
    }
    let (corners, slices) = (
        bench.collect(|b| &mut b.outlet),
        bench.collect(|b| &mut b.later_slices),
    );
    bench.run_until(|b| feed.is_empty() && b.idle.val());
    corners.expect(&window);
    slices.expect(&later);
    corners.clocks_an_item()
}

#[test]
fn matches_the_model() {
    for profile in [Profile::Small, Profile::Standard] {
        let rig = (profile, Pace::Random);
        project(rig, 1, [(0, 1), (1, -1)], 12, DEPTH_MAX, -1 << 24);
        project(rig, 2, [(-100, 2048), (2048, -2048)], 1, 12345, 10_240_077);
        let widest = [(-4096, -8192), (4095, 8191)];
        project(rig, 3, widest, 15, 1 << 23, (1 << 25) - 1);
    }
}

#[test]
fn takes_a_slice_a_clock_or_in_small_a_corner_in_six() {
    let clocks = |profile, slices| {
        let screen = [(0, 640), (480, -480)];
        project((profile, Pace::Full), slices, screen, 3, 0, 1 << 24)
    };
    let standard = [1, 3].map(|slices| clocks(Profile::Standard, slices));
    assert_eq!((standard, clocks(Profile::Small, 1)), ([1.0, 3.0], 6.0));
}

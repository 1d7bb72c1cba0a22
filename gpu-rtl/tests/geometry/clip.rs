use std::array::from_fn;

use fastrand::Rng;
use gpu_abi::GeometryControl;
use gpu_harness::{Collected, Pace, bench};
use gpu_model::geometry::{clip::clip, slice::Vertex, state::GeometryState};
use gpu_rtl::geometry::{ClipCorner, Clipper};

use crate::{corners::*, support::*};

fn inside(rng: &mut Rng, control: GeometryControl) -> Vertex {
    let position = [within(rng, 1.0), within(rng, 1.0), within(rng, 1.0), 1.0];
    vertex(rng, control, position)
}

/// Each run of `corners` vertices is a primitive.
fn run(
    pace: Pace,
    control: GeometryControl,
    corners: usize,
    vertices: &[Vertex],
) -> Collected<ClipCorner> {
    let mut bench = bench!(Clipper::default()).paced(pace);
    configure(
        &mut bench,
        |b| &mut b.set,
        &mut GeometryState::default(),
        &set_control(control),
    );
    let (feed, mut model) = (bench.feed(|b| &mut b.inlet, []), vec![]);
    for primitive in vertices.chunks(corners) {
        feed.extend(clip_corners(control, primitive));
        clip(control, &mut primitive.to_vec(), |piece| {
            model.extend(clip_corners(control, piece))
        });
    }
    let slices = bench.collect(|b| &mut b.outlet);
    bench.run_until(|b| feed.is_empty() && b.idle.val());
    slices.expect(&model);
    slices
}

#[test]
fn matches_the_model() {
    // Corners, slices, the guard band, flat shading and the user's plane.
    let cases = [
        (3, 1, 0, false, false),
        (3, 2, 1, true, false),
        (3, 3, 12, false, true),
        (2, 1, 0, false, false),
        (2, 3, 1, true, true),
        (1, 3, 2, true, true),
    ];
    for (seed, (corners, slices, guard_band, flat, clip_plane)) in (0..).zip(cases) {
        let rng = &mut Rng::with_seed(seed);
        let control = GeometryControl {
            guard_band,
            flat,
            clip_plane,
            ..sliced(slices)
        };
        let one = |n| {
            let position = from_fn(|axis| number(rng, 12) + if axis == 3 { 2.0 } else { 0.0 });
            if n / corners % 4 < 2 {
                inside(rng, control)
            } else {
                vertex(rng, control, position)
            }
        };
        let vertices: Vec<_> = (0..36).map(one).collect();
        let left = run(Pace::Random, control, corners, &vertices).count();
        assert!(left > 0 && left != vertices.len() * slices, "{left} slices");
    }
}

#[test]
fn a_triangle_that_crosses_all_seven_planes_leaves_as_eight() {
    let control = GeometryControl {
        clip_plane: true,
        ..Default::default()
    };
    let rng = &mut Rng::with_seed(1);
    let corners = [
        [1.5, 0.0, -1.5, 1.0],
        [-1.5, 1.5, 0.0, 1.0],
        [0.0, -1.5, 1.5, 1.0],
    ];
    let mut triangle = corners.map(|position| vertex(rng, control, position));
    for (vertex, [x, y, ..]) in triangle.iter_mut().zip(corners) {
        vertex[2].values[3] = (1.9 - 2.0 * x - y).into();
    }
    assert_eq!(run(Pace::Random, control, 3, &triangle).count(), 8 * 3 * 3);
}

#[test]
fn a_primitive_that_passes_a_corner_leaves_nothing() {
    let (rng, control) = (&mut Rng::with_seed(1), sliced(1));
    let passing = [
        [0.0, 3.0, 0.0, 1.0],
        [3.0, 0.0, 0.0, 1.0],
        [3.0, 3.0, 0.0, 1.0],
    ]
    .map(|position| vertex(rng, control, position));
    let next: [_; 3] = from_fn(|_| inside(rng, control));
    for corners in [2, 3] {
        let vertices = [&passing[..corners], &next[..corners]].concat();
        assert_eq!(
            run(Pace::Random, control, corners, &vertices).count(),
            corners
        );
    }
}

/// The clocks from the start of one triangle to the start of the next.
fn clocks(control: GeometryControl, triangle: [Vertex; 3], count: usize) -> f64 {
    let clocks = run(Pace::Full, control, 3, &vec![triangle; count].concat()).clocks();
    (clocks[clocks.len() / count * (count - 1)] - clocks[0]) as f64 / (count - 1) as f64
}

#[test]
fn triangles_inside_take_a_few_clocks() {
    let rng = &mut Rng::with_seed(2);
    let rates = [1, 2, 3]
        .map(sliced)
        .map(|control| clocks(control, from_fn(|_| inside(rng, control)), 11));
    assert_eq!(rates, [3.0, 6.0, 9.0]);
}

#[test]
fn a_triangle_across_one_plane_takes_under_450_clocks() {
    let (rng, control) = (&mut Rng::with_seed(3), sliced(1));
    let behind = vertex(rng, control, [0.0, 0.0, -5.0, 1.0]);
    let clocks = clocks(
        control,
        [inside(rng, control), inside(rng, control), behind],
        2,
    );
    assert!(clocks < 450.0, "{clocks} clocks");
}

//! Clock counts, with memory that answers 30 clocks late.

use gpu_abi::{FragmentState, Interpolation, LAYER_WORDS, Profile, RECORD_WORDS};
use gpu_harness::{Pace, bench};
use gpu_rtl::prelude::*;
use gpu_rtl::raster::{Piece, PlaneState, Setup};

use crate::run::Run;
use crate::scene::{NO_SCISSOR, PLAIN, Scene, TILE, textured};

/// The words after a record's header.
fn pieces(layers: u32, new_state: bool) -> impl Iterator<Item = Piece> {
    let count = (layers + 1) * LAYER_WORDS;
    (0..count).map(move |index| {
        let (mut piece, vertex) = (Piece::default(), index % LAYER_WORDS / 2);
        piece.word.place.second = index % 2 == 1;
        piece.word.place.vertex = vertex.to_bits();
        piece.word.place.layer = (index / LAYER_WORDS).to_bits();
        (piece.word.last, piece.word.new_state) = (index == count - 1, new_state);
        piece.ends_vertex = piece.word.place.second && index < LAYER_WORDS;
        piece.corner.position =
            [1, 2].map(|far| Int::new(i64::from(TILE) * i64::from(vertex == far)));
        piece.corner.new_state = new_state && vertex == 0;
        (piece.corner.index, piece.tint.index) = (vertex.to_bits(), vertex.to_bits());
        piece
    })
}

#[test]
fn setup_takes_ten_clocks_a_triangle_and_more_only_for_what_is_in_use() {
    assert_eq!(setup_periods(Profile::Standard), [10, 14, 16, 18, 22, 34]);
}

#[test]
fn setup_takes_up_to_four_times_as_long_in_small() {
    assert_eq!(setup_periods(Profile::Small), [40, 56, 58, 72, 88, 136]);
}

/// Clocks a triangle: plain, offset, fogged, multisampled, and with one texture and two.
fn setup_periods(profile: Profile) -> Vec<u64> {
    const TRIANGLES: usize = 6;
    let fog = Interpolation { fog: true, ..PLAIN };
    let multisampled = Interpolation {
        multisample: true,
        ..PLAIN
    };
    let cases = [
        (PLAIN, false),
        (PLAIN, true),
        (fog, false),
        (multisampled, false),
        (textured(1), false),
        (textured(2), false),
    ];
    let mut bench = bench!(Setup::new(profile)).paced(Pace::Full);
    let records = cases.iter().flat_map(|(state, _)| {
        let layers = state.texture_units.max(state.fog.into());
        (0..TRIANGLES).flat_map(move |index| pieces(layers, index == 0))
    });
    bench.feed(|b| &mut b.pieces, records);
    bench.feed(|b| &mut b.edge_states, cases.map(|_| Default::default()));
    let states = cases.map(|(interpolation, offsets)| PlaneState {
        interpolation: interpolation.into(),
        offsets,
        ..PlaneState::default()
    });
    bench.feed(|b| &mut b.plane_states, states);
    bench.collect(|b| &mut b.outlines);
    bench.collect(|b| &mut b.paints);
    bench.collect(|b| &mut b.offsets);
    let planes = bench.collect(|b| &mut b.planes);
    let texture_planes = bench.collect(|b| &mut b.texture_planes);
    bench.await_items(&texture_planes, 3 * (1 + 2) * TRIANGLES);

    let planes = planes.items().into_iter().zip(planes.clocks());
    let ends = planes.filter_map(|(plane, clock)| plane.completes.then_some(clock));
    let ends: Vec<_> = ends.collect();
    let periods = ends
        .chunks(TRIANGLES)
        .map(|ends| ends[TRIANGLES - 1] - ends[TRIANGLES - 2]);
    periods.collect()
}

/// Draws lists of specks, `specks_a_state` to a state. Also returns the clocks a triangle.
fn draw_specks(tiles: u32, length: u32, specks_a_state: u32) -> (Run, f64) {
    let mut scene = Scene::new(1, tiles, 1);
    for index in 0..tiles * length {
        if index % specks_a_state == 0 {
            scene.change_state(NO_SCISSOR, PLAIN);
        }
        let tile = [index / length, 0];
        let speck = scene.speck(tile);
        scene.bin(tile, speck);
    }
    let run = Run::new(Profile::Standard, Pace::Full, &scene);
    let rate = run.drawing_clocks() / f64::from(tiles * length - 1);
    println!("{rate:.2} clocks a triangle");
    (run, rate)
}

#[test]
fn a_long_list_of_specks_flows_at_the_rate_of_setup() {
    let (run, rate) = draw_specks(1, 100, 100);
    assert!(rate < 10.5);
    assert!(run.total(|events| events.setup_stalled.into()) > 0);
}

/// Two records, their state, their chunk and their entry of the table keep the memory port busier
/// than setup, so any drain would show above its word a clock.
#[test]
fn neither_a_new_tile_nor_a_new_state_drains_anything() {
    let words = 2 * RECORD_WORDS + FragmentState::WORDS as u32 + 2;
    assert!(draw_specks(24, 2, 2).1 < f64::from(words) / 2.0);
}

#[test]
fn triangles_that_cover_their_tile_keep_every_lane_busy() {
    for profile in Profile::ALL {
        let mut scene = Scene::new(2, 2, 1);
        for tile in [[0, 0], [1, 0]] {
            let layer = scene.triangle([[0, 0], [4 * TILE, 0], [0, 4 * TILE]]);
            scene.bin(tile, layer);
        }
        assert_eq!(
            Run::new(profile, Pace::Full, &scene)
                .groups
                .clocks_an_item(),
            1.0
        );
    }
}

#[test]
fn each_texture_takes_a_clock_a_group_and_fog_takes_none() {
    for profile in Profile::ALL {
        for units in 1..=profile.texture_units() as u32 {
            let mut scene = Scene::new(5, 1, 1);
            let interpolation = Interpolation {
                fog: true,
                ..textured(units)
            };
            scene.change_state(
                [[0, 31], [0, 2 * profile.lanes() as u32 + 1]],
                interpolation,
            );
            let layer = scene.triangle([[0, 0], [4 * TILE, 0], [0, 4 * TILE]]);
            scene.bin([0, 0], layer);
            let run = Run::new(profile, Pace::Full, &scene);
            assert_eq!(
                run.lookups.clocks_an_item(),
                1.0,
                "{profile}, {units} units"
            );
        }
    }
}

#[test]
fn a_diagonal_through_a_tile_costs_little() {
    let mut scene = Scene::new(3, 1, 1);
    for corner in [[TILE, 0], [0, TILE]].repeat(2) {
        let half = scene.triangle([[0, 0], [TILE, TILE], corner]);
        scene.bin([0, 0], half);
    }
    let run = Run::new(Profile::Standard, Pace::Full, &scene);
    let rate = run.pixels() as f64 / run.drawing_clocks();
    println!("{rate:.2} pixels a clock");
    assert!(rate > 1.85);
    assert!(run.total(|events| events.walk_stalled.into()) > 0);
    assert_eq!(run.total(|events| events.setup_stalled.into()), 0);
}

#[test]
fn an_empty_tile_takes_a_clock_and_half_as_much_again_in_small() {
    for (profile, most) in [(Profile::Standard, 1.1), (Profile::Small, 1.6)] {
        let run = Run::new(profile, Pace::Full, &Scene::new(4, 20, 15));
        let rate = run.orders.clocks_an_item();
        println!("{rate:.2} clocks a tile");
        assert!(rate < most);
    }
}

//! The same fragments as the model's, under random stalls.

use gpu_abi::{
    CHUNK_REFERENCES, FaultCause, MAX_TARGET_SIZE, Packed, Profile, TILE_SIZE, TileList,
    WINDOW_BITS, WORD_BYTES,
};
use gpu_harness::Pace;

use crate::run::Run;
use crate::scene::{NO_SCISSOR, PIXEL, Point, Scene, TILE};

const GUARD_BAND: i32 = 1 << (WINDOW_BITS - 1);

/// Specks, slivers, corners on pixel centres and triangles out to the guard band, around a tile.
fn awkward_points(scene: &mut Scene, tile: [u32; 2]) -> [Point; 3] {
    let rng = &mut scene.rng;
    let reach = [2 * PIXEL, 8 * PIXEL, TILE, 2 * GUARD_BAND][rng.usize(..4)];
    let near = tile.map(|at| at as i32 * TILE + rng.i32(0..TILE));
    let [far, other] = [(); 2].map(|()| near.map(|at| at + rng.i32(-reach..reach)));
    let mirrored = [0, 1].map(|axis| 2 * near[axis] - far[axis]);
    let mut points = match rng.u8(..5) {
        0 => [near, far, other],
        1 => [mirrored, far, other],
        2 => [
            mirrored,
            far,
            far.map(|at| at + rng.i32(-2 * PIXEL..2 * PIXEL)),
        ],
        3 => [near, far, other].map(|point| point.map(|at| at / PIXEL * PIXEL + PIXEL / 2)),
        _ => [near, [far[0], near[1]], [near[0], far[1]]]
            .map(|point| point.map(|at| at & (-PIXEL / 2))),
    };
    rng.shuffle(&mut points);
    points.map(|point| point.map(|at| at.clamp(-GUARD_BAND, GUARD_BAND - 1)))
}

/// Large triangles are slow to simulate, so most are scissored to a random part of their tile.
fn awkward_scene(seed: u64, size: [u32; 2], tiles: &[[u32; 2]], records: usize) -> Scene {
    let mut scene = Scene::new(seed, size[0], size[1]);
    for &tile in tiles {
        for _ in 0..records {
            let points = awkward_points(&mut scene, tile);
            let [xs, ys] = [0, 1].map(|axis| points.map(|point| point[axis]));
            let is_long =
                |ats: [i32; 3]| ats.iter().any(|at| at.abs_diff(ats[0]) > TILE as u32 / 2);
            if is_long(xs) && is_long(ys) {
                let scissor = tile.map(|at| {
                    let first = (at * TILE_SIZE).saturating_add_signed(scene.rng.i32(-8..28));
                    [first, first + scene.rng.u32(4..16)].map(|end| end.min(MAX_TARGET_SIZE - 1))
                });
                scene.change_state_at_random(scissor);
                if scene.rng.u8(..6) == 0 {
                    let fill = scene.fill();
                    scene.bin(tile, fill);
                }
            } else if scene.rng.u8(..4) > 0 {
                scene.change_state_at_random(NO_SCISSOR);
            }
            let triangle = scene.triangle(points);
            scene.bin(tile, triangle);
        }
    }
    scene
}

#[test]
fn one_lane_draws_awkward_triangles() {
    let scene = awkward_scene(1, [2, 2], &[[0, 0], [1, 1]], 12);
    assert!(Run::new(Profile::Small, Pace::Random, &scene).pixels() > 200);
}

#[test]
fn two_lanes_draw_awkward_triangles_in_the_last_columns() {
    let scene = awkward_scene(2, [64, 1], &[[31, 0], [62, 0], [63, 0]], 10);
    assert!(Run::new(Profile::Standard, Pace::Random, &scene).pixels() > 200);
}

#[test]
fn four_lanes_draw_awkward_triangles_in_the_last_rows() {
    let scene = awkward_scene(3, [1, 64], &[[0, 0], [0, 32], [0, 63]], 12);
    assert!(Run::new(Profile::Wide, Pace::Random, &scene).pixels() > 200);
}

#[test]
fn lists_end_at_every_place_around_a_link() {
    let mut scene = Scene::new(4, 3, 2);
    for (tile, length) in [
        ([0, 0], 30),
        ([1, 0], 31),
        ([2, 0], 32),
        ([0, 1], 1),
        ([2, 1], 63),
    ] {
        for _ in 0..length {
            let speck = scene.speck(tile);
            scene.bin(tile, speck);
        }
    }
    Run::new(Profile::Wide, Pace::Random, &scene);
}

#[test]
fn a_chunk_that_links_to_itself_is_a_fault() {
    let mut scene = Scene::new(10, 1, 1);
    for _ in 0..=CHUNK_REFERENCES {
        let speck = scene.speck([0, 0]);
        scene.bin([0, 0], speck);
    }
    let head = TileList::unpack(scene.memory.read(scene.job.table, WORD_BYTES)).head;
    let link = head + 4 * CHUNK_REFERENCES;
    scene.memory.write(link, &head.to_le_bytes());
    // `small` runs less far ahead of setup, so it comes to the link later.
    for (profile, clocks) in [(Profile::Standard, 500), (Profile::Small, 700)] {
        assert!(Run::faults(profile, &scene, FaultCause::BadBins, clocks));
    }
}

#[test]
fn each_job_reads_its_state_again_and_a_list_may_cover_nothing() {
    let [first, second] = [5, 6].map(|seed| {
        let mut scene = Scene::new(seed, 2, 1);
        for tile in [[0, 0], [1, 0]] {
            let speck = scene.speck([0, 0]);
            scene.bin(tile, speck);
        }
        scene
    });
    let mut run = Run::new(Profile::Standard, Pace::Random, &first);
    run.draw(&Scene::new(7, 1, 1));
    run.draw(&second);
}

#[test]
fn records_of_random_bits_match_the_model() {
    let mut scene = Scene::new(8, 1, 1);
    for index in 0..60 {
        if index % 3 == 0 {
            scene.change_state_at_random([[3, 12], [20, 25]]);
        }
        let mut record = if scene.rng.u8(..4) == 0 {
            scene.fill()
        } else {
            scene.speck([0, 0])
        };
        for vertex in &mut record.vertices {
            vertex.position = Packed::unpack(scene.rng.u64(..));
            vertex.shade = Packed::unpack(scene.rng.u64(..));
        }
        for vertex in record.layers.as_flattened_mut() {
            vertex.point = Packed::unpack(scene.rng.u64(..));
            vertex.scale = Packed::unpack(scene.rng.u64(..));
        }
        scene.bin([0, 0], record);
    }
    assert!(Run::new(Profile::Wide, Pace::Full, &scene).pixels() > 100);
}

/// Random values seldom give levels of detail near 0, which decide how a picture looks.
#[test]
fn gentle_mappings_have_the_same_detail_in_every_profile() {
    let mut scene = Scene::new(9, 1, 1);
    for index in 0..8 {
        let interpolation = gpu_abi::Interpolation {
            texture_units: 2 - index % 2,
            fog: true,
            multisample: index % 4 > 1,
        };
        scene.change_state([[9, 16], [6, 11]], interpolation);
        let mut record = scene.triangle([[-TILE, 0], [9 * TILE, PIXEL], [PIXEL, TILE]]);
        for vertex in &mut record.vertices {
            vertex.shade.inverse_w = 0.1 + scene.rng.f32();
        }
        scene.bin([0, 0], record);
    }
    for profile in Profile::ALL {
        let lookups = Run::new(profile, Pace::Random, &scene).lookups.items();
        let details = lookups.iter().map(|lookup| lookup.detail.to_u32());
        let between = details.filter(|detail| (1..256).contains(detail)).count();
        assert!(4 * between > lookups.len());
    }
}

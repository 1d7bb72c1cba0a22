//! Polygons, normals, lines, points and vertex colours.

use std::collections::BTreeSet;

use glam::Vec3;

use super::*;

fn area(model: &Model) -> f32 {
    let area = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|at| Vec3::from(model.vertices[at as usize].position));
        (b - a).cross(c - a).length() / 2.0
    };
    model.parts[0].triangles.iter().map(area).sum()
}

/// Each outline fills a square of side 2, whose diagonal becomes 2, which halves areas.
#[test]
fn concave_polygons_keep_their_area_from_any_corner_at_any_scale_and_place() {
    let letter = [[2, 0], [2, 1], [1, 1], [1, 2], [0, 2], [0, 0]].map(|at| at.map(f64::from));
    let dart = [[2.0, 0.0], [0.5, 0.5], [0.0, 2.0], [0.0, 0.0]];
    for (outline, expected) in [(&letter[..], 1.5), (&dart, 0.5)] {
        for (scale, shift) in [(1.0, 0.0), (1e-300, 0.0), (8e307, 0.0), (1e-3, 1e7)] {
            let vertex = |at: &[f64; 2]| {
                let [y, z] = at.map(|axis| axis * scale + shift);
                format!("v {shift:e} {y:e} {z:e}\n")
            };
            let vertices: String = outline.iter().map(vertex).collect();
            for first in 0..outline.len() {
                let index = |step| format!(" {}", (first + step) % outline.len() + 1);
                let face: String = (0..outline.len()).map(index).collect();
                let found = area(&model(format!("{vertices}f{face}")));
                assert!((found - expected).abs() < 1e-4, "{found}: {vertices}{face}");
            }
        }
    }
}

#[test]
fn a_face_of_over_4096_corners_must_be_convex() {
    let gear = |corners: u32, root: f64| {
        let vertex = |at| {
            let angle = std::f64::consts::TAU * f64::from(at) / f64::from(corners);
            let radius = if at % 2 == 0 { 1.0 } else { root };
            format!(
                "v {:.6} {:.6} 0\n",
                radius * angle.cos(),
                radius * angle.sin()
            )
        };
        let face = String::from_iter((1..=corners).map(|at| format!(" {at}")));
        format!("f{face}\n{}", String::from_iter((0..corners).map(vertex)))
    };
    for (corners, root) in [(4096, 0.9), (4098, 1.0), (20_000, 1.0)] {
        let found = f64::from(area(&model(gear(corners, root))));
        assert!(
            (found - root * std::f64::consts::PI).abs() < 1e-2,
            "{found}"
        );
    }
    assert_eq!(
        message(load_files(&[("a.obj", gear(4098, 0.9).as_bytes())])),
        "a.obj: line 1: a face that is not convex may have 4096 vertices, not 4098"
    );
}

#[test]
fn only_corners_without_a_usable_normal_get_a_new_one() {
    let model = model("v 0 0 0\nv 1 0 0\nv 0 1 0\nvn 0 3 4\nvn 0 0 0\nf 1//1 2//2 3");
    let normals = model.parts[0].triangles[0].map(|at| model.vertices[at as usize].normal);
    assert_eq!(normals, [[0.0, 0.6, 0.8], [0.0, 0.0, 1.0], [0.0, 0.0, 1.0]]);
}

/// Two triangles meet along the y axis, each sloping down.
#[test]
fn smoothing_groups_or_else_angles_decide_which_edges_are_sharp() {
    let (gentle, steep) = (0.2, 1.0);
    for (slope, left, right, is_smooth) in [
        (gentle, "", "", true),
        (steep, "", "", false),
        (steep, "s 1", "", true),
        (steep, "s on", "", true),
        (steep, "s 7", "s 2\ns 7\nusemtl other", true),
        (gentle, "s 1", "s 2", false),
        (gentle, "s 1", "s off", false),
        (gentle, "s off", "", false),
        (gentle, "s 0", "", false),
    ] {
        let vertices = format!("v 0 0 0\nv 0 1 0\nv -1 0 -{slope}\nv 1 0 -{slope}");
        let model = model(format!("{vertices}\n{left}\nf 1 2 3\n{right}\nf 2 1 4"));
        let (count, normal) = match is_smooth {
            true => (4, Vec3::Z),
            false => (6, Vec3::new(-slope, 0.0, 1.0).normalize()),
        };
        assert_eq!(model.vertices.len(), count, "{slope}, {left}, {right}");
        assert!(Vec3::from(model.vertices[0].normal).abs_diff_eq(normal, 1e-6));
    }
}

#[test]
fn a_face_that_is_wound_backwards_does_not_cancel_its_group() {
    let model = model("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\ns 1\nf 1 2 3\nf 4 3 1");
    let shades: BTreeSet<_> = draw(model).pixels().map(|pixel| pixel.0).collect();
    assert_eq!(shades.len(), 2, "the background and one shade");
}

#[test]
fn lines_and_points_are_drawn_alone_and_on_faces() {
    let square = "v 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 1 1 0 1 0 0\nv 0 1 0 1 0 0\n";
    let inside = "v .2 .2 0 0 1 0\nv .8 .2 0 0 1 0\nv .8 .8 0 0 1 0\nv .2 .8 0 0 0 1\n";
    let marks = "l 5 6 7\np 8\n";
    let both = model(format!("{square}{inside}f 1 2 3 4\n{marks}"));
    assert_eq!(both.counts(), [2, 2, 1]);
    let both = draw(both);
    assert!(count(&both, RED) > 1500);
    assert!((45..75).contains(&count(&both, GREEN)));
    assert_eq!(count(&both, BLUE), 9);

    let alone = draw(model(format!("{square}{inside}{marks}")));
    assert!((85..120).contains(&count(&alone, GREEN)));
    assert_eq!(count(&alone, BLUE), 9);

    let dot = draw(model("v 5 6 7 1 1 1\np 1"));
    assert_eq!((count(&dot, WHITE), hue(&dot, 32, 32)), (9, WHITE));
}

#[test]
fn vertex_colours_are_fractions_or_bytes_and_spread_over_a_face() {
    let triangle = "v 0 0 0 X 0 0\nv 1 0 0 0 X 0\nv 0.5 1 0 0 0 X X\nf 1 2 3";
    let [fractions, bytes] = ["1", "255"].map(|full| model(triangle.replace('X', full)));
    assert_eq!(fractions, bytes);
    let picture = draw(fractions);
    let hues = [(15, 45), (46, 54), (31, 12)].map(|(x, y)| hue(&picture, x, y));
    assert_eq!(hues, [RED, GREEN, BLUE]);
}

#[test]
fn the_last_of_more_than_65535_vertices_is_drawn() {
    let unseen = "v .5 .5 -1e-3\np -1\n".repeat(66_000);
    let square = "v 0 0 0 0 1 0\nv 1 0 0 0 1 0\nv 1 1 0 0 1 0\nv 0 1 0 0 1 0\nf -4 -3 -2 -1";
    let mut large = model(format!("{unseen}{square}"));
    assert_eq!(large.vertices.len(), 66_004);
    large.parts[0].points.clear();
    assert!(count(&draw(large), GREEN) > 1500);
}

//! Splits polygons into triangles.

use earcut::{Earcut, utils3d::project3d_to_2d};
use glam::{DVec3, Vec3};

/// The most corners of a polygon that is not convex. Splitting a tangled one takes quadratic time.
pub const CONCAVE_CORNERS: usize = 4096;

/// Whether the triangles from its first corner cover a polygon once, as they do a convex one. They
/// may overlap by what rounding the corners can cause.
pub fn is_fan(outline: &[DVec3]) -> bool {
    let from_first = Vec::from_iter(outline.iter().map(|&corner| corner - outline[0]));
    let size = (from_first.iter()).fold(f64::MIN_POSITIVE, |size, to| {
        to.abs().max_element().max(size)
    });
    let fan = (from_first.windows(2)).map(|side| (side[0] / size).cross(side[1] / size));
    fan.clone().map(DVec3::length).sum::<f64>() <= 1.001 * fan.sum::<DVec3>().length()
}

/// A polygon's normal times twice its area, if it has any.
pub fn area(outline: &[DVec3]) -> Option<Vec3> {
    let (&first, rest) = outline.split_first()?;
    let fan = (rest.windows(2)).map(|side| (side[0] - first).cross(side[1] - first));
    Some(fan.sum::<DVec3>().as_vec3()).filter(|across| across.try_normalize().is_some())
}

/// Keeps its buffers from one polygon to the next.
#[derive(Default)]
pub struct Triangulator {
    earcut: Earcut<f64>,
    corners: Vec<[f64; 3]>,
    flat: Vec<[f64; 2]>,
    picks: Vec<u32>,
}

impl Triangulator {
    /// Triangles that cover a polygon, as indices into its outline. Past [`CONCAVE_CORNERS`], it
    /// must be [a fan](is_fan).
    pub fn split(&mut self, outline: &[DVec3]) -> &[[u32; 3]] {
        match *outline {
            [_, _, _] => return &[[0, 1, 2]],
            // Two halves that face the same way do not overlap.
            [a, b, c, d] if (b - a).cross(c - a).dot((c - a).cross(d - a)) > 0.0 => {
                return &[[0, 1, 2], [0, 2, 3]];
            }
            _ => {}
        }
        if outline.len() > CONCAVE_CORNERS {
            self.picks.clear();
            (self.picks).extend((2..outline.len() as u32).flat_map(|last| [0, last - 1, last]));
            return self.picks.as_chunks().0;
        }
        self.corners.clear();
        self.corners.extend(outline.iter().map(DVec3::to_array));
        if !project3d_to_2d(&self.corners, outline.len(), &mut self.flat) {
            return &[];
        }
        (self.earcut).earcut(self.flat.iter().copied(), &[], &mut self.picks);
        self.picks.as_chunks().0
    }
}

//! A model as users bring it: faces, lines and points, with colours, materials and textures.

mod drawing;
mod knot;
mod normals;
mod polygons;
mod texture;
mod triangulate;
mod weld;

use glam::Vec3;

pub use drawing::{Look, Resident};
pub use polygons::{Corner, Kind, Polygons, Smoothing};
pub use texture::Mipmaps;
pub use triangulate::{CONCAVE_CORNERS, is_fan};

use crate::{
    mesh::{Mesh, Vertex},
    portrait,
};

/// Vertices inside the unit sphere, and the parts that are made of them.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Model {
    pub vertices: Vec<Vertex>,
    /// One for each vertex, or none if no part is coloured.
    pub colors: Vec<[u8; 4]>,
    /// One for each vertex, or none if no part is textured.
    pub tex_coords: Vec<[f32; 2]>,
    pub parts: Vec<Part>,
    pub textures: Vec<Mipmaps>,
}

/// What is drawn under one material.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Part {
    pub material: Material,
    /// The vertices' own colours replace the material's.
    pub colored: bool,
    pub triangles: Vec<[u32; 3]>,
    pub lines: Vec<[u32; 2]>,
    pub points: Vec<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Material {
    pub diffuse: Vec3,
    pub specular: Vec3,
    pub shininess: f32,
    pub emission: Vec3,
    pub opacity: f32,
    pub map: Option<Map>,
}

/// How a material uses one of the model's textures.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Map {
    pub texture: usize,
    pub placement: Placement,
}

/// What becomes of texture coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Placement {
    pub scale: Vec3,
    pub offset: Vec3,
    pub clamped: bool,
}

impl Default for Material {
    fn default() -> Self {
        Self {
            diffuse: portrait::SURFACE.into(),
            specular: Vec3::ZERO,
            shininess: 0.0,
            emission: Vec3::ZERO,
            opacity: 1.0,
            map: None,
        }
    }
}

impl Default for Placement {
    fn default() -> Self {
        Self {
            scale: Vec3::ONE,
            offset: Vec3::ZERO,
            clamped: false,
        }
    }
}

impl From<Mesh> for Model {
    fn from(mut mesh: Mesh) -> Self {
        mesh.wind_around_normals();
        let part = Part {
            triangles: mesh.triangles,
            ..Part::default()
        };
        Self {
            vertices: mesh.vertices,
            parts: vec![part],
            ..Self::default()
        }
    }
}

impl Model {
    /// Its triangles, lines and points.
    pub fn counts(&self) -> [usize; 3] {
        let total = |count: fn(&Part) -> usize| self.parts.iter().map(count).sum();
        [
            total(|part| part.triangles.len()),
            total(|part| part.lines.len()),
            total(|part| part.points.len()),
        ]
    }

    /// At least the bytes that it takes in a GPU's memory, without its edges.
    pub fn bytes(&self) -> u64 {
        let [triangles, lines, points] = self.counts();
        let buffers = size_of::<u32>() * (3 * triangles + 2 * lines + points)
            + size_of_val(&*self.vertices)
            + size_of_val(&*self.colors)
            + size_of_val(&*self.tex_coords);
        // Each part has its own fragment state, for faces and for the rest, in two passes.
        let states = 4 * self.parts.len() as u64 * u64::from(gpu_abi::FRAGMENT_STATE_BYTES);
        buffers as u64 + states + self.textures.iter().map(Mipmaps::bytes).sum::<u64>()
    }

    /// The triangles' sides, each once.
    fn edges(&self) -> Vec<[u32; 2]> {
        let triangles = self.parts.iter().flat_map(|part| &part.triangles);
        let sides = triangles.flat_map(|&[a, b, c]| [(a, b), (b, c), (c, a)]);
        let mut edges: Vec<_> = sides.map(|(a, b)| [a.min(b), a.max(b)]).collect();
        edges.sort_unstable();
        edges.dedup();
        edges
    }
}

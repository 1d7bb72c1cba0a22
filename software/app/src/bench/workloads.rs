//! The frames that the benchmark draws. Figures are comparable only while these stay as they are.

use std::f32::consts::{PI, TAU};

use glam::{DVec2, Mat4, Vec2, Vec3};
use tessera_driver::{
    Blend, BlendFactor, Cull, DepthTest, Error, Filter, Gpu, Mipmap, PixelFormat, Samples,
    Sampling, TextureUnit,
};

use crate::{
    demo::{self, SetUp},
    mesh::{Mesh, Vertex},
    patterns,
    portrait::lighting,
    scene::{Scene, Screen},
};

/// Every workload but `game` draws on this.
pub const SCREEN: Screen = Screen {
    width: 640,
    height: 480,
    format: PixelFormat::Rgb565,
    samples: Samples::One,
};

pub(super) const FILL_LAYERS: u8 = 8;
const FIELD_OF_VIEW: f32 = PI / 4.0;
const SPECKS: u32 = 1000;
const SPECK_PIXELS: f32 = 3.0;
const SPHERE_COVERAGE: f32 = 0.07;

/// From here the tilted torus covers 15% of the screen.
const TORUS_DISTANCE: f32 = 4.26;

/// A frame of the benchmark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Workload {
    /// Eight full-screen Gouraud layers, back to front, depth tested and written, alpha blended.
    Fill,
    /// The same, modulated by a mipmapped RGBA8888 texture, bilinear, one texel to a pixel.
    Texture,
    /// A lit 160×64 torus over 15% of the screen, with back faces culled.
    Mesh,
    /// 1,000 lit, unshared triangles of 3 pixels, none culled.
    Specks,
    /// A lit sphere of 960 triangles over 7% of the screen, with back faces culled.
    Sphere,
    /// A light-mapped hall of 10,000 triangles at 1280×720, roughly from front to back.
    Game,
}

impl Workload {
    /// Every workload.
    pub const ALL: [Self; 6] = [
        Self::Fill,
        Self::Texture,
        Self::Mesh,
        Self::Specks,
        Self::Sphere,
        Self::Game,
    ];

    /// Its name in reports.
    pub fn name(self) -> &'static str {
        match self {
            Self::Fill => "fill",
            Self::Texture => "texture",
            Self::Mesh => "mesh",
            Self::Specks => "specks",
            Self::Sphere => "sphere",
            Self::Game => "game",
        }
    }

    /// What it draws on.
    pub fn screen(self) -> Screen {
        match self {
            Self::Game => Screen {
                width: 1280,
                height: 720,
                ..SCREEN
            },
            _ => SCREEN,
        }
    }

    /// The textures that its pixels have.
    pub fn texture_units(self) -> u32 {
        match self {
            Self::Texture => 1,
            Self::Game => 2,
            _ => 0,
        }
    }

    /// What it draws, but for any texture. `game` is more than one draw, and has none.
    pub fn scene(self) -> Option<Scene> {
        let mut scene = match self {
            Self::Fill | Self::Texture => fill(),
            Self::Mesh => solid(Mesh::torus(160, 64, 0.3), TORUS_DISTANCE),
            Self::Specks => specks(),
            Self::Sphere => solid(Mesh::sphere(32, 16), sphere_distance()),
            Self::Game => return None,
        };
        scene.state.depth = Some(DepthTest::default());
        Some(scene)
    }

    /// The same with any texture, which it puts in the GPU's memory.
    pub fn textured_scene(self, gpu: &mut Gpu) -> Result<Option<Scene>, Error> {
        let mut scene = self.scene();
        if let (Self::Texture, Some(scene)) = (self, &mut scene) {
            scene.state.textures.push(texel_to_a_pixel(gpu)?);
        }
        Ok(scene)
    }

    /// Puts its data in the GPU's memory. The frame that counts is the one at time 0.
    pub fn set_up(self, gpu: &mut Gpu) -> SetUp {
        let Some(scene) = self.textured_scene(gpu)? else {
            return demo::game::set_up(gpu);
        };
        let buffers = scene.mesh.upload(gpu, &scene.colors)?;
        demo::animation(move |gpu, target, _| {
            gpu.begin_pass(target, &scene.pass)?;
            buffers.draw(gpu, &scene.state)?;
            gpu.end_pass()
        })
    }
}

/// Texels lie a quarter of a pixel off the pixels' centres, so that the filter needs all four.
fn texel_to_a_pixel(gpu: &mut Gpu) -> Result<TextureUnit, Error> {
    let texture = patterns::deep_texture(gpu, patterns::chequers)?;
    let mut unit = TextureUnit::new(&texture, Sampling::new(Filter::Linear, Mipmap::Nearest));
    let half_screen = Vec3::new(SCREEN.width as f32, SCREEN.height as f32, 0.0) / 2.0;
    let [scale, shift] = [half_screen, half_screen + 0.25].map(|by| by / patterns::SIDE as f32);
    unit.matrix = (Mat4::from_translation(shift) * Mat4::from_scale(scale)).to_cols_array();
    Ok(unit)
}

fn fill() -> Scene {
    let mut scene = Scene::default();
    let translucent = Blend::add(BlendFactor::SourceAlpha, BlendFactor::OneMinusSourceAlpha);
    scene.state.blend = Some(translucent);
    let mut colors = [
        [255, 40, 40, 96],
        [40, 255, 40, 128],
        [40, 40, 255, 160],
        [255, 255, 40, 128],
    ];
    for layer in 0..FILL_LAYERS {
        let z = 0.5 - f32::from(layer) / f32::from(FILL_LAYERS);
        let first = scene.mesh.vertices.len() as u32;
        let corners = [[-1.0, -1.0], [1.0, -1.0], [-1.0, 1.0], [1.0, 1.0]];
        let vertices = corners.map(|[x, y]| Vertex::new(Vec3::new(x, y, z), Vec3::Z));
        let halves = [[0, 1, 2], [2, 1, 3]].map(|half| half.map(|corner| first + corner));
        scene.mesh.vertices.extend(vertices);
        scene.mesh.triangles.extend(halves);
        scene.colors.extend(colors);
        colors.rotate_left(1);
    }
    scene
}

/// A lit mesh in the middle of the screen, tilted towards the viewer.
fn solid(mesh: Mesh, distance: f32) -> Scene {
    let placed = Mat4::from_translation(Vec3::NEG_Z * distance) * Mat4::from_rotation_x(PI / 5.0);
    let projection = Mat4::perspective_rh_gl(FIELD_OF_VIEW, SCREEN.aspect(), 1.0, 2.0 * distance);
    let mut scene = lit(mesh, projection);
    scene.state.model_view = placed.to_cols_array();
    scene.state.cull = Cull::Back;
    scene
}

fn lit(mesh: Mesh, projection: Mat4) -> Scene {
    let mut scene = Scene {
        mesh,
        ..Scene::default()
    };
    scene.state.projection = projection.to_cols_array();
    scene.state.lighting = Some(lighting());
    scene
}

fn sphere_distance() -> f32 {
    let radius_in_pixels = (SPHERE_COVERAGE * SCREEN.pixels() as f32 / PI).sqrt();
    let focal_length = SCREEN.height as f32 / 2.0 / (FIELD_OF_VIEW / 2.0).tan();
    (focal_length / radius_in_pixels).hypot(1.0)
}

/// Equilateral triangles at all angles. Each lands far from the one before it, and each is wide
/// enough to cover a pixel's centre wherever it lies.
fn specks() -> Scene {
    /// Stepping by its inverse and its inverse square spreads points evenly over a square.
    const PLASTIC_RATIO: f64 = 1.324_717_957_244_746;
    let step = DVec2::new(PLASTIC_RATIO, PLASTIC_RATIO * PLASTIC_RATIO).recip();
    let size = Vec2::new(SCREEN.width as f32, SCREEN.height as f32);
    let radius = (SPECK_PIXELS * 4.0 / 27_f32.sqrt()).sqrt();

    let mut mesh = Mesh::default();
    for speck in 0..SPECKS {
        let centre = (step * f64::from(speck)).fract().as_vec2() * (size - 2.0 * radius) + radius;
        for corner in [0.0, 1.0, 2.0] {
            let outwards = Vec2::from_angle(speck as f32 + corner * TAU / 3.0);
            let position = (centre + outwards * radius).extend(0.0);
            mesh.vertices
                .push(Vertex::new(position, outwards.extend(1.0)));
        }
        mesh.triangles
            .push([0, 1, 2].map(|corner| 3 * speck + corner));
    }
    lit(
        mesh,
        Mat4::orthographic_rh_gl(0.0, size.x, 0.0, size.y, -1.0, 1.0),
    )
}

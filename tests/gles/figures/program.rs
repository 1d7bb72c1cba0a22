//! A scene of the benchmark as an ordinary GL program, with its arrays in buffer objects.
//!
//! It passes on only the state that those scenes use. Any other would show in the picture.

#[allow(dead_code)]
#[path = "../../../software/gles/egl/src/gl/names.rs"]
mod names;

use std::mem::offset_of;

use tessera::{bench::SCREEN, mesh::Vertex, scene::Scene};
use tessera_driver::{Cull, Gpu, LightSource, Lighting, Matrix, TextureUnit};

use crate::libraries::{Libraries, call};
use names::*;

/// Gives the current context a scene's arrays and state. `gpu` holds the scene's texture.
pub fn set_up(to: &Libraries, scene: &Scene, gpu: &mut Gpu) {
    let state = &scene.state;
    set_arrays(to, scene);
    // A light's direction is in eye coordinates, so it goes before the model-view matrix.
    if let Some(lighting) = &state.lighting {
        set_lighting(to, lighting);
    }
    for unit in &state.textures {
        set_texture(to, unit, gpu);
    }
    load_matrix(to, GL_PROJECTION, &state.projection);
    load_matrix(to, GL_MODELVIEW, &state.model_view);
    call!(to.gl.glBlendFunc(GL_SRC_ALPHA => u32, GL_ONE_MINUS_SRC_ALPHA => u32));
    for (switch, on) in [
        (GL_LIGHTING, state.lighting.is_some()),
        (GL_NORMALIZE, state.lighting.is_some()),
        (GL_TEXTURE_2D, !state.textures.is_empty()),
        (GL_CULL_FACE, state.cull == Cull::Back),
        (GL_DEPTH_TEST, state.depth.is_some()),
        (GL_BLEND, state.blend.is_some()),
        (GL_DITHER, scene.pass.dither),
    ] {
        match on {
            true => call!(to.gl.glEnable(switch => u32)),
            false => call!(to.gl.glDisable(switch => u32)),
        }
    }
    let [r, g, b, a] = scene.pass.clear_color.map(|level| f32::from(level) / 255.0);
    call!(to.gl.glClearColor(r => f32, g => f32, b => f32, a => f32));
    call!(to.gl.glFinish());
}

/// Clears, draws and swaps. Returns the RGB565 pixels, from the top row down.
pub fn draw(to: &Libraries, scene: &Scene) -> Vec<u8> {
    let count = 3 * scene.mesh.triangles.len() as i32;
    call!(to.gl.glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT => u32));
    call!(to.gl.glDrawElements(GL_TRIANGLES => u32, count => i32, GL_UNSIGNED_SHORT => u32,
        0 => usize));
    to.swap();

    let row_bytes = 2 * SCREEN.width as usize;
    let mut pixels = vec![0; row_bytes * SCREEN.height as usize];
    call!(to.gl.glReadPixels(0 => i32, 0 => i32, SCREEN.width => u32, SCREEN.height => u32,
        GL_RGB => u32, GL_UNSIGNED_SHORT_5_6_5 => u32, pixels.as_mut_ptr() => *mut u8));
    pixels.rchunks(row_bytes).flatten().copied().collect()
}

fn fill_buffer<T>(to: &Libraries, target: u32, items: &[T]) {
    let (mut name, start) = (0, items.as_ptr().cast());
    call!(to.gl.glGenBuffers(1 => i32, &mut name => *mut u32));
    call!(to.gl.glBindBuffer(target => u32, name => u32));
    call!(to.gl.glBufferData(target => u32, size_of_val(items) => usize, start => *const u8,
        GL_STATIC_DRAW => u32));
}

fn set_arrays(to: &Libraries, scene: &Scene) {
    let indices = scene.mesh.triangles.as_flattened().iter();
    let indices = Vec::from_iter(indices.map(|&index| u16::try_from(index).unwrap()));
    fill_buffer(to, GL_ELEMENT_ARRAY_BUFFER, &indices);

    fill_buffer(to, GL_ARRAY_BUFFER, &scene.mesh.vertices);
    let stride = size_of::<Vertex>() as i32;
    let (position, normal) = (offset_of!(Vertex, position), offset_of!(Vertex, normal));
    call!(to.gl.glVertexPointer(3 => i32, GL_FLOAT => u32, stride => i32, position => usize));
    call!(to.gl.glNormalPointer(GL_FLOAT => u32, stride => i32, normal => usize));
    call!(to.gl.glTexCoordPointer(3 => i32, GL_FLOAT => u32, stride => i32, position => usize));
    for array in [GL_VERTEX_ARRAY, GL_NORMAL_ARRAY, GL_TEXTURE_COORD_ARRAY] {
        call!(to.gl.glEnableClientState(array => u32));
    }
    if !scene.colors.is_empty() {
        fill_buffer(to, GL_ARRAY_BUFFER, &scene.colors);
        call!(to.gl.glColorPointer(4 => i32, GL_UNSIGNED_BYTE => u32, 0 => i32, 0 => usize));
        call!(to.gl.glEnableClientState(GL_COLOR_ARRAY => u32));
    }
}

fn set_lighting(to: &Libraries, lighting: &Lighting) {
    let with = |[x, y, z]: [f32; 3], w: f32| [x, y, z, w];
    let (ambient, material) = (with(lighting.ambient, 1.0), &lighting.material);
    call!(to.gl.glLightModelfv(GL_LIGHT_MODEL_AMBIENT => u32, ambient.as_ptr() => *const f32));
    for (name, value) in [
        (GL_AMBIENT, with(material.ambient, 1.0)),
        (GL_DIFFUSE, material.diffuse),
    ] {
        call!(to.gl.glMaterialfv(GL_FRONT_AND_BACK => u32, name => u32,
            value.as_ptr() => *const f32));
    }
    for (number, light) in (GL_LIGHT0..).zip(&lighting.lights) {
        let LightSource::Direction(towards) = light.source else {
            panic!("the benchmark's lights are directional");
        };
        for (name, value) in [
            (GL_POSITION, with(towards, 0.0)),
            (GL_DIFFUSE, with(light.diffuse, 1.0)),
            (GL_SPECULAR, with(light.specular, 1.0)),
        ] {
            call!(to.gl.glLightfv(number => u32, name => u32, value.as_ptr() => *const f32));
        }
        call!(to.gl.glEnable(number => u32));
    }
}

fn set_texture(to: &Libraries, unit: &TextureUnit, gpu: &mut Gpu) {
    for (name, value) in [
        (GL_GENERATE_MIPMAP, 1),
        (GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_NEAREST),
    ] {
        call!(to.gl.glTexParameteri(GL_TEXTURE_2D => u32, name => u32, value => u32));
    }
    let (texture, texels) = (&unit.texture, gpu.read_texture(&unit.texture, 0).unwrap());
    call!(to.gl.glTexImage2D(GL_TEXTURE_2D => u32, 0 => i32, GL_RGBA => u32,
        texture.width() => u32, texture.height() => u32, 0 => i32, GL_RGBA => u32,
        GL_UNSIGNED_BYTE => u32, texels.as_ptr() => *const u8));
    load_matrix(to, GL_TEXTURE, &unit.matrix);
}

fn load_matrix(to: &Libraries, mode: u32, matrix: &Matrix) {
    call!(to.gl.glMatrixMode(mode => u32));
    call!(to.gl.glLoadMatrixf(matrix.as_ptr() => *const f32));
}

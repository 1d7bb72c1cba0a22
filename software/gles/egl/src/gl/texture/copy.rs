//! `glCopyTexImage2D` and `glCopyTexSubImage2D`. The GPU moves the texels.

use tessera_driver::{Gpu, Rect};

use super::{Level, Storage, images::Shape};
use crate::{
    entry::types::Enum,
    gl::{Context, Error, Layout, Result, names::*, pixels::overlap, require},
    render::{Renderer, SharedCanvas},
};

/// The part of a copy that lies inside the colour buffer.
struct Transfer {
    canvas: SharedCanvas,
    source: Layout,
    from: Rect,
    to: Rect,
}

impl Transfer {
    fn run(&self, storage: &mut Storage, renderer: &mut Renderer, number: usize) -> Result {
        let level = storage.level(number).ok_or(Error::Operation)?;
        let (layout, overwrites) = (level.layout, self.to == level.whole());
        if !storage.fits(number) {
            return self.run_by_way_of_host(storage, renderer, number, layout);
        }
        let image = storage.for_drawing(renderer, number, overwrites)?;
        renderer.before_writing(&image)?;
        self.canvas.borrow_mut().store(&mut renderer.gpu)?;
        let copy = match layout.has_alpha() {
            true => Gpu::copy_to_texture,
            false => Gpu::copy_opaque_to_texture,
        };
        let (level, corner) = (number as u32, [self.to.x, self.to.y]);
        Ok(renderer.allocate(|gpu| {
            let canvas = self.canvas.borrow();
            copy(
                gpu,
                canvas.target(),
                self.from,
                &image.texture,
                level,
                corner,
            )
        })?)
    }

    /// For a level that the texture's image has no place for.
    fn run_by_way_of_host(
        &self,
        storage: &mut Storage,
        renderer: &mut Renderer,
        number: usize,
        layout: Layout,
    ) -> Result {
        let canvas = &self.canvas;
        canvas.borrow_mut().store(&mut renderer.gpu)?;
        let pixels = (renderer.gpu).read_target_region(canvas.borrow().target(), self.from)?;
        let rows = pixels.chunks_exact(pixels.len() / self.from.height as usize);
        let texels = layout.convert(self.source, rows.rev().flatten().copied().collect());
        storage.update(renderer, number, self.to, (layout, texels))
    }
}

impl Context {
    /// There is none if the rectangle misses the colour buffer.
    fn transfer(&self, layout: Layout, from: Rect, [x, y]: [i32; 2]) -> Result<Option<Transfer>> {
        let (source, area) = self.read_buffer()?;
        require(source.has_alpha() || !layout.has_alpha(), Error::Operation)?;
        let Some(inside) = overlap(from, area) else {
            return Ok(None);
        };
        let (x, y) = (x + (inside.x - from.x), y + (inside.y - from.y));
        Ok(Some(Transfer {
            canvas: self.canvas_to_read()?,
            source,
            from: inside,
            to: Rect::new(x, y, inside.width, inside.height),
        }))
    }

    pub fn copy_level(&mut self, Shape { number, size }: Shape, base: Enum, from: Rect) -> Result {
        let layout = match (base, self.read_buffer()?.0) {
            (GL_RGB, Layout::RGB565) => Layout::RGB565,
            _ => Layout::new(base, GL_UNSIGNED_BYTE)?,
        };
        let transfer = self.transfer(layout, from, [0, 0])?;
        self.change_level(number, Some(size), |storage, renderer| {
            storage.define(renderer, number, Level::blank(size, layout))?;
            transfer.map_or(Ok(()), |transfer| transfer.run(storage, renderer, number))
        })
    }

    pub fn copy_texels(&mut self, number: usize, to @ [x, y]: [i32; 2], from: Rect) -> Result {
        let layout = self.layout_around(number, Rect::new(x, y, from.width, from.height))?;
        let texture = self.texturing.texture();
        let paletted = (texture.borrow().storage.level(number)).is_some_and(|level| level.paletted);
        require(!paletted, Error::Operation)?;
        let Some(transfer) = self.transfer(layout, from, to)? else {
            return Ok(());
        };
        self.change_level(number, None, |storage, renderer| {
            transfer.run(storage, renderer, number)
        })
    }
}

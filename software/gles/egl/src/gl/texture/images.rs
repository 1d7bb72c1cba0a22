//! `glTexImage2D` and `glTexSubImage2D`, and the mipmaps that follow from them.

use tessera_driver::{Mipmap, Rect};

use super::{Level, Storage};
use crate::{
    entry::types::Enum,
    gl::{Context, Error, Layout, Result, arguments::natural, names::*, require, tables::one_of},
    render::Renderer,
};

/// Which level a call defines, and its size.
#[derive(Clone, Copy)]
pub struct Shape {
    pub number: usize,
    pub size: [u32; 2],
}

impl Context {
    pub fn level_number(&self, target: Enum, level: i32) -> Result<usize> {
        one_of(target, &[GL_TEXTURE_2D])?;
        require(
            level <= self.limits.texture_size.ilog2() as i32,
            Error::Value,
        )?;
        natural(level)
    }

    pub fn level_shape(
        &self,
        target: Enum,
        level: i32,
        [width, height]: [i32; 2],
        border: i32,
    ) -> Result<Shape> {
        let number = self.level_number(target, level)?;
        let size = [natural(width)?, natural(height)?];
        let limit = self.limits.texture_size >> number;
        let allowed = |side: u32| side <= limit && side.count_ones() <= 1;
        require(border == 0 && size.into_iter().all(allowed), Error::Value)?;
        Ok(Shape { number, size })
    }

    /// Changes a level of the bound texture, and then its mipmaps if they are automatic.
    /// `resized` is the level's new size, if the change defines it.
    pub(super) fn change_level(
        &self,
        number: usize,
        resized: Option<[u32; 2]>,
        change: impl FnOnce(&mut Storage, &mut Renderer) -> Result,
    ) -> Result {
        let renderer = &mut *self.renderer.borrow_mut();
        let texture = &mut *self.texturing.texture().borrow_mut();
        let generates = number == 0 && texture.generates_mipmaps;
        let storage = &mut texture.storage;
        storage.wants_mipmaps |= generates || texture.sampling.mipmap != Mipmap::None;
        let size = resized.or(storage.level(0).map(|first| first.size));
        if let Some(size) = size.filter(|_| generates) {
            storage.forget_mipmaps(size);
        }
        change(storage, renderer)?;
        match generates {
            true => storage.generate_mipmaps(renderer),
            false => Ok(()),
        }
    }

    /// The layout of the bound texture's level, which must exist and hold this rectangle.
    pub(super) fn layout_around(&self, number: usize, place: Rect) -> Result<Layout> {
        let texture = self.texturing.texture().borrow();
        let level = texture.storage.level(number).ok_or(Error::Operation)?;
        require(level.contains(place), Error::Value).and(Ok(level.layout))
    }

    pub unsafe fn set_texels(
        &mut self,
        Shape { number, size }: Shape,
        base: Enum,
        [format, kind]: [Enum; 2],
        from: *const u8,
    ) -> Result {
        Layout::new(base, GL_UNSIGNED_BYTE).or(Err(Error::Value))?;
        let layout = Layout::new(format, kind)?;
        require(base == format, Error::Operation)?;
        let level = Level::new(size, layout, unsafe {
            self.alignments.unpack(from, size, layout)
        });
        self.change_level(number, Some(size), |storage, renderer| {
            storage.define(renderer, number, level)
        })
    }

    pub unsafe fn update_texels(
        &mut self,
        number: usize,
        place: Rect,
        layout: Layout,
        from: *const u8,
    ) -> Result {
        let own = self.layout_around(number, place)?;
        require(own.base() == layout.base(), Error::Operation)?;
        let texels = unsafe { (self.alignments).unpack(from, [place.width, place.height], layout) };
        let Some(texels) = texels.filter(|texels| !texels.is_empty()) else {
            return Ok(());
        };
        self.change_level(number, None, |storage, renderer| {
            storage.update(renderer, number, place, (layout, texels))
        })
    }

    pub fn generate_mipmaps(&mut self, target: Enum) -> Result {
        one_of(target, &[GL_TEXTURE_2D])?;
        let storage = &mut self.texturing.texture().borrow_mut().storage;
        storage.generate_mipmaps(&mut self.renderer.borrow_mut())
    }
}

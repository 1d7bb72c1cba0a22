//! Where a texture's texels are.
//!
//! OpenGL's levels may disagree in size and format, and the GPU's may not. So level 0 shapes an
//! image on the GPU, and the levels that do not fit it wait on the host. While a list of draws
//! needs the image as it is, a change goes to a new one, and the pass need not end.

use std::{collections::BTreeMap, rc::Rc};

use tessera_driver::{Levels, Rect};

use super::Level;
use crate::{
    gl::{Error, Layout, Result},
    render::{Image, Renderer},
};

/// To change part of a larger image that is in use, ending the pass is cheaper than a new image.
const MOST_TEXELS_COPIED: usize = 256 * 256;

#[derive(Default)]
pub struct Storage {
    levels: BTreeMap<usize, Level>,
    image: Option<Rc<Image>>,
    /// The next image has room for mipmaps.
    pub(super) wants_mipmaps: bool,
}

impl Storage {
    pub fn level(&self, number: usize) -> Option<&Level> {
        self.levels.get(&number)
    }

    fn level_mut(&mut self, number: usize) -> Result<&mut Level> {
        self.levels.get_mut(&number).ok_or(Error::Operation)
    }

    /// Whether a level belongs with level 0.
    pub(super) fn fits(&self, number: usize) -> bool {
        (self.level(0).zip(self.level(number))).is_some_and(|(first, level)| {
            !first.is_empty()
                && number < first.mipmap_count()
                && level.size == first.mipmap_size(number)
                && level.layout.base() == first.layout.base()
        })
    }

    /// Its layout and the number of levels to sample, if it has them all.
    pub(super) fn complete(&self, mipmapped: bool) -> Option<(Layout, usize)> {
        let first = self.level(0)?;
        let count = if mipmapped { first.mipmap_count() } else { 1 };
        let complete = (0..count).all(|number| self.fits(number));
        complete.then_some((first.layout, count))
    }

    fn is_sampled(&self, renderer: &Renderer) -> bool {
        (self.image.as_ref()).is_some_and(|image| renderer.is_sampled(image))
    }

    /// Replaces a level. If there is no room for it, the texture is left without it.
    pub fn define(&mut self, renderer: &mut Renderer, number: usize, level: Level) -> Result {
        let shape = |level: &Level| (level.size, level.layout);
        let old = self.levels.remove(&number);
        let reshapes = number == 0 && old.as_ref().map(shape) != Some(shape(&level));
        if reshapes || self.is_sampled(renderer) {
            self.leave_image(renderer)?;
        }
        let is_blank = level.texels.is_none();
        self.levels.insert(number, level);
        if !self.fits(number) {
            return Ok(());
        }
        let mut placed = self.image(renderer, number + 1).map(drop);
        if !is_blank {
            placed = placed.and_then(|()| self.upload(renderer, number));
        }
        placed.inspect_err(|_| drop(self.levels.remove(&number)))
    }

    /// Replaces a rectangle of a level, which is not empty.
    pub(super) fn update(
        &mut self,
        renderer: &mut Renderer,
        number: usize,
        place: Rect,
        (layout, texels): (Layout, Vec<u8>),
    ) -> Result {
        let level = self.level_mut(number)?;
        let texels = level.layout.convert(layout, texels);
        if place == level.whole() {
            let level = Level::new(level.size, level.layout, Some(texels));
            return self.define(renderer, number, level);
        }
        let is_small = |first: &Level| first.texel_count() <= MOST_TEXELS_COPIED;
        let on_host = |level: &Level| level.texels.is_some() || !level.on_gpu;
        if self.level(0).is_some_and(is_small)
            && self.levels.values().all(on_host)
            && self.is_sampled(renderer)
        {
            self.leave_image(renderer)?;
        }
        let image = self.image.clone();
        let level = self.level_mut(number)?;
        level.patch(place, &texels);
        if let Some(image) = image.filter(|_| level.on_gpu) {
            renderer.before_writing(&image)?;
            (renderer.gpu).write_texture(&image.texture, number as u32, Some(place), &texels)?;
        }
        Ok(())
    }

    /// The image, with its first `count` levels as OpenGL has them. They must all fit.
    pub fn for_sampling(&mut self, renderer: &mut Renderer, count: usize) -> Result<Rc<Image>> {
        let image = self.image(renderer, count)?;
        for number in 0..count {
            self.upload(renderer, number)?;
        }
        renderer.before_reading(&image)?;
        Ok(image)
    }

    /// The image, for the GPU to change a level that fits, or to overwrite all of that level.
    pub fn for_drawing(
        &mut self,
        renderer: &mut Renderer,
        number: usize,
        overwrites: bool,
    ) -> Result<Rc<Image>> {
        if overwrites && self.is_sampled(renderer) {
            let level = self.level_mut(number)?;
            (level.texels, level.on_gpu) = (None, false);
            self.leave_image(renderer)?;
        }
        let image = self.image(renderer, number + 1)?;
        if !overwrites {
            self.upload(renderer, number)?;
        }
        let layout = self.level_mut(0)?.layout;
        let level = self.level_mut(number)?;
        (level.texels, level.on_gpu, level.layout) = (None, true, layout);
        Ok(image)
    }

    /// Derives every other level from level 0.
    pub(super) fn generate_mipmaps(&mut self, renderer: &mut Renderer) -> Result {
        let Some(first) = self.level(0).filter(|first| !first.is_empty()) else {
            return Ok(());
        };
        let count = first.mipmap_count();
        let blank = |number| {
            (
                number,
                Level::blank(first.mipmap_size(number), first.layout),
            )
        };
        let mipmaps: Vec<_> = (1..count).map(blank).collect();
        self.levels.extend(mipmaps);
        let image = self.image(renderer, count)?;
        self.upload(renderer, 0)?;
        renderer.before_writing(&image)?;
        renderer.allocate(|gpu| gpu.generate_mipmaps(&image.texture))?;
        (self.levels.range_mut(..count)).for_each(|(_, level)| level.on_gpu = true);
        Ok(())
    }

    /// An image with room for at least `count` levels, which may not hold them yet.
    fn image(&mut self, renderer: &mut Renderer, count: usize) -> Result<Rc<Image>> {
        match &self.image {
            Some(image) if image.texture.level_count() as usize >= count => {
                return Ok(image.clone());
            }
            _ => self.leave_image(renderer)?,
        }
        self.wants_mipmaps |= count > 1;
        let levels = match self.wants_mipmaps {
            true => Levels::Mipmaps,
            false => Levels::One,
        };
        let first = self.level_mut(0)?;
        let ([width, height], format) = (first.size, first.layout.stored());
        let texture = renderer.allocate(|gpu| gpu.create_texture(width, height, format, levels))?;
        Ok(self.image.insert(Image::new(texture)).clone())
    }

    fn upload(&mut self, renderer: &mut Renderer, number: usize) -> Result {
        let (image, layout) = (self.image.clone(), self.level_mut(0)?.layout);
        let level = self.level_mut(number)?;
        if let Some(image) = image.filter(|_| !level.on_gpu) {
            level.convert(layout);
            renderer.before_writing(&image)?;
            let texels = level.texels_mut();
            renderer
                .allocate(|gpu| gpu.write_texture(&image.texture, number as u32, None, texels))?;
            level.on_gpu = true;
        }
        Ok(())
    }

    /// Lets go of the image, after fetching the levels that only it has.
    fn leave_image(&mut self, renderer: &mut Renderer) -> Result {
        let Some(image) = self.image.take() else {
            return Ok(());
        };
        for (&number, level) in &mut self.levels {
            if std::mem::take(&mut level.on_gpu) && level.texels.is_none() {
                renderer.before_reading(&image)?;
                level.texels = Some(renderer.gpu.read_texture(&image.texture, number as u32)?);
            }
        }
        Ok(())
    }

    /// Blanks the mipmaps that are about to be generated from a level 0 of this size, so that
    /// nothing fetches them. OpenGL leaves any later levels as they are.
    pub(super) fn forget_mipmaps(&mut self, size: [u32; 2]) {
        let first = Level::blank(size, Layout::RGBA);
        if first.is_empty() {
            return;
        }
        for (_, level) in self.levels.range_mut(1..first.mipmap_count()) {
            (level.texels, level.on_gpu) = (None, false);
        }
    }
}

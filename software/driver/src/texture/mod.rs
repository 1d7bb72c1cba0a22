//! Textures: the images that draws sample.

mod texels;

use alloc::{rc::Rc, vec::Vec};
use core::{
    cell::{Cell, RefCell},
    ops::Range,
};

use gpu_abi::{PixelFormat, TextureLevel};

use crate::{Error, Gpu, heap::Block};

/// Which levels a texture has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Levels {
    /// Only level 0.
    One,
    /// Each half as wide and high as the one before, down to one texel.
    Mipmaps,
}

/// An image that draws can sample. Clones are the same texture.
///
/// Its rows count up from t = 0. It may be dropped or written at any time: a draw sees the texels
/// that it had when the draw was made.
#[derive(Clone, Debug)]
pub struct Texture(Rc<Image>);

#[derive(Debug)]
struct Image {
    format: PixelFormat,
    levels: Vec<TextureLevel>,
    /// A write moves the texture if a pass that is still open needs the old texels.
    memory: RefCell<Rc<Block>>,
    /// A bit for each level that holds texels.
    filled: Cell<u32>,
}

impl PartialEq for Texture {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Texture {
    /// The width of level 0.
    pub fn width(&self) -> u32 {
        self.0.levels[0].width
    }

    /// The height of level 0.
    pub fn height(&self) -> u32 {
        self.0.levels[0].height
    }

    /// How its texels are stored.
    pub fn format(&self) -> PixelFormat {
        self.0.format
    }

    /// How many levels it has.
    pub fn level_count(&self) -> u32 {
        self.0.levels.len() as u32
    }

    pub(crate) fn levels(&self) -> &[TextureLevel] {
        &self.0.levels
    }

    pub(crate) fn level(&self, level: u32) -> Result<TextureLevel, Error> {
        let found = self.0.levels.get(level as usize);
        found.copied().ok_or(Error::NoLevel { level })
    }

    pub(crate) fn memory(&self) -> Rc<Block> {
        self.0.memory.borrow().clone()
    }

    pub(crate) fn is_filled(&self, level: u32) -> bool {
        self.0.filled.get() >> level & 1 == 1
    }

    pub(crate) fn mark_filled(&self, level: u32) {
        self.0.filled.update(|filled| filled | 1 << level);
    }

    pub(crate) fn check_filled(&self, mut levels: Range<u32>) -> Result<(), Error> {
        levels.try_for_each(|level| {
            self.level(level)?;
            let filled = self.is_filled(level);
            filled.then_some(()).ok_or(Error::NoTexels { level })
        })
    }

    fn bytes(&self) -> usize {
        let ends = self.0.levels.iter().map(|level| level.end());
        ends.fold(0, u32::max) as usize
    }
}

impl Gpu {
    /// Makes a texture whose sides are powers of two. A level has no texels until something
    /// writes, draws or copies some.
    pub fn create_texture(
        &mut self,
        width: u32,
        height: u32,
        format: PixelFormat,
        levels: Levels,
    ) -> Result<Texture, Error> {
        let limit = self.capabilities.texture_size;
        let fits = |side: u32| side.is_power_of_two() && side <= limit;
        if !fits(width) || !fits(height) {
            return Err(Error::TextureSize {
                width,
                height,
                limit,
            });
        }
        let mut all: Vec<_> = TextureLevel::all([width, height].map(u32::ilog2), format).collect();
        if levels == Levels::One {
            all.truncate(1);
        }
        let bytes = all.iter().map(|level| level.end()).fold(0, u32::max);
        Ok(Texture(Rc::new(Image {
            format,
            levels: all,
            memory: RefCell::new(Rc::new(self.allocate(bytes as usize)?)),
            filled: Cell::new(0),
        })))
    }
}

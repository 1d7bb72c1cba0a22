//! Targets: the pictures that passes draw.

mod pixels;

use alloc::rc::Rc;
use core::cell::Cell;

use gpu_abi::{BURST_BYTES, PixelFormat, RAW_TILE_BYTES, SAMPLE_POSITIONS, TargetSize};

use crate::{Error, Gpu, Texture, heap::Block};

/// How many samples each pixel of a target has while it is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Samples {
    /// One, at its centre.
    #[default]
    One,
    /// Four, which are averaged when a pass stores its pixels.
    Four,
}

impl Samples {
    /// How many there are.
    pub const fn count(self) -> u32 {
        match self {
            Self::One => 1,
            Self::Four => SAMPLE_POSITIONS.len() as u32,
        }
    }
}

/// A picture in the GPU's memory, with room for its depth and stencil values.
///
/// It may be dropped at any time: its memory is freed once the GPU has finished with it.
#[derive(Debug)]
pub struct Target(pub(crate) Rc<Surface>);

/// A target's parts, which an open pass keeps alive.
#[derive(Debug)]
pub(crate) struct Surface {
    pub size: TargetSize,
    pub format: PixelFormat,
    pub samples: Samples,
    pub stride: u32,
    pub pixels: Pixels,
    /// Where the first pixel lies in the memory of `pixels`.
    pub offset: u32,
    /// Every target has one, because any pass may spill.
    pub raw: Rc<Block>,
    /// Shared, like `raw`, with any target that continues this one.
    pub has_raw_samples: Rc<Cell<bool>>,
}

/// Where a target's pixels are stored.
#[derive(Clone, Debug)]
pub(crate) enum Pixels {
    /// Row by row from the top, as a display reads them.
    Rows {
        memory: Rc<Block>,
        filled: Cell<bool>,
    },
    /// In blocks from the bottom, so that y and t run the same way.
    Level { texture: Texture, level: u32 },
}

impl Surface {
    /// The bottom left corner of a level that exists.
    pub fn of_level(texture: &Texture, level: u32, size: TargetSize, raw: Rc<Block>) -> Self {
        let layout = texture.levels()[level as usize];
        Self {
            size,
            format: texture.format(),
            samples: Samples::One,
            stride: layout.stride,
            pixels: Pixels::Level {
                texture: texture.clone(),
                level,
            },
            offset: layout.offset,
            raw,
            has_raw_samples: Rc::default(),
        }
    }

    pub fn memory(&self) -> Rc<Block> {
        match &self.pixels {
            Pixels::Rows { memory, .. } => memory.clone(),
            Pixels::Level { texture, .. } => texture.memory(),
        }
    }

    pub fn address(&self) -> u32 {
        self.memory().address + self.offset
    }

    pub fn is_level(&self) -> bool {
        matches!(self.pixels, Pixels::Level { .. })
    }

    pub fn has_pixels(&self) -> bool {
        match &self.pixels {
            Pixels::Rows { filled, .. } => filled.get(),
            Pixels::Level { texture, level } => texture.is_filled(*level),
        }
    }

    pub fn mark_filled(&self) {
        match &self.pixels {
            Pixels::Rows { filled, .. } => filled.set(true),
            Pixels::Level { texture, level } => texture.mark_filled(*level),
        }
    }
}

impl Target {
    /// Its width in pixels.
    pub fn width(&self) -> u32 {
        self.0.size.last_column + 1
    }

    /// Its height in pixels.
    pub fn height(&self) -> u32 {
        self.0.size.last_row + 1
    }

    /// How its pixels are stored.
    pub fn format(&self) -> PixelFormat {
        self.0.format
    }

    /// How many samples its pixels have.
    pub fn samples(&self) -> Samples {
        self.0.samples
    }

    /// The bus address of its top row, and the bytes from each row to the next, for a display
    /// controller outside the core. A texture's level has no rows.
    pub fn rows(&self) -> Option<(u32, u32)> {
        (!self.0.is_level()).then(|| (self.0.address(), self.0.stride))
    }
}

impl Gpu {
    /// Makes a target. It has no pixels until a pass or [`Self::write_target`] stores some.
    pub fn create_target(
        &mut self,
        width: u32,
        height: u32,
        format: PixelFormat,
    ) -> Result<Target, Error> {
        self.create_sampled_target(width, height, format, Samples::One)
    }

    /// Makes a target that may be multisampled.
    pub fn create_sampled_target(
        &mut self,
        width: u32,
        height: u32,
        format: PixelFormat,
        samples: Samples,
    ) -> Result<Target, Error> {
        let size = self.target_size(width, height)?;
        let stride = (width * format.bytes()).next_multiple_of(BURST_BYTES);
        let pixels = Pixels::Rows {
            memory: Rc::new(self.allocate((stride * height) as usize)?),
            filled: Cell::new(false),
        };
        Ok(Target(Rc::new(Surface {
            size,
            format,
            samples,
            stride,
            pixels,
            offset: 0,
            raw: self.raw_buffer(size, samples)?,
            has_raw_samples: Rc::default(),
        })))
    }

    /// Makes a target whose pixels are one level of a texture. Its bottom row is at t = 0.
    pub fn create_texture_target(
        &mut self,
        texture: &Texture,
        level: u32,
        samples: Samples,
    ) -> Result<Target, Error> {
        self.check_owner(&texture.memory().heap)?;
        let layout = texture.level(level)?;
        let size = self.target_size(layout.width, layout.height)?;
        let raw = self.raw_buffer(size, samples)?;
        let surface = Surface::of_level(texture, level, size, raw);
        Ok(Target(Rc::new(Surface { samples, ..surface })))
    }

    pub(crate) fn target_size(&self, width: u32, height: u32) -> Result<TargetSize, Error> {
        let limit = self.capabilities.target_size;
        if ![width, height]
            .iter()
            .all(|side| (1..=limit).contains(side))
        {
            return Err(Error::TargetSize {
                width,
                height,
                limit,
            });
        }
        Ok(TargetSize {
            last_column: width - 1,
            last_row: height - 1,
        })
    }

    pub(crate) fn raw_buffer(
        &mut self,
        size: TargetSize,
        samples: Samples,
    ) -> Result<Rc<Block>, Error> {
        if samples.count() > self.capabilities.samples {
            return Err(Error::NoMultisampling);
        }
        let bytes = size.tile_columns() * size.tile_rows() * RAW_TILE_BYTES * samples.count();
        Ok(Rc::new(self.allocate(bytes as usize)?))
    }

    pub(crate) fn wait_for_target(&mut self, Target(surface): &Target) -> Result<(), Error> {
        self.check_owner(&surface.raw.heap)?;
        match &self.pass {
            Some(pass) if Rc::ptr_eq(&pass.surface, surface) => Err(Error::PassOpen),
            _ => self.wait_for(surface.memory().busy_until.get()),
        }
    }
}

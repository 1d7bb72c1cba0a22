//! Moves pixels between a target and the host.

use alloc::{vec, vec::Vec};

use super::Pixels;
use crate::{Error, Gpu, Rect, Target};

impl Target {
    fn whole(&self) -> Rect {
        Rect::new(0, 0, self.width(), self.height())
    }

    fn row_bytes(&self) -> usize {
        (self.width() * self.format().bytes()) as usize
    }

    fn picture_bytes(&self) -> usize {
        self.row_bytes() * self.height() as usize
    }

    fn row_addresses(&self) -> impl Iterator<Item = u32> {
        let first = self.0.address();
        (0..self.height()).map(move |row| first + row * self.0.stride)
    }
}

fn upside_down(pixels: &[u8], row_bytes: usize) -> Vec<u8> {
    let rows: Vec<_> = pixels.chunks_exact(row_bytes).rev().collect();
    rows.concat()
}

impl Gpu {
    /// Waits for the target's passes and returns its pixels, in its own format, with the top row
    /// first and no padding.
    pub fn read_target(&mut self, target: &Target) -> Result<Vec<u8>, Error> {
        self.read_target_region(target, target.whole())
    }

    /// Reads one rectangle of a target, as [`Self::read_target`] reads all of it.
    pub fn read_target_region(&mut self, target: &Target, region: Rect) -> Result<Vec<u8>, Error> {
        let [columns, rows] = region.inside(target.width(), target.height())?;
        self.wait_for_target(target)?;
        if !target.0.has_pixels() {
            return Err(Error::NoPixels);
        }
        let pixel_bytes = target.format().bytes();
        let row_bytes = columns.len() * pixel_bytes as usize;
        if row_bytes == 0 {
            return Ok(Vec::new());
        }
        if let Pixels::Level { texture, level } = &target.0.pixels {
            let texels = self.read_texels(texture, *level, [columns, rows])?;
            return Ok(upside_down(&texels, row_bytes));
        }
        let mut pixels = vec![0; row_bytes * rows.len()];
        let addresses = (target.row_addresses()).skip((target.height() - rows.end) as usize);
        for (address, row) in addresses.zip(pixels.chunks_exact_mut(row_bytes)) {
            (self.device).read_memory(address + columns.start * pixel_bytes, row)?;
        }
        Ok(pixels)
    }

    /// Waits for the target's passes and replaces its pixels, which are laid out as
    /// [`Self::read_target`] returns them.
    pub fn write_target(&mut self, target: &Target, pixels: &[u8]) -> Result<(), Error> {
        let (given, expected) = (pixels.len(), target.picture_bytes());
        if given != expected {
            return Err(Error::PixelBytes { given, expected });
        }
        if let Pixels::Level { texture, level } = &target.0.pixels {
            let texels = upside_down(pixels, target.row_bytes());
            return self.write_texture(texture, *level, Some(target.whole()), &texels);
        }
        self.wait_for_target(target)?;
        let rows = pixels.chunks_exact(target.row_bytes());
        for (address, row) in target.row_addresses().zip(rows) {
            self.device.write_memory(address, row)?;
        }
        target.0.mark_filled();
        Ok(())
    }
}

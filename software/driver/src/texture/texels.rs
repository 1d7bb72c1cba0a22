//! Moves texels between a texture and the host.

use alloc::{rc::Rc, vec, vec::Vec};
use core::ops::Range;

use gpu_abi::{BLOCK_SIZE, TextureLevel};

use crate::{Error, Gpu, Rect, Texture};

/// How much of a texture passes through the host at a time when it moves.
const MOVE_BYTES: usize = 4096;

impl Gpu {
    /// Replaces a rectangle of one level, or with `None` the whole level. `texels` are in the
    /// texture's format, from the lowest row up, with no padding. If the level had no texels, the
    /// rest of it becomes 0.
    pub fn write_texture(
        &mut self,
        texture: &Texture,
        level: u32,
        region: Option<Rect>,
        texels: &[u8],
    ) -> Result<(), Error> {
        let layout = texture.level(level)?;
        let whole = Rect::new(0, 0, layout.width, layout.height);
        let region = region.unwrap_or(whole);
        let [columns, rows] = region.inside(layout.width, layout.height)?;
        let row_bytes = columns.len() * layout.texel_bytes as usize;
        let (given, expected) = (texels.len(), row_bytes * rows.len());
        if given != expected {
            return Err(Error::PixelBytes { given, expected });
        }
        self.check_idle_level(texture, level)?;
        if texels.is_empty() {
            return Ok(());
        }

        let keeps_some = region != whole && texture.is_filled(level);
        let keeps_other_levels = texture.0.filled.get() & !(1 << level) != 0;
        let address = self.writable(texture, keeps_some || keeps_other_levels)?;
        let touched = match keeps_some {
            true => [columns.clone(), rows.clone()],
            false => [0..layout.width, 0..layout.height],
        };
        for mut band in Band::all(layout, touched) {
            if keeps_some {
                (self.device).read_memory(address + band.offset, &mut band.bytes)?;
            }
            for y in band.rows.start.max(rows.start)..band.rows.end.min(rows.end) {
                let row = &texels[(y - rows.start) as usize * row_bytes..][..row_bytes];
                let each = row.chunks_exact(layout.texel_bytes as usize);
                for (x, texel) in columns.clone().zip(each) {
                    band.texel(x, y).copy_from_slice(texel);
                }
            }
            (self.device).write_memory(address + band.offset, &band.bytes)?;
        }
        texture.mark_filled(level);
        Ok(())
    }

    /// Waits for the passes that draw into a level, and returns its texels as
    /// [`Self::write_texture`] takes them.
    pub fn read_texture(&mut self, texture: &Texture, level: u32) -> Result<Vec<u8>, Error> {
        let layout = texture.level(level)?;
        self.read_texels(texture, level, [0..layout.width, 0..layout.height])
    }

    pub(crate) fn read_texels(
        &mut self,
        texture: &Texture,
        level: u32,
        [columns, rows]: [Range<u32>; 2],
    ) -> Result<Vec<u8>, Error> {
        let layout = texture.level(level)?;
        self.check_idle_level(texture, level)?;
        texture.check_filled(level..level + 1)?;
        let memory = texture.memory();
        self.wait_for(memory.busy_until.get())?;
        let mut texels = Vec::new();
        for mut band in Band::all(layout, [columns.clone(), rows.clone()]) {
            (self.device).read_memory(memory.address + band.offset, &mut band.bytes)?;
            for y in band.rows.start.max(rows.start)..band.rows.end.min(rows.end) {
                columns
                    .clone()
                    .for_each(|x| texels.extend_from_slice(band.texel(x, y)));
            }
        }
        Ok(texels)
    }

    fn check_idle_level(&self, texture: &Texture, level: u32) -> Result<(), Error> {
        self.check_owner(&texture.memory().heap)?;
        match self.drawn_level(texture) {
            Some(drawn) if drawn == level => Err(Error::PassOpen),
            _ => Ok(()),
        }
    }

    /// The address of memory that holds the texture and that no draw will read any more.
    fn writable(&mut self, texture: &Texture, keep: bool) -> Result<u32, Error> {
        let old = texture.memory();
        let sampled = self.pass.as_ref().is_some_and(|pass| pass.samples(&old));
        let drawn = self.drawn_level(texture).is_some();
        if sampled && drawn {
            // The pass would store its level where the texture no longer is.
            return Err(Error::PassOpen);
        }
        // Moving spares a wait, and is free when there is nothing to take along.
        let busy = old.busy_until.get() > self.timeline.completed();
        if !sampled && (keep || drawn || !busy) {
            self.wait_for(old.busy_until.get())?;
            return Ok(old.address);
        }

        let new = self.allocate(texture.bytes())?;
        if keep {
            self.wait_for(old.busy_until.get())?;
            // In pieces, because a bare-metal heap may be smaller than the texture.
            let mut piece = vec![0; MOVE_BYTES];
            for offset in (0..texture.bytes()).step_by(MOVE_BYTES) {
                let piece = &mut piece[..MOVE_BYTES.min(texture.bytes() - offset)];
                (self.device).read_memory(old.address + offset as u32, piece)?;
                (self.device).write_memory(new.address + offset as u32, piece)?;
            }
        }
        let address = new.address;
        texture.0.memory.replace(Rc::new(new));
        Ok(address)
    }
}

/// Some neighbouring blocks of one row of blocks, which lie together in memory.
struct Band {
    level: TextureLevel,
    rows: Range<u32>,
    /// From the start of the texture.
    offset: u32,
    bytes: Vec<u8>,
}

impl Band {
    /// The bands that hold these columns and rows, filled with zeros.
    fn all(level: TextureLevel, [columns, rows]: [Range<u32>; 2]) -> impl Iterator<Item = Self> {
        let blocks =
            |texels: Range<u32>| texels.start / BLOCK_SIZE..texels.end.div_ceil(BLOCK_SIZE);
        let across = blocks(columns);
        let length = across.len() * (BLOCK_SIZE.pow(2) * level.texel_bytes) as usize;
        blocks(rows).map(move |down| {
            let top = down * BLOCK_SIZE;
            Self {
                level,
                rows: top..level.height.min(top + BLOCK_SIZE),
                offset: level.texel_offset(across.start * BLOCK_SIZE, top),
                bytes: vec![0; length],
            }
        })
    }

    fn texel(&mut self, x: u32, y: u32) -> &mut [u8] {
        let start = self.level.texel_offset(x, y) - self.offset;
        &mut self.bytes[start as usize..][..self.level.texel_bytes as usize]
    }
}

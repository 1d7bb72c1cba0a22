//! `OES_compressed_paletted_texture`. The hardware has no palettes, so the texels are expanded.

use std::ops::RangeInclusive;

use super::{Level, images::Shape};
use crate::{
    entry::types::Enum,
    gl::{Context, Error, Layout, Result, names::*, require, tables::numbered},
};

/// The entries of each format, first with indices of 4 bits and then of 8.
const ENTRIES: [Layout; 5] = [
    Layout::RGB,
    Layout::RGBA,
    Layout::RGB565,
    Layout::RGBA4,
    Layout::RGB5_A1,
];

#[derive(Clone, Copy)]
pub struct Palette {
    entry: Layout,
    index_bits: usize,
}

impl Palette {
    pub const FORMATS: RangeInclusive<Enum> = GL_PALETTE4_RGB8_OES..=GL_PALETTE8_RGB5_A1_OES;

    pub fn new(format: Enum) -> Result<Self> {
        let number = numbered(format, GL_PALETTE4_RGB8_OES, Self::FORMATS.count() as u32)?;
        Ok(Self {
            entry: ENTRIES[number % ENTRIES.len()],
            index_bits: 4 << (number / ENTRIES.len()),
        })
    }

    fn table_bytes(self) -> usize {
        self.entry.bytes() << self.index_bits
    }

    /// Rows are not padded, but each level starts on a byte.
    fn index_bytes(self, level: &Level) -> usize {
        (level.texel_count() * self.index_bits).div_ceil(8)
    }

    fn expand(self, table: &[u8], indices: &[u8], count: usize) -> Vec<u8> {
        let bytes = self.entry.bytes();
        let mut texels = Vec::with_capacity(count * self.entry.stored().bytes() as usize);
        for at in 0..count {
            let index = match self.index_bits {
                8 => indices[at],
                _ if at.is_multiple_of(2) => indices[at / 2] >> 4,
                _ => indices[at / 2] & 0xf,
            };
            (self.entry).store(&table[usize::from(index) * bytes..][..bytes], &mut texels);
        }
        texels
    }
}

impl Context {
    pub fn set_paletted(
        &mut self,
        shape: Shape,
        last_level: usize,
        palette: Palette,
        size: usize,
        data: Option<&[u8]>,
    ) -> Result {
        let first = Level::blank(shape.size, palette.entry);
        require(last_level < first.mipmap_count(), Error::Value)?;
        let blank = |number| Level {
            paletted: true,
            ..Level::blank(first.mipmap_size(number), palette.entry)
        };
        let mut levels: Vec<_> = (0..=last_level).map(blank).collect();
        let index_bytes: usize = levels.iter().map(|level| palette.index_bytes(level)).sum();
        require(size == palette.table_bytes() + index_bytes, Error::Value)?;

        if let Some(data) = data {
            let (table, mut indices) = data.split_at(palette.table_bytes());
            for level in &mut levels {
                level.texels = Some(palette.expand(table, indices, level.texel_count()));
                indices = &indices[palette.index_bytes(level)..];
            }
        }
        self.change_level(0, Some(shape.size), |storage, renderer| {
            storage.wants_mipmaps |= last_level > 0;
            let mut numbered = levels.into_iter().enumerate();
            numbered.try_for_each(|(number, level)| storage.define(renderer, number, level))
        })
    }
}

//! What travels into, inside and out of the shader.
//!
//! For every group of [`Fragments`](super::Fragments), the rasteriser sends the shader one
//! [`Varyings`], and the fragment unit one [`Question`], which may ask for one [`Shaded`]. For each
//! textured group that covers something, the shader tells the rasteriser whether any of it is
//! visible. If so, it gets one [`Lookup`] for each texture unit in use.

use gpu_abi::{COORDINATE_BITS, DETAIL_FRACTION_BITS};

use crate::abi::{Rgba8, Sampler};
use crate::prelude::*;

/// The fraction bits of [`Varyings::fog`].
pub const FOG_FRACTION_BITS: u32 = 8;

payload! {
    /// What was interpolated for a group's lanes.
    pub struct Varyings {
        color: [Rgba8; 4],
        /// The scaled distance beyond the fog's start, saturating at 0 and just under 16.
        fog: [Bits<{ 4 + FOG_FRACTION_BITS as usize }>; 4],
        /// The group covers something.
        covers: Bit,
        /// The next block of state holds from this group on.
        new_state: Bit,
    }

    /// What the fragment unit still wants of a group.
    pub struct Question {
        /// The lanes that have passed the tests so far.
        wanted: Bits<4>,
        /// It expects an answer, as it must if it wants any lane or the group has new state.
        answered: Bit,
    }

    /// A texture coordinate, where a texture spans 0 to 1.
    pub struct Coordinate {
        /// What is left after rounding down to a whole number.
        fraction: Bits<{ COORDINATE_BITS as usize }>,
        /// It is below 0.
        below: Bit,
        /// It is 1 or more.
        above: Bit,
    }

    /// Where a group's lanes read one texture.
    pub struct Lookup {
        /// Each lane's s and t.
        points: [[Coordinate; 2]; 4],
        /// The quad's level of detail: log₂ of the texels to a pixel, saturating at 0 and just
        /// under 16.
        detail: Bits<{ 4 + DETAIL_FRACTION_BITS as usize }>,
    }

    /// A lookup, as the texture unit takes it.
    pub struct TextureRequest {
        sampler: Sampler,
        lookup: Lookup,
        /// The lanes whose texels matter.
        wanted: Bits<4>,
    }

    /// The answer to a [`TextureRequest`]. Lanes that were not wanted hold anything.
    pub struct Texels {
        color: [Rgba8; 4],
    }

    /// A group's final colours. Lanes that were not wanted hold anything.
    pub struct Shaded {
        color: [Rgba8; 4],
        /// Each lane's samples that sample coverage and the alpha test leave.
        kept: [Bits<4>; 4],
    }
}

//! The named configurations of the core.

use core::{fmt, str::FromStr};

use crate::{Capabilities, Limits, MAX_TARGET_SIZE, MAX_TEXTURE_SIZE, TEXTURE_UNITS, TILE_SIZE};

/// A configuration of the core. What two profiles can both draw, they draw alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Profile {
    /// One lane, one texture unit and no multisampling.
    Small,
    /// Two lanes.
    #[default]
    Standard,
    /// Four lanes.
    Wide,
}

impl Profile {
    /// Every profile, smallest first. It is hidden because a new one would change its type.
    #[doc(hidden)]
    pub const ALL: [Self; 3] = [Self::Small, Self::Standard, Self::Wide];

    /// The name that users type.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Small => "small",
            Self::Standard => "standard",
            Self::Wide => "wide",
        }
    }

    /// How many pixels are shaded in a clock.
    pub const fn lanes(self) -> usize {
        match self {
            Self::Small => 1,
            Self::Standard => 2,
            Self::Wide => 4,
        }
    }

    /// How many textures a fragment may have.
    pub const fn texture_units(self) -> usize {
        match self {
            Self::Small => 1,
            Self::Standard | Self::Wide => TEXTURE_UNITS,
        }
    }

    /// Whether a pass may have four samples to a pixel.
    pub const fn multisamples(self) -> bool {
        !matches!(self, Self::Small)
    }

    /// What hardware of this profile reports.
    #[doc(hidden)]
    pub const fn capabilities(self) -> Capabilities {
        Capabilities {
            lanes: self.lanes() as u32,
            lights: crate::LIGHTS,
            texture_units: self.texture_units() as u32,
            samples: if self.multisamples() { 4 } else { 1 },
            counts_clocks: true,
        }
    }

    /// The sizes that hardware of this profile reports.
    #[doc(hidden)]
    pub const fn limits(self) -> Limits {
        Limits {
            target_size: MAX_TARGET_SIZE,
            tile_size: TILE_SIZE,
            texture_order: MAX_TEXTURE_SIZE.ilog2(),
        }
    }
}

impl fmt::Display for Profile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// The name is not a [`Profile`]'s.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the profiles are small, standard and wide")]
#[non_exhaustive]
pub struct UnknownProfile;

impl FromStr for Profile {
    type Err = UnknownProfile;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.into_iter().find(|profile| profile.name() == name);
        found.ok_or(UnknownProfile)
    }
}

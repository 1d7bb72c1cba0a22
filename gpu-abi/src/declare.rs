//! Turns the declarations into Rust types and into their schema.

use fixed::FixedI32;
use fixed::types::extra::LeEqU32;

/// A value that occupies some bits of a word.
pub trait Packed: Copy {
    /// How many bits the value takes when a declaration does not narrow it.
    const BITS: u32;

    /// The value's bits. A negative number is sign-extended.
    fn pack(self) -> u64;

    /// The value in the low `width` bits of `word`. Unassigned codes read as code 0.
    fn unpack_narrow(word: u64, width: u32) -> Self;

    /// The value in the low bits of `word`.
    #[inline]
    fn unpack(word: u64) -> Self {
        Self::unpack_narrow(word, Self::BITS)
    }
}

#[inline]
pub(crate) const fn low_bits(word: u64, width: u32) -> u64 {
    word & (u64::MAX >> (64 - width))
}

macro_rules! packed_scalars {
    ($($type:ty: $bits:literal through $wide:ty),*) => {$(
        impl Packed for $type {
            const BITS: u32 = $bits;

            #[inline]
            fn pack(self) -> u64 {
                self as u64
            }

            #[inline]
            fn unpack_narrow(word: u64, width: u32) -> Self {
                ((word << (64 - width)) as $wide >> (64 - width)) as Self
            }
        }
    )*};
}
packed_scalars!(u8: 8 through u64, u32: 32 through u64, i32: 32 through i64);

impl Packed for bool {
    const BITS: u32 = 1;

    #[inline]
    fn pack(self) -> u64 {
        self.into()
    }

    #[inline]
    fn unpack_narrow(word: u64, _: u32) -> Self {
        word & 1 == 1
    }
}

impl Packed for f32 {
    const BITS: u32 = 32;

    #[inline]
    fn pack(self) -> u64 {
        self.to_bits().into()
    }

    #[inline]
    fn unpack_narrow(word: u64, _: u32) -> Self {
        Self::from_bits(word as u32)
    }
}

impl<Fraction: LeEqU32> Packed for FixedI32<Fraction> {
    const BITS: u32 = 32;

    #[inline]
    fn pack(self) -> u64 {
        self.to_bits().pack()
    }

    #[inline]
    fn unpack_narrow(word: u64, width: u32) -> Self {
        Self::from_bits(i32::unpack_narrow(word, width))
    }
}

/// Takes `enum Name: BITS { Variant = CODE (ValueType), .. }` and
/// `struct Name { field: Type = BITS, .. }`.
///
/// An enum that the driver exports can gain variants only if `, non_exhaustive` follows its bits.
/// The others go without, so that a new code is a compile error wherever the model lacks it.
macro_rules! declare {
    (
        $(#[doc = $enum_doc:literal])*
        enums {$(
            $(#[doc = $doc:literal])+
            enum $enum:ident: $bits:literal $(, $attribute:ident)? {$(
                $(#[doc = $variant_doc:literal])+
                $variant:ident = $code:literal $(($value:ident))?,
            )+}
        )*}
        layouts {$(
            $(#[doc = $layout_doc:literal])+
            struct $layout:ident {$(
                $(#[doc = $field_doc:literal])+
                $field:ident: $type:ident = $width:literal,
            )+}
        )*}
    ) => {
        $(
            $(#[doc = $doc])+
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
            $(#[$attribute])?
            pub enum $enum {$(
                $(#[doc = $variant_doc])+
                $(#[doc = concat!("\n\nIts value is a [`", stringify!($value), "`](crate::", stringify!($value), ").")])?
                $variant = $code,
            )+}

            impl $enum {
                /// Every variant, in the order of their codes.
                pub const ALL: &[Self] = &[$(Self::$variant),+];

                /// The variant with this code, if it is assigned.
                #[inline]
                pub const fn from_code(code: u32) -> Option<Self> {
                    match code {
                        $($code => Some(Self::$variant),)+
                        _ => None,
                    }
                }
            }

            impl Default for $enum {
                fn default() -> Self {
                    Self::ALL[0]
                }
            }

            impl $crate::Packed for $enum {
                const BITS: u32 = $bits;

                #[inline]
                fn pack(self) -> u64 {
                    self as u64
                }

                #[inline]
                fn unpack_narrow(word: u64, width: u32) -> Self {
                    Self::from_code($crate::declare::low_bits(word, width) as u32).unwrap_or_default()
                }
            }
        )*
        $(
            $(#[doc = $layout_doc])+
            #[derive(Clone, Copy, Debug, Default, PartialEq)]
            pub struct $layout {$(
                $(#[doc = $field_doc])+
                pub $field: $type,
            )+}

            impl $crate::Packed for $layout {
                const BITS: u32 = 0 $(+ $width)+;

                #[inline]
                fn pack(self) -> u64 {
                    let fields = [$(($crate::Packed::pack(self.$field), $width)),+];
                    fields.iter().rev().fold(0, |word, &(bits, width)| {
                        word << width | $crate::declare::low_bits(bits, width)
                    })
                }

                #[inline]
                fn unpack_narrow(mut word: u64, _: u32) -> Self {
                    let mut take = |width: u32| {
                        let rest = word >> width;
                        core::mem::replace(&mut word, rest)
                    };
                    Self {$($field: $crate::Packed::unpack_narrow(take($width), $width)),+}
                }
            }
        )*
        pub(crate) const SECTION: $crate::schema::Section = $crate::schema::Section {
            title: concat!($($enum_doc),*).trim_ascii(),
            enums: &[$($crate::schema::Enum {
                name: stringify!($enum),
                doc: concat!($($doc),+).trim_ascii(),
                bits: $bits,
                variants: &[$($crate::schema::Variant {
                    name: stringify!($variant),
                    doc: concat!($($variant_doc),+).trim_ascii(),
                    code: $code,
                    value: <[&str]>::first(&[$(stringify!($value))?]).copied(),
                }),+],
            }),*],
            layouts: &[$($crate::schema::Layout {
                name: stringify!($layout),
                doc: concat!($($layout_doc),+).trim_ascii(),
                fields: &[$($crate::schema::Field {
                    name: stringify!($field),
                    doc: concat!($($field_doc),+).trim_ascii(),
                    kind: stringify!($type),
                    width: $width,
                }),+],
            }),*],
        };
    };
}

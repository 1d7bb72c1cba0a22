//! The ABI's codes and layouts as signal types, expanded from the declarations in `gpu-abi`.
//!
//! Each converts with `into()` to and from its `gpu-abi` twin, `Bits` and a memory [`Word`].

use gpu_abi::Packed;
use rust_hdl::prelude::{Bit, Bits};

use crate::kit::{Int, Payload, Wire};
use crate::links::Word;
use crate::{codes, payload};

payload! {
    /// A [`gpu_abi::Float`].
    pub struct Float {
        /// The mantissa without its leading 1.
        fraction: Bits<23>,
        /// Biased by 127. Zero means that the number is zero.
        exponent: Bits<8>,
        negative: Bit,
    }
}

macro_rules! twins {
    ($name:ident) => {
        impl From<gpu_abi::$name> for $name {
            fn from(value: gpu_abi::$name) -> Self {
                Self::from_u64(value.pack())
            }
        }

        impl From<$name> for gpu_abi::$name {
            fn from(value: $name) -> Self {
                Self::unpack(value.to_u64())
            }
        }

        impl From<Word> for $name {
            fn from(word: Word) -> Self {
                word.recast()
            }
        }

        impl From<$name> for Word {
            fn from(value: $name) -> Self {
                value.recast()
            }
        }
    };
}
twins!(Float);

macro_rules! field_type {
    (bool, $width:literal) => { Bit };
    (u8, $width:literal) => { Bits<$width> };
    (u32, $width:literal) => { Bits<$width> };
    (i32, $width:literal) => { Int<$width> };
    (WindowCoord, $width:literal) => { Int<$width> };
    (OffsetFactor, $width:literal) => { Int<$width> };
    ($declared:ident, $width:literal) => { $declared };
}

macro_rules! signal_types {
    (
        $(#[doc = $title:literal])*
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
            codes! {
                $(#[doc = $doc])+
                pub enum $enum: $bits {$($(#[doc = $variant_doc])+ $variant = $code,)+}
            }
            twins!($enum);
        )*
        $(
            payload! {
                $(#[doc = $layout_doc])+
                pub struct $layout {$($(#[doc = $field_doc])+ $field: field_type!($type, $width),)+}
            }
            twins!($layout);
            const _: () = assert!($layout::WIDTH == <gpu_abi::$layout>::BITS as usize);
        )*
    };
}

gpu_abi::with_registers!(signal_types);
gpu_abi::with_commands!(signal_types);
gpu_abi::with_state!(signal_types);
gpu_abi::with_vertices!(signal_types);
gpu_abi::with_fragment_state!(signal_types);
gpu_abi::with_textures!(signal_types);
gpu_abi::with_bins!(signal_types);
gpu_abi::with_serial!(signal_types);
gpu_abi::with_sphere!(signal_types);
gpu_abi::with_draw2d!(signal_types);

impl Compare {
    /// Whether the test with this code passes.
    pub fn holds(compare: Wire, incoming: Wire, stored: Wire) -> Wire {
        let [on_less, on_equal, on_greater] = [0, 1, 2].map(|bit| compare.bit(bit));
        let otherwise = incoming.is(stored).select(on_equal, on_greater);
        incoming.lt(stored).select(on_less, otherwise)
    }
}

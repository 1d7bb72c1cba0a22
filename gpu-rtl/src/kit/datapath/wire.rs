//! Arithmetic on wires.

use std::ops::{self, Range, RangeInclusive};

use super::graph::{Binary, Bounds, Id, Op, with_graph};

/// An integer inside a [`Datapath`](super::Datapath).
///
/// Arithmetic is exact: each wire is as wide as its possible values need, and only [`bits`],
/// [`wrap_signed`] and [`assume`] cut any off. `>>` rounds down. Conditions are 0 or 1. Operands
/// from different stages are delayed to match.
///
/// [`bits`]: Self::bits
/// [`wrap_signed`]: Self::wrap_signed
/// [`assume`]: Self::assume
#[derive(Clone, Copy, Debug)]
pub struct Wire(pub(super) Id);

/// A constant as a wire. Most operands convert by themselves.
pub fn wire(value: impl Into<Wire>) -> Wire {
    value.into()
}

/// Drops the items for which `condition` is 0, as they reach the datapath's output.
pub fn keep_only(condition: Wire) {
    with_graph(|graph| graph.filters.push(condition.0));
}

macro_rules! constants {
    ($($type:ty),*) => {$(
        impl From<$type> for Wire {
            fn from(value: $type) -> Self {
                let value = value as i128;
                Self(with_graph(|graph| graph.add(Op::Constant(value), Bounds::spanning([value]), None)))
            }
        }
    )*};
}
constants!(bool, u8, i32, u32, i64, u64, usize, i128);

impl Wire {
    pub(super) fn bounds(self) -> Bounds {
        with_graph(|graph| graph.nodes[self.0].bounds)
    }

    pub(super) fn constant(self) -> Option<i128> {
        let Bounds { min, max } = self.bounds();
        (min == max).then_some(min)
    }

    /// How many bits it takes.
    pub fn width(self) -> u32 {
        self.bounds().width()
    }

    pub(super) fn binary(self, operator: Binary, other: Self) -> Self {
        use Binary::*;
        match (operator, self.constant(), other.constant()) {
            (_, Some(a), Some(b)) => return operator.apply(a, b).into(),
            (Add | Or | Xor, Some(0), _) | (Multiply, Some(1), _) => return other,
            (Add | Subtract | Or | Xor | ShiftLeft, _, Some(0)) | (Multiply, _, Some(1)) => {
                return self;
            }
            (Xor, ..) if self.0 == other.0 => return 0.into(),
            (ShiftRight, _, Some(low)) => {
                let Bounds { min, max } = self.bounds();
                return self.slice(
                    low as u32,
                    Bounds {
                        min: min >> low,
                        max: max >> low,
                    },
                );
            }
            _ => {}
        }
        let bounds = bounds_of(operator, self.bounds(), other.bounds());
        Self(with_graph(|graph| {
            let ([a, b], stage) = graph.align([self.0, other.0]);
            graph.add(Op::Binary(operator, a, b), bounds, stage)
        }))
    }

    pub(super) fn slice(self, low: u32, bounds: Bounds) -> Self {
        if low == 0 && bounds == self.bounds() {
            return self;
        }
        Self(with_graph(|graph| {
            graph.add(
                Op::Slice { of: self.0, low },
                bounds,
                graph.nodes[self.0].stage,
            )
        }))
    }

    fn wrapped(self, low: u32, kept: Bounds) -> Self {
        if let Some(value) = self.constant() {
            return (((value >> low) - kept.min).rem_euclid(kept.max - kept.min + 1) + kept.min)
                .into();
        }
        let shifted = (self >> low).bounds();
        self.slice(
            low,
            if kept.contains(shifted) {
                shifted
            } else {
                kept
            },
        )
    }

    /// Some of its bits, as an unsigned number.
    pub fn bits(self, bits: Range<u32>) -> Self {
        self.wrapped(bits.start, Bounds::of_width(bits.end - bits.start, false))
    }

    /// One of its bits.
    pub fn bit(self, index: u32) -> Self {
        self.bits(index..index + 1)
    }

    /// Its low bits, as a two's-complement number.
    pub fn wrap_signed(self, width: u32) -> Self {
        self.wrapped(0, Bounds::of_width(width, true))
    }

    /// Narrows it to bounds that hold for reasons that the builder cannot see.
    pub fn assume(self, bounds: RangeInclusive<i64>) -> Self {
        let Bounds { min, max } = self.bounds();
        self.slice(
            0,
            Bounds {
                min: min.max((*bounds.start()).into()),
                max: max.min((*bounds.end()).into()),
            },
        )
    }

    /// Puts `low`, an unsigned number of `width` bits, below its bits.
    pub fn append(self, low: impl Into<Self>, width: u32) -> Self {
        let low = low.into();
        assert!(
            Bounds::of_width(width, false).contains(low.bounds()),
            "the low part is wider than {width} bits"
        );
        let shifted = self << width;
        let (high, low_bounds) = (shifted.bounds(), low.bounds());
        (shifted | low).slice(
            0,
            Bounds {
                min: high.min + low_bounds.min,
                max: high.max + low_bounds.max,
            },
        )
    }
}

fn bounds_of(operator: Binary, a: Bounds, b: Bounds) -> Bounds {
    use Binary::*;
    let corners = || {
        [
            (a.min, b.min),
            (a.min, b.max),
            (a.max, b.min),
            (a.max, b.max),
        ]
        .map(|(a, b)| operator.apply(a, b))
    };
    match operator {
        Add | Subtract | Multiply | Less => Bounds::spanning(corners()),
        ShiftLeft | ShiftRight => {
            assert!(!b.signed(), "a shift's amount cannot be negative");
            assert!(
                operator == ShiftRight || b.max < 127 - i128::from(a.width()),
                "a left shift is too wide"
            );
            Bounds::spanning(corners())
        }
        Equal => Bounds {
            min: 0,
            max: (a.min <= b.max && b.min <= a.max).into(),
        },
        And if !a.signed() || !b.signed() => {
            let max = [a, b]
                .iter()
                .filter(|bounds| !bounds.signed())
                .map(|bounds| bounds.max)
                .min();
            Bounds {
                min: 0,
                max: max.expect("one is unsigned"),
            }
        }
        And | Or | Xor => {
            let both = Bounds::spanning([a.min, a.max, b.min, b.max]);
            Bounds::of_width(both.width(), both.signed())
        }
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident $operator:ident),*) => {$(
        impl<T: Into<Wire>> ops::$trait<T> for Wire {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                self.binary(Binary::$operator, other.into())
            }
        }
    )*};
}
operators!(
    Sub sub Subtract, Mul mul Multiply, BitAnd bitand And, BitOr bitor Or, BitXor bitxor Xor,
    Shl shl ShiftLeft, Shr shr ShiftRight
);

impl<T: Into<Wire>> ops::Add<T> for Wire {
    type Output = Self;

    fn add(self, other: T) -> Self {
        self.plus(other.into())
    }
}

impl ops::Neg for Wire {
    type Output = Self;

    fn neg(self) -> Self {
        wire(0) - self
    }
}

/// Inverts every bit of the wire's width, so for a condition it is "not".
impl ops::Not for Wire {
    type Output = Self;

    fn not(self) -> Self {
        if self.bounds().signed() {
            self ^ -1
        } else {
            self ^ Bounds::of_width(self.width(), false).max
        }
    }
}

//! Where a draw's vertices and indices come from.

use gpu_abi::{Attribute, ComponentType, IndexType};

use crate::{Buffer, Error};

/// The most components in an attribute.
pub(super) const COMPONENTS: u32 = 4;

/// One attribute of every vertex, in a buffer.
///
/// Missing components are 0, and a missing fourth one is 1.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Array<'a> {
    pub(super) buffer: &'a Buffer,
    pub(super) component: ComponentType,
    pub(super) components: u32,
    pub(super) offset: u32,
    pub(super) stride: u32,
    pub(super) normalized: bool,
}

impl<'a> Array<'a> {
    /// Vertices of one to four components, tightly packed from the start of the buffer.
    pub fn new(buffer: &'a Buffer, component: ComponentType, components: u32) -> Self {
        Self {
            buffer,
            component,
            components,
            offset: 0,
            stride: component.bytes().saturating_mul(components),
            normalized: false,
        }
    }

    /// Puts vertex 0 this many bytes into the buffer: a multiple of a component's size.
    pub fn offset(self, offset: u32) -> Self {
        Self { offset, ..self }
    }

    /// Sets the bytes from one vertex to the next: a multiple of a component's size, below
    /// 65,536. With 0, every vertex reads the same bytes.
    pub fn stride(self, stride: u32) -> Self {
        Self { stride, ..self }
    }

    /// Maps an integer type's whole range onto [0, 1], or onto [−1, 1] if it is signed.
    pub fn normalized(self, normalized: bool) -> Self {
        Self { normalized, ..self }
    }

    pub(super) fn check_layout(&self, attribute: Attribute) -> Result<(), Error> {
        let alignment = self.component.bytes();
        let has_components = alignment > 0 && (1..=COMPONENTS).contains(&self.components);
        if !has_components || self.stride > u32::from(u16::MAX) {
            return Err(Error::ArrayFormat { attribute });
        }
        if !self.offset.is_multiple_of(alignment) || !self.stride.is_multiple_of(alignment) {
            return Err(Error::MisalignedArray {
                attribute,
                alignment,
            });
        }
        Ok(())
    }

    pub(super) fn holds(&self, vertex: i64) -> bool {
        let start = i64::from(self.offset) + vertex * i64::from(self.stride);
        let end = start + i64::from(self.components * self.component.bytes());
        vertex >= 0 && end <= i64::from(self.buffer.size())
    }
}

/// Where one attribute of a draw's vertices comes from.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Input<'a> {
    /// Every vertex has this value.
    Constant([f32; 4]),
    /// Each vertex has its own.
    Array(Array<'a>),
}

impl From<[f32; 4]> for Input<'_> {
    fn from(value: [f32; 4]) -> Self {
        Self::Constant(value)
    }
}

impl From<f32> for Input<'_> {
    fn from(value: f32) -> Self {
        Self::Constant([value, 0.0, 0.0, 1.0])
    }
}

impl<'a> From<Array<'a>> for Input<'a> {
    fn from(array: Array<'a>) -> Self {
        Self::Array(array)
    }
}

/// The numbers of a draw's vertices, in a buffer.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Indices<'a> {
    pub(super) buffer: &'a Buffer,
    pub(super) kind: IndexType,
    pub(super) offset: u32,
    pub(super) restart: bool,
}

impl<'a> Indices<'a> {
    /// Indices from the start of the buffer.
    pub fn new(buffer: &'a Buffer, kind: IndexType) -> Self {
        Self {
            buffer,
            kind,
            offset: 0,
            restart: false,
        }
    }

    /// Puts the first index this many bytes into the buffer: a multiple of its size.
    pub fn offset(self, offset: u32) -> Self {
        Self { offset, ..self }
    }

    /// Makes an index of all ones start the topology afresh.
    pub fn restart(self, restart: bool) -> Self {
        Self { restart, ..self }
    }
}

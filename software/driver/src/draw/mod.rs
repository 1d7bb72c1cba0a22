//! Draws, and the proof that their vertices lie inside their buffers.

mod inputs;

use core::ops::RangeInclusive;

use gpu_abi::{
    self as abi, Attribute, AttributeFormat, Command, DrawArgument, TEXTURE_UNITS, Topology,
};

use self::inputs::COMPONENTS;
pub use self::inputs::{Array, Indices, Input};
use crate::{Buffer, Error, Gpu, State, buffer::IndexRun, ring::Ring};

/// Vertices to draw.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Draw<'a> {
    pub(crate) topology: Topology,
    count: u32,
    base_vertex: i32,
    indices: Option<Indices<'a>>,
    position: Input<'a>,
    normal: Input<'a>,
    color: Input<'a>,
    tex_coords: [Input<'a>; TEXTURE_UNITS],
    point_size: Input<'a>,
}

impl<'a> Draw<'a> {
    /// Draws `count` vertices in order. They are white, and their normals point along z.
    pub fn new(topology: Topology, count: u32, position: impl Into<Input<'a>>) -> Self {
        Self {
            topology,
            count,
            base_vertex: 0,
            indices: None,
            position: position.into(),
            normal: [0.0, 0.0, 1.0, 1.0].into(),
            color: [1.0; 4].into(),
            tex_coords: [0.0.into(); TEXTURE_UNITS],
            point_size: 1.0.into(),
        }
    }

    /// Gives the normals. They are read only under lighting.
    pub fn normal(mut self, normal: impl Into<Input<'a>>) -> Self {
        self.normal = normal.into();
        self
    }

    /// Gives the colours. Under lighting they are read only for colour material.
    pub fn color(mut self, color: impl Into<Input<'a>>) -> Self {
        self.color = color.into();
        self
    }

    /// Gives s, t, r and q for the state's first texture.
    pub fn tex_coords(mut self, coordinates: impl Into<Input<'a>>) -> Self {
        self.tex_coords[0] = coordinates.into();
        self
    }

    /// Gives s, t, r and q for the state's second texture.
    pub fn second_tex_coords(mut self, coordinates: impl Into<Input<'a>>) -> Self {
        self.tex_coords[1] = coordinates.into();
        self
    }

    /// Gives the sizes of points, in pixels. By default they are 1.
    pub fn point_size(mut self, size: impl Into<Input<'a>>) -> Self {
        self.point_size = size.into();
        self
    }

    /// Draws the vertices that `count` indices name.
    pub fn indices(mut self, indices: Indices<'a>) -> Self {
        self.indices = Some(indices);
        self
    }

    /// Adds this to every index. Without indices it is the first vertex.
    pub fn base_vertex(mut self, base_vertex: i32) -> Self {
        self.base_vertex = base_vertex;
        self
    }

    /// The inputs that the hardware reads under this state.
    fn inputs(&self, state: &State) -> impl Iterator<Item = (Attribute, Input<'a>)> + use<'a> {
        let (lighting, textures) = (state.lighting.as_ref(), state.textures.len());
        let reads_color = lighting.is_none_or(|lighting| lighting.color_material);
        [
            Some((Attribute::Position, self.position)),
            lighting.map(|_| (Attribute::Normal, self.normal)),
            reads_color.then_some((Attribute::Color, self.color)),
            (textures > 0).then_some((Attribute::TexCoord0, self.tex_coords[0])),
            (textures > 1).then_some((Attribute::TexCoord1, self.tex_coords[1])),
            (self.topology == Topology::Points).then_some((Attribute::PointSize, self.point_size)),
        ]
        .into_iter()
        .flatten()
    }

    /// Sends a draw that has been checked, and keeps its buffers until the given fence.
    pub(crate) fn send(&self, ring: &mut Ring, state: &State, fence: u64) {
        let address_in = |buffer: &Buffer, offset: u32| {
            buffer.block.busy_until.set(fence);
            // Only a draw that reads nothing can have an offset outside its buffer.
            buffer.block.address + offset.min(buffer.size())
        };
        for (attribute, input) in self.inputs(state) {
            let index = attribute as u32;
            let format = match input {
                Input::Constant(value) => {
                    ring.set_words(abi::State::AttributeConstant, COMPONENTS * index, value);
                    AttributeFormat {
                        last_component: COMPONENTS - 1,
                        ..AttributeFormat::default()
                    }
                }
                Input::Array(array) => {
                    let address = address_in(array.buffer, array.offset);
                    ring.set_words(abi::State::AttributeAddress, index, [address]);
                    AttributeFormat {
                        stride: array.stride,
                        component: array.component,
                        last_component: array.components - 1,
                        normalized: array.normalized,
                    }
                }
            };
            ring.set_words(abi::State::AttributeFormat, index, [format]);
        }

        let mut argument = DrawArgument {
            topology: self.topology,
            ..DrawArgument::default()
        };
        if let Some(indices) = self.indices {
            let address = address_in(indices.buffer, indices.offset);
            ring.set(abi::State::IndexAddress, address);
            (argument.indices, argument.restart) = (indices.kind, indices.restart);
        }
        ring.set(abi::State::BaseVertex, self.base_vertex);
        ring.push(Command::draw(argument, self.count));
    }
}

impl Gpu {
    /// Checks a draw's arrays and indices as [`Self::draw`] will. It needs no pass.
    pub fn check_draw(&mut self, state: &State, draw: &Draw<'_>) -> Result<(), Error> {
        let ends = self.index_span(draw)?.map(|span| {
            [span.start(), span.end()].map(|&index| i64::from(index) + i64::from(draw.base_vertex))
        });
        for (attribute, input) in draw.inputs(state) {
            let Input::Array(array) = input else { continue };
            self.check_owner(&array.buffer.block.heap)?;
            array.check_layout(attribute)?;
            if let Some(&vertex) = ends.iter().flatten().find(|&&end| !array.holds(end)) {
                return Err(Error::VertexOutOfRange { attribute, vertex });
            }
        }
        Ok(())
    }

    fn index_span(&mut self, draw: &Draw<'_>) -> Result<Option<RangeInclusive<u32>>, Error> {
        match draw.indices {
            Some(indices) => self.index_range(indices, draw.count),
            None => Ok(draw.count.checked_sub(1).map(|last| 0..=last)),
        }
    }

    /// From the least of `count` indices to the greatest, unless they name no vertex.
    #[doc(hidden)] // For the GL libraries.
    pub fn index_range(
        &mut self,
        indices: Indices<'_>,
        count: u32,
    ) -> Result<Option<RangeInclusive<u32>>, Error> {
        self.check_owner(&indices.buffer.block.heap)?;
        let alignment = indices.kind.bytes();
        if alignment == 0 {
            return Err(Error::IndexFormat);
        }
        if !indices.offset.is_multiple_of(alignment) {
            return Err(Error::MisalignedIndices { alignment });
        }
        let run = IndexRun {
            offset: indices.offset,
            count,
            kind: indices.kind,
            restart: indices.restart,
        };
        indices.buffer.index_span(&mut *self.device, run)
    }
}

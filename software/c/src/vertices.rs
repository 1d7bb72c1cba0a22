//! Where a draw's vertices come from. Unlike the driver's `Draw`, it keeps its buffers alive.

use alloc::boxed::Box;

use tessera_driver::{Array, Attribute, ComponentType, Draw, IndexType, Indices, Input, Topology};

use crate::{
    arguments::{Out, code, create, given, unknown},
    buffer::Buffer,
    failure::{Failure, Result, Status, report},
};

#[derive(Default)]
pub struct Vertices {
    /// By attribute. Those that are absent have the driver's defaults.
    sources: [Option<Source>; Attribute::ALL.len()],
    indices: Option<IndexSource>,
}

enum Source {
    Constant([f32; 4]),
    Array {
        buffer: Buffer,
        component: ComponentType,
        components: u32,
        normalized: bool,
        offset: u32,
        stride: u32,
    },
}

struct IndexSource {
    buffer: Buffer,
    kind: IndexType,
    offset: u32,
    restart: bool,
}

impl Source {
    fn input(&self) -> Input<'_> {
        match *self {
            Self::Constant(value) => value.into(),
            Self::Array {
                ref buffer,
                component,
                components,
                normalized,
                offset,
                stride,
            } => {
                let array = Array::new(buffer, component, components);
                array
                    .normalized(normalized)
                    .offset(offset)
                    .stride(stride)
                    .into()
            }
        }
    }
}

impl Vertices {
    pub fn draw(&self, topology: Topology, count: u32) -> Result<Draw<'_>> {
        let input = |attribute| self.sources[attribute as usize].as_ref().map(Source::input);
        let no_positions = Failure::Argument("the vertices have been given no positions");
        let mut draw = Draw::new(
            topology,
            count,
            input(Attribute::Position).ok_or(no_positions)?,
        );
        for &attribute in Attribute::ALL {
            let Some(input) = input(attribute) else {
                continue;
            };
            draw = match attribute {
                Attribute::Position => draw,
                Attribute::Normal => draw.normal(input),
                Attribute::Color => draw.color(input),
                Attribute::TexCoord0 => draw.tex_coords(input),
                Attribute::TexCoord1 => draw.second_tex_coords(input),
                Attribute::PointSize => draw.point_size(input),
                _ => unreachable!("a draw takes every attribute"),
            };
        }
        if let Some(source) = &self.indices {
            let indices = Indices::new(&source.buffer, source.kind);
            draw = draw.indices(indices.offset(source.offset).restart(source.restart));
        }
        Ok(draw)
    }
}

#[unsafe(no_mangle)]
extern "C" fn tsr_vertices_create(vertices: Out<Option<Box<Vertices>>>) -> Status {
    create("vertices", vertices, || Ok(Vertices::default()))
}

#[unsafe(no_mangle)]
extern "C" fn tsr_vertices_destroy(_vertices: Option<Box<Vertices>>) {}

#[unsafe(no_mangle)]
extern "C" fn tsr_vertices_array(
    vertices: Option<&mut Vertices>,
    attribute: u32,
    buffer: Option<&Buffer>,
    component_type: u32,
    components: u32,
    normalized: bool,
    offset: u32,
    stride: u32,
) -> Status {
    report(|| {
        let buffer = given!(buffer).clone();
        let component = code!(ComponentType, component_type);
        if component == ComponentType::Constant {
            return Err(unknown!(component_type));
        }
        let array = Source::Array {
            buffer,
            component,
            components,
            normalized,
            offset,
            stride,
        };
        given!(vertices).sources[code!(Attribute, attribute) as usize] = Some(array);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn tsr_vertices_constant(
    vertices: Option<&mut Vertices>,
    attribute: u32,
    value: Option<&[f32; 4]>,
) -> Status {
    report(|| {
        let constant = Source::Constant(*given!(value));
        given!(vertices).sources[code!(Attribute, attribute) as usize] = Some(constant);
        Ok(())
    })
}

#[unsafe(no_mangle)]
extern "C" fn tsr_vertices_indices(
    vertices: Option<&mut Vertices>,
    buffer: Option<&Buffer>,
    index_type: u32,
    offset: u32,
    restart: bool,
) -> Status {
    report(|| {
        given!(vertices).indices = match code!(IndexType, index_type) {
            IndexType::None => None,
            kind => Some(IndexSource {
                buffer: given!(buffer).clone(),
                kind,
                offset,
                restart,
            }),
        };
        Ok(())
    })
}

//! What the vertex engine reads: attributes, matrices and lights.

use crate::GeometryControl;

/// How many lights there are.
pub const LIGHTS: u32 = 8;

/// The words of state from one attribute's constant, one row of a matrix or one light to the next.
pub const ROW_WORDS: u32 = 4;

/// The rows from one light's to the next one's in [`State::Matrix`](crate::State::Matrix).
pub const LIGHT_ROWS: u32 = 4;

/// The rows in [`State::Matrix`](crate::State::Matrix).
pub const MATRIX_ROWS: u32 = MatrixRow::ToLight as u32 + LIGHT_ROWS * LIGHTS;

/// Passes the vertex engine's declarations to a macro.
#[doc(hidden)]
#[macro_export]
macro_rules! with_vertices {
    ($callback:ident) => {
        $callback! {
            /// Vertices
            enums {
                /// A vertex's inputs. Missing components are 0, and a missing fourth one is 1.
                enum Attribute: 3, non_exhaustive {
                    /// The position in object coordinates.
                    Position = 0,
                    /// The normal. Read only under lighting.
                    Normal = 1,
                    /// The colour, clamped to [0, 1]. Under lighting it is read only for colour
                    /// material.
                    Color = 2,
                    /// Texture unit 0's coordinates. Read only if that unit is in use.
                    TexCoord0 = 3,
                    /// Texture unit 1's coordinates. Read only if that unit is in use.
                    TexCoord1 = 4,
                    /// The size in pixels, in the first component. Read only for points.
                    PointSize = 5,
                }
                /// How an attribute's components are stored.
                enum ComponentType: 3, non_exhaustive {
                    /// Not in memory: every vertex takes the attribute's constant.
                    Constant = 0,
                    /// A 32-bit float.
                    F32 = 1,
                    /// Q16.16.
                    Fixed = 2,
                    /// A signed 16-bit integer.
                    I16 = 3,
                    /// An unsigned 16-bit integer.
                    U16 = 4,
                    /// A signed byte.
                    I8 = 5,
                    /// An unsigned byte.
                    U8 = 6,
                }
                /// Where each matrix starts. Rows multiply the position unless they say otherwise,
                /// and only those in use need values.
                enum MatrixRow: 6 {
                    /// Four rows that give clip coordinates.
                    Clip = 0,
                    /// Three rows that give unit 0's s, t and q from its coordinates.
                    Texture0 = 4,
                    /// Gives the scaled fog distance.
                    Fog = 7,
                    /// Three rows that give unit 1's s, t and q from its coordinates.
                    Texture1 = 8,
                    /// Gives the distance from the user's clip plane, negative outside.
                    ClipPlane = 11,
                    /// Three rows of three columns that take the normal to eye coordinates.
                    Normal = 12,
                    /// Three rows that give x, y and z in eye coordinates, for points.
                    Eye = 16,
                    /// Gives w in eye coordinates, for points and positional lights.
                    EyeW = 19,
                    /// Three rows that give the way from the vertex to light 0, in eye coordinates
                    /// and times w. Each further light's start four rows later.
                    ToLight = 32,
                }
            }
            layouts {
                /// How an attribute is stored.
                struct AttributeFormat {
                    /// The bytes from one vertex to the next, a multiple of a component's size.
                    stride: u32 = 16,
                    /// The type of a component.
                    component: ComponentType = 3,
                    /// The number of components minus 1.
                    last_component: u32 = 2,
                    /// Map an integer type's whole range onto [0, 1], or onto [−1, 1] if it is
                    /// signed.
                    normalized: bool = 1,
                }
                /// Sets of lights, each with light 0 in its lowest bit.
                struct LightSet {
                    /// Those that shine from infinitely far away.
                    directional: u8 = 8,
                    /// Those that shine from a position, even if they are in the first set too.
                    positional: u8 = 8,
                    /// The positional lights that have a cone.
                    spot: u8 = 8,
                    /// Those that have a specular term.
                    specular: u8 = 8,
                }
            }
        }
    };
}
with_vertices!(declare);

impl Attribute {
    /// Whether vertices have it.
    pub const fn is_read(self, control: GeometryControl) -> bool {
        match self {
            Self::Position => true,
            Self::Normal => control.lighting,
            Self::Color => !control.lighting || control.color_material,
            Self::TexCoord0 => control.texture_units > 0,
            Self::TexCoord1 => control.texture_units > 1,
            Self::PointSize => control.points,
        }
    }
}

impl ComponentType {
    /// The bytes that a component takes in memory.
    pub const fn bytes(self) -> u32 {
        match self {
            Self::Constant => 0,
            Self::F32 | Self::Fixed => 4,
            Self::I16 | Self::U16 => 2,
            Self::I8 | Self::U8 => 1,
        }
    }
}

//! Divides by w and maps to the window: from floating point to fixed.

use std::array::from_fn;

use gpu_abi::{DEPTH_BITS, Profile, SUBPIXEL_BITS, WINDOW_BITS};

use super::control::ControlState;
use super::float::{BIAS, FRACTION_BITS, ProductWires, SHIFTED_OUT};
use super::items::{
    Breadth, ClipCorner, Figure, Slice, Vec4Wires, WindowCorner, WindowCornerWires,
    WindowVertexWires,
};
use super::state::{StateRegister, StateWrite};
use crate::abi::{FloatWires, State, VertexPositionWires, VertexShadeWires, ViewportAxis};
use crate::kit::math::{fine_reciprocal, products};
use crate::prelude::*;
use crate::relax::relax;

/// The exponent of a product that lies between 1 and 4.
const UNIT_EXPONENT: i32 = 2 * BIAS;

payload! {
    /// What the projection needs of a corner's slices.
    struct Gathered {
        first: Slice,
        size: Breadth,
        corner: Bits<2>,
        figure: Figure,
    }

    struct Mapping {
        x: ViewportAxis,
        y: ViewportAxis,
        guard_band: Bits<4>,
        near: Bits<24>,
        span: Int<26>,
    }
}

/// 1 / |w|, never zero.
fn reciprocal(w: FloatWires) -> FloatWires {
    let scaled = fine_reciprocal(w.fraction).reg("inverse_w");
    let exponent = wire(UNIT_EXPONENT - 1) - w.exponent + scaled.bit(27);
    let exponent = exponent.le(0).select(1, exponent.bits(0..8));
    FloatWires {
        fraction: scaled.bits(3..3 + FRACTION_BITS),
        exponent,
        negative: wire(0),
    }
    .reg("inverse_w")
}

/// Goes through the position as a fraction of the guard band, which keeps the same precision in
/// pixels for every size of viewport.
fn window_position(clip: Vec4Wires, inverse_w: FloatWires, mapping: MappingWires) -> [Wire; 2] {
    // 17 bits of 1/w place a vertex to a hundredth of a pixel.
    let coarse = inverse_w.round(wire(1 << 6)).reg("coarse_inverse_w");
    let reach = (mapping.guard_band + (UNIT_EXPONENT + 1)).settled("reach");
    let axes = [(clip.x, mapping.x), (clip.y, mapping.y)];
    let along = axes.map(|(clip, axis)| {
        let band_extent = (axis.extent << mapping.guard_band).wrap_signed(16);
        let [mantissa, exponent] =
            [clip.mantissa(), clip.exponent].map(|part| part.alongside(coarse.exponent));
        [mantissa, exponent, band_extent.settled("band_extent")]
    });
    let scaled = Turns::new(&along).map(|[mantissa, exponent, band_extent]| {
        let quotient = (mantissa * (coarse.mantissa() >> 7)).reg("quotient") >> 18;
        let shift = (reach - (exponent + coarse.exponent)).saturate(5);
        let shift = exponent.is(0).select(SHIFTED_OUT, shift).reg("shift");
        ((quotient >> shift).reg("of_band") * band_extent).reg("half_steps")
    });

    from_fn(|at| {
        let (clip, axis) = axes[at];
        let half_steps = scaled.get(at) >> 16;
        let centre = ((axis.origin << 1) + axis.extent)
            .append(1, SUBPIXEL_BITS)
            .settled("centre");
        ((centre + half_steps.invert_if(clip.negative)) >> 1)
            .reg("window")
            .saturate_signed(WINDOW_BITS)
    })
}

fn depth(clip: FloatWires, inverse_w: FloatWires, mapping: MappingWires) -> Wire {
    let quotient = ProductWires::of(clip, inverse_w);
    let shift = (wire(UNIT_EXPONENT + 1) - quotient.exponent)
        .saturate(5)
        .reg("depth_shift");
    let offset = ((quotient.mantissa >> 2) >> shift)
        .invert_if(quotient.negative)
        .reg("depth_offset");
    let unit = wire(1 << (DEPTH_BITS - 1))
        .add_with_carry(offset, quotient.negative)
        .saturate(DEPTH_BITS)
        .reg("unit_depth");
    // In two parts, as one multiplier of this size would take too long.
    let parts = [mapping.span >> 8, mapping.span.bits(0..8)];
    let [high, low] = products(&parts.map(|part| [unit, part])).apart();
    let half_steps = (high + (low >> 8)).reg("scaled_depth") >> 15;
    ((mapping.near.append(1, 1) + half_steps) >> 1).saturate(DEPTH_BITS)
}

fn project(profile: Profile) -> Datapath<Gathered, WindowCorner, Mapping> {
    Datapath::with_settings(
        "projection",
        |item: GatheredWires, mapping: MappingWires| {
            relax(profile, 6);
            let clip = item.first.values;
            let inverse_w = reciprocal(clip.w);
            let [x, y] = window_position(clip, inverse_w, mapping);
            let z = depth(clip.z, inverse_w, mapping);
            let position = VertexPositionWires { x, y, z };
            let shade = VertexShadeWires {
                color: item.first.color,
                inverse_w,
            };
            WindowCornerWires {
                vertex: WindowVertexWires { position, shade },
                size: item.size,
                corner: item.corner,
                figure: item.figure,
            }
        },
    )
}

logic_block! {
    /// Applies the perspective divide, the viewport and the depth range. One slice a clock, or in
    /// `small` a corner in six.
    ///
    /// Only a corner's first slice goes through the arithmetic. The others leave at once.
    pub struct Viewport {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub set: Signal<In, StateWrite>,
        pub inlet: Sink<ClipCorner>,
        pub outlet: Source<WindowCorner>,
        pub later_slices: Source<ClipCorner>,
        pub idle: Signal<Out, Bit>,
        control: ControlState,
        columns: StateRegister<ViewportAxis> = StateRegister::indexed(State::Viewport, 0),
        rows: StateRegister<ViewportAxis> = StateRegister::indexed(State::Viewport, 1),
        near: StateRegister<Bits<24>> = StateRegister::new(State::DepthNear),
        span: StateRegister<Bits<26>> = StateRegister::new(State::DepthSpan),
        project: Datapath<Gathered, WindowCorner, Mapping> = project(profile),
        gathered: DFF<Gathered>,
        whole: DFF<Bit>,
        item: Signal<Local, ClipCorner>,
        slice: Signal<Local, Slice>,
        size: Signal<Local, Breadth>,
        is_first: Signal<Local, Bit>,
    }

    /// A viewport stage of this profile.
    pub fn new(profile: Profile);
}

impl Logic for Viewport {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, gathered, whole);
        clock!(self, clock, control, columns, rows, near, span, project);
        self.control.set.next = self.set.val();
        self.columns.set.next = self.set.val();
        self.rows.set.next = self.set.val();
        self.near.set.next = self.set.val();
        self.span.set.next = self.set.val();
        self.project.reset.next = self.reset.val();
        self.project.settings.next.x = self.columns.value.val();
        self.project.settings.next.y = self.rows.value.val();
        self.project.settings.next.guard_band = self.control.value.val().guard_band;
        self.project.settings.next.near = self.near.value.val();
        self.project.settings.next.span = self.span.value.val().into();

        self.item.next = self.inlet.data.val();
        self.slice.next = self.item.val().slice;
        self.size.next = self.slice.val().color.into();
        self.is_first.next = self.item.val().part == 0;
        self.later_slices.valid.next = self.inlet.valid.val() && !self.is_first.val();
        self.later_slices.data.next = self.item.val();
        self.inlet.ready.next = !self.whole.q.val() || self.project.inlet.ready.val();
        if self.later_slices.valid.val() {
            self.inlet.ready.next = self.later_slices.ready.val();
        }
        if self.project.inlet.ready.val() {
            self.whole.d.next = false;
        }
        if self.inlet.valid.val() && self.inlet.ready.val() {
            self.whole.d.next = self.item.val().part == self.control.last_part.val();
            if self.is_first.val() {
                self.gathered.d.next.first = self.slice.val();
                self.gathered.d.next.size = 0.into();
                self.gathered.d.next.corner = self.item.val().corner;
                self.gathered.d.next.figure = self.item.val().figure;
            } else if self.item.val().part == 2 {
                self.gathered.d.next.size = self.size.val();
            }
        }
        if self.reset.val() {
            self.whole.d.next = false;
        }

        self.project.inlet.valid.next = self.whole.q.val();
        self.project.inlet.data.next = self.gathered.q.val();
        Source::<WindowCorner>::link(&mut self.outlet, &mut self.project.outlet);
        self.idle.next = self.project.idle.val() && !self.whole.q.val();
    }
}

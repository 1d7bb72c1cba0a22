//! The vertex engine: from attributes to slices.
//!
//! ```text
//! schedule ─► transform ─┬─► slices' numbers ─────┬─► slices
//!                        └─► vectors ─► lighting ─┘
//! ```

mod lighting;
mod program;
mod schedule;
mod transform;

use gpu_abi::Profile;

use self::lighting::{Lighting, Shade};
use self::schedule::{Label, Subject, Switches};
use self::transform::{Transform, Transformed};
use super::items::{InputVertex, Slice, SliceWires};
use super::state::{StateRegister, StateWrite};
use crate::abi::{GeometryControl, GeometryControlWires, LightSet, Rgba8, Rgba8Wires, State};
use crate::prelude::*;

payload! {
    /// A slice's numbers, with everything that its colour may come from.
    struct Parts {
        numbers: Transformed,
        own_color: Rgba8,
        shade: Shade,
    }
}

fn assemble() -> Datapath<Parts, Slice, GeometryControl> {
    Datapath::with_settings(
        "slice_assemble",
        |parts: PartsWires, control: GeometryControlWires| {
            let (shade, number) = (parts.shade, parts.numbers.label.number);
            let size = Rgba8Wires::from([shade.size.bits(0..8), shade.size >> 8, wire(0), wire(0)]);
            let shaded = shade.front.replace_if(number.bit(0), shade.back);
            let color = (parts.own_color)
                .replace_if(control.lighting | control.points, shaded)
                .replace_if(number.bit(1), size);
            let is_used = number.pick(&[wire(true), control.two_sided, control.points]);
            SliceWires {
                values: parts.numbers.values,
                color: color.map_wires(|channel| is_used.select(channel, 0)),
            }
        },
    )
}

logic_block! {
    /// Transforms and lights vertices, and sizes points.
    ///
    /// The transform and the lighting unit work side by side, so a vertex takes the clocks of the
    /// slower: four if it is unlit, and seven under one directional light. `small` takes four
    /// times as long.
    pub struct VertexEngine {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub set: Signal<In, StateWrite>,
        pub inlet: Sink<InputVertex>,
        pub outlet: Source<Slice>,
        control: StateRegister<GeometryControl> = StateRegister::new(State::GeometryControl),
        lights: StateRegister<LightSet> = StateRegister::new(State::Lights),
        transform: Transform = Transform::new(profile),
        lighting: Lighting = Lighting::new(profile),
        /// Slices wait here for their colours, which take about 75 clocks.
        numbers: Fifo<Transformed, 5>,
        own_colors: Fifo<Rgba8, 4>,
        assemble: Datapath<Parts, Slice, GeometryControl> = assemble(),
        switches: Signal<Local, Switches>,
        shades: Signal<Local, Bit>,
        arriving: Signal<Local, Label>,
        leaving: Signal<Local, Label>,
        is_slice: Signal<Local, Bit>,
        has_color: Signal<Local, Bit>,
        ends_vertex: Signal<Local, Bit>,
    }

    /// An engine of this profile.
    pub fn new(profile: Profile);
}

impl Logic for VertexEngine {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, control, lights, transform, lighting, numbers, own_colors, assemble
        );
        self.control.set.next = self.set.val();
        self.lights.set.next = self.set.val();
        self.transform.set.next = self.set.val();
        self.lighting.set.next = self.set.val();
        self.transform.reset.next = self.reset.val();
        self.lighting.reset.next = self.reset.val();
        self.numbers.reset.next = self.reset.val();
        self.own_colors.reset.next = self.reset.val();
        self.assemble.reset.next = self.reset.val();
        self.switches.next.control = self.control.value.val();
        self.switches.next.lights = self.lights.value.val();
        self.transform.switches.next = self.switches.val();
        self.lighting.switches.next = self.switches.val();
        self.assemble.settings.next = self.control.value.val();
        self.shades.next = self.control.value.val().lighting || self.control.value.val().points;

        Sink::<InputVertex>::link(&mut self.inlet, &mut self.transform.inlet);
        Source::<Rgba8>::join(&mut self.transform.colors, &mut self.own_colors.inlet);
        self.arriving.next = self.transform.outlet.data.val().label;
        self.is_slice.next = self.arriving.val().subject == Subject::Slice;
        self.numbers.inlet.valid.next = self.transform.outlet.valid.val() && self.is_slice.val();
        self.numbers.inlet.data.next = self.transform.outlet.data.val();
        self.lighting.vectors.valid.next =
            self.transform.outlet.valid.val() && !self.is_slice.val();
        self.lighting.vectors.data.next = self.transform.outlet.data.val();
        self.transform.outlet.ready.next = self.lighting.vectors.ready.val();
        if self.is_slice.val() {
            self.transform.outlet.ready.next = self.numbers.inlet.ready.val();
        }

        self.has_color.next = !self.shades.val() || self.lighting.outlet.valid.val();
        self.assemble.inlet.valid.next = self.numbers.outlet.valid.val() && self.has_color.val();
        self.assemble.inlet.data.next.numbers = self.numbers.outlet.data.val();
        self.assemble.inlet.data.next.own_color = self.own_colors.outlet.data.val();
        self.assemble.inlet.data.next.shade = self.lighting.outlet.data.val();
        self.numbers.outlet.ready.next = self.assemble.inlet.ready.val() && self.has_color.val();
        self.leaving.next = self.numbers.outlet.data.val().label;
        self.ends_vertex.next = self.assemble.inlet.valid.val()
            && self.assemble.inlet.ready.val()
            && self.leaving.val().last;
        self.lighting.outlet.ready.next = self.ends_vertex.val();

        self.lighting.colors.valid.next = self.own_colors.outlet.valid.val();
        self.lighting.colors.data.next = self.own_colors.outlet.data.val();
        self.own_colors.outlet.ready.next = self.ends_vertex.val();
        if self.shades.val() {
            self.own_colors.outlet.ready.next = self.lighting.colors.ready.val();
        }
        Source::<Slice>::link(&mut self.outlet, &mut self.assemble.outlet);
    }
}

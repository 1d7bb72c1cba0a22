//! Blends beats into the colour plane.

use gpu_abi::PixelFormat;

use super::beat::Lanes;
use super::{Beat, blend, logic};
use crate::abi::{Blend, BlendEquationWires, BlendFactor, BlendOp, BlendWires, LogicOp};
use crate::abi::{PassControl, PassControlWires};
use crate::fragment::channels::by_format;
use crate::fragment::{DrawClient, Footprint, Pairs, Write, bytes_of, side_by_side};
use crate::links::Shaded;
use crate::prelude::*;

payload! {
    /// The blend stage's part of the fragment state.
    pub struct Painting {
        blend: Blend,
        logic_op: LogicOp,
    }

    struct Admitted {
        beat: Beat,
        shaded: Shaded,
    }

    struct Unblended {
        admitted: Admitted,
        painting: Painting,
        under: Pairs,
    }

    struct Blended {
        write: Write,
        ends_tile: Bit,
    }
}

logic_block! {
    /// Draws the samples that passed the tests and that the shader kept, one beat a clock.
    pub struct BlendStage {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub control: Signal<In, PassControl>,
        pub beats: Sink<Beat>,
        /// One for each group that has beats.
        pub colors: Sink<Shaded>,
        /// Each is there before the beat that begins it is offered.
        pub paintings: Sink<Painting>,
        pub plane: DrawClient,
        /// A tile's last samples are written at this edge.
        pub tile_drawn: Signal<Out, Bit>,
        reading: Register<Admitted>,
        painting: DFF<Painting>,
        /// It was loaded for the beat on offer. Loading does not wait for the scoreboard.
        fresh: DFF<Bit>,
        blender: Datapath<Unblended, Blended, PassControl> =
            Datapath::with_settings("blend", |item, control| blend_lanes(item, control, lanes)),
        footprint: Signal<Local, Footprint>,
        needs_color: Signal<Local, Bit>,
    }

    pub fn new(lanes: usize);
}

impl BlendStage {
    /// The clocks from reading a sample to writing it.
    pub fn latency(&self) -> usize {
        1 + self.blender.latency()
    }
}

/// A logic operation's result goes through the blender unchanged, for the sake of the mask.
fn blend_state(PaintingWires { blend, logic_op }: PaintingWires) -> BlendWires {
    let replace = BlendEquationWires {
        source: wire(BlendFactor::One),
        destination: wire(BlendFactor::Zero),
        op: wire(BlendOp::Add),
    };
    let masks_only = BlendWires {
        color: replace,
        alpha: replace,
        ..blend
    };
    masks_only.replace_if(logic_op.is(LogicOp::Copy), blend)
}

fn blend_lanes(item: UnblendedWires, control: PassControlWires, count: usize) -> BlendedWires {
    let AdmittedWires { beat, shaded } = item.admitted;
    let lanes = Lanes {
        count,
        multisample: control.multisample,
    };
    let state = blend_state(item.painting).reg("blend");
    let colors = shaded.color.map(|color| side_by_side(&color.wires(), 8));
    let has_alpha = by_format(control.format, PixelFormat::has_alpha);
    let blend_lane = |(lane, under)| {
        let [red, green, blue, alpha] = bytes_of(under);
        let stored = [red, green, blue, has_alpha.select(alpha, u8::MAX)].reg("stored");
        let source = bytes_of(lanes.own(beat.footprint, lane, colors)).reg("source");
        let source = logic(item.painting.logic_op, control.format, source, stored);
        side_by_side(&blend(state, source, stored.reg("stored")), 8)
    };
    let under = beat.footprint.lanes(item.under, count);
    let samples: Vec<_> = under.into_iter().enumerate().map(blend_lane).collect();
    BlendedWires {
        write: lanes.keep(beat.footprint, shaded.kept).write(&samples),
        ends_tile: beat.ends_tile,
    }
}

impl Logic for BlendStage {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, painting, fresh);
        clock!(self, clock, reading, blender);
        self.reading.reset.next = self.reset.val();
        self.blender.reset.next = self.reset.val();
        self.blender.settings.next = self.control.val();

        self.footprint.next = self.beats.data.val().footprint;
        self.needs_color.next =
            self.footprint.val().covered.any() || self.beats.data.val().ends_group;
        self.plane.footprints.valid.next =
            self.beats.valid.val() && (self.colors.valid.val() || !self.needs_color.val());
        self.plane.footprints.data.next = self.footprint.val();
        self.beats.ready.next =
            self.plane.footprints.valid.val() && self.plane.footprints.ready.val();
        self.colors.ready.next = self.beats.ready.val() && self.beats.data.val().ends_group;
        self.paintings.ready.next =
            self.beats.valid.val() && self.beats.data.val().new_state && !self.fresh.q.val();
        self.fresh.d.next = self.beats.valid.val() && !self.beats.ready.val() && !self.reset.val();
        if self.paintings.ready.val() {
            self.painting.d.next = self.paintings.data.val();
        }
        self.reading.inlet.valid.next = self.beats.ready.val();
        self.reading.inlet.data.next.beat = self.beats.data.val();
        self.reading.inlet.data.next.shaded = self.colors.data.val();
        self.reading.outlet.ready.next = true;

        self.blender.inlet.valid.next = self.reading.outlet.valid.val();
        self.blender.inlet.data.next.admitted = self.reading.outlet.data.val();
        self.blender.inlet.data.next.painting = self.painting.q.val();
        self.blender.inlet.data.next.under = self.plane.under.val();
        self.blender.outlet.ready.next = true;

        self.plane.write.next = self.blender.outlet.data.val().write;
        self.plane.write.next.enable = self.blender.outlet.valid.val();
        self.tile_drawn.next =
            self.blender.outlet.valid.val() && self.blender.outlet.data.val().ends_tile;
    }
}

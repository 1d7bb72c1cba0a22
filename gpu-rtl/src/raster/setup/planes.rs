//! Joins operands with their triangle's edges and area, and deals the planes out.

use gpu_abi::Profile;

use super::edges::{Edge, OppositeEdge};
use super::passes::Label;
use super::scale::{Scale, Size, scale_setup};
use super::shelf::Shelf;
use super::terms::{Addressed, Term, term_unit};
use super::values::Operand;
use crate::prelude::*;
use crate::raster::*;

logic_block! {
    /// Works out planes, at two clocks an operand.
    pub struct PlaneSetup {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub sizes: Sink<Size>,
        pub edges: Sink<OppositeEdge>,
        pub operands: Sink<Operand>,
        pub planes: Source<Solved>,
        pub texture_planes: Source<Solved>,
        pub offsets: Source<SampleOffsets>,
        scale_setup: Datapath<Size, Scale> = scale_setup(profile),
        scale: Register<Scale>,
        shelf: Shelf<Edge, 2, 6>,
        /// Keeps this unit's stalls off the enables of the one before.
        arrived: Mailbox<Operand>,
        operand: Register<Operand>,
        axes: Repeat<Operand, 1>,
        unit: Datapath<Term, Addressed> = term_unit(profile),
        first_offset: DFF<Bits<26>>,
        both_offsets: Register<SampleOffsets>,
        arriving: Signal<Local, Label>,
        current: Signal<Local, Label>,
        solved: Signal<Local, Solved>,
        plane: Signal<Local, Plane>,
        value: Signal<Local, Bits<PLANE_BITS>>,
    }

    /// One for this profile.
    pub fn new(profile: Profile);
}

impl Logic for PlaneSetup {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, first_offset);
        clock!(self, clock, scale_setup, scale, shelf, operand);
        clock!(self, clock, arrived, axes, unit, both_offsets);
        self.arrived.reset.next = self.reset.val();
        self.scale_setup.reset.next = self.reset.val();
        self.scale.reset.next = self.reset.val();
        self.shelf.reset.next = self.reset.val();
        self.operand.reset.next = self.reset.val();
        self.axes.reset.next = self.reset.val();
        self.unit.reset.next = self.reset.val();
        self.both_offsets.reset.next = self.reset.val();
        Sink::<Size>::link(&mut self.sizes, &mut self.scale_setup.inlet);
        Source::<Scale>::join(&mut self.scale_setup.outlet, &mut self.scale.inlet);

        self.edges.ready.next = self.shelf.room.val();
        self.shelf.write.next = self.edges.valid.val() && self.shelf.room.val();
        self.shelf.write_place.next = self.edges.data.val().vertex;
        self.shelf.write_data.next = self.edges.data.val().edge;
        self.shelf.fills.next = self.edges.data.val().vertex == 2;

        Sink::<Operand>::link(&mut self.operands, &mut self.arrived.inlet);
        // An operand's edge is read as it enters its register.
        self.arriving.next = self.arrived.outlet.data.val().label;
        self.operand.inlet.valid.next = self.arrived.outlet.valid.val() && self.shelf.any.val();
        self.operand.inlet.data.next = self.arrived.outlet.data.val();
        self.arrived.outlet.ready.next = self.operand.inlet.ready.val() && self.shelf.any.val();
        self.shelf.read.next = self.arrived.outlet.valid.val() && self.arrived.outlet.ready.val();
        self.shelf.read_place.next = self.arriving.val().vertex;
        self.shelf.frees.next = self.arriving.val().last;

        Source::<Operand>::join(&mut self.operand.outlet, &mut self.axes.inlet);
        self.axes.last_step.next = 1.into();
        self.current.next = self.axes.outlet.data.val().label;
        self.unit.inlet.valid.next = self.axes.outlet.valid.val() && self.scale.outlet.valid.val();
        self.unit.inlet.data.next.vertical = self.axes.last.val();
        self.unit.inlet.data.next.operand = self.axes.outlet.data.val();
        self.unit.inlet.data.next.edge = self.shelf.read_data.val();
        self.unit.inlet.data.next.scale = self.scale.outlet.data.val();
        self.axes.outlet.ready.next = self.unit.inlet.ready.val() && self.scale.outlet.valid.val();
        self.scale.outlet.ready.next = self.axes.outlet.valid.val()
            && self.unit.inlet.ready.val()
            && self.axes.last.val()
            && self.current.val().last;

        self.solved.next = self.unit.outlet.data.val().solved;
        self.plane.next = self.solved.val().plane;
        self.value.next = self.plane.val().value;
        self.planes.data.next = self.solved.val();
        self.texture_planes.data.next = self.solved.val();
        self.both_offsets.inlet.data.next.first = self.first_offset.q.val();
        self.both_offsets.inlet.data.next.second = self.value.val().get_bits::<26>(12);
        Source::<SampleOffsets>::link(&mut self.offsets, &mut self.both_offsets.outlet);

        self.planes.valid.next = false;
        self.texture_planes.valid.next = false;
        self.both_offsets.inlet.valid.next = false;
        if self.unit.outlet.data.val().is_texture {
            self.texture_planes.valid.next = self.unit.outlet.valid.val();
            self.unit.outlet.ready.next = self.texture_planes.ready.val();
        } else if self.unit.outlet.data.val().is_sample {
            self.unit.outlet.ready.next = !self.solved.val().completes || !self.offsets.valid.val();
            if self.solved.val().completes {
                self.both_offsets.inlet.valid.next =
                    self.unit.outlet.valid.val() && !self.offsets.valid.val();
            } else if self.unit.outlet.valid.val() {
                self.first_offset.d.next = self.value.val().get_bits::<26>(12);
            }
        } else {
            self.planes.valid.next = self.unit.outlet.valid.val();
            self.unit.outlet.ready.next = self.planes.ready.val();
        }
    }
}

//! Lets two texture units take turns at one combiner.

use gpu_abi::Profile;

use super::Colors;
use super::combine::{Combined, Inputs, Turn, combiner};
use super::slots::{Slot, Ticket, Unit};
use crate::abi::{Combiner, Rgba8};
use crate::links::Texels;
use crate::prelude::*;

/// Which of 16 places holds a group's colours. Groups take them in turn.
type Place = Bits<4>;

payload! {
    /// A group's interpolated colours.
    pub struct Primary {
        ticket: Ticket,
        colors: Colors,
    }

    /// A group whose texels have all come.
    struct Arrived {
        ticket: Ticket,
        place: Place,
    }

    /// A group that is between its two turns.
    struct Halfway {
        slot: Slot,
        place: Place,
    }

    /// Where one turn's inputs lie.
    struct Address {
        second: Bit,
        place: Place,
    }
}

logic_block! {
    /// Applies each group's texels to its colours, one texel a clock. Groups leave in order.
    ///
    /// The second unit needs the first one's result, which takes several clocks, so later groups
    /// have their first turns meanwhile. Every turn reads its inputs from one LUT RAM, which spares
    /// a multiplexer for each bit. The two queues of places hold fewer groups than that RAM does.
    pub struct Combiners {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub primaries: Sink<Primary>,
        pub texels: Sink<Texels>,
        pub unit: Signal<Out, Unit>,
        pub combiner: Signal<In, Combiner>,
        pub constant: Signal<In, Rgba8>,
        pub outlet: Source<Combined>,
        primary: Register<Primary>,
        each_texel: Repeat<Primary, 1>,
        inputs: LutRam<Inputs, 5>,
        next_place: DFF<Place>,
        arrived: Fifo<Arrived, 2>,
        halfway: Fifo<Halfway, 3>,
        first_results: Fifo<Combined, 3>,
        turn: Datapath<Turn, Combined> = combiner(profile.lanes()),
        has_two_units: Constant<Bit> = Constant::new(profile.texture_units() > 1),
        ticket: Signal<Local, Ticket>,
        written: Signal<Local, Address>,
        read: Signal<Local, Address>,
        has_room: Signal<Local, Bit>,
        first_is_due: Signal<Local, Bit>,
        second_is_due: Signal<Local, Bit>,
        oldest: Signal<Local, Ticket>,
    }

    pub fn new(profile: Profile);
}

impl Logic for Combiners {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, next_place);
        clock!(self, clock, primary, each_texel, inputs);
        clock!(self, clock, arrived, halfway, first_results, turn);
        self.primary.reset.next = self.reset.val();
        self.each_texel.reset.next = self.reset.val();
        self.arrived.reset.next = self.reset.val();
        self.halfway.reset.next = self.reset.val();
        self.first_results.reset.next = self.reset.val();
        self.turn.reset.next = self.reset.val();

        // Gathering
        Sink::<Primary>::link(&mut self.primaries, &mut self.primary.inlet);
        Source::<Primary>::join(&mut self.primary.outlet, &mut self.each_texel.inlet);
        self.ticket.next = self.primary.outlet.data.val().ticket;
        if !self.has_two_units.val() {
            self.ticket.next.twice = false;
        }
        self.each_texel.last_step.next = self.ticket.val().twice.into();
        self.has_room.next = self.each_texel.outlet.valid.val() && self.arrived.inlet.ready.val();
        self.texels.ready.next = self.has_room.val() && self.ticket.val().textured;
        self.each_texel.outlet.ready.next =
            self.has_room.val() && (self.texels.valid.val() || !self.ticket.val().textured);
        self.written.next.second = self.each_texel.step.val().any();
        self.written.next.place = self.next_place.q.val();
        self.inputs.write.next = self.each_texel.outlet.ready.val();
        self.inputs.write_address.next = self.written.val().into();
        self.inputs.write_data.next.primary = self.primary.outlet.data.val().colors;
        self.inputs.write_data.next.texels = self.texels.data.val().color;
        self.arrived.inlet.valid.next =
            self.each_texel.outlet.ready.val() && self.each_texel.last.val();
        self.arrived.inlet.data.next.ticket = self.ticket.val();
        self.arrived.inlet.data.next.place = self.next_place.q.val();
        if self.arrived.inlet.valid.val() {
            self.next_place.d.next = self.next_place.q.val() + 1;
        }

        // Second turns come first, and a group with one turn must not overtake one with two.
        self.oldest.next = self.arrived.outlet.data.val().ticket;
        self.second_is_due.next = self.first_results.outlet.valid.val();
        if !self.has_two_units.val() {
            self.oldest.next.twice = false;
            self.second_is_due.next = false;
        }
        self.first_is_due.next = self.arrived.outlet.valid.val()
            && !self.second_is_due.val()
            && self.halfway.inlet.ready.val()
            && (self.oldest.val().twice || !self.halfway.outlet.valid.val());
        self.read.next.second = self.second_is_due.val();
        self.read.next.place = self.arrived.outlet.data.val().place;
        self.unit.next.second = self.second_is_due.val();
        self.unit.next.slot = self.oldest.val().slot;
        if self.second_is_due.val() {
            self.read.next.place = self.halfway.outlet.data.val().place;
            self.unit.next.slot = self.halfway.outlet.data.val().slot;
        }
        self.inputs.read_address.next = self.read.val().into();
        self.turn.inlet.valid.next = self.first_is_due.val() || self.second_is_due.val();
        self.turn.inlet.data.next.inputs = self.inputs.read_data.val();
        self.turn.inlet.data.next.previous = self.first_results.outlet.data.val().colors;
        self.turn.inlet.data.next.combiner = self.combiner.val();
        self.turn.inlet.data.next.constant = self.constant.val();
        self.turn.inlet.data.next.second = self.second_is_due.val();
        self.turn.inlet.data.next.textured = self.second_is_due.val() || self.oldest.val().textured;
        self.turn.inlet.data.next.last = self.second_is_due.val() || !self.oldest.val().twice;
        self.arrived.outlet.ready.next = self.first_is_due.val() && self.turn.inlet.ready.val();
        self.first_results.outlet.ready.next = self.turn.inlet.ready.val();
        self.halfway.outlet.ready.next = self.second_is_due.val() && self.turn.inlet.ready.val();
        self.halfway.inlet.valid.next = self.arrived.outlet.ready.val() && self.oldest.val().twice;
        self.halfway.inlet.data.next.slot = self.oldest.val().slot;
        self.halfway.inlet.data.next.place = self.arrived.outlet.data.val().place;

        // A first result always has room, as its group holds a place in `halfway`.
        self.first_results.inlet.valid.next =
            self.turn.outlet.valid.val() && !self.turn.outlet.data.val().last;
        self.first_results.inlet.data.next = self.turn.outlet.data.val();
        self.outlet.valid.next = self.turn.outlet.valid.val() && self.turn.outlet.data.val().last;
        self.outlet.data.next = self.turn.outlet.data.val();
        self.turn.outlet.ready.next = self.outlet.ready.val() || !self.turn.outlet.data.val().last;

        if self.reset.val() {
            self.next_place.d.next = 0.into();
        }
    }
}

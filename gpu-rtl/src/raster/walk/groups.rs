//! Deals a quad's covered pixels to the lanes.

use std::array;

use gpu_abi::Profile;

use super::quads::{Stop, StopWires};
use super::spans::SpanWires;
use crate::prelude::*;
use crate::raster::{Footprint, FootprintWires, Group, Move, Portion, Step};

payload! {
    pub struct Quad {
        footprint: Footprint,
        /// The textures need its footprint.
        mapped: Bit,
        /// Four bits for each pixel.
        samples: Bits<16>,
        multisample: Bit,
        then: Move,
    }
}

/// Finds the covered samples of a quad a clock.
pub fn quad_masker(profile: Profile) -> Datapath<Stop, Quad> {
    Datapath::new("quad_masker", |stop: StopWires| {
        let samples: [Wire; 4] = array::from_fn(|pixel| {
            let x = stop.x.append(pixel % 2, 1);
            let holds = |span: SpanWires| !span.empty & x.ge(span.first) & x.le(span.last);
            let spans = stop.coverage.spans[pixel / 2];
            let spans = if profile.multisamples() {
                spans
            } else {
                [spans[0]; 4]
            };
            concatenate(spans.map(|span| stop.drawn & holds(span)), 1)
        });
        let samples = samples.reg("samples");
        let covered = concatenate(samples.map(Wire::any), 1);
        let units = stop.coverage.texture_units;
        QuadWires {
            footprint: FootprintWires {
                x: stop.x,
                y: stop.y,
                covered,
                two_units: units.bit(1),
                last: stop.last,
            },
            mapped: units.any() & (covered.any() | stop.last),
            samples: concatenate(samples, 4),
            multisample: stop.coverage.multisample,
            then: stop.then,
        }
    })
}

/// Numbers of `width` bits, with the first lowest.
fn concatenate(parts: [Wire; 4], width: u32) -> Wire {
    parts
        .into_iter()
        .rfold(wire(0), |high, low| high.append(low, width))
}

logic_block! {
    /// Offers each of a quad's groups that covers something, one a clock. An empty quad gives one
    /// group.
    pub struct GroupSplitter {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub inlet: Sink<Quad>,
        pub outlet: Source<Step>,
        /// That step's part of the footprint.
        pub portion: Signal<Out, Portion>,
        /// A bit for each lane.
        lane_mask: Constant<Bits<4>> = Constant::new(bits((1 << lanes) - 1)),
        /// The bits of a pixel's number that say which group it is in.
        group_mask: Constant<Bits<2>> = Constant::new((4 - lanes).to_bits()),
        sent: DFF<Bits<4>>,
        quad: Signal<Local, Footprint>,
        unsent: Signal<Local, Bits<4>>,
        lowest: Signal<Local, Bits<2>>,
        first: Signal<Local, Bits<2>>,
        first_sample: Signal<Local, Bits<4>>,
        members: Signal<Local, Bits<4>>,
        later: Signal<Local, Bits<4>>,
        group: Signal<Local, Group>,
        part: Signal<Local, Footprint>,
    }

    pub fn new(lanes: usize);
}

impl Logic for GroupSplitter {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, sent);
        self.quad.next = self.inlet.data.val().footprint;
        self.unsent.next = self.quad.val().covered & !self.sent.q.val();
        self.lowest.next = 3.into();
        if self.unsent.val().get_bit(0) {
            self.lowest.next = 0.into();
        } else if self.unsent.val().get_bit(1) {
            self.lowest.next = 1.into();
        } else if self.unsent.val().get_bit(2) {
            self.lowest.next = 2.into();
        }
        self.first.next = self.lowest.val() & self.group_mask.val();
        self.members.next = self.lane_mask.val() << self.first.val();
        self.later.next = self.unsent.val() & !self.members.val();

        self.group.next.x =
            (bit_cast::<5, 4>(self.quad.val().x) << 1) | bit_cast::<5, 2>(self.first.val() & 1);
        self.group.next.y =
            (bit_cast::<5, 4>(self.quad.val().y) << 1) | bit_cast::<5, 2>(self.first.val() >> 1);
        self.first_sample.next = bit_cast::<4, 2>(self.first.val()) << 2;
        self.group.next.samples = self.inlet.data.val().samples >> self.first_sample.val();
        self.group.next.multisample = self.inlet.data.val().multisample;
        self.group.next.last = self.quad.val().last && !self.later.val().any();
        self.outlet.valid.next = self.inlet.valid.val();
        self.outlet.data.next.group = self.group.val();
        self.outlet.data.next.then = self.inlet.data.val().then;
        if self.later.val().any() {
            self.outlet.data.next.then = Move::Stay;
        }
        self.inlet.ready.next = self.outlet.ready.val() && !self.later.val().any();
        self.part.next = self.quad.val();
        self.part.next.covered = self.quad.val().covered & self.members.val();
        self.portion.next.footprint = self.part.val();
        self.portion.next.ends_quad = !self.later.val().any();

        if self.inlet.valid.val() && self.outlet.ready.val() {
            self.sent.d.next = self.sent.q.val() | self.members.val();
            if self.inlet.ready.val() {
                self.sent.d.next = 0.into();
            }
        }
        if self.reset.val() {
            self.sent.d.next = 0.into();
        }
    }
}

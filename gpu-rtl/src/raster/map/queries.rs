//! Keeps the textures' planes, and pairs them with each group of a quad.

use gpu_abi::Profile;

use crate::prelude::*;
use crate::raster::*;

payload! {
    /// Which of a quad's clocks this is. The unit counts faster.
    pub struct Turn {
        /// The group's first pixel, as in [`Footprint::covered`].
        pixel: Bits<2>,
        /// It is the second.
        unit: Bit,
        last_unit: Bit,
    }

    pub struct Query {
        q: Plane,
        s: Plane,
        t: Plane,
        quad: Footprint,
        turn: Turn,
    }
}

logic_block! {
    /// Offers a query a clock. It has room for the planes of eight triangles.
    ///
    /// These planes are not stepped along the walk, so the quads that it only passes cost nothing.
    pub struct PlaneKeeper {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub planes: Sink<Solved>,
        pub footprints: Sink<Footprint>,
        pub queries: Source<Query>,
        quad: Register<Footprint>,
        ring: Ring<3>,
        /// For q, s and t, by triangle and unit.
        kept: [LutRam<Plane, 4>; 3],
        /// The lanes, modulo a quad.
        stride: Constant<Bits<2>> = Constant::new((profile.lanes() % 4).to_bits()),
        last_pixel: Constant<Bits<2>> = Constant::new((4 - profile.lanes()).to_bits()),
        has_two_units: Constant<Bit> = Constant::new(profile.texture_units() > 1),
        pixel: DFF<Bits<2>>,
        unit: DFF<Bit>,
        arrives: Signal<Local, Bit>,
        index: Signal<Local, Bits<3>>,
        arriving: Signal<Local, Plane>,
        write_address: Signal<Local, Bits<4>>,
        read_address: Signal<Local, Bits<4>>,
        covers: Signal<Local, Bit>,
        turn: Signal<Local, Turn>,
    }

    pub fn new(profile: Profile);
}

impl Logic for PlaneKeeper {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, pixel, unit);
        clock!(self, clock, quad, ring);
        self.quad.reset.next = self.reset.val();
        self.ring.reset.next = self.reset.val();
        Sink::<Footprint>::link(&mut self.footprints, &mut self.quad.inlet);

        self.planes.ready.next = self.ring.room.val();
        self.arrives.next = self.planes.valid.val() && self.ring.room.val();
        self.ring.push.next = self.arrives.val() && self.planes.data.val().completes;
        self.index.next = self.planes.data.val().index;
        self.arriving.next = self.planes.data.val().plane;
        self.write_address.next = bit_cast::<4, 3>(self.ring.back.val());
        if self.planes.data.val().unit {
            self.write_address.next = bit_cast::<4, 3>(self.ring.back.val()) | 8;
        }
        self.read_address.next = bit_cast::<4, 3>(self.ring.front.val());
        if self.unit.q.val() {
            self.read_address.next = bit_cast::<4, 3>(self.ring.front.val()) | 8;
        }
        for i in 0..3 {
            self.kept[i].clock.next = self.clock.val();
            self.kept[i].write.next = self.arrives.val() && self.index.val().index() == i;
            self.kept[i].write_address.next = self.write_address.val();
            self.kept[i].write_data.next = self.arriving.val();
            self.kept[i].read_address.next = self.read_address.val();
        }

        self.covers.next = self.quad.outlet.data.val().covered != 0;
        self.turn.next.pixel = self.pixel.q.val();
        self.turn.next.unit = self.unit.q.val();
        self.turn.next.last_unit = !self.has_two_units.val()
            || self.unit.q.val()
            || !self.quad.outlet.data.val().two_units;
        self.queries.valid.next =
            self.quad.outlet.valid.val() && self.ring.any.val() && self.covers.val();
        self.queries.data.next.q = self.kept[0].read_data.val();
        self.queries.data.next.s = self.kept[1].read_data.val();
        self.queries.data.next.t = self.kept[2].read_data.val();
        self.queries.data.next.quad = self.quad.outlet.data.val();
        self.queries.data.next.turn = self.turn.val();

        self.quad.outlet.ready.next = self.ring.any.val()
            && (!self.covers.val()
                || (self.queries.ready.val()
                    && self.turn.val().last_unit
                    && self.pixel.q.val() == self.last_pixel.val()));
        self.ring.pop.next = self.quad.outlet.valid.val()
            && self.quad.outlet.ready.val()
            && self.quad.outlet.data.val().last;
        if self.queries.valid.val() && self.queries.ready.val() {
            self.unit.d.next = !self.turn.val().last_unit;
            if self.turn.val().last_unit {
                self.pixel.d.next = self.pixel.q.val() + self.stride.val();
            }
        }
        if self.reset.val() {
            self.pixel.d.next = 0.into();
            self.unit.d.next = false;
        }
    }
}

impl TurnWires {
    /// What the same unit had at the quad's `pixel`, which came earlier.
    pub fn recall<B: Bundle>(self, name: &str, value: B, pixel: usize) -> B {
        let [first, second] =
            [!self.unit, self.unit].map(|unit| value.last_where(name, unit & self.pixel.is(pixel)));
        first.replace_if(self.unit, second)
    }
}

//! Holds the clipper's vertices.

use crate::geometry::items::{ClipCorner, Slice};
use crate::geometry::rows::Rows;
use crate::prelude::*;

/// Names a vertex of the oldest primitive: one of its corners, or from 16 up, one that a cut made.
pub type PoolIndex = Bits<5>;

logic_block! {
    /// A bank of 16 slices for each slice of the cuts, and a ring of arrived primitives.
    pub struct Pool {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub last_part: Signal<In, Bits<2>>,
        pub has_room: Signal<Out, Bit>,
        pub write_arrived: Signal<In, Bit>,
        pub arrived: Signal<In, ClipCorner>,
        /// Keeps the primitive that has arrived. Otherwise the next takes its place.
        pub keep: Signal<In, Bit>,
        /// Never together with `write_arrived`.
        pub write_cut: Signal<In, Bit>,
        pub cut_number: Signal<In, Bits<4>>,
        pub cut_part: Signal<In, Bits<2>>,
        pub cut: Signal<In, Slice>,
        pub read: Signal<In, Bit>,
        pub index: Signal<In, PoolIndex>,
        pub part: Signal<In, Bits<2>>,
        /// It comes a clock late, and holds until the next read.
        pub slice: Signal<Out, Slice>,
        /// Forgets the oldest primitive.
        pub retire: Signal<In, Bit>,
        ring_bank: Constant<Bits<7>> = Constant::new(bits(1 << 6)),
        rows: Rows = Rows::new(8),
        slices: Ram<Slice, 7>,
        write_row: Signal<Local, Bits<3>>,
        read_row: Signal<Local, Bits<3>>,
    }
}

impl Logic for Pool {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, rows, slices);
        self.rows.reset.next = self.reset.val();
        self.rows.each.next = self.last_part.val() + 1;
        self.rows.push.next = self.keep.val();
        self.rows.pop.next = self.retire.val();
        self.has_room.next = self.rows.has_room.val();

        self.write_row.next = self.rows.back.val() + bit_cast::<3, 2>(self.arrived.val().part);
        self.slices.write.next = self.write_arrived.val() || self.write_cut.val();
        if self.write_cut.val() {
            self.slices.write_address.next = (bit_cast::<7, 2>(self.cut_part.val()) << 4)
                | bit_cast::<7, 4>(self.cut_number.val());
            self.slices.write_data.next = self.cut.val();
        } else {
            self.slices.write_address.next = self.ring_bank.val()
                | (bit_cast::<7, 3>(self.write_row.val()) << 2)
                | bit_cast::<7, 2>(self.arrived.val().corner);
            self.slices.write_data.next = self.arrived.val().slice;
        }

        self.slices.read.next = self.read.val();
        self.read_row.next = self.rows.front.val() + bit_cast::<3, 2>(self.part.val());
        if self.index.val().get_bit(4) {
            self.slices.read_address.next = (bit_cast::<7, 2>(self.part.val()) << 4)
                | bit_cast::<7, 4>(self.index.val().get_bits::<4>(0));
        } else {
            self.slices.read_address.next = self.ring_bank.val()
                | (bit_cast::<7, 3>(self.read_row.val()) << 2)
                | bit_cast::<7, 2>(self.index.val().get_bits::<2>(0));
        }
        self.slice.next = self.slices.read_data.val();
    }
}

//! Keeps the shader's part of the latest blocks of fragment state.

use gpu_abi::FragmentState;

use crate::abi::{Combiner, Interpolation, Rgba8, Sampler, ShadeWord};
use crate::links::Word;
use crate::prelude::*;

/// Which of 16 slots holds a block. Blocks take them in turn.
pub type Slot = Bits<4>;

payload! {
    /// One texture unit of one block.
    pub struct Unit {
        second: Bit,
        slot: Slot,
    }

    /// What a group carries in place of its state.
    pub struct Ticket {
        slot: Slot,
        /// It has a lookup and a texel.
        textured: Bit,
        /// It has a second of each.
        twice: Bit,
    }
}

logic_block! {
    /// Takes a word a clock into the next free slot, and tells each group its slot.
    ///
    /// Each kind of word has a LUT RAM of its own, which only one stage reads. A slot is free once
    /// the last stage has met a later one.
    pub struct StateSlots {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub words: Sink<Word>,
        /// These two describe the group that wants a ticket.
        pub new_state: Signal<In, Bit>,
        pub visible: Signal<In, Bit>,
        pub tickets: Source<Ticket>,
        /// That group's state has textures.
        pub textured: Signal<Out, Bit>,
        pub sampled_unit: Signal<In, Unit>,
        pub sampler: Signal<Out, Sampler>,
        pub combined_unit: Signal<In, Unit>,
        pub combiner: Signal<Out, Combiner>,
        pub constant: Signal<Out, Rgba8>,
        /// The slot of the oldest group that has not finished, if there is one.
        pub oldest: Signal<In, Slot>,
        pub oldest_known: Signal<In, Bit>,
        pub shade: Signal<Out, ShadeWord>,
        last_word: Constant<Bits<2>> = Constant::new(FragmentState::UNIT_WORDS.to_bits()),
        unit_counts: LutRam<Bits<2>, 4>,
        shades: LutRam<ShadeWord, 4>,
        samplers: LutRam<Sampler, 5>,
        combiners: LutRam<Combiner, 5>,
        constants: LutRam<Rgba8, 5>,
        filling: DFF<Unit>,
        /// 0 for the shade word, and from 1 for a unit's words.
        word: DFF<Bits<2>>,
        /// The slot that the next change of state takes.
        upcoming: DFF<Slot>,
        current: DFF<Slot>,
        in_use: DFF<Slot>,
        takes: Signal<Local, Bit>,
        interpolation: Signal<Local, Interpolation>,
        shade_word: Signal<Local, ShadeWord>,
        slot: Signal<Local, Slot>,
    }
}

impl Logic for StateSlots {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, filling, word, upcoming, current, in_use);
        clock!(
            self,
            clock,
            unit_counts,
            shades,
            samplers,
            combiners,
            constants
        );

        self.words.ready.next = self.filling.q.val().slot != self.in_use.q.val();
        self.takes.next = self.words.valid.val() && self.words.ready.val();
        self.shade_word.next = self.words.data.val().into();
        self.interpolation.next = self.shade_word.val().interpolation;
        self.unit_counts.write.next = self.takes.val() && self.word.q.val() == 0;
        self.unit_counts.write_address.next = self.filling.q.val().slot;
        self.unit_counts.write_data.next = self.interpolation.val().texture_units;
        self.shades.write.next = self.takes.val() && self.word.q.val() == 0;
        self.shades.write_address.next = self.filling.q.val().slot;
        self.shades.write_data.next = self.shade_word.val();
        self.samplers.write.next = self.takes.val() && self.word.q.val() == 1;
        self.samplers.write_address.next = self.filling.q.val().into();
        self.samplers.write_data.next = self.words.data.val().into();
        self.combiners.write.next = self.takes.val() && self.word.q.val() == 2;
        self.combiners.write_address.next = self.filling.q.val().into();
        self.combiners.write_data.next = self.words.data.val().into();
        self.constants.write.next = self.takes.val() && self.word.q.val() == 3;
        self.constants.write_address.next = self.filling.q.val().into();
        self.constants.write_data.next = self.words.data.val().into();
        if self.takes.val() {
            self.word.d.next = self.word.q.val() + 1;
            if self.word.q.val() == self.last_word.val() {
                self.filling.d.next.second = !self.filling.q.val().second;
                self.word.d.next = 1.into();
                if self.filling.q.val().second {
                    self.filling.d.next.slot = self.filling.q.val().slot + 1;
                    self.word.d.next = 0.into();
                }
            }
        }

        self.slot.next = self.current.q.val();
        if self.new_state.val() {
            self.slot.next = self.upcoming.q.val();
        }
        self.unit_counts.read_address.next = self.slot.val();
        self.tickets.valid.next =
            !self.new_state.val() || self.upcoming.q.val() != self.filling.q.val().slot;
        self.tickets.data.next.slot = self.slot.val();
        self.textured.next = self.unit_counts.read_data.val().any();
        self.tickets.data.next.textured = self.visible.val() && self.textured.val();
        self.tickets.data.next.twice =
            self.visible.val() && self.unit_counts.read_data.val().get_bit(1);
        if self.tickets.ready.val() && self.tickets.valid.val() && self.new_state.val() {
            self.current.d.next = self.upcoming.q.val();
            self.upcoming.d.next = self.upcoming.q.val() + 1;
        }

        self.samplers.read_address.next = self.sampled_unit.val().into();
        self.sampler.next = self.samplers.read_data.val();
        self.combiners.read_address.next = self.combined_unit.val().into();
        self.combiner.next = self.combiners.read_data.val();
        self.constants.read_address.next = self.combined_unit.val().into();
        self.constant.next = self.constants.read_data.val();
        self.shades.read_address.next = self.oldest.val();
        self.shade.next = self.shades.read_data.val();
        if self.oldest_known.val() {
            self.in_use.d.next = self.oldest.val();
        }

        if self.reset.val() {
            self.filling.d.next.second = false;
            self.filling.d.next.slot = 1.into();
            self.word.d.next = 0.into();
            self.upcoming.d.next = 1.into();
            self.current.d.next = 0.into();
            self.in_use.d.next = 0.into();
        }
    }
}

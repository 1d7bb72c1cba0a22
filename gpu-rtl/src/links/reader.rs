//! Turns a read port into a pair of ordinary streams.

use super::{Burst, ReadClient, Word};
use crate::prelude::*;

/// Reads bursts into a queue of 2^`A` words, for `A` from 4 to 9.
///
/// It asks for a burst only once there is room for the whole reply, so a stalled consumer never
/// blocks the memory port. Requests pass through in the same clock; words come two clocks late.
#[derive(LogicBlock)]
pub struct Reader<const A: usize> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub bursts: Sink<Burst>,
    pub words: Source<Word>,
    pub memory: ReadClient,
    /// Every word that was asked for has been taken.
    pub idle: Signal<Out, Bit>,
    replies: DeepFifo<Word, A>,
    capacity: Constant<Bits<10>>,
    /// Words of the queue that no request has claimed.
    room: DFF<Bits<10>>,
    last_word: Signal<Local, Bits<10>>,
    fits: Signal<Local, Bit>,
    room_left: Signal<Local, Bits<10>>,
}

impl<const A: usize> Default for Reader<A> {
    fn default() -> Self {
        Self::at_most(A)
    }
}

impl<const A: usize> Reader<A> {
    /// Its queue has no more than 2^`order` words.
    pub fn at_most(order: usize) -> Self {
        const { assert!(4 <= A && A <= 9) };
        Self {
            clock: Default::default(),
            reset: Default::default(),
            bursts: Default::default(),
            words: Default::default(),
            memory: Default::default(),
            idle: Default::default(),
            replies: DeepFifo::at_most(order),
            capacity: Constant::new(bits(1 << order.min(A))),
            room: Default::default(),
            last_word: Default::default(),
            fits: Default::default(),
            room_left: Default::default(),
        }
    }
}

impl<const A: usize> Logic for Reader<A> {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, room);
        clock!(self, clock, replies);
        self.replies.reset.next = self.reset.val();
        self.idle.next = self.room.q.val() == self.capacity.val();

        self.last_word.next = bit_cast::<10, 4>(self.bursts.data.val().last_word);
        self.fits.next = self.bursts.valid.val() && self.last_word.val() < self.room.q.val();
        self.memory.request.valid.next = self.fits.val();
        self.memory.request.data.next = self.bursts.data.val();
        self.bursts.ready.next = self.fits.val() && self.memory.request.ready.val();

        self.replies.inlet.valid.next = self.memory.reply_valid.val();
        self.replies.inlet.data.next = self.memory.reply_data.val();
        self.words.valid.next = self.replies.outlet.valid.val();
        self.words.data.next = self.replies.outlet.data.val();
        self.replies.outlet.ready.next = self.words.ready.val();

        self.room_left.next = self.room.q.val();
        if self.bursts.ready.val() {
            self.room_left.next = self.room.q.val() + !self.last_word.val();
        }
        // `ready` comes late in the clock, so it picks a sum and does not go through one.
        self.room.d.next = self.room_left.val();
        if self.words.valid.val() && self.words.ready.val() {
            self.room.d.next = self.room_left.val() + 1;
        }
        if self.reset.val() {
            self.room.d.next = self.capacity.val();
        }
    }
}

//! Asks the shader for colours, and hands out its answers.

use gpu_abi::Profile;

use super::intake::GROUP_QUEUE_BITS;
use super::{Beat, Entering, Kept, Tested};
use crate::fragment::{Footprint, LaneMask};
use crate::links::{Question, Shaded};
use crate::prelude::*;

/// 2 to this power beats can wait for their colours, which is 256 groups or more. Without
/// multisampling, half as many do.
const BEAT_QUEUE_BITS: usize = 10;

/// 2 to this power answers can wait, which lasts a late group through the depth stage.
const ANSWER_QUEUE_BITS: usize = 4;

logic_block! {
    /// Asks for a late group's pixels as it enters the queue for the tests, and for an early
    /// group's survivors as it leaves them. Tested beats wait here for their colours, but a hidden
    /// early group ends here, unless it begins a state or ends a tile.
    ///
    /// Questions keep the groups' order, because a late group enters only once every early one has
    /// been asked for. And an early group is tested only after every earlier late one has been
    /// answered, so in the shader all the early groups are ahead of all the late ones.
    pub struct ShaderLink {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub entering: Sink<Entering>,
        pub tested: Sink<Tested>,
        pub questions: Source<Question>,
        pub shaded: Sink<Shaded>,
        /// One for each late group.
        pub kept: Source<Kept>,
        pub beats: Source<Beat>,
        /// One for each group that has beats.
        pub colors: Source<Shaded>,
        asking: Skid<Question>,
        answers: Fifo<Shaded, ANSWER_QUEUE_BITS>,
        late_answers: Fifo<Kept, ANSWER_QUEUE_BITS>,
        unpainted: DeepFifo<Beat, BEAT_QUEUE_BITS> =
            DeepFifo::at_most(BEAT_QUEUE_BITS - usize::from(!profile.multisamples())),
        /// Block RAM is too slow to steer a handshake.
        due: Register<Beat>,
        /// Early groups that have entered and are not yet asked for.
        unasked: Tally<{ GROUP_QUEUE_BITS + 1 }>,
        /// There are some. It steers the intake, for which the count is too slow.
        any_unasked: DFF<Bit>,
        /// Early groups that are asked for and not yet answered.
        unanswered: Tally<{ BEAT_QUEUE_BITS + 1 }>,
        /// What the group's earlier beats ask.
        earlier: DFF<Question>,
        /// Shows synthesis which lanes need no RAM.
        existing: Constant<LaneMask> = Constant::new(bits((1 << profile.lanes()) - 1)),
        beat: Signal<Local, Beat>,
        footprint: Signal<Local, Footprint>,
        trimmed: Signal<Local, Footprint>,
        matters: Signal<Local, Bit>,
        question: Signal<Local, Question>,
        answered: Signal<Local, Bit>,
    }

    pub fn new(profile: Profile);
}

impl Logic for ShaderLink {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, earlier, any_unasked);
        clock!(self, clock, asking, answers, late_answers);
        clock!(self, clock, unpainted, due, unasked, unanswered);
        self.asking.reset.next = self.reset.val();
        self.answers.reset.next = self.reset.val();
        self.late_answers.reset.next = self.reset.val();
        self.unpainted.reset.next = self.reset.val();
        self.due.reset.next = self.reset.val();
        self.unasked.reset.next = self.reset.val();
        self.unanswered.reset.next = self.reset.val();

        // Tested beats
        self.beat.next = self.tested.data.val().beat;
        // Only a beat that has a question may wait for a full shader. The answers of late groups
        // are waiting for the others.
        self.tested.ready.next = self.tested.valid.val()
            && self.unpainted.inlet.ready.val()
            && (self.asking.inlet.ready.val()
                || self.tested.data.val().late
                || !self.beat.val().ends_group);
        self.matters.next = self.tested.data.val().pixels.any()
            || self.tested.data.val().late
            || self.beat.val().new_state
            || self.beat.val().ends_tile;
        self.question.next.wanted = self.earlier.q.val().wanted | self.tested.data.val().pixels;
        self.question.next.answered = self.earlier.q.val().answered || self.matters.val();
        self.unpainted.inlet.valid.next = self.tested.ready.val()
            && (self.matters.val()
                || (self.beat.val().ends_group && self.earlier.q.val().answered));
        self.unpainted.inlet.data.next = self.beat.val();
        self.footprint.next = self.unpainted.outlet.data.val().footprint;
        self.trimmed.next = self.footprint.val();
        self.trimmed.next.covered = self.footprint.val().covered & self.existing.val();
        self.due.inlet.valid.next = self.unpainted.outlet.valid.val();
        self.due.inlet.data.next = self.unpainted.outlet.data.val();
        self.due.inlet.data.next.footprint = self.trimmed.val();
        self.unpainted.outlet.ready.next = self.due.inlet.ready.val();
        Source::<Beat>::link(&mut self.beats, &mut self.due.outlet);
        if self.tested.ready.val() {
            self.earlier.d.next = self.question.val();
        }
        if self.reset.val()
            || (self.tested.ready.val()
                && (self.beat.val().ends_group || self.beat.val().ends_tile))
        {
            self.earlier.d.next.wanted = 0.into();
            self.earlier.d.next.answered = false;
        }

        // Questions
        self.entering.ready.next = !self.entering.data.val().late
            || (!self.any_unasked.q.val() && self.asking.inlet.ready.val());
        self.unasked.up.next = self.entering.valid.val() && !self.entering.data.val().late;
        self.unasked.down.next =
            self.tested.ready.val() && self.beat.val().ends_group && !self.tested.data.val().late;
        if self.unasked.up.val() {
            self.any_unasked.d.next = true;
        } else if self.unasked.down.val() {
            self.any_unasked.d.next = self.unasked.count.val() != 1;
        }
        if self.any_unasked.q.val() {
            self.asking.inlet.valid.next = self.unasked.down.val();
            self.asking.inlet.data.next = self.question.val();
        } else {
            self.asking.inlet.valid.next =
                self.entering.valid.val() && self.entering.data.val().late;
            self.asking.inlet.data.next.wanted = self.entering.data.val().pixels;
            self.asking.inlet.data.next.answered = true;
        }
        Source::<Question>::link(&mut self.questions, &mut self.asking.outlet);

        // Answers. The late ones' queue is never the fuller of the two.
        self.shaded.ready.next = self.answers.inlet.ready.val();
        self.answered.next = self.shaded.valid.val() && self.answers.inlet.ready.val();
        self.answers.inlet.valid.next = self.shaded.valid.val();
        self.answers.inlet.data.next = self.shaded.data.val();
        self.unanswered.up.next = self.unasked.down.val() && self.question.val().answered;
        self.unanswered.down.next = self.answered.val() && self.unanswered.count.val().any();
        self.late_answers.inlet.valid.next =
            self.answered.val() && !self.unanswered.count.val().any();
        self.late_answers.inlet.data.next.samples = self.shaded.data.val().kept;
        Source::<Shaded>::link(&mut self.colors, &mut self.answers.outlet);
        Source::<Kept>::link(&mut self.kept, &mut self.late_answers.outlet);

        if self.reset.val() {
            self.any_unasked.d.next = false;
        }
    }
}

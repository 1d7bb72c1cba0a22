//! Gives the walk's pixels their depth, colour and fog.

mod colors;
mod cursor;
mod weights;

use gpu_abi::Profile;

use self::colors::{Mixed, Painted};
use self::cursor::{Cursor, Placed};
use self::weights::Weighted;
use super::formats::{Group, Paint, SampleOffsets, Solved, Step};
use crate::links::{Fragments, Varyings};
use crate::prelude::*;

logic_block! {
    /// Turns a step a clock into fragments and their varyings.
    ///
    /// A triangle's paint and sample offsets stay in their queues until the weights are known, so
    /// they need no delay line.
    pub struct Interpolator {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub steps: Sink<Step>,
        pub planes: Sink<Solved>,
        pub paints: Sink<Paint>,
        /// One for each multisampled triangle.
        pub offsets: Sink<SampleOffsets>,
        pub fragments: Source<Fragments>,
        pub varyings: Source<Varyings>,
        /// The covered pixels that leave on this clock.
        pub covered: Signal<Out, Bits<3>>,
        /// A tile's last group leaves.
        pub tile_ends: Signal<Out, Bit>,
        cursor: Cursor,
        weigher: Datapath<Placed, Weighted> = weights::weigher(profile.lanes()),
        /// Keeps the mixer's stalls off the enables of the weigher and the cursor.
        weighed: Skid<Weighted>,
        paint: Register<Paint>,
        mixer: Datapath<Painted, Mixed> = colors::mixer(profile),
        /// Some of the present paint's groups have been mixed.
        begun: DFF<Bit>,
        /// One half of the group on offer has been taken.
        fragments_sent: DFF<Bit>,
        varyings_sent: DFF<Bit>,
        supplied: Signal<Local, Bit>,
        group: Signal<Local, Group>,
        offered: Signal<Local, Fragments>,
    }

    /// An interpolator of this profile.
    pub fn new(profile: Profile);
}

impl Logic for Interpolator {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, begun, fragments_sent, varyings_sent);
        clock!(self, clock, cursor, weigher, weighed, paint, mixer);
        self.cursor.reset.next = self.reset.val();
        self.weigher.reset.next = self.reset.val();
        self.weighed.reset.next = self.reset.val();
        self.paint.reset.next = self.reset.val();
        self.mixer.reset.next = self.reset.val();
        Sink::<Step>::link(&mut self.steps, &mut self.cursor.steps);
        Sink::<Solved>::link(&mut self.planes, &mut self.cursor.planes);
        Sink::<Paint>::link(&mut self.paints, &mut self.paint.inlet);
        Source::<Placed>::join(&mut self.cursor.outlet, &mut self.weigher.inlet);
        Source::<Weighted>::join(&mut self.weigher.outlet, &mut self.weighed.inlet);

        self.group.next = self.weighed.outlet.data.val().group;
        self.supplied.next = self.paint.outlet.valid.val()
            && (self.offsets.valid.val() || !self.group.val().multisample);
        self.mixer.inlet.valid.next = self.weighed.outlet.valid.val() && self.supplied.val();
        self.mixer.inlet.data.next.weighted = self.weighed.outlet.data.val();
        self.mixer.inlet.data.next.paint = self.paint.outlet.data.val();
        self.mixer.inlet.data.next.offsets = self.offsets.data.val();
        self.mixer.inlet.data.next.first = !self.begun.q.val();
        self.weighed.outlet.ready.next = self.mixer.inlet.ready.val() && self.supplied.val();
        self.paint.outlet.ready.next = false;
        self.offsets.ready.next = false;
        if self.mixer.inlet.valid.val() && self.mixer.inlet.ready.val() {
            self.paint.outlet.ready.next = self.group.val().last;
            self.offsets.ready.next = self.group.val().last && self.group.val().multisample;
            self.begun.d.next = !self.group.val().last;
        }

        self.offered.next = self.mixer.outlet.data.val().fragments;
        self.fragments.valid.next = self.mixer.outlet.valid.val() && !self.fragments_sent.q.val();
        self.fragments.data.next = self.offered.val();
        self.varyings.valid.next = self.mixer.outlet.valid.val() && !self.varyings_sent.q.val();
        self.varyings.data.next = self.mixer.outlet.data.val().varyings;
        self.mixer.outlet.ready.next = (self.fragments.ready.val() || self.fragments_sent.q.val())
            && (self.varyings.ready.val() || self.varyings_sent.q.val());
        self.tile_ends.next = false;
        self.covered.next = 0.into();
        if self.mixer.outlet.valid.val() {
            self.fragments_sent.d.next = self.fragments_sent.q.val() || self.fragments.ready.val();
            self.varyings_sent.d.next = self.varyings_sent.q.val() || self.varyings.ready.val();
            if self.mixer.outlet.ready.val() {
                self.fragments_sent.d.next = false;
                self.varyings_sent.d.next = false;
                self.tile_ends.next = self.offered.val().end_of_tile;
                self.covered.next = self.mixer.outlet.data.val().count;
            }
        }
        if self.reset.val() {
            self.begun.d.next = false;
            self.fragments_sent.d.next = false;
            self.varyings_sent.d.next = false;
        }
    }
}

//! Gives each group of fragments its state, and queues it for the tests.

use std::array::from_fn;

use gpu_abi::Profile;

use super::blend_stage::{Painting, PaintingWires};
use super::depth_stencil::tests_write;
use crate::abi::{DepthTest, StencilFace};
use crate::fragment::{LaneMask, SAMPLE_BITS, side_by_side};
use crate::links::{FragmentTests, Fragments};
use crate::prelude::*;
use crate::relax::absent_lanes;

/// 2 to this power groups can wait for the tests, which is where late ones wait for the shader.
pub(super) const GROUP_QUEUE_BITS: usize = 9;

/// 2 to this power states can lie between here and the blend stage. Each lasts at least a
/// triangle's setup, so they span the shader's latency.
const STATE_QUEUE_BITS: usize = 5;

payload! {
    /// A group of [`Fragments`], with all that its tests need.
    pub struct Group {
        x: Bits<5>,
        y: Bits<5>,
        /// The covered lanes of each of its beats.
        covered: [LaneMask; 4],
        /// The beats that cover something and are still to come.
        beats: Bits<4>,
        face: StencilFace,
        test: DepthTest,
        /// Its tests must wait for the shader.
        late: Bit,
        new_state: Bit,
        end_of_tile: Bit,
        sample_offsets: [Bits<26>; 2],
        depth: [Bits<26>; 4],
    }

    /// A group on its way into the queue.
    pub struct Entering {
        /// Its tests must wait for the shader.
        late: Bit,
        /// Its covered pixels.
        pixels: LaneMask,
    }

    struct Arrival {
        fragments: Fragments,
        /// Counts only if a new one begins here.
        state: FragmentTests,
    }

    struct Prepared {
        group: Group,
        entering: Entering,
        painting: Painting,
    }
}

logic_block! {
    /// Decides whether each group is tested before or after the shader, and queues it in block RAM.
    ///
    /// One group a clock. Each carries a copy of the tests' state, so a change drains nothing.
    pub struct Intake {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub multisample: Signal<In, Bit>,
        pub fragments: Sink<Fragments>,
        pub states: Sink<FragmentTests>,
        /// A group enters the queue as this is taken.
        pub entering: Source<Entering>,
        pub groups: Source<Group>,
        /// One for each change of state.
        pub paintings: Source<Painting>,
        /// Keeps the queues out of the rasteriser's timing.
        arrivals: Fifo<Fragments, 4>,
        prepare: Datapath<Arrival, Prepared, Bit> =
            Datapath::with_settings("group_prepare", |arrival, on| prepare(arrival, on, profile.lanes())),
        untested: DeepFifo<Group, GROUP_QUEUE_BITS> = DeepFifo::default().without(&absent(profile)),
        unused_paintings: Fifo<Painting, STATE_QUEUE_BITS>,
        group: Signal<Local, Group>,
    }

    pub fn new(profile: Profile);
}

/// The fields of a [`Group`] that a profile does not use.
fn absent(profile: Profile) -> Vec<String> {
    let mut fields = absent_lanes(profile, &["depth"]);
    if !profile.multisamples() {
        fields.extend(["sample_offsets", "covered_1", "covered_2", "covered_3"].map(String::from));
    }
    fields
}

fn prepare(arrival: ArrivalWires, multisample: Wire, lanes: usize) -> PreparedWires {
    let state = (arrival.state).reg_where("state", arrival.fragments.new_state);
    let (fragments, rest) = (arrival.fragments.reg("fragments"), state.rest);
    let face = state.front.replace_if(fragments.back_facing, state.back);
    let late = rest.discards & tests_write(face, rest.depth);

    let existing = multisample.select(0b1111, 0b0001) & !rest.dropped_samples;
    let samples = &fragments.covered.map(|covered| covered & existing)[..lanes];
    let pixels: Vec<_> = samples.iter().map(|samples| samples.any()).collect();
    let pixels = side_by_side(&pixels, 1);
    let samples = multisample.select(side_by_side(samples, 1 << SAMPLE_BITS), pixels);
    let covered = from_fn(|beat| (samples >> (beat * lanes)).bits(0..lanes as u32));

    let round_down = |at: Wire, to_even: bool| if to_even { at >> 1 << 1 } else { at };
    PreparedWires {
        group: GroupWires {
            x: round_down(fragments.x, lanes > 1),
            y: round_down(fragments.y, lanes > 2),
            covered,
            beats: side_by_side(&covered.map(Wire::any), 1),
            face,
            test: rest.depth,
            late,
            new_state: fragments.new_state,
            end_of_tile: fragments.end_of_tile,
            sample_offsets: fragments.sample_offsets,
            depth: fragments.depth,
        },
        entering: EnteringWires { late, pixels },
        painting: PaintingWires {
            blend: rest.blend,
            logic_op: rest.logic_op,
        },
    }
}

impl Logic for Intake {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, arrivals, prepare, untested, unused_paintings);
        self.arrivals.reset.next = self.reset.val();
        self.prepare.reset.next = self.reset.val();
        self.untested.reset.next = self.reset.val();
        self.unused_paintings.reset.next = self.reset.val();
        self.prepare.settings.next = self.multisample.val();
        Sink::<Fragments>::link(&mut self.fragments, &mut self.arrivals.inlet);

        self.prepare.inlet.valid.next = self.arrivals.outlet.valid.val()
            && (self.states.valid.val() || !self.arrivals.outlet.data.val().new_state);
        self.prepare.inlet.data.next.fragments = self.arrivals.outlet.data.val();
        self.prepare.inlet.data.next.state = self.states.data.val();
        self.arrivals.outlet.ready.next =
            self.prepare.inlet.valid.val() && self.prepare.inlet.ready.val();
        self.states.ready.next =
            self.arrivals.outlet.ready.val() && self.arrivals.outlet.data.val().new_state;

        self.group.next = self.prepare.outlet.data.val().group;
        self.entering.valid.next = self.prepare.outlet.valid.val()
            && self.untested.inlet.ready.val()
            && self.unused_paintings.inlet.ready.val();
        self.entering.data.next = self.prepare.outlet.data.val().entering;
        self.prepare.outlet.ready.next = self.entering.valid.val() && self.entering.ready.val();
        self.untested.inlet.valid.next = self.prepare.outlet.ready.val();
        self.untested.inlet.data.next = self.group.val();
        self.unused_paintings.inlet.valid.next =
            self.prepare.outlet.ready.val() && self.group.val().new_state;
        self.unused_paintings.inlet.data.next = self.prepare.outlet.data.val().painting;
        Source::<Group>::link(&mut self.groups, &mut self.untested.outlet);
        Source::<Painting>::link(&mut self.paintings, &mut self.unused_paintings.outlet);
    }
}

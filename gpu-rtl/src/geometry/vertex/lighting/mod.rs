//! The lighting unit: colours and point sizes from vectors in eye coordinates.
//!
//! ```text
//! tasks ─► measure ─► project ─► weigh ─► sums
//!          |v|, 2^x   u·v, log   x^n, 2^x
//! ```
//!
//! Nothing flows backwards, so no task waits for a result, and each part keeps what later tasks
//! need of earlier ones.

mod logarithm;
mod measure;
mod project;
mod sums;
mod tasks;
mod weigh;

use gpu_abi::Profile;

use self::measure::{Axis, Measured, measure};
use self::project::{Factors, Projection, project};
pub use self::sums::Shade;
use self::sums::Sums;
use self::tasks::{Job, Order, Sequencer, Task};
use self::weigh::{Channel, Finish, PointLimit, Shininess, Term, weigh};
use super::schedule::Switches;
use super::transform::Transformed;
use crate::abi::{GeometryControl, Rgba8, State};
use crate::geometry::state::{StateReader, StateRegister, StateWrite};
use crate::prelude::*;
use crate::relax::is_relaxed;

/// The clocks that `small` takes for a step, as it does for a row.
const RELAXED_STEP: usize = 4;

logic_block! {
    /// Lights vertices and sizes points, at three clocks a [`Task`] on ten narrow multipliers.
    pub struct Lighting {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub set: Signal<In, StateWrite>,
        pub switches: Signal<In, Switches>,
        pub vectors: Sink<Transformed>,
        /// Each vertex's own colour, which must be there before its first vector.
        pub colors: Sink<Rgba8>,
        pub outlet: Source<Shade>,
        shininess: StateRegister<Shininess> = StateRegister::new(State::Shininess),
        point_limits: [StateRegister<PointLimit>; 3] =
            [0, 1, 2].map(|index| StateRegister::indexed(State::PointLimit, index)),
        sequencer: Sequencer,
        /// This and `measured` cut the path along which a stall travels back.
        jobs: Skid<Job> = Skid::new(is_relaxed(profile)),
        coefficients: StateReader<Job, 6, 1> = StateReader::banks(State::LightAttenuation),
        measure: Datapath<Axis, Measured, Bit> = measure(profile),
        measured: Skid<Measured> = Skid::new(is_relaxed(profile)),
        directions: StateReader<Measured, 6, 1> = StateReader::banks(State::LightDirection),
        project: Datapath<Factors, Projection> = project(profile),
        /// A task leaves `project` in its last clock, and takes three more in `weigh`.
        projections: Fifo<Projection, 4>,
        palette: StateReader<Projection, 8, 1> = StateReader::banks(State::LightAmbient),
        weigh: Datapath<Channel, Term, Finish> = weigh(profile),
        sums: Sums,
        shades: Mailbox<Shade>,
        control: Signal<Local, GeometryControl>,
        weighed: Signal<Local, Order>,
    }
    pub fn new(profile: Profile);
}

impl Logic for Lighting {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self,
            clock,
            shininess,
            sequencer,
            coefficients,
            measure,
            directions,
            project
        );
        clock!(self, clock, projections, palette, weigh, sums, shades);
        clock!(self, clock, jobs, measured);
        for i in 0..3 {
            self.point_limits[i].clock.next = self.clock.val();
            self.point_limits[i].set.next = self.set.val();
        }
        self.shininess.set.next = self.set.val();
        self.coefficients.set.next = self.set.val();
        self.directions.set.next = self.set.val();
        self.palette.set.next = self.set.val();
        self.sequencer.reset.next = self.reset.val();
        self.jobs.reset.next = self.reset.val();
        self.coefficients.reset.next = self.reset.val();
        self.measure.reset.next = self.reset.val();
        self.measured.reset.next = self.reset.val();
        self.directions.reset.next = self.reset.val();
        self.project.reset.next = self.reset.val();
        self.projections.reset.next = self.reset.val();
        self.palette.reset.next = self.reset.val();
        self.weigh.reset.next = self.reset.val();
        self.sums.reset.next = self.reset.val();
        self.shades.reset.next = self.reset.val();

        self.control.next = self.switches.val().control;
        self.sequencer.switches.next = self.switches.val();
        self.measure.settings.next = self.control.val().normalize;
        self.weigh.settings.next.control = self.control.val();
        self.weigh.settings.next.shininess = self.shininess.value.val();
        self.weigh.settings.next.least_size = self.point_limits[0].value.val();
        self.weigh.settings.next.greatest_size = self.point_limits[1].value.val();
        self.weigh.settings.next.fade_threshold = self.point_limits[2].value.val();

        Sink::<Transformed>::link(&mut self.vectors, &mut self.sequencer.inlet);
        Source::<Job>::join(&mut self.sequencer.outlet, &mut self.jobs.inlet);
        Source::<Job>::join(&mut self.jobs.outlet, &mut self.coefficients.inlet);
        self.coefficients.first_word.next = self.jobs.outlet.data.val().first_word;
        self.coefficients.last_step.next = self.jobs.outlet.data.val().last_step;
        self.coefficients.outlet.ready.next = self.measure.inlet.ready.val();
        self.measure.inlet.valid.next = self.coefficients.outlet.valid.val();
        self.measure.inlet.data.next.job = self.coefficients.outlet.data.val();
        self.measure.inlet.data.next.number = self.coefficients.step.val();
        self.measure.inlet.data.next.coefficient = self.coefficients.words[0].val();

        Source::<Measured>::join(&mut self.measure.outlet, &mut self.measured.inlet);
        Source::<Measured>::join(&mut self.measured.outlet, &mut self.directions.inlet);
        self.directions.first_word.next = self.measured.outlet.data.val().word;
        self.directions.last_step.next = 0.into();
        self.directions.outlet.ready.next = self.project.inlet.ready.val();
        self.project.inlet.valid.next = self.directions.outlet.valid.val();
        self.project.inlet.data.next.measured = self.directions.outlet.data.val();
        self.project.inlet.data.next.word = self.directions.words[0].val();

        Source::<Projection>::join(&mut self.project.outlet, &mut self.projections.inlet);
        Source::<Projection>::join(&mut self.projections.outlet, &mut self.palette.inlet);
        self.palette.first_word.next = self.projections.outlet.data.val().first_word;
        self.palette.last_step.next = self.projections.outlet.data.val().last_step;
        self.palette.outlet.ready.next = self.weigh.inlet.ready.val();
        self.weigh.inlet.valid.next = self.palette.outlet.valid.val();
        self.weigh.inlet.data.next.projection = self.palette.outlet.data.val();
        self.weigh.inlet.data.next.step = self.palette.step.val();
        self.weigh.inlet.data.next.word = self.palette.words[0].val();
        self.weigh.inlet.data.next.own_color = self.colors.data.val();
        self.weighed.next = self.palette.outlet.data.val().order;
        self.colors.ready.next = self.palette.outlet.valid.val()
            && self.weigh.inlet.ready.val()
            && self.weighed.val().task == Task::Alpha;

        Source::<Term>::join(&mut self.weigh.outlet, &mut self.sums.inlet);
        Source::<Shade>::join(&mut self.sums.outlet, &mut self.shades.inlet);
        Source::<Shade>::link(&mut self.outlet, &mut self.shades.outlet);
    }
}

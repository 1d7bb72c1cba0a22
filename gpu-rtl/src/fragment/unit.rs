//! Connects the back half of the tile pass.

use gpu_abi::Profile;

use super::{
    Beat, BlendStage, DepthBeat, DepthStage, Dispatcher, DrawClient, Entering, Filler, Group,
    Intake, Kept, Painting, Plane, Planner, ShaderLink, Sweep, Tested, Writer,
};
use crate::abi::PassControl;
use crate::links::{
    FragmentTests, Fragments, Pass, Question, ReadClient, Shaded, TileJob, TileOrder, WriteClient,
};
use crate::prelude::*;

logic_block! {
    /// Draws a job's fragments into on-chip tiles, and stores the tiles.
    ///
    /// One sample a clock for each lane, and meanwhile one word a clock to memory. A change of
    /// state or of tile drains nothing, but an early test waits for the late ones before it.
    pub struct FragmentUnit {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        /// Steady from `start` until `idle`.
        pub job: Signal<In, TileJob>,
        /// High for one clock, no later than the job's first tile.
        pub start: Signal<In, Bit>,
        /// Low from the clock after `start` until the job's last write is acknowledged.
        pub idle: Signal<Out, Bit>,
        pub tiles: Sink<TileOrder>,
        /// They cover no pixel outside the target.
        pub fragments: Sink<Fragments>,
        pub states: Sink<FragmentTests>,
        /// One for every group of `fragments`.
        pub questions: Source<Question>,
        /// The answers that they expect. At least 256 may be outstanding.
        pub shaded: Sink<Shaded>,
        pub reads: ReadClient,
        pub writes: WriteClient,
        /// A group of fragments is offered and not taken, although a buffer is ready.
        pub fragment_stalled: Signal<Out, Bit>,
        /// No buffer is ready to draw in: the job waits for loading or write-out.
        pub write_out_stalled: Signal<Out, Bit>,
        planner: Planner,
        filler: Filler = Filler::new(profile),
        intake: Intake = Intake::new(profile),
        dispatcher: Dispatcher = Dispatcher::new(profile),
        depth_stage: DepthStage = DepthStage::new(profile.lanes()),
        shader_link: ShaderLink = ShaderLink::new(profile),
        blend_stage: BlendStage = BlendStage::new(profile.lanes()),
        writer: Writer,
        depths: Plane = Plane::new(profile, DepthStage::new(profile.lanes()).latency()),
        colors: Plane = Plane::new(profile, BlendStage::new(profile.lanes()).latency()),
        busy: DFF<Bit>,
        multisamples: Constant<Bit> = Constant::new(profile.multisamples()),
        asked: Signal<Local, Pass>,
        /// What the job asks for, without what the profile lacks.
        pass: Signal<Local, Pass>,
        control: Signal<Local, PassControl>,
    }

    pub fn new(profile: Profile);
}

impl Logic for FragmentUnit {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, busy);
        clock!(
            self,
            clock,
            planner,
            filler,
            intake,
            dispatcher,
            shader_link
        );
        clock!(
            self,
            clock,
            depth_stage,
            blend_stage,
            writer,
            depths,
            colors
        );
        self.planner.reset.next = self.reset.val();
        self.filler.reset.next = self.reset.val();
        self.intake.reset.next = self.reset.val();
        self.dispatcher.reset.next = self.reset.val();
        self.depth_stage.reset.next = self.reset.val();
        self.shader_link.reset.next = self.reset.val();
        self.blend_stage.reset.next = self.reset.val();
        self.writer.reset.next = self.reset.val();

        self.asked.next = self.job.val().pass;
        self.control.next = self.asked.val().control;
        if !self.multisamples.val() {
            self.control.next.multisample = false;
        }
        self.pass.next = self.asked.val();
        self.pass.next.control = self.control.val();
        self.intake.multisample.next = self.control.val().multisample;
        self.dispatcher.multisample.next = self.control.val().multisample;
        self.depth_stage.multisample.next = self.control.val().multisample;
        self.depths.multisample.next = self.control.val().multisample;
        self.colors.multisample.next = self.control.val().multisample;

        self.planner.job.next = self.job.val();
        self.planner.start.next = self.start.val();
        Sink::<TileOrder>::link(&mut self.tiles, &mut self.planner.tiles);

        self.filler.pass.next = self.pass.val();
        Source::<Sweep>::join(&mut self.planner.fills, &mut self.filler.sweeps);
        ReadClient::link(&mut self.reads, &mut self.filler.memory);
        self.filler.progress.next = self.writer.progress.val();
        self.depths.fill.next = self.filler.depths.val();
        self.colors.fill.next = self.filler.colors.val();

        self.intake.fragments.valid.next = self.fragments.valid.val();
        self.intake.fragments.data.next = self.fragments.data.val();
        self.fragments.ready.next = self.intake.fragments.ready.val();
        self.fragment_stalled.next = self.fragments.valid.val()
            && !self.intake.fragments.ready.val()
            && self.filler.filled.valid.val();
        Sink::<FragmentTests>::link(&mut self.states, &mut self.intake.states);
        Source::<Group>::join(&mut self.intake.groups, &mut self.dispatcher.groups);
        Source::<Bit>::join(&mut self.filler.filled, &mut self.dispatcher.filled);

        Source::<DepthBeat>::join(&mut self.dispatcher.beats, &mut self.depth_stage.beats);
        DrawClient::join(&mut self.depth_stage.plane, &mut self.depths.draw);

        Source::<Entering>::join(&mut self.intake.entering, &mut self.shader_link.entering);
        Source::<Tested>::join(&mut self.depth_stage.tested, &mut self.shader_link.tested);
        Source::<Question>::link(&mut self.questions, &mut self.shader_link.questions);
        Sink::<Shaded>::link(&mut self.shaded, &mut self.shader_link.shaded);
        Source::<Kept>::join(&mut self.shader_link.kept, &mut self.depth_stage.kept);

        self.blend_stage.control.next = self.control.val();
        Source::<Beat>::join(&mut self.shader_link.beats, &mut self.blend_stage.beats);
        Source::<Shaded>::join(&mut self.shader_link.colors, &mut self.blend_stage.colors);
        Source::<Painting>::join(&mut self.intake.paintings, &mut self.blend_stage.paintings);
        DrawClient::join(&mut self.blend_stage.plane, &mut self.colors.draw);

        self.writer.pass.next = self.pass.val();
        Source::<Sweep>::join(&mut self.planner.stores, &mut self.writer.sweeps);
        self.writer.tile_drawn.next = self.blend_stage.tile_drawn.val();
        self.depths.store.next = self.writer.read.val();
        self.colors.store.next = self.writer.read.val();
        self.depths.store_stalled.next = self.writer.stalled.val();
        self.colors.store_stalled.next = self.writer.stalled.val();
        self.writer.depths.next = self.depths.stored.val();
        self.writer.colors.next = self.colors.stored.val();
        WriteClient::link(&mut self.writes, &mut self.writer.memory);
        self.write_out_stalled.next = self.busy.q.val() && !self.filler.filled.valid.val();

        self.idle.next = !self.busy.q.val();
        self.busy.d.next = self.start.val() || !self.planner.idle.val() || !self.writer.idle.val();
        if self.reset.val() {
            self.busy.d.next = false;
        }
    }
}

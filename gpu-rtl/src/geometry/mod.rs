//! The geometry pass: from commands to tile lists.
//!
//! ```text
//! dispatch ─► indices, assemble, cache ─► clip ─► viewport ─► expand, cull, bin ─► memory
//!                 │             ▲
//!                 ▼             │
//!               fetch ─► transform, light
//! ```

mod bin;
mod clip;
mod control;
mod dispatch;
mod fetch;
mod float;
mod input;
mod items;
mod rows;
mod state;
mod vertex;
mod viewport;

use gpu_abi::Profile;

pub use self::bin::Binner;
pub use self::clip::Clipper;
pub use self::dispatch::CommandDispatcher;
pub use self::fetch::VertexFetch;
pub use self::input::PrimitiveInput;
pub use self::items::{
    ClipCorner, Draw, Figure, InputVertex, Slice, Vec4, WindowCorner, WindowVertex,
};
pub use self::state::StateWrite;
pub use self::vertex::VertexEngine;
pub use self::viewport::Viewport;
use crate::abi::Command;
use crate::links::{ReadClient, TileJob, WriteClient};
use crate::prelude::*;
use crate::relax::is_relaxed;

payload! {
    /// What happens in one clock, for the counters of the same names.
    pub struct GeometryEvents {
        vertices: Bit,
        triangles: Bit,
        visible_triangles: Bit,
        spills: Bit,
        stall_fetch: Bit,
        stall_vertex: Bit,
        stall_clip: Bit,
        stall_bin: Bit,
    }
}

logic_block! {
    /// Runs every command but fences, and offers each full or finished bin half as a job.
    pub struct Geometry {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub commands: Sink<Command>,
        pub index_memory: ReadClient,
        pub vertex_memory: ReadClient,
        pub bin_memory: WriteClient,
        /// Must be taken only once the job before it is finished.
        pub jobs: Source<TileJob>,
        pub events: Signal<Out, GeometryEvents>,
        /// Every command that it has taken is done.
        pub idle: Signal<Out, Bit>,
        dispatcher: CommandDispatcher,
        primitives: PrimitiveInput,
        fetch: VertexFetch = VertexFetch::new(profile),
        engine: VertexEngine = VertexEngine::new(profile),
        clipper: Clipper,
        viewport: Viewport = Viewport::new(profile),
        binner: Binner = Binner::new(profile),
        /// Where there are clocks to spare, a stall crosses no stage's border within the clock.
        transformed: Turnstile<Slice> = Turnstile::new(is_relaxed(profile)),
        assembled: Turnstile<ClipCorner> = Turnstile::new(is_relaxed(profile)),
        clipped: Turnstile<ClipCorner> = Turnstile::new(is_relaxed(profile)),
    }
    pub fn new(profile: Profile);
}

impl Logic for Geometry {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, dispatcher, primitives, fetch, engine, clipper, viewport, binner
        );
        clock!(self, clock, transformed, assembled, clipped);
        self.transformed.reset.next = self.reset.val();
        self.assembled.reset.next = self.reset.val();
        self.clipped.reset.next = self.reset.val();
        self.dispatcher.reset.next = self.reset.val();
        self.primitives.reset.next = self.reset.val();
        self.fetch.reset.next = self.reset.val();
        self.engine.reset.next = self.reset.val();
        self.clipper.reset.next = self.reset.val();
        self.viewport.reset.next = self.reset.val();
        self.binner.reset.next = self.reset.val();
        self.primitives.set.next = self.dispatcher.set.val();
        self.fetch.set.next = self.dispatcher.set.val();
        self.engine.set.next = self.dispatcher.set.val();
        self.clipper.set.next = self.dispatcher.set.val();
        self.viewport.set.next = self.dispatcher.set.val();
        self.binner.set.next = self.dispatcher.set.val();

        Sink::<Command>::link(&mut self.commands, &mut self.dispatcher.commands);
        self.primitives.new_draw.next = self.dispatcher.new_draw.val();
        Source::<Draw>::join(&mut self.dispatcher.draws, &mut self.primitives.draws);
        Source::<Bits<32>>::join(&mut self.primitives.misses, &mut self.fetch.indices);
        Source::<InputVertex>::join(&mut self.fetch.vertices, &mut self.engine.inlet);
        Source::<Slice>::join(&mut self.engine.outlet, &mut self.transformed.inlet);
        Source::<Slice>::join(&mut self.transformed.outlet, &mut self.primitives.vertices);
        Source::<ClipCorner>::join(&mut self.primitives.outlet, &mut self.assembled.inlet);
        Source::<ClipCorner>::join(&mut self.assembled.outlet, &mut self.clipper.inlet);
        Source::<ClipCorner>::join(&mut self.clipper.outlet, &mut self.clipped.inlet);
        Source::<ClipCorner>::join(&mut self.clipped.outlet, &mut self.viewport.inlet);
        Source::<WindowCorner>::join(&mut self.viewport.outlet, &mut self.binner.corners);
        Source::<ClipCorner>::join(
            &mut self.viewport.later_slices,
            &mut self.binner.later_slices,
        );
        Source::<Command>::join(&mut self.dispatcher.fills, &mut self.binner.fills);
        Source::<Bit>::join(&mut self.dispatcher.pass_ends, &mut self.binner.pass_ends);
        self.jobs.valid.next = self.binner.jobs.valid.val();
        self.jobs.data.next = self.binner.jobs.data.val();
        self.binner.jobs.ready.next = self.jobs.ready.val();

        ReadClient::link(&mut self.index_memory, &mut self.primitives.memory);
        ReadClient::link(&mut self.vertex_memory, &mut self.fetch.memory);
        WriteClient::link(&mut self.bin_memory, &mut self.binner.memory);

        self.dispatcher.drained.next = self.primitives.idle.val()
            && self.clipper.idle.val()
            && self.viewport.idle.val()
            && self.binner.drained.val();
        self.idle.next = self.dispatcher.idle.val() && self.binner.settled.val();

        self.events.next.vertices =
            self.primitives.misses.valid.val() && self.fetch.indices.ready.val();
        self.events.next.triangles = self.primitives.assembled.val();
        self.events.next.visible_triangles = self.binner.visible.val();
        self.events.next.spills =
            self.jobs.valid.val() && self.jobs.ready.val() && !self.jobs.data.val().last;
        self.events.next.stall_fetch =
            self.primitives.misses.valid.val() && !self.fetch.indices.ready.val();
        self.events.next.stall_vertex =
            self.fetch.vertices.valid.val() && !self.engine.inlet.ready.val();
        self.events.next.stall_clip =
            self.primitives.outlet.valid.val() && !self.clipper.inlet.ready.val();
        self.events.next.stall_bin = (self.viewport.outlet.valid.val()
            && !self.binner.corners.ready.val())
            || (self.viewport.later_slices.valid.val() && !self.binner.later_slices.ready.val());
    }
}

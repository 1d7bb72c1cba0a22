//! The whole core, on no bus in particular.

use gpu_abi::Profile;

use crate::abi::Command;
use crate::command::{CommandProcessor, TilePass};
use crate::fragment::FragmentUnit;
use crate::geometry::Geometry;
use crate::links::{
    Bounds, FragmentTests, Fragments, Lookup, Question, ReadClient, RegisterServer, Shaded,
    TileJob, TileOrder, Varyings, Word, WriteClient,
};
use crate::memory::{ReadArbiter, ReadGuard, WriteArbiter, WriteGuard};
use crate::prelude::*;
use crate::raster::Raster;
use crate::shader::Shader;

const READERS: usize = 8;
const WRITERS: usize = 2;

logic_block! {
    /// The 3D core.
    ///
    /// ```text
    ///                                                     ┌────────────────────┐
    ///                                                     │                    ▼
    /// registers ─► command ─► geometry ─► tile pass ─► raster ◄► shader ◄─► fragment
    ///                 ▲         ▲   │                     ▲        ▲         ▲   │
    /// reads ─► guard ─┴─────────┴───│─────────────────────┴────────┴─────────┘   │
    /// writes ◄─ guard ◄─────────────┴────────────────────────────────────────────┘
    /// ```
    pub struct Gpu {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub registers: RegisterServer,
        pub interrupt: Signal<Out, Bit>,
        pub reads: ReadClient,
        /// This clock's reply is the bus's error.
        pub read_failed: Signal<In, Bit>,
        pub writes: WriteClient,
        /// This clock's acknowledgement is the bus's error.
        pub write_failed: Signal<In, Bit>,
        /// The memory that the host allows, for others who read on the core's behalf.
        pub bounds: Signal<Out, Bounds>,
        command: CommandProcessor = CommandProcessor::new(profile),
        // The large parts are boxed, or building a core would overflow a thread's stack.
        geometry: Box<Geometry> = Box::new(Geometry::new(profile)),
        tile_pass: TilePass,
        raster: Box<Raster> = Box::new(Raster::new(profile)),
        shader: Box<Shader> = Box::new(Shader::new(profile)),
        fragment: Box<FragmentUnit> = Box::new(FragmentUnit::new(profile)),
        readers: ReadArbiter = ReadArbiter::new(READERS),
        writers: WriteArbiter = WriteArbiter::new(WRITERS),
        read_guard: ReadGuard,
        write_guard: WriteGuard,
    }

    /// A core of this profile.
    pub fn new(profile: Profile);
}

impl Logic for Gpu {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, command, geometry, tile_pass, raster, fragment);
        clock!(
            self,
            clock,
            shader,
            readers,
            writers,
            read_guard,
            write_guard
        );
        self.command.reset.next = self.reset.val();
        self.read_guard.reset.next = self.reset.val();
        self.write_guard.reset.next = self.reset.val();
        self.geometry.reset.next = self.command.halt.val();
        self.tile_pass.reset.next = self.command.halt.val();
        self.raster.reset.next = self.command.halt.val();
        self.shader.reset.next = self.command.halt.val();
        self.fragment.reset.next = self.command.halt.val();
        self.readers.reset.next = self.command.halt.val();
        self.writers.reset.next = self.command.halt.val();

        // The host
        RegisterServer::link(&mut self.registers, &mut self.command.host);
        self.interrupt.next = self.command.interrupt.val();

        // The geometry pass
        Source::<Command>::join(&mut self.command.commands, &mut self.geometry.commands);
        Source::<TileJob>::join(&mut self.geometry.jobs, &mut self.tile_pass.jobs);

        // The tile pass
        self.raster.job.next = self.tile_pass.job.val();
        self.raster.start.next = self.tile_pass.start.val();
        self.shader.start.next = self.tile_pass.start.val();
        self.fragment.job.next = self.tile_pass.job.val();
        self.fragment.start.next = self.tile_pass.start.val();
        self.tile_pass.stages_idle.next = self.raster.idle.val() && self.fragment.idle.val();
        Source::<TileOrder>::join(&mut self.raster.tiles, &mut self.fragment.tiles);
        Source::<FragmentTests>::join(&mut self.raster.states, &mut self.fragment.states);
        Source::<Fragments>::join(&mut self.raster.fragments, &mut self.fragment.fragments);
        Source::<Word>::join(&mut self.raster.shading, &mut self.shader.states);
        Source::<Varyings>::join(&mut self.raster.varyings, &mut self.shader.varyings);
        Source::<Lookup>::join(&mut self.raster.lookups, &mut self.shader.lookups);
        Source::<Bit>::join(&mut self.shader.visible, &mut self.raster.visible);
        Source::<Question>::join(&mut self.fragment.questions, &mut self.shader.questions);
        Source::<Shaded>::join(&mut self.shader.shaded, &mut self.fragment.shaded);

        // Fences
        self.command.geometry_idle.next = self.geometry.idle.val();
        self.command.tiles_idle.next = self.tile_pass.idle.val();
        self.tile_pass.hold.next = self.command.hold_jobs.val();

        // Memory
        ReadClient::join(&mut self.command.memory, &mut self.readers.clients[0]);
        ReadClient::join(
            &mut self.geometry.index_memory,
            &mut self.readers.clients[1],
        );
        ReadClient::join(
            &mut self.geometry.vertex_memory,
            &mut self.readers.clients[2],
        );
        ReadClient::join(&mut self.raster.list_memory, &mut self.readers.clients[3]);
        ReadClient::join(&mut self.raster.record_memory, &mut self.readers.clients[4]);
        ReadClient::join(&mut self.raster.state_memory, &mut self.readers.clients[5]);
        ReadClient::join(&mut self.fragment.reads, &mut self.readers.clients[6]);
        ReadClient::join(&mut self.shader.memory, &mut self.readers.clients[7]);
        ReadClient::join(&mut self.readers.memory, &mut self.read_guard.core);
        ReadClient::link(&mut self.reads, &mut self.read_guard.memory);
        WriteClient::join(&mut self.geometry.bin_memory, &mut self.writers.clients[0]);
        WriteClient::join(&mut self.fragment.writes, &mut self.writers.clients[1]);
        WriteClient::join(&mut self.writers.memory, &mut self.write_guard.core);
        WriteClient::link(&mut self.writes, &mut self.write_guard.memory);

        // Faults
        self.bounds.next = self.command.bounds.val();
        self.read_guard.bounds.next = self.command.bounds.val();
        self.read_guard.stop.next = self.command.halt.val();
        self.read_guard.failed.next = self.read_failed.val();
        self.write_guard.bounds.next = self.command.bounds.val();
        self.write_guard.stop.next = self.command.halt.val();
        self.write_guard.failed.next = self.write_failed.val();
        self.command.read_fault.next = self.read_guard.fault.val();
        self.command.write_fault.next = self.write_guard.fault.val();
        self.command.bin_fault.next = self.raster.fault.val();
        self.command.bus_idle.next = self.read_guard.idle.val() && self.write_guard.idle.val();

        // Counters
        self.command.events.next.busy_clocks = self.command.busy.val();
        self.command.events.next.words_read = self.readers.moving.val();
        self.command.events.next.words_written = self.writers.moving.val();
        self.command.events.next.vertices = self.geometry.events.val().vertices;
        self.command.events.next.triangles = self.geometry.events.val().triangles;
        self.command.events.next.visible_triangles = self.geometry.events.val().visible_triangles;
        self.command.events.next.fragments = self.raster.covered.val();
        self.command.events.next.spills = self.geometry.events.val().spills;
        self.command.events.next.stall_fetch = self.geometry.events.val().stall_fetch;
        self.command.events.next.stall_vertex = self.geometry.events.val().stall_vertex;
        self.command.events.next.stall_clip = self.geometry.events.val().stall_clip;
        self.command.events.next.stall_bin = self.geometry.events.val().stall_bin;
        self.command.events.next.stall_setup = self.raster.setup_stalled.val();
        self.command.events.next.stall_walk = self.raster.walk_stalled.val();
        self.command.events.next.stall_texture = self.shader.stalled.val();
        self.command.events.next.stall_fragment = self.fragment.fragment_stalled.val();
        self.command.events.next.stall_write_out = self.fragment.write_out_stalled.val();
        self.command.events.next.stall_memory =
            self.readers.stalled.val() || self.writers.stalled.val();
    }
}

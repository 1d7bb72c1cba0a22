//! The rasteriser on one memory port, so that its readers share eight bursts in flight.

use gpu_abi::Profile;
use gpu_rtl::abi::FaultCause;
use gpu_rtl::links::{
    FragmentTests, Fragments, Lookup, ReadClient, TileJob, TileOrder, Varyings, Word,
};
use gpu_rtl::memory::ReadArbiter;
use gpu_rtl::prelude::*;
use gpu_rtl::raster::Raster;

payload! {
    pub struct Events {
        covered: Bits<3>,
        setup_stalled: Bit,
        walk_stalled: Bit,
    }
}

logic_block! {
    pub struct Rig {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub job: Signal<In, TileJob>,
        pub start: Signal<In, Bit>,
        pub idle: Signal<Out, Bit>,
        pub events: Signal<Out, Events>,
        pub fault: Signal<Out, FaultCause>,
        pub memory: ReadClient,
        pub tiles: Source<TileOrder>,
        pub states: Source<FragmentTests>,
        pub shading: Source<Word>,
        pub fragments: Source<Fragments>,
        pub varyings: Source<Varyings>,
        pub visible: Sink<Bit>,
        pub lookups: Source<Lookup>,
        raster: Box<Raster> = Box::new(Raster::new(profile)),
        readers: ReadArbiter = ReadArbiter::new(3),
    }

    pub fn new(profile: Profile);
}

impl Logic for Rig {
    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, raster, readers);
        self.raster.reset.next = self.reset.val();
        self.readers.reset.next = self.reset.val();
        self.raster.job.next = self.job.val();
        self.raster.start.next = self.start.val();
        self.idle.next = self.raster.idle.val();
        self.fault.next = self.raster.fault.val().cause;
        self.events.next.covered = self.raster.covered.val();
        self.events.next.setup_stalled = self.raster.setup_stalled.val();
        self.events.next.walk_stalled = self.raster.walk_stalled.val();
        ReadClient::join(&mut self.raster.list_memory, &mut self.readers.clients[0]);
        ReadClient::join(&mut self.raster.record_memory, &mut self.readers.clients[1]);
        ReadClient::join(&mut self.raster.state_memory, &mut self.readers.clients[2]);
        ReadClient::link(&mut self.memory, &mut self.readers.memory);
        Source::<TileOrder>::link(&mut self.tiles, &mut self.raster.tiles);
        Source::<FragmentTests>::link(&mut self.states, &mut self.raster.states);
        Source::<Fragments>::link(&mut self.fragments, &mut self.raster.fragments);
        Source::<Word>::link(&mut self.shading, &mut self.raster.shading);
        Source::<Varyings>::link(&mut self.varyings, &mut self.raster.varyings);
        Sink::<Bit>::link(&mut self.visible, &mut self.raster.visible);
        Source::<Lookup>::link(&mut self.lookups, &mut self.raster.lookups);
    }
}

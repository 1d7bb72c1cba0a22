//! The front half of the tile pass: from the bins in memory to fragments, and all that the shader
//! needs for them.
//!
//! ```text
//! tile table ─► lists ─► records ─► setup ─► walker ─┬─► interpolator ─► fragments, varyings
//!                 │         │        ▲ │             └─► mapper ─► lookups
//!                 ▼         ▼        │ └─ planes, for both   ▲
//!               tiles    fragment state ─► states, shading  visible
//! ```

mod fetch;
mod formats;
mod lanes;
mod map;
mod setup;
mod shade;
mod shifts;
mod walk;

use gpu_abi::Profile;

use self::fetch::{ListReader, RecordReader, StateReader};
pub use self::formats::*;
pub use self::map::Mapper;
pub use self::setup::Setup;
pub use self::shade::Interpolator;
pub use self::walk::Walker;
use crate::abi::RasterWord;
use crate::links::{
    Fault, FragmentTests, Fragments, Lookup, ReadClient, TileJob, TileOrder, Varyings, Word,
};
use crate::prelude::*;

logic_block! {
    /// Turns a job's bins into fragments, tile by tile.
    ///
    /// Ten clocks a plain triangle, or one group of pixels a clock for each texture, whichever is
    /// slower. The readers run far ahead, across tiles and changes of state, so neither drains
    /// anything. A group's lookups wait to hear that it is visible, and may outlast `idle`.
    pub struct Raster {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        /// Must hold from `start` until `idle`.
        pub job: Signal<In, TileJob>,
        pub start: Signal<In, Bit>,
        /// Every tile has been announced and has ended. Falls on the clock after `start`.
        pub idle: Signal<Out, Bit>,
        pub list_memory: ReadClient,
        pub record_memory: ReadClient,
        pub state_memory: ReadClient,
        pub tiles: Source<TileOrder>,
        pub states: Source<FragmentTests>,
        pub fragments: Source<Fragments>,
        /// Words 6 to 12 of each block of fragment state.
        pub shading: Source<Word>,
        pub varyings: Source<Varyings>,
        /// For each textured group that covers something, whether its lookups are wanted.
        pub visible: Sink<Bit>,
        pub lookups: Source<Lookup>,
        /// Setup is offered a word of a record and does not take it.
        pub setup_stalled: Signal<Out, Bit>,
        /// The walker is offered a triangle and does not take it.
        pub walk_stalled: Signal<Out, Bit>,
        /// The covered pixels that leave on this clock.
        pub covered: Signal<Out, Bits<3>>,
        pub fault: Signal<Out, Fault>,
        lists: ListReader = ListReader::new(profile),
        records: RecordReader = RecordReader::new(profile),
        state_reader: StateReader = StateReader::new(profile),
        setup: Box<Setup> = Box::new(Setup::new(profile)),
        walker: Walker = Walker::new(profile),
        interpolator: Interpolator = Interpolator::new(profile),
        mapper: Box<Mapper> = Box::new(Mapper::new(profile)),
        /// Tiles with a list that have been announced and have not ended. The queues hold far fewer
        /// than 256.
        open_tiles: DFF<Bits<8>>,
    }

    /// A rasteriser of this profile.
    pub fn new(profile: Profile);
}

impl Logic for Raster {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, open_tiles);
        clock!(self, clock, lists, records, state_reader);
        clock!(self, clock, setup, walker, interpolator, mapper);
        self.lists.reset.next = self.reset.val();
        self.records.reset.next = self.reset.val();
        self.state_reader.reset.next = self.reset.val();
        self.setup.reset.next = self.reset.val();
        self.walker.reset.next = self.reset.val();
        self.interpolator.reset.next = self.reset.val();
        self.mapper.reset.next = self.reset.val();

        self.lists.job.next = self.job.val();
        self.lists.start.next = self.start.val();
        self.records.start.next = self.start.val();
        ReadClient::link(&mut self.list_memory, &mut self.lists.memory);
        ReadClient::link(&mut self.record_memory, &mut self.records.memory);
        ReadClient::link(&mut self.state_memory, &mut self.state_reader.memory);

        Source::<Listed>::join(&mut self.lists.references, &mut self.records.references);
        Source::<Bits<25>>::join(&mut self.records.state_lines, &mut self.state_reader.lines);
        Source::<Piece>::join(&mut self.records.pieces, &mut self.setup.pieces);
        Source::<RasterWord>::join(
            &mut self.state_reader.for_edges,
            &mut self.setup.edge_states,
        );
        Source::<PlaneState>::join(
            &mut self.state_reader.for_planes,
            &mut self.setup.plane_states,
        );
        Source::<Outline>::join(&mut self.setup.outlines, &mut self.walker.outlines);
        Source::<Solved>::join(&mut self.setup.planes, &mut self.interpolator.planes);
        Source::<Paint>::join(&mut self.setup.paints, &mut self.interpolator.paints);
        Source::<SampleOffsets>::join(&mut self.setup.offsets, &mut self.interpolator.offsets);
        Source::<Solved>::join(&mut self.setup.texture_planes, &mut self.mapper.planes);
        Source::<Step>::join(&mut self.walker.steps, &mut self.interpolator.steps);
        Source::<Portion>::join(&mut self.walker.portions, &mut self.mapper.portions);
        Sink::<Bit>::link(&mut self.visible, &mut self.mapper.visible);

        Source::<TileOrder>::link(&mut self.tiles, &mut self.lists.tiles);
        Source::<FragmentTests>::link(&mut self.states, &mut self.state_reader.tests);
        Source::<Word>::link(&mut self.shading, &mut self.state_reader.shading);
        Source::<Fragments>::link(&mut self.fragments, &mut self.interpolator.fragments);
        Source::<Varyings>::link(&mut self.varyings, &mut self.interpolator.varyings);
        Source::<Lookup>::link(&mut self.lookups, &mut self.mapper.lookups);

        self.setup_stalled.next = self.setup.stalled.val();
        self.walk_stalled.next =
            self.setup.outlines.valid.val() && !self.walker.outlines.ready.val();
        self.fault.next = self.lists.fault.val();
        self.covered.next = self.interpolator.covered.val();

        if self.lists.tile_opens.val() && !self.interpolator.tile_ends.val() {
            self.open_tiles.d.next = self.open_tiles.q.val() + 1;
        }
        if self.interpolator.tile_ends.val() && !self.lists.tile_opens.val() {
            self.open_tiles.d.next = self.open_tiles.q.val() - 1;
        }
        if self.reset.val() {
            self.open_tiles.d.next = 0.into();
        }
        self.idle.next = self.lists.announced.val() && !self.open_tiles.q.val().any();
    }
}

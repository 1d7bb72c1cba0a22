//! Culling and binning: from primitives in the window to tile lists in memory.

mod cull;
mod expand;
mod halves;
mod intake;
mod lists;
mod pass;
mod records;
mod store;
mod tails;
mod tiles;
mod writes;

use gpu_abi::Profile;

use self::cull::{BinCorner, Bounded, CullSettings, Facing, cull};
use self::expand::{Expander, Pin};
use self::intake::BinIntake;
use self::lists::ListWriter;
use self::pass::PassState;
use self::records::RecordReader;
use self::store::CornerStore;
use self::tiles::{Placement, TileChooser};
use self::writes::BinWrites;
use super::control::ControlState;
use super::items::{ClipCorner, WindowCorner};
use super::state::{StateRegister, StateWrite};
use crate::abi::{Command, GeometryControl, PixelRange, State};
use crate::links::{TileJob, WriteBeat, WriteClient};
use crate::prelude::*;

logic_block! {
    /// Culls triangles, three clocks each, and lists the rest in their tiles, in about nine and
    /// six for each layer. `small` takes 18 to cull, and writes at half the rate. Lines and points
    /// become triangles first.
    ///
    /// Only x and y go through the tests. The rest of each vertex waits in a store beside them.
    pub struct Binner {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub set: Signal<In, StateWrite>,
        pub corners: Sink<WindowCorner>,
        /// The slices after each corner's first. They must come before the corner does.
        pub later_slices: Sink<ClipCorner>,
        pub fills: Sink<Command>,
        /// High to end a pass, low to begin one. Only while `drained`.
        pub pass_ends: Sink<Bit>,
        pub jobs: Source<TileJob>,
        pub memory: WriteClient,
        /// High for a clock for each triangle that is not culled.
        pub visible: Signal<Out, Bit>,
        /// It needs its state no longer.
        pub drained: Signal<Out, Bit>,
        /// Its writes are all in memory.
        pub settled: Signal<Out, Bit>,
        multisamples: Constant<Bit> = Constant::new(profile.multisamples()),
        control: ControlState,
        columns: StateRegister<PixelRange> = StateRegister::indexed(State::Scissor, 0),
        rows: StateRegister<PixelRange> = StateRegister::indexed(State::Scissor, 1),
        pass: PassState,
        intake: BinIntake,
        expander: Expander = Expander::new(profile),
        store: CornerStore,
        records: RecordReader,
        cull: Datapath<BinCorner, Bounded, CullSettings> = cull(profile),
        tiles: TileChooser = TileChooser::new(profile),
        queue: Fifo<Placement, 4>,
        placements: Register<Placement>,
        lists: ListWriter,
        writes: BinWrites = BinWrites::new(profile),
        /// The control word, without what the profile lacks.
        allowed: Signal<Local, GeometryControl>,
        facing: Signal<Local, Facing>,
        placed_facing: Signal<Local, Facing>,
    }
    pub fn new(profile: Profile);
}

impl Logic for Binner {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(
            self, clock, control, columns, rows, pass, intake, expander, store, records, cull,
            tiles, queue, placements, lists, writes
        );
        self.control.set.next = self.set.val();
        self.columns.set.next = self.set.val();
        self.rows.set.next = self.set.val();
        self.pass.set.next = self.set.val();
        self.expander.set.next = self.set.val();
        self.records.set.next = self.set.val();
        self.lists.set.next = self.set.val();
        self.intake.reset.next = self.reset.val();
        self.expander.reset.next = self.reset.val();
        self.store.reset.next = self.reset.val();
        self.cull.reset.next = self.reset.val();
        self.tiles.reset.next = self.reset.val();
        self.queue.reset.next = self.reset.val();
        self.placements.reset.next = self.reset.val();
        self.lists.reset.next = self.reset.val();
        self.writes.reset.next = self.reset.val();
        self.allowed.next = self.control.value.val();
        self.allowed.next.multisample =
            self.control.value.val().multisample && self.multisamples.val();
        self.expander.control.next = self.allowed.val();
        self.store.last_part.next = self.control.last_part.val();
        self.records.control.next = self.allowed.val();
        self.records.layers.next = self.control.layers.val();
        self.tiles.multisample.next = self.allowed.val().multisample;
        self.cull.settings.next.control = self.allowed.val();
        self.cull.settings.next.columns = self.columns.value.val();
        self.cull.settings.next.rows = self.rows.value.val();
        self.tiles.size.next = self.pass.pass.val().size;
        self.lists.pass.next = self.pass.pass.val();

        Sink::<WindowCorner>::link(&mut self.corners, &mut self.intake.corners);
        Sink::<Command>::link(&mut self.fills, &mut self.intake.fills);
        Sink::<ClipCorner>::link(&mut self.later_slices, &mut self.store.later_slices);
        self.intake.store_has_room.next = self.store.has_room_for_vertex.val();
        self.store.write_vertex.next = self.intake.store.val();
        self.store.vertex.next = self.intake.stored.val();

        Source::<Pin>::join(&mut self.intake.pins, &mut self.expander.inlet);
        self.expander.outlet.ready.next =
            self.store.has_room_for_place.val() && self.cull.inlet.ready.val();
        self.cull.inlet.valid.next =
            self.expander.outlet.valid.val() && self.store.has_room_for_place.val();
        self.cull.inlet.data.next = self.expander.outlet.data.val();
        self.store.write_place.next = self.cull.inlet.valid.val() && self.cull.inlet.ready.val();
        self.store.place.next = self.expander.outlet.data.val();

        Source::<Bounded>::join(&mut self.cull.outlet, &mut self.tiles.inlet);
        Source::<Placement>::join(&mut self.tiles.outlet, &mut self.queue.inlet);
        Source::<Placement>::join(&mut self.queue.outlet, &mut self.placements.inlet);
        Source::<Placement>::join(&mut self.placements.outlet, &mut self.lists.placements);

        self.placed_facing.next = self.placements.outlet.data.val().facing;
        self.records.facing.next = self.placed_facing.val();
        self.records.rewind.next = self.lists.rewind.val();
        self.records.advance.next = self.writes.inlet.ready.val();
        self.store.corner.next = self.records.corner.val();
        self.store.turns.next = self.records.turns.val();
        self.store.third_slice.next = self.records.third_slice.val();
        self.records.stored.next = self.store.stored.val();
        self.lists.record_word.next = self.records.word.val();
        self.lists.last_record_word.next = self.records.last_word.val();
        self.store.fill.next = self.placed_facing.val().fill;
        self.store.retire.next =
            self.lists.placements.ready.val() && self.placements.outlet.data.val().last;

        Sink::<Bit>::link(&mut self.pass_ends, &mut self.lists.pass_ends);
        Source::<WriteBeat>::join(&mut self.lists.beats, &mut self.writes.inlet);
        WriteClient::link(&mut self.memory, &mut self.writes.memory);
        self.lists.settled.next = self.writes.settled.val();
        Source::<TileJob>::link(&mut self.jobs, &mut self.lists.jobs);

        self.facing.next = self.cull.outlet.data.val().facing;
        self.visible.next = self.cull.outlet.valid.val()
            && self.tiles.inlet.ready.val()
            && self.cull.outlet.data.val().visible
            && !self.facing.val().fill;
        self.drained.next = self.store.empty.val() && self.lists.idle.val();
        self.settled.next = self.writes.settled.val();
    }
}

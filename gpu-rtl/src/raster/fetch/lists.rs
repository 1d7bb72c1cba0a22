//! Follows the tiles' lists.

use gpu_abi::Profile;

use super::chunks::{Chunk, ChunkReader, Contents};
use super::table::{Entry, TableReader};
use crate::abi::FaultCause;
use crate::links::{Burst, Fault, ReadClient, TileJob, TileOrder};
use crate::memory::ReadArbiter;
use crate::prelude::*;
use crate::raster::{Listed, Tile};

logic_block! {
    /// Announces a job's tiles and offers the references of their lists, in order.
    ///
    /// An empty tile takes a clock. A list's first chunk is asked for as soon as the list before it
    /// has asked for its last, so only a link inside a long list waits for memory, and the records
    /// that are queued by then hide that.
    pub struct ListReader {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub job: Signal<In, TileJob>,
        pub start: Signal<In, Bit>,
        pub memory: ReadClient,
        pub tiles: Source<TileOrder>,
        pub references: Source<Listed>,
        /// A list begins to be read.
        pub tile_opens: Signal<Out, Bit>,
        /// Every tile's order has been taken.
        pub announced: Signal<Out, Bit>,
        /// The binner's links all lead upwards. One that does not might close a circle.
        pub fault: Signal<Out, Fault>,
        port: ReadArbiter = ReadArbiter::new(2),
        /// Keeps this arbiter out of the next one's timing.
        bursts: Mailbox<Burst>,
        tile_table: TableReader = TableReader::new(profile),
        orders: Fifo<TileOrder, 5>,
        requests: Register<Chunk>,
        chunks: ChunkReader = ChunkReader::new(profile),
        /// The list that is being followed, with its head moved on to the next chunk to ask for.
        list: DFF<Entry>,
        following: DFF<Bit>,
        awaiting_link: DFF<Bit>,
        linked_back: DFF<Bit>,
        order: Signal<Local, TileOrder>,
        tile: Signal<Local, Tile>,
        contents: Signal<Local, Contents>,
    }

    pub fn new(profile: Profile);
}

impl Logic for ListReader {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, list, following, awaiting_link, linked_back);
        clock!(
            self, clock, port, bursts, tile_table, orders, requests, chunks
        );
        self.port.reset.next = self.reset.val();
        self.bursts.reset.next = self.reset.val();
        self.tile_table.reset.next = self.reset.val();
        self.orders.reset.next = self.reset.val();
        self.requests.reset.next = self.reset.val();
        self.chunks.reset.next = self.reset.val();
        self.tile_table.job.next = self.job.val();
        self.tile_table.start.next = self.start.val();
        ReadClient::join(&mut self.tile_table.memory, &mut self.port.clients[0]);
        ReadClient::join(&mut self.chunks.memory, &mut self.port.clients[1]);
        self.bursts.inlet.valid.next = self.port.memory.request.valid.val();
        self.bursts.inlet.data.next = self.port.memory.request.data.val();
        self.port.memory.request.ready.next = self.bursts.inlet.ready.val();
        self.memory.request.valid.next = self.bursts.outlet.valid.val();
        self.memory.request.data.next = self.bursts.outlet.data.val();
        self.bursts.outlet.ready.next = self.memory.request.ready.val();
        self.port.memory.reply_valid.next = self.memory.reply_valid.val();
        self.port.memory.reply_data.next = self.memory.reply_data.val();
        Source::<Chunk>::join(&mut self.requests.outlet, &mut self.chunks.chunks);
        Source::<Listed>::link(&mut self.references, &mut self.chunks.references);

        self.order.next.x = self.tile_table.entries.data.val().x;
        self.order.next.y = self.tile_table.entries.data.val().y;
        self.order.next.empty = self.tile_table.entries.data.val().empty;
        self.order.next.last = self.tile_table.entries.data.val().last;
        self.tile_table.entries.ready.next =
            !self.following.q.val() && self.orders.inlet.ready.val();
        self.orders.inlet.valid.next =
            !self.following.q.val() && self.tile_table.entries.valid.val();
        self.orders.inlet.data.next = self.order.val();
        self.tile_opens.next = self.orders.inlet.valid.val()
            && self.orders.inlet.ready.val()
            && !self.order.val().empty;
        self.tiles.valid.next = self.orders.outlet.valid.val();
        self.tiles.data.next = self.orders.outlet.data.val();
        self.orders.outlet.ready.next = self.tiles.ready.val();
        self.announced.next = !self.tile_table.busy.val() && !self.orders.outlet.valid.val();
        if !self.following.q.val() {
            self.list.d.next = self.tile_table.entries.data.val();
            self.following.d.next = self.tile_opens.val();
        }

        self.tile.next.x = self.list.q.val().x;
        self.tile.next.y = self.list.q.val().y;
        self.contents.next.tile = self.tile.val();
        self.contents.next.ends_list = self.list.q.val().head_line == self.list.q.val().tail_line;
        // A chunk that is not the last is read to its final slot, which holds the link.
        self.contents.next.last_slot = 31.into();
        if self.list.q.val().head_line == self.list.q.val().tail_line {
            self.contents.next.last_slot = self.list.q.val().tail_slots - 1;
        }
        self.requests.inlet.valid.next = self.following.q.val() && !self.awaiting_link.q.val();
        self.requests.inlet.data.next.line = self.list.q.val().head_line;
        self.requests.inlet.data.next.contents = self.contents.val();
        if self.requests.inlet.valid.val() && self.requests.inlet.ready.val() {
            self.following.d.next = !self.contents.val().ends_list;
            self.awaiting_link.d.next = !self.contents.val().ends_list;
        }
        self.linked_back.d.next = false;
        if self.chunks.link_valid.val() {
            self.list.d.next.head_line = self.chunks.link_line.val();
            self.awaiting_link.d.next = false;
            self.linked_back.d.next = self.chunks.link_line.val() <= self.list.q.val().head_line;
        }
        self.fault.next.cause = FaultCause::None;
        self.fault.next.word = bit_cast::<29, 25>(self.list.q.val().head_line) << 4;
        if self.linked_back.q.val() {
            self.fault.next.cause = FaultCause::BadBins;
        }
        if self.reset.val() {
            self.following.d.next = false;
            self.awaiting_link.d.next = false;
            self.linked_back.d.next = false;
        }
    }
}

//! Reads the tile table.

use gpu_abi::Profile;

use crate::abi::{TargetSize, TileList};
use crate::links::{Pass, ReadClient, Reader, TileJob};
use crate::prelude::*;
use crate::relax::lookahead;

payload! {
    /// A tile and its entry in the table.
    pub struct Entry {
        x: Bits<6>,
        y: Bits<6>,
        empty: Bit,
        /// It is the job's final tile.
        last: Bit,
        head_line: Bits<25>,
        tail_line: Bits<25>,
        /// The slots of the last chunk that are in use.
        tail_slots: Bits<5>,
    }
}

/// Counts through a target's tiles, row by row.
#[derive(Default, LogicBlock)]
struct TileScan {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub size: Signal<In, TargetSize>,
    pub start: Signal<In, Bit>,
    pub advance: Signal<In, Bit>,
    pub busy: Signal<Out, Bit>,
    pub x: Signal<Out, Bits<6>>,
    pub y: Signal<Out, Bits<6>>,
    pub last: Signal<Out, Bit>,
    scanning: DFF<Bit>,
    column: DFF<Bits<6>>,
    row: DFF<Bits<6>>,
    width: Signal<Local, Bits<11>>,
    height: Signal<Local, Bits<11>>,
    ends_row: Signal<Local, Bit>,
}

impl Logic for TileScan {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, scanning, column, row);
        self.width.next = self.size.val().last_column;
        self.height.next = self.size.val().last_row;
        self.ends_row.next = self.column.q.val() == self.width.val().get_bits::<6>(5);
        self.busy.next = self.scanning.q.val();
        self.x.next = self.column.q.val();
        self.y.next = self.row.q.val();
        self.last.next =
            self.ends_row.val() && self.row.q.val() == self.height.val().get_bits::<6>(5);
        if self.advance.val() {
            self.scanning.d.next = !self.last.val();
            self.column.d.next = self.column.q.val() + 1;
            if self.ends_row.val() {
                self.column.d.next = 0.into();
                self.row.d.next = self.row.q.val() + 1;
            }
        }
        if self.start.val() {
            self.scanning.d.next = true;
            self.column.d.next = 0.into();
            self.row.d.next = 0.into();
        }
        if self.reset.val() {
            self.scanning.d.next = false;
        }
    }
}

logic_block! {
    /// Offers every tile's entry in turn, one a clock.
    ///
    /// One scan of the tiles runs ahead and asks for the table a line at a time, which spares a
    /// multiplier for their number. A second scan names the entries as they come.
    pub struct TableReader {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub job: Signal<In, TileJob>,
        pub start: Signal<In, Bit>,
        /// Some of the job's entries have not been taken.
        pub busy: Signal<Out, Bit>,
        pub memory: ReadClient,
        pub entries: Source<Entry>,
        asking: TileScan,
        naming: TileScan,
        reader: Reader<6> = Reader::at_most(lookahead(profile)),
        /// Block RAM is too slow to steer a handshake.
        named: Register<Entry>,
        line: DFF<Bits<25>>,
        word: DFF<Bits<4>>,
        pass: Signal<Local, Pass>,
        list: Signal<Local, TileList>,
        head: Signal<Local, Bits<32>>,
        tail: Signal<Local, Bits<32>>,
        ends_burst: Signal<Local, Bit>,
    }

    pub fn new(profile: Profile);
}

impl Logic for TableReader {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, line, word);
        clock!(self, clock, asking, naming, reader, named);
        self.named.reset.next = self.reset.val();
        self.asking.reset.next = self.reset.val();
        self.naming.reset.next = self.reset.val();
        self.reader.reset.next = self.reset.val();
        self.pass.next = self.job.val().pass;
        self.asking.size.next = self.pass.val().size;
        self.naming.size.next = self.pass.val().size;
        self.asking.start.next = self.start.val();
        self.naming.start.next = self.start.val();
        self.busy.next = self.naming.busy.val() || self.named.outlet.valid.val();
        ReadClient::link(&mut self.memory, &mut self.reader.memory);

        self.ends_burst.next = self.word.q.val().all() || self.asking.last.val();
        self.reader.bursts.valid.next = self.asking.busy.val() && self.ends_burst.val();
        self.reader.bursts.data.next.address = bit_cast::<32, 25>(self.line.q.val()) << 7;
        self.reader.bursts.data.next.last_word = self.word.q.val();
        self.asking.advance.next =
            self.reader.bursts.ready.val() || (self.asking.busy.val() && !self.ends_burst.val());
        if self.asking.advance.val() {
            self.word.d.next = self.word.q.val() + 1;
        }
        if self.reader.bursts.ready.val() {
            self.line.d.next = self.line.q.val() + 1;
        }
        if self.start.val() {
            self.line.d.next = self.job.val().table_line;
            self.word.d.next = 0.into();
        }

        self.list.next = self.reader.words.data.val().into();
        self.head.next = self.list.val().head;
        self.tail.next = self.list.val().tail;
        self.named.inlet.valid.next = self.reader.words.valid.val();
        self.named.inlet.data.next.x = self.naming.x.val();
        self.named.inlet.data.next.y = self.naming.y.val();
        self.named.inlet.data.next.empty = !self.tail.val().any();
        self.named.inlet.data.next.last = self.naming.last.val();
        self.named.inlet.data.next.head_line = self.head.val().get_bits::<25>(7);
        self.named.inlet.data.next.tail_line = self.tail.val().get_bits::<25>(7);
        self.named.inlet.data.next.tail_slots = self.tail.val().get_bits::<5>(2);
        self.reader.words.ready.next = self.named.inlet.ready.val();
        self.naming.advance.next = self.named.inlet.valid.val() && self.named.inlet.ready.val();
        Source::<Entry>::link(&mut self.entries, &mut self.named.outlet);
    }
}

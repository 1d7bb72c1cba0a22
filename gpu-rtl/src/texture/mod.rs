//! The texture unit: a cache that asks ahead, and a filter for each lane.
//!
//! ```text
//! requests ─► Planner ─► Directory ─► queue ─► Lanes: banks, filter ─► texels
//!                            └─► Fetcher ─► memory ─┘
//! ```
//!
//! The cache holds *patches*: 64 bytes of a row of blocks, which are four rows of 4, 8 or 16
//! texels. A *pass* reads one level for the lanes whose texels lie in one window of 2×2 patches.
//! That is normally all of them, so four tags a clock serve any number of lanes.

mod cache;
mod items;
mod lane;
mod plan;

use gpu_abi::Profile;

use self::cache::{Directory, Fetcher};
use self::items::{Colors, LaneTaps, Pass, Places, Taps, Window};
use self::lane::Lane;
use self::plan::Planner;
use crate::abi::Rgba8;
use crate::links::{ReadClient, Texels, TextureRequest};
use crate::prelude::*;

/// 2 to this power passes can wait for their patches.
const QUEUE_ORDER: usize = 8;

const LANE_FIELDS: [&str; 4] = ["first", "second", "third", "fourth"];

logic_block! {
    /// Answers each request with a filtered texel for every lane, in order.
    ///
    /// One request a clock, or two where two levels are mixed. Lanes that lie more than a patch
    /// apart take a clock each. Tags are checked as a request enters, and texels are read only as
    /// it leaves the queue, so memory's latency costs nothing while requests keep coming. After
    /// reset it takes 128 clocks to get ready.
    pub struct TextureUnit {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub requests: Sink<TextureRequest>,
        pub texels: Source<Texels>,
        pub memory: ReadClient,
        /// Empties the cache, in one clock. No request may be in flight.
        pub forget: Signal<In, Bit>,
        /// The oldest request waits for memory.
        pub stalled: Signal<Out, Bit>,
        planner: Planner = Planner::new(profile.lanes()),
        directory: Directory,
        fetcher: Fetcher,
        /// Taps bypass the directory. There is one item for each pass.
        taps: DeepFifo<LaneTaps, QUEUE_ORDER> =
            DeepFifo::default().without(&LANE_FIELDS.map(String::from)[profile.lanes()..]),
        passes: DeepFifo<Pass, QUEUE_ORDER>,
        oldest: Register<Pass>,
        lanes: Vec<Lane> = (0..profile.lanes()).map(|lane| Lane::new(lane, profile.lanes())).collect(),
        /// Cuts the path of `ready`, in fewer LUTs than a skid buffer.
        answers: Fifo<Texels, 2>,
        waited: DFF<Bit>,
        blank: Constant<Rgba8> = Constant::new(Rgba8::default()),
        waits: Signal<Local, Bit>,
        offered: Signal<Local, Bit>,
        taken: Signal<Local, Bit>,
        lane_taps: [Signal<Local, Taps>; 4],
        lane_colors: [Signal<Local, Rgba8>; 4],
        colors: Signal<Local, Colors>,
    }

    /// A unit with this profile's lanes.
    pub fn new(profile: Profile);
}

impl Logic for TextureUnit {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, waited);
        clock!(
            self, clock, planner, directory, fetcher, taps, passes, oldest, answers
        );
        self.planner.reset.next = self.reset.val();
        self.directory.reset.next = self.reset.val();
        self.fetcher.reset.next = self.reset.val();
        self.taps.reset.next = self.reset.val();
        self.passes.reset.next = self.reset.val();
        self.oldest.reset.next = self.reset.val();
        self.answers.reset.next = self.reset.val();
        self.directory.forget.next = self.forget.val();

        Sink::<TextureRequest>::link(&mut self.requests, &mut self.planner.requests);
        Source::<Window>::join(&mut self.planner.windows, &mut self.directory.windows);
        Source::<LaneTaps>::join(&mut self.planner.taps, &mut self.taps.inlet);
        Source::<Places>::join(&mut self.directory.misses, &mut self.fetcher.misses);
        Source::<Pass>::join(&mut self.directory.passes, &mut self.passes.inlet);
        Source::<Pass>::join(&mut self.passes.outlet, &mut self.oldest.inlet);
        ReadClient::link(&mut self.memory, &mut self.fetcher.memory);

        self.waits.next = self.oldest.outlet.data.val().missed && !self.fetcher.arrived.val();
        self.offered.next = self.oldest.outlet.valid.val() && !self.waits.val();
        self.taken.next = self.offered.val() && self.lanes[0].inlet.ready.val();
        self.oldest.outlet.ready.next = self.taken.val();
        self.taps.outlet.ready.next = self.taken.val();
        self.fetcher.used.next = self.taken.val() && self.oldest.outlet.data.val().missed;
        self.waited.d.next = self.oldest.outlet.valid.val() && self.waits.val();
        self.stalled.next = self.waited.q.val();

        self.lane_taps[0].next = self.taps.outlet.data.val().first;
        self.lane_taps[1].next = self.taps.outlet.data.val().second;
        self.lane_taps[2].next = self.taps.outlet.data.val().third;
        self.lane_taps[3].next = self.taps.outlet.data.val().fourth;
        for i in 0..4 {
            self.lane_colors[i].next = self.blank.val();
        }
        // The lanes move in step, so the first speaks for all.
        for i in 0..self.lanes.len() {
            self.lanes[i].clock.next = self.clock.val();
            self.lanes[i].reset.next = self.reset.val();
            self.lanes[i].fill.next = self.fetcher.fill.val();
            self.lanes[i].inlet.valid.next = self.offered.val();
            self.lanes[i].inlet.data.next = self.oldest.outlet.data.val();
            self.lanes[i].taps.next = self.lane_taps[i].val();
            self.lanes[i].outlet.ready.next = self.answers.inlet.ready.val();
            self.lane_colors[i].next = self.lanes[i].outlet.data.val();
        }
        self.colors.next.first = self.lane_colors[0].val();
        self.colors.next.second = self.lane_colors[1].val();
        self.colors.next.third = self.lane_colors[2].val();
        self.colors.next.fourth = self.lane_colors[3].val();
        self.answers.inlet.valid.next = self.lanes[0].outlet.valid.val();
        self.answers.inlet.data.next.color = self.colors.val().into();
        Source::<Texels>::link(&mut self.texels, &mut self.answers.outlet);
    }
}

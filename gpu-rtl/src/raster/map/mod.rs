//! Finds where each pixel reads its textures.

mod detail;
mod divide;
mod queries;
mod sieve;

use gpu_abi::Profile;

use self::detail::{Details, Steps};
use self::divide::{Divided, Points};
use self::queries::{PlaneKeeper, Query};
use self::sieve::Sieve;
use super::formats::{Footprint, Portion, Solved};
use crate::links::Lookup;
use crate::prelude::*;

logic_block! {
    /// Turns the visible groups into lookups. One clock for each group of a quad and each texture
    /// unit, or none if the whole quad is hidden.
    ///
    /// Every group of a quad is divided, visible or not, because the level of detail comes from the
    /// differences between its pixels. The visible groups wait in a queue until that is known.
    pub struct Mapper {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub planes: Sink<Solved>,
        pub portions: Sink<Portion>,
        /// One for each portion that covers something.
        pub visible: Sink<Bit>,
        pub lookups: Source<Lookup>,
        sieve: Sieve = Sieve::new(profile),
        keeper: PlaneKeeper = PlaneKeeper::new(profile),
        divider: Datapath<Query, Divided> = divide::divider(profile),
        measurer: Datapath<Steps, Details> = detail::measurer(profile),
        waiting: Fifo<Points, 4>,
        details: Fifo<Details, 1>,
        outgoing: Register<Lookup>,
        lookup: Signal<Local, Lookup>,
        joined: Signal<Local, Bit>,
    }

    /// A mapper of this profile.
    pub fn new(profile: Profile);
}

impl Logic for Mapper {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, sieve, keeper, divider, measurer);
        clock!(self, clock, waiting, details, outgoing);
        self.sieve.reset.next = self.reset.val();
        self.keeper.reset.next = self.reset.val();
        self.divider.reset.next = self.reset.val();
        self.measurer.reset.next = self.reset.val();
        self.waiting.reset.next = self.reset.val();
        self.details.reset.next = self.reset.val();
        self.outgoing.reset.next = self.reset.val();
        Sink::<Solved>::link(&mut self.planes, &mut self.keeper.planes);
        Sink::<Portion>::link(&mut self.portions, &mut self.sieve.portions);
        Sink::<Bit>::link(&mut self.visible, &mut self.sieve.visible);
        Source::<Footprint>::join(&mut self.sieve.footprints, &mut self.keeper.footprints);
        Source::<Query>::join(&mut self.keeper.queries, &mut self.divider.inlet);

        self.divider.outlet.ready.next =
            self.waiting.inlet.ready.val() && self.measurer.inlet.ready.val();
        self.measurer.inlet.valid.next =
            self.divider.outlet.valid.val() && self.waiting.inlet.ready.val();
        self.measurer.inlet.data.next = self.divider.outlet.data.val().steps;
        self.waiting.inlet.valid.next = self.divider.outlet.valid.val()
            && self.divider.outlet.data.val().covers
            && self.measurer.inlet.ready.val();
        self.waiting.inlet.data.next = self.divider.outlet.data.val().points;
        Source::<Details>::join(&mut self.measurer.outlet, &mut self.details.inlet);

        self.lookup.next.points = self.waiting.outlet.data.val().lanes;
        self.lookup.next.detail = self.details.outlet.data.val().earlier;
        if self.waiting.outlet.data.val().last_unit {
            self.lookup.next.detail = self.details.outlet.data.val().last;
        }
        self.joined.next = self.waiting.outlet.valid.val() && self.details.outlet.valid.val();
        self.outgoing.inlet.valid.next = self.joined.val();
        self.outgoing.inlet.data.next = self.lookup.val();
        self.waiting.outlet.ready.next = self.joined.val() && self.outgoing.inlet.ready.val();
        self.details.outlet.ready.next =
            self.waiting.outlet.ready.val() && self.waiting.outlet.data.val().ends_quad;
        Source::<Lookup>::link(&mut self.lookups, &mut self.outgoing.outlet);
    }
}

//! Runs jobs on the rasteriser, and compares all that it sends with the model.

use std::{cell::RefCell, rc::Rc};

use fastrand::Rng;
use gpu_abi::{BURST_BYTES, FaultCause, Profile};
use gpu_harness::{Bench, Collected, Feed, Pace, SharedMemory, bench};
use gpu_rtl::links::{FragmentTests, Fragments, Lookup, TileJob, TileOrder, Varyings, Word};
use gpu_rtl::prelude::*;

use crate::expected::Expected;
use crate::rig::{Events, Rig};
use crate::scene::Scene;

pub struct Run {
    bench: Bench<Rig>,
    profile: Profile,
    memory: SharedMemory,
    expected: Expected,
    events: Rc<RefCell<Vec<Events>>>,
    pub orders: Collected<TileOrder>,
    states: Collected<FragmentTests>,
    shading: Collected<Word>,
    pub groups: Collected<Fragments>,
    varyings: Collected<Varyings>,
    visible: Feed<bool>,
    /// Decides which groups are hidden. Without it, none is.
    hider: Option<Rng>,
    pub lookups: Collected<Lookup>,
}

impl Run {
    /// Draws a first job.
    pub fn new(profile: Profile, pace: Pace, scene: &Scene) -> Self {
        let mut run = Self::idle(profile, pace, scene);
        run.draw(scene);
        run
    }

    /// Whether a job comes to this fault within so many clocks.
    pub fn faults(profile: Profile, scene: &Scene, cause: FaultCause, clocks: u32) -> bool {
        let mut run = Self::idle(profile, Pace::Full, scene);
        run.start(scene);
        (0..clocks).any(|_| {
            run.bench.tick();
            run.bench.block.fault.val() == cause.into()
        })
    }

    fn idle(profile: Profile, pace: Pace, scene: &Scene) -> Self {
        let mut bench = bench!(Rig::new(profile)).paced(pace);
        let memory = Rc::new(RefCell::new(scene.memory.clone()));
        bench.serve_reads(|b| &mut b.memory, &memory);
        let events = Rc::new(RefCell::new(vec![]));
        let seen = events.clone();
        bench.watch(move |b| seen.borrow_mut().push(b.events.val()));
        Self {
            orders: bench.collect(|b| &mut b.tiles),
            states: bench.collect(|b| &mut b.states),
            groups: bench.collect(|b| &mut b.fragments),
            shading: bench.collect(|b| &mut b.shading),
            varyings: bench.collect(|b| &mut b.varyings),
            visible: bench.feed(|b| &mut b.visible, []),
            hider: (pace == Pace::Random).then(|| Rng::with_seed(0)),
            lookups: bench.collect(|b| &mut b.lookups),
            bench,
            profile,
            memory,
            expected: Expected::default(),
            events,
        }
    }

    fn start(&mut self, scene: &Scene) {
        self.memory.replace(scene.memory.clone());
        let mut job = TileJob::default();
        job.pass.size = scene.job.pass.size.into();
        job.table_line = (scene.job.table / BURST_BYTES).to_bits();
        self.bench.block.job.next = job;
        self.bench.block.start.next = true;
        self.bench.tick();
        self.bench.block.start.next = false;
        assert!(!self.bench.block.idle.val());
    }

    pub fn draw(&mut self, scene: &Scene) {
        self.expected.add(scene, self.profile);
        self.start(scene);
        self.bench.run_until(|b| {
            // As in the core, a verdict comes only after its group.
            for group in self.groups.since(self.expected.lookups.len()) {
                let visible = self.hider.as_mut().is_none_or(|rng| rng.u8(..4) > 0);
                self.visible.extend(self.expected.judge(&group, visible));
            }
            b.idle.val()
        });
        self.orders.expect(&self.expected.orders);

        let lookups = self.expected.lookups.iter().sum();
        let (tests, shading) = (&self.expected.tests, &self.expected.shading);
        self.bench.run_until(|_| {
            self.states.count() >= tests.len() && self.shading.count() >= shading.len()
        });
        self.bench.await_items(&self.lookups, lookups);
        self.compare();
        self.states.expect(&self.expected.tests);
        self.shading.expect(&self.expected.shading);
    }

    fn compare(&mut self) {
        let tiles = self.expected.split_into_tiles(
            self.profile.lanes(),
            &self.groups.items(),
            &self.varyings.items(),
            &self.lookups.items(),
        );
        assert_eq!(tiles.len(), self.expected.fragments.len());
        for (tile, (mut drawn, model)) in tiles
            .into_iter()
            .zip(&mut self.expected.fragments)
            .enumerate()
        {
            // Only the order on each pixel is promised, and a stable sort keeps that.
            drawn.sort_by_key(|((_, fragment), _)| (fragment.y, fragment.x));
            model.sort_by_key(|(_, fragment)| (fragment.y, fragment.x));
            for ((drawn, hidden), model) in drawn.iter().zip(&*model) {
                let mut model = *model;
                if *hidden {
                    model.1.varyings.lookups = Default::default();
                }
                assert_eq!(drawn, &model, "in tile {tile} of those with a list");
            }
            assert_eq!(
                drawn.len(),
                model.len(),
                "in tile {tile} of those with a list"
            );
        }
        assert_eq!(self.total(|events| events.covered.index()), self.pixels());
    }

    /// What a counter would show.
    pub fn total(&self, count: fn(&Events) -> usize) -> usize {
        self.events.borrow().iter().map(count).sum()
    }

    pub fn pixels(&self) -> usize {
        self.expected.fragments.iter().map(Vec::len).sum()
    }

    /// The clocks from the first group to the last.
    pub fn drawing_clocks(&self) -> f64 {
        self.groups.clocks_an_item() * (self.groups.count() - 1) as f64
    }
}

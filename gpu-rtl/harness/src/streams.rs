//! Agents on the two ends of a stream.

use std::{cell::RefCell, collections::VecDeque, fmt::Debug, rc::Rc};

use gpu_rtl::kit::{Sink, Source};
use rust_hdl::prelude::{Block, Synth};

use crate::bench::{Agent, Bench, Stalls};

/// How long a stream is watched for items that should not come.
const AFTERMATH: u64 = 50;

/// Items on their way into the block.
#[derive(Clone, Default)]
pub struct Feed<T> {
    waiting: Rc<RefCell<VecDeque<T>>>,
    taken_at: Rc<RefCell<Vec<u64>>>,
}

impl<T> Feed<T> {
    /// Queues more items.
    pub fn extend(&self, items: impl IntoIterator<Item = T>) {
        self.waiting.borrow_mut().extend(items);
    }

    /// Whether the block has taken every item.
    pub fn is_empty(&self) -> bool {
        self.waiting.borrow().is_empty()
    }

    /// The clock on which each item was taken.
    pub fn clocks(&self) -> Vec<u64> {
        self.taken_at.borrow().clone()
    }
}

struct Feeder<P, T> {
    port: P,
    feed: Feed<T>,
    stalls: Stalls,
    offering: bool,
}

impl<B, T: Synth, P: Fn(&mut B) -> &mut Sink<T>> Agent<B> for Feeder<P, T> {
    fn drive(&mut self, block: &mut B, _: u64) {
        let next = self.feed.waiting.borrow().front().copied();
        self.offering |= next.is_some() && !self.stalls.stall();
        let port = (self.port)(block);
        port.valid.next = self.offering;
        // Between items the data is blank, which exposes a block that reads it early or late.
        port.data.next = next.filter(|_| self.offering).unwrap_or_default();
    }

    fn sample(&mut self, block: &mut B, now: u64) -> bool {
        let taken = self.offering && (self.port)(block).ready.val();
        if taken {
            self.offering = false;
            self.feed.waiting.borrow_mut().pop_front();
            self.feed.taken_at.borrow_mut().push(now);
        }
        taken
    }
}

/// Items that came out of the block, each with its clock.
#[derive(Clone, Default)]
pub struct Collected<T>(Rc<RefCell<Vec<(u64, T)>>>);

impl<T: Copy> Collected<T> {
    /// How many have come.
    pub fn count(&self) -> usize {
        self.0.borrow().len()
    }

    /// The items.
    pub fn items(&self) -> Vec<T> {
        self.since(0)
    }

    /// The items after the first `count`.
    pub fn since(&self, count: usize) -> Vec<T> {
        let later = &self.0.borrow()[count..];
        later.iter().map(|&(_, item)| item).collect()
    }

    /// The clock on which each came.
    pub fn clocks(&self) -> Vec<u64> {
        self.0.borrow().iter().map(|&(clock, _)| clock).collect()
    }

    /// The mean number of clocks from one item to the next.
    pub fn clocks_an_item(&self) -> f64 {
        let clocks = self.clocks();
        assert!(clocks.len() > 1, "a rate takes two items");
        (clocks[clocks.len() - 1] - clocks[0]) as f64 / (clocks.len() - 1) as f64
    }

    /// Requires the model's items, and names the first that differs and its clock.
    #[track_caller]
    pub fn expect(&self, model: &[T])
    where
        T: PartialEq + Debug,
    {
        self.expect_as(model, |item| item);
    }

    /// Like [`expect`](Self::expect), with each item converted to the model's type first.
    #[track_caller]
    pub fn expect_as<M: PartialEq + Debug>(&self, model: &[M], convert: impl Fn(T) -> M) {
        for (index, &(clock, item)) in self.0.borrow().iter().enumerate() {
            let (item, wanted) = (convert(item), model.get(index));
            assert!(
                Some(&item) == wanted,
                "item {index}, at clock {clock}, differs from the model's\n block: {item:x?}\n model: {}",
                wanted.map_or("nothing more".into(), |wanted| format!("{wanted:x?}")),
            );
        }
        let count = self.count();
        assert!(
            count == model.len(),
            "item {count} never came\n model: {:x?}",
            model[count]
        );
    }
}

/// Takes items from a source and holds it to the stream contract.
pub(crate) struct Taker<T> {
    pub stalls: Stalls,
    stalled: Option<T>,
}

impl<T: Synth> Taker<T> {
    pub fn new(stalls: Stalls) -> Self {
        Self {
            stalls,
            stalled: None,
        }
    }

    pub fn drive(&mut self, port: &mut Source<T>, has_room: bool) {
        port.ready.next = !self.stalls.stall() && has_room;
    }

    pub fn sample(&mut self, port: &Source<T>, now: u64) -> Option<T> {
        let offered = port.valid.val().then(|| port.data.val());
        if let Some(stalled) = self.stalled {
            assert!(
                offered == Some(stalled),
                "at clock {now}, stalled item {stalled:x?} became {offered:x?}"
            );
        }
        self.stalled = offered.filter(|_| !port.ready.val());
        offered.filter(|_| port.ready.val())
    }
}

struct Collector<P, T> {
    port: P,
    collected: Collected<T>,
    taker: Taker<T>,
}

impl<B, T: Synth, P: Fn(&mut B) -> &mut Source<T>> Agent<B> for Collector<P, T> {
    fn drive(&mut self, block: &mut B, _: u64) {
        self.taker.drive((self.port)(block), true);
    }

    fn sample(&mut self, block: &mut B, now: u64) -> bool {
        let item = self.taker.sample((self.port)(block), now);
        self.collected
            .0
            .borrow_mut()
            .extend(item.map(|item| (now, item)));
        item.is_some()
    }
}

impl<B: Block> Bench<B> {
    /// Offers these items to a sink.
    pub fn feed<T: Synth + 'static>(
        &mut self,
        port: impl Fn(&mut B) -> &mut Sink<T> + 'static,
        items: impl IntoIterator<Item = T>,
    ) -> Feed<T> {
        let (feed, stalls) = (Feed::default(), self.stalls());
        feed.extend(items);
        self.attach(Feeder {
            port,
            feed: feed.clone(),
            stalls,
            offering: false,
        });
        feed
    }

    /// Takes what a source offers.
    pub fn collect<T: Synth + 'static>(
        &mut self,
        port: impl Fn(&mut B) -> &mut Source<T> + 'static,
    ) -> Collected<T> {
        let (collected, taker) = (Collected::default(), Taker::new(self.stalls()));
        self.attach(Collector {
            port,
            collected: collected.clone(),
            taker,
        });
        collected
    }

    /// Feeds `items` through the block and requires exactly `model` to come out.
    #[track_caller]
    pub fn stream<I: Synth + 'static, O: Synth + 'static>(
        &mut self,
        input: impl Fn(&mut B) -> &mut Sink<I> + 'static,
        output: impl Fn(&mut B) -> &mut Source<O> + 'static,
        items: &[I],
        model: &[O],
    ) -> Collected<O> {
        let feed = self.feed(input, items.iter().copied());
        let collected = self.collect(output);
        self.run_until(|_| feed.is_empty());
        self.await_items(&collected, model.len());
        collected.expect(model);
        collected
    }

    /// Runs until this many items have come or they stop coming, and a little longer, so that a
    /// comparison finds missing and surplus items alike.
    pub fn await_items<O: Copy>(&mut self, collected: &Collected<O>, count: usize) {
        let mut quiet = 0;
        while collected.count() < count && quiet < 40 * AFTERMATH {
            let before = collected.count();
            self.tick();
            quiet = if collected.count() == before {
                quiet + 1
            } else {
                0
            };
        }
        self.run(AFTERMATH);
    }
}

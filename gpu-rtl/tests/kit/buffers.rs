use gpu_harness::{Pace, bench};
use gpu_rtl::prelude::*;

fn items() -> Vec<Bits<16>> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..400).map(|_| rng.u16(..).to_bits()).collect()
}

macro_rules! passes_every_item {
    ($($test:ident: $block:expr, holds $capacity:literal, latency $latency:literal, takes $clocks:literal;)*) => {$(
        #[test]
        fn $test() {
            let items = items();
            bench!($block).stream(|b| &mut b.inlet, |b| &mut b.outlet, &items, &items);

            let mut bench = bench!($block).paced(Pace::Full);
            let start = bench.now();
            let out = bench.stream(|b| &mut b.inlet, |b| &mut b.outlet, &items, &items);
            assert_eq!((out.clocks_an_item(), out.clocks()[0] - start), ($clocks, $latency));

            let mut bench = bench!($block).paced(Pace::Full);
            let feed = bench.feed(|b| &mut b.inlet, items[..100].to_vec());
            bench.run(100);
            assert_eq!(feed.clocks().len(), $capacity);
            bench.reset();
            assert!(!bench.block.outlet.valid.val(), "reset must empty it");
        }
    )*};
}

passes_every_item! {
    register: Register::<Bits<16>>::default(), holds 1, latency 1, takes 1.0;
    mailbox: Mailbox::<Bits<16>>::default(), holds 1, latency 1, takes 2.0;
    skid: Skid::<Bits<16>>::default(), holds 2, latency 1, takes 1.0;
    half_rate_skid: Skid::<Bits<16>>::new(true), holds 1, latency 1, takes 2.0;
    fifo: Fifo::<Bits<16>, 2>::default(), holds 4, latency 1, takes 1.0;
    deep_fifo_in_luts: DeepFifo::<Bits<16>, 2>::default(), holds 5, latency 2, takes 1.0;
    deep_fifo_in_block_ram: DeepFifo::<Bits<16>, 6>::default(), holds 65, latency 2, takes 1.0;
    shortened_deep_fifo: DeepFifo::<Bits<16>, 6>::at_most(3), holds 9, latency 2, takes 1.0;
}

#[test]
fn a_turnstile_passes_every_item_and_halves_the_rate_only_when_it_is_engaged() {
    let items = items();
    for (engaged, clocks) in [(false, 1.0), (true, 2.0)] {
        let new = || bench!(Turnstile::<Bits<16>>::new(engaged));
        new().stream(|b| &mut b.inlet, |b| &mut b.outlet, &items, &items);
        let mut bench = new().paced(Pace::Full);
        let out = bench.stream(|b| &mut b.inlet, |b| &mut b.outlet, &items, &items);
        assert_eq!(out.clocks_an_item(), clocks);
    }
}

#[test]
fn fields_that_are_left_out_read_as_zero() {
    type Four = [Bits<16>; 4];
    payload! {
        struct Item { lanes: Four, }
    }
    let (items, none) = (items(), Bits::default());
    let fours = items.as_chunks::<4>().0.iter();
    let whole = Vec::from_iter(fours.clone().map(|&lanes| Item { lanes }));
    let kept = fours.map(|&[a, _, c, _]| Item {
        lanes: [a, none, c, none],
    });
    let absent = ["lanes_1", "lanes_3"].map(String::from);
    let mut bench = bench!(DeepFifo::<Item, 6>::default().without(&absent));
    bench.stream(
        |b| &mut b.inlet,
        |b| &mut b.outlet,
        &whole,
        &Vec::from_iter(kept),
    );
}

#[test]
fn a_deep_fifo_is_idle_exactly_when_it_holds_nothing() {
    let items = items();
    let mut bench = bench!(DeepFifo::<Bits<16>, 2>::default());
    let mut held = 0;
    bench.watch(move |b| {
        assert_eq!(b.idle.val(), held == 0, "it holds {held}");
        held += usize::from(b.inlet.valid.val() && b.inlet.ready.val());
        held -= usize::from(b.outlet.valid.val() && b.outlet.ready.val());
    });
    bench.stream(|b| &mut b.inlet, |b| &mut b.outlet, &items, &items);
}

#[test]
fn repeat_offers_each_item_for_all_its_steps() {
    let items = &items()[..50];
    let mut bench = bench!(Repeat::<Bits<16>, 2>::default());
    bench.block.last_step.next = 2.into();
    let mut taken = 0;
    bench.watch(move |b| {
        assert_eq!(
            (b.step.val().index(), b.last.val()),
            (taken % 3, taken % 3 == 2)
        );
        taken += usize::from(b.outlet.valid.val() && b.outlet.ready.val());
    });
    let thrice: Vec<_> = items.iter().flat_map(|&item| [item; 3]).collect();
    bench.stream(|b| &mut b.inlet, |b| &mut b.outlet, items, &thrice);
}

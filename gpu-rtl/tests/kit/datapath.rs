use gpu_harness::{Pace, bench};
use gpu_rtl::prelude::*;

payload! {
    struct Operands {
        a: Int<12>,
        b: Bits<12>,
        c: Int<5>,
        flag: Bit,
    }
}

fn operands() -> Vec<Operands> {
    let mut rng = fastrand::Rng::with_seed(5);
    let mut number = |width: usize| {
        let half = 1 << (width - 1);
        [0, 1 % (2 * half), half - 1, half, 2 * half - 1]
            .get(rng.usize(..10))
            .copied()
            .unwrap_or(rng.u64(..2 * half))
    };
    (0..300).map(|_| Operands::assemble(&mut number)).collect()
}

/// The same expressions on wires and on integers, with `s` a shift's amount.
macro_rules! agree {
    ($($test:ident: |$a:ident, $b:ident, $c:ident, $f:ident, $s:ident| {$($wires:expr => $integers:expr,)+})+) => {$(
        #[test]
        #[allow(unused_variables)]
        fn $test() {
            const COUNT: usize = [$(stringify!($wires)),+].len();
            payload! { struct Results { all: [Int<40>; COUNT], } }
            let block = Datapath::new("unit", |OperandsWires { a: $a, b: $b, c: $c, flag: $f }| {
                let $s = $b.bits(0..4);
                ResultsWires { all: [$($wires),+] }
            });
            let model = |item: &Operands| {
                let ($a, $b, $c, $f) = (item.a.get(), item.b.to_u64() as i64, item.c.get(), item.flag);
                let $s = $b & 15;
                Results { all: [$(Int::new(($integers).into())),+] }
            };
            let items = operands();
            let results: Vec<_> = items.iter().map(model).collect();
            bench!(block).stream(|b| &mut b.inlet, |b| &mut b.outlet, &items, &results);
        }
    )+};
}

agree! {
    arithmetic_is_exact_for_mixed_signs: |a, b, c, f, s| {
        a + b => a + b,
        b - a => b - a,
        b - 4000 => b - 4000,
        (a + b) * c => (a + b) * c,
        b * b => b * b,
        a * -4 + f => a * -4 + i64::from(f),
        -a => -a,
        a.abs() => a.abs(),
        b.negate_if(f) => if f { -b } else { b },
        a.invert_if(f) => if f { !a } else { a },
        wire(-7) => -7,
    }
    bits_follow_twos_complement: |a, b, c, f, s| {
        a & b => a & b,
        c | b => c | b,
        a ^ c => a ^ c,
        !a => !a,
        !b => 4095 - b,
        a >> s => a >> s,
        b >> s => b >> s,
        a << s => a << s,
        a >> 3 => a >> 3,
        c >> 9 => c >> 9,
        c.bits(2..11) => c >> 2 & 511,
        b.wrap_signed(6) => b << 58 >> 58,
        c.append(b, 13) => c * 8192 + b,
        f.wrap_signed(1) => -i64::from(f),
        wire(-3).bits(1..4) => 6,
    }
    comparisons_see_values: |a, b, c, f, s| {
        a.lt(b) => a < b,
        a.ge(c) => a >= c,
        (b + 1).is(4096) => b == 4095,
        c.is(-1) => c == -1,
        a.is(b) => a == b,
        a.any() => a != 0,
        a.is_negative() => a < 0,
        f.select(a, b) => if f { a } else { b },
        s.bits(0..2).pick(&[a, b, c, wire(9)]) => [a, b, c, 9][s as usize & 3],
        a.min(b) => a.min(b),
        a.max(c) => a.max(c),
        a.saturate(6) => a.clamp(0, 63),
        a.saturate_signed(6) => a.clamp(-32, 31),
        b.saturate_signed(6) => b.min(31),
    }
    delays_match_by_themselves: |a, b, c, f, s| {
        ((a * c).reg("product") + b).reg("sum").reg("later") - a => a * c + b - a,
        s.lookup("squares", |s| 50 - (s * s) as i64) + c => 50 - s * s + c,
        b => b,
    }
}

#[test]
fn earlier_items_are_seen_across_stalls_and_dropped_items() {
    let block = Datapath::<Bits<8>, Bits<16>>::new("unit", |item| {
        let item = item.reg("item");
        keep_only(item.bits(0..2).is(3));
        item.last_where("first", item.bits(0..2).is(0))
            .append(item.previous("third"), 8)
    });
    let items: Vec<_> = (0..256).map(bits).collect();
    let results: Vec<_> = (0..256)
        .step_by(4)
        .map(|first| bits(first << 8 | (first + 2)))
        .collect();
    bench!(block).stream(|b| &mut b.inlet, |b| &mut b.outlet, &items, &results);
}

#[test]
fn settings_reach_every_stage_at_full_rate() {
    let block = Datapath::<Bits<8>, Bits<17>, Bits<8>>::with_settings("unit", |item, gain| {
        (item * gain).reg("scaled") + gain
    });
    assert_eq!(block.latency(), 2);
    let mut bench = bench!(block).paced(Pace::Full);
    bench.block.settings.next = 7.into();
    let (items, results): (Vec<_>, Vec<_>) =
        (0..50).map(|item| (bits(item), bits(7 * item + 7))).unzip();
    let out = bench.stream(|b| &mut b.inlet, |b| &mut b.outlet, &items, &results);
    assert_eq!(out.clocks_an_item(), 1.0);
    assert!(bench.block.idle.val());
}

#[test]
#[should_panic(expected = "can be 1..=256")]
fn an_output_that_could_overflow_is_refused() {
    Datapath::<Bits<8>, Bits<8>>::new("unit", |item| item + 1);
}

/// Three products in turns, which then meet a value that is made from all three.
fn mixed(clocks: usize) -> Datapath<Operands, Int<32>> {
    Datapath::new("unit", |OperandsWires { a, b, c, flag }| {
        take_one_in(clocks);
        let products = Turns::new(&[a, b, wire(5)]).map(|own| (own * c).reg("product"));
        let [x, y, z] = products.apart();
        let greatest = x.max(y).reg("greatest").max(z).reg("greatest");
        let [x, y, z] = products.map(|own| (greatest - own).reg("gap")).apart();
        keep_only(!flag);
        (x + (y << 1) + (z << 2)).reg("sum") + b + a.last_where("flagged", flag)
    })
}

#[test]
fn a_slower_pace_changes_no_value() {
    let mut items = operands();
    items[0].flag = true;
    let (mut flagged, mut results) = (0, vec![]);
    for item in &items {
        let (a, b, c) = (item.a.get(), item.b.to_u64() as i64, item.c.get());
        let products = [a * c, b * c, 5 * c];
        let [x, y, z] = products.map(|own| products.iter().max().unwrap() - own);
        match item.flag {
            true => flagged = a,
            false => results.push(Int::new(x + 2 * y + 4 * z + b + flagged)),
        }
    }
    for clocks in [1, 2, 3, 5, 40] {
        bench!(mixed(clocks)).stream(|b| &mut b.inlet, |b| &mut b.outlet, &items, &results);
    }
}

#[test]
fn a_slower_pace_takes_its_clocks_but_no_more_than_its_stages() {
    for clocks in [1, 3, 40] {
        let mut bench = bench!(mixed(clocks)).paced(Pace::Full);
        let flagged = operands().into_iter().filter(|item| item.flag).take(10);
        let feed = bench.feed(|b| &mut b.inlet, flagged);
        bench.collect(|b| &mut b.outlet);
        bench.run_until(|_| feed.is_empty());
        let expected = clocks.min(bench.block.latency()) as u64;
        assert_eq!(feed.clocks()[9] - feed.clocks()[0], 9 * expected);
    }
}

//! Arithmetic units for a [`Datapath`](super::Datapath). None registers its final result.

use super::{Turns, Wire, wire};

/// Where a multiplier is built.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Multiplier {
    /// In the FPGA's multiplier blocks, of which even 8×8 takes a whole one.
    Dsp,
    /// In LUTs and carry chains: one adder for each bit of the second operand.
    Logic {
        /// How many adders lie between two registers.
        rows_a_stage: u32,
    },
}

/// `a × b`. In logic, `b` must be unsigned.
pub fn multiply(a: Wire, b: Wire, form: Multiplier) -> Wire {
    let Multiplier::Logic { rows_a_stage } = form else {
        return a * b;
    };
    // Peeling off a finished bit after each row keeps the adders short, and keeps Yosys from
    // merging them into one compressor tree, which takes twice the LUTs.
    let (mut sum, mut finished) = (wire(0), wire(0));
    for row in 0..b.width() {
        if row > 1 && (row - 1) % rows_a_stage == 0 {
            sum = sum.reg("partial_product");
        }
        sum = sum + b.bit(row).alongside(sum).select(a, 0);
        finished = sum.bit(0).append(finished, row);
        sum = sum >> 1;
    }
    sum.append(finished, b.width())
}

/// The zeros above the top set bit of an unsigned number of `width` bits.
///
/// Zero gives all ones, which is no less than `width − 1`.
pub fn leading_zeros(value: Wire, width: u32) -> Wire {
    let mut span = width.next_power_of_two();
    let (mut rest, mut count) = (value << (span - width), wire(0));
    while span > 1 {
        span /= 2;
        let high = rest.bits(span..2 * span);
        let empty = high.is(0);
        count = count.append(empty, 1);
        rest = empty.select(rest.bits(0..span), high);
    }
    count
}

/// Shifts an unsigned number left within `width` bits, dropping what leaves the top.
pub fn shift_left_within(value: Wire, amount: Wire, width: u32) -> Wire {
    (value << amount).bits(0..width)
}

/// The tables split their range into 2^9 segments.
const SEGMENT_BITS: u32 = 9;

/// Reads several unsigned columns of the given widths from one ROM, two stages later. The second
/// register is there because block RAM is too slow to feed a multiplier.
pub fn lookup_columns<const N: usize>(
    name: &str,
    segment: Wire,
    widths: [u32; N],
    columns: impl Fn(u64) -> [u64; N],
) -> [Wire; N] {
    let entry = |segment| {
        columns(segment)
            .iter()
            .zip(widths)
            .rfold(0, |entry, (column, width)| entry << width | column)
    };
    let entry = segment
        .lookup(name, |segment| entry(segment) as i64)
        .reg(name);
    let mut low = 0;
    widths.map(|width| {
        low += width;
        entry.bits(low - width..low)
    })
}

/// 2^`scale` over the start of a segment of [1, 2), rounded.
fn reciprocal_of_segment(segment: u64, scale: u32) -> u64 {
    ((2 << (scale + SEGMENT_BITS)) / ((1 << SEGMENT_BITS) + segment)).div_ceil(2)
}

/// 2^22 / x for x = 1 + `fraction` / 2^18, within 6. Exact for 1. Three stages and one multiplier.
pub fn reciprocal(fraction: Wire) -> Wire {
    let [start, drop] = lookup_columns("reciprocal", fraction.bits(9..18), [23, 13], |segment| {
        let [start, end] = [segment, segment + 1].map(|segment| reciprocal_of_segment(segment, 22));
        [start, start - end]
    });
    let fallen = (drop * fraction.bits(0..9)).reg("reciprocal_fallen");
    (start - (fallen >> 9)).assume(1 << 21..=1 << 22)
}

/// 2^27 / x for x = 1 + `fraction` / 2^23, within 3. Exact for 1. Five stages and two multipliers.
///
/// Each segment is a parabola through its two ends.
pub fn fine_reciprocal(fraction: Wire) -> Wire {
    let [start, steepest, bend] = lookup_columns(
        "reciprocal",
        fraction.bits(14..23),
        [28, 18, 9],
        |segment| {
            let [start, end] =
                [segment, segment + 1].map(|segment| reciprocal_of_segment(segment, 27));
            let bend = (1 << 39) / (1025 + 2 * segment).pow(3);
            [start, start - end + bend, bend]
        },
    );
    let along = fraction.bits(0..14);
    let eased = (bend * along).reg("reciprocal_eased");
    let slope = (steepest - (eased >> 14))
        .bits(0..18)
        .reg("reciprocal_slope");
    let fallen = (slope * along).reg("reciprocal_fallen");
    (start - (fallen >> 14)).assume(1 << 26..=1 << 27)
}

/// 2^24 / x for x = 1 + `fraction` / 2^24, within 4. Three stages and one multiplier.
///
/// Each of 1024 segments is a line midway between its chord and its tangent.
pub fn linear_reciprocal(fraction: Wire) -> Wire {
    const DROP_BITS: u32 = 13;
    let widths = [23, DROP_BITS];
    let [start, slope] = lookup_columns("reciprocal", fraction.bits(14..24), widths, |segment| {
        let [start, middle, end] = [0, 1, 2].map(|half| (1 << 39) / (2048 + 2 * segment + half));
        let half_drop = (start - end + 16) >> 5;
        [
            ((start + 2 * middle + end) >> 6) + half_drop - (1 << 23),
            (1 << DROP_BITS) - half_drop,
        ]
    });
    // A multiplier block can add its product but not subtract it, so the table's slope is negative.
    let change =
        (wire(-1).append(slope, DROP_BITS) * fraction.bits(0..14)).reg("reciprocal_change");
    let start = wire(1).append(start, 23).append((1 << 13) - 1, 13);
    (start + change).bits(13..37)
}

/// Each pair's product, one stage later. In a slow datapath they take turns at one multiplier, so
/// each further pair adds a stage, here and in the units that are built on this.
pub fn products(pairs: &[[Wire; 2]]) -> Turns<Wire> {
    Turns::new(pairs).map(|[a, b]| (a * b).reg("product"))
}

/// `value` × `fraction` / 2^24, for 32 signed and 24 unsigned bits. One stage and three
/// multipliers: the product of the two low parts is left out.
pub fn times_fraction(value: Wire, fraction: Wire) -> Wire {
    let (high, low) = (value >> 14, value.bits(0..14));
    let (coarse, fine) = (fraction >> 7, fraction.bits(0..7));
    let [main, one, other] = products(&[[high, coarse], [low, coarse], [high, fine]]).apart();
    let crossed = ((one >> 15) + (other >> 8)).wrap_signed(19);
    (((main >> 1) + crossed) >> 2).wrap_signed(32)
}

/// `wide` × `narrow`, where `narrow` has at most 18 bits. One stage, which lies between the
/// multipliers and the adders that join their products.
pub fn wide_product(wide: Wire, narrow: Wire) -> Wire {
    const PART_BITS: u32 = 17;
    let parts = (wide.width() - 1).div_ceil(PART_BITS).max(1);
    let top = (parts - 1) * PART_BITS;
    let lows = (0..top).step_by(PART_BITS as usize);
    let factors = lows.clone().map(|low| wide.bits(low..low + PART_BITS));
    let pairs = factors.chain([wide >> top]).map(|part| [part, narrow]);
    let products = products(&pairs.collect::<Vec<_>>());

    let (mut sum, mut finished) = (wire(0), wire(0));
    for (part, low) in lows.enumerate() {
        sum = sum + products.get(part);
        finished = sum.bits(0..PART_BITS).append(finished, low);
        sum = sum >> PART_BITS;
    }
    (sum + products.get(parts as usize - 1)).append(finished, top)
}

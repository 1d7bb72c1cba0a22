//! Brings each vertex's values over its w to integers, on a scale that the triangle shares.

use gpu_abi::Profile;

use super::exponents::{ExponentFinder, Summary};
use super::passes::{Label, Role, Sequencer, Task, TaskWires};
use super::shelf::Shelf;
use crate::abi::{FloatWires, LayerPoint, LayerScale, VertexPosition, VertexShade};
use crate::links::Word;
use crate::prelude::*;
use crate::raster::shifts::{MAX_SHIFT, SHIFT_BITS};
use crate::raster::*;
use crate::relax::relax;

/// The bits of a value below a depth value's last.
pub const FRACTION_BITS: u32 = 6;

/// The width of a value with its sign.
const VALUE_BITS: u32 = 31;

/// The bits that are left free above values that pixels outside the triangle read.
const HEADROOM_BITS: u32 = 2;

/// The fraction bits of a float, and those of 1/w that count.
const MANTISSA_BITS: [u32; 2] = [23, 17];

const BIAS: u32 = 127;

payload! {
    /// A task with its word, seen as each thing that it may be.
    struct Fetched {
        task: Task,
        position: VertexPosition,
        shade: VertexShade,
        point: LayerPoint,
        scale: LayerScale,
    }

    /// What a vertex adds to a plane.
    pub struct Operand {
        label: Label,
        /// Its value less the first vertex's. For a share, just its value.
        rise: Int<32>,
        /// What the plane has where it is known. For the polygon offset, its units.
        known: Int<{ VALUE_BITS as usize }>,
        order: Bits<5>,
        multisample: Bit,
        offsets: Bit,
        offset_factor: Int<18>,
    }
}

/// The float that a task multiplies by 1/w.
fn number(fetched: FetchedWires) -> FloatWires {
    let FetchedWires {
        task, point, scale, ..
    } = fetched;
    let (mut fog, mut start) = (scale.fog, task.state.scale.fog_start);
    (fog.negative, start.negative) = (wire(false), !start.negative);
    let one = FloatWires {
        fraction: wire(0),
        exponent: wire(BIAS),
        negative: wire(false),
    };
    let options = [
        (Role::Share, one),
        (Role::Fog, fog.replace_if(task.subtracts, start)),
        (Role::Q, scale.q),
        (Role::S, point.s),
    ];
    options.into_iter().fold(point.t, |number, (role, option)| {
        number.replace_if(task.label.is([role]), option)
    })
}

/// The greatest exponent of the plane's products, and its [`Plane::order`].
fn scale(task: TaskWires, absent: Wire) -> [Wire; 2] {
    let TaskWires {
        label,
        summary,
        state,
        ..
    } = task;
    let (fog, texture) = (label.is([Role::Fog]), label.is_texture());
    let divisor = absent
        .select(0, label.unit.pick(&summary.divisors))
        .reg("divisor");
    let own = fog.select(summary.fog, label.unit.pick(&summary.points));
    let own = (absent | task.place.layer.is(0)).select(0, own).reg("own");
    let start = fog
        .select(state.scale.fog_start.exponent.max(BIAS), BIAS)
        .reg("start");

    // No dividend has a finer scale than its divisor, so a quotient is only ever shifted left.
    let [divisor, least] = [wire(BIAS), start]
        .map(|exponent| texture.select(divisor, summary.nearest + exponent))
        .reg("least");
    let greatest = least.max(own).reg("greatest");
    let narrow_shares = fog & !state.interpolation.multisample;
    let quotient = greatest - divisor + narrow_shares.select(HEADROOM_BITS, 0);

    let scale = state.scale;
    let width = label
        .unit
        .select(scale.second_width_order, scale.first_width_order);
    let height = label
        .unit
        .select(scale.second_height_order, scale.first_height_order);
    let size = label.is([Role::S]).select(width, height);
    [
        label.is([Role::Q]).select(divisor, greatest),
        label
            .is([Role::S, Role::T])
            .select(size, quotient.saturate(SHIFT_BITS)),
    ]
}

fn work_out(fetched: FetchedWires, profile: Profile) -> OperandWires {
    relax(profile, 4);
    let [fraction_bits, w_bits] = MANTISSA_BITS;
    let TaskWires {
        label,
        place,
        subtracts,
        summary,
        state,
    } = fetched.task;
    let (share, depth) = (label.is([Role::Share]), place.layer.is(0) & !place.second);
    let multisample = state.interpolation.multisample;
    // The state may ask for a layer that the record lacks, which then reads as zeros.
    let absent = place.layer.gt(summary.layers);
    let missing = absent & !subtracts;

    // Depth takes the same path, times 1 and with no shift.
    let number = number(fetched);
    let mantissa = depth.select(
        fetched.position.z,
        wire(1).append(number.fraction, fraction_bits),
    );
    let negative = !depth & !missing & number.negative;
    let zero = missing | number.exponent.reg("exponent").is(0);
    let [first, second, third] = [0, 1, 2].map(|vertex| {
        fetched
            .shade
            .inverse_w
            .reg_where("inverse_w", share & label.vertex.is(vertex))
    });
    let inverse_w = first
        .replace_if(label.vertex.bit(0), second)
        .replace_if(label.vertex.bit(1), third);
    let w_fraction = depth.select(0, inverse_w.fraction >> (fraction_bits - w_bits));
    let product = math::wide_product(
        mantissa,
        wire(1).append(w_fraction, w_bits).reg("inverse_w"),
    );
    let product = (product >> (fraction_bits + w_bits + 2 - VALUE_BITS)).reg("product");

    // Shares need headroom only where a pixel's centre may lie outside.
    let [greatest, order] = scale(fetched.task, absent);
    let headroom = (share & !multisample).select(0, HEADROOM_BITS);
    let exponent = (number.exponent + inverse_w.exponent).reg("exponent") - headroom;
    let shift = zero.select(MAX_SHIFT, (greatest - exponent).saturate(SHIFT_BITS));
    let size = (product >> depth.select(0, shift).reg("shift")).bits(0..VALUE_BITS - 1);
    let aligned = size.invert_if(negative).reg("aligned");
    let value = aligned + subtracts.select(aligned.previous("distance"), 0);
    let value = value.wrap_signed(VALUE_BITS).reg("value");

    keep_only((share | label.vertex.any()) & (subtracts | !label.is([Role::Fog])));
    let base = share.select(0, value.last_where("base", label.vertex.is(0)));
    let half_step = depth.select(1 << (FRACTION_BITS - 1), 0);
    let known = label.is_sample().select(0, base) | half_step;
    OperandWires {
        label,
        rise: value - base,
        known: label.is([Role::Offset]).select(state.offset.units, known),
        order,
        multisample,
        offsets: state.offsets,
        offset_factor: state.offset.factor,
    }
}

logic_block! {
    /// Keeps records, and offers the operands of their planes. A visit to a vertex a clock, on two
    /// multipliers.
    ///
    /// A record's exponents are found as it is written, so one reading is enough to align a value.
    pub struct ValueSetup {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub words: Sink<RecordWord>,
        pub states: Sink<PlaneState>,
        pub operands: Source<Operand>,
        records: Shelf<Word, 5, 9>,
        exponents: ExponentFinder,
        /// As deep as the shelf, so it always has room.
        summaries: Fifo<Summary, 4>,
        sequencer: Sequencer,
        reading: Register<Task>,
        unit: Datapath<Fetched, Operand> =
            Datapath::new("value_unit", |fetched| work_out(fetched, profile)),
        word: Signal<Local, Word>,
        written_place: Signal<Local, Place>,
        read_place: Signal<Local, Place>,
        label: Signal<Local, Label>,
    }
    pub fn new(profile: Profile);
}

impl Logic for ValueSetup {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, records, exponents, summaries);
        clock!(self, clock, sequencer, reading, unit);
        self.records.reset.next = self.reset.val();
        self.exponents.reset.next = self.reset.val();
        self.summaries.reset.next = self.reset.val();
        self.sequencer.reset.next = self.reset.val();
        self.reading.reset.next = self.reset.val();
        self.unit.reset.next = self.reset.val();

        self.word.next = self.words.data.val().word;
        self.written_place.next = self.words.data.val().place;
        self.words.ready.next = self.records.room.val();
        self.records.write.next = self.words.valid.val() && self.records.room.val();
        self.records.write_place.next = self.written_place.val().into();
        self.records.write_data.next = self.word.val();
        self.records.fills.next = self.words.data.val().last;
        self.exponents.inlet.valid.next = self.words.valid.val() && self.records.room.val();
        self.exponents.inlet.data.next.shade = self.word.val().into();
        self.exponents.inlet.data.next.point = self.word.val().into();
        self.exponents.inlet.data.next.scale = self.word.val().into();
        self.exponents.inlet.data.next.place = self.written_place.val();
        self.exponents.inlet.data.next.last = self.words.data.val().last;
        self.exponents.inlet.data.next.new_state = self.words.data.val().new_state;
        self.exponents.outlet.ready.next = true;
        self.summaries.inlet.valid.next = self.exponents.outlet.valid.val();
        self.summaries.inlet.data.next = self.exponents.outlet.data.val();

        Source::<Summary>::join(&mut self.summaries.outlet, &mut self.sequencer.summaries);
        Sink::<PlaneState>::link(&mut self.states, &mut self.sequencer.states);
        Source::<Task>::join(&mut self.sequencer.tasks, &mut self.reading.inlet);
        self.read_place.next = self.sequencer.tasks.data.val().place;
        self.label.next = self.sequencer.tasks.data.val().label;
        self.records.read.next = self.sequencer.tasks.valid.val() && self.reading.inlet.ready.val();
        self.records.read_place.next = self.read_place.val().into();
        self.records.frees.next = self.label.val().last;

        self.reading.outlet.ready.next = self.unit.inlet.ready.val();
        self.unit.inlet.valid.next = self.reading.outlet.valid.val();
        self.unit.inlet.data.next.task = self.reading.outlet.data.val();
        self.unit.inlet.data.next.position = self.records.read_data.val().into();
        self.unit.inlet.data.next.shade = self.records.read_data.val().into();
        self.unit.inlet.data.next.point = self.records.read_data.val().into();
        self.unit.inlet.data.next.scale = self.records.read_data.val().into();
        Source::<Operand>::link(&mut self.operands, &mut self.unit.outlet);
    }
}

//! Multiplies attributes by rows of the matrices.

use std::array::from_fn;

use gpu_abi::Profile;

use super::schedule::{Group, GroupWires, Label, Operand, Schedule, Scheduled, Subject, Switches};
use crate::abi::{FloatWires, Rgba8, State};
use crate::geometry::float::{ProductWires, sum};
use crate::geometry::items::{InputVertex, InputVertexWires, Vec4};
use crate::geometry::state::{StateReader, StateWrite};
use crate::prelude::*;
use crate::relax::relax;

payload! {
    /// A slice's numbers, or a vector for the lighting unit.
    pub struct Transformed {
        values: Vec4,
        label: Label,
    }

    struct RowJob {
        vertex: InputVertex,
        row: Vec4,
        group: Group,
        step: Bits<2>,
    }
}

fn operand(vertex: InputVertexWires, which: Wire) -> [FloatWires; 4] {
    let [x, y, z] = vertex.normal;
    let [first, second] = vertex.coordinates.map(|unit| unit.components());
    let position = vertex.position.components();
    let odd = which.bit(0);
    position
        .replace_if(odd, [x, y, z, vertex.point_size])
        .replace_if(which.bit(1), first.replace_if(odd, second))
}

/// The row, less what would mix the normal and the point size that share an operand.
fn separated(mut row: [FloatWires; 4], group: GroupWires) -> [FloatWires; 4] {
    let for_size = group.label.subject.is(Subject::Size);
    for column in &mut row[..3] {
        column.exponent = for_size.select(0, column.exponent);
    }
    let fourth = FloatWires::zero().replace_if(for_size, FloatWires::one());
    row[3] = row[3].replace_if(group.operand.is(Operand::Normal), fourth);
    row
}

fn dot_products(profile: Profile) -> Datapath<RowJob, Transformed> {
    Datapath::new("dot_product", |job: RowJobWires| {
        relax(profile, 4);
        let RowJobWires { group, step, .. } = job;
        let row = separated(job.row.components(), group);
        let vector = operand(job.vertex, group.operand);
        let factors = Turns::new(&from_fn::<_, 4, _>(|term| [row[term], vector[term]]));
        let products = factors.map(|factors| {
            let [row, vector] = factors.reg("factor");
            ProductWires::of(row, vector)
        });
        let mut result = sum::<4>(&products).reg("result");

        let is = |subject| group.label.subject.is(subject);
        let blank = group.blank | is(Subject::Size) & result.negative;
        // The way to a light is multiplied by w, so a negative w has turned it round.
        let reversed = result.negative.last_where("negative_w", is(Subject::EyeW));
        result.negative = result.negative ^ (is(Subject::Light) & reversed);

        let place = group.is_distance.select(3, step);
        let opens = group.opens & step.is(0);
        let values: [_; 4] = from_fn(|own| {
            let arrives = place.is(own);
            let value = result.replace_if(blank | !arrives, FloatWires::zero());
            value.reg_where("value", opens | arrives)
        });
        keep_only(group.closes & step.is(group.last_step));
        TransformedWires {
            values: values.into(),
            label: group.label,
        }
    })
}

logic_block! {
    /// Does all that is linear in an attribute, a row a clock, on one four-term dot product. In
    /// `small` the terms take turns, so a row takes four clocks.
    ///
    /// A vertex's slices come out first, and then its vectors.
    pub struct Transform {
        pub clock: Signal<In, Clock>,
        pub reset: Signal<In, Bit>,
        pub set: Signal<In, StateWrite>,
        pub switches: Signal<In, Switches>,
        pub inlet: Sink<InputVertex>,
        /// Each vertex's own colour. It leaves with the first row, as lighting needs it to take
        /// the vectors of the later ones.
        pub colors: Source<Rgba8>,
        pub outlet: Source<Transformed>,
        schedule: Schedule,
        rows: StateReader<Scheduled, 6, 4> = StateReader::matrix(State::Matrix),
        products: Datapath<RowJob, Transformed> = dot_products(profile),
        upcoming: Signal<Local, Group>,
        row: Signal<Local, Vec4>,
        offered: Signal<Local, Bit>,
        may_start: Signal<Local, Bit>,
        begins_vertex: Signal<Local, Bit>,
    }
    pub fn new(profile: Profile);
}

impl Logic for Transform {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        clock!(self, clock, schedule, rows, products);
        // These two run ahead of the vertices, so a change of state makes what they hold stale.
        self.schedule.reset.next = self.reset.val() || self.set.val().valid;
        self.rows.reset.next = self.reset.val() || self.set.val().valid;
        self.products.reset.next = self.reset.val();
        self.schedule.switches.next = self.switches.val();
        self.rows.set.next = self.set.val();

        Source::<Scheduled>::join(&mut self.schedule.outlet, &mut self.rows.inlet);
        self.upcoming.next = self.schedule.outlet.data.val().group;
        self.rows.first_word.next = self.upcoming.val().first_row;
        self.rows.last_step.next = self.upcoming.val().last_step;
        self.row.next.x = self.rows.words[0].val().into();
        self.row.next.y = self.rows.words[1].val().into();
        self.row.next.z = self.rows.words[2].val().into();
        self.row.next.w = self.rows.words[3].val().into();

        self.offered.next = self.inlet.valid.val() && self.rows.outlet.valid.val();
        self.begins_vertex.next = self.rows.outlet.data.val().first && !self.rows.step.val().any();
        self.may_start.next = self.colors.ready.val() && self.products.inlet.ready.val();
        self.colors.valid.next =
            self.offered.val() && self.begins_vertex.val() && self.products.inlet.ready.val();
        self.colors.data.next = self.inlet.data.val().color;
        self.products.inlet.valid.next = self.offered.val() && self.colors.ready.val();
        self.products.inlet.data.next.vertex = self.inlet.data.val();
        self.products.inlet.data.next.row = self.row.val();
        self.products.inlet.data.next.group = self.rows.outlet.data.val().group;
        self.products.inlet.data.next.step = self.rows.step.val();
        self.rows.outlet.ready.next = self.inlet.valid.val() && self.may_start.val();
        self.inlet.ready.next = self.may_start.val()
            && self.rows.outlet.valid.val()
            && self.rows.outlet.data.val().last
            && self.rows.last.val();
        Source::<Transformed>::link(&mut self.outlet, &mut self.products.outlet);
    }
}

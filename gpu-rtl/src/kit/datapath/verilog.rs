//! Writes a pipeline as the body of a Verilog module.
//!
//! Each node is one operator assigned to a wire of its own, with operands that are all signed or
//! all unsigned, so Verilog's rules about widths and signs have nothing to decide.

use super::graph::{Binary, Bounds, Id, Op};
use super::pipeline::Pipeline;
use crate::kit::payload::mask;

const ROM_ENTRIES_A_LINE: usize = 4;

/// One six-input LUT holds a bit of this many entries. Longer tables go into block RAM.
const LUT_ROM_ENTRIES: usize = 64;

fn literal(value: i128, signed: bool) -> String {
    let width = Bounds::spanning([value, -i128::from(signed)]).width();
    match (signed, value < 0) {
        (false, _) => format!("{width}'d{value}"),
        (true, false) => format!("{width}'sd{value}"),
        (true, true) => format!("{width}'sh{:x}", value + (1 << width)),
    }
}

impl Pipeline {
    fn bounds(&self, id: Id) -> Bounds {
        self.graph.nodes[id].bounds
    }

    fn operand(&self, id: Id, signed: bool) -> String {
        match self.graph.nodes[id].op {
            Op::Constant(value) => literal(value, signed),
            _ if signed && !self.bounds(id).signed() => {
                format!("$signed({{1'b0, {}}})", self.names[id])
            }
            _ => self.names[id].clone(),
        }
    }

    fn alone(&self, id: Id) -> String {
        self.operand(id, self.bounds(id).signed())
    }

    fn pair(&self, a: Id, b: Id) -> (String, String) {
        let signed = self.bounds(a).signed() || self.bounds(b).signed();
        (self.operand(a, signed), self.operand(b, signed))
    }

    fn expression(&self, id: Id) -> String {
        let width = self.bounds(id).width();
        match self.graph.nodes[id].op {
            Op::Input(0) => "inlet$data".into(),
            Op::Setting(0) => "settings".into(),
            Op::Input(offset) => format!("inlet$data[{offset} +: {width}]"),
            Op::Setting(offset) => format!("settings[{offset} +: {width}]"),
            Op::Constant(_) => self.alone(id),
            Op::Binary(shift @ (Binary::ShiftLeft | Binary::ShiftRight), a, b) => {
                format!("{} {} {}", self.alone(a), symbol(shift), self.alone(b))
            }
            Op::Binary(operator, a, b) => {
                let (a, b) = self.pair(a, b);
                format!("{a} {} {b}", symbol(operator))
            }
            Op::Select {
                condition,
                then,
                otherwise,
            } => {
                let (then, otherwise) = self.pair(then, otherwise);
                format!("{} ? {then} : {otherwise}", self.alone(condition))
            }
            Op::Slice { of, low } => match self.bounds(of).width() {
                whole if whole > 1 && low + width <= whole => {
                    format!("{}[{low} +: {width}]", self.names[of])
                }
                _ => format!("{} >>> {low}", self.alone(of)),
            },
            Op::Register(value) | Op::Held { value, .. } | Op::OfTurn(value) => self.alone(value),
            Op::Turn { stage, turns } => {
                let numbers = (1..turns).map(|turn| {
                    format!(
                        "(occupied[{}] ? {width}'d{turn} : {width}'d0)",
                        stage + turn
                    )
                });
                numbers.collect::<Vec<_>>().join(" | ")
            }
            Op::Lookup { address, .. } => {
                format!("{}_rom[{}]", self.names[id], self.alone(address))
            }
        }
    }

    fn rom(&self, id: Id, table: &[i128], lines: &mut Vec<String>) {
        let (name, bounds) = (&self.names[id], self.bounds(id));
        if table.len() > LUT_ROM_ENTRIES {
            lines.push("(* rom_style = \"block\" *)".into());
        }
        lines.push(format!(
            "reg [{}:0] {name}_rom [0:{}];",
            bounds.width() - 1,
            table.len() - 1
        ));
        lines.push("initial begin".into());
        let entry = |(address, &value)| {
            format!(
                "{name}_rom[{address}] = {};",
                literal(value, bounds.signed())
            )
        };
        let entries: Vec<String> = table.iter().enumerate().map(entry).collect();
        lines.extend(
            entries
                .chunks(ROM_ENTRIES_A_LINE)
                .map(|line| format!("    {}", line.join(" "))),
        );
        lines.push("end".into());
    }

    /// An output, extended to the width of its field.
    fn field(&self, id: Id, width: usize) -> String {
        let (name, bounds) = (&self.names[id], self.bounds(id));
        let spare = width as u32 - bounds.width();
        match self.graph.nodes[id].op {
            Op::Constant(value) => format!("{width}'d{}", value & ((1 << width) - 1)),
            _ if spare == 0 => name.clone(),
            _ if !bounds.signed() => format!("{spare}'d0, {name}"),
            _ if bounds.width() == 1 => format!("{{{width}{{{name}}}}}"),
            _ => format!("{{{spare}{{{name}[{}]}}}}, {name}", bounds.width() - 1),
        }
    }

    /// The stages that are too near the output to have an item while one waits there.
    fn unhindered(&self) -> u64 {
        mask(self.depth) & !mask(self.depth + 1 - self.graph.interval)
    }

    /// The wires that say where the items are, and which of them move on at this edge.
    fn control(&self) -> [String; 4] {
        let (depth, interval) = (self.depth, self.graph.interval);
        let enters = match interval {
            1 => "inlet$valid".into(),
            _ => format!("(inlet$valid && occupied[{}:1] == 0)", interval - 1),
        };
        let unhindered = self.unhindered();
        [
            "// A name that ends in _sN belongs to the item in stage N; occupied[N] says there is one.".into(),
            format!("wire advance = !occupied[{depth}] || outlet$ready;"),
            format!("wire [{}:0] passing = occupied & ~1 | {enters};", depth - 1),
            format!(
                "wire [{}:0] leaving = advance ? passing : passing & {depth}'h{unhindered:x};",
                depth - 1
            ),
        ]
    }

    /// When the input is taken.
    fn releases(&self) -> String {
        match self.graph.interval - 1 {
            0 => "advance".into(),
            last if self.unhindered() >> last & 1 == 1 => format!("occupied[{last}]"),
            last => format!("advance && occupied[{last}]"),
        }
    }

    /// When a register loads.
    fn enable(&self, id: Id) -> String {
        match (self.graph.nodes[id].op, self.graph.loaded_from(id)) {
            (Op::Held { when, stage, .. }, _) => {
                format!("leaving[{stage}] && {}", self.alone(when))
            }
            (_, Some(stage)) => format!("leaving[{stage}]"),
            (_, None) => "advance".into(),
        }
    }

    pub fn verilog(&self) -> String {
        let depth = self.depth;
        let mut lines = self.control().to_vec();
        for &id in &self.logic {
            if !matches!(self.graph.nodes[id].op, Op::Constant(_)) {
                let bounds = self.bounds(id);
                let signed = if bounds.signed() { "signed " } else { "" };
                lines.push(format!(
                    "wire {signed}[{}:0] {} = {};",
                    bounds.width() - 1,
                    self.names[id],
                    self.expression(id)
                ));
            }
        }
        let mut loads = vec![];
        for &(id, _) in &self.registers {
            let node = &self.graph.nodes[id];
            let (name, value) = (&self.names[id], self.expression(id));
            loads.push(format!("    if ({}) {name} <= {value};", self.enable(id)));
            if let Op::Lookup { table, .. } = node.op {
                self.rom(id, &self.graph.tables[table], &mut lines);
            }
        }
        lines.push("always @(posedge clock) begin".into());
        lines.extend(loads);
        let fields: Vec<String> = self
            .outputs
            .iter()
            .rev()
            .map(|&(id, width)| self.field(id, width))
            .collect();
        lines.extend([
            "end".into(),
            crate::verilog::module::at_power_up("initial occupied = 0;"),
            "always @(posedge clock) begin".into(),
            "    if (advance) occupied <= {passing, 1'b0};".into(),
            format!(
                "    if (advance && !{}) occupied[{depth}] <= 0;",
                self.alone(self.keep)
            ),
            "    if (reset) occupied <= 0;".into(),
            "end".into(),
            format!("always @(*) inlet$ready = {};", self.releases()),
            "always @(*) idle = occupied == 0;".into(),
            format!("always @(*) outlet$valid = occupied[{depth}];"),
            format!("always @(*) outlet$data = {{{}}};", fields.join(", ")),
        ]);
        lines.join("\n")
    }
}

fn symbol(operator: Binary) -> &'static str {
    match operator {
        Binary::Add => "+",
        Binary::Subtract => "-",
        Binary::Multiply => "*",
        Binary::And => "&",
        Binary::Or => "|",
        Binary::Xor => "^",
        Binary::ShiftLeft => "<<<",
        Binary::ShiftRight => ">>>",
        Binary::Less => "<",
        Binary::Equal => "==",
    }
}

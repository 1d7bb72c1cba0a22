//! A finished graph, with its state in the native simulator.

use std::collections::HashSet;

use rust_hdl::core::signal::get_signal_id;
use rust_hdl::prelude::*;

use super::Wire;
use super::graph::{Bounds, Graph, Id, Op, record, with_graph};
use crate::kit::payload::{Leaf, mask, trace_bits};

pub(super) struct Pipeline {
    pub graph: Graph,
    /// The input's numbers and then the settings'.
    sources: Vec<Id>,
    /// The output's numbers, each with the width of its field.
    pub outputs: Vec<(Id, usize)>,
    /// Whether the item that is about to reach the output may leave.
    pub keep: Id,
    /// The number of register stages.
    pub depth: usize,
    /// The nodes in use, in order, that are not clocked.
    pub logic: Vec<Id>,
    /// The clocked nodes in use, in order, with their identities in waveforms.
    pub registers: Vec<(Id, usize)>,
    pub names: Vec<String>,
    values: Vec<i128>,
    /// Bit `n` says that stage `n + 1` holds an item.
    occupied: u64,
    occupied_id: usize,
}

fn source_wires(leaves: &[Leaf], op: fn(usize) -> Op, stage: Option<usize>) -> Vec<Wire> {
    let mut offset = 0;
    let wire = |leaf: &Leaf| {
        let bounds = Bounds::of_width(leaf.width as u32, leaf.signed);
        let id = with_graph(|graph| graph.add(op(offset), bounds, stage));
        offset += leaf.width;
        Wire(with_graph(|graph| {
            graph.label(
                id,
                if leaf.path.is_empty() {
                    "item"
                } else {
                    &leaf.path
                },
            )
        }))
    };
    leaves.iter().map(wire).collect()
}

/// Registers the outputs and brings them to one stage. Returns them, the filter and that stage.
fn align_outputs(graph: &mut Graph, results: &[Wire], keep: Id) -> (Vec<Id>, Id, usize) {
    let after =
        |id: Id, registered: bool| graph.nodes[id].stage.unwrap_or(0) + usize::from(!registered);
    let stages = results
        .iter()
        .map(|wire| after(wire.0, graph.is_registered(wire.0)));
    let depth = stages.fold(after(keep, false), usize::max);
    let output = |wire: &Wire| match graph.nodes[wire.0].stage {
        // A setting may change while the last item waits at the output.
        None => graph.add(
            Op::Register(wire.0),
            graph.nodes[wire.0].bounds,
            Some(depth),
        ),
        Some(_) => graph.delay(wire.0, Some(depth)),
    };
    let outputs = results.iter().map(output).collect();
    (outputs, graph.delay(keep, Some(depth - 1)), depth)
}

/// Names each node after its label and its stage. A delay takes the label of what it delays.
fn name_nodes(graph: &Graph, used: &[Id]) -> Vec<String> {
    let mut stems = vec![String::new(); graph.nodes.len()];
    let mut names = stems.clone();
    let mut taken = HashSet::new();
    for (number, &id) in used.iter().enumerate() {
        let node = &graph.nodes[id];
        let stem = match (&node.label, node.op) {
            (Some(label), _) => label.clone(),
            (None, Op::Register(of) | Op::OfTurn(of)) => stems[of].clone(),
            (None, Op::Slice { of, .. }) if node.stage != graph.nodes[of].stage => {
                stems[of].clone()
            }
            (None, _) => format!("t{number}"),
        };
        let suffix = node.stage.map_or("set".into(), |stage| format!("s{stage}"));
        let unique = |copy| {
            if copy == 0 {
                stem.clone()
            } else {
                format!("{stem}{copy}")
            }
        };
        stems[id] = (0..)
            .map(unique)
            .find(|stem| taken.insert(format!("{stem}_{suffix}")))
            .expect("one is free");
        names[id] = format!("{}_{suffix}", stems[id]);
    }
    names
}

impl Pipeline {
    pub fn new(
        name: &str,
        [input, settings, output]: [Vec<Leaf>; 3],
        describe: impl FnOnce(&[Wire], &[Wire]) -> Vec<Wire>,
    ) -> Self {
        let (mut graph, (sources, results, keep)) = record(|| {
            let (input, settings) = (
                source_wires(&input, Op::Input, Some(0)),
                source_wires(&settings, Op::Setting, None),
            );
            let results = describe(&input, &settings);
            for (wire, leaf) in results.iter().zip(&output) {
                let (Bounds { min, max }, path) = (wire.bounds(), &leaf.path);
                let fits = Bounds::of_width(leaf.width as u32, leaf.signed).contains(wire.bounds());
                assert!(
                    fits,
                    "datapath {name}: output `{path}` can be {min}..={max}, which its field cannot hold"
                );
            }
            let filters = with_graph(|graph| graph.filters.clone());
            let keep = filters
                .into_iter()
                .map(Wire)
                .reduce(|a, b| a & b)
                .unwrap_or(true.into());
            (
                input.iter().chain(&settings).map(|wire| wire.0).collect(),
                results,
                keep,
            )
        });
        let (outputs, keep, depth) = align_outputs(&mut graph, &results, keep.0);
        assert!(depth < 64, "datapath {name} has {depth} stages");
        let used = graph.needed_by(outputs.iter().copied().chain([keep]));
        graph.interval = graph.interval.min(depth);
        graph.thin_delays(&used);
        let (registers, logic): (Vec<Id>, _) = used
            .iter()
            .partition(|&&id| graph.nodes[id].op.is_clocked());
        Self {
            sources,
            outputs: outputs
                .into_iter()
                .zip(output.iter().map(|leaf| leaf.width))
                .collect(),
            keep,
            depth,
            logic,
            registers: registers
                .into_iter()
                .map(|id| (id, get_signal_id()))
                .collect(),
            names: name_nodes(&graph, &used),
            values: vec![0; graph.nodes.len()],
            occupied: 0,
            occupied_id: get_signal_id(),
            graph,
        }
    }

    pub fn is_empty(&self) -> bool {
        self.occupied == 0
    }

    pub fn is_offering(&self) -> bool {
        self.occupied >> (self.depth - 1) == 1
    }

    pub fn empty(&mut self) {
        self.occupied = 0;
    }

    /// An item is on its way that still reads the input.
    fn reads_input(&self) -> bool {
        (self.occupied << 1) & mask(self.graph.interval) != 0
    }

    /// The input is needed no longer once the items have moved on.
    pub fn releases_input(&self) -> bool {
        let interval = self.graph.interval;
        interval == 1 || self.occupied >> (interval - 2) & 1 == 1
    }

    /// Whether the numbers on offer are still those of the item that reads them, if there is one.
    pub fn input_holds(&self, offered: Option<&[u64]>) -> bool {
        let is_same = |(&id, &bits): (&Id, &u64)| {
            let node = &self.graph.nodes[id];
            node.wrap(self.values[id]) == node.wrap(bits.into())
        };
        !self.reads_input() || offered.is_some_and(|now| self.sources.iter().zip(now).all(is_same))
    }

    /// Moves every item on by a stage. `sources` are the numbers of the input and the settings.
    pub fn advance(&mut self, input_valid: bool, sources: &[u64]) {
        let occupied = self.occupied << 1 | u64::from(input_valid && !self.reads_input());
        let Self { graph, values, .. } = self;
        for (&id, &bits) in self.sources.iter().zip(sources) {
            values[id] = bits.into();
        }
        for &id in &self.logic {
            values[id] = graph.evaluate(id, values, occupied);
        }
        let dropped = u64::from(values[self.keep] == 0) << (self.depth - 1);
        self.occupied = occupied & !dropped & !(1 << self.depth);
        // Latest first, so that each register reads its operand before that changes.
        for &(id, _) in self.registers.iter().rev() {
            let has_item = |stage| occupied >> stage & 1 == 1;
            let loads = match graph.nodes[id].op {
                Op::Held { when, stage, .. } => has_item(stage) && values[when] != 0,
                _ => graph.loaded_from(id).is_none_or(has_item),
            };
            if loads {
                values[id] = graph.evaluate(id, values, occupied);
            }
        }
    }

    /// The value of an output, which is a constant or some bits of a register.
    pub fn output(&self, id: Id) -> i128 {
        let node = &self.graph.nodes[id];
        match node.op {
            Op::Slice { of, low } => node.wrap(self.output(of) >> low),
            Op::Constant(value) => value,
            _ => self.values[id],
        }
    }
}

impl Logic for Pipeline {
    fn update(&mut self) {}
}

/// Shows the registers to rust-hdl as local signals, so that it declares and traces them.
impl Block for Pipeline {
    fn connect_all(&mut self) {}

    fn update_all(&mut self) {}

    fn has_changed(&self) -> bool {
        false
    }

    fn accept(&self, _: &str, probe: &mut dyn Probe) {
        let bounds = Bounds::of_width(self.depth as u32 + 1, false);
        let occupied = RegisterView {
            bounds,
            value: (self.occupied << 1).into(),
            id: self.occupied_id,
        };
        probe.visit_atom("occupied", &occupied);
        for &(node, id) in &self.registers {
            let view = RegisterView {
                bounds: self.graph.nodes[node].bounds,
                value: self.values[node],
                id,
            };
            probe.visit_atom(&self.names[node], &view);
        }
    }
}

struct RegisterView {
    bounds: Bounds,
    value: i128,
    id: usize,
}

impl Atom for RegisterView {
    fn bits(&self) -> usize {
        self.bounds.width() as usize
    }

    fn connected(&self) -> bool {
        true
    }

    fn changed(&self) -> bool {
        false
    }

    fn kind(&self) -> AtomKind {
        AtomKind::LocalSignal
    }

    fn descriptor(&self) -> TypeDescriptor {
        let kind = if self.bounds.signed() {
            TypeKind::Signed
        } else {
            TypeKind::Bits
        };
        TypeDescriptor {
            name: "Wire".into(),
            kind: kind(self.bits()),
        }
    }

    fn vcd(&self) -> VCDValue {
        trace_bits(self.value, self.bits())
    }

    fn id(&self) -> usize {
        self.id
    }

    fn verilog(&self) -> VerilogLiteral {
        (self.value as u128).into()
    }

    fn constraints(&self) -> Vec<PinConstraint> {
        vec![]
    }
}

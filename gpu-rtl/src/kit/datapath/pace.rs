//! Trades a datapath's rate for its size. No value changes.

use super::graph::{Bounds, Graph, Id, Op, with_graph};
use super::{Bundle, Wire};

/// Makes the datapath take one item in so many clocks, or in as many as it has stages if that is
/// fewer. Call it first.
///
/// A register then keeps an item's value for that many stages, so a delay needs only one register
/// in that many. The input serves as the first, so it must hold until it is taken.
pub fn take_one_in(clocks: usize) {
    with_graph(|graph| graph.interval = clocks);
}

/// Several bundles on their way through the same arithmetic.
///
/// At full rate each has a unit of its own. Under [`take_one_in`], as many as there are clocks take
/// turns at one unit, so one description serves both.
pub struct Turns<B> {
    units: Vec<B>,
    /// How many bundles share a unit.
    turns: usize,
}

impl<B: Bundle> Turns<B> {
    /// Starts these bundles off. Those that already take turns get a unit each.
    pub fn new(items: &[B]) -> Self {
        let items: Vec<_> = items.iter().map(|item| item.wires()).collect();
        let (turns, latest) = with_graph(|graph| {
            let nodes = || items.iter().flatten().map(|wire| &graph.nodes[wire.0]);
            let turns = match nodes().any(|node| node.turns > 1) {
                true => 1,
                false => graph.interval.min(items.len()),
            };
            (turns, nodes().filter_map(|node| node.stage).max())
        });
        let unit = |items: &[Vec<Wire>]| {
            let options = |field| items.iter().map(move |item| item[field]);
            let mut fields = (0..).map(|field: usize| in_turn(options(field), latest.unwrap_or(0)));
            B::build(&mut || fields.next().expect("it has no end"))
        };
        Self {
            units: items.chunks(turns).map(unit).collect(),
            turns,
        }
    }

    /// One result. Where they took turns, each comes a stage after the one before.
    pub fn get(&self, item: usize) -> B {
        let unit = self.units[item / self.turns];
        match self.turns {
            1 => unit,
            turns => unit.map_wires(|wire| of_turn(wire, item % turns)),
        }
    }

    /// The first `N` results.
    pub fn apart<const N: usize>(&self) -> [B; N] {
        std::array::from_fn(|item| self.get(item))
    }
}

impl<B: Copy> Turns<B> {
    /// The same work on each. It may read other wires, but no earlier item.
    pub fn map<R>(&self, work: impl FnMut(B) -> R) -> Turns<R> {
        Turns {
            units: self.units.iter().copied().map(work).collect(),
            turns: self.turns,
        }
    }
}

/// Settings belong to no stage, so they take their turns from `otherwise` on.
fn in_turn(options: impl Iterator<Item = Wire>, otherwise: usize) -> Wire {
    let options: Vec<_> = options.collect();
    if options.iter().all(|option| option.0 == options[0].0) {
        return options[0];
    }
    let turn = with_graph(|graph| {
        let stages = options.iter().filter_map(|wire| graph.nodes[wire.0].stage);
        let (stage, turns) = (stages.max().unwrap_or(otherwise), options.len());
        let bounds = Bounds::spanning([0, turns as i128 - 1]);
        graph.add(Op::Turn { stage, turns }, bounds, Some(stage))
    });
    Wire(turn).pick(&options)
}

fn of_turn(wire: Wire, turn: usize) -> Wire {
    Wire(with_graph(|graph| {
        let node = &graph.nodes[wire.0];
        match node.stage.filter(|_| node.turns > 1) {
            Some(stage) => graph.add(Op::OfTurn(wire.0), node.bounds, Some(stage + turn)),
            None => wire.0,
        }
    }))
}

impl Graph {
    /// Replaces every register by its operand where that lasts long enough by itself.
    pub(super) fn thin_delays(&mut self, used: &[Id]) {
        let mut needed_until: Vec<_> = self.nodes.iter().map(|node| node.stage).collect();
        for &id in used.iter().rev() {
            let node = self.nodes[id].clone();
            let (Some(stage), Some(until)) = (node.stage, needed_until[id]) else {
                continue;
            };
            if let Op::Register(of) = node.op
                && node.turns == 1
                && until < stage - 1 + self.interval
                && self.lasts(of, node.label.is_none())
            {
                self.nodes[id].op = Op::Slice { of, low: 0 };
            }

            let op = self.nodes[id].op;
            let is_brief = matches!(op, Op::OfTurn(_))
                || matches!(op, Op::Held { stage: from, .. } if from == stage);
            assert!(
                until == stage || !is_brief,
                "a wire that is read in turns must have a register first"
            );
            for operand in op.operands() {
                let read = &self.nodes[operand];
                let read_until = match op {
                    _ if read.turns > 1 => continue,
                    _ if op.is_clocked() || node.turns > 1 => {
                        read.stage.map(|at| at + node.turns - 1)
                    }
                    _ => read.stage.and(Some(until)),
                };
                needed_until[operand] = needed_until[operand].max(read_until);
            }
        }
    }

    /// The stage whose item a register waits for, unless it loads whenever the items move on.
    pub(super) fn loaded_from(&self, register: Id) -> Option<usize> {
        let node = &self.nodes[register];
        let waits = self.interval > 1 && node.turns == 1;
        node.stage.filter(|_| waits)?.checked_sub(1)
    }

    /// Whether a node's bits come from flip-flops that load once an item.
    fn lasts(&self, id: Id, or_from_input: bool) -> bool {
        match self.nodes[id].op {
            Op::Input(_) => or_from_input,
            Op::Slice { of, .. } => self.lasts(of, or_from_input),
            Op::Register(_) => true,
            Op::Held { .. } => self.is_registered(id),
            _ => false,
        }
    }
}

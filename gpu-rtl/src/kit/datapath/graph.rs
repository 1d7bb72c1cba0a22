//! The nodes of a datapath, and what each computes.

use std::{cell::RefCell, collections::HashMap};

/// A node's place in its graph. Operands always come before the nodes that use them.
pub(super) type Id = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Binary {
    Add,
    Subtract,
    Multiply,
    And,
    Or,
    Xor,
    ShiftLeft,
    ShiftRight,
    Less,
    Equal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Op {
    /// The bits of the input item from this offset up.
    Input(usize),
    /// The bits of the settings from this offset up.
    Setting(usize),
    Constant(i128),
    Binary(Binary, Id, Id),
    Select {
        condition: Id,
        then: Id,
        otherwise: Id,
    },
    /// As many bits as the node is wide, from `low` up.
    Slice {
        of: Id,
        low: u32,
    },
    Register(Id),
    /// A registered read of one of the graph's tables.
    Lookup {
        address: Id,
        table: usize,
    },
    /// A register that loads only as an item leaves `stage` for which `when` holds.
    Held {
        value: Id,
        when: Id,
        stage: usize,
    },
    /// How far the item has gone past `stage`, which is less than `turns`.
    Turn {
        stage: usize,
        turns: usize,
    },
    /// What a node that works in turns has for one of them.
    OfTurn(Id),
}

impl Op {
    pub fn operands(self) -> Vec<Id> {
        match self {
            Self::Input(_) | Self::Setting(_) | Self::Constant(_) | Self::Turn { .. } => vec![],
            Self::Slice { of: a, .. }
            | Self::Register(a)
            | Self::OfTurn(a)
            | Self::Lookup { address: a, .. } => vec![a],
            Self::Binary(_, a, b)
            | Self::Held {
                value: a, when: b, ..
            } => vec![a, b],
            Self::Select {
                condition,
                then,
                otherwise,
            } => vec![condition, then, otherwise],
        }
    }

    pub fn is_clocked(self) -> bool {
        matches!(
            self,
            Self::Register(_) | Self::Lookup { .. } | Self::Held { .. }
        )
    }
}

impl Binary {
    pub fn apply(self, a: i128, b: i128) -> i128 {
        match self {
            Self::Add => a.wrapping_add(b),
            Self::Subtract => a.wrapping_sub(b),
            Self::Multiply => a.wrapping_mul(b),
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
            Self::ShiftLeft => a << b.min(127),
            Self::ShiftRight => a >> b.min(127),
            Self::Less => (a < b).into(),
            Self::Equal => (a == b).into(),
        }
    }
}

/// The least and greatest values of a node, which fix its width and whether it is signed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Bounds {
    pub min: i128,
    pub max: i128,
}

impl Bounds {
    pub fn of_width(width: u32, signed: bool) -> Self {
        let min = if signed { -1 << (width - 1) } else { 0 };
        Self {
            min,
            max: min + (1 << width) - 1,
        }
    }

    pub fn spanning(values: impl IntoIterator<Item = i128> + Clone) -> Self {
        let min = values
            .clone()
            .into_iter()
            .min()
            .expect("a node has at least one value");
        Self {
            min,
            max: values.into_iter().fold(min, i128::max),
        }
    }

    pub fn signed(self) -> bool {
        self.min < 0
    }

    pub fn width(self) -> u32 {
        let magnitude = self.max.max(!self.min).max(0);
        (128 - magnitude.leading_zeros() + u32::from(self.signed())).max(1)
    }

    pub fn contains(self, other: Self) -> bool {
        self.min <= other.min && other.max <= self.max
    }
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub op: Op,
    pub bounds: Bounds,
    /// How many registers lie between the input and this node. Constants and settings have none:
    /// they are the same for every item in flight.
    pub stage: Option<usize>,
    /// How many values it has for an item, in consecutive stages from its own on.
    pub turns: usize,
    pub label: Option<String>,
    width: u32,
}

impl Node {
    /// What a wire of this node's width keeps of `value`.
    pub fn wrap(&self, value: i128) -> i128 {
        let spare = 128 - self.width;
        if self.bounds.min < 0 {
            value << spare >> spare
        } else {
            ((value << spare) as u128 >> spare) as i128
        }
    }
}

#[derive(Default)]
pub(super) struct Graph {
    /// The fewest stages from one item to the next.
    pub interval: usize,
    pub nodes: Vec<Node>,
    pub tables: Vec<Vec<i128>>,
    /// Conditions that an item must meet to leave.
    pub filters: Vec<Id>,
    known: HashMap<(Op, Bounds, Option<usize>), Id>,
}

impl Graph {
    /// Adds a node, or finds the equal one. A node with one possible value becomes a constant.
    pub fn add(&mut self, op: Op, bounds: Bounds, stage: Option<usize>) -> Id {
        let width = bounds.width();
        assert!(width < 127, "a datapath wire would be {width} bits wide");
        let (op, stage) = if bounds.min == bounds.max {
            (Op::Constant(bounds.min), None)
        } else {
            (op, stage)
        };
        let of_operands = op.operands().into_iter().map(|id| self.nodes[id].turns);
        let turns = match (op, of_operands.max().unwrap_or(1)) {
            (Op::Turn { turns, .. }, _) => turns,
            (Op::OfTurn(_), _) => 1,
            (Op::Held { .. }, 2..) => panic!("work in turns cannot keep a value"),
            (_, turns) => turns,
        };
        *self.known.entry((op, bounds, stage)).or_insert_with(|| {
            self.nodes.push(Node {
                op,
                bounds,
                stage,
                turns,
                label: None,
                width,
            });
            self.nodes.len() - 1
        })
    }

    /// Gives a node a label, unless it has one.
    pub fn label(&mut self, id: Id, label: &str) -> Id {
        self.nodes[id].label.get_or_insert_with(|| label.into());
        id
    }

    /// The node's value one stage later.
    pub fn register(&mut self, id: Id) -> Id {
        let Node { bounds, stage, .. } = self.nodes[id];
        stage.map_or(id, |stage| {
            self.add(Op::Register(id), bounds, Some(stage + 1))
        })
    }

    /// The node's value for the item that is at `stage`.
    pub fn delay(&mut self, mut id: Id, stage: Option<usize>) -> Id {
        while self.nodes[id].stage.is_some() && self.nodes[id].stage < stage {
            id = self.register(id);
        }
        id
    }

    /// Delays the nodes to the latest stage among them.
    pub fn align<const N: usize>(&mut self, ids: [Id; N]) -> ([Id; N], Option<usize>) {
        let stage = ids.iter().filter_map(|&id| self.nodes[id].stage).max();
        (ids.map(|id| self.delay(id, stage)), stage)
    }

    /// Whether the node's bits come straight from pipeline registers.
    pub fn is_registered(&self, id: Id) -> bool {
        match self.nodes[id].op {
            Op::Register(_) | Op::Lookup { .. } | Op::Constant(_) => true,
            Op::Held { stage, .. } => self.nodes[id].stage > Some(stage),
            Op::Slice { of, .. } => self.is_registered(of),
            _ => false,
        }
    }

    /// The nodes that `roots` depend on, in order.
    pub fn needed_by(&self, roots: impl IntoIterator<Item = Id>) -> Vec<Id> {
        let mut needed = vec![false; self.nodes.len()];
        roots.into_iter().for_each(|root| needed[root] = true);
        for id in (0..needed.len()).rev() {
            if needed[id] {
                self.nodes[id]
                    .op
                    .operands()
                    .into_iter()
                    .for_each(|operand| needed[operand] = true);
            }
        }
        (0..needed.len()).filter(|&id| needed[id]).collect()
    }

    /// The value of a node that is not clocked, or the value that a clocked one would load.
    /// Bit `n` of `passing` says that stage `n` has an item.
    pub fn evaluate(&self, id: Id, values: &[i128], passing: u64) -> i128 {
        let node = &self.nodes[id];
        node.wrap(match node.op {
            Op::Input(_) | Op::Setting(_) => values[id],
            Op::Constant(value) => value,
            Op::Binary(operator, a, b) => operator.apply(values[a], values[b]),
            Op::Select {
                condition,
                then,
                otherwise,
            } => {
                values[if values[condition] != 0 {
                    then
                } else {
                    otherwise
                }]
            }
            Op::Slice { of, low } => values[of] >> low,
            Op::Register(value) | Op::Held { value, .. } | Op::OfTurn(value) => values[value],
            Op::Turn { stage, turns } => {
                let is_its_turn = |turn: &usize| passing >> (stage + turn) & 1 == 1;
                (1..turns).find(is_its_turn).unwrap_or(0) as i128
            }
            Op::Lookup { address, table } => self.tables[table][values[address] as usize],
        })
    }
}

thread_local! {
    /// Lets wires be plain `Copy` values with operators and no lifetime.
    static UNDER_CONSTRUCTION: RefCell<Option<Graph>> = const { RefCell::new(None) };
}

/// Runs `describe`, and returns the graph of the wires that it made.
pub(super) fn record<R>(describe: impl FnOnce() -> R) -> (Graph, R) {
    let outer = UNDER_CONSTRUCTION.replace(Some(Graph {
        interval: 1,
        ..Graph::default()
    }));
    let result = describe();
    let graph = UNDER_CONSTRUCTION.replace(outer).expect("it was set above");
    (graph, result)
}

pub(super) fn with_graph<R>(edit: impl FnOnce(&mut Graph) -> R) -> R {
    UNDER_CONSTRUCTION.with_borrow_mut(|graph| {
        edit(
            graph
                .as_mut()
                .expect("wires exist only while a datapath is being built"),
        )
    })
}

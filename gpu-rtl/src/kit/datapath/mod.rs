//! A builder for feed-forward arithmetic, which sizes wires and matches delays.

mod bundle;
mod choice;
mod clocked;
mod graph;
mod pace;
mod pipeline;
mod sums;
mod verilog;
mod wire;

use rust_hdl::prelude::*;

pub use self::bundle::Bundle;
pub use self::pace::{Turns, take_one_in};
use self::pipeline::Pipeline;
pub use self::wire::{Wire, keep_only, wire};
use super::payload::{Leaf, mask};
use super::{Payload, Sink, Source};

/// A pipeline that turns each `I` into an `O`, one a clock unless it says [`take_one_in`]. All its
/// stages stall together.
///
/// One list of nodes gives both the native simulation and the Verilog. The outputs are always
/// registered. `ready` passes through, so put a queue between long chains of these.
///
/// ```
/// use gpu_rtl::prelude::*;
///
/// payload! {
///     pub struct Mix { from: Bits<8>, to: Bits<8>, amount: Bits<8>, }
/// }
/// let lerp: Datapath<Mix, Bits<8>> = Datapath::new("lerp", |mix: MixWires| {
///     let span = (mix.to - mix.from).reg("span");
///     let step = (span * mix.amount).reg("step");
///     (mix.from + (step >> 8)).assume(0..=255)
/// });
/// assert_eq!(lerp.latency(), 3);
/// ```
#[derive(LogicBlock)]
pub struct Datapath<I: Payload + Synth, O: Payload + Synth, S: Settings = NoSettings> {
    pub clock: Signal<In, Clock>,
    pub reset: Signal<In, Bit>,
    pub inlet: Sink<I>,
    pub outlet: Source<O>,
    /// Values that every stage reads undelayed, so they may change only while no item needs them.
    pub settings: S::Port,
    /// No stage holds an item.
    pub idle: Signal<Out, Bit>,
    pipeline: Pipeline,
    _name: &'static str,
}

/// What a [`Datapath`] reads besides its items: any payload, or [`NoSettings`].
pub trait Settings {
    /// The port that they arrive on.
    type Port: Block + Default;

    /// Lists their numbers.
    fn leaves() -> Vec<Leaf>;

    /// Gives their numbers' present bits.
    fn read(port: &Self::Port, put: &mut dyn FnMut(u64, usize));
}

impl<T: Payload + Synth> Settings for T {
    type Port = Signal<In, T>;

    fn leaves() -> Vec<Leaf> {
        leaves::<T>()
    }

    fn read(port: &Self::Port, put: &mut dyn FnMut(u64, usize)) {
        port.val().flatten(put);
    }
}

/// The settings of a [`Datapath`] that has none.
pub struct NoSettings;

impl Settings for NoSettings {
    type Port = [Signal<In, Bit>; 0];

    fn leaves() -> Vec<Leaf> {
        vec![]
    }

    fn read(_: &Self::Port, _: &mut dyn FnMut(u64, usize)) {}
}

fn leaves<T: Payload>() -> Vec<Leaf> {
    let mut leaves = vec![];
    T::leaves("", &mut leaves);
    leaves
}

fn bundle<B: Bundle>(wires: &[Wire]) -> B {
    let mut wires = wires.iter().copied();
    B::build(&mut || wires.next().expect("there is a wire for each leaf"))
}

impl<I: Payload + Synth, O: Payload + Synth> Datapath<I, O> {
    /// The pipeline that `describe` lays out. `name` names its Verilog module.
    pub fn new(name: &'static str, describe: impl FnOnce(I::Wires) -> O::Wires) -> Self {
        Self::build(name, |input, _| describe(bundle(input)).wires())
    }
}

impl<I: Payload + Synth, O: Payload + Synth, S: Payload + Synth> Datapath<I, O, S> {
    /// Like [`new`](Datapath::new), with settings.
    pub fn with_settings(
        name: &'static str,
        describe: impl FnOnce(I::Wires, S::Wires) -> O::Wires,
    ) -> Self {
        Self::build(name, |input, settings| {
            describe(bundle(input), bundle(settings)).wires()
        })
    }
}

impl<I: Payload + Synth, O: Payload + Synth, S: Settings> Datapath<I, O, S> {
    fn build(name: &'static str, describe: impl FnOnce(&[Wire], &[Wire]) -> Vec<Wire>) -> Self {
        Self {
            clock: Default::default(),
            reset: Default::default(),
            inlet: Default::default(),
            outlet: Default::default(),
            settings: Default::default(),
            idle: Default::default(),
            pipeline: Pipeline::new(name, [leaves::<I>(), S::leaves(), leaves::<O>()], describe),
            _name: name,
        }
    }

    /// The clocks from starting on an item to offering its result.
    pub fn latency(&self) -> usize {
        self.pipeline.depth
    }

    fn advances(&self) -> bool {
        !self.pipeline.is_offering() || self.outlet.ready.val()
    }
}

impl<I: Payload + Synth, O: Payload + Synth, S: Settings> Logic for Datapath<I, O, S> {
    fn update(&mut self) {
        if self.clock.pos_edge() {
            if self.advances() {
                let mut sources = vec![];
                self.inlet
                    .data
                    .val()
                    .flatten(&mut |bits, _| sources.push(bits));
                if !self.reset.val() {
                    let offered = self.inlet.valid.val().then_some(&sources[..]);
                    let holds = self.pipeline.input_holds(offered);
                    assert!(holds, "{}: an item changed before it was taken", self._name);
                }
                S::read(&self.settings, &mut |bits, _| sources.push(bits));
                self.pipeline.advance(self.inlet.valid.val(), &sources);

                let mut outputs = self.pipeline.outputs.iter();
                self.outlet.data.next = O::assemble(&mut |width| {
                    let (id, _) = outputs.next().expect("there is an output for each leaf");
                    self.pipeline.output(*id) as u64 & mask(width)
                });
            }
            if self.reset.val() {
                self.pipeline.empty();
            }
        }
        self.inlet.ready.next = self.advances() && self.pipeline.releases_input();
        self.outlet.valid.next = self.pipeline.is_offering();
        self.idle.next = self.pipeline.is_empty();
    }

    fn connect(&mut self) {
        self.inlet.ready.connect();
        self.outlet.valid.connect();
        self.outlet.data.connect();
        self.idle.connect();
    }

    fn hdl(&self) -> Verilog {
        Verilog::Custom(self.pipeline.verilog())
    }

    fn timing(&self) -> Vec<TimingInfo> {
        vec![TimingInfo {
            name: self._name.into(),
            clock: "clock".into(),
            inputs: vec![],
            outputs: vec![],
        }]
    }
}

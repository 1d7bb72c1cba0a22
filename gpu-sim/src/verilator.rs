//! The emitted Verilog, which the build script had Verilator compile.

use std::ffi::{c_int, c_void};
use std::sync::Mutex;

use gpu_abi::Profile;

use crate::pins::DISPLAY_MODE;
use crate::simulation::{
    BenchInputs, BenchOutputs, DisplayInputs, DisplayOutputs, Inputs, Inputs2d, Outputs, Outputs2d,
    Simulation,
};
use crate::waveform::PICOSECONDS_A_CLOCK;
use crate::{Error, MemoryModel, Waveform};

type Append = unsafe extern "C" fn(*const c_void, *const u8, usize);

unsafe extern "C" fn append(waveform: *const c_void, bytes: *const u8, count: usize) {
    // SAFETY: the shim passes on what `record` gave it, and its own buffer.
    unsafe { (*waveform.cast::<Waveform>()).append(std::slice::from_raw_parts(bytes, count)) }
}

/// The functions of one C++ model, as `cpp/shim.cpp` lays them out.
#[repr(C)]
struct Shim<I, O> {
    create: extern "C" fn(c_int) -> *mut c_void,
    record: unsafe extern "C" fn(*mut c_void, *const c_void, Append) -> bool,
    step: unsafe extern "C" fn(*mut c_void, &I, &mut O, Option<&[u64; 2]>),
    destroy: unsafe extern "C" fn(*mut c_void),
}

/// Lists the keys of the models that were built, and their shims in the same order.
macro_rules! verilated {
    (
        $keys:ident: $key_type:ty, $shims:ident: $shim:ty,
        $($name:literal: $key:expr => $symbol:ident,)+
    ) => {
        unsafe extern "C" {
            $(#[cfg(verilated = $name)] safe static $symbol: $shim;)+
        }
        pub const $keys: &[$key_type] = &[$(#[cfg(verilated = $name)] $key),+];
        static $shims: &[&$shim] = &[$(#[cfg(verilated = $name)] &$symbol),+];
    };
}
verilated! {
    PROFILES: Profile, CORES: Shim<Inputs, Outputs>,
    "small": Profile::Small => tessera_small,
    "standard": Profile::Standard => tessera_standard,
    "wide": Profile::Wide => tessera_wide,
}
verilated! {
    BOARDS: &str, BENCHES: Shim<BenchInputs, BenchOutputs>,
    "zedboard-vga": "zedboard-vga" => tessera_zedboard_vga,
    "de1-soc": "de1-soc" => tessera_de1_soc,
    "de1-soc-sdram": "de1-soc-sdram" => tessera_de1_soc_sdram,
    "ulx3s": "ulx3s" => tessera_ulx3s,
    "zedboard-sphere": "zedboard-sphere" => tessera_zedboard_sphere,
    "ulx3s-2d": "ulx3s-2d" => tessera_ulx3s_2d,
}
verilated! {
    NAMES_2D: &str, CORES_2D: Shim<Inputs2d, Outputs2d>,
    "core-2d": "core-2d" => tessera_core_2d,
    "core-2d-x8": "core-2d-x8" => tessera_core_2d_x8,
}
verilated! {
    DISPLAY_MODES: &str, DISPLAYS: Shim<DisplayInputs, DisplayOutputs>,
    "display": DISPLAY_MODE => tessera_display,
}

/// A running model with these inputs and outputs.
pub struct Verilated<I: 'static, O: 'static> {
    shim: &'static Shim<I, O>,
    model: *mut c_void,
    /// Boxed, as the model points to it.
    waveform: Option<Box<Waveform>>,
    steps: u64,
}

impl<I, O> Verilated<I, O> {
    /// A seed of 0 starts everything that has no initial value at 0, and any other at random.
    fn start(shim: Result<&'static Shim<I, O>, Error>, seed: c_int) -> Result<Self, Error> {
        if let Some(reason) = option_env!("TESSERA_NO_VERILATOR") {
            return Err(Error::NoVerilator { reason });
        }
        let shim = shim?;
        // Seeding one model restarts the generator of every other that is being made.
        static SEEDING: Mutex<()> = Mutex::new(());
        let _alone = SEEDING.lock();
        let model = (shim.create)(seed);
        Ok(Self {
            shim,
            model,
            waveform: None,
            steps: 0,
        })
    }

    /// Writes a waveform from now on, if there is one.
    pub fn recorded(mut self, waveform: Option<&Waveform>) -> Result<Self, Error> {
        let Some(waveform) = waveform else {
            return Ok(self);
        };
        let kept: *const Waveform = &**self.waveform.insert(Box::new(waveform.clone()));
        // SAFETY: the model came from this shim, and is destroyed before the box.
        let traces = unsafe { (self.shim.record)(self.model, kept.cast(), append) };
        traces.then_some(self).ok_or(Error::NoWaveforms)
    }

    /// Applies the inputs, lets the logic settle, and samples the outputs.
    pub fn step(&mut self, inputs: &I, outputs: &mut O) {
        self.step_at(
            self.steps,
            self.steps * PICOSECONDS_A_CLOCK,
            inputs,
            outputs,
        );
        self.steps += 1;
    }

    /// The same, where a step is not a clock. The time is in picoseconds, and must rise.
    pub fn step_at(&mut self, clock: u64, time: u64, inputs: &I, outputs: &mut O) {
        let wanted = self.waveform.as_ref().is_some_and(|it| it.wants(clock));
        let times = wanted.then_some([time, time + PICOSECONDS_A_CLOCK / 2]);
        // SAFETY: the model came from this shim, which was built from the same lists of pins.
        unsafe { (self.shim.step)(self.model, inputs, outputs, times.as_ref()) };
    }
}

impl Verilated<Inputs, Outputs> {
    /// `core-axi4`, of which each step is a whole clock. Every register and RAM starts at random,
    /// and alike for the same memory model.
    pub fn core(profile: Profile, memory: MemoryModel) -> Result<Self, Error> {
        let index = PROFILES.iter().position(|&built| built == profile);
        let shim = index.map(|index| CORES[index]);
        let seed = match memory {
            // Chance would also get the pins that a netlist's cells leave open.
            _ if option_env!("TESSERA_NETLIST").is_some_and(|path| !path.is_empty()) => 0,
            MemoryModel::Hostile { seed } => (seed % c_int::MAX as u64) as c_int + 1,
            _ => 1,
        };
        Self::start(shim.ok_or(Error::ProfileNotBuilt(profile)), seed)
    }
}

impl Verilated<BenchInputs, BenchOutputs> {
    /// A listed board's top inside its bench.
    pub fn bench(board: &str) -> Result<Self, Error> {
        let index = BOARDS.iter().position(|&built| built == board);
        let shim = index.map(|index| BENCHES[index]);
        Self::start(shim.ok_or(Error::BoardNotBuilt(board.into())), 0)
    }
}

impl Verilated<Inputs2d, Outputs2d> {
    /// A bare 2D core, of which each step is a whole clock.
    pub fn core_2d(name: &str) -> Result<Self, Error> {
        let index = NAMES_2D.iter().position(|&built| built == name);
        let shim = index.map(|index| CORES_2D[index]);
        Self::start(shim.ok_or(Error::BoardNotBuilt(name.into())), 0)
    }
}

impl Verilated<DisplayInputs, DisplayOutputs> {
    /// A `DisplayController`, whose clocks are pins like any other.
    pub fn display() -> Result<Self, Error> {
        let index = DISPLAY_MODES.iter().position(|&mode| mode == DISPLAY_MODE);
        let shim = index.map(|index| DISPLAYS[index]);
        Self::start(shim.ok_or(Error::BoardNotBuilt(DISPLAY_MODE.into())), 0)
    }
}

impl Simulation for Verilated<Inputs, Outputs> {
    const NAME: &'static str = "verilator";

    fn clock(&mut self, inputs: &Inputs) -> Outputs {
        let mut outputs = Outputs::default();
        self.step(inputs, &mut outputs);
        outputs
    }
}

impl<I, O> Drop for Verilated<I, O> {
    fn drop(&mut self) {
        // SAFETY: the model came from this shim, and is not used again.
        unsafe { (self.shim.destroy)(self.model) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_core_starts_at_random_and_alike_for_one_seed() {
        let idle = Inputs {
            aresetn: 1,
            ..Inputs::default()
        };
        let without_reset = |seed| {
            let mut core = Verilated::core(Profile::Standard, MemoryModel::Hostile { seed })?;
            let outputs = core.clock(&idle);
            Ok([outputs.m_axi.wvalid, outputs.m_axi.wdata, outputs.irq])
        };
        match Result::<Vec<_>, Error>::from_iter((0..20).chain([0]).map(without_reset)) {
            Ok(starts) => {
                assert_eq!(starts[0], starts[20]);
                let varies = |pin: usize| starts.iter().any(|start| start[pin] != starts[0][pin]);
                assert!((0..3).all(varies));
            }
            Err(error) => gpu_harness::skip("random power-up", &error.to_string()),
        }
    }
}

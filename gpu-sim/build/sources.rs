//! What Verilator is given for a profile of the core, for its display, and for a board.

use std::fs;

use anyhow::{Context as _, Result};
use gpu_abi::Profile;
use gpu_rtl::{display::DisplayController, verilog};
use tera::{Context, Tera};
use tessera_boards::{Target, core_axi4_verilog};
use tessera_constraints::Family;

use crate::pins::{DISPLAY_MODE, with_2d_pins, with_board_pins, with_display_pins, with_pins};
use crate::watched_variable;

/// The names of the inputs, and of the outputs, in the order of their fields in Rust.
type Pins = [Vec<&'static str>; 2];

macro_rules! pin_names {
    ($($_side:ident [$($lone:ident)+] { $($bus:ident: $_group:ident [$($pin:ident)+])+ })+) => {
        [$(vec![
            $(stringify!($lone),)+
            $($(concat!(stringify!($bus), "_", stringify!($pin)),)+)+
        ]),+]
    };
}

/// A design, and how the shim drives it.
pub struct Sources {
    /// Of the library, and of its shim's symbol.
    pub name: String,
    pub verilog: String,
    /// The levels of modules whose signals a waveform can show.
    pub trace_depth: u32,
    pins: Pins,
    /// The clock, if each step is to be one period of it.
    clock: Option<&'static str>,
}

/// By default a waveform goes down to the streams between the stages. All of a core takes several
/// times as long to compile.
fn trace_depth(levels_above_core: u32) -> Result<u32> {
    let asked = watched_variable("TESSERA_TRACE_DEPTH").map(|depth| depth.parse());
    let depth: Option<u32> = asked
        .transpose()
        .context("TESSERA_TRACE_DEPTH is no count")?;
    Ok(depth.unwrap_or(levels_above_core + 2))
}

impl Sources {
    pub fn of_core(profile: Profile) -> Result<Self> {
        let (verilog, trace_depth) = match watched_variable("TESSERA_NETLIST") {
            Some(path) if profile == Profile::default() => {
                println!("cargo::rerun-if-changed={path}");
                println!("cargo::warning=the {profile} Verilator device is the netlist {path}");
                let netlist = fs::read_to_string(&path);
                (netlist.with_context(|| format!("cannot read {path}"))?, 0)
            }
            _ => {
                let verilog = core_axi4_verilog(profile)?;
                (
                    format!("`define TESSERA_NO_POWER_UP\n{verilog}"),
                    trace_depth(1)?,
                )
            }
        };
        Ok(Self {
            name: format!("tessera_{profile}"),
            verilog,
            trace_depth,
            pins: with_pins!(pin_names),
            clock: Some("aclk"),
        })
    }

    /// The display alone, which is small, and serves a core of any profile.
    pub fn of_display() -> Result<Self> {
        let name = "tessera_display";
        let verilog = verilog::emit(&mut DisplayController::new(DISPLAY_MODE.parse()?), name)?;
        Ok(Self {
            name: name.into(),
            // Verilator reserves that word, and would give the pin a name of its own.
            verilog: verilog.replace("interrupt", "irq"),
            trace_depth: 0,
            pins: with_display_pins!(pin_names),
            clock: None,
        })
    }

    pub fn of_core_2d(target: &Target) -> Result<Self> {
        Ok(Self {
            name: target.module(),
            verilog: target.verilog(target.profile)?,
            trace_depth: 0,
            pins: with_2d_pins!(pin_names),
            clock: Some("clock"),
        })
    }

    /// The board's top inside a bench, with stand-ins for the vendor's cells.
    pub fn of_board(target: &Target) -> Result<Self> {
        let board = target.board().expect("the target is a board");
        let (bus, own): (Pins, Pins) = (with_pins!(pin_names), with_board_pins!(pin_names));
        let pins = [0, 1].map(|side| [&bus[side][..], &own[side]].concat());
        let mut context = Context::new();
        context.insert("module", &target.module());
        context.insert("board", board);
        context.insert("ports", &board.ports());
        context.insert("bus_pins", &bus.concat());
        context.insert("inputs", &pins[0]);
        context.insert("outputs", &pins[1]);
        let bench = Tera::one_off(include_str!("../verilog/bench.v.tera"), &context, false)?;
        let cells = match board.fpga.part.family {
            Family::Ecp5 => include_str!("../verilog/ecp5.v"),
            Family::Series7 => include_str!("../verilog/zynq.v"),
            Family::CycloneV => include_str!("../verilog/cyclone_v.v"),
        };
        let top = target.verilog(target.profile)?;
        Ok(Self {
            name: target.module(),
            verilog: [&bench, &top, cells, include_str!("../verilog/shared.v")].concat(),
            // The bench, the top and its system. That leaves out the stages, to keep builds short.
            trace_depth: trace_depth(3)?,
            pins,
            clock: None,
        })
    }

    /// The first module, which Verilator must be told where a stand-in goes unused.
    pub fn top(&self) -> &str {
        let mut modules = self
            .verilog
            .lines()
            .filter_map(|line| line.strip_prefix("module "));
        let first = modules
            .next()
            .and_then(|rest| rest.split([' ', '(']).next());
        first.expect("there is a module")
    }

    /// The names that `shim.cpp` is written in terms of.
    pub fn header(&self) -> String {
        let name = &self.name;
        let list = |pins: &Vec<_>| String::from_iter(pins.iter().map(|pin| format!(" PIN({pin})")));
        let [inputs, outputs] = self.pins.each_ref().map(list);
        let clock = self
            .clock
            .map(|pin| format!("#define TESSERA_CLOCK {pin}\n"));
        format!(
            "#include \"V{name}.h\"\n\
             #define TESSERA_MODEL V{name}\n\
             #define TESSERA_SHIM {name}\n\
             #define TESSERA_INPUTS(PIN){inputs}\n\
             #define TESSERA_OUTPUTS(PIN){outputs}\n{}",
            clock.unwrap_or_default()
        )
    }
}

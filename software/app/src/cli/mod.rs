//! Runs the commands. Each checks all that it was given before it starts any long work.

mod bench;
mod files;
mod light;
mod options;
#[cfg(feature = "simulators")]
mod pins;
mod replay;
mod scenes;
mod view;
mod waveform;

use std::{
    io::{self, Write},
    path::Path,
    process::ExitCode,
};

use anyhow::{Context, Result, ensure};
use clap::{Parser, error::ErrorKind};
use gpu_abi::BIN_HALF_BYTES;
use indicatif::{HumanCount, ProgressBar};
use tessera_driver::{Config, Counters, Gpu};

use crate::{
    device::Selection,
    obj::{self, Obj},
    picture, portrait, progress, registers,
    scene::Screen,
    stats,
};
use files::Files;
use options::{Command, Common, Options, Render};

/// The exit status of a command line that makes no sense, as is usual.
const USAGE_ERROR: u8 = 2;

/// Runs the command that the process was started with.
pub fn main() -> ExitCode {
    let Options { command, common } = match Options::try_parse() {
        Ok(options) => options,
        Err(error) => return explain(&error),
    };
    let done = match command {
        Command::Render(options) => render(&options, &common),
        Command::Demo(options) => scenes::demo(&options, &common),
        Command::Show { subject } => scenes::show(subject.as_deref(), &common),
        Command::Replay(options) => replay::replay(&options, &common),
        Command::View(options) => view::view(&options, &common),
        Command::Bench(options) => bench::bench(&options, &common),
        Command::Regs => regs(&common),
    };
    // A waveform of a run that failed is the most useful kind.
    let blank_is_news = done.is_ok();
    match done.and(common.waveform.finish(blank_is_news)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            say(&format!("error: {error:#}"));
            ExitCode::FAILURE
        }
    }
}

/// Prints one line on standard error, whatever a file's name holds.
fn say(message: &str) {
    // There is nowhere left to report a failure to.
    _ = writeln!(io::stderr(), "{}", message.replace(char::is_control, " "));
}

fn print(text: &str) -> Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        // The reader has seen all that it wants.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        printed => printed.context("cannot print the results"),
    }
}

/// Prints help as it is, and boils a mistake down to one line.
fn explain(error: &clap::Error) -> ExitCode {
    if !error.use_stderr() || error.kind() == ErrorKind::DisplayHelpOnMissingArgumentOrSubcommand {
        error.exit();
    }
    let text = error.to_string();
    let is_cause = |part: &&str| !part.starts_with("Usage:") && !part.starts_with("For more");
    let on_one_line = |part: &str| part.split_whitespace().collect::<Vec<_>>().join(" ");
    let parts: Vec<_> = text
        .split("\n\n")
        .filter(is_cause)
        .map(on_one_line)
        .collect();
    say(&parts.join("; "));
    USAGE_ERROR.into()
}

fn render(options: &Render, common: &Common) -> Result<()> {
    let files = Files::check(&options.output, common)?;
    let preparing = progress::spinner("preparing");
    let model = match &options.model {
        Some(path) => load_model(path, &preparing, |input| files.keep_apart_from(input))?.model,
        None => portrait::built_in_mesh().into(),
    };
    // The hardware counts a line or a point as it does a triangle.
    let noun = match model.counts() {
        [_, 0, 0] => "triangle",
        _ => "primitive",
    };
    let screen = options.canvas.screen();

    let choice = &common.choice();
    let bin_bytes = options.bin_bytes.min(2 * BIN_HALF_BYTES.end());
    let device = common.open(screen.memory_bytes(model.bytes() + u64::from(bin_bytes)))?;
    let mut config = Config::default();
    config.bin_bytes = Some(bin_bytes);
    let mut gpu = Gpu::with_config(device, &config)?;
    let target = screen.create_target(&mut gpu)?;
    drop(preparing);
    progress::draw("drawing", &mut gpu, |gpu| {
        portrait::submit(gpu, &target, model)
    })?;

    let picture = picture::read(&mut gpu, &target)?;
    let counters = gpu.counters()?;
    files.write(&picture, || stats::totals(&mut gpu, choice.timed_memory()))?;
    say_counted(&options.output, screen, &counters, noun, choice);
    Ok(())
}

/// Reads an OBJ file, and warns of what it lacks. `spare` refuses to replace a file that is read.
fn load_model(
    path: &Path,
    spinner: &ProgressBar,
    spare: impl Fn(&Path) -> Result<()>,
) -> Result<Obj> {
    spare(path)?;
    let obj = obj::load(&obj::Disk, path)?;
    obj.inputs.iter().try_for_each(|input| spare(input))?;
    for warning in &obj.warnings {
        spinner.suspend(|| say(&format!("warning: {warning}")));
    }
    Ok(obj)
}

fn say_drawn(output: &Path, screen: Screen, counters: &Counters, choice: &Selection) {
    say_counted(output, screen, counters, "triangle", choice);
}

fn say_counted(output: &Path, screen: Screen, counters: &Counters, noun: &str, choice: &Selection) {
    let triangles = counters.triangles();
    let clocks = counters.clocks();
    let clocks = clocks.map(|clocks| format!(" in {} {}", HumanCount(clocks), choice.clocks()));
    say(&format!(
        "{}: {}x{}, {} {noun}{}{}, on device {choice}",
        output.display(),
        screen.width,
        screen.height,
        HumanCount(triangles),
        if triangles == 1 { "" } else { "s" },
        clocks.unwrap_or_default(),
    ));
}

fn regs(common: &Common) -> Result<()> {
    ensure!(
        common.stats.is_none(),
        "regs does no work, so it has no totals for --stats"
    );
    let choice = common.choice();
    // The driver would take the GPU over, and another program may be using it.
    let list = registers::list(&mut *common.open(0)?)?;
    print(&format!("Device {choice}\n\n{list}"))
}

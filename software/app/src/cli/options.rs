//! The command line's grammar.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand};
use gpu_abi::{Device, MAX_TARGET_SIZE, PixelFormat, Profile};
use gpu_model::MemoryModel;
use tessera_driver::Config;
use tessera_driver::Samples;

use crate::{
    demo,
    device::{Name, Selection},
    output::Output,
    scene::Screen,
};

/// Draws and measures with Tessera, a tile-based GPU for FPGAs.
#[derive(Parser)]
#[command(name = "tessera", version, arg_required_else_help = true)]
pub struct Options {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Subcommand)]
pub enum Command {
    /// Draw a lit picture of a model
    Render(Render),
    /// Draw a built-in scene, or list the scenes
    Demo(Demo),
    /// Turn a model or a scene on the device's own display, until stopped
    Show {
        /// A Wavefront OBJ file, or a scene that `demo` lists [default: the first scene]
        #[arg(value_name = "MODEL.obj|SCENE")]
        subject: Option<PathBuf>,
    },
    /// Serve a page that shows a model live, as the GPU draws it
    View(super::view::Options),
    /// Count the clocks of standard frames, beside other GPUs' figures
    Bench(super::bench::Options),
    /// Draw one frame of a capture, and count its work
    Replay(super::replay::Replay),
    /// Print every register, decoded
    Regs,
}

#[derive(Args)]
#[command(next_help_heading = "Device")]
pub struct Common {
    /// What runs the GPU: verilator, native, model, uio:PATH, mem:REGS,BASE,SIZE or
    /// serial:PATH[@BAUD] [default: a UIO device named tessera, else verilator if built, else model]
    #[arg(long, global = true)]
    device: Option<Name>,
    /// The core's configuration: small, standard or wide [default: standard]
    #[arg(long, global = true)]
    profile: Option<Profile>,
    /// How simulated memory answers: zynq-hp, ideal or hostile[:SEED] [default: zynq-hp]
    #[arg(long, global = true)]
    memory: Option<MemoryModel>,
    /// Write the GPU's counters to this file, as JSON
    #[arg(long, global = true, value_name = "FILE")]
    pub stats: Option<PathBuf>,
    #[command(flatten)]
    pub waveform: super::waveform::Recording,
}

impl Common {
    pub fn choice(&self) -> Selection {
        let (profile, memory) = (self.profile, self.memory);
        Selection::new(
            self.device.clone(),
            profile.unwrap_or_default(),
            memory.unwrap_or_default(),
        )
    }

    /// Opens the chosen device. A simulated one gets this much memory.
    pub fn open(&self, memory_bytes: u32) -> anyhow::Result<Box<dyn Device>> {
        self.waveform.open(&self.choice(), memory_bytes)
    }

    /// Fails if a waveform was asked of a command that cannot give one.
    pub fn refuse_waveform(&self, what: &str) -> anyhow::Result<()> {
        anyhow::ensure!(
            self.waveform.vcd.is_none(),
            "{what} has no waveform for --vcd"
        );
        Ok(())
    }

    /// The first option given that chooses a device or sets one up.
    pub fn device_option(&self) -> Option<&'static str> {
        let device = self.device.as_ref().map(|_| "--device");
        let profile = self.profile.map(|_| "--profile");
        device.or(profile).or(self.memory.map(|_| "--memory"))
    }

    /// Where the totals go, if they were asked for.
    pub fn stats_file(&self) -> anyhow::Result<Option<Output>> {
        self.stats.as_deref().map(Output::check).transpose()
    }
}

#[derive(Args)]
pub struct Render {
    /// A Wavefront OBJ file [default: a built-in knot]
    #[arg(value_name = "MODEL.obj")]
    pub model: Option<PathBuf>,
    /// The picture to write: .png, .bmp or .ppm
    #[arg(short, long, value_name = "IMAGE")]
    pub output: PathBuf,
    #[command(flatten)]
    pub canvas: Canvas,
    /// The room for binned triangles; less is slower but draws the same picture
    #[arg(long, value_name = "N", value_parser = bin_bytes, allow_negative_numbers = true)]
    #[arg(default_value_t = Config::DEFAULT_BIN_BYTES)]
    pub bin_bytes: u32,
}

#[derive(Args)]
pub struct Demo {
    /// The scene to draw [default: the first that is listed]
    #[arg(value_parser = demo::find, requires = "output")]
    pub scene: Option<&'static demo::Demo>,
    /// The picture to write: .png, .bmp or .ppm. Without it, the scenes are listed
    #[arg(short, long, value_name = "IMAGE")]
    pub output: Option<PathBuf>,
    #[command(flatten)]
    pub canvas: Canvas,
    /// Simulate this board's top, and take the picture from its video pins. With no scene, a board
    /// that has its own memory shows its boot ROM's picture
    #[arg(long, value_name = "NAME")]
    #[arg(conflicts_with = "size")]
    pub board: Option<String>,
    /// Put the sphere's light here, in radii to the left, up and forward. It takes --board
    /// zedboard-sphere, or a real board as --device
    #[arg(long, value_name = "X,Y,Z", value_parser = super::light::parse)]
    #[arg(allow_hyphen_values = true, conflicts_with_all = ["scene", "size", "format", "time"])]
    pub light: Option<super::light::Light>,
    /// The moment of the scene to draw
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    #[arg(default_value_t = 0.0, requires = "output")]
    pub time: f64,
}

#[derive(Args)]
pub struct Canvas {
    /// The picture's size, up to 2048x2048
    #[arg(long, default_value = "640x480", value_parser = size, allow_hyphen_values = true)]
    size: (u32, u32),
    /// How the GPU stores pixels: rgb565, rgba8888 or rgb332
    #[arg(long, default_value = "rgb565", value_parser = format)]
    format: PixelFormat,
}

impl Canvas {
    pub fn screen(&self) -> Screen {
        let (width, height) = self.size;
        Screen {
            width,
            height,
            format: self.format,
            samples: Samples::One,
        }
    }
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok();
    let usable = seconds.filter(|seconds| (0.0..f64::INFINITY).contains(seconds));
    usable.ok_or("give a number of seconds, from 0 up")
}

fn size(text: &str) -> Result<(u32, u32), String> {
    let side = |text: &str| (text.parse().ok()).filter(|side| (1..=MAX_TARGET_SIZE).contains(side));
    let sides = text.split_once(['x', 'X', '×']);
    let size = sides.and_then(|(width, height)| side(width).zip(side(height)));
    size.ok_or(format!(
        "give WIDTHxHEIGHT, each from 1 to {MAX_TARGET_SIZE}"
    ))
}

fn format(text: &str) -> Result<PixelFormat, &'static str> {
    let named = |format: &&PixelFormat| format!("{format:?}").eq_ignore_ascii_case(text);
    let found = PixelFormat::SHOWN.iter().find(named).copied();
    found.ok_or("the formats are rgb565, rgba8888 and rgb332")
}

fn bin_bytes(text: &str) -> Result<u32, String> {
    let least = Config::MIN_BIN_BYTES;
    let bytes = text.parse().ok().filter(|&bytes| bytes >= least);
    bytes.ok_or(format!(
        "give a number of bytes from {least} to {}",
        u32::MAX
    ))
}

//! The stages that `scripts/synth --stage` sizes and routes alone.
//!
//! `stages` lists them, and `stages NAME PROFILE` prints one as Verilog.

use std::error::Error;
use std::process::ExitCode;

use gpu_abi::{Profile, VideoMode};
use rust_hdl::prelude::Block;

type Build = fn(Profile) -> Box<dyn Block>;

const FASTEST_MODE: VideoMode = VideoMode::ALL[VideoMode::ALL.len() - 1];

/// One line to a stage, grouped by part.
#[rustfmt::skip]
const STAGES: &[(&str, Build)] = &[
    // Kit
    ("reader", |_| Box::new(gpu_rtl::links::Reader::<5>::default())),

    // Commands and memory
    ("axi4", |_| Box::new(gpu_rtl::bus::Axi4Master::default())),
    ("axi4-lite", |_| Box::new(gpu_rtl::bus::Axi4LiteSlave::default())),
    ("axi3", |_| Box::new(gpu_rtl::bus::Axi3Master::default())),
    ("avalon", |_| Box::new(gpu_rtl::bus::AvalonMaster::default())),
    ("avalon-slave", |_| Box::new(gpu_rtl::bus::AvalonSlave::default())),
    ("wishbone", |_| Box::new(gpu_rtl::bus::WishboneMaster::classic())),
    ("wishbone-pipelined", |_| Box::new(gpu_rtl::bus::WishboneMaster::pipelined())),
    ("wishbone-slave", |_| Box::new(gpu_rtl::bus::WishboneSlave::default())),
    ("read-arbiter", |_| Box::new(gpu_rtl::memory::ReadArbiter::new(8))),
    ("write-arbiter", |_| Box::new(gpu_rtl::memory::WriteArbiter::new(2))),
    ("command", |profile| Box::new(gpu_rtl::command::CommandProcessor::new(profile))),
    ("tile-pass", |_| Box::new(gpu_rtl::command::TilePass::default())),

    // Geometry
    ("dispatch", |_| Box::new(gpu_rtl::geometry::CommandDispatcher::default())),
    ("primitives", |_| Box::new(gpu_rtl::geometry::PrimitiveInput::default())),
    ("fetch", |profile| Box::new(gpu_rtl::geometry::VertexFetch::new(profile))),
    ("vertex", |profile| Box::new(gpu_rtl::geometry::VertexEngine::new(profile))),
    ("clip", |_| Box::new(gpu_rtl::geometry::Clipper::default())),
    ("viewport", |profile| Box::new(gpu_rtl::geometry::Viewport::new(profile))),
    ("bin", |profile| Box::new(gpu_rtl::geometry::Binner::new(profile))),
    ("geometry", |profile| Box::new(gpu_rtl::geometry::Geometry::new(profile))),

    // Raster
    ("raster", |profile| Box::new(gpu_rtl::raster::Raster::new(profile))),
    ("setup", |profile| Box::new(gpu_rtl::raster::Setup::new(profile))),
    ("walker", |profile| Box::new(gpu_rtl::raster::Walker::new(profile))),
    ("interpolator", |profile| Box::new(gpu_rtl::raster::Interpolator::new(profile))),
    ("mapper", |profile| Box::new(gpu_rtl::raster::Mapper::new(profile))),

    // Texture
    ("texture", |profile| Box::new(gpu_rtl::texture::TextureUnit::new(profile))),

    // Fragment
    ("depth", |profile| Box::new(gpu_rtl::fragment::DepthStage::new(profile.lanes()))),
    ("blend", |profile| Box::new(gpu_rtl::fragment::BlendStage::new(profile.lanes()))),
    ("tile-filler", |profile| Box::new(gpu_rtl::fragment::Filler::new(profile))),
    ("tile-writer", |_| Box::new(gpu_rtl::fragment::Writer::default())),
    ("fragment", |profile| Box::new(gpu_rtl::fragment::FragmentUnit::new(profile))),

    // Shader
    ("shader", |profile| Box::new(gpu_rtl::shader::Shader::new(profile))),

    // Display
    ("display", |_| Box::new(gpu_rtl::display::DisplayController::new(FASTEST_MODE))),
    ("diffusion", |_| Box::new(gpu_rtl::display::ErrorDiffusion::new(4))),
    ("tmds", |_| Box::new(gpu_rtl::display::TmdsEncoder::default())),
    ("serialiser", |_| Box::new(gpu_rtl::display::TmdsSerialiser::default())),

    // Boards without a CPU
    ("sdram", |_| Box::new(gpu_rtl::sdram::Sdram::new(gpu_rtl::sdram::Config::DE1_SOC).unwrap())),
    ("serial", |_| Box::new(gpu_rtl::serial::SerialPort::new(gpu_rtl::uart::Baud::new(70_000_000, gpu_abi::serial::DEFAULT_BAUD).unwrap(), 0..32 << 20))),
];

fn run(arguments: &[String]) -> Result<String, Box<dyn Error>> {
    let names: Vec<_> = STAGES.iter().map(|&(name, _)| name).collect();
    let [name, profile] = arguments else {
        return Ok(names.join("\n"));
    };
    let Some((_, build)) = STAGES.iter().find(|(known, _)| known == name) else {
        return Err(format!("no stage is called {name}; there are {}", names.join(", ")).into());
    };
    let top = format!("stage_{}", name.replace('-', "_"));
    Ok(gpu_rtl::verilog::emit(&mut *build(profile.parse()?), &top)?)
}

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    match run(&arguments) {
        Ok(text) => {
            println!("{text}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

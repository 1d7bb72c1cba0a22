//! The benchmark: six frames, timed by the hardware's own count of busy clocks.

pub(crate) mod loading;
mod peers;
pub(crate) mod report;
pub(crate) mod simulators;
mod workloads;

use serde::Serialize;
use tessera_driver::{Config, Counters, Display, Error, Gpu};

pub use workloads::{SCREEN, Workload};

use crate::{
    progress,
    scene::{Scene, Screen},
};

/// The memory that a device needs for the benchmark.
pub const MEMORY_BYTES: u32 = 6 * Config::DEFAULT_BIN_BYTES;

/// What the GPU did in each frame.
#[derive(Clone, Debug)]
pub struct Results {
    /// A frame that only clears, which net figures subtract.
    pub clear: Counters,
    /// The workloads that ran.
    pub frames: Vec<(Workload, Counters)>,
    /// What the display did during `game`, if the GPU has one of that size.
    pub scan_out: Option<ScanOut>,
}

/// A display that read one picture while the GPU drew another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct ScanOut {
    /// Its frames a second.
    pub refresh_hz: u32,
    /// The lines that went black because memory was late.
    pub starved_lines: u32,
}

/// Draws a frame that only clears and then each workload that the GPU can, one at a time.
pub fn run(gpu: &mut Gpu, workloads: &[Workload]) -> Result<Results, Error> {
    let target = SCREEN.create_target(gpu)?;
    let clear = progress::draw("clear", gpu, |gpu| Scene::default().submit(gpu, &target))?;
    let (mut frames, mut scan_out) = (Vec::new(), None);
    // In this order `game` comes last, and its display takes no clocks from the others.
    for workload in Workload::ALL {
        if !workloads.contains(&workload) || !workload.suits(gpu) {
            continue;
        }
        let target = workload.screen().create_target(gpu)?;
        let mut animation = workload.set_up(gpu)?;
        // Making mipmaps is no part of the frame.
        progress::draw("preparing", gpu, Gpu::fence)?;
        let before = match workload {
            Workload::Game => start_scan_out(gpu, workload.screen())?,
            _ => None,
        };
        let work = progress::draw(workload.name(), gpu, |gpu| {
            animation.draw(gpu, &target, 0.0)?;
            gpu.fence()
        })?;
        frames.push((workload, work));
        if let Some(before) = before {
            scan_out = Some(ScanOut {
                refresh_hz: before.refresh_hz,
                starved_lines: (gpu.display()?.starved_lines).wrapping_sub(before.starved_lines),
            });
        }
    }
    Ok(Results {
        clear,
        frames,
        scan_out,
    })
}

/// Shows a black picture, if the display is like this screen. It returns just after the flip, which
/// is when a game begins its next frame.
fn start_scan_out(gpu: &mut Gpu, screen: Screen) -> Result<Option<Display>, Error> {
    match gpu.display() {
        Ok(display) if [display.width, display.height] == [screen.width, screen.height] => {}
        Ok(_) | Err(Error::NoDisplay) => return Ok(None),
        Err(error) => return Err(error),
    }
    let front = screen.create_target(gpu)?;
    let bytes = screen.pixels() as usize * screen.format.bytes() as usize;
    gpu.write_target(&front, &vec![0; bytes])?;
    gpu.show(&front)?;
    gpu.wait_for_flip()?;
    gpu.display().map(Some)
}

impl Results {
    /// A workload's figure in its own unit, if it ran on a device that counts clocks.
    pub fn figure(&self, workload: Workload) -> Option<f64> {
        let (_, frame) = self.frames.iter().find(|(ran, _)| *ran == workload)?;
        Some(workload.figure(frame.clocks()?, self.clear.clocks()?, frame.triangles()))
    }
}

impl Workload {
    /// Whether a GPU can draw it.
    pub fn suits(self, gpu: &Gpu) -> bool {
        self.texture_units() <= gpu.capabilities().texture_units
    }

    /// Its figure, from the clocks of its frame and of one that only clears.
    pub fn figure(self, clocks: u64, clear_clocks: u64, triangles: u64) -> f64 {
        let clocks = clocks as f64;
        match self {
            Self::Fill | Self::Texture => {
                SCREEN.pixels() as f64 * f64::from(workloads::FILL_LAYERS) / clocks
            }
            Self::Mesh | Self::Specks => (clocks - clear_clocks as f64) / triangles as f64,
            Self::Sphere | Self::Game => clocks,
        }
    }

    /// How many times as long its work takes at one figure as at another.
    pub fn slowdown(self, figure: f64, against: f64) -> f64 {
        match self {
            Self::Fill | Self::Texture => against / figure,
            _ => figure / against,
        }
    }

    /// The unit of its figure.
    pub fn unit(self) -> &'static str {
        match self {
            Self::Fill | Self::Texture => "pixels a clock",
            Self::Mesh | Self::Specks => "net clocks a triangle",
            Self::Sphere | Self::Game => "clocks a frame",
        }
    }

    /// The figure that no design with this many lanes and this memory port could pass.
    pub fn limit(self, lanes: u32) -> Option<f64> {
        let frame_bytes = SCREEN.pixels() * u64::from(SCREEN.format.bytes());
        match self {
            Self::Fill | Self::Texture => Some(lanes.into()),
            Self::Mesh | Self::Specks | Self::Game => None,
            Self::Sphere => Some(frame_bytes as f64 / f64::from(gpu_abi::WORD_BYTES)),
        }
    }
}

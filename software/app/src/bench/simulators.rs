//! How fast this computer runs the Verilator device and the model.

use std::time::Instant;

use anyhow::Result;
use gpu_abi::Profile;
use gpu_model::MemoryModel;
use serde::Serialize;
use tessera_driver::Gpu;

use super::report::{UNOPTIMISED, number, row, table};
use super::{MEMORY_BYTES, SCREEN, Workload};
use crate::{
    device::{Choice, Kind},
    progress,
};

/// The quickest of so many frames counts.
const VERILATOR_FRAMES: usize = 5;
const MODEL_FRAMES: usize = 100;

#[derive(Serialize)]
pub struct Speeds {
    /// `None` in a build without that device.
    verilator_clocks_a_second: Option<f64>,
    model_frames_a_second: f64,
}

/// The wall time of a frame, and the clocks that the hardware counted in it.
struct Frame {
    seconds: f64,
    clocks: Option<u64>,
}

pub fn run() -> Result<Speeds> {
    let _spinner = progress::spinner("timing");
    let built = Kind::default_for(Profile::Standard) == Kind::Verilator;
    let verilator = built.then(|| quickest_sphere(Kind::Verilator, VERILATOR_FRAMES));
    let rate = |frame: Frame| Some((frame.clocks? as f64 / frame.seconds).round());
    Ok(Speeds {
        verilator_clocks_a_second: verilator.transpose()?.and_then(rate),
        model_frames_a_second: quickest_sphere(Kind::Model, MODEL_FRAMES)?.seconds.recip(),
    })
}

fn quickest_sphere(kind: Kind, frames: usize) -> Result<Frame> {
    let choice = Choice {
        kind,
        profile: Profile::Standard,
        memory: MemoryModel::ZynqHp,
    };
    let mut gpu = Gpu::new(choice.open(MEMORY_BYTES)?)?;
    let target = SCREEN.create_target(&mut gpu)?;
    let mut animation = Workload::Sphere.set_up(&mut gpu)?;
    let mut quickest = Frame {
        seconds: f64::INFINITY,
        clocks: None,
    };
    for _ in 0..frames {
        let (before, start) = (gpu.counters()?, Instant::now());
        animation.draw(&mut gpu, &target, 0.0)?;
        let fence = gpu.fence()?;
        gpu.wait(&fence)?;
        let seconds = start.elapsed().as_secs_f64();
        if seconds < quickest.seconds {
            let clocks = gpu.counters()?.since(&before).clocks();
            quickest = Frame { seconds, clocks };
        }
    }
    Ok(quickest)
}

pub fn text(speeds: &Speeds) -> String {
    let rows = [
        (
            "verilator, clocks a second",
            speeds.verilator_clocks_a_second,
        ),
        ("model, frames a second", Some(speeds.model_frames_a_second)),
    ];
    let rows = rows.map(|(label, speed)| row(label, [number(speed)].into_iter()));
    let title = "Drawing `sphere` on the standard profile";
    format!("{title}\n\n{}{UNOPTIMISED}", table(&rows))
}

pub fn json(speeds: &Speeds) -> serde_json::Result<String> {
    Ok(serde_json::to_string_pretty(&serde_json::json!({ "simulators": speeds }))? + "\n")
}

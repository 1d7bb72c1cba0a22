//! Other GPUs' figures. They were not measured by this program.

use serde::Serialize;

use super::Workload;

#[derive(Serialize)]
pub struct Peer {
    pub name: &'static str,
    fill: Option<f64>,
    texture: Option<f64>,
    mesh: Option<f64>,
    specks: Option<f64>,
    sphere: Option<f64>,
}

impl Peer {
    pub fn figure(&self, workload: Workload) -> Option<f64> {
        match workload {
            Workload::Fill => self.fill,
            Workload::Texture => self.texture,
            Workload::Mesh => self.mesh,
            Workload::Specks => self.specks,
            Workload::Sphere => self.sphere,
            Workload::Game => None,
        }
    }
}

pub const PEERS: [Peer; 4] = [
    Peer {
        name: "PixelForge, ideal memory",
        fill: Some(0.138),
        texture: None,
        mesh: None,
        specks: Some(342.0),
        sphere: Some(352_772.0),
    },
    Peer {
        name: "PixelForge, 30-clock memory",
        fill: Some(0.015),
        texture: None,
        mesh: None,
        specks: Some(1087.0),
        sphere: Some(1_788_432.0),
    },
    Peer {
        name: "RasterIX, ideal memory",
        fill: Some(0.98),
        texture: Some(1.0),
        mesh: None,
        specks: Some(93.0),
        sphere: Some(367_899.0),
    },
    Peer {
        name: "TES D/AVE 3D (claimed)",
        fill: Some(1.0),
        texture: None,
        mesh: Some(15.0),
        specks: None,
        sphere: None,
    },
];

/// What a fair reading of the figures needs.
pub const NOTES: [&str; 9] = [
    "Tessera's clocks are simulated, unless the device is a board. They run from the doorbell to \
     the fence, with the clear and the write-out.",
    "Net figures subtract a frame that only clears.",
    "The 30-clock latency of the zynq-hp memory model is an assumption.",
    "The limits are the number of lanes, and the clocks that writing the frame out takes.",
    "PixelForge (ab3fb31) and RasterIX (f28d012) ran as their own Verilog under Verilator 5.052.",
    "The peers' fill is one layer, net of the clear. RasterIX's texture is its own claim.",
    "Game is drawn at 1280x720, and needs two texture units. Against a simulated display, the \
     core's clock is 100 MHz.",
    "PixelForge's figures are 65 MHz pixel clocks and leave out the clear, which its CPU does.",
    "RasterIX's leave out transform, lighting and setup, which its CPU does, and its specks are \
     one pixel each.",
];

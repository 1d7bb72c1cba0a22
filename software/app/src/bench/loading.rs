//! How long this computer takes to load a large OBJ file, and in how much memory.

use std::{
    f32::consts::TAU,
    fs::{self, File},
    io::{BufWriter, Write},
    path::Path,
    time::Instant,
};

use anyhow::{Result, ensure};
use glam::{Vec2, Vec3};
use image::RgbImage;
use serde::Serialize;

use super::report::{UNOPTIMISED, number, row, table};
use crate::{mesh::quads, obj, progress};

/// The tori's rows, for 100,000 triangles and for ten times as many. The smaller comes first, as
/// the process's peak only rises.
const ROWS: [u32; 2] = [50, 500];
const COLUMNS: u32 = 1000;

/// The quickest of so many loads counts.
const TRIES: usize = 3;

#[derive(Serialize)]
pub struct Load {
    triangles: u64,
    file_bytes: u64,
    seconds: f64,
    /// The most memory that the process has held, where the system tells.
    peak_bytes: Option<u64>,
}

pub fn run() -> Result<Vec<Load>> {
    let _spinner = progress::spinner("loading");
    ROWS.into_iter().map(measure).collect()
}

fn measure(rows: u32) -> Result<Load> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("torus.obj");
    write_torus(&path, rows)?;
    fs::write(
        path.with_extension("mtl"),
        "newmtl skin\nmap_Kd torus.png\n",
    )?;
    RgbImage::new(256, 256).save(path.with_extension("png"))?;

    let (mut seconds, mut triangles) = (f64::INFINITY, 0);
    for _ in 0..TRIES {
        let start = Instant::now();
        let obj = obj::load(&obj::Disk, &path)?;
        seconds = seconds.min(start.elapsed().as_secs_f64());
        ensure!(obj.warnings.is_empty(), "{}", obj.warnings.join("; "));
        triangles = obj.model.counts()[0] as u64;
    }
    Ok(Load {
        triangles,
        file_bytes: path.metadata()?.len(),
        seconds,
        peak_bytes: peak_bytes(),
    })
}

/// A textured torus as programs write it: six decimals, and `v/t/n` at every corner.
fn write_torus(path: &Path, rows: u32) -> Result<()> {
    let mut file = BufWriter::new(File::create(path)?);
    writeln!(file, "mtllib torus.mtl\nusemtl skin")?;
    for vertex in 0..rows * COLUMNS {
        let s = (vertex % COLUMNS) as f32 / COLUMNS as f32;
        let t = (vertex / COLUMNS) as f32 / rows as f32;
        let outwards = Vec2::from_angle(TAU * s).extend(0.0);
        let normal = outwards * (TAU * t).cos() + Vec3::Z * (TAU * t).sin();
        for (keyword, Vec3 { x, y, z }) in [("v", 3.0 * outwards + normal), ("vn", normal)] {
            writeln!(file, "{keyword} {x:.6} {y:.6} {z:.6}")?;
        }
        writeln!(file, "vt {s:.6} {t:.6}")?;
    }
    let index = |row, column| row % rows * COLUMNS + column % COLUMNS + 1;
    for [a, b, c] in quads(COLUMNS, rows, index) {
        writeln!(file, "f {a}/{a}/{a} {b}/{b}/{b} {c}/{c}/{c}")?;
    }
    Ok(file.flush()?)
}

fn peak_bytes() -> Option<u64> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let (_, rest) = status.split_once("VmHWM:")?;
    Some(rest.split_whitespace().next()?.parse::<u64>().ok()? << 10)
}

pub fn text(loads: &[Load]) -> String {
    let line =
        |label, figure: fn(&Load) -> Option<f64>| row(label, loads.iter().map(figure).map(number));
    let rows = [
        line("triangles", |load| Some(load.triangles as f64)),
        line("file, MB", |load| Some(load.file_bytes as f64 / 1e6)),
        line("seconds", |load| Some(load.seconds)),
        line("peak memory, MB", |load| {
            Some(load.peak_bytes? as f64 / 1e6)
        }),
    ];
    format!("Loading an OBJ file\n\n{}{UNOPTIMISED}", table(&rows))
}

pub fn json(loads: &[Load]) -> serde_json::Result<String> {
    Ok(serde_json::to_string_pretty(&serde_json::json!({ "loading": loads }))? + "\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_torus_loads_whole() {
        let loads = [measure(3).unwrap()];
        assert_eq!(loads[0].triangles, 6000);
        assert_eq!(loads[0].peak_bytes.is_some(), cfg!(target_os = "linux"));
        assert!(text(&loads).contains("6,000"));
    }
}

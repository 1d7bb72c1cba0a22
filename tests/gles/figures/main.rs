//! The benchmark's figures hold when its frames come through the GL libraries.
//!
//! `TESSERA_PROFILE` chooses the profile. The test sets variables and a process has one GPU, so it
//! has a program to itself.
#![cfg(target_os = "linux")]

mod libraries;
mod program;
#[path = "../../tests/system/bench/table.rs"]
mod table;

use std::{env, fs, path::Path};

use gpu_abi::Profile;
use gpu_model::Model;
use serde_json::Value;
use tessera::bench::{MEMORY_BYTES, SCREEN, Workload};
use tessera::scene::Scene;
use tessera_driver::Gpu;

use libraries::Libraries;

/// How much longer the work may take than through the driver.
const MOST_SLOWDOWN: f64 = 1.1;

/// The clocks of a scene's frame through GL, which must give the picture that the driver does.
fn clocks_through_gl(libraries: &Libraries, stats: &Path, model: &mut Gpu, scene: &Scene) -> u64 {
    // The libraries write their totals only at `eglTerminate`. So the scene is set up once
    // without a frame, to learn what that takes, and then again with one.
    let mut run = |draws| {
        let pixels = libraries.in_context(|| {
            program::set_up(libraries, scene, model);
            (draws == Draws::Frame).then(|| program::draw(libraries, scene))
        });
        (total_clocks(stats), pixels)
    };
    let before = total_clocks(stats);
    let (set_up, _) = run(Draws::Nothing);
    let (drawn, pixels) = run(Draws::Frame);

    let target = SCREEN.create_target(model).unwrap();
    scene.submit(model, &target).unwrap();
    let is_same = pixels == Some(model.read_target(&target).unwrap());
    assert!(is_same, "GL and the driver draw different pictures");
    (drawn - set_up) - (set_up - before)
}

#[derive(PartialEq)]
enum Draws {
    Nothing,
    Frame,
}

fn total_clocks(stats: &Path) -> u64 {
    let totals: Value = serde_json::from_slice(&fs::read(stats).unwrap()).unwrap();
    totals["clocks"].as_u64().unwrap()
}

#[test]
fn the_figures_through_gl_are_within_a_tenth_of_the_drivers() {
    let profile = env::var("TESSERA_PROFILE").map_or(Profile::Standard, |it| it.parse().unwrap());
    if !gpu_sim::verilated_profiles().contains(&profile) {
        let why = format!("the {profile} profile was not verilated");
        return gpu_harness::skip("the figures through GL", &why);
    }
    // The libraries write it again as the process ends.
    let stats = &Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("figures-{profile}.json"));
    // SAFETY: this is the program's only test, so no other thread reads the variables.
    unsafe {
        env::set_var("TESSERA_DEVICE", "verilator");
        env::set_var("TESSERA_MEMORY", "zynq-hp");
        env::set_var("TESSERA_STATS", stats);
        env::set_var("EGL_PLATFORM", "surfaceless");
    }
    let libraries = &Libraries::load();
    libraries.in_context(|| ());
    let model = &mut Gpu::new(Box::new(Model::new(profile, MEMORY_BYTES))).unwrap();

    // The system tests hold the driver to this table, which spares simulating each frame twice.
    let (_, reached) = table::REACHED.iter().find(|row| row.0 == profile).unwrap();
    let (_, targets) = table::TARGETS.iter().find(|row| row.0 == profile).unwrap();
    let clear = clocks_through_gl(libraries, stats, model, &Scene::default());
    println!(
        "{profile:<8} {:>10} {:>10} {:>10}",
        "GL", "driver", "GL clocks"
    );
    let mut slow = Vec::new();
    for ((workload, &pinned), &target) in Workload::ALL.into_iter().zip(&reached[1..]).zip(*targets)
    {
        let Some(scene) = workload.textured_scene(model).unwrap() else {
            continue;
        };
        let clocks = clocks_through_gl(libraries, stats, model, &scene);
        let triangles = scene.mesh.triangles.len() as u64;
        let gl = workload.figure(clocks, clear, triangles);
        let driver = workload.figure(pinned, reached[0], triangles);
        let (name, unit) = (workload.name(), workload.unit());
        println!("{name:<8} {gl:>10.2} {driver:>10.2} {clocks:>10}  {unit}");
        let falls_behind = |figure| workload.slowdown(gl, figure) > MOST_SLOWDOWN;
        slow.extend((falls_behind(driver) || falls_behind(target)).then_some(name));
    }
    assert!(slow.is_empty(), "{slow:?} lose more than a tenth");
    assert!(clear as f64 <= MOST_SLOWDOWN * reached[0] as f64, "{clear}");
}

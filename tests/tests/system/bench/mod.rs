//! The benchmark draws what it says, and its clock counts hold.

mod table;

use std::thread;

use gpu_abi::Profile;
use gpu_sim::MemoryModel;
use system_tests::{Outcome, Picture, Rig};
use tessera::bench::{self, Results, SCREEN, Workload};
use tessera_driver::{Counters, Gpu};

use table::{REACHED, TARGETS};

/// How far clocks may stray from the table, either way: a new register here or there is no news.
const TOLERANCE: f64 = 0.005;

fn rig(mut rig: Rig) -> Rig {
    rig.memory_bytes = bench::MEMORY_BYTES;
    rig
}

/// On the model. Its counters leave out what setting it up takes.
fn draw(workload: Workload) -> Outcome {
    let mut before = None;
    let mut outcome = rig(Rig::model()).run(workload.name(), |gpu| {
        let target = workload.screen().create_target(gpu)?;
        let mut animation = workload.set_up(gpu)?;
        before = Some(gpu.counters()?);
        animation.draw(gpu, &target, 0.0)?;
        Ok(vec![Picture::read(gpu, &target)?])
    });
    outcome.counters = outcome.counters.since(&before.unwrap());
    outcome
}

fn percent_covered(outcome: &Outcome) -> f64 {
    let lit = outcome.pictures[0]
        .pixels()
        .filter(|pixel| pixel.2 != [0, 0]);
    100.0 * lit.count() as f64 / SCREEN.pixels() as f64
}

#[test]
fn fill_is_eight_whole_layers_from_back_to_front() {
    let outcome = draw(Workload::Fill);
    assert_eq!(outcome.counters.fragments(), 8 * 640 * 480);
    assert_eq!(percent_covered(&outcome), 100.0);

    let scene = Workload::Fill.scene().unwrap();
    assert!(scene.state.blend.is_some() && scene.state.depth.unwrap().write);
    let depths = scene
        .mesh
        .vertices
        .chunks(4)
        .map(|layer| layer[0].position[2]);
    assert!(depths.is_sorted_by(|far, near| far > near));
}

#[test]
fn texture_is_fill_under_a_texture() {
    let [plain, textured] = [Workload::Fill, Workload::Texture].map(draw);
    assert_eq!(textured.counters.fragments(), plain.counters.fragments());
    assert_ne!(textured.pictures, plain.pictures);
}

#[test]
fn game_has_ten_thousand_triangles_and_its_overdraw() {
    let counters = draw(Workload::Game).counters;
    let overdraw = counters.fragments() as f64 / (1280.0 * 720.0);
    assert!(
        (9_500..10_500).contains(&counters.triangles()),
        "{counters:?}"
    );
    assert!((2.45..2.6).contains(&overdraw), "{overdraw}");
}

#[test]
fn mesh_and_sphere_have_their_sizes_and_cull_their_backs() {
    for (workload, triangles, percent) in
        [(Workload::Mesh, 20_480, 15.0), (Workload::Sphere, 960, 7.0)]
    {
        let outcome = draw(workload);
        let (counters, covered) = (&outcome.counters, percent_covered(&outcome));
        assert_eq!(counters.triangles(), triangles);
        assert!((triangles / 3..triangles * 3 / 5).contains(&counters.visible_triangles()));
        assert!(
            (covered - percent).abs() < 0.2,
            "{workload:?} covers {covered}%"
        );
    }
}

#[test]
fn mesh_is_indexed_along_rows_of_160() {
    let mesh = Workload::Mesh.scene().unwrap().mesh;
    assert_eq!(size_of_val(&*mesh.vertices), 160 * 64 * 24);
    let first_corners = mesh.triangles.iter().step_by(2).map(|triangle| triangle[0]);
    assert!(first_corners.eq(0..160 * 64));
    assert_eq!(mesh.triangles[0], [0, 1, 160]);
}

#[test]
fn specks_are_a_thousand_unshared_triangles_of_three_pixels() {
    let counters = draw(Workload::Specks).counters;
    let counts = [
        counters.vertices(),
        counters.triangles(),
        counters.visible_triangles(),
    ];
    assert_eq!(counts, [3000, 1000, 1000]);
    assert!((2900..3100).contains(&counters.fragments()), "{counters:?}");
}

/// As `tessera bench` runs it. It is `None` if the profile was not verilated.
fn measure(profile: Profile, workloads: &[Workload]) -> Option<Results> {
    let memory = MemoryModel::ZynqHp;
    let rig = rig(Rig::verilog(profile, memory)?);
    let device = gpu_sim::open_with_display(profile, memory, rig.memory_bytes, None).unwrap();
    let results = bench::run(&mut Gpu::new(device).unwrap(), workloads).unwrap();

    let on_model = bench::run(&mut rig.on_model().open(), workloads).unwrap();
    assert_eq!(results.frames.len(), workloads.len());
    for ((workload, timed), (_, modelled)) in results.frames.iter().zip(&on_model.frames) {
        assert_eq!(timed.fragments(), modelled.fragments(), "{workload:?}");
        assert_eq!(on_model.figure(*workload), None);
    }
    Some(results)
}

fn clocks(results: &Results) -> Vec<u64> {
    let frames = results.frames.iter().map(|(_, work)| work);
    let all = [&results.clear].into_iter().chain(frames);
    all.map(|work| work.clocks().unwrap()).collect()
}

/// A line of [`REACHED`].
fn source_line(profile: Profile, clocks: &[u64]) -> String {
    let literal = |&count: &u64| {
        let (millions, thousands, ones) = (count / 1_000_000, count / 1000 % 1000, count % 1000);
        let digits = format!("{millions}_{thousands:03}_{ones:03}");
        format!("{:>9}", digits.trim_start_matches(['0', '_']))
    };
    let counts = Vec::from_iter(clocks.iter().map(literal)).join(", ");
    format!("    ({:<9} &[{counts}]),\n", format!("{profile:?},"))
}

fn shortfalls(profile: Profile, results: &Results) -> Vec<String> {
    let (_, targets) = TARGETS.iter().find(|row| row.0 == profile).unwrap();
    let mut found = Vec::new();
    for (workload, &target) in Workload::ALL.into_iter().zip(*targets) {
        let (figure, unit) = (results.figure(workload).unwrap(), workload.unit());
        if workload.slowdown(figure, target) > 1.0 {
            found.push(format!(
                "{workload:?} on {profile} misses {target} {unit}, with {figure}"
            ));
        }
        if workload == Workload::Game {
            let starved = results.scan_out.expect("the display ran").starved_lines;
            found.extend((starved > 0).then(|| format!("{starved} lines starved on {profile}")));
        }
    }
    found
}

/// Write-out bounds a frame that only clears, and hardly delays one that is busy drawing.
fn assert_write_out_is_hidden(results: &Results) {
    let waiting = |counters: &Counters| {
        let stalls = counters.stalls().find(|(stage, _)| *stage == "write_out");
        stalls.unwrap().1 as f64 / counters.clocks().unwrap() as f64
    };
    assert!(waiting(&results.clear) > 0.95);
    assert!(waiting(&results.frames[0].1) < 0.01);
}

#[test]
fn every_profile_keeps_its_clocks_and_reaches_its_targets() {
    let measured = thread::scope(|scope| {
        let start = |(profile, pinned): (Profile, &'static [u64])| {
            scope.spawn(move || measure(profile, &Workload::ALL[..pinned.len() - 1]))
        };
        REACHED.map(start).map(|run| run.join().unwrap())
    });

    let (mut table, mut failures) = (String::new(), Vec::new());
    for ((profile, pinned), results) in REACHED.into_iter().zip(&measured) {
        let now = results.as_ref().map_or(pinned.to_vec(), clocks);
        let strays =
            |(&now, &then): (&u64, &u64)| now.abs_diff(then) as f64 > TOLERANCE * then as f64;
        if now.iter().zip(pinned).any(strays) {
            failures.push(format!("the clocks of {profile} have changed"));
        }
        table += &source_line(profile, &now);
        failures.extend(results.iter().flat_map(|it| shortfalls(profile, it)));
    }
    println!("REACHED would now be:\n{table}");
    assert!(failures.is_empty(), "{}", failures.join("\n"));
    if let [_, Some(standard), _] = &measured {
        assert_write_out_is_hidden(standard);
    }
}

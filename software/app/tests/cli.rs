//! The `tessera` binary, run as a user runs it.

use std::{
    collections::BTreeMap,
    ffi::OsString,
    fs,
    process::{Command, Output},
};

use image::RgbImage;
use serde_json::Value;
use tempfile::TempDir;

/// Small, and on the model, so that it is quick.
const QUICK: &str = "--device model --size 96x72";

const CUBE_CORNERS: [[f64; 3]; 8] = [
    [0.0, 0.0, 0.0],
    [1.0, 0.0, 0.0],
    [1.0, 1.0, 0.0],
    [0.0, 1.0, 0.0],
    [0.0, 0.0, 1.0],
    [1.0, 0.0, 1.0],
    [1.0, 1.0, 1.0],
    [0.0, 1.0, 1.0],
];
const CUBE_FACES: [[u32; 4]; 6] = [
    [4, 3, 2, 1],
    [5, 6, 7, 8],
    [1, 2, 6, 5],
    [2, 3, 7, 6],
    [3, 4, 8, 7],
    [4, 1, 5, 8],
];

/// A folder to run commands in.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    fn json(&self, name: &str) -> Value {
        serde_json::from_slice(&self.read(name)).unwrap()
    }

    fn image(&self, name: &str) -> RgbImage {
        image::load_from_memory(&self.read(name))
            .unwrap()
            .into_rgb8()
    }

    fn files(&self) -> BTreeMap<OsString, Option<Vec<u8>>> {
        let entries = fs::read_dir(&self.0).unwrap().map(Result::unwrap);
        entries
            .map(|entry| (entry.file_name(), fs::read(entry.path()).ok()))
            .collect()
    }

    fn run(&self, arguments: &str) -> Output {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tessera"));
        command
            .args(arguments.split(' '))
            .current_dir(&self.0)
            .env("TESSERA_SYSROOT", self.0.path())
            .output()
            .unwrap()
    }

    /// Returns standard output and standard error.
    fn succeed(&self, arguments: &str) -> [String; 2] {
        let output = self.run(arguments);
        assert!(output.status.success(), "{arguments}: {output:?}");
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap())
    }

    fn render(&self, obj: &str) -> RgbImage {
        self.write("model.obj", obj);
        self.succeed(&format!(
            "render model.obj -o model.png --format rgba8888 {QUICK}"
        ));
        self.image("model.png")
    }
}

fn cube(place: impl Fn(f64) -> f64, reversed: impl Fn(usize) -> bool) -> String {
    let corners = CUBE_CORNERS.map(|corner| {
        let [x, y, z] = corner.map(&place);
        format!("v {x:e} {y:e} {z:e}\n")
    });
    let faces = CUBE_FACES
        .iter()
        .enumerate()
        .map(|(face, &[a, b, c, d])| match reversed(face) {
            true => format!("f {d} {c} {b} {a}\n"),
            false => format!("f {a} {b} {c} {d}\n"),
        });
    corners.into_iter().chain(faces).collect()
}

fn lit_pixels(image: &RgbImage) -> impl Iterator<Item = (u32, u32, [u8; 3])> {
    let pixels = image
        .enumerate_pixels()
        .map(|(x, y, pixel)| (x, y, pixel.0));
    pixels.filter(|pixel| pixel.2 != [0; 3])
}

#[test]
fn every_file_type_holds_the_same_picture() {
    let desk = Desk::new();
    for (name, magic) in [
        ("a.png", &b"\x89PNG"[..]),
        ("a.BMP", b"BM"),
        ("a.ppm", b"P6"),
    ] {
        let [out, err] = desk.succeed(&format!("render -o {name} {QUICK}"));
        assert!(out.is_empty() && err.lines().count() == 1 && err.contains("device model"));
        assert!(desk.read(name).starts_with(magic));
        assert_eq!(desk.image(name), desk.image("a.png"));
    }
    assert_eq!(desk.image("a.png").dimensions(), (96, 72));
    assert!(lit_pixels(&desk.image("a.png")).count() > 1000);
    assert_eq!(desk.files().len(), 3);
}

#[test]
fn narrow_formats_stay_within_a_step_of_the_full_one() {
    let desk = Desk::new();
    let draw = |format| {
        desk.succeed(&format!("render -o a.png --format {format} {QUICK}"));
        desk.image("a.png").into_raw()
    };
    let full = draw("rgba8888");
    for (format, step) in [("rgb565", 9), ("rgb332", 85)] {
        let errors = draw(format)
            .into_iter()
            .zip(&full)
            .map(|(a, &b)| a.abs_diff(b));
        assert!(
            (step / 2..=step).contains(&errors.max().unwrap()),
            "{format}"
        );
    }
}

#[test]
fn a_cube_looks_the_same_at_any_scale_and_winding() {
    let desk = Desk::new();
    let plain = desk.render(&cube(|at| at, |_| false));
    let mut shades: Vec<_> = lit_pixels(&plain).map(|pixel| pixel.2).collect();
    shades.sort_unstable();
    shades.dedup();
    assert_eq!(shades.len(), 3, "each visible side has its own shade");
    let rows: Vec<_> = lit_pixels(&plain).map(|pixel| pixel.1).collect();
    assert!((1..8).contains(&rows[0]) && (64..71).contains(&rows[rows.len() - 1]));

    let others = [
        cube(|at| at * 1e-200, |_| false),
        cube(|at| at * 1e200, |_| false),
        cube(|at| at + 1e12, |_| false),
        cube(|at| at, |_| true),
        cube(|at| at, |face| face % 2 == 1),
    ];
    for obj in others {
        assert!(desk.render(&obj) == plain, "{obj}");
    }
}

#[test]
fn a_model_may_have_more_than_65535_vertices() {
    let desk = Desk::new();
    let hidden = "v .4 .5 .5\nv .5 .5 .5\nv .5 .51 .5\nf -3 -2 -1\n".repeat(22_000);
    let plain = cube(|at| at, |_| false);
    let (corners, faces) = plain.split_at(plain.find('f').unwrap());
    assert!(desk.render(&format!("{corners}{hidden}{faces}")) == desk.render(&plain));
}

#[test]
fn a_model_brings_its_materials_and_keeps_them() {
    let desk = Desk::new();
    let plain = cube(|at| at, |_| false);
    let text = format!("mtllib cube.mtl\nusemtl red\n{plain}");
    desk.write("CUBE.OBJ", text);
    let [_, said] = desk.succeed(&format!("render CUBE.OBJ -o cube.png {QUICK}"));
    assert!(said.starts_with("warning: CUBE.OBJ: line 1: cannot find the material file"));

    desk.write("cube.mtl", "newmtl red\nKd 1 0 0\nmap_Kd cube.png\n");
    desk.succeed(&format!("render CUBE.OBJ -o red.png {QUICK}"));
    let red = desk.image("red.png");
    assert!(
        lit_pixels(&red)
            .filter(|pixel| pixel.2[1..] == [0, 0])
            .count()
            > 1000
    );

    let before = desk.files();
    for arguments in [
        "render -o cube.png",
        "show --stats cube.mtl",
        "view --listen 0 --stats cube.mtl",
    ] {
        let said = desk.run(&format!("{arguments} CUBE.OBJ")).stderr;
        assert!(
            String::from_utf8(said)
                .unwrap()
                .contains("two different files")
        );
    }
    assert!(desk.files() == before);
}

#[test]
fn stats_name_the_device_that_ran_and_its_totals() {
    let desk = Desk::new();
    desk.write("cube.obj", cube(|at| at, |_| false));
    let render = "render cube.obj --size 40x30 --stats stats.json";
    desk.succeed(&format!(
        "{render} -o model.png --device model --bin-bytes 1024"
    ));
    let model = desk.json("stats.json");
    assert_eq!(
        (&model["device"], &model["triangles"]),
        (&"model".into(), &12.into())
    );
    assert!(model["clocks"].is_null() && model["spills"].as_u64() > Some(3));

    let [_, said] = desk.succeed(&format!("{render} -o default.png --memory hostile:3"));
    let default = desk.json("stats.json");
    let built = !gpu_sim::verilated_profiles().is_empty();
    let device = if built { "verilator" } else { "model" };
    assert!(default["device"] == device && said.contains(device));
    assert_eq!(default["clocks"].as_u64() > Some(0), built);
    assert_eq!(default["stalls"]["memory"].as_u64() > Some(0), built);
    assert_eq!(default["fragments"], model["fragments"]);
    assert!(default["bytes_written"].as_u64() >= Some(40 * 30 * 2));
    assert_eq!(desk.read("default.png"), desk.read("model.png"));
}

#[test]
fn a_mistake_gets_one_line_and_changes_no_file() {
    let desk = Desk::new();
    desk.write("old.png", "an earlier picture");
    desk.write("old.json", "earlier totals");
    desk.write("cube.obj", cube(|at| at, |_| false));
    desk.write("broken.obj", "v 0 0 0\nf 1 2 3\n");
    desk.write("empty.obj", "");
    fs::create_dir(desk.0.path().join("folder.png")).unwrap();
    let before = desk.files();

    let after_good_outputs = [
        ("absent.obj", "cannot read absent.obj"),
        ("two\nlines.obj", "cannot read two lines.obj"),
        ("folder.png", "cannot read folder.png"),
        ("broken.obj", "broken.obj: line 2"),
        ("empty.obj", "nothing to draw"),
        ("--size 0x10", "from 1 to 2048"),
        ("--size 10x2049", "from 1 to 2048"),
        ("--size -1x5", "from 1 to 2048"),
        ("--size 640", "WIDTHxHEIGHT"),
        ("--format rgb555", "rgb565, rgba8888 and rgb332"),
        ("--bin-bytes 1023", "from 1024"),
        ("--device gpu", "verilator, native, model"),
        ("--device mem:0x1000,0x2000", "REGS,BASE,SIZE"),
        ("--device serial:absent", "cannot use absent"),
        ("--profile huge", "small, standard and wide"),
        ("--memory hostile:x", "hostile[:SEED]"),
        ("--sise 4x4", "'--size'"),
    ];
    let whole = [
        ("render", "--output"),
        ("rendre", "'render'"),
        ("render -o old.jpg", ".png, .bmp or .ppm"),
        ("render -o folder.png", "cannot write folder.png"),
        (
            "render -o absent/a.png --stats old.json",
            "cannot write absent/a.png",
        ),
        (
            "render -o old.png --stats absent/a.json",
            "cannot write absent/a.json",
        ),
        ("render -o new.png --stats ./new.png", "two different files"),
        (
            "render cube.obj -o old.png --stats cube.obj",
            "two different files",
        ),
        ("demo teapot -o old.png", "the scenes are: cube"),
        ("demo cube", "--output"),
        ("demo -o old.png --time -1", "seconds, from 0"),
        ("demo -o old.png --time nan", "seconds, from 0"),
        ("demo --board core-axi4 -o old.png", "de1-soc-sdram, ulx3s"),
        ("demo --board ulx3s -o old.png --size 8x8", "'--size"),
        ("demo --board ulx3s -o old.png --device model", "'--device"),
        ("--profile wide demo --board ulx3s -o old.png", "'--profile"),
        ("demo --stats old.json", "add --output"),
        ("show old.png --device serial:absent", "old.png"),
        ("show absent.obj", "cannot read absent.obj"),
        ("show cub", "the scenes are: cube"),
        ("show cube.obj --stats cube.obj", "two different files"),
        ("show --device model --stats old.json", "has no display"),
        ("view broken.obj --listen 0", "broken.obj: line 2"),
        ("view --listen everywhere", "an IP address and a port"),
        ("bench --loading --stats old.json", "no totals"),
        ("bench --simulators --stats old.json", "no totals"),
        ("bench --simulators --profile wide", "takes no --profile"),
        ("bench cube", "the workloads are fill, texture"),
        (
            "bench game --device model --profile small",
            "needs 2 texture units",
        ),
        ("bench --stats absent/a.json", "cannot write absent/a.json"),
    ];
    let good_outputs = |rest| format!("render -o old.png --stats old.json {rest}");
    let after_good_outputs = after_good_outputs.map(|(rest, cause)| (good_outputs(rest), cause));
    let whole = whole.map(|(arguments, cause)| (arguments.to_owned(), cause));
    for (arguments, cause) in after_good_outputs.into_iter().chain(whole) {
        let output = desk.run(&arguments);
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(
            matches!(output.status.code(), Some(1 | 2)),
            "{arguments}: {said}"
        );
        assert!(
            said.lines().count() == 1 && said.contains(cause),
            "{arguments}: {said}"
        );
        assert!(
            output.stdout.is_empty() && desk.files() == before,
            "{arguments}"
        );
    }
}

#[cfg(unix)]
#[test]
fn replacing_a_file_keeps_its_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let desk = Desk::new();
    let real = desk.0.path().join("real.png");
    desk.write("real.png", "an earlier picture");
    fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&real, desk.0.path().join("link.png")).unwrap();

    let [stats, _] = desk.succeed(&format!("render -o link.png --stats /dev/stdout {QUICK}"));
    assert_eq!(desk.image("real.png").dimensions(), (96, 72));
    assert_eq!(
        fs::metadata(real).unwrap().permissions().mode() & 0o777,
        0o640
    );
    assert_eq!(
        serde_json::from_str::<Value>(&stats).unwrap()["device"],
        "model"
    );
}

#[test]
fn every_listed_scene_draws_and_moves() {
    let desk = Desk::new();
    let [list, _] = desk.succeed("demo");
    let names: Vec<_> = list
        .lines()
        .filter_map(|line| line.split(' ').next())
        .collect();
    assert_eq!(names[0], "cube");
    for name in names {
        let [start, later] = [0.0, 0.7].map(|time| {
            desk.succeed(&format!("demo {name} -o a.png --time {time} {QUICK}"));
            desk.image("a.png")
        });
        assert!(start.dimensions() == (96, 72) && start != later, "{name}");
    }
}

/// What the command says, or a visible skip if this build cannot simulate the board.
fn on_board(desk: &Desk, board: &str) -> Option<String> {
    let output = desk.run(&format!("demo --board {board} -o pins.png"));
    let said = String::from_utf8(output.stderr).unwrap();
    if said.contains("this build") {
        gpu_harness::skip("`demo --board`", said.trim());
        return None;
    }
    assert!(output.status.success(), "{said}");
    Some(said)
}

#[test]
fn a_board_with_a_processor_puts_the_scene_on_its_pins() {
    let desk = Desk::new();
    if on_board(&desk, "de1-soc").is_some() {
        desk.succeed("demo --device model --size 800x600 -o model.png");
        // The display widens a channel by repeating its bits, and a file takes the nearest byte.
        let [pins, model] = ["pins.png", "model.png"].map(|name| desk.image(name));
        assert_eq!(pins.dimensions(), model.dimensions());
        assert!((pins.iter().zip(model.iter())).all(|(pin, byte)| pin.abs_diff(*byte) <= 1));
    }
}

#[test]
fn a_board_with_its_own_memory_needs_no_scene() {
    let desk = Desk::new();
    if let Some(said) = on_board(&desk, "ulx3s") {
        assert!(said.contains("boot ROM's picture at 640x480@60"), "{said}");
        let picture = desk.image("pins.png");
        let bright = picture
            .pixels()
            .filter(|pixel| pixel.0.iter().any(|&level| level > 64));
        assert!((40_000..100_000).contains(&bright.count()));
    }
}

#[test]
fn bench_on_the_model_gives_work_and_peers_but_no_clocks() {
    let desk = Desk::new();
    let [text, _] = desk.succeed("bench --device model --stats stats.json");
    for expected in [
        "counts no clocks",
        "RasterIX",
        "352,772",
        "76,800",
        "2,457,600",
    ] {
        assert!(text.contains(expected), "{text}");
    }
    let (frames, mipmaps) = (2 * 16 + 20_480 + 1000 + 960 + 10_244, 5 * 8 * 2);
    assert_eq!(desk.json("stats.json")["triangles"], frames + mipmaps);

    let [json, _] = desk.succeed("bench --json --device model --profile wide");
    let report: Value = serde_json::from_str(&json).unwrap();
    let fill = &report["workloads"]["fill"];
    assert!(fill["figure"].is_null() && fill["clocks"].is_null() && fill["limit"] == 4.0);
    assert_eq!(report["peers"][2]["specks"], 93.0);
    assert!(report["scan_out"].is_null());

    let [json, _] = desk.succeed("bench sphere --json --device model");
    let report: Value = serde_json::from_str(&json).unwrap();
    assert!(
        report["workloads"]
            .as_object()
            .unwrap()
            .keys()
            .eq(["sphere"])
    );
}

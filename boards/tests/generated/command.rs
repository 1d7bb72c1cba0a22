//! The command line, and the care that it takes of earlier output.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Output;

use gpu_abi::Profile;
use tessera_boards::{TARGETS, core_axi4_verilog};
use tessera_constraints::Core;

use crate::{generated, run_gen, succeeded};

/// A target's files. A folder among them reads as an empty file.
pub fn files(folder: &Path) -> BTreeMap<String, String> {
    let entries = fs::read_dir(folder).unwrap();
    let files = entries.map(Result::unwrap).map(|entry| {
        let text = fs::read_to_string(entry.path()).unwrap_or_default();
        (entry.file_name().into_string().unwrap(), text)
    });
    files.collect()
}

#[track_caller]
pub fn assert_refused(output: Output, cause: &str) {
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(!output.status.success());
    assert!(
        message.lines().count() == 1 && message.contains(cause),
        "{message}"
    );
}

#[test]
fn writes_the_same_bytes_on_every_run() {
    let runs = [(); 2].map(|()| generated(&[]));
    for target in TARGETS.iter() {
        let [first, second] = runs
            .each_ref()
            .map(|out| files(&out.path().join(&target.name)));
        let verilog = target.module() + ".v";
        let mut names = vec!["README.md", &verilog];
        names.extend(match target.core() {
            Core::Sphere => ["registers.json", "tessera_sphere.h"],
            Core::Engine2d => ["commands.json", "tessera_2d.h"],
            _ => ["registers.json", "tessera.h"],
        });
        names.extend(match &*target.name {
            "zynq-axi" => &[
                "block_design.tcl",
                "build.tcl",
                "package_ip.tcl",
                "tessera.dtsi",
            ][..],
            "zedboard-vga" | "zedboard-sphere" => &[
                "block_design.tcl",
                "build.tcl",
                "package_ip.tcl",
                "tessera.dtsi",
                "tessera.xdc",
            ],
            "de1-soc" => &[
                "build.tcl",
                "system.tcl",
                "tessera.dtsi",
                "tessera.qsf",
                "tessera.sdc",
                "tessera_gpu_hw.tcl",
                "u-boot.txt",
            ],
            "de1-soc-sdram" => &["build.tcl", "tessera.qsf", "tessera.sdc"],
            "ulx3s" => &["build.sh", "floorplan.py", "tessera.lpf"],
            "ulx3s-2d" => &["build.sh", "tessera.lpf"],
            _ => &[],
        });
        names.sort();
        assert_eq!(Vec::from_iter(first.keys()), names);
        assert!(first == second, "{}", target.name);
    }
    let written = files(&runs[0].path().join("core-axi4"));
    assert!(written["tessera_core_axi4.v"] == core_axi4_verilog(Profile::Standard).unwrap());
}

#[test]
fn lists_without_writing() {
    let out = tempfile::tempdir().unwrap();
    let list = succeeded(run_gen(out.path(), &["--list"]));
    let names = list.lines().map(|line| line.split(' ').next().unwrap());
    assert!(
        names.eq(TARGETS.iter().map(|target| &target.name)),
        "{list}"
    );
    assert_eq!(fs::read_dir(&out).unwrap().count(), 0);
}

#[test]
fn bad_options_get_one_line() {
    let out = tempfile::tempdir().unwrap();
    for (arguments, cause) in [
        (
            &["--board", "core-axi4", "--board", "toaster"][..],
            "the targets are core-axi4",
        ),
        (&["--profile", "huge"], "small, standard and wide"),
        (&["--profile"], "a value is required"),
        (&["--frobnicate"], "--frobnicate"),
    ] {
        assert_refused(run_gen(out.path(), arguments), cause);
    }
    assert_eq!(fs::read_dir(&out).unwrap().count(), 0);
    let file = out.path().join("file");
    fs::write(&file, "").unwrap();
    assert_refused(run_gen(&file, &["--profile", "small"]), "cannot write");
}

#[test]
fn a_failed_run_changes_nothing_and_a_good_one_keeps_other_files() {
    let core = ["--board", "core-axi4"];
    let out = generated(&["--board", "core-axi4", "--profile", "small"]);
    let folder = out.path().join("core-axi4");
    fs::write(folder.join("notes.txt"), "mine").unwrap();
    let obstacle = folder.join("README.md");
    fs::remove_file(&obstacle).unwrap();
    fs::create_dir(&obstacle).unwrap();
    let before = files(&folder);
    assert_refused(run_gen(out.path(), &core), "README.md");
    assert!(files(&folder) == before);

    fs::remove_dir(&obstacle).unwrap();
    fs::write(out.path().join("zynq-axi"), "in the way of a later target").unwrap();
    let before = files(&folder);
    let both = [&core[..], &["--board", "zynq-axi"]].concat();
    assert_refused(run_gen(out.path(), &both), "zynq-axi");
    assert!(files(&folder) == before);

    succeeded(run_gen(out.path(), &core));
    let after = files(&folder);
    assert_eq!(after["notes.txt"], "mine");
    assert!(after["tessera_core_axi4.v"] != before["tessera_core_axi4.v"]);
}

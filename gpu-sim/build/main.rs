//! Builds the Verilator device from the Verilog that `gen` writes, or says why there is none.

mod cache;
mod library;
#[path = "../src/pins.rs"]
mod pins;
mod sources;
mod tools;

use std::path::{Path, PathBuf};
use std::{env, sync::Mutex, thread};

use anyhow::{Context, Result};
use gpu_abi::Profile;
use tessera_boards::{TARGETS, Target};
use tessera_constraints::Core;

use cache::Cache;
use library::Library;
use sources::Sources;
use tools::Tools;

/// Reads a variable, and has the script run again when it changes.
fn watched_variable(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    env::var(name).ok().filter(|value| !value.is_empty())
}

/// What can be compiled. Each has a feature of its name, or is always built.
enum Design {
    Core(Profile),
    Display,
    Board(&'static Target),
    Core2d(&'static Target),
}

impl Design {
    fn all() -> impl Iterator<Item = Self> {
        let others = TARGETS.iter().filter_map(|target| match target.board() {
            Some(_) => Some(Self::Board(target)),
            None => (target.core() == Core::Engine2d).then_some(Self::Core2d(target)),
        });
        let cores = Profile::ALL.into_iter().map(Self::Core);
        cores.chain([Self::Display]).chain(others)
    }

    fn name(&self) -> &'static str {
        match self {
            Self::Core(profile) => profile.name(),
            Self::Display => "display",
            Self::Board(target) | Self::Core2d(target) => &target.name,
        }
    }

    fn is_wanted(&self) -> bool {
        let feature = self.name().to_uppercase().replace('-', "_");
        matches!(self, Self::Display)
            || self.name() == Profile::default().name()
            || env::var_os(format!("CARGO_FEATURE_{feature}")).is_some()
    }

    fn sources(&self) -> Result<Sources> {
        match self {
            Self::Core(profile) => Sources::of_core(*profile),
            Self::Display => Sources::of_display(),
            Self::Board(target) => Sources::of_board(target),
            Self::Core2d(target) => Sources::of_core_2d(target),
        }
    }
}

fn leave_out(reason: &str) -> Result<()> {
    println!("cargo::rustc-env=TESSERA_NO_VERILATOR={reason}");
    Ok(())
}

/// Builds two at a time, since Verilator uses one core and only the compiler after it uses more.
fn fetch_all(libraries: &[(&str, Library)], out: &Path) -> Result<()> {
    let cache = Cache::lock(out).context("cannot open the cache of Verilator models")?;
    let queue = Mutex::new(libraries.iter());
    let next = || queue.lock().expect("nothing panics under it").next();
    let work = || -> Result<()> {
        while let Some((name, library)) = next() {
            cache
                .fetch(library, out)
                .with_context(|| format!("cannot build the Verilator model of `{name}`"))?;
        }
        Ok(())
    };
    thread::scope(|scope| {
        let other = scope.spawn(work);
        work().and(other.join().expect("cmake has printed why it failed"))
    })?;
    Ok(cache.drop_least_recently_used()?)
}

fn main() -> Result<()> {
    let names = Vec::from_iter(Design::all().map(|design| format!("\"{}\"", design.name())));
    let names = names.join(", ");
    println!("cargo::rustc-check-cfg=cfg(verilated, values({names}))");

    if watched_variable("TESSERA_SKIP_VERILATOR").is_some_and(|value| value != "0") {
        return leave_out("it was built with TESSERA_SKIP_VERILATOR set");
    }
    if env::var("HOST")? != env::var("TARGET")? {
        return leave_out("it was cross-compiled");
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let tools = match Tools::find(&out) {
        Ok(tools) => tools,
        Err(lack) => {
            let reason = format!("{lack}; run scripts/setup and build again");
            println!("cargo::warning=building without the Verilator device: {reason}");
            return leave_out(&reason);
        }
    };

    let libraries = Design::all()
        .filter(Design::is_wanted)
        .map(|design| Ok((design.name(), Library::new(design.sources()?, &tools))))
        .collect::<Result<Vec<_>>>()?;
    fetch_all(&libraries, &out)?;
    for (name, library) in libraries {
        println!("cargo::rustc-link-lib=static={}", library.name);
        println!("cargo::rustc-cfg=verilated=\"{name}\"");
    }
    for folder in [out].into_iter().chain(tools.runtime_folder) {
        println!("cargo::rustc-link-search=native={}", folder.display());
    }
    match env::var("CARGO_CFG_TARGET_OS")?.as_str() {
        "macos" | "freebsd" => println!("cargo::rustc-link-lib=c++"),
        _ => println!("cargo::rustc-link-lib=stdc++"),
    }
    Ok(())
}

//! `tessera bench`.

use anyhow::{Result, bail, ensure};
use clap::Args;
use tessera_driver::Gpu;

use super::{options::Common, print};
use crate::{
    bench::{self, Workload, loading, report, simulators},
    output::Output,
    stats,
};

#[derive(Args)]
pub struct Options {
    /// The frames to draw: fill, texture, mesh, specks, sphere or game [default: all]
    #[arg(value_name = "WORKLOAD", value_parser = workload)]
    workloads: Vec<Workload>,
    /// Print JSON instead of tables
    #[arg(long)]
    json: bool,
    /// Time the loading of large OBJ files instead
    #[arg(long, conflicts_with = "workloads")]
    loading: bool,
    /// Time the Verilator device and the model on this computer instead
    #[arg(long, conflicts_with_all = ["workloads", "loading"])]
    simulators: bool,
}

fn workload(name: &str) -> Result<Workload, String> {
    let found = Workload::ALL.into_iter().find(|each| each.name() == name);
    let names = Workload::ALL.map(Workload::name).join(", ");
    found.ok_or(format!("the workloads are {names}"))
}

pub fn bench(options: &Options, common: &Common) -> Result<()> {
    match options {
        Options { loading: true, .. } => time_loading(options.json, common),
        Options {
            simulators: true, ..
        } => time_simulators(options.json, common),
        _ => count_clocks(options, common),
    }
}

fn count_clocks(options: &Options, common: &Common) -> Result<()> {
    let stats_file = common.stats_file()?;
    let choice = &common.choice();
    let device = (common.waveform).open_with_display(choice, bench::MEMORY_BYTES)?;
    let mut gpu = Gpu::new(device)?;
    let workloads = match &*options.workloads {
        [] => &Workload::ALL,
        named => {
            if let Some(workload) = named.iter().find(|each| !each.suits(&gpu)) {
                let (name, units) = (workload.name(), workload.texture_units());
                bail!("{name} needs {units} texture units, which device {choice} lacks");
            }
            named
        }
    };
    let results = bench::run(&mut gpu, workloads)?;

    print(&match options.json {
        true => report::json(&results, &gpu, choice)?,
        false => report::text(&results, &gpu, choice),
    })?;
    if let Some(stats_file) = stats_file {
        Output::write_all(&[(stats_file, stats::totals(&mut gpu, choice.timed_memory())?)])?;
    }
    Ok(())
}

fn time_loading(json: bool, common: &Common) -> Result<()> {
    ensure!(
        common.stats.is_none(),
        "loading uses no GPU, so it has no totals for --stats"
    );
    common.refuse_waveform("loading")?;
    let loads = loading::run()?;
    print(&match json {
        true => loading::json(&loads)?,
        false => loading::text(&loads),
    })
}

fn time_simulators(json: bool, common: &Common) -> Result<()> {
    if let Some(option) = common.device_option() {
        bail!("--simulators chooses its own devices, so it takes no {option}");
    }
    ensure!(
        common.stats.is_none(),
        "--simulators uses two devices, so it has no totals for --stats"
    );
    common.refuse_waveform("--simulators")?;
    let speeds = simulators::run()?;
    print(&match json {
        true => simulators::json(&speeds)?,
        false => simulators::text(&speeds),
    })
}

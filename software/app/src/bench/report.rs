//! The benchmark's results as text and as JSON.

use std::iter::once;

use indicatif::HumanCount;
use serde::Serialize;
use tessera_driver::{Counters, Gpu};

use super::{
    Results, SCREEN, ScanOut, Workload,
    peers::{NOTES, PEERS, Peer},
};
use crate::{
    device::Selection,
    stats::{Ordered, Ran, Work},
};

const NO_CLOCKS: &str = "The model counts no clocks, so Tessera has no figures here: \
                         use --device verilator.";

/// Ends a table of wall times.
pub(super) const UNOPTIMISED: &str = match cfg!(debug_assertions) {
    true => "\nThis build is not optimised: scripts/build makes one that is.\n",
    false => "",
};

type Row = Vec<String>;

/// Reads one counter.
type Reading = fn(&Counters) -> Option<u64>;

const WORK: [(&str, Reading); 7] = [
    ("clocks", Counters::clocks),
    ("vertices", |work| Some(work.vertices())),
    ("triangles", |work| Some(work.triangles())),
    ("visible triangles", |work| Some(work.visible_triangles())),
    ("fragments", |work| Some(work.fragments())),
    ("bytes read", |work| Some(work.bytes_read())),
    ("bytes written", |work| Some(work.bytes_written())),
];

pub fn text(results: &Results, gpu: &Gpu, choice: &Selection) -> String {
    let (width, height) = (SCREEN.width, SCREEN.height);
    let mut parts = vec![
        format!("Device {choice}, {width}x{height} RGB565\n"),
        table(&figures(results, gpu.capabilities().lanes)),
    ];
    parts.extend(scan_out(results));
    parts.push(table(&work(results)));
    if results.clear.clocks().is_some() {
        parts.push(table(&stalls(results)));
    }
    parts.push(notes(results).map(|note| format!("{note}\n")).collect());
    parts.join("\n")
}

pub fn json(results: &Results, gpu: &Gpu, choice: &Selection) -> serde_json::Result<String> {
    #[derive(Serialize)]
    struct Frame {
        figure: Option<f64>,
        unit: &'static str,
        limit: Option<f64>,
        #[serde(flatten)]
        work: Work,
    }
    #[derive(Serialize)]
    struct Report {
        #[serde(flatten)]
        ran: Ran,
        clear: Work,
        workloads: Ordered<Frame>,
        scan_out: Option<ScanOut>,
        peers: &'static [Peer],
        notes: Vec<&'static str>,
    }
    let frames = results.frames.iter().map(|(workload, counters)| {
        let frame = Frame {
            figure: results.figure(*workload),
            unit: workload.unit(),
            limit: workload.limit(gpu.capabilities().lanes),
            work: counters.into(),
        };
        (workload.name(), frame)
    });
    let report = Report {
        ran: Ran::new(gpu, choice.timed_memory()),
        clear: Work::from(&results.clear),
        workloads: Ordered(frames.collect()),
        scan_out: results.scan_out,
        peers: &PEERS,
        notes: notes(results).collect(),
    };
    Ok(serde_json::to_string_pretty(&report)? + "\n")
}

/// What the display did during `game`, if that was timed.
fn scan_out(results: &Results) -> Option<String> {
    results.figure(Workload::Game)?;
    let Some(scan_out) = results.scan_out else {
        return Some("Game ran with no scan-out: this device has no display of its size.\n".into());
    };
    let (hz, starved) = (scan_out.refresh_hz, scan_out.starved_lines);
    Some(format!(
        "Game ran while the display showed a frame of its size at {hz} Hz: {starved} lines starved.\n"
    ))
}

fn notes(results: &Results) -> impl Iterator<Item = &'static str> {
    let untimed = results.clear.clocks().is_none().then_some(NO_CLOCKS);
    untimed.into_iter().chain(NOTES)
}

fn figures(results: &Results, lanes: u32) -> Vec<Row> {
    let workloads = || results.frames.iter().map(|&(workload, _)| workload);
    let line = |label, figure: &dyn Fn(Workload) -> Option<f64>| {
        row(label, workloads().map(|workload| number(figure(workload))))
    };
    let mut rows = vec![
        row("", workloads().map(Workload::name)),
        row("", workloads().map(Workload::unit)),
        line("Tessera", &|workload| results.figure(workload)),
        line("Limit", &|workload| workload.limit(lanes)),
    ];
    rows.extend(PEERS.map(|peer| line(peer.name, &|workload| peer.figure(workload))));
    rows
}

fn work(results: &Results) -> Vec<Row> {
    let lines = WORK.map(|(label, read)| counter_row(results, label, read));
    once(heading(results, "Work")).chain(lines).collect()
}

fn stalls(results: &Results) -> Vec<Row> {
    let lines = results
        .clear
        .stalls()
        .enumerate()
        .map(|(index, (stage, _))| {
            counter_row(results, stage, |work| Some(work.stalls().nth(index)?.1))
        });
    let heading = heading(results, "Stalled clocks");
    once(heading).chain(lines).collect()
}

fn heading(results: &Results, title: &str) -> Row {
    let names = results.frames.iter().map(|(workload, _)| workload.name());
    row(title, names.chain(["clear"]))
}

fn counter_row(results: &Results, label: &str, read: impl Fn(&Counters) -> Option<u64>) -> Row {
    let frames = results.frames.iter().map(|(_, counters)| counters);
    let counts = frames.chain([&results.clear]).map(read);
    row(label, counts.map(|count| number(count.map(|n| n as f64))))
}

pub(super) fn row(label: &str, cells: impl Iterator<Item = impl Into<String>>) -> Row {
    once(label.into()).chain(cells.map(Into::into)).collect()
}

/// Whole numbers in full, and others to about three digits.
pub(super) fn number(value: Option<f64>) -> String {
    match value {
        None => "-".into(),
        Some(value) if value.fract() == 0.0 => HumanCount(value as u64).to_string(),
        Some(value) if value < 1.0 => ((value * 1000.0).round() / 1000.0).to_string(),
        Some(value) if value < 10.0 => format!("{value:.2}"),
        Some(value) => format!("{value:.1}"),
    }
}

/// Labels to the left and the other cells to the right.
pub(super) fn table(rows: &[Row]) -> String {
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let cell = |(column, text): (usize, &String)| match column {
        0 => format!("{text:<0$}", width(column)),
        _ => format!("  {text:>0$}", width(column)),
    };
    let line = |row: &Row| row.iter().enumerate().map(cell).collect::<String>() + "\n";
    rows.iter().map(line).collect()
}

//! `--vcd`: a waveform of a simulated run.

use std::{ops::Range, path::PathBuf};

use anyhow::{Result, bail};
use clap::Args;
use gpu_abi::Device;

use crate::device::Selection;

#[derive(Args)]
pub struct Recording {
    /// Write a waveform of the simulated hardware to this file
    #[arg(long, global = true, value_name = "FILE.vcd", value_parser = vcd_file)]
    pub vcd: Option<PathBuf>,
    /// The clocks of the core that it covers, counted from power-up; END may be left out
    #[arg(long, global = true, value_name = "START..END", value_parser = clocks)]
    #[arg(default_value = "0..10000", requires = "vcd")]
    vcd_clocks: Range<u64>,
    #[cfg(feature = "simulators")]
    #[arg(skip)]
    begun: std::cell::OnceCell<gpu_sim::Waveform>,
}

/// The file is written as the run goes, so the ending keeps a slip from costing some other file.
fn vcd_file(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    let fits = path
        .extension()
        .is_some_and(|it| it.eq_ignore_ascii_case("vcd"));
    fits.then_some(path).ok_or("give a name that ends in .vcd")
}

fn clocks(text: &str) -> Result<Range<u64>, &'static str> {
    let range = text.split_once("..").and_then(|(start, end)| {
        let end = if end.is_empty() {
            Ok(u64::MAX)
        } else {
            end.parse()
        };
        Some(start.parse().ok()?..end.ok()?)
    });
    (range.filter(|range| !range.is_empty())).ok_or("give START..END, with START below END")
}

impl Recording {
    /// Opens a device, which must be a simulator if a waveform is wanted.
    pub fn open(&self, selection: &Selection, memory_bytes: u32) -> Result<Box<dyn Device>> {
        if self.vcd.is_none() {
            return selection.open(memory_bytes);
        }
        #[cfg(feature = "simulators")]
        if let Selection::Simulated(choice) = selection
            && let Some(simulator) = choice.kind.simulator()
        {
            let (profile, memory, waveform) = (choice.profile, choice.memory, self.begin()?);
            return Ok(gpu_sim::open_recorded(
                simulator,
                profile,
                memory,
                memory_bytes,
                waveform,
            )?);
        }
        bail!("--vcd needs the device verilator or native, not {selection}")
    }

    /// The same, with a display if the device is the Verilog.
    pub fn open_with_display(
        &self,
        selection: &Selection,
        memory_bytes: u32,
    ) -> Result<Box<dyn Device>> {
        #[cfg(feature = "simulators")]
        if let Selection::Simulated(choice) = selection
            && choice.kind == crate::device::Kind::Verilator
        {
            let (profile, memory, waveform) = (choice.profile, choice.memory, self.begin()?);
            let device = gpu_sim::open_with_display(profile, memory, memory_bytes, waveform)?;
            return Ok(device);
        }
        self.open(selection, memory_bytes)
    }

    /// Makes the file, if one is wanted.
    #[cfg(feature = "simulators")]
    pub fn begin(&self) -> Result<Option<&gpu_sim::Waveform>> {
        use anyhow::Context;
        let Some(path) = &self.vcd else {
            return Ok(None);
        };
        let file =
            std::fs::File::create(path).with_context(|| crate::output::cannot_write(path))?;
        let new = || gpu_sim::Waveform::new(std::io::BufWriter::new(file), self.vcd_clocks.clone());
        Ok(Some(self.begun.get_or_init(new)))
    }

    /// Completes the file, once the device is gone.
    pub fn finish(self, warn_if_blank: bool) -> Result<()> {
        #[cfg(not(feature = "simulators"))]
        let _ = warn_if_blank;
        #[cfg(feature = "simulators")]
        if let (Some(path), Some(waveform)) = (&self.vcd, self.begun.into_inner()) {
            use anyhow::Context;
            let begun = waveform
                .finish()
                .with_context(|| crate::output::cannot_write(path))?;
            if !begun && warn_if_blank {
                let (path, start) = (path.display(), self.vcd_clocks.start);
                super::say(&format!(
                    "warning: {path} is blank: the run ended before clock {start}"
                ));
            }
        }
        Ok(())
    }
}

//! The hardware's 32-bit counters, as 64-bit totals.

use alloc::collections::BTreeMap;

use gpu_abi::{Device, DeviceError, Register, WORD_BYTES};

const STAGES: [(&str, Register); 10] = [
    ("fetch", Register::StallFetch),
    ("vertex", Register::StallVertex),
    ("clip", Register::StallClip),
    ("bin", Register::StallBin),
    ("setup", Register::StallSetup),
    ("walk", Register::StallWalk),
    ("texture", Register::StallTexture),
    ("fragment", Register::StallFragment),
    ("write_out", Register::StallWriteOut),
    ("memory", Register::StallMemory),
];

/// No counter rises by more than 4 in a clock, so none comes near wrapping in this many.
const CLOCKS_BETWEEN_SAMPLES: u32 = 1 << 24;

/// Totals of the work that a GPU has done.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Counters {
    totals: BTreeMap<Register, u64>,
    counts_clocks: bool,
}

impl Counters {
    fn total(&self, counter: Register) -> u64 {
        self.totals.get(&counter).copied().unwrap_or(0)
    }

    /// The work done between an earlier reading and this one.
    #[must_use]
    pub fn since(mut self, earlier: &Self) -> Self {
        for (&counter, total) in &mut self.totals {
            *total = total.saturating_sub(earlier.total(counter));
        }
        self
    }

    /// Clocks in which the GPU was busy, if it counts them.
    pub fn clocks(&self) -> Option<u64> {
        self.counts_clocks.then(|| self.total(Register::BusyClocks))
    }

    /// Each stage's name, in pipeline order, and the clocks in which it refused an item. Empty
    /// if the GPU counts no clocks.
    pub fn stalls(&self) -> impl Iterator<Item = (&'static str, u64)> {
        let counted = STAGES.into_iter().filter(|_| self.counts_clocks);
        counted.map(|(stage, counter)| (stage, self.total(counter)))
    }

    /// Bytes read from memory.
    pub fn bytes_read(&self) -> u64 {
        self.total(Register::WordsRead) * u64::from(WORD_BYTES)
    }

    /// Bytes written to memory, counting a partly written word as whole.
    pub fn bytes_written(&self) -> u64 {
        self.total(Register::WordsWritten) * u64::from(WORD_BYTES)
    }

    /// Vertices transformed, which leaves out those that the cache served.
    pub fn vertices(&self) -> u64 {
        self.total(Register::Vertices)
    }

    /// Triangles assembled from draws.
    pub fn triangles(&self) -> u64 {
        self.total(Register::Triangles)
    }

    /// Triangles left after clipping and culling.
    pub fn visible_triangles(&self) -> u64 {
        self.total(Register::VisibleTriangles)
    }

    /// Pixels covered, before the depth and stencil tests.
    pub fn fragments(&self) -> u64 {
        self.total(Register::Fragments)
    }

    /// Times that the bin buffer was full.
    pub fn spills(&self) -> u64 {
        self.total(Register::Spills)
    }
}

/// Reads the counters often enough to see every wrap.
#[derive(Debug)]
pub struct Totals {
    /// Totals whose low 32 bits are the registers' latest values.
    latest: Counters,
    at_start: Counters,
}

impl Totals {
    /// Counts from now on.
    pub fn start(device: &mut dyn Device, counts_clocks: bool) -> Result<Self, DeviceError> {
        let mut totals = BTreeMap::new();
        for &counter in Register::ALL
            .iter()
            .filter(|register| register.is_counter())
        {
            totals.insert(counter, device.read_register(counter)?.into());
        }
        let latest = Counters {
            totals,
            counts_clocks,
        };
        Ok(Self {
            at_start: latest.clone(),
            latest,
        })
    }

    /// The work done since the start.
    pub fn sample(&mut self, device: &mut dyn Device) -> Result<Counters, DeviceError> {
        for (&counter, total) in &mut self.latest.totals {
            *total += u64::from(device.read_register(counter)?.wrapping_sub(*total as u32));
        }
        Ok(self.latest.clone().since(&self.at_start))
    }

    /// Samples if it is time to, which usually costs one read of a register.
    pub fn keep_up(&mut self, device: &mut dyn Device) -> Result<(), DeviceError> {
        if let Some(sampled) = self.latest.clocks() {
            let now = device.read_register(Register::BusyClocks)?;
            if now.wrapping_sub(sampled as u32) < CLOCKS_BETWEEN_SAMPLES {
                return Ok(());
            }
        }
        self.sample(device).map(drop)
    }
}

//! A core with a display on its memory port, as two Verilator models and the wires between them.
//!
//! ```text
//! core-axi4 ─ reads ─► DisplayController ─► memory
//!           ─ writes ─────────────────────►
//! ```
//!
//! A board has the display on the other side of the AXI adapter. The core's reads pass the same
//! registers in either order, and the display's own come back two clocks sooner here. In return,
//! no profile is compiled a second time.

use gpu_abi::{PAGE_BYTES, Register, VideoMode};
use gpu_rtl::kit::Payload;
use gpu_rtl::links::{Bounds, Burst, RegisterAccess};

use crate::Error;
use crate::pins::DISPLAY_MODE;
use crate::simulation::{
    DisplayInputs, DisplayOutputs, Inputs, Outputs, RegisterInputs, Simulation,
};
use crate::verilator::Verilated;
use crate::waveform::PICOSECONDS_A_CLOCK;

const CORE_KHZ: u32 = (1_000_000_000 / PICOSECONDS_A_CLOCK) as u32;

pub struct Displayed<S> {
    core: S,
    core_pins: Outputs,
    display: Verilated<DisplayInputs, DisplayOutputs>,
    pins: DisplayInputs,
    bounds: Bounds,
    mode: VideoMode,
    /// How far the pixel clock is through its period, out of [`CORE_KHZ`], once it runs.
    pixel_phase: Option<u32>,
}

impl<S> Displayed<S> {
    pub fn new(core: S) -> Result<Self, Error> {
        let mode: VideoMode = DISPLAY_MODE.parse().expect("the build script parsed it");
        assert!(mode.pixel_khz <= CORE_KHZ, "a clock has one pixel at most");
        let mut pins = DisplayInputs::default();
        pins.core_registers.access_ready = 1;
        Ok(Self {
            core,
            core_pins: Outputs::default(),
            display: Verilated::display()?,
            pins,
            bounds: Bounds::default(),
            mode,
            pixel_phase: None,
        })
    }

    fn settle(&mut self, clock: bool, pixel_clock: bool) -> DisplayOutputs {
        let mut outputs = DisplayOutputs::default();
        (self.pins.clock, self.pins.pixel_clock) = (clock.into(), pixel_clock.into());
        self.display.step(&self.pins, &mut outputs);
        outputs
    }

    /// Whether the pixel clock rises before the core's next does.
    fn pixel_is_due(&mut self) -> bool {
        let Some(phase) = &mut self.pixel_phase else {
            return false;
        };
        let next = *phase + self.mode.pixel_khz;
        *phase = next % CORE_KHZ;
        next >= CORE_KHZ
    }

    /// A flip waits for the end of a frame, which would take the core a minute to simulate. So the
    /// pixel clock starts with the first flip, and runs alone from the vertical sync to the last
    /// rows of the test pattern, which reads no memory.
    fn start_the_beam(&mut self) {
        let (across, down) = (self.mode.horizontal, self.mode.vertical);
        for _ in 0..(down.total() - down.front_porch - 1) * across.total() {
            self.settle(true, true);
            self.settle(true, false);
        }
        self.pixel_phase = Some(0);
    }

    /// Shows the display the host's access. A write counts as the core answers it.
    fn share_access(&mut self, host: &RegisterInputs) {
        let written = host.bready & self.core_pins.s_axi.bvalid;
        self.pins.registers.access_valid = written;
        if written | host.arvalid == 0 {
            return;
        }
        let offset = match written {
            0 => host.araddr,
            _ => host.awaddr,
        };
        let access = RegisterAccess {
            register: Payload::from_u64(offset / size_of::<u32>() as u64),
            strobes: Payload::from_u64(host.wstrb),
            data: Payload::from_u64(host.wdata),
        };
        self.pins.registers.access_data = access.to_u64();

        // `core-axi4` has no pins for its bounds.
        let writes = |register: Register| written != 0 && offset == u64::from(register.offset());
        let page = Payload::from_u64(host.wdata / u64::from(PAGE_BYTES));
        if writes(Register::MemoryBase) {
            self.bounds.base = page;
        } else if writes(Register::MemoryLimit) {
            self.bounds.limit = page;
        } else if writes(Register::DisplayAddress) && self.pixel_phase.is_none() {
            self.start_the_beam();
        }
        self.pins.bounds = self.bounds.to_u64();
    }
}

impl<S: Simulation> Simulation for Displayed<S> {
    const NAME: &'static str = S::NAME;

    fn clock(&mut self, inputs: &Inputs) -> Outputs {
        self.share_access(&inputs.s_axi);
        let (pins, core, memory) = (&mut self.pins, &self.core_pins.m_axi, &inputs.m_axi);
        pins.reset = inputs.aresetn ^ 1;
        pins.core_irq = self.core_pins.irq;
        pins.core_reads.request_valid = core.arvalid;
        if core.arvalid != 0 {
            let burst = Burst {
                address: Payload::from_u64(core.araddr),
                last_word: Payload::from_u64(core.arlen),
            };
            pins.core_reads.request_data = burst.to_u64();
        }
        pins.reads.request_ready = memory.arready;
        pins.reads.reply_valid = memory.rvalid;
        pins.reads.reply_data = memory.rdata;
        pins.read_failed = memory.rresp >> 1;
        let pixel_clock = self.pixel_is_due();
        let during = self.settle(false, pixel_clock).core_reads;

        let mut core_inputs = *inputs;
        core_inputs.m_axi.arready = during.request_ready;
        core_inputs.m_axi.rvalid = during.reply_valid;
        core_inputs.m_axi.rdata = during.reply_data;
        self.core_pins = self.core.clock(&core_inputs);
        let display = self.settle(true, false);

        let mut outputs = self.core_pins;
        outputs.irq = display.irq;
        outputs.s_axi.rdata |= display.registers.value;
        outputs.m_axi.arvalid = display.reads.request_valid;
        if display.reads.request_valid != 0 {
            let burst = Burst::from_u64(display.reads.request_data);
            outputs.m_axi.araddr = burst.address.to_u64();
            outputs.m_axi.arlen = burst.last_word.to_u64();
        }
        outputs
    }
}

#[cfg(test)]
mod tests {
    use gpu_abi::{Device, DisplayControl, Packed, PixelFormat, Profile, simulated_memory};

    use super::*;
    use crate::{Host, MemoryModel};

    /// 1,650 pixels at 74.25 MHz.
    const CLOCKS_A_LINE: u32 = 2222;

    #[test]
    fn lines_starve_at_the_modes_rate_once_the_memory_stops() {
        let (memory, addresses) = (MemoryModel::ZynqHp, simulated_memory(2 << 20));
        let core = match Verilated::core(Profile::Standard, memory).and_then(Displayed::new) {
            Ok(core) => core,
            Err(error) => return gpu_harness::skip("scan-out", &error.to_string()),
        };
        let mut host = Host::new(core, memory, addresses.clone());
        let control = DisplayControl {
            enable: true,
            format: PixelFormat::Rgb565,
        };
        for (register, value) in [
            (Register::MemoryBase, addresses.start),
            (Register::MemoryLimit, addresses.end),
            (Register::DisplayControl, control.pack() as u32),
            (Register::DisplayStride, 2 * 1280),
            (Register::DisplayAddress, addresses.start),
        ] {
            host.write_register(register, value).unwrap();
        }

        // The blank is 30 lines.
        host.run(36 * CLOCKS_A_LINE).unwrap();
        let shown = host.read_register(Register::DisplayShown);
        assert_eq!(shown, Ok(addresses.start));
        assert_eq!(host.read_register(Register::DisplayStarvedLines), Ok(0));

        host.memory.mischief.frozen = true;
        let [early, late] = [3, 20].map(|lines| {
            host.run(lines * CLOCKS_A_LINE).unwrap();
            host.read_register(Register::DisplayStarvedLines).unwrap()
        });
        assert_eq!(late - early, 20);
    }
}

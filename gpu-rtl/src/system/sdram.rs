//! The system of a board that has its own memory, and no processor.

use gpu_abi::{Profile, VideoMode};

use super::SystemReset;
use crate::DisplayGpu;
use crate::boot::{Boot, Program};
use crate::display::Video;
use crate::links::{ReadClient, RegisterClient, WriteBeat, WriteClient};
use crate::memory::{ReadArbiter, WriteArbiter};
use crate::prelude::*;
use crate::sdram::{Config, Sdram, SdramPins};
use crate::serial::SerialPort;
use crate::uart::Baud;

/// The core and the serial port.
const CLIENTS: usize = 2;

logic_block! {
    /// A [`DisplayGpu`] that draws into SDRAM, and a host that reaches both over a serial line.
    /// Until the host speaks, a ROM plays its part.
    pub struct SdramSystem {
        pub clock: Signal<In, Clock>,
        pub hold: Signal<In, Bit>,
        pub in_reset: Signal<Out, Bit>,
        pub sdram: SdramPins,
        pub from_host: Signal<In, Bit>,
        pub to_host: Signal<Out, Bit>,
        pub pixel_clock: Signal<In, Clock>,
        pub video: Signal<Out, Video>,
        pub busy: Signal<Out, Bit>,
        pub host_has_spoken: Signal<Out, Bit>,
        start: SystemReset,
        port: Box<SerialPort> = Box::new(SerialPort::new(baud, 0..chip.bytes())),
        boot: Box<Boot> = Box::new(Boot::new(program)),
        gpu: DisplayGpu = DisplayGpu::new(profile, mode),
        /// Without it, one `ready` would run from the SDRAM, at the chip's edge, into the binner.
        core_beats: Skid<WriteBeat>,
        readers: ReadArbiter = ReadArbiter::new(CLIENTS),
        writers: WriteArbiter = WriteArbiter::new(CLIENTS),
        memory: Box<Sdram> = Box::new(Sdram::new(chip).expect("the caller has checked the chip")),
        writing: DFF<Bit>,
    }
    /// A system of this profile and mode. Panics if `chip` fails [`Config::check`].
    pub fn new(profile: Profile, mode: VideoMode, chip: Config, baud: Baud, program: &Program);
}

impl Logic for SdramSystem {
    kind!();

    #[hdl_gen]
    fn update(&mut self) {
        dff_setup!(self, clock, writing);
        clock!(self, clock, start, port, boot, gpu);
        clock!(self, clock, core_beats, readers, writers, memory);
        self.start.hold.next = self.hold.val();
        self.in_reset.next = self.start.reset.val();
        self.port.reset.next = self.start.reset.val();
        self.boot.reset.next = self.start.reset.val();
        self.gpu.reset.next = self.start.reset.val();
        self.core_beats.reset.next = self.start.reset.val();
        self.readers.reset.next = self.start.reset.val();
        self.writers.reset.next = self.start.reset.val();
        self.memory.reset.next = self.start.reset.val();

        // The host
        self.port.from_host.next = self.from_host.val();
        self.to_host.next = self.port.to_host.val();
        self.boot.host_has_spoken.next = self.port.host_has_spoken.val();
        RegisterClient::join(&mut self.port.registers, &mut self.boot.host_registers);
        WriteClient::join(&mut self.port.writes, &mut self.boot.host_writes);
        RegisterClient::join(&mut self.boot.registers, &mut self.gpu.registers);

        // Memory
        ReadClient::join(&mut self.gpu.reads, &mut self.readers.clients[0]);
        ReadClient::join(&mut self.port.reads, &mut self.readers.clients[1]);
        ReadClient::join(&mut self.readers.memory, &mut self.memory.reads);
        self.core_beats.inlet.valid.next = self.gpu.writes.beats.valid.val();
        self.core_beats.inlet.data.next = self.gpu.writes.beats.data.val();
        self.gpu.writes.beats.ready.next = self.core_beats.inlet.ready.val();
        self.writers.clients[0].beats.valid.next = self.core_beats.outlet.valid.val();
        self.writers.clients[0].beats.data.next = self.core_beats.outlet.data.val();
        self.core_beats.outlet.ready.next = self.writers.clients[0].beats.ready.val();
        self.gpu.writes.acknowledged.next = self.writers.clients[0].acknowledged.val();
        WriteClient::join(&mut self.boot.writes, &mut self.writers.clients[1]);
        WriteClient::join(&mut self.writers.memory, &mut self.memory.writes);
        SdramPins::link(&mut self.sdram, &mut self.memory.pins);
        self.gpu.read_failed.next = false;
        self.gpu.write_failed.next = false;

        // The monitor and the LEDs
        self.gpu.pixel_clock.next = self.pixel_clock.val();
        self.video.next = self.gpu.video.val();
        self.writing.d.next = self.gpu.writes.beats.valid.val();
        self.busy.next = self.writing.q.val();
        self.host_has_spoken.next = self.port.host_has_spoken.val();
    }
}

//! A board's signals as the ports that Verilog declares and the pins that constraints place.

use serde::Serialize;

use crate::signal::bit_name;
use crate::{Board, Level, Signal};

/// Which way a signal goes, as Verilog spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    /// Into the FPGA.
    Input,
    /// Out of it.
    Output,
    /// Both ways.
    Inout,
}

/// One of the package's pins.
#[derive(Clone, Debug, Serialize)]
pub struct Pin {
    /// The key that gives it, such as `sdram.data`.
    pub role: &'static str,
    /// The port.
    pub name: String,
    /// The port's bit, unless the port is a single wire.
    pub index: Option<usize>,
    /// Both together: `sdram_d[3]`.
    pub bit: String,
    /// Its place on the package.
    pub location: String,
    /// Its I/O standard.
    pub standard: String,
    /// Which way it goes.
    pub direction: Direction,
    /// The level that it should be pulled to, as it may be left open.
    pull: Option<Level>,
}

/// One of the top's ports.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Port {
    /// Its name.
    pub name: String,
    /// `Inout` if its bits differ.
    pub direction: Direction,
    /// Its highest and its lowest bit, unless it is a single wire.
    pub range: Option<(usize, usize)>,
}

/// A signal, and what the board uses it for.
pub(crate) struct Use<'a> {
    pub role: &'static str,
    pub signal: &'a Signal,
    /// How many pins it must have.
    pub width: u32,
    direction: Direction,
    pull: Option<Level>,
}

impl Board {
    /// Every signal that the file gives.
    pub(crate) fn uses(&self) -> Vec<Use<'_>> {
        use Direction::*;
        let mut uses = Vec::new();
        let mut add = |role, signal, width, direction, pull| {
            uses.push(Use {
                role,
                signal,
                width,
                direction,
                pull,
            });
        };
        add("clock.input", &self.clock.input, 1, Input, None);
        if let Some(reset) = &self.reset {
            let released = match reset.active {
                Level::Low => Level::High,
                Level::High => Level::Low,
            };
            add("reset.button", &reset.button, 1, Input, Some(released));
        }
        if let Some(uart) = &self.uart {
            let idle = Some(Level::High);
            add("uart.from_host", &uart.from_host, 1, Input, idle);
            add("uart.to_host", &uart.to_host, 1, Output, None);
        }
        if let Some(spi) = &self.spi {
            add("spi.cs_n", &spi.cs_n, 1, Input, Some(Level::High));
            add("spi.sck", &spi.sck, 1, Input, Some(Level::Low));
            add("spi.mosi", &spi.mosi, 1, Input, Some(Level::Low));
            add("spi.miso", &spi.miso, 1, Output, None);
            add("spi.busy", &spi.busy, 1, Output, None);
        }
        if let Some(sdram) = &self.sdram {
            add("sdram.data", &sdram.data, 16, Inout, None);
        }

        let mut output = |role, signal, width| add(role, signal, width, Output, None);
        if let Some(sdram) = &self.sdram {
            output("sdram.clock", &sdram.clock, 1);
            output("sdram.cke", &sdram.cke, 1);
            output("sdram.cs_n", &sdram.cs_n, 1);
            output("sdram.ras_n", &sdram.ras_n, 1);
            output("sdram.cas_n", &sdram.cas_n, 1);
            output("sdram.we_n", &sdram.we_n, 1);
            output("sdram.bank", &sdram.bank, 2);
            output("sdram.address", &sdram.address, sdram.row_bits);
            output("sdram.low_mask", &sdram.low_mask, 1);
            output("sdram.high_mask", &sdram.high_mask, 1);
        }
        if let Some(vga) = &self.vga {
            output("vga.red", &vga.red, vga.bits);
            output("vga.green", &vga.green, vga.bits);
            output("vga.blue", &vga.blue, vga.bits);
            output("vga.hsync", &vga.hsync, 1);
            output("vga.vsync", &vga.vsync, 1);
            if let Some(dac) = &vga.dac {
                output("vga.dac.clock", &dac.clock, 1);
                output("vga.dac.blank_n", &dac.blank_n, 1);
                output("vga.dac.sync_n", &dac.sync_n, 1);
            }
        }
        if let Some(dvi) = &self.dvi {
            output("dvi.lanes", &dvi.lanes, 4);
        }
        if let Some(leds) = &self.leds {
            let lights = [
                ("leds.locked", &leds.locked),
                ("leds.busy", &leds.busy),
                ("leds.host", &leds.host),
            ];
            for (role, light) in lights {
                light.iter().for_each(|light| output(role, light, 1));
            }
        }
        uses
    }

    /// Every pin that the top uses.
    pub fn pins(&self) -> Vec<Pin> {
        let mut pins = Vec::new();
        for used in self.uses() {
            let signal = used.signal;
            let standard = signal.standard.as_ref().unwrap_or(&self.fpga.standard);
            for (offset, location) in signal.pins.iter().enumerate() {
                let index = signal.first_bit.map(|first| first + offset);
                pins.push(Pin {
                    role: used.role,
                    name: signal.name.clone(),
                    index,
                    bit: bit_name(&signal.name, index),
                    location: location.clone(),
                    standard: standard.clone(),
                    direction: used.direction,
                    pull: used.pull,
                });
            }
        }
        pins
    }

    /// The ports that those pins make up.
    pub fn ports(&self) -> Vec<Port> {
        let mut ports: Vec<Port> = Vec::new();
        for pin in self.pins() {
            let Some(port) = ports.iter_mut().find(|port| port.name == pin.name) else {
                ports.push(Port {
                    name: pin.name,
                    direction: pin.direction,
                    range: pin.index.map(|index| (index, index)),
                });
                continue;
            };
            if port.direction != pin.direction {
                port.direction = Direction::Inout;
            }
            let both = port.range.zip(pin.index);
            port.range = both.map(|((high, low), index)| (high.max(index), low.min(index)));
        }
        ports
    }
}

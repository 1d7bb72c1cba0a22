//! Takes a device over, and notices when it has faulted or hung.

use core::time::Duration;

use gpu_abi::{Control, Device, DeviceError, Interrupts, Packed, Register, Status, whole_pages};

use crate::{Error, setup::read};

/// What a wait counts as at least, so that a stuck interrupt cannot stop time.
const SHORTEST_WAIT: Duration = Duration::from_micros(1);

/// The interrupts that end a wait for work, for enabling them and for clearing them.
pub(crate) fn work_interrupts() -> u32 {
    let sources = Interrupts {
        fence: true,
        flip: false,
        fault: true,
    };
    sources.pack() as u32
}

/// Waits for a device, but not for ever.
#[derive(Debug)]
pub struct Watch {
    timeout: Duration,
    waited: Duration,
}

impl Watch {
    /// Gives up once waits add up to `timeout` with no progress between them.
    pub fn new(timeout: Duration) -> Self {
        Self {
            timeout,
            waited: Duration::ZERO,
        }
    }

    /// Abandons whatever the GPU was doing, confines it to the device's memory, and enables the
    /// interrupts of fences and faults. The ring and all state must then be set up afresh.
    pub fn reset(&mut self, device: &mut dyn Device) -> Result<(), Error> {
        device.write_register(Register::Control, Control { reset: true }.pack() as u32)?;
        device.write_register(Register::InterruptStatus, work_interrupts())?;
        self.note_progress();
        while read::<Status>(device, Register::Status)?.busy {
            // Only a bus that does not answer can hold a reset up.
            self.wait(device).map_err(|error| match error {
                Error::Timeout => DeviceError::Unresponsive.into(),
                other => other,
            })?;
        }
        self.note_progress();
        let pages = whole_pages(device.memory());
        device.write_register(Register::MemoryBase, pages.start)?;
        device.write_register(Register::MemoryLimit, pages.end)?;
        Ok(device.write_register(Register::InterruptEnable, work_interrupts())?)
    }

    /// Clears those interrupts, and fails if the GPU has faulted. Call it before reading what is
    /// waited for, so that an event just after that read still ends the next wait.
    pub fn check(&self, device: &mut dyn Device) -> Result<(), Error> {
        device.write_register(Register::InterruptStatus, work_interrupts())?;
        let status: Status = read(device, Register::Status)?;
        if !status.faulted {
            return Ok(());
        }
        Err(Error::Fault {
            cause: status.fault,
            address: device.read_register(Register::FaultAddress)?,
        })
    }

    /// Lets the GPU work for a short while, unless the time is up.
    pub fn wait(&mut self, device: &mut dyn Device) -> Result<(), Error> {
        if self.waited > self.timeout {
            return Err(Error::Timeout);
        }
        self.waited = self
            .waited
            .saturating_add(device.wait()?.max(SHORTEST_WAIT));
        Ok(())
    }

    /// Starts the time afresh.
    pub fn note_progress(&mut self) {
        self.waited = Duration::ZERO;
    }
}

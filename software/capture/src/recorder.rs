//! A device that passes everything on to another, and writes down what a replay will need.

use std::{
    cell::RefCell, collections::VecDeque, io, ops::Range, path::Path, rc::Rc, time::Duration,
};

use gpu_abi::{BURST_BYTES, Device, DeviceError, Opcode, RING_ORDERS, Register, WORD_BYTES};

use crate::format::{MAX_PAYLOAD, Record, Word, Writer, command};

/// Starts a capture of everything that is done with the returned device. Call it before the driver
/// takes the device over. The file must be one that can be rewritten in place, not a pipe.
pub fn record(
    device: Box<dyn Device>,
    path: impl AsRef<Path>,
) -> io::Result<(Box<dyn Device>, Recording)> {
    let writer = Writer::create(path.as_ref(), device.memory())?;
    let log = Rc::new(RefCell::new(Log::Open(writer)));
    let recorder = Recorder {
        device,
        log: log.clone(),
        order: *RING_ORDERS.start(),
        ring: Ring::default(),
        fences: VecDeque::new(),
    };
    Ok((Box::new(recorder), Recording(log)))
}

/// A capture that is being written.
///
/// If writing fails, the device works on, the file keeps what was saved before, and the next call
/// here returns the error, once.
pub struct Recording(Rc<RefCell<Log>>);

impl Recording {
    /// Ends a frame whose last pass has ended, and saves.
    pub fn end_frame(&self) -> io::Result<()> {
        self.0.borrow_mut().write(Record::Frame);
        self.save()
    }

    /// Makes everything so far part of the file, as dropping the device does too.
    pub fn save(&self) -> io::Result<()> {
        let mut log = self.0.borrow_mut();
        log.attempt(Writer::save);
        match &mut *log {
            Log::Open(_) => Ok(()),
            Log::Failed(error) => error.take().map_or(Ok(()), Err),
        }
    }
}

enum Log {
    Open(Writer),
    /// With the error, until it has been reported.
    Failed(Option<io::Error>),
}

impl Log {
    fn attempt(&mut self, step: impl FnOnce(&mut Writer) -> io::Result<()>) {
        if let Self::Open(writer) = self
            && let Err(error) = step(writer)
        {
            *self = Self::Failed(Some(error));
        }
    }

    fn write(&mut self, record: Record<'_>) {
        self.attempt(|writer| writer.write(record));
    }
}

/// A copy of the command ring, so that a slow device need not be read.
#[derive(Default)]
struct Ring {
    address: u32,
    words: Vec<Word>,
    head: usize,
}

impl Ring {
    /// Takes a write, if it falls in the ring.
    fn take(&mut self, address: u32, bytes: &[u8]) -> Option<()> {
        let start = address.checked_sub(self.address)? as usize;
        let rest = self.words.as_flattened_mut().get_mut(start..)?;
        rest.get_mut(..bytes.len())?.copy_from_slice(bytes);
        Some(())
    }

    /// The commands up to a new head.
    fn advance(&mut self, head: u32) -> Vec<Word> {
        let (mut commands, length) = (Vec::new(), self.words.len());
        while length > 0 && self.head != head as usize % length {
            commands.push(self.words[self.head]);
            self.head = (self.head + 1) % length;
        }
        commands
    }
}

struct Recorder {
    device: Box<dyn Device>,
    log: Rc<RefCell<Log>>,
    order: u32,
    ring: Ring,
    /// The values of the fences that the host has not yet seen complete.
    fences: VecDeque<u32>,
}

impl Recorder {
    fn note(&self, record: Record<'_>) {
        self.log.borrow_mut().write(record);
    }

    fn note_ring(&mut self, address: u32) {
        let (address, order) = (address - address % BURST_BYTES, self.order);
        self.ring = Ring {
            address,
            words: vec![[0; WORD_BYTES as usize]; 1 << order],
            head: 0,
        };
        self.fences.clear();
        self.note(Record::Ring { address, order });
    }

    fn note_doorbell(&mut self, head: u32) {
        let words = self.ring.advance(head);
        let commands = words.iter().filter_map(command);
        let fences = commands.filter(|command| command.opcode == Opcode::Fence);
        self.fences.extend(fences.map(|fence| fence.value));
        self.note(Record::Commands(&words));
    }

    fn note_fence(&mut self, value: u32) {
        if let Some(completed) = self.fences.iter().position(|&fence| fence == value) {
            self.fences.drain(..=completed);
            let pending = self.fences.len() as u32;
            self.note(Record::Wait { pending });
        }
    }
}

impl Drop for Recorder {
    fn drop(&mut self) {
        self.log.borrow_mut().attempt(Writer::save);
    }
}

impl Device for Recorder {
    fn name(&self) -> &str {
        self.device.name()
    }

    fn memory(&self) -> Range<u32> {
        self.device.memory()
    }

    fn read_register(&mut self, register: Register) -> Result<u32, DeviceError> {
        let value = self.device.read_register(register)?;
        if register == Register::Fence {
            self.note_fence(value);
        }
        Ok(value)
    }

    fn write_register(&mut self, register: Register, value: u32) -> Result<(), DeviceError> {
        self.device.write_register(register, value)?;
        match register {
            Register::RingOrder => {
                self.order = value.clamp(*RING_ORDERS.start(), *RING_ORDERS.end());
            }
            Register::RingAddress => self.note_ring(value),
            Register::RingHead => self.note_doorbell(value),
            _ => {}
        }
        Ok(())
    }

    fn read_memory(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), DeviceError> {
        self.device.read_memory(address, bytes)
    }

    fn write_memory(&mut self, address: u32, bytes: &[u8]) -> Result<(), DeviceError> {
        self.device.write_memory(address, bytes)?;
        if self.ring.take(address, bytes).is_none() {
            for (part, bytes) in bytes.chunks(MAX_PAYLOAD).enumerate() {
                let address = address + (part * MAX_PAYLOAD) as u32;
                self.note(Record::Write { address, bytes });
            }
        }
        Ok(())
    }

    fn wait(&mut self) -> Result<Duration, DeviceError> {
        self.device.wait()
    }
}

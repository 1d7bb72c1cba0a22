//! A board at the end of a serial line.

use std::{
    io::{self, BufRead, BufReader, ErrorKind},
    ops::Range,
    path::Path,
    time::{Duration, Instant},
};

use gpu_abi::serial::{self, DELIMITER, MAX_DATA_BYTES, REPLY_BYTES, VALUE_BYTES};
use gpu_abi::{
    Device, DeviceError, Packed, Register, SerialOperation, SerialOutcome, SerialProperty,
    SerialReply, SerialRequest,
};
use serialport::{ClearBuffer, SerialPort};

use crate::{OpenError, common};

/// A byte with its start and stop bits.
const CHARACTER_BITS: u32 = 10;

/// How hard a [`Serial`] device tries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Patience {
    /// How long it waits for a reply, beyond the time that the bytes need on the line.
    pub timeout: Duration,
    /// How many times it sends a request before it gives up.
    pub attempts: u32,
}

impl Default for Patience {
    fn default() -> Self {
        Self {
            timeout: Duration::from_millis(250),
            attempts: 8,
        }
    }
}

/// A GPU behind the bridge of [`gpu_abi::serial`]. Requests that are damaged or lost are sent again.
pub struct Serial {
    port: BufReader<Box<dyn SerialPort>>,
    baud: u32,
    patience: Patience,
    tag: u16,
    memory: Range<u32>,
}

fn failure(error: impl Into<io::Error>) -> DeviceError {
    match error.into().kind() {
        ErrorKind::TimedOut | ErrorKind::Interrupted => DeviceError::Unresponsive,
        _ => DeviceError::Disconnected,
    }
}

impl Serial {
    /// Opens a port, and asks the board for its protocol and its memory.
    pub fn open(path: &Path, baud: u32, patience: Patience) -> Result<Self, OpenError> {
        let port = serialport::new(path.to_string_lossy(), baud).open();
        Self::over(port.map_err(OpenError::of(path))?, path, baud, patience)
    }

    /// The same on a port that is open already, for the fuzzer.
    pub fn over(
        port: Box<dyn SerialPort>,
        path: &Path,
        baud: u32,
        patience: Patience,
    ) -> Result<Self, OpenError> {
        let mut device = Self {
            port: BufReader::new(port),
            baud,
            patience,
            tag: 0,
            memory: 0..0,
        };
        let mut ask = |property: SerialProperty| {
            let value = device.read_value(SerialOperation::ReadProperty, property as u32);
            value.map_err(|source| OpenError::NoAnswer {
                path: path.into(),
                baud,
                source,
            })
        };
        let found = ask(SerialProperty::Version)?;
        if found != serial::VERSION {
            return Err(OpenError::Protocol { found });
        }
        let memory = ask(SerialProperty::MemoryStart)?..ask(SerialProperty::MemoryEnd)?;
        Ok(Self { memory, ..device })
    }

    fn read_value(&mut self, operation: SerialOperation, code: u32) -> Result<u32, DeviceError> {
        let mut value = [0; VALUE_BYTES];
        self.exchange(operation, code, &[], &mut value)?;
        Ok(u32::from_le_bytes(value))
    }

    /// Has one request done, which either writes `sent` or fills `wanted`.
    fn exchange(
        &mut self,
        operation: SerialOperation,
        address: u32,
        sent: &[u8],
        wanted: &mut [u8],
    ) -> Result<(), DeviceError> {
        self.tag = self.tag.wrapping_add(1);
        let request = SerialRequest {
            operation,
            length: (sent.len() + wanted.len()) as u32,
            tag: self.tag.into(),
            address,
        };
        let body = [&request.pack().to_le_bytes(), sent].concat();
        let frame: Vec<u8> = serial::frame(&body).collect();
        let mut attempts = 1;
        loop {
            match self.attempt(request, &frame, wanted) {
                Err(DeviceError::Garbled | DeviceError::Unresponsive)
                    if attempts < self.patience.attempts =>
                {
                    attempts += 1
                }
                outcome => return outcome,
            }
        }
    }

    fn attempt(
        &mut self,
        request: SerialRequest,
        frame: &[u8],
        wanted: &mut [u8],
    ) -> Result<(), DeviceError> {
        // At worst the reply is the request's length again, with every byte of its data escaped.
        let line_bytes = 2 * (frame.len() + wanted.len()) as u32;
        let line_time = Duration::from_secs(1) * line_bytes * CHARACTER_BITS / self.baud.max(1);
        let allowed = self.patience.timeout + line_time;
        let deadline = Instant::now() + allowed;

        // Whatever has come already answers an earlier attempt, and may complain of its damage.
        self.port.consume(self.port.buffer().len());
        let port = self.port.get_mut();
        port.clear(ClearBuffer::Input).map_err(failure)?;
        port.set_timeout(allowed).map_err(failure)?;
        port.write_all(frame).map_err(failure)?;

        loop {
            let mut bytes = self.receive(deadline)?;
            let parts =
                serial::unframe(&mut bytes).and_then(<[u8]>::split_first_chunk::<REPLY_BYTES>);
            let (header, data) = parts.ok_or(DeviceError::Garbled)?;
            let header = u32::from_le_bytes(*header).into();
            let reply = SerialReply::unpack(header);
            return match reply.outcome {
                SerialOutcome::Damaged => Err(DeviceError::Garbled),
                _ if reply.tag != request.tag => continue,
                SerialOutcome::Unknown => Err(DeviceError::Refused),
                SerialOutcome::OutOfRange => Err(DeviceError::OutOfRange {
                    address: request.address,
                }),
                // An unassigned outcome unpacks as `Done`.
                SerialOutcome::Done if reply.pack() != header => Err(DeviceError::Garbled),
                SerialOutcome::Done if [reply.length as usize, data.len()] != [wanted.len(); 2] => {
                    Err(DeviceError::Garbled)
                }
                SerialOutcome::Done => {
                    wanted.copy_from_slice(data);
                    Ok(())
                }
            };
        }
    }

    /// What comes before the next delimiter, unless that is nothing.
    fn receive(&mut self, deadline: Instant) -> Result<Vec<u8>, DeviceError> {
        let mut bytes = vec![];
        loop {
            match self.next_byte(deadline) {
                Ok(DELIMITER) if bytes.is_empty() => {}
                Ok(DELIMITER) => return Ok(bytes),
                Ok(byte) => bytes.push(byte),
                Err(DeviceError::Unresponsive) if !bytes.is_empty() => {
                    return Err(DeviceError::Garbled);
                }
                Err(error) => return Err(error),
            }
        }
    }

    fn next_byte(&mut self, deadline: Instant) -> Result<u8, DeviceError> {
        if self.port.buffer().is_empty() {
            let left = deadline.checked_duration_since(Instant::now());
            let left = left.ok_or(DeviceError::Unresponsive)?;
            self.port.get_mut().set_timeout(left).map_err(failure)?;
        }
        let byte = self.port.fill_buf().map_err(failure)?.first().copied();
        self.port.consume(1);
        byte.ok_or(DeviceError::Disconnected)
    }
}

impl Device for Serial {
    fn name(&self) -> &str {
        "serial"
    }

    fn memory(&self) -> Range<u32> {
        self.memory.clone()
    }

    fn read_register(&mut self, register: Register) -> Result<u32, DeviceError> {
        self.read_value(SerialOperation::ReadRegister, register as u32)
    }

    fn write_register(&mut self, register: Register, value: u32) -> Result<(), DeviceError> {
        let data = value.to_le_bytes();
        self.exchange(
            SerialOperation::WriteRegister,
            register as u32,
            &data,
            &mut [],
        )
    }

    fn read_memory(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), DeviceError> {
        common::offset_in(&self.memory, address, bytes.len())?;
        let addresses = (address..self.memory.end).step_by(MAX_DATA_BYTES);
        addresses
            .zip(bytes.chunks_mut(MAX_DATA_BYTES))
            .try_for_each(|(address, piece)| {
                self.exchange(SerialOperation::ReadMemory, address, &[], piece)
            })
    }

    fn write_memory(&mut self, address: u32, bytes: &[u8]) -> Result<(), DeviceError> {
        common::offset_in(&self.memory, address, bytes.len())?;
        let addresses = (address..self.memory.end).step_by(MAX_DATA_BYTES);
        addresses
            .zip(bytes.chunks(MAX_DATA_BYTES))
            .try_for_each(|(address, piece)| {
                self.exchange(SerialOperation::WriteMemory, address, piece, &mut [])
            })
    }

    fn wait(&mut self) -> Result<Duration, DeviceError> {
        common::poll(self)
    }
}

//! Does to a device what the records say that the host did.

use gpu_abi::{
    Command, Device, DeviceError, Opcode, Packed, RING_ORDERS, Register, Status, WORD_BYTES,
};
use tessera_driver::{Capabilities, Config, Counters, Totals, Watch};

use crate::{
    Error,
    format::{Reader, Record, Word, command, word},
    relocation::Relocation,
};

pub struct Player<'a> {
    pub device: &'a mut dyn Device,
    pub relocation: Relocation,
    totals: Totals,
    watch: Watch,
    /// The ring's recorded address and its order.
    ring: Option<(u32, u32)>,
    head: u32,
    /// Fences are numbered afresh, from what the device's register held. This is the latest.
    fence: u32,
}

impl<'a> Player<'a> {
    /// Takes over a device.
    pub fn new(device: &'a mut dyn Device, relocation: Relocation) -> Result<Self, Error> {
        let counts_clocks = Capabilities::probe(device)?.counts_clocks;
        let mut watch = Watch::new(Config::default().timeout);
        watch.reset(device)?;
        Ok(Self {
            fence: device.read_register(Register::Fence)?,
            watch,
            totals: Totals::start(device, counts_clocks)?,
            device,
            relocation,
            ring: None,
            head: 0,
        })
    }

    /// Takes on the ring and the state that another player has reached, between two passes.
    pub fn carry_on_from(&mut self, other: &Player<'_>) -> Result<(), Error> {
        self.relocation = other.relocation.clone();
        if let Some((address, order)) = other.ring {
            self.start_ring(address, order)?;
            self.submit(other.relocation.settings.commands().map(word))?;
        }
        self.wait_until_idle()
    }

    /// Plays the records up to `end`, and returns the work that they took.
    pub fn play(&mut self, reader: &mut Reader, end: u64) -> Result<Counters, Error> {
        let before = self.totals.sample(self.device)?;
        while let Some(record) = reader.next_before(end)? {
            match record {
                Record::Ring { address, order } => self.start_ring(address, order)?,
                Record::Write { address, bytes } => {
                    self.relocation.write(self.device, address, bytes)?;
                }
                Record::Commands(words) => self.submit(words.iter().copied())?,
                Record::Wait { pending } => self.wait_for_fences(pending)?,
                Record::Frame => {}
            }
        }
        if self.ring.is_some() {
            self.submit([word(Command::fence(0, true))])?;
            self.wait_for_fences(0)?;
        }
        Ok(self.totals.sample(self.device)?.since(&before))
    }

    fn start_ring(&mut self, address: u32, order: u32) -> Result<(), Error> {
        self.wait_until_idle()?;
        // A driver that starts again after a fault may have left a pass open.
        self.watch.reset(self.device)?;
        self.device.write_register(Register::RingOrder, order)?;
        (self.device).write_register(Register::RingAddress, self.relocation.address(address))?;
        (self.ring, self.head) = (Some((address, order)), 0);
        Ok(())
    }

    /// A recorded word as this device needs it. One that is no command stays, and faults again.
    fn translate(&mut self, recorded: Word) -> Result<Word, Error> {
        let Some(mut command) = command(&recorded) else {
            return Ok(recorded);
        };
        if command.opcode == Opcode::Fence {
            self.fence = self.fence.wrapping_add(1);
            command = Command::fence(self.fence, true);
        }
        Ok(word(self.relocation.command(self.device, command)?))
    }

    fn submit(&mut self, recorded: impl IntoIterator<Item = Word>) -> Result<(), Error> {
        let words = recorded.into_iter().map(|word| self.translate(word));
        let words = words.collect::<Result<Vec<_>, _>>()?;

        let (address, order) = self.ring.unwrap_or((0, *RING_ORDERS.start()));
        let (address, length) = (self.relocation.address(address), 1 << order);
        let mut rest = words.as_slice();
        while !rest.is_empty() {
            let head = self.head;
            let room = self.wait_for(Register::RingTail, |tail| {
                Some(tail.wrapping_sub(head + 1) % length).filter(|&room| room > 0)
            })?;
            let count = room.min(length - head).min(rest.len() as u32);
            let (now, later) = rest.split_at(count as usize);
            (self.device).write_memory(address + head * WORD_BYTES, now.as_flattened())?;
            (self.head, rest) = ((head + count) % length, later);
            self.device.write_register(Register::RingHead, self.head)?;
        }
        Ok(self.totals.keep_up(self.device)?)
    }

    fn wait_for_fences(&mut self, pending: u32) -> Result<(), Error> {
        let latest = self.fence;
        let are_done = |completed| latest.wrapping_sub(completed) <= pending;
        self.wait_for_answer(|device| {
            if are_done(device.read_register(Register::Fence)?) {
                return Ok(Some(true));
            }
            // No fence can follow once the GPU is idle, but one may have come just before.
            Ok(
                match Status::unpack(device.read_register(Register::Status)?.into()) {
                    Status {
                        busy: false,
                        faulted: false,
                        ..
                    } => Some(are_done(device.read_register(Register::Fence)?)),
                    _ => None,
                },
            )
        })?
        .then_some(())
        .ok_or(Error::damaged("a pass draws over its own commands"))
    }

    fn wait_until_idle(&mut self) -> Result<(), Error> {
        self.wait_for(Register::Status, |status| {
            (!Status::unpack(status.into()).busy).then_some(())
        })
    }

    /// Lets the GPU work until a register gives an answer.
    fn wait_for<T>(
        &mut self,
        register: Register,
        answer: impl Fn(u32) -> Option<T>,
    ) -> Result<T, Error> {
        self.wait_for_answer(|device| Ok(answer(device.read_register(register)?)))
    }

    fn wait_for_answer<T>(
        &mut self,
        ask: impl Fn(&mut dyn Device) -> Result<Option<T>, DeviceError>,
    ) -> Result<T, Error> {
        loop {
            self.watch.check(self.device)?;
            if let Some(answer) = ask(self.device)? {
                self.watch.note_progress();
                return Ok(answer);
            }
            self.watch.wait(self.device)?;
            self.totals.keep_up(self.device)?;
        }
    }
}

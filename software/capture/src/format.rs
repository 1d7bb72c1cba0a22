//! The bytes of a capture, as `docs/capture.md` lays them out.

use std::{
    fs::File,
    io::{self, BufReader, BufWriter, Read, Seek, SeekFrom, Write},
    ops::Range,
    path::Path,
};

use crc32fast::Hasher;
use gpu_abi::{BURST_BYTES, Command, Opcode, Packed, RING_ORDERS};

use crate::Error;

const MAGIC: &[u8; 12] = b"TESSERA-CAP\n";
pub const VERSION: u32 = 1;
const HEADER_BYTES: usize = 44;

/// The most bytes that follow a record's three words.
pub const MAX_PAYLOAD: usize = 1 << 20;

/// A command as it lies in the ring.
pub type Word = [u8; gpu_abi::WORD_BYTES as usize];

/// The command in a word, unless its opcode is unassigned, which would unpack as `Nop`.
pub fn command(word: &Word) -> Option<Command> {
    Opcode::from_code(word[0].into()).map(|_| Command::unpack(u64::from_le_bytes(*word)))
}

pub fn word(command: Command) -> Word {
    command.pack().to_le_bytes()
}

/// One thing that the host did.
#[derive(Clone, Copy, Debug)]
pub enum Record<'a> {
    /// It gave the idle GPU a ring of 2 to the power of `order` commands.
    Ring { address: u32, order: u32 },
    /// It wrote to memory outside the ring.
    Write { address: u32, bytes: &'a [u8] },
    /// It rang the doorbell for these commands.
    Commands(&'a [Word]),
    /// It saw that all fences had completed but this many of the latest.
    Wait { pending: u32 },
    /// It presented a frame.
    Frame,
}

/// Writes a capture. What it has written counts only once it is saved.
pub struct Writer {
    file: BufWriter<File>,
    memory: Range<u32>,
    length: u64,
    checksum: Hasher,
}

impl Writer {
    pub fn create(path: &Path, memory: Range<u32>) -> io::Result<Self> {
        let mut writer = Self {
            file: BufWriter::new(File::create(path)?),
            memory,
            length: HEADER_BYTES as u64,
            checksum: Hasher::new(),
        };
        writer.save()?;
        Ok(writer)
    }

    pub fn write(&mut self, record: Record<'_>) -> io::Result<()> {
        let (kind, argument, payload): (u32, u32, &[u8]) = match record {
            Record::Ring { address, order } => (1, address, &order.to_le_bytes()),
            Record::Write { address, bytes } => (2, address, bytes),
            Record::Commands(words) => (3, 0, words.as_flattened()),
            Record::Wait { pending } => (4, pending, &[]),
            Record::Frame => (5, 0, &[]),
        };
        let head = [kind, argument, payload.len() as u32].map(u32::to_le_bytes);
        for part in [head.as_flattened(), payload] {
            self.file.write_all(part)?;
            self.checksum.update(part);
            self.length += part.len() as u64;
        }
        Ok(())
    }

    /// Rewrites the header after the records are out, so that the file is whole at every moment.
    pub fn save(&mut self) -> io::Result<()> {
        let words = [
            VERSION,
            gpu_abi::VERSION.pack() as u32,
            self.memory.start,
            self.memory.end,
            self.length as u32,
            (self.length >> 32) as u32,
            self.checksum.clone().finalize(),
        ];
        let mut header = [MAGIC, words.map(u32::to_le_bytes).as_flattened()].concat();
        header.extend(crc32fast::hash(&header).to_le_bytes());
        self.file.rewind()?;
        self.file.write_all(&header)?;
        self.file.seek(SeekFrom::Start(self.length)).map(drop)
    }
}

/// Reads a capture whose length and checksums are right, a record at a time.
pub struct Reader {
    file: BufReader<File>,
    /// The addresses of the recorded device's memory.
    pub memory: Range<u32>,
    length: u64,
    position: u64,
    payload: Vec<u8>,
}

impl Reader {
    pub fn open(path: &Path) -> Result<Self, Error> {
        let mut file = BufReader::new(File::open(path)?);
        let mut header = Vec::new();
        (&mut file)
            .take(HEADER_BYTES as u64)
            .read_to_end(&mut header)?;
        let [_, interface, start, end, low, high, checksum, _] = header_words(&header)?;

        let gpu_abi::Version { major, minor } = Packed::unpack(interface.into());
        if major != gpu_abi::VERSION.major || minor > gpu_abi::VERSION.minor {
            return Err(Error::Interface { major, minor });
        }
        let length = u64::from(high) << 32 | u64::from(low);
        let found = file.seek(SeekFrom::End(0))?;
        if found < length {
            let expected = length;
            return Err(Error::Cut { found, expected });
        }
        let mut reader = Self {
            file,
            memory: start..end,
            length,
            position: 0,
            payload: Vec::new(),
        };
        if reader.checksum()? != checksum {
            return Err(Error::damaged("its records do not match their checksum"));
        }
        reader.rewind()?;
        Ok(reader)
    }

    fn checksum(&mut self) -> Result<u32, Error> {
        let mut checksum = Hasher::new();
        self.rewind()?;
        while self.position < self.length {
            self.fill((self.length - self.position).min(MAX_PAYLOAD as u64) as usize)?;
            checksum.update(&self.payload);
        }
        Ok(checksum.finalize())
    }

    /// Goes back to the first record.
    pub fn rewind(&mut self) -> io::Result<()> {
        self.position = self.file.seek(SeekFrom::Start(HEADER_BYTES as u64))?;
        Ok(())
    }

    /// Where the next record starts.
    pub fn position(&self) -> u64 {
        self.position
    }

    /// The next record, if it starts before `end`.
    pub fn next_before(&mut self, end: u64) -> Result<Option<Record<'_>>, Error> {
        if self.position >= end.min(self.length) {
            return Ok(None);
        }
        self.fill(3 * size_of::<u32>())?;
        let [kind, argument, length] = words(&self.payload);
        self.fill(length as usize)?;

        let (address, bytes) = (argument, self.payload.as_slice());
        Ok(Some(match (kind, bytes.as_chunks()) {
            (1, _) if bytes.len() == 4 => {
                let [order] = words(bytes);
                if !RING_ORDERS.contains(&order) || address % BURST_BYTES != 0 {
                    return Err(Error::damaged("it has a ring that no GPU can use"));
                }
                Record::Ring { address, order }
            }
            (2, _) => Record::Write { address, bytes },
            (3, (commands, [])) => Record::Commands(commands),
            (4, ([], [])) => Record::Wait { pending: argument },
            (5, ([], [])) => Record::Frame,
            _ => return Err(Error::damaged("it has a record of no known kind")),
        }))
    }

    fn fill(&mut self, length: usize) -> Result<(), Error> {
        self.position += length as u64;
        if length > MAX_PAYLOAD || self.position > self.length {
            return Err(Error::damaged("a record is too long"));
        }
        self.payload.resize(length, 0);
        Ok(self.file.read_exact(&mut self.payload)?)
    }
}

fn words<const N: usize>(bytes: &[u8]) -> [u32; N] {
    std::array::from_fn(|word| u32::from_le_bytes(bytes.as_chunks().0[word]))
}

/// The words after the magic. A later version may lay them out otherwise, so that is checked first.
fn header_words(header: &[u8]) -> Result<[u32; 8], Error> {
    let (magic, rest) = header.split_at(header.len().min(MAGIC.len()));
    if header.is_empty() {
        return Err(Error::Empty);
    }
    if !MAGIC.starts_with(magic) {
        return Err(Error::Foreign);
    }
    match rest.first_chunk().copied().map(u32::from_le_bytes) {
        Some(version) if version > VERSION => return Err(Error::Version { version }),
        _ if header.len() < HEADER_BYTES => {
            let (found, expected) = (header.len() as u64, HEADER_BYTES as u64);
            return Err(Error::Cut { found, expected });
        }
        _ => {}
    }
    let words @ [.., checksum] = words::<8>(rest);
    if crc32fast::hash(&header[..HEADER_BYTES - size_of::<u32>()]) != checksum {
        return Err(Error::damaged("its header does not match its checksum"));
    }
    Ok(words)
}

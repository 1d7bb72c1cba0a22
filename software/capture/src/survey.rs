//! Follows a capture without running it, to find its frames and the memory that they use.

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::Range,
};

use gpu_abi::{
    BLOCK_SIZE, Command, GeometryControl, Opcode, PAGE_BYTES, Packed, PassControl, PixelFormat,
    RAW_TILE_BYTES, SAMPLE_POSITIONS, SetArgument, State, TEXTURE_UNITS, TILE_TABLE_BYTES,
    TargetSize, WORD_BYTES,
};

use crate::{
    Error,
    format::{Reader, Record, command},
};

/// The words of state that `Set` commands have written.
#[derive(Clone, Default)]
pub struct Settings(BTreeMap<(State, u32), u32>);

impl Settings {
    /// Takes a `Set` command, and returns the state that it names, if any.
    pub fn set(&mut self, command: Command) -> Option<State> {
        let state = State::from_code(command.argument % (1 << State::BITS))?;
        let index = SetArgument::unpack(command.argument.into()).index;
        self.0.insert((state, index), command.value);
        Some(state)
    }

    pub fn get<T: Packed>(&self, state: State) -> T {
        T::unpack(self.0.get(&(state, 0)).copied().unwrap_or(0).into())
    }

    /// The commands that bring another GPU to the same state.
    pub fn commands(&self) -> impl Iterator<Item = Command> {
        (self.0.iter()).map(|(&(state, index), &value)| Command::set(state, index, value))
    }
}

/// Where a pass stores its pixels.
#[derive(Clone, Copy, Debug)]
pub struct Target {
    pub address: u32,
    pub stride: u32,
    pub size: TargetSize,
    pub format: PixelFormat,
    /// It is a texture's level, so it lies in blocks and has its bottom row first.
    pub blocks: bool,
}

impl Target {
    pub fn bytes(self) -> u64 {
        let rows_a_stride = if self.blocks { BLOCK_SIZE } else { 1 };
        let width = (self.size.last_column + 1).next_multiple_of(rows_a_stride);
        let before_last = u64::from(self.size.last_row / rows_a_stride) * u64::from(self.stride);
        before_last + u64::from(width * rows_a_stride * self.format.bytes())
    }
}

/// What is known of a frame before it is run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Outline {
    /// Where its records end in the file. No pass is open there.
    pub end: u64,
    pub picture: Option<Target>,
    pub texture_units: u32,
    pub multisample: bool,
    /// The address after all that it and the frames before it use.
    pub memory_end: u32,
}

#[derive(Default)]
pub struct Survey {
    memory: Range<u32>,
    settings: Settings,
    has_ring: bool,
    open_pass: Option<(PassControl, Target)>,
    /// The frame in hand, and the same as it was when last no pass was open.
    frame: Outline,
    settled: Outline,
    /// The frame in hand has stored a picture of its own, and not only textures.
    stored_picture: bool,
    pub frames: Vec<Outline>,
    /// Runs of pages that hold more than scratch data: the first's number, and that after the last.
    /// One command can name a million pages, so they are not kept singly.
    kept: BTreeSet<(u32, u32)>,
}

impl Survey {
    /// Follows the records from the first up to `end`.
    pub fn of(reader: &mut Reader, end: u64) -> Result<Self, Error> {
        let mut survey = Self {
            memory: reader.memory.clone(),
            ..Self::default()
        };
        reader.rewind()?;
        while let Some(record) = reader.next_before(end)? {
            survey.follow(record)?;
            if survey.open_pass.is_none() {
                survey.frame.end = reader.position();
                survey.settled = survey.frame;
            }
        }
        // A program that draws off screen need never present a frame.
        if survey.stored_picture || (survey.frames.is_empty() && survey.settled.picture.is_some()) {
            survey.frames.push(survey.settled);
        }
        Ok(survey)
    }

    /// The pages that hold more than scratch data, each once, by their numbers.
    pub fn pages(self) -> impl Iterator<Item = u32> {
        let mut given = 0;
        self.kept.into_iter().flat_map(move |(first, end)| {
            let new = first.max(given)..end;
            given = given.max(end);
            new
        })
    }

    fn follow(&mut self, record: Record<'_>) -> Result<(), Error> {
        match record {
            Record::Ring { address, order } => {
                self.has_ring = true;
                self.reach(address, u64::from(WORD_BYTES) << order)?;
            }
            Record::Write { address, bytes } => self.keep(address, bytes.len() as u64)?,
            Record::Commands(_) if !self.has_ring => {
                return Err(Error::damaged("it has commands before it has a ring"));
            }
            Record::Commands(words) => {
                let mut commands = words.iter().filter_map(command);
                return commands.try_for_each(|command| self.follow_command(command));
            }
            Record::Wait { .. } => {}
            Record::Frame => {
                self.frames.push(self.settled);
                self.stored_picture = false;
                if self.open_pass.is_none() {
                    (self.frame.texture_units, self.frame.multisample) = (0, false);
                }
            }
        }
        Ok(())
    }

    fn follow_command(&mut self, command: Command) -> Result<(), Error> {
        match command.opcode {
            Opcode::Set => _ = self.settings.set(command),
            Opcode::BeginPass => self.begin_pass()?,
            Opcode::Draw => {
                let control: GeometryControl = self.settings.get(State::GeometryControl);
                if control.texture_units as usize > TEXTURE_UNITS {
                    return Err(Error::damaged(
                        "it draws with more texture units than any GPU has",
                    ));
                }
                self.frame.texture_units = self.frame.texture_units.max(control.texture_units);
            }
            Opcode::EndPass => {
                let stored = self.open_pass.take().filter(|pass| pass.0.store_color);
                let only_textures = self.frame.picture.is_none_or(|picture| picture.blocks);
                if let Some((_, target)) = stored.filter(|pass| only_textures || !pass.1.blocks) {
                    self.frame.picture = Some(target);
                    self.stored_picture |= !target.blocks;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn begin_pass(&mut self) -> Result<(), Error> {
        let word = |state| self.settings.get::<u32>(state);
        let control: PassControl = self.settings.get(State::PassControl);
        let target = Target {
            address: word(State::TargetAddress),
            stride: word(State::TargetStride),
            size: self.settings.get(State::TargetSize),
            format: control.format,
            blocks: control.blocks,
        };
        let [raw, table, bins] =
            [State::RawAddress, State::BinTableAddress, State::BinAddress].map(word);
        let bin_bytes = 2 * u64::from(word(State::BinHalfBytes));
        let tiles = target.size.tile_columns() * target.size.tile_rows();
        let samples = if control.multisample {
            SAMPLE_POSITIONS.len()
        } else {
            1
        };
        let raw_bytes = u64::from(tiles * RAW_TILE_BYTES) * samples as u64;

        self.reach(table, (2 * TILE_TABLE_BYTES).into())?;
        self.reach(bins, bin_bytes)?;
        self.reach(raw, raw_bytes)?;
        if control.store_raw {
            self.keep(raw, raw_bytes)?;
        }
        if control.store_color {
            self.keep(target.address, target.bytes())?;
        }
        self.frame.multisample |= control.multisample;
        self.open_pass = Some((control, target));
        Ok(())
    }

    /// Notes memory that is used, and returns where it ends.
    fn reach(&mut self, address: u32, bytes: u64) -> Result<u32, Error> {
        let end = u64::from(address) + bytes;
        if address < self.memory.start || end > u64::from(self.memory.end) {
            return Err(Error::damaged("it reaches outside its own memory"));
        }
        self.frame.memory_end = self.frame.memory_end.max(end as u32);
        Ok(end as u32)
    }

    /// Notes memory that a later frame may read.
    fn keep(&mut self, address: u32, bytes: u64) -> Result<(), Error> {
        let end = self.reach(address, bytes)?;
        (self.kept).insert((address / PAGE_BYTES, end.div_ceil(PAGE_BYTES)));
        Ok(())
    }
}

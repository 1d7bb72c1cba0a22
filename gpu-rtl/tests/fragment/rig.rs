//! Runs jobs on the unit and on the model, and compares their memories.

use std::{cell::RefCell, rc::Rc};

use fastrand::Rng;
use gpu_abi::{
    BLOCK_SIZE, BURST_BYTES, Compare, DEPTH_MAX, FragmentState, PassControl, Profile,
    RAW_TILE_BYTES, TargetSize,
};
use gpu_harness::{Bench, Feed, Pace, SharedMemory, bench};
use gpu_model::fragment::{Tile, TilePlace, Tiles, tests_write};
use gpu_model::job::{Pass, TileJob};
use gpu_model::{memory::Memory, raster::Fragment};
use gpu_rtl::fragment::{FragmentUnit, LaneMask};
use gpu_rtl::links::{self, FragmentTests, Fragments, Question, Shaded, TileOrder};
use gpu_rtl::prelude::*;

use crate::shader::Shader;

/// High enough that addresses carry into their top bit.
const BASE: u32 = 0x7fff_ff00;

/// A group of fragments, and what the shader makes of it.
#[derive(Clone, Copy)]
pub struct Group {
    pub fragments: Fragments,
    pub shaded: Shaded,
    /// The state that begins at it, if one does.
    pub state: Option<FragmentTests>,
}

/// A tile's groups.
pub type Groups = Vec<Group>;

pub struct Rig {
    pub bench: Bench<FragmentUnit>,
    pub profile: Profile,
    /// Tests change its control and its clear values between passes.
    pub pass: Pass,
    pub memory: SharedMemory,
    pub shader: Shader,
    fragments: Feed<Fragments>,
    tiles: Feed<TileOrder>,
    states: Feed<FragmentTests>,
    model_memory: Memory,
    model_tiles: Tiles,
    model_state: FragmentState,
    model_questions: Vec<Question>,
}

impl Rig {
    /// A unit with a target of this size, in memory that is full of noise.
    pub fn new(profile: Profile, [width, height]: [u32; 2], pace: Pace, seed: u64) -> Self {
        let size = TargetSize {
            last_column: width - 1,
            last_row: height - 1,
        };
        let stride = (4 * width.next_multiple_of(BLOCK_SIZE) + 1).next_multiple_of(BURST_BYTES);
        let raw = BASE + stride * height.next_multiple_of(BLOCK_SIZE);
        let tile_bytes = RAW_TILE_BYTES * profile.capabilities().samples;
        let bytes = raw - BASE + size.tile_columns() * size.tile_rows() * tile_bytes;
        let mut model_memory = Memory::new(BASE..BASE + bytes);
        Rng::with_seed(seed).fill(model_memory.get_mut(BASE, bytes as usize).unwrap());

        let memory = Rc::new(RefCell::new(model_memory.clone()));
        let mut bench = bench!(FragmentUnit::new(profile)).paced(pace).seeded(seed);
        bench.serve_reads(|b| &mut b.reads, &memory);
        bench.serve_writes(|b| &mut b.writes, &memory);
        bench.watch(|b| {
            let refused = b.fragments.valid.val() && !b.fragments.ready.val();
            let no_buffer = b.write_out_stalled.val();
            assert_eq!(
                b.fragment_stalled.val(),
                refused && !no_buffer && !b.idle.val()
            );
            assert!(!(no_buffer && b.idle.val()));
        });
        Self {
            tiles: bench.feed(|b| &mut b.tiles, []),
            fragments: bench.feed(|b| &mut b.fragments, []),
            states: bench.feed(|b| &mut b.states, []),
            shader: Shader::new(&mut bench, seed),
            bench,
            profile,
            pass: Pass {
                size,
                target: BASE,
                stride,
                raw,
                ..Pass::default()
            },
            memory,
            model_memory,
            model_tiles: Tiles::default(),
            model_state: FragmentState::default(),
            model_questions: vec![],
        }
    }

    /// Runs a whole pass as one job, and returns its clocks.
    pub fn run_pass(&mut self, draw: impl FnMut(TilePlace) -> Groups) -> u64 {
        self.run_job(true, true, draw)
    }

    /// Runs one job, and returns its clocks. A tile with no groups is empty.
    pub fn run_job(
        &mut self,
        first: bool,
        last: bool,
        mut draw: impl FnMut(TilePlace) -> Groups,
    ) -> u64 {
        let PassControl { blocks, .. } = self.pass.control;
        let job = TileJob {
            pass: Pass {
                stride: self.pass.stride * if blocks { BLOCK_SIZE } else { 1 },
                ..self.pass
            },
            table: 0,
            first,
            last,
        };
        let mut places = TilePlace::all(job.pass.size).peekable();
        while let Some(place) = places.next() {
            let groups = draw(place);
            self.offer(place, places.peek().is_none(), &groups);
            self.model(&job, place, &groups);
        }

        let started = self.bench.now();
        self.bench.block.job.next = signals(job);
        self.bench.block.start.next = true;
        self.bench.tick();
        self.bench.block.start.next = false;
        assert!(!self.bench.block.idle.val());
        self.bench.run_until(|b| b.idle.val());
        assert!(self.tiles.is_empty() && self.fragments.is_empty() && self.states.is_empty());
        self.shader.questions.expect(&self.model_questions);
        self.compare_memories(&job);
        self.bench.now() - started
    }

    fn offer(&self, place: TilePlace, last: bool, groups: &Groups) {
        self.tiles.extend([TileOrder {
            x: place.x.to_bits(),
            y: place.y.to_bits(),
            empty: groups.is_empty(),
            last,
        }]);
        for (index, group) in groups.iter().enumerate() {
            self.states.extend(group.state);
            self.shader
                .plan
                .borrow_mut()
                .answers
                .push_back(group.shaded);
            self.fragments.extend([Fragments {
                new_state: group.state.is_some(),
                end_of_tile: index + 1 == groups.len(),
                ..group.fragments
            }]);
        }
    }

    fn model(&mut self, job: &TileJob, place: TilePlace, groups: &Groups) {
        let Some(plan) = self.model_tiles.plan(job, place, groups.is_empty()) else {
            return;
        };
        let mut tile = Tile::new(job.pass);
        tile.load(&self.model_memory, place, plan.load);
        for (index, group) in groups.iter().enumerate() {
            self.model_state = group.state.map_or(self.model_state, model_state);
            let mut wanted = LaneMask::default();
            for lane in (0..4).filter(|&lane| group.fragments.covered[lane].any()) {
                tile.draw(&self.model_state, &fragment(group.fragments, lane), || {
                    wanted = wanted.replace_bit(lane, true);
                    gpu_model::shader::Shaded {
                        color: group.shaded.color[lane].into(),
                        kept: group.shaded.kept[lane].to_u8(),
                    }
                });
            }
            let is_marked = group.state.is_some() || index + 1 == groups.len();
            let state = &self.model_state;
            let face = [state.front, state.back][usize::from(group.fragments.back_facing)];
            let is_late = state.discards() && tests_write(face, state.depth);
            let answered = wanted.any() || is_marked || is_late;
            self.model_questions.push(Question { wanted, answered });
        }
        tile.store(&mut self.model_memory, place, plan);
    }

    fn compare_memories(&self, job: &TileJob) {
        let (memory, model) = (self.memory.borrow(), &self.model_memory);
        for address in memory.addresses().step_by(BURST_BYTES as usize) {
            let [line, wanted] = [&*memory, model].map(|m| m.get(address, BURST_BYTES as usize));
            assert_eq!(line, wanted, "at {address:#x} after {job:x?}");
        }
        let traffic = |memory: &Memory| (memory.bytes_read(), memory.bytes_written());
        assert_eq!(traffic(&memory), traffic(model), "bytes read and written");
    }
}

fn model_state(FragmentTests { front, back, rest }: FragmentTests) -> FragmentState {
    let mut state = FragmentState {
        front: front.into(),
        back: back.into(),
        depth: rest.depth.into(),
        blend: rest.blend.into(),
        logic_op: rest.logic_op.into(),
        ..FragmentState::default()
    };
    state.samples.dropped = rest.dropped_samples.to_u32();
    if rest.discards {
        state.alpha_test.compare = Compare::Greater;
    }
    state
}

fn fragment(group: Fragments, lane: usize) -> Fragment {
    let [first, second] = group.sample_offsets.map(|offset| offset.index() as i64);
    let depth = |offset| Int::<26>::new(group.depth[lane].index() as i64 + offset).get();
    Fragment {
        x: group.x.to_u32() + lane as u32 % 2,
        y: group.y.to_u32() + lane as u32 / 2,
        covered: group.covered[lane].to_u8(),
        depths: [first, second, -second, -first]
            .map(|offset| depth(offset).clamp(0, DEPTH_MAX.into()) as u32),
        back_facing: group.back_facing,
        ..Fragment::default()
    }
}

fn signals(job: TileJob) -> links::TileJob {
    let pass = job.pass;
    links::TileJob {
        pass: links::Pass {
            control: pass.control.into(),
            size: pass.size.into(),
            target_line: (pass.target / BURST_BYTES).to_bits(),
            stride_lines: (pass.stride / BURST_BYTES).to_bits(),
            raw_line: (pass.raw / BURST_BYTES).to_bits(),
            clear_color: pass.clear_color.into(),
            clear_depth_stencil: pass.clear_depth_stencil.into(),
        },
        table_line: (job.table / BURST_BYTES).to_bits(),
        first: job.first,
        last: job.last,
    }
}

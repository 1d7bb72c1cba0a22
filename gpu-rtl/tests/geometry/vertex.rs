use std::array::from_fn;

use fastrand::Rng;
use gpu_abi::{
    Command, GeometryControl, LIGHT_ROWS, LIGHTS, LightSet, MatrixRow, Packed, Profile, ROW_WORDS,
    State,
};
use gpu_harness::{Bench, Collected, Feed, Pace, bench};
use gpu_model::geometry::{fetch::InputVertex, state::GeometryState, vertex::shade};
use gpu_rtl::geometry::{self as rtl, Slice, VertexEngine};

use crate::support::*;

const OCTAVE: i32 = 1 << 18;

/// Random words of state, of which about one in `rarity` may be anything.
struct Words<'a> {
    rng: &'a mut Rng,
    rarity: u8,
    commands: Vec<Command>,
}

impl Words<'_> {
    fn put(&mut self, state: State, index: u32, usual: i32) {
        let wild = self.rng.u8(..self.rarity) == 0;
        let value = if wild { self.rng.i32(..) } else { usual };
        self.commands.push(Command::set(state, index, value));
    }

    fn triple(&mut self, state: State, light: u32, usual: std::ops::Range<i32>) {
        for index in 0..3 {
            let value = self.rng.i32(usual.clone());
            self.put(state, ROW_WORDS * light + index, value);
        }
    }

    fn direction(&mut self, state: State, light: u32) {
        let vector: [f32; 3] = from_fn(|_| within(self.rng, 1.0));
        let length = vector.iter().map(|axis| axis * axis).sum::<f32>().sqrt();
        for (index, axis) in (ROW_WORDS * light..).zip(vector) {
            self.put(state, index, (axis / length * 65536.0) as i32);
        }
    }

    fn exponent(&mut self, state: State, index: u32) {
        let most = [0, 2, 2, 128][self.rng.usize(..4)] << 9;
        let value = self.rng.i32(0..=most);
        self.put(state, index, value);
    }

    fn rows(&mut self, wanted: bool, first: u32, rows: u32) {
        for index in (ROW_WORDS * first..ROW_WORDS * (first + rows)).filter(|_| wanted) {
            let value = number(self.rng, self.rarity / 2) / 3.0;
            self.commands
                .push(Command::set(State::Matrix, index, value));
        }
    }

    fn light(&mut self, lights: LightSet, light: u32) {
        let has = |set: u8| set >> light & 1 == 1;
        if !has(lights.directional | lights.positional) {
            return;
        }
        self.triple(State::LightDiffuse, light, -500..5000);
        if has(lights.specular) {
            self.triple(State::LightSpecular, light, -500..5000);
        }
        if !has(lights.positional) {
            self.direction(State::LightDirection, light);
            if has(lights.specular) {
                self.direction(State::LightHalfway, light);
            }
            return;
        }
        self.rows(true, MatrixRow::ToLight as u32 + LIGHT_ROWS * light, 3);
        self.triple(State::LightAmbient, light, 0..1000);
        self.triple(State::LightAttenuation, light, -5 * OCTAVE..0);
        if has(lights.spot) {
            self.direction(State::LightDirection, light);
            let cutoff = self.rng.i32(-4 * OCTAVE..0);
            self.put(State::LightCone, ROW_WORDS * light, cutoff);
            self.exponent(State::LightCone, ROW_WORDS * light + 1);
        }
    }

    /// Sets only the words that are in use, so that the harness finds any other that matters.
    fn all(mut self, control: GeometryControl, lights: LightSet) -> Vec<Command> {
        let has_distances = control.points || control.lighting && lights.positional != 0;
        for (wanted, first, rows) in [
            (true, MatrixRow::Clip, 4),
            (control.texture_units > 0, MatrixRow::Texture0, 3),
            (control.fog, MatrixRow::Fog, 1),
            (control.texture_units > 1, MatrixRow::Texture1, 3),
            (control.clip_plane, MatrixRow::ClipPlane, 1),
            (control.lighting, MatrixRow::Normal, 3),
            (control.points, MatrixRow::Eye, 3),
            (has_distances, MatrixRow::EyeW, 1),
        ] {
            self.rows(wanted, first as u32, rows);
        }
        if control.points {
            self.triple(State::PointAttenuation, 0, -12 * OCTAVE..-2 * OCTAVE);
            for (index, octaves) in (0..).zip([0..2, 4..10, 0..4]) {
                let limit = self.rng.i32(octaves.start * OCTAVE..octaves.end * OCTAVE);
                self.put(State::PointLimit, index, limit);
            }
        }
        if control.lighting {
            self.triple(State::SceneColor, 0, 0..4000);
            self.put(State::SceneColor, 3, 12345);
            self.exponent(State::Shininess, 0);
            if control.emission {
                self.triple(State::Emission, 0, 0..4000);
            }
            (0..LIGHTS).for_each(|light| self.light(lights, light));
            self.commands.push(Command::set(State::Lights, 0, lights));
        }
        self.commands
            .push(Command::set(State::GeometryControl, 0, control));
        self.commands
    }
}

struct Rig {
    bench: Bench<VertexEngine>,
    vertices: Feed<rtl::InputVertex>,
    slices: Collected<Slice>,
    state: GeometryState,
    model: Vec<Slice>,
    rng: Rng,
}

impl Rig {
    fn new(profile: Profile, seed: u64, pace: Pace) -> Self {
        let mut bench = bench!(VertexEngine::new(profile)).paced(pace).seeded(seed);
        Self {
            vertices: bench.feed(|b| &mut b.inlet, []),
            slices: bench.collect(|b| &mut b.outlet),
            bench,
            state: GeometryState::default(),
            model: vec![],
            rng: Rng::with_seed(seed),
        }
    }

    /// Requires the model's slices for some vertices under new state. Returns the clocks that
    /// each of the later half took.
    fn draw(
        &mut self,
        control: GeometryControl,
        lights: LightSet,
        rarity: u8,
        count: usize,
    ) -> f64 {
        let rng = &mut self.rng;
        let words = Words {
            rng,
            rarity,
            commands: vec![],
        };
        let commands = words.all(control, lights);
        configure(&mut self.bench, |b| &mut b.set, &mut self.state, &commands);
        for place in 0..count {
            let color = color(rng);
            let mut any = || number(rng, rarity / 4).into();
            let vertex = match place {
                1 => InputVertex::default(),
                _ => InputVertex {
                    position: from_fn(|_| any()),
                    normal: from_fn(|_| any()),
                    color,
                    coordinates: from_fn(|_| from_fn(|_| any())),
                    point_size: any(),
                },
            };
            self.vertices.extend([input_vertex(&vertex)]);
            let slices = shade(&self.state, &vertex);
            self.model
                .extend(slices[..control.slices()].iter().map(slice));
        }
        self.bench
            .run_until(|_| self.slices.count() >= self.model.len());
        self.slices.expect(&self.model);
        let clocks = self.slices.clocks();
        let (last, timed) = (clocks.len() - 1, count / 2);
        (clocks[last] - clocks[last - timed * control.slices()]) as f64 / timed as f64
    }
}

/// Returns how many of the colours were not clamped.
fn draw_anything(profile: Profile, rounds: usize) -> usize {
    let mut rig = Rig::new(profile, 1, Pace::Random);
    for round in 0..rounds {
        let rng = &mut rig.rng;
        let mut control = GeometryControl::unpack(rng.u64(..));
        control.lighting = round % 4 != 0;
        // Two lights of each kind on average, and now and then all eight.
        let mut lights = LightSet::unpack(rng.u64(..));
        lights.directional &= rng.u8(..);
        lights.positional &= rng.u8(..);
        if round % 9 == 5 {
            lights.directional = u8::MAX;
        }
        rig.draw(control, lights, [200, 200, 8][round % 3], 7);
    }
    let colors = rig.model.iter().map(|slice| slice.color.g.index());
    colors.filter(|green| (1..255).contains(green)).count()
}

#[test]
fn matches_the_model() {
    assert!(draw_anything(Profile::Standard, 36) > 200);
}

#[test]
fn matches_the_model_when_the_terms_take_turns() {
    assert!(draw_anything(Profile::Small, 9) > 40);
}

#[test]
fn small_takes_four_times_as_long() {
    let mut rig = Rig::new(Profile::Small, 2, Pace::Full);
    let sun = LightSet {
        directional: 1,
        ..LightSet::default()
    };
    let measured = [false, true].map(|lighting| {
        let control = GeometryControl {
            lighting,
            ..GeometryControl::default()
        };
        rig.draw(control, sun, 200, 16)
    });
    assert_eq!(measured, [16.0, 28.0]);
}

#[test]
fn takes_a_clock_a_row_and_three_a_task() {
    let unlit = GeometryControl::default();
    let lit = GeometryControl {
        lighting: true,
        normalize: true,
        ..unlit
    };
    let textured = GeometryControl {
        texture_units: 1,
        ..unlit
    };
    let everything = GeometryControl {
        texture_units: 2,
        fog: true,
        clip_plane: true,
        ..lit
    };
    let lights = |directional, positional, spot, specular| LightSet {
        directional,
        positional,
        spot,
        specular,
    };
    let (dark, sun) = (lights(0, 0, 0, 0), lights(1, 0, 0, 0));
    let cases = [
        (unlit, dark, 4),
        (
            GeometryControl {
                points: true,
                ..unlit
            },
            dark,
            19,
        ),
        (lit, sun, 7),
        (
            GeometryControl {
                color_material: true,
                ..lit
            },
            sun,
            7,
        ),
        (
            GeometryControl {
                two_sided: true,
                ..lit
            },
            sun,
            8,
        ),
        (GeometryControl { fog: true, ..unlit }, dark, 5),
        (textured, dark, 7),
        (everything, sun, 15),
        (lit, lights(1, 0, 0, 1), 10),
        (lit, lights(0, 1, 0, 0), 19),
        (lit, lights(0, 3, 3, 3), 43),
        (lit, lights(0, 255, 255, 255), 151),
    ];
    let mut rig = Rig::new(Profile::Standard, 2, Pace::Full);
    let measured = cases.map(|(control, lights, clocks)| {
        // Enough to fill the queues of the quick cases.
        rig.draw(control, lights, 200, (300 / clocks).max(4))
    });
    assert_eq!(measured, cases.map(|(.., clocks)| clocks as f64));
}

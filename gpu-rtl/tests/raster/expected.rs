//! What the model says that the rasteriser sends, and how to read what it did send.

use gpu_abi::{DEPTH_MAX, FragmentState, Interpolation, Packed, Profile, TEXTURE_UNITS};
use gpu_model::raster::{self, Fragment};
use gpu_model::varyings as model;
use gpu_rtl::links::{FragmentTests, Fragments, Lookup, TileOrder, Varyings, Word};
use gpu_rtl::prelude::*;

use crate::scene::Scene;

/// The first word of a block of state that the fragment unit gets, and that the shader gets.
const FIRST_WORDS: [usize; 2] = [3, 6];

/// A fragment, and the number of the state that it is drawn under.
pub type Drawn = (usize, Fragment);

#[derive(Default)]
pub struct Expected {
    pub orders: Vec<TileOrder>,
    pub tests: Vec<FragmentTests>,
    pub shading: Vec<Word>,
    interpolations: Vec<Interpolation>,
    /// For each tile with a list.
    pub fragments: Vec<Vec<Drawn>>,
    /// How many each group has, of those that have been judged.
    pub lookups: Vec<usize>,
    judged_state: usize,
}

impl Expected {
    pub fn add(&mut self, scene: &Scene, profile: Profile) {
        let (Scene { memory, job, .. }, [columns, rows]) = (scene, scene.tiles());
        let mut loaded = None;
        for (x, y) in (0..rows).flat_map(|y| (0..columns).map(move |x| (x, y))) {
            let empty = raster::tile_is_empty(memory, job, x, y);
            self.orders.push(TileOrder {
                x: x.to_bits(),
                y: y.to_bits(),
                empty,
                last: (x + 1, y + 1) == (columns, rows),
            });
            let mut drawn = vec![];
            for record in raster::records(memory, job, x, y) {
                let mut state = record.state(memory);
                let granted = &mut state.interpolation;
                granted.texture_units = granted.texture_units.min(profile.texture_units() as u32);
                granted.multisample &= profile.multisamples();
                if loaded.replace(record.header.state) != Some(record.header.state) {
                    self.add_state(state);
                }
                raster::draw_record(&record, &state, x, y, |fragment| {
                    drawn.push((self.tests.len(), fragment));
                });
            }
            self.fragments.extend((!empty).then_some(drawn));
        }
    }

    fn add_state(&mut self, state: FragmentState) {
        let (words, [tests, shading]) = (state.to_words(), FIRST_WORDS);
        self.tests.push(FragmentTests {
            front: Payload::from_u64(words[tests]),
            back: Payload::from_u64(words[tests + 1]),
            rest: Payload::from_u64(words[tests + 2]),
        });
        let shading = words[shading..].iter();
        self.shading
            .extend(shading.map(|&word| Word::from_u64(word)));
        self.interpolations.push(state.interpolation);
    }

    /// Notes whether the next group is visible. Returns that, if the rasteriser must be told.
    pub fn judge(&mut self, group: &Fragments, visible: bool) -> Option<bool> {
        self.judged_state += usize::from(group.new_state);
        let units = self.interpolations[self.judged_state - 1].texture_units as usize;
        let is_textured = covers(group) && units > 0;
        self.lookups
            .push(usize::from(is_textured && visible) * units);
        is_textured.then_some(visible)
    }

    /// Each tile's fragments, and whether each lacks its lookups. Checks on the way that every
    /// group is aligned and has a reason to exist, and that lanes that do not exist are zero.
    pub fn split_into_tiles(
        &self,
        lanes: usize,
        groups: &[Fragments],
        varyings: &[Varyings],
        mut lookups: &[Lookup],
    ) -> Vec<Vec<(Drawn, bool)>> {
        assert_eq!(groups.len(), varyings.len());
        assert_eq!(groups.len(), self.lookups.len());
        let (mut tiles, mut drawn, mut number) = (vec![], vec![], 0);
        for ((group, varyings), &units) in groups.iter().zip(varyings).zip(&self.lookups) {
            number += usize::from(group.new_state);
            let state = self.interpolations[number - 1];
            assert!((lanes < 2 || !group.x.get_bit(0)) && (lanes < 4 || !group.y.get_bit(0)));
            assert!(covers(group) || group.new_state || group.end_of_tile);
            assert_eq!(
                (varyings.covers, varyings.new_state),
                (covers(group), group.new_state)
            );
            let own = lookups.split_off(..units).expect("a lookup is missing");
            for lane in 0..4 {
                let mut fragment = fragment(group, varyings, own, lane);
                fragment.varyings.fog *= u32::from(state.fog);
                if lane >= lanes {
                    let color = fragment.varyings.color.pack();
                    assert_eq!(
                        (fragment.covered, group.depth[lane].to_u32(), color),
                        (0, 0, 0)
                    );
                }
                drawn.extend((fragment.covered != 0).then_some(((number, fragment), units == 0)));
            }
            if group.end_of_tile {
                tiles.push(std::mem::take(&mut drawn));
            }
        }
        assert!(drawn.is_empty(), "fragments follow the last tile's end");
        assert!(lookups.is_empty(), "there are lookups to spare");
        tiles
    }
}

fn covers(group: &Fragments) -> bool {
    group.covered.iter().any(|samples| samples.any())
}

fn fragment(group: &Fragments, varyings: &Varyings, lookups: &[Lookup], lane: usize) -> Fragment {
    let [first, second] = group
        .sample_offsets
        .map(|offset| i64::from(offset.to_u32()));
    let depths = [first, second, -second, -first].map(|offset| {
        let depth = Int::<26>::new(i64::from(group.depth[lane].to_u32()) + offset);
        depth.get().clamp(0, DEPTH_MAX.into()) as u32
    });
    let mut units = [model::Lookup::default(); TEXTURE_UNITS];
    for (unit, lookup) in units.iter_mut().zip(lookups) {
        unit.detail = lookup.detail.to_u32();
        unit.point = lookup.points[lane].map(|at| model::Coordinate {
            fraction: at.fraction.to_u32(),
            below: at.below,
            above: at.above,
        });
    }
    Fragment {
        x: group.x.to_u32() + lane as u32 % 2,
        y: group.y.to_u32() + lane as u32 / 2,
        covered: group.covered[lane].to_u8(),
        depths,
        varyings: model::Varyings {
            color: varyings.color[lane].into(),
            fog: varyings.fog[lane].to_u32(),
            lookups: units,
        },
        back_facing: group.back_facing,
    }
}

//! Stands in for the shader.

use std::{cell::RefCell, collections::VecDeque, ops::RangeInclusive, rc::Rc};

use fastrand::Rng;
use gpu_harness::{Agent, Bench, Collected, Feed};
use gpu_rtl::fragment::FragmentUnit;
use gpu_rtl::links::{Question, Shaded};

use crate::random;

/// Gives the answers that a test has prepared, with noise in the lanes that were not wanted.
pub struct Shader {
    pub questions: Collected<Question>,
    pub shaded: Feed<Shaded>,
    pub plan: Rc<RefCell<Plan>>,
}

pub struct Plan {
    pub answers: VecDeque<Shaded>,
    /// The clocks that an answer takes, if none before it is slower.
    pub latency: RangeInclusive<u64>,
    /// The most questions that have been open at once.
    pub most_open: usize,
}

/// Refuses questions while this many answers have not been taken, as a real shader must.
pub struct Room(pub usize);

impl Agent<FragmentUnit> for Room {
    fn drive(&mut self, unit: &mut FragmentUnit, _: u64) {
        unit.questions.ready.next &= self.0 > 0;
    }

    fn sample(&mut self, unit: &mut FragmentUnit, _: u64) -> bool {
        self.0 += usize::from(unit.shaded.valid.val() && unit.shaded.ready.val());
        self.0 -= usize::from(asked(unit).is_some_and(|question| question.answered));
        false
    }
}

/// The question that is taken on this clock.
fn asked(unit: &FragmentUnit) -> Option<Question> {
    let port = &unit.questions;
    (port.valid.val() && port.ready.val()).then(|| port.data.val())
}

impl Shader {
    pub fn new(bench: &mut Bench<FragmentUnit>, seed: u64) -> Self {
        let shader = Self {
            questions: bench.collect(|b| &mut b.questions),
            shaded: bench.feed(|b| &mut b.shaded, []),
            plan: Rc::new(RefCell::new(Plan {
                answers: VecDeque::new(),
                latency: 10..=10,
                most_open: 0,
            })),
        };
        let (shaded, plan) = (shader.shaded.clone(), shader.plan.clone());
        let (mut rng, mut now, mut open) = (Rng::with_seed(seed), 0, VecDeque::new());
        bench.watch(move |b| {
            let mut plan = plan.borrow_mut();
            now += 1;
            if let Some(question) = asked(b) {
                let mut answer = plan.answers.pop_front().expect("a group for each question");
                let noise: Shaded = random::anything(&mut rng);
                for lane in (0..4).filter(|&lane| !question.wanted.get_bit(lane)) {
                    (answer.color[lane], answer.kept[lane]) = (noise.color[lane], noise.kept[lane]);
                }
                let due = now + rng.u64(plan.latency.clone());
                open.extend(question.answered.then_some((due, answer)));
                plan.most_open = plan.most_open.max(open.len());
            }
            while let Some(&(_, answer)) = open.front().filter(|&&(due, _)| due <= now) {
                shaded.extend([answer]);
                open.pop_front();
            }
        });
        shader
    }
}

//! Leaves some of a payload's fields out of a memory.
//!
//! Synthesis does not see that a field is always zero once it has been through a RAM, so it would
//! keep the room for it, and all the logic that reads it.

use super::Payload;
use super::payload::Leaf;

/// Which of a payload's numbers are kept.
pub(super) struct Omission<T> {
    /// Each number's width, and whether it is kept.
    parts: Vec<(usize, bool)>,
    /// Lets a memory use it without knowing that its items are payloads.
    clear: fn(T, &[(usize, bool)]) -> T,
}

impl<T: Payload> Omission<T> {
    /// Each of `fields` is the start of some numbers' [paths](Leaf::path).
    pub fn of(fields: &[String]) -> Self {
        let mut leaves = vec![];
        T::leaves("", &mut leaves);
        let names = |field: &String, leaf: &Leaf| leaf.path.starts_with(field);
        for field in fields {
            let exists = leaves.iter().any(|leaf| names(field, leaf));
            assert!(exists, "there is no field {field} to leave out");
        }
        let part = |leaf: &Leaf| (leaf.width, !fields.iter().any(|field| names(field, leaf)));
        Self {
            parts: leaves.iter().map(part).collect(),
            clear: |item, parts| {
                let mut numbers = vec![];
                item.flatten(&mut |bits, _| numbers.push(bits));
                let mut numbers = numbers.into_iter().zip(parts);
                T::assemble(&mut |_| {
                    let (bits, &(_, kept)) = numbers.next().expect("each number has a part");
                    bits * u64::from(kept)
                })
            },
        }
    }
}

impl<T> Omission<T> {
    /// The item with zeros for what is left out.
    pub fn apply(&self, item: T) -> T {
        (self.clear)(item, &self.parts)
    }

    /// The width of what is kept.
    pub fn width(&self) -> usize {
        let kept = self.parts.iter().filter(|(_, kept)| *kept);
        kept.map(|(width, _)| width).sum()
    }

    /// In Verilog, the kept bits of the signal `whole`; and the whole, from the signal `packed`.
    pub fn verilog(&self, whole: &str, packed: &str) -> [String; 2] {
        let (mut gathered, mut spread) = (vec![], vec![]);
        let (mut in_whole, mut in_packed) = (0, 0);
        for run in self.parts.chunk_by(|a, b| a.1 == b.1) {
            let width: usize = run.iter().map(|(width, _)| width).sum();
            if run[0].1 {
                gathered.insert(0, format!("{whole}[{in_whole} +: {width}]"));
                spread.insert(0, format!("{packed}[{in_packed} +: {width}]"));
                in_packed += width;
            } else {
                spread.insert(0, format!("{width}'d0"));
            }
            in_whole += width;
        }
        [gathered, spread].map(|parts| format!("{{{}}}", parts.join(", ")))
    }
}

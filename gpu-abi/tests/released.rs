//! What a release has given a code or some bits keeps them, for the software and the captures that
//! rely on that.

use std::collections::BTreeSet;

use gpu_abi::{VERSION, schema};

/// A line for each set of codes, with `NAME=CODE`, and for each word, with `NAME=BIT+WIDTH:TYPE`.
/// Never change it: a later version adds a file of its own.
const VERSION_1_0: &str = include_str!("version_1_0.txt");

fn declared() -> BTreeSet<(&'static str, String)> {
    let tiny = [schema::SPHERE, schema::DRAW_2D];
    let mut facts = BTreeSet::new();
    for section in schema::SECTIONS.iter().chain(tiny) {
        for codes in section.enums {
            let fact = |variant: &schema::Variant| format!("{}={}", variant.name, variant.code);
            facts.extend(codes.variants.iter().map(|v| (codes.name, fact(v))));
        }
        for layout in section.layouts {
            facts.extend(layout.placed_fields().map(|(bit, field)| {
                let (name, width, kind) = (field.name, field.width, field.kind);
                (layout.name, format!("{name}={bit}+{width}:{kind}"))
            }));
        }
    }
    facts
}

#[test]
fn version_1_0_keeps_its_codes_and_fields() {
    assert_eq!(VERSION.major, 1);
    let declared = declared();
    for line in VERSION_1_0.lines() {
        let (owner, facts) = line.split_once(' ').unwrap();
        for fact in facts.split(' ') {
            let is_kept = declared.contains(&(owner, fact.into()));
            assert!(is_kept, "{owner} no longer has {fact}");
        }
    }
}

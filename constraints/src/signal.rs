//! A port of the top, or one bit of one, with its pins.

use serde::{Deserialize, Serialize};

use crate::{Error, require};

/// Tools cut or refuse longer names once they have added their own parts.
const LONGEST_NAME: usize = 48;

/// As it is written: `{ port = "sdram_ba", pins = "P19 N20" }`.
#[derive(Deserialize)]
#[serde(
    deny_unknown_fields,
    expecting = r#"{ port = "NAME", pins = "PIN ..." }"#
)]
struct Written {
    port: String,
    pins: String,
    standard: Option<String>,
}

/// A port of the top, or one bit of one, with its pins.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[serde(try_from = "Written")]
pub(crate) struct Signal {
    /// As Verilog names all of it: `sdram_ba`, or `led[0]`.
    pub port: String,
    /// The port's name alone.
    pub name: String,
    /// The index of its first bit, unless the port is a single wire.
    pub first_bit: Option<usize>,
    /// The package's pins, from the lowest bit up.
    pub pins: Vec<String>,
    pub standard: Option<String>,
}

impl TryFrom<Written> for Signal {
    type Error = Error;

    fn try_from(written: Written) -> Result<Self, Error> {
        let port = written.port;
        let (name, index) = split_index(&port).unwrap_or((&port, None));
        require!(
            is_name(name, "_"),
            "the port {port:?} must be a letter and up to {} more letters, digits and underscores, \
             perhaps with an index such as [0]",
            LONGEST_NAME - 1
        );
        let pins = written.pins.split_whitespace();
        let pins = Vec::from_iter(pins.map(str::to_ascii_uppercase));
        require!(!pins.is_empty(), "{port} has no pin");
        require!(
            index.is_none() || pins.len() == 1,
            "{port} is one bit, but has {} pins",
            pins.len()
        );
        for pin in &pins {
            require!(is_pin(pin), "{port} has {pin:?}, which is no pin like AB12");
        }
        Ok(Self {
            port: bit_name(name, index),
            name: name.into(),
            first_bit: index.or((pins.len() > 1).then_some(0)),
            pins,
            standard: written.standard,
        })
    }
}

impl Signal {
    /// Only single bits can share a port, and some tools ignore case.
    pub fn clashes_with(&self, other: &Self) -> bool {
        let is_bit = |signal: &Self| signal.port != signal.name;
        let siblings = is_bit(self) && is_bit(other) && self.name == other.name;
        self.port == other.port || (!siblings && self.name.eq_ignore_ascii_case(&other.name))
    }
}

fn split_index(port: &str) -> Option<(&str, Option<usize>)> {
    let (name, index) = port.strip_suffix(']')?.split_once('[')?;
    Some((name, Some(index.parse::<u8>().ok()?.into())))
}

pub(crate) fn bit_name(name: &str, index: Option<usize>) -> String {
    index.map_or(name.into(), |index| format!("{name}[{index}]"))
}

/// A letter, and then letters, digits and these marks.
pub(crate) fn is_name(text: &str, marks: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic()) && is_plain(text, marks)
}

/// Letters, digits and these marks.
pub(crate) fn is_plain(text: &str, marks: &str) -> bool {
    let allowed = |c: char| c.is_ascii_alphanumeric() || marks.contains(c);
    (1..=LONGEST_NAME).contains(&text.len()) && text.chars().all(allowed)
}

/// A ball's row and column, or a lead's number. No pin has two spellings.
fn is_pin(text: &str) -> bool {
    let number = text.trim_start_matches(|c: char| c.is_ascii_uppercase());
    text.len() - number.len() <= 2
        && !number.starts_with(['0', '+'])
        && number.parse::<u8>().is_ok()
}

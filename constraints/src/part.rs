//! What a part's name says.

use std::str::FromStr;

use serde::Serialize;

use crate::{Error, require};

/// The FPGAs that tops are written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Family {
    /// Lattice's ECP5.
    Ecp5,
    /// AMD's 7 series: the Zynq-7000, and the Artix, Kintex and Spartan, which share its fabric.
    Series7,
    /// Altera's Cyclone V.
    CycloneV,
}

/// One FPGA, in one package and speed grade.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Part {
    /// The vendor's name for it, in the case that the vendor's tools print.
    pub name: String,
    /// Its family.
    pub family: Family,
    /// For an ECP5, the options that choose it in nextpnr.
    nextpnr: Option<String>,
    /// For an ECP5, a bound on its LUTs.
    #[serde(skip)]
    pub(crate) most_luts: Option<u32>,
}

impl FromStr for Part {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let name = text.to_ascii_uppercase();
        let (nextpnr, most_luts) = ecp5(&name).unzip();
        let plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '-');
        let series_7 = ["XC7Z", "XC7A", "XC7K", "XC7S"].map(|start| name.starts_with(start));
        let series_7 = series_7.contains(&true);
        require!(
            plain && (nextpnr.is_some() || series_7 || name.starts_with("5C")),
            "{text:?} is not an ECP5 such as LFE5U-85F-6BG381C, a 7-series part such as \
             xc7z020clg484-1 or a Cyclone V such as 5CSEMA5F31C6"
        );
        let (name, family) = match nextpnr {
            Some(_) => (name, Family::Ecp5),
            None if series_7 => (name.to_ascii_lowercase(), Family::Series7),
            None => (name, Family::CycloneV),
        };
        Ok(Self {
            name,
            family,
            nextpnr,
            most_luts,
        })
    }
}

/// `LFE5U-85F-6BG381C` gives `--85k --package CABGA381 --speed 6`, and at most 85,000 LUTs.
fn ecp5(name: &str) -> Option<(String, u32)> {
    let [series, size, grade] = Vec::from_iter(name.split('-'))[..] else {
        return None;
    };
    let series = match series {
        "LFE5U" => "",
        "LFE5UM" => "um-",
        "LFE5UM5G" => "um5g-",
        _ => return None,
    };
    let size = size.strip_suffix('F')?;
    let (speed, package) = grade.trim_end_matches(['C', 'I']).split_at_checked(1)?;
    let package = match package {
        "BG256" | "BG381" | "BG554" | "BG756" => package.replace("BG", "CABGA"),
        "MG285" => "CSFBGA285".into(),
        "TG144" => "TQFP144".into(),
        _ => return None,
    };
    let most_luts = match size {
        // nextpnr gives a 12F all that a 25F has.
        "12" | "25" => 25_000,
        "45" => 45_000,
        "85" => 85_000,
        _ => return None,
    };
    let options = format!("--{series}{size}k --package {package} --speed {speed}");
    ["6", "7", "8"]
        .contains(&speed)
        .then_some((options, most_luts))
}

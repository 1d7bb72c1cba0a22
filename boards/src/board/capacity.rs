//! Whether a board has the room for a profile, and the memory bandwidth for a mode.

use gpu_abi::{Profile, VideoMode};
use tessera_constraints::{Board, Family};

use super::Refusal;
use super::pll::MHZ;

/// The LUTs, multipliers and block RAMs of the bare core, by
/// `scripts/synth core-axi4 --profile P --family F`. A top needs a little more.
///
/// The round numbers are estimates, from the boards' tops and from the cost of a lane.
fn core_size(family: Family, profile: Profile) -> [u32; 3] {
    let [small, standard, wide] = match family {
        Family::Series7 => [[24_698, 71, 40], [29_958, 135, 68], [38_700, 217, 85]],
        Family::Ecp5 => [[45_500, 78, 80], [52_000, 148, 135], [67_000, 230, 160]],
        // A DSP block is two multipliers.
        Family::CycloneV => [[33_000, 78, 150], [39_000, 142, 235], [51_000, 224, 290]],
    };
    match profile {
        Profile::Small => small,
        Profile::Standard => standard,
        _ => wide,
    }
}

/// What reads get from the SDRAM while writes take all that they can.
const SDRAM_READ_BYTES_A_CLOCK: f64 = 1.2;

/// Half of what the port could carry, since the processor uses the same memory.
const BUS_READ_BYTES_A_CLOCK: f64 = 4.0;

/// A board must be able to show RGB565.
const PIXEL_BYTES: f64 = 2.0;

pub fn check_fit(board: &Board, profile: Profile) -> Result<(), Refusal> {
    let fpga = &board.fpga;
    let resources = [
        ("LUTs", fpga.luts),
        ("multipliers", fpga.multipliers),
        ("block RAMs", fpga.block_rams),
    ];
    let needs = core_size(fpga.part.family, profile);
    for ((resource, has), needs) in resources.into_iter().zip(needs) {
        if needs > has {
            return Err(Refusal::Fit {
                profile,
                resource,
                needs,
                has,
            });
        }
    }
    Ok(())
}

/// The display's queue evens its reads out over a line, but not over a frame.
pub fn check_feed(board: &Board, mode: VideoMode, core_hz: f64) -> Result<(), Refusal> {
    let lines_a_second = f64::from(mode.pixel_khz) * 1e3 / f64::from(mode.horizontal.total());
    let needs = lines_a_second * f64::from(mode.width()) * PIXEL_BYTES / 1e6;
    let bytes_a_clock = match board.sdram {
        Some(_) => SDRAM_READ_BYTES_A_CLOCK,
        None => BUS_READ_BYTES_A_CLOCK,
    };
    let core_mhz = core_hz / MHZ;
    let has = bytes_a_clock * core_mhz;
    if needs > has {
        return Err(Refusal::Feed {
            mode,
            needs,
            has,
            core_mhz,
        });
    }
    Ok(())
}

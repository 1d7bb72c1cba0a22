//! Where the smaller profiles save room.

use gpu_abi::Profile;

use crate::kit::take_one_in;

/// In `small`, the datapath that is being described takes only one item in so many clocks.
pub fn relax(profile: Profile, clocks: usize) {
    if is_relaxed(profile) {
        take_one_in(clocks);
    }
}

/// Whether its geometry and setup run at a fraction of the other profiles' rate.
pub fn is_relaxed(profile: Profile) -> bool {
    profile == Profile::Small
}

/// The greatest order of a queue that only lets a stage run ahead. In `small` it fits in LUT RAM.
pub fn lookahead(profile: Profile) -> usize {
    if is_relaxed(profile) { 5 } else { usize::MAX }
}

/// The elements of these arrays, which have one for each lane, that a profile does not use.
pub fn absent_lanes(profile: Profile, arrays: &[&str]) -> Vec<String> {
    let of_lane = |lane| arrays.iter().map(move |array| format!("{array}_{lane}"));
    (profile.lanes()..4).flat_map(of_lane).collect()
}

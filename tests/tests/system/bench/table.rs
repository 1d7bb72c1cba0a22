//! What the benchmark has reached, and what it must. The test of the GL libraries reads this too.

use gpu_abi::Profile::{self, Small, Standard, Wide};

/// The clocks that each frame takes. Only `wide` draws `game` here, as that is slow to simulate.
#[rustfmt::skip]
pub const REACHED: [(Profile, &[u64]); 3] = [
    //               clear       fill    texture       mesh     specks     sphere       game
    (Small,    &[   78_192, 2_507_307, 2_513_182,   866_761,   162_538,   123_655]),
    (Standard, &[   77_889, 1_252_843, 1_252_942,   287_212,    99_180,    91_739]),
    (Wide,     &[   77_889,   638_443,   697_064,   283_480,    99_178,    86_977, 1_226_944]),
];

/// The figures that no change may fall short of, each in its workload's own unit.
#[rustfmt::skip]
pub const TARGETS: [(Profile, &[f64]); 3] = [
    //                           fill    texture       mesh     specks     sphere       game
    (Small,    &[                0.95,       0.8,      40.0,      90.0, 160_000.0]),
    (Standard, &[                1.85,       1.6,      14.0,      48.0, 120_000.0]),
    (Wide,     &[                 3.5,       3.0,      12.0,      40.0, 105_000.0, 1_660_000.0]),
];

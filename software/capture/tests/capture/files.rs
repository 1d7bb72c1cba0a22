//! Files that are old, cut, damaged or something else altogether.

use std::fs;

use gpu_abi::{Command, GeometryControl, Opcode, Packed, State, TargetSize};
use tempfile::NamedTempFile;
use tessera_capture::{Capture, Error, record};

use crate::model;

/// Never record this again: every later release must open it as it is.
const VERSION_1: &[u8] = include_bytes!("version_1.capture");

const HEADER_BYTES: usize = 44;

fn open(bytes: &[u8]) -> Result<Capture, Error> {
    let file = NamedTempFile::new().unwrap();
    fs::write(&file, bytes).unwrap();
    Capture::open(&file)
}

fn refusal(bytes: &[u8]) -> String {
    open(bytes).err().expect("it was accepted").to_string()
}

/// The stored header over other records, with a length and checksums that fit them.
fn sealed(records: &[u32], change: impl FnOnce(&mut [u8])) -> Vec<u8> {
    let records: Vec<_> = records.iter().flat_map(|word| word.to_le_bytes()).collect();
    let mut file = VERSION_1[..28].to_vec();
    change(&mut file);
    file.extend(((HEADER_BYTES + records.len()) as u64).to_le_bytes());
    file.extend(crc32fast::hash(&records).to_le_bytes());
    file.extend(crc32fast::hash(&file).to_le_bytes());
    [file, records].concat()
}

/// It holds two frames of 4×2 pixels. Each covers the left half with one texel, on black.
#[test]
fn version_1_still_replays() {
    let mut capture = open(VERSION_1).unwrap();
    assert_eq!(capture.frames(), 2);
    for (number, texel) in [(1, [255, 128, 0, 255]), (2, [0, 64, 255, 255])] {
        let frame = capture.replay(number, &mut model()).unwrap();
        let row = [texel, texel, [0, 0, 0, 255], [0, 0, 0, 255]];
        assert_eq!(frame.pixels, [row; 2].as_flattened().as_flattened());
        assert_eq!((frame.width, frame.counters.triangles()), (4, 1));
    }
}

#[test]
fn every_cut_is_refused_as_one() {
    assert_eq!(refusal(&[]), "it is empty");
    for length in 1..VERSION_1.len() {
        let refusal = refusal(&VERSION_1[..length]);
        assert!(
            refusal.contains(&format!("cut short: it has {length} bytes")),
            "{refusal}"
        );
    }
}

#[test]
fn every_changed_byte_is_refused() {
    for place in 0..VERSION_1.len() {
        let mut bytes = VERSION_1.to_vec();
        bytes[place] ^= 1 << (place % 8);
        let reason = match place {
            ..12 => "not a Tessera capture",
            12..16 => "its format is version",
            _ => "it is damaged",
        };
        assert!(
            refusal(&bytes).contains(reason),
            "{place}: {}",
            refusal(&bytes)
        );
    }
}

#[test]
fn other_files_and_later_versions_are_named() {
    assert_eq!(refusal(b"v 0 0 0\n"), "it is not a Tessera capture");
    assert!(refusal(b"TESSERA-CAP\n\x02\0\0\0").contains("version 2, and this release reads"));
    assert!(refusal(&sealed(&[], |header| header[18] = 9)).contains("version 9.0 of the GPU"));
}

#[test]
fn records_that_make_no_sense_are_refused() {
    for (records, reason) in [
        (&[9, 0, 0][..], "no known kind"),
        (&[3, 0, 4, 0], "no known kind"),
        (&[2, 0x3000_0000, u32::MAX], "too long"),
        (&[2, 0x3000_0000], "too long"),
        (&[2, u32::MAX, 4, 0], "outside its own memory"),
        (&[1, 0x3000_0000, 4, 40], "a ring that no GPU can use"),
        (&[3, 0, 8, 0, 0], "before it has a ring"),
        (
            &[1, 0x3000_0000, 4, 4, 3, 0, 8, 2, 0],
            "outside its own memory",
        ),
        (&[], "holds no frame"),
    ] {
        let refusal = refusal(&sealed(records, |_| {}));
        assert!(refusal.contains(reason), "{records:x?}: {refusal}");
    }
}

#[test]
fn what_a_killed_program_wrote_after_its_last_frame_is_left_out() {
    let killed = [VERSION_1, &[2, 0, 0, 0, 7]].concat();
    assert_eq!(open(&killed).unwrap().frames(), 2);
}

#[test]
fn a_file_that_cannot_be_written_is_refused_at_the_start() {
    let folder = tempfile::tempdir().unwrap();
    assert!(record(Box::new(model()), folder.path().join("missing/a.capture")).is_err());
}

/// Its memory is every address, and starts with its ring. It ends by waiting for every fence.
fn of_commands(commands: &[Command]) -> Vec<u8> {
    of_words(commands.iter().map(|command| command.pack()))
}

fn of_words(words: impl Iterator<Item = u64>) -> Vec<u8> {
    let words = Vec::from_iter(words.flat_map(|word| [word as u32, (word >> 32) as u32]));
    let start = [1, 0, 4, 4, 3, 0, size_of_val(&*words) as u32];
    sealed(&[&start[..], &words, &[4, 0, 0]].concat(), |header| {
        header[20..24].fill(0);
        header[24..].fill(0xff);
    })
}

const STORES_COLOR: u32 = 1 << 5;

/// It clears a row of 64 pixels at this address.
fn pass_and_fence(target: u32) -> [Command; 10] {
    [
        Command::set(State::PassControl, 0, STORES_COLOR),
        Command::set(State::TargetSize, 0, 63_u32),
        Command::set(State::TargetAddress, 0, target),
        Command::set(State::RawAddress, 0, 0x1000_u32),
        Command::set(State::BinAddress, 0, 0x5000_u32),
        Command::set(State::BinHalfBytes, 0, 512_u32),
        Command::set(State::BinTableAddress, 0, 0x6000_u32),
        Command::BEGIN_PASS,
        Command::END_PASS,
        Command::fence(1, true),
    ]
}

#[test]
fn an_unassigned_opcode_faults_as_it_did_when_recorded() {
    let replay_after = |first: u64| {
        let rest = pass_and_fence(128).map(Command::pack);
        let file = of_words([first].into_iter().chain(rest));
        open(&file).unwrap().replay(1, &mut model())
    };
    assert_eq!(replay_after(Opcode::Nop.pack()).unwrap().width, 64);
    for opcode in (0..256).filter(|&code| Opcode::from_code(code).is_none()) {
        let fault = replay_after(opcode.into()).unwrap_err().to_string();
        assert!(fault.contains("an unknown command"), "{opcode}: {fault}");
    }
}

#[test]
fn a_fence_that_is_drawn_over_is_not_waited_for() {
    let replay = |target: u32| {
        let file = of_commands(&pass_and_fence(target));
        open(&file).unwrap().replay(1, &mut model())
    };
    assert_eq!(replay(128).unwrap().width, 64);
    let refusal = replay(0).unwrap_err().to_string();
    assert_eq!(refusal, "it is damaged: a pass draws over its own commands");
}

/// Listing each pass's pages would take hours.
#[test]
fn passes_that_each_span_gigabytes_are_surveyed_at_once() {
    let state = [
        Command::set(State::PassControl, 0, STORES_COLOR),
        Command::set(
            State::TargetSize,
            0,
            TargetSize {
                last_column: 0,
                last_row: 1,
            },
        ),
        Command::set(State::TargetStride, 0, 0xf000_0000_u32),
    ];
    let passes = [Command::BEGIN_PASS, Command::END_PASS].repeat(50_000);
    let file = of_commands(&[&state[..], &passes].concat());
    let refusal = open(&file).unwrap().replay(1, &mut model()).unwrap_err();
    assert!(
        matches!(
            refusal,
            Error::TooLittleMemory {
                needed: 0xf000_0000..,
                ..
            }
        ),
        "{refusal}"
    );
}

#[test]
fn a_third_texture_unit_is_not_blamed_on_the_profile() {
    let control = GeometryControl {
        texture_units: 3,
        ..GeometryControl::default()
    };
    let draw = Command::draw(Default::default(), 3);
    let file = of_commands(&[Command::set(State::GeometryControl, 0, control), draw]);
    assert!(refusal(&file).contains("more texture units than any GPU has"));
}

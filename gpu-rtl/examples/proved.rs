//! The blocks that `scripts/prove` proves. `proved FOLDER` writes each as `FOLDER/NAME.v`.

use std::error::Error;
use std::path::PathBuf;

use gpu_rtl::bus::*;
use gpu_rtl::memory::{ReadGuard, WriteGuard};
use gpu_rtl::prelude::*;

type Item = Bits<8>;
type Build = fn() -> Box<dyn Block>;

#[rustfmt::skip]
const BLOCKS: &[(&str, Build)] = &[
    ("register", || Box::new(Register::<Item>::default())),
    ("mailbox", || Box::new(Mailbox::<Item>::default())),
    ("skid", || Box::new(Skid::<Item>::default())),
    ("half-rate-skid", || Box::new(Skid::<Item>::new(true))),
    ("turnstile", || Box::new(Turnstile::<Item>::new(true))),
    ("fifo-2", || Box::new(Fifo::<Item, 1>::default())),
    ("fifo-32", || Box::new(Fifo::<Item, 5>::default())),
    ("deep-fifo", || Box::new(DeepFifo::<Item, 5>::default())),
    ("async-fifo", || Box::new(AsyncFifo::<Item>::default())),
    ("arbiter-3", || Box::new(Arbiter::<Item>::new(3))),
    ("arbiter-8", || Box::new(Arbiter::<Item>::new(8))),
    ("priority-arbiter", || Box::new(Arbiter::<Item>::with_priority(8))),

    ("axi4", || Box::new(Axi4Master::default())),
    ("axi3", || Box::new(Axi3Master::default())),
    ("avalon", || Box::new(AvalonMaster::default())),
    ("wishbone", || Box::new(WishboneMaster::classic())),
    ("wishbone-pipelined", || Box::new(WishboneMaster::pipelined())),
    ("axi4-lite", || Box::new(Axi4LiteSlave::default())),
    ("avalon-slave", || Box::new(AvalonSlave::default())),
    ("wishbone-slave", || Box::new(WishboneSlave::default())),

    ("read-guard", || Box::new(ReadGuard::default())),
    ("write-guard", || Box::new(WriteGuard::default())),
];

fn main() -> Result<(), Box<dyn Error>> {
    let folder = PathBuf::from(std::env::args_os().nth(1).ok_or("usage: proved FOLDER")?);
    std::fs::create_dir_all(&folder)?;
    for (name, build) in BLOCKS {
        let verilog = gpu_rtl::verilog::emit(&mut *build(), "top")?;
        std::fs::write(folder.join(format!("{name}.v")), verilog)?;
    }
    Ok(())
}

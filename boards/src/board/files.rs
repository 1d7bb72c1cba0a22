//! The templates of a board's folder, beside its Verilog.

use tessera_constraints::{Board, Core, Family};

use crate::text::template;

/// The README, the constraints and the scripts: each file's name, and its template.
pub fn templates(board: &Board) -> Vec<(&'static str, &'static str)> {
    match board.fpga.part.family {
        Family::Ecp5 => {
            let mut files = vec![
                ("README.md", template!("ecp5/readme.md")),
                ("tessera.lpf", template!("pins/lpf")),
                ("build.sh", template!("ecp5/build.sh")),
            ];
            // It knows only the 85F, but no smaller ECP5 has the multipliers for the 3D core.
            if board.core == Core::Gpu {
                let floorplan = include_str!("../../templates/ecp5/floorplan.py");
                files.push(("floorplan.py", floorplan));
            }
            files
        }
        Family::Series7 => {
            let mut files = vec![
                ("README.md", template!("vivado/readme.md")),
                ("tessera.xdc", template!("pins/xdc")),
            ];
            // A Zynq's script comes with its processor.
            if board.zynq.is_none() {
                files.push(("build.tcl", template!("vivado/plain.tcl")));
            }
            files
        }
        Family::CycloneV => vec![
            ("README.md", template!("quartus/readme.md")),
            ("tessera.qsf", template!("pins/qsf")),
            ("tessera.sdc", template!("pins/sdc")),
            ("build.tcl", template!("quartus/build.tcl")),
        ],
    }
}

//! Measures a line or a point.

use std::array::from_fn;

use gpu_abi::SUBPIXEL_BITS;

use super::{ExpandSettings, ExpandSettingsWires, Pin, PinWires};
use crate::geometry::items::Figure;
use crate::prelude::*;

const HALF_PIXEL: u32 = 1 << (SUBPIXEL_BITS - 1);

payload! {
    /// A line or a point, ready to be drawn round.
    pub struct Outline {
        /// The x and y of a line's end and of its start; or a point's centre, twice.
        ends: [[Int<17>; 2]; 2],
        /// For each of those numbers.
        nudges: [[Bit; 2]; 2],
        /// The width or the size, rounded if it is aliased.
        breadth: Bits<14>,
        line: Bit,
        /// It is a multisampled line.
        rectangle: Bit,
        /// It is a multisampled point, and no sprite.
        disc: Bit,
        sprite: Bit,
        /// A line runs further in y than in x.
        steep: Bit,
        /// A line's x and y grow together.
        falling: Bit,
        /// How far a line runs along each axis.
        major: Bits<17>,
        minor: Bits<17>,
    }
}

pub fn outline() -> Datapath<Pin, Outline, ExpandSettings> {
    Datapath::with_settings("outline", |pin: PinWires, settings: ExpandSettingsWires| {
        // This saves its delay lines. Binning hides the wait, but for 3 clocks of a smooth line.
        take_one_in(4);
        let pin = pin.reg("pin");
        let (point, control) = ([pin.x, pin.y], settings.control);
        let line = pin.figure.is(Figure::Line);
        let sprite = !line & control.sprites;
        let smooth = control.multisample & !sprite;
        let aliased = !control.multisample & !sprite;
        let exact = line.select(settings.line_width, pin.size);
        let rounded = (exact + HALF_PIXEL) >> SUBPIXEL_BITS << SUBPIXEL_BITS;
        keep_only(pin.corner.is(pin.figure));

        let run = point.map(|start| start.previous("end") - start).reg("run");
        let [across, down] = run.map(|along| along.abs().bits(0..17)).reg("length");
        let steep = down.gt(across);

        // A line draws its first pixel and not its last, whichever way it runs.
        let backwards = [!steep & run[0].is_negative(), steep & run[1].is_negative()];
        let between_rows = [wire(0), down.is(0) & settings.top_first()];
        let point = point.map(|along| along.alongside(steep));
        let [across_pixel, down_pixel] = point.map(|along| along.bits(0..SUBPIXEL_BITS));
        // Between two rows, an end is beside the tip of a diamond and not in it. A wide line
        // repeats the thin one that runs half a pixel inside its edge.
        let is_odd = (settings.line_width + HALF_PIXEL).bit(SUBPIXEL_BITS);
        let in_row = !down_pixel.is(is_odd.select(0, HALF_PIXEL));
        let on_centre = [
            across_pixel.is(HALF_PIXEL) & in_row,
            down_pixel.is(HALF_PIXEL),
        ];
        let of_point = [wire(1), !settings.top_first()];
        let nudges = [on_centre.previous("end_on_centre"), on_centre].map(|on_centre| {
            from_fn(|axis| {
                let of_line = backwards[axis] & on_centre[axis] | between_rows[axis];
                aliased & line.select(of_line, of_point[axis])
            })
        });
        OutlineWires {
            ends: [point.reg_where("end", pin.corner.is(0)), point],
            nudges,
            breadth: aliased.select(rounded, exact),
            line,
            rectangle: smooth & line,
            disc: smooth & !line,
            sprite,
            steep,
            falling: run[0].is_negative().is(run[1].is_negative()),
            major: steep.select(down, across),
            minor: steep.select(across, down),
        }
    })
}

//! The statements of an OBJ file.

use std::collections::HashMap;

use anyhow::{Context, Result, bail, ensure};
use glam::{DVec3, Vec3};

use super::{
    text::Statement,
    words::{narrow, numbers, quote},
};
use crate::model::{CONCAVE_CORNERS, Corner, Kind, Polygons, Smoothing, is_fan};

/// The most corners of a face.
const FACE_CORNERS: usize = 65_536;

/// Names as they were written, each once, with the line that first gave it.
#[derive(Default)]
pub struct Names {
    pub all: Vec<(String, usize)>,
    indices: HashMap<String, u32>,
}

impl Names {
    fn add(&mut self, Statement { rest, line, .. }: Statement) -> u32 {
        *(self.indices.entry(rest.trim().into())).or_insert_with_key(|name| {
            self.all.push((name.clone(), line));
            self.all.len() as u32 - 1
        })
    }
}

/// What a file has said so far.
#[derive(Default)]
pub struct Geometry {
    pub polygons: Polygons,
    pub libraries: Names,
    /// Material 0 is none, and material n is name n − 1.
    pub materials: Names,
    /// The line of the first face, line or point.
    pub first_element: Option<usize>,
    material: u32,
    smoothing: Smoothing,
    positions: List,
    tex_coords: List,
    normals: List,
    corners: Vec<Corner>,
    /// The faces that must be convex, with their lines. Their vertices may be yet to come.
    large_faces: Vec<(usize, Vec<Corner>)>,
}

impl Geometry {
    pub fn statement(&mut self, statement: Statement) -> Result<()> {
        let arguments = statement.arguments;
        match statement.keyword {
            "v" => self.position(arguments)?,
            "vt" => {
                let (coordinates, count) = numbers(arguments)?;
                ensure!(count > 0, "a texture coordinate needs a number");
                self.polygons.tex_coords.push(coordinates.map(narrow));
            }
            "vn" => {
                let (normal, count) = numbers(arguments)?;
                ensure!(count == 3, "three numbers are needed, not {count}");
                let unit = DVec3::from(normal).normalize_or_zero();
                self.polygons.normals.push(unit.as_vec3());
            }
            "f" => self.element(&statement, Kind::Face(self.smoothing))?,
            "l" => self.element(&statement, Kind::Line)?,
            "p" => self.element(&statement, Kind::Points)?,
            "s" => self.smoothing = smoothing(arguments.trim()),
            "usemtl" => self.material = self.materials.add(statement) + 1,
            "mtllib" => _ = self.libraries.add(statement),
            _ => {}
        }
        Ok(())
    }

    /// A fourth number alone is a weight, which only curves use. Three more are a colour.
    fn position(&mut self, arguments: &str) -> Result<()> {
        let ([x, y, z, color @ ..], count) = numbers::<6>(arguments)?;
        ensure!(count >= 3, "three numbers are needed, not {count}");
        let Polygons {
            positions, colors, ..
        } = &mut self.polygons;
        if count == 6 {
            colors.resize(positions.len(), None);
            colors.push(Some(Vec3::from(color.map(narrow))));
        }
        positions.push(DVec3::new(x, y, z));
        Ok(())
    }

    fn element(&mut self, statement: &Statement, kind: Kind) -> Result<()> {
        self.corners.clear();
        for word in statement.arguments.split_whitespace() {
            let corner = self.corner(statement.line, word)?;
            self.corners.push(corner);
        }
        match (kind, self.corners.len()) {
            (Kind::Face(_), count @ ..3) => bail!("a face needs 3 or more vertices, not {count}"),
            (Kind::Face(_), count) if count > FACE_CORNERS => {
                bail!("a face may have {FACE_CORNERS} vertices, not {count}")
            }
            (Kind::Line, count @ ..2) => bail!("a line needs 2 or more vertices, not {count}"),
            (_, 0) => bail!("a point needs a vertex"),
            _ => self.polygons.push(kind, self.material, &self.corners),
        }
        if matches!(kind, Kind::Face(_)) && self.corners.len() > CONCAVE_CORNERS {
            (self.large_faces).push((statement.line, self.corners.clone()));
        }
        self.first_element.get_or_insert(statement.line);
        Ok(())
    }

    /// Reads `v`, `v/t`, `v//n` or `v/t/n`.
    fn corner(&mut self, line: usize, word: &str) -> Result<Corner> {
        let lists = &self.polygons;
        let mut parts = word.splitn(3, '/');
        let position = parts.next().unwrap_or_default();
        let mut optional = |list: &mut List, so_far| {
            let given = parts.next().filter(|part| !part.is_empty());
            (given.map(|part| list.resolve(part, so_far, line))).transpose()
        };
        Ok(Corner {
            position: (self.positions).resolve(position, lists.positions.len(), line)?,
            tex_coord: optional(&mut self.tex_coords, lists.tex_coords.len())?,
            normal: optional(&mut self.normals, lists.normals.len())?,
        })
    }

    /// Judges the indices and the largest faces once the file has ended, and may return a warning.
    pub fn check(&mut self) -> Result<Option<String>> {
        let lists = &mut self.polygons;
        self.positions.check("vertex", lists.positions.len())?;
        self.normals.check("normal", lists.normals.len())?;
        for (line, corners) in self.large_faces.drain(..) {
            let outline = corners
                .iter()
                .map(|at| lists.positions[at.position as usize]);
            ensure!(
                is_fan(&Vec::from_iter(outline)),
                "line {line}: a face that is not convex may have {CONCAVE_CORNERS} vertices, not {}",
                corners.len()
            );
        }
        let count = lists.tex_coords.len();
        match self.tex_coords.check("texture coordinate", count) {
            // Programs that drop the coordinates often leave their indices behind.
            Err(error) if count == 0 => {
                lists.forget_tex_coords();
                Ok(Some(format!("{error}, so it is drawn without textures")))
            }
            checked => checked.map(|()| None),
        }
    }
}

/// `on`, and any other word, is a group of its own.
fn smoothing(group: &str) -> Smoothing {
    match group.parse() {
        Ok(0) => Smoothing::Flat,
        Ok(number) => Smoothing::Group(number),
        Err(_) if group.eq_ignore_ascii_case("off") => Smoothing::Flat,
        Err(_) => Smoothing::Group(0),
    }
}

/// Checks the indices into one list. A face may come before the entries that it names, so the
/// greatest index is judged at the end.
#[derive(Default)]
struct List {
    greatest: u32,
    its_line: usize,
}

impl List {
    fn resolve(&mut self, word: &str, so_far: usize, line: usize) -> Result<u32> {
        let Ok(index) = word.parse::<i32>() else {
            bail!("{} is not an index", quote(word));
        };
        let distance = index.unsigned_abs();
        ensure!(index != 0, "indices start at 1, not 0");
        if index < 0 {
            let found = (so_far as u32).checked_sub(distance);
            return found.with_context(|| format!("index {index} reaches before the first entry"));
        }
        if distance > self.greatest {
            (self.greatest, self.its_line) = (distance, line);
        }
        Ok(distance - 1)
    }

    fn check(&self, what: &str, count: usize) -> Result<()> {
        let Self { greatest, its_line } = *self;
        ensure!(
            greatest as usize <= count,
            "line {its_line}: there is no {what} {greatest}: the file has {count}"
        );
        Ok(())
    }
}

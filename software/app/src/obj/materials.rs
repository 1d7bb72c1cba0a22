//! Gathers the materials that a model uses, and their textures.

use std::{
    collections::{BTreeSet, HashMap},
    io::Cursor,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};
use gpu_abi::MAX_TEXTURE_SIZE;
use image::{DynamicImage, ImageError, ImageFormat, ImageReader, Limits};

use super::{
    Files, Notes,
    geometry::Names,
    mtl::{self, Definition},
    text::{self, loosely, readings, shortest_reading},
    words::quote,
};
use crate::model::{Map, Material, Mipmaps};

/// A model's textures shrink until together they have no more texels than this.
const TEXELS: usize = 8 * (MAX_TEXTURE_SIZE * MAX_TEXTURE_SIZE) as usize;

/// The materials of a model's MTL files.
pub struct Library<'a> {
    files: &'a dyn Files,
    model: &'a Path,
    /// Each with the index of its file.
    definitions: Vec<(Definition, usize)>,
    sources: Vec<PathBuf>,
    /// A missing file explains a missing material.
    is_whole: bool,
}

impl<'a> Library<'a> {
    /// Reads the files that a model's `mtllib` statements name.
    pub fn read(
        files: &'a dyn Files,
        model: &'a Path,
        statements: &Names,
        notes: &mut Notes,
    ) -> Result<Self> {
        let mut library = Self {
            files,
            model,
            definitions: Vec::new(),
            sources: Vec::new(),
            is_whole: true,
        };
        for (rest, line) in &statements.all {
            for found in library.named_by(rest) {
                let opened = found.and_then(|path| match files.open(&path) {
                    Ok(input) => Ok((input, path)),
                    Err(error) => Err(format!("cannot read {}: {error}", path.display())),
                });
                match opened {
                    Ok((_, path)) if library.sources.contains(&path) => {}
                    Ok((mut input, path)) => {
                        let mut found = Vec::new();
                        text::read(&mut input, |each| mtl::statement(&mut found, each))
                            .with_context(|| path.display().to_string())?;
                        let source = library.sources.len();
                        (library.definitions).extend(found.into_iter().map(|one| (one, source)));
                        notes.inputs.push(path.clone());
                        library.sources.push(path);
                    }
                    Err(why) => {
                        notes.warn(model, *line, &why);
                        library.is_whole = false;
                    }
                }
            }
        }
        Ok(library)
    }

    /// The format parts several names by spaces, and programs write one name with spaces in it.
    fn named_by(&self, rest: &str) -> Vec<Result<PathBuf, String>> {
        let find = |name: &str| self.files.find(name, self.model);
        let is_library = |word: &&str| word.to_lowercase().ends_with(".mtl");
        let words = shortest_reading(rest).split_whitespace();
        let several = words.filter(is_library).count() > 1;
        if !several && let Some(path) = readings(rest).find_map(find) {
            return vec![Ok(path)];
        }
        let whole = shortest_reading(rest);
        let mut names: Vec<_> = whole.split_whitespace().collect();
        if !names.iter().all(|name| name.contains('.')) {
            names = vec![whole];
        }
        let missing = |name| format!("cannot find the material file {}", quote(name));
        let each = |name| find(name).ok_or_else(|| missing(name));
        names.into_iter().map(each).collect()
    }

    /// The plain material and then one for each `usemtl` name, and the textures that they use.
    pub fn resolve(&self, names: &Names, notes: &mut Notes) -> (Vec<Material>, Vec<Mipmaps>) {
        let used = self.look_up(names, notes);
        // Any number of names may mean one definition, whose texture is looked for only once.
        let definitions: BTreeSet<usize> = used.iter().flatten().copied().collect();
        let images: HashMap<_, _> = (definitions.iter())
            .filter_map(|&at| Some((at, self.image(at)?)))
            .collect();
        let distinct = BTreeSet::from_iter(images.values()).len().max(1);
        let greatest_side = MAX_TEXTURE_SIZE.min(1 << (TEXELS / distinct).isqrt().max(1).ilog2());

        let (mut textures, mut loaded) = (Vec::new(), HashMap::new());
        let mut material = |at: usize| {
            let (definition, source) = &self.definitions[at];
            let map = definition.image.as_ref().and_then(|image| {
                let mut warn = |why: String| notes.warn(&self.sources[*source], image.line, &why);
                let name = quote(shortest_reading(&image.name));
                let Some(path) = images.get(&at) else {
                    warn(format!("cannot find the texture {name}"));
                    return None;
                };
                let texture = loaded.entry(path.clone()).or_insert_with_key(|path| {
                    let decoded = decode(self.files, path).inspect_err(|error| {
                        warn(format!("cannot read the texture {name}: {error}"));
                    });
                    textures.push(Mipmaps::new(decoded.ok()?, greatest_side));
                    Some(textures.len() - 1)
                });
                Some(Map {
                    texture: (*texture)?,
                    placement: image.placement,
                })
            });
            Material {
                map,
                ..definition.material(map.is_some())
            }
        };
        let mut made = HashMap::new();
        let mut once = |at| *made.entry(at).or_insert_with(|| material(at));
        let all = [None].into_iter().chain(used);
        let materials = all.map(|at| at.map(&mut once).unwrap_or_default());
        let materials = materials.collect();
        notes.inputs.extend(loaded.into_keys());
        (materials, textures)
    }

    /// The definition of each name. The first of two with one name wins, a whole name wins over
    /// one that ends at a `#`, and an exact one over a loose one.
    fn look_up(&self, names: &Names, notes: &mut Notes) -> Vec<Option<usize>> {
        let (mut exact, mut loose) = (HashMap::new(), HashMap::new());
        for tried in [1, usize::MAX] {
            for (at, (definition, _)) in self.definitions.iter().enumerate() {
                for name in readings(&definition.name).take(tried) {
                    exact.entry(name).or_insert(at);
                    loose.entry(loosely(name)).or_insert(at);
                }
            }
        }
        let each = |(rest, line): &(String, usize)| {
            let found = readings(rest)
                .find_map(|name| exact.get(name).or(loose.get(&loosely(name))).copied());
            let name = shortest_reading(rest);
            // Blender writes these for faces that have no material.
            if found.is_none() && self.is_whole && !matches!(name, "" | "(null)" | "None") {
                let why = format!("no material file defines {}", quote(name));
                notes.warn(self.model, *line, &why);
            }
            found
        };
        names.all.iter().map(each).collect()
    }

    /// The file of a definition's texture, beside its own file or else beside the model.
    fn image(&self, at: usize) -> Option<PathBuf> {
        let (definition, source) = &self.definitions[at];
        let name = &definition.image.as_ref()?.name;
        let beside = |file| readings(name).find_map(|name| self.files.find(name, file));
        beside(&self.sources[*source]).or_else(|| beside(self.model))
    }
}

/// What a file of this length may take once it is decoded. A header can claim any size, and the
/// decoder would set that much aside before it missed the pixels.
fn room_for(file_bytes: usize) -> u64 {
    /// Twice what PNG's compression can reach.
    const GREATEST_RATIO: u64 = 2048;
    (file_bytes as u64 * GREATEST_RATIO).clamp(64 << 20, 512 << 20)
}

/// Goes by the contents, and by the name for TGA, which has no signature.
fn decode(files: &dyn Files, path: &Path) -> Result<DynamicImage> {
    let mut bytes = Vec::new();
    files.open(path)?.read_to_end(&mut bytes)?;
    let (length, mut limits) = (bytes.len(), Limits::default());
    let room = room_for(length);
    limits.max_alloc = Some(room);
    let mut reader = ImageReader::new(Cursor::new(bytes));
    reader.limits(limits);
    if let Ok(format) = ImageFormat::from_path(path) {
        reader.set_format(format);
    }
    match reader.with_guessed_format()?.decode() {
        Ok(image) if image.width().min(image.height()) == 0 => anyhow::bail!("it is empty"),
        Err(ImageError::Unsupported(_)) => anyhow::bail!("save it as PNG, JPEG, BMP, TGA or PPM"),
        Err(ImageError::Limits(_)) => anyhow::bail!(
            "it would take over {} MiB, the most for a file of {length} bytes",
            room >> 20
        ),
        decoded => Ok(decoded?),
    }
}

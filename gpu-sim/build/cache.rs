//! Keeps compiled libraries in `target/verilated`, for every cargo profile and set of features.

use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{cmp::Reverse, io, time::SystemTime};

use crate::library::Library;

/// Enough to go back and forth between a few versions of the hardware, in every profile and
/// on every board.
const KEPT_LIBRARIES: usize = 24;

/// The cache, which one build script at a time may hold.
pub struct Cache {
    folder: PathBuf,
    _lock: File,
}

impl Cache {
    /// Waits for the cache of the target folder that `out` lies in.
    pub fn lock(out: &Path) -> io::Result<Self> {
        // Cargo's layout is TARGET/PROFILE/build/…/out.
        let build = out.ancestors().find(|folder| folder.ends_with("build"));
        let target = build.and_then(|build| build.ancestors().nth(2));
        let folder = target.unwrap_or(out).join("verilated");
        fs::create_dir_all(&folder)?;
        let lock = File::create(folder.join("lock"))?;
        lock.lock()?;
        Ok(Self {
            folder,
            _lock: lock,
        })
    }

    /// Copies a library into `out`, building it first if it is new.
    pub fn fetch(&self, library: &Library, out: &Path) -> io::Result<()> {
        let mut hasher = DefaultHasher::new();
        library.hash(&mut hasher);
        let hash = hasher.finish();
        let kept = self.folder.join(format!("{}-{hash:016x}.a", library.name));
        if !kept.exists() {
            // A build that failed or was interrupted has left its files here.
            let scratch = self.folder.join(format!("{}-scratch", library.name));
            if scratch.exists() {
                fs::remove_dir_all(&scratch)?;
            }
            fs::create_dir(&scratch)?;
            fs::rename(library.build(&scratch)?, &kept)?;
            fs::remove_dir_all(&scratch)?;
        }
        File::open(&kept)?.set_modified(SystemTime::now())?;
        fs::copy(&kept, out.join(library.file_name()))?;
        Ok(())
    }

    pub fn drop_least_recently_used(&self) -> io::Result<()> {
        let mut libraries = Vec::new();
        for entry in fs::read_dir(&self.folder)? {
            let path = entry?.path();
            if path.extension().is_some_and(|extension| extension == "a") {
                libraries.push((Reverse(path.metadata()?.modified()?), path));
            }
        }
        libraries.sort();
        let mut stale = libraries.into_iter().skip(KEPT_LIBRARIES);
        stale.try_for_each(|(_, path)| fs::remove_file(path))
    }
}

//! Compiled files, kept for all of a user's projects.
//!
//! An entry is named by its key: a digest of everything that went into Rocq. It is one file, put in
//! place by a rename, and starts with a digest of the key and of the rest. So an entry that is cut
//! short, damaged or renamed is a miss, and any process may remove any entry at any time. Failures
//! are never kept. The cache only saves time, so an error in reaching it is a miss too.

use super::error::{Result, number_variable};
use crate::owned::{self, digest};
use std::env;
use std::fs::{self, DirBuilder, File, TryLockError};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

/// The variable that names the folder. If it is empty, each project has its own.
const FOLDER: &str = "STELLIS_ROCQ_CACHE";

/// The variable that bounds the size, in MiB.
const SIZE: &str = "STELLIS_ROCQ_CACHE_SIZE";
const DEFAULT_SIZE: u64 = 512;

/// The length of a key or another digest.
const DIGEST: usize = 64;

/// What Rocq made of one file.
pub(super) struct Entry {
    /// What it printed.
    pub output: String,
    /// The `.vo`.
    pub product: Vec<u8>,
}

pub(super) struct Cache {
    folder: PathBuf,
    bytes: u64,
}

/// The right to compile the file of one key, so that other processes wait and do not repeat it.
pub(super) struct Claim {
    path: PathBuf,
    _lock: File,
}

impl Drop for Claim {
    fn drop(&mut self) {
        fs::remove_file(&self.path).ok();
    }
}

impl Cache {
    /// The folder that the user has named, else the user's own, else `fallback`.
    pub fn open(fallback: PathBuf) -> Result<Cache> {
        let shared = match env::var_os(FOLDER) {
            Some(folder) if folder.is_empty() => None,
            Some(folder) => Some(PathBuf::from(folder)),
            None => user_folder().filter(|folder| is_private(folder)),
        };
        let usable = |folder: &PathBuf| {
            fs::create_dir_all(folder).is_ok() && tempfile::tempfile_in(folder).is_ok()
        };
        Ok(Cache {
            folder: shared.filter(usable).unwrap_or(fallback),
            bytes: number_variable(SIZE, "MiB", DEFAULT_SIZE)?.saturating_mul(1 << 20),
        })
    }

    fn path(&self, key: &str, extension: &str) -> PathBuf {
        self.folder.join(key).with_extension(extension)
    }

    pub fn get(&self, key: &str) -> Option<Entry> {
        let path = self.path(key, "compiled");
        let bytes = fs::read(&path).ok()?;
        let (sum, body) = bytes.split_at_checked(DIGEST)?;
        if digest([key.as_bytes(), body]).as_bytes() != sum {
            return None;
        }
        let (length, rest) = body.split_first_chunk()?;
        let (output, product) = rest.split_at_checked(u64::from_le_bytes(*length) as usize)?;
        if let Ok(file) = File::options().write(true).open(path) {
            file.set_modified(SystemTime::now()).ok();
        }
        Some(Entry {
            output: String::from_utf8_lossy(output).into_owned(),
            product: product.to_vec(),
        })
    }

    pub fn put(&self, key: &str, entry: &Entry) {
        let length = (entry.output.len() as u64).to_le_bytes();
        let body = [&length, entry.output.as_bytes(), &entry.product].concat();
        let bytes = [digest([key.as_bytes(), &body]).as_bytes(), &body].concat();
        owned::replace(&self.path(key, "compiled"), &bytes).ok();
    }

    /// Waits until nobody else compiles `key`, but no longer than `patience`.
    pub fn claim(&self, key: &str, patience: Duration) -> Option<Claim> {
        let path = self.path(key, "claim");
        fs::create_dir_all(&self.folder).ok()?;
        let lock = File::create(&path).ok()?;
        let start = Instant::now();
        loop {
            match lock.try_lock() {
                Ok(()) => return Some(Claim { path, _lock: lock }),
                Err(TryLockError::WouldBlock) if start.elapsed() < patience => {
                    std::thread::sleep(Duration::from_millis(20));
                }
                Err(_) => return None,
            }
        }
    }

    /// Removes the entries that were used longest ago, until the rest fit the bound. The folder may
    /// hold other files, which it leaves.
    pub fn trim(&self) {
        let is_entry = |name: &str| {
            name.split_once('.').is_some_and(|(key, extension)| {
                key.len() == DIGEST
                    && key.bytes().all(|byte| byte.is_ascii_hexdigit())
                    && matches!(extension, "compiled" | "claim")
            })
        };
        let mut entries: Vec<_> = (fs::read_dir(&self.folder).into_iter().flatten().flatten())
            .filter(|entry| entry.file_name().to_str().is_some_and(is_entry))
            .filter_map(|entry| {
                let metadata = entry.metadata().ok()?;
                Some((metadata.modified().ok()?, metadata.len(), entry.path()))
            })
            .collect();
        entries.sort();
        let mut total = 0;
        for (_, size, path) in entries.iter().rev() {
            total += size;
            if total > self.bytes {
                fs::remove_file(path).ok();
            }
        }
    }
}

/// `stellis/rocq` in the place where this system keeps a user's caches.
fn user_folder() -> Option<PathBuf> {
    let variable = |name| (env::var_os(name).map(PathBuf::from)).filter(|path| path.is_absolute());
    let base = variable("XDG_CACHE_HOME").or_else(|| match env::consts::OS {
        "windows" => variable("LOCALAPPDATA"),
        "macos" => Some(variable("HOME")?.join("Library/Caches")),
        _ => Some(variable("HOME")?.join(".cache")),
    })?;
    Some(base.join("stellis").join("rocq"))
}

/// Creates `folder` for this user alone. False if it is there and others may write to it, since
/// whoever can write an entry can forge a verdict.
#[cfg(unix)]
fn is_private(folder: &Path) -> bool {
    use std::os::unix::fs::{DirBuilderExt, MetadataExt};
    let check = || -> std::io::Result<bool> {
        DirBuilder::new()
            .recursive(true)
            .mode(0o700)
            .create(folder)?;
        let (found, mine) = (
            folder.metadata()?,
            tempfile::tempfile_in(folder)?.metadata()?,
        );
        Ok(found.uid() == mine.uid() && found.mode() & 0o022 == 0)
    };
    check().unwrap_or(false)
}

#[cfg(not(unix))]
fn is_private(folder: &Path) -> bool {
    DirBuilder::new().recursive(true).create(folder).is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;
    use tempfile::TempDir;

    fn cache(bytes: u64) -> (TempDir, Cache, [String; 3]) {
        let home = TempDir::new().unwrap();
        let folder = home.path().to_owned();
        let cache = Cache { folder, bytes };
        let keys = ["a", "b", "c"].map(|name| digest([name.as_bytes()]));
        for (age, key) in [30, 20, 10].into_iter().zip(&keys) {
            let (output, product) = ("said".to_owned(), vec![age; 1000]);
            cache.put(key, &Entry { output, product });
            let file = File::options()
                .write(true)
                .open(cache.path(key, "compiled"));
            let time = SystemTime::now() - Duration::from_secs(age.into());
            file.unwrap().set_modified(time).unwrap();
        }
        (home, cache, keys)
    }

    #[test]
    fn a_damaged_or_renamed_entry_is_a_miss() {
        let (_home, cache, [a, b, _]) = cache(u64::MAX);
        assert_eq!(cache.get(&a).unwrap().output, "said");
        let good = fs::read(cache.path(&a, "compiled")).unwrap();
        fs::write(cache.path(&b, "compiled"), &good).unwrap();
        assert!(cache.get(&b).is_none());
        for at in [0, 70, 73, good.len() - 1] {
            let mut flipped = good.clone();
            flipped[at] ^= 1;
            for bad in [&flipped[..], &good[..at]] {
                fs::write(cache.path(&a, "compiled"), bad).unwrap();
                assert!(cache.get(&a).is_none());
            }
        }
    }

    #[test]
    fn trimming_keeps_what_was_used_last_and_what_is_not_ours() {
        let (home, cache, keys) = cache(2500);
        fs::write(home.path().join("notes.compiled"), [0; 5000]).unwrap();
        cache.get(&keys[0]).unwrap();
        cache.trim();
        assert_eq!(
            keys.map(|key| cache.get(&key).is_some()),
            [true, false, true]
        );
        assert!(home.path().join("notes.compiled").exists());
    }
}

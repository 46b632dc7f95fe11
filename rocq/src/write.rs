//! Writing generated files so that no reader sees half of one, and no build sees a needless change.

use crate::text::GENERATED;
use std::fs;
use std::io::{self, Read};
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

/// Whether the file at `path` starts with [`GENERATED`].
pub fn is_generated(path: &Path) -> bool {
    let marker = GENERATED.trim_end().as_bytes();
    let mut start: Vec<u8> = vec![0; marker.len()];
    fs::File::open(path).is_ok_and(|mut file| file.read_exact(&mut start).is_ok())
        && start == marker
}

/// Makes `text` the content of `path` in one step, unless it is already. Creates the folder.
pub fn write_if_changed(path: &Path, text: &str) -> io::Result<()> {
    static WRITES: AtomicU64 = AtomicU64::new(0);
    if fs::read(path).is_ok_and(|old| old == text.as_bytes()) {
        return Ok(());
    }
    if let Some(folder) = path.parent() {
        fs::create_dir_all(folder)?;
    }
    let serial: u64 = WRITES.fetch_add(1, Ordering::Relaxed);
    let draft = path.with_file_name(format!(".{}-{serial}.tmp", std::process::id()));
    fs::write(&draft, text)
        .and_then(|()| fs::rename(&draft, path))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
}

/// The same for a `text` that starts with [`GENERATED`]. It refuses to replace any other file.
pub fn write_generated(path: &Path, text: &str) -> io::Result<()> {
    if path.exists() && !is_generated(path) {
        let reason = "a file that Stellis did not generate is in the way";
        return Err(io::Error::new(io::ErrorKind::AlreadyExists, reason));
    }
    write_if_changed(path, text)
}

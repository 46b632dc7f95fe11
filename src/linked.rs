//! The libraries that are linked into the program, and what is cached for each set of them.

use crate::{Error, Library, Result, Signature};
use once_cell::sync::Lazy;
use rustc_hash::FxHashMap;
use std::sync::{Arc, PoisonError, RwLock};
use stellis_runtime::{Engine, registry};

/// Every library that is linked into the program, by name.
///
/// A crate that is never named is not linked, and so neither are its libraries. `use its_name as _;`
/// mends that.
pub fn libraries() -> &'static [Library] {
    registry::all()
}

/// The linked library called `name`. It is an error if there is none, or more than one.
pub fn library(name: &str) -> Result<Library> {
    registry::find(name).map_err(Error::library)
}

/// A value for each set of libraries that has been asked for.
type Cache<T> = Lazy<RwLock<FxHashMap<Vec<Library>, T>>>;

fn cached<T: Clone>(
    cache: &Cache<T>,
    key: &[Library],
    make: impl FnOnce() -> Result<T>,
) -> Result<T> {
    if let Some(value) = (cache.read().unwrap_or_else(PoisonError::into_inner)).get(key) {
        return Ok(value.clone());
    }
    let value = make()?;
    let mut entries = cache.write().unwrap_or_else(PoisonError::into_inner);
    Ok(entries.entry(key.to_vec()).or_insert(value).clone())
}

/// The engine with the strategies of `libraries`.
pub(crate) fn engine(libraries: &[Library]) -> Result<Arc<Engine>> {
    static ENGINES: Cache<Arc<Engine>> = Lazy::new(RwLock::default);
    cached(&ENGINES, libraries, || {
        Engine::new(libraries).map(Arc::new).map_err(Error::library)
    })
}

/// The signature of `libraries`, with no declarations of its own.
pub(crate) fn signature(libraries: &[Library]) -> Result<Signature> {
    static SIGNATURES: Cache<Signature> = Lazy::new(RwLock::default);
    cached(&SIGNATURES, libraries, || {
        Signature::new(libraries.iter().copied())
    })
}

//! The libraries that are linked into the program, and what is cached for each set of them.

use crate::{Error, Library, Result, Signature};
use once_cell::sync::{Lazy, OnceCell};
use rustc_hash::FxHashMap;
use std::convert::Infallible;
use std::ops::Deref;
use std::sync::{Arc, PoisonError, RwLock};
use stellis_runtime::{Engine, registry};
use stellis_syntax as syntax;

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

fn cached<T: Clone, E>(
    cache: &Cache<T>,
    key: &[Library],
    make: impl FnOnce() -> Result<T, E>,
) -> Result<T, E> {
    if let Some(value) = (cache.read().unwrap_or_else(PoisonError::into_inner)).get(key) {
        return Ok(value.clone());
    }
    let value = make()?;
    let mut entries = cache.write().unwrap_or_else(PoisonError::into_inner);
    Ok(entries.entry(key.to_vec()).or_insert(value).clone())
}

/// The engine for `linked`, which are closed under `use`, and for the local libraries of `signature`.
///
/// Only an engine without local libraries is kept for good. The others go with their signatures.
pub(crate) fn engine(linked: &[Library], signature: &syntax::Signature) -> Arc<Engine> {
    static ENGINES: Cache<Arc<Engine>> = Lazy::new(RwLock::default);
    let make = || Arc::new(Engine::with_locals(linked, signature.locals()));
    if !signature.locals().is_empty() {
        return make();
    }
    let Ok(engine) = cached::<_, Infallible>(&ENGINES, linked, || Ok(make()));
    engine
}

/// The linked libraries of a signature, with what is worked out once for all its strategies.
#[derive(Default)]
pub(crate) struct Libraries {
    /// Closed under `use`, in the order of [`registry::closure`].
    linked: Vec<Library>,
    engine: OnceCell<Arc<Engine>>,
    warnings: Vec<Error>,
}

impl Deref for Libraries {
    type Target = [Library];
    fn deref(&self) -> &[Library] {
        &self.linked
    }
}

impl Libraries {
    /// The engine for these and for the local libraries of their `signature`.
    pub fn engine(&self, signature: &syntax::Signature) -> &Arc<Engine> {
        self.engine.get_or_init(|| engine(self, signature))
    }
}

impl Signature {
    /// `inner`, whose linked libraries are `linked`.
    pub(crate) fn of(
        inner: Arc<syntax::Signature>,
        linked: Vec<Library>,
        warnings: Vec<Error>,
    ) -> Signature {
        let libraries = Arc::new(Libraries {
            linked,
            engine: OnceCell::new(),
            warnings,
        });
        Signature { inner, libraries }
    }

    /// What the lints say of the strategies that were read into it from a goal file, or by
    /// [`Signature::parse_declarations`].
    pub fn warnings(&self) -> &[Error] {
        &self.libraries.warnings
    }
}

/// The signature of `libraries`, with no declarations of its own.
pub(crate) fn signature(libraries: &[Library]) -> Result<Signature> {
    static SIGNATURES: Cache<Signature> = Lazy::new(RwLock::default);
    cached(&SIGNATURES, libraries, || {
        Signature::new(libraries.iter().copied())
    })
}

//! Names, cheap to clone, hash and compare.

use std::cmp::Ordering;
use std::fmt;
use std::hash::{BuildHasher, Hash, Hasher};
use std::ops::Deref;
use std::sync::Arc;

/// An identifier.
#[derive(Clone)]
pub struct Name {
    hash: u64,
    text: Arc<str>,
}

impl Name {
    /// The name spelt `text`.
    pub fn new(text: &str) -> Name {
        Name {
            hash: rustc_hash::FxBuildHasher.hash_one(text),
            text: text.into(),
        }
    }

    /// One bit, which few other names have.
    #[inline]
    pub fn bit(&self) -> u32 {
        1 << (self.hash % 32)
    }

    /// Its spelling.
    pub fn as_str(&self) -> &str {
        &self.text
    }
}

impl From<&str> for Name {
    fn from(text: &str) -> Name {
        Name::new(text)
    }
}

impl Deref for Name {
    type Target = str;
    fn deref(&self) -> &str {
        &self.text
    }
}

impl PartialEq for Name {
    #[inline]
    fn eq(&self, other: &Name) -> bool {
        self.hash == other.hash && (Arc::ptr_eq(&self.text, &other.text) || self.text == other.text)
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Name) -> Ordering {
        self.text.cmp(&other.text)
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.text.fmt(f)
    }
}

/// The identity of a declared sort or symbol: its name and who declared it.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Global {
    /// The declaring library; `None` for a goal file or the typed API.
    pub library: Option<Name>,
    /// The declared name.
    pub name: Name,
}

/// Whether `name` has the form `_1`, `_2`, ..., which stands for a `_` in a rule or a `match`.
pub fn is_wildcard(name: &str) -> bool {
    name.strip_prefix('_')
        .is_some_and(|digits| !digits.is_empty() && digits.bytes().all(|b| b.is_ascii_digit()))
}

/// The first of `stem`, `stem_1`, `stem_2`, ... that `accept` takes.
pub fn fresh_name(stem: &Name, mut accept: impl FnMut(&Name) -> bool) -> Name {
    let (mut name, mut suffix) = (stem.clone(), 0u64);
    while !accept(&name) {
        suffix += 1;
        name = Name::new(&format!("{stem}_{suffix}"));
    }
    name
}

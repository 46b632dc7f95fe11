//! The handle of a compiled library, and the static data behind it.

use crate::engine::Matcher;
use once_cell::sync::OnceCell;
use std::fmt;

/// A strategy library: the `LIBRARY` constant in the module that `strategy!` generates.
#[derive(Clone, Copy)]
pub struct Library(&'static LibraryData);

/// What `strategy!` emits for a library.
pub struct LibraryData {
    /// Its name.
    pub name: &'static str,
    /// The path of its Rust module.
    pub module: &'static str,
    /// The Rust file that defines it.
    pub file: &'static str,
    /// The body of the macro call, with every token on its original line.
    pub source: &'static str,
    /// The libraries that it uses directly.
    pub uses: &'static [Library],
    /// Its compiled strategies.
    pub rules: Rules,
    /// Its checked syntax, once something has asked for it.
    pub cache: Cache,
}

/// The compiled rules of a library, and the names that their code refers to by index.
pub struct Rules {
    /// The symbols.
    pub symbols: &'static [&'static str],
    /// The fields.
    pub fields: &'static [&'static str],
    /// The declared sorts.
    pub sorts: &'static [&'static str],
    /// The rules of each strategy in turn.
    pub matchers: &'static [Matcher],
}

/// A place for the checked syntax of a library.
#[derive(Default)]
pub struct Cache(OnceCell<stellis_syntax::Library>);

impl Cache {
    /// An empty cache.
    pub const fn new() -> Cache {
        Cache(OnceCell::new())
    }
}

/// The handle of `data`.
pub const fn library(data: &'static LibraryData) -> Library {
    Library(data)
}

impl Library {
    /// The name that goal files and the command line know it by.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    #[doc(hidden)]
    pub fn syntax(self) -> &'static stellis_syntax::Library {
        self.0.cache.0.get_or_init(|| {
            let used: Vec<&stellis_syntax::Library> =
                self.uses().iter().map(|used| used.syntax()).collect();
            stellis_syntax::parse_library(self.0.source, &used)
                .expect("the macro checked this text")
        })
    }

    #[doc(hidden)]
    pub fn uses(self) -> &'static [Library] {
        self.0.uses
    }

    #[doc(hidden)]
    pub fn file(self) -> &'static str {
        self.0.file
    }

    #[doc(hidden)]
    pub fn module(self) -> &'static str {
        self.0.module
    }

    pub(crate) fn rules(self) -> &'static Rules {
        &self.0.rules
    }
}

impl PartialEq for Library {
    fn eq(&self, other: &Library) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Library {}

impl std::hash::Hash for Library {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.name().hash(state);
    }
}

impl fmt::Debug for Library {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Library").field(&self.name()).finish()
    }
}

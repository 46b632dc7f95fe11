//! The handle of a compiled library, and the static data behind it.

use crate::engine::{CompiledRules, LibraryRules};
use once_cell::sync::OnceCell;
use std::fmt;
use std::sync::Arc;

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
    pub rules: CompiledRules,
    /// Its checked syntax, once something has asked for it.
    pub cache: Cache,
}

/// A place for the checked syntax of a library.
#[derive(Default)]
pub struct Cache(OnceCell<Arc<stellis_syntax::Library>>);

impl Cache {
    /// An empty cache.
    pub const fn new() -> Cache {
        Cache(OnceCell::new())
    }

    pub(crate) fn holding(library: Arc<stellis_syntax::Library>) -> Cache {
        Cache(OnceCell::with_value(library))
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
        self.checked()
    }

    #[doc(hidden)]
    pub fn shared(self) -> Arc<stellis_syntax::Library> {
        self.checked().clone()
    }

    /// Its name, declarations and signature. The strategies may be left out.
    #[doc(hidden)]
    pub fn interface(self) -> &'static stellis_syntax::Library {
        self.checked()
    }

    fn checked(self) -> &'static Arc<stellis_syntax::Library> {
        self.0.cache.0.get_or_init(|| {
            let used: Vec<_> = self.uses().iter().map(|used| used.syntax()).collect();
            let library = stellis_syntax::parse_library(self.0.source, &used);
            Arc::new(library.expect("the macro checked this text"))
        })
    }

    /// Whether it comes from a goal file, and not from `strategy!`.
    #[doc(hidden)]
    pub fn is_local(self) -> bool {
        self.0.source.is_empty()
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

    pub(crate) fn rules(self) -> LibraryRules {
        if self.is_local() {
            return LibraryRules::Interpreted(self.shared());
        }
        LibraryRules::Compiled {
            rules: &self.0.rules,
            interface: self.interface(),
            syntax: Box::new(move || self.checked()),
        }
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

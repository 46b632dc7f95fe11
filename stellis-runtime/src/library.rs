//! The handle of a compiled library, and the static data behind it.

use crate::engine::{CompiledRules, LibraryRules};
use once_cell::sync::OnceCell;
use std::fmt;
use std::sync::Arc;
use stellis_syntax::store;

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
    /// Its checked declarations, as [`store::encode`] writes them.
    pub declarations: &'static [u8],
    /// The libraries that it uses directly.
    pub uses: &'static [Library],
    /// Its compiled strategies.
    pub rules: CompiledRules,
    /// Its checked syntax, once something has asked for it.
    pub cache: Cache,
}

/// A place for the checked syntax of a library.
#[derive(Default)]
pub struct Cache {
    /// Without its strategies, which is all that running a goal needs.
    interface: OnceCell<Arc<stellis_syntax::Library>>,
    whole: OnceCell<Arc<stellis_syntax::Library>>,
}

impl Cache {
    /// An empty cache.
    pub const fn new() -> Cache {
        Cache {
            interface: OnceCell::new(),
            whole: OnceCell::new(),
        }
    }

    pub(crate) fn holding(library: Arc<stellis_syntax::Library>) -> Cache {
        Cache {
            interface: OnceCell::with_value(library.clone()),
            whole: OnceCell::with_value(library),
        }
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
        let decode = || Arc::new(store::decode(self.0.declarations, &self.used_interfaces()));
        self.0.cache.interface.get_or_init(decode)
    }

    /// Reads the strategies from the text, and derives them again, when they are first asked for.
    fn checked(self) -> &'static Arc<stellis_syntax::Library> {
        self.0.cache.whole.get_or_init(|| {
            let parsed = stellis_syntax::parse_library(self.0.source, &self.used_interfaces());
            let parsed = parsed.expect("the macro checked this text");
            Arc::new(store::complete(self.interface(), parsed))
        })
    }

    fn used_interfaces(self) -> Vec<&'static stellis_syntax::Library> {
        self.uses().iter().map(|used| used.interface()).collect()
    }

    /// Whether its strategies have been read.
    #[doc(hidden)]
    pub fn has_syntax(self) -> bool {
        self.0.cache.whole.get().is_some()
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
    pub fn source(self) -> &'static str {
        self.0.source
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

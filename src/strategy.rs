//! Strategies, as traces and explanations name them.

use crate::Library;
use crate::linked::Libraries;
use once_cell::sync::Lazy;
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Arc, Mutex, PoisonError, Weak};
use stellis_runtime::StrategyRef;
use stellis_syntax as syntax;

/// A strategy of a library. It prints as `library::name`.
///
/// It is `Copy` and outlives any signature. So for a strategy of a goal file, its name and place
/// are kept until the program ends, once for each different file.
#[derive(Clone, Copy)]
pub struct Strategy {
    home: Home,
    name: &'static str,
    line: u32,
    lossy: bool,
}

#[derive(Clone, Copy)]
enum Home {
    Linked(Library),
    Local(&'static LocalHome),
}

/// What is kept for good of a run-time library. The library itself goes with its signature.
struct LocalHome {
    name: &'static str,
    file: &'static str,
    digest: u64,
    linked: Vec<Library>,
    /// The latest copy of it that was seen.
    library: Mutex<Weak<syntax::Library>>,
}

impl Strategy {
    /// Its library.
    ///
    /// That of a goal file is then kept until the program ends, as by [`load_library`](crate::load_library).
    /// If every signature and outcome that had it is gone before the first call, only its name is left.
    pub fn library(&self) -> Library {
        match self.home {
            Home::Linked(library) => library,
            Home::Local(home) => {
                let live = home.library.lock().unwrap_or_else(PoisonError::into_inner);
                match live.upgrade() {
                    Some(library) => Library::intern(&library, &home.linked),
                    None => Library::interned(home.name, home.file, home.digest),
                }
            }
        }
    }

    /// Its name in that library.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The Rust file or goal file, and the line, where it is written.
    pub fn location(&self) -> (&'static str, u32) {
        match self.home {
            Home::Linked(library) => (library.file(), self.line),
            Home::Local(home) => (home.file, self.line),
        }
    }

    /// Whether it is marked `#[lossy]`: it is sound, but may turn a valid goal into an invalid one.
    pub fn is_lossy(&self) -> bool {
        self.lossy
    }
}

print_as_text!(Strategy, |strategy| {
    let library = match strategy.home {
        Home::Linked(library) => library.name(),
        Home::Local(home) => home.name,
    };
    format!("{library}::{}", strategy.name)
});

/// A strategy that shares its library with a signature, so that naming it keeps nothing for good.
#[derive(Clone)]
pub(crate) struct SharedStrategy {
    inner: StrategyRef,
    /// The linked libraries of that signature.
    linked: Arc<Libraries>,
}

impl SharedStrategy {
    pub fn new(inner: StrategyRef, linked: &Arc<Libraries>) -> SharedStrategy {
        let linked = linked.clone();
        SharedStrategy { inner, linked }
    }

    pub fn syntax(&self) -> &syntax::Strategy {
        self.inner.get()
    }

    fn linked(&self) -> Option<Library> {
        let name = self.inner.library.name.as_str();
        let found = self.linked.iter().copied().find(|it| it.name() == name);
        found.filter(|_| self.inner.library.file.is_none())
    }

    /// The file where it is written.
    pub fn file(&self) -> &str {
        match self.linked() {
            Some(library) => library.file(),
            None => self.inner.library.file.as_deref().unwrap_or_default(),
        }
    }

    pub fn to_static(&self) -> Strategy {
        let own = self.syntax();
        let (home, name) = match self.linked() {
            Some(library) => {
                let name = library.syntax().strategies[self.inner.index].name.as_str();
                (Home::Linked(library), name)
            }
            None => (Home::Local(self.local_home()), intern(&own.name)),
        };
        Strategy {
            home,
            name,
            line: own.span.line,
            lossy: own.lossy,
        }
    }

    fn local_home(&self) -> &'static LocalHome {
        static HOMES: Lazy<Mutex<FxHashMap<u64, &'static LocalHome>>> = Lazy::new(Mutex::default);
        let library = &self.inner.library;
        let mut homes = HOMES.lock().unwrap_or_else(PoisonError::into_inner);
        let home = *homes.entry(library.digest).or_insert_with(|| {
            Box::leak(Box::new(LocalHome {
                name: intern(&library.name),
                file: intern(self.file()),
                digest: library.digest,
                linked: self.linked.to_vec(),
                library: Mutex::default(),
            }))
        });
        *home.library.lock().unwrap_or_else(PoisonError::into_inner) = Arc::downgrade(library);
        home
    }
}

print_as_text!(SharedStrategy, |strategy| format!(
    "{}::{}",
    strategy.inner.library.name,
    strategy.syntax().name
));

/// A copy of `text` that is never freed. Each different text is copied once.
pub(crate) fn intern(text: &str) -> &'static str {
    static TEXTS: Lazy<Mutex<FxHashSet<&'static str>>> = Lazy::new(Mutex::default);
    let mut texts = TEXTS.lock().unwrap_or_else(PoisonError::into_inner);
    texts.get(text).copied().unwrap_or_else(|| {
        let copy = &*String::leak(text.to_owned());
        texts.insert(copy);
        copy
    })
}

/// The path of a source file as it is printed. For a dependency that Cargo has downloaded, that is
/// the part within its repository, or from the folder of its package on.
pub(crate) fn short_path(path: &str) -> &str {
    let parts: Vec<&str> = path.split(['/', '\\']).collect();
    let skipped = (0..parts.len()).find_map(|start| match parts[start..] {
        ["git", "checkouts", _repository, _revision, _, ..] => Some(start + 4),
        ["registry", "src", _index, _package, _, ..] => Some(start + 3),
        _ => None,
    });
    let skipped = skipped.filter(|_| std::path::Path::new(path).has_root());
    let length = |count: usize| parts[..count].iter().map(|it| it.len() + 1).sum();
    &path[skipped.map_or(0, length)..]
}

#[cfg(test)]
mod tests {
    use super::short_path;

    #[test]
    fn only_the_paths_of_downloaded_crates_are_shortened() {
        for (path, short) in [
            (
                "/c/git/checkouts/stellis-0a1b/b0779d8/libs/src/a.rs",
                "libs/src/a.rs",
            ),
            (
                "/c/registry/src/index-0a1b/trees-1.0.0/src/a.rs",
                "trees-1.0.0/src/a.rs",
            ),
            ("/home/me/trees/src/a.rs", "/home/me/trees/src/a.rs"),
            ("registry/src/a/b/c.rs", "registry/src/a/b/c.rs"),
        ] {
            assert_eq!(short_path(path), short);
        }
    }
}

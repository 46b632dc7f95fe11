//! The libraries linked into the program, and the order in which libraries apply.

use crate::Library;
use crate::engine::{Engine, LibraryRules};
use once_cell::sync::Lazy;
use std::sync::Arc;

/// The entry that `strategy!` submits for each library.
pub struct Registration(pub Library);

inventory::collect!(Registration);

static LINKED: Lazy<Vec<Library>> = Lazy::new(|| {
    let mut libraries: Vec<Library> = inventory::iter::<Registration>()
        .map(|entry| entry.0)
        .collect();
    libraries.sort_by_key(|library| (library.name(), library.module()));
    libraries
});

/// Every linked library, by name. Link order never shows.
pub fn all() -> &'static [Library] {
    &LINKED
}

/// The linked library called `name`.
pub fn find(name: &str) -> Result<Library, String> {
    let mut named = all()
        .iter()
        .copied()
        .filter(|library| library.name() == name);
    match (named.next(), named.next()) {
        (Some(library), None) => Ok(library),
        (Some(first), Some(second)) => Err(clash(first, second)),
        (None, _) => {
            let linked: Vec<&str> = all().iter().map(|library| library.name()).collect();
            Err(format!(
                "unknown library `{name}`; this program has {}. A crate that is never named is not \
                 linked: if the library is in one, add `use that_crate as _;`",
                if linked.is_empty() {
                    "none".to_owned()
                } else {
                    linked.join(", ")
                }
            ))
        }
    }
}

fn clash(first: Library, second: Library) -> String {
    format!(
        "two libraries are called `{}`: `{}` and `{}`",
        first.name(),
        first.module(),
        second.module()
    )
}

/// `roots` and all that they use: used libraries first, and the least name at each choice.
pub fn closure(roots: &[Library]) -> Result<Vec<Library>, String> {
    let mut waiting = Vec::new();
    let mut stack = roots.to_vec();
    while let Some(library) = stack.pop() {
        if !waiting.contains(&library) {
            waiting.push(library);
            stack.extend(library.uses());
        }
    }
    waiting.sort_by_key(|library| (library.name(), library.module()));
    if let Some(pair) = waiting
        .windows(2)
        .find(|pair| pair[0].name() == pair[1].name())
    {
        return Err(clash(pair[0], pair[1]));
    }
    let mut ordered = Vec::with_capacity(waiting.len());
    while let Some(ready) = waiting
        .iter()
        .position(|library| library.uses().iter().all(|used| ordered.contains(used)))
    {
        ordered.push(waiting.remove(ready));
    }
    Ok(ordered)
}

impl Engine {
    /// The engine for `libraries` and all that they use.
    pub fn new(libraries: &[Library]) -> Result<Engine, String> {
        Ok(Engine::with_locals(&closure(libraries)?, &[]))
    }

    /// The engine for `libraries`, which are a [`closure`], and then for `locals`, which it
    /// interprets.
    pub fn with_locals(libraries: &[Library], locals: &[Arc<stellis_syntax::Library>]) -> Engine {
        let compiled = libraries.iter().map(|library| library.rules());
        let interpreted = locals.iter().cloned().map(LibraryRules::Interpreted);
        Engine::with_rules(compiled.chain(interpreted).collect())
    }
}

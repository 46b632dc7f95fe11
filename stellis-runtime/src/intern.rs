//! Handles for libraries that exist only at run time.
//!
//! A handle is `Copy`, so what it points at is never freed. Running a goal needs none; one is made
//! only on request, and once for each different library.

use crate::engine::CompiledRules;
use crate::library::{Cache, Library, LibraryData, library};
use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};
use stellis_syntax as syntax;

/// By the digest of the library's text, and whether the handle has that library or only its name.
static HANDLES: Mutex<BTreeMap<(u64, bool), Library>> = Mutex::new(BTreeMap::new());

impl Library {
    /// The handle of a run-time library. `linked` has the compiled libraries of its signature.
    #[doc(hidden)]
    pub fn intern(local: &Arc<syntax::Library>, linked: &[Library]) -> Library {
        let mut handles = HANDLES.lock().unwrap_or_else(PoisonError::into_inner);
        // Each comes after those that it uses, so their handles are in scope by then.
        let mut scope = linked.to_vec();
        for own in local.signature.locals().iter().chain([local]) {
            let is_used = |it: &Library| own.uses.iter().any(|name| name.as_str() == it.name());
            let uses = scope.iter().copied().filter(is_used).collect();
            let entry = handles.entry((own.digest, true));
            scope.push(*entry.or_insert_with(|| leak(own.clone(), uses)));
        }
        handles[&(local.digest, true)]
    }

    /// The handle of a run-time library that has been freed: the one made earlier, or else that of
    /// an empty library of its name.
    #[doc(hidden)]
    pub fn interned(name: &str, file: &str, digest: u64) -> Library {
        let mut handles = HANDLES.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&known) = handles.get(&(digest, true)) {
            return known;
        }
        *handles.entry((digest, false)).or_insert_with(|| {
            let empty = syntax::Library {
                name: name.into(),
                docs: String::new(),
                file: Some(file.to_owned()),
                digest: !digest,
                uses: Vec::new(),
                declarations: Vec::new(),
                signature: Arc::default(),
                strategies: Vec::new(),
            };
            leak(Arc::new(empty), Vec::new())
        })
    }
}

fn leak(local: Arc<syntax::Library>, uses: Vec<Library>) -> Library {
    let file = &*local.file.clone().unwrap_or_default().leak();
    library(Box::leak(Box::new(LibraryData {
        name: local.name.to_string().leak(),
        module: file,
        file,
        source: "",
        declarations: &[],
        uses: uses.leak(),
        rules: CompiledRules::NONE,
        cache: Cache::holding(local),
    })))
}

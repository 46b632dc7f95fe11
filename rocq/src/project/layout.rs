//! Which files a project has, and their text. Nothing here touches the disk.
//!
//! | Folder | Content |
//! |---|---|
//! | `theory` | the theory |
//! | `conditions` | each library's definitions and conditions |
//! | `standard` | the proofs of the standard libraries |
//! | `derived` | the generated proofs of derived strategies |
//! | `proofs` | the user's proofs and lemmas, the only files that are not generated |
//! | `checks` | that each lemma has the right statement and assumes nothing |
//!
//! Every folder is mapped to the logical path `Stellis`.

use super::library::{Library, Proofs};
use super::{checks, shipped, source};
use crate::text::{self, GENERATED, Lemma};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use stellis_syntax::Name;

/// The folder of the user's files.
pub(super) const PROOFS: &str = "proofs";

/// The folders that every project has.
pub(super) const FOLDERS: [&str; 6] = [
    "theory",
    "conditions",
    "standard",
    "derived",
    PROOFS,
    "checks",
];

/// The percentage of a standard library's generated proofs past which a project takes all of them.
const MUCH: usize = 30;

/// Sources, by their paths in a project.
pub(super) type Sources = BTreeMap<String, Vec<u8>>;

/// A strategy, by the name of its library and its own.
pub type StrategyName = (Name, Name);

/// What a project is for.
#[derive(Clone, Debug)]
pub struct Project {
    pub(super) libraries: Vec<Library>,
    /// The strategies that matter; `None` for all.
    pub(super) used: Option<FxHashSet<StrategyName>>,
    added: BTreeMap<String, String>,
}

impl Project {
    /// The project that proves every strategy of `libraries`. Each comes after those that it uses.
    pub fn new(libraries: &[Library]) -> Project {
        Project {
            libraries: libraries.to_vec(),
            used: None,
            added: BTreeMap::new(),
        }
    }

    /// Makes it the project for only these strategies. Other derived ones then get no proof.
    pub fn only(mut self, used: impl IntoIterator<Item = StrategyName>) -> Project {
        self.used = Some(used.into_iter().collect());
        self
    }

    /// Adds a generated file at `path`, such as `certificates/a.v` for module `Stellis.a`. Any
    /// other generated file in that folder is then stale.
    pub fn add(&mut self, path: &str, text: &str) {
        self.added.insert(path.to_owned(), marked(text));
    }

    /// Its top folders.
    pub(super) fn roots(&self) -> BTreeSet<String> {
        let tops = self.added.keys().filter_map(|path| path.split('/').next());
        FOLDERS.into_iter().chain(tops).map(str::to_owned).collect()
    }

    /// The generated files, for a project in which the user has the files `own`.
    pub(super) fn generated(&self, own: &Sources) -> BTreeMap<String, String> {
        let mut files = self.added.clone();
        for (name, text) in shipped::THEORY {
            files.insert(format!("theory/{name}"), marked(text));
        }
        for (library, lemmas) in self.libraries.iter().zip(self.wanted_lemmas(own)) {
            let module = text::conditions_module(library.name());
            let conditions = text::conditions_file(library.syntax());
            files.insert(format!("conditions/{module}.v"), conditions);
            let mut add_check = |proofs| {
                let check = checks::check_file(library, proofs);
                files.insert(library.check_path(proofs), check);
            };
            if library.has_written_proofs() {
                add_check(Proofs::Written);
            }
            if !lemmas.is_empty() && self.used.is_none() {
                add_check(Proofs::Derived);
            }
            if !lemmas.is_empty() {
                let derived = text::derived_file(library.syntax(), &lemmas);
                files.insert(library.path(Proofs::Derived), derived);
            }
            if library.has_shipped_proofs() {
                add_shipped(&library.module(Proofs::Written), &mut files);
            }
        }
        files
    }

    /// For each library, the generated lemmas of the strategies that matter, with all that they
    /// need.
    ///
    /// A library gets all if the user's files name its generated module, as they may use any lemma
    /// in it. So does a standard one of which much is wanted: that file is the same for every
    /// project, and is compiled once.
    fn wanted_lemmas(&self, own: &Sources) -> Vec<Vec<&Lemma>> {
        let mut all = FxHashMap::default();
        let mut pending = Vec::new();
        for library in &self.libraries {
            let module = library.module(Proofs::Derived);
            let names_it =
                |text: &Vec<u8>| source::mentions(&String::from_utf8_lossy(text), &module);
            let is_whole = self.used.is_none() || own.values().any(names_it);
            for lemma in library.lemmas() {
                let name = (library.name(), lemma.name.clone());
                pending.extend(is_whole.then(|| name.clone()));
                all.insert(name, lemma);
            }
        }
        let used = self.used.iter().flatten();
        pending.extend(used.map(|(library, strategy)| (&**library, text::lemma_name(strategy))));
        // What is left in `all` at the end is not wanted.
        while let Some(name) = pending.pop() {
            let needs = all.remove(&name).into_iter().flat_map(|lemma| &lemma.needs);
            pending.extend(needs.map(|lemma| (name.0, lemma.clone())));
        }
        (self.libraries.iter())
            .map(|library| {
                let whole = Vec::from_iter(library.lemmas());
                let mut wanted = whole.clone();
                wanted.retain(|lemma| !all.contains_key(&(library.name(), lemma.name.clone())));
                let size = |some: &[&Lemma]| some.iter().map(|it| it.text.len()).sum::<usize>();
                let is_much = 100 * size(&wanted) > MUCH * size(&whole);
                match library.has_shipped_proofs() && is_much {
                    true => whole,
                    false => wanted,
                }
            })
            .collect()
    }

    /// Each library that has a proof file of the user's, with the first draft of that.
    pub(super) fn templates(&self) -> impl Iterator<Item = (&Library, String)> {
        let is_users = |it: &&Library| it.has_written_proofs() && !it.has_shipped_proofs();
        self.libraries.iter().filter(is_users).map(|library| {
            let signature = &library.syntax().signature;
            let locals = signature.locals().iter().map(|local| &local.name);
            let used: Vec<String> = (signature.libraries().iter().chain(locals))
                .filter_map(|name| self.libraries.iter().find(|it| it.name() == &**name))
                .filter(|used| used.name() != library.name() && used.has_written_proofs())
                .map(|used| used.module(Proofs::Written))
                .collect();
            let strategies = library.proved_in(Proofs::Written);
            let draft = text::proof_template(library.syntax(), &used, strategies);
            (library, draft)
        })
    }
}

/// `text` with the mark of a generated file. The mark shares the first line, so that errors have
/// the line numbers of the original.
fn marked(text: &str) -> String {
    match text.starts_with(GENERATED) {
        true => text.to_owned(),
        false => format!("{} {text}", GENERATED.trim_end()),
    }
}

/// Adds a shipped proof or lemma file, if there is one of that name, with those that it requires.
fn add_shipped(module: &str, files: &mut BTreeMap<String, String>) {
    if let Some(text) = shipped::proofs(module)
        && (files.insert(format!("standard/{module}.v"), marked(text))).is_none()
    {
        for next in source::words_with(text, "Require") {
            add_shipped(next, files);
        }
    }
}

/// The name of the file at `path`, without its folders or `.v`.
pub(super) fn stem(path: &str) -> &str {
    let name = path.rsplit('/').next().unwrap_or(path);
    name.strip_suffix(".v").unwrap_or(name)
}

/// Whether the file at `path` is the user's.
pub(super) fn is_users(path: &str) -> bool {
    path.split('/').next() == Some(PROOFS)
}

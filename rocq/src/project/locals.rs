//! The names that goal files have in a project.
//!
//! A goal file's library is named after its stem, and its modules after that. Two files may have
//! one stem, in one run or in two, and must not share a proof file. So the first line of a new
//! proof file says which goal file it is for. That file keeps the name while it exists, and any
//! other of its stem gets a number. A proof file without such a line goes to the first comer.

use super::layout::PROOFS;
use super::library::Library;
use crate::text;
use rustc_hash::FxHashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use stellis_syntax::{self as syntax, Name, Signature};

/// What stands before and after the path in that line.
const LINE: (&str, &str) = ("(* For the goal file ", " *)");

/// The characters of a path that a comment of one line cannot hold, and what stands for them.
const ESCAPES: [(&str, &str); 4] = [("%", "%25"), ("\"", "%22"), ("*", "%2A"), ("\n", "%0A")];

/// Gives the local libraries of any number of signatures names that differ.
pub struct Locals {
    /// The real path of the goal file that each proof file is for, by the name of its library.
    claims: Vec<(Name, PathBuf)>,
    /// The libraries so far, by name in lower case; `None` for a linked one.
    taken: FxHashMap<String, Option<Library>>,
    by_digest: FxHashMap<u64, Library>,
    /// Each after those that it uses.
    all: Vec<Library>,
}

impl Locals {
    /// None yet, for the project in `folder` that has the libraries `linked`.
    pub fn new(folder: &Path, linked: &[Library]) -> Locals {
        let entries = fs::read_dir(folder.join(PROOFS))
            .into_iter()
            .flatten()
            .flatten();
        let mut claims: Vec<_> = entries.filter_map(|it| claim(folder, &it.path())).collect();
        claims.sort_by_key(|(name, _)| name.to_string());
        Locals {
            claims,
            taken: linked
                .iter()
                .map(|it| (it.name().to_lowercase(), None))
                .collect(),
            by_digest: FxHashMap::default(),
            all: Vec::new(),
        }
    }

    /// Adds `local`, and those that it uses. Gives it as the project has it.
    pub fn add(&mut self, local: &Arc<syntax::Library>) -> Library {
        if let Some(known) = self.by_digest.get(&local.digest) {
            return known.clone();
        }
        let signature = self.add_all(&local.signature);
        let file = real_path(local);
        let claimed = self.claims.iter().filter(|it| Some(&it.1) == file.as_ref());
        let mut preferred = claimed.map(|it| it.0.clone()).chain([local.name.clone()]);
        let mut number = 1;
        let library = loop {
            let name = preferred.next().unwrap_or_else(|| {
                number += 1;
                Name::new(&format!("{}_{number}", local.name))
            });
            let is_others = |it: &(Name, PathBuf)| {
                it.0.eq_ignore_ascii_case(&name) && Some(&it.1) != file.as_ref()
            };
            match self.taken.get(&name.to_lowercase()) {
                None if !self.claims.iter().any(is_others) => {
                    let library = Library::new(renamed(local, &name, &signature), false);
                    self.taken
                        .insert(name.to_lowercase(), Some(library.clone()));
                    self.all.push(library.clone());
                    break library;
                }
                // One file may have come by two ways, under two names.
                Some(Some(other)) if file.is_some() && real_path(other.syntax()) == file => {
                    let ours = text::conditions_file(&renamed(local, &name, &signature));
                    if ours == text::conditions_file(other.syntax()) {
                        break other.clone();
                    }
                }
                _ => {}
            }
        };
        self.by_digest.insert(local.digest, library.clone());
        library
    }

    /// Adds the local libraries of `signature`. Gives it with the names that the project has for them.
    pub fn add_all(&mut self, signature: &Arc<Signature>) -> Arc<Signature> {
        let mut changed = false;
        let mut locals = Vec::new();
        for local in signature.locals() {
            let library = self.add(local);
            changed |= library.name() != &*local.name;
            locals.push(renamed(
                local,
                &library.syntax().name,
                &library.syntax().signature,
            ));
        }
        match changed {
            true => Arc::new(signature.with_locals(locals)),
            false => signature.clone(),
        }
    }

    /// All that were added, each after those that it uses.
    pub fn libraries(self) -> Vec<Library> {
        self.all
    }
}

/// `local` with another name and signature. It keeps its digest and its very declarations.
fn renamed(
    local: &Arc<syntax::Library>,
    name: &Name,
    signature: &Arc<Signature>,
) -> Arc<syntax::Library> {
    if local.name == *name && Arc::ptr_eq(&local.signature, signature) {
        return local.clone();
    }
    Arc::new(syntax::Library {
        name: name.clone(),
        signature: signature.clone(),
        ..syntax::Library::clone(local)
    })
}

fn real_path(local: &syntax::Library) -> Option<PathBuf> {
    Path::new(local.file.as_ref()?).canonicalize().ok()
}

/// The first line of a new proof file for `library`, if that comes from a file. The path starts
/// from the project's `folder`, so that the two can move together.
pub(super) fn claim_line(folder: &Path, library: &Library) -> Option<String> {
    let (file, folder) = (real_path(library.syntax())?, folder.canonicalize().ok()?);
    let shared = file.iter().zip(&folder).take_while(|(a, b)| a == b).count();
    let down = file.iter().skip(shared).map(|part| part.to_str());
    let up = folder.iter().skip(shared).map(|_| Some(".."));
    let path = up.chain(down).collect::<Option<Vec<_>>>()?.join("/");
    let path = (ESCAPES.iter()).fold(path, |path, (plain, escaped)| path.replace(plain, escaped));
    Some(format!("{}{path}{}\n", LINE.0, LINE.1))
}

/// The library that the proof file `file` is named for, and its goal file, if that still exists.
fn claim(folder: &Path, file: &Path) -> Option<(Name, PathBuf)> {
    let name = file.file_name()?.to_str()?.strip_suffix("_proofs.v")?;
    let bytes = file.is_file().then(|| fs::read(file).ok())??;
    let text = String::from_utf8_lossy(&bytes);
    let line = text
        .split(['\n', '\r'])
        .find_map(|line| line.trim_start_matches('\u{feff}').strip_prefix(LINE.0))?;
    let path = line.trim_end().strip_suffix(LINE.1)?.to_owned();
    let path =
        (ESCAPES.iter().rev()).fold(path, |path, (plain, escaped)| path.replace(escaped, plain));
    // Only such a name is its own identifier.
    (text::identifier(name) == name)
        .then_some((Name::new(name), folder.join(path).canonicalize().ok()?))
}

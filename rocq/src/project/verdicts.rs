//! Deciding whether each strategy is proved. Rocq decides; the text of a proof file is never believed.

use super::build::Rejection;
use super::checks::audit_file;
use super::error::Result;
use super::layout::Project;
use super::library::{Library, Proofs};
use super::session::Session;
use super::source;
use crate::text::{self, Printer};
use rustc_hash::{FxHashMap, FxHashSet};
use stellis_syntax::{Name, Strategy};

/// How the soundness condition of a strategy stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    /// Its lemma has exactly the condition as its statement, and assumes nothing.
    Proved,
    /// Its lemma is missing or unfinished, states something else, or rests on an axiom.
    Open,
    /// Rocq rejects its lemma.
    Failed,
    /// An error elsewhere kept Rocq from checking it.
    Unchecked,
}

/// The verdict on one strategy.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// The name of its library.
    pub library: Name,
    /// Its name.
    pub strategy: Name,
    /// How its condition stands.
    pub status: Standing,
    /// Why it is not proved; empty if it is.
    pub reason: String,
    /// The error behind that reason, with its place.
    pub error: Option<String>,
    /// The lemma to add to the user's proof file, if that has none of its name.
    pub stub: Option<String>,
}

/// What checking a project found.
#[derive(Clone, Debug)]
pub struct Verdicts {
    /// The strategies that have a condition, by library and then in source order.
    pub strategies: Vec<Verdict>,
    /// Rocq's errors, each with its place.
    pub errors: Vec<String>,
}

/// What `Print Assumptions` says of a term that assumes nothing.
pub const CLOSED: &str = "Closed under the global context";

/// What `output` says between the line that starts with `@n` and the next such line.
fn answer(output: &str, n: usize) -> &str {
    let number = n.to_string();
    (output.strip_prefix('@').unwrap_or(output).split("\n@"))
        .find_map(|part| {
            part.strip_prefix(&number)
                .filter(|rest| rest.starts_with([' ', '\n']))
        })
        .map_or("", str::trim)
}

/// The names in an answer of `Print Assumptions`, each in backquotes.
fn assumptions(answer: &str) -> String {
    let names: Vec<String> = (answer.lines())
        .filter(|line| !line.starts_with(' ') && !line.ends_with("s:"))
        .filter_map(|line| Some(format!("`{}`", line.split_whitespace().next()?)))
        .collect();
    names.join(", ")
}

/// A status, with the reason for it and the error behind that.
type Finding = (Standing, String, Option<String>);

impl Session<'_> {
    /// The standing of each strategy that matters in `project`, which was written last. It builds
    /// what it needs to.
    pub fn verdicts(&mut self, project: &Project) -> Result<Verdicts> {
        let matters = |library: &Library, strategy: &Strategy| match &project.used {
            // A certificate that rested on an unproved standard strategy would fail.
            Some(_) if library.has_shipped_proofs() => false,
            Some(used) => used.contains(&(library.syntax().name.clone(), strategy.name.clone())),
            None => true,
        };
        let files: Vec<(&Library, Proofs)> = (project.libraries.iter())
            .flat_map(|library| [(library, Proofs::Written), (library, Proofs::Derived)])
            .filter(|(library, file)| library.proved_in(*file).any(|it| matters(library, it)))
            .collect();
        // Where there is no check file, the proofs are generated and the certificates check them.
        let target = |&(library, file): &(&Library, Proofs)| {
            let check = Some(library.check_path(file)).filter(|it| self.contents.main.contains(it));
            check.unwrap_or_else(|| library.path(file))
        };
        let targets: Vec<String> = files.iter().map(target).collect();
        if targets.iter().any(|path| !self.results.contains_key(path)) {
            self.build(&targets)?;
        }

        let mut findings = FxHashMap::default();
        for (&(library, file), target) in files.iter().zip(&targets) {
            let names = library.proved_in(file).map(|it| (library.name(), &it.name));
            findings.extend(names.zip(self.judge(library, file, target)?));
        }
        let mut strategies = Vec::new();
        for library in &project.libraries {
            let first = strategies.len();
            for strategy in library.with_conditions().filter(|it| matters(library, it)) {
                let finding = findings.remove(&(library.name(), &strategy.name));
                strategies.extend(finding.map(|(status, reason, error)| {
                    Verdict {
                        error,
                        library: library.syntax().name.clone(),
                        strategy: strategy.name.clone(),
                        stub: (status == Standing::Open)
                            .then(|| self.stub(library, strategy))
                            .flatten(),
                        status,
                        reason,
                    }
                }));
            }
            if let Some(stub) = strategies[first..]
                .iter_mut()
                .find_map(|it| it.stub.as_mut())
            {
                stub.insert_str(0, &self.missing_context(library));
            }
        }
        let errors = self.errors();
        Ok(Verdicts { strategies, errors })
    }

    /// Every error so far, once: a file that fails passes its error to those that require it.
    fn errors(&self) -> Vec<String> {
        let mut seen = FxHashSet::default();
        (self.results.values())
            .flat_map(|it| it.dropped.iter().chain(it.result.as_ref().err()))
            .map(Rejection::to_string)
            .filter(|error| seen.insert(error.clone()))
            .collect()
    }

    /// The finding on each strategy that `file` proves, once `target` is built.
    fn judge(&mut self, library: &Library, file: Proofs, target: &str) -> Result<Vec<Finding>> {
        let path = library.path(file);
        let checked = self.results[target].result.clone();
        let audit = match &checked {
            Ok(output) if target != path && !output.trim_end().ends_with(CLOSED) => {
                Some(self.audit(library, file)?)
            }
            _ => None,
        };
        let dropped = self.results.get(&path).map_or(&[][..], |it| &it.dropped);
        let finding = |(n, strategy): (usize, &Strategy)| {
            let lemma = text::lemma_name(&strategy.name);
            let is_here = |it: &&Rejection| it.path == path && it.item.as_ref() == Some(&lemma);
            let finding = match &checked {
                Ok(_) if target == path => (Standing::Proved, String::new(), None),
                Ok(output) => {
                    let audited = audit.as_ref().map(|audit| answer(audit, n));
                    self.read_check(&path, strategy, answer(output, n), audited)
                }
                Err(it) => (
                    Standing::Unchecked,
                    format!("{} does not compile", it.file.display()),
                    Some(it.to_string()),
                ),
            };
            match dropped.iter().chain(checked.as_ref().err()).find(is_here) {
                // The check file outranks a rejection, which may be that of a second lemma of this name.
                Some(it) if target == path || finding.0 != Standing::Proved => {
                    self.blame(&lemma, it)
                }
                _ => finding,
            }
        };
        Ok(library.proved_in(file).enumerate().map(finding).collect())
    }

    /// The finding from what the check file, and the audit if there was one, said of `strategy`.
    fn read_check(
        &self,
        path: &str,
        strategy: &Strategy,
        checked: &str,
        audited: Option<&str>,
    ) -> Finding {
        let file = self.folder.path.join(path);
        let (file, lemma) = (file.display(), text::lemma_name(&strategy.name));
        let condition = text::condition_name(&strategy.name);
        let reason = match (checked.split_whitespace().next(), audited) {
            (Some("stated"), None | Some(CLOSED)) => {
                return (Standing::Proved, String::new(), None);
            }
            (Some("stated"), Some("")) => format!("`{lemma}` may rest on an axiom"),
            (Some("stated"), Some(assumed)) => {
                format!(
                    "`{lemma}` rests on {}, admitted or assumed",
                    assumptions(assumed)
                )
            }
            (Some("misstated"), _) => format!("`{lemma}` in {file} does not state `{condition}`"),
            _ => format!("{file} does not prove `Lemma {lemma} : {condition}`"),
        };
        (Standing::Open, reason, None)
    }

    /// The finding on a lemma with an error, which may only be that it uses another such lemma.
    fn blame(&self, lemma: &str, rejection: &Rejection) -> Finding {
        let words: Vec<&str> = rejection.message.split_whitespace().collect();
        let missing = (words
            .windows(4)
            .find(|it| it[1..] == ["was", "not", "found"]))
        .and_then(|it| it[0].rsplit('.').next());
        let is_missing = |it: &&Rejection| it.item.as_deref() == missing && missing != Some(lemma);
        let mut dropped = self.results.values().flat_map(|it| &it.dropped);
        match missing.zip(dropped.find(is_missing)) {
            Some((name, cause)) => (
                Standing::Unchecked,
                format!("`{lemma}` uses `{name}`, which Rocq rejects"),
                Some(cause.to_string()),
            ),
            None => (
                Standing::Failed,
                format!("Rocq rejects `{lemma}`"),
                Some(rejection.to_string()),
            ),
        }
    }

    /// The lemma of `strategy` to paste, if the user's proof file has none.
    fn stub(&self, library: &Library, strategy: &Strategy) -> Option<String> {
        let text = self.contents.sources.get(&library.path(Proofs::Written))?;
        let (text, lemma) = (
            String::from_utf8_lossy(text),
            text::lemma_name(&strategy.name),
        );
        (library.is_for_the_user(strategy) && !source::mentions(&text, &lemma))
            .then(|| text::proof_stub(strategy))
    }

    /// The imports and parameters that the library has gained since its proof file was written.
    fn missing_context(&self, library: &Library) -> String {
        let text = self.contents.sources.get(&library.path(Proofs::Written));
        let text = String::from_utf8_lossy(text.map_or(&[], Vec::as_slice));
        let printer = Printer::of(library.syntax());
        let mut lines = String::new();
        for module in printer
            .imports()
            .split([' ', '.'])
            .filter(|it| it.ends_with("_conditions"))
        {
            if !source::mentions(&text, module) {
                lines += &format!("Import Stellis.{module}.\n");
            }
        }
        for binder in printer.parameters() {
            let class = binder.trim_end_matches('}').rsplit([' ', '.']).next();
            if !class.is_some_and(|class| source::mentions(&text, class)) {
                lines += &format!("Context {binder}.\n");
            }
        }
        lines
    }

    /// The output of [`audit_file`], which stays out of the folder; empty if Rocq rejects it.
    fn audit(&mut self, library: &Library, file: Proofs) -> Result<String> {
        let path = format!("checks/{}.v", library.helper_module(file, "audit"));
        (self.contents.sources).insert(path.clone(), audit_file(library, file).into());
        let output = self.build([&path])?.remove(&path);
        Ok(output.and_then(Result::ok).unwrap_or_default())
    }
}

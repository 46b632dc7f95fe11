//! Deciding whether each strategy is proved. Rocq decides; the text of a proof file is never believed.

use super::build::{Build, Progress, Rejection};
use super::checks::audit_file;
use super::error::{Result, cannot};
use super::folder::{FOLDERS, Folder};
use super::library::Library;
use crate::{text, write};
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

impl Folder {
    /// The standing of every strategy after `build`, which must include the folder `checks`.
    pub fn report(&self, build: &Build, progress: &mut dyn FnMut(Progress)) -> Result<Verdicts> {
        let mut report = Verdicts {
            strategies: Vec::new(),
            errors: Vec::new(),
        };
        for rejection in build.values().filter_map(|result| result.as_ref().err()) {
            let is_ours = FOLDERS
                .iter()
                .any(|f| rejection.path.starts_with(&format!("{f}/")));
            if is_ours && !report.errors.contains(&rejection.to_string()) {
                report.errors.push(rejection.to_string());
            }
        }
        for library in &self.libraries {
            let Some(checked) = build.get(&library.check_path()) else {
                continue;
            };
            let audit = match checked {
                Ok(output) if !output.trim_end().ends_with(CLOSED) => {
                    Some(self.audit(library, progress)?)
                }
                _ => None,
            };
            for (n, strategy) in library.with_conditions().enumerate() {
                let lemma = text::lemma_name(&strategy.name);
                let (status, reason) = match checked {
                    Ok(output) => self.judge(
                        library,
                        strategy,
                        answer(output, n),
                        audit.as_ref().map(|a| answer(a, n)),
                    ),
                    Err(rejection) => self.blame(library, &lemma, rejection),
                };
                report.strategies.push(Verdict {
                    library: library.syntax().name.clone(),
                    strategy: strategy.name.clone(),
                    status,
                    reason,
                });
            }
        }
        Ok(report)
    }

    /// The verdict from what the check file, and the audit if there was one, said of `strategy`.
    fn judge(
        &self,
        library: &Library,
        strategy: &Strategy,
        checked: &str,
        audited: Option<&str>,
    ) -> (Standing, String) {
        let file = self.path.join(self.proofs_path(library));
        let (lemma, condition) = (
            text::lemma_name(&strategy.name),
            text::condition_name(&strategy.name),
        );
        let reason = match (checked.split_whitespace().next(), audited) {
            (Some("stated"), None | Some(CLOSED)) => {
                return (Standing::Proved, String::new());
            }
            (Some("stated"), Some("")) => format!("`{lemma}` may rest on an axiom"),
            (Some("stated"), Some(assumed)) => {
                format!(
                    "`{lemma}` rests on {}, admitted or assumed",
                    assumptions(assumed)
                )
            }
            (Some("misstated"), _) => format!(
                "`{lemma}` in {} does not state `{condition}`",
                file.display()
            ),
            _ => format!(
                "{} does not prove `Lemma {lemma} : {condition}`",
                file.display()
            ),
        };
        (Standing::Open, reason)
    }

    /// The verdict on `lemma` when the check file could not be compiled.
    fn blame(&self, library: &Library, lemma: &str, rejection: &Rejection) -> (Standing, String) {
        if rejection.path == self.proofs_path(library) && rejection.item.as_deref() == Some(lemma) {
            (Standing::Failed, format!("Rocq rejects `{lemma}`"))
        } else {
            (
                Standing::Unchecked,
                format!("{} does not compile", rejection.file.display()),
            )
        }
    }

    /// The output of [`audit_file`]; empty if Rocq rejects it.
    fn audit(&self, library: &Library, progress: &mut dyn FnMut(Progress)) -> Result<String> {
        let path = format!("checks/{}_audit.v", text::identifier(library.name()));
        let file = self.path.join(&path);
        write::write_generated(&file, &audit_file(library)).map_err(cannot("write", &file))?;
        let mut build = self.build_only([&path].into_iter(), progress)?;
        Ok(build.remove(&path).and_then(Result::ok).unwrap_or_default())
    }
}

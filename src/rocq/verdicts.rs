//! Deciding whether each strategy is proved. Rocq decides; the text of a proof file is never believed.
//!
//! A check file states each condition before it loads the proofs, so nothing in them can change
//! what is asked. It then tries each lemma against its statement, and prints the assumptions.

use super::build::{Build, Progress, Rejection};
use super::project::cannot;
use super::{ConditionStatus, ProofReport, RocqProject, StrategyProof};
use crate::{Library, Result};
use stellis_syntax::Strategy;
use stellis_syntax::rocq::{self, GENERATED, Printer};

/// What `Print Assumptions` says of a term that assumes nothing.
pub(crate) const CLOSED: &str = "Closed under the global context";

/// The strategies that have something to prove.
fn with_conditions(library: Library) -> impl Iterator<Item = &'static Strategy> {
    library
        .syntax()
        .strategies
        .iter()
        .filter(|strategy| rocq::has_condition(strategy))
}

fn check_module(library: Library) -> String {
    rocq::identifier(library.name()) + "_check"
}

pub(crate) fn check_path(library: Library) -> String {
    format!("checks/{}.v", check_module(library))
}

/// Prints a line `@N verdict` for condition `N`, then the assumptions of all the proofs together.
pub(super) fn check_file(library: Library) -> String {
    let printer = Printer::new(&library.syntax().signature);
    let parameters = printer.parameters().join(" ");
    let conditions = rocq::conditions_module(library.name());
    let proofs = rocq::proofs_module(library.name());
    let [mut statements, mut defaults, mut attempts, mut all]: [String; 4] = Default::default();
    for (n, strategy) in with_conditions(library).enumerate() {
        let (condition, lemma) = (
            rocq::condition_name(&strategy.name),
            rocq::lemma_name(&strategy.name),
        );
        statements += &format!(
            "Definition the'statement{n} : Prop := forall {parameters}, {conditions}.{condition}.\n"
        );
        defaults += &format!("  Definition {lemma} := Datatypes.tt.\n");
        attempts += &format!(
            "Lemma the'verdict{n} : the'statement{n} \\/ True.\nProof.\n  first \
             [ left; red; do {} intro; exact {proofs}.{lemma}; idtac \"@{n} stated\"\n        \
             | right; pose (@{proofs}.{lemma} : Datatypes.unit); split; idtac \"@{n} missing\"\n        \
             | right; split; idtac \"@{n} misstated\" ].\nQed.\n",
            printer.parameters().len()
        );
        all += &format!("let _ := the'verdict{n} in ");
    }
    format!(
        "{GENERATED}\nFrom Stellis Require Import Logic.\n{}\n{statements}\n\
         (* A name keeps this meaning only if the proof file does not define it. *)\n\
         Module {proofs}.\n{defaults}End {proofs}.\nFrom Stellis Require {proofs}.\n\n{attempts}\n\
         Definition the'verdicts := {all}Datatypes.tt.\nPrint Assumptions the'verdicts.\n",
        printer.imports()
    )
}

/// Prints the assumptions of each proof after a line `@N`. It is slow, so it runs only if need be.
fn audit_file(library: Library) -> String {
    let module = check_module(library);
    let mut text = format!("{GENERATED}\nFrom Stellis Require {module}.\n");
    for n in 0..with_conditions(library).count() {
        text += &format!(
            "Goal True. idtac \"@{n}\". Abort.\nPrint Assumptions {module}.the'verdict{n}.\n"
        );
    }
    text
}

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

impl RocqProject {
    /// Compiles the project with Rocq, on all cores, and tells which strategies are proved.
    ///
    /// An unproved strategy is no error. The errors are that Rocq is missing, or a file is out of reach.
    pub fn check(&self) -> Result<ProofReport> {
        self.report(&self.build(&mut |_| {})?, &mut |_| {})
    }

    /// The standing of every strategy after `build`, which must include the folder `checks`.
    pub(crate) fn report(
        &self,
        build: &Build,
        progress: &mut dyn FnMut(Progress),
    ) -> Result<ProofReport> {
        let mut report = ProofReport {
            strategies: Vec::new(),
            errors: Vec::new(),
        };
        for rejection in build.values().filter_map(|result| result.as_ref().err()) {
            let is_ours = super::project::FOLDERS
                .iter()
                .any(|f| rejection.path.starts_with(&format!("{f}/")));
            if is_ours && !report.errors.contains(&rejection.to_string()) {
                report.errors.push(rejection.to_string());
            }
        }
        for &library in &self.libraries {
            let Some(checked) = build.get(&check_path(library)) else {
                continue;
            };
            let audit = match checked {
                Ok(output) if !output.trim_end().ends_with(CLOSED) => {
                    Some(self.audit(library, progress)?)
                }
                _ => None,
            };
            for (n, strategy) in with_conditions(library).enumerate() {
                let lemma = rocq::lemma_name(&strategy.name);
                let (status, reason) = match checked {
                    Ok(output) => self.judge(
                        library,
                        strategy,
                        answer(output, n),
                        audit.as_ref().map(|a| answer(a, n)),
                    ),
                    Err(rejection) => self.blame(library, &lemma, rejection),
                };
                report.strategies.push(StrategyProof {
                    library,
                    strategy: &strategy.name,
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
        library: Library,
        strategy: &Strategy,
        checked: &str,
        audited: Option<&str>,
    ) -> (ConditionStatus, String) {
        let file = self.folder.join(self.proofs_path(library));
        let (lemma, condition) = (
            rocq::lemma_name(&strategy.name),
            rocq::condition_name(&strategy.name),
        );
        let reason = match (checked.split_whitespace().next(), audited) {
            (Some("stated"), None | Some(CLOSED)) => {
                return (ConditionStatus::Proved, String::new());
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
        (ConditionStatus::Open, reason)
    }

    /// The verdict on `lemma` when the check file could not be compiled.
    fn blame(
        &self,
        library: Library,
        lemma: &str,
        rejection: &Rejection,
    ) -> (ConditionStatus, String) {
        if rejection.path == self.proofs_path(library) && rejection.item.as_deref() == Some(lemma) {
            (ConditionStatus::Failed, format!("Rocq rejects `{lemma}`"))
        } else {
            (
                ConditionStatus::Unchecked,
                format!("{} does not compile", rejection.file.display()),
            )
        }
    }

    /// The output of [`audit_file`]; empty if Rocq rejects it.
    fn audit(&self, library: Library, progress: &mut dyn FnMut(Progress)) -> Result<String> {
        let path = format!("checks/{}_audit.v", rocq::identifier(library.name()));
        let file = self.folder.join(&path);
        rocq::write_generated(&file, &audit_file(library)).map_err(cannot("write", &file))?;
        let mut build = self.build_only([&path].into_iter(), progress)?;
        Ok(build.remove(&path).and_then(Result::ok).unwrap_or_default())
    }
}

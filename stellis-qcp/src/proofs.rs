//! The two files that are written for a goal file, and the report on it.

use crate::goal_file::GoalFile;
use crate::strategies::{Imported, Search};
use stellis_binding::{Binding, Engine, Job, Obligation, Output, Proofs, Result, Verdict};
use stellis_rocq::text::{GENERATED, comment};

/// What is the same for every goal file of a run.
pub struct Options<'a> {
    /// The binding.
    pub binding: &'a Binding,
    /// Where the `.strategies` files are.
    pub search: &'a Search,
    /// Whether to prove every rule of those, and not just the ones that are used.
    pub proves_rules: bool,
    /// The engine.
    pub engine: Engine<'a>,
}

/// What became of one goal file.
pub struct Report {
    /// One for each of its obligations.
    pub verdicts: Vec<Verdict>,
    /// The rules of its `.strategies` files.
    pub rules: Vec<RuleReport>,
    /// What the proofs rest on, all of it the development's own.
    pub axioms: Vec<String>,
}

/// What became of one rule.
pub struct RuleReport {
    /// Its file.
    pub file: String,
    /// Its `id`, or `None` for the whole of a file that is missing.
    pub id: Option<String>,
    /// Why it cannot be used, if it cannot.
    pub unusable: Option<String>,
}

/// Proves what it can of `file`, and writes the results to `output`.
pub fn prove(file: &GoalFile, options: &Options<'_>, output: &Output) -> Result<Report> {
    let Imported {
        header,
        rules,
        origins,
        mut reports,
    } = options.search.import(file)?;
    let obligations = file.obligations.iter();
    let job = Job {
        name: &file.name,
        header: format!("{}{header}", file.header),
        binding: options.binding,
        obligations: obligations
            .map(|it| Obligation {
                name: it.name.clone(),
                wants_residual: it.is_manual,
            })
            .collect(),
        rules,
        proves_rules: options.proves_rules,
    };
    let proofs = stellis_binding::prove(&job, options.engine, output)?;
    for (origin, unusable) in origins.into_iter().zip(&proofs.rules) {
        let report = &mut reports[origin];
        report.unusable = report.unusable.take().or(unusable.clone());
    }
    let unfit = proofs.unfit.iter().cloned();
    reports.extend(unfit.map(|(id, why)| RuleReport {
        file: "the binding".to_owned(),
        id: Some(id),
        unusable: Some(why),
    }));
    for (name, is_manual) in file.outputs().iter().zip([false, true]) {
        output.write(name, &source(file, &proofs, is_manual))?;
        output.compile(name)?;
    }
    Ok(Report {
        verdicts: proofs.verdicts,
        rules: reports,
        axioms: proofs.axioms,
    })
}

/// The file for the obligations that QCP has left to the user, or for those that it has not.
fn source(file: &GoalFile, proofs: &Proofs, is_manual: bool) -> String {
    let about = match is_manual {
        false => "The obligations that QCP admits. This file takes the place of QCP's.",
        true => {
            "The obligations that QCP leaves to you: those that Stellis proves, and for each\nof the others that it can purify, a lemma that leaves only the pure part."
        }
    };
    let mut text = format!(
        "{GENERATED}\n{}\n{}From Stellis Require {}.\n",
        comment(about),
        file.header,
        proofs.module
    );
    let own = file.obligations.iter().zip(&proofs.verdicts);
    for (obligation, verdict) in own.filter(|it| it.0.is_manual == is_manual) {
        let (lemma, name) = (&obligation.lemma, &obligation.name);
        let why = match verdict {
            Verdict::Proved(proof) => {
                text += &format!("\nLemma {lemma} : {name}.\nProof. exact {proof}. Qed.\n");
                continue;
            }
            Verdict::Reduced(proof, residuals) => {
                let premises = residuals
                    .iter()
                    .map(|it| format!("\n  ({}) ->", it.replace('\n', "\n   ")));
                let premises = String::from_iter(premises);
                text += &format!(
                    "\nLemma {name}_from_residual :{premises}\n  {name}.\nProof. exact {proof}. Qed.\n"
                );
                continue;
            }
            Verdict::Open(residuals) => {
                format!("This is left of it:\n{}", residuals.join("\nand\n"))
            }
            Verdict::Unread(why) => format!("It cannot be read: {why}"),
            Verdict::Rejected(why) => format!("Rocq rejects its proof: {why}"),
        };
        text += &format!(
            "\n{}",
            comment(&format!("Stellis does not prove {name}. {why}"))
        );
        if !is_manual {
            text += &format!("Lemma {lemma} : {name}.\nProof. Admitted.\n");
        }
    }
    text
}

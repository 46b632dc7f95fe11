//! The theorem of one goal: its statement, and its proof from the checker's verdicts.
//!
//! A derivation is a tree. Each trace in it proves that its goal follows from its residual, and each
//! branching that a residual follows from its cases, so the proof is a script of the same shape. What
//! the leaves do not prove is a hypothesis of the theorem.

use super::claim::{Certificate, Claim, Framing};
use super::trace::{Support, Trace};
use super::writer::Writer;
use crate::text::comment;
use stellis_syntax::Entailment;
use stellis_syntax::trace::{BranchKind, Derivation, Status};

/// What the proof of one theorem has assumed so far.
#[derive(Default)]
pub(super) struct Assumed {
    /// The statement of each open premise, and how to report it.
    open: Vec<(String, String)>,
    /// How many entailments the claim under way takes as hypotheses.
    residuals: usize,
}

/// How far down a tree of derivations a proof goes.
#[derive(Clone, Copy, PartialEq)]
enum Depth {
    /// To the residual of each leaf that is not proved.
    Residuals,
    /// To the goal of each leaf.
    Cases,
}

/// The tactics that apply `theorem`, and prove its premises by `proofs`.
fn apply(theorem: &str, proofs: &[String]) -> String {
    let cases: String = proofs.iter().map(|it| format!("\n  {{ {it} }}")).collect();
    format!("refine ({theorem}{}).{cases}", " _".repeat(proofs.len()))
}

impl Assumed {
    /// The tactic that proves `justified` for `trace`.
    fn justify(&mut self, trace: &Trace) -> String {
        let mut all = |supports: &[Support]| {
            let mut proof = String::new();
            for support in supports {
                proof += &match &support.open {
                    None => format!("\n      (Certificate.also {}", support.proof),
                    Some(premise) => {
                        if !self.open.contains(premise) {
                            self.open.push(premise.clone());
                        }
                        let index = self.open.iter().take_while(|it| *it != premise).count();
                        format!(
                            "\n      (Certificate.also ({} H'open{index})",
                            support.proof
                        )
                    }
                };
            }
            proof + " (Certificate.nothing _)" + &")".repeat(supports.len())
        };
        let (rules, sides) = (all(&trace.rules), all(&trace.sides));
        format!("exact_no_check (Certificate.justify (M := the'model){rules}{sides}).")
    }

    /// The tactic that proves `holds` by the next hypothesis.
    fn residual(&mut self) -> String {
        self.residuals += 1;
        let hypothesis = format!("H'residual{}", self.residuals);
        format!("exact_no_check (fun _ : @Terms.valuation the'model => {hypothesis}).")
    }
}

impl Writer<'_> {
    /// Writes all that is new for one goal. Returns its open premises.
    pub(super) fn certificate(&mut self, certificate: &Certificate) -> Vec<String> {
        let title = comment(&format!("Goal {}", certificate.name));
        self.deep.text += &format!("\n{title}");
        let (claim, derivation) = (&certificate.claim, &certificate.derivation);
        let mut assumed = Assumed::default();
        let proof = self.claim(claim, derivation, &mut assumed);
        let (mut premises, mut intros) = (String::new(), String::new());
        for (index, (statement, _)) in assumed.open.iter().enumerate() {
            premises += &format!("  (* Open *) ({statement}) ->\n");
            intros += &format!("  intro H'open{index}.\n");
        }
        let text = format!(
            "\n{title}Theorem {} :\n{premises}{}.\nProof.\n{intros}  {proof}\nQed.\n",
            certificate.theorem,
            claim.statement(derivation, &self.printer),
        );
        self.prove("its statement".to_owned(), &text);
        assumed.open.into_iter().map(|(_, report)| report).collect()
    }

    /// The tactics that prove the statement of `claim`.
    pub(super) fn claim(
        &mut self,
        claim: &Claim,
        derivation: &Derivation,
        assumed: &mut Assumed,
    ) -> String {
        if let Claim::Searched(lemma) = claim {
            return self.searched(lemma, assumed);
        }
        assumed.residuals = 0;
        let goal = self.deep.entailment("goal", &derivation.goal);
        let mut of_leaves = Vec::new();
        let proof = match claim {
            Claim::Proved | Claim::Searched(_) => self.proved(derivation, assumed),
            Claim::Residual => self.holds(derivation, Depth::Residuals, assumed),
            Claim::Frame(framing) => return self.frame(framing, derivation, assumed),
            Claim::Frames(claims) => {
                of_leaves = claims.iter().zip(derivation.leaves()).collect();
                self.holds(derivation, Depth::Cases, assumed)
            }
        };
        let intros = (1..=assumed.residuals).map(|number| format!("intro H'residual{number}. "));
        let mut proofs = vec![format!(
            "{}Certificate.by_theorem (@Certificate.as_stated the'model Traces.{goal}).\n  {proof}",
            String::from_iter(intros)
        )];
        for (claim, leaf) in of_leaves {
            proofs.push(self.claim(claim, leaf, assumed));
        }
        let both = |rest, first| apply("Coq.Init.Logic.conj", &[first, rest]);
        proofs.into_iter().rev().reduce(both).unwrap_or_default()
    }

    /// The tactics that prove `holds` for the goal of `derivation`.
    fn holds(&mut self, derivation: &Derivation, depth: Depth, assumed: &mut Assumed) -> String {
        let rest = match &derivation.branching {
            None if depth == Depth::Cases => return assumed.residual(),
            None if derivation.status == Status::Proved => {
                return self.proved(derivation, assumed);
            }
            None => assumed.residual(),
            Some(branching) => {
                let cases = branching.cases.iter().map(|case| &case.derivation);
                let proofs = cases.map(|case| self.holds(case, depth, assumed));
                let proofs: Vec<String> = proofs.collect();
                let residual = &derivation.residual;
                if let BranchKind::RightDisjunct(index) = branching.kind {
                    let case = &branching.cases[0];
                    let trace = self.choice(residual, index, case);
                    let ends = [residual, &case.derivation.goal];
                    self.reduction(ends, &trace, proofs.concat(), assumed)
                } else {
                    let (theorem, [exhaustive, verdict]) = self.split(residual, branching);
                    let none = "exact (Certificate.nothing _).".to_owned();
                    let also = |rest, first| apply("Certificate.also", &[first, rest]);
                    let all = proofs.into_iter().rev().fold(none, also);
                    apply(&theorem, &[exhaustive, verdict, all])
                }
            }
        };
        if derivation.steps.is_empty() && derivation.residual == derivation.goal {
            return rest;
        }
        let trace = self.trace(derivation);
        self.reduction(
            [&derivation.goal, &derivation.residual],
            &trace,
            rest,
            assumed,
        )
    }

    /// The tactics that prove the first of `ends` by `trace`, where `rest` proves the second.
    fn reduction(
        &mut self,
        ends: [&Entailment; 2],
        trace: &Trace,
        rest: String,
        assumed: &mut Assumed,
    ) -> String {
        let goal = self.deep.entailment("goal", ends[0]);
        let residual = self.deep.entailment("residual", ends[1]);
        let (steps, verdict) = self.replay(&goal, trace, &format!("(is_residual {residual})"));
        let data = format!("Traces.{goal} Traces.{steps} Traces.{residual}");
        let theorem = format!("@Certificate.residual_certificate the'model {data}");
        apply(&theorem, &[assumed.justify(trace), verdict, rest])
    }

    fn proved(&mut self, derivation: &Derivation, assumed: &mut Assumed) -> String {
        let goal = self.deep.entailment("goal", &derivation.goal);
        let trace = self.trace(derivation);
        let (steps, verdict) = self.replay(&goal, &trace, "is_proved");
        let theorem =
            format!("@Certificate.proved_certificate the'model Traces.{goal} Traces.{steps}");
        apply(&theorem, &[assumed.justify(&trace), verdict])
    }

    fn frame(
        &mut self,
        framing: &Framing,
        derivation: &Derivation,
        assumed: &mut Assumed,
    ) -> String {
        let goal = self.deep.entailment("goal", &derivation.goal);
        let trace = self.trace(derivation);
        let body = format!(
            "Frame\n  {}\n  {}\n  {}\n  {}\n  {}",
            self.deep.binders(&framing.fresh),
            self.deep.conjuncts(&framing.frame),
            self.deep.binders(&framing.unknowns),
            self.deep.conjuncts(&framing.obligations),
            self.deep.conjuncts(&framing.wanted),
        );
        let frame = self.deep.define("frame", body);
        let (steps, verdict) = self.replay(&goal, &trace, &format!("(is_frame {goal} {frame})"));
        format!(
            "Certificate.by_theorem (@Certificate.frame_certificate the'model Traces.{goal} \
             Traces.{steps} Traces.{frame}).\n  {{ {} }}\n  {{ {verdict} }}",
            assumed.justify(&trace)
        )
    }

    /// Has the checker run `trace` on `goal` and end with `test`. Returns the name of the trace, and the
    /// tactic that proves the verdict.
    fn replay(&mut self, goal: &str, trace: &Trace, test: &str) -> (String, String) {
        let names = |all: &[Support]| all.iter().map(|it| it.data.clone()).collect();
        let body = format!(
            "Trace\n  {}\n  {}\n  {}",
            self.deep.list(names(&trace.rules), " "),
            self.deep.list(names(&trace.sides), " "),
            self.deep.list(trace.steps.clone(), "\n    "),
        );
        let steps = self.deep.define("trace", body);
        let run = format!("replay {goal} {steps} {test}");
        (
            steps,
            self.accepted("its trace", &run, trace.strategies.clone()),
        )
    }
}

//! The theorem of one goal: its statement, and its proof from the checker's verdict on the trace.

use super::claim::{Certificate, Claim};
use super::trace::{Support, Trace};
use super::writer::{Part, Writer};
use crate::text::comment;

impl Writer<'_> {
    /// Writes all that is new for one goal. Returns its open premises.
    pub(super) fn certificate(&mut self, certificate: &Certificate) -> Vec<String> {
        let start = self.deep.text.len();
        self.deep.text += &format!("\n{}", comment(&format!("Goal {}", certificate.name)));
        let goal = self.deep.entailment("goal", &certificate.derivation.goal);
        let trace = self.trace(certificate);
        let names = |all: &[Support]| all.iter().map(|it| it.data.clone()).collect();
        let body = format!(
            "Trace\n  {}\n  {}\n  {}",
            self.deep.list(names(&trace.rules), " "),
            self.deep.list(names(&trace.sides), " "),
            self.deep.list(trace.steps.clone(), "\n    "),
        );
        let steps = self.deep.define("trace", body);
        let (test, theorem, claimed) = match &certificate.claim {
            Claim::Proved => ("is_proved".to_owned(), "proved", String::new()),
            Claim::Residual => {
                let name = (self.deep).entailment("residual", &certificate.derivation.residual);
                (
                    format!("(is_residual {name})"),
                    "residual",
                    format!(" Traces.{name}"),
                )
            }
            Claim::Frame(split) => {
                let body = format!(
                    "Frame\n  {}\n  {}\n  {}\n  {}\n  {}",
                    self.deep.binders(&split.fresh),
                    self.deep.conjuncts(&split.frame),
                    self.deep.binders(&split.unknowns),
                    self.deep.conjuncts(&split.obligations),
                    self.deep.conjuncts(&split.wanted),
                );
                let name = self.deep.define("frame", body);
                (
                    format!("(is_frame {goal} {name})"),
                    "frame",
                    format!(" Traces.{name}"),
                )
            }
        };
        let replay = format!("{}'replay", certificate.theorem);
        self.deep.text += &format!(
            "Lemma {replay} : replay {goal} {steps} {test} = Accepted.\n\
             Proof. vm_compute. reflexivity. Qed.\n"
        );
        self.parts[0].push(Part {
            lines: (start, self.deep.text.len()),
            goal: self.goal,
            what: "its trace".to_owned(),
        });
        let theorem = format!(
            "@Certificate.{theorem}_certificate the'model Traces.{goal} Traces.{steps}{claimed}"
        );
        self.theorem(certificate, &trace, &theorem, &replay)
    }

    /// States the claim, and proves it by `theorem`. Returns its open premises.
    fn theorem(
        &mut self,
        certificate: &Certificate,
        trace: &Trace,
        theorem: &str,
        replay: &str,
    ) -> Vec<String> {
        let mut open = Vec::new();
        let [rules, sides] = [&trace.rules, &trace.sides].map(|supports| {
            let mut proof = String::new();
            for support in supports {
                proof += &match &support.open {
                    None => format!("\n      (Certificate.also {}", support.proof),
                    Some(premise) => {
                        if !open.contains(&premise) {
                            open.push(premise);
                        }
                        let index = open.iter().take_while(|it| **it != premise).count();
                        format!(
                            "\n      (Certificate.also ({} H'open{index})",
                            support.proof
                        )
                    }
                };
            }
            proof + " (Certificate.nothing _)" + &")".repeat(supports.len())
        });
        let mut text = format!(
            "\n{}Theorem {} :\n",
            comment(&format!("Goal {}", certificate.name)),
            certificate.theorem
        );
        let mut intros = String::new();
        for (index, (statement, _)) in open.iter().enumerate() {
            text += &format!("  (* Open *) ({statement}) ->\n");
            intros += &format!("  intro H'open{index}.\n");
        }
        let mut residual = "";
        if matches!(certificate.claim, Claim::Residual) {
            intros += "  intro H'residual.\n";
            residual = "  - exact_no_check (fun _ : @Terms.valuation the'model => H'residual).\n";
        }
        text += &format!(
            "{}.\nProof.\n{intros}  Certificate.by_theorem ({theorem}).\n  \
             - exact_no_check (Certificate.justify (M := the'model){rules}{sides}).\n  \
             - exact_no_check Traces.{replay}.\n{residual}Qed.\n",
            (certificate.claim).statement(&certificate.derivation, &self.printer),
        );
        self.prove("its statement".to_owned(), &text);
        open.into_iter().map(|(_, report)| report.clone()).collect()
    }
}

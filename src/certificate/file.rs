//! One Rocq file of certificates: a module of traces as data, then the theorems.
//!
//! Rules and side conditions that several goals use are stated and proved once.

use super::Certificate;
use super::claim::Claim;
use super::deep::Deep;
use super::trace::{Support, Trace};
use rustc_hash::{FxHashMap, FxHashSet};
use stellis_rocq::text::{GENERATED, Printer, comment};
use stellis_syntax::{Signature, Strategy, Symbol, SymbolKind};

/// Says whether the condition of a strategy has a proof.
pub(super) type IsProved<'a> = &'a dyn Fn(&str, &Strategy) -> bool;

/// A file, and where its parts come from.
pub(super) struct File {
    pub(super) text: String,
    /// In order of their lines.
    pub(super) parts: Vec<Part>,
    /// For each goal, the premises that its theorem leaves open.
    pub(super) open: Vec<Vec<String>>,
}

/// A stretch of the file that was written for one goal.
pub(super) struct Part {
    /// Its first and last line, counted from 1.
    pub(super) lines: (usize, usize),
    /// The index of the goal.
    pub(super) goal: usize,
    /// What it proves.
    pub(super) what: String,
}

/// A file under construction.
pub(super) struct Writer<'a> {
    pub(super) printer: Printer<'a>,
    pub(super) is_proved: IsProved<'a>,
    pub(super) deep: Deep,
    theorems: String,
    /// The lemma for each rule or side condition, by the name of its data.
    pub(super) lemmas: FxHashMap<String, String>,
    /// The modules of the proofs that are used.
    pub(super) proofs: FxHashSet<String>,
    /// The goal being written.
    goal: usize,
    /// Parts of `deep.text` and of `theorems`, with byte offsets in place of lines.
    parts: [Vec<Part>; 2],
}

/// The file that holds `goals`, of which there is at least one. They all have one signature.
pub(super) fn render(goals: &[&Certificate], is_proved: IsProved<'_>) -> File {
    // A purifier may apply libraries that the goal does not name.
    let mut signature = Signature::clone(&goals[0].derivation.goal.signature);
    for library in goals.iter().flat_map(|it| &it.libraries) {
        signature.import(&library.syntax().name, &library.syntax().declarations);
    }
    let mut writer = Writer {
        printer: Printer::new(&signature),
        is_proved,
        deep: Deep::default(),
        theorems: String::new(),
        lemmas: FxHashMap::default(),
        proofs: FxHashSet::default(),
        goal: 0,
        parts: Default::default(),
    };
    let mut open = Vec::new();
    for certificate in goals {
        open.push(writer.certificate(certificate));
        writer.goal += 1;
    }
    let (text, parts) = writer.finish(goals);
    File { text, parts, open }
}

/// How reports refer to the soundness condition of a strategy.
pub(super) fn condition_in_words(library: &str, strategy: &str) -> String {
    format!("the condition of `{library}::{strategy}`")
}

/// Notations that fill in the instance arguments of the logic and of `symbols`. Rocq would search for
/// each in a time that grows with the statement: minutes in all, for a few hundred conjuncts.
fn notations<'a>(
    symbols: impl Iterator<Item = &'a Symbol>,
    signature: &Signature,
    printer: &Printer<'_>,
) -> String {
    let mut text = comment("These only spell out implicit arguments, which is much faster.");
    text += "Local Set Warnings \"-notation-overridden\".\n\
             Local Notation \"P ** Q\" := (@Stellis.Logic.star SL P Q) (only parsing).\n\
             Local Notation \"'EX' x .. y , P\" := (@Stellis.Logic.sl_exists SL _ (fun x => ..\n  \
             (@Stellis.Logic.sl_exists SL _ (fun y => P)) ..)) (only parsing).\n";
    let builtins =
        ["pure", "data_at", "field_addr"].map(|word| (word.to_owned(), format!("@{word} SL")));
    let declared = symbols.filter_map(|symbol| {
        let word = printer.symbol(symbol);
        let explicit = match (&symbol.id.library, symbol.kind) {
            (Some(_), SymbolKind::Spatial) if !word.contains('.') => format!("{word} (SL := SL)"),
            (Some(_), _) | (None, SymbolKind::Constructor) => return None,
            (None, _) if signature.definition(symbol).is_some() => return None,
            (None, _) => format!("@{word} {word}'param"),
        };
        Some((word, explicit))
    });
    for (word, explicit) in builtins.into_iter().chain(declared) {
        text += &format!("Local Notation {word} := ({explicit}) (only parsing).\n");
    }
    text
}

impl Writer<'_> {
    fn finish(mut self, goals: &[&Certificate]) -> (String, Vec<Part>) {
        let mut proofs: Vec<&str> = self.proofs.iter().map(String::as_str).collect();
        proofs.sort_unstable();
        let mut text = format!(
            "{GENERATED}\n{}\nFrom Stellis Require Import Logic Replay.\n\
             From Stellis Require {}.\n\nModule Traces.\n\
             Import Terms Entailments Rules Certificate.\nLocal Open Scope positive_scope.\n\n",
            comment(
                "What is proved is stated by the theorems after module [Traces].\n\
                 The module holds the same goals, and the steps taken, as data."
            ),
            [&["Certificate"], proofs.as_slice()].concat().join(" "),
        );
        let data_start = text.len();
        let model = self.deep.model(&self.printer);
        text += &format!(
            "{}\n{}End Traces.\n\n{}\nSection Certificates.\n{}{}\n{model}",
            self.deep.text,
            self.deep.unfold_first(),
            self.printer.imports(),
            self.printer.context(),
            self.printer.declarations(),
        );
        text += &format!(
            "\nSection Theorems.\n{}",
            notations(
                self.deep.symbols(),
                &goals[0].derivation.goal.signature,
                &self.printer
            )
        );
        let theorems_start = text.len();
        text += &self.theorems;
        text += "\nEnd Theorems.\nEnd Certificates.\n\nDefinition all'theorems :=\n";
        for certificate in goals {
            text += &format!("  let a'theorem := @{} in\n", certificate.theorem);
        }
        text += "  True.\nPrint Assumptions all'theorems.\n";

        let newlines: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
        let line = |offset: usize| -> usize { newlines.partition_point(|&at| at < offset) + 1 };
        let mut all = Vec::new();
        for (parts, start) in self.parts.into_iter().zip([data_start, theorems_start]) {
            all.extend(parts.into_iter().map(|part| Part {
                lines: (line(start + part.lines.0), line(start + part.lines.1 - 1)),
                ..part
            }));
        }
        (text, all)
    }

    /// Appends to the theorems.
    pub(super) fn prove(&mut self, what: String, text: &str) {
        let start = self.theorems.len();
        self.theorems += text;
        self.parts[1].push(Part {
            lines: (start, self.theorems.len()),
            goal: self.goal,
            what,
        });
    }

    /// Writes all that is new for one goal. Returns its open premises.
    fn certificate(&mut self, certificate: &Certificate) -> Vec<String> {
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

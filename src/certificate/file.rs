//! One Rocq file of certificates: a module of traces as data, then the theorems.
//!
//! Rules and side conditions that several goals use are stated and proved once.

use super::Certificate;
use super::claim::{Claim, side_statement, variables_of};
use super::deep::Deep;
use rustc_hash::{FxHashMap, FxHashSet};
use stellis_runtime::Library;
use stellis_runtime::{SideCondition, Step};
use stellis_syntax::rocq::{
    GENERATED, Printer, comment, condition_name, conditions_module, identifier, lemma_name,
    proofs_module,
};
use stellis_syntax::{Action, Operation, Signature, Strategy, Variable};

/// Says whether the condition of a strategy has a proof.
pub(super) type IsProved<'a> = &'a dyn Fn(Library, &Strategy) -> bool;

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

/// Something that a trace rests on.
#[derive(PartialEq)]
struct Support {
    /// Its name in the module of traces.
    data: String,
    /// A proof that it holds, or a function to one from `open`.
    proof: String,
    /// The statement that stays a premise, and how to report it.
    open: Option<(String, String)>,
}

/// A trace under construction.
#[derive(Default)]
struct Trace {
    rules: Vec<Support>,
    sides: Vec<Support>,
    steps: Vec<String>,
}

struct Writer<'a> {
    printer: Printer<'a>,
    is_proved: IsProved<'a>,
    deep: Deep,
    theorems: String,
    /// The lemma for each rule or side condition, by the name of its data.
    lemmas: FxHashMap<String, String>,
    /// The modules of the proofs that are used.
    proofs: FxHashSet<String>,
    /// The goal being written.
    goal: usize,
    /// Parts of `deep.text` and of `theorems`, with byte offsets in place of lines.
    parts: [Vec<Part>; 2],
}

/// The file that holds `goals`, of which there is at least one. They all have one signature.
pub(super) fn render(goals: &[&Certificate], is_proved: IsProved<'_>) -> File {
    // A purifier may apply libraries that the goal does not name.
    let mut signature: Signature = Signature::clone(&goals[0].derivation.goal.signature);
    for library in goals.iter().flat_map(|it| &it.libraries) {
        signature.import(&library.syntax().name, &library.syntax().declarations);
    }
    let mut writer: Writer<'_> = Writer {
        printer: Printer::new(&signature),
        is_proved,
        deep: Deep::default(),
        theorems: String::new(),
        lemmas: FxHashMap::default(),
        proofs: FxHashSet::default(),
        goal: 0,
        parts: Default::default(),
    };
    let mut open: Vec<Vec<String>> = Vec::new();
    for certificate in goals {
        open.push(writer.certificate(certificate));
        writer.goal += 1;
    }
    let (text, parts): (String, Vec<Part>) = writer.finish(goals);
    File { text, parts, open }
}

/// How reports refer to the soundness condition of a strategy.
pub(super) fn condition_in_words(library: Library, strategy: &str) -> String {
    format!("the condition of `{}::{strategy}`", library.name())
}

impl Writer<'_> {
    fn finish(mut self, goals: &[&Certificate]) -> (String, Vec<Part>) {
        let mut proofs: Vec<&str> = self.proofs.iter().map(String::as_str).collect();
        proofs.sort_unstable();
        let mut text: String = format!(
            "{GENERATED}\n{}\nFrom Stellis Require Import Logic Replay.\n\
             From Stellis Require {}.\n\nModule Traces.\n\
             Import Terms Entailments Rules Certificate.\nLocal Open Scope positive_scope.\n\n",
            comment(
                "What is proved is stated by the theorems after module [Traces].\n\
                 The module holds the same goals, and the steps taken, as data."
            ),
            [&["Certificate"], proofs.as_slice()].concat().join(" "),
        );
        let data_start: usize = text.len();
        let model: String = self.deep.model(&self.printer);
        text += &format!(
            "{}\n{}End Traces.\n\n{}\nSection Certificates.\n{}{}\n{model}",
            self.deep.text,
            self.deep.unfold_first(),
            self.printer.imports(),
            self.printer.context(),
            self.printer.declarations(),
        );
        let theorems_start: usize = text.len();
        text += &self.theorems;
        text += "\nEnd Certificates.\n\nDefinition all'theorems :=\n";
        for certificate in goals {
            text += &format!("  let a'theorem := @{} in\n", certificate.theorem);
        }
        text += "  True.\nPrint Assumptions all'theorems.\n";

        let newlines: Vec<usize> = text.match_indices('\n').map(|(at, _)| at).collect();
        let line = |offset: usize| -> usize { newlines.partition_point(|&at| at < offset) + 1 };
        let mut all: Vec<Part> = Vec::new();
        for (parts, start) in self.parts.into_iter().zip([data_start, theorems_start]) {
            all.extend(parts.into_iter().map(|part| Part {
                lines: (line(start + part.lines.0), line(start + part.lines.1 - 1)),
                ..part
            }));
        }
        (text, all)
    }

    /// Appends to the theorems.
    fn prove(&mut self, what: String, text: &str) {
        let start: usize = self.theorems.len();
        self.theorems += text;
        self.parts[1].push(Part {
            lines: (start, self.theorems.len()),
            goal: self.goal,
            what,
        });
    }

    /// Writes all that is new for one goal. Returns its open premises.
    fn certificate(&mut self, certificate: &Certificate) -> Vec<String> {
        let start: usize = self.deep.text.len();
        self.deep.text += &format!("\n{}", comment(&format!("Goal {}", certificate.name)));
        let goal: String = self.deep.entailment("goal", &certificate.derivation.goal);
        let trace: Trace = self.trace(certificate);
        let names = |all: &[Support]| all.iter().map(|it| it.data.clone()).collect();
        let body: String = format!(
            "Trace\n  {}\n  {}\n  {}",
            self.deep.list(names(&trace.rules), ""),
            self.deep.list(names(&trace.sides), ""),
            self.deep.list(trace.steps.clone(), "\n    "),
        );
        let steps: String = self.deep.define("trace", body);
        let (test, theorem, claimed): (String, &str, String) = match &certificate.claim {
            Claim::Proved => ("is_proved".to_owned(), "proved", String::new()),
            Claim::Residual => {
                let name: String =
                    (self.deep).entailment("residual", &certificate.derivation.residual);
                (
                    format!("(is_residual {name})"),
                    "residual",
                    format!(" Traces.{name}"),
                )
            }
            Claim::Frame(split) => {
                let body: String = format!(
                    "Frame\n  {}\n  {}\n  {}\n  {}\n  {}",
                    self.deep.binders(&split.fresh),
                    self.deep.conjuncts(&split.frame),
                    self.deep.binders(&split.unknowns),
                    self.deep.conjuncts(&split.obligations),
                    self.deep.conjuncts(&split.wanted),
                );
                let name: String = self.deep.define("frame", body);
                (
                    format!("(is_frame {goal} {name})"),
                    "frame",
                    format!(" Traces.{name}"),
                )
            }
        };
        let replay: String = format!("{}'replay", certificate.theorem);
        self.deep.text += &format!(
            "Lemma {replay} : replay {goal} {steps} {test} = Accepted.\n\
             Proof. vm_compute. reflexivity. Qed.\n"
        );
        self.parts[0].push(Part {
            lines: (start, self.deep.text.len()),
            goal: self.goal,
            what: "its trace".to_owned(),
        });
        let theorem: String = format!(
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
        let mut open: Vec<&(String, String)> = Vec::new();
        let [rules, sides]: [String; 2] = [&trace.rules, &trace.sides].map(|supports| {
            let mut proof: String = String::new();
            for support in supports {
                proof += &match &support.open {
                    None => format!("\n      (Certificate.also {}", support.proof),
                    Some(premise) => {
                        if !open.contains(&premise) {
                            open.push(premise);
                        }
                        let index: usize = open.iter().take_while(|it| **it != premise).count();
                        format!(
                            "\n      (Certificate.also ({} H'open{index})",
                            support.proof
                        )
                    }
                };
            }
            proof + " (Certificate.nothing _)" + &")".repeat(supports.len())
        });
        let mut text: String = format!(
            "\n{}Theorem {} :\n",
            comment(&format!("Goal {}", certificate.name)),
            certificate.theorem
        );
        let mut intros: String = String::new();
        for (index, (statement, _)) in open.iter().enumerate() {
            text += &format!("  (* Open *) ({statement}) ->\n");
            intros += &format!("  intro H'open{index}.\n");
        }
        let mut residual: &str = "";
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

    fn trace(&mut self, certificate: &Certificate) -> Trace {
        let mut trace: Trace = Trace::default();
        for (step, number) in certificate.derivation.steps.iter().zip(1..) {
            let text: String = match (&step.rule().action, step.replaced()) {
                (Action::Operations(operations), _) => {
                    let place: String = format!("step {number} (`{}`)", step.strategy().name);
                    for side in &step.side_conditions {
                        self.side_condition(side, &place, &mut trace);
                    }
                    let index: usize = self.rule(step, operations, &mut trace);
                    format!("Apply {index} {}", self.deep.terms(&step.bindings))
                }
                (action, Some((variable, value))) => {
                    let kind: &str = match action {
                        Action::Instantiate(..) => "Instantiate",
                        _ => "Substitute",
                    };
                    format!(
                        "{kind} {} {}",
                        self.deep.binder(&variable),
                        self.deep.term(&value)
                    )
                }
                // The engine replaces only variables. Rocq would reject a trace that lacks a step.
                (_, None) => continue,
            };
            trace.steps.push(format!(
                "(* {number}: {} *) {text}",
                identifier(&step.strategy().name)
            ));
        }
        if let Some(conclusion) = &certificate.derivation.conclusion {
            for (variable, value) in &conclusion.witnesses {
                let (variable, value): (String, String) =
                    (self.deep.binder(variable), self.deep.term(value));
                trace.steps.push(format!("Instantiate {variable} {value}"));
            }
            for side in &conclusion.facts {
                self.side_condition(side, "the pure rest", &mut trace);
                trace
                    .steps
                    .push(format!("Settle {}", self.deep.term(&side.fact)));
            }
        }
        trace
    }

    /// The place of the rule of `step` among those of `trace`.
    fn rule(&mut self, step: &Step, operations: &[Operation], trace: &mut Trace) -> usize {
        let (library, strategy): (&str, &Strategy) = (step.library.name(), step.strategy());
        let data: String = (self.deep).rule(
            &identifier(&strategy.name),
            step.rule(),
            operations,
            &step.sorts,
        );
        let condition: String = format!(
            "{}.{}",
            conditions_module(library),
            condition_name(&strategy.name)
        );
        // Two strategies may be the same data, and only one of them be proved.
        let key: String = format!("{data} {condition}");
        if !self.lemmas.contains_key(&key) {
            let mut proof: String = "H'condition".to_owned();
            for _ in 0..step.rule {
                proof = format!("(Coq.Init.Logic.proj2 {proof})");
            }
            if step.rule + 1 < strategy.rules.len() {
                proof = format!("Coq.Init.Logic.proj1 {proof}");
            }
            for sort in &step.sorts {
                proof += &format!(" {} _", self.printer.sort_argument(sort));
            }
            let lemma: String = format!("rule'sound{}", self.lemmas.len() + 1);
            let text: String = format!(
                "\nLemma {lemma} : {condition} -> @Rules.sound the'model Traces.{data}.\n\
                 Proof. intros H'condition the'base. exact_no_check ({proof}). Qed.\n"
            );
            self.prove(condition_in_words(step.library, &strategy.name), &text);
            self.lemmas.insert(key.clone(), lemma);
        }
        let mut support: Support = Support {
            data,
            proof: self.lemmas[&key].clone(),
            open: None,
        };
        if (self.is_proved)(step.library, strategy) {
            let module: String = proofs_module(library);
            support.proof = format!(
                "({} {module}.{})",
                support.proof,
                lemma_name(&strategy.name)
            );
            self.proofs.insert(module);
        } else {
            let report: String = condition_in_words(step.library, &strategy.name);
            support.open = Some((condition, report));
        }
        add(&mut trace.rules, support)
    }

    fn side_condition(&mut self, side: &SideCondition, place: &str, trace: &mut Trace) {
        // The checker itself looks for the fact on the left.
        if side
            .premises
            .iter()
            .any(|premise| premise.alike(&side.fact))
        {
            return;
        }
        let over: Vec<Variable> = variables_of(side.premises.iter().chain([&side.fact]));
        let body: String = format!(
            "SideCondition {} {}\n  {}\n  {}",
            side.justification.is_some(),
            self.deep.binders(&over),
            self.deep.terms(&side.premises),
            self.deep.term(&side.fact),
        );
        let data: String = self.deep.define("side", body);
        let statement: String = side_statement(side, &over, &self.printer);
        if !self.lemmas.contains_key(&data) {
            let lemma: String = format!("side'holds{}", self.lemmas.len() + 1);
            let holds: String = format!("@Rules.side_condition_holds the'model Traces.{data}");
            let text: String = match &side.justification {
                Some(justification) => {
                    let intros: String = (over.iter())
                        .map(|it| format!(" intro {}.", self.printer.variable(&it.name)))
                        .collect();
                    format!(
                        "\nLemma {lemma} : {holds}.\nProof.\n  intro the'base. \
                         change_no_check ({statement}).\n  clear the'base.{intros}\n  {}\nQed.\n",
                        justification.rocq(&mut |term| self.printer.argument(term)),
                    )
                }
                None => format!(
                    "\nLemma {lemma} : ({statement}) -> {holds}.\n\
                     Proof. intros H'vouched the'base. exact_no_check H'vouched. Qed.\n"
                ),
            };
            self.prove(
                format!("the side condition `{}` of {place}", side.fact),
                &text,
            );
            self.lemmas.insert(data.clone(), lemma);
        }
        let open: Option<(String, String)> = (side.justification.is_none())
            .then(|| (statement, format!("the side condition `{}`", side.fact)));
        let proof: String = self.lemmas[&data].clone();
        add(&mut trace.sides, Support { data, proof, open });
    }
}

/// The index of `support` in `supports`, to which it is added if it is new.
fn add(supports: &mut Vec<Support>, support: Support) -> usize {
    supports
        .iter()
        .position(|it| *it == support)
        .unwrap_or_else(|| {
            supports.push(support);
            supports.len() - 1
        })
}

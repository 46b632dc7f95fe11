//! The branchings of a derivation, as data for `theory/Cases.v` and for the checker.

use super::claim::variables_of;
use super::trace::{Support, Trace};
use super::writer::Writer;
use stellis_syntax::trace::{Branch, BranchKind, Branching};
use stellis_syntax::{
    Action, Condition, Entailment, Operation, Pattern, Rule, Side, Span, Target, Term, Variable,
};

/// The rule that replaces the right side of `entailment`, a disjunction, by the disjunct of `case`.
fn choosing(entailment: &Entailment, case: &Branch) -> Rule {
    let either = entailment.right.iter().cloned();
    let pattern = |formula: Term| Pattern {
        side: Side::Right,
        formula,
        exists: Vec::new(),
        forall: Vec::new(),
        span: Span::default(),
    };
    let erase = |(formula, index)| Operation::Erase(Side::Right, formula, Target::Pattern(index));
    let operations = (either.clone().zip(0..).map(erase))
        .chain(case.variables.iter().cloned().map(Operation::ExistAdd))
        .chain((case.conjuncts.iter()).map(|it| Operation::Add(Side::Right, it.clone())));
    Rule {
        warrant: None,
        sort_variables: 0,
        variables: [variables_of(&entailment.right), case.variables.clone()].concat(),
        action: Action::Operations(operations.collect()),
        patterns: either.map(pattern).collect(),
        checks: Vec::new(),
    }
}

impl Writer<'_> {
    /// The trace from `entailment` to the goal of `case`, which has disjunct `index` of its right side.
    /// It is one step, by a rule made for the purpose.
    pub(super) fn choice(&mut self, entailment: &Entailment, index: usize, case: &Branch) -> Trace {
        let rule = choosing(entailment, case);
        let condition = Condition::of(&rule).unwrap_or_default();
        let data = self.deep.rule("choice", &rule);
        let name = |it: &Variable| self.printer.variable(&it.name);
        let mut script = String::new();
        for variable in &condition.bound {
            script += &format!(
                "  refine (Logic.forall_intro _ _ _ _). intro {}.\n",
                name(variable)
            );
        }
        script +=
            "  refine (Logic.wand_intro _ _ _ (Logic.entails_trans _ _ _ (Logic.emp_elim _) _)).\n";
        script += &"  refine (Disjunction.or_second _ _ _ _).\n".repeat(index);
        if entailment
            .right
            .iter()
            .any(|it| index + 1 < it.args().len())
        {
            script += "  refine (Disjunction.or_first _ _ _ _).\n";
        }
        for variable in &case.variables {
            // A variable that the disjunct does not use is not in the condition.
            let witness = match condition.bound.contains(variable) {
                true => name(variable),
                false => "inhabitant".to_owned(),
            };
            script += &format!("  refine (Logic.exists_intro _ {witness} _ _ _).\n");
        }
        let statement = self.printer.condition(&condition);
        let proof = self.lemma(&data, "choice'sound", "the choice of a disjunct", |_| {
            format!(
                "@Rules.sound the'model Traces.{data}.\nProof.\n  intro the'base. \
                 change_no_check ({statement}). clear the'base.\n  \
                 refine (Logic.entails_trans _ _ _ (Logic.emp_intro _) (Logic.frame_left _ _ _ _)).\n\
                 {script}  exact (Logic.entails_refl _).\nQed."
            )
        });
        let bindings: Vec<Term> = rule.variables.iter().map(Term::var).collect();
        let open = None;
        Trace {
            steps: vec![format!("Apply 0 {}", self.deep.terms(&bindings))],
            rules: vec![Support { data, proof, open }],
            ..Trace::default()
        }
    }

    /// The theorem by which `entailment` follows from the cases of `branching`, which splits its left
    /// side, and the tactics for the first two premises of that.
    pub(super) fn split(
        &mut self,
        entailment: &Entailment,
        branching: &Branching,
    ) -> (String, [String; 2]) {
        let (used_up, mentioned, reason) = match &branching.kind {
            BranchKind::Fact(fact) => {
                let reason = format!("Disjunction.fact_or_not {}", self.printer.argument(fact));
                (&[][..], variables_of([fact]), reason)
            }
            // The disjunction of the cases is the left side itself, by conversion.
            _ => {
                let left = &entailment.left[..];
                let reason = format!("Logic.entails_refl ({})", self.printer.conjuncts(left, 6));
                (left, variables_of(left), reason)
            }
        };
        let (mut disjuncts, mut goals) = (Vec::new(), Vec::new());
        for case in &branching.cases {
            let own = self.deep.binders(&case.variables);
            disjuncts.push(format!(
                "Cases.Disjunct {own} {}",
                self.deep.conjuncts(&case.conjuncts)
            ));
            goals.push(self.deep.entailment("goal", &case.derivation.goal));
        }
        let body = format!(
            "Cases.Split\n  {}\n  {}\n  {}",
            self.deep.binders(&mentioned),
            self.deep.conjuncts(used_up),
            self.deep.list(disjuncts, "\n    ")
        );
        let split = self.deep.define("split", body);
        let binders = self.printer.binders(&mentioned);
        let exhaustive = self.lemma(&split, "cases'exhaustive", "a split into cases", |_| {
            format!(
                "@Cases.exhaustive the'model Traces.{split}.\nProof.\n  \
                 exact_no_check (fun (_ : @Terms.valuation the'model) {binders} => {reason}).\nQed."
            )
        });

        self.proofs.insert("Cases".to_owned());
        let parent = self.deep.entailment("goal", entailment);
        let goals = self.deep.list(goals, " ");
        let cases = self.deep.define("cases", goals);
        let run = format!("Cases.check_cases {parent} {split} {cases}");
        let verdict = self.accepted("its cases", &run, Vec::new());
        let data = format!("Traces.{parent} Traces.{split} Traces.{cases}");
        let theorem = format!("@Cases.cases_certificate the'model {data}");
        (theorem, [format!("exact_no_check {exhaustive}."), verdict])
    }
}

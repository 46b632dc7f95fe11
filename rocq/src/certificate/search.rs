//! The proofs that `prove` finds, in the tactics of `theory/Searched.v`.
//!
//! Each lemma of the search is a lemma of the file, stated once for all its goals. One that rests on a
//! trace is asserted inside the theorem instead, where the open premises of the trace are at hand.

use super::claim::{Claim, side_statement, variables_of};
use super::theorem::Assumed;
use super::writer::Writer;
use crate::text::{definitions::spaced, names::with_head, replay};
use rustc_hash::FxHashMap;
use stellis_syntax::proof::{Lemma, Reason, Source, Step};
use stellis_syntax::trace::SideCondition;
use stellis_syntax::{
    Disjunct, Entailment, Name, Op, Recursion, Side, Sort, Symbol, Term, Variable,
};

/// The family that the smaller atoms of an induction are from.
const SMALLER: &str = "the'smaller";

/// The text of one goal's proof, as it is being written.
struct Script<'s, 'w> {
    writer: &'s mut Writer<'w>,
    /// The name of each lemma so far, by its address.
    names: FxHashMap<*const Lemma, String>,
}

impl Writer<'_> {
    /// Writes what `goal` rests on, and returns the tactics that prove it.
    pub(super) fn searched(&mut self, goal: &Lemma, assumed: &mut Assumed) -> String {
        self.proofs
            .extend(["Derived", "Searched"].map(String::from));
        let mut script = Script {
            writer: self,
            names: FxHashMap::default(),
        };
        let mut text = String::new();
        for lemma in goal.closure() {
            let local = format!("H'lemma{}", script.names.len());
            let statement = script.writer.printer.entailment(&lemma.statement);
            let name = match &lemma.reason {
                Reason::NotNull => "Derived.cell_not_null".to_owned(),
                Reason::Apart => "Derived.cells_apart".to_owned(),
                Reason::Purified(derivation, residuals) => {
                    let claim = Claim::of(derivation, None);
                    let proof = script.writer.claim(&claim, derivation, assumed);
                    let statement = claim.statement(derivation, &script.writer.printer);
                    text += &format!("assert ({local} :\n{statement}).\n  {{ {proof} }}\n  ");
                    let residuals = residuals.iter().map(|it| script.name(it));
                    format!("({})", spaced([local].into_iter().chain(residuals)))
                }
                _ => match script.proof(lemma) {
                    proof if proof.contains("H'lemma") => {
                        text += &format!("assert ({local} :\n{statement}).\n  {{ {proof} }}\n  ");
                        local
                    }
                    proof => script.state(&statement, "search'lemma", &proof, &lemma.statement),
                },
            };
            script.names.insert(lemma, name);
        }
        format!("{text}exact {}.", script.name(goal))
    }
}

impl Script<'_, '_> {
    fn name(&self, lemma: &Lemma) -> String {
        self.names[&std::ptr::from_ref(lemma)].clone()
    }

    /// The name of the lemma with this statement.
    fn state(
        &mut self,
        statement: &str,
        stem: &str,
        proof: &str,
        about: &dyn std::fmt::Display,
    ) -> String {
        let text = format!("\n{statement}.\nProof.\n  {proof}\nQed.");
        self.writer
            .lemma(statement, stem, &format!("the lemma `{about}`"), |_| text)
    }

    fn variables(&self, variables: &[Variable]) -> Vec<String> {
        let printer = &self.writer.printer;
        variables
            .iter()
            .map(|it| printer.variable(&it.name))
            .collect()
    }

    fn intros(&self, variables: &[Variable]) -> String {
        String::from_iter(
            self.variables(variables)
                .iter()
                .map(|it| format!("intro {it}. ")),
        )
    }

    fn applied(&self, head: &str, args: &[Term]) -> String {
        let args = args.iter().map(|it| self.writer.printer.argument(it));
        format!("({})", spaced([head.to_owned()].into_iter().chain(args)))
    }

    /// The group of the predicate of `atom`, if that is a least fixed point.
    fn group(&self, atom: &Term, statement: &Entailment) -> Option<Vec<Symbol>> {
        match &statement.signature.definition_at(atom)?.recursion {
            Recursion::Least(group) => Some(group.clone()),
            _ => None,
        }
    }

    /// The part of a least fixed point that has `mark`, at the sorts of `atom`.
    fn part(&self, symbol: &Symbol, mark: &str, atom: &Term) -> String {
        let printer = &self.writer.printer;
        let sorts = atom
            .sort_arguments()
            .into_iter()
            .map(|it| printer.sort_argument(&it));
        spaced(
            [format!("{}'{mark}", printer.symbol(symbol))]
                .into_iter()
                .chain(sorts),
        )
    }

    /// The index of `atom` in its group's family.
    fn call(&self, atom: &Term) -> Term {
        match atom.op() {
            Op::Symbol(symbol) => with_head(atom, &self.part(symbol, "at", atom)),
            _ => atom.clone(),
        }
    }

    /// `atom`, taken from `family`.
    fn within(&self, family: &str, atom: &Term) -> Term {
        with_head(&Term::new(Op::Emp, [self.call(atom)], Sort::Heap), family)
    }

    fn proof(&mut self, lemma: &Lemma) -> String {
        let statement = &lemma.statement;
        let start = |this: &mut Self, variables: &[Variable], steps: &[Step]| {
            format!(
                "{}Derived.start.{}",
                this.intros(variables),
                this.steps(statement, steps, 1)
            )
        };
        match &lemma.reason {
            Reason::Unfolding => format!(
                "intros. Derived.by_unfolding {}.",
                self.body(&statement.left[0], statement)
            ),
            Reason::Folding => format!(
                "intros. Derived.by_folding {}.",
                self.body(&statement.right[0], statement)
            ),
            Reason::Steps(steps) => start(self, &statement.forall, steps),
            Reason::Induction(steps) => match self.group(&statement.left[0], statement) {
                Some(group) => {
                    self.descent(statement, &group[0]) + &start(self, &statement.forall, steps)
                }
                None => {
                    let step = start(self, &statement.forall[1..], steps);
                    self.by_parts(statement, &step)
                }
            },
            Reason::NotNull | Reason::Apart | Reason::Purified(..) => String::new(),
        }
    }

    /// The lemma that equates the predicate of `atom`, whose arguments are its parameters, with its body.
    fn body(&mut self, atom: &Term, statement: &Entailment) -> String {
        let printer = &self.writer.printer;
        let (Op::Symbol(symbol), Some(definition)) =
            (atom.op(), statement.signature.definition_at(atom))
        else {
            return String::new();
        };
        if let Recursion::Least(_) = definition.recursion {
            return printer.unfolding(symbol);
        }
        let text = format!(
            "  {}{}\n  -|- ({})",
            printer.quantifier("forall", &definition.params, " "),
            printer.term(atom),
            printer.body(&definition.body, &Sort::Heap, 7)
        );
        let cases = definition.decreasing().map(|at| {
            format!(
                "destruct {}; ",
                printer.variable(&definition.params[at].name)
            )
        });
        let proof = format!(
            "{}{}Derived.by_conversion.",
            self.intros(&definition.params),
            cases.unwrap_or_default()
        );
        self.state(&text, "search'body", &proof, atom)
    }

    /// Starts an induction on the first atom, which is of the group that starts with `first`.
    fn descent(&self, statement: &Entailment, first: &Symbol) -> String {
        let (mut claim, atom) = (statement.clone(), &statement.left[0]);
        claim.left[0] = self.within(SMALLER, atom);
        format!(
            "refine (Searched.descent ({}) ({}) (fun {SMALLER} =>\n{}) _ _).\n  {{ Searched.by_unions. }}\n  \
             cbv beta. intros {SMALLER} the'below the'opens the'hypothesis. ",
            self.part(first, "step", atom),
            self.part(first, "monotone", atom),
            self.writer.printer.entailment(&claim),
        )
    }

    /// An induction on the first variable. `step` has a hypothesis for each argument of a constructor
    /// that is of the same sort.
    fn by_parts(&self, statement: &Entailment, step: &str) -> String {
        let (printer, whole) = (&self.writer.printer, &statement.forall[0]);
        let rest = printer.entailment(&Entailment {
            forall: statement.forall[1..].to_vec(),
            ..statement.clone()
        });
        let binder = printer.binders(std::slice::from_ref(whole));
        let (mut premises, mut names) = (String::new(), String::new());
        for (number, (op, sorts)) in statement
            .signature
            .cases(&whole.sort)
            .into_iter()
            .enumerate()
        {
            let part = |(index, sort): (usize, &Sort)| {
                with_head(
                    &Term::new(Op::Emp, [], sort.clone()),
                    &format!("the'arg{index}"),
                )
            };
            let parts = Vec::from_iter(sorts.iter().enumerate().map(part));
            let all = spaced(parts.iter().map(|it| printer.term(it)));
            let built = Term::new(op, parts, whole.sort.clone());
            let equation = printer.term(&Term::prop(Op::Eq, [Term::var(whole), built]));
            for index in (0..sorts.len()).filter(|&at| sorts[at] == whole.sort) {
                premises +=
                    &format!("    (forall {all}, {equation} -> the'claim the'arg{index}) ->\n");
                names += &format!(" the'part{number}_{index}");
            }
        }
        let name = printer.variable(&whole.name);
        format!(
            "pose (the'claim := fun {binder} =>\n{rest}).\n  \
             enough (the'step : forall {binder},\n{premises}    the'claim {name})\n    \
             by (change (forall {binder}, the'claim {name}); clearbody the'claim; Searched.by_parts the'step).\n  \
             unfold the'claim. clear the'claim. intros {name}{names}. {step}"
        )
    }

    /// The lemma that opens a call of the step function of a group into the cases of `unfolding`.
    fn opening(&mut self, unfolding: &Entailment) -> String {
        let atom = &unfolding.left[0];
        let group = self.group(atom, unfolding).unwrap_or_default();
        let smaller = |it: &Term| match it.op() {
            Op::Symbol(symbol) if group.contains(symbol) => self.within(SMALLER, it),
            _ => it.clone(),
        };
        let mut cases = unfolding.disjuncts(Side::Right);
        for Disjunct { conjuncts, .. } in &mut cases {
            *conjuncts = conjuncts.iter().map(smaller).collect();
        }
        let step = self.part(&group[0], "step", atom);
        let statement = Entailment {
            left: vec![self.within(&format!("{step} {SMALLER}"), atom)],
            right: match <[Disjunct; 1]>::try_from(cases) {
                Ok([only]) => only.conjuncts,
                Err(several) => vec![Term::either(several)],
            },
            ..unfolding.clone()
        };
        let printer = &self.writer.printer;
        let text = format!("  forall {SMALLER},\n{}", printer.entailment(&statement));
        let proof = format!(
            "intros. cbv beta iota zeta delta [{}'step]. Derived.by_unfolding Searched.same_body.",
            printer.symbol(&group[0])
        );
        self.state(&text, "search'opening", &proof, unfolding)
    }

    /// The lemma for a side condition, at its variables. Conditions that differ only in the names of
    /// those share one.
    fn side(&mut self, side: &SideCondition) -> String {
        let printer = &self.writer.printer;
        let over = variables_of(side.premises.iter().chain([&side.fact]));
        let number = |name: &Name| {
            let index = over.iter().position(|it| it.name == *name)?;
            Some(with_head(
                &Term::var(&over[index]),
                &format!("({index} : {})", printer.sort(&over[index].sort)),
            ))
        };
        let facts = side.premises.iter().chain([&side.fact]);
        let key = String::from_iter(facts.map(|it| printer.argument(&it.substitute(&[], &number))));
        let intros = self.intros(&over);
        let what = format!("the fact `{}`", side.fact);
        let name = self.writer.lemma(&key, "search'fact", &what, |printer| {
            let proof = side
                .justification
                .iter()
                .map(|it| replay(it, &mut |term| printer.argument(term)));
            format!(
                "{}.\nProof.\n  {intros}{}\nQed.",
                side_statement(side, &over, printer),
                String::from_iter(proof)
            )
        });
        format!(
            "({})",
            spaced([name].into_iter().chain(self.variables(&over)))
        )
    }

    fn source(&mut self, statement: &Entailment, source: &Source, args: &[Term]) -> String {
        let printer = &self.writer.printer;
        match source {
            Source::Lemma(lemma) => self.applied(&self.name(lemma), args),
            Source::Opening { lemma, again } => {
                let name = self.opening(&lemma.statement);
                let opening = self.applied(&format!("{name} {SMALLER}"), args);
                match again {
                    true => format!("(Logic.entails_trans _ _ _ (the'opens _) {opening})"),
                    false => opening,
                }
            }
            Source::Weakening(atom) => format!(
                "(the'below _ : {} |-- {})",
                printer.term(&self.within(SMALLER, atom)),
                printer.term(atom)
            ),
            Source::Smaller => self.applied("the'hypothesis", args),
            Source::Part(built, index) => {
                let cases = statement.signature.cases(built.sort());
                let number = cases.iter().take_while(|it| it.0 != *built.op()).count();
                let part = self.applied(&format!("the'part{number}_{index}"), built.args());
                self.applied(&format!("{part} ltac:(assumption)"), &args[1..])
            }
        }
    }

    /// A line for each of `steps`, at this depth of braces.
    fn steps(&mut self, statement: &Entailment, steps: &[Step], depth: usize) -> String {
        let newline = format!("\n{:1$}", "", 2 * depth.min(20));
        let give = |paid: &[usize]| {
            String::from_iter(paid.iter().map(|it| format!(" Searched.give {it}%nat.")))
        };
        let name = |this: &Self, variables: &[Variable]| {
            String::from_iter(
                this.variables(variables)
                    .iter()
                    .map(|it| format!(" Derived.name {it}.")),
            )
        };
        let mut text = String::new();
        for step in steps {
            text += &newline;
            text += &match step {
                Step::Know(side) => format!("Searched.know {}.", self.side(side)),
                Step::Absurd => "Searched.by_falsity.".to_owned(),
                Step::Note { lemma, atoms } => {
                    let args = Vec::from_iter(atoms.iter().flat_map(|it| it.0.args()).cloned());
                    let law = self.applied(&self.name(lemma), &args);
                    match atoms[..] {
                        [(_, first, _), (_, second, _)] => {
                            let second = second - usize::from(second > first);
                            format!("Searched.note_both {first}%nat {second}%nat {law}.")
                        }
                        [(_, at, true)] => format!(
                            "Searched.note {at}%nat (Logic.entails_trans _ _ _ (the'below _) {law})."
                        ),
                        _ => format!("Searched.note {}%nat {law}.", atoms[0].1),
                    }
                }
                Step::Split(fact, steps) => {
                    let steps = self.steps(statement, steps, depth + 1);
                    format!(
                        "Searched.split_on {}. {{{steps} }}",
                        self.writer.printer.argument(fact)
                    )
                }
                Step::Use {
                    source,
                    args,
                    paid,
                    others,
                    variables,
                } => {
                    let source = self.source(statement, source, args);
                    let mut text =
                        format!("Searched.apply_law {source}.{} Searched.take.", give(paid));
                    for (variables, steps) in others {
                        let steps = self.steps(statement, steps, depth + 1);
                        text += &format!(
                            "{newline}Derived.case_split. {{{}{steps} }}",
                            name(self, variables)
                        );
                    }
                    text + &name(self, variables)
                }
                Step::Give {
                    case,
                    witnesses,
                    paid,
                } => {
                    let choose = |it: &Term| {
                        format!("Searched.witness {}. ", self.writer.printer.argument(it))
                    };
                    let mut choices = Vec::from_iter(witnesses.iter().map(choose));
                    let is_last = *case + 1 == statement.disjuncts(Side::Right).len();
                    let path = "Derived.next_case. ".repeat(*case)
                        + if is_last { "" } else { "Derived.this_case. " };
                    choices.insert(statement.exists.len(), path);
                    format!(
                        "{} Searched.given.",
                        (choices.concat().trim_end().to_owned() + &give(paid)).trim_start()
                    )
                }
            };
        }
        text
    }
}

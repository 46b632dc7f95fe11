//! A proof of `prove` as text: its lemmas, then the goal, each as a tree of steps.

use crate::{Answer, Verdict};
use rustc_hash::FxHashMap;
use stellis_syntax::proof::{Lemma, Reason, Source, Step};
use stellis_syntax::trace::{BranchKind, Derivation, Status};
use stellis_syntax::{Name, Op, Side, Term};

/// The lines of the proof in `answer`, if it has one.
pub(super) fn lines(answer: &Answer) -> Vec<String> {
    let mut printer = Printer {
        answer,
        lines: Vec::new(),
        numbers: FxHashMap::default(),
    };
    match answer.proof() {
        Some(goal) => goal
            .closure()
            .into_iter()
            .for_each(|it| printer.lemma(it, std::ptr::eq(it, &**goal))),
        None if answer.verdict() == Verdict::Proved => {
            printer.derivation(&answer.outcome().run.derivation(), &mut [].iter(), 0)
        }
        None => {}
    }
    printer.lines
}

struct Printer<'a> {
    answer: &'a Answer,
    lines: Vec<String>,
    /// The number of each lemma that has been shown, by its address.
    numbers: FxHashMap<*const Lemma, usize>,
}

/// The conjuncts of one side of `lemma`, at `args`.
fn at(lemma: &Lemma, conjuncts: &[Term], args: &[Term]) -> String {
    let value = |name: &Name| {
        let index = lemma
            .statement
            .forall
            .iter()
            .position(|it| it.name == *name)?;
        args.get(index).cloned()
    };
    joined(conjuncts.iter().map(|it| it.substitute(&[], &value)))
}

fn joined(terms: impl IntoIterator<Item = Term>) -> String {
    match Vec::from_iter(terms.into_iter().map(|it| it.to_string())) {
        none if none.is_empty() => "emp".to_owned(),
        all => all.join(", "),
    }
}

impl Printer<'_> {
    fn say(&mut self, depth: usize, text: &str) {
        let indented = text
            .lines()
            .map(|line| format!("{:1$}{line}", "", 2 * depth));
        self.lines.extend(indented);
    }

    fn name(&self, lemma: &Lemma) -> String {
        format!("lemma {}", self.numbers[&std::ptr::from_ref(lemma)])
    }

    fn lemma(&mut self, lemma: &Lemma, is_goal: bool) {
        let (statement, number) = (&lemma.statement, self.numbers.len() + 1);
        let title = match &lemma.reason {
            Reason::Unfolding | Reason::Folding | Reason::NotNull | Reason::Apart => return,
            _ if is_goal => "proof:".to_owned(),
            Reason::Induction(_) => {
                format!("lemma {number}, by induction on the first atom: {statement}")
            }
            _ => format!("lemma {number}: {statement}"),
        };
        self.say(0, &title);
        self.numbers.insert(lemma, number);
        match &lemma.reason {
            Reason::Purified(derivation, residuals) => {
                self.derivation(derivation, &mut residuals.iter(), 1)
            }
            Reason::Steps(steps) | Reason::Induction(steps) => self.steps(lemma, steps, 1),
            _ => {}
        }
    }

    fn derivation(
        &mut self,
        derivation: &Derivation,
        residuals: &mut std::slice::Iter<std::sync::Arc<Lemma>>,
        depth: usize,
    ) {
        for step in &derivation.steps {
            let step = crate::Step::new(step.clone(), &self.answer.outcome().goal().libraries);
            self.say(depth, &step.to_string());
        }
        let Some(branching) = &derivation.branching else {
            let rest = (derivation.status != Status::Proved)
                .then(|| residuals.next())
                .flatten();
            let by = rest.map_or("the solver".to_owned(), |it| self.name(it));
            return self.say(depth, &format!("{by} proves the rest"));
        };
        for case in &branching.cases {
            let word = match branching.kind {
                BranchKind::RightDisjunct(_) => "choose",
                _ => "case",
            };
            self.say(
                depth,
                &format!("{word} {}:", joined(case.conjuncts.clone())),
            );
            self.derivation(&case.derivation, residuals, depth + 1);
        }
    }

    fn steps(&mut self, own: &Lemma, steps: &[Step], mut depth: usize) {
        for step in steps {
            match step {
                Step::Note { .. }
                | Step::Know(_)
                | Step::Use {
                    source: Source::Weakening(_),
                    ..
                } => {}
                Step::Absurd => self.say(depth, "this is contradictory"),
                Step::Split(fact, steps) => {
                    self.say(depth, &format!("case {fact}:"));
                    self.steps(own, steps, depth + 1);
                    self.say(
                        depth,
                        &format!("case {}:", Term::prop(Op::Not, [fact.clone()])),
                    );
                    depth += 1;
                }
                Step::Give { witnesses, .. } if witnesses.is_empty() => {
                    self.say(depth, "the sides match")
                }
                Step::Give { witnesses, .. } => self.say(
                    depth,
                    &format!(
                        "the sides match, with the witnesses {}",
                        joined(witnesses.clone())
                    ),
                ),
                Step::Use {
                    source,
                    args,
                    others,
                    variables,
                    ..
                } => {
                    let lemma = match source {
                        Source::Lemma(lemma) | Source::Opening { lemma, .. } => &**lemma,
                        _ => own,
                    };
                    let left = at(lemma, &lemma.statement.left, args);
                    self.say(
                        depth,
                        &match lemma.reason {
                            Reason::Unfolding => format!("open {left}"),
                            Reason::Folding => {
                                format!("close {}", at(lemma, &lemma.statement.right, args))
                            }
                            _ if std::ptr::eq(lemma, own) => {
                                format!("apply the hypothesis to {left}")
                            }
                            _ => format!("apply {} to {left}", self.name(lemma)),
                        },
                    );
                    let branches = others
                        .iter()
                        .map(|it| (&it.0, Some(&it.1)))
                        .chain([(variables, None)]);
                    for (case, (names, steps)) in
                        lemma.statement.disjuncts(Side::Right).iter().zip(branches)
                    {
                        if !others.is_empty() {
                            let value = |name: &Name| match case
                                .exists
                                .iter()
                                .position(|it| it.name == *name)
                            {
                                Some(index) => names.get(index).map(Term::var),
                                None => args
                                    .get(
                                        lemma
                                            .statement
                                            .forall
                                            .iter()
                                            .position(|it| it.name == *name)?,
                                    )
                                    .cloned(),
                            };
                            let conjuncts =
                                case.conjuncts.iter().map(|it| it.substitute(&[], &value));
                            self.say(depth, &format!("case {}:", joined(conjuncts)));
                            self.steps(own, steps.map_or(&[], |it| it), depth + 1);
                        }
                    }
                    depth += usize::from(!others.is_empty());
                }
            }
        }
    }
}

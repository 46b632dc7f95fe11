//! What a certificate claims, and that claim as the statement that a person reads.

use crate::project::Library;
use crate::text::{Printer, needs};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;
use stellis_syntax::proof::{Lemma, Reason};
use stellis_syntax::trace::{Derivation, Frame, SideCondition, Status, Step};
use stellis_syntax::{Action, Effect, Entailment, Name, Op, Term, Variable};

/// All that is needed to write one theorem.
#[derive(Clone, Debug)]
pub struct Certificate {
    /// What its file is named after.
    pub group: String,
    /// The name of the goal.
    pub name: String,
    /// The name of the theorem, which no other of its group has.
    pub theorem: String,
    /// The run.
    pub derivation: Derivation,
    /// What the theorem states.
    pub claim: Claim,
    /// The linked libraries of the goal and of the steps, each after those that it uses.
    pub libraries: Vec<Library>,
}

/// The kinds of theorem.
#[derive(Clone, Debug)]
pub enum Claim {
    /// The goal holds.
    Proved,
    /// The residual implies the goal. With cases, there is a residual for each that is not proved.
    Residual,
    /// The goal's left side splits.
    Frame(Framing),
    /// For frames with cases: the cases imply the goal, and each has a claim of its own.
    Frames(Vec<Claim>),
    /// The goal holds, as this lemma says.
    Searched(Arc<Lemma>),
}

/// `left |- exists fresh, frame ** (forall unknowns, obligations -* wanted)`.
#[derive(Clone, Debug)]
pub struct Framing {
    /// The universals that strategies added.
    pub fresh: Vec<Variable>,
    /// What is left of the left side.
    pub frame: Vec<Term>,
    /// The existentials that have no witness.
    pub unknowns: Vec<Variable>,
    /// What is left of the right side.
    pub obligations: Vec<Term>,
    /// The goal's right side at the witnesses.
    pub wanted: Vec<Term>,
}

impl Certificate {
    /// The steps of all its cases.
    pub fn steps(&self) -> Vec<&Step> {
        let (mut steps, mut pending) = (Vec::new(), vec![&self.derivation]);
        if let Claim::Searched(lemma) = &self.claim {
            let derivations = lemma.closure().into_iter().map(|it| match &it.reason {
                Reason::Purified(derivation, _) => Some(&**derivation),
                _ => None,
            });
            pending = derivations.flatten().collect();
        }
        while let Some(derivation) = pending.pop() {
            steps.extend(&derivation.steps);
            let cases = derivation.branching.iter().flat_map(|it| &it.cases);
            pending.extend(cases.map(|case| &case.derivation));
        }
        steps
    }

    /// Whether its theorem has the oracle as a parameter. So do all others of the same file, which is
    /// why goals that differ in this should not share one.
    pub fn needs_oracle(&self) -> bool {
        let goal = &self.derivation.goal;
        let added = self.steps().into_iter().flat_map(Step::added);
        let added: Vec<Term> = added.map(|(_, formula)| formula).collect();
        needs(
            &goal.signature,
            goal.left.iter().chain(&goal.right).chain(&added),
        )
        .oracle
    }
}

impl Claim {
    /// The claim of a run, given its frame if one was inferred.
    pub fn of(derivation: &Derivation, frame: Option<Frame>) -> Claim {
        match (frame, derivation.status) {
            (Some(frame), _) => Claim::Frame(Framing::of(derivation, frame)),
            (None, Status::Proved) if derivation.branching.is_none() => Claim::Proved,
            (None, _) => Claim::Residual,
        }
    }

    /// The claim of frame inference, given the frame of each leaf that has one.
    pub fn of_frames(derivation: &Derivation, frames: Vec<Option<Frame>>) -> Claim {
        let leaves = derivation.leaves().into_iter().zip(frames);
        let mut claims: Vec<Claim> = leaves.map(|(leaf, frame)| Claim::of(leaf, frame)).collect();
        match derivation.branching {
            None if claims.len() == 1 => claims.remove(0),
            _ => Claim::Frames(claims),
        }
    }

    /// The claim as a `Prop`.
    pub(super) fn statement(&self, derivation: &Derivation, printer: &Printer<'_>) -> String {
        let goal = printer.entailment(&derivation.goal);
        let from = |what: &str, hypotheses: Vec<&Entailment>| {
            let hypothesis = |it: &&Entailment| {
                format!(
                    "  (* {what} *)\n  ({}) ->\n",
                    printer.entailment(it).trim_start()
                )
            };
            match String::from_iter(hypotheses.iter().map(hypothesis)) {
                none if none.is_empty() => goal.clone(),
                text => format!("{text}  (* The goal *)\n{goal}"),
            }
        };
        let leaves = derivation.leaves();
        match self {
            Claim::Proved | Claim::Searched(_) => goal,
            Claim::Residual if derivation.branching.is_none() => {
                from("The residual", vec![&derivation.residual])
            }
            Claim::Residual => {
                let unproved = leaves.iter().filter(|it| it.status != Status::Proved);
                from(
                    "The residual of a case",
                    unproved.map(|it| &it.residual).collect(),
                )
            }
            Claim::Frames(claims) => {
                let first = from("A case", leaves.iter().map(|it| &it.goal).collect());
                let others = claims
                    .iter()
                    .zip(&leaves)
                    .map(|(it, leaf)| it.statement(leaf, printer));
                let all = [first].into_iter().chain(others);
                let parts: Vec<String> = all.map(|it| format!("  ({})", it.trim_start())).collect();
                parts.join("\n  /\\\n")
            }
            Claim::Frame(framing) => format!(
                "  {}{}\n  |-- {}(* The frame *)\n      ({})\n      ** ({}{}\n          -* {})",
                printer.quantifier("forall", &derivation.goal.forall, "\n  "),
                printer.conjuncts(&derivation.goal.left, 2),
                printer.quantifier("EX", &framing.fresh, "\n  "),
                printer.conjuncts(&framing.frame, 7),
                printer.quantifier("ALL", &framing.unknowns, "\n  "),
                printer.conjuncts(&framing.obligations, 10),
                printer.conjuncts(&framing.wanted, 13),
            ),
        }
    }
}

impl Framing {
    fn of(derivation: &Derivation, frame: Frame) -> Framing {
        let values: FxHashMap<&Name, &Term> = (frame.witnesses.iter())
            .map(|(variable, value)| (&variable.name, value))
            .collect();
        let mentioned = variables_of(values.values().copied());
        if mentioned.iter().any(|it| values.contains_key(&it.name)) {
            return Framing::with_equations(derivation, frame);
        }
        let wanted: Vec<Term> = (derivation.goal.right.iter())
            .map(|it| it.substitute(&[], &|name| values.get(name).copied().cloned()))
            .collect();
        if !wanted.iter().all(Term::within_limits) {
            return Framing::with_equations(derivation, frame);
        }
        Framing {
            fresh: frame.fresh,
            frame: frame.conjuncts,
            unknowns: frame.open,
            obligations: frame.obligations,
            wanted,
        }
    }

    /// The form for witnesses that are too large to write out: each stays a variable, and an
    /// equation among the obligations gives its value.
    fn with_equations(derivation: &Derivation, frame: Frame) -> Framing {
        let mut fresh = Vec::new();
        let mut unknowns = derivation.goal.exists.clone();
        let mut chosen = Vec::new();
        for step in &derivation.steps {
            let bound = |it: &Variable| step.instantiate(&Term::var(it)).as_variable();
            match &step.rule().action {
                Action::Operations(operations) => {
                    let effect = Effect::of(operations);
                    fresh.extend(effect.forall.iter().filter_map(bound));
                    unknowns.extend(effect.exists.iter().filter_map(bound));
                }
                Action::Instantiate(..) => chosen.extend(step.replaced()),
                Action::Substitute { .. } => {}
            }
        }
        chosen.extend(
            derivation
                .conclusion
                .iter()
                .flat_map(|it| it.witnesses.clone()),
        );
        let equations = (chosen.into_iter())
            .map(|(variable, value)| Term::prop(Op::Eq, [Term::var(&variable), value]));
        Framing {
            fresh,
            frame: frame.conjuncts,
            unknowns,
            obligations: equations.chain(frame.obligations).collect(),
            wanted: derivation.goal.right.clone(),
        }
    }
}

/// The variables of `terms`, in order of first occurrence.
pub(super) fn variables_of<'a>(terms: impl IntoIterator<Item = &'a Term>) -> Vec<Variable> {
    let mut seen = FxHashSet::default();
    let mut variables = Vec::new();
    for term in terms {
        term.visit(&mut |inner| {
            variables.extend(inner.as_variable().filter(|it| seen.insert(it.clone())));
        });
    }
    variables
}

/// `forall over, premises -> fact`. The solver reasons classically, so its facts are doubly negated.
pub(super) fn side_statement(
    side: &SideCondition,
    over: &[Variable],
    printer: &Printer<'_>,
) -> String {
    let premises: String = (side.premises.iter())
        .map(|premise| format!("{} ->\n    ", printer.argument(premise)))
        .collect();
    let negations = if side.justification.is_some() {
        "~ ~ "
    } else {
        ""
    };
    let forall = printer.quantifier("forall", over, "\n  ");
    format!(
        "{forall}{premises}{negations}{}",
        printer.argument(&side.fact)
    )
}

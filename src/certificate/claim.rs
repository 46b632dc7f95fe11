//! What a certificate claims, and that claim as the statement that a person reads.

use rustc_hash::{FxHashMap, FxHashSet};
use stellis_rocq::text::Printer;
use stellis_runtime::{Derivation, Frame, SideCondition, Status};
use stellis_syntax::{Action, Effect, Name, Op, Term, Variable};

/// The three kinds of theorem.
#[derive(Clone, Debug)]
pub(super) enum Claim {
    /// The goal holds.
    Proved,
    /// The residual implies the goal.
    Residual,
    /// The goal's left side splits.
    Frame(Split),
}

/// `left |- exists fresh, frame ** (forall unknowns, obligations -* wanted)`.
#[derive(Clone, Debug)]
pub(super) struct Split {
    pub(super) fresh: Vec<Variable>,
    pub(super) frame: Vec<Term>,
    pub(super) unknowns: Vec<Variable>,
    pub(super) obligations: Vec<Term>,
    pub(super) wanted: Vec<Term>,
}

impl Claim {
    pub(super) fn of(derivation: &Derivation, frame: Option<Frame>) -> Claim {
        match (frame, derivation.status) {
            (Some(frame), _) => Claim::Frame(Split::of(derivation, frame)),
            (None, Status::Proved) => Claim::Proved,
            (None, _) => Claim::Residual,
        }
    }

    /// The claim as a `Prop`.
    pub(super) fn statement(&self, derivation: &Derivation, printer: &Printer<'_>) -> String {
        let goal = printer.entailment(&derivation.goal);
        match self {
            Claim::Proved => goal,
            Claim::Residual => format!(
                "  (* The residual *)\n  ({}) ->\n  (* The goal *)\n{goal}",
                printer.entailment(&derivation.residual).trim_start()
            ),
            Claim::Frame(split) => format!(
                "  {}{}\n  |-- {}(* The frame *)\n      ({})\n      ** ({}{}\n          -* {})",
                quantifier(printer, "forall", &derivation.goal.forall),
                printer.conjuncts(&derivation.goal.left, 2),
                quantifier(printer, "EX", &split.fresh),
                printer.conjuncts(&split.frame, 7),
                quantifier(printer, "ALL", &split.unknowns),
                printer.conjuncts(&split.obligations, 10),
                printer.conjuncts(&split.wanted, 13),
            ),
        }
    }
}

impl Split {
    fn of(derivation: &Derivation, frame: Frame) -> Split {
        let values: FxHashMap<&Name, &Term> = (frame.witnesses.iter())
            .map(|(variable, value)| (&variable.name, value))
            .collect();
        let mentioned = variables_of(values.values().copied());
        if mentioned.iter().any(|it| values.contains_key(&it.name)) {
            return Split::with_equations(derivation, frame);
        }
        let wanted: Vec<Term> = (derivation.goal.right.iter())
            .map(|it| it.substitute(&[], &|name| values.get(name).copied().cloned()))
            .collect();
        if !wanted.iter().all(Term::within_limits) {
            return Split::with_equations(derivation, frame);
        }
        Split {
            fresh: frame.fresh,
            frame: frame.conjuncts,
            unknowns: frame.open,
            obligations: frame.obligations,
            wanted,
        }
    }

    /// The form for witnesses that are too large to write out: each stays a variable, and an
    /// equation among the obligations gives its value.
    fn with_equations(derivation: &Derivation, frame: Frame) -> Split {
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
        Split {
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
    let forall = quantifier(printer, "forall", over);
    format!(
        "{forall}{premises}{negations}{}",
        printer.argument(&side.fact)
    )
}

fn quantifier(printer: &Printer<'_>, word: &str, variables: &[Variable]) -> String {
    match variables {
        [] => String::new(),
        _ => format!("{word} {},\n  ", printer.binders(variables)),
    }
}

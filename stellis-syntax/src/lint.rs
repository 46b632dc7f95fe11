//! The two lints: a strategy that must fire for ever, and one that can never fire.
//!
//! Both are cautious: they speak only when they are sure, whatever the goal.

use crate::check::{Allowed, Report};
use crate::{
    Action, Check, CheckKind, Diagnostic, Effect, Library, Name, Op, Pattern, Rule, Side, Sort,
    Strategy, Term, is_wildcard,
};

/// How many pairings of patterns are tried for two rules.
const MAX_TRIES: usize = 2_000;

/// A lint that fired.
#[derive(Clone, Debug)]
pub struct Warning {
    /// Its name. `#[allow(..)]` takes `loops` and `shadowed`; a `misread` is mended by respelling.
    pub lint: &'static str,
    /// What it found.
    pub diagnostic: Diagnostic,
}

impl Warning {
    /// Takes the warnings about spellings that may not mean what their author thinks.
    pub(crate) fn misread(report: &mut Report) -> Vec<Warning> {
        let warning = |diagnostic| Warning {
            lint: "misread",
            diagnostic,
        };
        report.warnings.drain(..).map(warning).collect()
    }
}

/// The warnings for `library`, which has `allowed` for each strategy and uses all of `used`.
pub(crate) fn warnings(library: &Library, allowed: &[Allowed], used: &[&Library]) -> Vec<Warning> {
    let mut warnings = Vec::new();
    for (index, (strategy, allowed)) in library.strategies.iter().zip(allowed).enumerate() {
        let name = &strategy.name;
        if !allowed.loops && strategy.rules.iter().any(loops) {
            let message = format!(
                "`{name}` fires for ever once it fires: it removes nothing that it matched, and no check stops it"
            );
            let help = "erase a pattern, or guard what it adds with `left_absent` or `right_absent`; `#[allow(loops)]` accepts it";
            warnings.push(Warning {
                lint: "loops",
                diagnostic: Diagnostic::new(strategy.span, message).with_help(help),
            });
        }
        let inherited = used.iter().flat_map(|used| {
            used.strategies
                .iter()
                .map(|other| (Some(&used.name), other, true))
        });
        let own = library
            .strategies
            .iter()
            .enumerate()
            .map(|(place, other)| (None, other, place < index));
        let earlier = inherited.chain(own).filter(|(_, other, wins_ties)| {
            other.priority < strategy.priority || other.priority == strategy.priority && *wins_ties
        });
        let shadow = |rule: &Rule| {
            earlier
                .clone()
                .find(|(_, other, _)| other.rules.iter().any(|general| shadows(general, rule)))
        };
        if !allowed.shadowed
            && let Some(shadows) = strategy
                .rules
                .iter()
                .map(shadow)
                .collect::<Option<Vec<_>>>()
        {
            let (library, other, _) = shadows[0];
            warnings.push(shadowed(
                strategy,
                library,
                other,
                shadows.iter().all(|(_, by, _)| std::ptr::eq(*by, other)),
            ));
        }
    }
    warnings
}

fn shadowed(strategy: &Strategy, library: Option<&Name>, other: &Strategy, alone: bool) -> Warning {
    let by = library.map_or_else(
        || other.name.to_string(),
        |library| format!("{library}::{}", other.name),
    );
    let who = if alone {
        format!("`{by}` goes")
    } else {
        format!("`{by}` or another strategy goes")
    };
    let message = format!(
        "`{}` never fires: {who} first and applies wherever it does",
        strategy.name
    );
    let help = match other.priority {
        0 => format!(
            "give `{by}` a later priority, or remove one of them; `#[allow(shadowed)]` accepts it"
        ),
        priority => format!(
            "give it a priority below {priority}, or remove it; `#[allow(shadowed)]` accepts it"
        ),
    };
    let mut diagnostic = Diagnostic::new(strategy.span, message).with_help(help);
    if library.is_none() {
        diagnostic =
            diagnostic.with_related(other.span, format!("`{by}` shadows `{}`", strategy.name));
    }
    Warning {
        lint: "shadowed",
        diagnostic,
    }
}

/// Whether all that the rule matched is still there afterwards, and no check can notice a change.
fn loops(rule: &Rule) -> bool {
    let Action::Operations(operations) = &rule.action else {
        return false;
    };
    let guarded = rule.checks.iter().any(|check| {
        matches!(
            check.kind,
            CheckKind::Absent(..) | CheckKind::Lacks(..) | CheckKind::CannotInfer(_)
        )
    });
    let Effect {
        erased, mut added, ..
    } = Effect::of(operations);
    !guarded
        && erased
            .iter()
            .map(|&index| &rule.patterns[index])
            .all(|pattern| {
                let back = added.iter().position(|(side, formula)| {
                    *side == pattern.side && formula.alike(&pattern.formula)
                });
                back.map(|index| added.remove(index)).is_some()
            })
}

/// What the variables and sort variables of a general rule stand for in a special one.
#[derive(Clone, Default)]
struct Instance<'r> {
    terms: Vec<(&'r Name, &'r Term)>,
    sorts: Vec<(u32, &'r Sort)>,
    /// For each pattern of the general rule so far, the pattern of the special one that it covers.
    covered: Vec<usize>,
}

/// Whether `general` applies to every entailment that `special` applies to.
fn shadows(general: &Rule, special: &Rule) -> bool {
    let may_cover = |own: &Pattern| {
        special.patterns.iter().any(|other| {
            own.side == other.side
                && (matches!(own.formula.op(), Op::Var(_))
                    || own.formula.op() == other.formula.op())
        })
    };
    general.patterns.iter().all(may_cover) && cover(general, special, Instance::default(), &mut 0)
}

fn cover<'r>(
    general: &'r Rule,
    special: &'r Rule,
    instance: Instance<'r>,
    tries: &mut usize,
) -> bool {
    let Some(own) = general.patterns.get(instance.covered.len()) else {
        return instance.passes(general, special);
    };
    for (index, other) in special.patterns.iter().enumerate() {
        if own.side != other.side || instance.covered.contains(&index) {
            continue;
        }
        for flip in [false, true] {
            *tries += 1;
            let mut next = instance.clone();
            next.covered.push(index);
            if *tries <= MAX_TRIES
                && next.fits_formula(&own.formula, &other.formula, flip)
                && cover(general, special, next, tries)
            {
                return true;
            }
        }
    }
    false
}

impl<'r> Instance<'r> {
    fn value(&self, name: &Name) -> Option<&'r Term> {
        self.terms
            .iter()
            .find(|(own, _)| *own == name)
            .map(|(_, term)| *term)
    }

    fn fits_sort(&mut self, general: &Sort, special: &'r Sort) -> bool {
        match (general, special) {
            (Sort::Var(index), _) => match self.sorts.iter().find(|(own, _)| own == index) {
                Some((_, sort)) => *sort == special,
                None => {
                    self.sorts.push((*index, special));
                    true
                }
            },
            (Sort::List(a), Sort::List(b)) => self.fits_sort(a, b),
            (Sort::Named(f, own), Sort::Named(g, others)) => {
                f == g
                    && own
                        .iter()
                        .zip(others.iter())
                        .all(|(a, b)| self.fits_sort(a, b))
            }
            _ => general == special,
        }
    }

    fn fits(&mut self, general: &'r Term, special: &'r Term) -> bool {
        if !self.fits_sort(general.sort(), special.sort()) {
            return false;
        }
        let Op::Var(name) = general.op() else {
            let any_field = matches!(
                (general.op(), special.op()),
                (Op::AnyField(_), Op::AnyField(_) | Op::FieldAddr(_))
            );
            return (any_field || general.op() == special.op())
                && general
                    .args()
                    .iter()
                    .zip(special.args())
                    .all(|(a, b)| self.fits(a, b));
        };
        special.is_locally_closed()
            && self
                .value(name)
                .map(|value| value == special)
                .unwrap_or_else(|| {
                    self.terms.push((name, special));
                    true
                })
    }

    /// Like [`Self::fits`], with an equation at the root turned round if `flip` is set.
    fn fits_formula(&mut self, general: &'r Term, special: &'r Term, flip: bool) -> bool {
        match (general.op(), general.args(), special.args()) {
            _ if !flip => self.fits(general, special),
            (op @ (Op::Eq | Op::Ne), [a, b], [c, d]) => {
                op == special.op() && self.fits(a, d) && self.fits(b, c)
            }
            _ => false,
        }
    }

    /// Whether the marks, the checks and the well-formedness test of `general` are sure to pass.
    fn passes(mut self, general: &'r Rule, special: &'r Rule) -> bool {
        let marked = |name: &Name, marks: fn(&Pattern) -> &Vec<Name>| -> bool {
            let Some(Op::Var(other)) = self.value(name).map(Term::op) else {
                return false;
            };
            special
                .patterns
                .iter()
                .any(|pattern| marks(pattern).contains(other))
        };
        let marks = general.patterns.iter().all(|pattern| {
            pattern
                .exists
                .iter()
                .all(|name| marked(name, |p| &p.exists))
                && pattern
                    .forall
                    .iter()
                    .all(|name| marked(name, |p| &p.forall))
        });
        let same_atoms = general.patterns.len() == special.patterns.len();
        marks
            && general.checks.iter().all(|own| {
                special
                    .checks
                    .iter()
                    .any(|other| self.implied(own, other, same_atoms))
            })
            && self.well_formed(general, special)
    }

    fn implied(&mut self, own: &'r Check, other: &'r Check, same_atoms: bool) -> bool {
        let comparable = match (&own.kind, &other.kind) {
            (CheckKind::Absent(a, _), CheckKind::Absent(b, _)) => a == b,
            (CheckKind::Lacks(a, _), CheckKind::Lacks(b, _)) => a == b && same_atoms,
            (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
        };
        let mut next = self.clone();
        let fits = comparable && own.terms().zip(other.terms()).all(|(a, b)| next.fits(a, b));
        // What is newly bound is a wildcard or an unknown, and must be the same in the other check.
        let new = &next.terms[self.terms.len()..];
        let alike = new
            .iter()
            .all(|(name, term)| match (&other.kind, term.op()) {
                (CheckKind::Solve(unknown, _), Op::Var(value)) => unknown.name == *value,
                (_, Op::Var(value)) => is_wildcard(name) && is_wildcard(value),
                _ => false,
            });
        if fits && alike {
            *self = next;
        }
        fits && alike
    }

    fn well_formed(&mut self, general: &'r Rule, special: &'r Rule) -> bool {
        match (&general.action, &special.action) {
            (Action::Operations(operations), _) => {
                let effect = Effect::of(operations);
                let universal = |name: &Name| -> bool {
                    general.patterns.iter().any(|pattern| pattern.side == Side::Left && pattern.formula.mentions(name))
                        || effect.forall.iter().any(|variable| variable.name == *name)
                        || general.checks.iter().any(|check| matches!(&check.kind, CheckKind::Infer(t) | CheckKind::Solve(_, t) | CheckKind::Known(t) if t.mentions(name)))
                };
                let mut on_left = effect.added.iter().filter(|(side, _)| *side == Side::Left);
                on_left.all(|(_, formula)| {
                    general.variables.iter().all(|variable| {
                        !formula.mentions(&variable.name) || universal(&variable.name)
                    })
                })
            }
            (Action::Instantiate(x, t), Action::Instantiate(y, u))
            | (
                Action::Substitute {
                    variable: x,
                    value: t,
                    ..
                },
                Action::Substitute {
                    variable: y,
                    value: u,
                    ..
                },
            ) => {
                self.value(&x.name)
                    .is_some_and(|value| *value == Term::var(y))
                    && self.fits(t, u)
            }
            _ => false,
        }
    }
}

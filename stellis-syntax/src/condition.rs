//! The soundness condition of a rule, by the algorithm in the appendix of the Stellis paper.

use crate::{Action, CheckKind, Effect, Op, Rule, Side, Term, Variable};

/// `forall free, assumed && left_erased |- exists fresh, left_added **
/// (forall bound, congruences && right_added -* right_erased)`, for all sort variables.
///
/// A pattern counts as erased and added back, so a kept one is in both lists of its side.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Condition {
    /// How many sort variables it has.
    pub sort_variables: u32,
    /// How many [`Op::AnyField`] it has. It must hold for every field name in the place of each.
    pub field_variables: u32,
    /// The variables of the left side and of the `infer` checks.
    pub free: Vec<Variable>,
    /// The inferred facts.
    pub assumed: Vec<Term>,
    /// The left patterns.
    pub left_erased: Vec<Term>,
    /// The variables of `forall_add`.
    pub fresh: Vec<Variable>,
    /// The kept left patterns, then the formulas added there.
    pub left_added: Vec<Term>,
    /// The variables that occur only on the right.
    pub bound: Vec<Variable>,
    /// `E -> s == t` for each `same_head(s, t, ?E)`. It holds whatever the existentials are, which
    /// is why it may stand under the wand.
    pub congruences: Vec<Term>,
    /// The kept right patterns, then the formulas added there.
    pub right_added: Vec<Term>,
    /// The right patterns.
    pub right_erased: Vec<Term>,
}

impl Condition {
    /// The condition of `rule`; `None` for `instantiate` and `substitute`, which are always sound.
    pub fn of(rule: &Rule) -> Option<Condition> {
        let Action::Operations(operations) = &rule.action else {
            return None;
        };
        let effect = Effect::of(operations);
        let erased = |side: Side| -> Vec<Term> {
            rule.patterns
                .iter()
                .filter(|p| p.side == side)
                .map(|p| p.formula.clone())
                .collect()
        };
        let added = |side: Side| -> Vec<Term> {
            let kept = (rule.patterns.iter().enumerate())
                .filter(|(index, p)| p.side == side && !effect.erased.contains(index))
                .map(|(_, p)| &p.formula);
            let new = effect
                .added
                .iter()
                .filter(|(s, _)| *s == side)
                .map(|(_, f)| f);
            kept.chain(new).cloned().collect()
        };
        let mut condition = Condition {
            sort_variables: rule.sort_variables,
            field_variables: rule.field_variables(),
            left_erased: erased(Side::Left),
            left_added: added(Side::Left),
            right_added: added(Side::Right),
            right_erased: erased(Side::Right),
            ..Condition::default()
        };
        for check in &rule.checks {
            match &check.kind {
                CheckKind::Infer(fact) | CheckKind::Solve(_, fact) => {
                    condition.assumed.push(fact.clone())
                }
                CheckKind::SameHead(s, t, equations) => {
                    let equal = Term::prop(Op::Eq, [s.clone(), t.clone()]);
                    condition
                        .congruences
                        .push(Term::prop(Op::Implies, [Term::var(equations), equal]));
                }
                _ => {}
            }
        }
        for variable in &rule.variables {
            let occurs = |lists: [&Vec<Term>; 3]| -> bool {
                lists
                    .into_iter()
                    .flatten()
                    .any(|formula| formula.mentions(&variable.name))
            };
            if effect.forall.contains(variable) {
                condition.fresh.push(variable.clone());
            } else if occurs([
                &condition.assumed,
                &condition.left_erased,
                &condition.left_added,
            ]) {
                condition.free.push(variable.clone());
            } else if occurs([
                &condition.congruences,
                &condition.right_added,
                &condition.right_erased,
            ]) {
                condition.bound.push(variable.clone());
            }
        }
        Some(condition)
    }
}

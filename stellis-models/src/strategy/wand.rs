//! Refutes `forall bound, D -* B` of a heap: the part of a soundness condition after the new left
//! side.
//!
//! The new left side may leave a fresh variable *open*, as when `forall_add(x)` names the content of
//! a cell that is then cancelled. The wand must then be refuted for each of its values. That is done
//! where `D` uses it only to define bound variables, as in `v == x`: each model of the rest of `D`
//! says what `v` has to be for `B` to hold, and no `x` may meet all those demands.

use crate::search::{Extent, Placement, Query, Solution};
use crate::trials::Trial;
use crate::value::{Value, Values, lookup};
use stellis_syntax::{Condition, Name, Op, Term, Variable};

/// The models of the new right side that are tried against one heap.
const EXTENSIONS: u32 = 3;

/// Why a wand is false.
pub struct Refutation {
    /// A model of the new right side.
    pub extension: Solution,
    /// The open variables, if the old right side fails here or in a like case, depending on them.
    pub depends_on: Vec<Name>,
}

/// A refutation of the wand of `condition` in the rest of `split`, a model of the new left side.
pub fn refute(condition: &Condition, split: &Solution, trial: &mut Trial) -> Option<Refutation> {
    let mut open = condition.fresh.clone();
    open.retain(|variable| lookup(&split.values, &variable.name).is_none());
    let (equations, rest): (Vec<Term>, Vec<Term>) = (condition.right_added.iter().cloned())
        .partition(|formula| open.iter().any(|variable| formula.mentions(&variable.name)));
    let defined = equations.iter().map(|e| defined_variable(condition, e));
    let defined = defined.collect::<Option<Vec<Variable>>>()?;
    let mut chosen = condition.bound.clone();
    chosen.retain(|variable| !defined.contains(variable));
    let new_right = Query {
        world: trial.world,
        conjuncts: &rest,
        known: &split.values,
        wanted: &chosen,
        heap: &split.rest,
    };

    let (mut demands, mut values) = (Vec::new(), split.values.clone());
    for round in 0..EXTENSIONS {
        let size: u32 = trial.rng.u32(..=trial.size.max(1));
        let extension = new_right.sample(Placement::Beside, size, trial.rng)?;
        let heap = [&split.rest[..], &extension.built].concat();
        let old_right = Query {
            conjuncts: &condition.right_erased,
            known: &extension.values,
            wanted: &defined,
            heap: &heap,
            ..new_right
        };
        if old_right.is_false() {
            return Some(Refutation {
                extension,
                depends_on: Vec::new(),
            });
        }
        if let Some(needed) = only_values(old_right) {
            // Each round has its own copy of the bound variables.
            let copy = |name: &Name| Name::new(&format!("{name} {round}"));
            let rename = |name: &Name| -> Option<Term> {
                let variable = condition.bound.iter().find(|v| v.name == *name)?;
                Some(Term::new(Op::Var(copy(name)), [], variable.sort.clone()))
            };
            demands.extend(equations.iter().map(|e| e.substitute(&[], &rename)));
            values.extend(needed.into_iter().map(|(name, value)| (copy(&name), value)));
            let all_demands = Query {
                conjuncts: &demands,
                known: &values,
                wanted: &open,
                heap: &[],
                ..new_right
            };
            if all_demands.is_false() {
                return Some(Refutation {
                    extension,
                    depends_on: open.into_iter().map(|variable| variable.name).collect(),
                });
            }
        }
        if chosen.is_empty() && extension.built.is_empty() {
            break;
        }
    }
    None
}

/// The bound variable that `equation` defines, if the new right side says nothing else about it.
fn defined_variable(condition: &Condition, equation: &Term) -> Option<Variable> {
    let is_defined = |variable: &Variable| -> bool {
        let mut uses = 0;
        for formula in &condition.right_added {
            formula.visit(&mut |term| uses += usize::from(*term == Term::var(variable)));
        }
        uses == 1 && condition.bound.contains(variable)
    };
    let mut sides = equation.args().iter().filter_map(Term::as_variable);
    sides.find(is_defined).filter(|_| *equation.op() == Op::Eq)
}

/// The values of `query`, if it wants some and no other values can satisfy it.
fn only_values(query: Query) -> Option<Values> {
    let mut only = None;
    let is_unique = !query.wanted.is_empty()
        && query.matches(Extent::Whole, |solution| {
            let value = |variable: &Variable| -> Option<&Value> {
                lookup(&solution.values, &variable.name)
            };
            query
                .wanted
                .iter()
                .all(|variable| value(variable).is_some())
                && *only.get_or_insert_with(|| solution.values.clone()) == solution.values
        });
    only.filter(|_| is_unique)
}

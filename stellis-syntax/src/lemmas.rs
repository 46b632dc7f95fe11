//! The lemmas in the table of built-in operators, instantiated at a term.
//!
//! A lemma is a trigger and a fact, in the language itself. Its variables have fixed sorts: `i` and
//! `j` are integers, `x` is a `T`, and `k`, `l` and `m` are lists of `T`.

use crate::{Name, Op, Signature, Sort, Term, Variable, builtin, parse_term};
use std::sync::LazyLock;

/// A fact that holds for all values of its variables.
pub struct Lemma {
    /// The term that calls for it, which has all its variables.
    pub trigger: Term,
    /// The fact.
    pub fact: Term,
}

/// Every lemma of the table, with `Sort::Var(0)` for `T`.
pub fn all() -> &'static [Lemma] {
    static ALL: LazyLock<Vec<Lemma>> = LazyLock::new(|| {
        let (element, list) = (Sort::Var(0), Sort::list(Sort::Var(0)));
        let sorts = [&Sort::Int, &Sort::Int, &element, &list, &list, &list];
        let variables: Vec<Variable> = (["i", "j", "x", "k", "l", "m"].into_iter().zip(sorts))
            .map(|(name, sort)| Variable {
                name: name.into(),
                sort: sort.clone(),
            })
            .collect();
        let read = |text| {
            parse_term(text, &Signature::default(), &variables).expect("the table is well formed")
        };
        (builtin::ALL.iter().filter_map(Op::builtin))
            .flat_map(|row| row.lemmas)
            .map(|(trigger, fact)| Lemma {
                trigger: read(trigger),
                fact: read(fact),
            })
            .collect()
    });
    &ALL
}

/// The facts of the lemmas whose triggers match `term`, which must be locally closed.
pub fn instances(term: &Term) -> Vec<Term> {
    let instance = |lemma: &Lemma| {
        let mut values = Vec::new();
        matches(&lemma.trigger, term, &mut values).then(|| {
            let value = |name: &Name| values.iter().find(|it| it.0 == name).map(|it| it.1.clone());
            lemma.fact.substitute(&term.sort_arguments(), &value)
        })
    };
    all().iter().filter_map(instance).collect()
}

/// Whether `term` is an instance of `trigger`, in which no variable occurs twice.
fn matches<'t>(trigger: &'t Term, term: &'t Term, values: &mut Vec<(&'t Name, &'t Term)>) -> bool {
    if let Op::Var(name) = trigger.op() {
        values.push((name, term));
        return true;
    }
    let mut pairs = trigger.args().iter().zip(term.args());
    trigger.op() == term.op() && pairs.all(|(trigger, term)| matches(trigger, term, values))
}

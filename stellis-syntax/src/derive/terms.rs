//! Building and taking apart the terms that laws and rules are made of.

use crate::{Name, Op, Sort, SymbolKind, Term, Variable, fresh_name};
use std::sync::Arc;

pub fn equal(a: &Term, b: &Term) -> Term {
    Term::prop(Op::Eq, [a.clone(), b.clone()])
}

pub fn unequal(a: &Term, b: &Term) -> Term {
    Term::prop(Op::Ne, [a.clone(), b.clone()])
}

pub fn at_most(a: &Term, b: &Term) -> Term {
    Term::prop(Op::Le, [a.clone(), b.clone()])
}

pub fn falsity() -> Term {
    Term::prop(Op::False, [])
}

pub fn null() -> Term {
    Term::int(0)
}

/// The conjunction of `facts`, without repeats and without `true`.
pub fn all(facts: impl IntoIterator<Item = Term>) -> Term {
    connect(Op::And, [Op::True, Op::False], facts)
}

/// The disjunction of `facts`, without repeats and without `false`.
pub fn any(facts: impl IntoIterator<Item = Term>) -> Term {
    connect(Op::Or, [Op::False, Op::True], facts)
}

fn connect(op: Op, [unit, zero]: [Op; 2], facts: impl IntoIterator<Item = Term>) -> Term {
    let mut parts: Vec<Term> = Vec::new();
    for part in facts.into_iter().flat_map(|fact| operands(&op, &fact)) {
        if *part.op() == zero {
            return part;
        }
        if *part.op() != unit && !parts.iter().any(|known| known.alike(&part)) {
            parts.push(part);
        }
    }
    (parts.into_iter().rev())
        .reduce(|rest, part| Term::prop(op.clone(), [part, rest]))
        .unwrap_or_else(|| Term::prop(unit, []))
}

/// The leaves of a tree of `op`.
pub fn operands(op: &Op, term: &Term) -> Vec<Term> {
    if term.op() == op {
        (term.args().iter().flat_map(|arg| operands(op, arg))).collect()
    } else {
        vec![term.clone()]
    }
}

/// The negation of `fact`, pushed through conjunctions, disjunctions and comparisons.
pub fn negated(fact: &Term) -> Term {
    match (fact.op(), fact.args()) {
        (Op::Eq, [a, b]) => unequal(a, b),
        (Op::Ne, [a, b]) => equal(a, b),
        (Op::Lt, [a, b]) => at_most(b, a),
        (Op::Le, [a, b]) => Term::prop(Op::Lt, [b.clone(), a.clone()]),
        (Op::Not, [inner]) => inner.clone(),
        (Op::And | Op::True, parts) => any(parts.iter().map(negated)),
        (Op::Or | Op::False, parts) => all(parts.iter().map(negated)),
        _ => Term::prop(Op::Not, [fact.clone()]),
    }
}

pub fn cell(address: &Term, value: &Term) -> Term {
    Term::new(Op::DataAt, [address.clone(), value.clone()], Sort::Heap)
}

/// The address of `atom`, if it is a cell.
pub fn address(atom: &Term) -> Option<&Term> {
    (*atom.op() == Op::DataAt).then(|| &atom.args()[0])
}

/// `op(a, b)`, at the sort of `b`.
pub fn binary(op: Op, a: &Term, b: &Term) -> Term {
    Term::new(op, [a.clone(), b.clone()], b.sort().clone())
}

pub fn length(list: &Term) -> Term {
    Term::new(Op::Length, [list.clone()], Sort::Int)
}

/// `term` with other arguments.
pub fn with_args(term: &Term, args: impl IntoIterator<Item = Term>) -> Term {
    Term::new(term.op().clone(), args, term.sort().clone())
}

/// `term` with `value` as argument `position`.
pub fn with_arg(term: &Term, position: usize, value: &Term) -> Term {
    let args = term.args().iter().enumerate();
    let pick = |(index, arg): (usize, &Term)| if index == position { value } else { arg }.clone();
    with_args(term, args.map(pick))
}

pub fn is_constructor(term: &Term) -> bool {
    match term.op() {
        Op::Symbol(symbol) => symbol.kind == SymbolKind::Constructor,
        op => matches!(op, Op::Nil | Op::Cons),
    }
}

pub fn is_literal(term: &Term) -> bool {
    matches!(term.op(), Op::Int(_))
}

pub fn is_field(term: &Term) -> bool {
    match term.op() {
        Op::FieldAddr(_) => true,
        // A user's own function from an object to the address of a member.
        Op::Symbol(it) => {
            it.kind == crate::SymbolKind::Function
                && it.params == [Sort::Int]
                && it.result == Sort::Int
        }
        _ => false,
    }
}

/// The name of `term`, if it is a variable.
pub fn name_of(term: &Term) -> Option<&Name> {
    match term.op() {
        Op::Var(name) => Some(name),
        _ => None,
    }
}

/// The variables of `terms`, each once, from left to right.
pub fn variables_of<'t>(terms: impl IntoIterator<Item = &'t Term>) -> Vec<Variable> {
    let mut found: Vec<Variable> = Vec::new();
    for term in terms {
        term.visit(&mut |part| {
            if let Some(name) = name_of(part)
                && !(found.iter()).any(|it| it.name == *name && it.sort == *part.sort())
            {
                found.extend(part.as_variable());
            }
        });
    }
    found
}

pub fn mentions_any(term: &Term, variables: &[Variable]) -> bool {
    variables.iter().any(|it| term.mentions(&it.name))
}

pub fn contains(term: &Term, part: &Term) -> bool {
    term == part || term.args().iter().any(|arg| contains(arg, part))
}

/// The two sides of an equation, each way round.
pub fn sides(fact: &Term) -> impl Iterator<Item = (&Term, &Term)> {
    let both = match (fact.op(), fact.args()) {
        (Op::Eq, [a, b]) => Some([(a, b), (b, a)]),
        _ => None,
    };
    both.into_iter().flatten()
}

/// Values for variables and sort variables, put in all at once. A later value hides an earlier one.
#[derive(Clone, Debug, Default)]
pub struct Substitution {
    pub sorts: Vec<Sort>,
    /// Shared, because a search copies a substitution far more often than it adds to one.
    values: Arc<Vec<(Name, Term)>>,
    /// The union of the bits of their names.
    bits: u32,
}

impl Substitution {
    pub fn at(sorts: Vec<Sort>) -> Substitution {
        Substitution {
            sorts,
            ..Substitution::default()
        }
    }

    /// The substitution that turns `general`, an atom on distinct variables, into `atom`.
    pub fn between(general: &Term, atom: &Term) -> Substitution {
        let mut substitution = Substitution::at(atom.sort_arguments());
        for (variable, value) in general.args().iter().zip(atom.args()) {
            substitution.set(variable, value);
        }
        substitution
    }

    pub fn one(variable: &Term, value: &Term) -> Substitution {
        let mut substitution = Substitution::default();
        substitution.set(variable, value);
        substitution
    }

    /// Gives `variable` a value, if it is a variable.
    pub fn set(&mut self, variable: &Term, value: &Term) {
        let entry = name_of(variable).map(|name| (name.clone(), value.clone()));
        self.bits |= name_of(variable).map_or(0, Name::bit);
        Arc::make_mut(&mut self.values).extend(entry);
    }

    /// The same, and puts the value into those already given, so that one pass always suffices.
    pub fn solve(&mut self, variable: &Term, value: &Term) {
        let new = Substitution::one(variable, value);
        (Arc::make_mut(&mut self.values).iter_mut())
            .for_each(|(_, known)| *known = new.apply(known));
        self.set(variable, value);
    }

    pub fn get(&self, name: &Name) -> Option<&Term> {
        let mut values = self.values.iter().rev();
        values.find(|(own, _)| own == name).map(|(_, value)| value)
    }

    pub fn apply(&self, term: &Term) -> Term {
        if self.sorts.is_empty() {
            self.changed(term).unwrap_or_else(|| term.clone())
        } else {
            term.substitute(&self.sorts, &|name| self.get(name).cloned())
        }
    }

    /// The result, unless it is `term` itself. Most terms are untouched, and stay shared.
    fn changed(&self, term: &Term) -> Option<Term> {
        term.may_mention(self.bits).then_some(())?;
        if let Op::Var(name) = term.op() {
            return self.get(name).cloned();
        }
        let mut args = term.args().iter().enumerate();
        let (first, new) = args.find_map(|(index, arg)| Some((index, self.changed(arg)?)))?;
        let before = term.args()[..first].iter().cloned();
        let after = args.map(|(_, arg)| self.apply(arg));
        Some(with_args(term, before.chain([new]).chain(after)))
    }

    pub fn apply_all(&self, terms: &[Term]) -> Vec<Term> {
        terms.iter().map(|term| self.apply(term)).collect()
    }
}

/// A supply of variables with readable names that are not yet in use.
#[derive(Clone, Default)]
pub struct Names(Vec<Name>);

impl Names {
    pub fn avoiding<'v>(variables: impl IntoIterator<Item = &'v Variable>) -> Names {
        Names(variables.into_iter().map(|it| it.name.clone()).collect())
    }

    pub fn reserve(&mut self, variables: &[Variable]) {
        self.0.extend(variables.iter().map(|it| it.name.clone()));
    }

    pub fn variable(&mut self, stem: &str, sort: &Sort) -> Variable {
        let readable = stem.starts_with(char::is_alphabetic);
        let stem = Name::new(if readable { stem } else { "x" });
        let name = fresh_name(&stem, |name| !self.0.contains(name));
        self.0.push(name.clone());
        Variable {
            name,
            sort: sort.clone(),
        }
    }

    /// A variable of the sort of `term`, and named after it if that is a variable too.
    pub fn like(&mut self, term: &Term) -> Term {
        let stem = name_of(term).map_or("v", Name::as_str);
        Term::var(&self.variable(stem, term.sort()))
    }
}

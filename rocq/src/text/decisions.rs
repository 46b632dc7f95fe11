//! What it takes to decide the conditions of the conditionals between terms.
//!
//! Rocq has no excluded middle, so such a condition is a `test` of `Conditionals.v`. Most are decided
//! outright. The rest need something from whoever uses the statement: an `Equality` for a sort
//! variable that they compare, or the `Oracle`.

use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;
use stellis_syntax::{
    Definition, Global, Item, Op, Recursion, Signature, Sort, Symbol, Term, Variable,
};

/// A datatype gets a decision of equality up to this many constructors and fields in all, and this
/// many fields in one constructor. Beyond that, Rocq takes seconds or minutes to derive it.
const MOST_PARTS: usize = 40;
const MOST_FIELDS: usize = 10;

/// What some terms ask for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Needs {
    /// Whether they test a predicate, or equality on a sort that has no decision of its own.
    pub oracle: bool,
    /// The sort variables whose values they compare.
    pub compared: BTreeSet<u32>,
}

/// The needs of the declarations of one signature.
#[derive(Default)]
pub(super) struct Decisions {
    /// The datatypes that have an `Equality`, given one for each of their sort arguments.
    comparable: FxHashSet<Global>,
    /// The definitions that need anything.
    symbols: FxHashMap<Symbol, Needs>,
}

/// Whether `term` is a conditional between terms, and not between facts.
pub fn is_choice(term: &Term) -> bool {
    *term.op() == Op::If && *term.sort() != Sort::Prop
}

/// Whether `fact` is made of other facts, so that its test is made of theirs.
pub fn is_compound(fact: &Term) -> bool {
    use Op::{And, False, If, Iff, Implies, Not, Or, True};
    matches!(
        fact.op(),
        True | False | Not | And | Or | Implies | Iff | If
    )
}

/// Calls `f` on each fact that a conditional between terms in `term` tests, below the connectives.
fn visit_tested<'t>(term: &'t Term, f: &mut impl FnMut(&'t Term)) {
    term.visit(&mut |part| {
        let mut facts = Vec::from_iter(is_choice(part).then(|| &part.args()[0]));
        while let Some(fact) = facts.pop() {
            match is_compound(fact) {
                true => facts.extend(fact.args()),
                false => f(fact),
            }
        }
    });
}

/// The variables of a rule that stand for a fact which `terms` test. In Rocq each is a `test`.
pub fn tested_variables<'t>(terms: impl IntoIterator<Item = &'t Term>) -> Vec<Variable> {
    let mut found = Vec::new();
    for term in terms {
        visit_tested(term, &mut |fact| {
            let new = fact.as_variable().filter(|it| !found.contains(it));
            found.extend(new);
        });
    }
    found
}

/// What it takes to decide the conditionals of `terms`, and of the definitions that they use.
pub fn needs<'t>(signature: &Signature, terms: impl IntoIterator<Item = &'t Term>) -> Needs {
    Decisions::of(signature).of_terms(terms)
}

impl Decisions {
    pub(super) fn of_terms<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Needs {
        let mut needs = Needs::default();
        (terms.into_iter()).for_each(|term| self.add(term, &mut needs));
        needs
    }

    pub(super) fn of(signature: &Signature) -> Decisions {
        let mut all = Decisions::default();
        for declaration in signature.declarations() {
            match &declaration.item {
                Item::Data { sort, constructors } if all.can_compare(constructors) => {
                    all.comparable.insert(Global::clone(sort));
                }
                Item::Symbol {
                    symbol,
                    definition: Some(definition),
                } => all.define(signature, symbol, definition),
                _ => {}
            }
        }
        all
    }

    /// Whether `Conditionals.decide_equality` works on the datatype of `constructors`.
    fn can_compare(&self, constructors: &[Symbol]) -> bool {
        let mut needs = Needs::default();
        for constructor in constructors {
            let own = &constructor.result;
            for param in &constructor.params {
                if param != own && !matches!(param, Sort::List(element) if **element == *own) {
                    self.compare(param, &mut needs);
                }
            }
        }
        let fields = || constructors.iter().map(|it| it.params.len());
        !needs.oracle
            && fields().all(|count| count <= MOST_FIELDS)
            && constructors.len() + fields().sum::<usize>() <= MOST_PARTS
    }

    fn define(&mut self, signature: &Signature, symbol: &Symbol, definition: &Definition) {
        // A group is one fixed point, so its members share their needs.
        let group = match &definition.recursion {
            Recursion::Least(group) if group[0] != *symbol => return,
            Recursion::Least(group) => group.as_slice(),
            _ => std::slice::from_ref(symbol),
        };
        let mut needs = Needs::default();
        for member in group.iter().filter_map(|it| signature.definition(it)) {
            member.body.visit(&mut |body| {
                if let stellis_syntax::Body::If { condition, .. } = body
                    && !matches!(symbol.result, Sort::Prop | Sort::Heap)
                {
                    let choice = [condition.clone(), Term::int(0), Term::int(0)];
                    self.add(&Term::new(Op::If, choice, Sort::Int), &mut needs);
                }
            });
            (member.body.terms().into_iter()).for_each(|term| self.add(term, &mut needs));
        }
        if needs != Needs::default() {
            (self.symbols).extend(group.iter().map(|it| (it.clone(), needs.clone())));
        }
    }

    /// Adds what `term` needs, and what the definitions that it uses do.
    fn add(&self, term: &Term, needs: &mut Needs) {
        visit_tested(term, &mut |fact| match fact.op() {
            Op::Lt | Op::Le | Op::Var(_) => {}
            Op::Eq | Op::Ne => self.compare(fact.args()[0].sort(), needs),
            _ => needs.oracle = true,
        });
        if self.symbols.is_empty() {
            return;
        }
        term.visit(&mut |part| {
            if let Op::Symbol(symbol) = part.op()
                && let Some(inner) = self.symbols.get(symbol)
            {
                needs.oracle |= inner.oracle;
                let sorts = part.sort_arguments();
                (inner.compared.iter()).for_each(|&at| self.compare(&sorts[at as usize], needs));
            }
        });
    }

    /// Adds what it takes to compare two values of `sort`. This mirrors Rocq's search for an instance.
    fn compare(&self, sort: &Sort, needs: &mut Needs) {
        match sort {
            Sort::Var(index) => drop(needs.compared.insert(*index)),
            Sort::Named(id, _) if !self.is_comparable(id) => needs.oracle = true,
            _ => (sort.args().iter()).for_each(|arg| self.compare(arg, needs)),
        }
    }

    pub(super) fn is_comparable(&self, datatype: &Global) -> bool {
        self.comparable.contains(datatype)
    }

    /// What the definition of `symbol` needs.
    pub(super) fn of_symbol(&self, symbol: &Symbol) -> Needs {
        self.symbols.get(symbol).cloned().unwrap_or_default()
    }

    /// Whether any definition needs the oracle.
    pub(super) fn need_oracle(&self) -> bool {
        self.symbols.values().any(|needs| needs.oracle)
    }
}

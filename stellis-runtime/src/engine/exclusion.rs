//! Rules out a right disjunct: shows that no state of the left side satisfies it.
//!
//! Both sides describe the same memory, so they cannot be joined by `**`. Instead each side's atoms
//! meet the other side's facts, and the facts that the other side's atoms imply by their
//! definitions. Only completeness rests on this module: choosing a disjunct is always sound.

use rustc_hash::{FxHashMap, FxHashSet};
use stellis_syntax::{
    Body, Entailment, Name, Op, Signature, SymbolKind, Term, Variable, fresh_name,
};

/// How deep definitions are unfolded.
const MAX_DEPTH: usize = 2;

/// How many cases of definitions are looked at for one side.
const MAX_CASES: usize = 128;

/// Goals of the form `hypotheses |- false`, cheapest first. If one is valid, the right side of
/// `goal` holds in no state of its left side, or with `frame` in no part of one.
pub(super) fn refutations(goal: &Entailment, frame: bool) -> Vec<Entailment> {
    let split = |side: &[Term]| {
        side.iter()
            .cloned()
            .partition::<Vec<_>, _>(Term::is_spatial)
    };
    let ((left, mut facts), (right, wanted)) = (split(&goal.left), split(&goal.right));
    facts.extend(wanted);
    facts.extend(same_cells(&left, &right));
    let variables = [&goal.forall[..], &goal.exists].concat();
    let mut unfolder = Unfolder {
        signature: &goal.signature,
        taken: variables.iter().map(|it| it.name.clone()).collect(),
        variables,
        fuel: 0,
        empty: false,
    };
    // A side with no atom says that the memory is empty, unless a frame may take the rest.
    for (atoms, empty) in [
        (&left, right.is_empty() && !frame),
        (&right, left.is_empty()),
    ] {
        (unfolder.fuel, unfolder.empty) = (MAX_CASES, empty);
        let implied = atoms.iter().filter_map(|it| unfolder.atom(it, MAX_DEPTH));
        (implied.filter(Term::within_limits)).for_each(|it| push_conjuncts(&it, &mut facts));
    }
    let memories = [left, right].into_iter().filter(|it| !it.is_empty());
    let refutation = |mut atoms: Vec<Term>| {
        atoms.retain(|it| *it.op() != Op::Either);
        Entailment {
            signature: goal.signature.clone(),
            forall: unfolder.variables.clone(),
            left: [facts.clone(), atoms].concat(),
            exists: Vec::new(),
            right: vec![Term::prop(Op::False, [])],
        }
    };
    std::iter::once(Vec::new())
        .chain(memories)
        .map(refutation)
        .collect()
}

/// Strategies look for single facts, so a conjunction is taken apart.
fn push_conjuncts(fact: &Term, facts: &mut Vec<Term>) {
    match fact.op() {
        Op::And => fact.args().iter().for_each(|it| push_conjuncts(it, facts)),
        _ => facts.push(fact.clone()),
    }
}

/// Whether two terms have different constructors at some place.
fn clashes(term: &Term, pattern: &Term) -> bool {
    let is_constructor = |op: &Op| match op {
        Op::Symbol(symbol) => symbol.kind == SymbolKind::Constructor,
        _ => matches!(op, Op::Nil | Op::Cons),
    };
    is_constructor(term.op())
        && is_constructor(pattern.op())
        && (term.op() != pattern.op()
            || (term.args().iter().zip(pattern.args())).any(|(a, b)| clashes(a, b)))
}

/// One address holds one value, whichever side names it.
fn same_cells(left: &[Term], right: &[Term]) -> Vec<Term> {
    fn cells(atoms: &[Term]) -> impl Iterator<Item = (&Term, &Term)> {
        let cells = atoms.iter().filter(|it| *it.op() == Op::DataAt);
        cells.map(|it| (&it.args()[0], &it.args()[1]))
    }
    let held: FxHashMap<&Term, &Term> = cells(left).collect();
    let equation = |(address, value): (&Term, &Term)| {
        Some(Term::prop(
            Op::Eq,
            [Term::clone(held.get(address)?), value.clone()],
        ))
    };
    cells(right).filter_map(equation).collect()
}

/// Finds the facts that atoms imply. Each method gives `None` if it knows none.
///
/// A variable that a definition binds becomes a new free one. That is Skolemisation, since the
/// facts are only ever assumed.
struct Unfolder<'a> {
    signature: &'a Signature,
    variables: Vec<Variable>,
    taken: FxHashSet<Name>,
    fuel: usize,
    /// The atoms are known to hold of the empty memory.
    empty: bool,
}

type Values = FxHashMap<Name, Term>;

impl Unfolder<'_> {
    fn atom(&mut self, atom: &Term, depth: usize) -> Option<Term> {
        if *atom.op() == Op::DataAt {
            return self.empty.then(|| Term::prop(Op::False, []));
        }
        let (signature, depth) = (self.signature, depth.checked_sub(1)?);
        let definition = signature.definition_at(atom)?;
        let names = definition.params.iter().map(|it| it.name.clone());
        self.body(
            &definition.body,
            &names.zip(atom.args().to_vec()).collect(),
            depth,
        )
    }

    fn body(&mut self, body: &Body, values: &Values, depth: usize) -> Option<Term> {
        self.fuel = self.fuel.checked_sub(1)?;
        let at = |term: &Term, values: &Values| term.substitute(&[], &|it| values.get(it).cloned());
        let mut cases = Vec::new();
        match body {
            Body::Value(_) => return None,
            Body::Formula { exists, conjuncts } => {
                let values = self.bind(exists, values);
                let conjuncts = conjuncts.iter().map(|it| at(it, &values));
                let facts = conjuncts.filter_map(|it| match it.is_spatial() {
                    true => self.atom(&it, depth),
                    false => Some(it),
                });
                return join(&Op::And, &facts.collect::<Vec<_>>());
            }
            Body::Either(bodies) => {
                for body in bodies {
                    cases.push(self.body(body, values, depth)?);
                }
            }
            Body::If {
                condition,
                then,
                otherwise,
            } => {
                let holds = at(condition, values);
                let fails = Term::prop(Op::Not, [holds.clone()]);
                for (guard, body) in [(holds, then), (fails, otherwise)] {
                    cases.push(self.guarded(guard, body, values, depth));
                }
            }
            Body::Match { on, cases: arms } => {
                let subject = at(&Term::var(on), values);
                for arm in arms.iter().filter(|it| !clashes(&subject, &it.pattern)) {
                    let mut bound = Vec::new();
                    arm.pattern.visit(&mut |it| bound.extend(it.as_variable()));
                    let values = self.bind(&bound, values);
                    let guard = Term::prop(Op::Eq, [subject.clone(), at(&arm.pattern, &values)]);
                    cases.push(self.guarded(guard, &arm.body, &values, depth));
                }
            }
        }
        join(&Op::Or, &cases)
    }

    fn guarded(&mut self, guard: Term, body: &Body, values: &Values, depth: usize) -> Term {
        match self.body(body, values, depth) {
            Some(rest) => Term::prop(Op::And, [guard, rest]),
            None => guard,
        }
    }

    /// `values`, with a new variable for each of `bound`.
    fn bind(&mut self, bound: &[Variable], values: &Values) -> Values {
        let mut values = values.clone();
        for old in bound {
            let stem = Name::new(&format!("{}_{}", old.name, self.variables.len()));
            let variable = Variable {
                name: fresh_name(&stem, |it| self.taken.insert(it.clone())),
                sort: old.sort.clone(),
            };
            values.insert(old.name.clone(), Term::var(&variable));
            self.variables.push(variable);
        }
        values
    }
}

/// `facts` joined by a connective, as a balanced tree; `None` if there is none.
pub(super) fn join(connective: &Op, facts: &[Term]) -> Option<Term> {
    match facts {
        [] | [_] => facts.first().cloned(),
        _ => {
            let (first, second) = facts.split_at(facts.len() / 2);
            let halves = [join(connective, first)?, join(connective, second)?];
            Some(Term::prop(connective.clone(), halves))
        }
    }
}

//! One division of a predicate into cases: where each case is, and what tells it from the others.

use crate::derive::logic::{Cases, Facts, Heap};
use crate::derive::terms::{Names, address, all, any, equal, is_constructor, is_field, is_literal};
use crate::derive::terms::{
    mentions_any, negated, null, operands, sides, unequal, variables_of, with_arg, with_args,
};
use crate::{Op, Signature, Term};
use std::cell::OnceCell;

/// The cases of a predicate, from the front or from the back.
#[derive(Clone)]
pub struct View {
    pub cases: Cases,
    pub from_back: bool,
    /// The positions of the parameters that say where its first cells are.
    pub keys: Vec<usize>,
    /// By case, its guard and its refutation, which many rules state.
    guards: Vec<OnceCell<Term>>,
    refutations: Vec<OnceCell<Term>>,
}

/// The anchors of a case.
pub fn anchors(heap: &Heap) -> impl Iterator<Item = &Term> {
    (heap.atoms()).filter(|atom| address(atom).is_some_and(|at| heap.is_free(at)))
}

/// Whether a case has an anchor at `place`.
pub fn owns(heap: &Heap, place: &Term) -> bool {
    anchors(heap).any(|anchor| address(anchor) == Some(place))
}

impl View {
    /// A view with no keys yet.
    pub fn new(cases: Cases, from_back: bool) -> View {
        let unknown = vec![OnceCell::new(); cases.heaps().len()];
        View {
            cases,
            from_back,
            keys: Vec::new(),
            guards: unknown.clone(),
            refutations: unknown,
        }
    }

    pub fn atom(&self) -> &Term {
        self.cases.atom()
    }

    pub fn heaps(&self) -> &[Heap] {
        self.cases.heaps()
    }

    /// The positions of the cases that pass `test`.
    pub fn those(&self, test: impl Fn(&Heap) -> bool) -> Vec<usize> {
        Vec::from_iter((0..self.heaps().len()).filter(|&case| test(&self.heaps()[case])))
    }

    /// The addresses of the anchors of all cases, each once.
    pub fn places(&self) -> Vec<Term> {
        let mut places = Vec::new();
        for anchor in self.heaps().iter().flat_map(anchors) {
            if !places.contains(&anchor.args()[0]) {
                places.push(anchor.args()[0].clone());
            }
        }
        places
    }

    pub fn anchors(&self, case: usize) -> Vec<Term> {
        anchors(&self.heaps()[case]).cloned().collect()
    }

    /// Whether case number `case` has an anchor at `place`.
    pub fn owns(&self, case: usize, place: &Term) -> bool {
        owns(&self.heaps()[case], place)
    }

    /// The atoms by which a case is recognised: its anchors, and what else it has at a key.
    pub fn marks(&self, case: usize) -> Vec<Term> {
        let heap = &self.heaps()[case];
        let at_key = |arg: &Term| {
            let keys = self.keys.iter().map(|&key| &self.atom().args()[key]);
            heap.is_free(arg) && keys.into_iter().any(|key| base(arg) == key)
        };
        let others = heap.atoms().filter(|atom| {
            address(atom).is_none()
                && atom.op() != self.atom().op()
                && atom.args().iter().any(at_key)
        });
        anchors(heap).chain(others).cloned().collect()
    }

    /// The equations `parameter == term` of a case, each as a position and the term.
    pub fn equations(&self, case: usize) -> impl Iterator<Item = (usize, &Term)> {
        (self.heaps()[case].facts().flat_map(sides)).filter_map(|(param, value)| {
            let position = self.atom().args().iter().position(|own| own == param)?;
            Some((position, value))
        })
    }

    /// The facts of a case that speak of the parameters alone, and that its raw anchors are not null.
    fn plain_facts(&self, case: usize) -> Vec<Term> {
        let heap = &self.heaps()[case];
        let places = anchors(heap).map(|anchor| &anchor.args()[0]);
        let raw = places.filter(|place| place.as_variable().is_some());
        (heap.facts().filter(|fact| heap.is_free(fact)).cloned())
            .chain(raw.map(|place| unequal(place, &null())))
            .collect()
    }

    /// The constructor equations of a case that have bound variables.
    fn open_equations(&self, case: usize) -> impl Iterator<Item = (&Term, &Term)> {
        (self.equations(case))
            .filter(move |(_, value)| is_constructor(value) && !self.heaps()[case].is_free(value))
            .map(|(position, value)| (&self.atom().args()[position], value))
    }

    /// What a case says of the parameters, with no quantifier.
    pub fn guard(&self, signature: &Signature, case: usize) -> Term {
        (self.guards[case].get_or_init(|| self.find_guard(signature, case))).clone()
    }

    fn find_guard(&self, signature: &Signature, case: usize) -> Term {
        let mut facts = self.plain_facts(case);
        for (param, _) in self.open_equations(case) {
            let constants = signature.cases(param.sort()).into_iter();
            facts.extend(
                constants
                    .filter(|(_, sorts)| sorts.is_empty())
                    .map(|(op, _)| unequal(param, &Term::new(op, [], param.sort().clone()))),
            );
        }
        all(facts)
    }

    /// What the predicate says of its parameters, if it is in one of `cases`.
    pub fn summary(&self, signature: &Signature, cases: impl IntoIterator<Item = usize>) -> Term {
        any(cases.into_iter().map(|case| self.guard(signature, case)))
    }

    /// A fact about the parameters that rules out a case.
    pub fn refutation(&self, signature: &Signature, case: usize) -> Term {
        (self.refutations[case].get_or_init(|| self.find_refutation(signature, case))).clone()
    }

    fn find_refutation(&self, signature: &Signature, case: usize) -> Term {
        let mut reasons = vec![negated(&self.guard(signature, case))];
        for (param, value) in self.open_equations(case) {
            let constructors = signature.cases(param.sort());
            let compound = constructors.iter().filter(|(_, sorts)| !sorts.is_empty());
            let mut names = Names::avoiding(&variables_of([self.atom()]));
            let pattern = linear(value, usize::MAX, &mut names);
            // With one constructor that has arguments, the guard already says all that this would.
            if compound.count() > 1 || pattern.args().iter().any(is_constructor) {
                reasons.push(Term::forall(
                    &variables_of([&pattern]),
                    unequal(param, &pattern),
                ));
            }
        }
        any(reasons)
    }

    /// A fact about the parameters that rules out every case but the `kept` ones. `false` if there
    /// is none.
    pub fn selection(&self, signature: &Signature, kept: &[usize]) -> Term {
        let others = (0..self.heaps().len()).filter(|case| !kept.contains(case));
        let refutations = others.map(|case| operands(&Op::Or, &self.refutation(signature, case)));
        let refutations = Vec::from_iter(refutations);
        // A reason that all the refutations share is stated once.
        let first = refutations.first().cloned().unwrap_or_default();
        let shared = |reason: &Term| refutations.iter().all(|other| other.contains(reason));
        let rest = |reasons: &Vec<Term>| any(reasons.iter().filter(|it| !shared(it)).cloned());
        any((first.iter().filter(|it| shared(it)).cloned())
            .chain([all(refutations.iter().map(rest))]))
    }

    /// The spellings of one argument that leave only this case, such as `0` for a pointer or
    /// `cons(a, t)` for a list. Each is the predicate with that argument, on variables from `names`.
    pub fn spellings(&self, signature: &Signature, case: usize, names: &mut Names) -> Vec<Term> {
        let selects = |position: usize, value: &Term| {
            let given = Facts::new(signature).and([&equal(&self.atom().args()[position], value)]);
            (0..self.heaps().len()).all(|other| {
                let facts = given.clone().and(self.heaps()[other].facts());
                facts.and(&self.plain_facts(other)).are_absurd() == (other != case)
            })
        };
        let zero = null();
        let nulls = self.keys.iter().map(|&key| (key, &zero));
        let own = (self.equations(case)).filter(|(_, it)| is_constructor(it) || is_literal(it));
        let mut found = Vec::new();
        for (position, value) in own.chain(nulls) {
            let shallowest = [1, usize::MAX].into_iter().find_map(|depth| {
                let mut attempt = names.clone();
                let pattern = linear(value, depth, &mut attempt);
                selects(position, &pattern).then_some((pattern, attempt))
            });
            if let Some((pattern, taken)) = shallowest {
                let spelling = with_arg(self.atom(), position, &pattern);
                *names = taken;
                found.extend((!found.contains(&spelling)).then_some(spelling));
            }
        }
        found
    }

    /// Whether each case that owns memory has a cell at a place that the arguments give.
    pub fn is_anchored(&self) -> bool {
        (self.heaps().iter()).all(|heap| heap.is_empty() || anchors(heap).next().is_some())
    }

    /// Whether some anchor is at an address that takes arithmetic.
    pub fn has_computed_places(&self) -> bool {
        let calls = self
            .heaps()
            .iter()
            .flat_map(Heap::atoms)
            .filter(|it| it.op() == self.atom().op());
        let mut next = calls.flat_map(|call| self.keys.iter().map(|&key| &call.args()[key]));
        let is_computed = |place: &Term| base(place).as_variable().is_none();
        self.places().iter().any(is_computed) || next.any(|it| *it.op() == Op::Add)
    }

    /// Whether a case says something of its ghost's parts that its guard leaves out.
    pub fn hides_facts(&self, case: usize) -> bool {
        let parts = variables_of(self.open_equations(case).map(|(_, value)| value));
        let defining = |fact: &Term| sides(fact).any(|(_, value)| is_constructor(value));
        let mut facts = self.heaps()[case].facts();
        parts.iter().any(|part| self.atom().mentions(&part.name))
            || facts.any(|fact| !defining(fact) && mentions_any(fact, &parts))
    }

    /// Whether the guard of a case, or just the `part` of it that passes a test, rules out the others.
    fn rules_out(&self, signature: &Signature, case: usize, part: impl Fn(&Term) -> bool) -> bool {
        let guard = operands(&Op::And, &self.guard(signature, case));
        let given = Facts::new(signature).and(guard.iter().filter(|fact| part(fact)));
        (0..self.heaps().len()).all(|other| {
            other == case
                || given
                    .clone()
                    .and([&self.guard(signature, other)])
                    .are_absurd()
        })
    }

    /// Whether the arguments alone tell a case from the others.
    pub fn is_exclusive(&self, signature: &Signature, case: usize) -> bool {
        self.rules_out(signature, case, |_| true)
    }

    /// Whether the keys alone do.
    pub fn is_told_by_keys(&self, signature: &Signature, case: usize) -> bool {
        let keys = variables_of(self.keys.iter().map(|&key| &self.atom().args()[key]));
        self.rules_out(signature, case, |fact| {
            variables_of([fact]).iter().all(|it| keys.contains(it))
        })
    }

    /// A word for a case: its constructor, or else `empty`, `node` or its number.
    pub fn label(&self, case: usize) -> String {
        let plain = |case: usize| {
            let mut words = Vec::new();
            for (_, value) in self.equations(case).filter(|_| !self.from_back) {
                value.visit(&mut |part| {
                    words.extend(is_constructor(part).then(|| part.op().spelling()))
                });
            }
            match words.last() {
                _ if self.heaps()[case].is_empty() => "empty".to_string(),
                Some(word) if self.those(|heap| !heap.is_empty()).len() > 1 => word.to_string(),
                _ if self.from_back => "last".to_string(),
                _ => "node".to_string(),
            }
        };
        let alike = (0..self.heaps().len()).filter(|&other| plain(other) == plain(case));
        match alike.count() {
            1 => plain(case),
            _ => format!("{}_{}", plain(case), case + 1),
        }
    }
}

/// The pointer that `place` is a field of, or a field of a field of.
pub fn base(place: &Term) -> &Term {
    match is_field(place) {
        true => base(&place.args()[0]),
        false => place,
    }
}

/// `value` down to `depth` constructors, with a new variable for each part below them.
fn linear(value: &Term, depth: usize, names: &mut Names) -> Term {
    let part = |arg: &Term| match is_constructor(arg) && depth > 1 {
        true => linear(arg, depth - 1, names),
        false => names.like(arg),
    };
    with_args(value, Vec::from_iter(value.args().iter().map(part)))
}

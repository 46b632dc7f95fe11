//! Lays a few steps of a segment over as many of a structure, to see how the two correspond.
//!
//! The result is only a guess, from which [`super::walk`] makes a conjecture.

use super::predicate::Predicate;
use crate::derive::logic::{Facts, Heap, Search, is_unknown, unknown};
use crate::derive::terms::{Names, Substitution, address, is_field, variables_of, with_args};
use crate::{Op, Signature, Term};

/// How many pairings of atoms one alignment may try.
const MAX_WORK: usize = 2_000;

/// If the structure may have a cell that the steps lack: the values of the segment's parameters, by
/// which alone that cell must be spelt.
type Link<'l> = Option<&'l [Term]>;

/// A segment of a few steps, and the same memory as the top of a structure.
pub struct Alignment<'a> {
    /// What the steps say of the segment's parameters, and of the variables of its cases.
    pub facts: Facts<'a>,
    /// The structure, on those variables and on unknowns.
    pub top: Term,
    /// What the steps leave of it.
    pub hole: Term,
    /// A cell that the structure has and the steps lack, and one that is left over in exchange.
    pub link: Option<[Term; 2]>,
}

/// Whether two cases could be the same node: they have as many atoms, and fields in common.
fn comparable(step: &Heap, case: &Heap) -> bool {
    let fields = |heap: &Heap| -> Vec<Op> {
        let places = heap.atoms().filter_map(address);
        places
            .filter(|it| is_field(it))
            .map(|it| it.op().clone())
            .collect()
    };
    let (own, others) = (fields(step), fields(case));
    step.atoms().count() == case.atoms().count()
        && own.iter().filter(|field| !others.contains(field)).count() <= 1
}

/// The ways in which `count` times the case `step` of `segment`, and then its base, is the top of
/// `target`. Those without a link come first.
pub fn alignments<'a>(
    signature: &'a Signature,
    [segment, target]: [&Predicate; 2],
    step: usize,
    count: usize,
) -> Vec<Alignment<'a>> {
    let (Some(shape), heaps) = (&segment.segment, segment.front.heaps()) else {
        return Vec::new();
    };
    let cases = target.front.heaps().iter();
    let cases = Vec::from_iter(cases.filter(|case| comparable(&heaps[step], case)));
    if cases.is_empty() {
        return Vec::new();
    }
    let mut names = Names::avoiding(&variables_of([segment.atom()]));
    let (mut facts, mut owned) = (Facts::new(signature), Vec::new());
    let mut rest = segment.atom().clone();
    for case in std::iter::repeat_n(step, count).chain([shape.base]) {
        let heap = heaps[case].instance(&Substitution::between(segment.atom(), &rest), &mut names);
        facts = facts.and(heap.facts());
        for atom in heap.atoms() {
            match atom.op() == rest.op() {
                true => rest = atom.clone(),
                false => owned.push(atom.clone()),
            }
        }
    }
    let depth = count + usize::from(!heaps[shape.base].is_empty());
    let params = Vec::from_iter(segment.atom().args().iter().map(|it| facts.value(it)));
    let mut found = Vec::new();
    for linked in [false, true] {
        for case in &cases {
            let holes = (0..case.conjuncts.len())
                .filter(|&it| case.conjuncts[it].op() == target.atom().op());
            found.extend(holes.filter_map(|hole| {
                let unrolled = Unrolled::new(target, case, hole, depth);
                unrolled.over(&facts, &owned, linked.then_some(&params))
            }));
        }
        if !found.is_empty() || segment.symbol == target.symbol {
            break;
        }
    }
    found
}

/// A structure on unknowns, with one case unfolded a few times along one of its recursive uses.
struct Unrolled {
    top: Term,
    hole: Term,
    conjuncts: Vec<Term>,
}

impl Unrolled {
    fn new(target: &Predicate, case: &Heap, hole: usize, depth: usize) -> Unrolled {
        let mut counter = 0..;
        let mut guess = |like: &Term| unknown(counter.next().unwrap_or(0), like.sort());
        let args = Vec::from_iter(target.atom().args().iter().map(&mut guess));
        let top = with_args(target.atom(), args);
        let (mut rest, mut conjuncts) = (top.clone(), Vec::new());
        for _ in 0..depth {
            let mut values = Substitution::between(target.atom(), &rest);
            (case.exists.iter().map(Term::var)).for_each(|it| values.set(&it, &guess(&it)));
            let mut parts = values.apply_all(&case.conjuncts);
            rest = parts.remove(hole);
            conjuncts.extend(parts);
        }
        Unrolled {
            top,
            hole: rest,
            conjuncts,
        }
    }

    fn over<'a>(&self, facts: &Facts<'a>, owned: &[Term], linked: Link) -> Option<Alignment<'a>> {
        let mut search = Search::new(facts);
        for equation in self.conjuncts.iter().filter(|it| *it.op() == Op::Eq) {
            search.want(equation).then_some(())?;
        }
        let wanted = self.conjuncts.iter().filter(|it| it.is_spatial());
        let pairing = Pairing {
            search,
            wanted: wanted.collect(),
            owned: owned.iter().collect(),
            lacking: None,
        };
        let Pairing {
            mut search,
            owned,
            lacking,
            ..
        } = pairing.complete(linked, &mut 0)?;
        for equation in std::mem::take(&mut search.wanted) {
            search.want(&equation).then_some(())?;
        }
        let link = lacking.zip(owned.first());
        Some(Alignment {
            facts: facts.clone(),
            top: search.resolve(&self.top),
            hole: search.resolve(&self.hole),
            link: link.map(|(lacking, spare)| [search.resolve(lacking), Term::clone(spare)]),
        })
    }
}

#[derive(Clone)]
struct Pairing<'t, 'a> {
    search: Search<'t, 'a>,
    wanted: Vec<&'t Term>,
    owned: Vec<&'t Term>,
    lacking: Option<&'t Term>,
}

impl Pairing<'_, '_> {
    /// Pairs every wanted atom with an owned one; if `linked`, all but one cell.
    fn complete(mut self, linked: Link, work: &mut usize) -> Option<Self> {
        *work += 1;
        // Fields go first: a cell at a bare unknown would fit anything.
        let rank = |&index: &usize| {
            let atom = self.wanted[index];
            (
                address(atom).is_none_or(|at| !is_field(at)),
                self.search.urgency(atom),
            )
        };
        let Some(index) = (0..self.wanted.len()).min_by_key(rank) else {
            let spare = self.owned.iter().filter(|it| address(it).is_some()).count();
            let lacking = self
                .lacking
                .map(|cell| self.search.facts.value(&self.search.resolve(cell)));
            let spelt = lacking
                .zip(linked)
                .is_none_or(|(cell, params)| is_spelt_by(params, &cell));
            let balanced = self.owned.len() == spare && spare == usize::from(linked.is_some());
            return (balanced && spelt).then_some(self);
        };
        let atom = self.wanted.remove(index);
        for index in (0..self.owned.len()).filter(|&index| self.owned[index].op() == atom.op()) {
            let mut next = self.clone();
            let mut pairs = atom.args().iter().zip(next.owned.remove(index).args());
            if *work < MAX_WORK
                && pairs.all(|(a, b)| next.search.unify(a, b))
                && let Some(done) = next.complete(linked, work)
            {
                return Some(done);
            }
        }
        (linked.is_some() && self.lacking.is_none() && address(atom).is_some()).then_some(())?;
        self.lacking = Some(atom);
        self.complete(linked, work)
    }
}

/// Whether each variable of `term` is an unknown, or lies within one of `params`.
fn is_spelt_by(params: &[Term], term: &Term) -> bool {
    let is_spelt = |part: &Term| is_spelt_by(params, part);
    is_unknown(term)
        || params.contains(term)
        || term.as_variable().is_none() && term.args().iter().all(is_spelt)
}

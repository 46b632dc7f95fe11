//! Reads facts as inequalities between two terms, each with the steps that derive it.

use crate::arena::{Arena, Args, Head, Id};
use crate::arithmetic::number::Number;
use crate::arithmetic::polynomial::{Polynomial, Polynomials, is_comparison, sides, to_term};
use crate::proof::{Literal, Rule, no, yes};
use crate::unfold::abbreviated;
use rustc_hash::FxHashMap;
use smallvec::{SmallVec, smallvec};

/// The most steps from a fact to a comparison in it, and the most formulas that are read for it.
const MAX_STEPS: usize = 8;
const MAX_PARTS: usize = 32;

/// The most terms in a comparison of which all but two are replaced by their bounds.
pub const MAX_TERMS: usize = 4;

/// Literals, each of which follows by its rule from the one before. The first needs none.
pub type Lineage = SmallVec<[(Literal, Rule); 1]>;

/// `from + weight <= to`, where `None` is the number 0.
#[derive(Clone, Debug)]
pub struct Difference {
    pub ends: [Option<Id>; 2],
    pub weight: i64,
    /// It follows by arithmetic from the last literals of these.
    pub premises: SmallVec<[Lineage; 1]>,
}

#[derive(Default)]
struct Reader {
    found: Vec<Difference>,
    /// Sums of more than two terms that are not negative.
    wide: Vec<(Polynomial, Lineage)>,
}

/// The differences that `facts` bound.
pub fn differences(arena: &mut Arena, facts: impl Iterator<Item = Id>) -> Vec<Difference> {
    let mut reader = Reader::default();
    for fact in facts {
        let literal = match arena.head(fact) {
            Head::Not => no(arena.args(fact)[0]),
            _ => yes(fact),
        };
        let lineage = smallvec![(literal, Rule::Fact(fact))];
        reader.read(arena, literal, lineage, &mut { MAX_PARTS });
    }
    reader.narrow();
    reader.found
}

/// The terms that are taken away and added in a multiple of `v - u + c`. One may be absent.
pub fn ends(gap: &Polynomial) -> Option<[Option<Id>; 2]> {
    match &gap.terms[..] {
        [(u, k)] if k.is_negative() => Some([Some(*u), None]),
        [(v, _)] => Some([None, Some(*v)]),
        [(u, k), (v, l)] | [(v, l), (u, k)] if k.is_negative() && *l == -k => {
            Some([Some(*u), Some(*v)])
        }
        _ => None,
    }
}

/// `0 <= gap` as a difference, if it is one.
fn difference(gap: &Polynomial, premises: SmallVec<[Lineage; 1]>) -> Option<Difference> {
    let Number::Small(constant) = gap.constant else {
        return None;
    };
    let weight = -i64::from(i32::try_from(constant).ok()?);
    let ends = ends(gap).filter(|_| gap.terms.iter().all(|term| term.1.is_unit()))?;
    Some(Difference {
        ends,
        weight,
        premises,
    })
}

impl Reader {
    /// Reads the `literal` that ends `lineage`, through conjunctions, negations and abbreviations.
    fn read(&mut self, arena: &mut Arena, literal: Literal, lineage: Lineage, fuel: &mut usize) {
        let atom = literal.atom;
        if is_comparison(arena, atom) {
            return self.compare(arena, literal, &lineage);
        }
        if !literal.holds || lineage.len() == MAX_STEPS || *fuel == 0 {
            return;
        }
        *fuel -= 1;
        let args = Args::from_slice(arena.args(atom));
        let by = |lemma| Rule::Lemma(lemma, args.clone());
        let steps = match arena.head(atom) {
            Head::And => {
                let [a, b] = sides(arena, atom).map(yes);
                vec![(a, by("Replay.and_left")), (b, by("Replay.and_right"))]
            }
            Head::Not => vec![(no(args[0]), by("Replay.negation"))],
            _ => Vec::from_iter(abbreviated(arena, atom).map(|it| (yes(it), Rule::Definition))),
        };
        for (next, rule) in steps {
            let mut longer = lineage.clone();
            longer.push((next, rule));
            self.read(arena, next, longer, fuel);
        }
    }

    fn compare(&mut self, arena: &mut Arena, literal: Literal, lineage: &Lineage) {
        // Each of these says that `sign * gap >= least`.
        let readings: &[(i64, i64)] = match (arena.head(literal.atom), literal.holds) {
            (Head::Eq, true) => &[(1, 0), (-1, 0)],
            (Head::Le, true) => &[(1, 0)],
            (Head::Lt, true) => &[(1, 1)],
            (Head::Le, false) => &[(-1, 1)],
            (Head::Lt, false) => &[(-1, 0)],
            _ => return,
        };
        let mut polynomials = Polynomials::default();
        let gap = polynomials.gap(arena, literal.atom);
        for &(sign, least) in readings.iter().filter(|_| polynomials.opaque.is_empty()) {
            let (mut gap, mut lineage) = (gap.times(&Number::Small(sign)), lineage.clone());
            gap.constant = &gap.constant - &Number::Small(least);
            let content = gap.content();
            if content > Number::ONE {
                gap = gap.floor(&content);
                let rounded = to_term(arena, &gap);
                lineage.push((yes(term!(arena, (Le 0 rounded))), Rule::Arithmetic));
            }
            self.add(arena, gap, lineage);
        }
    }

    /// Takes in `0 <= gap`, without the lengths that it takes away, since none is negative.
    fn add(&mut self, arena: &mut Arena, gap: Polynomial, lineage: Lineage) {
        let (mut rest, mut premises) = (gap.clone(), smallvec![lineage.clone()]);
        while let Some(place) = (rest.terms.iter())
            .position(|it| arena.head(it.0) == Head::Length && it.1.is_negative())
            .filter(|_| rest.terms.len() > 2)
        {
            let (length, _) = rest.terms.remove(place);
            let lemma = Rule::Lemma("ListFacts.length_nonneg", arena.args(length).into());
            let bound = yes(term!(arena, (Le 0 length)));
            SmallVec::push(&mut premises, smallvec![(bound, lemma)]);
        }
        match difference(&rest, premises) {
            Some(found) => self.found.push(found),
            None if (3..=MAX_TERMS).contains(&gap.terms.len()) => self.wide.push((gap, lineage)),
            None => {}
        }
    }

    /// Makes differences of the wide sums, by putting bounds in place of all but two of their terms.
    /// So `x + d <= y` is a link of a chain if `0 < d`.
    fn narrow(&mut self) {
        if self.wide.is_empty() {
            return;
        }
        // By term, and by whether it is from below, the tightest bound.
        let mut bounds = FxHashMap::<(Id, bool), Difference>::default();
        for found in &self.found {
            if let [None, Some(term)] | [Some(term), None] = found.ends {
                let key = (term, found.ends[0].is_none());
                if bounds.get(&key).is_none_or(|it| it.weight < found.weight) {
                    bounds.insert(key, found.clone());
                }
            }
        }
        for (gap, lineage) in &self.wide {
            let narrowed = |kept: [Id; 2]| {
                let (mut rest, mut premises) = (gap.clone(), smallvec![lineage.clone()]);
                for (term, factor) in gap.terms.iter().filter(|it| !kept.contains(&it.0)) {
                    let bound = bounds.get(&(*term, factor.is_negative()))?;
                    rest.add_term(*term, -factor);
                    let loss = &factor.abs() * &Number::Small(bound.weight);
                    rest.constant = &rest.constant - &loss;
                    SmallVec::extend(&mut premises, bound.premises.iter().cloned());
                }
                difference(&rest, premises)
            };
            self.found.extend(opposites(gap).filter_map(narrowed));
        }
    }
}

/// Each pair of a term that `gap` takes away and one that it adds as often.
pub fn opposites(gap: &Polynomial) -> impl Iterator<Item = [Id; 2]> {
    let taken = gap.terms.iter().filter(|it| it.1.is_negative());
    taken.flat_map(|(u, k)| {
        let added = gap.terms.iter().filter(move |it| it.1 == -k);
        added.map(move |it| [*u, it.0])
    })
}

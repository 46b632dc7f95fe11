//! Guesses the arithmetic of a lemma from samples.
//!
//! Each sample that matches gives a set of values for the lemma's numbers. The guess is their affine
//! hull, as in Karr's analysis, and the bounds and orders that all of them satisfy. Only an induction
//! can show that it is right.

use crate::law::Statement;
use crate::left::Left;
use crate::linear::{self, Linear, gcd};
use crate::matcher::{Match, Matcher, Mode};
use crate::terms::{binders, put, put_all, variables};
use crate::theory::Theory;
use crate::{sample, witness};
use fastrand::Rng;
use stellis_syntax::{Op, Term};

const SAMPLES: usize = 14;
const MATCHES_PER_SAMPLE: usize = 12;

/// The values of the numbers, as terms whose variables the rows constrain.
struct Region {
    point: Vec<Term>,
    rows: Vec<Linear>,
}

/// Some samples of the left side of `statement`.
fn samples<'t>(theory: &'t Theory, statement: &Statement) -> Option<Vec<Left<'t>>> {
    let left = Left::of(theory, statement).filter(sample::can_sample)?;
    let mut rng = Rng::with_seed(1);
    let most = 3 + statement.cases[0].conjuncts.len();
    let sample = |index| {
        let sizes = sample::sizes(&left, index, most, &mut rng);
        sample::unfolded(&left, &sizes, &mut rng).ok()
    };
    Some((0..SAMPLES.max(most + 1)).filter_map(sample).collect())
}

/// What seems to hold of `numbers` whenever the left side of `statement` does.
pub fn invariant(theory: &Theory, statement: &Statement, numbers: &[Term]) -> Option<Vec<Term>> {
    let region = |sample: Left| Region {
        point: put_all(numbers, &sample.solved),
        rows: sample.rows,
    };
    let regions = Vec::from_iter(samples(theory, statement)?.into_iter().map(region));
    let anything = Region {
        point: numbers.to_vec(),
        rows: Vec::new(),
    };
    describe(theory, numbers, &regions, &[anything])
}

/// The condition on the numbers of its left side, `given`, and of its right side, `wanted`, under which
/// `statement` seems to hold.
pub fn condition(
    theory: &Theory,
    statement: &Statement,
    given: &[Term],
    wanted: &[Term],
) -> Option<Vec<Term>> {
    let case = &statement.cases[0];
    let exists = [&binders(wanted), &case.exists[..]].concat();
    let (mut matched, mut all) = (Vec::new(), Vec::new());
    for sample in samples(theory, statement)? {
        let own = put_all(given, &sample.solved);
        let mut matcher = Matcher::new(&sample, Mode::Sample(MATCHES_PER_SAMPLE));
        matcher.run(Match::new(
            &sample,
            &exists,
            &case.conjuncts,
            &sample.solved,
        ));
        for it in &matcher.complete {
            let found = put_all(&it.unknowns[..wanted.len()], &it.values());
            // The equations that the match asks of the left side's numbers shrink the region.
            let mut narrowed = sample.clone();
            if it.doubts.iter().all(|it| narrowed.assume(it).is_some()) {
                let rows = witness::constraints(&narrowed, it).into_iter();
                let solved = |row: Linear| Linear::of(&put(&row.term(), &narrowed.solved));
                matched.push(Region {
                    point: put_all(&[&own[..], &found].concat(), &narrowed.solved),
                    rows: rows.map(solved).collect(),
                });
            }
        }
        all.push(Region {
            point: [&own[..], wanted].concat(),
            rows: sample.rows.clone(),
        });
    }
    describe(theory, &[given, wanted].concat(), &matched, &all)
}

/// Facts about `numbers` that hold in all `regions`, less those that go without saying in `context`.
fn describe(
    theory: &Theory,
    numbers: &[Term],
    regions: &[Region],
    context: &[Region],
) -> Option<Vec<Term>> {
    let budget = &theory.budget;
    let at = |row: &Linear, region: &Region| {
        let mut sum = Linear::of(&Term::int(row.constant));
        for (number, value) in numbers.iter().zip(&region.point) {
            sum.add(&Linear::of(value), row.factor(number));
        }
        sum
    };
    regions.first()?;
    let mut facts = Vec::from_iter(hull(numbers, regions).into_iter().map(|it| (Op::Eq, it)));
    for (index, number) in numbers.iter().enumerate() {
        let least = |it: &Region| linear::range(&it.rows, &it.point[index], budget)[0];
        if let Some(least) = regions.iter().map(least).min().flatten() {
            facts.push((Op::Le, Linear::above(number, &Term::int(least), 0)));
        }
    }
    for (a, b) in numbers
        .iter()
        .flat_map(|a| numbers.iter().map(move |b| (a, b)))
    {
        let holds = |row: &Linear| {
            regions
                .iter()
                .all(|it| linear::excludes(&it.rows, at(row, it).denied(), budget))
        };
        let orders = [0, 1].map(|gap| Linear::above(a, b, gap)).into_iter();
        facts.extend(
            orders
                .take_while(|it| a != b && holds(it))
                .last()
                .map(|it| (Op::Le, it)),
        );
    }
    let rows = |(op, row): &(Op, Linear)| {
        let opposite = (*op == Op::Eq).then(|| row.times(-1));
        [row.clone()].into_iter().chain(opposite)
    };
    let is_implied = |fact: &(Op, Linear), by: &[(Op, Linear)]| {
        context.iter().all(|region| {
            budget.spend(by.len() * numbers.len() / 2);
            let others = by.iter().flat_map(rows).map(|it| at(&it, region));
            let known = Vec::from_iter(others.chain(region.rows.iter().cloned()));
            !budget.is_over()
                && rows(fact).all(|it| linear::excludes(&known, at(&it, region).denied(), budget))
        })
    };
    // The orders come last and go first, so that what stays is the simplest.
    for fact in std::mem::take(&mut facts) {
        if !is_implied(&fact, &facts) {
            facts.push(fact);
        }
    }
    for index in (0..facts.len()).rev() {
        let fact = facts.remove(index);
        if !is_implied(&fact, &facts) {
            facts.insert(index, fact);
        }
    }
    Some(facts.into_iter().map(|(op, row)| row.fact(op)).collect())
}

/// A basis of the sums of `numbers` that are 0 throughout `regions`.
fn hull(numbers: &[Term], regions: &[Region]) -> Vec<Linear> {
    let one = Linear::of(&Term::int(1));
    let mut basis = Vec::from_iter([one].into_iter().chain(numbers.iter().map(Linear::of)));
    for region in regions {
        let point = Vec::from_iter(region.point.iter().map(Linear::of));
        // A sum must vanish at the region's origin, and along each of its variables.
        for axis in variables(&region.point).into_iter().map(Some).chain([None]) {
            let part = |sum: &Linear| axis.as_ref().map_or(sum.constant, |it| sum.factor(it));
            let value = |sum: &Linear| {
                let parts = numbers
                    .iter()
                    .zip(&point)
                    .map(|(it, at)| sum.factor(it).saturating_mul(part(at)));
                parts.fold(
                    if axis.is_none() { sum.constant } else { 0 },
                    i64::saturating_add,
                )
            };
            let Some(pivot) = basis.iter().position(|it| value(it) != 0) else {
                continue;
            };
            let pivot = basis.remove(pivot);
            for sum in &mut basis {
                let mut new = sum.times(value(&pivot));
                new.add(&pivot, value(sum).saturating_neg());
                let divisor = new
                    .terms
                    .iter()
                    .fold(new.constant, |divisor, it| gcd(divisor, it.1))
                    .saturating_abs()
                    .max(1);
                new.terms.iter_mut().for_each(|it| it.1 /= divisor);
                new.constant /= divisor;
                *sum = new;
            }
        }
    }
    basis
}

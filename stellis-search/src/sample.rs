//! Small instances of a left side, with every predicate unfolded down to its cells.
//!
//! Samples are how the search tells a promising goal from a false one before it spends anything on
//! it. They are drawn from a fixed seed, and they only ever prune.

use crate::left::Left;
use crate::linear;
use crate::matcher::{Matcher, Mode};
use crate::names::Role;
use crate::terms::{equal, is_plain, name_of, put_all, variables};
use crate::theory::Theory;
use fastrand::Rng;
use stellis_syntax::{Disjunct, Op, Term};

/// How many more unfoldings than planned a sample may take, where the facts insist on them.
const SLACK: usize = 16;

/// Why there is no sample.
#[derive(PartialEq)]
pub enum Miss {
    /// The choices led to a contradiction.
    Contradiction,
    /// The facts ask for a large heap.
    TooLarge,
}

/// An instance of `left` in which atom number `i` has about `sizes[i]` nodes.
pub fn unfolded<'t>(left: &Left<'t>, sizes: &[usize], rng: &mut Rng) -> Result<Left<'t>, Miss> {
    let (theory, mut left) = (left.theory, left.clone());
    let mut pending = Vec::new();
    for (origin, (atom, size)) in left.atoms.iter_mut().zip(sizes).enumerate().rev() {
        atom.origin = origin;
        pending.push((atom.id, *size));
    }
    let mut allowance = SLACK + 6 * (sizes.len() + sizes.iter().sum::<usize>());
    let mut slack = SLACK;
    while let Some((id, size)) = pending.pop() {
        let at = left
            .atoms
            .iter()
            .position(|it| it.id == id)
            .ok_or(Miss::Contradiction)?;
        let Some(predicate) = theory.predicate(&left.atoms[at].term) else {
            continue;
        };
        let mut order = Vec::from_iter(0..predicate.cases.len());
        rng.shuffle(&mut order);
        let height = |case: usize| predicate.cases[case].height;
        let is_empty = |case: usize| {
            !predicate.disjuncts()[case]
                .conjuncts
                .iter()
                .any(Term::is_spatial)
        };
        order.sort_by_key(|&case| match size {
            0 => (height(case), false),
            _ => (u32::from(height(case) == 0), is_empty(case)),
        });
        let open = |case: &usize| {
            let taken = left.open(at, *case)?;
            Some((*case, taken.left?, taken.atoms))
        };
        let (case, next, new) = order.iter().find_map(open).ok_or(Miss::Contradiction)?;
        allowance = allowance
            .checked_sub(1)
            .filter(|_| !theory.budget.is_over())
            .ok_or(Miss::TooLarge)?;
        if size == 0 && height(case) > height(order[0]) {
            slack = slack.checked_sub(1).ok_or(Miss::TooLarge)?;
        }
        left = next;
        let new = left.atoms.iter().filter(|it| new.contains(&it.id));
        let (cells, parts): (Vec<_>, Vec<_>) = new.partition(|it| it.place.is_some());
        let start = pending.len();
        pending.extend(parts.iter().map(|it| (it.id, 0)));
        for _ in usize::from(!cells.is_empty())..size * usize::from(!parts.is_empty()) {
            pending[start + rng.usize(..parts.len())].1 += 1;
        }
    }
    Ok(left)
}

/// The sizes for sample number `index`: the least first, and none over `most`.
pub fn sizes(left: &Left, index: usize, most: usize, rng: &mut Rng) -> Vec<usize> {
    let predicates = left
        .terms()
        .filter(|it| left.theory.predicate(it).is_some())
        .count();
    let size = |_| match index {
        _ if predicates == 1 && index <= most => index,
        0 | 1 => index,
        _ => rng.usize(..=most.min(1 + index / 2)),
    };
    left.atoms.iter().map(size).collect()
}

/// Whether samples say anything of `left`: they would ignore a fact that only the solver reads.
pub fn can_sample(left: &Left) -> bool {
    left.others.is_empty() && left.terms().all(|it| it.args().iter().all(is_plain))
}

/// Whether `cases` may ask that two pointers differ.
pub fn separates(theory: &Theory, cases: &[Disjunct]) -> bool {
    let denies = |it: &Term| !it.is_spatial() && !matches!(it.op(), Op::Eq | Op::Le | Op::Lt);
    let mut wanted = cases.iter().flat_map(|it| &it.conjuncts);
    wanted.any(|it| theory.predicate(it).map_or(denies(it), |it| it.separates))
}

/// What samples say of a goal.
pub enum Test<'t> {
    /// No case matches this one.
    Fails(Box<Left<'t>>),
    Passes,
    /// The left side seems to have no small model.
    NoSample,
}

/// Tries `count` samples of `left`.
pub fn test<'t>(left: &Left<'t>, cases: &[Disjunct], count: usize) -> Test<'t> {
    if !can_sample(left) {
        return Test::Passes;
    }
    let mut result = Test::NoSample;
    let theory = left.theory;
    let mut rng = Rng::with_seed(count as u64);
    let wanted = || cases.iter().flat_map(|it| &it.conjuncts);
    let separates = separates(theory, cases);
    let most = 2 + wanted().filter(|it| it.is_spatial()).count().min(6);
    for index in 0..count {
        let mut sample = match unfolded(left, &sizes(left, index, most, &mut rng), &mut rng) {
            Ok(sample) if sample.others.is_empty() => sample,
            Ok(_) => return Test::Passes,
            Err(Miss::TooLarge) => break,
            Err(Miss::Contradiction) => continue,
        };
        result = Test::Passes;
        let free = free_variables(&sample, cases);
        if separates && index >= 2 {
            alias(&mut sample, &free, &mut rng);
        }
        if fix_numbers(&mut sample, &free, &mut rng).is_some() {
            let matcher = Matcher::of(&sample, cases, Mode::Sample(1));
            if matcher.complete.is_empty() && !matcher.is_cut_short {
                return Test::Fails(Box::new(sample));
            }
        }
    }
    result
}

/// The universal variables of `cases`, as `left` has them.
fn free_variables(left: &Left, cases: &[Disjunct]) -> Vec<Term> {
    let of_case = |case: &Disjunct| {
        let mut all = variables(&case.conjuncts);
        all.retain(|it| {
            case.exists
                .iter()
                .all(|bound| Some(&bound.name) != name_of(it))
        });
        put_all(&all, &left.solved)
    };
    variables(&Vec::from_iter(cases.iter().flat_map(of_case)))
}

/// Makes one of `free` that has no cell point at a cell, or at another of them.
fn alias(sample: &mut Left, free: &[Term], rng: &mut Rng) -> Option<()> {
    let owned = Vec::from_iter(
        sample
            .atoms
            .iter()
            .filter_map(|it| Some(it.place.as_ref()?.base.clone())),
    );
    let is_dangling = |it: &&Term| {
        crate::terms::is_int(it)
            && sample.theory.names.role(it) == Role::Pointer
            && !owned.contains(it)
    };
    let dangling = Vec::from_iter(free.iter().filter(is_dangling).cloned());
    let (pointer, targets) = (
        rng.choice(&dangling)?,
        [&owned[..], &dangling, &[Term::int(0)]].concat(),
    );
    *sample = sample.with(&equal(pointer, rng.choice(&targets)?))?;
    Some(())
}

/// Gives each number a value, near one of its bounds.
fn fix_numbers(sample: &mut Left, free: &[Term], rng: &mut Rng) -> Option<()> {
    let theory = sample.theory;
    let in_rows = sample.rows.iter().flat_map(|it| it.atoms());
    let mut numbers = variables(free.iter().chain(sample.terms()).chain(in_rows));
    numbers.retain(|it| theory.names.role(it) == Role::Number);
    for number in numbers {
        let number = crate::terms::put(&number, &sample.solved);
        if name_of(&number).is_some() {
            let step = rng.i64(0..3);
            let value = match linear::range(&sample.rows, &number, &theory.budget) {
                [Some(low), Some(high)] if rng.bool() => low.saturating_add(step).min(high),
                [low, Some(high)] => high.saturating_sub(step).max(low.unwrap_or(i64::MIN)),
                [Some(low), None] => low.saturating_add(step),
                [None, None] => rng.i64(-1..5),
            };
            sample.assume(&equal(&number, &Term::int(value)))?;
        }
    }
    Some(())
}

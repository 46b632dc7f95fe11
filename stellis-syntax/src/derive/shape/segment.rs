//! Segments: their ends, how two of them join, and their last step.

use super::predicate::{Predicate, Predicates};
use super::view::{View, anchors};
use super::walk::Walk;
use crate::derive::logic::{Cases, Definitions, Heap, Induction, Plan, Statement};
use crate::derive::terms::{Names, Substitution, address, equal, variables_of, with_arg};
use crate::{Sort, Term};

/// What a segment has beyond other predicates.
pub struct Segment {
    /// The case that does not recurse.
    pub base: usize,
    /// Each parameter that moves along it, with the one at which that stops.
    pub ends: Vec<(usize, usize)>,
    /// Its walk along itself.
    pub join: Option<Walk>,
    pub back: Option<View>,
}

impl Segment {
    /// The bare shape of `predicate`, if it is a segment.
    pub(super) fn of(predicate: &Predicate) -> Option<Segment> {
        let view = &predicate.front;
        let [base] = view.those(|heap| predicate.calls(heap).is_empty())[..] else {
            return None;
        };
        let steps = view.those(
            |heap| matches!(predicate.calls(heap)[..], [call] if call.op() == view.atom().op()),
        );
        (!steps.is_empty() && steps.len() + 1 == view.heaps().len()).then_some(())?;
        let position = |term: &Term| view.atom().args().iter().position(|param| param == term);
        let mut ends = Vec::from_iter(
            (view.equations(base)).filter_map(|(start, end)| Some((start, position(end)?))),
        );
        // Where the last node is the base case, its link holds the end in place of the next start.
        let step = &view.heaps()[steps[0]];
        for (last, link) in
            anchors(&view.heaps()[base]).flat_map(|a| anchors(step).map(move |b| (a, b)))
        {
            let next = predicate.calls(step)[0].args().iter();
            let start = next.into_iter().position(|arg| *arg == link.args()[1]);
            if address(last) == address(link) {
                ends.extend(start.zip(position(&last.args()[1])));
            }
        }
        ends.retain(|&(start, end)| {
            predicate.moves(start)
                && !predicate.moves(end)
                && *predicate.param(end).sort() == Sort::Int
        });
        (!ends.is_empty()).then_some(Segment {
            base,
            ends,
            join: None,
            back: None,
        })
    }

    /// Adds the laws that take induction.
    pub(super) fn complete(predicate: &mut Predicate, predicates: &Predicates) {
        let definitions = &predicates.definitions;
        let Ok(Some(join)) = Walk::find(definitions, predicate, predicate) else {
            return;
        };
        let back = back_cases(definitions, predicate, &join).map(|cases| {
            let mut view = View::new(cases, true);
            if !view.places().is_empty() {
                view.keys = predicates.keys(predicate, &view);
            }
            view
        });
        if let Some(segment) = &mut predicate.segment {
            (segment.join, segment.back) = (Some(join), back);
        }
    }

    /// The pair of ends by which `view` tells whether the segment has arrived: its own, then the far one.
    pub fn span(&self, view: &View) -> Option<(usize, usize)> {
        let oriented = |&(start, end): &(usize, usize)| match view.from_back {
            false => (start, end),
            true => (end, start),
        };
        (self.ends.iter().map(oriented)).find(|(near, _)| view.keys.contains(near))
    }

    /// The cases that recurse.
    pub fn steps(&self, view: &View) -> impl Iterator<Item = usize> + use<> {
        let base = self.base;
        (0..view.heaps().len()).filter(move |&case| case != base)
    }
}

/// The segment by its last step: it is empty, or a shorter segment and then one step.
fn back_cases(definitions: &Definitions, predicate: &Predicate, join: &Walk) -> Option<Cases> {
    let (segment, view, atom) = (
        predicate.segment.as_ref()?,
        &predicate.front,
        predicate.atom(),
    );
    let base = &view.heaps()[segment.base];
    base.is_empty().then_some(())?;
    let params = variables_of([atom]);
    let last_step = |step: &Heap| {
        let mut names = Names::avoiding(&params);
        let (mut shorter, mut last) = (atom.clone(), atom.clone());
        for &(start, end) in &segment.ends {
            let middle = names.like(predicate.param(start));
            (shorter, last) = (
                with_arg(&shorter, end, &middle),
                with_arg(&last, start, &middle),
            );
        }
        for &ghost in &predicate.ghosts {
            shorter = with_arg(&shorter, ghost, &names.like(predicate.param(ghost)));
            last = with_arg(&last, ghost, &names.like(predicate.param(ghost)));
        }
        let joined = join.joined(predicate, &shorter, &last);
        let ghosts = predicate.ghosts.iter();
        let mut conjuncts = vec![shorter];
        conjuncts.extend(ghosts.map(|&ghost| equal(predicate.param(ghost), &joined.args()[ghost])));
        for conjunct in step
            .instance(&Substitution::between(atom, &last), &mut names)
            .conjuncts
        {
            match conjunct.op() == atom.op() {
                true => conjuncts.extend(
                    (base.instance(&Substitution::between(atom, &conjunct), &mut names)).conjuncts,
                ),
                false => conjuncts.push(conjunct),
            }
        }
        Heap::over(&params, conjuncts).solved()
    };
    let mut heaps = view.heaps().to_vec();
    (segment.steps(view)).for_each(|case| heaps[case] = last_step(&view.heaps()[case]));
    let folding = |(case, heap): (usize, &Heap)| {
        if case == segment.base {
            return view.cases.foldings[case].clone();
        }
        let plan = Plan::first([join.law.as_ref()?.on(heap.atoms().next()?)]);
        let statement = Statement::folding(heap.conjuncts.clone(), atom);
        predicate.conjecture(definitions, "grow", statement, plan)
    };
    let foldings = heaps.iter().enumerate().map(folding).collect();
    let plan = Plan {
        cells: join.law.is_none(),
        ..Plan::by(Induction::FirstAtom)
    };
    let statement = Statement::new(vec![atom.clone()], heaps);
    Some(Cases {
        unfolding: predicate.conjecture(definitions, "last", statement, plan)?,
        foldings,
    })
}

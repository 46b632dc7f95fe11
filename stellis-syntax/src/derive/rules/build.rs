//! Strategies that start a wanted atom from an owned cell of one of its cases.

use super::band;
use super::draft::{Draft, Output};
use super::wanted::{closing, from_cell, under_way};
use crate::Side::{Left, Right};
use crate::derive::logic::Heap;
use crate::derive::shape::{Predicate, View, base};
use crate::derive::terms::{Substitution, address, all, any, cell, equal, is_field, is_literal};
use crate::derive::terms::{mentions_any, negated, unequal, with_arg};
use crate::{Op, Term};

/// A cell of a case is owned.
pub fn at_hand(out: &mut Output, predicate: &Predicate, view: &View, case: usize) {
    let (heap, atom, at) = (&view.heaps()[case], view.atom(), (view, case));
    let (name, label, signature) = (predicate.name(), view.label(case), out.signature());
    let rivals = Vec::from_iter(
        view.those(|heap| !heap.is_empty())
            .into_iter()
            .filter(|&it| it != case),
    );
    let priority = band::CLOSE + u32::from(predicate.segment.is_some()) + u32::from(view.from_back);
    let rule = |anchor: &Term| {
        from_cell(predicate, at, (atom, anchor), |draft, _| {
            under_way(draft, predicate, view, atom)
        })
    };
    let anchors = view.anchors(case);
    let telling = |anchor: &&Term| {
        !rivals
            .iter()
            .any(|&rival| view.owns(rival, &anchor.args()[0]))
    };
    let mut rules = Vec::from_iter(anchors.iter().filter(telling).map(rule));
    let mut guesses = Vec::new();
    let fields = view.equations(case).find(|(_, value)| is_field(value));
    if let Some((position, field)) = fields.filter(|_| !view.from_back) {
        // A path to a node's cell has a step from that node.
        let mut draft = Draft::about(predicate);
        let place = crate::derive::terms::with_args(field, [draft.names.like(&field.args()[0])]);
        let spelt = with_arg(atom, position, &place);
        let mut draft = draft.take(Right, &spelt);
        for &(start, end) in predicate
            .segment
            .iter()
            .flat_map(|it| &it.ends)
            .filter(|it| it.0 == position)
        {
            draft = draft.differ(&spelt.args()[start], &spelt.args()[end]);
        }
        let node = equal(&field.args()[0], &place.args()[0]);
        rules = vec![closing(
            draft,
            at,
            &spelt,
            Some((&node, vec![node.clone(), node.clone()])),
        )];
    } else if anchors.is_empty() {
        rules.extend(without_anchor(predicate, view, case));
    } else if rules.is_empty() && !view.from_back {
        // The cases have the same cells, so a content or the facts must tell them apart.
        let by = |anchor: &Term, reasons: &dyn Fn(usize, &Term) -> Term| {
            from_cell(predicate, at, (atom, anchor), |draft, content| {
                let reasons = all(rivals.iter().map(|&rival| reasons(rival, content)));
                under_way(draft, predicate, view, atom).infer(&reasons)
            })
        };
        let is_tag = |anchor: &&Term| {
            let told = |&rival: &usize| refutation_by(view, rival, anchor, &anchor.args()[1]);
            rivals.iter().map(told).all(|it| *it.op() != Op::False)
        };
        // The arguments may be unknown, so a tag is asked on its own.
        let tags = Vec::from_iter(anchors.iter().filter(is_tag));
        rules.extend(tags.iter().map(|tag| {
            by(tag, &|rival, content| {
                refutation_by(view, rival, tag, content)
            })
        }));
        let first = tags.first().copied().unwrap_or(&anchors[0]);
        rules.push(by(first, &|rival, content| {
            any([
                view.refutation(signature, rival),
                refutation_by(view, rival, first, content),
            ])
        }));
        let tagged = tags
            .iter()
            .any(|tag| is_literal(&tag.args()[1]) && rivals.len() > 1);
        let ends = anchors
            .iter()
            .find(|it| heap.is_free(&it.args()[1]) && !is_literal(&it.args()[1]));
        guesses.extend(match (ends, predicate.calls(heap).is_empty()) {
            _ if tagged => None,
            (Some(anchor), true) => {
                let draft = Draft::about(predicate).take(Right, atom).take(Left, anchor);
                Some(closing(draft, at, atom, Some((anchor, Vec::new()))))
            }
            (_, false)
                if rivals
                    .iter()
                    .all(|&it| predicate.calls(&view.heaps()[it]).is_empty()) =>
            {
                Some(rule(&anchors[0]))
            }
            _ => None,
        });
    }
    let docs = format!("An owned cell of `{label}` starts a wanted `{name}`.");
    let heading = out.strategy(format!("{name}_build_{label}"), priority, docs);
    heading
        .lossy_if(predicate.segment.is_some() || !view.is_anchored())
        .rules(rules);
    let docs = format!(
        "An owned cell that several cases have is taken to start a wanted `{name}` as `{label}`."
    );
    let priority = band::LATE + u32::from(!predicate.calls(heap).is_empty());
    out.strategy(format!("{name}_assume_{label}"), priority, docs)
        .lossy()
        .rules(guesses);

    let computed = anchors
        .iter()
        .filter(telling)
        .find(|_| view.has_computed_places());
    let rules = computed.filter(|_| !view.from_back).map(|anchor| {
        let mut draft = Draft::about(predicate).take(Right, atom);
        let [place, content] =
            ["address", "v"].map(|it| Term::var(&draft.names.variable(it, &crate::Sort::Int)));
        let draft = under_way(
            draft.take(Left, &cell(&place, &content)),
            predicate,
            view,
            atom,
        );
        let draft = draft.infer(&equal(&place, &anchor.args()[0]));
        let draft = draft.cannot_infer(&view.selection(signature, &view.those(Heap::is_empty)));
        let draft = match predicate
            .segment
            .as_ref()
            .and_then(|segment| segment.span(view))
        {
            Some((near, far)) => {
                draft.cannot_infer(&equal(predicate.param(near), predicate.param(far)))
            }
            None => draft,
        };
        closing(
            draft,
            at,
            atom,
            Some((anchor, vec![equal(&anchor.args()[1], &content)])),
        )
    });
    let docs =
        format!("An owned cell that the solver finds at its start starts a wanted `{name}`.");
    let heading = out.strategy(format!("{name}_gather_{label}"), band::ARITHMETIC, docs);
    heading.lossy_if(predicate.segment.is_some()).rules(rules);
}

/// For a case with no anchor: it is recognised by a part at a key, or by a cell that points to one.
fn without_anchor(predicate: &Predicate, view: &View, case: usize) -> Vec<Draft> {
    let (heap, atom) = (&view.heaps()[case], view.atom());
    let is_key = |term: &Term| view.keys.iter().any(|&key| predicate.param(key) == term);
    let alone = view.those(|heap| !heap.is_empty()).len() == 1;
    let mut rules = Vec::new();
    for part in heap.atoms() {
        let mut draft = Draft::about(predicate).take(Right, atom);
        let (pattern, equations) = match address(part) {
            Some(_) if is_key(&part.args()[1]) => (part.clone(), Vec::new()),
            None if alone && view.marks(case).contains(part) => {
                let kept = (0..part.args().len()).filter(|&at| is_key(base(&part.args()[at])));
                draft.renamed(part, &Vec::from_iter(kept), part)
            }
            _ => continue,
        };
        let draft = under_way(draft.take(Left, &pattern), predicate, view, atom);
        rules.push(closing(draft, (view, case), atom, Some((part, equations))));
    }
    rules
}

/// A fact about the `content` of the cell at the place of `anchor` that rules out a case.
fn refutation_by(view: &View, case: usize, anchor: &Term, content: &Term) -> Term {
    let (heap, place) = (&view.heaps()[case], &anchor.args()[0]);
    let mut reasons = Vec::new();
    for stored in view
        .anchors(case)
        .iter()
        .filter(|it| address(it) == Some(place))
        .map(|it| &it.args()[1])
    {
        if heap.is_free(stored) {
            reasons.push(unequal(content, stored));
        } else if let Some(variable) = stored.as_variable() {
            let others = Vec::from_iter(heap.exists.iter().filter(|it| **it != variable).cloned());
            let facts = heap.facts().filter(|fact| !mentions_any(fact, &others));
            reasons
                .extend(facts.map(|fact| negated(&Substitution::one(stored, content).apply(fact))));
        }
    }
    any(reasons)
}

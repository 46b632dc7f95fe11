//! A predicate with the roles of its parameters, and the table of those analysed so far.

use super::segment::Segment;
use super::view::{View, anchors};
use crate::derive::logic::{Cases, Definitions, Heap, Induction, Law, Linear, Plan, Reason};
use crate::derive::logic::{Statement, prove};
use crate::derive::terms::{Names, Substitution, address, at_most, binary, contains, equal};
use crate::derive::terms::{is_constructor, is_field, is_literal, length, null, variables_of};
use crate::{Op, Recursion, Signature, Sort, Symbol, Term, Variable};
use rustc_hash::FxHashMap;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;
use std::sync::Arc;

/// The most that the squares of the lengths of a predicate's cases may add up to. The rules for a
/// longer case would be too large to keep, and take seconds to draft.
const MAX_BULK: usize = 256 * 256;

/// A defined spatial predicate.
pub struct Predicate {
    pub symbol: Symbol,
    /// Its definition, with the abbreviations of cells opened.
    pub front: View,
    /// The predicates that it is defined in a circle with, itself included; none if it does not recurse.
    circle: Vec<Symbol>,
    /// The positions of the parameters that describe its contents.
    pub ghosts: Vec<usize>,
    pub segment: Option<Segment>,
    /// `atom |- facts ** atom`, for facts about its numbers that take induction.
    pub invariant: Option<Arc<Law>>,
    variables: OnceCell<Vec<Variable>>,
}

/// The predicates of a signature, each analysed on first use.
pub struct Predicates<'a> {
    pub definitions: Definitions<'a>,
    known: RefCell<FxHashMap<Symbol, Option<Rc<Predicate>>>>,
}

impl Predicate {
    /// The predicate on its parameters.
    pub fn atom(&self) -> &Term {
        self.front.atom()
    }

    pub fn param(&self, position: usize) -> &Term {
        &self.atom().args()[position]
    }

    pub fn name(&self) -> &str {
        &self.symbol.id.name
    }

    pub fn is_recursive(&self) -> bool {
        !self.circle.is_empty()
    }

    pub fn is_abbreviation(&self) -> bool {
        !self.is_recursive() && self.front.heaps().len() == 1
    }

    /// The recursive uses in a case.
    pub fn calls<'h>(&self, heap: &'h Heap) -> Vec<&'h Term> {
        let is_call =
            |atom: &&Term| matches!(atom.op(), Op::Symbol(it) if self.circle.contains(it));
        heap.atoms().filter(is_call).collect()
    }

    /// Whether some recursive use passes another value for this parameter.
    pub fn moves(&self, position: usize) -> bool {
        let mut calls = self.front.heaps().iter().flat_map(|heap| self.calls(heap));
        calls.any(|call| {
            call.op() != self.atom().op() || call.args()[position] != *self.param(position)
        })
    }

    /// The key that says where it starts: the one that moves, or its only one.
    pub fn start(&self) -> Option<usize> {
        let keys = &self.front.keys;
        let moving = keys.iter().find(|&&key| self.moves(key));
        moving.or(keys.first().filter(|_| keys.len() == 1)).copied()
    }

    /// Whether in `view` the rest of the predicate has parameter `key` at position `position`, as a
    /// doubly-linked list has its first node as the next one's predecessor.
    pub fn is_next(&self, view: &View, position: usize, key: usize) -> bool {
        let mut calls = view.heaps().iter().flat_map(|heap| self.calls(heap));
        position != key && calls.any(|call| call.args().get(position) == Some(self.param(key)))
    }

    /// The atoms that lead to a node at `place`: a segment that ends there, and each link that
    /// points there. Their other variables are its own, under names that start with `_`.
    pub fn ways_into(&self, place: &Term) -> Vec<Term> {
        let Some(start) = self.start() else {
            return Vec::new();
        };
        let mut ways = Vec::new();
        let end = self
            .segment
            .iter()
            .flat_map(|it| &it.ends)
            .find(|it| it.0 == start);
        ways.extend(end.map(|&(_, end)| (self.atom(), self.param(end))));
        for heap in self.front.heaps() {
            for next in self
                .calls(heap)
                .into_iter()
                .filter_map(|call| call.args().get(start))
            {
                let links = anchors(heap).filter(|cell| cell.args()[1] == *next);
                ways.extend(links.map(|link| (link, next)));
            }
        }
        let aimed = |(way, at): (&Term, &Term)| {
            let mut values = Substitution::default();
            for variable in variables_of([way]) {
                let name = format!("_{}", variable.name).as_str().into();
                values.set(
                    &Term::var(&variable),
                    &Term::var(&Variable { name, ..variable }),
                );
            }
            values.set(at, place);
            values.apply(way)
        };
        ways.into_iter().map(aimed).collect()
    }

    /// Its front view, and then its back view if it has one.
    pub fn views(&self) -> impl Iterator<Item = &View> {
        let back = self.segment.iter().flat_map(|segment| &segment.back);
        [&self.front].into_iter().chain(back)
    }

    /// Its parameters, and the variables of its cases.
    pub fn variables(&self) -> &[Variable] {
        self.variables.get_or_init(|| {
            let heaps = self.views().flat_map(View::heaps);
            let conjuncts = heaps.flat_map(|heap| &heap.conjuncts);
            variables_of([self.atom()].into_iter().chain(conjuncts))
        })
    }

    /// A law about it, which must follow by `plan`.
    pub fn law(&self, what: &str, statement: Statement, plan: Plan) -> Arc<Law> {
        let name = format!("{}_{what}", self.name());
        Law::new(
            name,
            self.symbol.sort_params.len(),
            statement,
            Reason::Plan(plan),
        )
    }

    /// The same, if it does.
    pub fn conjecture(
        &self,
        definitions: &Definitions,
        what: &str,
        statement: Statement,
        plan: Plan,
    ) -> Option<Arc<Law>> {
        prove(definitions, &statement, &plan).map(|_| self.law(what, statement, plan))
    }

    /// Whether memory fixes its ghosts: each variable of their constructors is stored in a cell, or
    /// is a ghost of a defined part.
    pub fn is_precise(&self, signature: &Signature) -> bool {
        (0..self.front.heaps().len()).all(|case| {
            let heap = &self.front.heaps()[case];
            let values = self.front.equations(case).map(|(_, value)| value);
            let parts = variables_of(values.filter(|value| is_constructor(value)));
            let stores = |atom: &Term, part: &Term| {
                let defined = address(atom).is_some() || signature.definition_at(atom).is_some();
                defined && atom.args().contains(part)
            };
            (parts.iter().map(Term::var)).all(|part| heap.atoms().any(|atom| stores(atom, &part)))
        })
    }

    fn is_ghost(&self, position: usize) -> bool {
        let (param, cases) = (self.param(position), 0..self.front.heaps().len());
        let mut values = cases.flat_map(|case| self.front.equations(case));
        if *param.sort() != Sort::Int {
            return values.any(|(own, value)| own == position && is_constructor(value));
        }
        let in_memory = self.front.heaps().iter().any(|heap| {
            let calls = self.calls(heap);
            let mut parts = heap.atoms().filter(|atom| !calls.contains(atom));
            parts.any(|atom| contains(atom, param))
        });
        !in_memory
            && self.moves(position)
            && values.any(|(own, value)| own == position && is_literal(value))
    }

    /// The candidates for [`Predicate::invariant`]: a count is not negative and is the length of
    /// the list, and so is the distance between two indices.
    fn measures(&self) -> Vec<Term> {
        let ghosts = self.ghosts.iter().map(|&ghost| self.param(ghost));
        let (counts, others): (Vec<&Term>, Vec<&Term>) =
            ghosts.partition(|it| *it.sort() == Sort::Int);
        let mut facts = Vec::from_iter(counts.iter().map(|count| at_most(&null(), count)));
        let mut sizes = Vec::from_iter(counts.into_iter().cloned());
        for &(start, end) in self.segment.iter().flat_map(|segment| &segment.ends) {
            let (from, to) = (self.param(start), self.param(end));
            let mut calls = self.front.heaps().iter().flat_map(|heap| self.calls(heap));
            let advances = |call: &Term| {
                let next = Linear::of(&call.args()[start]);
                next.terms.iter().any(|(term, _)| term == from)
            };
            if calls.all(advances) {
                facts.extend([at_most(from, to), at_most(to, from)]);
                sizes.push(binary(Op::Sub, to, from));
            }
        }
        for list in others
            .iter()
            .filter(|it| matches!(it.sort(), Sort::List(_)))
        {
            facts.extend(sizes.iter().map(|size| equal(&length(list), size)));
        }
        facts
    }

    fn find_invariant(&self, definitions: &Definitions) -> Option<Arc<Law>> {
        let claim = |facts: &[Term]| {
            let kept = Heap::of([facts, std::slice::from_ref(self.atom())].concat());
            Statement::new(vec![self.atom().clone()], vec![kept])
        };
        let plan = Plan::by(Induction::FirstAtom);
        let mut facts = self.measures();
        facts
            .retain(|fact| prove(definitions, &claim(std::slice::from_ref(fact)), &plan).is_some());
        (!facts.is_empty()).then(|| self.law("invariant", claim(&facts), plan))
    }

    /// Whether it is a segment that cannot pass through its end, so that two do not always join.
    pub fn stops_at_its_end(&self) -> bool {
        let join = self.segment.as_ref().and_then(|it| it.join.as_ref());
        join.is_some_and(|it| it.law.is_none())
    }
}

impl<'a> Predicates<'a> {
    pub fn new(signature: &'a Signature) -> Predicates<'a> {
        Predicates {
            definitions: Definitions::new(signature),
            known: RefCell::default(),
        }
    }

    /// The predicate `symbol`, if it has a definition that strategies may use.
    pub fn get(&self, symbol: &Symbol) -> Option<Rc<Predicate>> {
        if let Some(known) = self.known.borrow().get(symbol) {
            return known.clone();
        }
        // While it is being analysed, the others of its circle take it for opaque.
        self.known.borrow_mut().insert(symbol.clone(), None);
        let predicate = self.analyse(symbol).map(Rc::new);
        self.known
            .borrow_mut()
            .insert(symbol.clone(), predicate.clone());
        predicate
    }

    fn analyse(&self, symbol: &Symbol) -> Option<Predicate> {
        let definition = self.definitions.signature.definition(symbol)?;
        let params = definition.params.iter().map(Term::var);
        let atom = Term::new(Op::Symbol(symbol.clone()), params, Sort::Heap);
        let written = self.definitions.cases(&atom)?;
        let mut predicate = Predicate {
            symbol: symbol.clone(),
            front: View::new(Cases::clone(&written), false),
            circle: match &definition.recursion {
                Recursion::None => Vec::new(),
                Recursion::Least(group) => group.clone(),
                _ => vec![symbol.clone()],
            },
            ghosts: Vec::new(),
            segment: None,
            invariant: None,
            variables: OnceCell::new(),
        };
        if !predicate.is_abbreviation() {
            predicate.front = View::new(self.opened(&predicate), false);
            let lengths = predicate.front.heaps().iter().map(|it| it.conjuncts.len());
            (lengths.map(|it| it * it).sum::<usize>() <= MAX_BULK).then_some(())?;
        }
        let positions = 0..atom.args().len();
        predicate.ghosts = positions.filter(|&it| predicate.is_ghost(it)).collect();
        predicate.front.keys = self.keys(&predicate, &predicate.front);
        predicate.segment = Segment::of(&predicate);
        if let Some(segment) = &predicate.segment
            && !predicate.front.keys.iter().any(|&key| predicate.moves(key))
        {
            predicate.front.keys = segment.ends.iter().map(|&(start, _)| start).collect();
        }
        predicate.invariant = predicate.find_invariant(&self.definitions);
        Segment::complete(&mut predicate, self);
        // The back view has variables of its own.
        predicate.variables.take();
        Some(predicate)
    }

    /// The cases of `predicate`, with each transparent atom replaced by what it stands for.
    fn opened(&self, predicate: &Predicate) -> Cases {
        let (written, definitions) = (&predicate.front.cases, &self.definitions);
        let is_transparent = |atom: &Term| atom.is_spatial() && definitions.is_transparent(atom);
        if !written
            .heaps()
            .iter()
            .flat_map(Heap::atoms)
            .any(is_transparent)
        {
            return written.clone();
        }
        let params = variables_of([written.atom()]);
        let open = |heap: &Heap| {
            let mut names = Names::avoiding(params.iter().chain(&heap.exists));
            let mut conjuncts = heap.conjuncts.clone();
            while let Some(position) = conjuncts.iter().position(is_transparent)
                && let Some(inner) = definitions.cases(&conjuncts[position])
            {
                let values = Substitution::between(inner.atom(), &conjuncts[position]);
                let body = inner.heaps()[0].instance(&values, &mut names);
                conjuncts.splice(position..=position, body.conjuncts);
            }
            Some(Heap::over(&params, conjuncts).solved()).filter(|heap| !heap.is_false())
        };
        let heaps = Vec::from_iter(written.heaps().iter().filter_map(open));
        if heaps.is_empty() {
            return written.clone();
        }
        let folding = |heap: &Heap| {
            let statement = Statement::folding(heap.conjuncts.clone(), written.atom());
            Some(predicate.law("fold_cells", statement, Plan::default()))
        };
        Cases {
            foldings: heaps.iter().map(folding).collect(),
            unfolding: predicate.law(
                "cells",
                Statement::new(vec![written.atom().clone()], heaps),
                Plan::first([written.unfolding.on(written.atom())]),
            ),
        }
    }

    /// The parameters in the addresses of the anchors. Failing those, the ones that are keys of parts.
    pub(super) fn keys(&self, predicate: &Predicate, view: &View) -> Vec<usize> {
        let mut places = Vec::from_iter(
            view.heaps()
                .iter()
                .flat_map(anchors)
                .map(|it| &it.args()[0]),
        );
        for case in 0..view.heaps().len() {
            let fields = view.equations(case).filter(|(_, value)| is_field(value));
            places.extend(fields.map(|(position, _)| predicate.param(position)));
        }
        if places.is_empty() {
            for heap in view.heaps() {
                let calls = predicate.calls(heap);
                for part in heap.atoms().filter(|it| !calls.contains(it)) {
                    let Op::Symbol(symbol) = part.op() else {
                        continue;
                    };
                    let keys = match self.get(symbol) {
                        Some(inner) => inner.front.keys.clone(),
                        None => (0..part.args().len()).collect(),
                    };
                    let args = keys.into_iter().map(|key| &part.args()[key]);
                    places.extend(args.filter(|arg| heap.is_free(arg)));
                }
            }
        }
        let is_key = |position: &usize| {
            let param = predicate.param(*position);
            *param.sort() == Sort::Int && places.iter().any(|place| contains(place, param))
        };
        (0..predicate.atom().args().len()).filter(is_key).collect()
    }
}

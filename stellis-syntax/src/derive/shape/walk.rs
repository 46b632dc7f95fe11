//! The law by which a segment lies along a structure, and its converses.
//!
//! `lseg(p, q, l) |- forall t, listrep(q, t) -* listrep(p, app(l, t))` is the model. The same schema
//! joins two segments and plugs a tree into a path. If the two predicates cut their nodes at
//! different places, one *link* cell changes hands:
//! `lbseg(b, c, l) ** data_at(c, q) |- exists p, data_at(b, p) ** (forall t, listrep(q, t) -* ...)`.

use super::align::{Alignment, alignments};
use super::fold::{Fold, contents};
use super::predicate::Predicate;
use crate::derive::logic::{Definitions, Heap, Induction, Law, Plan, Statement, is_unknown};
use crate::derive::terms::{Names, Substitution, at_most, cell, equal, is_literal, mentions_any};
use crate::derive::terms::{null, variables_of, with_arg, with_args};
use crate::{Op, Sort, Term, Variable};
use std::sync::Arc;

/// How a segment, on its own parameters, lies along a structure.
#[derive(Clone)]
pub struct Walk {
    /// The structure.
    pub top: Term,
    /// What the segment leaves of it.
    pub hole: Term,
    /// The cell that the structure takes besides the segment, and the one that it leaves.
    pub link: Option<[Term; 2]>,
    /// The variables whose values are found in the segment.
    pub exists: Vec<Variable>,
    /// The law, unless it takes a witness.
    pub law: Option<Arc<Law>>,
    /// For a structure that stops when it first reaches its end.
    pub witness: Option<Witness>,
    /// `top |- exists ends, segment ** hole`, where the contents say how long the segment is.
    pub split: Option<Arc<Law>>,
    /// `structure |- exists ends, segment`, for a segment that goes all the way.
    pub traversal: Option<Arc<Law>>,
}

/// The two reasons for which the end of a structure is not inside a segment, each with its law.
#[derive(Clone)]
pub struct Witness {
    pub end: Term,
    /// The walk if `end == 0`, unless a node can be at null.
    pub at_null: Option<Arc<Law>>,
    /// A cell at the end.
    pub cell: Term,
    /// The walk, beside that cell.
    pub beside: Arc<Law>,
}

impl Witness {
    /// The variables of its laws that a rule about `segment` shares with them.
    pub fn given(&self, segment: &Predicate) -> Substitution {
        let mut given = Substitution::between(segment.atom(), segment.atom());
        given.set(&self.end, &self.end);
        given
    }
}

/// Gives the terms of an alignment names that make sense for a segment of any length.
struct Generaliser<'g, 'a> {
    alignment: &'g Alignment<'a>,
    names: Names,
    /// Values, each with its name.
    dictionary: Vec<(Term, Term)>,
    exists: Vec<Variable>,
}

impl Generaliser<'_, '_> {
    fn lookup(&self, term: &Term) -> Option<Term> {
        let value = self.alignment.facts.normal(term);
        let known = self.dictionary.iter().find(|(own, _)| *own == value);
        (known.map(|(_, name)| name.clone())).or_else(|| is_literal(&value).then_some(value))
    }

    /// One variable for the whole of `term`.
    fn whole(&mut self, term: &Term, like: &Term) -> Term {
        self.lookup(term).unwrap_or_else(|| {
            let (name, value) = (self.names.like(like), self.alignment.facts.normal(term));
            let variables = variables_of([&value]);
            if !variables.iter().any(|it| is_unknown(&Term::var(it))) {
                self.exists.extend(name.as_variable());
            }
            self.dictionary.push((value, name.clone()));
            name
        })
    }

    /// `term` with a variable for each part that has or needs one.
    fn parts(&mut self, term: &Term) -> Term {
        match self.lookup(term) {
            Some(name) => name,
            None if term.args().is_empty() => self.whole(term, term),
            None => with_args(
                term,
                Vec::from_iter(term.args().iter().map(|it| self.parts(it))),
            ),
        }
    }
}

impl Walk {
    /// The walk of `segment` along `target`. The error is a function to declare before trying again.
    pub fn find(
        definitions: &Definitions,
        segment: &Predicate,
        target: &Predicate,
    ) -> Result<Option<Walk>, Box<Fold>> {
        let signature = definitions.signature;
        let generic = segment.symbol.sort_params.len() == target.symbol.sort_params.len();
        let Some(shape) = segment.segment.as_ref().filter(|_| generic) else {
            return Ok(None);
        };
        // After two steps, what belongs to neither end is different from both.
        let sample = |step: usize| alignments(signature, [segment, target], step, 2);
        let samples = Vec::from_iter(shape.steps(&segment.front).map(sample));
        let Some(first) = samples[0]
            .first()
            .filter(|_| samples.iter().all(|it| !it.is_empty()))
        else {
            return Ok(None);
        };
        let mut walk = Walk::generalised(segment, target, first);
        for &ghost in &target.ghosts {
            match contents(
                signature,
                segment,
                &samples,
                ghost,
                &walk.hole.args()[ghost],
            ) {
                Some(contents) => walk.top = with_arg(&walk.top, ghost, &contents),
                None => {
                    let fold = Fold::of(signature, [segment, target], ghost, first);
                    return fold.map_or(Ok(None), |fold| Err(Box::new(fold)));
                }
            }
        }
        let lacking = walk.link.iter().map(|[lacking, _]| lacking.clone());
        if lacking
            .clone()
            .any(|cell| mentions_any(&cell, &walk.exists))
        {
            return Ok(None);
        }
        let spare = walk.link.iter().map(|[_, spare]| spare.clone());
        walk.law = walk.conjecture(
            definitions,
            [segment, target],
            lacking.collect(),
            spare.collect(),
        );
        if walk.link.is_none() {
            if walk.law.is_none() {
                walk.witness = walk.find_witness(definitions, segment, target);
            }
            walk.split = walk.find_split(definitions, segment, target);
            walk.traversal = walk.find_traversal(definitions, segment, target);
        }
        Ok((walk.law.is_some() || walk.witness.is_some()).then_some(walk))
    }

    /// The walk that `alignment` is an instance of, but for the contents of its top.
    fn generalised(segment: &Predicate, target: &Predicate, alignment: &Alignment) -> Walk {
        let places = (0..segment.atom().args().len()).filter(|it| !segment.ghosts.contains(it));
        let entry = |param: &Term| (alignment.facts.normal(param), param.clone());
        let mut generaliser = Generaliser {
            alignment,
            names: Names::avoiding(segment.variables()),
            dictionary: places.map(|it| entry(segment.param(it))).collect(),
            exists: Vec::new(),
        };
        let [hole, top] = [&alignment.hole, &alignment.top].map(|atom| {
            let args = atom.args().iter().enumerate().map(|(position, arg)| {
                match target.ghosts.contains(&position) {
                    true => generaliser.names.like(target.param(position)),
                    false => generaliser.whole(arg, target.param(position)),
                }
            });
            with_args(atom, Vec::from_iter(args))
        });
        let link = alignment.link.as_ref();
        Walk {
            top,
            hole,
            link: link.map(|cells| cells.each_ref().map(|cell| generaliser.parts(cell))),
            exists: generaliser.exists,
            law: None,
            witness: None,
            split: None,
            traversal: None,
        }
    }

    /// The law `segment ** taken |- left ** (hole -* top)`, if it holds.
    fn conjecture(
        &self,
        definitions: &Definitions,
        [segment, target]: [&Predicate; 2],
        taken: Vec<Term>,
        left: Vec<Term>,
    ) -> Option<Arc<Law>> {
        let cells = self.link.is_none() && !taken.is_empty();
        let mut statement =
            Statement::new([vec![segment.atom().clone()], taken].concat(), Vec::new());
        let mut wand = Statement::folding(vec![self.hole.clone()], &self.top);
        (wand.variables)
            .retain(|it| !statement.variables.contains(it) && !self.exists.contains(it));
        statement.cases.push(Heap {
            exists: self.exists.clone(),
            conjuncts: left,
            wand: Some(Arc::new(wand)),
        });
        let plan = Plan {
            cells,
            ..Plan::by(Induction::FirstAtom).then(target.invariant.iter().map(Law::anywhere))
        };
        segment.conjecture(
            definitions,
            &format!("along_{}", target.name()),
            statement,
            plan,
        )
    }

    fn find_witness(
        &self,
        definitions: &Definitions,
        segment: &Predicate,
        target: &Predicate,
    ) -> Option<Witness> {
        let (start, end) = target.segment.as_ref()?.span(&target.front)?;
        let (end, places) = (&self.top.args()[end], target.front.places());
        let place = Substitution::between(target.atom(), &with_arg(&self.top, start, end))
            .apply(places.first()?);
        let mut names = Names::avoiding(&variables_of([segment.atom(), &self.top, &self.hole]));
        let cell = cell(&place, &names.like(&null()));
        let pair = [segment, target];
        Some(Witness {
            at_null: self.conjecture(definitions, pair, vec![equal(end, &null())], Vec::new()),
            beside: self.conjecture(definitions, pair, vec![cell.clone()], vec![cell.clone()])?,
            end: end.clone(),
            cell,
        })
    }

    /// The one ghost of `segment`, if the contents of the top are just that and then the hole's.
    fn prefix<'s>(&self, segment: &'s Predicate, target: &Predicate) -> Option<(&'s Term, usize)> {
        let (&[own], &[ghost]) = (&segment.ghosts[..], &target.ghosts[..]) else {
            return None;
        };
        let (own, contents) = (segment.param(own), &self.top.args()[ghost]);
        (matches!(contents.op(), Op::App | Op::Add) && contents.args()[0] == *own)
            .then_some((own, ghost))
    }

    fn find_split(
        &self,
        definitions: &Definitions,
        segment: &Predicate,
        target: &Predicate,
    ) -> Option<Arc<Law>> {
        let (own, ghost) = self.prefix(segment, target)?;
        let counts = [own, &self.hole.args()[ghost]]
            .into_iter()
            .filter(|it| *it.sort() == Sort::Int);
        let mut premise = vec![self.top.clone()];
        premise.extend(counts.map(|count| at_most(&null(), count)));
        let variables = variables_of([own, &self.top]);
        let statement = Statement {
            cases: vec![Heap::over(
                &variables,
                vec![segment.atom().clone(), self.hole.clone()],
            )],
            variables,
            premise,
        };
        let plan = Plan {
            induction: Some(Induction::FirstVariable),
            cells: self.witness.is_some(),
            ..Plan::first([definitions.cases(target.atom())?.unfolding.anywhere()])
        };
        segment.conjecture(
            definitions,
            &format!("splits_{}", target.name()),
            statement,
            plan,
        )
    }

    fn find_traversal(
        &self,
        definitions: &Definitions,
        segment: &Predicate,
        target: &Predicate,
    ) -> Option<Arc<Law>> {
        let [base] = target.front.those(|heap| target.calls(heap).is_empty())[..] else {
            return None;
        };
        let whole = match self.prefix(segment, target) {
            Some((own, ghost)) => with_arg(&self.top, ghost, own),
            None => self.top.clone(),
        };
        let variables = variables_of([&whole]);
        let plain = whole.args().iter().all(|arg| arg.as_variable().is_some());
        (target.segment.is_none() && plain && variables.len() == whole.args().len())
            .then_some(())?;
        let mut names = Names::avoiding(&variables_of([segment.atom(), &self.top, &self.hole]));
        let end = Substitution::between(target.atom(), &self.hole);
        let mut conjuncts = vec![segment.atom().clone()];
        conjuncts.extend(
            target.front.heaps()[base]
                .instance(&end, &mut names)
                .conjuncts,
        );
        let statement = Statement::new(
            vec![whole],
            vec![Heap::over(&variables, conjuncts).solved()],
        );
        let name = format!("spans_{}", target.name());
        segment.conjecture(
            definitions,
            &name,
            statement,
            Plan::by(Induction::FirstAtom),
        )
    }

    /// For the walk of a segment along itself: the segment that `first` and then `second` make.
    pub fn joined(&self, segment: &Predicate, first: &Term, second: &Term) -> Term {
        let mut values = Substitution::between(&self.hole, second);
        let pairs = segment.atom().args().iter().zip(first.args());
        pairs.for_each(|(param, value)| values.set(param, value));
        values.apply(&self.top)
    }
}

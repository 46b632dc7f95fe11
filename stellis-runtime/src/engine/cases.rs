//! Reduces a goal with disjunctions of heaps to goals that have none.
//!
//! Each left disjunct is a case. On the right one disjunct has to be chosen, and a wrong choice
//! would make a valid goal invalid. So it is chosen only if it is proved outright, or if every other
//! one is [ruled out](super::exclusion) or implies it. If several stay, the left side is split on a fact that one
//! of them asks for, which loses nothing either.

use super::exclusion;
use super::run::{Case, Node, copy_room};
use super::{Engine, Limit, MAX_TERMS, MAX_WORK, Options, Run};
use rustc_hash::FxHashSet;
use std::cell::OnceCell;
use stellis_syntax::trace::{BranchKind, Status};
use stellis_syntax::{Disjunct, Entailment, Name, Op, Side, Term};

/// How many facts one case may be split on.
const MAX_SPLITS: usize = 64;

/// Among more right disjuncts than this, one that the left side spells out is tried first.
const MANY_DISJUNCTS: usize = 16;

/// What a pass counts towards [`MAX_WORK`] on top of its matching, for each conjunct of its goal and
/// for each node and variable of that.
const CONJUNCT_WORK: u64 = 400;
const NODE_WORK: u64 = 3;

/// The place of the first disjunction of heaps on a side.
pub(super) fn disjunction(goal: &Entailment, side: Side) -> Option<usize> {
    goal.side(side).iter().position(|it| *it.op() == Op::Either)
}

/// The search for one goal. All its passes share one limit on work, and one on room.
pub(super) struct CaseSearch<'a> {
    engine: &'a Engine,
    options: &'a Options<'a>,
    work: u64,
    /// The room that the runs take which are still kept.
    room: usize,
}

impl<'a> CaseSearch<'a> {
    pub fn new(engine: &'a Engine, options: &'a Options<'a>) -> CaseSearch<'a> {
        CaseSearch {
            engine,
            options,
            work: 0,
            room: 0,
        }
    }

    /// The run of `goal`, which owns up to the work on the cases that it has dropped.
    pub fn finish(mut self, goal: &Entailment) -> Run {
        let (run, work) = (self.run(goal), self.work);
        Run { work, ..run }
    }

    /// Makes a run, of which `make` drops all that it does not return.
    fn keep(&mut self, make: impl FnOnce(&mut Self) -> Run) -> Run {
        let before = self.room;
        let run = make(self);
        self.room = before + run.room;
        if self.room > MAX_TERMS {
            self.work = self.work.max(MAX_WORK + 1);
        }
        run
    }

    fn run(&mut self, goal: &Entailment) -> Run {
        self.keep(|search| search.reduce(goal))
    }

    fn reduce(&mut self, goal: &Entailment) -> Run {
        if self.work > MAX_WORK {
            return self.undecided(goal, Vec::new());
        }
        if let Some(place) = disjunction(goal, Side::Left) {
            let mut cases = Vec::new();
            for disjunct in disjuncts(goal, Side::Left, place) {
                // Even a case that is not run keeps a copy of its goal.
                if self.room > 2 * MAX_TERMS {
                    return self.undecided(goal, Vec::new());
                }
                cases.push(self.case(goal, Side::Left, place, disjunct));
            }
            return fork(goal, BranchKind::LeftDisjunction, cases);
        }
        match disjunction(goal, Side::Right) {
            Some(place) => {
                let all: Vec<usize> = (0..goal.right[place].args().len()).collect();
                self.choose(goal, place, &all, 0)
            }
            None => self.pass(goal, self.options),
        }
    }

    fn pass(&mut self, goal: &Entailment, options: &Options<'_>) -> Run {
        let pass = self.engine.purify(goal, options);
        let conjuncts = goal.left.iter().chain(&goal.right);
        let reading = conjuncts.map(|it| CONJUNCT_WORK + NODE_WORK * u64::from(it.size()));
        self.work += pass.work + CONJUNCT_WORK + reading.sum::<u64>();
        self.work += NODE_WORK * (goal.forall.len() + goal.exists.len()) as u64;
        Node::Pass(pass).into()
    }

    /// Runs `goal` with `disjunct` for the disjunction at `place`.
    fn case(&mut self, goal: &Entailment, side: Side, place: usize, disjunct: Disjunct) -> Case {
        let mut goal = goal.clone();
        let (binders, conjuncts) = match side {
            Side::Left => (&mut goal.forall, &mut goal.left),
            Side::Right => (&mut goal.exists, &mut goal.right),
        };
        conjuncts.remove(place);
        binders.extend(disjunct.exists.iter().cloned());
        conjuncts.extend(disjunct.conjuncts.iter().cloned());
        self.room += copy_room(&goal);
        Case {
            variables: disjunct.exists,
            conjuncts: disjunct.conjuncts,
            run: self.run(&goal),
            goal,
        }
    }

    fn proves(&mut self, goal: &Entailment) -> bool {
        let options = Options {
            frame: false,
            ..*self.options
        };
        self.work <= MAX_WORK && self.pass(goal, &options).status() == Status::Proved
    }

    /// Runs a goal whose right disjuncts are all ruled out, but for those in `candidates`.
    fn choose(
        &mut self,
        goal: &Entailment,
        place: usize,
        candidates: &[usize],
        splits: usize,
    ) -> Run {
        let commit = |(index, case)| fork(goal, BranchKind::RightDisjunct(index), vec![case]);
        let disjuncts = disjuncts(goal, Side::Right, place).into_iter().enumerate();
        let mut order =
            Vec::from_iter(disjuncts.filter(|it| candidates.binary_search(&it.0).is_ok()));
        self.work += NODE_WORK * u64::from(goal.right[place].size());
        if order.len() > MANY_DISJUNCTS {
            let owned: FxHashSet<&Term> = goal.left.iter().collect();
            order.sort_by_cached_key(|(_, it)| !it.conjuncts.iter().all(|it| owned.contains(it)));
        }
        let mut tried = Vec::new();
        for (index, disjunct) in order {
            if self.work > MAX_WORK {
                return self.undecided(goal, candidates.to_vec());
            }
            let case = self.case(goal, Side::Right, place, disjunct);
            if case.run.status() == Status::Proved {
                return commit((index, case));
            }
            tried.push((index, case));
        }
        tried.sort_by_key(|it| it.0);
        let (frame, last) = (self.options.frame, tried.len() == 1);
        let (mut open, excluded): (Vec<_>, Vec<_>) = tried.into_iter().partition(|(_, case)| {
            last || self.work > MAX_WORK
                || !(exclusion::refutations(&case.goal, frame).iter()).any(|it| self.proves(it))
        });
        if open.is_empty() {
            // No disjunct can hold, so any is as good as the whole.
            open.extend(excluded.into_iter().min_by_key(|it| it.1.run.status()));
        }
        let open = match <[_; 1]>::try_from(self.weakest(goal, open)) {
            Ok([only]) => return commit(only),
            Err(several) => several,
        };
        let indices: Vec<usize> = open.iter().map(|it| it.0).collect();
        let mut guards = open.iter().flat_map(|(_, case)| guards(case));
        let guard = guards
            .find(|it| splits < MAX_SPLITS && self.work <= MAX_WORK && !self.is_settled(goal, it));
        guard
            .and_then(|guard| self.split(goal, guard, place, &indices, splits))
            .unwrap_or_else(|| self.undecided(goal, indices))
    }

    /// `open` without the disjuncts that imply another one, which makes them useless.
    fn weakest(&mut self, goal: &Entailment, open: Vec<(usize, Case)>) -> Vec<(usize, Case)> {
        if open.len() < 2 {
            return open;
        }
        let mut kept: Vec<(Demand, (usize, Case))> = Vec::new();
        for (index, case) in open {
            self.work += (kept.len() * case.conjuncts.len()) as u64;
            let given: Vec<&Term> = guards(&case).filter(|it| self.implies(goal, it)).collect();
            let demand = Demand::of(&case, &given);
            if !kept.iter().any(|(other, _)| demand.implies(other)) {
                kept.retain(|(other, _)| !other.implies(&demand));
                kept.push((demand, (index, case)));
            }
        }
        kept.into_iter().map(|(_, case)| case).collect()
    }

    /// Whether assuming `guard` would tell the left side nothing.
    fn is_settled(&mut self, goal: &Entailment, guard: &Term) -> bool {
        goal.left.contains(&negation(guard)) || self.implies(goal, guard)
    }

    /// Whether `fact` follows from the facts on the left.
    fn implies(&mut self, goal: &Entailment, fact: &Term) -> bool {
        goal.left.contains(fact)
            || self.work <= MAX_WORK
                && self.proves(&Entailment {
                    left: (goal.left.iter().filter(|it| !it.is_spatial()).cloned()).collect(),
                    exists: Vec::new(),
                    right: vec![fact.clone()],
                    ..goal.clone()
                })
    }

    /// The cases for `guard` and its negation, if a disjunct can be chosen in both.
    fn split(
        &mut self,
        goal: &Entailment,
        guard: &Term,
        place: usize,
        candidates: &[usize],
        splits: usize,
    ) -> Option<Run> {
        let positive = match guard.op() {
            Op::Ne | Op::Not => negation(guard),
            _ => guard.clone(),
        };
        let mut cases = Vec::new();
        for fact in [positive.clone(), deny(&positive)] {
            let mut goal = goal.clone();
            goal.left.push(fact.clone());
            let run = self.keep(|search| search.choose(&goal, place, candidates, splits + 1));
            if matches!(*run.node, Node::Undecided { .. }) {
                return None;
            }
            cases.push(Case {
                variables: Vec::new(),
                conjuncts: vec![fact],
                goal,
                run,
            });
        }
        Some(fork(goal, BranchKind::Fact(positive), cases))
    }

    fn undecided(&self, goal: &Entailment, open: Vec<usize>) -> Run {
        let (goal, limit) = (goal.clone(), (self.work > MAX_WORK).then_some(Limit::Work));
        Node::Undecided { goal, open, limit }.into()
    }
}

fn fork(goal: &Entailment, kind: BranchKind, cases: Vec<Case>) -> Run {
    let goal = goal.clone();
    Node::Fork { goal, kind, cases }.into()
}

/// The disjuncts of the disjunction at `place`, with variables that are new to `goal`.
fn disjuncts(goal: &Entailment, side: Side, place: usize) -> Vec<Disjunct> {
    let taken = OnceCell::new();
    goal.side(side)[place].disjuncts(|name| {
        let binders = goal.forall.iter().chain(&goal.exists).map(|it| &it.name);
        let taken: &FxHashSet<&Name> = taken.get_or_init(|| binders.collect());
        !taken.contains(name) && goal.signature.symbol(name).is_none()
    })
}

/// What a right disjunct asks for beyond the facts that are given, with its variables numbered.
struct Demand {
    atoms: Vec<Term>,
    facts: Vec<Term>,
}

impl Demand {
    fn of(case: &Case, given: &[&Term]) -> Demand {
        let number = |name: &Name| {
            let position = case.variables.iter().position(|it| it.name == *name)?;
            let sort = case.variables[position].sort.clone();
            Some(Term::new(
                Op::Var(Name::new(&position.to_string())),
                [],
                sort,
            ))
        };
        let wanted = case.conjuncts.iter().filter(|it| !given.contains(it));
        let (atoms, facts) =
            (wanted.map(|it| it.substitute(&[], &number))).partition(Term::is_spatial);
        Demand { atoms, facts }
    }

    fn implies(&self, other: &Demand) -> bool {
        self.atoms == other.atoms && other.facts.iter().all(|it| self.facts.contains(it))
    }
}

/// `!fact`, written as the patterns of strategies expect it.
fn deny(fact: &Term) -> Term {
    match fact.op() {
        Op::Eq => Term::prop(Op::Ne, fact.args().to_vec()),
        _ => Term::prop(Op::Not, [fact.clone()]),
    }
}

/// The same, but it removes a negation that is there.
fn negation(fact: &Term) -> Term {
    match fact.op() {
        Op::Ne => Term::prop(Op::Eq, fact.args().to_vec()),
        Op::Not => fact.args()[0].clone(),
        _ => deny(fact),
    }
}

/// The facts of a right disjunct that the left side can be split on.
fn guards(case: &Case) -> impl Iterator<Item = &Term> {
    case.conjuncts.iter().filter(|fact| {
        let is_known = !case.goal.exists.iter().any(|it| fact.mentions(&it.name));
        !fact.is_spatial() && !fact.has_quantifier() && is_known
    })
}

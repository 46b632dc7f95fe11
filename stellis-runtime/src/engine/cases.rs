//! Reduces a goal with disjunctions of heaps to goals that have none.
//!
//! Each left disjunct is a case. On the right one disjunct has to be chosen, and a wrong choice
//! would make a valid goal invalid. So it is chosen only if it is proved outright, or if every other
//! one is [ruled out](super::exclusion) or implies it. If several stay, the left side is split on a fact that one
//! of them asks for, which loses nothing either.

use super::exclusion;
use super::run::{Case, Node};
use super::{Engine, Limit, MAX_WORK, Options, Run};
use stellis_syntax::trace::{BranchKind, Status};
use stellis_syntax::{Disjunct, Entailment, Name, Op, Side, Term};

/// How many facts one case may be split on.
const MAX_SPLITS: usize = 64;

/// What a pass counts towards [`MAX_WORK`] for each conjunct, on top of its matching.
const SETUP_WORK: u64 = 500;

/// The place of the first disjunction of heaps on a side.
pub(super) fn disjunction(goal: &Entailment, side: Side) -> Option<usize> {
    goal.side(side).iter().position(|it| *it.op() == Op::Either)
}

/// The search for one goal. All its passes share one limit on work.
pub(super) struct CaseSearch<'a> {
    engine: &'a Engine,
    options: &'a Options<'a>,
    work: u64,
}

/// A goal with one disjunct in place of its disjunction, before it is run.
struct Subgoal {
    disjunct: Disjunct,
    goal: Entailment,
}

impl<'a> CaseSearch<'a> {
    pub fn new(engine: &'a Engine, options: &'a Options<'a>) -> CaseSearch<'a> {
        CaseSearch {
            engine,
            options,
            work: 0,
        }
    }

    pub fn run(&mut self, goal: &Entailment) -> Run {
        if self.work > MAX_WORK {
            return self.undecided(goal, Vec::new());
        }
        if let Some(place) = disjunction(goal, Side::Left) {
            let cases = subgoals(goal, Side::Left, place).map(|it| self.case(it));
            return fork(goal, BranchKind::LeftDisjunction, cases.collect());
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
        self.work += pass.work + SETUP_WORK * (1 + goal.left.len() + goal.right.len()) as u64;
        Node::Pass(pass).into()
    }

    fn case(&mut self, Subgoal { disjunct, goal }: Subgoal) -> Case {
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
        let mut tried = Vec::new();
        for (index, subgoal) in subgoals(goal, Side::Right, place).enumerate() {
            if self.work > MAX_WORK {
                return self.undecided(goal, candidates.to_vec());
            } else if candidates.binary_search(&index).is_ok() {
                let case = self.case(subgoal);
                if case.run.status() == Status::Proved {
                    return commit((index, case));
                }
                tried.push((index, case));
            }
        }
        let (frame, last) = (self.options.frame, tried.len() == 1);
        let (mut open, excluded): (Vec<_>, Vec<_>) = tried.into_iter().partition(|(_, case)| {
            last || !(exclusion::refutations(&case.goal, frame).iter()).any(|it| self.proves(it))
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
        let guard = guards.find(|it| splits < MAX_SPLITS && !self.is_settled(goal, it));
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
            || self.proves(&Entailment {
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
            let run = self.choose(&goal, place, candidates, splits + 1);
            if matches!(*run.0, Node::Undecided { .. }) {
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

/// The goal for each disjunct of the disjunction at `place`.
fn subgoals(goal: &Entailment, side: Side, place: usize) -> impl Iterator<Item = Subgoal> {
    let is_free = |name: &Name| {
        let mut binders = goal.forall.iter().chain(&goal.exists);
        binders.all(|it| it.name != *name) && goal.signature.symbol(name).is_none()
    };
    let disjuncts = goal.side(side)[place].disjuncts(is_free);
    disjuncts.into_iter().map(move |disjunct| {
        let mut goal = goal.clone();
        let (binders, conjuncts) = match side {
            Side::Left => (&mut goal.forall, &mut goal.left),
            Side::Right => (&mut goal.exists, &mut goal.right),
        };
        conjuncts.remove(place);
        binders.extend(disjunct.exists.iter().cloned());
        conjuncts.extend(disjunct.conjuncts.iter().cloned());
        Subgoal { disjunct, goal }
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

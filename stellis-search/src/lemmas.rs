//! Conjectures lemmas, proves them by induction, and applies them.
//!
//! A lemma is closed: it uses no hypothesis but its own. So each is proved once, in a standard form, and
//! serves wherever that form comes up.

use crate::conjecture::{Conjecture, MAX_SIZE, Standard};
use crate::law::{Law, Sketch, Statement, Use};
use crate::left::Left;
use crate::matcher::{Match, Matcher, Mode};
use crate::names::Role;
use crate::prover::{BRANCHING, Goal, Prover, size};
use crate::sample::Test;
use crate::terms::{Values, binders, contains, name_of, put, put_all, values, variables};
use crate::{kernel, relation, sample, witness};
use rustc_hash::FxHashMap;
use std::rc::Rc;
use stellis_syntax::{Op, Recursion, Sort, Term};

/// How many samples a conjecture has to survive.
const SAMPLES: usize = 8;

/// How many atoms of one conjecture an induction is tried on.
const MAX_INDUCTIONS: usize = 3;

/// How many instances of a hypothesis are tried for one atom.
const MAX_INSTANCES: usize = 3;

/// The two sides of a statement in standard form, and its number of variables.
type Key = (Vec<Term>, Vec<Term>, usize);

fn key(it: &Statement) -> Key {
    (
        it.left.clone(),
        it.cases[0].conjuncts.clone(),
        it.variables.len(),
    )
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Method {
    Direct,
    /// By the cases of the first atom, in an induction if its predicate is recursive.
    Induction,
}

/// What has been found out about conjectures.
#[derive(Default)]
pub struct Lemmas {
    proved: FxHashMap<Key, Rc<Law>>,
    /// The most fuel that each has failed with. One whose proof is under way has all there is.
    failed: FxHashMap<(Key, Method), i32>,
    plausible: FxHashMap<Key, bool>,
    conditions: FxHashMap<Key, Option<Vec<Term>>>,
}

impl Lemmas {
    /// Forgets what may have failed only because the work ran out.
    pub fn forget_failures(&mut self) {
        self.failed.clear();
        self.conditions.clear();
        self.plausible.retain(|_, is_plausible| !*is_plausible);
    }
}

/// The folds that pay for a law, its use, and the left side after that.
type Applied<'t> = (Vec<Use>, Option<Left<'t>>);

/// Uses `law` at `args`, where `paid` matches its left side.
fn applied<'t>(
    left: &Left<'t>,
    law: &Rc<Law>,
    args: Vec<Term>,
    paid: &Match,
) -> Option<Applied<'t>> {
    let (mut uses, _, atoms) = paid.finish(left)?;
    let used = left
        .atoms
        .iter()
        .zip(&paid.used)
        .filter(|it| it.1.is_some());
    let (step, after) = left.apply(law, args, used.map(|it| it.0.id).collect());
    uses.push(Use {
        paid: atoms,
        ..step
    });
    Some((uses, after))
}

/// Uses `law` at `args`, if `left` pays for it.
pub fn apply<'t>(left: &Left<'t>, law: &Rc<Law>, args: Vec<Term>) -> Option<Applied<'t>> {
    let mut matcher = Matcher::new(left, Mode::Frame);
    matcher.run(Match::new(
        left,
        &[],
        &law.statement.left,
        &law.statement.at(&args),
    ));
    applied(left, law, args, matcher.complete.first()?)
}

impl<'t> Prover<'t> {
    pub fn is_plausible(&mut self, statement: &Statement) -> bool {
        *self
            .lemmas
            .plausible
            .entry(key(statement))
            .or_insert_with(|| {
                let left = Left::of(self.theory, statement);
                let test = left.map(|it| sample::test(&it, &statement.cases, SAMPLES));
                !matches!(test, Some(Test::Fails(_)))
            })
    }

    /// The law that `statement` is, if `method` proves it.
    pub fn lemma(&mut self, statement: &Statement, method: Method, fuel: i32) -> Option<Rc<Law>> {
        let key = (key(statement), method);
        if let Some(law) = self.lemmas.proved.get(&key.0) {
            return Some(law.clone());
        }
        match self.lemmas.failed.get(&key) {
            Some(&i32::MAX) => return None,
            _ if fuel < 0 => {
                self.wants_fuel = true;
                return None;
            }
            Some(&before) if before >= fuel => return None,
            _ => {}
        }
        self.lemmas.failed.insert(key.clone(), i32::MAX);
        let law = self.prove(statement, method, fuel);
        self.lemmas
            .proved
            .extend(law.clone().map(|it| (key.0.clone(), it)));
        self.lemmas.failed.insert(key, fuel);
        law
    }

    fn prove(&mut self, statement: &Statement, method: Method, fuel: i32) -> Option<Rc<Law>> {
        let theory = self.theory;
        let (sketch, is_inductive) = match (method, Left::of(theory, statement)) {
            (Method::Induction, Some(left)) => {
                let is_inductive = theory.predicate(&statement.left[0])?.is_recursive;
                let hypothesis = Rc::new(Law {
                    statement: statement.clone(),
                    lemma: None,
                });
                let goal = Goal {
                    cases: &statement.cases,
                    hypothesis: is_inductive.then_some(&hypothesis),
                    size: size(theory, statement),
                };
                (
                    self.unfold(&left, 0, is_inductive, goal, fuel).ok()?,
                    is_inductive,
                )
            }
            _ => (self.directly(statement, fuel).ok()?, false),
        };
        let reason = kernel::check(theory, statement, &sketch, is_inductive)?;
        Some(Law::new(&theory.signature, statement.clone(), reason))
    }

    /// Guesses and proves what each recursive predicate implies about its numbers.
    pub fn find_invariants(&mut self) {
        let theory = self.theory;
        for predicate in theory.predicates.iter().rev().filter(|it| it.is_recursive) {
            let atom = &predicate.atom;
            // The variable of a structural induction comes first.
            let shift = atom.args().len() - leading(&predicate.recursion).unwrap_or(0);
            let number = |at: usize| (at + shift) % atom.args().len();
            let args = (0..atom.args().len()).map(|at| {
                theory
                    .names
                    .variable(number(at), atom.args()[at].sort(), theory.role(atom, at))
            });
            let atom = Term::new(atom.op().clone(), args, Sort::Heap);
            let mut numbers = atom.args().to_vec();
            numbers.retain(|it| theory.names.role(it) == Role::Number);
            let mut statement =
                Statement::simple(binders(atom.args()), vec![atom.clone()], vec![atom]);
            let facts =
                (!numbers.is_empty()).then(|| relation::invariant(theory, &statement, &numbers));
            let both = |a, b| Term::prop(Op::And, [a, b]);
            if let Some(fact) = facts.flatten().and_then(|it| it.into_iter().reduce(both)) {
                statement.cases[0].conjuncts.insert(0, fact);
                statement
                    .variables
                    .rotate_right(shift % statement.left[0].args().len());
                if let Some(law) = self.lemma(&statement, Method::Induction, BRANCHING) {
                    predicate.invariant.get_or_init(|| law);
                }
            }
        }
    }

    /// Closes the goal by a lemma for what one of the `partial` matches leaves over. It tries to prove
    /// at most `count`.
    pub fn by_lemma(
        &mut self,
        left: &Left<'t>,
        goal: Goal,
        partial: &[Match],
        mut count: usize,
        fuel: i32,
    ) -> Option<Sketch> {
        let theory = self.theory;
        let mut seen = Vec::new();
        let is_small = |it: &&Match| it.spare().count() + it.conjuncts().len() <= MAX_SIZE;
        for it in partial
            .iter()
            .filter(is_small)
            .take_while(|_| !theory.budget.is_over())
        {
            let whole = Conjecture::new(left, &Vec::from_iter(it.spare()), it.conjuncts());
            let cost = if size(theory, &whole.standard(theory, None).statement) < goal.size {
                0
            } else {
                BRANCHING
            };
            if fuel < cost {
                self.wants_fuel = true;
                continue;
            }
            let (general, numbers) = whole.without_numbers(theory);
            let mut options = Vec::new();
            if numbers.iter().any(|it| !it.is_empty()) {
                match self.with_condition(left, it, general, &numbers) {
                    Some(option) => options.push(option),
                    None if sample::can_sample(left) && left.rows.is_empty() => continue,
                    None => {}
                }
            }
            options.push((whole, it.clone()));
            for (conjecture, it) in options {
                let statement = conjecture.standard(theory, None).statement;
                if count == 0 || theory.budget.is_over() {
                    return None;
                } else if seen.contains(&(key(&statement), it.doubts.clone()))
                    || !self.is_plausible(&statement)
                {
                    continue;
                }
                count -= 1;
                seen.push((key(&statement), it.doubts.clone()));
                let Some((law, args)) = self.establish(&conjecture, fuel - cost) else {
                    continue;
                };
                let proof = match it.doubts.first() {
                    Some(doubt) => self.split(left, doubt, goal, fuel - 1).ok(),
                    None => self.close(left, goal, &law, &args, &it),
                };
                if proof.is_some() {
                    return proof;
                }
            }
        }
        None
    }

    /// Closes the goal by a lemma that one predicate contradicts the cells at its arguments.
    pub fn by_absurdity(&mut self, left: &Left<'t>, fuel: i32) -> Option<Sketch> {
        let theory = self.theory;
        for (at, atom) in left.atoms.iter().enumerate() {
            let is_counted = atom
                .term
                .args()
                .iter()
                .any(|it| name_of(it).is_none() && theory.names.role(it) == Role::Number);
            if theory.budget.is_over()
                || is_counted
                || !theory
                    .predicate(&atom.term)
                    .is_some_and(|it| it.is_recursive)
            {
                continue;
            }
            let conjecture = Conjecture::absurd(left, at);
            if self.is_plausible(&conjecture.standard(theory, None).statement)
                && let Some((law, args)) = self.establish(&conjecture, fuel - BRANCHING)
                && let Some((uses, None)) = apply(left, &law, args)
            {
                return Some(Sketch::Absurd.after(uses));
            }
        }
        None
    }

    fn close(
        &mut self,
        left: &Left<'t>,
        goal: Goal,
        law: &Rc<Law>,
        args: &[Term],
        partial: &Match,
    ) -> Option<Sketch> {
        let args = put_all(args, &partial.values())
            .into_iter()
            .map(|it| witness::ground(left, it));
        let left = left.remembering(partial.spare());
        let (uses, after) = apply(&left, law, args.collect::<Option<_>>()?)?;
        Some(self.solve(after, goal, -1).ok()?.after(uses))
    }

    /// Adds the condition on its `numbers` to `general`, and finds values that satisfy it for the
    /// unknowns of `partial`.
    fn with_condition(
        &mut self,
        left: &Left<'t>,
        partial: &Match,
        mut general: Conjecture,
        numbers: &[Vec<Term>; 2],
    ) -> Option<(Conjecture, Match)> {
        let Standard {
            statement,
            originals,
            ..
        } = general.standard(self.theory, None);
        let renamed = Vec::from_iter(statement.variables.iter().map(Term::var));
        let [given, wanted] = numbers
            .each_ref()
            .map(|it| put_all(it, &values(&binders(&originals), &renamed)));
        let guess = || relation::condition(self.theory, &statement, &given, &wanted);
        let condition = self
            .lemmas
            .conditions
            .entry(key(&statement))
            .or_insert_with(guess);
        general.condition = put_all(condition.as_ref()?, &statement.at(&originals));
        let mut it = partial.clone();
        it.owed.retain(|fact| !general.wanted.contains(fact));
        it.owed
            .extend(put_all(&general.condition, &general.meanings));
        let mut matcher = Matcher::new(left, Mode::Whole);
        matcher.settle(&mut it)?;
        Some((general, witness::choose(&mut matcher, &it)?))
    }

    /// A law that implies `conjecture`, and the values of its variables.
    fn establish(&mut self, conjecture: &Conjecture, fuel: i32) -> Option<(Rc<Law>, Vec<Term>)> {
        let theory = self.theory;
        let mut conjecture = conjecture.clone();
        for unknown in conjecture.loose_ends(theory) {
            let mut stronger = conjecture.specialisations(theory, &unknown).into_iter();
            conjecture = stronger
                .find(|it| self.is_plausible(&it.standard(theory, None).statement))
                .unwrap_or(conjecture);
        }
        let ends = |atom: &Term| {
            let changing = theory
                .predicate(atom)
                .into_iter()
                .flat_map(|it| &it.changing);
            let mut ends = theory.roots(atom);
            ends.extend(changing.map(|&at| atom.args()[at].clone()));
            ends
        };
        // The best atom is one that is taken apart at the end where the right side is built.
        let wanted = Vec::from_iter(
            conjecture
                .wanted
                .iter()
                .filter(|it| it.is_spatial())
                .flat_map(ends),
        );
        let mut order = Vec::from_iter(0..conjecture.owned.len());
        order.retain(|&at| theory.predicate(&conjecture.owned[at]).is_some());
        order.sort_by_key(|&at| {
            !ends(&conjecture.owned[at])
                .iter()
                .any(|it| name_of(it).is_some() && wanted.contains(it))
        });
        for at in order.into_iter().take(MAX_INDUCTIONS) {
            let predicate = theory.predicate(&conjecture.owned[at])?;
            let mut it = conjecture.clone();
            it.owned.swap(0, at);
            for &index in &predicate.changing {
                let mut general = it.generalisations(theory, index).into_iter();
                it = general
                    .find(|it| self.is_plausible(&it.standard(theory, None).statement))
                    .unwrap_or(it);
            }
            let first = leading(&predicate.recursion).map(|at| it.owned[0].args()[at].clone());
            if first.as_ref().is_some_and(|it| name_of(it).is_none()) {
                continue;
            }
            // A fact about what the induction changes would have to be shown again at each step.
            let moving = variables(predicate.changing.iter().map(|&at| &it.owned[0].args()[at]));
            let mut lasting = it.facts.clone();
            lasting.retain(|fact| !moving.iter().any(|it| contains(fact, it)));
            let mut variants = vec![Vec::new(), lasting, it.facts.clone()];
            variants.dedup();
            for facts in variants {
                it.facts = facts;
                let Standard {
                    statement, args, ..
                } = it.standard(theory, first.as_ref());
                if self.is_plausible(&statement)
                    && let Some(law) = self.lemma(&statement, Method::Induction, fuel)
                {
                    return Some((law, args));
                }
            }
        }
        None
    }

    /// Goes on from a use of the hypothesis on one of the smaller atoms.
    pub fn by_hypothesis(&mut self, left: &Left<'t>, goal: Goal, fuel: i32) -> Option<Sketch> {
        let law = goal.hypothesis?;
        let fits = |at: &usize| {
            left.atoms[*at].is_smaller && left.atoms[*at].term.op() == law.statement.left[0].op()
        };
        for at in (0..left.atoms.len()).filter(fits) {
            let mut instances = instances(left, &law.statement, at);
            // One that leaves nothing but a match comes first.
            let closes = |args: &[Term], paid: &Match| {
                let sure = paid
                    .doubts
                    .iter()
                    .try_fold(left.clone(), |it, doubt| it.with(doubt))?;
                let after = apply(&sure, law, put_all(args, &sure.solved))?.1?;
                Matcher::of(&after, goal.cases, Mode::Whole).complete.pop()
            };
            if instances.len() > 1 {
                instances.sort_by_cached_key(|(args, paid)| closes(args, paid).is_none());
            }
            for (args, paid) in instances {
                let proof = match paid.doubts.first() {
                    Some(doubt) if fuel >= 0 => self.split(left, doubt, goal, fuel - 1).ok(),
                    Some(_) => None,
                    None => applied(
                        &left.remembering(
                            (0..left.atoms.len()).filter(|&at| paid.used[at].is_some()),
                        ),
                        law,
                        args,
                        &paid,
                    )
                    .and_then(|(uses, after)| {
                        Some(self.solve(after, goal, fuel).ok()?.after(uses))
                    }),
                };
                if proof.is_some() {
                    return proof;
                }
            }
        }
        None
    }
}

/// The parameter on which a structural predicate recurses.
fn leading(recursion: &Recursion) -> Option<usize> {
    match recursion {
        Recursion::Structural(at) | Recursion::Nested(at) => Some(*at),
        Recursion::None | Recursion::Least(_) => None,
    }
}

/// Values for the variables of a hypothesis, each with the match of its left side that starts with atom
/// number `at`. As few variables as possible get other values than they have.
fn instances(left: &Left, statement: &Statement, at: usize) -> Vec<(Vec<Term>, Match)> {
    let is_number = |it: &Term| left.theory.names.role(it) == Role::Number;
    let all = Vec::from_iter(statement.variables.iter().map(Term::var));
    let owned = variables(statement.left.iter().filter(|it| it.is_spatial()));
    let mut nearest = owned.clone();
    nearest.retain(|it| is_number(it) || contains(&statement.left[0], it));
    let numbers = Vec::from_iter(
        all.iter()
            .filter(|it| is_number(it) && !owned.contains(it))
            .take(6),
    );
    let mut subsets = Vec::from_iter(0..1u32 << numbers.len());
    subsets.sort_by_key(|it| it.count_ones());
    let mut found: Vec<(Vec<Term>, Match)> = Vec::new();
    let mut bases = vec![nearest, owned];
    bases.dedup();
    for base in bases {
        let mut least = u32::MAX;
        for &subset in &subsets {
            if subset.count_ones() > least || found.len() == MAX_INSTANCES {
                break;
            }
            let moving = numbers.iter().zip(0..).filter(|it| subset >> it.1 & 1 == 1);
            let open = binders(&Vec::from_iter(
                base.iter().chain(moving.map(|it| *it.0)).cloned(),
            ));
            let mut matcher = Matcher::new(left, Mode::Frame);
            matcher.run(
                Match::new(left, &open, &statement.left, &left.solved).starting_with(left, at),
            );
            let is_near =
                |it: &Match| it.doubts.iter().all(|it| *it.op() != Op::Eq) && it.owed.is_empty();
            let Some(paid) = matcher
                .complete
                .into_iter()
                .chain(matcher.partial)
                .find(is_near)
            else {
                continue;
            };
            let Some((_, chosen, _)) = paid.finish(left) else {
                continue;
            };
            let known: Values = [values(&open, &chosen), left.solved.clone()].concat();
            let args = Vec::from_iter(all.iter().map(|it| put(it, &known)));
            least = subset.count_ones();
            if found.iter().all(|it| it.0 != args) {
                found.push((args, paid));
            }
        }
    }
    found
}

//! The search for a state in which a whole entailment is false.
//!
//! Each trial samples a model of the left side, in a world of its own, and matches the right side
//! against it. A state that the right side fails is only a candidate until the plain evaluator has
//! confirmed it against the goal as it was given.

use crate::evaluator::Evaluator;
use crate::model::{Field, Model};
use crate::picture::Picture;
use crate::search::{Placement, Query, Solution, Style};
use crate::value::{Value, lookup};
use crate::vocabulary::Vocabulary;
use crate::world::{Layout, Resource, STRIDE, World};
use fastrand::Rng;
use std::collections::HashSet;
use std::fmt;
use stellis_syntax::{Disjunct, Entailment, Int, Name, Op, Side, Symbol, Term, Variable};

/// A budget that refutes nearly every small invalid goal.
pub const DEFAULT_BUDGET: u64 = 200_000;

/// The fuel for confirming one candidate, and how much of that counts as one unit of work.
const CONFIRMATION_FUEL: u64 = 400_000;
const FUEL_PER_WORK: u64 = 8;

/// The most trials that are spent on finding a simpler counterexample than the first.
const SHRINKING_TRIALS: u32 = 24;

/// The trials that are spent on a shape which the caller suggests.
const GUIDED_TRIALS: u32 = 2;

/// A counterexample to `goal`, if one is found within `budget`. See [`Refuter::search`].
pub fn refute(goal: &Entailment, budget: u64) -> Option<Counterexample> {
    Refuter::new(goal).search(budget)
}

/// A state that satisfies the left side of a goal and not the right. It prints as a picture.
#[derive(Clone, Debug)]
pub struct Counterexample {
    /// The values, the heap and the meanings.
    pub model: Model,
    /// The uninterpreted symbols whose chosen meanings it rests on. The goal is invalid as it
    /// stands, but may be true of the meanings that its author has in mind.
    pub uninterpreted: Vec<Symbol>,
    /// Whether it needs fields that overlap, which `field_addr` allows and a compiler may not.
    pub has_unusual_layout: bool,
    picture: String,
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.picture.trim_end())
    }
}

/// A search for a counterexample to one goal, which can be resumed.
pub struct Refuter<'a> {
    goal: &'a Entailment,
    vocabulary: Vocabulary,
    left: Vec<Disjunct>,
    /// Each with the goal's existentials among its own.
    right: Vec<Disjunct>,
    /// For each disjunct on the right, the negations of its facts that have no existential.
    denials: Vec<Vec<Term>>,
    unusual_layouts: bool,
    /// Whether the left side is one shape, whose pointers are meant to differ.
    is_guided: bool,
    rng: Rng,
    trials: u32,
    work: u64,
}

impl<'a> Refuter<'a> {
    /// A search that has not started.
    pub fn new(goal: &'a Entailment) -> Refuter<'a> {
        let mut right = goal.disjuncts(Side::Right);
        for disjunct in &mut right {
            disjunct.exists.extend(goal.exists.iter().cloned());
        }
        let deny = |disjunct: &Disjunct| {
            let open: HashSet<&Name> = disjunct.exists.iter().map(|it| &it.name).collect();
            let is_closed = |fact: &Term| {
                let mut is_closed = true;
                fact.visit(&mut |it| {
                    is_closed &= !matches!(it.op(), Op::Var(x) if open.contains(x))
                });
                is_closed
            };
            let facts = disjunct
                .conjuncts
                .iter()
                .filter(|it| !it.is_spatial() && is_closed(it));
            facts
                .map(|fact| Term::prop(Op::Not, [fact.clone()]))
                .collect()
        };
        Refuter {
            goal,
            vocabulary: Vocabulary::of(&goal.signature, goal.left.iter().chain(&goal.right)),
            left: goal.disjuncts(Side::Left),
            denials: right.iter().map(deny).collect(),
            right,
            unusual_layouts: true,
            is_guided: false,
            rng: Rng::with_seed(0x5713_1115),
            trials: 0,
            work: 0,
        }
    }

    /// Keeps to states in which all fields of all pointers have different addresses.
    #[must_use]
    pub fn with_separate_fields(mut self) -> Refuter<'a> {
        self.unusual_layouts = false;
        self
    }

    /// The work so far. A unit is one step of constraint propagation.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Goes on for `budget` more work, and for one confirmation past that at most. The same calls
    /// always give the same answers, however fast the machine is.
    pub fn search(&mut self, budget: u64) -> Option<Counterexample> {
        let (start, mut end) = (self.work, self.work.saturating_add(budget));
        let (mut best, mut last_trial) = (None::<(usize, Counterexample)>, u32::MAX);
        while self.work < end && self.trials < last_trial {
            let heaviest = best.as_ref().map_or(usize::MAX, |best| best.0);
            if let Some(found) = self.trial(end - self.work, heaviest) {
                if best.is_none() {
                    last_trial = self.trials.saturating_add(SHRINKING_TRIALS);
                    end = end.min(self.work + (self.work - start).max(1_500));
                }
                best = Some(found);
            }
        }
        best.map(|best| best.1)
    }

    /// Looks only among the states that satisfy `conjuncts`, which should imply the left side. They
    /// may have variables of their own.
    pub fn search_within(&mut self, conjuncts: &[Term], budget: u64) -> Option<Counterexample> {
        let mut within = Refuter::new(self.goal).with_separate_fields();
        within.vocabulary = Vocabulary::of(
            &self.goal.signature,
            (self.goal.left.iter().chain(&self.goal.right)).chain(conjuncts),
        );
        within
            .left
            .iter_mut()
            .for_each(|it| it.conjuncts = conjuncts.to_vec());
        within.is_guided = true;
        let found = (0..GUIDED_TRIALS).find_map(|_| within.trial(budget, usize::MAX));
        self.work += within.work;
        found.map(|it| it.1)
    }

    /// Tries one state. A counterexample comes with its weight, which is below `heaviest`.
    fn trial(&mut self, budget: u64, heaviest: usize) -> Option<(usize, Counterexample)> {
        let (index, rng) = (self.trials, &mut self.rng);
        self.trials = index.wrapping_add(1);
        let layout = match self.unusual_layouts && index % 8 == 7 {
            true => Layout::unusual(self.vocabulary.fields.len(), rng),
            false => Layout::Apart,
        };
        let mut world = World::new(&self.goal.signature, &self.vocabulary, layout, rng.u64(..));
        world.budget = budget;

        let left = &self.left[rng.usize(..self.left.len())];
        let mut conjuncts = left.conjuncts.clone();
        // Some trials aim at a fact on the right, which a state may be unlikely to violate by luck.
        if index % 3 == 2 {
            conjuncts.extend(self.denials.iter().filter_map(|it| rng.choice(it).cloned()));
        }
        // Small states come first. Later ones have room for a node or two in every atom.
        let atoms = conjuncts.iter().filter(|it| it.is_spatial()).count() as u32;
        let size = match index {
            0..6 => index / 2,
            _ => rng.u32(1..=(index / 2).min(4 + 2 * atoms + index.ilog2() / 3)),
        };
        let style = match rng.u8(..6) {
            _ if self.is_guided => Style::Sparse(0),
            0 | 1 => Style::Dense,
            2 if atoms < 4 => Style::Dense,
            3 => Style::Sparse(0),
            _ => Style::Sparse(rng.u8(1..12)),
        };
        let variables = [&self.goal.forall[..], &left.exists].concat();
        let query = Query {
            world: &world,
            conjuncts: &conjuncts,
            known: &[],
            wanted: &variables,
            heap: &[],
        };
        let state = query.sample_in(style, Placement::Beside, size, rng);
        let found = state.and_then(|state| {
            // A variable of the disjunct on the left may have the name of one on the right.
            let universals = &state.values[..self.goal.forall.len()];
            let right = self.right.iter().map(|disjunct| Query {
                conjuncts: &disjunct.conjuncts,
                known: universals,
                wanted: &disjunct.exists,
                heap: &state.built,
                ..query
            });
            let right: Vec<Query> = right.collect();
            if !right.iter().all(Query::is_false) {
                return None;
            }
            let mut picture = Picture::new(&world, &variables, &state.values);
            picture.assignment(&world);
            picture.heap(&world, "Only the left side holds of", &state.built);
            if let [only] = right[..] {
                picture.false_fact("On the right,", only);
            }
            (picture.weight() < heaviest).then_some(())?;
            Some((
                picture.weight(),
                self.confirm(&world, &variables, &state, picture)?,
            ))
        });
        self.work += world.work.get().max(1);
        found
    }

    /// The counterexample of a candidate, if the plain evaluator agrees.
    fn confirm(
        &self,
        world: &World,
        variables: &[Variable],
        state: &Solution,
        mut picture: Picture,
    ) -> Option<Counterexample> {
        let model = model_of(world, variables, state)?;
        let mut evaluator = Evaluator::new(&self.goal.signature, &model, CONFIRMATION_FUEL);
        let verdict = evaluator.refutes(self.goal);
        world
            .work
            .update(|work| work + (CONFIRMATION_FUEL - evaluator.fuel()) / FUEL_PER_WORK);
        if verdict != Ok(true) {
            return None;
        }
        let uninterpreted = evaluator.consulted().to_vec();
        if !uninterpreted.is_empty() {
            let names: Vec<String> = uninterpreted
                .iter()
                .map(|it| format!("`{}`", it.id.name))
                .collect();
            picture.say(&format!(
                "This rests on a meaning chosen for what has no definition: {}.",
                names.join(", ")
            ));
        }
        Some(Counterexample {
            model,
            uninterpreted,
            has_unusual_layout: world.layout != Layout::Apart,
            picture: picture.into_text(),
        })
    }
}

/// A sampled state as plain data.
fn model_of(world: &World, variables: &[Variable], state: &Solution) -> Option<Model> {
    let signature = world.signature;
    let apply = |like: &Term, args: &[Value]| {
        let args = args
            .iter()
            .zip(like.args())
            .map(|it| it.0.to_term(it.1.sort(), signature));
        Some(Term::new(
            like.op().clone(),
            args.collect::<Option<Vec<_>>>()?,
            like.sort().clone(),
        ))
    };
    let mut model = Model::default();
    for variable in variables {
        let value = lookup(&state.values, &variable.name)?.to_term(&variable.sort, signature)?;
        model.values.push((variable.clone(), value));
    }
    for (index, name) in world.vocabulary.fields.iter().enumerate() {
        let (name, (scale, offset)) = (name.clone(), world.field(index));
        let (scale, offset) = (scale.into(), offset.into());
        model.fields.push(Field {
            name,
            scale,
            offset,
        });
    }
    for entry in world.entries.borrow().iter() {
        let value = entry.value.to_term(entry.application.sort(), signature)?;
        model
            .entries
            .push((apply(&entry.application, &entry.args)?, value));
    }
    // The cell behind a token is past every address that the search can name.
    let mut far = Int::from(STRIDE) << 120;
    for resource in &state.built {
        match resource {
            Resource::Cell(address, Value::Int(content)) => {
                model.cells.push(((*address).into(), (*content).into()));
            }
            Resource::Cell(..) => return None,
            Resource::Token(like, args) => {
                far += STRIDE;
                model.cells.push((far.clone(), Int::ZERO));
                model.atoms.push((apply(like, args)?, far.clone()));
            }
        }
    }
    Some(model)
}

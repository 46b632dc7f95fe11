//! Finds the proof of a law from its plan.
//!
//! It takes the premise apart, makes the plan's moves, opens abbreviations and uses every wand whose
//! premise is at hand. Then it pays for one case of the conclusion, and starts over inside that
//! case's wand. Only the paying is a search, and that is bounded.

use super::definitions::Definitions;
use super::facts::Facts;
use super::law::{Heap, Induction, Law, Move, Plan, Reason, Statement};
use super::ledger::{Ledger, Owned, Payment, State, remove};
use super::proof::{Branch, Proof, Source};
use super::search::unknown;
use crate::derive::terms::{Substitution, address, at_most, binary, is_field, null};
use crate::{Name, Op, Sort, Term, Variable};
use std::cell::Cell;
use std::sync::Arc;

/// How deep an atom may be built from atoms that are built in turn.
const MAX_NESTING: u8 = 4;

/// How many payments one proof may try.
const MAX_WORK: usize = 20_000;

/// The proof of `statement`, if `plan` leads to one.
pub fn prove(definitions: &Definitions, statement: &Statement, plan: &Plan) -> Option<Proof> {
    let prover = Prover {
        definitions,
        plan,
        counter: Cell::new(0),
        work: Cell::new(0),
    };
    let mut state = State {
        facts: Facts::new(definitions.signature),
        owned: Vec::new(),
    };
    let goal = Goal {
        cases: &statement.cases,
        values: Substitution::default(),
        moves: &plan.moves,
    };
    match plan.induction {
        None => {
            state.take(&statement.premise, &goal.values);
            prover.conclude(state, &goal)
        }
        Some(Induction::FirstAtom) => prover.on_atom(state, statement, &goal),
        Some(Induction::FirstVariable) => prover.on_variable(&state, statement),
    }
}

/// A conclusion, with the values of its free variables, and the moves to make at each depth of wands.
struct Goal<'g> {
    cases: &'g [Heap],
    values: Substitution,
    moves: &'g [Vec<Move>],
}

struct Prover<'p, 'a> {
    definitions: &'p Definitions<'a>,
    plan: &'p Plan,
    counter: Cell<usize>,
    work: Cell<usize>,
}

impl<'a> Prover<'_, 'a> {
    fn next(&self) -> usize {
        self.counter.replace(self.counter.get() + 1)
    }

    /// Gives each of `variables` a new variable as its value. No user's name starts with `%`.
    fn introduce(&self, variables: &[Variable], values: &mut Substitution) -> Vec<Variable> {
        let mut new = Vec::new();
        for variable in variables {
            let fresh = Variable {
                name: Name::new(&format!("%{}", self.next())),
                sort: variable.sort.instantiate(&values.sorts),
            };
            values.set(&Term::var(variable), &Term::var(&fresh));
            new.push(fresh);
        }
        new
    }

    /// The value of each of `variables`: the one that is `given`, or a new unknown.
    fn guess(
        &self,
        variables: &[Variable],
        given: &Substitution,
        values: &mut Substitution,
    ) -> Vec<Term> {
        let mut args = Vec::new();
        for variable in variables {
            let new = || unknown(self.next(), &variable.sort.instantiate(&values.sorts));
            let value = given.get(&variable.name).cloned().unwrap_or_else(new);
            values.set(&Term::var(variable), &value);
            args.push(value);
        }
        args
    }

    fn conclude(&self, state: State<'a>, goal: &Goal) -> Option<Proof> {
        let moves = goal.moves.first().map_or(&[][..], Vec::as_slice);
        self.advance(state, moves, self.plan.cells, goal)
    }

    /// Works forwards: abbreviations, `moves`, what cells say if `cells` is set, and wands.
    fn advance(&self, state: State<'a>, moves: &[Move], cells: bool, goal: &Goal) -> Option<Proof> {
        if state.facts.are_absurd() {
            return Some(Proof::Absurd);
        }
        let closed = (state.atoms()).find(|atom| self.definitions.is_transparent(atom));
        let awaited = |atom: &&Term| {
            let mut premises = moves
                .iter()
                .filter_map(|it| it.law.statement.premise.first());
            premises.any(|premise| premise.op() == atom.op())
        };
        if let Some(atom) = closed.filter(|atom| !awaited(atom)) {
            let opening = self.definitions.cases(atom)?.unfolding.on(atom);
            return self.apply(&state, &opening, &|next| {
                self.advance(next, moves, cells, goal)
            })?;
        }
        if let [first, rest @ ..] = moves {
            let go_on = |next| self.advance(next, rest, cells, goal);
            return (self.apply(&state, first, &go_on)).unwrap_or_else(|| go_on(state));
        }
        if cells {
            return self.advance(state.clone(), &self.cell_moves(&state), false, goal);
        }
        for (position, owned) in state.owned.iter().enumerate() {
            if let Owned::Wand(wand, values) = owned
                && let Some(Some(proof)) = self.spend(
                    &state,
                    Source::Owned(position),
                    wand,
                    [values, &Substitution::default()],
                    &|next| self.advance(next, &[], false, goal),
                )
            {
                return Some(proof);
            }
        }
        (0..goal.cases.len()).find_map(|case| self.give(&state, goal, case))
    }

    /// The moves that say which cells are not at null, and which are apart. Of different fields
    /// neither helps.
    fn cell_moves(&self, state: &State) -> Vec<Move> {
        let cells = Vec::from_iter(state.atoms().filter(|atom| address(atom).is_some()));
        let Definitions {
            not_null, apart, ..
        } = self.definitions;
        let mut moves = Vec::new();
        for (index, first) in cells.iter().enumerate() {
            let p = state.facts.value(&first.args()[0]);
            moves.extend((!is_field(&p)).then(|| not_null.on(first)));
            for second in &cells[..index] {
                let q = state.facts.value(&second.args()[0]);
                if !is_field(&p) || !is_field(&q) || p.op() == q.op() {
                    let mut both = apart.on(first);
                    let pairs = apart.statement.premise[1].args().iter().zip(second.args());
                    pairs.for_each(|(variable, value)| both.given.set(variable, value));
                    moves.push(both);
                }
            }
        }
        moves
    }

    /// Makes a move, and goes on in each case. The outer `None` means that the law does not fit.
    fn apply(
        &self,
        state: &State<'a>,
        Move { law, given }: &Move,
        go_on: &dyn Fn(State<'a>) -> Option<Proof>,
    ) -> Option<Option<Proof>> {
        let sorts = match given.sorts.len() == law.sorts {
            true => given.sorts.clone(),
            false => (0..law.sorts as u32).map(Sort::Var).collect(),
        };
        let values = Substitution::at(sorts.clone());
        let source = Source::Law(law.clone(), sorts);
        self.spend(state, source, &law.statement, [&values, given], go_on)
    }

    /// The same for any statement, whose free variables have `values`.
    fn spend(
        &self,
        state: &State<'a>,
        source: Source,
        statement: &Statement,
        [values, given]: [&Substitution; 2],
        go_on: &dyn Fn(State<'a>) -> Option<Proof>,
    ) -> Option<Option<Proof>> {
        let mut values = values.clone();
        let args = self.guess(&statement.variables, given, &mut values);
        let mut ledger = Ledger::new(state);
        let mut list = Vec::from_iter(0..state.owned.len());
        let source = match source {
            Source::Owned(position) => {
                ledger.spent[position] = true;
                Source::Owned(remove(&mut list, position))
            }
            law => law,
        };
        (ledger.want(&statement.premise, &values, MAX_NESTING)).then_some(())?;
        let mut fits = false;
        let proof = self.pay(state, ledger, &mut |ledger| {
            fits = true;
            let (mut list, mut values) = (list.clone(), values.clone());
            let paid = ledger.collect(0..ledger.atoms.len(), &mut list, &mut Vec::new());
            let args = ledger.resolve(&args);
            for (variable, arg) in statement.variables.iter().zip(&args) {
                values.set(&Term::var(variable), arg);
            }
            let branches = statement.cases.iter().map(|case| {
                let (mut next, mut values) = (state.after(&ledger), values.clone());
                let variables = self.introduce(&case.exists, &mut values);
                next.take(&case.conjuncts, &values);
                (next.owned).extend(case.wand.clone().map(|wand| Owned::Wand(wand, values)));
                let proof = go_on(next)?;
                Some(Branch { variables, proof })
            });
            Some(Proof::Use {
                branches: branches.collect::<Option<_>>()?,
                source: source.clone(),
                args,
                paid: paid.into_iter().map(|id| remove(&mut list, id)).collect(),
            })
        });
        fits.then_some(proof)
    }

    /// Shows case number `case` of the goal.
    fn give(&self, state: &State<'a>, goal: &Goal, case: usize) -> Option<Proof> {
        let heap = &goal.cases[case];
        let mut values = goal.values.clone();
        let witnesses = self.guess(&heap.exists, &Substitution::default(), &mut values);
        let mut ledger = Ledger::new(state);
        ledger.want(&heap.conjuncts, &values, 0).then_some(())?;
        let count = ledger.atoms.len();
        self.pay(state, ledger, &mut |ledger| {
            let witnesses = ledger.resolve(&witnesses);
            let rest = state.after(&ledger);
            let wand = match &heap.wand {
                None if rest.owned.is_empty() => None,
                None => return None,
                Some(wand) => {
                    let mut values = values.clone();
                    for (variable, witness) in heap.exists.iter().zip(&witnesses) {
                        values.set(&Term::var(variable), witness);
                    }
                    let moves = goal.moves.get(1..).unwrap_or_default();
                    Some(Box::new(self.enter(rest, wand, values, moves)?))
                }
            };
            Some(ledger.replay(count, |paid| Proof::Give {
                case: (case, goal.cases.len()),
                witnesses,
                paid,
                wand,
            }))
        })
    }

    /// Shows the wand `statement`.
    fn enter(
        &self,
        mut state: State<'a>,
        statement: &Statement,
        mut values: Substitution,
        moves: &[Vec<Move>],
    ) -> Option<Branch> {
        let variables = self.introduce(&statement.variables, &mut values);
        state.take(&statement.premise, &values);
        let goal = Goal {
            cases: &statement.cases,
            values,
            moves,
        };
        let proof = self.conclude(state, &goal)?;
        Some(Branch { variables, proof })
    }

    /// Offers `accept` each way to pay for the open atoms of `ledger`, until it takes one.
    fn pay<'f, T>(
        &self,
        state: &State<'a>,
        mut ledger: Ledger<'f, 'a>,
        accept: &mut dyn FnMut(Ledger<'f, 'a>) -> Option<T>,
    ) -> Option<T> {
        (self.work.replace(self.work.get() + 1) < MAX_WORK).then_some(())?;
        let open = (0..ledger.atoms.len()).filter(|&slot| ledger.atoms[slot].2.is_none());
        let Some(slot) = open.min_by_key(|&slot| ledger.search.urgency(&ledger.atoms[slot].0))
        else {
            ledger.search = ledger.search.settled()?;
            return accept(ledger);
        };
        let (atom, nesting, _) = &ledger.atoms[slot];
        let available = (state.owned.iter().enumerate()).filter(|(id, _)| !ledger.spent[*id]);
        let mut builders = Vec::new();
        for (id, owned) in available {
            match owned {
                Owned::Atom(owned) if may_be(atom, owned) => {
                    let mut next = ledger.clone();
                    (next.atoms[slot].2, next.spent[id]) = (Some(Payment::Owned(id)), true);
                    if next.search.pay(atom, owned)
                        && let Some(found) = self.pay(state, next, accept)
                    {
                        return Some(found);
                    }
                }
                Owned::Atom(_) => {}
                Owned::Wand(wand, values) => {
                    builders.push((Source::Owned(id), &**wand, values.clone()))
                }
            }
        }
        (*nesting < MAX_NESTING).then_some(())?;
        let foldings = (self.definitions.cases(atom)).map_or(Vec::new(), |cases| cases.hints());
        for law in self.plan.hints.iter().chain(&foldings) {
            let source = Source::Law(law.clone(), atom.sort_arguments());
            builders.push((
                source,
                &law.statement,
                Substitution::at(atom.sort_arguments()),
            ));
        }
        builders
            .into_iter()
            .find_map(|(source, statement, mut values)| {
                let product = statement.product().filter(|it| it.op() == atom.op())?;
                let args = self.guess(&statement.variables, &Substitution::default(), &mut values);
                let mut next = ledger.clone();
                if let Source::Owned(id) = source {
                    next.spent[id] = true;
                }
                let fits = next.search.pay(&values.apply(product), atom)
                    && next.want(&statement.premise, &values, nesting + 1);
                let parts = ledger.atoms.len()..next.atoms.len();
                next.atoms[slot].2 = Some(Payment::Built(source, args, parts));
                fits.then(|| self.pay(state, next, accept))?
            })
    }

    /// Induction on the first atom. The motive is the statement without that atom, as a wand.
    fn on_atom(&self, mut state: State<'a>, statement: &Statement, goal: &Goal) -> Option<Proof> {
        let (atom, frame) = statement.premise.split_first()?;
        let cases =
            (self.definitions.cases(atom)).filter(|_| self.definitions.has_induction(atom))?;
        let mut others = statement.variables.clone();
        others.retain(|variable| !atom.mentions(&variable.name));
        let motive = Arc::new(Statement {
            variables: others,
            premise: frame.to_vec(),
            cases: statement.cases.clone(),
        });
        let shown = [Heap {
            wand: Some(motive.clone()),
            ..Heap::default()
        }];
        let moves = [&[Vec::new()][..], goal.moves].concat();
        let mut branches = Vec::new();
        for heap in cases.heaps() {
            let (mut inside, mut values) = (state.clone(), Substitution::at(atom.sort_arguments()));
            let mut variables = self.introduce(&cases.unfolding.statement.variables, &mut values);
            variables.extend(self.introduce(&heap.exists, &mut values));
            inside.take(&heap.conjuncts, &values);
            let at = |call: &Term| {
                let mut values = Substitution::between(atom, call);
                values.sorts.clear();
                values
            };
            for owned in &mut inside.owned {
                if let Owned::Atom(call) = owned
                    && call.op() == atom.op()
                {
                    *owned = Owned::Wand(motive.clone(), at(call));
                }
            }
            let goal = Goal {
                cases: &shown,
                values: at(&values.apply(cases.atom())),
                moves: &moves,
            };
            // The hypotheses wait for the motive's premise, so nothing is done before the wand.
            let proof = match inside.facts.are_absurd() {
                true => Proof::Absurd,
                false => self.give(&inside, &goal, 0)?,
            };
            branches.push(Branch { variables, proof });
        }
        state.take(frame, &Substitution::default());
        (state.owned).push(Owned::Wand(motive.clone(), Substitution::default()));
        let rest = Goal {
            cases: goal.cases,
            values: Substitution::default(),
            moves: &[],
        };
        Some(Proof::OnAtom {
            unfolding: cases.unfolding.clone(),
            atom: (atom.clone(), state.owned.len() - 1),
            motive,
            branches,
            then: Box::new(self.advance(state, &[], false, &rest)?),
        })
    }

    /// Induction on the first variable. The plan's moves, and then the hypothesis, are for the step.
    fn on_variable(&self, state: &State<'a>, statement: &Statement) -> Option<Proof> {
        let (variable, others) = statement.variables.split_first()?;
        let (mut parts, mut stepped) = (Substitution::default(), state.clone());
        let mut names = self.introduce(std::slice::from_ref(variable), &mut parts);
        let before = Term::var(&names[0]);
        let (first, next) = match &variable.sort {
            Sort::List(element) => {
                let head = Variable {
                    name: Name::new("%head"),
                    sort: Sort::clone(element),
                };
                let next = binary(Op::Cons, &Term::var(&head), &before);
                names.insert(0, head);
                (Term::new(Op::Nil, [], variable.sort.clone()), next)
            }
            _ => {
                stepped.facts.assume(&at_most(&null(), &before));
                (null(), binary(Op::Add, &before, &Term::int(1)))
            }
        };
        let rest = Statement {
            variables: others.to_vec(),
            ..statement.clone()
        };
        let hypothesis = Statement {
            premise: parts.apply_all(&rest.premise),
            cases: Vec::from_iter(rest.cases.iter().map(|case| Heap {
                conjuncts: parts.apply_all(&case.conjuncts),
                ..case.clone()
            })),
            variables: others.to_vec(),
        };
        let hypothesis = Law::new(String::new(), 0, hypothesis, Reason::Hypothesis);
        let moves = [[&self.plan.moves[0][..], &[hypothesis.anywhere()]].concat()];
        let at = |value: &Term| Substitution::one(&Term::var(variable), value);
        Some(Proof::OnVariable {
            base: Box::new(self.enter(state.clone(), &rest, at(&first), &[])?),
            parts: names,
            step: Box::new(self.enter(stepped, &rest, at(&next), &moves)?),
        })
    }
}

/// A quick test that `owned` could be `wanted`: they have one predicate, and no two different fields.
fn may_be(wanted: &Term, owned: &Term) -> bool {
    let fields = address(wanted).zip(address(owned));
    wanted.op() == owned.op()
        && fields.is_none_or(|(p, q)| !is_field(p) || !is_field(q) || p.op() == q.op())
}

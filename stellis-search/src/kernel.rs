//! Checks a sketch, and turns it into a proof. Nothing else decides that a lemma holds.
//!
//! The kernel keeps the facts and atoms exactly as the laws give them, which is how Rocq will see them.
//! Each fact that a step needs, and each equation between an owned and a wanted argument, is put to the
//! solver. What memory implies is offered to the solver only when the facts are not enough, and is then
//! noted at the point where that memory was owned.

use crate::law::{Branch, Id, Law, Sketch, Statement};
use crate::pure::Pure;
use crate::terms::{Values, equal, equations, is_constructor, lookup, same_head, values};
use crate::terms::{is_null, name_of, variables, with_argument};
use crate::theory::Theory;
use rustc_hash::FxHashSet;
use std::rc::Rc;
use stellis_syntax::proof::{Reason, Source, Step};
use stellis_syntax::{Op, Recursion, Symbol, Term, Variable};

/// The steps that prove `statement` as `sketch` says, by induction on its first conjunct if so asked.
/// The atoms on its left are numbered from 0.
pub fn check(
    theory: &Theory,
    statement: &Statement,
    sketch: &Sketch,
    by_induction: bool,
) -> Option<Reason> {
    let mut kernel = Kernel {
        theory,
        statement,
        induction: None,
        pure: Pure::new(&theory.signature, &theory.budget),
        facts: Vec::new(),
        scope: statement.variables.clone(),
        path: Vec::new(),
    };
    kernel.require_closed()?;
    let mut owned = Vec::new();
    let ids = Vec::from_iter(0..statement.left.iter().filter(|it| it.is_spatial()).count() as Id);
    kernel.take(&mut owned, &statement.left, &ids, &[])?;
    if by_induction {
        let atom = statement.left.first()?;
        kernel.induction = Some(match &theory.signature.definition_at(atom)?.recursion {
            Recursion::Least(group) => {
                owned.first_mut()?.mark = Mark::Whole;
                Induction::Derivation(group.clone())
            }
            _ => Induction::Parts(Term::var(statement.variables.first()?)),
        });
    }
    let mut steps = kernel.node(owned, ids.len(), sketch)?;
    steps.reverse();
    Some(match by_induction {
        true => Reason::Induction(steps),
        false => Reason::Steps(steps),
    })
}

/// About how many pairs of cells are looked at for one fact.
const MAX_PAIRS: u64 = 20_000;

enum Induction {
    /// On a least fixed point of this group.
    Derivation(Vec<Symbol>),
    /// On the constructors of this variable.
    Parts(Term),
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    None,
    /// The atom of the induction, which can only be opened.
    Whole,
    Smaller,
}

#[derive(Clone)]
struct Owned {
    term: Term,
    id: Id,
    mark: Mark,
}

/// A point on the way from the start to the present step.
struct Point {
    /// What is owned there, the newest last.
    owned: Vec<Owned>,
    /// How many of those are new.
    new: usize,
    /// What the rest of the proof has turned out to need from them.
    notes: Vec<(Term, Step)>,
}

/// A fact that some atoms at a point imply.
struct Implied {
    fact: Term,
    law: Rc<Law>,
    point: usize,
    atoms: Vec<usize>,
}

struct Kernel<'a> {
    theory: &'a Theory,
    statement: &'a Statement,
    induction: Option<Induction>,
    pure: Pure<'a>,
    facts: Vec<Term>,
    scope: Vec<Variable>,
    path: Vec<Point>,
}

fn instance(term: &Term, values: &Values) -> Term {
    term.substitute(&[], &|name| lookup(values, name).cloned())
}

fn instances(terms: &[Term], values: &Values) -> Option<Vec<Term>> {
    let all = Vec::from_iter(terms.iter().map(|it| instance(it, values)));
    all.iter().all(Term::within_limits).then_some(all)
}

fn require(holds: bool) -> Option<()> {
    holds.then_some(())
}

impl Kernel<'_> {
    /// Checks that the statement binds each of its variables, and each once.
    fn require_closed(&mut self) -> Option<()> {
        let statement = self.statement;
        require(statement.left.iter().all(|it| self.is_in_scope(it)))?;
        statement.cases.iter().try_for_each(|case| {
            self.locally(|this| {
                this.scope.extend_from_slice(&case.exists);
                let names = FxHashSet::from_iter(this.scope.iter().map(|it| &it.name));
                require(
                    names.len() == this.scope.len()
                        && case.conjuncts.iter().all(|it| this.is_in_scope(it)),
                )
            })
        })
    }

    /// The steps from here, the last first.
    fn node(&mut self, owned: Vec<Owned>, new: usize, sketch: &Sketch) -> Option<Vec<Step>> {
        self.theory.budget.spend(4 + owned.len() / 4);
        require(!self.theory.budget.is_over())?;
        self.path.push(Point {
            owned: owned.clone(),
            new,
            notes: Vec::new(),
        });
        let mut own = Vec::new();
        let mut steps = self.step(owned, sketch, &mut own)?;
        steps.extend(own.into_iter().rev());
        steps.extend(self.path.pop()?.notes.into_iter().map(|it| it.1));
        Some(steps)
    }

    /// Adds the steps for the root of `sketch` to `out`, and returns the later ones, the last first.
    fn step(
        &mut self,
        mut owned: Vec<Owned>,
        sketch: &Sketch,
        out: &mut Vec<Step>,
    ) -> Option<Vec<Step>> {
        match sketch {
            Sketch::Absurd => {
                self.know(&Term::prop(Op::False, []), out)?;
                Some(vec![Step::Absurd])
            }
            Sketch::Split(fact, proofs) => {
                require(self.is_in_scope(fact))?;
                let facts = [fact.clone(), Term::prop(Op::Not, [fact.clone()])];
                let [holds, fails] = [0, 1].map(|index| {
                    self.locally(|this| {
                        this.assume(&facts[index]);
                        this.node(owned.clone(), 0, &proofs[index])
                    })
                });
                out.push(Step::Split(
                    fact.clone(),
                    holds?.into_iter().rev().collect(),
                ));
                fails
            }
            Sketch::Give {
                case,
                witnesses,
                paid,
            } => {
                let disjunct = self.statement.cases.get(*case)?;
                let values = self.values(&disjunct.exists, witnesses)?;
                let wanted = instances(&disjunct.conjuncts, &values)?;
                let paid = self.pay(&mut owned, &wanted, paid, Mark::None, out)?;
                require(owned.is_empty())?;
                Some(vec![Step::Give {
                    case: *case,
                    witnesses: witnesses.clone(),
                    paid,
                }])
            }
            Sketch::Use {
                law,
                args,
                paid,
                branches,
            } => {
                let first = owned.iter().find(|it| Some(&it.id) == paid.first());
                let mark = first.map_or(Mark::None, |it| it.mark);
                let (statement, source, mark) = self.source(law, args, mark, out)?;
                let values = self.values(&statement.variables, args)?;
                let wanted = instances(&statement.left, &values)?;
                let paid = self.pay(&mut owned, &wanted, paid, mark, out)?;
                let group = match (&source, &self.induction) {
                    (Source::Opening { .. }, Some(Induction::Derivation(group))) => group.clone(),
                    _ => Vec::new(),
                };
                require(branches.len() == statement.cases.len())?;
                let mut proofs = Vec::new();
                for (case, branch) in statement.cases.iter().zip(branches) {
                    let steps = self.locally(|this| {
                        let own = this.introduce(&case.exists, branch)?;
                        let conjuncts =
                            instances(&case.conjuncts, &[own, values.clone()].concat())?;
                        let mut owned = owned.clone();
                        this.take(&mut owned, &conjuncts, &branch.atoms, &group)?;
                        this.node(owned, branch.atoms.len(), &branch.proof)
                    });
                    proofs.push((branch.variables.clone(), steps?));
                }
                let (variables, last) = proofs.pop()?;
                proofs.iter_mut().for_each(|it| it.1.reverse());
                out.push(Step::Use {
                    source,
                    args: args.clone(),
                    paid,
                    others: proofs,
                    variables,
                });
                Some(last)
            }
        }
    }

    /// What a law says, how Rocq finds it, and the mark that its first atom must have. `mark` is that
    /// of the atom that is to pay for it.
    fn source<'l>(
        &mut self,
        law: &'l Law,
        args: &[Term],
        mark: Mark,
        out: &mut Vec<Step>,
    ) -> Option<(&'l Statement, Source, Mark)> {
        let (source, mark) = match law.lemma.clone() {
            Some(lemma) if mark != Mark::None && matches!(lemma.reason, Reason::Unfolding) => {
                let again = mark == Mark::Smaller;
                (Source::Opening { lemma, again }, mark)
            }
            Some(lemma) => (Source::Lemma(lemma), Mark::None),
            None => {
                let (own, claimed) = (self.statement, &law.statement);
                require(own.variables == claimed.variables && own.left == claimed.left)?;
                require(own.cases == claimed.cases)?;
                match self.induction.as_ref()? {
                    Induction::Derivation(_) => (Source::Smaller, Mark::Smaller),
                    Induction::Parts(whole) => {
                        (self.part(&whole.clone(), args.first()?, out)?, Mark::None)
                    }
                }
            }
        };
        Some((&law.statement, source, mark))
    }

    /// Shows that `part` is an argument of the constructor of `whole`.
    fn part(&mut self, whole: &Term, part: &Term, out: &mut Vec<Step>) -> Option<Source> {
        let is_split = |it: &&Term| *it.op() == Op::Eq && it.args()[0] == *whole;
        let mut built = self.facts.iter().filter(is_split).map(|it| &it.args()[1]);
        let built = built.rfind(|it| is_constructor(it))?.clone();
        let mut places =
            (0..built.args().len()).filter(|&at| built.args()[at].sort() == whole.sort());
        places.find_map(|at| {
            let built = with_argument(&built, at, part);
            self.know(&equal(whole, &built), out)?;
            Some(Source::Part(built, at))
        })
    }

    /// Runs `check`, and forgets the facts and variables that it brought in.
    fn locally<T>(&mut self, check: impl FnOnce(&mut Self) -> T) -> T {
        let (facts, scope) = (self.facts.len(), self.scope.len());
        let result = check(self);
        self.facts.truncate(facts);
        self.pure.truncate(facts);
        self.scope.truncate(scope);
        result
    }

    fn is_in_scope(&self, term: &Term) -> bool {
        let mut variables = variables([term]).into_iter();
        term.is_locally_closed()
            && variables.all(|it| it.as_variable().is_some_and(|it| self.scope.contains(&it)))
    }

    fn values(&self, variables: &[Variable], args: &[Term]) -> Option<Values> {
        let fits = |(it, arg): (&Variable, &Term)| it.sort == *arg.sort() && self.is_in_scope(arg);
        require(variables.len() == args.len() && variables.iter().zip(args).all(fits))?;
        Some(values(variables, args))
    }

    /// Brings the variables of `branch` into scope, as the values of `exists`. They must be new.
    fn introduce(&mut self, exists: &[Variable], branch: &Branch) -> Option<Values> {
        for variable in &branch.variables {
            require(self.scope.iter().all(|it| it.name != variable.name))?;
            self.scope.push(variable.clone());
        }
        self.values(
            exists,
            &Vec::from_iter(branch.variables.iter().map(Term::var)),
        )
    }

    fn assume(&mut self, fact: &Term) {
        self.pure.assume(fact);
        self.facts.push(fact.clone());
    }

    /// Takes on `conjuncts`, whose atoms are `ids`. Those of `group` are smaller.
    fn take(
        &mut self,
        owned: &mut Vec<Owned>,
        conjuncts: &[Term],
        ids: &[Id],
        group: &[Symbol],
    ) -> Option<()> {
        let mut ids = ids.iter();
        for term in conjuncts.iter().cloned() {
            if term.is_spatial() {
                let mark = match term.op() {
                    Op::Symbol(symbol) if group.contains(symbol) => Mark::Smaller,
                    _ => Mark::None,
                };
                let id = *ids.next()?;
                owned.push(Owned { term, id, mark });
            } else {
                self.assume(&term);
            }
        }
        require(ids.next().is_none())
    }

    /// Shows the facts of `wanted`, and takes out the atoms `ids` for its atoms. The first of those
    /// must have the mark `first`. Returns their positions.
    fn pay(
        &mut self,
        owned: &mut Vec<Owned>,
        wanted: &[Term],
        ids: &[Id],
        first: Mark,
        out: &mut Vec<Step>,
    ) -> Option<Vec<usize>> {
        let (atoms, facts): (Vec<&Term>, Vec<&Term>) =
            wanted.iter().partition(|it| it.is_spatial());
        require(atoms.len() == ids.len())?;
        let find = |owned: &[Owned], id: Id| owned.iter().position(|it| it.id == id);
        let mark = |index: usize| if index == 0 { first } else { Mark::None };
        for (index, &id) in ids.iter().enumerate() {
            let at = find(owned, id)?;
            if owned[at].mark == Mark::Smaller && mark(index) == Mark::None {
                let (term, mark) = (owned.remove(at).term, Mark::None);
                out.push(Step::Use {
                    source: Source::Weakening(term.clone()),
                    args: Vec::new(),
                    paid: vec![owned.len() - at],
                    others: Vec::new(),
                    variables: Vec::new(),
                });
                owned.push(Owned { term, id, mark });
            }
        }
        let mut positions = Vec::new();
        for (index, (&id, atom)) in ids.iter().zip(atoms).enumerate() {
            let at = find(owned, id)?;
            let payment = owned.remove(at);
            require(payment.mark == mark(index) && same_head(&payment.term, atom))?;
            equations(&payment.term, atom).try_for_each(|it| self.know(&it, out))?;
            positions.push(owned.len() - at);
        }
        facts.into_iter().try_for_each(|it| self.know(it, out))?;
        Some(positions)
    }

    /// Makes `fact` one of the facts, if it follows.
    fn know(&mut self, fact: &Term, out: &mut Vec<Step>) -> Option<()> {
        let is_trivial = *fact.op() == Op::Eq && fact.args()[0] == fact.args()[1];
        if is_trivial || self.facts.contains(fact) {
            return Some(());
        }
        let side = (self.pure.justify(fact)).or_else(|| {
            [false, true].into_iter().find_map(|all| {
                let implied = self.implied((!all).then_some(fact));
                let side = self.locally(|this| {
                    implied.iter().for_each(|it| this.assume(&it.fact));
                    this.pure.justify(fact)
                })?;
                let used = implied
                    .into_iter()
                    .filter(|it| side.premises.contains(&it.fact));
                used.into_iter().try_for_each(|it| self.note(it))?;
                Some(side)
            })
        })?;
        if side.premises != [fact.clone()] {
            out.push(Step::Know(side));
        }
        self.assume(fact);
        Some(())
    }

    fn note(&mut self, implied: Implied) -> Option<()> {
        let Point { owned, notes, .. } = &mut self.path[implied.point];
        if notes.iter().all(|it| it.0 != implied.fact) {
            let describe = |&at: &usize| {
                let Owned { term, mark, .. } = &owned[at];
                (term.clone(), owned.len() - 1 - at, *mark == Mark::Smaller)
            };
            let atoms = implied.atoms.iter().map(describe).collect();
            let lemma = implied.law.lemma.clone()?;
            notes.push((implied.fact, Step::Note { lemma, atoms }));
        }
        Some(())
    }

    /// What the memory that was owned on the way here implies. With `about`, two cells count only if
    /// they seem to be at one place, or at places that this fact mentions.
    fn implied(&self, about: Option<&Term>) -> Vec<Implied> {
        let aliases = |start: Vec<Term>| {
            let (mut found, mut next) = (start, 0);
            let is_simple = |it: &Term| name_of(it).is_some() || is_null(it);
            while next < found.len() {
                for fact in self.facts.iter().filter(|it| *it.op() == Op::Eq) {
                    if fact.args().iter().all(is_simple) && fact.args().contains(&found[next]) {
                        let new = fact.args().iter().find(|it| !found.contains(it));
                        found.extend(new.cloned());
                    }
                }
                next += 1;
            }
            found
        };
        let end = self.theory.budget.spent() + MAX_PAIRS;
        let mentioned = aliases(variables(about));
        let mut found = Vec::new();
        for (point, Point { owned, new, .. }) in self.path.iter().enumerate() {
            let mut add = |law: Rc<Law>, atoms: Vec<usize>| {
                let args = atoms.iter().flat_map(|&at| owned[at].term.args()).cloned();
                let values = law.statement.at(&Vec::from_iter(args));
                let fact = instance(&law.statement.cases[0].conjuncts[0], &values);
                found.push(Implied {
                    fact,
                    law,
                    point,
                    atoms,
                });
            };
            for (at, atom) in owned.iter().enumerate().skip(owned.len() - new) {
                if let Some(law) = self
                    .theory
                    .consequence(&atom.term)
                    .filter(|_| atom.mark != Mark::Whole)
                {
                    add(law, vec![at]);
                }
                let (Some(law), Some(place)) =
                    (self.theory.apart(&atom.term), self.theory.place(&atom.term))
                else {
                    continue;
                };
                let same = aliases(vec![place.base.clone()]);
                self.theory.budget.spend(at + self.facts.len() / 4);
                for (before, other) in owned[..at].iter().enumerate() {
                    let is_near = |base: &Term| {
                        same.contains(base)
                            || mentioned.contains(base) && mentioned.contains(&place.base)
                    };
                    if other.term.op() == atom.term.op()
                        && self.theory.budget.spent() < end
                        && (about.is_none()
                            || self
                                .theory
                                .place(&other.term)
                                .is_some_and(|it| is_near(&it.base)))
                    {
                        add(law.clone(), vec![at, before]);
                    }
                }
            }
        }
        found
    }
}

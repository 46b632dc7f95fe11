//! A part of a goal that may hold on its own, and the ways to make it more general.

use crate::law::Statement;
use crate::left::{Left, Truth};
use crate::names::Role;
use crate::terms::{Values, binders, contains, has_unknown, is_int, is_null, is_unknown, lookup};
use crate::terms::{name_of, put, put_all, values, variables, with_argument};
use crate::theory::Theory;
use stellis_syntax::{Disjunct, Op, Term};

/// The most conjuncts in a conjecture. Putting one in standard form takes more than quadratic time.
pub const MAX_SIZE: usize = 96;

/// The most atoms that a conjecture borrows from the rest of the goal.
const MAX_BORROWED: usize = 12;

/// The most occurrences of a term among which a generalisation chooses.
const MAX_OCCURRENCES: usize = 5;

/// `facts && owned ** borrowed |- wanted ** borrowed`, whose unknowns are existential.
#[derive(Clone)]
pub struct Conjecture {
    pub owned: Vec<Term>,
    /// Atoms that it only looks at, since they show that a pointer is none of those in `owned`.
    pub borrowed: Vec<Term>,
    /// Their indices in the goal.
    pub lenders: Vec<usize>,
    pub facts: Vec<Term>,
    /// Facts that were guessed for it, and so are never dropped.
    pub condition: Vec<Term>,
    /// Atoms and facts.
    pub wanted: Vec<Term>,
    /// What each variable that it has made up stands for in the goal.
    pub meanings: Values,
    next_variable: usize,
}

/// A conjecture with its variables numbered in a standard order, so that it is recognised when it
/// comes up again.
pub struct Standard {
    pub statement: Statement,
    /// What its variables stand for in the goal.
    pub args: Vec<Term>,
    /// Its variables, as the conjecture has them.
    pub originals: Vec<Term>,
}

impl Conjecture {
    /// That the atoms of `left` at the indices `own` give `wanted`, under the facts about them.
    pub fn new(left: &Left, own: &[usize], wanted: Vec<Term>) -> Conjecture {
        let separates = |it: &&Term| {
            left.theory
                .predicate(it)
                .map_or(*it.op() == Op::Ne, |it| it.separates)
        };
        let mut pointers = variables(wanted.iter().filter(separates));
        pointers.retain(|it| !is_unknown(it));
        Conjecture::borrowing(left, own, wanted, pointers)
    }

    /// That atom number `at` cannot be, beside the cells at its arguments.
    pub fn absurd(left: &Left, at: usize) -> Conjecture {
        let pointers = variables([&left.atoms[at].term]);
        Conjecture::borrowing(left, &[at], vec![Term::prop(Op::False, [])], pointers)
    }

    fn borrowing(left: &Left, own: &[usize], wanted: Vec<Term>, pointers: Vec<Term>) -> Conjecture {
        let mut it = Conjecture {
            owned: own.iter().map(|&at| left.atoms[at].term.clone()).collect(),
            borrowed: Vec::new(),
            lenders: Vec::new(),
            facts: Vec::new(),
            condition: Vec::new(),
            wanted,
            meanings: Values::new(),
            next_variable: left.next_variable,
        };
        it.borrow(left, own, pointers);
        let mentioned = variables(it.owned.iter().chain(&it.borrowed).chain(&it.wanted));
        it.facts = left.facts().collect();
        it.facts
            .retain(|fact| variables([fact]).iter().all(|it| mentioned.contains(it)));
        left.theory
            .budget
            .spend(8 + left.atoms.len() + left.apart.len());
        it
    }

    /// Borrows the cell at each of `pointers`, which the right side may have to tell from others. Where a
    /// predicate that may be empty starts there, it borrows that, and goes on from its other pointers.
    fn borrow(&mut self, left: &Left, own: &[usize], mut pointers: Vec<Term>) {
        let theory = left.theory;
        let mut taken = own.to_vec();
        let mut next = 0;
        while let Some(pointer) = pointers.get(next).cloned() {
            next += 1;
            let starts = |at: &usize| theory.roots(&left.atoms[*at].term).contains(&pointer);
            let there = Vec::from_iter((0..left.atoms.len()).filter(starts));
            let cell = there
                .iter()
                .copied()
                .find(|&at| left.atoms[at].place.is_some());
            for at in cell.map_or(there, |it| vec![it]) {
                if taken.contains(&at) || self.borrowed.len() == MAX_BORROWED {
                    continue;
                }
                taken.push(at);
                let mut atom = left.atoms[at].term.clone();
                if cell.is_some() {
                    for index in 1..atom.args().len() {
                        let content =
                            self.stand_in(theory, &atom.args()[index], theory.role(&atom, index));
                        atom = with_argument(&atom, index, &content);
                    }
                } else {
                    let ends = variables([&atom])
                        .into_iter()
                        .filter(|it| !pointers.contains(it));
                    let ends =
                        Vec::from_iter(ends.filter(|it| left.compare(it, &pointer) != Truth::No));
                    pointers.extend(ends);
                }
                self.borrowed.push(atom);
                self.lenders.push(at);
            }
        }
    }

    /// A new variable that stands for `term`.
    fn stand_in(&mut self, theory: &Theory, term: &Term, role: Role) -> Term {
        let variable = theory.names.variable(self.next_variable, term.sort(), role);
        self.next_variable += 1;
        let meaning = put(term, &self.meanings);
        self.meanings
            .extend(name_of(&variable).map(|it| (it.clone(), meaning)));
        variable
    }

    /// The same with a variable of its own for each number, and with no fact about numbers. Returns the
    /// new variables of the left side, and those of the right.
    pub fn without_numbers(&self, theory: &Theory) -> (Conjecture, [Vec<Term>; 2]) {
        let mut it = self.clone();
        let is_of_pointers = |fact: &Term| {
            fact.is_spatial()
                || fact
                    .args()
                    .iter()
                    .all(|it| is_int(it) && theory.names.role(it) == Role::Pointer)
        };
        it.facts.retain(is_of_pointers);
        it.wanted.retain(is_of_pointers);
        let mut numbers = [Vec::new(), Vec::new()];
        let mut sides = [
            std::mem::take(&mut it.owned),
            std::mem::take(&mut it.wanted),
        ];
        for (atoms, numbers) in sides.iter_mut().zip(&mut numbers) {
            for atom in atoms.iter_mut().filter(|it| it.is_spatial()) {
                for index in 0..atom.args().len() {
                    if theory.role(atom, index) == Role::Number {
                        let number = it.stand_in(theory, &atom.args()[index], Role::Number);
                        *atom = with_argument(atom, index, &number);
                        numbers.push(number);
                    }
                }
            }
        }
        [it.owned, it.wanted] = sides;
        (it, numbers)
    }

    /// The conjectures in which argument `index` of the first atom is a new variable, and so are some
    /// other occurrences of that argument. The more general come first. There is none if the argument is
    /// a variable that only links two atoms.
    pub fn generalisations(&self, theory: &Theory, index: usize) -> Vec<Conjecture> {
        let old = &self.owned[0].args()[index];
        let mut places = Vec::new();
        for (part, atoms) in [&self.owned, &self.wanted, &self.borrowed]
            .into_iter()
            .enumerate()
        {
            for (at, atom) in atoms.iter().enumerate().filter(|it| it.1.is_spatial()) {
                let same = (0..atom.args().len()).filter(|&arg| atom.args()[arg] == *old);
                places.extend(
                    same.map(|arg| (part, at, arg))
                        .filter(|it| *it != (0, 0, index)),
                );
            }
        }
        let is_variable = name_of(old).is_some();
        if is_variable && places.len() <= 1 || places.len() > MAX_OCCURRENCES || has_unknown(old) {
            return Vec::new();
        }
        let mut subsets = Vec::from_iter(0..(1u32 << places.len()) - u32::from(is_variable));
        subsets.sort_by_key(|it| it.count_ones());
        let generalise = |subset: u32| {
            let mut it = self.clone();
            let role = if is_null(old) {
                theory.role(&self.owned[0], index)
            } else {
                theory.names.role(old)
            };
            let new = it.stand_in(theory, old, role);
            let chosen = places.iter().zip(0..).filter(|it| subset >> it.1 & 1 == 1);
            for &(part, at, arg) in chosen.map(|it| it.0).chain([&(0, 0, index)]) {
                let atom = &mut [&mut it.owned, &mut it.wanted, &mut it.borrowed][part][at];
                *atom = with_argument(atom, arg, &new);
            }
            it
        };
        subsets.into_iter().map(generalise).collect()
    }

    /// The unknown pointers that only one wanted atom mentions. A hypothesis that does not say where
    /// its result starts or ends is too weak to build on.
    pub fn loose_ends(&self, theory: &Theory) -> Vec<Term> {
        let mut ends = variables(&self.wanted);
        ends.retain(|end| {
            let mut users = self.wanted.iter().filter(|it| contains(it, end));
            let is_loose = users
                .next()
                .is_some_and(|it| theory.predicate(it).is_some())
                && users.next().is_none();
            is_loose && is_unknown(end) && is_int(end) && theory.names.role(end) == Role::Pointer
        });
        ends
    }

    /// The conjectures in which `unknown` is the root of an owned atom, or null.
    pub fn specialisations(&self, theory: &Theory, unknown: &Term) -> Vec<Conjecture> {
        let roots = self
            .owned
            .iter()
            .flat_map(|it| theory.roots(it))
            .take(MAX_OCCURRENCES);
        let specialise = |value: Term| Conjecture {
            wanted: put_all(
                &self.wanted,
                &values(&binders(std::slice::from_ref(unknown)), &[value]),
            ),
            ..self.clone()
        };
        roots.chain([Term::int(0)]).map(specialise).collect()
    }

    /// Its statement. The first owned atom stays first, and `leading` becomes the first variable.
    pub fn standard(&self, theory: &Theory, leading: Option<&Term>) -> Standard {
        let (mut left, mut borrowed) = (Vec::from_iter(self.owned.first().cloned()), Vec::new());
        let mut order = variables(leading.into_iter().chain(&left).chain(&self.wanted));
        // Each next atom is the one that follows on soonest from those before it.
        for (atoms, sorted) in [
            (self.owned.get(1..).unwrap_or_default(), &mut left),
            (&self.borrowed, &mut borrowed),
        ] {
            let mut rest = atoms.to_vec();
            theory
                .budget
                .spend(4 + rest.len().pow(2) * (1 + rest.len() / 24));
            let rank = |order: &[Term], atom: &Term| {
                let rank = |arg: &Term| {
                    order
                        .iter()
                        .position(|it| contains(arg, it))
                        .unwrap_or(usize::MAX)
                };
                Vec::from_iter(atom.args().iter().map(rank))
            };
            while let Some(next) = (0..rest.len()).min_by_key(|&at| rank(&order, &rest[at])) {
                sorted.push(rest.remove(next));
                order = variables(order.iter().chain(sorted.last()));
            }
        }
        let order = variables(order.iter().chain(&self.facts).chain(&self.condition));
        let (unknowns, known): (Vec<Term>, Vec<Term>) = order.into_iter().partition(is_unknown);
        let numbered = known.iter().chain(&unknowns).enumerate();
        let renamed = Vec::from_iter(numbered.map(|(index, it)| {
            theory
                .names
                .variable(index, it.sort(), theory.names.role(it))
        }));
        let renaming = values(&binders(&[&known[..], &unknowns].concat()), &renamed);
        let meaning = |it: &Term| {
            name_of(it)
                .and_then(|name| lookup(&self.meanings, name))
                .unwrap_or(it)
                .clone()
        };
        let mut facts = put_all(&[&self.facts[..], &self.condition].concat(), &renaming);
        facts.sort_by_cached_key(|it| it.to_string());
        let case = Disjunct {
            exists: binders(&renamed[known.len()..]),
            conjuncts: put_all(&[&self.wanted[..], &borrowed].concat(), &renaming),
        };
        Standard {
            statement: Statement {
                variables: binders(&renamed[..known.len()]),
                left: [put_all(&[left, borrowed].concat(), &renaming), facts].concat(),
                cases: vec![case],
            },
            args: known.iter().map(meaning).collect(),
            originals: known,
        }
    }
}

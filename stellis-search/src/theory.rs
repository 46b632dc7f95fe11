//! What the search knows of the predicates that a goal can reach: their cases as laws, which of their
//! arguments are numbers, where they start, and which of them are records.

use crate::budget::Budget;
use crate::kernel;
use crate::law::{Branch, Law, Sketch, Statement, Use};
use crate::names::{Names, Role};
use crate::terms::{binders, is_int, is_null, is_sum, name_of, same_head, unequal, variables};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use std::cell::OnceCell;
use std::hash::BuildHasher;
use std::rc::Rc;
use std::sync::Arc;
use stellis_syntax::derive::Definitions;
use stellis_syntax::proof::Reason;
use stellis_syntax::{Disjunct, Name, Op, Recursion, Signature, Sort, Symbol, Term};

/// The most predicates that the search opens. It treats any others as opaque.
const MAX_PREDICATES: usize = 200;

/// Where a cell or a record is: at a base pointer, in a way that is the same for any base.
#[derive(Clone)]
pub struct Place {
    /// Two places of one kind are the same exactly if their bases are.
    pub kind: u64,
    pub base: Term,
    pub excludes_null: bool,
}

pub struct Predicate {
    /// The predicate on its parameters.
    pub atom: Term,
    pub unfolding: Rc<Law>,
    pub cases: Vec<Case>,
    pub recursion: Recursion,
    /// Whether its cases lead back to it.
    pub is_recursive: bool,
    /// The parameters that differ in some recursive use.
    pub changing: Vec<usize>,
    /// The parameters that some case owns a cell at.
    pub roots: Vec<usize>,
    /// Whether it, or a predicate that it uses, asks that two pointers differ.
    pub separates: bool,
    /// `atom |- fact && atom`, once that is proved.
    pub invariant: OnceCell<Rc<Law>>,
    /// For a record, the laws that it is not at null and that two are apart.
    record: Option<[Rc<Law>; 2]>,
    is_record: bool,
}

pub struct Case {
    /// `forall parameters existentials, conjuncts |- atom`.
    pub folding: Rc<Law>,
    /// The role of each existential.
    pub roles: Vec<Role>,
    /// How many levels of predicates the smallest instance of this case has.
    pub height: u32,
}

impl Predicate {
    pub fn disjuncts(&self) -> &[Disjunct] {
        &self.unfolding.statement.cases
    }

    fn atoms(&self) -> impl Iterator<Item = &Term> {
        let conjuncts = self.disjuncts().iter().flat_map(|it| &it.conjuncts);
        conjuncts.filter(|it| it.is_spatial())
    }
}

pub struct Theory {
    pub signature: Arc<Signature>,
    pub budget: Budget,
    pub names: Names,
    pub predicates: Vec<Predicate>,
    by_symbol: FxHashMap<Symbol, Vec<usize>>,
    /// The arguments that are numbers, each as the kind of its atom and its index.
    numbers: FxHashSet<(u64, usize)>,
    cell: [Rc<Law>; 2],
}

impl Theory {
    pub fn new(signature: &Arc<Signature>, goal: &Statement) -> Theory {
        let right = goal.cases.iter().flat_map(|it| &it.conjuncts);
        let conjuncts = Vec::from_iter(goal.left.iter().chain(right).cloned());
        let bound = goal
            .variables
            .iter()
            .chain(goal.cases.iter().flat_map(|it| &it.exists));
        let taken: FxHashSet<Name> = bound.map(|it| it.name.clone()).collect();
        let names = Names::new(signature.clone(), taken.clone(), FxHashSet::default());
        let cell = Term::new(Op::DataAt, [Term::int(0), Term::int(0)], Sort::Heap);
        let [not_null, apart] = ownership(&names, &cell);
        let mut theory = Theory {
            signature: signature.clone(),
            budget: Budget::default(),
            names,
            predicates: Vec::new(),
            by_symbol: FxHashMap::default(),
            numbers: FxHashSet::default(),
            cell: [(not_null, Reason::NotNull), (apart, Reason::Apart)]
                .map(|(statement, reason)| Law::new(signature, statement, reason)),
        };
        theory.budget.allow(u64::MAX);
        theory.collect(&conjuncts);
        theory.find_records(&conjuncts);
        theory.find_shapes();
        let numbers = theory.find_numbers(&conjuncts);
        theory.names = Names::new(signature.clone(), taken, numbers);
        theory
    }

    fn index(&self, atom: &Term) -> Option<usize> {
        let Op::Symbol(symbol) = atom.op() else {
            return None;
        };
        let mut instances = self.by_symbol.get(symbol)?.iter().copied();
        instances
            .find(|&it| symbol.sort_params.is_empty() || same_head(&self.predicates[it].atom, atom))
    }

    /// The predicate of `atom`, unless that is a cell, a record or opaque.
    pub fn predicate(&self, atom: &Term) -> Option<&Predicate> {
        Some(&self.predicates[self.index(atom)?]).filter(|it| !it.is_record)
    }

    /// Where `atom` is, if it is a cell or a record.
    pub fn place(&self, atom: &Term) -> Option<Place> {
        let mut place = Place {
            kind: 0,
            base: atom.args().first()?.clone(),
            excludes_null: true,
        };
        if *atom.op() != Op::DataAt {
            let index = self
                .index(atom)
                .filter(|&it| self.predicates[it].is_record)?;
            place.kind = 1 + index as u64;
            return Some(place);
        }
        loop {
            let (op, args) = (place.base.op(), place.base.args());
            let (offset, base) = match (op, args) {
                (Op::FieldAddr(_), [base]) => (None, base),
                (Op::Add | Op::Mul, [base, offset] | [offset, base])
                    if matches!(offset.op(), Op::Int(_)) && !is_null(offset) =>
                {
                    (Some(offset), base)
                }
                _ => return Some(place),
            };
            place = Place {
                kind: FxBuildHasher.hash_one((place.kind, op, offset)),
                base: base.clone(),
                excludes_null: false,
            };
        }
    }

    /// The pointers at which `atom` owns a cell, if it owns any.
    pub fn roots(&self, atom: &Term) -> Vec<Term> {
        match self.predicate(atom) {
            Some(it) => it.roots.iter().map(|&at| atom.args()[at].clone()).collect(),
            None => Vec::from_iter(self.place(atom).map(|it| it.base)),
        }
    }

    fn ownership(&self, atom: &Term) -> Option<&[Rc<Law>; 2]> {
        match atom.op() {
            Op::DataAt => Some(&self.cell),
            _ => self.predicates[self.index(atom)?].record.as_ref(),
        }
    }

    /// `atom |- fact && atom`, for the fact that is known of every such atom.
    pub fn consequence(&self, atom: &Term) -> Option<Rc<Law>> {
        let invariant = || self.predicate(atom)?.invariant.get();
        self.ownership(atom)
            .map(|it| &it[0])
            .or_else(invariant)
            .cloned()
    }

    /// The law that two atoms like this one are at different places.
    pub fn apart(&self, atom: &Term) -> Option<Rc<Law>> {
        self.ownership(atom).map(|it| it[1].clone())
    }

    fn slot(&self, atom: &Term, index: usize) -> (u64, usize) {
        let kind = self.place(atom).map(|it| it.kind);
        (
            kind.unwrap_or_else(|| FxBuildHasher.hash_one(atom.op())),
            index,
        )
    }

    /// The role of argument `index` in atoms like this one.
    pub fn role(&self, atom: &Term, index: usize) -> Role {
        match self.numbers.contains(&self.slot(atom, index)) {
            true => Role::Number,
            false => Role::Pointer,
        }
    }

    /// Reads the definition of each predicate that `conjuncts` lead to.
    fn collect(&mut self, conjuncts: &[Term]) {
        let signature = self.signature.clone();
        let definitions = Definitions::new(&signature);
        let mut pending = Vec::from_iter(conjuncts.iter().rev().cloned());
        while let Some(used) = pending.pop() {
            let is_new = used.is_spatial() && self.index(&used).is_none();
            let (Op::Symbol(symbol), true) =
                (used.op(), is_new && self.predicates.len() < MAX_PREDICATES)
            else {
                continue;
            };
            let (Some(read), Some(definition)) =
                (definitions.cases(&used), signature.definition(symbol))
            else {
                continue;
            };
            let sorts = used.sort_arguments();
            let at_sorts = |term: &Term| term.substitute(&sorts, &|_| None);
            let atom = at_sorts(read.atom());
            let cases = Vec::from_iter(read.heaps().iter().map(|heap| Disjunct {
                exists: binders(&Vec::from_iter(
                    heap.exists.iter().map(|it| at_sorts(&Term::var(it))),
                )),
                conjuncts: heap.conjuncts.iter().map(at_sorts).collect(),
            }));
            let params = binders(atom.args());
            let case = |case: &Disjunct| {
                let variables = [&params[..], &case.exists].concat();
                let statement =
                    Statement::simple(variables, case.conjuncts.clone(), vec![atom.clone()]);
                Case {
                    folding: Law::new(&signature, statement, Reason::Folding),
                    roles: Vec::new(),
                    height: u32::MAX,
                }
            };
            pending.extend(cases.iter().flat_map(|it| &it.conjuncts).cloned());
            (self.by_symbol.entry(symbol.clone()).or_default()).push(self.predicates.len());
            let unfolding = Statement {
                variables: params.clone(),
                left: vec![atom.clone()],
                cases,
            };
            self.predicates.push(Predicate {
                cases: unfolding.cases.iter().map(case).collect(),
                unfolding: Law::new(&signature, unfolding, Reason::Unfolding),
                atom,
                recursion: definition.recursion.clone(),
                is_recursive: false,
                changing: Vec::new(),
                roots: Vec::new(),
                separates: false,
                invariant: OnceCell::new(),
                record: None,
                is_record: false,
            });
        }
    }

    /// A *record* abbreviates some cells at its first parameter. If all cells are in records, each
    /// with cells of its own kinds, then no record needs opening, and each counts as one cell.
    fn find_records(&mut self, conjuncts: &[Term]) {
        let is_cell = |it: &Term| *it.op() == Op::DataAt;
        let (mut records, mut kinds) = (Vec::new(), FxHashSet::default());
        for (index, it) in self.predicates.iter().enumerate() {
            if !it.atoms().any(is_cell) {
                continue;
            }
            let is_own = |atom: &Term| {
                (self.place(atom)).is_some_and(|place| {
                    it.atom.args().first() == Some(&place.base) && kinds.insert(place.kind)
                })
            };
            if it.recursion != Recursion::None
                || !matches!(it.disjuncts(), [only] if only.exists.is_empty())
                || !it.atoms().all(is_own)
            {
                return;
            }
            match self.record_laws(it) {
                Some(laws) => records.push((index, laws)),
                None => return,
            }
        }
        if !conjuncts.iter().any(is_cell) {
            for (index, laws) in records {
                self.predicates[index].record = Some(laws);
                self.predicates[index].is_record = true;
            }
        }
    }

    /// Proves each law of ownership by opening the records and closing them again.
    fn record_laws(&self, record: &Predicate) -> Option<[Rc<Law>; 2]> {
        let size = record.atoms().count() as u32;
        let [not_null, apart] = ownership(&self.names, &record.atom).map(|statement| {
            let paid = Vec::from_iter(0..statement.left.len() as u32);
            let cells = |id: u32| Vec::from_iter((0..size).map(|it| 2 + id * size + it));
            let folds = statement.left.iter().zip(0..).map(|(atom, id)| Use {
                law: record.cases[0].folding.clone(),
                args: atom.args().to_vec(),
                paid: cells(id),
                variables: Vec::new(),
                atoms: vec![id],
            });
            let (case, witnesses) = (0, Vec::new());
            let mut proof = Sketch::Give {
                case,
                witnesses,
                paid,
            }
            .after(folds.collect());
            for (atom, id) in statement.left.iter().zip(0..) {
                let (variables, atoms) = (Vec::new(), cells(id));
                proof = Sketch::Use {
                    law: record.unfolding.clone(),
                    args: atom.args().to_vec(),
                    paid: vec![id],
                    branches: vec![Branch {
                        variables,
                        atoms,
                        proof,
                    }],
                };
            }
            let reason = kernel::check(self, &statement, &proof, false)?;
            Some(Law::new(&self.signature, statement, reason))
        });
        Some([not_null?, apart?])
    }

    /// Works out which predicates recurse and on what, their roots, and the heights of their cases.
    fn find_shapes(&mut self) {
        let used = |it: &Predicate| Vec::from_iter(it.atoms().filter_map(|it| self.index(it)));
        let uses = Vec::from_iter(self.predicates.iter().map(used));
        let reach = Vec::from_iter(uses.iter().map(|direct| {
            let (mut seen, mut pending) = (vec![false; uses.len()], direct.clone());
            while let Some(next) = pending.pop() {
                if !std::mem::replace(&mut seen[next], true) {
                    pending.extend(&uses[next]);
                }
            }
            seen
        }));
        let separates = Vec::from_iter(self.predicates.iter().map(|it| {
            let mut facts = it
                .disjuncts()
                .iter()
                .flat_map(|it| &it.conjuncts)
                .map(crate::terms::positive);
            facts.any(|it| *it.op() == Op::Ne && !it.args().iter().any(is_null))
        }));
        for (index, reached) in reach.iter().enumerate() {
            let it = &self.predicates[index];
            let is_call = |atom: &&Term| self.index(atom).is_some_and(|it| reach[it][index]);
            let changes = |&at: &usize| {
                (it.atoms().filter(is_call))
                    .any(|call| call.args().get(at) != it.atom.args().get(at))
            };
            let changing = (0..it.atom.args().len()).filter(changes).collect();
            let it = &mut self.predicates[index];
            (it.changing, it.is_recursive) = (changing, reached[index]);
            it.separates =
                separates[index] || reached.iter().zip(&separates).any(|it| *it.0 && *it.1);
        }
        let mut is_settled = false;
        while !std::mem::replace(&mut is_settled, true) {
            for index in 0..self.predicates.len() {
                let it = &self.predicates[index];
                let owned = Vec::from_iter(it.atoms().flat_map(|it| self.roots(it)));
                let roots = Vec::from_iter(
                    (0..it.atom.args().len()).filter(|&at| owned.contains(&it.atom.args()[at])),
                );
                let height = |case: &Disjunct| {
                    let inner = case.conjuncts.iter().filter_map(|it| self.predicate(it));
                    let least = inner.filter_map(|it| it.cases.iter().map(|it| it.height).min());
                    least.max().map_or(0, |it| it.saturating_add(1))
                };
                let heights = Vec::from_iter(it.disjuncts().iter().map(height));
                let it = &mut self.predicates[index];
                is_settled &= std::mem::replace(&mut it.roots, roots).len() == it.roots.len();
                for (case, height) in it.cases.iter_mut().zip(heights) {
                    is_settled &= std::mem::replace(&mut case.height, height) == height;
                }
            }
        }
    }

    /// Infers which arguments are numbers. Returns the variables of the goal that are.
    fn find_numbers(&mut self, goal: &[Term]) -> FxHashSet<Name> {
        loop {
            let mut slots = self.numbers.clone();
            let mut roles = Vec::new();
            for it in &self.predicates {
                for case in it.disjuncts() {
                    let head = (!it.is_record).then_some(&it.atom);
                    let found = self.numbers_in(case.conjuncts.iter().chain(head), &mut slots);
                    roles.push(Vec::from_iter(case.exists.iter().map(|it| {
                        match found.contains(&it.name) {
                            true => Role::Number,
                            false => Role::Pointer,
                        }
                    })));
                }
            }
            let found = self.numbers_in(goal.iter(), &mut slots);
            if std::mem::replace(&mut self.numbers, slots).len() == self.numbers.len() {
                let cases = self.predicates.iter_mut().flat_map(|it| &mut it.cases);
                cases
                    .zip(roles)
                    .for_each(|(case, roles)| case.roles = roles);
                return found;
            }
        }
    }

    /// The variables of `conjuncts` that are numbers. Adds the arguments that they fill to `slots`.
    fn numbers_in<'t>(
        &self,
        conjuncts: impl Iterator<Item = &'t Term> + Clone,
        slots: &mut FxHashSet<(u64, usize)>,
    ) -> FxHashSet<Name> {
        let mut found = FxHashSet::default();
        loop {
            let before = found.len();
            for conjunct in conjuncts.clone() {
                let is_number = |found: &FxHashSet<Name>, it: &Term| match name_of(it) {
                    Some(name) => found.contains(name),
                    None => self.names.role(it) == Role::Number,
                };
                // An address may be a sum, and its base is a pointer all the same.
                let skipped = usize::from(self.place(conjunct).is_some());
                let args = conjunct.args().iter().enumerate().skip(skipped);
                let mut parts = Vec::new();
                if conjunct.is_spatial() {
                    for (index, arg) in args.filter(|it| is_int(it.1)) {
                        let slot = self.slot(conjunct, index);
                        if slots.contains(&slot) || is_number(&found, arg) {
                            slots.insert(slot);
                            parts.push(arg);
                        }
                    }
                } else {
                    conjunct.visit(&mut |part| {
                        let is_arithmetic = match part.op() {
                            Op::Eq | Op::Ne => part.args().iter().any(|it| is_number(&found, it)),
                            op => is_sum(part) || matches!(op, Op::Lt | Op::Le),
                        };
                        parts.extend(is_arithmetic.then_some(part));
                    });
                }
                let numbers = variables(parts).into_iter().filter(is_int);
                found.extend(numbers.filter_map(|it| name_of(&it).cloned()));
            }
            if found.len() == before {
                return found;
            }
        }
    }
}

/// The statements that an atom like `model` is not at null, and that two are at different places.
fn ownership(names: &Names, model: &Term) -> [Statement; 2] {
    let arity = model.args().len();
    let [first, second] = [0, arity].map(|start| {
        let args = model.args().iter().zip(start..);
        let args = args.map(|(arg, index)| names.variable(index, arg.sort(), Role::Pointer));
        Term::new(model.op().clone(), args, Sort::Heap)
    });
    let statement = |other: &Term, atoms: Vec<Term>| {
        let right = [&[unequal(&first.args()[0], other)], &atoms[..]].concat();
        Statement::simple(binders(&variables(&atoms)), atoms, right)
    };
    [
        statement(&Term::int(0), vec![first.clone()]),
        statement(&second.args()[0], vec![first.clone(), second.clone()]),
    ]
}

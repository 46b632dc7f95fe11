//! Seeded random goals over the predicates of some libraries.
//!
//! Independent sides would almost never be provable. So both start from the same atoms, and are
//! then edited: some edits keep the goal valid, and some are the slips that a wrong `proved` needs.

use fastrand::Rng;
use std::sync::Arc;
use stellis_syntax::{
    Body, Entailment, Item, Name, Op, Signature, Sort, Symbol, SymbolKind, Term, Variable,
};

struct Generator<'a> {
    signature: &'a Arc<Signature>,
    rng: &'a mut Rng,
    forall: Vec<Variable>,
    exists: Vec<Variable>,
}

/// A goal over `signature` whose atoms are mostly of `predicates`.
pub fn random_goal(signature: &Arc<Signature>, predicates: &[Symbol], rng: &mut Rng) -> Entailment {
    let mut generator = Generator {
        signature,
        rng,
        forall: Vec::new(),
        exists: Vec::new(),
    };
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for _ in 0..generator.rng.usize(1..=2) {
        generator.add_pair(predicates, &mut left, &mut right);
    }
    for _ in 0..generator.rng.usize(..3) {
        left.push(generator.fact());
    }
    if generator.rng.u8(..3) == 0 {
        right.push(generator.fact());
    }
    if generator.rng.u8(..3) == 0 {
        let side = if generator.rng.bool() {
            &mut left
        } else {
            &mut right
        };
        generator.slip(side);
    }
    for conjunct in &mut right {
        if conjunct.is_spatial() && generator.rng.bool() {
            *conjunct = generator.hide_last_argument(conjunct);
        }
    }
    generator.rng.shuffle(&mut left);
    generator.rng.shuffle(&mut right);
    Entailment {
        signature: signature.clone(),
        forall: generator.forall,
        left,
        exists: generator.exists,
        right,
    }
}

/// The spatial predicates that `library` declares.
pub fn predicates(library: &stellis_syntax::Library) -> Vec<Symbol> {
    let symbols = library.declarations.iter().filter_map(|d| match &d.item {
        Item::Symbol { symbol, .. } => Some(symbol.clone()),
        _ => None,
    });
    symbols.filter(|s| s.kind == SymbolKind::Spatial).collect()
}

fn with_args(term: &Term, args: Vec<Term>) -> Term {
    Term::new(term.op().clone(), args, term.sort().clone())
}

impl Generator<'_> {
    fn fresh(&mut self, sort: &Sort, existential: bool) -> Term {
        let (prefix, binders) = match existential {
            true => ("e", &mut self.exists),
            false => ("x", &mut self.forall),
        };
        binders.push(Variable {
            name: Name::new(&format!("{prefix}{}", binders.len())),
            sort: sort.clone(),
        });
        Term::var(binders.last().unwrap())
    }

    fn old(&mut self, sort: &Sort) -> Term {
        let fitting: Vec<&Variable> = self.forall.iter().filter(|v| v.sort == *sort).collect();
        match self.rng.choice(fitting).map(Term::var) {
            Some(term) => term,
            None => self.fresh(sort, false),
        }
    }

    fn term(&mut self, sort: &Sort) -> Term {
        let (op, args) = match (sort, self.rng.u8(..16)) {
            (Sort::Int, 0 | 1) => return Term::int(self.rng.i32(0..=1)),
            (Sort::Int, 2) => (Op::Add, vec![self.old(sort), Term::int(1)]),
            (Sort::List(_), 0) => (Op::Nil, vec![]),
            (Sort::List(element), 1) => (Op::Cons, vec![self.old(element), self.old(sort)]),
            (Sort::List(_), 2) => (Op::App, vec![self.old(sort), self.old(sort)]),
            (_, 3..=5) => return self.old(sort),
            _ => return self.fresh(sort, false),
        };
        Term::new(op, args, sort.clone())
    }

    fn fact(&mut self) -> Term {
        let sort = self
            .rng
            .choice(&self.forall)
            .map_or(Sort::Int, |v| v.sort.clone());
        let mut a = self.old(&sort);
        if matches!(sort, Sort::List(_)) && self.rng.bool() {
            a = Term::new(Op::Length, [a], Sort::Int);
        }
        let b = if self.rng.bool() {
            self.old(a.sort())
        } else {
            self.term(a.sort())
        };
        let ops = if *a.sort() == Sort::Int { 4 } else { 2 };
        Term::prop(
            [Op::Eq, Op::Ne, Op::Lt, Op::Le][self.rng.usize(..ops)].clone(),
            [a, b],
        )
    }

    fn atom(&mut self, predicates: &[Symbol]) -> Term {
        let (op, params) = match self.rng.choice(predicates).filter(|_| self.rng.u8(..5) > 0) {
            Some(symbol) => (Op::Symbol(symbol.clone()), symbol.params.clone()),
            None => (Op::DataAt, vec![Sort::Int; 2]),
        };
        Term::new(op, params.iter().map(|sort| self.term(sort)), Sort::Heap)
    }

    /// Adds an atom to both sides, on one of them perhaps unfolded or cut in two.
    fn add_pair(&mut self, predicates: &[Symbol], left: &mut Vec<Term>, right: &mut Vec<Term>) {
        let atom = self.atom(predicates);
        match self.rng.u8(..6) {
            0 | 1 => {
                left.extend(self.unfold(&atom, false).1);
                right.push(atom);
            }
            2 => {
                let (guards, conjuncts) = self.unfold(&atom, true);
                left.push(atom);
                left.extend(guards);
                right.extend(conjuncts);
            }
            3 => {
                let halves = self.cut(&atom);
                let (cut, whole) = if self.rng.u8(..4) > 0 {
                    (left, right)
                } else {
                    (right, left)
                };
                cut.extend(halves);
                whole.push(atom);
            }
            _ => {
                left.push(atom.clone());
                right.push(atom);
            }
        }
    }

    /// One case of the definition of `atom`, after those of its facts that have no new variable.
    fn unfold(&mut self, atom: &Term, existential: bool) -> (Vec<Term>, Vec<Term>) {
        let signature = self.signature;
        let definition = match atom.op() {
            Op::Symbol(symbol) => signature.definition(symbol),
            _ => None,
        };
        let Some(definition) = definition else {
            return (Vec::new(), vec![atom.clone()]);
        };
        let names = definition.params.iter().map(|param| param.name.clone());
        let mut values: Vec<(Name, Term)> = names.zip(atom.args().iter().cloned()).collect();
        let (mut body, mut formulas, mut bound) = (&definition.body, Vec::new(), Vec::new());
        while let Body::Match { on, cases } = body {
            let case = self.rng.choice(cases).unwrap();
            case.pattern
                .visit(&mut |term| bound.extend(term.as_variable()));
            formulas.push(Term::prop(Op::Eq, [Term::var(on), case.pattern.clone()]));
            body = &case.body;
        }
        if let Body::Formula { exists, conjuncts } = body {
            bound.extend(exists.iter().cloned());
            formulas.extend(conjuncts.iter().filter(|c| *c.op() != Op::Emp).cloned());
        }
        for variable in &bound {
            values.push((
                variable.name.clone(),
                self.fresh(&variable.sort, existential),
            ));
        }
        let value = |name: &Name| Some(values.iter().rfind(|v| v.0 == *name)?.1.clone());
        let is_guard = |f: &&Term| !f.is_spatial() && !bound.iter().any(|v| f.mentions(&v.name));
        let instance = |formula: &Term| formula.substitute(&[], &value);
        let guards = formulas.iter().filter(is_guard).map(instance).collect();
        (guards, formulas.iter().map(instance).collect())
    }

    /// Two atoms that meet in the middle, if `atom` is a segment between two of its arguments.
    fn cut(&mut self, atom: &Term) -> [Term; 2] {
        let (mut first, mut second) = (atom.args().to_vec(), atom.args().to_vec());
        let ints = first
            .iter()
            .take_while(|arg| *arg.sort() == Sort::Int)
            .count();
        let width = if ints == 4 && self.rng.bool() { 2 } else { 1 };
        for end in (ints.saturating_sub(width)..ints).filter(|end| *end >= width) {
            first[end] = self.fresh(&Sort::Int, false);
            second[end - width] = first[end].clone();
        }
        for at in ints..first.len() {
            first[at] = self.fresh(atom.args()[at].sort(), false);
            second[at] = self.fresh(atom.args()[at].sort(), false);
        }
        [with_args(atom, first), with_args(atom, second)]
    }

    /// Drops a conjunct, repeats it, or changes one of its arguments.
    fn slip(&mut self, side: &mut Vec<Term>) {
        if side.is_empty() {
            return;
        }
        let conjunct = side.swap_remove(self.rng.usize(..side.len()));
        let mut args = conjunct.args().to_vec();
        match self.rng.u8(..5) {
            0 | 1 => {}
            2 => side.extend([conjunct.clone(), conjunct]),
            _ => {
                if let Some(arg) = self
                    .rng
                    .choice(&mut args)
                    .filter(|a| *a.sort() != Sort::Prop)
                {
                    *arg = self.term(arg.sort());
                }
                side.push(with_args(&conjunct, args));
            }
        }
    }

    fn hide_last_argument(&mut self, atom: &Term) -> Term {
        let mut args = atom.args().to_vec();
        if let Some(last) = args.last_mut() {
            *last = self.fresh(last.sort(), true);
        }
        with_args(atom, args)
    }
}

//! Seeded random goals over any signature.

use fastrand::Rng;
use std::sync::Arc;
use stellis_syntax::{
    Entailment, Item, Name, Op, Signature, Sort, Symbol, SymbolKind, Term, Variable,
};

pub struct Generator {
    rng: Rng,
    signature: Arc<Signature>,
    predicates: Vec<Symbol>,
    fields: Vec<Name>,
    forall: Vec<Variable>,
    exists: Vec<Variable>,
    /// How many integer variables there are to choose from.
    spread: usize,
}

impl Generator {
    pub fn new(seed: u64, signature: &Arc<Signature>) -> Generator {
        let (mut predicates, mut fields) = (Vec::new(), Vec::new());
        for declaration in signature.declarations() {
            match &declaration.item {
                Item::Symbol { symbol, .. }
                    if symbol.kind == SymbolKind::Spatial && !declaration.helper =>
                {
                    predicates.push(symbol.clone())
                }
                Item::Field(name) => fields.push(name.clone()),
                _ => {}
            }
        }
        Generator {
            rng: Rng::with_seed(seed),
            signature: signature.clone(),
            predicates,
            fields,
            forall: Vec::new(),
            exists: Vec::new(),
            spread: 4,
        }
    }

    /// A goal with up to `size` atoms a side. The right side is mostly a disturbed copy of the left,
    /// so that strategies have something to do.
    pub fn goal(&mut self, size: usize) -> Entailment {
        self.spread = 3 + size / 4;
        let mut left: Vec<Term> = (0..self.rng.usize(size / 2..=size))
            .map(|_| self.atom(false))
            .collect();
        let mut right = Vec::new();
        for atom in &left {
            match self.rng.u8(..8) {
                0 => {}
                1 | 2 => right.push(self.atom(true)),
                _ => right.push(self.disturb(atom)),
            }
        }
        left.extend((0..self.rng.usize(..4)).map(|_| self.fact(false, 1)));
        right.extend((0..self.rng.usize(..3)).map(|_| self.fact(true, 1)));
        self.rng.shuffle(&mut left);
        self.rng.shuffle(&mut right);
        let (forall, exists) = (
            std::mem::take(&mut self.forall),
            std::mem::take(&mut self.exists),
        );
        Entailment {
            signature: self.signature.clone(),
            forall,
            left,
            exists,
            right,
        }
    }

    fn disturb(&mut self, atom: &Term) -> Term {
        let args: Vec<Term> = atom
            .args()
            .iter()
            .map(|arg| {
                if self.rng.u8(..4) == 0 {
                    self.term(arg.sort(), true, 1)
                } else {
                    arg.clone()
                }
            })
            .collect();
        Term::new(atom.op().clone(), args, Sort::Heap)
    }

    fn atom(&mut self, right: bool) -> Term {
        if self.predicates.is_empty() || self.rng.u8(..3) == 0 {
            let base = self.variable(&Sort::Int, right);
            let address = match self.rng.choice(&self.fields).filter(|_| self.rng.bool()) {
                Some(field) => Term::new(Op::FieldAddr(field.clone()), [base], Sort::Int),
                None if self.rng.bool() => base,
                None => {
                    let offset = Term::new(
                        Op::Mul,
                        [Term::int(4), self.term(&Sort::Int, right, 0)],
                        Sort::Int,
                    );
                    Term::new(Op::Add, [base, offset], Sort::Int)
                }
            };
            return Term::new(
                Op::DataAt,
                [address, self.term(&Sort::Int, right, 1)],
                Sort::Heap,
            );
        }
        let symbol = self.rng.choice(&self.predicates).unwrap().clone();
        let args: Vec<Term> = symbol
            .params
            .iter()
            .map(|sort| self.term(sort, right, u32::from(*sort != Sort::Int)))
            .collect();
        Term::new(Op::Symbol(symbol), args, Sort::Heap)
    }

    fn fact(&mut self, right: bool, depth: u32) -> Term {
        let (op, sort) = match self.rng.u8(..12) {
            0 if depth > 0 => return Term::prop(Op::Not, [self.fact(right, 0)]),
            1 if depth > 0 => {
                let op = if self.rng.bool() { Op::And } else { Op::Or };
                return Term::prop(op, [self.fact(right, 0), self.fact(right, 0)]);
            }
            0..=3 => (Op::Eq, Sort::Int),
            4 | 5 => (Op::Eq, Sort::list(Sort::Int)),
            6..=8 => (Op::Ne, Sort::Int),
            9 => (Op::Lt, Sort::Int),
            _ => (Op::Le, Sort::Int),
        };
        Term::prop(op, [self.term(&sort, right, 0), self.term(&sort, right, 1)])
    }

    fn term(&mut self, sort: &Sort, right: bool, depth: u32) -> Term {
        let (op, params) = match (sort, self.rng.u8(..8)) {
            (Sort::Int, 0) => return Term::int(self.rng.choice([0, 0, 0, 1, 4]).unwrap()),
            (Sort::Int, 1) if depth > 0 => (Op::Add, vec![Sort::Int, Sort::Int]),
            (Sort::List(_), 0) => (Op::Nil, Vec::new()),
            (Sort::List(element), 1) if depth > 0 => {
                (Op::Cons, vec![(**element).clone(), sort.clone()])
            }
            (Sort::List(_), 2) if depth > 0 => (Op::App, vec![sort.clone(), sort.clone()]),
            (Sort::Named(name, _), 0..=2) if depth > 0 => match self.signature.constructors(name) {
                Some(constructors) => {
                    let constructor = self.rng.choice(constructors).unwrap();
                    (Op::Symbol(constructor.clone()), constructor.params.clone())
                }
                None => return self.variable(sort, right),
            },
            _ => return self.variable(sort, right),
        };
        let args: Vec<Term> = params
            .iter()
            .map(|sort| self.term(sort, right, depth.saturating_sub(1)))
            .collect();
        Term::new(op, args, sort.clone())
    }

    fn variable(&mut self, sort: &Sort, right: bool) -> Term {
        let existential = right && self.rng.u8(..3) == 0;
        let stem: String = sort
            .to_string()
            .chars()
            .filter(char::is_ascii_alphabetic)
            .collect();
        let name = format!(
            "{}{stem}{}",
            if existential { 'e' } else { 'u' },
            self.rng.usize(..self.spread)
        );
        let variable = Variable {
            name: Name::new(&name),
            sort: sort.clone(),
        };
        let binders = if existential {
            &mut self.exists
        } else {
            &mut self.forall
        };
        if !binders.contains(&variable) {
            binders.push(variable.clone());
        }
        Term::var(&variable)
    }
}

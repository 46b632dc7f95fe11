//! New variables.

use rustc_hash::FxHashSet;
use std::cell::RefCell;
use std::sync::Arc;
use stellis_syntax::{Name, Op, Signature, Sort, Term};

/// What a variable is for. Pointers are only ever compared for equality, so a model can keep them
/// all apart, while numbers take part in arithmetic.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Role {
    Pointer,
    Number,
}

/// Numbered variables whose names the goal does not have.
pub struct Names {
    signature: Arc<Signature>,
    taken: FxHashSet<Name>,
    /// The integer variables made so far, for each role, and then the same for unknowns.
    made: [RefCell<Vec<Term>>; 4],
    numbers: RefCell<FxHashSet<Name>>,
}

impl Names {
    /// `numbers` are those of the `taken` names that stand for numbers.
    pub fn new(
        signature: Arc<Signature>,
        taken: FxHashSet<Name>,
        numbers: FxHashSet<Name>,
    ) -> Names {
        Names {
            signature,
            taken,
            made: Default::default(),
            numbers: RefCell::new(numbers),
        }
    }

    /// Variable number `index`.
    pub fn variable(&self, index: usize, sort: &Sort, role: Role) -> Term {
        self.get(role as usize, index, sort)
    }

    /// Unknown number `index`.
    pub fn unknown(&self, index: usize, sort: &Sort, role: Role) -> Term {
        self.get(2 + role as usize, index, sort)
    }

    fn get(&self, kind: usize, index: usize, sort: &Sort) -> Term {
        let mut made = self.made[kind].borrow_mut();
        while made.len() <= index {
            let stem = Name::new(&format!("{}{}", ["v", "n", "?v", "?n"][kind], made.len()));
            let is_free =
                |it: &Name| !self.taken.contains(it) && self.signature.symbol(it).is_none();
            let name = stellis_syntax::fresh_name(&stem, is_free);
            if kind % 2 == Role::Number as usize {
                self.numbers.borrow_mut().insert(name.clone());
            }
            made.push(Term::new(Op::Var(name), [], Sort::Int));
        }
        match sort {
            Sort::Int => made[index].clone(),
            _ => Term::new(made[index].op().clone(), [], sort.clone()),
        }
    }

    /// The role of a term. Null and the addresses of fields are pointers.
    pub fn role(&self, term: &Term) -> Role {
        let is_number = match term.op() {
            Op::Var(name) => self.numbers.borrow().contains(name),
            Op::Int(value) => !value.is_zero(),
            Op::FieldAddr(_) => false,
            _ => *term.sort() == Sort::Int,
        };
        if is_number {
            Role::Number
        } else {
            Role::Pointer
        }
    }
}

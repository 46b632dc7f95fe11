//! The sides of an entailment or a rule, and the disjuncts that a side may have.

use crate::{Name, Op, Sort, Term, Variable};

/// A side of the turnstile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Side {
    /// The antecedent.
    Left,
    /// The consequent.
    Right,
}

/// `exists xs, conjuncts`: one case of a disjunction of heaps.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Disjunct {
    /// Its own variables.
    pub exists: Vec<Variable>,
    /// Pure facts and spatial atoms, none of which is `emp` or a disjunction of heaps.
    pub conjuncts: Vec<Term>,
}

impl Term {
    /// The disjunction of two or more heaps.
    pub fn either(disjuncts: impl IntoIterator<Item = Disjunct>) -> Term {
        let closed = disjuncts.into_iter().map(|disjunct| {
            let body = Term::new(Op::Conjuncts, disjunct.conjuncts, Sort::Heap);
            Term::exists(&disjunct.exists, body)
        });
        Term::new(Op::Either, closed, Sort::Heap)
    }

    /// The disjuncts of this [`Op::Either`], with variables whose names `accept` takes.
    pub fn disjuncts(&self, mut accept: impl FnMut(&Name) -> bool) -> Vec<Disjunct> {
        let open = |closed: &Term| {
            let (mut exists, mut body) = (Vec::<Variable>::new(), closed.clone());
            while let Some((variable, inner)) =
                body.unbind(|name| exists.iter().all(|it| it.name != *name) && accept(name))
            {
                exists.push(variable);
                body = inner;
            }
            let conjuncts = body.args().to_vec();
            Disjunct { exists, conjuncts }
        };
        self.args().iter().map(open).collect()
    }
}

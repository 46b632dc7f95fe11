//! Spatial formulas. The tactic `the'choice` takes them apart in the same way, so the conjuncts here
//! come in the order of its normal form.

use super::terms::applied;
use super::{Item, Local, Sort, Vocabulary, binders};
use crate::development::Reason;
use crate::gallina::{Expr, Keyword};

/// A formula with no disjunction at its top.
#[derive(Default)]
pub struct Heap {
    pub exists: Vec<Local>,
    pub conjuncts: Vec<String>,
}

impl Heap {
    pub fn text(&self) -> String {
        let conjuncts = match self.conjuncts.is_empty() {
            true => "emp".to_owned(),
            false => self.conjuncts.join(" ** "),
        };
        match self.exists.is_empty() {
            true => conjuncts,
            false => format!("exists {}, {conjuncts}", binders(&self.exists)),
        }
    }
}

impl Vocabulary<'_> {
    /// Whether `formula` says nothing of the heap.
    fn is_loose(&self, formula: &Expr) -> bool {
        let logic = &self.logic;
        match formula.args_of(&logic.and).or(formula.args_of(&logic.or)) {
            Some([a, b]) => self.is_loose(a) && self.is_loose(b),
            None => {
                formula.args_of::<1>(&logic.fact).is_some()
                    || formula.args_of::<0>(&logic.top).is_some()
            }
        }
    }

    /// What a loose formula says.
    fn holds(&self, loose: &Expr) -> Expr {
        for (connective, word) in [(&self.logic.and, "and"), (&self.logic.or, "or")] {
            if let Some([a, b]) = loose.args_of(connective) {
                return Expr::name(word).apply([self.holds(a), self.holds(b)]);
            }
        }
        loose
            .spine()
            .1
            .first()
            .cloned()
            .unwrap_or(Expr::name("True"))
    }

    fn add_facts(&mut self, loose: &Expr, heap: &mut Heap) -> Result<(), Reason> {
        if let Some([a, b]) = loose.args_of(&self.logic.and) {
            self.add_facts(a, heap)?;
            self.add_facts(b, heap)?;
        } else if loose.args_of::<0>(&self.logic.top).is_none() {
            heap.conjuncts
                .push(self.term(&self.holds(loose), &Sort::Prop)?);
        }
        Ok(())
    }

    /// Adds the existentials and conjuncts of `formula` to `heap`.
    pub fn add_formula(&mut self, formula: &Expr, heap: &mut Heap) -> Result<(), Reason> {
        if self.is_loose(formula) {
            self.add_facts(formula, heap)?;
            heap.conjuncts.push("the_rest()".to_owned());
        } else if let Some([a, b]) = formula.args_of(&self.logic.star) {
            self.add_formula(a, heap)?;
            self.add_formula(b, heap)?;
        } else if let Some(parts @ [a, b]) = formula.args_of(&self.logic.and)
            && (self.is_loose(a) || self.is_loose(b))
        {
            for part in parts {
                match self.is_loose(part) {
                    true => self.add_facts(part, heap)?,
                    false => self.add_formula(part, heap)?,
                }
            }
        } else if let Some([of, body]) = formula.args_of(&self.logic.exists) {
            let (binder, body) = match body {
                Expr::Bind(Keyword::Fun, binder, body) => ((**binder).clone(), (**body).clone()),
                _ => {
                    let name = self.fresh("x");
                    (
                        (name.clone(), of.clone()),
                        body.clone().apply([Expr::Name(name)]),
                    )
                }
            };
            self.scoped(|this| {
                heap.exists.push(this.enter(&binder)?);
                this.add_formula(&body, heap)
            })?;
        } else if formula.args_of::<0>(&self.logic.emp).is_none() {
            heap.conjuncts.push(self.atom(formula)?);
        }
        Ok(())
    }

    /// The text of a whole side, which may be a disjunction.
    pub fn side(&mut self, formula: &Expr) -> Result<String, Reason> {
        let (mut texts, disjuncts) = (Vec::new(), self.disjuncts(formula));
        for disjunct in &disjuncts {
            let mut heap = Heap::default();
            self.add_formula(disjunct, &mut heap)?;
            // Among disjuncts, facts alone would be read as one fact.
            if disjuncts.len() > 1 && !heap.conjuncts.is_empty() {
                heap.conjuncts.push("emp".to_owned());
            }
            texts.push(heap.text());
        }
        Ok(match &texts[..] {
            [only] => only.clone(),
            _ => format!("({})", texts.join(") || (")),
        })
    }

    fn disjuncts<'e>(&self, formula: &'e Expr) -> Vec<&'e Expr> {
        match formula.args_of(&self.logic.or) {
            Some([a, b]) if !self.is_loose(formula) => {
                [self.disjuncts(a), self.disjuncts(b)].concat()
            }
            _ => vec![formula],
        }
    }

    /// A cell, or any other formula that is not taken apart.
    pub fn atom(&mut self, formula: &Expr) -> Result<String, Reason> {
        let Some((kind, args)) = self.cell(formula) else {
            return self.term(formula, &Sort::Heap);
        };
        let address = applied(&self.cell_symbol(kind), &[self.term(&args[0], &Sort::Int)?]);
        Ok(match args.get(1) {
            Some(value) => applied("data_at", &[address, self.term(value, &Sort::Int)?]),
            None => applied("the_blank", &[address]),
        })
    }

    /// The kind of a cell, and its address and value, if it has one.
    fn cell<'e>(&self, formula: &'e Expr) -> Option<(usize, &'e [Expr])> {
        let (head, args) = formula.call()?;
        let is_tagged = |index: usize| {
            self.logic
                .tagged
                .as_ref()
                .is_some_and(|it| it[index] == head)
        };
        self.kinds.iter().enumerate().find_map(|(index, kind)| {
            let has_tag = |tag: &Expr| {
                kind.tag
                    .as_ref()
                    .is_some_and(|it| tag.args_of::<0>(it).is_some())
            };
            match args {
                [_, _] if head == kind.store => Some((index, args)),
                [_] if head == kind.blank => Some((index, args)),
                [tag, _, _] if is_tagged(0) && has_tag(tag) => Some((index, &args[1..])),
                [tag, _] if is_tagged(1) && has_tag(tag) => Some((index, &args[1..])),
                _ => None,
            }
        })
    }

    fn cell_symbol(&mut self, kind: usize) -> String {
        if let Some(known) = &self.kinds[kind].symbol {
            return known.clone();
        }
        let store = self.kinds[kind].store.clone();
        let name = self.fresh(&format!("at_{store}"));
        self.mentioned.insert(store);
        self.items.push(Item {
            names: vec![name.clone()],
            declaration: format!("fn {name}(int) -> int;"),
            definition: None,
            rocq: format!("Definition {name} (p : Z) : Z := Binding.cell {kind}%nat p.\n"),
            is_constant: true,
            body: None,
        });
        self.kinds[kind].symbol = Some(name.clone());
        name
    }
}

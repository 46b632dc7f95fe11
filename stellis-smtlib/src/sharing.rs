//! The distinct subterms of a problem, so that a large one is written once however often it occurs.

use crate::names;
use rustc_hash::{FxHashMap, FxHashSet};
use stellis_syntax::{Name, Op, Sort, Term, Variable};

/// A repeated subterm with more nodes than this gets a name.
const MAX_REPEATED_SIZE: u32 = 12;

/// A distinct subterm.
pub struct Subterm {
    pub term: Term,
    /// No existential variable occurs in it.
    pub ground: bool,
    uses: u32,
}

/// A set of terms, with all their subterms.
#[derive(Default)]
pub struct Sharing {
    existentials: FxHashSet<Name>,
    /// Each comes after its arguments.
    subterms: Vec<Subterm>,
    by_shape: FxHashMap<(Op, Sort, Vec<usize>), usize>,
    /// Holding the term keeps its address from being used again.
    by_address: FxHashMap<*const Op, (usize, Term)>,
}

impl Sharing {
    pub fn new(existentials: &[Variable]) -> Sharing {
        Sharing {
            existentials: existentials.iter().map(|it| it.name.clone()).collect(),
            ..Sharing::default()
        }
    }

    /// Records a term that will be written.
    pub fn add(&mut self, term: &Term) {
        let index = self.intern(term);
        self.subterms[index].uses += 1;
    }

    fn intern(&mut self, term: &Term) -> usize {
        if let Some(&(index, _)) = self.by_address.get(&std::ptr::from_ref(term.op())) {
            return index;
        }
        let args: Vec<usize> = term.args().iter().map(|arg| self.intern(arg)).collect();
        let shape = (term.op().clone(), term.sort().clone(), args.clone());
        let index = *self.by_shape.entry(shape).or_insert(self.subterms.len());
        if index == self.subterms.len() {
            args.iter().for_each(|&arg| self.subterms[arg].uses += 1);
            let ground = args.iter().all(|&arg| self.subterms[arg].ground)
                && !matches!(term.op(), Op::Var(name) if self.existentials.contains(name));
            self.subterms.push(Subterm {
                term: term.clone(),
                ground,
                uses: 0,
            });
        }
        self.by_address.insert(term.op(), (index, term.clone()));
        index
    }

    pub fn subterms(&self) -> &[Subterm] {
        &self.subterms
    }

    /// The subterms that have a name, each after those that it mentions.
    pub fn named(&self) -> impl Iterator<Item = (String, &Subterm)> {
        self.subterms
            .iter()
            .filter_map(|subterm| Some((self.name(&subterm.term)?, subterm)))
    }

    fn name(&self, term: &Term) -> Option<String> {
        let &(index, _) = self.by_address.get(&std::ptr::from_ref(term.op()))?;
        // A name is defined outside every quantifier, so its term can mention none of their variables.
        (self.subterms[index].uses > 1
            && term.size() > MAX_REPEATED_SIZE
            && term.is_locally_closed())
        .then(|| format!("shared.{index}"))
    }

    /// The name of `term` if it has one, or else its text.
    pub fn mention(&self, term: &Term) -> String {
        self.name(term).unwrap_or_else(|| self.spell(term))
    }

    /// The text of `term`, with names for its proper subterms.
    pub fn spell(&self, term: &Term) -> String {
        let mut text = String::new();
        self.write(term, 0, &mut text);
        text
    }

    /// Appends the text of `term`, which is under `depth` quantifiers.
    fn write(&self, term: &Term, mut depth: u32, text: &mut String) {
        let head = match (term.op(), term.args()) {
            (Op::Bound(index), _) => return *text += &names::bound(depth - 1 - index),
            (Op::Conjuncts, []) => return *text += "true",
            (Op::Conjuncts, [only]) => return self.write(only, depth, text),
            (_, []) => return *text += &names::head(term),
            (op @ (Op::Forall(binder) | Op::Exists(binder)), _) => {
                depth += 1;
                let (name, sort) = (names::bound(depth - 1), names::sort(&binder.sort));
                format!("{} (({name} {sort}))", op.spelling())
            }
            _ => names::head(term),
        };
        *text += &format!("({head}");
        for arg in term.args() {
            text.push(' ');
            match self.name(arg) {
                Some(name) => *text += &name,
                None => self.write(arg, depth, text),
            }
        }
        text.push(')');
    }

    /// The text of the conjunction of `facts`, with `separator` before each.
    pub fn conjunction(&self, facts: &[Term], separator: &str) -> String {
        match facts {
            [] => "true".to_owned(),
            [only] => self.mention(only),
            _ => {
                let parts = facts
                    .iter()
                    .map(|it| separator.to_owned() + &self.mention(it));
                format!("(and{})", parts.collect::<String>())
            }
        }
    }
}

//! Writes a concrete heap as atoms, to show it as the context of a goal.

use super::instance::Instance;
use crate::search::{Extent, Query, Solution};
use crate::value::{Value, lookup};
use crate::world::{Resource, World};
use stellis_syntax::{Name, Op, Sort, Term, Variable};

/// Atoms that hold of `heap`: one predicate of the rule if that will do, or else its cells.
/// They hold of no other part of `whole`, so they can stand for `heap` on either side.
pub fn describe(
    instance: &Instance,
    world: &World,
    state: &Solution,
    heap: &[Resource],
    whole: &[Resource],
) -> Vec<Term> {
    let namer = Namer {
        instance,
        world,
        state,
    };
    let is_precise = |atom: &Term| -> bool {
        let query = Query {
            world,
            conjuncts: std::slice::from_ref(atom),
            known: &state.values,
            wanted: &[],
            heap: whole,
        };
        query.matches(Extent::Part, |found| {
            found.taken.len() == heap.len() && heap.iter().all(|r| found.taken.contains(r))
        })
    };
    let mut predicates = world.vocabulary.predicates.iter();
    if heap.len() > 1
        && let Some(atom) =
            predicates.find_map(|atom| namer.predicate(atom, heap).filter(is_precise))
    {
        return vec![atom];
    }
    let term = |value: &Value| -> Term { namer.term(value, &Sort::Int) };
    let atoms = heap.iter().map(|resource| match resource {
        Resource::Cell(address, value) => Term::new(
            Op::DataAt,
            [term(&Value::Int(*address)), term(value)],
            Sort::Heap,
        ),
        Resource::Token(atom, args) => {
            let args = args
                .iter()
                .zip(atom.args())
                .map(|it| namer.term(it.0, it.1.sort()));
            Term::new(atom.op().clone(), args, Sort::Heap)
        }
    });
    atoms.collect()
}

/// Writes the values of a state as terms.
struct Namer<'a> {
    instance: &'a Instance<'a>,
    world: &'a World<'a>,
    state: &'a Solution,
}

impl Namer<'_> {
    /// The predicate of `like`, at arguments that make it hold of `heap`.
    fn predicate(&self, like: &Term, heap: &[Resource]) -> Option<Term> {
        let params = &self.world.vocabulary.definition(like)?.params;
        let atom = |args: Vec<Term>| Term::new(like.op().clone(), args, Sort::Heap);
        let query = Query {
            world: self.world,
            conjuncts: &[atom(params.iter().map(Term::var).collect())],
            known: &[],
            wanted: params,
            heap,
        };
        let mut found = None;
        query.matches(Extent::Whole, |solution| {
            let value = |name: &Name| lookup(&solution.values, name);
            let args = (params.iter()).map(|p| Some(self.term(value(&p.name)?, &p.sort)));
            found = args
                .collect::<Option<Vec<Term>>>()
                .filter(|_| solution.certain);
            found.is_none()
        });
        found.map(atom)
    }

    /// A term for `value`: a variable of the left side if a pointer has its value.
    fn term(&self, value: &Value, sort: &Sort) -> Term {
        let holds_it = |variable: &&Variable| -> bool {
            variable.sort == *sort && lookup(&self.state.values, &variable.name) == Some(value)
        };
        let variable = self.instance.condition.free.iter().rfind(holds_it);
        match (value, variable) {
            (Value::Int(n), Some(variable)) if *n != 0 => Term::var(variable),
            (Value::Int(n), _) => match self.world.field_at(*n) {
                Some((pointer, field)) => Term::new(
                    Op::FieldAddr(field.clone()),
                    [self.term(&Value::Int(pointer), sort)],
                    Sort::Int,
                ),
                None => Term::int(*n),
            },
            (Value::Data(data), _) => {
                // Only the printer reads this term, and it needs no sorts below the root.
                let args = data
                    .args
                    .iter()
                    .map(|arg| self.term(arg, &Sort::Var(u32::MAX)));
                Term::new(data.head.clone(), args, sort.clone())
            }
            (Value::Unknown(_) | Value::Sum(_), _) => Term::int(0),
        }
    }
}

//! Sort inference: first-order unification on a union-find graph.
//!
//! A goal can chain thousands of sorts together, and sharing can make a sort exponentially larger as
//! a tree. So whatever walks a sort stops after [`MAX_NODES`], the occurs check included, and a sort
//! past that bound, cyclic or not, is refused when it is finished. Unification cannot stop; past the
//! bound it merges two applications before their arguments (Huet), so that it ends on any graph.

use crate::{Global, Name, Sort, construct, limits};
use smallvec::{SmallVec, smallvec};
use std::sync::Arc;

const MAX_NODES: usize = limits::MAX_DEPTH as usize;

/// A sort that may be partly unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ty {
    Int,
    Prop,
    Heap,
    /// A sort parameter, which is equal only to itself.
    Var(u32),
    /// The sort of something already reported, which agrees with every sort.
    Any,
    /// An index into [`Unifier::nodes`].
    Node(u32),
}

impl Ty {
    pub fn is_formula(self) -> bool {
        matches!(self, Ty::Prop | Ty::Heap)
    }

    pub fn is_any(self) -> bool {
        self == Ty::Any
    }
}

#[derive(Clone)]
enum Shape {
    /// It never comes to stand for a formula.
    Unknown,
    /// It has been made equal to another.
    Same(Ty),
    /// A declared sort, or `list` for `None`, with its arguments.
    Apply(Option<Arc<Global>>, SmallVec<[Ty; 2]>),
}

#[derive(Clone)]
struct Node {
    shape: Shape,
    /// How many nodes lead here. The smaller class joins the larger, so paths stay short.
    weight: u32,
}

/// Why two sorts cannot be made equal.
#[derive(PartialEq, Eq)]
pub(super) enum Clash {
    Different,
    /// One would have to contain itself.
    Circular,
}

/// What is known of the unknown sorts.
pub(super) struct Unifier {
    nodes: Vec<Node>,
    /// The nodes that the current unification has changed, as they were.
    trail: Vec<(u32, Node)>,
    /// How many pairs of applications it has met.
    steps: usize,
    /// The names of the sort parameters, for messages.
    pub parameters: Vec<Name>,
    int_list: Sort,
}

impl Unifier {
    pub fn new() -> Unifier {
        Unifier {
            nodes: Vec::new(),
            trail: Vec::new(),
            steps: 0,
            parameters: Vec::new(),
            int_list: Sort::list(Sort::Int),
        }
    }

    fn add(&mut self, shape: Shape) -> Ty {
        self.nodes.push(Node { shape, weight: 1 });
        Ty::Node(self.nodes.len() as u32 - 1)
    }

    pub fn fresh(&mut self) -> Ty {
        self.add(Shape::Unknown)
    }

    pub fn list(&mut self, element: Ty) -> Ty {
        self.add(Shape::Apply(None, smallvec![element]))
    }

    pub fn of(&mut self, sort: &Sort) -> Ty {
        self.instance(sort, &[])
    }

    /// `sort`, with `args[i]` for its sort variable `i`.
    pub fn instance(&mut self, sort: &Sort, args: &[Ty]) -> Ty {
        let id = match sort {
            Sort::Int => return Ty::Int,
            Sort::Prop => return Ty::Prop,
            Sort::Heap => return Ty::Heap,
            Sort::Var(index) => {
                return args
                    .get(*index as usize)
                    .copied()
                    .unwrap_or(Ty::Var(*index));
            }
            Sort::List(_) => None,
            Sort::Named(id, _) => Some(id.clone()),
        };
        let args = sort
            .args()
            .iter()
            .map(|arg| self.instance(arg, args))
            .collect();
        self.add(Shape::Apply(id, args))
    }

    /// The representative of the class of `ty`.
    pub fn resolve(&self, mut ty: Ty) -> Ty {
        while let Some(Shape::Same(next)) = self.shape(ty) {
            ty = *next;
        }
        ty
    }

    fn shape(&self, ty: Ty) -> Option<&Shape> {
        match ty {
            Ty::Node(index) => Some(&self.nodes[index as usize].shape),
            _ => None,
        }
    }

    pub fn is_unknown(&self, ty: Ty) -> bool {
        matches!(self.shape(self.resolve(ty)), Some(Shape::Unknown))
    }

    /// The unknowns in `ty`, from left to right.
    pub fn unknowns(&self, ty: Ty) -> SmallVec<[Ty; 2]> {
        let mut found = SmallVec::new();
        let mut pending: SmallVec<[Ty; 4]> = smallvec![ty];
        for _ in 0..=MAX_NODES {
            let Some(ty) = pending.pop().map(|ty| self.resolve(ty)) else {
                break;
            };
            match self.shape(ty) {
                Some(Shape::Apply(_, args)) => pending.extend(args.iter().rev().copied()),
                Some(_) => found.push(ty),
                None => {}
            }
        }
        found
    }

    /// Makes two sorts equal, or changes nothing if they cannot be.
    pub fn unify(&mut self, a: Ty, b: Ty) -> Result<(), Clash> {
        self.trail.clear();
        self.steps = 0;
        let mut pending: SmallVec<[(Ty, Ty); 4]> = smallvec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            if let Err(clash) = self.step(self.resolve(a), self.resolve(b), &mut pending) {
                for (index, node) in self.trail.drain(..).rev() {
                    self.nodes[index as usize] = node;
                }
                return Err(clash);
            }
        }
        Ok(())
    }

    fn step(&mut self, a: Ty, b: Ty, pending: &mut SmallVec<[(Ty, Ty); 4]>) -> Result<(), Clash> {
        match (self.shape(a), self.shape(b)) {
            _ if a == b => {}
            (Some(Shape::Unknown), _) if b.is_formula() => return Err(Clash::Different),
            (Some(Shape::Unknown), _) if self.unknowns(b).contains(&a) => {
                return Err(Clash::Circular);
            }
            (Some(Shape::Unknown), _) => self.merge(a, b),
            (_, Some(Shape::Unknown)) => return self.step(b, a, pending),
            (Some(Shape::Apply(f, own)), Some(Shape::Apply(g, others))) if f == g => {
                pending.extend(own.iter().copied().zip(others.iter().copied()));
                self.steps += 1;
                if self.steps > MAX_NODES {
                    self.merge(a, b);
                }
            }
            _ if a.is_any() || b.is_any() => {}
            _ => return Err(Clash::Different),
        }
        Ok(())
    }

    fn remember(&mut self, ty: Ty) {
        if let Ty::Node(index) = ty {
            self.trail.push((index, self.nodes[index as usize].clone()));
        }
    }

    /// Joins the classes of two representatives, of which `a` is a node. The class keeps the shape of `b`.
    fn merge(&mut self, a: Ty, b: Ty) {
        self.remember(a);
        self.remember(b);
        match (a, b) {
            (Ty::Node(from), Ty::Node(to)) => {
                let (from, to) = (from as usize, to as usize);
                let weight = self.nodes[from].weight + self.nodes[to].weight;
                if self.nodes[from].weight > self.nodes[to].weight {
                    let shape = std::mem::replace(&mut self.nodes[to].shape, Shape::Same(a));
                    self.nodes[from] = Node { shape, weight };
                } else {
                    self.nodes[from].shape = Shape::Same(b);
                    self.nodes[to].weight = weight;
                }
            }
            (Ty::Node(from), _) => self.nodes[from as usize].shape = Shape::Same(b),
            _ => {}
        }
    }

    /// Makes each unknown in `ty` the sort variable `count`, and steps `count`.
    pub fn generalise(&mut self, ty: Ty, count: &mut u32) {
        for unknown in self.unknowns(ty) {
            if self.is_unknown(unknown) {
                self.merge(unknown, Ty::Var(*count));
                *count += 1;
            }
        }
    }

    /// The sort, with `int` for whatever is still unknown, or why it is past the limits.
    pub fn sort(&self, ty: Ty) -> Result<Sort, String> {
        self.finish(ty, 1, &mut 0)
    }

    fn finish(&self, ty: Ty, depth: usize, nodes: &mut usize) -> Result<Sort, String> {
        *nodes += 1;
        if depth > MAX_NODES {
            return Err(format!(
                "in the sort of this term, {}",
                construct::too_deep()
            ));
        } else if *nodes > MAX_NODES {
            return Err(construct::too_large_sort());
        }
        let ty = self.resolve(ty);
        Ok(match (ty, self.shape(ty)) {
            (Ty::Prop, _) => Sort::Prop,
            (Ty::Heap, _) => Sort::Heap,
            (Ty::Var(index), _) => Sort::Var(index),
            (_, Some(Shape::Apply(None, args))) => match self.finish(args[0], depth + 1, nodes)? {
                Sort::Int => self.int_list.clone(),
                element => Sort::list(element),
            },
            (_, Some(Shape::Apply(Some(id), args))) if args.is_empty() => Sort::named(id.clone()),
            (_, Some(Shape::Apply(Some(id), args))) => {
                let mut sorts = Vec::with_capacity(args.len());
                for &arg in args {
                    sorts.push(self.finish(arg, depth + 1, nodes)?);
                }
                Sort::Named(id.clone(), sorts.into())
            }
            _ => Sort::Int,
        })
    }

    /// The sort as a message names it.
    pub fn describe(&self, ty: Ty) -> String {
        match self.resolve(ty) {
            Ty::Prop => construct::describe(&Sort::Prop),
            Ty::Heap => construct::describe(&Sort::Heap),
            ty if ty.is_any() || self.is_unknown(ty) => "a term".to_string(),
            ty => format!("`{}`", self.spell(ty, &mut 0)),
        }
    }

    fn spell(&self, ty: Ty, nodes: &mut usize) -> String {
        *nodes += 1;
        let ty = self.resolve(ty);
        match (ty, self.shape(ty)) {
            (Ty::Int, _) => "int".to_string(),
            (Ty::Var(index), _) => (self.parameters.get(index as usize))
                .map_or_else(|| Sort::Var(index).to_string(), Name::to_string),
            (_, Some(Shape::Apply(id, args))) if *nodes <= MAX_NODES => {
                let name = id.as_ref().map_or("list", |id| &id.name);
                let args: Vec<String> = args.iter().map(|&arg| self.spell(arg, nodes)).collect();
                match args.is_empty() {
                    true => name.to_string(),
                    false => format!("{name}<{}>", args.join(", ")),
                }
            }
            _ => "_".to_string(),
        }
    }
}

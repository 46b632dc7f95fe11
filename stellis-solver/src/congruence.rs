//! Congruence closure, with constructors that are injective, distinct and acyclic.
//!
//! Sums, differences and conditionals are leaves here; other parts of the search look inside them.
//! Every merge adds an edge to a proof forest (Nieuwenhuis and Oliveras). Its trees are the classes,
//! so one path joins two equal terms, and the reasons on that path explain why they are equal.
//!
//! The graph is built anew for each assignment, so it has no use lists and nothing to undo.

use crate::arena::{Arena, Head, Id, SortId};
use crate::budget::Budget;
use crate::proof::{Literal, Literals};
use rustc_hash::{FxHashMap, FxHashSet, FxHasher};
use smallvec::SmallVec;
use std::hash::{Hash, Hasher};

/// Why two terms were merged.
#[derive(Clone, Copy, Debug)]
pub enum Reason {
    /// This equation holds.
    Asserted(Literal),
    /// They apply one symbol to equal arguments.
    Congruent,
    /// They are arguments of these two equal constructor terms.
    Injective(Id, Id),
}

#[derive(Debug)]
struct Node {
    term: Id,
    root: u32,
    /// The next member of its class, in a ring.
    next: u32,
    /// At a root: the number of members, and one of them that is a constructor term.
    size: u32,
    constructor: Option<Id>,
    edge: Option<(u32, Reason)>,
    /// Whether an earlier node is congruent to it.
    redundant: bool,
}

#[derive(Debug, Default)]
pub struct EGraph {
    numbers: FxHashMap<Id, u32>,
    nodes: Vec<Node>,
    /// The nodes whose arguments are nodes too, arguments first.
    applications: Vec<u32>,
    signatures: FxHashMap<u64, u32>,
    /// Equal constructor terms that have yet to be compared.
    pending: Vec<(Id, Id)>,
    /// The merges of integer terms that no literal asserted.
    pub derived: Vec<(Id, Id)>,
}

impl EGraph {
    pub fn clear(&mut self) {
        self.numbers.clear();
        self.nodes.clear();
        self.applications.clear();
        self.pending.clear();
        self.derived.clear();
    }

    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    #[inline]
    pub fn contains(&self, term: Id) -> bool {
        self.numbers.contains_key(&term)
    }

    /// Adds a new term. If it is an `application`, its arguments must be in already.
    pub fn insert(&mut self, arena: &Arena, term: Id, application: bool) {
        let number = self.nodes.len() as u32;
        self.numbers.insert(term, number);
        self.nodes.push(Node {
            term,
            root: number,
            next: number,
            size: 1,
            constructor: arena.is_constructor(arena.head(term)).then_some(term),
            edge: None,
            redundant: false,
        });
        if application {
            self.applications.push(number);
        }
    }

    /// Makes a leaf an application, now that its arguments are in.
    pub fn promote(&mut self, term: Id) {
        self.applications.push(self.numbers[&term]);
    }

    #[inline]
    fn node(&self, term: Id) -> &Node {
        &self.nodes[self.numbers[&term] as usize]
    }

    /// The number of the class of a term in the graph, which is below [`EGraph::count`].
    #[inline]
    pub fn class(&self, term: Id) -> u32 {
        self.node(term).root
    }

    /// Whether two terms are known to be equal. They need not be in the graph.
    pub fn equal(&self, a: Id, b: Id) -> bool {
        a == b || self.contains(a) && self.contains(b) && self.class(a) == self.class(b)
    }

    /// A constructor term equal to `term`, which need not be in the graph.
    pub fn constructor(&self, term: Id) -> Option<Id> {
        let root = self.nodes[*self.numbers.get(&term)? as usize].root;
        self.nodes[root as usize].constructor
    }

    fn ring_nodes(&self, term: Id) -> impl Iterator<Item = &Node> {
        let first = self.numbers[&term];
        let next = move |&number: &u32| {
            Some(self.nodes[number as usize].next).filter(|&next| next != first)
        };
        std::iter::successors(Some(first), next).map(|number| &self.nodes[number as usize])
    }

    /// All the terms equal to `term`.
    pub fn ring(&self, term: Id) -> impl Iterator<Item = Id> {
        self.ring_nodes(term).map(|node| node.term)
    }

    /// The terms equal to `term`, one of each set of congruent ones.
    pub fn members(&self, term: Id) -> SmallVec<[Id; 8]> {
        let nodes = self.ring_nodes(term).filter(|node| !node.redundant);
        nodes.map(|node| node.term).collect()
    }

    /// Every term, one of each set of congruent ones.
    pub fn terms(&self) -> impl Iterator<Item = Id> {
        self.nodes
            .iter()
            .filter(|node| !node.redundant)
            .map(|node| node.term)
    }

    /// The applications, one of each set of congruent ones.
    pub fn applications(&self) -> impl Iterator<Item = Id> {
        let nodes = self
            .applications
            .iter()
            .map(|&number| &self.nodes[number as usize]);
        nodes.filter(|node| !node.redundant).map(|node| node.term)
    }

    /// Joins the classes of two terms. Returns whether they were apart.
    pub fn merge(&mut self, a: Id, b: Id, reason: Reason) -> bool {
        let mut ends = [a, b].map(|term| (self.numbers[&term], self.class(term) as usize));
        if ends[0].1 == ends[1].1 {
            return false;
        }
        if self.nodes[ends[0].1].size > self.nodes[ends[1].1].size {
            ends.swap(0, 1);
        }
        let [(from, small), (to, large)] = ends;
        // Turns round the edges above `from`, which leaves it free for the new one.
        let (mut node, mut edge) = (from, (to, reason));
        while let Some((parent, reason)) = self.nodes[node as usize].edge.replace(edge) {
            (node, edge) = (parent, (node, reason));
        }
        let mut member = small;
        for _ in 0..self.nodes[small].size {
            self.nodes[member].root = large as u32;
            member = self.nodes[member].next as usize;
        }
        (self.nodes[small].next, self.nodes[large].next) =
            (self.nodes[large].next, self.nodes[small].next);
        self.nodes[large].size += self.nodes[small].size;
        match (self.nodes[small].constructor, self.nodes[large].constructor) {
            (Some(one), Some(other)) => self.pending.push((one, other)),
            (one, other) => self.nodes[large].constructor = one.or(other),
        }
        true
    }

    fn derive(&mut self, arena: &Arena, a: Id, b: Id, reason: Reason) -> bool {
        let merged = self.merge(a, b, reason);
        if merged && arena.sort(a) == SortId::INT {
            self.derived.push((a, b));
        }
        merged
    }

    /// Closes the classes under congruence and injectivity.
    ///
    /// Stops at two equal terms with different constructors, and returns them.
    pub fn close(&mut self, arena: &Arena, budget: &mut Budget) -> Option<(Id, Id)> {
        loop {
            while let Some((a, b)) = self.pending.pop() {
                if arena.head(a) != arena.head(b) {
                    return Some((a, b));
                }
                for (&x, &y) in arena.args(a).iter().zip(arena.args(b)) {
                    self.derive(arena, x, y, Reason::Injective(a, b));
                }
            }
            budget.spend(2 * self.applications.len())?;
            if self.applications.len() < 2 || !self.merge_congruent(arena) {
                return None;
            }
        }
    }

    /// One pass over the applications. Returns whether it merged any.
    fn merge_congruent(&mut self, arena: &Arena) -> bool {
        let mut merged = false;
        self.signatures.clear();
        for place in 0..self.applications.len() {
            let number = self.applications[place];
            let Node {
                term,
                redundant: false,
                ..
            } = self.nodes[number as usize]
            else {
                continue;
            };
            let mut hasher = FxHasher::default();
            arena.head(term).hash(&mut hasher);
            arena
                .args(term)
                .iter()
                .for_each(|&arg| hasher.write_u32(self.class(arg)));
            let first = *self.signatures.entry(hasher.finish()).or_insert(number);
            let other = self.nodes[first as usize].term;
            let mut pairs = arena.args(term).iter().zip(arena.args(other));
            if other != term
                && arena.head(other) == arena.head(term)
                && arena.sort(other) == arena.sort(term)
                && pairs.all(|(&a, &b)| self.class(a) == self.class(b))
            {
                self.nodes[number as usize].redundant = true;
                merged |= self.derive(arena, term, other, Reason::Congruent);
            }
        }
        merged
    }

    /// A cycle of constructor terms: each with the argument that equals the next, the last the first.
    ///
    /// This is a depth-first search over the classes, with its own stack.
    pub fn cycle(&self, arena: &Arena) -> Option<Vec<(Id, usize)>> {
        #[derive(Clone, Copy, PartialEq)]
        enum Mark {
            New,
            OnPath,
            Done,
        }
        let mut marks: SmallVec<[Mark; 64]> = SmallVec::new();
        // Each term on the path, with the number of its arguments that have been entered.
        let mut path: SmallVec<[(Id, usize); 8]> = SmallVec::new();
        for &number in &self.applications {
            let mut next = self.nodes[number as usize].constructor;
            while next.is_some() || !path.is_empty() {
                marks.resize(self.count(), Mark::New);
                if let Some(term) = next.take().and_then(|term| self.constructor(term)) {
                    match marks[self.class(term) as usize] {
                        Mark::New => {
                            marks[self.class(term) as usize] = Mark::OnPath;
                            path.push((term, 0));
                        }
                        Mark::OnPath => {
                            let cycle = path.iter().skip_while(|step| step.0 != term);
                            return Some(
                                cycle.map(|&(term, entered)| (term, entered - 1)).collect(),
                            );
                        }
                        Mark::Done => {}
                    }
                }
                if let Some((term, entered)) = path.last_mut() {
                    next = arena.args(*term).get(*entered).copied();
                    *entered += 1;
                    if next.is_none() {
                        marks[self.class(*term) as usize] = Mark::Done;
                        path.pop();
                    }
                }
            }
        }
        None
    }

    /// The asserted equations that make each of `pairs` equal.
    pub fn explain(
        &self,
        arena: &Arena,
        mut pairs: Vec<(Id, Id)>,
        budget: &mut Budget,
    ) -> Literals {
        let mut literals = Literals::new();
        let mut used = FxHashSet::default();
        let ancestry = |term: Id| -> SmallVec<[u32; 8]> {
            let parent = |&node: &u32| self.nodes[node as usize].edge.map(|edge| edge.0);
            std::iter::successors(Some(self.numbers[&term]), parent).collect()
        };
        while let Some((a, b)) = pairs.pop() {
            let [mut one, mut other] = [ancestry(a), ancestry(b)];
            budget.spend(one.len() + other.len());
            // What is left below the nearest common ancestor is the path between the two.
            while !one.is_empty() && one.last() == other.last() {
                one.pop();
                other.pop();
            }
            for number in one
                .into_iter()
                .chain(other)
                .filter(|&number| used.insert(number))
            {
                let node = &self.nodes[number as usize];
                match node.edge {
                    Some((_, Reason::Asserted(literal))) => literals.push(literal),
                    Some((_, Reason::Injective(a, b))) => pairs.push((a, b)),
                    Some((parent, Reason::Congruent)) => {
                        let others = arena.args(self.nodes[parent as usize].term);
                        pairs.extend(
                            arena
                                .args(node.term)
                                .iter()
                                .copied()
                                .zip(others.iter().copied()),
                        );
                    }
                    None => {}
                }
            }
        }
        literals
    }
}

/// Whether the graph looks at the arguments of `term`.
#[inline]
pub fn is_application(arena: &Arena, term: Id) -> bool {
    match arena.head(term) {
        Head::Add | Head::Sub | Head::Neg | Head::If => false,
        Head::Mul => arena
            .args(term)
            .iter()
            .all(|&arg| arena.head(arg) != Head::Int),
        _ => !arena.args(term).is_empty(),
    }
}

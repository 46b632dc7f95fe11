//! Long chains of inequalities, along which any two terms are compared in logarithmic time.
//!
//! A fact that says `u + c <= v` is an edge from `u` to `v`. The longest paths of that graph make a
//! forest, and a node exceeds each of its ancestors by the weight of the path between them. Each
//! node has one more pointer, as in a skew-binary random-access list, by which an ancestor is
//! reached in few steps. A path is only written out as nogoods when its proof is exported.
//!
//! Equations and cycles bound a difference both ways. So each strongly connected component also has a
//! tree of the paths *into* the node at which the forest enters it. That tree is made of *mirror*
//! nodes, which stand for the negated terms.

mod edges;

use crate::arena::{Arena, Args, Head, Id, SortId};
use crate::arithmetic::number::Number;
use crate::arithmetic::polynomial::{Polynomials, is_comparison, to_term};
use crate::arithmetic::sum::Sum;
use crate::proof::{Literal, Literals, Nogood, Propagation, Rule, no, yes};
use crate::unfold::abbreviated;
use edges::{Difference, Lineage, MAX_TERMS, differences, ends, opposites};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The number 0 is two nodes, one below other terms and one above, so that no cycle goes through it.
const FLOOR: usize = 0;
const CEILING: usize = 1;

/// A part of a path with at most this many edges is proved by one nogood.
const MAX_EDGES: usize = 7;

/// The most paths that are looked up for one goal, and the most abbreviations that are opened.
const MAX_PATHS: usize = 16;
const MAX_OPENED: usize = 8;

/// `from + weight <= to`, by the difference at a place.
#[derive(Clone, Copy, Debug)]
struct Edge {
    from: usize,
    to: usize,
    weight: i64,
    place: usize,
}

#[derive(Debug, Default)]
struct Node {
    /// `None` for the number 0.
    term: Option<Id>,
    is_mirror: bool,
    /// The edge from its parent.
    edge: Option<Edge>,
    /// The weight and the number of edges of the path from its root.
    height: i64,
    depth: usize,
    /// An ancestor, and the claim that compares the two if that is far.
    jump: usize,
    claim: Option<Id>,
    /// If it is on a cycle: its mirror, and the node at which its component is entered.
    cycle: Option<(usize, usize)>,
}

#[derive(Debug, Default)]
pub struct Chains {
    differences: Vec<Difference>,
    numbers: FxHashMap<Id, usize>,
    nodes: Vec<Node>,
    /// The facts behind the edges of the forest.
    used: FxHashSet<Id>,
}

/// An inequality that follows from the facts along one path.
#[derive(Clone, Debug)]
pub struct Path {
    pub claim: Id,
    chains: Arc<Chains>,
    ends: [usize; 2],
}

impl Chains {
    pub fn new(arena: &mut Arena, facts: impl Iterator<Item = Id>) -> Chains {
        let mut chains = Chains::default();
        chains.nodes.resize_with(2, Node::default);
        let differences = differences(arena, facts);
        let edge = |(place, it): (usize, &Difference)| Edge {
            from: it.ends[0].map_or(FLOOR, |term| chains.number(term)),
            to: it.ends[1].map_or(CEILING, |term| chains.number(term)),
            weight: it.weight,
            place,
        };
        let edges: Vec<Edge> = differences.iter().enumerate().map(edge).collect();
        chains.differences = differences;
        let mut leaving = vec![Vec::new(); chains.nodes.len()];
        let mut entering = leaving.clone();
        for edge in &edges {
            leaving[edge.from].push(edge);
            entering[edge.to].push(edge);
        }
        let nodes = 0..leaving.len();
        let sources = nodes.clone().filter(|&node| entering[node].is_empty());
        // The second search starts only in components that nothing enters, so that it comes into
        // each of the others along an edge.
        let order = reverse_postorder(&leaving, sources.chain(nodes));
        let order = reverse_postorder(&leaving, order.into_iter());
        // An edge into a node that is settled already closes a cycle, and is left out.
        let mut settled = vec![false; leaving.len()];
        for &number in &order {
            settled[number] = true;
            chains.settle(arena, number);
            let Node { height, depth, .. } = chains.nodes[number];
            for &edge in leaving[number].iter().filter(|edge| !settled[edge.to]) {
                let (node, offer) = (
                    &mut chains.nodes[edge.to],
                    (height + edge.weight, depth + 1),
                );
                if node.edge.is_none() || offer > (node.height, node.depth) {
                    (node.height, node.depth) = offer;
                    node.edge = Some(*edge);
                }
            }
        }
        chains.mirror(arena, &order, &entering);
        chains
    }

    /// Whether a path may rest on `fact`.
    pub fn uses(&self, fact: Id) -> bool {
        self.used.contains(&fact)
    }

    /// Grows the trees of mirror nodes. This is the second phase of Kosaraju's algorithm: in reverse
    /// postorder, the unseen nodes that reach a node are those of its component.
    fn mirror(&mut self, arena: &mut Arena, order: &[usize], entering: &[Vec<&Edge>]) {
        let (mut seen, mut open) = (vec![false; order.len()], Vec::new());
        for &entry in order {
            open.extend((!std::mem::replace(&mut seen[entry], true)).then_some(entry));
            while let Some(node) = open.pop() {
                for &edge in &entering[node] {
                    if !std::mem::replace(&mut seen[edge.from], true) {
                        let parent = match self.nodes[node].cycle {
                            Some((mirror, _)) => mirror,
                            None => self.reflect(arena, node, entry, None),
                        };
                        self.reflect(arena, edge.from, entry, Some((parent, edge)));
                        open.push(edge.from);
                    }
                }
            }
        }
    }

    /// Adds the mirror of `node`, below a parent if an edge leads from `node` to the parent's original.
    fn reflect(
        &mut self,
        arena: &mut Arena,
        node: usize,
        entry: usize,
        link: Option<(usize, &Edge)>,
    ) -> usize {
        let to = self.nodes.len();
        let edge = link.map(|(from, edge)| Edge { from, to, ..*edge });
        self.nodes.push(Node {
            term: self.nodes[node].term,
            is_mirror: true,
            edge,
            height: edge.map_or(0, |it| self.nodes[it.from].height + it.weight),
            depth: edge.map_or(0, |it| self.nodes[it.from].depth + 1),
            ..Node::default()
        });
        self.nodes[node].cycle = Some((to, entry));
        self.settle(arena, to);
        to
    }

    fn number(&mut self, term: Id) -> usize {
        *self.numbers.entry(term).or_insert_with(|| {
            self.nodes.push(Node {
                term: Some(term),
                ..Node::default()
            });
            self.nodes.len() - 1
        })
    }

    /// Gives a node its jump, once its parent is known.
    fn settle(&mut self, arena: &mut Arena, number: usize) {
        let Some(edge) = self.nodes[number].edge else {
            return self.nodes[number].jump = number;
        };
        for lineage in &self.differences[edge.place].premises {
            if let Rule::Fact(fact) = lineage[0].1 {
                self.used.insert(fact);
            }
        }
        let (parent, once) = (edge.from, self.nodes[edge.from].jump);
        let twice = self.nodes[once].jump;
        let is_even = self.edges([once, parent]) == self.edges([twice, once]);
        let jump = if is_even { twice } else { parent };
        self.nodes[number].jump = jump;
        if self.edges([jump, number]) > 1 {
            self.nodes[number].claim = Some(self.claim(arena, [jump, number]));
        }
    }

    /// The number of edges from an ancestor to a node.
    fn edges(&self, [from, to]: [usize; 2]) -> usize {
        self.nodes[to].depth - self.nodes[from].depth
    }

    /// What the path from an ancestor to a node says.
    fn claim(&self, arena: &mut Arena, ends: [usize; 2]) -> Id {
        let [from, to] = ends.map(|end| &self.nodes[end]);
        let mut gap = Sum::constant(Number::Small(from.height - to.height));
        for (node, sign) in [(from, Number::MINUS_ONE), (to, Number::ONE)] {
            if let Some(term) = node.term {
                gap.add_term(term, if node.is_mirror { -&sign } else { sign });
            }
        }
        let gap = to_term(arena, &gap);
        term!(arena, (Le 0 gap))
    }

    /// The next node on the way from `node` to its ancestor at `depth`.
    fn towards(&self, node: usize, depth: usize) -> Option<usize> {
        let Node { edge, jump, .. } = &self.nodes[node];
        let parent = edge.as_ref().filter(|_| self.nodes[node].depth > depth)?;
        let overshoots = self.nodes[*jump].depth < depth;
        Some(if overshoots { parent.from } else { *jump })
    }

    fn is_ancestor(&self, [from, to]: [usize; 2]) -> bool {
        let depth = self.nodes[from].depth;
        std::iter::successors(Some(to), |&it| self.towards(it, depth)).last() == Some(from)
    }

    /// Adds the paths between the terms that the comparisons in `formula` compare.
    pub fn paths(self: &Arc<Self>, arena: &mut Arena, formula: Id, found: &mut Vec<Path>) {
        let (mut open, mut opened) = (Args::from_slice(&[formula]), 0);
        while let Some(formula) = open.pop().filter(|_| found.len() < MAX_PATHS) {
            if is_comparison(arena, formula) {
                for [a, b] in compared(arena, formula) {
                    self.between(arena, [a, b], found);
                    self.between(arena, [b, a], found);
                }
            } else if let Head::Not | Head::And | Head::Or | Head::Implies = arena.head(formula) {
                open.extend(arena.args(formula).iter().rev().copied());
            } else if opened < MAX_OPENED {
                opened += 1;
                open.extend(abbreviated(arena, formula));
            }
        }
    }

    /// Adds the paths that lead from one term to another.
    fn between(self: &Arc<Self>, arena: &mut Arena, terms: [Option<Id>; 2], found: &mut Vec<Path>) {
        let node =
            |term: Option<Id>, zero| term.map_or(Some(zero), |it| self.numbers.get(&it).copied());
        let (Some(from), Some(to)) = (node(terms[0], FLOOR), node(terms[1], CEILING)) else {
            return;
        };
        let mut add = |ends: [usize; 2]| {
            let is_path = self.is_ancestor(ends);
            found.extend((is_path && ends[0] != ends[1]).then(|| Path {
                claim: self.claim(arena, ends),
                chains: self.clone(),
                ends,
            }));
            is_path
        };
        if !add([from, to])
            && let Some((mirror, entry)) = self.nodes[from].cycle
            && !(self.nodes[to].cycle).is_some_and(|(other, _)| add([other, mirror]))
            && add([entry, to])
            && let Some((root, _)) = self.nodes[entry].cycle
        {
            add([root, mirror]);
        }
    }
}

/// The pairs of terms whose difference bears on `comparison`. `None` is the number 0.
fn compared(arena: &mut Arena, comparison: Id) -> Vec<[Option<Id>; 2]> {
    let gap = Polynomials::default().gap(arena, comparison);
    let Some(ends) = ends(&gap) else {
        let pairs = (gap.terms.len() <= MAX_TERMS).then(|| opposites(&gap));
        return pairs.into_iter().flatten().map(|it| it.map(Some)).collect();
    };
    let mut pairs = vec![ends];
    // Two applications of one symbol are equal if their arguments are.
    if let [Some(a), Some(b)] = ends
        && arena.head(a) == arena.head(b)
    {
        let args = arena.args(a).iter().zip(arena.args(b));
        let differing = args.filter(|(a, b)| a != b && arena.sort(**a) == SortId::INT);
        pairs.extend(differing.map(|(a, b)| [Some(*a), Some(*b)]));
    }
    pairs
}

/// The reverse postorder of a depth-first search from each of `roots` in turn.
fn reverse_postorder(leaving: &[Vec<&Edge>], roots: impl Iterator<Item = usize>) -> Vec<usize> {
    let (mut seen, mut order) = (vec![false; leaving.len()], Vec::new());
    let mut stack = Vec::new();
    for root in roots {
        if !std::mem::replace(&mut seen[root], true) {
            stack.push((root, leaving[root].iter()));
        }
        while let Some((node, rest)) = stack.last_mut() {
            match rest.find(|edge| !std::mem::replace(&mut seen[edge.to], true)) {
                Some(edge) => stack.push((edge.to, leaving[edge.to].iter())),
                None => {
                    order.push(*node);
                    stack.pop();
                }
            }
        }
    }
    order.reverse();
    order
}

impl Path {
    /// Adds nogoods, the last of which denies that the claim fails.
    pub fn derive(&self, nogoods: &mut Vec<Nogood>) {
        let mut writer = Writer {
            chains: &self.chains,
            nogoods,
            steps: Vec::new(),
            known: FxHashSet::default(),
        };
        writer.path(self.ends, self.claim);
        let mut steps = writer.steps;
        (steps.last_mut().expect("a path ends in its claim")).fails = None;
        nogoods.push(Nogood {
            literals: Literals::from_slice(&[no(self.claim)]),
            rule: Rule::Propagation(steps),
        });
    }
}

struct Writer<'a> {
    chains: &'a Chains,
    nogoods: &'a mut Vec<Nogood>,
    steps: Vec<Propagation>,
    /// The literals of the lineages so far.
    known: FxHashSet<Literal>,
}

impl Writer<'_> {
    /// Derives `conclusion` from `premises`, which hold by earlier steps.
    fn conclude(&mut self, mut premises: Literals, conclusion: Literal, rule: Rule) -> Literal {
        self.steps.push(Propagation {
            nogood: self.nogoods.len() as u32,
            fails: Some(!conclusion),
        });
        premises.push(!conclusion);
        self.nogoods.push(Nogood {
            literals: premises,
            rule,
        });
        conclusion
    }

    /// Derives the last literal of `lineage`.
    fn follow(&mut self, lineage: &Lineage) -> Option<Literal> {
        lineage.iter().fold(None, |before, (literal, rule)| {
            if self.known.insert(*literal) {
                self.conclude(before.into_iter().collect(), *literal, rule.clone());
            }
            Some(*literal)
        })
    }

    fn path(&mut self, [from, to]: [usize; 2], claim: Id) -> Literal {
        let chains = self.chains;
        let is_short = chains.edges([from, to]) <= MAX_EDGES;
        let (mut at, mut premises) = (to, Literals::new());
        while let Some(next) = chains.towards(at, chains.nodes[from].depth) {
            let node = &chains.nodes[at];
            if let Some(claim) = node.claim
                && next == node.jump
                && !is_short
                && [next, at] != [from, to]
            {
                premises.push(self.path([next, at], claim));
                at = next;
            } else if let Some(edge) = &node.edge {
                for lineage in &chains.differences[edge.place].premises {
                    let literal = self.follow(lineage);
                    premises.extend(literal.filter(|it| !premises.contains(it)));
                }
                at = edge.from;
            }
        }
        self.conclude(premises, yes(claim), Rule::Arithmetic)
    }
}

//! Long chains of inequalities, along which any two terms are compared in logarithmic time.
//!
//! A fact that says `u + c <= v` is an edge from `u` to `v`. The longest paths of that graph make a
//! forest, and a node exceeds each of its ancestors by the weight of the path between them. Each
//! node has one more pointer, as in a skew-binary random-access list, by which an ancestor is
//! reached in few steps. A path is only written out as nogoods when its proof is exported.

use crate::arena::{Arena, Args, Head, Id};
use crate::arithmetic::number::Number;
use crate::arithmetic::polynomial::{Polynomial, Polynomials, is_comparison, to_term};
use crate::arithmetic::sum::Sum;
use crate::proof::{Literal, Literals, Nogood, Propagation, Rule, no, yes};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;

/// The number 0 is two nodes, one below other terms and one above, so that no cycle goes through it.
const FLOOR: usize = 0;
const CEILING: usize = 1;

/// A part of a path with at most this many edges is proved by one nogood.
const MAX_EDGES: usize = 7;

/// The most paths that are looked up for one goal.
const MAX_PATHS: usize = 16;

/// `from + weight <= to`.
#[derive(Clone, Debug)]
struct Edge {
    from: usize,
    to: usize,
    weight: i64,
    fact: Id,
    literal: Literal,
    /// The lists in the fact whose lengths it leaves out, each with `0 <= length(list)`.
    lists: Vec<[Id; 2]>,
}

#[derive(Debug, Default)]
struct Node {
    /// `None` for the number 0.
    term: Option<Id>,
    /// The edge from its parent.
    edge: Option<Edge>,
    /// The weight and the number of edges of the path from its root.
    height: i64,
    depth: usize,
    /// An ancestor, and the claim that compares the two if that is far.
    jump: usize,
    claim: Option<Id>,
}

#[derive(Debug, Default)]
pub struct Chains {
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
        let mut edges = Vec::new();
        for fact in facts {
            chains.add_edges(arena, fact, &mut edges);
        }
        let mut leaving = vec![Vec::new(); chains.nodes.len()];
        edges.iter().for_each(|edge| leaving[edge.from].push(edge));
        // An edge into a node that is settled already closes a cycle, and is left out.
        let mut settled = vec![false; leaving.len()];
        for number in topological_order(&leaving) {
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
                    node.edge = Some(edge.clone());
                }
            }
        }
        chains
    }

    /// Whether a path may rest on `fact`.
    pub fn uses(&self, fact: Id) -> bool {
        self.used.contains(&fact)
    }

    fn add_edges(&mut self, arena: &mut Arena, fact: Id, edges: &mut Vec<Edge>) {
        let literal = match arena.head(fact) {
            Head::Not => no(arena.args(fact)[0]),
            _ => yes(fact),
        };
        // Each of these says that `sign * gap >= least`.
        let readings: &[(i64, i64)] = match (arena.head(literal.atom), literal.holds) {
            _ if !is_comparison(arena, literal.atom) => return,
            (Head::Eq, true) => &[(1, 0), (-1, 0)],
            (Head::Le, true) => &[(1, 0)],
            (Head::Lt, true) => &[(1, 1)],
            (Head::Le, false) => &[(-1, 1)],
            (Head::Lt, false) => &[(-1, 0)],
            _ => return,
        };
        let mut polynomials = Polynomials::default();
        let gap = polynomials.gap(arena, literal.atom);
        for &(sign, least) in readings.iter().filter(|_| polynomials.opaque.is_empty()) {
            let mut gap = gap.times(&Number::Small(sign));
            let mut lists = Vec::new();
            while let Some(place) = (gap.terms.iter())
                .position(|it| arena.head(it.0) == Head::Length && it.1.is_negative())
                .filter(|_| gap.terms.len() > 2)
            {
                let (length, _) = gap.terms.remove(place);
                lists.push([arena.args(length)[0], term!(arena, (Le 0 length))]);
            }
            if let Number::Small(constant) = gap.constant
                && i32::try_from(constant).is_ok()
                && gap.terms.iter().all(|term| term.1.is_unit())
                && let Some([from, to]) = ends(&gap)
            {
                edges.push(Edge {
                    from: from.map_or(FLOOR, |term| self.number(term)),
                    to: to.map_or(CEILING, |term| self.number(term)),
                    weight: least - constant,
                    fact,
                    literal,
                    lists,
                });
            }
        }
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
        let Some(edge) = &self.nodes[number].edge else {
            return self.nodes[number].jump = number;
        };
        self.used.insert(edge.fact);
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
                gap.add_term(term, sign);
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

    /// Adds the paths between the terms that the comparisons in `formula` compare.
    pub fn paths(self: &Arc<Self>, arena: &mut Arena, formula: Id, found: &mut Vec<Path>) {
        if !is_comparison(arena, formula) {
            if let Head::Not | Head::And | Head::Or | Head::Implies = arena.head(formula) {
                for part in Args::from_slice(arena.args(formula)) {
                    self.paths(arena, part, found);
                }
            }
            return;
        }
        let Some([a, b]) = ends(&Polynomials::default().gap(arena, formula)) else {
            return;
        };
        for (from, to) in [(a, b), (b, a)] {
            let node = |term: Option<Id>, zero| match term {
                Some(term) => self.numbers.get(&term).copied(),
                None => Some(zero),
            };
            let (Some(from), Some(to)) = (node(from, FLOOR), node(to, CEILING)) else {
                continue;
            };
            let depth = self.nodes[from].depth;
            let ancestors = std::iter::successors(Some(to), |&it| self.towards(it, depth));
            if ancestors.last() == Some(from) && found.len() < MAX_PATHS {
                found.push(Path {
                    claim: self.claim(arena, [from, to]),
                    chains: self.clone(),
                    ends: [from, to],
                });
            }
        }
    }
}

/// The terms that are taken away and added in a multiple of `v - u + c`. One may be absent.
fn ends(gap: &Polynomial) -> Option<[Option<Id>; 2]> {
    match &gap.terms[..] {
        [(u, k)] if k.is_negative() => Some([Some(*u), None]),
        [(v, _)] => Some([None, Some(*v)]),
        [(u, k), (v, l)] | [(v, l), (u, k)] if k.is_negative() && *l == -k => {
            Some([Some(*u), Some(*v)])
        }
        _ => None,
    }
}

/// Reverse postorder, from the nodes that no edge enters and then from the rest.
fn topological_order(leaving: &[Vec<&Edge>]) -> Vec<usize> {
    let mut entered = vec![false; leaving.len()];
    (leaving.iter().flatten()).for_each(|edge| entered[edge.to] = true);
    let sources = (0..leaving.len()).filter(|&node| !entered[node]);
    let (mut seen, mut order) = (vec![false; leaving.len()], Vec::new());
    let mut stack = Vec::new();
    for root in sources.chain(0..leaving.len()) {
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
                premises.push(self.conclude(Literals::new(), edge.literal, Rule::Fact(edge.fact)));
                for &[list, bound] in &edge.lists {
                    let lemma = Rule::Lemma("ListFacts.length_nonneg", Args::from_slice(&[list]));
                    premises.push(self.conclude(Literals::new(), yes(bound), lemma));
                }
                at = edge.from;
            }
        }
        self.conclude(premises, yes(claim), Rule::Arithmetic)
    }
}

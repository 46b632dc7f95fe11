//! The hash-consed terms of one run.
//!
//! Two terms are equal exactly when their [`Id`]s are, and a term's arguments have smaller ids than
//! it has. Bound variables are de Bruijn indices, so that equality ignores their names.

mod datatypes;
mod export;
mod head;
mod import;
mod substitute;
mod vocabulary;

pub use export::Exporter;
pub use head::{Head, Hint};
pub use vocabulary::{SortId, Vocabulary};

use hashbrown::HashTable;
use rustc_hash::{FxHashMap, FxHasher};
use smallvec::SmallVec;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::Arc;
use stellis_syntax::builtin::Shape;
use stellis_syntax::{Int, Name, Signature, Variable, limits};

/// A term or formula in an [`Arena`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Id(u32);

impl Id {
    /// Its number, below [`Arena::count`], for use as an index.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The arguments of a term, copied out so that the arena can grow meanwhile.
pub type Args = SmallVec<[Id; 6]>;

/// The terms that variable names stand for.
pub type Scope = FxHashMap<Name, Id>;

#[derive(Clone, Copy, Debug)]
struct Node {
    head: Head,
    sort: SortId,
    /// Where the arguments start; for a variable or literal, its index in `names` or `values`.
    start: u32,
    arity: u32,
    size: u32,
    /// One bit for each variable in it, modulo 32: a clear bit rules an occurrence out.
    variables: u32,
    hash: u32,
    depth: u16,
    /// How many quantifiers it must stand under for each of its bound variables to have one.
    loose: u8,
    /// Which of [`EXISTENTIAL`] and [`SKOLEM`] occur in it.
    kinds: u8,
}

const EXISTENTIAL: u8 = 1;
const SKOLEM: u8 = 2;

// An index is smaller than the depth of its quantifier, so it fits `Node::loose`.
const _: () = assert!(limits::MAX_DEPTH <= 256);

#[derive(Clone, Debug)]
enum VariableName {
    Given(Name),
    /// Added by a strategy, which calls it by this part of `stems`. The exporter makes the name unique.
    Fresh(Range<usize>),
}

/// A store of terms.
#[derive(Debug)]
pub struct Arena {
    /// The numbering of the sorts, fields and symbols of its terms.
    pub vocabulary: Vocabulary,
    signature: Arc<Signature>,
    nodes: Vec<Node>,
    args: Vec<Id>,
    names: Vec<VariableName>,
    stems: String,
    values: Vec<Int>,
    table: HashTable<Id>,
}

/// Spreads a stored hash over the bits that the table reads.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl Arena {
    /// An empty arena for terms over `signature`, with room for about `capacity` of them.
    pub fn new(vocabulary: Vocabulary, signature: Arc<Signature>, capacity: usize) -> Arena {
        Arena {
            vocabulary,
            signature,
            nodes: Vec::with_capacity(capacity),
            args: Vec::with_capacity(2 * capacity),
            names: Vec::with_capacity(capacity / 4),
            stems: String::new(),
            values: Vec::new(),
            table: HashTable::with_capacity(capacity),
        }
    }

    /// The declarations and definitions of its symbols.
    pub fn signature(&self) -> &Arc<Signature> {
        &self.signature
    }

    /// How many terms it holds.
    #[inline]
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// How many variables it holds.
    pub fn variable_count(&self) -> usize {
        self.names.len()
    }

    /// The position of a variable among them.
    #[inline]
    pub fn variable_number(&self, variable: Id) -> usize {
        self.nodes[variable.index()].start as usize
    }

    /// The root of a term.
    #[inline]
    pub fn head(&self, term: Id) -> Head {
        self.nodes[term.index()].head
    }

    /// The arguments of a term.
    #[inline]
    pub fn args(&self, term: Id) -> &[Id] {
        let node = &self.nodes[term.index()];
        if node.arity == 0 {
            &[]
        } else {
            &self.args[node.start as usize..][..node.arity as usize]
        }
    }

    /// The sort of a term.
    #[inline]
    pub fn sort(&self, term: Id) -> SortId {
        self.nodes[term.index()].sort
    }

    /// The value of a literal.
    #[inline]
    pub fn value(&self, term: Id) -> Option<&Int> {
        let node = &self.nodes[term.index()];
        (node.head == Head::Int).then(|| &self.values[node.start as usize])
    }

    /// Whether an existential variable occurs in a term.
    #[inline]
    pub fn has_existential(&self, term: Id) -> bool {
        self.nodes[term.index()].kinds & EXISTENTIAL != 0
    }

    /// Whether a Skolem constant occurs in a term.
    #[inline]
    pub(crate) fn has_skolem(&self, term: Id) -> bool {
        self.nodes[term.index()].kinds & SKOLEM != 0
    }

    /// Whether each bound variable of a term has its quantifier inside it. Only such a term may be
    /// the value of a variable.
    #[inline]
    pub fn is_locally_closed(&self, term: Id) -> bool {
        self.nodes[term.index()].loose == 0
    }

    /// Whether a term respects [`limits`].
    #[inline]
    pub fn within_limits(&self, term: Id) -> bool {
        let node = &self.nodes[term.index()];
        u32::from(node.depth) <= limits::MAX_DEPTH && node.size <= limits::MAX_SIZE
    }

    /// The number of nodes of a term as a tree, saturating.
    #[inline]
    pub fn size(&self, term: Id) -> u32 {
        self.nodes[term.index()].size
    }

    /// The nesting of a term; 1 for a leaf.
    #[inline]
    pub fn depth(&self, term: Id) -> u32 {
        self.nodes[term.index()].depth.into()
    }

    /// A new variable of the goal.
    pub fn variable(&mut self, variable: &Variable, existential: bool) -> Id {
        let sort = self.vocabulary.sort_id(&variable.sort);
        self.push_variable(
            VariableName::Given(variable.name.clone()),
            sort,
            existential,
        )
    }

    /// A new variable whose name will be `stem`, or start with it.
    pub fn fresh(&mut self, stem: &str, sort: SortId, existential: bool) -> Id {
        let start = self.stems.len();
        self.stems.push_str(stem);
        self.push_variable(
            VariableName::Fresh(start..self.stems.len()),
            sort,
            existential,
        )
    }

    fn push_variable(&mut self, name: VariableName, sort: SortId, existential: bool) -> Id {
        let start = self.names.len() as u32;
        self.names.push(name);
        let variables: u32 = 1 << (start % 32);
        self.nodes.push(Node {
            start,
            variables,
            kinds: if existential { EXISTENTIAL } else { 0 },
            ..Node::leaf(Head::Var, sort, 0)
        });
        Id(self.nodes.len() as u32 - 1)
    }

    /// A literal.
    pub fn int(&mut self, value: &Int) -> Id {
        let mut hasher = FxHasher::default();
        value.hash(&mut hasher);
        let hash = hasher.finish() as u32;
        if let Some(&known) = self
            .table
            .find(widen(hash), |&id| self.value(id) == Some(value))
        {
            return known;
        }
        self.values.push(value.clone());
        self.insert(Node {
            start: self.values.len() as u32 - 1,
            ..Node::leaf(Head::Int, SortId::INT, hash)
        })
    }

    /// The empty list of the list sort `sort`.
    pub fn nil(&mut self, sort: SortId) -> Id {
        self.apply_at(Head::Nil, &[], sort)
    }

    /// `head(args)`, which must be well sorted. Where the head does not fix the sort, use
    /// [`Arena::apply_at`]: for `nil`, a bound variable, and a symbol with a generic result.
    pub fn apply(&mut self, head: Head, args: &[Id]) -> Id {
        let sort = self.result_sort(head, args);
        self.apply_at(head, args, sort.expect("the head fixes the sort"))
    }

    /// `term` with other arguments, of the same sorts.
    #[inline]
    pub fn rebuild(&mut self, term: Id, args: &[Id]) -> Id {
        self.apply_at(self.head(term), args, self.sort(term))
    }

    #[inline]
    fn result_sort(&self, head: Head, args: &[Id]) -> Option<SortId> {
        let Some(row) = head.row() else {
            return match head {
                Head::Symbol(number) => self.vocabulary.symbol(number).1,
                Head::Field(_) => Some(SortId::INT),
                Head::Forall(..) | Head::Exists(..) => Some(self.sort(args[0])),
                Head::Either | Head::Conjuncts => Some(SortId::HEAP),
                _ => None,
            };
        };
        let given = |shape| {
            let place = row.params.iter().position(|&param| param == shape)?;
            Some(self.sort(args[place]))
        };
        match row.result {
            Shape::Int => Some(SortId::INT),
            Shape::Prop => Some(SortId::PROP),
            Shape::Heap => Some(SortId::HEAP),
            Shape::List | Shape::Branch => given(row.result),
            Shape::Element => self.vocabulary.element(given(Shape::List)?),
        }
    }

    /// `head(args)` at `sort`, which the caller vouches for. `head` is no variable or literal.
    #[inline]
    pub fn apply_at(&mut self, head: Head, args: &[Id], sort: SortId) -> Id {
        let mut hasher = FxHasher::default();
        head.hash(&mut hasher);
        args.iter().for_each(|arg| hasher.write_u32(arg.0));
        let hash = hasher.finish() as u32;
        let same = |&id: &Id| -> bool {
            let node = &self.nodes[id.index()];
            node.hash == hash
                && node.head == head
                && node.sort == sort
                && self.args(id).iter().eq(args)
        };
        if let Some(&known) = self.table.find(widen(hash), same) {
            return known;
        }
        let (start, arity) = (self.args.len() as u32, args.len() as u32);
        let mut node = Node {
            start,
            arity,
            ..Node::leaf(head, sort, hash)
        };
        for &arg in args {
            let child = &self.nodes[arg.index()];
            node.size = node.size.saturating_add(child.size);
            node.depth = node.depth.max(child.depth.saturating_add(1));
            node.variables |= child.variables;
            node.kinds |= child.kinds;
            node.loose = node.loose.max(child.loose);
            self.args.push(arg);
        }
        match head {
            Head::Bound(index) => node.loose = u8::try_from(index + 1).unwrap_or(u8::MAX),
            Head::Skolem(_) => node.kinds = SKOLEM,
            Head::Hole(number) => node.variables = 1 << (number % 32),
            Head::Forall(..) | Head::Exists(..) => node.loose = node.loose.saturating_sub(1),
            _ => {}
        }
        self.insert(node)
    }

    fn insert(&mut self, node: Node) -> Id {
        let id = Id(self.nodes.len() as u32);
        self.nodes.push(node);
        self.table.insert_unique(widen(node.hash), id, |id| {
            widen(self.nodes[id.index()].hash)
        });
        id
    }

    /// Whether two formulas are equal up to the orientation of each `==` and `!=` that has only
    /// connectives above it.
    #[inline]
    pub fn alike(&self, a: Id, b: Id) -> bool {
        a == b || self.head(a) == self.head(b) && self.reoriented(a, b)
    }

    fn reoriented(&self, a: Id, b: Id) -> bool {
        let (own, others) = (self.args(a), self.args(b));
        match self.head(a) {
            Head::Eq | Head::Ne => own[0] == others[1] && own[1] == others[0],
            Head::Not | Head::And | Head::Or | Head::Implies | Head::Iff | Head::If
                if self.sort(a) == SortId::PROP =>
            {
                own.iter().zip(others).all(|(&a, &b)| self.alike(a, b))
            }
            _ => false,
        }
    }
}

impl Node {
    fn leaf(head: Head, sort: SortId, hash: u32) -> Node {
        Node {
            head,
            sort,
            hash,
            start: 0,
            arity: 0,
            size: 1,
            variables: 0,
            depth: 1,
            loose: 0,
            kinds: 0,
        }
    }
}

//! Numbers for sorts, fields and symbols.
//!
//! An engine numbers those of its libraries once. Each run extends that vocabulary with the names
//! that only its goal has, and drops the extension with its arena.

use super::{Head, Hint};
use rustc_hash::FxHashMap;
use std::hash::Hash;
use std::sync::Arc;
use stellis_syntax::{Binder, Global, Name, Op, Sort, Symbol, Variable};

/// A numbered sort.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SortId(u32);

impl SortId {
    /// `int`.
    pub const INT: SortId = SortId(0);
    /// Pure formulas.
    pub const PROP: SortId = SortId(1);
    /// Spatial formulas.
    pub const HEAP: SortId = SortId(2);
    /// `list<int>`.
    pub const INT_LIST: SortId = SortId(3);
    const BUILTIN: u32 = 4;
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Shape {
    List(SortId),
    Named(Arc<Global>, Vec<SortId>),
}

/// Keys numbered from `first`, each with a value; smaller numbers belong to a base table.
#[derive(Debug)]
struct Table<K, V> {
    first: u32,
    entries: Vec<(K, V)>,
    numbers: FxHashMap<K, u32>,
}

impl<K: Clone + Eq + Hash, V> Table<K, V> {
    fn starting_at(first: u32) -> Table<K, V> {
        Table {
            first,
            entries: Vec::new(),
            numbers: FxHashMap::default(),
        }
    }

    fn end(&self) -> u32 {
        self.first + self.entries.len() as u32
    }

    fn find(&self, base: Option<&Table<K, V>>, key: &K) -> Option<u32> {
        base.and_then(|base| base.numbers.get(key))
            .or_else(|| self.numbers.get(key))
            .copied()
    }

    fn push(&mut self, key: K, value: V) -> u32 {
        let number = self.end();
        self.numbers.insert(key.clone(), number);
        self.entries.push((key, value));
        number
    }

    fn get<'a>(&'a self, base: Option<&'a Table<K, V>>, number: u32) -> &'a (K, V) {
        let table = base.filter(|_| number < self.first).unwrap_or(self);
        &table.entries[(number - table.first) as usize]
    }
}

/// The numbering of sorts, fields and symbols.
#[derive(Debug)]
pub struct Vocabulary {
    base: Option<Arc<Vocabulary>>,
    sorts: Table<Shape, ()>,
    /// The names of fields and of bound variables.
    names: Table<Name, ()>,
    symbols: Table<Symbol, Option<SortId>>,
}

impl Default for Vocabulary {
    fn default() -> Vocabulary {
        Vocabulary {
            base: None,
            sorts: Table::starting_at(SortId::BUILTIN),
            names: Table::starting_at(0),
            symbols: Table::starting_at(0),
        }
    }
}

impl Vocabulary {
    /// An extension of `base`, which must not be an extension itself.
    pub fn extending(base: &Arc<Vocabulary>) -> Vocabulary {
        Vocabulary {
            base: Some(base.clone()),
            sorts: Table::starting_at(base.sorts.end()),
            names: Table::starting_at(base.names.end()),
            symbols: Table::starting_at(base.symbols.end()),
        }
    }

    /// One more than the greatest [`Head::slot`].
    pub fn slots(&self) -> usize {
        Head::Symbol(self.symbols.end()).slot()
    }

    /// The number of a sort without variables.
    pub fn sort_id(&mut self, sort: &Sort) -> SortId {
        self.sort_at(sort, &[])
    }

    /// The number of `sort` with `sorts[i]` for each variable `i`, or `int` past their end.
    pub fn sort_at(&mut self, sort: &Sort, sorts: &[SortId]) -> SortId {
        match sort {
            Sort::Var(index) => sorts.get(*index as usize).copied().unwrap_or(SortId::INT),
            Sort::Int => SortId::INT,
            Sort::Prop => SortId::PROP,
            Sort::Heap => SortId::HEAP,
            Sort::List(element) => {
                let element = self.sort_at(element, sorts);
                self.list_of(element)
            }
            Sort::Named(name, args) => {
                let args = args.iter().map(|arg| self.sort_at(arg, sorts)).collect();
                self.number(Shape::Named(name.clone(), args))
            }
        }
    }

    /// The sort of lists of `element`.
    pub fn list_of(&mut self, element: SortId) -> SortId {
        if element == SortId::INT {
            SortId::INT_LIST
        } else {
            self.number(Shape::List(element))
        }
    }

    fn number(&mut self, shape: Shape) -> SortId {
        let known = self
            .sorts
            .find(self.base.as_ref().map(|base| &base.sorts), &shape);
        SortId(known.unwrap_or_else(|| self.sorts.push(shape, ())))
    }

    fn shape(&self, sort: SortId) -> &Shape {
        &self
            .sorts
            .get(self.base.as_ref().map(|base| &base.sorts), sort.0)
            .0
    }

    /// The sort of the elements, if `sort` is a list sort.
    pub fn element(&self, sort: SortId) -> Option<SortId> {
        match sort {
            SortId::INT_LIST => Some(SortId::INT),
            SortId::INT | SortId::PROP | SortId::HEAP => None,
            _ => match self.shape(sort) {
                Shape::List(element) => Some(*element),
                Shape::Named(..) => None,
            },
        }
    }

    /// The name and the arguments of an opaque sort or a datatype.
    pub fn named(&self, sort: SortId) -> Option<(&Arc<Global>, &[SortId])> {
        match (sort.0 >= SortId::BUILTIN).then(|| self.shape(sort))? {
            Shape::Named(name, args) => Some((name, args)),
            Shape::List(_) => None,
        }
    }

    /// The sort with this number.
    pub fn sort(&self, sort: SortId) -> Sort {
        match sort {
            SortId::INT => Sort::Int,
            SortId::PROP => Sort::Prop,
            SortId::HEAP => Sort::Heap,
            SortId::INT_LIST => Sort::list(Sort::Int),
            _ => match self.shape(sort) {
                Shape::List(element) => Sort::list(self.sort(*element)),
                Shape::Named(name, args) => Sort::Named(
                    name.clone(),
                    args.iter().map(|&arg| self.sort(arg)).collect(),
                ),
            },
        }
    }

    /// The head for `op`, which is not a free variable, a literal or a wildcard.
    pub fn head(&mut self, op: &Op) -> Head {
        match op {
            Op::Symbol(symbol) => self.symbol_head(symbol),
            Op::FieldAddr(field) => self.field_head(field),
            Op::Forall(binder) => Head::Forall(self.hint(&binder.name), self.sort_id(&binder.sort)),
            Op::Exists(binder) => Head::Exists(self.hint(&binder.name), self.sort_id(&binder.sort)),
            Op::Bound(index) => Head::Bound(*index),
            op => Head::of_builtin(op).expect("every other operator is built in"),
        }
    }

    /// The hint that prints a bound variable as `name`.
    pub fn hint(&mut self, name: &Name) -> Hint {
        u16::try_from(self.name_number(name)).map_or(Hint::NONE, Hint)
    }

    /// The variable that a quantifier binds.
    pub fn binder(&self, hint: Hint, sort: SortId) -> Binder {
        let name = match hint.0 {
            u16::MAX => Name::new("x"),
            number => self.field(number.into()).clone(),
        };
        let sort = self.sort(sort);
        Binder::new(Variable { name, sort })
    }

    /// The head of `field_addr(_, name)`.
    pub fn field_head(&mut self, name: &Name) -> Head {
        Head::Field(self.name_number(name))
    }

    fn name_number(&mut self, name: &Name) -> u32 {
        let known = self
            .names
            .find(self.base.as_ref().map(|base| &base.names), name);
        known.unwrap_or_else(|| self.names.push(name.clone(), ()))
    }

    /// The name of [`Head::Field`]`(number)`.
    pub fn field(&self, number: u32) -> &Name {
        &self
            .names
            .get(self.base.as_ref().map(|base| &base.names), number)
            .0
    }

    /// The head of an application of `symbol`.
    pub fn symbol_head(&mut self, symbol: &Symbol) -> Head {
        let known = self
            .symbols
            .find(self.base.as_ref().map(|base| &base.symbols), symbol);
        Head::Symbol(known.unwrap_or_else(|| {
            let result = (symbol.result.is_ground()).then(|| self.sort_id(&symbol.result));
            self.symbols.push(symbol.clone(), result)
        }))
    }

    /// The symbol of [`Head::Symbol`]`(number)`, and the sort of its result unless that is generic.
    pub fn symbol(&self, number: u32) -> &(Symbol, Option<SortId>) {
        self.symbols
            .get(self.base.as_ref().map(|base| &base.symbols), number)
    }
}

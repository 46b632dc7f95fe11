//! Declarations, definitions, and the signature that holds those in scope.

use crate::{Global, Name, Sort, Span, Term, Variable};
use rustc_hash::FxHashMap;
use std::ops::Deref;
use std::sync::Arc;

/// What kind of thing a symbol names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    /// Declared with `fn`.
    Function,
    /// A case of a `data` declaration.
    Constructor,
    /// Declared with `pure`.
    Pure,
    /// Declared with `spatial`.
    Spatial,
}

/// The identity and sorts of a symbol. Declared symbols are never polymorphic.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct SymbolData {
    /// Its name and origin.
    pub id: Global,
    /// Its kind.
    pub kind: SymbolKind,
    /// The sorts of its arguments.
    pub params: Vec<Sort>,
    /// Its result: `Prop` for a pure predicate and `Heap` for a spatial one.
    pub result: Sort,
}

/// A declared symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol(Arc<SymbolData>);

impl Symbol {
    /// The symbol that `data` describes.
    pub fn new(data: SymbolData) -> Symbol {
        Symbol(Arc::new(data))
    }
}

impl Deref for Symbol {
    type Target = SymbolData;
    fn deref(&self) -> &SymbolData {
        &self.0
    }
}

impl std::hash::Hash for Symbol {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.id.name.hash(state);
    }
}

/// The meaning of a symbol: an abbreviation, or a structural recursion on one parameter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    /// The parameters, in order.
    pub params: Vec<Variable>,
    /// The parameter that shrinks in every recursive use, if there is any such use.
    pub decreasing: Option<usize>,
    /// The right-hand side.
    pub body: Body,
}

/// The right-hand side of a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Body {
    /// The value of a function.
    Value(Term),
    /// `exists xs, conjuncts`, for a pure or a spatial predicate.
    Formula {
        /// The bound variables.
        exists: Vec<Variable>,
        /// Pure facts and, in a spatial definition, separated atoms.
        conjuncts: Vec<Term>,
    },
    /// Cases on a variable. They cover every value; the first that fits is taken.
    Match {
        /// A parameter, or a variable bound by an enclosing case.
        on: Variable,
        /// The cases, as written.
        cases: Vec<Case>,
    },
}

/// One arm of a `match`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    /// Constructors, possibly nested, over distinct fresh variables.
    pub pattern: Term,
    /// The meaning in this case.
    pub body: Body,
}

/// What a declaration introduces.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Item {
    /// An opaque, inhabited sort.
    Sort(Arc<Global>),
    /// A datatype with a base case.
    Data {
        /// The sort.
        sort: Arc<Global>,
        /// Its constructors, in source order.
        constructors: Vec<Symbol>,
    },
    /// A function or predicate; uninterpreted if it has no definition.
    Symbol {
        /// The symbol.
        symbol: Symbol,
        /// Its meaning.
        definition: Option<Definition>,
    },
    /// A field name. Fields of one name are one field, whoever declares them.
    Field(Name),
    /// A named priority.
    Band(Name, u32),
}

/// A declaration. It mentions only itself and earlier declarations.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// What it introduces.
    pub item: Item,
    /// Its doc comment, without the slashes.
    pub docs: String,
    /// Marked `#[helper]`: a goal file may declare the same name, and then hides this one.
    pub helper: bool,
    /// The place of its name.
    pub span: Span,
}

/// The declarations in scope, in an order where each follows those that it mentions.
#[derive(Clone, Debug, Default)]
pub struct Signature {
    libraries: Vec<Name>,
    declarations: Vec<Arc<Declaration>>,
    sorts: FxHashMap<Name, Sort>,
    symbols: FxHashMap<Name, Symbol>,
    by_sort: FxHashMap<Arc<Global>, usize>,
    by_symbol: FxHashMap<Symbol, usize>,
}

impl Signature {
    /// Brings a library's own declarations into scope, unless they are already.
    pub fn import(&mut self, library: &Name, declarations: &[Arc<Declaration>]) {
        if !self.libraries.contains(library) {
            self.libraries.push(library.clone());
            declarations
                .iter()
                .cloned()
                .for_each(|declaration| self.push(declaration));
        }
    }

    /// Adds a declaration, which hides any earlier one of the same name.
    pub fn push(&mut self, declaration: Arc<Declaration>) {
        let (sort, symbols): (Option<&Arc<Global>>, &[Symbol]) = match &declaration.item {
            Item::Sort(sort) => (Some(sort), &[]),
            Item::Data { sort, constructors } => (Some(sort), constructors),
            Item::Symbol { symbol, .. } => (None, std::slice::from_ref(symbol)),
            Item::Field(_) | Item::Band(..) => (None, &[]),
        };
        if let Some(sort) = sort {
            self.sorts
                .insert(sort.name.clone(), Sort::Named(sort.clone()));
            self.by_sort.insert(sort.clone(), self.declarations.len());
        }
        for symbol in symbols {
            self.symbols.insert(symbol.id.name.clone(), symbol.clone());
            self.by_symbol
                .insert(symbol.clone(), self.declarations.len());
        }
        self.declarations.push(declaration);
    }

    /// The imported libraries, each after those that it uses.
    pub fn libraries(&self) -> &[Name] {
        &self.libraries
    }

    /// Every declaration, hidden ones included.
    pub fn declarations(&self) -> &[Arc<Declaration>] {
        &self.declarations
    }

    /// The declared sort that `name` means here.
    pub fn sort(&self, name: &Name) -> Option<&Sort> {
        self.sorts.get(name)
    }

    /// The symbol that `name` means here.
    pub fn symbol(&self, name: &Name) -> Option<&Symbol> {
        self.symbols.get(name)
    }

    /// The declaration of a named sort.
    pub fn sort_declaration(&self, sort: &Global) -> Option<&Arc<Declaration>> {
        self.by_sort
            .get(sort)
            .map(|&index| &self.declarations[index])
    }

    /// The declaration of a symbol; for a constructor, that of its datatype.
    pub fn symbol_declaration(&self, symbol: &Symbol) -> Option<&Arc<Declaration>> {
        self.by_symbol
            .get(symbol)
            .map(|&index| &self.declarations[index])
    }

    /// The constructors of a datatype; `None` for an opaque sort.
    pub fn constructors(&self, sort: &Global) -> Option<&[Symbol]> {
        match &self.sort_declaration(sort)?.item {
            Item::Data { constructors, .. } => Some(constructors),
            _ => None,
        }
    }

    /// The meaning of a symbol; `None` if it is uninterpreted or a constructor.
    pub fn definition(&self, symbol: &Symbol) -> Option<&Definition> {
        match &self.symbol_declaration(symbol)?.item {
            Item::Symbol { definition, .. } => definition.as_ref(),
            _ => None,
        }
    }
}

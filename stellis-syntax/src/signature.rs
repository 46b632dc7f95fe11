//! Declarations, definitions, and the signature that holds those in scope.

use crate::{Global, Library, Name, Sort, Span, Term, Variable};
use rustc_hash::FxHashMap;
use std::ops::{Deref, Range};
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

impl Item {
    /// The sort that it declares, if any.
    pub fn sort(&self) -> Option<&Arc<Global>> {
        match self {
            Item::Sort(sort) | Item::Data { sort, .. } => Some(sort),
            _ => None,
        }
    }

    /// The symbols that it declares.
    pub fn symbols(&self) -> &[Symbol] {
        match self {
            Item::Data { constructors, .. } => constructors,
            Item::Symbol { symbol, .. } => std::slice::from_ref(symbol),
            _ => &[],
        }
    }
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
    /// The declarations of each library.
    ranges: Vec<Range<usize>>,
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
            let start = self.declarations.len();
            self.ranges.push(start..start + declarations.len());
            declarations
                .iter()
                .cloned()
                .for_each(|declaration| self.push(declaration));
        }
    }

    /// Adds a declaration, which hides any earlier one of the same name.
    pub fn push(&mut self, declaration: Arc<Declaration>) {
        if let Some(sort) = declaration.item.sort() {
            self.sorts
                .insert(sort.name.clone(), Sort::Named(sort.clone()));
            self.by_sort.insert(sort.clone(), self.declarations.len());
        }
        for symbol in declaration.item.symbols() {
            self.symbols.insert(symbol.id.name.clone(), symbol.clone());
            self.by_symbol
                .insert(symbol.clone(), self.declarations.len());
        }
        self.declarations.push(declaration);
    }

    /// Takes back the last [`Signature::push`].
    pub(crate) fn pop(&mut self) {
        let Some(last) = self.declarations.pop() else {
            return;
        };
        // Only a library's declaration can have been hidden.
        let imported = || {
            self.ranges
                .iter()
                .flat_map(|range| &self.declarations[range.clone()])
        };
        if let Some(sort) = last.item.sort() {
            self.by_sort.remove(sort);
            self.sorts.remove(&sort.name);
            let hidden = imported()
                .filter_map(|d| d.item.sort())
                .find(|other| other.name == sort.name);
            self.sorts
                .extend(hidden.map(|other| (other.name.clone(), Sort::Named(other.clone()))));
        }
        for symbol in last.item.symbols() {
            self.by_symbol.remove(symbol);
            self.symbols.remove(&symbol.id.name);
            let hidden = imported()
                .flat_map(|d| d.item.symbols())
                .find(|other| other.id.name == symbol.id.name);
            self.symbols
                .extend(hidden.map(|other| (other.id.name.clone(), other.clone())));
        }
    }

    /// Brings a library into scope, with all that it uses. Nothing changes if a name clashes.
    pub fn use_library(&mut self, library: &Library) -> Result<(), String> {
        let other = &library.signature;
        let parts = || {
            (other.libraries.iter().zip(&other.ranges))
                .map(|(name, range)| (name, &other.declarations[range.clone()]))
        };
        for (name, declarations) in parts() {
            match self.libraries.iter().position(|own| own == name) {
                Some(index) => {
                    let own = &self.declarations[self.ranges[index].clone()];
                    let same = |(a, b): (&Arc<Declaration>, &Arc<Declaration>)| {
                        Arc::ptr_eq(a, b) || a.item == b.item
                    };
                    if own.len() != declarations.len() || !own.iter().zip(declarations).all(same) {
                        return Err(format!("two different libraries are called `{name}`"));
                    }
                }
                None => declarations
                    .iter()
                    .try_for_each(|declaration| self.admit(name, declaration))?,
            }
        }
        parts().for_each(|(name, declarations)| self.import(name, declarations));
        Ok(())
    }

    /// Checks that a declaration of `library` clashes with nothing in scope.
    fn admit(&self, library: &Name, declaration: &Declaration) -> Result<(), String> {
        let sort = declaration
            .item
            .sort()
            .and_then(|sort| match self.sort(&sort.name)? {
                Sort::Named(own) => Some(("sort", &**own)),
                _ => None,
            });
        let symbol = declaration
            .item
            .symbols()
            .iter()
            .find_map(|symbol| Some(("symbol", &self.symbol(&symbol.id.name)?.id)));
        match sort.or(symbol) {
            None => Ok(()),
            Some((
                space,
                Global {
                    library: Some(first),
                    name,
                },
            )) => Err(format!(
                "the libraries `{first}` and `{library}` both declare the {space} `{name}`"
            )),
            Some((space, Global { name, .. })) => Err(format!(
                "the library `{library}` declares the {space} `{name}`, which is already declared"
            )),
        }
    }

    /// The library that a declaration in scope comes from.
    pub fn owner(&self, declaration: &Arc<Declaration>) -> Option<&Name> {
        let holds = |range: &Range<usize>| {
            self.declarations[range.clone()]
                .iter()
                .any(|own| Arc::ptr_eq(own, declaration))
        };
        self.ranges
            .iter()
            .position(holds)
            .map(|index| &self.libraries[index])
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

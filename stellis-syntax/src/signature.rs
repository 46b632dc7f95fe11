//! Libraries, and the signature that holds the declarations and the local libraries in scope.

use crate::{
    Declaration, Definition, Global, Item, Name, Op, Sort, Strategy, Symbol, Term, builtin,
};
use rustc_hash::FxHashMap;
use std::borrow::Cow;
use std::ops::Range;
use std::sync::Arc;

/// A checked library.
#[derive(Clone, Debug)]
pub struct Library {
    /// Its name.
    pub name: Name,
    /// Its doc comment.
    pub docs: String,
    /// For a *local* library, which is read at run time: what messages call its file. The sorts and
    /// symbols that it declares have no [`Global::library`](crate::Global::library).
    pub file: Option<String>,
    /// For a local library, a hash of its text and of all that the text was checked against.
    pub digest: u64,
    /// The libraries that it uses directly.
    pub uses: Vec<Name>,
    /// Its own declarations.
    pub declarations: Vec<Arc<Declaration>>,
    /// Those of all the libraries that it uses, then its own.
    pub signature: Arc<Signature>,
    /// Its strategies, in source order.
    pub strategies: Vec<Strategy>,
}

/// The declarations in scope, in an order where each follows those that it mentions.
#[derive(Clone, Debug, Default)]
pub struct Signature {
    libraries: Vec<Name>,
    /// The declarations of each library.
    ranges: Vec<Range<usize>>,
    declarations: Vec<Arc<Declaration>>,
    locals: Vec<Arc<Library>>,
    sorts: FxHashMap<Name, Sort>,
    symbols: FxHashMap<Name, Symbol>,
    by_sort: FxHashMap<Arc<Global>, usize>,
    by_symbol: FxHashMap<Symbol, usize>,
    /// For a datatype with sort parameters, those of which its default value holds a value.
    needed: FxHashMap<Arc<Global>, Vec<usize>>,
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
                .insert(sort.name.clone(), Sort::named(sort.clone()));
            self.by_sort.insert(sort.clone(), self.declarations.len());
        }
        if let Item::Data { sort, constructors } = &declaration.item
            && constructors.iter().any(|it| !it.sort_params.is_empty())
            && let Some(base) = self.base(constructors).map(|index| &constructors[index])
        {
            let holds = |index: &usize| {
                let parameter = Sort::Var(*index as u32);
                base.params.iter().any(|it| self.needs(it, &parameter))
            };
            let needed = (0..base.sort_params.len()).filter(holds).collect();
            self.needed.insert(sort.clone(), needed);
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
                .extend(hidden.map(|other| (other.name.clone(), Sort::named(other.clone()))));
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
                Sort::Named(own, _) => Some(("sort", &**own)),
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

    /// The libraries that were read at run time, each after those that it uses. They are not among
    /// [`Signature::libraries`].
    pub fn locals(&self) -> &[Arc<Library>] {
        &self.locals
    }

    /// The same with `locals`, which are its local libraries under other names.
    pub fn with_locals(&self, locals: Vec<Arc<Library>>) -> Signature {
        Signature {
            locals,
            ..self.clone()
        }
    }

    /// The name that `library` has here, which [`Signature::with_locals`] may have changed.
    pub fn name_of<'a>(&'a self, library: &'a Library) -> &'a Name {
        let is_same = |it: &&Arc<Library>| library.file.is_some() && it.digest == library.digest;
        self.locals
            .iter()
            .find(is_same)
            .map_or(&library.name, |it| &it.name)
    }

    /// Adds a local library whose declarations are in scope already.
    pub(crate) fn push_local(&mut self, library: Arc<Library>) {
        self.locals.push(library);
    }

    /// Every declaration, hidden ones included.
    pub fn declarations(&self) -> &[Arc<Declaration>] {
        &self.declarations
    }

    /// The declared sort that `name` means here, without the arguments that it may need.
    pub fn sort(&self, name: &Name) -> Option<&Sort> {
        self.sorts.get(name)
    }

    /// The symbol that `name` means here.
    pub fn symbol(&self, name: &Name) -> Option<&Symbol> {
        self.symbols.get(name)
    }

    /// Whether `library` declares the symbol `name`, or `None` if there is no such library here.
    /// The built-in operators count as a library.
    pub(crate) fn declares(&self, library: &Name, name: &Name) -> Option<bool> {
        match self.libraries.iter().position(|own| own == library) {
            Some(index) => Some(
                (self.declarations[self.ranges[index].clone()].iter())
                    .flat_map(|declaration| declaration.item.symbols())
                    .any(|symbol| symbol.id.name == *name),
            ),
            None => {
                (library.as_str() == builtin::QUALIFIER).then(|| builtin::named(name).is_some())
            }
        }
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

    /// The meaning of the symbol at the root of `term`, at the sort arguments that it has there.
    pub fn definition_at(&self, term: &Term) -> Option<Cow<'_, Definition>> {
        let Op::Symbol(symbol) = term.op() else {
            return None;
        };
        let definition = self.definition(symbol)?;
        Some(match symbol.sort_params.len() {
            0 => Cow::Borrowed(definition),
            _ => Cow::Owned(definition.instantiate(&term.sort_arguments())),
        })
    }

    /// The constructors of a list or a datatype, each with the sorts of its arguments at `sort`.
    /// Any other sort has none.
    pub fn cases(&self, sort: &Sort) -> Vec<(Op, Vec<Sort>)> {
        match sort {
            Sort::List(element) => vec![
                (Op::Nil, Vec::new()),
                (Op::Cons, vec![Sort::clone(element), sort.clone()]),
            ],
            Sort::Named(id, args) => (self.constructors(id).into_iter().flatten())
                .map(|symbol| {
                    let params = symbol.params.iter().map(|param| param.instantiate(args));
                    (Op::Symbol(symbol.clone()), params.collect())
                })
                .collect(),
            _ => Vec::new(),
        }
    }

    /// The constructor of the default value of a datatype, which `nth` gives past the end of a list.
    /// Its arguments are default values too: 0, `nil`, or some fixed value of an opaque sort.
    pub fn base_constructor(&self, sort: &Global) -> Option<&Symbol> {
        let constructors = self.constructors(sort)?;
        Some(&constructors[self.base(constructors)?])
    }

    /// The first of the constructors of one datatype that needs no value of that datatype.
    pub fn base(&self, constructors: &[Symbol]) -> Option<usize> {
        constructors.iter().position(|constructor| {
            let mut params = constructor.params.iter();
            !params.any(|param| self.needs(param, &constructor.result))
        })
    }

    /// Whether the default value of `sort` holds a value of `part`.
    pub fn needs(&self, sort: &Sort, part: &Sort) -> bool {
        sort == part
            || matches!(sort, Sort::Named(id, args) if self.needed.get(id).is_some_and(|needed| {
                needed.iter().any(|&index| self.needs(&args[index], part))
            }))
    }
}

//! Signatures: the libraries, sorts and symbols that a goal may mention.

use crate::linked::Libraries;
use crate::loader;
use crate::name::{NameRole, checked_name};
use crate::{Entailment, Error, ErrorKind, Library, Result, Sort, Symbol, Term, Variable, term};
use std::fmt;
use std::sync::Arc;
use stellis_runtime::registry;
use stellis_syntax::{self as syntax, Declaration, Global, Item, Name, SymbolData, SymbolKind};

/// The libraries in scope, and the sorts and symbols that they and you have declared.
///
/// It is cheap to clone. Declaring more never invalidates a term, symbol or goal made earlier.
///
/// ```
/// use stellis::{Signature, Sort, Term, Variable, libs};
///
/// let mut signature = Signature::new([libs::common::LIBRARY])?;
/// let sorted = signature.declare_symbol("sorted", [Sort::list(Sort::INT)?], Sort::PURE)?;
/// let l = Variable::new("l", Sort::list(Sort::INT)?)?;
/// assert_eq!(sorted.apply([Term::from(&l)])?, signature.parse_term("sorted(l)", &[l])?);
/// # Ok::<(), stellis::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Signature {
    pub(crate) inner: Arc<syntax::Signature>,
    pub(crate) libraries: Arc<Libraries>,
}

impl Signature {
    /// The signature of `libraries` and of all that they use.
    ///
    /// It is an error if two of them declare the same name.
    pub fn new(libraries: impl IntoIterator<Item = Library>) -> Result<Signature> {
        let libraries: Vec<Library> = libraries.into_iter().collect();
        let libraries = registry::closure(&libraries).map_err(Error::library)?;
        let (locals, linked): (Vec<_>, Vec<_>) = libraries.iter().partition(|it| it.is_local());
        let linked = registry::closure(&linked).map_err(Error::library)?;
        let mut inner = syntax::Signature::default();
        (linked
            .iter()
            .try_for_each(|it| inner.use_library(it.interface())))
        .and_then(|()| {
            locals
                .iter()
                .try_for_each(|it| inner.use_local(&it.shared()))
        })
        .map_err(Error::library)?;
        Ok(Signature::of(Arc::new(inner), linked, Vec::new()))
    }

    /// The compiled libraries in scope, each after those that it uses. The strategies of goal files
    /// are part of the signature itself.
    pub fn libraries(&self) -> &[Library] {
        &self.libraries
    }

    /// The opaque sort or datatype called `name`.
    pub fn sort(&self, name: &str) -> Result<Sort> {
        self.sort_at(name, [])
    }

    /// The datatype called `name`, with these arguments for its sort parameters.
    ///
    /// ```
    /// use stellis::{Signature, Sort, Term};
    ///
    /// let mut signature = Signature::default();
    /// signature.parse_declarations("data option<T> = none | some(T);")?;
    /// let sort = signature.sort_at("option", [Sort::INT])?;
    /// assert_eq!(signature.symbol("some")?.apply([Term::int(1)])?.sort(), sort);
    /// assert_eq!(signature.symbol("none")?.at([Sort::INT])?.apply([])?.sort(), sort);
    /// # Ok::<(), stellis::Error>(())
    /// ```
    pub fn sort_at(&self, name: &str, args: impl IntoIterator<Item = Sort>) -> Result<Sort> {
        let Some(syntax::Sort::Named(id, _)) = self.inner.sort(&Name::new(name)) else {
            return Err(absent("sort", name));
        };
        let args = Sort::arguments(name, self.sort_arity(id), args)?;
        Sort::within_limits(syntax::Sort::Named(id.clone(), args))
    }

    /// The function, constructor or predicate called `name`. The built-in ones are [`Op`](crate::Op)s.
    pub fn symbol(&self, name: &str) -> Result<Symbol> {
        let found = self.inner.symbol(&Name::new(name));
        (found.cloned().map(Symbol::new)).ok_or_else(|| absent("symbol", name))
    }

    /// Declares an opaque sort.
    pub fn declare_sort(&mut self, name: &str) -> Result<Sort> {
        let id = self.new_sort(name)?;
        self.push(Item::Sort(id.clone()));
        Ok(Sort(syntax::Sort::named(id)))
    }

    /// Declares an uninterpreted function, or a predicate if `result` is [`Sort::PURE`] or
    /// [`Sort::SPATIAL`].
    pub fn declare_symbol(
        &mut self,
        name: &str,
        params: impl IntoIterator<Item = Sort>,
        result: Sort,
    ) -> Result<Symbol> {
        let kind = match result.0 {
            syntax::Sort::Prop => SymbolKind::Pure,
            syntax::Sort::Heap => SymbolKind::Spatial,
            _ => SymbolKind::Function,
        };
        let symbol = self.new_symbol(name, kind, params, result)?;
        self.push(Item::Symbol {
            symbol: symbol.clone(),
            definition: None,
        });
        Ok(Symbol::new(symbol))
    }

    /// Declares a datatype. `cases` is given the new sort, and returns the name and the argument
    /// sorts of each constructor; [`Signature::symbol`] finds them afterwards.
    ///
    /// ```
    /// use stellis::{Signature, Sort};
    ///
    /// let mut signature = Signature::default();
    /// let nat = signature.declare_data("nat", |nat| vec![("zero", vec![]), ("succ", vec![nat])])?;
    /// assert_eq!(signature.symbol("succ")?.params(), [nat]);
    /// # Ok::<(), stellis::Error>(())
    /// ```
    pub fn declare_data<'a>(
        &mut self,
        name: &str,
        cases: impl FnOnce(Sort) -> Vec<(&'a str, Vec<Sort>)>,
    ) -> Result<Sort> {
        let id = self.new_sort(name)?;
        let sort = Sort(syntax::Sort::named(id.clone()));
        // A draft in which the sort and the earlier cases exist checks each case.
        let mut draft = self.clone();
        draft.push(Item::Sort(id.clone()));
        let mut constructors = Vec::new();
        for (case, params) in cases(sort.clone()) {
            let symbol = draft.new_symbol(case, SymbolKind::Constructor, params, sort.clone())?;
            constructors.push(symbol.clone());
            draft.push(Item::Symbol {
                symbol,
                definition: None,
            });
        }
        if self.inner.base(&constructors).is_none() {
            let message = format!("`{name}` has no base case, so it would have no value");
            return Err(Error::new(ErrorKind::Sort, message));
        }
        self.push(Item::Data {
            sort: id,
            constructors,
        });
        Ok(sort)
    }

    /// Adds declarations and strategies, written as in a goal file. After an error, none of them is
    /// added. The strategies apply to the goals that are made from then on.
    pub fn parse_declarations(&mut self, text: &str) -> Result<()> {
        *self = loader::extend(self, text)?;
        Ok(())
    }

    /// Reads one term, pure formula or spatial atom, whose variables are among `variables`.
    pub fn parse_term(&self, text: &str, variables: &[Variable]) -> Result<Term> {
        syntax::parse_term(text, &self.inner, &self.scope(variables)?)
            .map(Term)
            .map_err(|errors| Error::in_string(&errors, text))
    }

    /// Reads `exists ys, conjuncts`, or just conjuncts, whose other variables are among `variables`:
    /// a precondition or an invariant, say. It gives the `ys` and the conjuncts.
    pub fn parse_assertion(
        &self,
        text: &str,
        variables: &[Variable],
    ) -> Result<(Vec<Variable>, Vec<Term>)> {
        syntax::parse_assertion(text, &self.inner, &self.scope(variables)?)
            .map(|(exists, conjuncts)| (term::variables(&exists), term::terms(&conjuncts)))
            .map_err(|errors| Error::in_string(&errors, text))
    }

    /// `variables` without repeats, if they can all be in scope here.
    fn scope(&self, variables: &[Variable]) -> Result<Vec<syntax::Variable>> {
        let empty = Entailment::new(self, [], [], [])?;
        Ok(empty.with_universals(variables.to_vec())?.inner.forall)
    }

    /// Reads an entailment, written as the body of a goal.
    pub fn parse_entailment(&self, text: &str) -> Result<Entailment> {
        syntax::parse_entailment(text, &self.inner)
            .map(|inner| self.wrap(inner))
            .map_err(|errors| Error::in_string(&errors, text))
    }

    /// This signature with each of `libraries` that gives none of its names a second meaning, and
    /// those of `libraries` that it then has.
    pub(crate) fn widened(&self, libraries: &[Library]) -> (Signature, Vec<Library>) {
        let mut wide = self.clone();
        for &library in libraries {
            if !wide.libraries.contains(&library)
                && let Ok(wider) = wide.with_library(library)
            {
                wide = wider;
            }
        }
        let kept = libraries.iter().filter(|it| wide.libraries.contains(it));
        let kept: Vec<Library> = kept.copied().collect();
        (wide, kept)
    }

    fn with_library(&self, library: Library) -> Result<Signature> {
        let mut all = registry::closure(&[library]).map_err(Error::library)?;
        all.retain(|it| !it.is_local());
        let linked = Signature::new(self.libraries.iter().copied().chain(all))?;
        let mut inner = syntax::Signature::clone(&linked.inner);
        inner.adopt(&self.inner).map_err(Error::library)?;
        if library.is_local() {
            inner.use_local(&library.shared()).map_err(Error::library)?;
        }
        let (linked, warnings) = (linked.libraries.to_vec(), self.warnings().to_vec());
        Ok(Signature::of(Arc::new(inner), linked, warnings))
    }

    /// `inner`, which is over this signature, as the public type.
    pub(crate) fn wrap(&self, mut inner: syntax::Entailment) -> Entailment {
        inner.signature = self.inner.clone();
        Entailment {
            inner,
            libraries: self.libraries.clone(),
        }
    }

    /// Refuses a sort that is not declared here.
    pub(crate) fn require_sort(&self, sort: &syntax::Sort) -> Result<()> {
        if let syntax::Sort::Named(id, args) = sort
            && (self.inner.sort_declaration(id).is_none() || self.sort_arity(id) != args.len())
        {
            return Err(foreign("sort", &id.name));
        }
        sort.args()
            .iter()
            .try_for_each(|arg| self.require_sort(arg))
    }

    fn sort_arity(&self, id: &Global) -> usize {
        let constructor = self.inner.constructors(id).and_then(<[_]>::first);
        constructor.map_or(0, |it| it.sort_params.len())
    }

    /// Refuses a symbol that is not declared here. One that only has the same name and sorts could
    /// have another definition, so this goes by identity.
    pub(crate) fn require_symbol(&self, symbol: &syntax::Symbol) -> Result<()> {
        let declaration = self.inner.symbol_declaration(symbol);
        let own: &[syntax::Symbol] = declaration.map_or(&[], |it| it.item.symbols());
        match own.iter().any(|it| std::ptr::eq(&**it, &**symbol)) {
            true => Ok(()),
            false => Err(foreign("symbol", &symbol.id.name)),
        }
    }

    fn require_free_sort(&self, name: &Name) -> Result<()> {
        match self.inner.sort(name) {
            Some(syntax::Sort::Named(old, _)) => {
                require_helper(self.inner.sort_declaration(old), old)
            }
            _ => Ok(()),
        }
    }

    fn require_free_symbol(&self, name: &Name) -> Result<()> {
        match self.inner.symbol(name) {
            Some(old) => require_helper(self.inner.symbol_declaration(old), &old.id),
            None => Ok(()),
        }
    }

    fn new_sort(&self, name: &str) -> Result<Arc<Global>> {
        let name = checked_name(name, NameRole::Sort)?;
        self.require_free_sort(&name)?;
        let library = None;
        Ok(Arc::new(Global { library, name }))
    }

    fn new_symbol(
        &self,
        name: &str,
        kind: SymbolKind,
        params: impl IntoIterator<Item = Sort>,
        result: Sort,
    ) -> Result<syntax::Symbol> {
        let name = checked_name(name, NameRole::Symbol)?;
        self.require_free_symbol(&name)?;
        let params: Vec<Sort> = params.into_iter().collect();
        for param in &params {
            param.require_value(&format!("an argument of `{name}`"))?;
            self.require_sort(&param.0)?;
        }
        result.require_ground(&format!("the result of `{name}`"))?;
        self.require_sort(&result.0)?;
        let library = None;
        Ok(syntax::Symbol::new(SymbolData {
            sort_params: Vec::new(),
            id: Global { library, name },
            kind,
            params: params.into_iter().map(|param| param.0).collect(),
            result: result.0,
        }))
    }

    fn push(&mut self, item: Item) {
        Arc::make_mut(&mut self.inner).push(Arc::new(Declaration::bare(item)));
    }
}

impl fmt::Debug for Signature {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Signature")
            .field("libraries", &self.inner.libraries())
            .finish_non_exhaustive()
    }
}

/// Only a library's helper may be declared again.
fn require_helper(old: Option<&Arc<Declaration>>, id: &Global) -> Result<()> {
    let message = match &id.library {
        Some(_) if old.is_some_and(|old| old.helper) => return Ok(()),
        Some(library) => format!("`{}` is already declared, by `{library}`", id.name),
        None => format!("`{}` is already declared", id.name),
    };
    Err(Error::new(ErrorKind::Name, message))
}

fn absent(what: &str, name: &str) -> Error {
    let message = format!("no {what} `{name}` is declared in this signature");
    Error::new(ErrorKind::Name, message)
}

fn foreign(what: &str, name: &str) -> Error {
    let message = format!("the {what} `{name}` comes from another signature");
    Error::new(ErrorKind::Name, message)
}

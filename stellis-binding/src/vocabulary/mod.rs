//! The translation of a development's terms into the language of Stellis.
//!
//! Each type and function that Stellis lacks is declared the first time it is met, at the type
//! arguments that it has there, and keeps its Rocq text as its meaning. So whatever is not understood
//! goes back into Rocq as it came. Nothing here is trusted: Rocq compares each translation with the
//! original.
//!
//! A declared name ends in `'N` and a variable in `_vN`, so neither hides a name of the user's.

mod definitions;
mod heaps;
mod sorts;
mod terms;

pub use heaps::Heap;
pub use sorts::Sort;

use crate::binding::{Binding, Logic};
use crate::development::{BARE, Development, Reason, TYPES};
use crate::gallina::{Binder, Expr};
use rustc_hash::{FxHashMap, FxHashSet};
use terms::Pattern;

/// One declaration.
pub struct Item {
    /// The sorts and symbols that it declares.
    pub names: Vec<String>,
    /// Its text without a definition.
    pub declaration: String,
    pub definition: Option<String>,
    /// The Rocq commands that give its names their meanings.
    pub rocq: String,
    /// Whether those are a `Definition`, and not notations.
    pub is_constant: bool,
    /// For a defined predicate, how many parameters it has, and its body as a Rocq function.
    pub body: Option<(usize, Expr)>,
}

/// A variable in scope.
#[derive(Clone)]
pub struct Local {
    pub binder: Binder,
    /// Its name in Stellis.
    pub name: String,
    pub sort: Sort,
}

/// A kind of cell, by the names that Rocq prints.
pub struct Kind {
    pub store: String,
    pub blank: String,
    pub tag: Option<String>,
    /// The function from an address to that of the cell, once a formula has one.
    pub symbol: Option<String>,
}

/// All that the goals and rules of one file have needed so far.
pub struct Vocabulary<'a> {
    pub development: Development,
    pub binding: &'a Binding,
    /// The connectives, by the names that Rocq prints.
    pub logic: Logic,
    pub kinds: Vec<Kind>,
    /// Each after those that it uses.
    pub items: Vec<Item>,
    /// What each symbol means, as a function, and each sort.
    pub meanings: FxHashMap<String, Expr>,
    pub patterns: Vec<Pattern>,
    pub scope: Vec<Local>,
    /// The globals that have been met.
    pub mentioned: FxHashSet<String>,
    /// The name of the symbol with each meaning.
    symbols: FxHashMap<Expr, String>,
    /// The sort of each type in normal form.
    sorts: FxHashMap<Expr, Result<Sort, Reason>>,
    /// The constructors of each datatype: the name in Rocq, that in Stellis, and the fields.
    constructors: FxHashMap<String, Vec<(String, String, Vec<Expr>)>>,
    /// The datatypes being declared, outermost first.
    open_sorts: Vec<String>,
    /// How many definitions are being translated, each for the one before.
    open_definitions: usize,
    /// Whether a translation must be convertible with its original.
    exact: bool,
    addresses: Vec<String>,
    count: usize,
}

/// `name` as the start of an identifier of both languages.
pub fn stem(name: &str) -> String {
    let words = name.split(|c: char| !c.is_ascii_alphanumeric());
    let mut stem = Vec::from_iter(words.filter(|it| !it.is_empty())).join("_");
    stem.truncate(40);
    match stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
        true => stem,
        false => format!("x{stem}"),
    }
}

impl<'a> Vocabulary<'a> {
    /// Fails if the development lacks a connective of `binding`.
    pub fn new(mut development: Development, binding: &'a Binding) -> Result<Self, Reason> {
        let mut resolve = |name: &mut String| -> Result<(), Reason> {
            let found = development.resolve(name);
            *name = found.map_err(|why| format!("the binding does not fit: {why}"))?;
            Ok(())
        };
        let mut logic = binding.logic.clone();
        let Logic {
            assertion,
            entails,
            emp,
            top,
            fact,
            and,
            or,
            star,
            wand,
            exists,
            forall,
            tagged,
            ..
        } = &mut logic;
        let connectives = [
            assertion, entails, emp, top, fact, and, or, star, wand, exists, forall,
        ];
        connectives
            .into_iter()
            .chain(tagged.iter_mut().flatten())
            .try_for_each(&mut resolve)?;
        let mut kinds = Vec::new();
        for cell in &binding.cells {
            let (mut store, mut blank, mut tag) =
                (cell.store.clone(), cell.blank.clone(), cell.tag.clone());
            [&mut store, &mut blank]
                .into_iter()
                .chain(&mut tag)
                .try_for_each(&mut resolve)?;
            kinds.push(Kind {
                store,
                blank,
                tag,
                symbol: None,
            });
        }
        let mut addresses = binding.addresses.clone();
        addresses.iter_mut().try_for_each(&mut resolve)?;
        (development.run(&binding.finisher()))
            .map_err(|why| format!("the binding's `finish` does not fit: {why}"))?;
        let mut this = Vocabulary {
            patterns: terms::patterns(&mut development, binding),
            development,
            binding,
            logic,
            kinds,
            items: Vec::new(),
            meanings: FxHashMap::default(),
            scope: Vec::new(),
            mentioned: FxHashSet::default(),
            symbols: FxHashMap::default(),
            sorts: FxHashMap::default(),
            constructors: FxHashMap::default(),
            open_sorts: Vec::new(),
            open_definitions: 0,
            exact: false,
            addresses,
            count: 0,
        };
        this.declare_basic_sorts()?;
        Ok(this)
    }

    /// A new name for a declaration.
    pub fn fresh(&mut self, hint: &str) -> String {
        self.count += 1;
        format!("{}'{}", stem(hint), self.count)
    }

    /// Brings a variable into scope, and gives its name in Stellis.
    pub fn enter(&mut self, binder: &Binder) -> Result<Local, Reason> {
        let sort = self.sort(&binder.1).and_then(Sort::of_values);
        let sort = sort.map_err(|why| format!("variable `{}`: {why}", binder.0))?;
        self.count += 1;
        let name = format!("{}_v{}", stem(&binder.0), self.count);
        let local = Local {
            binder: binder.clone(),
            name,
            sort,
        };
        self.scope.push(local.clone());
        Ok(local)
    }

    /// Runs `f`, and then takes out of scope whatever it brought in.
    pub fn scoped<T>(&mut self, f: impl FnOnce(&mut Self) -> T) -> T {
        let size = self.scope.len();
        let result = f(self);
        self.scope.truncate(size);
        result
    }

    fn local(&self, name: &str) -> Option<&Local> {
        self.scope.iter().rev().find(|it| it.binder.0 == name)
    }

    /// The variables in scope that `term` mentions.
    fn free_in(&self, term: &Expr) -> Vec<Local> {
        let is_visible = |it: &Local| {
            self.local(&it.binder.0)
                .is_some_and(|top| top.name == it.name)
        };
        let free = self
            .scope
            .iter()
            .filter(|it| term.mentions(&it.binder.0) && is_visible(it));
        free.cloned().collect()
    }

    fn is_closed(&self, term: &Expr) -> bool {
        self.scope.iter().all(|it| !term.mentions(&it.binder.0))
    }
}

/// `(x: int) (y: int)`.
pub fn binders(locals: &[Local]) -> String {
    Vec::from_iter(
        locals
            .iter()
            .map(|it| format!("({}: {})", it.name, it.sort)),
    )
    .join(" ")
}

/// The implicit parameter that a Rocq command with `text` in it needs.
pub fn types_parameter(text: &str) -> &'static str {
    match TYPES.iter().chain([&BARE]).any(|it| text.contains(it)) {
        true => " {the'types : Binding.Types}",
        false => "",
    }
}

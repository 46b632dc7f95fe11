//! The Rocq identifier of everything that a user names.

use super::decisions::{Decisions, Needs};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::{Arc, LazyLock};
use stellis_syntax::builtin::{self, Notation};
use stellis_syntax::{
    Condition, Declaration, Global, Item, Library, Name, Op, Signature, Sort, Symbol, SymbolData,
    SymbolKind, Term,
};

/// Rocq's keywords, then the names that printed text uses beside those of the built-in operators.
/// Adding one would rename users' symbols, so newer names are printed with their module.
const KEYWORDS: &str = "_ Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Parameter Prop \
    SProp Set Theorem Type Variable as at by cofix else end exists exists2 fix for forall fun if \
    in is lazymatch let ltac match mod multimatch of return struct then until using where with \
    ALL EX Inhabited SL SepLogic Z assertion field_addr inhabitant list pure";

static RESERVED: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
    let rows = builtin::ALL.iter().filter_map(Op::builtin);
    let named = rows.filter(|row| matches!(row.notation, Notation::Reserved(_)));
    (KEYWORDS.split(' ').chain(named.map(|row| row.rocq.name))).collect()
});

/// The library of a sort or symbol whose name is Rocq text. No real library has this name.
const VERBATIM: &str = "";

/// What Rocq appends to a datatype's name for its induction principles.
const SCHEMES: [&str; 4] = ["_ind", "_rec", "_rect", "_sind"];

fn is_reserved(word: &str) -> bool {
    let is_sort_variable = word
        .strip_prefix('T')
        .is_some_and(|rest| !rest.is_empty() && rest.bytes().all(|b| b.is_ascii_digit()));
    is_sort_variable || RESERVED.contains(word)
}

/// `name` in the characters of a Rocq identifier. Different names give different results, but the
/// result may be a keyword: add a suffix, or use a [`Printer`].
pub fn identifier(name: &str) -> String {
    if name.is_empty() {
        return "u'U".to_string();
    }
    let mut text = String::with_capacity(name.len());
    for (at, c) in name.char_indices() {
        let safe = match c {
            'a'..='z' | 'A'..='Z' | '_' => true,
            '0'..='9' => at > 0,
            '\'' => at > 0 && !name[at + 1..].starts_with(|c: char| c.is_ascii_alphabetic()),
            _ => false,
        };
        match (safe, at) {
            (true, _) => text.push(c),
            (false, 0) => text += &format!("u'U{:x}_", c as u32),
            (false, _) => text += &format!("'u{:x}_", c as u32),
        }
    }
    text
}

/// The module, and file stem, that holds a library's definitions and conditions.
pub fn conditions_module(library: &str) -> String {
    identifier(library) + "_conditions"
}

/// The module, and file stem, that holds a library's proofs.
pub fn proofs_module(library: &str) -> String {
    identifier(library) + "_proofs"
}

/// The name of a strategy's condition.
pub fn condition_name(strategy: &str) -> String {
    identifier(strategy) + "'condition"
}

/// The name of the lemma that proves a strategy's condition.
pub fn lemma_name(strategy: &str) -> String {
    identifier(strategy) + "_sound"
}

fn verbatim(text: &str) -> Global {
    Global {
        library: Some(VERBATIM.into()),
        name: text.into(),
    }
}

/// A sort that prints as `text`.
pub(super) fn verbatim_sort(text: &str) -> Sort {
    Sort::named(Arc::new(verbatim(text)))
}

/// `call` with a head that prints as `text`, in the place of its symbol and sort arguments.
pub(crate) fn with_head(call: &Term, text: &str) -> Term {
    let symbol = Symbol::new(SymbolData {
        id: verbatim(text),
        kind: SymbolKind::Function,
        sort_params: Vec::new(),
        params: call.args().iter().map(|arg| arg.sort().clone()).collect(),
        result: call.sort().clone(),
    });
    Term::new(
        Op::Symbol(symbol),
        call.args().to_vec(),
        call.sort().clone(),
    )
}

/// Prints whatever is written in one signature.
pub struct Printer<'a> {
    pub(crate) signature: &'a Signature,
    /// The library whose file is being written; `None` for a goal file.
    pub(super) home: Option<Name>,
    /// The module that declares each symbol, and each sort; `None` for the file being written.
    symbols: FxHashMap<&'a Global, Option<Name>>,
    sorts: FxHashMap<&'a Global, Option<Name>>,
    /// How many things in scope have each identifier.
    owners: FxHashMap<String, usize>,
    pub(super) decisions: Decisions,
    /// Whether the oracle is among the parameters.
    pub(super) oracle: bool,
    /// Whether `EX [ x y : T ], P` may be used, which certificates define.
    pub(crate) groups_existentials: bool,
}

impl<'a> Printer<'a> {
    /// The printer for goals and certificates.
    pub fn new(signature: &'a Signature) -> Printer<'a> {
        Printer::at(signature, None)
    }

    /// The printer for the files of `library`.
    pub fn of(library: &'a Library) -> Printer<'a> {
        let printer = Printer::at(&library.signature, Some(library.name.clone()));
        printer.for_conditions_of(library)
    }

    /// This printer, with the parameters that the conditions of `library` need.
    pub fn for_conditions_of(self, library: &Library) -> Printer<'a> {
        let rules = library.strategies.iter().flat_map(|it| &it.rules);
        let oracle = (rules.filter_map(Condition::of))
            .any(|it| self.needs(super::statements::terms_of(&it)).oracle);
        self.with_oracle(oracle)
    }

    /// This printer, with the oracle among its parameters if it is `needed`.
    pub fn with_oracle(mut self, needed: bool) -> Printer<'a> {
        self.oracle |= needed;
        self
    }

    fn at(signature: &'a Signature, home: Option<Name>) -> Printer<'a> {
        let decisions = Decisions::of(signature);
        let mut printer = Printer {
            signature,
            home,
            symbols: FxHashMap::default(),
            sorts: FxHashMap::default(),
            owners: FxHashMap::default(),
            oracle: decisions.need_oracle(),
            groups_existentials: false,
            decisions,
        };
        // What a local library declares has no library in its name.
        let locals: FxHashMap<*const Declaration, &Name> = (signature.locals().iter())
            .flat_map(|local| (local.declarations.iter()).map(|it| (Arc::as_ptr(it), &local.name)))
            .collect();
        for declaration in signature.declarations() {
            let module = |id: &Global| {
                let local = || locals.get(&Arc::as_ptr(declaration)).copied();
                let library = id.library.as_ref().or_else(local);
                (library.or_else(|| signature.owner(declaration)))
                    .filter(|name| printer.home.as_ref() != Some(name))
                    .cloned()
            };
            let item = &declaration.item;
            (printer.sorts).extend(item.sort().map(|id| (&**id, module(id))));
            (printer.symbols).extend(item.symbols().iter().map(|it| (&it.id, module(&it.id))));
        }
        let mut taken: Vec<String> = printer.symbols.keys().map(|id| printer.own(id)).collect();
        for sort in printer.sorts.keys() {
            taken.push(printer.own_sort(sort));
            if signature.constructors(sort).is_some() {
                taken.extend(SCHEMES.map(|scheme| printer.own_sort(sort) + scheme));
            }
        }
        for word in taken {
            *printer.owners.entry(word).or_default() += 1;
        }
        printer
    }

    /// What it takes to decide the conditionals of `terms`.
    pub fn needs<'t>(&self, terms: impl IntoIterator<Item = &'t Term>) -> Needs {
        self.decisions.of_terms(terms)
    }

    /// The library whose conditions file declares what `item` does; `None` if this file does.
    pub(super) fn module_of(&self, item: &Item) -> Option<&Name> {
        match (item.sort(), item.symbols()) {
            (Some(sort), _) => self.sorts.get(&**sort)?.as_ref(),
            (None, symbols) => self.symbols.get(&symbols.first()?.id)?.as_ref(),
        }
    }

    /// The identifier of `id`, which `module` declares.
    fn marked(&self, id: &Global, module: Option<&Option<Name>>) -> String {
        let is_scheme = (SCHEMES.iter())
            .filter_map(|scheme| id.name.strip_suffix(scheme))
            .any(|stem| {
                let datatype = Global {
                    library: id.library.clone(),
                    name: stem.into(),
                };
                self.signature.constructors(&datatype).is_some()
                    && self.sorts.get(&datatype) == module
            });
        let word = identifier(&id.name);
        if is_scheme || is_reserved(&word) {
            word + "'x"
        } else {
            word
        }
    }

    /// The identifier that the declaration of symbol `id` gives it.
    pub(super) fn own(&self, id: &Global) -> String {
        self.marked(id, self.symbols.get(id))
    }

    /// The identifier that the declaration of sort `id` gives it.
    pub(super) fn own_sort(&self, id: &Global) -> String {
        let module = self.sorts.get(id);
        if module.is_some() && self.symbols.get(id) == module {
            identifier(&id.name) + "'sort"
        } else {
            self.marked(id, module)
        }
    }

    /// The library to name before `word`, which `module` declares, if `word` alone might not reach it.
    pub(super) fn qualifier<'m>(&self, module: Option<&'m Name>, word: &str) -> Option<&'m Name> {
        module.filter(|_| self.owners.get(word).is_some_and(|&count| count > 1))
    }

    pub(super) fn reference(&self, module: Option<&Name>, word: String) -> String {
        match self.qualifier(module, &word) {
            Some(library) => format!("{}.{word}", conditions_module(library)),
            None => word,
        }
    }

    /// How to refer to a declared sort.
    pub(super) fn sort_name(&self, id: &Global) -> String {
        match id.library.as_deref() {
            Some(VERBATIM) => id.name.to_string(),
            _ => self.reference(
                self.sorts.get(id).and_then(Option::as_ref),
                self.own_sort(id),
            ),
        }
    }

    /// How to refer to a symbol. One with sort parameters takes those as its first arguments.
    pub fn symbol(&self, symbol: &Symbol) -> String {
        let id = &symbol.id;
        match id.library.as_deref() {
            Some(VERBATIM) => id.name.to_string(),
            _ => self.reference(self.symbols.get(id).and_then(Option::as_ref), self.own(id)),
        }
    }

    /// Whether the file being written declares `symbol`.
    pub fn declares(&self, symbol: &Symbol) -> bool {
        self.symbols.get(&symbol.id) == Some(&None)
    }

    /// The lemma that equates a least fixed point with its body.
    pub fn unfolding(&self, predicate: &Symbol) -> String {
        self.symbol(predicate) + "'unfold"
    }

    /// The induction principle of a least fixed point.
    pub fn induction(&self, predicate: &Symbol) -> String {
        self.symbol(predicate) + "'induction"
    }

    /// The identifier of a variable.
    pub fn variable(&self, name: &str) -> String {
        let word = identifier(name);
        if is_reserved(&word) || self.owners.contains_key(&word) {
            word + "'v"
        } else {
            word
        }
    }
}

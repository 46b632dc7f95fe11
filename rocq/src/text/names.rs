//! The Rocq identifier of everything that a user names.

use rustc_hash::{FxHashMap, FxHashSet};
use stellis_syntax::{Global, Item, Name, Signature, Symbol};

/// Rocq's keywords, then the names that printed text uses. Changing it renames users' symbols.
const RESERVED: &str = "_ Axiom CoFixpoint Definition Eval Fixpoint Hypothesis IF Parameter Prop \
    SProp Set Theorem Type Variable as at by cofix else end exists exists2 fix for forall fun if \
    in is lazymatch let ltac match mod multimatch of return struct then until using where with \
    ALL EX False Inhabited SL SepLogic True Z app assertion cons data_at emp field_addr inhabitant \
    length list nil nth pure rev sublist update_nth";

/// What Rocq appends to a datatype's name for its induction principles.
const SCHEMES: [&str; 4] = ["_ind", "_rec", "_rect", "_sind"];

fn is_reserved(word: &str) -> bool {
    let is_sort_variable = word
        .strip_prefix('T')
        .is_some_and(|rest| !rest.is_empty() && rest.bytes().all(|b| b.is_ascii_digit()));
    is_sort_variable || RESERVED.split(' ').any(|reserved| reserved == word)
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

/// Prints whatever is written in one signature.
pub struct Printer<'a> {
    pub(super) signature: &'a Signature,
    /// The library whose file is being written; `None` for a goal file.
    pub(super) home: Option<Name>,
    symbols: FxHashSet<&'a Global>,
    datatypes: FxHashSet<&'a Global>,
    /// How many things in scope have each identifier.
    owners: FxHashMap<String, usize>,
}

impl<'a> Printer<'a> {
    /// The printer for goals and certificates.
    pub fn new(signature: &'a Signature) -> Printer<'a> {
        Printer::at(signature, None)
    }

    pub(super) fn at(signature: &'a Signature, home: Option<Name>) -> Printer<'a> {
        let mut sorts = Vec::new();
        let mut symbols = FxHashSet::default();
        let mut datatypes: FxHashSet<&Global> = FxHashSet::default();
        for declaration in signature.declarations() {
            match &declaration.item {
                Item::Sort(sort) => sorts.push(sort),
                Item::Data { sort, constructors } => {
                    sorts.push(sort);
                    datatypes.insert(sort);
                    symbols.extend(constructors.iter().map(|constructor| &constructor.id));
                }
                Item::Symbol { symbol, .. } => symbols.extend([&symbol.id]),
                Item::Field(_) | Item::Band(..) => {}
            }
        }
        let mut printer = Printer {
            signature,
            home,
            symbols,
            datatypes,
            owners: FxHashMap::default(),
        };
        let mut taken: Vec<String> = printer.symbols.iter().map(|id| printer.own(id)).collect();
        taken.extend(sorts.iter().map(|sort| printer.own_sort(sort)));
        for sort in &printer.datatypes {
            taken.extend(SCHEMES.map(|scheme| printer.own_sort(sort) + scheme));
        }
        for word in taken {
            *printer.owners.entry(word).or_default() += 1;
        }
        printer
    }

    /// The identifier that the declaration of symbol `id` gives it.
    pub(super) fn own(&self, id: &Global) -> String {
        let is_scheme = (SCHEMES.iter())
            .filter_map(|scheme| id.name.strip_suffix(scheme))
            .any(|stem| {
                self.datatypes.contains(&Global {
                    library: id.library.clone(),
                    name: stem.into(),
                })
            });
        let word = identifier(&id.name);
        if is_scheme || is_reserved(&word) {
            word + "'x"
        } else {
            word
        }
    }

    /// The identifier that the declaration of sort `id` gives it.
    pub(super) fn own_sort(&self, id: &Global) -> String {
        if self.symbols.contains(id) {
            identifier(&id.name) + "'sort"
        } else {
            self.own(id)
        }
    }

    /// The library to name before `word`, the identifier of `id`, if `word` alone might not reach it.
    pub(super) fn qualifier<'g>(&self, id: &'g Global, word: &str) -> Option<&'g Name> {
        let shared = self.owners.get(word).is_some_and(|&count| count > 1);
        id.library
            .as_ref()
            .filter(|_| shared && id.library != self.home)
    }

    pub(super) fn reference(&self, id: &Global, word: String) -> String {
        match self.qualifier(id, &word) {
            Some(library) => format!("{}.{word}", conditions_module(library)),
            None => word,
        }
    }

    /// How to refer to a symbol.
    pub fn symbol(&self, symbol: &Symbol) -> String {
        self.reference(&symbol.id, self.own(&symbol.id))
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

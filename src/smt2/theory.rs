//! The sorts and symbols that a problem needs, declared or defined in SMT-LIB.

use super::sharing::Sharing;
use super::{binders, names};
use rustc_hash::FxHashSet;
use std::collections::BTreeSet;
use stellis_syntax::{Body, Case, Item, Name, Op, Signature, Sort, Symbol, Term};

/// The list functions on elements of sort `?`, each with those that it calls, and after them.
const LIST_FUNCTIONS: [(&str, &[&str], &str); 8] = [
    (
        "length",
        &[],
        "(define-fun-rec length<?> ((l list<?>)) Int
  (ite ((_ is nil<?>) l) 0 (+ 1 (length<?> (cons<?>/1 l)))))",
    ),
    (
        "app",
        &[],
        "(define-fun-rec app<?> ((l list<?>) (m list<?>)) list<?>
  (ite ((_ is nil<?>) l) m (cons<?> (cons<?>/0 l) (app<?> (cons<?>/1 l) m))))",
    ),
    (
        "rev",
        &["app"],
        "(define-fun-rec rev<?> ((l list<?>)) list<?>
  (ite ((_ is nil<?>) l) nil<?> (app<?> (rev<?> (cons<?>/1 l)) (cons<?> (cons<?>/0 l) nil<?>))))",
    ),
    (
        "nth",
        &[],
        "(define-fun-rec nth<?> ((i Int) (l list<?>)) Int
  (ite ((_ is nil<?>) l) 0 (ite (<= i 0) (cons<?>/0 l) (nth<?> (- i 1) (cons<?>/1 l)))))",
    ),
    (
        "update_nth",
        &[],
        "(define-fun-rec update_nth<?> ((i Int) (v ?) (l list<?>)) list<?>
  (ite ((_ is nil<?>) l) nil<?> (ite (<= i 0) (cons<?> v (cons<?>/1 l))
    (cons<?> (cons<?>/0 l) (update_nth<?> (- i 1) v (cons<?>/1 l))))))",
    ),
    (
        "take",
        &[],
        "(define-fun-rec take<?> ((n Int) (l list<?>)) list<?>
  (ite (or (<= n 0) ((_ is nil<?>) l)) nil<?> (cons<?> (cons<?>/0 l) (take<?> (- n 1) (cons<?>/1 l)))))",
    ),
    (
        "drop",
        &[],
        "(define-fun-rec drop<?> ((n Int) (l list<?>)) list<?>
  (ite (or (<= n 0) ((_ is nil<?>) l)) l (drop<?> (- n 1) (cons<?>/1 l))))",
    ),
    (
        "sublist",
        &["take", "drop"],
        "(define-fun sublist<?> ((lo Int) (hi Int) (l list<?>)) list<?> (drop<?> lo (take<?> hi l)))",
    ),
];

/// What a problem mentions, directly or through definitions.
pub(super) struct Theory<'a> {
    signature: &'a Signature,
    sorts: BTreeSet<Sort>,
    fields: BTreeSet<Name>,
    /// Each with its element sort.
    list_functions: BTreeSet<(&'static str, Sort)>,
    symbols: FxHashSet<Symbol>,
    /// Symbols whose definitions have not been read yet.
    unread: Vec<Symbol>,
}

impl<'a> Theory<'a> {
    pub fn new(signature: &'a Signature) -> Theory<'a> {
        Theory {
            signature,
            sorts: BTreeSet::new(),
            fields: BTreeSet::new(),
            list_functions: BTreeSet::new(),
            symbols: FxHashSet::default(),
            unread: Vec::new(),
        }
    }

    pub fn need_sort(&mut self, sort: &Sort) {
        let mut pending = vec![sort];
        while let Some(sort) = pending.pop() {
            match sort {
                Sort::List(element) if self.sorts.insert(sort.clone()) => pending.push(element),
                Sort::Named(id, _) if self.sorts.insert(sort.clone()) => {
                    let cases = self.signature.constructors(id).unwrap_or_default();
                    pending.extend(cases.iter().flat_map(|case| &case.params));
                }
                _ => {}
            }
        }
    }

    /// Notes the root of `term`, but not its arguments.
    pub fn need_root(&mut self, term: &Term) {
        self.need_sort(term.sort());
        if let Some((name, element)) = names::list_symbol(term) {
            let called = LIST_FUNCTIONS.iter().filter(|it| it.0 == name);
            for &function in called.flat_map(|it| it.1).chain([&name]) {
                self.list_functions.insert((function, element.clone()));
            }
        }
        match term.op() {
            Op::FieldAddr(field) => drop(self.fields.insert(field.clone())),
            Op::Symbol(symbol) if self.symbols.insert(symbol.clone()) => {
                self.unread.push(symbol.clone())
            }
            _ => {}
        }
    }

    fn need_term(&mut self, term: &Term) {
        term.visit(&mut |subterm| self.need_root(subterm));
    }

    fn need_body(&mut self, body: &Body) {
        match body {
            Body::Value(value) => self.need_term(value),
            Body::Formula { exists, conjuncts } => {
                exists.iter().for_each(|it| self.need_sort(&it.sort));
                conjuncts.iter().for_each(|it| self.need_term(it));
            }
            Body::If { .. } | Body::Either(_) => unreachable!("the parser does not accept it"),
            Body::Match { cases, .. } => cases.iter().for_each(|it| self.need_body(&it.body)),
        }
    }

    /// The commands that declare everything needed.
    pub fn commands(mut self) -> Vec<String> {
        while let Some(symbol) = self.unread.pop() {
            if let Some(definition) = self.signature.definition(&symbol) {
                self.need_body(&definition.body);
            }
        }
        let mut commands = self.sort_commands();
        for (name, _, template) in LIST_FUNCTIONS {
            for (_, element) in self.list_functions.iter().filter(|it| it.0 == name) {
                commands.push(template.replace('?', &names::sort(element)));
            }
        }
        for field in &self.fields {
            commands.push(format!("(declare-fun {} (Int) Int)", names::field(field)));
        }
        for declaration in self.signature.declarations() {
            let Item::Symbol { symbol, definition } = &declaration.item else {
                continue;
            };
            if !self.symbols.contains(symbol) {
                continue;
            }
            let (name, result) = (names::symbol(symbol), names::sort(&symbol.result));
            commands.push(match definition {
                None => {
                    let params: Vec<String> = symbol.params.iter().map(names::sort).collect();
                    format!("(declare-fun {name} ({}) {result})", params.join(" "))
                }
                Some(definition) => format!(
                    "(define-fun{} {name} {} {result}\n  {})",
                    definition.decreasing().map_or("", |_| "-rec"),
                    binders(&definition.params),
                    body(&definition.body),
                ),
            });
        }
        commands
    }

    /// All datatypes go in one command, because a tree may hold a list of trees.
    fn sort_commands(&self) -> Vec<String> {
        let mut commands = Vec::new();
        let (mut heads, mut bodies): (Vec<String>, String) = Default::default();
        for sort in &self.sorts {
            let name = names::sort(sort);
            let cases = match sort {
                Sort::List(element) => {
                    let of = names::sort(element);
                    let params = [(**element).clone(), sort.clone()];
                    vec![
                        constructor(&format!("nil<{of}>"), &[]),
                        constructor(&format!("cons<{of}>"), &params),
                    ]
                }
                Sort::Named(id, _) => (self.signature.constructors(id).unwrap_or_default().iter())
                    .map(|case| constructor(&names::symbol(case), &case.params))
                    .collect(),
                _ => continue,
            };
            if cases.is_empty() {
                commands.push(format!("(declare-sort {name} 0)"));
            } else {
                heads.push(format!("({name} 0)"));
                bodies += &format!("\n  ({})", cases.join(" "));
            }
        }
        if !heads.is_empty() {
            let heads = heads.join(" ");
            commands.push(format!("(declare-datatypes ({heads}) ({bodies}))"));
        }
        commands
    }
}

fn constructor(name: &str, params: &[Sort]) -> String {
    let selectors = params
        .iter()
        .enumerate()
        .map(|(index, sort)| format!(" ({} {})", names::selector(name, index), names::sort(sort)));
    format!("({name}{})", selectors.collect::<String>())
}

/// The right-hand side of a definition.
fn body(body: &Body) -> String {
    let plain = Sharing::default();
    match body {
        Body::Value(value) => plain.spell(value),
        Body::Formula { exists, conjuncts } => match plain.conjunction(conjuncts, " ") {
            facts if exists.is_empty() => facts,
            facts => format!("(exists {} {facts})", binders(exists)),
        },
        Body::If { .. } | Body::Either(_) => unreachable!("the parser does not accept it"),
        Body::Match { on, cases } => {
            let mut text = String::new();
            for (index, case) in cases.iter().enumerate() {
                let (test, value) = arm(&names::variable(&on.name), case);
                // The cases cover every value, so the last needs no test.
                text += &match index + 1 == cases.len() {
                    true => value,
                    false => format!("(ite {test} {value}\n  "),
                };
            }
            text + &")".repeat(cases.len().saturating_sub(1))
        }
    }
}

/// The test that `subject` fits `case`, and the value if it does.
fn arm(subject: &str, case: &Case) -> (String, String) {
    let (mut tests, mut bindings): (Vec<String>, Vec<String>) = Default::default();
    let mut pending = vec![(subject.to_owned(), &case.pattern)];
    while let Some((path, pattern)) = pending.pop() {
        let head = names::head(pattern);
        if let Op::Var(_) = pattern.op() {
            bindings.push(format!("({head} {path})"));
            continue;
        }
        tests.push(format!("((_ is {head}) {path})"));
        for (index, arg) in pattern.args().iter().enumerate().rev() {
            pending.push((format!("({} {path})", names::selector(&head, index)), arg));
        }
    }
    let test = match &tests[..] {
        [] => "true".to_owned(),
        [only] => only.clone(),
        _ => format!("(and {})", tests.join(" ")),
    };
    match body(&case.body) {
        value if bindings.is_empty() => (test, value),
        value => (test, format!("(let ({}) {value})", bindings.join(" "))),
    }
}

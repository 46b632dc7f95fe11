//! The sorts and symbols that a problem needs, declared or defined in SMT-LIB.

use crate::body::body;
use crate::names;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::{BTreeMap, BTreeSet};
use stellis_syntax::builtin::{self, Smt};
use stellis_syntax::{Body, Item, Name, Op, Signature, Sort, Symbol, Term};

/// What a problem mentions, directly or through definitions.
pub struct Theory<'a> {
    signature: &'a Signature,
    sorts: BTreeSet<Sort>,
    fields: BTreeSet<Name>,
    /// The built-in operators that need a definition, each with its lists of sort arguments.
    builtins: FxHashMap<Op, BTreeSet<Vec<Sort>>>,
    /// For each symbol, an application of it at each list of sort arguments.
    symbols: FxHashMap<Symbol, BTreeMap<Vec<Sort>, Term>>,
    /// Applications whose definitions have not been read yet.
    unread: Vec<Term>,
    /// The operators that are applied to something with a quantified variable in it.
    pub quantified: FxHashSet<Op>,
}

impl<'a> Theory<'a> {
    pub fn new(signature: &'a Signature) -> Theory<'a> {
        Theory {
            signature,
            sorts: BTreeSet::new(),
            fields: BTreeSet::new(),
            builtins: FxHashMap::default(),
            symbols: FxHashMap::default(),
            unread: Vec::new(),
            quantified: FxHashSet::default(),
        }
    }

    pub fn need_sort(&mut self, sort: &Sort) {
        let mut pending = vec![sort.clone()];
        while let Some(sort) = pending.pop() {
            if matches!(sort, Sort::List(_) | Sort::Named(..)) && self.sorts.insert(sort.clone()) {
                pending.extend(
                    self.signature
                        .cases(&sort)
                        .into_iter()
                        .flat_map(|case| case.1),
                );
            }
        }
    }

    /// Notes the root of `term`, but not its arguments.
    pub fn need_root(&mut self, term: &Term) {
        self.need_sort(term.sort());
        if !term.is_locally_closed() {
            self.quantified.insert(term.op().clone());
        }
        match term.op() {
            Op::FieldAddr(field) => drop(self.fields.insert(field.clone())),
            Op::Forall(binder) | Op::Exists(binder) => self.need_sort(&binder.sort),
            Op::Symbol(symbol) => {
                let uses = self.symbols.entry(symbol.clone()).or_default();
                if uses.insert(term.sort_arguments(), term.clone()).is_none() {
                    self.unread.push(term.clone());
                }
            }
            op => self.need_builtin(op, &term.sort_arguments()),
        }
    }

    fn need_builtin(&mut self, op: &Op, sorts: &[Sort]) {
        if let Some(Smt::Defined(_, called, _)) = op.builtin().map(|row| &row.smt) {
            self.builtins
                .entry(op.clone())
                .or_default()
                .insert(sorts.to_vec());
            called
                .iter()
                .for_each(|other| self.need_builtin(other, sorts));
        }
    }

    pub fn need_term(&mut self, term: &Term) {
        term.visit(&mut |subterm| self.need_root(subterm));
    }

    /// Notes all that the definitions of the symbols so far mention.
    pub fn need_definitions(&mut self) {
        while let Some(application) = self.unread.pop() {
            let Some(definition) = self.signature.definition_at(&application) else {
                continue;
            };
            definition
                .body
                .terms()
                .into_iter()
                .for_each(|it| self.need_term(it));
            definition.body.visit(&mut |part| {
                if let Body::Formula { exists, .. } = part {
                    exists.iter().for_each(|it| self.need_sort(&it.sort));
                }
            });
        }
    }

    /// The sorts that are elements of lists.
    pub fn element_sorts(&self) -> Vec<Sort> {
        let lists = self
            .sorts
            .iter()
            .filter(|sort| matches!(sort, Sort::List(_)));
        lists.flat_map(Sort::args).cloned().collect()
    }

    /// Whether the root of `term` has been noted, if it is a built-in that needs a definition.
    pub fn has_root(&self, term: &Term) -> bool {
        !matches!(
            term.op().builtin().map(|row| &row.smt),
            Some(Smt::Defined(..))
        ) || (self.builtins.get(term.op())).is_some_and(|it| it.contains(&term.sort_arguments()))
    }

    /// The commands that declare everything needed, each after those that it mentions.
    pub fn commands(&self) -> Vec<String> {
        let mut opaque = BTreeSet::new();
        let mut functions = Vec::new();
        for op in builtin::ALL {
            let Some(Smt::Defined(_, _, template)) = op.builtin().map(|row| &row.smt) else {
                continue;
            };
            for sorts in self.builtins.get(op).into_iter().flatten() {
                let mut text = template.to_string();
                if let [element] = &sorts[..] {
                    if text.contains('#') {
                        text = text.replace('#', &self.default_value(element, &mut opaque));
                    }
                    text = text.replace('?', &names::sort(element));
                }
                functions.push(text);
            }
        }
        let mut commands = self.sort_commands();
        commands.extend(
            opaque
                .iter()
                .map(|sort| format!("(declare-const default.{sort} {sort})")),
        );
        commands.extend(functions);
        for field in &self.fields {
            commands.push(format!("(declare-fun {} (Int) Int)", names::field(field)));
        }
        for declaration in self.signature.declarations() {
            if let Item::Symbol { symbol, .. } = &declaration.item
                && let Some(uses) = self.symbols.get(symbol)
            {
                commands.extend(uses.values().map(|it| self.symbol_command(it)));
            }
        }
        commands
    }

    /// What `nth` gives past the end of a list of `sort`. That of an opaque sort is a constant, whose
    /// sort is added to `opaque`.
    fn default_value(&self, sort: &Sort, opaque: &mut BTreeSet<String>) -> String {
        let Sort::Named(id, sorts) = sort else {
            return match sort {
                Sort::List(_) => names::operator(&Op::Nil, sort.args()),
                _ => "0".to_owned(),
            };
        };
        let Some(base) = self.signature.base_constructor(id) else {
            opaque.insert(names::sort(sort));
            return format!("default.{}", names::sort(sort));
        };
        let head = names::operator(&Op::Symbol(base.clone()), sorts);
        let args = base
            .params
            .iter()
            .map(|it| self.default_value(&it.instantiate(sorts), opaque));
        match Vec::from_iter(args).join(" ") {
            args if args.is_empty() => head,
            args => format!("({head} {args})"),
        }
    }

    /// Declares or defines the symbol at the root of `application`, at its sorts there.
    fn symbol_command(&self, application: &Term) -> String {
        let (name, result) = (names::head(application), names::sort(application.sort()));
        match self.signature.definition_at(application) {
            None => {
                let params = application.args().iter().map(|arg| names::sort(arg.sort()));
                format!(
                    "(declare-fun {name} ({}) {result})",
                    Vec::from_iter(params).join(" ")
                )
            }
            Some(definition) => format!(
                "(define-fun{} {name} {} {result}\n  {})",
                if definition.is_recursive() {
                    "-rec"
                } else {
                    ""
                },
                names::binders(&definition.params),
                body(&definition.body),
            ),
        }
    }

    /// All datatypes go in one command, because a tree may hold a list of trees.
    fn sort_commands(&self) -> Vec<String> {
        let mut commands = Vec::new();
        let (mut heads, mut bodies) = (Vec::new(), String::new());
        for sort in &self.sorts {
            let name = names::sort(sort);
            let cases = self.signature.cases(sort).into_iter();
            let cases =
                cases.map(|(op, params)| constructor(&names::operator(&op, sort.args()), &params));
            match Vec::from_iter(cases).join(" ") {
                cases if cases.is_empty() => commands.push(format!("(declare-sort {name} 0)")),
                cases => {
                    heads.push(format!("({name} 0)"));
                    bodies += &format!("\n  ({cases})");
                }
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

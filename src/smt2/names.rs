//! SMT-LIB names.
//!
//! Every user's name gets a prefix that says what it is, and is spelt in ASCII, so that it clashes
//! with no keyword, theory symbol or other name: `v.x` is a variable, `f.sum` a symbol, `s.bst.tree`
//! a sort of the library `bst`. The list symbols carry their element sort, as in `cons<Int>`.

use stellis_syntax::{Global, Name, Op, Sort, Symbol, Term};

/// `name` in the characters of a simple symbol. Different names stay different.
fn escape(name: &str) -> String {
    let mut escaped = String::with_capacity(name.len());
    for character in name.chars() {
        match character {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '_' => escaped.push(character),
            '\'' => escaped.push('^'),
            _ => escaped.push_str(&format!("%{:x}%", u32::from(character))),
        }
    }
    escaped
}

fn global(prefix: &str, id: &Global) -> String {
    match &id.library {
        Some(library) => format!("{prefix}.{}.{}", escape(library), escape(&id.name)),
        None => format!("{prefix}.{}", escape(&id.name)),
    }
}

pub(super) fn variable(name: &Name) -> String {
    format!("v.{}", escape(name))
}

pub(super) fn field(name: &Name) -> String {
    format!("field.{}", escape(name))
}

pub(super) fn symbol(symbol: &Symbol) -> String {
    global("f", &symbol.id)
}

/// The function that gives argument `index` of the constructor with this SMT-LIB name.
pub(super) fn selector(constructor: &str, index: usize) -> String {
    format!("{constructor}/{index}")
}

pub(super) fn sort(sort: &Sort) -> String {
    match sort {
        Sort::Int | Sort::Var(_) => "Int".to_owned(),
        Sort::Prop | Sort::Heap => "Bool".to_owned(),
        Sort::List(element) => format!("list<{}>", self::sort(element)),
        Sort::Named(id, _) => global("s", id),
    }
}

/// The name and the element sort of the built-in list symbol at the root of `term`, if it is one.
pub(super) fn list_symbol(term: &Term) -> Option<(&'static str, &Sort)> {
    let (name, list) = match term.op() {
        Op::Nil => ("nil", term),
        Op::Cons => ("cons", term),
        Op::App => ("app", term),
        Op::Rev => ("rev", term),
        Op::UpdateNth => ("update_nth", term),
        Op::Sublist => ("sublist", term),
        Op::Length => ("length", term.args().last()?),
        Op::Nth => ("nth", term.args().last()?),
        _ => return None,
    };
    match list.sort() {
        Sort::List(element) => Some((name, element)),
        _ => None,
    }
}

/// What stands for the root of `term`, which is pure.
pub(super) fn head(term: &Term) -> String {
    if let Some((name, element)) = list_symbol(term) {
        return format!("{name}<{}>", sort(element));
    }
    let core = match term.op() {
        Op::Var(name) => return variable(name),
        Op::Symbol(declared) => return symbol(declared),
        Op::FieldAddr(name) => return field(name),
        Op::Int(value) => {
            let digits = value.to_string();
            return match digits.strip_prefix('-') {
                Some(magnitude) => format!("(- {magnitude})"),
                None => digits,
            };
        }
        Op::Add => "+",
        Op::Sub | Op::Neg => "-",
        Op::Mul => "*",
        Op::Eq | Op::Iff => "=",
        Op::Ne => "distinct",
        Op::Lt => "<",
        Op::Le => "<=",
        Op::True => "true",
        Op::False => "false",
        Op::Not => "not",
        Op::And => "and",
        Op::Or => "or",
        Op::Implies => "=>",
        other => unreachable!("{other:?} is spatial or a list symbol"),
    };
    core.to_owned()
}

//! SMT-LIB names.
//!
//! Every user's name gets a prefix that says what it is, and is spelt in ASCII, so that it clashes
//! with no keyword, theory symbol or other name: `v.x` is a variable, `f.sum` a symbol, `s.bst.tree`
//! a sort of the library `bst`. Sort arguments follow the name, as in `cons<Int>` and
//! `s.pair<Int&s.key>`.

use stellis_syntax::builtin::Smt;
use stellis_syntax::{Global, Name, Op, Sort, Term, Variable};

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

fn global(prefix: &str, id: &Global, sorts: &[Sort]) -> String {
    let name = match &id.library {
        Some(library) => format!("{prefix}.{}.{}", escape(library), escape(&id.name)),
        None => format!("{prefix}.{}", escape(&id.name)),
    };
    match sorts {
        [] => name,
        _ => format!(
            "{name}<{}>",
            Vec::from_iter(sorts.iter().map(sort)).join("&")
        ),
    }
}

pub fn variable(name: &Name) -> String {
    format!("v.{}", escape(name))
}

/// The variable of the quantifier that has `level` others around it.
pub fn bound(level: u32) -> String {
    format!("b.{level}")
}

/// The list of sorted variables after `forall`, `exists` or the name of a function.
pub fn binders(variables: &[Variable]) -> String {
    let binder = |it: &Variable| format!("({} {})", variable(&it.name), sort(&it.sort));
    format!(
        "({})",
        Vec::from_iter(variables.iter().map(binder)).join(" ")
    )
}

pub fn field(name: &Name) -> String {
    format!("field.{}", escape(name))
}

/// The function that gives argument `index` of the constructor with this SMT-LIB name.
pub fn selector(constructor: &str, index: usize) -> String {
    format!("{constructor}/{index}")
}

pub fn sort(sort: &Sort) -> String {
    match sort {
        Sort::Int | Sort::Var(_) => "Int".to_owned(),
        Sort::Prop | Sort::Heap => "Bool".to_owned(),
        Sort::List(element) => format!("list<{}>", self::sort(element)),
        Sort::Named(id, sorts) => global("s", id, sorts),
    }
}

/// What stands for the root of `term`.
pub fn head(term: &Term) -> String {
    operator(term.op(), &term.sort_arguments())
}

/// What stands for `op` at the sort arguments `sorts`. It is no atom and no quantifier.
pub fn operator(op: &Op, sorts: &[Sort]) -> String {
    match (op, op.builtin().map(|row| &row.smt)) {
        (Op::Var(name), _) => variable(name),
        (Op::Symbol(symbol), _) => global("f", &symbol.id, sorts),
        (Op::FieldAddr(name), _) => field(name),
        (Op::Int(value), _) => match value.to_string() {
            digits if digits.starts_with('-') => format!("(- {})", &digits[1..]),
            digits => digits,
        },
        (Op::Either, _) => "or".to_owned(),
        (Op::Conjuncts, _) => "and".to_owned(),
        (_, Some(Smt::Core(name) | Smt::Constructor(name) | Smt::Defined(name, ..))) => {
            name.replace('?', &sorts.first().map_or(String::new(), sort))
        }
        _ => unreachable!("{op:?} is not in a pure goal"),
    }
}

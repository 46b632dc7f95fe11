//! Prints sorts, terms and lists of conjuncts, with no more parentheses than the parser needs.

use crate::builtin::{self, Shape};
use crate::{Global, Int, Name, Op, Signature, Sort, Term, Variable, is_wildcard};
use rustc_hash::FxHashSet;
use std::fmt::{Formatter, Result};

pub(super) use crate::builtin::level::ANY;
use crate::builtin::level::{ATOM, PREFIX};

/// The precedence of a conjunct: `&&` and all that is looser need parentheses.
pub(super) const CONJUNCT: u8 = builtin::level::AND + 1;

/// A formatter, and what the parser will know when it reads the text back.
pub(super) struct Printer<'a, 'f> {
    pub out: &'a mut Formatter<'f>,
    /// If set, a name that means something else there is qualified by its library.
    pub signature: Option<&'a Signature>,
    /// Variables in scope, which hide constants.
    pub bound: FxHashSet<Name>,
    /// Variables whose next occurrence takes a `?`.
    pub unseen: FxHashSet<Name>,
    /// Variables whose next occurrence must state its sort.
    pub unsorted: FxHashSet<Name>,
    /// Whether this is part of a rule, where `_1` is `_` and an open sort does not mean `int`.
    pub in_rule: bool,
}

impl<'a, 'f> Printer<'a, 'f> {
    pub fn new(out: &'a mut Formatter<'f>) -> Self {
        Printer {
            out,
            signature: None,
            bound: FxHashSet::default(),
            unseen: FxHashSet::default(),
            unsorted: FxHashSet::default(),
            in_rule: false,
        }
    }

    pub fn text(&mut self, text: &str) -> Result {
        self.out.write_str(text)
    }

    pub fn bind<'v>(&mut self, variables: impl IntoIterator<Item = &'v Variable>) {
        self.bound
            .extend(variables.into_iter().map(|variable| variable.name.clone()));
    }

    pub fn bind_variables_of(&mut self, term: &Term) {
        term.visit(&mut |part| {
            if let Op::Var(name) = part.op() {
                self.bound.insert(name.clone());
            }
        });
    }

    pub fn sort(&mut self, sort: &Sort) -> Result {
        match sort {
            Sort::Int => self.text("int"),
            Sort::Prop => self.text("pure"),
            Sort::Heap => self.text("spatial"),
            Sort::Var(index) => write!(self.out, "T{index}"),
            Sort::List(element) => {
                self.text("list<")?;
                self.sort(element)?;
                self.text(">")
            }
            Sort::Named(id, _) => {
                let meant = self.signature.and_then(|s| s.sort(&id.name));
                self.global(id, meant.is_some_and(|meant| meant != sort))
            }
        }
    }

    fn global(&mut self, id: &Global, hidden: bool) -> Result {
        match &id.library {
            Some(library) if hidden => write!(self.out, "{library}::{}", id.name),
            _ => self.text(&id.name),
        }
    }

    /// `keyword (x y: int) (l: list<int>), `, or nothing if there is no variable.
    pub fn binders(&mut self, keyword: &str, variables: &[Variable]) -> Result {
        if variables.is_empty() {
            return Ok(());
        }
        self.text(keyword)?;
        for group in variables.chunk_by(|a, b| a.sort == b.sort) {
            for (index, variable) in group.iter().enumerate() {
                self.text(if index == 0 { " (" } else { " " })?;
                self.text(&variable.name)?;
            }
            self.text(": ")?;
            self.sort(&group[0].sort)?;
            self.text(")")?;
        }
        self.text(", ")
    }

    /// The conjuncts with their joiners, or the constant `unit` if there are none.
    pub fn conjuncts<'t>(
        &mut self,
        conjuncts: impl IntoIterator<Item = &'t Term>,
        unit: &str,
    ) -> Result {
        let mut previous: Option<&Term> = None;
        for conjunct in conjuncts {
            if let Some(previous) = previous {
                let separated = previous.is_spatial() && conjunct.is_spatial();
                self.text(if separated { " ** " } else { " && " })?;
            }
            self.term(conjunct, CONJUNCT)?;
            previous = Some(conjunct);
        }
        if previous.is_none() {
            self.text(unit)?;
            self.constant_suffix(unit)?;
        }
        Ok(())
    }

    fn constant_suffix(&mut self, name: &str) -> Result {
        if self.bound.contains(&Name::new(name)) {
            self.text("()")
        } else {
            Ok(())
        }
    }

    /// A term whose context says nothing of its sort.
    pub fn alone(&mut self, term: &Term) -> Result {
        self.operand(term, ANY, !shows_sort(term, &|_| true))
    }

    /// A term, with its sort if that is `open` and the parser would guess another.
    fn operand(&mut self, term: &Term, least: u8, open: bool) -> Result {
        let guessed = !self.in_rule && matches!(term.sort(), Sort::List(e) if **e == Sort::Int);
        if open && !guessed && term.sort().is_ground() {
            self.ascribed(term)
        } else {
            self.term(term, least)
        }
    }

    fn ascribed(&mut self, term: &Term) -> Result {
        self.text("(")?;
        self.term(term, ANY)?;
        self.text(": ")?;
        self.sort(term.sort())?;
        self.text(")")
    }

    /// A term, in parentheses if it binds more loosely than `least`.
    pub fn term(&mut self, term: &Term, least: u8) -> Result {
        let (own, left, right) = precedence(term.op());
        if own < least {
            self.text("(")?;
        }
        match (term.op(), term.args()) {
            (Op::Var(name), _) => self.variable(name, term)?,
            (Op::Int(value), _) => write!(self.out, "{value}")?,
            (Op::Neg | Op::Not, [operand]) => {
                self.text(term.op().spelling())?;
                let literal = matches!(operand.op(), Op::Int(_));
                self.term(operand, ATOM + u8::from(literal))?;
            }
            (op, [a, b]) if own < ATOM => {
                self.term(a, left)?;
                write!(self.out, " {} ", op.spelling())?;
                self.operand(b, right, is_open(term))?;
            }
            _ => self.application(term)?,
        }
        if own < least {
            self.text(")")?;
        }
        Ok(())
    }

    fn variable(&mut self, name: &Name, term: &Term) -> Result {
        if self.unsorted.remove(name) {
            return self.ascribed(term);
        }
        if self.in_rule && is_wildcard(name) {
            return self.text("_");
        }
        if self.unseen.remove(name) {
            self.text("?")?;
        }
        self.text(name)
    }

    fn application(&mut self, term: &Term) -> Result {
        if let Op::Symbol(symbol) = term.op() {
            let meant = self.signature.and_then(|s| s.symbol(&symbol.id.name));
            self.global(&symbol.id, meant.is_some_and(|meant| meant.id != symbol.id))?;
        } else {
            self.text(term.op().spelling())?;
        }
        if term.args().is_empty() {
            return self.constant_suffix(term.op().spelling());
        }
        for (index, arg) in term.args().iter().enumerate() {
            self.text(if index == 0 { "(" } else { ", " })?;
            self.operand(arg, ANY, is_open(term))?;
        }
        if let Op::FieldAddr(field) = term.op() {
            write!(self.out, ", {field}")?;
        }
        self.text(")")
    }
}

/// The precedence of `op`, and the least that its left and its right operand may have.
fn precedence(op: &Op) -> (u8, u8, u8) {
    use builtin::{Associativity::*, Notation::*};
    match (op, op.builtin().map(|row| row.notation)) {
        (_, Some(Infix(own, side))) => (
            own,
            own + u8::from(side != Left),
            own + u8::from(side != Right),
        ),
        (_, Some(Prefix(own))) => (own, ATOM, ATOM),
        (Op::Int(value), _) if *value < Int::ZERO => (PREFIX, ATOM, ATOM),
        _ => (ATOM, ANY, ANY),
    }
}

/// Whether nothing in the text of `a == b`, `a != b` or `length(a)` fixes the sort of `a`.
fn is_open(term: &Term) -> bool {
    matches!(term.op(), Op::Eq | Op::Ne | Op::Length)
        && !term.args().iter().any(|arg| shows_sort(arg, &|_| true))
}

/// Whether the text of `term` fixes its sort, if the sorts of the `known` variables are fixed.
pub(super) fn shows_sort(term: &Term, known: &impl Fn(&Name) -> bool) -> bool {
    match (term.op(), term.op().shape()) {
        (Op::Var(name), _) => known(name),
        (_, Some((params, Shape::List))) => (params.iter().zip(term.args()))
            .any(|(param, arg)| param.is_generic() && shows_sort(arg, known)),
        _ => true,
    }
}

//! Prints sorts, terms and lists of conjuncts, with no more parentheses than the parser needs.

use super::sorts::{is_guessed, open_arguments, shows_sort};
use crate::builtin::{self, Associativity, Notation};
use crate::{Global, Int, Name, Op, Signature, Sort, Term, Variable, fresh_name, is_wildcard};
use rustc_hash::FxHashSet;
use std::fmt::{Formatter, Result};

pub(super) use crate::builtin::level::ANY;
use crate::builtin::level::{AND, ATOM, OR, PREFIX};

/// The precedence of a conjunct: `&&` and all that is looser need parentheses.
pub(super) const CONJUNCT: u8 = AND + 1;

/// A formatter, and what the parser will know when it reads the text back.
pub(super) struct Printer<'a, 'f> {
    pub out: &'a mut Formatter<'f>,
    /// If set, a name that means something else there is qualified by its library.
    pub signature: Option<&'a Signature>,
    /// Variables in scope, which hide constants.
    pub bound: FxHashSet<Name>,
    /// The names given to the variables of the enclosing quantifiers, innermost last.
    quantified: Vec<Name>,
    /// The names of the sort parameters, in a declaration.
    pub sort_params: &'a [Name],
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
            quantified: Vec::new(),
            sort_params: &[],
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
            Sort::Var(index) => match self.sort_params.get(*index as usize) {
                Some(name) => self.text(name),
                None => write!(self.out, "T{index}"),
            },
            Sort::List(element) => {
                self.text("list<")?;
                self.sort(element)?;
                self.text(">")
            }
            Sort::Named(id, args) => {
                let meant = self.signature.and_then(|s| s.sort(&id.name));
                let other =
                    meant.is_some_and(|meant| !matches!(meant, Sort::Named(it, _) if it == id));
                self.global(id, other || self.sort_params.contains(&id.name))?;
                for (index, arg) in args.iter().enumerate() {
                    self.text(if index == 0 { "<" } else { ", " })?;
                    self.sort(arg)?;
                }
                self.text(if args.is_empty() { "" } else { ">" })
            }
        }
    }

    /// Whether the parser would read `sort` back. A rule has no names for its sort variables.
    fn can_state(&self, sort: &Sort) -> bool {
        sort.is_ground() || !self.sort_params.is_empty()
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
            if self.in_rule && !self.can_state(&group[0].sort) {
                group
                    .iter()
                    .try_for_each(|it| write!(self.out, " {}", it.name))?;
                continue;
            }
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

    /// A side of an entailment.
    pub fn side(&mut self, conjuncts: &[Term]) -> Result {
        match conjuncts {
            [only] if *only.op() == Op::Either => self.term(only, ANY),
            _ => self.conjuncts(conjuncts, "emp"),
        }
    }

    /// The conjuncts of one case of a choice between heaps. With `mark`, facts alone are followed
    /// by `emp`, so that they are not taken for one pure formula.
    pub fn heap(&mut self, conjuncts: &[Term], mark: bool) -> Result {
        self.conjuncts(conjuncts, "emp")?;
        if mark && !conjuncts.is_empty() && !conjuncts.iter().any(Term::is_spatial) {
            self.text(" && emp")?;
            self.constant_suffix("emp")?;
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
        if open && (self.in_rule || !is_guessed(term)) && self.can_state(term.sort()) {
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
            (Op::Bound(index), _) => self.bound_variable(*index)?,
            (Op::Forall(_) | Op::Exists(_), _) => self.quantifier(term)?,
            (Op::If, _) => self.conditional(term)?,
            (Op::Either, disjuncts) => self.disjuncts(disjuncts)?,
            (Op::Conjuncts, conjuncts) => self.heap(conjuncts, true)?,
            (_, [operand]) if own < ATOM => {
                self.text(term.op().spelling())?;
                let literal = matches!(operand.op(), Op::Int(_));
                self.term(operand, ATOM + u8::from(literal))?;
            }
            (op, [a, b]) if own < ATOM => {
                self.term(a, left)?;
                write!(self.out, " {} ", op.spelling())?;
                self.operand(b, right, open_arguments(term).contains(&1))?;
            }
            _ => self.application(term)?,
        }
        if own < least {
            self.text(")")?;
        }
        Ok(())
    }

    /// Only a part of a quantified fact, printed on its own, has a variable with no name.
    fn bound_variable(&mut self, index: u32) -> Result {
        match self.quantified.iter().rev().nth(index as usize) {
            Some(name) => self.out.write_str(name),
            None => write!(self.out, "#{}", index as usize - self.quantified.len()),
        }
    }

    /// A run of one quantifier, in parentheses. Its variables get names that hide no others.
    fn quantifier(&mut self, whole: &Term) -> Result {
        let (outer, keyword) = (self.quantified.len(), whole.op().spelling());
        let (mut variables, mut body) = (Vec::new(), whole);
        while let Some(binder) = body
            .op()
            .binder()
            .filter(|_| body.op().spelling() == keyword)
        {
            let name = fresh_name(&binder.name, |name| self.bound.insert(name.clone()));
            self.quantified.push(name.clone());
            variables.push(Variable {
                name,
                sort: binder.sort.clone(),
            });
            body = &body.args()[0];
        }
        self.text("(")?;
        self.binders(keyword, &variables)?;
        self.term(body, ANY)?;
        for name in self.quantified.split_off(outer) {
            self.bound.remove(&name);
        }
        self.text(")")
    }

    fn disjuncts(&mut self, disjuncts: &[Term]) -> Result {
        for (index, disjunct) in disjuncts.iter().enumerate() {
            self.text(if index == 0 { "" } else { " || " })?;
            self.term(disjunct, ATOM)?;
        }
        Ok(())
    }

    fn conditional(&mut self, mut term: &Term) -> Result {
        while let (Op::If, [condition, then, otherwise]) = (term.op(), term.args()) {
            self.condition(condition)?;
            self.text(" { ")?;
            self.term(then, ANY)?;
            self.text(" } else ")?;
            term = otherwise;
        }
        self.text("{ ")?;
        self.term(term, ANY)?;
        self.text(" }")
    }

    /// `if condition`. Another `if` in it is put out of the way, by parentheses.
    pub fn condition(&mut self, condition: &Term) -> Result {
        let mut nested = self.bound.contains(&Name::new("if"));
        condition.visit(&mut |part| nested |= part.op().spelling() == "if");
        self.text("if ")?;
        self.term(condition, if nested { ATOM + 1 } else { ANY })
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
            let name = term.op().spelling();
            if self
                .signature
                .is_some_and(|it| !builtin::is_reserved(name) && it.symbol(&name.into()).is_some())
            {
                write!(self.out, "{}::", builtin::QUALIFIER)?;
            }
            self.text(name)?;
        }
        if term.args().is_empty() {
            return self.constant_suffix(term.op().spelling());
        }
        let open = open_arguments(term);
        for (index, arg) in term.args().iter().enumerate() {
            self.text(if index == 0 { "(" } else { ", " })?;
            self.operand(arg, ANY, open.contains(&index))?;
        }
        match term.op() {
            Op::FieldAddr(field) => write!(self.out, ", {field}")?,
            Op::AnyField(_) => self.text(", _")?,
            _ => {}
        }
        self.text(")")
    }
}

/// The precedence of `op`, and the least that its left and its right operand may have.
fn precedence(op: &Op) -> (u8, u8, u8) {
    use {Associativity::*, Notation::*};
    match (op, op.builtin().map(|row| row.notation)) {
        (_, Some(Infix(own, side))) => (
            own,
            own + u8::from(side != Left),
            own + u8::from(side != Right),
        ),
        (_, Some(Prefix(own))) => (own, ATOM, ATOM),
        (Op::Int(value), _) if *value < Int::ZERO => (PREFIX, ATOM, ATOM),
        (Op::Either, _) => (OR, ATOM, ATOM),
        (Op::Conjuncts, _) => (AND, ATOM, ATOM),
        _ => (ATOM, ANY, ANY),
    }
}

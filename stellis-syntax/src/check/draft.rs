//! The state of checking one goal, rule or definition: its variables and its drafts.
//!
//! An expression first becomes a draft, whose sorts may be open. Once everything has been seen,
//! each draft becomes a [`Term`].

use super::infer::{Ty, Unifier};
use super::{Report, Scope};
use crate::parse::ast::{Binder, SortExpr};
use crate::{Diagnostic, Name, Op, Sort, Span, Term, Variable, construct, is_wildcard, limits};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// An index into [`Checker::drafts`].
pub(super) type Id = usize;

/// A term whose sort may be open. All occurrences of a variable share one.
pub(super) struct Draft {
    pub op: Op,
    pub ty: Ty,
    pub args: SmallVec<[Id; 4]>,
    /// For a variable, where it is bound.
    pub span: Span,
    depth: u32,
    term: Option<Term>,
}

/// What may introduce a variable.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// Nothing, outside a strategy.
    Closed,
    /// Any unknown name: a goal without `forall`.
    Open,
    /// Any unknown name, and `_`: the left of `=>`.
    Case,
    /// `?x` and `_`.
    Pattern,
    /// `?x`: an `infer`.
    Unknowns,
    /// `_`.
    Wildcards,
    /// Nothing, in a strategy.
    Bound,
}

pub(super) struct Checker<'a> {
    pub scope: Scope<'a>,
    pub report: &'a mut Report,
    pub unifier: Unifier,
    pub mode: Mode,
    pub drafts: Vec<Draft>,
    /// Every variable, in order of introduction.
    pub variables: Vec<Id>,
    /// Those in scope.
    pub names: FxHashMap<Name, Id>,
    /// Names that are bound further on, each with the advice to give if it is used too early.
    pub not_yet: FxHashMap<Name, String>,
    /// The advice for any other unbound name, outside a strategy.
    pub elsewhere: &'static str,
    /// Whether names like `_1` are free for variables, because no `_` can take them.
    pub any_name: bool,
    wildcards: usize,
    reported_limit: bool,
}

impl<'a> Checker<'a> {
    pub fn new(scope: Scope<'a>, report: &'a mut Report, mode: Mode) -> Checker<'a> {
        Checker {
            scope,
            report,
            unifier: Unifier::new(),
            mode,
            drafts: Vec::new(),
            variables: Vec::new(),
            names: FxHashMap::default(),
            not_yet: FxHashMap::default(),
            elsewhere: "make it a parameter, or bind it with `exists`",
            any_name: false,
            wildcards: 0,
            reported_limit: false,
        }
    }

    pub fn draft(&mut self, op: Op, ty: Ty, args: SmallVec<[Id; 4]>, span: Span) -> Id {
        let depth: u32 = 1 + args
            .iter()
            .map(|&arg| self.drafts[arg].depth)
            .max()
            .unwrap_or(0);
        if depth > limits::MAX_DEPTH {
            self.past_limit(span, construct::too_deep());
            return self.placeholder(span);
        }
        self.drafts.push(Draft {
            op,
            ty,
            args,
            span,
            depth,
            term: None,
        });
        self.drafts.len() - 1
    }

    fn past_limit(&mut self, span: Span, message: String) {
        if !std::mem::replace(&mut self.reported_limit, true) {
            self.report.error(Diagnostic::new(span, message));
        }
    }

    /// What stands for an expression that has been reported.
    pub fn placeholder(&mut self, span: Span) -> Id {
        self.draft(Op::Int(0.into()), Ty::ANY, SmallVec::new(), span)
    }

    /// Reports `message` at `span`, and returns a placeholder.
    pub fn refuse(&mut self, span: Span, message: impl Into<String>, help: &str) -> Id {
        let mut error = Diagnostic::new(span, message);
        error.help = (!help.is_empty()).then(|| help.to_string());
        self.report.error(error);
        self.placeholder(span)
    }

    /// Brings a variable into scope, with no check on its name.
    pub fn introduce(&mut self, name: &Name, ty: Ty, span: Span) -> Id {
        let id = self.draft(Op::Var(name.clone()), ty, SmallVec::new(), span);
        self.variables.push(id);
        self.names.insert(name.clone(), id);
        id
    }

    /// The variable for a `_`. Its name is not in scope, so nothing can refer to it.
    pub fn wildcard(&mut self, ty: Ty, span: Span) -> Id {
        self.wildcards += 1;
        let name = Name::new(&format!("_{}", self.wildcards));
        let id = self.draft(Op::Var(name), ty, SmallVec::new(), span);
        self.variables.push(id);
        id
    }

    /// Brings a new variable into scope.
    pub fn bind(&mut self, name: &Name, ty: Ty, span: Span) -> Id {
        if let Some(&first) = self.names.get(name) {
            let error = Diagnostic::new(span, format!("`{name}` is bound twice"));
            self.report.error(
                error
                    .with_help("choose another name")
                    .with_related(self.drafts[first].span, "first bound here"),
            );
            return self.introduce(name, Ty::ANY, span);
        }

        if name.as_str() == "_" || !self.any_name && is_wildcard(name) {
            self.refuse(
                span,
                format!("`{name}` is reserved for wildcards"),
                "choose another name",
            );
        }
        self.introduce(name, ty, span)
    }

    pub fn binders(&mut self, binders: &[Binder]) -> Vec<Id> {
        let mut ids = Vec::with_capacity(binders.len());
        for Binder { name, sort } in binders {
            let ty = match sort {
                Some(sort) => self.written_sort(sort),
                None => self.unifier.fresh(),
            };
            ids.push(self.bind(&name.name, ty, name.span));
        }
        ids
    }

    pub fn written_sort(&mut self, sort: &SortExpr) -> Ty {
        self.scope
            .sort(self.report, sort)
            .map_or(Ty::ANY, |sort| Ty::of(&sort))
    }

    /// The finished term. Every sort that is still open becomes `int`.
    pub fn term(&mut self, id: Id) -> Term {
        let term = self.subterm(id);
        if term.size() > limits::MAX_SIZE {
            self.past_limit(self.drafts[id].span, construct::too_large());
            return Term::int(0);
        }
        term
    }

    fn subterm(&mut self, id: Id) -> Term {
        if let Some(term) = &self.drafts[id].term {
            return term.clone();
        }
        let mut args: SmallVec<[Term; 4]> = SmallVec::new();
        for index in 0..self.drafts[id].args.len() {
            args.push(self.subterm(self.drafts[id].args[index]));
        }
        let sort = self.sort_of(id);
        let term = Term::new(self.drafts[id].op.clone(), args, sort);
        self.drafts[id].term = Some(term.clone());
        term
    }

    fn sort_of(&mut self, id: Id) -> Sort {
        self.unifier.sort(&self.drafts[id].ty).unwrap_or_else(|| {
            self.past_limit(
                self.drafts[id].span,
                format!("in the sort of this term, {}", construct::too_deep()),
            );
            Sort::Int
        })
    }

    /// The finished variable.
    pub fn variable(&mut self, id: Id) -> Variable {
        let name = match &self.drafts[id].op {
            Op::Var(name) => name.clone(),
            _ => Name::new("_"),
        };
        Variable {
            name,
            sort: self.sort_of(id),
        }
    }

    pub fn finished_variables(&mut self, ids: &[Id]) -> Vec<Variable> {
        ids.iter().map(|&id| self.variable(id)).collect()
    }

    /// The drafts that make up `id`, parents first.
    pub fn parts(&self, id: Id) -> Vec<Id> {
        let (mut parts, mut stack) = (Vec::new(), vec![id]);
        // Chains share operands, so a draft can be exponentially larger as a tree.
        while parts.len() <= limits::MAX_SIZE as usize
            && let Some(id) = stack.pop()
        {
            parts.push(id);
            stack.extend(self.drafts[id].args.iter().rev());
        }
        parts
    }
}

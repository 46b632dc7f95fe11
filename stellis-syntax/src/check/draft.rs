//! The state of checking one goal, rule or definition: its variables and its drafts.
//!
//! An expression first becomes a draft, whose sorts may be open. Once everything has been seen,
//! each draft becomes a [`Term`].

use super::infer::{Ty, Unifier};
use super::report::Report;
use super::scope::{Generics, Scope};
use crate::parse::ast::{self, SortExpr};
use crate::{
    Binder, Diagnostic, Name, Op, Sort, Span, Symbol, Term, Variable, construct, is_wildcard,
    limits,
};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

/// An index into [`Checker::drafts`].
pub(super) type Id = usize;

/// A checked conjunct and its place.
pub(super) type Conjunct = (Id, Span);

/// A term whose sort may be open. All occurrences of a variable share one.
pub(super) struct Draft {
    pub op: Op,
    pub ty: Ty,
    pub args: SmallVec<[Id; 4]>,
    /// For a variable, where it is bound.
    pub span: Span,
    /// For a quantifier, the sort of its variable, which the binder in `op` does not have yet.
    pub binds: Option<Ty>,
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
    /// The variables of the enclosing quantifiers, innermost last. They hide those in `names`.
    pub quantified: Vec<(Name, Ty)>,
    /// The symbols being defined, whose uses here have the sort parameters of this definition.
    pub group: &'a [Symbol],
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
            quantified: Vec::new(),
            group: &[],
            not_yet: FxHashMap::default(),
            elsewhere: "make it a parameter, or bind it with `exists`",
            any_name: false,
            wildcards: 0,
            reported_limit: false,
        }
    }

    pub fn draft(&mut self, op: Op, ty: Ty, args: SmallVec<[Id; 4]>, span: Span) -> Id {
        let depth = 1 + args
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
            binds: None,
            depth,
            term: None,
        });
        self.drafts.len() - 1
    }

    pub fn past_limit(&mut self, span: Span, message: String) {
        if !std::mem::replace(&mut self.reported_limit, true) {
            self.report.error(Diagnostic::new(span, message));
        }
    }

    /// What stands for an expression that has been reported.
    pub fn placeholder(&mut self, span: Span) -> Id {
        self.draft(Op::Int(0.into()), Ty::Any, SmallVec::new(), span)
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
            return self.introduce(name, Ty::Any, span);
        }
        self.require_usable(name, span);
        self.introduce(name, ty, span)
    }

    pub fn require_usable(&mut self, name: &Name, span: Span) {
        if name.as_str() == "_" || !self.any_name && is_wildcard(name) {
            self.refuse(
                span,
                format!("`{name}` is reserved for wildcards"),
                "choose another name",
            );
        }
    }

    pub fn binders(&mut self, binders: &[ast::Binder]) -> Vec<Id> {
        let bind = |binder: &ast::Binder| {
            let ty = self.binder_sort(binder);
            self.bind(&binder.name.name, ty, binder.name.span)
        };
        binders.iter().map(bind).collect()
    }

    pub fn binder_sort(&mut self, binder: &ast::Binder) -> Ty {
        match &binder.sort {
            Some(sort) => self.written_sort(sort),
            None => self.unifier.fresh(),
        }
    }

    pub fn written_sort(&mut self, sort: &SortExpr) -> Ty {
        let generics = Generics {
            parameters: &self.unifier.parameters,
            datatype: None,
        };
        let sort = self.scope.sort(self.report, sort, generics);
        sort.map_or(Ty::Any, |sort| self.unifier.of(&sort))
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
        let term = Term::new(self.finished_op(id), args, sort);
        self.drafts[id].term = Some(term.clone());
        term
    }

    fn finished_op(&mut self, id: Id) -> Op {
        let Draft {
            op, binds, span, ..
        } = &self.drafts[id];
        let (Some(binder), Some(ty)) = (op.binder(), *binds) else {
            return op.clone();
        };
        let quantifier = if matches!(op, Op::Forall(_)) {
            Op::Forall
        } else {
            Op::Exists
        };
        let (name, span) = (binder.name.clone(), *span);
        let sort = self.finished_sort(ty, span);
        quantifier(Binder::new(Variable { name, sort }))
    }

    fn sort_of(&mut self, id: Id) -> Sort {
        self.finished_sort(self.drafts[id].ty, self.drafts[id].span)
    }

    fn finished_sort(&mut self, ty: Ty, span: Span) -> Sort {
        self.unifier.sort(ty).unwrap_or_else(|message| {
            self.past_limit(span, message);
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

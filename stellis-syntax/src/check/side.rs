//! Splits a side, or the body of a predicate, into its disjuncts and their conjuncts.
//!
//! The result is in disjunctive normal form: `**` is distributed over a choice between heaps, and
//! each `exists` over memory moves to the front of its disjuncts.

use super::draft::{Checker, Conjunct, Id};
use super::infer::Ty;
use crate::parse::Kind;
use crate::parse::ast::{Binder, Expr, ExprKind, Quantifier, Run};
use crate::{Disjunct, Name, Op, Span, construct, fresh_name, limits};
use rustc_hash::FxHashSet;
use smallvec::smallvec;

/// A disjunct whose sorts may be open.
#[derive(Clone, Default)]
pub(super) struct DraftDisjunct {
    pub exists: Vec<Id>,
    pub conjuncts: Vec<Conjunct>,
}

/// The operands of `a || b || c`.
pub(super) fn alternatives(expr: &Expr) -> Vec<&Expr> {
    let (mut found, mut rest) = (Vec::new(), expr);
    while let ExprKind::Operator(Op::Or, _, args) = &rest.kind
        && (found.is_empty() || !rest.parenthesised)
    {
        found.push(&args[0]);
        rest = &args[1];
    }
    found.push(rest);
    found
}

/// Whether `expr` can be a disjunct as it is written: it is in parentheses, or has no operator.
fn is_enclosed(expr: &Expr) -> bool {
    expr.parenthesised || matches!(expr.kind, ExprKind::Call(..) | ExprKind::Name(_))
}

impl Checker<'_> {
    /// The disjuncts of a side, in which `||`, `->` and `<->` between facts need parentheses.
    pub fn side(&mut self, expr: &Expr) -> Vec<DraftDisjunct> {
        if let ExprKind::Operator(op @ (Op::Or | Op::Implies | Op::Iff), place, args) = &expr.kind
            && !expr.parenthesised
            && !self.is_spatial(expr)
            && !(*op == Op::Or && alternatives(expr).iter().all(|it| it.parenthesised))
        {
            if !self.refuse_misread(expr) {
                let op = op.spelling();
                self.refuse(
                    *place,
                    format!("`{op}` needs parentheses here"),
                    &format!("write `(a {op} b)`, where both are pure"),
                );
                self.salvage(args, expr.span);
            }
            return vec![DraftDisjunct::default()];
        }
        self.disjuncts(expr, expr.parenthesised)
    }

    /// The disjuncts of `expr`. If it is `enclosed` in parentheses and pure, it is one conjunct.
    pub fn disjuncts(&mut self, expr: &Expr, enclosed: bool) -> Vec<DraftDisjunct> {
        let mut disjuncts = vec![DraftDisjunct::default()];
        self.split(expr, enclosed, true, &mut disjuncts);
        disjuncts
    }

    /// The pure facts and spatial atoms that `expr` joins, without any `emp`. It has no choice.
    pub fn conjuncts(&mut self, expr: &Expr) -> Vec<Conjunct> {
        let mut disjuncts = vec![DraftDisjunct::default()];
        self.split(expr, expr.parenthesised, false, &mut disjuncts);
        disjuncts.remove(0).conjuncts
    }

    /// Adds what `expr` joins to each of `disjuncts`. Only with `choices` can it add more of them.
    fn split(
        &mut self,
        expr: &Expr,
        enclosed: bool,
        choices: bool,
        disjuncts: &mut Vec<DraftDisjunct>,
    ) {
        match &expr.kind {
            ExprKind::Run(Run::Join, operands, operators)
                if !enclosed
                    || self.is_spatial(expr)
                    || operands.iter().any(|it| self.is_unknown(it)) =>
            {
                if self.check_joiners(operands, operators) {
                    for operand in operands {
                        self.split(operand, operand.parenthesised, choices, disjuncts);
                    }
                }
            }
            ExprKind::Run(Run::Product, operands, operators)
                if operators.iter().all(|(kind, _)| *kind == Kind::Star)
                    && operands
                        .iter()
                        .all(|it| self.is_spatial(it) || self.is_unknown(it)) =>
            {
                for operand in operands {
                    self.split(operand, operand.parenthesised, choices, disjuncts);
                }
            }
            ExprKind::Operator(Op::Or, ..) if choices && self.is_spatial(expr) => {
                let mut cases = Vec::new();
                for alternative in self.enclosed_alternatives(expr) {
                    cases.extend(self.alternative(alternative));
                }
                self.distribute(disjuncts, cases, expr.span);
            }
            ExprKind::Operator(Op::If, _, args) if choices && self.is_spatial(expr) => {
                let cases = self.branches(args);
                self.distribute(disjuncts, cases, expr.span);
            }
            ExprKind::Quantified(Quantifier::Exists, ..) if choices && self.is_spatial(expr) => {
                let cases = self.alternative(expr);
                self.distribute(disjuncts, cases, expr.span);
            }
            _ => self.add_conjuncts(expr, enclosed, disjuncts),
        }
    }

    /// Adds a fact, an atom, or the facts of a chain of comparisons.
    fn add_conjuncts(&mut self, expr: &Expr, enclosed: bool, disjuncts: &mut [DraftDisjunct]) {
        let mut conjuncts = Vec::new();
        match &expr.kind {
            ExprKind::Run(Run::Compare, operands, operators) if !enclosed => {
                self.comparisons(operands, operators, &mut conjuncts)
            }
            _ => {
                let expected = if self.is_spatial(expr) {
                    Ty::Heap
                } else {
                    Ty::Prop
                };
                conjuncts.push((self.check(expr, expected), expr.span));
            }
        }
        conjuncts.retain(|(id, _)| self.drafts[*id].op != Op::Emp);
        for disjunct in disjuncts {
            disjunct.conjuncts.extend(&conjuncts);
        }
    }

    /// The operands of a disjunction of heaps, each of which must be in parentheses.
    pub fn enclosed_alternatives<'e>(&mut self, expr: &'e Expr) -> Vec<&'e Expr> {
        let found = alternatives(expr);
        if let Some(bare) = found.iter().find(|it| !is_enclosed(it)) {
            let message = "each disjunct of a disjunction of heaps needs parentheses";
            self.refuse(bare.span, message, "write `(a ** b) || (exists x, c)`");
        }
        found
    }

    /// The disjuncts of one operand of a choice between heaps, which may have its own `exists`.
    pub fn alternative(&mut self, expr: &Expr) -> Vec<DraftDisjunct> {
        let ExprKind::Quantified(Quantifier::Exists, binders, body) = &expr.kind else {
            return self.disjuncts(expr, false);
        };
        let (own, hidden) = self.enter(binders);
        let mut disjuncts = self.disjuncts(body, body.parenthesised);
        for (name, outer) in hidden.into_iter().rev() {
            match outer {
                Some(outer) => self.names.insert(name, outer),
                None => self.names.remove(&name),
            };
        }
        for disjunct in &mut disjuncts {
            disjunct.exists.splice(0..0, own.iter().copied());
        }
        disjuncts
    }

    /// Brings the variables of a disjunct into scope, and returns them and what they hide. They stay
    /// out of [`Checker::variables`].
    fn enter(&mut self, binders: &[Binder]) -> (Vec<Id>, Vec<(Name, Option<Id>)>) {
        let outer = self.variables.len();
        let hidden = (binders.iter().map(|binder| &binder.name.name))
            .map(|name| (name.clone(), self.names.remove(name)))
            .collect();
        let own = self.binders(binders);
        self.variables.truncate(outer);
        (own, hidden)
    }

    /// `if c { a } else { b }` between heaps, as `(c && a) || (!c && b)`.
    fn branches(&mut self, args: &[Expr]) -> Vec<DraftDisjunct> {
        let (holds, span) = (self.condition(&args[0]), args[0].span);
        let fails = self.draft(Op::Not, Ty::Prop, smallvec![holds], span);
        let mut cases = Vec::new();
        for (fact, branch) in [holds, fails].into_iter().zip(&args[1..]) {
            for mut case in self.alternative(branch) {
                case.conjuncts.insert(0, (fact, span));
                cases.push(case);
            }
        }
        cases
    }

    /// Replaces `disjuncts` by each of them joined to each of `cases`.
    fn distribute(
        &mut self,
        disjuncts: &mut Vec<DraftDisjunct>,
        cases: Vec<DraftDisjunct>,
        span: Span,
    ) {
        if disjuncts.len() * cases.len() > limits::MAX_DISJUNCTS {
            return self.past_limit(span, construct::too_many_disjuncts());
        }
        let join = |front: &DraftDisjunct, back: &DraftDisjunct| DraftDisjunct {
            exists: [&front.exists[..], &back.exists].concat(),
            conjuncts: [&front.conjuncts[..], &back.conjuncts].concat(),
        };
        *disjuncts = (disjuncts.iter())
            .flat_map(|front| cases.iter().map(move |back| join(front, back)))
            .collect();
    }

    /// Renames each variable of a disjunct that has the name of a variable around it or before it,
    /// so that no name is bound twice. This must precede the finishing of any term.
    pub fn name_apart(&mut self, disjuncts: &[DraftDisjunct]) {
        if disjuncts.iter().all(|disjunct| disjunct.exists.is_empty()) {
            return;
        }
        let name_of = |this: &Self, id: Id| Name::new(this.drafts[id].op.spelling());
        let around: FxHashSet<Name> = self.variables.iter().map(|&id| name_of(self, id)).collect();
        // A variable may be in several disjuncts, so a new name must be new to all of them.
        let mut taken = around.clone();
        taken.extend((disjuncts.iter().flat_map(|it| &it.exists)).map(|&id| name_of(self, id)));
        for disjunct in disjuncts {
            let mut seen = FxHashSet::default();
            for &id in &disjunct.exists {
                let name = name_of(self, id);
                if around.contains(&name) || !seen.insert(name.clone()) {
                    self.drafts[id].op = Op::Var(fresh_name(&name, |it| taken.insert(it.clone())));
                }
            }
        }
    }

    pub fn finished_disjunct(&mut self, draft: &DraftDisjunct) -> Disjunct {
        Disjunct {
            exists: self.finished_variables(&draft.exists),
            conjuncts: draft
                .conjuncts
                .iter()
                .map(|(id, _)| self.term(*id))
                .collect(),
        }
    }

    /// The finished side: its only disjunct, or else one conjunct that is the disjunction.
    pub fn finished_side(&mut self, drafts: &[DraftDisjunct], span: Span) -> Disjunct {
        if let [only] = drafts {
            return self.finished_disjunct(only);
        }
        let disjuncts: Vec<Disjunct> = drafts.iter().map(|it| self.finished_disjunct(it)).collect();
        match construct::either(disjuncts) {
            Ok(either) => Disjunct {
                exists: Vec::new(),
                conjuncts: vec![either],
            },
            Err(message) => {
                self.past_limit(span, message);
                Disjunct::default()
            }
        }
    }

    /// Checks the signs between the operands of a join, and says whether to go on to the operands.
    fn check_joiners(&mut self, operands: &[Expr], operators: &[(Kind, Span)]) -> bool {
        for (pair, (kind, place)) in operands.windows(2).zip(operators) {
            if *kind == Kind::Sep && self.refuse_power(&pair[0], *place, &pair[1]) {
                return false;
            }
            if *kind == Kind::And
                && self.ends_spatially(&pair[0], true)
                && self.ends_spatially(&pair[1], false)
            {
                self.refuse(*place, "`&&` cannot join two spatial atoms", "write `**`");
            }
        }
        true
    }

    /// Whether the `last` conjunct of `expr`, or else its first, is a spatial atom other than `emp`.
    fn ends_spatially(&self, mut expr: &Expr, last: bool) -> bool {
        while let ExprKind::Run(Run::Join | Run::Product, operands, _) = &expr.kind {
            expr = &operands[if last { operands.len() - 1 } else { 0 }];
        }
        self.is_spatial(expr)
            && !matches!(&expr.kind, ExprKind::Name(name) if name.as_str() == "emp")
    }
}

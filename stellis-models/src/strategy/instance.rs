//! A rule as the formulas that it replaces, in a form that the model search can evaluate.

use crate::search::Query;
use crate::vocabulary::Vocabulary;
use crate::world::World;
use std::sync::Arc;
use stellis_syntax::{
    Action, Check, CheckKind, Condition, Effect, Entailment, Global, Name, Op, Operation, Rule,
    Side, Signature, Sort, Span, Symbol, SymbolData, SymbolKind, Term, Variable,
};

/// One instance of a rule. Sort variables are integers and a spatial variable is an uninterpreted
/// atom; for `same_head`, two such atoms share a predicate of one argument.
pub struct Instance<'a> {
    pub signature: &'a Arc<Signature>,
    /// The rule, with `instantiate(x -> t)` as `right_add(x == t)`.
    pub rule: Rule,
    pub condition: Condition,
    /// The inferred facts, then the left patterns.
    pub left: Vec<Term>,
    /// The variables of `exist_add`.
    pub added_existentials: Vec<Variable>,
    /// The original action, if it is `instantiate`.
    pub instantiation: Option<(Variable, Term)>,
    pub vocabulary: Vocabulary,
}

impl<'a> Instance<'a> {
    /// The instance of `rule`; `None` for `substitute`, which leaves an equivalent goal.
    pub fn of(signature: &'a Arc<Signature>, rule: &Rule) -> Option<Instance<'a>> {
        let mut rule = without_same_head(&with_named_fields(rule));
        let mut instantiation = None;
        if let Action::Instantiate(variable, value) = &rule.action {
            let equation = Term::prop(Op::Eq, [Term::var(variable), value.clone()]);
            instantiation = Some((variable.clone(), value.clone()));
            rule.action = Action::Operations(vec![Operation::Add(Side::Right, equation)]);
        }
        let Action::Operations(operations) = &rule.action else {
            return None;
        };
        let added_existentials = Effect::of(operations).exists;
        let condition = Condition::of(&rule)?;
        Some(Instance {
            signature,
            left: [&condition.assumed[..], &condition.left_erased].concat(),
            vocabulary: Vocabulary::of(signature, rule.terms()),
            rule,
            condition,
            added_existentials,
            instantiation,
        })
    }

    /// Asks for a state of the left side that the rule matches.
    pub fn left_query<'q>(&'q self, world: &'q World<'q>) -> Query<'q> {
        Query {
            world,
            conjuncts: &self.left,
            known: &[],
            wanted: &self.condition.free,
            heap: &[],
        }
    }

    /// The variables that only the right patterns have.
    pub fn witnesses(&self) -> Vec<Variable> {
        let bound = self.condition.bound.iter().cloned();
        bound
            .filter(|v| !self.added_existentials.contains(v))
            .collect()
    }

    /// Whether a `known` check keeps existentials out of `variable`.
    pub fn is_known(&self, variable: &Variable) -> bool {
        let mut checks = self.rule.checks.iter();
        checks.any(|c| matches!(&c.kind, CheckKind::Known(term) if term.mentions(&variable.name)))
    }

    /// Whether the rule says that its left side is contradictory.
    pub fn expects_no_state(&self) -> bool {
        let mut facts = self.left.iter().chain(&self.condition.left_added);
        facts.any(|fact| *fact.op() == Op::False)
    }

    /// The goal that the rule matches and the goal that it leaves, with more atoms on each side.
    pub fn goals(&self, left_context: &[Term], right_context: &[Term]) -> [Entailment; 2] {
        let condition = &self.condition;
        let marked = |variable: &Variable| -> bool {
            (self.rule.patterns.iter()).any(|pattern| pattern.exists.contains(&variable.name))
        };
        let before = Entailment {
            signature: self.signature.clone(),
            forall: Vec::new(),
            left: [&self.left[..], left_context].concat(),
            exists: self
                .rule
                .variables
                .iter()
                .filter(|v| marked(v))
                .cloned()
                .collect(),
            right: [&condition.right_erased[..], right_context].concat(),
        };
        let mut after = before.clone();
        if let Some((variable, value)) = &self.instantiation {
            let replace = |name: &Name| (*name == variable.name).then(|| value.clone());
            after.exists.retain(|other| other != variable);
            (after.right.iter_mut()).for_each(|term| *term = term.substitute(&[], &replace));
        } else {
            after.left = [&condition.assumed[..], &condition.left_added, left_context].concat();
            after.exists.extend(self.added_existentials.iter().cloned());
            after.right = [&condition.right_added[..], right_context].concat();
        }
        [before, after]
    }
}

/// An application of the uninterpreted spatial predicate `name`.
fn uninterpreted(name: &Name, args: Vec<Term>) -> Term {
    let symbol = Symbol::new(SymbolData {
        sort_params: Vec::new(),
        id: Global {
            // No library has this name, so the symbol is none of the signature's.
            library: Some(Name::new("")),
            name: name.clone(),
        },
        kind: SymbolKind::Spatial,
        params: args.iter().map(|arg| arg.sort().clone()).collect(),
        result: Sort::Heap,
    });
    Term::new(Op::Symbol(symbol), args, Sort::Heap)
}

/// `rule` with a field of its own in the place of each `field_addr(p, _)` in a pattern.
fn with_named_fields(rule: &Rule) -> Rule {
    let mut taken = Vec::new();
    rule.terms()
        .for_each(|term| term.visit(&mut |part| taken.push(part.op().clone())));
    let names = (1..).map(|number| Name::new(&format!("any_field{number}")));
    let names = names.filter(|name| !taken.contains(&Op::FieldAddr(name.clone())));
    let names: Vec<Name> = names.take(rule.field_variables() as usize).collect();
    let mut named = rule.clone();
    for_each_term(&mut named, |term| *term = term.with_fields(&names));
    // A wildcard in a check stands for every field. The search cannot evaluate it, and so never
    // takes that check to pass.
    named.checks.clone_from(&rule.checks);
    named
}

/// `rule` with what each `same_head(s, t, ?E)` binds put in.
fn without_same_head(rule: &Rule) -> Rule {
    let mut rule = rule.clone();
    let is_same_head = |kind: &CheckKind| matches!(kind, CheckKind::SameHead(..));
    while let Some(at) = rule.checks.iter().position(|c| is_same_head(&c.kind))
        && let CheckKind::SameHead(s, t, equations) = rule.checks.remove(at).kind
    {
        let mut values = Vec::new();
        let (s, t) = match (s.as_variable(), t.as_variable()) {
            (Some(a), Some(b)) if s.is_spatial() => {
                let mut argument = |atom: Variable| -> Term {
                    let mut name = format!("{}_arg", atom.name);
                    while rule.variables.iter().any(|v| *v.name == *name) {
                        name.push('_');
                    }
                    let argument = Variable {
                        name: Name::new(&name),
                        sort: Sort::Int,
                    };
                    let term = Term::var(&argument);
                    values.push((atom.name, uninterpreted(&a.name, vec![term.clone()])));
                    rule.variables.push(argument);
                    term
                };
                (argument(a.clone()), argument(b))
            }
            (Some(atom), None) | (None, Some(atom)) if s.is_spatial() => {
                let known = if s.as_variable().is_some() { t } else { s };
                values.push((atom.name, known.clone()));
                (known.clone(), known)
            }
            _ => (s, t),
        };
        let equal = |(s, t): (&Term, &Term)| Term::prop(Op::Eq, [s.clone(), t.clone()]);
        let meaning = if !s.is_spatial() {
            equal((&s, &t))
        } else if s.op() == t.op() {
            let pairs = s.args().iter().zip(t.args()).map(equal);
            (pairs.reduce(|a, b| Term::prop(Op::And, [a, b]))).unwrap_or(Term::prop(Op::True, []))
        } else {
            // The check always fails, so the rule has no state to be tried in.
            let never = CheckKind::Infer(Term::prop(Op::False, []));
            rule.checks.push(Check {
                kind: never,
                span: Span::default(),
            });
            Term::prop(Op::True, [])
        };
        values.push((equations.name, meaning));
        let value = |name: &Name| Some(values.iter().find(|v| v.0 == *name)?.1.clone());
        for_each_term(&mut rule, |term| *term = term.substitute(&[], &value));
    }
    rule
}

/// Calls `f` on each term and formula of `rule`.
fn for_each_term(rule: &mut Rule, mut f: impl FnMut(&mut Term)) {
    (rule.patterns.iter_mut()).for_each(|pattern| f(&mut pattern.formula));
    for check in &mut rule.checks {
        match &mut check.kind {
            CheckKind::Absent(_, term)
            | CheckKind::Lacks(_, term)
            | CheckKind::Infer(term)
            | CheckKind::Solve(_, term)
            | CheckKind::CannotInfer(term)
            | CheckKind::Needed(term)
            | CheckKind::Known(term) => f(term),
            CheckKind::Differ(s, t)
            | CheckKind::Unifiable(s, t)
            | CheckKind::HasArgument(s, t)
            | CheckKind::SameHead(s, t, _) => {
                f(s);
                f(t);
            }
        }
    }
    match &mut rule.action {
        Action::Operations(operations) => {
            for operation in operations {
                if let Operation::Add(_, term) | Operation::Erase(_, term, _) = operation {
                    f(term);
                }
            }
        }
        Action::Instantiate(_, value) | Action::Substitute { value, .. } => f(value),
    }
}

//! Checks the action of a rule, and decides what each erase uses up.

use super::command::{CHECKS, OPERATIONS, has_arity, side_of, unknown_command, with_wildcards};
use super::draft::{Checker, Conjunct, Id, Mode};
use super::pattern::DraftPattern;
use crate::parse::ast::{Command, Expr, ExprKind};
use crate::{
    Action, Diagnostic, Name, Op, Operation, Pattern, Side, Span, Target, Term, is_wildcard,
    suggest,
};

/// An action whose sorts may be open.
pub(super) enum DraftAction {
    Operations(Vec<DraftOperation>),
    Replace {
        existential: bool,
        variable: Id,
        value: Id,
        span: Span,
    },
}

pub(super) enum DraftOperation {
    Add(Side, Id),
    /// The conjuncts of an erase, and their conjunction, which a pattern may have as one fact.
    Erase(Side, Vec<Conjunct>, Option<Id>),
    Fresh {
        existential: bool,
        variable: Id,
    },
}

impl DraftAction {
    /// How many operations it has.
    pub fn len(&self) -> usize {
        let count = |operation: &DraftOperation| -> usize {
            match operation {
                DraftOperation::Erase(_, conjuncts, _) => conjuncts.len(),
                _ => 1,
            }
        };
        match self {
            DraftAction::Operations(operations) => operations.iter().map(count).sum(),
            DraftAction::Replace { .. } => 1,
        }
    }
}

/// The variable that `command` adds, if it is or resembles an `exist_add` or a `forall_add`.
fn added(command: &Command) -> Option<(&Name, Span)> {
    let [
        Expr {
            kind: ExprKind::Name(name) | ExprKind::Bind(name),
            span,
            ..
        },
    ] = command.args.as_slice()
    else {
        return None;
    };
    matches!(
        suggest::nearest(&command.name.name, OPERATIONS)?,
        "exist_add" | "forall_add"
    )
    .then_some((name, *span))
}

/// Prepares the advice for a pattern or a check that uses a variable which the action adds.
pub(super) fn announce(checker: &mut Checker, commands: &[Command]) {
    for (name, _) in commands.iter().filter_map(added) {
        checker.not_yet.insert(
            name.clone(),
            format!("the action adds `{name}`, and patterns and checks come before the action"),
        );
    }
}

pub(super) fn draft(
    checker: &mut Checker,
    commands: &[Command],
    patterns: &[DraftPattern],
) -> DraftAction {
    checker.mode = Mode::Bound;
    let fresh = fresh_variables(checker, commands);
    let existentials: Vec<Id> = (commands.iter().zip(&fresh))
        .filter_map(|(command, id)| id.filter(|_| command.name.name.as_str() == "exist_add"))
        .collect();
    let mut operations = Vec::new();
    for (command, fresh) in commands.iter().zip(fresh) {
        let (name, side) = (command.name.name.as_str(), side_of(command));
        let replaces = matches!(name, "instantiate" | "substitute");
        if !OPERATIONS.contains(&name) {
            unknown_command(
                checker,
                command,
                "operation",
                &OPERATIONS,
                (&CHECKS, "check"),
            );
            continue;
        }
        if !has_arity(checker, command, if replaces { 2 } else { 1 }) {
            continue;
        }
        let arg = &command.args[0];
        match name {
            _ if replaces && commands.len() == 1 => return replacement(checker, command, patterns),
            _ if replaces => {
                let help = if name == "instantiate" {
                    "add the equation with `right_add`, and let a strategy of its own instantiate it"
                } else {
                    "add the equation with `left_add`, and let a strategy of its own substitute it"
                };
                checker.refuse(
                    command.name.span,
                    format!("`{name}` cannot be combined with other operations"),
                    help,
                );
            }
            "left_add" | "right_add" => {
                for (formula, span) in checker.conjuncts(arg) {
                    if side == Side::Left
                        && let Some(&id) = checker
                            .parts(formula)
                            .iter()
                            .find(|part| existentials.contains(part))
                    {
                        let name = checker.drafts[id].op.spelling();
                        let help = format!(
                            "a new variable of the left side is added with `forall_add({name})`"
                        );
                        checker.refuse(
                            span,
                            format!("`{name}` is existential, so it cannot occur on the left"),
                            &help,
                        );
                    }
                    operations.push(DraftOperation::Add(side, formula));
                }
            }
            "left_erase" | "right_erase" => {
                let conjuncts = with_wildcards(checker, |checker| checker.conjuncts(arg));
                let one_fact = conjuncts.len() > 1 && !checker.is_spatial(arg);
                let whole = one_fact.then(|| checker.conjoin(&conjuncts, arg.span));
                operations.push(DraftOperation::Erase(side, conjuncts, whole));
            }
            _ => match fresh {
                Some(variable) => {
                    // The paper lets an operation use a variable that a later one adds.
                    let uses = |operation: &DraftOperation| -> bool {
                        matches!(operation, DraftOperation::Add(_, formula) if checker.parts(*formula).contains(&variable))
                    };
                    let place = operations.iter().position(uses).unwrap_or(operations.len());
                    operations.insert(
                        place,
                        DraftOperation::Fresh {
                            existential: name == "exist_add",
                            variable,
                        },
                    );
                }
                None if added(command).is_none() => {
                    checker.refuse(
                        arg.span,
                        format!("`{name}` takes the name of a new variable"),
                        "",
                    );
                }
                None => {}
            },
        }
    }
    DraftAction::Operations(operations)
}

/// Binds the variables that the action adds; the result has an entry for each command.
fn fresh_variables(checker: &mut Checker, commands: &[Command]) -> Vec<Option<Id>> {
    let before = checker.drafts.len();
    let bind = |command: &Command| -> Option<Id> {
        let (name, span) = added(command)?;
        let Some(&first) = checker.names.get(name) else {
            let ty = checker.unifier.fresh();
            return Some(checker.bind(name, ty, span));
        };
        let (message, note) = if first >= before {
            ("is added twice", "first added here")
        } else {
            ("is already bound, so it cannot be added", "bound here")
        };
        let error =
            Diagnostic::new(span, format!("`{name}` {message}")).with_help("choose another name");
        // A use before the action has been reported already, and is the same mistake.
        if !checker.drafts[first].ty.is_any() {
            checker
                .report
                .error(error.with_related(checker.drafts[first].span, note));
        }
        None
    };
    commands.iter().map(bind).collect()
}

/// `instantiate(x -> t)` or `substitute(x -> t)`.
fn replacement(checker: &mut Checker, command: &Command, patterns: &[DraftPattern]) -> DraftAction {
    let (verb, failures) = (command.name.name.as_str(), checker.report.failures);
    let existential = verb == "instantiate";
    let ty = checker.unifier.fresh();
    let variable = checker.check(&command.args[0], ty);
    let value = checker.check(&command.args[1], ty);
    let name = Name::new(checker.drafts[variable].op.spelling());
    let marked = patterns.iter().any(|pattern| {
        if existential {
            &pattern.exists
        } else {
            &pattern.forall
        }
        .contains(&name)
    });
    if checker.report.failures == failures && !checker.drafts[variable].ty.is_any() {
        let (mark, side) = if existential {
            ("exists", "right")
        } else {
            ("forall", "left")
        };
        if !marked || !matches!(checker.drafts[variable].op, Op::Var(_)) {
            let help = format!("start the pattern that binds it with `{side}: {mark} {name},`");
            checker.refuse(
                command.args[0].span,
                format!("`{verb}` needs a variable marked `{mark}`, and `{name}` is not"),
                &help,
            );
        } else if checker.parts(value).contains(&variable) {
            checker.refuse(
                command.args[1].span,
                format!("`{name}` occurs in the term that would replace it"),
                "",
            );
        }
    }
    DraftAction::Replace {
        existential,
        variable,
        value,
        span: command.span,
    }
}

/// The finished action. An erase that uses nothing up joins `patterns`; `checked` holds the
/// variables that checks bind.
pub(super) fn finish(
    checker: &mut Checker,
    draft: DraftAction,
    patterns: &mut Vec<Pattern>,
    checked: &[Id],
) -> Option<Action> {
    let (variable, value, span) = match draft {
        DraftAction::Operations(drafts) => {
            return Some(Action::Operations(operations(
                checker, &drafts, patterns, checked,
            )));
        }
        DraftAction::Replace {
            existential: true,
            variable,
            value,
            ..
        } => {
            return Some(Action::Instantiate(
                checker.variable(variable),
                checker.term(value),
            ));
        }
        DraftAction::Replace {
            variable,
            value,
            span,
            ..
        } => (checker.variable(variable), checker.term(value), span),
    };
    let wanted = Term::prop(Op::Eq, [Term::var(&variable), value.clone()]);
    let equation = patterns
        .iter()
        .position(|pattern| pattern.side == Side::Left && pattern.formula.alike(&wanted));
    if equation.is_none() {
        checker.refuse(
            span,
            format!("`substitute` needs the left pattern `{wanted}`"),
            "it uses up that equation",
        );
    }
    Some(Action::Substitute {
        variable,
        value,
        equation: equation?,
    })
}

fn operations(
    checker: &mut Checker,
    drafts: &[DraftOperation],
    patterns: &mut Vec<Pattern>,
    checked: &[Id],
) -> Vec<Operation> {
    let mut done = Vec::new();
    for draft in drafts {
        match draft {
            DraftOperation::Add(side, formula) => {
                done.push(Operation::Add(*side, checker.term(*formula)))
            }
            DraftOperation::Fresh {
                existential: true,
                variable,
            } => done.push(Operation::ExistAdd(checker.variable(*variable))),
            DraftOperation::Fresh { variable, .. } => {
                done.push(Operation::ForallAdd(checker.variable(*variable)))
            }
            DraftOperation::Erase(side, conjuncts, whole) => {
                if let Some(erase) =
                    whole.and_then(|whole| use_up(*side, &checker.term(whole), patterns, &done))
                {
                    done.push(erase);
                    continue;
                }
                for &(id, span) in conjuncts {
                    let formula = checker.term(id);
                    let erase = use_up(*side, &formula, patterns, &done).unwrap_or_else(|| {
                        require_matched(checker, id, span, checked, drafts);
                        patterns.push(Pattern {
                            side: *side,
                            formula: formula.clone(),
                            exists: Vec::new(),
                            forall: Vec::new(),
                            span,
                        });
                        Operation::Erase(*side, formula, Target::Pattern(patterns.len() - 1))
                    });
                    done.push(erase);
                }
            }
        }
    }
    done
}

/// The erase of the first pattern that `formula` names and no erase has used, or else of such an add.
fn use_up(
    side: Side,
    formula: &Term,
    patterns: &[Pattern],
    done: &[Operation],
) -> Option<Operation> {
    let matched = patterns
        .iter()
        .enumerate()
        .map(|(index, pattern)| (pattern.side, &pattern.formula, Target::Pattern(index)));
    let added = done
        .iter()
        .enumerate()
        .filter_map(|(index, operation)| match operation {
            Operation::Add(side, formula) => Some((*side, formula, Target::Add(index))),
            _ => None,
        });
    let used = |target: Target| -> bool {
        done.iter()
            .any(|operation| matches!(operation, Operation::Erase(_, _, used) if *used == target))
    };
    let (_, named, target) = matched.chain(added).find(|(own, candidate, target)| {
        *own == side && names(formula, candidate) && !used(*target)
    })?;
    Some(Operation::Erase(side, named.clone(), target))
}

/// Whether an erase is written as `formula` is. Sorts are not compared, since a `nil` or a `_` in
/// the erase has a sort of its own, which nothing ties to the pattern's.
fn names(erase: &Term, formula: &Term) -> bool {
    let (own, others) = (erase.args(), formula.args());
    match (erase.op(), formula.op()) {
        (Op::Var(a), Op::Var(b)) => a == b || is_wildcard(a) && is_wildcard(b),
        (Op::AnyField(_), Op::AnyField(_))
        | (Op::Forall(_), Op::Forall(_))
        | (Op::Exists(_), Op::Exists(_)) => names(&own[0], &others[0]),
        (a, b) if a != b => false,
        (Op::Eq | Op::Ne, _) if names(&own[0], &others[1]) && names(&own[1], &others[0]) => true,
        _ => own.iter().zip(others).all(|(a, b)| names(a, b)),
    }
}

/// An erase that acts as a pattern may use only what the written patterns bind.
fn require_matched(
    checker: &mut Checker,
    erase: Id,
    span: Span,
    checked: &[Id],
    drafts: &[DraftOperation],
) {
    let is_added = |id: Id| {
        drafts
            .iter()
            .any(|draft| matches!(draft, DraftOperation::Fresh { variable, .. } if *variable == id))
    };
    let reason = checker
        .parts(erase)
        .into_iter()
        .find_map(|id| match &checker.drafts[id].op {
            Op::Var(name) if is_wildcard(name) => Some("it has a `_`".to_string()),
            Op::AnyField(_) => Some("it has a `_`".to_string()),
            Op::Var(name) if checked.contains(&id) => Some(format!("a check binds `{name}`")),
            Op::Var(name) if is_added(id) => Some(format!("the action adds `{name}`")),
            _ => None,
        });
    if let Some(reason) = reason {
        checker.refuse(
            span,
            "this erase names no pattern and no earlier add",
            &format!("it cannot act as one more pattern, because {reason}"),
        );
    }
}

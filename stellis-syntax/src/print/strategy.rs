//! Prints patterns, checks, operations, rules, strategies and libraries.

use super::sorts::propagate;
use super::term::{ANY, CONJUNCT, Printer};
use crate::{
    Action, Check, CheckKind, Library, Name, Op, Operation, Pattern, Rule, Side, Sort, Strategy,
    Term, is_wildcard,
};
use rustc_hash::FxHashSet;
use std::fmt::{Display, Formatter, Result};

fn word(side: Side) -> &'static str {
    match side {
        Side::Left => "left",
        Side::Right => "right",
    }
}

impl<'a, 'f> Printer<'a, 'f> {
    /// A printer for the part of a rule that consists of `terms`.
    fn for_rule<'t>(out: &'a mut Formatter<'f>, terms: impl IntoIterator<Item = &'t Term>) -> Self {
        let mut printer = Printer::new(out);
        printer.in_rule = true;
        for term in terms {
            printer.bind_variables_of(term);
        }
        printer
    }

    fn pattern(&mut self, pattern: &Pattern) -> Result {
        write!(self.out, "{}: ", word(pattern.side))?;
        for (keyword, names) in [("exists", &pattern.exists), ("forall", &pattern.forall)] {
            for name in names {
                write!(self.out, "{keyword} {name}, ")?;
            }
        }
        if let Op::Var(_) = pattern.formula.op() {
            self.sort(pattern.formula.sort())?;
            self.text(" ")?;
        }
        self.term(&pattern.formula, CONJUNCT)
    }

    fn check(&mut self, check: &Check) -> Result {
        let mut least = ANY;
        match &check.kind {
            CheckKind::Absent(side, _) => write!(self.out, "{}_absent", word(*side))?,
            CheckKind::Lacks(side, _) => write!(self.out, "{}_lacks", word(*side))?,
            CheckKind::Infer(_) => {
                least = CONJUNCT;
                self.text("infer")?;
            }
            CheckKind::Solve(unknown, _) => {
                self.unseen.insert(unknown.name.clone());
                self.text("infer")?;
            }
            CheckKind::CannotInfer(_) => self.text("cannot_infer")?,
            CheckKind::Known(_) => self.text("known")?,
            CheckKind::Needed(_) => self.text("needed")?,
            CheckKind::Differ(..) => self.text("differ")?,
            CheckKind::Unifiable(..) => self.text("unifiable")?,
            CheckKind::HasArgument(..) => self.text("has_argument")?,
            CheckKind::SameHead(..) => self.text("same_head")?,
        }
        for (index, term) in check.terms().enumerate() {
            self.text(if index == 0 { "(" } else { ", " })?;
            self.term(term, least)?;
        }
        if let CheckKind::SameHead(_, _, equations) = &check.kind {
            write!(self.out, ", ?{}", equations.name)?;
        }
        self.text(")")
    }

    fn operation(&mut self, operation: &Operation) -> Result {
        let (side, verb, formula) = match operation {
            Operation::ForallAdd(new) => return write!(self.out, "forall_add({})", new.name),
            Operation::ExistAdd(new) => return write!(self.out, "exist_add({})", new.name),
            Operation::Add(side, formula) => (*side, "add", formula),
            Operation::Erase(side, formula, _) => (*side, "erase", formula),
        };
        write!(self.out, "{}_{verb}(", word(side))?;
        self.term(formula, CONJUNCT)?;
        self.text(")")
    }

    fn rule(&mut self, rule: &Rule, indent: &str) -> Result {
        self.unseen = self.bound.clone();
        self.unsorted = unsorted_variables(rule);
        for pattern in &rule.patterns {
            self.text(indent)?;
            self.pattern(pattern)?;
            self.text("\n")?;
        }
        self.unseen.clear();
        for (index, check) in rule.checks.iter().enumerate() {
            write!(
                self.out,
                "{indent}{:7}",
                if index == 0 { "check:" } else { "" }
            )?;
            self.check(check)?;
            self.text(";\n")?;
        }
        write!(self.out, "{indent}action: ")?;
        match &rule.action {
            Action::Operations(operations) if operations.is_empty() => {
                self.text("left_add(emp())")?
            }
            Action::Operations(operations) => {
                for (index, operation) in operations.iter().enumerate() {
                    if index > 0 {
                        write!(self.out, ";\n{indent}        ")?;
                    }
                    self.operation(operation)?;
                }
            }
            Action::Instantiate(variable, value)
            | Action::Substitute {
                variable, value, ..
            } => {
                let existential = matches!(rule.action, Action::Instantiate(..));
                let verb = if existential {
                    "instantiate"
                } else {
                    "substitute"
                };
                write!(self.out, "{verb}({} -> ", variable.name)?;
                self.term(value, ANY)?;
                self.text(")")?;
            }
        }
        self.text(";")
    }
}

/// The variables of `rule` whose sorts do not follow from the places where they are used.
fn unsorted_variables(rule: &Rule) -> FxHashSet<Name> {
    let mut known = FxHashSet::default();
    let mut unsorted = FxHashSet::default();
    let mut generic = false;
    for term in rule.terms() {
        term.visit(&mut |part| {
            generic |= matches!(part.op(), Op::Symbol(it) if !it.sort_params.is_empty())
        });
    }
    let open =
        |sort: &Sort| -> bool { sort.is_ground() && !matches!(sort, Sort::Prop | Sort::Heap) };
    for variable in rule
        .variables
        .iter()
        .filter(|variable| open(&variable.sort))
    {
        while !known.contains(&variable.name) {
            let before = known.len();
            rule.terms()
                .for_each(|term| propagate(term, false, !generic, &mut known));
            if known.len() == before {
                known.insert(variable.name.clone());
                unsorted.insert(variable.name.clone());
            }
        }
    }
    // A wildcard is a new variable each time that it is written, so an erase says nothing of it.
    unsorted.retain(|name| {
        !is_wildcard(name) || rule.patterns.iter().any(|p| p.formula.mentions(name))
    });
    unsorted
}

impl Display for Pattern {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let mut printer = Printer::for_rule(f, [&self.formula]);
        printer.unseen = printer.bound.clone();
        printer.pattern(self)
    }
}

impl Display for Check {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Printer::for_rule(f, self.terms()).check(self)
    }
}

impl Display for Operation {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        Printer::for_rule(f, self.formula()).operation(self)
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        let mut printer = Printer::for_rule(f, []);
        printer.bind(&self.variables);
        printer.rule(self, "")
    }
}

/// A strategy with alternatives prints as one numbered strategy for each rule, which means the same.
impl Display for Strategy {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        for (index, rule) in self.rules.iter().enumerate() {
            if index > 0 {
                f.write_str("\n")?;
            }
            if self.lossy {
                f.write_str("#[lossy]\n")?;
            }
            write!(f, "strategy {}", self.name)?;
            if self.rules.len() > 1 {
                write!(f, "__{}", index + 1)?;
            }
            writeln!(f, " {{\n    priority: {}", self.priority)?;
            let mut printer = Printer::for_rule(f, []);
            printer.bind(&rule.variables);
            printer.rule(rule, "    ")?;
            f.write_str("\n}")?;
        }
        Ok(())
    }
}

impl Display for Library {
    fn fmt(&self, f: &mut Formatter<'_>) -> Result {
        writeln!(f, "library {};", self.name)?;
        self.uses
            .iter()
            .try_for_each(|used| writeln!(f, "use {used};"))?;
        self.declarations
            .iter()
            .try_for_each(|declaration| writeln!(f, "{declaration}"))?;
        self.strategies
            .iter()
            .try_for_each(|strategy| writeln!(f, "{strategy}"))
    }
}

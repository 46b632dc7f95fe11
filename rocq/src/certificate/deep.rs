//! Terms, entailments and rules as the data that `rocq/theory/Certificate.v` computes with.
//!
//! The text belongs in a module that imports the theory and no user's name. Variables, sorts and
//! symbols become numbers, which [`Deep::model`] maps back to what they stand for.

use super::skeleton::Skeleton;
use crate::text::{Printer, identifier, is_choice};
use rustc_hash::FxHashMap;
use stellis_syntax::{
    Action, CheckKind, Entailment, Op, Operation, Rule, Side, Sort, Symbol, Term, Variable,
};

/// A longer term gets a definition of its own, so that text grows with the number of distinct
/// subterms and Rocq's parser never nests deeply.
const LONGEST_TERM: usize = 160;

/// A longer list is split over several definitions.
const LONGEST_LIST: usize = 100;

/// The definitions of one file so far.
#[derive(Default)]
pub(super) struct Deep {
    /// Their text.
    pub(super) text: String,
    /// The name of each right-hand side.
    names: FxHashMap<String, String>,
    /// Those names in order.
    defined: Vec<String>,
    variables: FxHashMap<Variable, usize>,
    sorts: Vec<Sort>,
    constants: Vec<Skeleton>,
    constant_names: FxHashMap<Skeleton, String>,
}

impl Deep {
    /// The name of a definition that is `body`: an earlier one, or a new one that starts with `stem`.
    pub(super) fn define(&mut self, stem: &str, body: String) -> String {
        self.define_as(format!("{stem}'{}", self.defined.len() + 1), body)
    }

    fn define_as(&mut self, name: String, body: String) -> String {
        if let Some(earlier) = self.names.get(&body) {
            return earlier.clone();
        }
        self.text += &format!("Definition {name} := {body}.\n");
        self.names.insert(body, name.clone());
        self.defined.push(name.clone());
        name
    }

    /// A list, as an argument. `gap` goes before each item.
    pub(super) fn list(&mut self, items: Vec<String>, gap: &str) -> String {
        let mut rest = "nil".to_owned();
        for (index, chunk) in items.chunks(LONGEST_LIST).enumerate().rev() {
            let front: String = chunk.iter().map(|item| format!("{gap}{item} ::")).collect();
            rest = match index {
                0 => format!("({})", format!("{front} {rest}").trim_start_matches(' ')),
                _ => self.define("rest", format!("{front} {rest}")),
            };
        }
        rest
    }

    /// A sort, as an argument. `theory` is what stands before the theory's names.
    fn sort_in(&mut self, sort: &Sort, theory: &str) -> String {
        match sort {
            // Rules are instantiated first, and a sort variable that nothing determines is `int`.
            Sort::Int | Sort::Var(_) => format!("{theory}Int"),
            Sort::Prop => format!("{theory}Fact"),
            Sort::Heap => format!("{theory}Heap"),
            Sort::List(element) => format!("({theory}List {})", self.sort_in(element, theory)),
            Sort::Named(..) => {
                if !self.sorts.contains(sort) {
                    self.sorts.push(sort.clone());
                }
                let earlier = self.sorts.iter().take_while(|it| *it != sort).count();
                format!("({theory}Named {})", earlier + 1)
            }
        }
    }

    fn sort(&mut self, sort: &Sort) -> String {
        self.sort_in(sort, "")
    }

    fn number(&mut self, variable: Variable) -> usize {
        let next = self.variables.len() + 1;
        *self.variables.entry(variable).or_insert(next)
    }

    /// A variable with its sort.
    pub(super) fn binder(&mut self, variable: &Variable) -> String {
        let sort = self.sort(&variable.sort);
        format!("({sort}, {})", self.number(variable.clone()))
    }

    pub(super) fn binders(&mut self, variables: &[Variable]) -> String {
        let items: Vec<String> = variables.iter().map(|it| self.binder(it)).collect();
        self.list(items, " ")
    }

    /// The function that builds applications of `skeleton`.
    fn constant(&mut self, skeleton: Skeleton) -> String {
        if let Some(name) = self.constant_names.get(&skeleton) {
            return name.clone();
        }
        self.constants.push(skeleton.clone());
        let mut body = format!("Const {}", self.constants.len());
        let mut binders = String::new();
        for (index, hole) in skeleton.holes.iter().enumerate() {
            body = format!("App {} ({body}) x{index}", self.sort(&hole.sort));
            binders += &format!(" x{index}");
        }
        if !binders.is_empty() {
            body = format!("fun{binders} => {body}");
        }
        let stem = match skeleton.body.op() {
            Op::Symbol(symbol) => identifier(&symbol.id.name),
            Op::FieldAddr(field) => identifier(field),
            Op::Int(_) => "literal".to_owned(),
            Op::Forall(_) | Op::Exists(_) => "quantified".to_owned(),
            builtin => format!("{builtin:?}"),
        };
        let name = self.define(&stem, body);
        self.constant_names.insert(skeleton, name.clone());
        name
    }

    /// A term, as an argument.
    pub(super) fn term(&mut self, term: &Term) -> String {
        if let Some(variable) = term.as_variable() {
            let number = self.number(variable);
            return self.define_as(format!("v{number}"), format!("Var {number}"));
        }
        let mut args = term.args().to_vec();
        let mut text = match term.op() {
            Op::Eq | Op::Ne => format!("Equal {}", self.sort(args[0].sort())),
            Op::And | Op::Or | Op::Implies | Op::Iff => format!("Connect {:?}", term.op()),
            Op::If if !is_choice(term) => "Branch".to_owned(),
            Op::Not => "Not".to_owned(),
            Op::True => "Truth true".to_owned(),
            Op::False => "Truth false".to_owned(),
            _ => {
                let skeleton;
                (skeleton, args) = Skeleton::of(term);
                match self.constant(skeleton) {
                    name if args.is_empty() => return name,
                    name => name,
                }
            }
        };
        for arg in &args {
            text.push(' ');
            text += &self.term(arg);
        }
        if term.op() == &Op::Ne {
            text = format!("Not ({text})");
        }
        match text.len() > LONGEST_TERM {
            true => self.define("shared", text),
            false => format!("({text})"),
        }
    }

    pub(super) fn terms(&mut self, terms: &[Term]) -> String {
        let items: Vec<String> = terms.iter().map(|term| self.term(term)).collect();
        self.list(items, " ")
    }

    fn conjunct(&mut self, formula: &Term) -> String {
        let kind = if formula.is_spatial() {
            "Spatial"
        } else {
            "Pure"
        };
        format!("{kind} {}", self.term(formula))
    }

    pub(super) fn conjuncts(&mut self, formulas: &[Term]) -> String {
        let items: Vec<String> = formulas.iter().map(|it| self.conjunct(it)).collect();
        self.list(items, "\n    ")
    }

    /// The name of a definition that is `entailment`.
    pub(super) fn entailment(&mut self, stem: &str, entailment: &Entailment) -> String {
        let body = format!(
            "Entailment\n  {}\n  {}\n  {}\n  {}",
            self.binders(&entailment.forall),
            self.conjuncts(&entailment.left),
            self.binders(&entailment.exists),
            self.conjuncts(&entailment.right),
        );
        self.define(stem, body)
    }

    /// The name of a definition that is `rule`, which has no sort variable.
    pub(super) fn rule(&mut self, stem: &str, rule: &Rule) -> String {
        let position = |side: &Side| -> String { format!("On{side:?}") };

        // A step binds a rule's variables by position, so the rule numbers them afresh.
        let outer = std::mem::take(&mut self.variables);
        let variables = self.binders(&rule.variables);
        let patterns: Vec<String> = (rule.patterns.iter())
            .map(|it| format!("({}, {})", position(&it.side), self.conjunct(&it.formula)))
            .collect();
        let checks: Vec<String> = (rule.checks.iter())
            .filter_map(|check| match &check.kind {
                CheckKind::Infer(fact) | CheckKind::Solve(_, fact) => {
                    Some(format!("Infer {}", self.term(fact)))
                }
                CheckKind::SameHead(s, t, equations) => Some(format!(
                    "SameHead {} {} {} {}",
                    self.sort(s.sort()),
                    self.term(s),
                    self.term(t),
                    self.term(&Term::var(equations)),
                )),
                _ => None,
            })
            .collect();
        let operations = match &rule.action {
            Action::Operations(operations) => operations.as_slice(),
            _ => &[],
        };
        let operations: Vec<String> = (operations.iter())
            .map(|operation| match operation {
                Operation::Add(side, formula) => {
                    format!("Add {} ({})", position(side), self.conjunct(formula))
                }
                Operation::Erase(side, formula, _) => {
                    format!("Erase {} ({})", position(side), self.conjunct(formula))
                }
                Operation::ForallAdd(it) => format!("ForallAdd {}", self.binder(it)),
                Operation::ExistAdd(it) => format!("ExistAdd {}", self.binder(it)),
            })
            .collect();
        self.variables = outer;

        let lists = [patterns, checks, operations].map(|it| self.list(it, "\n    "));
        self.define(
            stem,
            format!("Rule\n  {variables}\n  {}", lists.join("\n  ")),
        )
    }

    /// The declared symbols that occur so far.
    pub(super) fn symbols(&self) -> impl Iterator<Item = &Symbol> {
        self.constants.iter().filter_map(|it| match it.body.op() {
            Op::Symbol(symbol) => Some(symbol),
            _ => None,
        })
    }

    /// The command that makes the kernel unfold these definitions before any other.
    pub(super) fn unfold_first(&self) -> String {
        let lines: Vec<String> = self.defined.chunks(8).map(|it| it.join(" ")).collect();
        format!("Strategy expand [\n  {}].\n", lines.join("\n  "))
    }

    /// Defines `the'model`, which gives the numbered sorts and constants their meanings. It belongs
    /// in the section that declares them.
    pub(super) fn model(&mut self, printer: &Printer<'_>) -> String {
        let mut constants = String::new();
        for (index, Skeleton { holes, body }) in self.constants.clone().iter().enumerate() {
            let mut sort = self.sort_in(body.sort(), "Terms.");
            for hole in holes.iter().rev() {
                sort = format!(
                    "(Terms.Arrow {} {sort})",
                    self.sort_in(&hole.sort, "Terms.")
                );
            }
            let mut meaning = printer.term(body);
            if !holes.is_empty() {
                meaning = format!("fun {} => {meaning}", printer.binders(holes));
            }
            constants += &format!(
                "  | {}%positive => Terms.Constant the'sorts {sort}\n      ({meaning})\n",
                index + 1
            );
        }
        let sorts: String = (self.sorts.iter().zip(1..))
            .map(|(sort, number)| {
                format!(
                    "  | {number}%positive => Terms.Sort {} inhabitant\n",
                    printer.sort_argument(sort)
                )
            })
            .collect();
        format!(
            "Definition the'sorts (the'index : BinNums.positive) :=\n  match the'index with\n\
             {sorts}  | _ => Terms.Sort Z 0\n  end.\n\
             Definition the'constants (the'index : BinNums.positive) :=\n  match the'index with\n\
             {constants}  | _ => Terms.Constant the'sorts Terms.Int 0\n  end.\n\
             Definition the'model := Terms.Build_Model SL the'sorts the'constants.\n\
             Strategy expand [the'sorts the'constants the'model].\n"
        )
    }
}

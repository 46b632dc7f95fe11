//! Binders, lists of conjuncts, entailments and conditions as Rocq terms.

use super::Printer;
use super::decisions::{Needs, tested_variables};
use super::definitions::spaced;
use super::names::verbatim_sort;
use super::terms::{ANY, STAR};
use stellis_syntax::{Condition, Entailment, Term, Variable};

/// The width past which a list of conjuncts takes another line.
const WIDTH: usize = 88;

/// With more existentials than this, Rocq takes long to infer the type of each from its binder.
const MANY_VARIABLES: usize = 100;

/// Every formula of `condition`.
pub fn terms_of(condition: &Condition) -> impl Iterator<Item = &Term> {
    let c = condition;
    let left = [&c.assumed, &c.left_erased, &c.left_added];
    let right = [&c.congruences, &c.right_added, &c.right_erased];
    left.into_iter().chain(right).flatten()
}

/// The binders of `count` sort variables, each with its instances between `open` and `close`.
pub(super) fn sort_binders(count: usize, needs: &Needs, [open, close]: [char; 2]) -> Vec<String> {
    let binder = |i: u32| {
        let mut text = format!("(T{i} : Type) {open}T{i}'inhabited : Inhabited T{i}{close}");
        if needs.compared.contains(&i) {
            text += &format!(" {open}T{i}'equality : Conditionals.Equality T{i}{close}");
        }
        text
    };
    (0..count as u32).map(binder).collect()
}

impl Printer<'_> {
    /// `(p q : Z) (l : list Z)`; empty if there is no variable.
    pub fn binders(&self, variables: &[Variable]) -> String {
        let groups: Vec<String> = variables
            .chunk_by(|a, b| a.sort == b.sort)
            .map(|group| {
                let names: Vec<String> = group.iter().map(|v| self.variable(&v.name)).collect();
                format!("({} : {})", names.join(" "), self.sort(&group[0].sort))
            })
            .collect();
        groups.join(" ")
    }

    /// `WORD (p q : Z),` and then `gap`; empty if there is no variable.
    pub fn quantifier(&self, word: &str, variables: &[Variable], gap: &str) -> String {
        match variables {
            [] => String::new(),
            _ if self.groups_existentials && word == "EX" && variables.len() > MANY_VARIABLES => {
                let groups = variables.chunk_by(|a, b| a.sort == b.sort).map(|group| {
                    let names = group.iter().map(|it| self.variable(&it.name));
                    format!(
                        "EX [ {} : {} ],{gap}",
                        spaced(names),
                        self.sort(&group[0].sort)
                    )
                });
                groups.collect()
            }
            _ => format!("{word} {},{gap}", self.binders(variables)),
        }
    }

    /// A list of conjuncts as one assertion. Lines after the first are indented by `indent`.
    pub fn conjuncts<'t>(
        &self,
        conjuncts: impl IntoIterator<Item = &'t Term>,
        indent: usize,
    ) -> String {
        let mut out = String::new();
        let mut column = indent;
        let mut conjuncts = conjuncts.into_iter().peekable();
        while let Some(conjunct) = conjuncts.next() {
            let text = if conjunct.is_spatial() {
                let alone = out.is_empty() && conjuncts.peek().is_none();
                self.print(conjunct, if alone { ANY } else { STAR - 1 }, false)
            } else {
                format!("pure {}", self.argument(conjunct))
            };
            if !out.is_empty() && column + text.len() > WIDTH {
                out += &format!("\n{:indent$}** ", "");
                column = indent;
            } else if !out.is_empty() {
                out += " ** ";
            }
            column += text.len() + 4;
            out += &text;
        }
        if out.is_empty() {
            "emp".to_string()
        } else {
            out
        }
    }

    /// An entailment as a closed `Prop`, on several lines that are indented by two or more.
    pub fn entailment(&self, entailment: &Entailment) -> String {
        format!(
            "  {}{}\n  |-- {}{}",
            self.quantifier("forall", &entailment.forall, "\n  "),
            self.conjuncts(&entailment.left, 2),
            self.quantifier("EX", &entailment.exists, "\n      "),
            self.conjuncts(&entailment.right, 6),
        )
    }

    /// The raw condition of one rule as a closed `Prop`, laid out like an entailment.
    pub fn condition(&self, condition: &Condition) -> String {
        let tested = tested_variables(terms_of(condition));
        let with_tests = |variables: &[Variable]| {
            let mut variables = variables.to_vec();
            for variable in variables.iter_mut().filter(|it| tested.contains(it)) {
                variable.sort = verbatim_sort("Conditionals.test");
            }
            variables
        };
        let needs = self.needs(terms_of(condition));
        let mut binders = sort_binders(condition.sort_variables as usize, &needs, ['(', ')']);
        let fields = 0..condition.field_variables;
        binders.extend(fields.map(|i| format!("(the'field{i} : Logic.field)")));
        if !condition.free.is_empty() {
            binders.push(self.binders(&with_tests(&condition.free)));
        }
        let forall = match binders.is_empty() {
            true => String::new(),
            false => format!("forall {},\n  ", binders.join(" ")),
        };
        let left_added = match condition.left_added.len() {
            0 | 1 => self.conjuncts(&condition.left_added, 6),
            _ => format!("({})", self.conjuncts(&condition.left_added, 7)),
        };
        let premises = condition.congruences.iter().chain(&condition.right_added);
        let (premise, conclusion) = (
            self.conjuncts(premises, 10),
            self.conjuncts(&condition.right_erased, 13),
        );
        let gap = match 14 + premise.len() + conclusion.len() > WIDTH {
            true => "\n          ",
            false => " ",
        };
        format!(
            "  {forall}{}\n  |-- {}{left_added}\n      ** ({}{premise}{gap}-* {conclusion})",
            self.conjuncts(condition.assumed.iter().chain(&condition.left_erased), 2),
            self.quantifier("EX", &condition.fresh, "\n      "),
            self.quantifier("ALL", &with_tests(&condition.bound), "\n          "),
        )
    }
}

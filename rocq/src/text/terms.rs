//! Sorts, terms, entailments and conditions as Rocq terms.

use super::Printer;
use stellis_syntax::{Condition, Entailment, Int, Op, Sort, Term, Variable};

/// Rocq's levels: a term needs parentheses where only a lower level than its own is allowed.
const ARGUMENT: u8 = 9;
const APPLICATION: u8 = 10;
const ANY: u8 = 200;

/// The width past which a list of conjuncts takes another line.
const WIDTH: usize = 88;

/// The notation of a binary operator, its level, and the levels allowed on its left and right.
fn infix(op: &Op) -> Option<(&'static str, u8, u8, u8)> {
    Some(match op {
        Op::Mul => ("*", 40, 40, 39),
        Op::Add => ("+", 50, 50, 49),
        Op::Sub => ("-", 50, 50, 49),
        Op::Cons => ("::", 60, 59, 60),
        Op::App => ("++", 60, 59, 60),
        Op::Eq => ("=", 70, 60, 60),
        Op::Ne => ("<>", 70, 60, 60),
        Op::Lt => ("<", 70, 60, 60),
        Op::Le => ("<=", 70, 60, 60),
        Op::And => ("/\\", 80, 79, 80),
        Op::Or => ("\\/", 85, 84, 85),
        Op::Iff => ("<->", 95, 94, 94),
        Op::Implies => ("->", 99, 94, 99),
        _ => return None,
    })
}

/// Whether Rocq can tell the sort of argument `index` without looking at it, so that a `nil` there
/// needs no annotation. `known` says the same of the whole term.
fn sort_is_known(op: &Op, index: usize, known: bool) -> bool {
    match op {
        Op::Length => false,
        Op::Eq | Op::Ne => index == 1,
        Op::Cons | Op::App => known || index == 1,
        Op::UpdateNth => known || index == 2,
        Op::Rev | Op::Sublist => known,
        _ => true,
    }
}

impl Printer<'_> {
    /// A sort. Put parentheses round it to use it as an argument.
    pub fn sort(&self, sort: &Sort) -> String {
        match sort {
            Sort::Int => "Z".to_string(),
            Sort::Prop => "Prop".to_string(),
            Sort::Heap => "assertion".to_string(),
            Sort::List(element) => format!("list {}", self.sort_argument(element)),
            Sort::Named(id, _) => self.reference(id, self.own_sort(id)),
            Sort::Var(index) => format!("T{index}"),
        }
    }

    /// A sort, in parentheses unless it is one word.
    pub fn sort_argument(&self, sort: &Sort) -> String {
        match sort {
            Sort::List(_) => format!("({})", self.sort(sort)),
            _ => self.sort(sort),
        }
    }

    /// A term, a pure formula as a `Prop`, or a spatial atom, with no outer parentheses.
    pub fn term(&self, term: &Term) -> String {
        self.print(term, ANY, false)
    }

    /// The same, in parentheses unless it is one word.
    pub fn argument(&self, term: &Term) -> String {
        self.print(term, ARGUMENT, false)
    }

    /// A term in a place whose sort Rocq knows.
    pub(super) fn value(&self, term: &Term) -> String {
        self.print(term, ANY, true)
    }

    /// A formula that can stand on either side of `/\`.
    pub(super) fn fact(&self, term: &Term) -> String {
        self.print(term, 79, true)
    }

    fn print(&self, term: &Term, allowed: u8, known: bool) -> String {
        let mut out = String::new();
        self.write(&mut out, term, allowed, known);
        out
    }

    fn write(&self, out: &mut String, term: &Term, allowed: u8, known: bool) {
        let (op, args) = (term.op(), term.args());
        let level: u8 = match (op, infix(op)) {
            (_, Some((_, level, _, _))) => level,
            (Op::Not, _) => 75,
            (Op::Neg, _) => 55,
            (Op::Int(value), _) if *value < Int::ZERO => 55,
            (Op::Nil, _) if !known => APPLICATION,
            _ if args.is_empty() => 0,
            _ => APPLICATION,
        };
        if level > allowed {
            out.push('(');
        }
        if let Some((notation, _, left, right)) = infix(op) {
            self.write(out, &args[0], left, sort_is_known(op, 0, known));
            out.extend([" ", notation, " "]);
            self.write(out, &args[1], right, sort_is_known(op, 1, known));
        } else {
            out.push_str(&self.head(term, known));
            for (index, arg) in args.iter().enumerate() {
                out.push(' ');
                let inner = match op {
                    Op::Not | Op::Neg => APPLICATION,
                    _ => ARGUMENT,
                };
                self.write(out, arg, inner, sort_is_known(op, index, known));
            }
            if let Op::FieldAddr(name) = op {
                out.extend([" \"", &name.replace('"', "\"\""), "\""]);
            }
        }
        if level > allowed {
            out.push(')');
        }
    }

    /// What stands before the arguments of a term that has no infix notation.
    fn head(&self, term: &Term, known: bool) -> String {
        let word = match (term.op(), term.sort()) {
            (Op::Var(name), _) => return self.variable(name),
            (Op::Int(value), _) => return value.to_string(),
            (Op::Symbol(symbol), _) => return self.symbol(symbol),
            (Op::Nil, Sort::List(element)) if !known => {
                return format!("@nil {}", self.sort_argument(element));
            }
            (Op::Nil, _) => "nil",
            (Op::FieldAddr(_), _) => "field_addr",
            (Op::Neg, _) => "-",
            (Op::Not, _) => "~",
            (Op::Rev, _) => "rev",
            (Op::Length, _) => "length",
            (Op::Nth, _) => "nth",
            (Op::UpdateNth, _) => "update_nth",
            (Op::Sublist, _) => "sublist",
            (Op::True, _) => "True",
            (Op::False, _) => "False",
            (Op::Emp, _) => "emp",
            (Op::DataAt, _) => "data_at",
            (op, _) => infix(op).map_or("", |(notation, ..)| notation),
        };
        word.to_string()
    }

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
    pub(super) fn quantifier(&self, word: &str, variables: &[Variable], gap: &str) -> String {
        match variables {
            [] => String::new(),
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
        for conjunct in conjuncts {
            let text = if conjunct.is_spatial() {
                self.term(conjunct)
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
        let mut binders: Vec<String> = (0..condition.sort_variables)
            .map(|i| format!("(T{i} : Type) (T{i}'inhabited : Inhabited T{i})"))
            .collect();
        if !condition.free.is_empty() {
            binders.push(self.binders(&condition.free));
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
            self.quantifier("ALL", &condition.bound, "\n          "),
        )
    }
}

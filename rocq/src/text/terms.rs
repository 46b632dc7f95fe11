//! Sorts, terms and formulas as Rocq terms.

use super::Printer;
use super::decisions::{is_choice, is_compound};
use stellis_syntax::builtin::RocqNotation;
use stellis_syntax::{Int, Op, Sort, Term};

/// Rocq's levels: a term needs parentheses where only a lower level than its own is allowed.
const ARGUMENT: u8 = 9;
const APPLICATION: u8 = 10;
const NEGATIVE: u8 = 55;
pub(super) const STAR: u8 = 61;
const EITHER: u8 = 63;
const CONJUNCT: u8 = 79;
pub(super) const ANY: u8 = 200;

/// The disjunction of heaps.
pub(super) const OR: &str = r"\\//";

/// Where a term stands.
#[derive(Clone, Copy)]
struct Place {
    /// The highest level that needs no parentheses.
    allowed: u8,
    /// Whether Rocq can tell the sort without looking at the term, so that `nil` needs no annotation.
    known: bool,
    /// Whether a `test` is expected. Its notations are those of the fact that it decides.
    test: bool,
}

/// `text` as a string literal.
pub fn string(text: &str) -> String {
    format!("\"{}\"", text.replace('"', "\"\""))
}

fn notation(op: &Op) -> RocqNotation {
    op.builtin()
        .map_or(RocqNotation::Call, |row| row.rocq.notation)
}

/// Whether Rocq can tell the sort of argument `index` of `term`, given `known` for `term` itself.
fn sort_is_known(term: &Term, index: usize, known: bool) -> bool {
    let op = term.op();
    matches!(op, Op::Symbol(_))
        || !op.is_generic_in(index)
        || known && op.has_generic_result()
        || *op == Op::Nth && *term.sort() == Sort::Int
        || (0..index).any(|earlier| op.is_generic_in(earlier))
}

impl Printer<'_> {
    /// A sort. Put parentheses round it to use it as an argument.
    pub fn sort(&self, sort: &Sort) -> String {
        let mut text = match sort {
            Sort::Int => "Z".to_string(),
            Sort::Prop => "Prop".to_string(),
            Sort::Heap => "assertion".to_string(),
            Sort::List(_) => "list".to_string(),
            Sort::Named(id, _) => self.sort_name(id),
            Sort::Var(index) => format!("T{index}"),
        };
        for arg in sort.args() {
            text.extend([" ", &self.sort_argument(arg)]);
        }
        text
    }

    /// A sort, in parentheses unless it is one word.
    pub fn sort_argument(&self, sort: &Sort) -> String {
        match sort.args() {
            [] => self.sort(sort),
            _ => format!("({})", self.sort(sort)),
        }
    }

    /// A term, a pure formula as a `Prop`, or a spatial one, with no outer parentheses. It must be
    /// locally closed.
    pub fn term(&self, term: &Term) -> String {
        self.print(term, ANY, false)
    }

    /// The same, in parentheses unless it is one word.
    pub fn argument(&self, term: &Term) -> String {
        self.print(term, ARGUMENT, false)
    }

    /// A fact as a `test`, for an argument of that type.
    pub fn test(&self, fact: &Term) -> String {
        let place = Place {
            allowed: ARGUMENT,
            known: true,
            test: true,
        };
        let mut out = String::new();
        self.write(&mut out, fact, place);
        out
    }

    /// A term in a place whose sort Rocq knows.
    pub(super) fn value(&self, term: &Term) -> String {
        self.print(term, ANY, true)
    }

    /// A formula that can stand on either side of `/\`.
    pub(super) fn fact(&self, term: &Term) -> String {
        self.print(term, CONJUNCT, true)
    }

    pub(super) fn print(&self, term: &Term, allowed: u8, known: bool) -> String {
        let place = Place {
            allowed,
            known,
            test: false,
        };
        let mut out = String::new();
        self.write(&mut out, term, place);
        out
    }

    fn write(&self, out: &mut String, term: &Term, place: Place) {
        let start = out.len();
        if self.write_bare(out, term, place) > place.allowed {
            out.insert(start, '(');
            out.push(')');
        }
    }

    /// Writes `term` with no outer parentheses, and returns its level.
    fn write_bare(&self, out: &mut String, term: &Term, place: Place) -> u8 {
        let (op, args) = (term.op(), term.args());
        let decided = matches!(op, Op::Eq | Op::Ne | Op::Lt | Op::Le | Op::Var(_));
        if place.test && !decided && !is_compound(term) {
            out.extend(["Conditionals.asked ", &self.argument(term)]);
            return APPLICATION;
        }
        let arg = |out: &mut String, index: usize, allowed: u8| {
            let known = sort_is_known(term, index, place.known);
            let test = place.test && is_compound(term) || index == 0 && is_choice(term);
            let inner = Place {
                allowed,
                known,
                test,
            };
            self.write(out, &args[index], inner);
        };
        match (op, notation(op)) {
            (Op::Forall(_) | Op::Exists(_), _) => {
                self.write_quantified(out, term);
                ANY
            }
            (Op::Either, _) => {
                for index in 0..args.len() {
                    if index > 0 {
                        out.extend([" ", OR, " "]);
                    }
                    arg(out, index, APPLICATION);
                }
                EITHER
            }
            (Op::Conjuncts, _) => {
                out.push_str(&self.conjuncts(args, 6));
                if args.len() > 1 { STAR } else { APPLICATION }
            }
            (_, RocqNotation::Infix(sign, [level, left, right])) => {
                arg(out, 0, left);
                out.extend([" ", sign, " "]);
                arg(out, 1, right);
                level
            }
            (_, RocqNotation::Prefix(sign, level)) => {
                out.extend([sign, " "]);
                arg(out, 0, APPLICATION);
                level
            }
            (_, RocqNotation::Call) => {
                let head = self.head(term, place);
                out.push_str(&head);
                for index in 0..args.len() {
                    out.push(' ');
                    arg(out, index, ARGUMENT);
                }
                match op {
                    Op::FieldAddr(name) => out.extend([" ", &string(name)]),
                    Op::AnyField(index) => out.push_str(&format!(" the'field{index}")),
                    Op::Int(value) if *value < Int::ZERO => return NEGATIVE,
                    _ if args.is_empty() && !head.contains(' ') => return 0,
                    _ => {}
                }
                APPLICATION
            }
        }
    }

    /// Writes a run of quantifiers of one kind as one. [`Term::unbind`] gives each variable a name
    /// that is not free in its body, so none is captured.
    fn write_quantified(&self, out: &mut String, term: &Term) {
        let word = match term.op() {
            Op::Forall(_) => "forall*",
            _ if term.is_spatial() => "EX",
            _ => "exists",
        };
        let kind = std::mem::discriminant(term.op());
        let (mut variables, mut body) = (Vec::<stellis_syntax::Variable>::new(), term.clone());
        while std::mem::discriminant(body.op()) == kind
            && let Some((variable, inner)) =
                body.unbind(|name| variables.iter().all(|it| it.name != *name))
        {
            variables.push(variable);
            body = inner;
        }
        out.extend([self.quantifier(word, &variables, " "), self.value(&body)]);
    }

    /// What stands before the arguments of a term that has no notation.
    fn head(&self, term: &Term, place: Place) -> String {
        let word = match (term.op(), term.sort()) {
            (Op::Var(name), _) => return self.variable(name),
            (Op::Int(value), _) => return value.to_string(),
            (Op::Symbol(symbol), _) => {
                let mut text = self.symbol(symbol);
                for sort in term.sort_arguments() {
                    text.extend([" ", &self.sort_argument(&sort)]);
                }
                return text;
            }
            (Op::Nil, Sort::List(element)) if !place.known => {
                return format!("@nil {}", self.sort_argument(element));
            }
            (Op::FieldAddr(_) | Op::AnyField(_), _) => "field_addr",
            (Op::Nth, sort) if *sort != Sort::Int => "Logic.nth_any",
            (Op::True, _) if place.test => "Conditionals.always",
            (Op::False, _) if place.test => "Conditionals.never",
            (Op::If, Sort::Prop) if place.test => "Conditionals.branching",
            (Op::If, Sort::Prop) => "Conditionals.branch",
            (op, _) => op.builtin().map_or("", |row| row.rocq.name),
        };
        word.to_string()
    }
}

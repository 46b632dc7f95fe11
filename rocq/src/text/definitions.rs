//! The definitions of functions and predicates as Rocq commands.

use super::Printer;
use super::statements::sort_binders;
use super::terms::OR;
use stellis_syntax::{Body, Case, Definition, Op, Recursion, Sort, Symbol, Term};

/// The standard constructors whose names are lower-case letters and digits.
const CONSTRUCTORS: &str =
    "conj exist exist2 false inhabits inl inleft inr inright left pair right true tt";

/// The parts that are not empty, with a space between each two.
pub(crate) fn spaced<S: AsRef<str>>(parts: impl IntoIterator<Item = S>) -> String {
    let mut text = String::new();
    for part in parts.into_iter().filter(|it| !it.as_ref().is_empty()) {
        text.extend([if text.is_empty() { "" } else { " " }, part.as_ref()]);
    }
    text
}

/// `T0 T1 ...`, for the sort parameters of `symbol`.
pub(super) fn sort_parameters(symbol: &Symbol) -> String {
    spaced((0..symbol.sort_params.len()).map(|i| format!("T{i}")))
}

/// What to put in the place of a term whose arguments are rewritten already, given the variables
/// that were matched on the way to it and their patterns, outermost first.
pub(super) type Rewrite<'r> = dyn FnMut(Term, &[(Term, Term)]) -> Term + 'r;

/// `body` with each subterm rewritten.
pub(super) fn rewrite(body: &Body, matched: &mut Vec<(Term, Term)>, f: &mut Rewrite<'_>) -> Body {
    fn term(old: &Term, matched: &[(Term, Term)], f: &mut Rewrite<'_>) -> Term {
        let args: Vec<Term> = old.args().iter().map(|it| term(it, matched, f)).collect();
        f(
            Term::new(old.op().clone(), args, old.sort().clone()),
            matched,
        )
    }
    match body {
        Body::Value(value) => Body::Value(term(value, matched, f)),
        Body::Formula { exists, conjuncts } => Body::Formula {
            exists: exists.clone(),
            conjuncts: conjuncts.iter().map(|it| term(it, matched, f)).collect(),
        },
        Body::Match { on, cases } => {
            let case = |Case { pattern, body }: &Case| {
                matched.push((Term::var(on), pattern.clone()));
                let (pattern, body) = (pattern.clone(), rewrite(body, matched, f));
                matched.pop();
                Case { pattern, body }
            };
            Body::Match {
                on: on.clone(),
                cases: cases.iter().map(case).collect(),
            }
        }
        Body::If {
            condition,
            then,
            otherwise,
        } => Body::If {
            condition: term(condition, matched, f),
            then: Box::new(rewrite(then, matched, f)),
            otherwise: Box::new(rewrite(otherwise, matched, f)),
        },
        Body::Either(bodies) => {
            Body::Either(bodies.iter().map(|it| rewrite(it, matched, f)).collect())
        }
    }
}

impl Printer<'_> {
    /// The binders of the sort parameters of a function or predicate; empty if it has none.
    pub fn sort_binders(&self, symbol: &Symbol) -> String {
        let needs = self.decisions.of_symbol(symbol);
        sort_binders(symbol.sort_params.len(), &needs, ['{', '}']).join(" ")
    }

    pub(super) fn definition(&self, symbol: &Symbol, definition: &Definition) -> String {
        let (command, decreasing) = match &definition.recursion {
            Recursion::None => ("Definition", String::new()),
            Recursion::Structural(index) => {
                let name = self.variable(&definition.params[*index].name);
                ("Fixpoint", format!("{{struct {name}}}"))
            }
            Recursion::Nested(index) => return self.nested(symbol, definition, *index),
            // The first member defines the whole group.
            Recursion::Least(group) if group[0] == *symbol => return self.least(group),
            Recursion::Least(_) => return String::new(),
        };
        let (sorts, params) = (self.sort_binders(symbol), self.binders(&definition.params));
        format!(
            "{command} {} : {} :=\n  {}.\n",
            spaced([self.own(&symbol.id), sorts, params, decreasing]),
            self.sort(&symbol.result),
            self.body(&definition.body, &symbol.result, 2)
        )
    }

    /// A right-hand side that starts at column `indent`.
    pub fn body(&self, body: &Body, result: &Sort, indent: usize) -> String {
        let newline = format!("\n{:indent$}", "");
        match body {
            Body::Value(term) => self.value(term),
            Body::Formula { exists, conjuncts } if *result == Sort::Heap => {
                self.quantifier("EX", exists, &newline) + &self.conjuncts(conjuncts, indent)
            }
            Body::Formula { exists, conjuncts } => {
                let facts: Vec<String> = conjuncts.iter().map(|fact| self.fact(fact)).collect();
                let all = match facts.is_empty() {
                    true => "True".to_string(),
                    false => facts.join(" /\\ "),
                };
                self.quantifier("exists", exists, " ") + &all
            }
            Body::If {
                condition,
                then,
                otherwise,
            } => {
                let fact = self.argument(condition);
                let [a, b] = [then, otherwise].map(|it| self.body(it, result, indent + 4));
                let head = match result {
                    Sort::Heap => {
                        return format!(
                            "(pure {fact} **{newline}   ({a})){newline}\
                             {OR} (pure (~ {fact}) **{newline}   ({b}))"
                        );
                    }
                    Sort::Prop => format!("Conditionals.branch {fact}"),
                    _ => format!("Conditionals.ite {}", self.test(condition)),
                };
                format!("{head}{newline}   ({a}){newline}   ({b})")
            }
            Body::Either(bodies) => {
                let cases = bodies.iter().map(|it| self.body(it, result, indent + 5));
                let cases: Vec<String> = cases.map(|text| format!("({text})")).collect();
                cases.join(&format!("{newline}{OR} "))
            }
            Body::Match { on, cases } => {
                let mut out = format!("match {} with", self.variable(&on.name));
                for case in cases {
                    let inner = self.body(&case.body, result, indent + 4);
                    let gap = match inner.contains('\n') {
                        true => format!("{newline}    "),
                        false => " ".to_string(),
                    };
                    out += &format!(
                        "{newline}| {} =>{gap}{inner}",
                        self.pattern(&case.pattern, true)
                    );
                }
                out + &newline + "end"
            }
        }
    }

    pub(super) fn pattern(&self, pattern: &Term, outermost: bool) -> String {
        let args: Vec<String> = pattern
            .args()
            .iter()
            .map(|arg| self.pattern(arg, false))
            .collect();
        let text = match pattern.op() {
            // A bare name that some constructor has would match that constructor, not bind.
            Op::Var(name) => {
                let word = self.variable(name);
                let plain = word
                    .chars()
                    .all(|c| matches!(c, 'a'..='z' | '0'..='9' | '\''))
                    && !CONSTRUCTORS
                        .split(' ')
                        .any(|constructor| constructor == word);
                return if plain {
                    word
                } else {
                    format!("(_ as {word})")
                };
            }
            Op::Cons => args.join(" :: "),
            Op::Symbol(symbol) if args.len() + symbol.sort_params.len() > 0 => {
                let sorts = " _".repeat(symbol.sort_params.len());
                spaced([self.symbol(symbol) + &sorts, args.join(" ")])
            }
            _ => return self.value(pattern),
        };
        if outermost { text } else { format!("({text})") }
    }
}

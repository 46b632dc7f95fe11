//! Terms, facts and symbolic heaps.
//!
//! In SL-COMP a fact holds of every heap, and `and` is the classical conjunction. That is a symbolic
//! heap only if each conjunction has exactly one spatial part, so everything else is refused.

use super::Reader;
use super::expression::{Expression, Result};
use super::heap::Type;
use stellis_syntax::{Disjunct, Int, Op, Sort, Term, Variable, limits};

/// A disjunct, and whether it says what the heap is.
#[derive(Clone, Default)]
struct Part {
    disjunct: Disjunct,
    has_heap: bool,
}

impl Part {
    fn of(conjuncts: Vec<Term>, has_heap: bool) -> Vec<Part> {
        let exists = Vec::new();
        let disjunct = Disjunct { exists, conjuncts };
        vec![Part { disjunct, has_heap }]
    }
}

const ANY_HEAP: &str = "this holds of any heap, which a symbolic heap cannot say; \
                        join it by `and` with `emp`, `pto`, `sep` or a predicate";

impl<'a> Reader<'a> {
    /// The disjuncts of the conjunction of `formulas`, of which there is at least one.
    pub(super) fn heaps(&mut self, formulas: &[&Expression<'a>]) -> Result<Vec<Disjunct>> {
        let parts = self.product(formulas, false)?;
        match parts.iter().all(|it| it.has_heap) {
            true => Ok(parts.into_iter().map(|it| it.disjunct).collect()),
            false => formulas[0].fail(ANY_HEAP),
        }
    }

    /// `sep` or `and`, distributed over the disjunctions in its operands.
    fn product(&mut self, operands: &[&Expression<'a>], is_sep: bool) -> Result<Vec<Part>> {
        let mut product = Part::of(Vec::new(), is_sep);
        for operand in operands {
            let parts = self.parts(operand)?;
            let has_heap = |parts: &[Part]| parts.iter().any(|it| it.has_heap);
            if is_sep && parts.iter().any(|it| !it.has_heap) {
                return operand.fail(ANY_HEAP);
            } else if !is_sep && has_heap(&product) && has_heap(&parts) {
                return operand.fail("`and` between two spatial formulas is not supported");
            } else if product.len() * parts.len() > limits::MAX_DISJUNCTS {
                return too_many(operand);
            }
            let join = |mut own: Part, other: &Part| {
                (own.disjunct.exists).extend_from_slice(&other.disjunct.exists);
                (own.disjunct.conjuncts).extend_from_slice(&other.disjunct.conjuncts);
                own.has_heap |= other.has_heap;
                own
            };
            product = match &parts[..] {
                [only] => product.into_iter().map(|own| join(own, only)).collect(),
                _ => (product.iter())
                    .flat_map(|own| parts.iter().map(|other| join(own.clone(), other)))
                    .collect(),
            };
            let size = |it: &Part| it.disjunct.conjuncts.len() + it.disjunct.exists.len();
            if product.len() > 1 && product.iter().map(size).sum::<usize>() > 20_000 {
                return operand.fail("this is too large once its disjunctions are multiplied out");
            }
        }
        Ok(product)
    }

    fn parts(&mut self, formula: &Expression<'a>) -> Result<Vec<Part>> {
        match formula.call()? {
            (head @ ("and" | "sep"), args @ [_, ..]) => {
                self.product(&Vec::from_iter(args), head == "sep")
            }
            ("or", args) if self.is_spatial(formula) => {
                let mut parts = Vec::new();
                for arg in args {
                    parts.extend(self.parts(arg)?);
                    if parts.len() > limits::MAX_DISJUNCTS {
                        return too_many(arg);
                    }
                }
                Ok(parts)
            }
            ("exists", [binders, body]) => {
                let (variables, mut parts) = self.under(binders, |this| this.parts(body))?;
                for part in &mut parts {
                    part.disjunct.exists.splice(..0, variables.clone());
                }
                Ok(parts)
            }
            ("false", []) => Ok(Vec::new()),
            ("_" | "as", [name, ..]) if name.word() == Some("emp") => Ok(Part::of(vec![], true)),
            ("emp", []) => Ok(Part::of(Vec::new(), true)),
            ("pto", [location, content]) => {
                Ok(Part::of(vec![self.points_to(location, content)?], true))
            }
            (name, args) if self.is_predicate(name) => {
                let (symbol, types) = self.predicates[name].clone();
                let args = self.arguments(formula, args, &types)?;
                let atom = Term::new(Op::Symbol(symbol), args, Sort::Heap);
                Ok(Part::of(vec![limited(formula, atom)?], true))
            }
            _ => Ok(Part::of(vec![self.fact(formula)?], false)),
        }
    }

    fn is_predicate(&self, name: &str) -> bool {
        self.predicates.contains_key(name) && self.variable(name).is_none()
    }

    pub(super) fn is_spatial(&self, formula: &Expression<'a>) -> bool {
        match formula.call() {
            Ok(("and" | "or" | "not", args)) => args.iter().any(|it| self.is_spatial(it)),
            Ok(("exists", [_, body])) => self.is_spatial(body),
            Ok(("_" | "as", [name, ..])) => name.word() == Some("emp"),
            Ok((name, _)) => matches!(name, "sep" | "pto" | "emp") || self.is_predicate(name),
            Err(_) => false,
        }
    }

    /// Runs `read` with the variables of `binders` in scope.
    pub(super) fn under<T>(
        &mut self,
        binders: &Expression<'a>,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(Vec<Variable>, T)> {
        let (mut names, mut variables) = (Vec::new(), Vec::new());
        for binder in binders.list()? {
            let [name, sort] = binder.pair("a variable and its sort")?;
            if names.contains(&name.name()?) {
                return name.fail("this variable is bound twice");
            }
            names.push(name.name()?);
            variables.push(self.bind(name, sort)?);
        }
        let result = read(self)?;
        for name in names {
            self.scope.entry(name).or_default().pop();
        }
        Ok((variables, result))
    }

    fn points_to(&mut self, location: &Expression<'a>, content: &Expression<'a>) -> Result<Term> {
        let (address, sort) = self.term(location)?;
        let Some(region) = self.regions.iter().position(|it| it.location == sort) else {
            return location.fail(format!("`declare-heap` has no locations of sort {sort}"));
        };
        let slots = match self.regions[region].content {
            record @ Type::Record(_) => {
                let (name, args) = content.call()?;
                let own = Vec::from_iter(self.constructors.iter().filter(|it| it.of == record));
                let Some(tag) = own.iter().position(|it| it.name == name) else {
                    return content.fail(format!("expected a constructor of {record}"));
                };
                let types = Vec::from_iter(own[tag].fields.iter().map(|it| it.1));
                let mut slots = Vec::from_iter((own.len() > 1).then(|| Term::int(tag)));
                slots.extend(self.arguments(content, args, &types)?);
                slots
            }
            plain => vec![self.term_of(content, plain)?],
        };
        limited(content, self.regions[region].points_to(address, slots))
    }

    fn arguments(
        &mut self,
        call: &Expression<'a>,
        args: &[Expression<'a>],
        types: &[Type<'a>],
    ) -> Result<Vec<Term>> {
        if args.len() != types.len() {
            let (name, wanted, given) = (call.call()?.0, types.len(), args.len());
            return call.fail(format!("`{name}` takes {wanted} arguments, not {given}"));
        }
        let typed = args.iter().zip(types);
        typed.map(|(arg, sort)| self.term_of(arg, *sort)).collect()
    }

    fn fact(&mut self, formula: &Expression<'a>) -> Result<Term> {
        let fact = match formula.call()? {
            ("true", []) => Term::prop(Op::True, []),
            ("false", []) => Term::prop(Op::False, []),
            ("not", [inner]) => Term::prop(Op::Not, [self.fact(inner)?]),
            (head @ ("and" | "or" | "=>"), args @ [_, ..]) => {
                let op = match head {
                    "and" => Op::And,
                    "or" => Op::Or,
                    _ => Op::Implies,
                };
                let facts = args.iter().map(|it| self.fact(it)).collect::<Result<_>>()?;
                chain(formula, &op, facts)?
            }
            ("exists", [binders, body]) => {
                if binders.list()?.len() > limits::MAX_DEPTH as usize {
                    return binders.fail("a fact cannot bind so many variables");
                }
                let (variables, body) = self.under(binders, |this| this.fact(body))?;
                Term::exists(&variables, body)
            }
            (head @ ("=" | "distinct" | "<" | "<=" | ">" | ">="), args @ [first, _, ..]) => {
                let sort = match head {
                    "=" | "distinct" => self.term(first)?.1,
                    _ => Type::Int,
                };
                let terms = self.arguments(formula, args, &vec![sort; args.len()])?;
                let mut facts = Vec::new();
                for (index, a) in terms.iter().enumerate() {
                    let count = if head == "distinct" { terms.len() } else { 1 };
                    let others = terms[index + 1..].iter().take(count);
                    facts.extend(others.map(|b| comparison(head, a.clone(), b.clone())));
                    if facts.len() > limits::MAX_SIZE as usize {
                        break;
                    }
                }
                chain(formula, &Op::And, facts)?
            }
            _ if self.is_spatial(formula) => {
                return formula.fail(
                    "a spatial formula can be negated only as a whole assertion, the right side",
                );
            }
            (name, _) if self.variable(name).is_some() => {
                return formula.fail("expected a formula, and this is a term");
            }
            (name, _) => return unknown(formula, name),
        };
        limited(formula, fact)
    }

    fn term_of(&mut self, term: &Expression<'a>, wanted: Type<'a>) -> Result<Term> {
        match self.term(term)? {
            (read, sort) if sort == wanted => Ok(read),
            (_, sort) => term.fail(format!("expected a term of sort {wanted}, not {sort}")),
        }
    }

    fn term(&mut self, term: &Expression<'a>) -> Result<(Term, Type<'a>)> {
        if let Some(digits) = term.numeral() {
            return match (digits.len() <= limits::MAX_DIGITS).then(|| digits.parse::<Int>()) {
                Some(Ok(value)) => Ok((Term::int(value), Type::Int)),
                _ => term.fail(format!(
                    "a numeral has at most {} digits",
                    limits::MAX_DIGITS
                )),
            };
        }
        match term.call()? {
            (name, []) if self.variable(name).is_some() => {
                let found = self.variable(name).map(|it| (Term::var(&it.0), it.1));
                found.map_or_else(|| unknown(term, name), Ok)
            }
            ("as", [name, sort]) if name.word() == Some("nil") => match self.sort(sort)? {
                sort @ Type::Declared(_) => Ok((Term::int(0), sort)),
                other => sort.fail(format!("{other} is not a sort of locations")),
            },
            ("-", [only]) => {
                let inner = self.term_of(only, Type::Int)?;
                let negated = match inner.op() {
                    Op::Int(value) => Term::int(-value),
                    _ => Term::new(Op::Neg, [inner], Sort::Int),
                };
                Ok((limited(term, negated)?, Type::Int))
            }
            (head @ ("+" | "-" | "*"), [first, rest @ ..]) => {
                let op = match head {
                    "+" => Op::Add,
                    "-" => Op::Sub,
                    _ => Op::Mul,
                };
                let mut total = self.term_of(first, Type::Int)?;
                for next in rest {
                    let args = [total, self.term_of(next, Type::Int)?];
                    total = limited(term, Term::new(op.clone(), args, Sort::Int))?;
                }
                Ok((total, Type::Int))
            }
            (name, _) if self.constructors.iter().any(|it| it.name == name) => {
                term.fail("a record is supported only as the content of `pto`")
            }
            (name, _) => unknown(term, name),
        }
    }
}

fn comparison(sign: &str, a: Term, b: Term) -> Term {
    match sign {
        "=" => Term::prop(Op::Eq, [a, b]),
        "distinct" => Term::prop(Op::Ne, [a, b]),
        "<" => Term::prop(Op::Lt, [a, b]),
        "<=" => Term::prop(Op::Le, [a, b]),
        ">" => Term::prop(Op::Lt, [b, a]),
        _ => Term::prop(Op::Le, [b, a]),
    }
}

/// One or more `facts` joined by `op`: to the right for an implication, and else as a balanced tree.
fn chain(whole: &Expression, op: &Op, mut facts: Vec<Term>) -> Result<Term> {
    while facts.len() > 1 {
        let start = if *op == Op::Implies {
            facts.len() - 2
        } else {
            0
        };
        for pair in facts.split_off(start).chunks(2) {
            facts.push(match pair {
                [only] => only.clone(),
                _ => limited(whole, Term::prop(op.clone(), pair.to_vec()))?,
            });
        }
    }
    Ok(facts.swap_remove(0))
}

fn limited(source: &Expression, term: Term) -> Result<Term> {
    let (depth, size) = (limits::MAX_DEPTH, limits::MAX_SIZE);
    match term.within_limits() {
        true => Ok(term),
        false => source.fail(format!(
            "this is over {depth} deep or has over {size} parts"
        )),
    }
}

fn too_many<T>(formula: &Expression) -> Result<T> {
    let most = limits::MAX_DISJUNCTS;
    formula.fail(format!("a formula has at most {most} disjuncts"))
}

fn unknown<T>(expression: &Expression, name: &str) -> Result<T> {
    const REFUSED: &str = "wand let forall match ite xor div mod abs select store ! _ as nil";
    const KNOWN: &str = "true false not and or => exists = distinct < <= > >= + - * pto sep emp";
    let is_in = |words: &str| words.split(' ').any(|it| it == name);
    expression.fail(match name {
        _ if is_in(REFUSED) => format!("`{name}` is not supported here"),
        _ if is_in(KNOWN) => format!("`{name}` cannot stand here with these arguments"),
        _ => format!("`{name}` is not a declared constant or predicate, or a supported operator"),
    })
}

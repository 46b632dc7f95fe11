//! Reads the entailment problems of SL-COMP, the competition of separation logic solvers.
//!
//! A problem asserts a left side and the negation of a right side, so the entailment is valid exactly
//! if the problem is unsatisfiable. This module reads the commands. `set-info` is skipped unread, and
//! with it any `:status`.

mod expression;
mod formula;
mod heap;

use expression::{Expression, Result};
use heap::{Constructor, Region, Type};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::Arc;
use stellis_syntax::{
    Body, Declaration, Definition, Diagnostic, Disjunct, Entailment, Global, Item, Name, Op,
    Recursion, Signature, Sort, Span, Symbol, SymbolData, SymbolKind, Term, Variable,
};

const LOGICS: [&str; 6] = [
    "QF_SHLS",
    "QF_SHLID",
    "QF_SHID",
    "QF_SHIDLIA",
    "SHID",
    "SHIDLIA",
];

/// The entailment of the problem in `source`, and the place of its first assertion.
pub fn read_problem(source: &str) -> Result<(Entailment, Span)> {
    let commands = expression::parse(source)?;
    let mut reader = Reader::default();
    let (mut assertions, mut is_asked) = (Vec::new(), false);
    for command in &commands {
        command.list()?;
        match command.call()? {
            ("exit", []) => break,
            // SL-COMP's files also ask once before they assert anything.
            ("check-sat", []) => is_asked = !assertions.is_empty(),
            ("assert", [_]) if is_asked => {
                return command.fail("a file holds one problem, and this follows its `check-sat`");
            }
            ("assert", [formula]) => assertions.push(formula),
            _ => reader.command(command)?,
        }
    }
    reader.entailment(&assertions)
}

/// What has been declared so far.
#[derive(Default)]
struct Reader<'a> {
    signature: Signature,
    sorts: FxHashMap<&'a str, Type<'a>>,
    constructors: Vec<Constructor<'a>>,
    regions: Vec<Region<'a>>,
    predicates: FxHashMap<&'a str, (Symbol, Vec<Type<'a>>)>,
    /// The variables of each name, the innermost last.
    scope: FxHashMap<&'a str, Vec<(Variable, Type<'a>)>>,
    constants: Vec<Variable>,
    /// The names of the constants, the symbols and the variables of the formula being read. No two
    /// are the same, so nothing is captured.
    taken: FxHashSet<Name>,
}

impl<'a> Reader<'a> {
    fn command(&mut self, command: &Expression<'a>) -> Result<()> {
        match command.call()? {
            ("set-info" | "set-option", _) => Ok(()),
            ("set-logic", [logic]) => match logic.name()? {
                name if LOGICS.contains(&name) => Ok(()),
                name => logic.fail(format!(
                    "the logic `{name}` is not supported; the entailment logics are {}",
                    LOGICS.join(", ")
                )),
            },
            ("declare-sort", [name, arity]) => self.declare_sort(name, Some(arity), Type::Declared),
            ("declare-datatype", [name, body]) => {
                self.declare_sort(name, None, Type::Record)?;
                self.datatype(name, body)
            }
            ("declare-datatypes", [heads, bodies]) => {
                let pairs = matched(heads, bodies)?;
                for (head, _) in pairs.clone() {
                    let [name, arity] = head.pair("a name and 0")?;
                    self.declare_sort(name, Some(arity), Type::Record)?;
                }
                (pairs.into_iter()).try_for_each(|it| self.datatype(&it.0.list()?[0], it.1))
            }
            ("declare-heap", _) if !self.regions.is_empty() => {
                command.fail("the heap is declared twice")
            }
            ("declare-heap", pairs) => self.declare_heap(pairs),
            ("declare-fun", [_, params, _]) if !params.list()?.is_empty() => {
                command.fail("`declare-fun` with arguments is not supported")
            }
            ("declare-const", [name, sort]) | ("declare-fun", [name, _, sort]) => {
                self.require_new(name)?;
                let constant = self.bind(name, sort)?;
                self.constants.push(constant);
                Ok(())
            }
            (word @ ("define-fun" | "define-fun-rec"), [head @ .., body]) if head.len() == 3 => {
                self.define(&[(head, body)], word != "define-fun")
            }
            ("define-funs-rec", [heads, bodies]) => {
                let group = matched(heads, bodies)?.map(|(head, body)| match head.list()? {
                    parts @ [_, _, _] => Ok((parts, body)),
                    _ => head.fail("expected a name, its parameters and `Bool`"),
                });
                self.define(&group.collect::<Result<Vec<_>>>()?, true)
            }
            (name, _) => command.fail(match name {
                "assert" | "check-sat" | "set-logic" | "declare-sort" | "declare-datatype"
                | "declare-datatypes" | "declare-const" | "declare-fun" | "define-fun"
                | "define-fun-rec" | "define-funs-rec" | "exit" => {
                    format!("`{name}` has the wrong number of arguments")
                }
                _ => format!("the command `{name}` is not supported"),
            }),
        }
    }

    fn declare_sort(
        &mut self,
        name: &Expression<'a>,
        arity: Option<&Expression<'a>>,
        kind: fn(&'a str) -> Type<'a>,
    ) -> Result<()> {
        if let Some(arity) = arity.filter(|it| it.numeral() != Some("0")) {
            return arity.fail("sorts with parameters are not supported");
        }
        let text = name.name()?;
        match matches!(text, "Int" | "Bool") || self.sorts.insert(text, kind(text)).is_some() {
            true => name.fail(format!("the sort `{text}` is declared twice")),
            false => Ok(()),
        }
    }

    fn sort(&self, sort: &Expression<'a>) -> Result<Type<'a>> {
        match sort.call()? {
            ("Int", []) => Ok(Type::Int),
            (name, []) if self.sorts.contains_key(name) => Ok(self.sorts[name]),
            (name, _) => sort.fail(format!(
                "the sort `{name}` is not declared, or not supported"
            )),
        }
    }

    /// A sort that a variable or a field may have.
    fn value_sort(&self, sort: &Expression<'a>) -> Result<Type<'a>> {
        match self.sort(sort)? {
            Type::Record(_) => sort.fail("a record is supported only as the content of `pto`"),
            plain => Ok(plain),
        }
    }

    fn datatype(&mut self, name: &Expression<'a>, body: &Expression<'a>) -> Result<()> {
        if body.list()?.is_empty() {
            return body.fail("a datatype needs a constructor");
        }
        for constructor in body.list()? {
            let (own, fields) = constructor.call()?;
            if self.constructors.iter().any(|it| it.name == own) {
                return constructor.fail(format!("`{own}` is declared twice"));
            }
            let field = |field: &Expression<'a>| {
                let [name, sort] = field.pair("a field and its sort")?;
                Ok((name.name()?, self.value_sort(sort)?))
            };
            self.constructors.push(Constructor {
                name: own,
                of: self.sort(name)?,
                fields: fields.iter().map(field).collect::<Result<_>>()?,
            });
        }
        Ok(())
    }

    fn declare_heap(&mut self, pairs: &[Expression<'a>]) -> Result<()> {
        let mut records = Vec::new();
        for pair in pairs {
            let [from, to] = pair.pair("a sort of locations and the sort of their contents")?;
            let (location, content) = (self.sort(from)?, self.sort(to)?);
            if !matches!(location, Type::Declared(_)) {
                return from.fail("locations must have a sort that `declare-sort` makes");
            } else if self.regions.iter().any(|it| it.location == location) {
                return from.fail("these locations have two sorts of content");
            }
            let own = Vec::from_iter(self.constructors.iter().filter(|it| it.of == content));
            records.push((to.name()?, heap::slots(&own), pair.span));
            self.regions.push(Region {
                location,
                content,
                owner: None,
            });
        }
        let (mut first, width) = (0, records.iter().map(|it| it.1.len()).sum());
        for (index, (name, slots, span)) in records.into_iter().enumerate().filter(|_| width > 1) {
            let symbol = self.symbol(name, 1 + slots.len());
            let params = ["at"].iter().chain(&slots).map(|it| self.fresh(it));
            let definition = heap::record(params.collect(), first, width);
            self.declare(symbol.clone(), definition, span);
            self.regions[index].owner = Some(symbol);
            first += slots.len();
        }
        Ok(())
    }

    fn require_new(&self, name: &Expression<'a>) -> Result<()> {
        let text = name.name()?;
        match self.variable(text).is_some() || self.predicates.contains_key(text) {
            true => name.fail(format!("`{text}` is declared twice")),
            false => Ok(()),
        }
    }

    fn variable(&self, name: &str) -> Option<&(Variable, Type<'a>)> {
        self.scope.get(name)?.last()
    }

    fn bind(&mut self, name: &Expression<'a>, sort: &Expression<'a>) -> Result<Variable> {
        let (name, sort) = (name.name()?, self.value_sort(sort)?);
        let variable = self.fresh(name);
        (self.scope.entry(name).or_default()).push((variable.clone(), sort));
        Ok(variable)
    }

    /// A variable whose name is new, is one in our language too, and is as close to `text` as may be.
    fn fresh(&mut self, text: &str) -> Variable {
        let plain = |it: char| if it.is_ascii_alphanumeric() { it } else { '_' };
        let mut stem: String = text.chars().map(plain).collect();
        if !stem.starts_with(|it: char| it.is_ascii_alphabetic()) {
            stem.insert(0, 'x');
        }
        let name = stellis_syntax::fresh_name(&Name::new(&stem), |it| {
            stellis_syntax::is_symbol_name(it) && self.taken.insert(it.clone())
        });
        let sort = Sort::Int;
        Variable { name, sort }
    }

    fn symbol(&mut self, text: &str, arity: usize) -> Symbol {
        let (library, name) = (None, self.fresh(text).name);
        Symbol::new(SymbolData {
            id: Global { library, name },
            kind: SymbolKind::Spatial,
            sort_params: Vec::new(),
            params: vec![Sort::Int; arity],
            result: Sort::Heap,
        })
    }

    /// Adds a definition to the signature, and frees the names of its variables.
    fn declare(&mut self, symbol: Symbol, definition: Definition, span: Span) {
        let mut own = definition.params.clone();
        definition.body.visit(&mut |body| {
            if let Body::Formula { exists, .. } = body {
                own.extend_from_slice(exists);
            }
        });
        own.iter().for_each(|it| _ = self.taken.remove(&it.name));
        let definition = Some(definition);
        self.signature.push(Arc::new(Declaration {
            span,
            ..Declaration::bare(Item::Symbol { symbol, definition })
        }));
    }

    /// Defines predicates, each from its name, parameters and result, and its body.
    fn define(
        &mut self,
        group: &[(&[Expression<'a>], &Expression<'a>)],
        is_recursive: bool,
    ) -> Result<()> {
        let mut heads = Vec::new();
        for (head, _) in group {
            self.require_new(&head[0])?;
            if head[2].word() != Some("Bool") {
                return head[2].fail("only spatial predicates can be defined");
            }
            let sort =
                |it: &Expression<'a>| self.value_sort(&it.pair("a parameter and its sort")?[1]);
            let types = head[1].list()?.iter().map(sort);
            let types: Vec<Type> = types.collect::<Result<_>>()?;
            let name = head[0].name()?;
            let entry = (self.symbol(name, types.len()), types);
            if is_recursive {
                self.predicates.insert(name, entry.clone());
            }
            heads.push((name, entry));
        }
        let symbols = Vec::from_iter(heads.iter().map(|it| it.1.0.clone()));
        for ((head, body), (name, entry)) in group.iter().zip(heads) {
            let (params, cases) = self.under(&head[1], |this| this.heaps(&[body]))?;
            let mut parts = Vec::new();
            for conjunct in cases.iter().flat_map(|it| &it.conjuncts) {
                conjunct.visit(&mut |part| parts.push(part.op()));
            }
            let is_constant = |name: &Name| self.constants.iter().any(|it| it.name == *name);
            if (parts.iter()).any(|op| matches!(op, Op::Var(name) if is_constant(name))) {
                return body.fail("a definition that mentions a constant is not supported");
            }
            let recursion = match symbols.len() > 1 || parts.contains(&&Op::Symbol(entry.0.clone()))
            {
                true => Recursion::Least(symbols.clone()),
                false => Recursion::None,
            };
            let formula = |Disjunct { exists, conjuncts }| Body::Formula { exists, conjuncts };
            let mut bodies = Vec::from_iter(or_false(cases).into_iter().map(formula));
            let body = match bodies.len() {
                1 => bodies.remove(0),
                _ => Body::Either(bodies),
            };
            let definition = Definition {
                params,
                recursion,
                body,
            };
            self.declare(entry.0.clone(), definition, head[0].span);
            self.predicates.insert(name, entry);
        }
        Ok(())
    }

    fn entailment(mut self, assertions: &[&Expression<'a>]) -> Result<(Entailment, Span)> {
        let (mut asserted, mut right) = (Vec::new(), None::<Vec<Disjunct>>);
        for assertion in assertions {
            match assertion.call()? {
                ("not", [inner]) if self.is_spatial(inner) => {
                    right.get_or_insert_default().extend(self.heaps(&[inner])?)
                }
                _ => asserted.push(*assertion),
            }
        }
        let start = Span {
            line: 1,
            column: 1,
            ..Span::default()
        };
        let span = assertions.first().map_or(start, |it| it.span);
        let Some(right) = right.filter(|_| !asserted.is_empty()) else {
            return Err(Diagnostic::new(span, "this is not an entailment problem")
                .with_help("assert a symbolic heap, and then the negation of another"));
        };
        let side = |disjuncts| match <[Disjunct; 1]>::try_from(or_false(disjuncts)) {
            Ok([only]) => Ok((only.exists, only.conjuncts)),
            Err(several) => match stellis_syntax::either(several) {
                Ok(either) => Ok((Vec::new(), vec![either])),
                Err(message) => Err(Diagnostic::new(span, message)),
            },
        };
        let ((own, left), (exists, right)) = (side(self.heaps(&asserted)?)?, side(right)?);
        let entailment = Entailment {
            signature: Arc::new(self.signature),
            forall: [self.constants, own].concat(),
            left,
            exists,
            right,
        };
        Ok((entailment, span))
    }
}

/// The items of two lists, side by side.
fn matched<'e, 'a>(
    heads: &'e Expression<'a>,
    bodies: &'e Expression<'a>,
) -> Result<impl Iterator<Item = (&'e Expression<'a>, &'e Expression<'a>)> + Clone> {
    match heads.list()?.len() == bodies.list()?.len() {
        true => Ok(heads.list()?.iter().zip(bodies.list()?)),
        false => bodies.fail("expected one body for each name that is declared"),
    }
}

/// `disjuncts`, or `false` as one if there is none.
fn or_false(mut disjuncts: Vec<Disjunct>) -> Vec<Disjunct> {
    if disjuncts.is_empty() {
        disjuncts.push(Disjunct {
            exists: Vec::new(),
            conjuncts: vec![Term::prop(Op::False, [])],
        });
    }
    disjuncts
}

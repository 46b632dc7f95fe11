//! A spatial definition as a list of cases, however it was written, and the laws that say so.
//!
//! A `match` becomes equations such as `l == cons(a, t)`, and a conditional becomes its condition. So
//! structural and disjunctive definitions look alike from here on.

use super::law::{Heap, Law, Reason, Statement};
use super::normal::{Fit, fit};
use crate::derive::terms::{Names, Substitution, address, cell, equal, name_of, null, unequal};
use crate::derive::terms::{at_most, binary, length};
use crate::{Body, Definition, Op, Recursion, Signature, Sort, Symbol, SymbolKind, Term, Variable};
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

/// The most cases in a definition that gets strategies.
pub const MAX_CASES: usize = 128;

/// The most conjuncts in an abbreviation that is opened inside the definitions that use it.
const MAX_INLINED: usize = 64;

/// One way of dividing a predicate into cases.
#[derive(Clone)]
pub struct Cases {
    /// `atom |- case || case ...`.
    pub unfolding: Arc<Law>,
    /// `case |- atom`, for each case that has such a law.
    pub foldings: Vec<Option<Arc<Law>>>,
}

impl Cases {
    /// The predicate on its parameters.
    pub fn atom(&self) -> &Term {
        &self.unfolding.statement.premise[0]
    }

    /// The cases.
    pub fn heaps(&self) -> &[Heap] {
        &self.unfolding.statement.cases
    }

    /// The laws that fold a case.
    pub fn hints(&self) -> Vec<Arc<Law>> {
        self.foldings.iter().flatten().cloned().collect()
    }
}

/// The cases of a predicate, and how many conjuncts it opens into if it is transparent.
type Entry = (Rc<Cases>, Option<usize>);

/// The laws that the definitions in a signature give at once, each made on first use.
pub struct Definitions<'a> {
    /// Where the definitions are.
    pub signature: &'a Signature,
    known: RefCell<FxHashMap<Symbol, Option<Entry>>>,
    /// `data_at(p, v) |- p != 0 && data_at(p, v)`.
    pub not_null: Arc<Law>,
    /// The same for `p != q` and two cells.
    pub apart: Arc<Law>,
}

impl<'a> Definitions<'a> {
    /// The laws of `signature`.
    pub fn new(signature: &'a Signature) -> Definitions<'a> {
        let mut names = Names::default();
        let [p, v, q, w] =
            ["p", "v", "q", "w"].map(|it| Term::var(&names.variable(it, &Sort::Int)));
        let law = |name: &'static str, cells: &[Term], fact: Term| {
            let case = Heap::of([&[fact], cells].concat());
            let statement = Statement::new(cells.to_vec(), vec![case]);
            Law::new(name.to_string(), 0, statement, Reason::Theory(name))
        };
        let cells = [cell(&p, &v), cell(&q, &w)];
        Definitions {
            signature,
            known: RefCell::default(),
            not_null: law("cell_not_null", &cells[..1], unequal(&p, &null())),
            apart: law("cells_apart", &cells, unequal(&p, &q)),
        }
    }

    /// `emp |- exists front back, l == app(front, back) && (0 <= k <= length(l) -> length(front) == k)`,
    /// for lists of sort variable 0.
    pub fn cut() -> Arc<Law> {
        let mut names = Names::default();
        let list = Sort::list(Sort::Var(0));
        let [l, front, back] = ["l", "front", "back"].map(|it| names.variable(it, &list));
        let k = names.variable("k", &Sort::Int);
        let facts = Definitions::cut_facts([&l, &k, &front, &back].map(Term::var));
        let statement = Statement {
            cases: vec![Heap::over(&[l.clone(), k.clone()], facts)],
            variables: vec![l, k],
            premise: Vec::new(),
        };
        Law::new("cut".to_string(), 1, statement, Reason::Theory("cut_list"))
    }

    /// What [`Definitions::cut`] concludes.
    pub fn cut_facts([l, k, front, back]: [Term; 4]) -> Vec<Term> {
        let within = Term::prop(Op::And, [at_most(&null(), &k), at_most(&k, &length(&l))]);
        vec![
            equal(&l, &binary(Op::App, &front, &back)),
            Term::prop(Op::Implies, [within, equal(&length(&front), &k)]),
        ]
    }

    /// The cases of the predicate of `atom`, unless it is opaque, has no definition or has too many.
    pub fn cases(&self, atom: &Term) -> Option<Rc<Cases>> {
        self.entry(atom).map(|(cases, _)| cases)
    }

    /// Whether `atom` merely abbreviates some cells, and perhaps more. Laws and rules look through
    /// such an atom, since its cells are what tells where a structure is.
    pub fn is_transparent(&self, atom: &Term) -> bool {
        self.inlined_size(atom).is_some()
    }

    fn inlined_size(&self, atom: &Term) -> Option<usize> {
        self.entry(atom)?.1
    }

    /// Whether Rocq gets an induction principle for the predicate of `atom`: it calls only itself
    /// in a circle, and a structural one does so on the arguments of a constructor.
    pub fn has_induction(&self, atom: &Term) -> bool {
        let (Some(definition), Some(cases)) =
            (self.signature.definition_at(atom), self.cases(atom))
        else {
            return false;
        };
        match &definition.recursion {
            Recursion::Least(group) => group.len() == 1,
            Recursion::Structural(index) => {
                let mut parts = Vec::new();
                definition.body.visit(&mut |body| match body {
                    Body::Match { on, cases } if *on == definition.params[*index] => {
                        parts.extend(cases.iter().flat_map(|case| case.pattern.args()))
                    }
                    _ => {}
                });
                let terms = definition.body.terms();
                let mut calls = terms.iter().filter(|it| it.op() == cases.atom().op());
                calls.all(|call| parts.contains(&&call.args()[*index]))
            }
            Recursion::None | Recursion::Nested(_) => false,
        }
    }

    fn entry(&self, atom: &Term) -> Option<Entry> {
        let Op::Symbol(symbol) = atom.op() else {
            return None;
        };
        if let Some(entry) = self.known.borrow().get(symbol) {
            return entry.clone();
        }
        let entry = self.read(symbol);
        self.known
            .borrow_mut()
            .insert(symbol.clone(), entry.clone());
        entry
    }

    fn read(&self, symbol: &Symbol) -> Option<Entry> {
        let definition = self.signature.definition(symbol)?;
        if symbol.kind != SymbolKind::Spatial || self.signature.symbol_declaration(symbol)?.opaque {
            return None;
        }
        let params = definition.params.iter().map(Term::var);
        let atom = Term::new(Op::Symbol(symbol.clone()), params, Sort::Heap);
        let heaps = Splitter::run(self.signature, definition)?;
        let law = |what: String, statement: Statement, reason: Reason| {
            let name = format!("{}_{what}", symbol.id.name);
            Law::new(name, symbol.sort_params.len(), statement, reason)
        };
        let folding = |(index, heap): (usize, &Heap)| {
            let statement = Statement::folding(heap.conjuncts.clone(), &atom);
            Some(law(
                format!("fold_{index}"),
                statement,
                Reason::Folding(symbol.clone()),
            ))
        };
        let size = match heaps.as_slice() {
            [only] if !definition.is_recursive() => {
                let sizes = Vec::from_iter(only.atoms().filter_map(|it| self.inlined_size(it)));
                let has_cell = !sizes.is_empty() || only.atoms().any(|it| address(it).is_some());
                let size = only.conjuncts.len() + sizes.iter().sum::<usize>();
                (has_cell && size <= MAX_INLINED).then_some(size)
            }
            _ => None,
        };
        let cases = Cases {
            foldings: heaps.iter().enumerate().map(folding).collect(),
            unfolding: law(
                "cases".to_string(),
                Statement::new(vec![atom.clone()], heaps),
                Reason::Unfolding(symbol.clone()),
            ),
        };
        Some((Rc::new(cases), size))
    }
}

/// Walks a body, and splits a variable into its constructors wherever a `match` needs to know.
struct Splitter<'a> {
    signature: &'a Signature,
    params: &'a [Variable],
    heaps: Vec<Heap>,
    leaves: usize,
}

/// What is known on one path through a body.
#[derive(Clone)]
struct Path {
    names: Names,
    /// The values of the variables of the patterns passed so far.
    bound: Substitution,
    /// The constructors chosen so far.
    split: Substitution,
    conditions: Vec<Term>,
}

impl Splitter<'_> {
    fn run(signature: &Signature, definition: &Definition) -> Option<Vec<Heap>> {
        let mut splitter = Splitter {
            signature,
            params: &definition.params,
            heaps: Vec::new(),
            leaves: 0,
        };
        let path = Path {
            names: Names::avoiding(&definition.params),
            bound: Substitution::default(),
            split: Substitution::default(),
            conditions: Vec::new(),
        };
        splitter.walk(&definition.body, path)?;
        (!splitter.heaps.is_empty()).then_some(splitter.heaps)
    }

    /// `None` if there are too many cases.
    fn walk(&mut self, body: &Body, mut path: Path) -> Option<()> {
        match body {
            Body::Value(_) => None,
            Body::Either(bodies) => (bodies.iter()).try_for_each(|it| self.walk(it, path.clone())),
            Body::If {
                condition,
                then,
                otherwise,
            } => {
                let condition = path.bound.apply(condition);
                let mut other = path.clone();
                other
                    .conditions
                    .push(Term::prop(Op::Not, [condition.clone()]));
                path.conditions.push(condition);
                self.walk(then, path)?;
                self.walk(otherwise, other)
            }
            Body::Match { on, cases } => {
                let value = path.split.apply(&path.bound.apply(&Term::var(on)));
                for case in cases {
                    match fit(&case.pattern, &value, &mut path.bound) {
                        Fit::No => {}
                        Fit::Yes => return self.walk(&case.body, path),
                        Fit::Blocked(variable, _) => {
                            return self.split(body, &path, &variable, &value);
                        }
                    }
                }
                None
            }
            Body::Formula { exists, conjuncts } => {
                let written = Heap {
                    exists: exists.clone(),
                    ..Heap::of(conjuncts.clone())
                };
                let written = written.instance(&path.bound, &mut path.names).conjuncts;
                self.leaf(&path, &[&path.conditions[..], &written].concat())
            }
        }
    }

    /// Tries `body`, a `match` on `value`, again for each constructor of `variable`.
    fn split(&mut self, body: &Body, path: &Path, variable: &Term, value: &Term) -> Option<()> {
        let Body::Match { cases, .. } = body else {
            return None;
        };
        for (op, sorts) in self.signature.cases(variable.sort()) {
            // The parts are named as in the first pattern that spells this constructor there.
            let model = cases.iter().find_map(|case| {
                match fit(&case.pattern, value, &mut Substitution::default()) {
                    Fit::Blocked(at, pattern) if at == *variable && *pattern.op() == op => {
                        Some(pattern)
                    }
                    _ => None,
                }
            });
            let mut path = path.clone();
            let parts = sorts.iter().enumerate().map(|(index, sort)| {
                let name = model.and_then(|pattern| name_of(&pattern.args()[index]));
                Term::var(&path.names.variable(name.map_or("x", |it| it), sort))
            });
            let constructor = Term::new(op, Vec::from_iter(parts), variable.sort().clone());
            path.split.solve(variable, &constructor);
            self.walk(body, path)?;
        }
        Some(())
    }

    fn leaf(&mut self, path: &Path, conjuncts: &[Term]) -> Option<()> {
        // A parameter keeps its name, and an equation gives its constructors.
        let mut inner = path.split.clone();
        let mut equations = Vec::new();
        for param in self.params.iter().map(Term::var) {
            let value = path.split.apply(&param);
            equations.extend((value != param).then(|| equal(&param, &value)));
            inner.set(&param, &param);
        }
        equations.extend(inner.apply_all(conjuncts));
        let heap = Heap::over(self.params, equations).solved();
        self.heaps.extend((!heap.is_false()).then_some(heap));
        self.leaves += 1;
        (self.leaves <= MAX_CASES).then_some(())
    }
}

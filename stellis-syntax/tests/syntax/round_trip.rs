//! Printing and then parsing is the identity, on seeded random entailments and libraries.

use crate::{BASE, entailment, library_using, signature};
use fastrand::Rng;
use stellis_syntax::{
    Disjunct, Entailment, Int, Library, Op, Sort, Term, Variable, build, parse_term,
};

/// Names that are also constants, symbols or keywords.
const NAMES: [&str; 24] = [
    "x", "y'", "c", "nil", "emp", "true", "false", "NULL", "leaf", "exists", "forall", "goal", "f",
    "token", "ready", "match", "é", "_1", "length", "int", "if", "else", "none", "base",
];

struct Generator {
    rng: Rng,
    sorts: Vec<Sort>,
    variables: Vec<Variable>,
    binder_names: &'static [&'static str],
    /// Whether a quantifier may stand here.
    quantifiers: bool,
}

impl Generator {
    fn new(seed: u64) -> Generator {
        let tree = signature().sort(&"tree".into()).unwrap().clone();
        let generic = |name: &str, args: &[Sort]| match signature().sort(&name.into()) {
            Some(Sort::Named(id, _)) => Sort::Named(id.clone(), args.into()),
            _ => panic!("no sort {name}"),
        };
        let sorts = vec![
            generic("option", &[Sort::Int]),
            generic("option", &[Sort::list(tree.clone())]),
            generic("pair", &[tree.clone(), Sort::list(Sort::Int)]),
            Sort::Int,
            Sort::list(Sort::Int),
            Sort::list(Sort::list(Sort::Int)),
            Sort::list(tree.clone()),
            tree,
        ];
        Generator {
            rng: Rng::with_seed(seed),
            sorts,
            variables: Vec::new(),
            binder_names: &NAMES,
            quantifiers: true,
        }
    }

    fn sort(&mut self) -> Sort {
        self.rng.choice(&self.sorts).unwrap().clone()
    }

    fn bind(&mut self, names: &[&str]) -> Vec<Variable> {
        let new: Vec<Variable> = names
            .iter()
            .map(|&name| Variable {
                name: name.into(),
                sort: self.sort(),
            })
            .collect();
        self.variables.extend(new.clone());
        new
    }

    fn term(&mut self, sort: &Sort, depth: u32) -> Term {
        let variables: Vec<&Variable> = self
            .variables
            .iter()
            .filter(|variable| variable.sort == *sort)
            .collect();
        if self.rng.u32(0..=depth) == 0
            && self.rng.bool()
            && let Some(variable) = self.rng.choice(variables)
        {
            return Term::var(variable);
        }
        if *sort == Sort::Prop && depth > 0 && self.quantifiers && self.rng.u32(0..6) == 0 {
            let quantifier = if self.rng.bool() {
                Term::forall
            } else {
                Term::exists
            };
            let (variables, body) = self.under_binders(|this| this.term(sort, depth - 1));
            return quantifier(&variables, body);
        }
        let (int, prop, any) = (Sort::Int, Sort::Prop, self.sort());
        let mut forms = Vec::new();
        if *sort != Sort::Heap {
            forms.push((Op::If, vec![&prop, sort, sort]));
        }
        let list = Sort::list(any.clone());
        let own_list = Sort::list(sort.clone());
        if !matches!(sort, Sort::Prop | Sort::Heap) {
            forms.push((Op::Nth, vec![&int, &own_list]));
        }
        match sort {
            Sort::Int => {
                let value = Int::from(self.rng.i8(-2..3)) << (70 * self.rng.usize(0..2));
                forms.extend([
                    (Op::Int(value), vec![]),
                    (Op::Neg, vec![&int]),
                    (Op::Length, vec![&list]),
                    (Op::FieldAddr("next".into()), vec![&int]),
                ]);
                forms.extend(
                    [
                        Op::Add,
                        Op::Sub,
                        Op::Mul,
                        Op::Div,
                        Op::Rem,
                        Op::DivFloor,
                        Op::ModFloor,
                    ]
                    .map(|op| (op, vec![&int, &int])),
                );
            }
            Sort::Prop => {
                forms.extend([
                    (Op::True, vec![]),
                    (Op::False, vec![]),
                    (Op::Not, vec![&prop]),
                ]);
                forms.extend(
                    [Op::And, Op::Or, Op::Implies, Op::Iff].map(|op| (op, vec![&prop, &prop])),
                );
                forms.extend([Op::Eq, Op::Eq, Op::Ne].map(|op| (op, vec![&any, &any])));
                forms.extend([Op::Lt, Op::Le].map(|op| (op, vec![&int, &int])));
            }
            Sort::Heap => forms.push((Op::DataAt, vec![&int, &int])),
            Sort::List(element) => forms.extend([
                (Op::Nil, vec![]),
                (Op::Cons, vec![element, sort]),
                (Op::App, vec![sort, sort]),
                (Op::Rev, vec![sort]),
                (Op::UpdateNth, vec![&int, element, sort]),
                (Op::Sublist, vec![&int, &int, sort]),
            ]),
            _ => {}
        }
        let symbols = BASE
            .declarations
            .iter()
            .flat_map(|declaration| declaration.item.symbols());
        let mut forms: Vec<(Op, Vec<Sort>)> = (forms.into_iter())
            .map(|(op, params)| (op, params.into_iter().cloned().collect()))
            .collect();
        for symbol in symbols {
            let mut found = vec![None; symbol.sort_params.len()];
            if symbol.result.matches(sort, &mut found) {
                let args: Vec<Sort> = (found
                    .into_iter()
                    .map(|it| it.unwrap_or_else(|| self.sort())))
                .collect();
                let params = symbol.params.iter().map(|it| it.instantiate(&args));
                forms.push((Op::Symbol(symbol.clone()), params.collect()));
            }
        }
        forms.retain(|(_, params)| depth > 0 || params.is_empty());
        let (op, params) = self.rng.choice(forms).unwrap();
        if params.is_empty() {
            return Term::new(op, [], sort.clone());
        }
        let mut args = Vec::new();
        for param in &params {
            let outer = self.quantifiers;
            self.quantifiers &= op != Op::If || !args.is_empty();
            args.push(self.term(param, depth - 1));
            self.quantifiers = outer;
        }
        let term = Term::new(op.clone(), args.clone(), sort.clone());
        assert_eq!(build(op, args, &term.sort_arguments()).as_ref(), Ok(&term));
        term
    }

    /// Runs `inner` with one or two more variables, which may hide others.
    fn under_binders<T>(&mut self, inner: impl FnOnce(&mut Generator) -> T) -> (Vec<Variable>, T) {
        let outer = self.variables.clone();
        let count = self.rng.usize(1..3);
        let names = self
            .rng
            .choose_multiple(self.binder_names.iter().copied(), count);
        self.variables
            .retain(|it| !names.contains(&it.name.as_str()));
        let result = (self.bind(&names), inner(self));
        self.variables = outer;
        result
    }

    /// Conjuncts, or now and then a disjunction of heaps.
    fn side(&mut self) -> Vec<Term> {
        if self.rng.u32(0..4) > 0 {
            return self.conjuncts();
        }
        let disjuncts = (0..self.rng.usize(2..4)).map(|_| {
            let (exists, conjuncts) = match self.rng.bool() {
                true => self.under_binders(Generator::conjuncts),
                false => (Vec::new(), self.conjuncts()),
            };
            Disjunct { exists, conjuncts }
        });
        vec![Term::either(disjuncts)]
    }

    fn conjuncts(&mut self) -> Vec<Term> {
        (0..self.rng.usize(0..4))
            .map(|_| {
                let (sort, depth) = (
                    if self.rng.bool() {
                        Sort::Prop
                    } else {
                        Sort::Heap
                    },
                    self.rng.u32(0..5),
                );
                self.term(&sort, depth)
            })
            .collect()
    }
}

#[test]
fn entailments_and_terms() {
    for seed in 0..2_000 {
        let mut generator = Generator::new(seed);
        let mut names = NAMES;
        generator.rng.shuffle(&mut names);
        let (universals, existentials) = (generator.rng.usize(0..10), generator.rng.usize(0..5));
        let (forall, left) = (generator.bind(&names[..universals]), generator.side());
        let (exists, right) = (
            generator.bind(&names[10..10 + existentials]),
            generator.side(),
        );
        let goal = Entailment {
            signature: signature().clone(),
            forall,
            left,
            exists,
            right,
        };
        assert!(entailment(&goal.to_string()) == goal, "seed {seed}: {goal}");

        let sort = generator.sort();
        let term = generator.term(&sort, 3);
        generator
            .variables
            .retain(|variable| term.mentions(&variable.name));
        assert!(
            parse_term(&term.to_string(), signature(), &generator.variables).as_ref() == Ok(&term),
            "seed {seed}: {term}"
        );
    }
}

/// All that a library means: no place, comment or grouping of rules.
fn meaning(library: &Library) -> String {
    let items: Vec<_> = library
        .declarations
        .iter()
        .map(|declaration| (declaration.helper, &declaration.item))
        .collect();
    let mut text = format!("{items:?}");
    for strategy in &library.strategies {
        for mut rule in strategy.rules.iter().cloned() {
            rule.patterns
                .iter_mut()
                .for_each(|pattern| pattern.span = Default::default());
            rule.checks
                .iter_mut()
                .for_each(|check| check.span = Default::default());
            text += &format!("{:?}", (strategy.priority, strategy.lossy, rule));
        }
    }
    // The names of bound variables are only hints.
    let parts = text.split("Binder(Variable { name: ");
    parts
        .map(|part| part.split_once(',').map_or(part, |(_, rest)| rest))
        .collect()
}

#[test]
fn a_library_with_every_feature() {
    assert!(
        meaning(&library_using(&crate::written(&BASE), &[])) == meaning(&BASE),
        "{}",
        *BASE
    );
}

#[test]
fn random_libraries() {
    for seed in 0..200 {
        let mut generator = Generator::new(seed);
        generator.binder_names = &["i", "j", "k"];
        let variables = generator.bind(&["a", "b", "left", "action"]);
        let params: Vec<String> = variables
            .iter()
            .map(|variable| format!("{}: {}", variable.name, variable.sort))
            .collect();
        let mut formula = |sort: Sort| format!("({})", generator.term(&sort, 2));
        let [p, q, r, s, t, u, v] = [
            Sort::Prop,
            Sort::Prop,
            Sort::Prop,
            Sort::Heap,
            Sort::Heap,
            Sort::Heap,
            Sort::Int,
        ]
        .map(&mut formula);
        // Sorts that nothing fixes stay open, so some of these rules are polymorphic.
        let text = format!(
            "library l; use base;
             spatial own({params}) = {p} && {s} ** {t};
             spatial cases({params}) = ({p}) || ({q} && {s}) || (if a == a {{ {r} }} else {{ emp }});
             spatial facts({params}) = ({q} && emp) || ({r});
             fn value({params}) -> int = {v};
             strategy s {{
                 left: ?a == a; ?b == b; ?left == left; ?action == action; {s}
                 right: {p} | {t}
                 check: infer({q}); right_absent({r});
                 action: left_erase({s}); right_erase({p}); right_add({u}); left_add({r});
             }}",
            params = params.join(", ")
        );
        let library = library_using(&text, &[&BASE]);
        assert!(
            meaning(&library_using(&library.to_string(), &[&BASE])) == meaning(&library),
            "seed {seed}: {text}\n{library}"
        );
    }
}

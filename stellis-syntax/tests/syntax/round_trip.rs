//! Printing and then parsing is the identity, on seeded random entailments and libraries.

use crate::{BASE, entailment, library_using, signature};
use fastrand::Rng;
use stellis_syntax::{
    Entailment, Int, Library, Op, Sort, Term, Variable, build, parse_library, parse_term,
};

/// Names that are also constants, symbols or keywords.
const NAMES: [&str; 20] = [
    "x", "y'", "c", "nil", "emp", "true", "false", "NULL", "leaf", "exists", "forall", "goal", "f",
    "token", "ready", "match", "é", "_1", "length", "int",
];

struct Generator {
    rng: Rng,
    sorts: Vec<Sort>,
    variables: Vec<Variable>,
}

impl Generator {
    fn new(seed: u64) -> Generator {
        let tree = signature().sort(&"tree".into()).unwrap().clone();
        let sorts = vec![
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
        let (int, prop, any) = (Sort::Int, Sort::Prop, self.sort());
        let mut forms = Vec::new();
        let list = Sort::list(any.clone());
        let ints = Sort::list(Sort::Int);
        match sort {
            Sort::Int => {
                let value = Int::from(self.rng.i8(-2..3)) << (70 * self.rng.usize(0..2));
                forms.extend([
                    (Op::Int(value), vec![]),
                    (Op::Neg, vec![&int]),
                    (Op::Length, vec![&list]),
                    (Op::Nth, vec![&int, &ints]),
                    (Op::FieldAddr("next".into()), vec![&int]),
                ]);
                forms.extend([Op::Add, Op::Sub, Op::Mul].map(|op| (op, vec![&int, &int])));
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
        let usable = symbols.filter(|symbol| {
            symbol.result == *sort && symbol.params.iter().all(|param| self.sorts.contains(param))
        });
        forms.extend(
            usable.map(|symbol| (Op::Symbol(symbol.clone()), symbol.params.iter().collect())),
        );
        forms.retain(|(_, params)| depth > 0 || params.is_empty());
        let (op, params) = self.rng.choice(forms).unwrap();
        if op == Op::Nil {
            return Term::new(op, [], sort.clone());
        }
        build(
            op,
            params
                .iter()
                .map(|param| self.term(param, depth - 1))
                .collect(),
            &[],
        )
        .unwrap()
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
    for seed in 0..3_000 {
        let mut generator = Generator::new(seed);
        let mut names = NAMES;
        generator.rng.shuffle(&mut names);
        let (universals, existentials) = (generator.rng.usize(0..10), generator.rng.usize(0..5));
        let (forall, left) = (generator.bind(&names[..universals]), generator.conjuncts());
        let (exists, right) = (
            generator.bind(&names[10..10 + existentials]),
            generator.conjuncts(),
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
    text
}

#[test]
fn a_library_with_every_feature() {
    assert!(
        meaning(&library_using(&BASE.to_string(), &[])) == meaning(&BASE),
        "{}",
        *BASE
    );
}

#[test]
fn random_libraries() {
    let mut accepted = 0;
    for seed in 0..500 {
        let mut generator = Generator::new(seed);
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
             fn value({params}) -> int = {v};
             strategy s {{
                 left: ?a == a; ?b == b; ?left == left; ?action == action; {s}
                 right: {p} | {t}
                 check: infer({q}); right_absent({r});
                 action: left_erase({s}); right_erase({p}); right_add({u}); left_add({r});
             }}",
            params = params.join(", ")
        );
        let Ok(library) = parse_library(&text, &[&BASE]) else {
            continue;
        };
        accepted += 1;
        assert!(
            meaning(&library_using(&library.to_string(), &[&BASE])) == meaning(&library),
            "seed {seed}: {text}\n{library}"
        );
    }
    assert_eq!(accepted, 500);
}

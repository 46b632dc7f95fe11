//! How the contents of a segment and of its hole make those of the whole structure.
//!
//! For lists that is `app`, and for counts `+`. For a path in a tree it is a fold over the path,
//! which the user has usually defined. If not, it is defined here.

use super::align::{Alignment, alignments};
use super::predicate::Predicate;
use crate::derive::logic::{Facts, Search, unknown};
use crate::derive::terms::{Names, Substitution, binary, contains, equal, is_constructor, length};
use crate::derive::terms::{variables_of, with_args};
use crate::{Body, Case, Definition, Global, Item, Name, Op, Recursion, Signature, Sort, Symbol};
use crate::{SymbolData, SymbolKind, Term, Variable, build, fresh_name};

/// A function that a walk needs and the signature lacks.
pub struct Fold {
    /// The segment and the structure.
    pub between: [Symbol; 2],
    /// The contents of the segment, and of the hole.
    params: [Variable; 2],
    /// The contents of the empty segment.
    base: Term,
    /// For each step: the segment's contents, the part of them that is the rest, and the structure's
    /// contents around the hole.
    layers: Vec<[Term; 3]>,
    /// Whether the first step is the one next to the hole.
    upward: bool,
}

/// The contents, at position `ghost`, of the structure that has `filler` in its hole, as a term on
/// the segment's parameters. It must agree with each of the `samples`.
pub fn contents(
    signature: &Signature,
    segment: &Predicate,
    samples: &[Vec<Alignment>],
    ghost: usize,
    filler: &Term,
) -> Option<Term> {
    let mut candidates = Vec::new();
    for own in segment.ghosts.iter().map(|&own| segment.param(own)) {
        match (own.sort(), filler.sort()) {
            (Sort::Int, Sort::Int) => candidates.push(binary(Op::Add, own, filler)),
            (Sort::List(_), Sort::Int) => candidates.push(binary(Op::Add, &length(own), filler)),
            (Sort::List(a), Sort::List(b)) if a == b => {
                candidates.extend([binary(Op::App, own, filler), binary(Op::App, filler, own)])
            }
            _ => {}
        }
        for declaration in signature.declarations() {
            if let Item::Symbol {
                symbol,
                definition: Some(_),
            } = &declaration.item
                && symbol.kind == SymbolKind::Function
                && symbol.params.len() == 2
            {
                for args in [[own, filler], [filler, own]] {
                    let args = args.map(Term::clone).to_vec();
                    let call = build(Op::Symbol(symbol.clone()), args, &[]).ok();
                    candidates.extend(call.filter(|it| it.sort() == filler.sort()));
                }
            }
        }
    }
    candidates.into_iter().find(|candidate| {
        samples.iter().all(|ways| {
            ways.iter().any(|way| {
                let filled = Substitution::one(filler, &way.hole.args()[ghost]).apply(candidate);
                way.facts.entail(&equal(&filled, &way.top.args()[ghost]))
            })
        })
    })
}

impl Fold {
    /// The fold for the ghost at position `ghost` of `target`. `sample` has two steps of the first kind.
    pub(super) fn of(
        signature: &Signature,
        [segment, target]: [&Predicate; 2],
        ghost: usize,
        sample: &Alignment,
    ) -> Option<Fold> {
        let (shape, view) = (segment.segment.as_ref()?, &segment.front);
        let own = *(segment.ghosts.iter()).find(|&&own| *segment.param(own).sort() != Sort::Int)?;
        let mut names = Names::avoiding(segment.variables());
        let path = names.variable("path", segment.param(own).sort());
        let filler = names.variable("filler", target.param(ghost).sort());
        let value = |case: usize| {
            let mut equations = view.equations(case);
            equations.find(|(position, value)| *position == own && is_constructor(value))
        };
        let layer = |step: usize| {
            let pattern = value(step)?.1.clone();
            let rest = segment.calls(&view.heaps()[step])[0].args()[own].clone();
            let way = alignments(signature, [segment, target], step, 1)
                .into_iter()
                .next()?;
            let mut around = Substitution::one(&way.hole.args()[ghost], &Term::var(&filler));
            for variable in variables_of([&pattern]).iter().map(Term::var) {
                around.set(&way.facts.value(&variable), &variable);
            }
            let around = around.apply(&way.top.args()[ghost]);
            let known = |it: &Variable| *it == filler || pattern.mentions(&it.name);
            let defined = variables_of([&around]).iter().all(known) && contains(&pattern, &rest);
            (defined && rest.as_variable().is_some()).then_some([pattern, rest, around])
        };
        let layers = shape.steps(view).map(layer).collect::<Option<Vec<_>>>()?;
        let outermost = Substitution::one(&Term::var(&filler), &unknown(usize::MAX, &filler.sort));
        let at_start = |&(start, _): &(usize, usize)| {
            (sample.hole.args()).contains(&sample.facts.value(segment.param(start)))
        };
        let downward = Search::new(&sample.facts)
            .unify(&outermost.apply(&layers[0][2]), &sample.top.args()[ghost]);
        let fold = Fold {
            between: [segment.symbol.clone(), target.symbol.clone()],
            base: value(shape.base)?.1.clone(),
            upward: !downward || shape.ends.iter().any(at_start),
            params: [path, filler],
            layers,
        };
        fold.is_total(signature).then_some(fold)
    }

    /// Whether its patterns are those of a `match`: linear, disjoint, and covering every value.
    fn is_total(&self, signature: &Signature) -> bool {
        let steps = self.layers.iter().map(|[pattern, ..]| pattern.clone());
        let patterns = Vec::from_iter([self.base.clone()].into_iter().chain(steps));
        let linear = |pattern: &Term| {
            let mut leaves = 0;
            pattern.visit(&mut |part| leaves += usize::from(!is_constructor(part)));
            leaves == variables_of([pattern]).len()
        };
        let overlap = |a: &Term, b: &Term| {
            let mut names = Names::avoiding(&variables_of([a, b]));
            let mut apart = Substitution::default();
            (variables_of([b]).iter().map(Term::var))
                .for_each(|it| apart.set(&it, &names.like(&it)));
            !Facts::new(signature)
                .and([&equal(a, &apart.apply(b))])
                .are_absurd()
        };
        let disjoint = |index: usize| {
            !patterns[..index]
                .iter()
                .any(|it| overlap(it, &patterns[index]))
        };
        patterns.iter().all(linear)
            && (0..patterns.len()).all(disjoint)
            && covers(
                signature,
                patterns.iter().map(|it| vec![it.clone()]).collect(),
            )
    }

    /// Its declaration, under a name that is free in `signature`.
    pub fn item(&self, signature: &Signature, library: Option<&Name>) -> Item {
        let [segment, target] = &self.between;
        let stem = match segment == target {
            true => format!("join_{}", segment.id.name),
            false => format!("plug_{}", segment.id.name),
        };
        let [path, filler] = &self.params;
        let symbol = Symbol::new(SymbolData {
            id: Global {
                library: library.cloned(),
                name: fresh_name(&Name::new(&stem), |name| signature.symbol(name).is_none()),
            },
            kind: SymbolKind::Function,
            sort_params: segment.sort_params.clone(),
            params: vec![path.sort.clone(), filler.sort.clone()],
            result: filler.sort.clone(),
        });
        let hole = Term::var(filler);
        let call = Term::new(Op::Symbol(symbol.clone()), [], filler.sort.clone());
        let case = |pattern: &Term, value: Term| Case {
            pattern: pattern.clone(),
            body: Body::Value(value),
        };
        let step = |[pattern, rest, around]: &[Term; 3]| {
            let value = match self.upward {
                true => with_args(&call, [rest.clone(), around.clone()]),
                false => {
                    let inner = with_args(&call, [rest.clone(), hole.clone()]);
                    Substitution::one(&hole, &inner).apply(around)
                }
            };
            case(pattern, value)
        };
        let cases = [case(&self.base, hole.clone())].into_iter();
        let definition = Definition {
            params: self.params.to_vec(),
            recursion: Recursion::Structural(0),
            body: Body::Match {
                on: path.clone(),
                cases: cases.chain(self.layers.iter().map(step)).collect(),
            },
        };
        Item::Symbol {
            symbol,
            definition: Some(definition),
        }
    }
}

/// Whether every tuple of values fits one of the `rows` of patterns.
fn covers(signature: &Signature, rows: Vec<Vec<Term>>) -> bool {
    let Some(first) = rows.first().map(|row| row.first()) else {
        return false;
    };
    let Some(sort) = first.map(Term::sort) else {
        return true;
    };
    if !rows.iter().any(|row| is_constructor(&row[0])) {
        return covers(
            signature,
            rows.iter().map(|row| row[1..].to_vec()).collect(),
        );
    }
    signature.cases(sort).into_iter().all(|(op, sorts)| {
        let specialised = rows.iter().filter_map(|row| {
            let parts = match is_constructor(&row[0]) {
                true => (*row[0].op() == op).then(|| row[0].args().to_vec())?,
                false => sorts.iter().map(|sort| unknown(0, sort)).collect(),
            };
            Some([&parts, &row[1..]].concat())
        });
        covers(signature, specialised.collect())
    })
}

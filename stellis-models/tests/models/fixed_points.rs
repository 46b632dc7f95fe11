//! Random mutually recursive predicates, against their least fixed point by Kleene iteration.

use crate::goal;
use fastrand::Rng;
use std::collections::HashSet;
use stellis_models::{Evaluator, Model, refute};

/// The variables of a case: two parameters, an existential, and null.
const TERMS: [&str; 4] = ["x", "y", "z", "0"];

/// Addresses and contents are at most 3. Three more values let all variables differ from those.
const VALUES: usize = 7;

/// One conjunct, over indices into [`TERMS`].
#[derive(Clone, Copy)]
enum Part {
    Equal(bool, usize, usize),
    Cell(usize, usize),
    Call(usize, usize, usize),
}

/// Each predicate's cases.
type System = Vec<Vec<Vec<Part>>>;

fn system(rng: &mut Rng) -> System {
    let mut case = |recursive: bool| {
        let part = |_| match (
            rng.u8(..if recursive { 7 } else { 4 }),
            rng.usize(..3),
            rng.usize(..4),
        ) {
            (0 | 1, a, b) => Part::Equal(rng.u8(..3) > 0, a, b),
            (2 | 3, a, b) => Part::Cell(a, b),
            (_, a, b) => Part::Call(rng.usize(..2), a, b),
        };
        (0..1 + usize::from(recursive)).map(part).collect()
    };
    (0..2)
        .map(|_| vec![case(false), case(true), case(true)])
        .collect()
}

fn declarations(system: &System) -> String {
    let part = |part: &Part| match *part {
        Part::Equal(same, a, b) => format!(
            "{} {} {}",
            TERMS[a],
            if same { "==" } else { "!=" },
            TERMS[b]
        ),
        Part::Cell(a, b) => format!("data_at({}, {})", TERMS[a], TERMS[b]),
        Part::Call(p, a, b) => format!("p{p}({}, {})", TERMS[a], TERMS[b]),
    };
    let case = |parts: &Vec<Part>| {
        format!(
            "(exists (z: int), {} ** emp)",
            Vec::from_iter(parts.iter().map(part)).join(" ** ")
        )
    };
    let cases = |own: &Vec<Vec<Part>>| Vec::from_iter(own.iter().map(case)).join(" || ");
    let all = system.iter().enumerate();
    all.map(|(p, own)| format!("spatial p{p}(x: int, y: int) = {};\n", cases(own)))
        .collect()
}

/// Each predicate and arguments, with each set of cells, as a mask, that it holds of.
fn least_fixed_point(system: &System, heap: &[(usize, usize)]) -> HashSet<([usize; 3], u8)> {
    let mut known = HashSet::new();
    loop {
        let before = known.len();
        for (p, case) in system
            .iter()
            .enumerate()
            .flat_map(|(p, own)| own.iter().map(move |it| (p, it)))
        {
            for code in 0..VALUES.pow(3) {
                let v = [
                    code % VALUES,
                    code / VALUES % VALUES,
                    code / VALUES / VALUES,
                    0,
                ];
                let holds = |part: Part, mask: u8| match part {
                    Part::Equal(same, a, b) => mask == 0 && (v[a] == v[b]) == same,
                    Part::Cell(a, b) => {
                        (0..heap.len()).any(|at| mask == 1 << at && heap[at] == (v[a], v[b]))
                    }
                    Part::Call(q, a, b) => known.contains(&([q, v[a], v[b]], mask)),
                };
                let mut masks = vec![0];
                for &part in case {
                    let own = (0..1 << heap.len()).filter(|&mask| holds(part, mask));
                    let pairs = own.flat_map(|mask| masks.iter().map(move |&other| (mask, other)));
                    masks = pairs
                        .filter(|it| it.0 & it.1 == 0)
                        .map(|it| it.0 | it.1)
                        .collect();
                }
                known.extend(masks.into_iter().map(|mask| ([p, v[0], v[1]], mask)));
            }
        }
        if known.len() == before {
            return known;
        }
    }
}

#[test]
fn the_evaluator_and_the_search_agree_with_kleene_iteration() {
    let (mut true_ones, mut false_ones, mut decided, mut refuted) = (0, 0, 0, 0);
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let system = system(&mut rng);
        let heap: Vec<_> = (1..=rng.usize(..=3))
            .map(|at| (at, rng.usize(..=3)))
            .collect();
        let (declarations, known) = (declarations(&system), least_fixed_point(&system, &heap));
        let cells: String = heap
            .iter()
            .map(|(at, to)| format!("data_at({at}, {to}) ** "))
            .collect();
        let model = Model {
            cells: heap
                .iter()
                .map(|&(at, to)| (at.into(), to.into()))
                .collect(),
            ..Model::default()
        };
        for _ in 0..6 {
            let atom @ [p, a, b] = [rng.usize(..2), rng.usize(..=3), rng.usize(..=3)];
            let truth = known.contains(&(atom, (1 << heap.len()) - 1));
            let goal = goal(&declarations, &format!("{cells}emp |- p{p}({a}, {b})"));
            let answer = Evaluator::new(&goal.signature, &model, 10_000).holds(&goal.right);
            let is_refuted = refute(&goal, 500).is_some();
            assert!(
                answer != Ok(!truth) && !(truth && is_refuted),
                "{declarations}{goal}"
            );
            *(if truth {
                &mut true_ones
            } else {
                &mut false_ones
            }) += 1;
            decided += usize::from(answer.is_ok());
            refuted += usize::from(is_refuted);
        }
    }
    println!("{true_ones} true, {false_ones} false, {decided} decided, {refuted} refuted");
    assert!(true_ones > 50 && decided > 200 && 2 * refuted > false_ones);
}

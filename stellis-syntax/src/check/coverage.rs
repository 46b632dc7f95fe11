//! Checks that the cases of a `match` cover every value and that each can be reached, as Rocq
//! requires. It splits the space of values by constructors, as a compiler of patterns would.

use crate::{Diagnostic, Op, Signature, Sort, Span, Term};

/// Bounds on the splitting, which can be exponential.
const MAX_WORK: usize = 1_000_000;
const MAX_SPLITS: usize = 256;

/// A case, as its index and its patterns for the parts of the value not yet looked at, last part
/// first. `None` matches anything.
type Row<'t> = (usize, Vec<Option<&'t Term>>);

struct Search<'s> {
    signature: &'s Signature,
    reached: Vec<bool>,
    /// The constructors chosen so far with their arities, in prefix order.
    chosen: Vec<(String, usize)>,
    missing: Option<String>,
    work: usize,
}

/// What is wrong with the `cases` on the variable of `sort` that is written at `span`.
pub(super) fn check<'t>(
    signature: &Signature,
    sort: &Sort,
    span: Span,
    cases: impl Iterator<Item = (&'t Term, Span)>,
) -> Vec<Diagnostic> {
    let (patterns, spans): (Vec<&Term>, Vec<Span>) = cases.unzip();
    let rows: Vec<Row> = patterns
        .into_iter()
        .enumerate()
        .map(|(index, pattern)| (index, vec![constraint(pattern)]))
        .collect();
    let mut search = Search {
        signature,
        reached: vec![false; rows.len()],
        chosen: Vec::new(),
        missing: None,
        work: 0,
    };
    if search.split(rows, vec![sort.clone()], 0).is_none() {
        return vec![
            Diagnostic::new(span, "these cases are too intricate to check")
                .with_help("split them into several `match`es"),
        ];
    }
    let unreached = spans
        .iter()
        .zip(&search.reached)
        .filter(|(_, reached)| !**reached);
    let mut errors: Vec<Diagnostic> = unreached
        .map(|(span, _)| Diagnostic::new(*span, "this case is never reached").with_help("earlier cases take all its values; a name that is no constructor is a variable, and takes any"))
        .collect();
    errors.extend(search.missing.map(|value| {
        Diagnostic::new(span, format!("no case covers `{value}`"))
            .with_help(format!("add `{value} => ...`"))
    }));
    errors
}

fn constraint(pattern: &Term) -> Option<&Term> {
    (!matches!(pattern.op(), Op::Var(_))).then_some(pattern)
}

impl Search<'_> {
    /// Explores the values whose remaining parts have `sorts`; `None` if that is too much work.
    fn split(&mut self, mut rows: Vec<Row>, mut sorts: Vec<Sort>, splits: usize) -> Option<()> {
        self.work += (rows.len() + 1) * (sorts.len() + 1);
        if self.work > MAX_WORK || splits > MAX_SPLITS {
            return None;
        }
        let Some((first, patterns)) = rows.first() else {
            if self.missing.is_none() {
                self.missing = Some(render(&mut self.chosen.iter()));
            }
            return Some(());
        };
        if patterns.iter().all(Option::is_none) {
            self.reached[*first] = true;
            return Some(());
        }
        let outer = self.chosen.len();
        let mut sort = sorts.pop()?;
        while rows
            .iter()
            .all(|(_, patterns)| patterns[sorts.len()].is_none())
        {
            rows.iter_mut()
                .for_each(|(_, patterns)| patterns.truncate(sorts.len()));
            self.chosen.push(("_".to_string(), 0));
            sort = sorts.pop()?;
        }
        for (op, params) in self.signature.cases(&sort) {
            let fitting = rows.iter().filter_map(|(index, patterns)| {
                let (last, rest) = patterns.split_last()?;
                let parts = match last {
                    Some(pattern) if *pattern.op() != op => return None,
                    Some(pattern) => pattern.args().iter().rev().map(constraint).collect(),
                    None => vec![None; params.len()],
                };
                Some((*index, [rest, &parts].concat()))
            });
            self.work += rows.len();
            self.chosen.push((op.spelling().to_string(), params.len()));
            self.split(
                fitting.collect(),
                sorts.iter().chain(params.iter().rev()).cloned().collect(),
                splits + 1,
            )?;
            self.chosen.pop();
        }
        self.chosen.truncate(outer);
        Some(())
    }
}

/// The pattern that `chosen` spells, with `_` where it runs out.
fn render<'a>(chosen: &mut impl Iterator<Item = &'a (String, usize)>) -> String {
    match chosen.next() {
        None => "_".to_string(),
        Some((name, 0)) => name.clone(),
        Some((name, arity)) => {
            let args: Vec<String> = (0..*arity).map(|_| render(chosen)).collect();
            format!("{name}({})", args.join(", "))
        }
    }
}

//! The order in which declarations are checked, and which of them are checked together.
//!
//! A spatial definition may use a later spatial predicate. The uses form a graph, and each of its
//! strongly connected components is a group. Everything else keeps its place, and a group waits
//! until all its members, and all that they use, have come up.

use crate::parse::ast::{Declaration, DeclarationKind, Expr, ExprKind, Run};
use crate::{Name, Op, Signature, SymbolKind};
use rustc_hash::FxHashMap;

/// The groups, as indices into `written`. `signature` holds what was declared before.
pub(super) fn groups(written: &[Declaration], signature: &Signature) -> Vec<Vec<usize>> {
    let uses = uses(written, signature);
    if (uses.iter().enumerate()).all(|(user, used)| used.iter().all(|&it| it <= user)) {
        return (0..written.len()).map(|index| vec![index]).collect();
    }
    let mut groups = components(&uses);
    // When each declaration can be checked: at the last of the places that it waits for.
    let mut ready = vec![0; written.len()];
    for group in &mut groups {
        group.sort_unstable();
        let waits = group
            .iter()
            .flat_map(|&member| &uses[member])
            .map(|&used| ready[used]);
        let place = waits.chain(group.iter().copied()).max().unwrap_or(0);
        group.iter().for_each(|&member| ready[member] = place);
    }
    groups.sort_by_key(|group| ready[group[0]]);
    groups
}

/// For each declaration, the spatial predicates among `written` that its definition uses.
fn uses(written: &[Declaration], signature: &Signature) -> Vec<Vec<usize>> {
    fn spatial(declaration: &Declaration) -> Option<Option<&Expr>> {
        match &declaration.kind {
            DeclarationKind::Symbol {
                kind: SymbolKind::Spatial,
                body,
                ..
            } => Some(body.as_deref()),
            _ => None,
        }
    }
    let places: FxHashMap<&Name, usize> = (written.iter().enumerate().rev())
        .filter(|(_, declaration)| spatial(declaration).is_some())
        .map(|(index, declaration)| (&declaration.name.name, index))
        .collect();
    let used_by = |(user, declaration): (usize, &Declaration)| {
        let names = spatial(declaration)
            .flatten()
            .map(atoms)
            .unwrap_or_default();
        // Before a file hides a library's helper, the name still means the helper.
        let place = |name: &Name| {
            (places.get(name).copied()).filter(|&it| it <= user || signature.symbol(name).is_none())
        };
        names.into_iter().filter_map(place).collect()
    };
    written.iter().enumerate().map(used_by).collect()
}

/// The names at the roots of the conjuncts of `body`.
fn atoms(body: &Expr) -> Vec<&Name> {
    let (mut names, mut pending) = (Vec::new(), vec![body]);
    while let Some(expr) = pending.pop() {
        match &expr.kind {
            ExprKind::Name(name) => names.push(name),
            ExprKind::Call(path, _) if path.library.is_none() => names.push(&path.name),
            ExprKind::Run(Run::Join | Run::Product, parts, _)
            | ExprKind::Operator(Op::Or | Op::If, _, parts) => pending.extend(parts),
            ExprKind::Quantified(_, _, inner) => pending.push(inner),
            ExprKind::Match(_, cases) => pending.extend(cases.iter().map(|(_, body)| body)),
            _ => {}
        }
    }
    names
}

/// The strongly connected components, each after those that it reaches (Kosaraju's algorithm).
fn components(edges: &[Vec<usize>]) -> Vec<Vec<usize>> {
    let mut reversed = vec![Vec::new(); edges.len()];
    for (from, targets) in edges.iter().enumerate() {
        targets.iter().for_each(|&to| reversed[to].push(from));
    }
    // The node that a search of the reversed graph finishes last is in a component that reaches no
    // other, so a forward search from it finds exactly that component; and so on for the rest.
    let mut seen = vec![false; edges.len()];
    let finished: Vec<usize> = (0..edges.len())
        .rev()
        .flat_map(|start| postorder(&reversed, start, &mut seen))
        .collect();
    seen.fill(false);
    (finished.into_iter().rev())
        .map(|start| postorder(edges, start, &mut seen))
        .filter(|component| !component.is_empty())
        .collect()
}

/// The unseen nodes that `start` reaches, each after those that it leads to.
fn postorder(edges: &[Vec<usize>], start: usize, seen: &mut [bool]) -> Vec<usize> {
    let (mut done, mut path) = (Vec::new(), Vec::new());
    if !std::mem::replace(&mut seen[start], true) {
        path.push((start, edges[start].iter()));
    }
    while let Some((node, rest)) = path.last_mut() {
        match rest.find(|&&next| !std::mem::replace(&mut seen[next], true)) {
            Some(&next) => path.push((next, edges[next].iter())),
            None => {
                done.push(*node);
                path.pop();
            }
        }
    }
    done
}

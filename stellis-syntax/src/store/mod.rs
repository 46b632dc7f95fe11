//! The checked declarations of a library as bytes, so that a program starts without reading its text.
//!
//! `strategy!` writes the bytes, and only the same version of this crate reads them. So the format
//! is private, and a malformed input is a bug.

mod codec;
mod types;

use crate::{Action, CheckKind, Declaration, Library, Name, Op, Operation, Rule, Signature, Term};
use codec::{Decoder, Encoder, Stored};
use std::sync::Arc;

/// All of `library` but its strategies.
pub fn encode(library: &Library) -> Vec<u8> {
    let mut encoder = Encoder::new(&library.name);
    library.name.put(&mut encoder);
    library.docs.put(&mut encoder);
    library.uses.put(&mut encoder);
    library.declarations.put(&mut encoder);
    encoder.bytes
}

/// The library that was encoded as `bytes`, with no strategies. `used` holds the libraries that its
/// `use` items name, in order.
pub fn decode(bytes: &[u8], used: &[&Library]) -> Library {
    let mut signature =
        (used.first()).map_or_else(Signature::default, |it| (*it.signature).clone());
    for library in used.iter().skip(1) {
        let imported = signature.use_library(library);
        imported.expect("the macro checked that these fit together");
    }
    let decoder = &mut Decoder::new(bytes, &signature);
    let (name, docs, uses) = (
        Name::take(decoder),
        String::take(decoder),
        Vec::take(decoder),
    );
    let declarations: Vec<Arc<Declaration>> = Vec::take(decoder);
    signature.import(&name, &declarations);
    Library {
        name,
        docs,
        file: None,
        digest: 0,
        uses,
        declarations,
        signature: Arc::new(signature),
        strategies: Vec::new(),
    }
}

/// The `decoded` library with the strategies of `parsed`, which is the same one read from its text.
///
/// Signatures tell symbols apart by identity, so the rules get the decoded symbols for their own.
pub fn complete(decoded: &Library, parsed: Library) -> Library {
    let mut strategies = parsed.strategies;
    for rule in strategies.iter_mut().flat_map(|it| &mut it.rules) {
        for term in terms_mut(rule) {
            *term = relink(term, &decoded.signature);
        }
    }
    Library {
        strategies,
        ..decoded.clone()
    }
}

fn relink(term: &Term, signature: &Signature) -> Term {
    let op = match term.op() {
        Op::Symbol(own) => Op::Symbol(signature.symbol(&own.id.name).unwrap_or(own).clone()),
        _ if term.args().is_empty() => return term.clone(),
        op => op.clone(),
    };
    let args = term.args().iter().map(|arg| relink(arg, signature));
    Term::new(op, args, term.sort().clone())
}

fn terms_mut(rule: &mut Rule) -> Vec<&mut Term> {
    let mut terms: Vec<_> = rule.patterns.iter_mut().map(|it| &mut it.formula).collect();
    for check in &mut rule.checks {
        match &mut check.kind {
            CheckKind::Absent(_, term)
            | CheckKind::Lacks(_, term)
            | CheckKind::Infer(term)
            | CheckKind::Solve(_, term)
            | CheckKind::CannotInfer(term)
            | CheckKind::Known(term)
            | CheckKind::Needed(term) => terms.push(term),
            CheckKind::Differ(s, t)
            | CheckKind::Unifiable(s, t)
            | CheckKind::HasArgument(s, t)
            | CheckKind::SameHead(s, t, _) => terms.extend([s, t]),
        }
    }
    match &mut rule.action {
        Action::Instantiate(_, value) | Action::Substitute { value, .. } => terms.push(value),
        Action::Operations(operations) => {
            terms.extend(operations.iter_mut().filter_map(|it| match it {
                Operation::Add(_, formula) | Operation::Erase(_, formula, _) => Some(formula),
                Operation::ForallAdd(_) | Operation::ExistAdd(_) => None,
            }));
        }
    }
    terms
}

//! Derives strategies from the definitions of spatial predicates.
//!
//! `shape` reads a definition's structure and conjectures laws about it, `logic` proves them, and
//! `rules` turns each law into strategies. The result is a list of ordinary strategies. Deriving is
//! deterministic, so their proofs are not stored: [`proofs`] derives again, and finds them.

mod logic;
mod rules;
mod shape;
mod terms;
mod warrant;

pub use logic::{
    Branch, Cases, Definitions, Heap, Law, MAX_CASES, Proof, Reason, Source, Statement, is_unknown,
};
pub use warrant::{Warrant, may_apply};

use crate::check::Report;
use crate::{Declaration, Item, Library, Name, Signature, Span, Strategy, Symbol, Term, suggest};
use logic::prove;
use rules::{Derivation, Output};
use shape::{Factoring, Fold, Predicate, Predicates, Walk};
use std::rc::Rc;
use std::sync::Arc;

/// With how many of the predicates before it one is compared, so that deriving stays linear.
const MAX_PARTNERS: usize = 128;

/// The strategies for those of the `own` declarations that ask for them, but for any that is turned
/// off. `signature` ends with `own`, and any function that the strategies need is added to both.
pub(crate) fn strategies(
    signature: &mut Signature,
    library: Option<&Name>,
    own: &mut Vec<Arc<Declaration>>,
    report: &mut Report,
) -> Vec<Strategy> {
    let mut declared = Vec::new();
    let mut derivations = loop {
        let attempt = derive(&Predicates::new(signature), own, &declared);
        let (fold, span) = match attempt {
            Ok(derivations) => break derivations,
            Err(missing) => missing,
        };
        let [segment, target] = fold.between.each_ref().map(|it| &it.id.name);
        let declaration = Arc::new(Declaration {
            docs: format!("The contents of a `{target}` that is a `{segment}` and then `filler`."),
            span,
            helper: true,
            ..Declaration::bare(fold.item(signature, library))
        });
        signature.push(declaration.clone());
        own.push(declaration);
        declared.push(fold.between);
    };
    for declaration in own.iter() {
        let is_own = |it: &Derivation| declaration.item.symbols().contains(&it.origin);
        for (name, span) in &declaration.without {
            match derivations
                .iter()
                .position(|it| is_own(it) && it.strategy.name == *name)
            {
                Some(position) => drop(derivations.remove(position)),
                None => {
                    let names = derivations.iter().filter(|it| is_own(it));
                    let names = names.map(|it| it.strategy.name.as_str());
                    report.item_error(suggest::unknown("derived strategy", name, *span, names));
                }
            }
        }
    }
    derivations.into_iter().map(|it| it.strategy).collect()
}

/// The strategies for `own`, or a function that must be declared first. `declared` are the pairs of
/// predicates that have had one.
fn derive(
    predicates: &Predicates,
    own: &[Arc<Declaration>],
    declared: &[[Symbol; 2]],
) -> Result<Vec<Derivation>, (Box<Fold>, Span)> {
    let definitions = &predicates.definitions;
    let analysed = |declaration: &Declaration| match &declaration.item {
        Item::Symbol { symbol, .. } => predicates.get(symbol),
        _ => None,
    };
    let asking = own.iter().filter(|it| it.derives);
    let asking = Vec::from_iter(asking.filter_map(|it| Some((analysed(it)?, it.span))));
    let Some((first, span)) = asking.first() else {
        return Ok(Vec::new());
    };
    // Those of other libraries and files that have derived strategies may have the same nodes.
    let is_own = |it: &Arc<Declaration>| own.iter().any(|own| Arc::ptr_eq(own, it));
    let foreign = definitions
        .signature
        .declarations()
        .iter()
        .filter(|it| it.derives && !is_own(it));
    let mut earlier: Vec<Rc<Predicate>> = foreign.filter_map(|it| analysed(it)).collect();
    earlier.retain(|it| !it.is_abbreviation());
    let mut out = Output::new(definitions, (first.symbol.clone(), *span));
    let mut all = earlier.iter().chain(asking.iter().map(|it| &it.0));
    out.lends = all.any(|it| it.stops_at_its_end());
    // Every walk is found before any rule is drafted, since one may ask to start again.
    let mut partners = Vec::new();
    for (predicate, span) in &asking {
        let walk = |segment: &Predicate, target: &Predicate| match Walk::find(
            definitions,
            segment,
            target,
        ) {
            Err(fold) if !declared.contains(&fold.between) => Err((fold, *span)),
            found => Ok(found.unwrap_or_default()),
        };
        if predicate
            .segment
            .as_ref()
            .is_some_and(|it| it.join.is_none())
        {
            walk(predicate, predicate)?;
        }
        let mut own = Vec::new();
        if !predicate.is_abbreviation() {
            for other in &earlier[earlier.len().saturating_sub(MAX_PARTNERS)..] {
                let walks = [walk(predicate, other)?, walk(other, predicate)?];
                own.push((other.clone(), walks.map(|it| it.map(Box::new))));
            }
            earlier.push(predicate.clone());
        }
        partners.push(own);
    }
    for ((predicate, span), partners) in asking.iter().zip(partners) {
        out.origin = (predicate.symbol.clone(), *span);
        rules::alone(&mut out, predicate);
        for (other, walks) in partners {
            rules::together(&mut out, predicate, &other);
            let pairs = [(predicate, &other), (&other, predicate)];
            for ((first, second), walk) in pairs.into_iter().zip(walks) {
                if let Some(walk) = walk {
                    rules::along(&mut out, first, second, &walk);
                }
                if let Some(factoring) = Factoring::find(definitions, first, second) {
                    rules::union(&mut out, first, second, &factoring);
                }
            }
        }
    }
    Ok(out.derivations)
}

/// What `atom` says of its arguments in each of its cases that `facts` do not plainly rule out.
pub fn open_cases(signature: &Signature, atom: &Term, facts: &[Term]) -> Vec<Term> {
    let (crate::Op::Symbol(symbol), predicates) = (atom.op(), Predicates::new(signature)) else {
        return Vec::new();
    };
    let Some(predicate) = predicates.get(symbol) else {
        return Vec::new();
    };
    let known = logic::Facts::new(signature).and(facts);
    let at = terms::Substitution::between(predicate.atom(), atom);
    let cases = 0..predicate.front.heaps().len();
    let guards = cases.map(|case| at.apply(&predicate.front.guard(signature, case)));
    (guards.filter(|guard| !known.clone().and([guard]).are_absurd())).collect()
}

/// Finds the proofs of a library's derived strategies, and of the laws that they use.
pub struct Proofs<'a> {
    predicates: Predicates<'a>,
    derivations: Vec<Derivation>,
}

/// The proofs for `library`.
pub fn proofs(library: &Library) -> Proofs<'_> {
    let predicates = Predicates::new(&library.signature);
    let mut declared = Vec::new();
    let derivations = loop {
        match derive(&predicates, &library.declarations, &declared) {
            Ok(derivations) => break derivations,
            Err((fold, _)) => declared.push(fold.between),
        }
    };
    Proofs {
        predicates,
        derivations,
    }
}

impl Proofs<'_> {
    fn definitions(&self) -> &Definitions<'_> {
        &self.predicates.definitions
    }

    /// The condition of each rule of a derived strategy that has one, with its proof if one is found.
    pub fn of_strategy(&self, strategy: &Strategy) -> Vec<(Statement, Option<Proof>)> {
        let derivation = self
            .derivations
            .iter()
            .find(|it| it.strategy.name == strategy.name);
        let rules = derivation.map_or(&strategy.rules, |it| &it.strategy.rules);
        (rules
            .iter()
            .filter_map(|rule| warrant::attempt(self.definitions(), rule)))
        .collect()
    }

    /// The proof of a law that has a plan.
    pub fn of_law(&self, law: &Law) -> Option<Proof> {
        match &law.reason {
            Reason::Plan(plan) => prove(self.definitions(), &law.statement, plan),
            _ => None,
        }
    }
}

//! A compiled library runs from what the macro stored, and its text is read only on request.

use crate::goals::standard_libraries;
use stellis::{Entailment, GoalFile, Purifier, Signature, Status};
use stellis_syntax::parse_library;

stellis::strategy! {
    /// Every kind of declaration.
    library kinds;
    use stellis::libs::sll;
    field link; band early = 300; sort item;
    data rose<T> = leaf | fork(T, list<rose<T>>);
    #[helper] fn total(l: list<rose<int>>) -> int =
        match l { nil => -99999999999999999999, cons(leaf, t) => total(t), cons(fork(a, k), t) => a / 2 + total(k) };
    pure above(n: int) = (forall i, i < n -> (exists j, i < j)) && (forall k, k < n -> (exists j, k < j));
    spatial even(p: int) = (p == 0 && emp) || (exists q, data_at(field_addr(p, link), q) ** odd(q));
    spatial odd(p: int) = if p < 0 { listrep(p, nil) } else { exists q, data_at(p, q) ** even(q) };
    spatial owns(int, item);
}

stellis::strategy! {
    library unread;
    use stellis::libs::common;
    spatial boxed(p: int, v: int) = data_at(p, v);
    #[lossy]
    strategy open {
        left:   boxed(?p, ?v)
        action: left_erase(boxed(p, v)); left_add(data_at(p, v));
    }
}

#[test]
fn stored_declarations_are_those_of_the_text() {
    let corpus = standard_libraries().into_iter().chain([kinds::LIBRARY]);
    for library in corpus {
        let used: Vec<_> = library.uses().iter().map(|it| it.syntax()).collect();
        let (parsed, stored) = (
            parse_library(library.source(), &used).unwrap(),
            library.syntax(),
        );
        assert_eq!((&parsed.docs, &parsed.uses), (&stored.docs, &stored.uses));
        assert_eq!(
            format!("{:?}", parsed.declarations),
            format!("{:?}", stored.declarations)
        );
        assert_eq!(parsed.signature.libraries(), stored.signature.libraries());
        // Whether a derived rule has been proved yet is no part of it.
        let [parsed, stored] = [&parsed.strategies, &stored.strategies]
            .map(|it| format!("{it:?}").replace("OnceLock(true)", "OnceLock(<uninit>)"));
        assert!(parsed == stored);
    }
}

#[test]
fn only_a_trace_reads_the_strategies_and_its_terms_belong_to_the_signature() {
    let file = GoalFile::parse("g.sl", "use unread; goal g: boxed(p, v) |- data_at(p, 1);");
    let goal = file.goals()[0].entailment();
    let outcome = stellis::purify(goal);
    assert_eq!(outcome.status(), Status::Purified);
    assert_eq!(outcome.residual().right().len(), 1);
    assert!(
        Purifier::new([unread::LIBRARY])
            .unwrap()
            .infer_frame(goal)
            .frame()
            .is_some()
    );
    assert!(!unread::LIBRARY.has_syntax());

    let (_, erased) = outcome.steps()[0].erased().remove(0);
    assert!(unread::LIBRARY.has_syntax());
    Entailment::new(
        &Signature::new([unread::LIBRARY]).unwrap(),
        [erased],
        [],
        [],
    )
    .unwrap();
}

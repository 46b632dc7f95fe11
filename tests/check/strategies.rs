//! Strategies whose flaw, or lack of one, is known. A name says what the search must report.

use stellis::{Flaw, Library, assert_no_counterexample, check};

stellis::strategy! {
    pub library shapes;
    field data, next;
    spatial listrep(p: int, l: list<int>) = match l {
        nil => p == 0,
        cons(a, t) => exists y, p != 0
            && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y) ** listrep(y, t),
    };
    spatial lseg(p: int, q: int, l: list<int>) = match l {
        nil => p == q,
        cons(a, t) => exists y, p != 0
            && data_at(field_addr(p, data), a) ** data_at(field_addr(p, next), y) ** lseg(y, q, t),
    };
    spatial some_list(p: int) = exists l, listrep(p, l);
    spatial cells(w: int, p: int, lo: int, hi: int, l: list<int>) = match l {
        nil => lo == hi,
        cons(a, t) => data_at(p + w * lo, a) ** cells(w, p, lo + 1, hi, t),
    };
    spatial hole(w: int, p: int, lo: int, hi: int, i: int, l: list<int>) = exists m v n,
        l == app(m, cons(v, n)) && cells(w, p, lo, i, m) ** cells(w, p, i + 1, hi, n);
    spatial unread(p: int, lo: int, hi: int) = exists l, cells(1, p, lo, hi, l);
    spatial blob(int);
    fn mystery(int) -> int;
    fn total(l: list<int>) -> int = match l { nil => 0, cons(a, t) => a + total(t), };
    pure even(n: int) = exists k, n == 2 * k;

    // S0, S1 and S2 of the paper, and S3 and S4 at any width.
    strategy s0 {
        left:   lseg(?p, ?q, ?l1)
        right:  listrep(p, ?l2)
        action: left_erase(lseg(p, q, l1)); right_erase(listrep(p, l2)); exist_add(l3);
                right_add(l2 == app(l1, l3)); right_add(listrep(q, l3));
    }
    strategy s1 {
        left:   lseg(?p, ?q, ?l1)
        right:  lseg(p, q, ?l2) listrep(q, ?l3)
        action: left_erase(lseg(p, q, l1)); right_erase(lseg(p, q, l2)); right_add(l2 == l1);
    }
    strategy s2 {
        left:   listrep(?p, ?l1)
        right:  listrep(p, ?l2)
        action: left_erase(listrep(p, l1)); right_erase(listrep(p, l2)); right_add(l2 == l1);
    }
    strategy s3 {
        left:   cells(?w, ?p, ?x, ?y, ?l)
        right:  data_at(?a, ?v)
        check:  infer(a == p + w * ?i); infer(x <= i); infer(i < y);
        action: left_erase(cells(w, p, x, y, l)); right_erase(data_at(a, v));
                left_add(hole(w, p, x, y, i, l)); right_add(v == nth(i - x, l));
    }
    strategy s4 {
        left:   hole(?w, ?p, ?x, ?y, ?i, ?l)
        right:  cells(w, p, x, y, ?l1)
        action: left_erase(hole(w, p, x, y, i, l)); right_erase(cells(w, p, x, y, l1)); exist_add(v);
                right_add(data_at(p + w * i, v)); right_add(l1 == update_nth(i - x, v, l));
    }
    strategy cancel_cells {
        left:   data_at(?p, ?v)
        right:  data_at(p, ?u)
        action: left_erase(data_at(p, v)); right_erase(data_at(p, u)); right_add(u == v);
    }
    strategy cancel_atoms {
        left:   spatial ?A
        right:  A
        action: left_erase(A); right_erase(A);
    }
    strategy use_a_fact {
        left:   pure ?P
        right:  P
        action: right_erase(P);
    }
    strategy unfold_a_list {
        left:   listrep(?p, ?l)
        check:  infer(p != 0);
        action: left_erase(listrep(p, l)); forall_add(a); forall_add(y); forall_add(t);
                left_add(l == cons(a, t)); left_add(data_at(field_addr(p, data), a));
                left_add(data_at(field_addr(p, next), y)); left_add(listrep(y, t));
    }
    strategy open_a_shape {
        left:   some_list(?p)
        action: left_erase(some_list(p)); forall_add(l); left_add(listrep(p, l));
    }
    strategy forced_witness {
        right:  exists x, ?x == ?t
        action: instantiate(x -> t);
    }
    strategy sum_of_parts {
        right:  total(app(?l, ?m)) == ?s
        action: right_erase(total(app(l, m)) == s); right_add(total(l) + total(m) == s);
    }
    strategy parity {
        right:  !even(?n)
        action: right_erase(!even(n)); right_add(even(n + 1));
    }
    strategy last_segment {
        left:   lseg(?p, ?q, ?l1)
        right:  lseg(p, q, ?l2)
        check:  left_lacks(_); right_lacks(_);
        action: left_erase(lseg(p, q, l1)); right_erase(lseg(p, q, l2)); right_add(l2 == l1);
    }
    #[lossy]
    strategy marked {
        priority: 20
        left:   lseg(?p, ?q, ?l1)
        right:  lseg(p, q, ?l2)
        action: left_erase(lseg(p, q, l1)); right_erase(lseg(p, q, l2)); right_add(l2 == l1);
    }
    strategy name_a_content {
        left:   unread(?p, ?lo, ?hi)
        right:  data_at(p + ?i, ?v) unread(p, lo, i) unread(p, i + 1, hi)
        action: left_erase(unread(p, lo, hi)); forall_add(l); right_erase(data_at(p + i, v));
                right_erase(unread(p, lo, i)); right_erase(unread(p, i + 1, hi));
                right_add(lo <= i < hi); right_add(v == nth(i - lo, l));
    }
    strategy never_applies {
        left:   blob(?p)
        check:  infer(p < p);
        action: left_erase(blob(p));
    }
    strategy two_cells_at_one_address {
        left:   data_at(?p, ?u) data_at(p, ?v)
        action: left_erase(data_at(p, u)); left_add(false);
    }
}

stellis::strategy! {
    pub library unsound;
    use shapes;

    strategy list_from_nowhere {
        right:  listrep(?p, ?l)
        action: right_erase(listrep(p, l));
    }
    strategy leak {
        left:   blob(?p)
        action: left_erase(blob(p));
    }
    strategy read_past_the_end {
        priority: 1
        left:   cells(?w, ?p, ?x, ?y, ?l)
        right:  data_at(?a, ?v)
        check:  infer(a == p + w * ?i); infer(x <= i); infer(i <= y);
        action: left_erase(cells(w, p, x, y, l)); right_erase(data_at(a, v));
                left_add(hole(w, p, x, y, i, l)); right_add(v == nth(i - x, l));
    }
    strategy one_name_for_all_contents {
        priority: 1
        left:   unread(?p, ?lo, ?hi)
        right:  data_at(p + ?i, ?v) unread(p, lo, i) unread(p, i + 1, hi)
        action: left_erase(unread(p, lo, hi)); forall_add(x); right_erase(data_at(p + i, v));
                right_erase(unread(p, lo, i)); right_erase(unread(p, i + 1, hi));
                right_add(lo <= i < hi); right_add(v == x);
    }
    strategy fits_in_32_bits {
        right:  ?x <= 2147483647
        action: right_erase(x <= 2147483647);
    }
    strategy cycle_is_empty {
        left:   lseg(?p, p, ?l)
        action: left_erase(lseg(p, p, l)); left_add(l == nil);
    }
    strategy layout_is_injective {
        left:   field_addr(?p, next) == field_addr(?q, next)
        action: left_erase(field_addr(p, next) == field_addr(q, next)); left_add(p == q);
    }
    strategy function_is_injective {
        left:   mystery(?x) == mystery(?y)
        action: left_erase(mystery(x) == mystery(y)); left_add(x == y);
    }
    strategy either_will_do {
        left:   (?P || ?Q)
        action: left_erase(P || Q); left_add(P);
    }
    strategy arguments_do_not_matter {
        priority: 30
        left:   spatial ?A
        right:  spatial ?B
        check:  same_head(A, B, ?E);
        action: left_erase(A); right_erase(B);
    }
    strategy only_the_second_alternative {
        left:   ?x < ?y | ?x <= ?y
        check:  left_absent(x != y);
        action: left_add(x != y);
    }
}

stellis::strategy! {
    pub library lossy;
    use shapes;

    strategy bare_segments {
        priority: 15
        left:   lseg(?p, ?q, ?l1)
        right:  lseg(p, q, ?l2)
        action: left_erase(lseg(p, q, l1)); right_erase(lseg(p, q, l2)); right_add(l2 == l1);
    }
    strategy guess_a_witness {
        right:  exists x, ?x <= ?t
        action: instantiate(x -> t);
    }
    strategy forget_a_fact {
        left:   ?x < ?y
        action: left_erase(x < y); left_add(x <= y);
    }
    strategy forget_the_contents {
        left:   listrep(?p, ?l)
        action: left_erase(listrep(p, l)); left_add(some_list(p));
    }
    strategy pick_a_disjunct {
        right:  (?P || ?Q)
        action: right_erase(P || Q); right_add(P);
    }
    strategy match_arguments {
        priority: 30
        left:   spatial ?A
        right:  spatial ?B
        check:  same_head(A, B, ?E);
        action: left_erase(A); right_erase(B); right_add(E);
    }
}

fn assert_all(library: Library, flaw: Flaw) {
    let report = check(library);
    let found = report
        .counterexamples()
        .iter()
        .map(|c| (c.strategy(), c.flaw()));
    let expected = library
        .syntax()
        .strategies
        .iter()
        .map(|s| (s.name.as_str(), flaw));
    assert_eq!(
        found.collect::<Vec<_>>(),
        expected.collect::<Vec<_>>(),
        "{report}"
    );
}

fn picture(library: Library, strategy: &str) -> String {
    let report = check(library);
    let mut all = report.counterexamples().iter();
    all.find(|c| c.strategy() == strategy).unwrap().to_string()
}

#[test]
fn good_strategies_pass_and_the_report_claims_no_proof() {
    let report = check(shapes::LIBRARY);
    let text = report.to_string();
    assert!(report.passed(), "{text}");
    assert!(
        text.contains("(1 marked lossy), no counterexample found"),
        "{text}"
    );
    assert!(text.contains("left side of: never_applies\n"), "{text}");
    assert!(text.contains("Finding nothing is no proof"), "{text}");
}

#[test]
fn unsound_strategies_are_refuted() {
    assert_all(unsound::LIBRARY, Flaw::Unsound);
}

#[test]
fn lossy_strategies_are_found() {
    assert_all(lossy::LIBRARY, Flaw::Lossy);
}

#[test]
fn the_footnote_of_the_paper_is_drawn() {
    let text = picture(lossy::LIBRARY, "bare_segments");
    let line = include_str!("strategies.rs")
        .lines()
        .position(|l| l.contains("strategy bare_segments"));
    for part in [
        &format!("strategies.rs:{}\n", line.unwrap() + 1),
        "before:  lseg(p, q, l1) ** lseg(q, q, cons(",
        "|- exists (l2: list<int>), lseg(p, q, l2)\n",
        "|- exists (l2: list<int>), l2 == l1\n",
        "| next -> 1 ]\n",
        "mark the strategy `#[lossy]`",
    ] {
        assert!(text.contains(part), "no {part:?} in\n{text}");
    }
    assert_eq!(text, picture(lossy::LIBRARY, "bare_segments"));
}

#[test]
fn an_unusual_layout_is_spelt_out() {
    let text = picture(unsound::LIBRARY, "layout_is_injective");
    assert!(
        text.contains("field_addr(x, next) is &0.next for every x"),
        "{text}"
    );
}

#[test]
#[should_panic(expected = "`unsound::list_from_nowhere` is unsound")]
fn the_test_helper_fails_with_the_counterexample() {
    assert_no_counterexample(unsound::LIBRARY);
}

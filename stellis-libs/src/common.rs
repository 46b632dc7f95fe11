//! Cells, equations and pure facts: the library that every other one uses.

stellis_runtime::strategy! {
    /// Cells, equations and pure facts, and the priority bands that all standard libraries share.
    pub library common;

    /// Rewrites pure facts without the solver, and loses nothing.
    band simplify = 1;
    /// Draws pure consequences from memory, while that memory is still there.
    band learn = 2;
    /// Cancels atoms that are plainly the same memory.
    band cancel = 4;
    /// Brings atoms into the forms that later bands expect.
    band normalise = 6;
    /// Folds and unfolds where the shape of the goal asks for it. Strategies without a priority
    /// are here.
    band unfold = 10;
    /// Lines up memory with the solver's help.
    band reason = 20;
    /// Commits to a likely choice once nothing certain is left.
    band guess = 30;
    /// Turns leftover atoms into obligations, and tidies the residual.
    band finish = 40;

    /// A cell whose content is unknown.
    spatial undef_at(p: int) = exists v, data_at(p, v);

    /// The cell `p` if `lent` is 1, and nothing if it is 0. It stands for a moment for the first cell
    /// of an atom that is being cancelled, so that the others can be told from it.
    #[helper]
    spatial cell_on_loan(lent: int, p: int, v: int) = (lent == 0 && emp) || (lent == 1 && data_at(p, v));

    /// A fact on the left needs no proof on the right.
    strategy drop_assumed {
        priority: simplify
        right:  pure ?P
        left:   P
        action: right_erase(P);
    }

    /// A wanted equation of a term with itself needs no proof.
    strategy drop_reflexive {
        priority: simplify
        right:  ?x == x
        action: right_erase(x == x);
    }

    /// An equation for an existential leaves it no other value.
    strategy take_witness {
        priority: simplify
        right:  exists x, ?x == ?t
        action: instantiate(x -> t);
    }

    /// The parts of a wanted conjunction are conjuncts of their own.
    strategy split_wanted {
        priority: simplify
        right:  (?P && ?Q)
        action: right_erase((P && Q)); right_add(P); right_add(Q);
    }

    /// The parts of an assumed conjunction are conjuncts of their own.
    strategy split_assumed {
        priority: simplify
        left:   (?P && ?Q)
        action: left_erase((P && Q)); left_add(P); left_add(Q);
    }

    /// Constructors are injective, so a wanted equation between two values of one constructor asks
    /// for equal arguments.
    strategy equate_arguments {
        priority: simplify
        right:  ?s == ?t
        check:  same_head(s, t, ?E);
        action: right_erase(s == t); right_add(E);
    }

    /// A wanted `!(a == b)` is spelled `a != b`, which is what other strategies look for.
    strategy spell_disequality {
        priority: simplify
        right:  !(?a == ?b)
        action: right_erase(!(a == b)); right_add(a != b);
    }

    /// Equal offsets from an unknown and a known address make the addresses equal.
    strategy solve_base {
        priority: simplify
        right:  exists x, ?x + ?a == ?b + a
        action: instantiate(x -> b);
    }

    /// A wanted equation `x + a == b` determines an unknown `x`.
    strategy solve_sum {
        priority: simplify
        right:  exists x, ?x + ?a == ?b | exists x, ?a + ?x == ?b
        action: instantiate(x -> b - a);
    }

    /// A wanted equation `x - a == b` determines an unknown `x`.
    strategy solve_minuend {
        priority: simplify
        right:  exists x, ?x - ?a == ?b
        action: instantiate(x -> b + a);
    }

    /// A wanted equation `a - x == b` determines an unknown `x`.
    strategy solve_subtrahend {
        priority: simplify
        right:  exists x, ?a - ?x == ?b
        action: instantiate(x -> a - b);
    }

    /// An owned cell proves a wanted fact that its address is not 0.
    strategy cell_is_not_null {
        priority: learn
        right:  ?p != 0
        left:   data_at(p, _) | undef_at(p)
        action: right_erase(p != 0);
    }

    /// Two owned cells prove a wanted fact that their addresses differ. Only a goal that asks learns
    /// it, because there are so many pairs.
    strategy cells_differ {
        priority: learn
        right:  ?p != ?q
        left:   data_at(p, _) | undef_at(p)
        left:   data_at(q, _) | undef_at(q)
        action: right_erase(p != q);
    }

    /// In a second pass, a cell states that it is not at address 0.
    strategy recall_not_null {
        priority: learn
        left:   data_at(?p, _)
        check:  needed(p); left_absent(p != 0);
        action: left_add(p != 0);
    }

    /// In a second pass, two cells state that they differ.
    strategy recall_apart {
        priority: learn
        left:   data_at(?p, _)
                data_at(?q, _)
        check:  needed(p); needed(q); left_absent(p != q); left_absent(q != p); cannot_infer(p != q);
        action: left_add(p != q);
    }

    /// In a second pass, a cell with unknown content becomes one that can state what it implies.
    strategy recall_content {
        priority: learn
        left:   undef_at(?p)
        check:  needed(p);
        action: left_erase(undef_at(p)); forall_add(v); left_add(data_at(p, v));
    }

    /// No heap has a cell at address 0.
    strategy null_cell_is_absurd {
        priority: learn
        left:   data_at(0, ?v)
        action: left_erase(data_at(0, v)); left_add(false);
    }

    /// No heap has a cell twice.
    strategy doubled_cell_is_absurd {
        priority: learn
        left:   data_at(?p, ?v)
                data_at(p, _)
        action: left_erase(data_at(p, v)); left_add(false);
    }

    /// While a fact is still wanted, an assumed equation is substituted before memory is cancelled,
    /// which may have more to say under one name.
    strategy substitute_early {
        priority: learn
        left:   forall x, ?x == ?t
        right:  pure _
        left:   spatial _
        action: substitute(x -> t);
    }

    /// An atom pays for itself, whatever its predicate.
    strategy cancel_same {
        priority: cancel
        right:  spatial ?A
        left:   A
        action: left_erase(A); right_erase(A);
    }

    /// One address is one cell, so the contents must agree.
    strategy cancel_cell {
        priority: cancel
        right:  data_at(?p, ?w)
        left:   data_at(p, ?v)
        action: left_erase(data_at(p, v)); right_erase(data_at(p, w)); right_add(w == v);
    }

    /// A cell pays for one whose content does not matter.
    strategy forget_content {
        priority: cancel
        right:  undef_at(?p)
        left:   data_at(p, ?v)
        action: left_erase(data_at(p, v)); right_erase(undef_at(p));
    }

    /// An assumed equation for a variable is substituted, so that atoms over its two sides become the
    /// same.
    strategy substitute_equal {
        priority: normalise - 1
        left:   forall x, ?x == ?t
        right:  spatial _ | left: spatial _
        action: substitute(x -> t);
    }

    /// Equal values of one constructor have equal arguments, which can then be substituted.
    strategy inject_arguments {
        priority: normalise - 1
        left:   ?s == ?t
        check:  same_head(s, t, ?E); infer(E);
        action: left_erase(s == t); left_add(E);
    }

    /// Names the content of a wanted `undef_at`, so that other strategies need only know `data_at`.
    strategy name_wanted_content {
        priority: normalise
        right:  undef_at(?p)
        action: right_erase(undef_at(p)); exist_add(v); right_add(data_at(p, v));
    }

    /// Names the content of an owned `undef_at`, so that other strategies need only know `data_at`.
    strategy name_owned_content {
        priority: normalise
        left:   undef_at(?p)
        action: left_erase(undef_at(p)); forall_add(v); left_add(data_at(p, v));
    }

    /// Contradictory facts give any memory. This comes before every other use of the solver, which
    /// would otherwise agree to anything.
    strategy absurd_gives_memory {
        priority: reason - 2
        right:  spatial ?A
        check:  infer(false);
        action: right_erase(A);
    }

    /// Contradictory facts excuse any leak.
    strategy absurd_takes_memory {
        priority: reason - 2
        left:   spatial ?A
        check:  infer(false);
        action: left_erase(A);
    }

    /// Two spellings of one address are one cell.
    strategy cancel_aliased_cell {
        priority: reason + 1
        right:  data_at(?q, ?w)
        left:   data_at(?p, ?v)
        check:  infer(p == q);
        action: left_erase(data_at(p, v)); right_erase(data_at(q, w)); right_add(w == v);
    }

    /// Atoms of one predicate with provably equal arguments are the same.
    strategy cancel_congruent {
        priority: reason + 5
        right:  spatial ?B
        left:   spatial ?A
        check:  same_head(A, B, ?E); infer(E);
        action: left_erase(A); right_erase(B);
    }

    /// A cell at an unknown address is taken to be the only one that has its content.
    #[lossy]
    strategy guess_by_content {
        priority: guess + 1
        right:  data_at(?q, ?v)
        left:   data_at(?p, v)
        check:  unifiable(p, q); left_lacks(data_at(_, v));
        action: left_erase(data_at(p, v)); right_erase(data_at(q, v)); right_add(q == p);
    }

    /// A wanted cell whose whole address is unknown is taken to be the first owned cell whose content
    /// can fit.
    #[lossy]
    strategy guess_address {
        priority: guess + 7
        right:  exists x, data_at(?x, ?w)
        left:   data_at(?p, ?v)
        check:  unifiable(v, w);
        action: instantiate(x -> p);
    }

    /// A wanted cell is taken to be the first owned cell that the existentials can be made to fit.
    #[lossy]
    strategy guess_cell {
        priority: guess + 7
        right:  data_at(?q, ?w)
        left:   data_at(?p, ?v)
        check:  unifiable(data_at(p, v), data_at(q, w));
        action: left_erase(data_at(p, v)); right_erase(data_at(q, w)); right_add(q == p); right_add(w == v);
    }

    /// A wanted atom is taken to be the first that the existentials can be made to fit.
    /// While a cell is still missing, a guess would only hide the cause.
    #[lossy]
    strategy guess_atom {
        priority: guess + 7
        right:  spatial ?B
        left:   spatial ?A
        check:  right_lacks(data_at(_, _)); unifiable(A, B); same_head(A, B, ?E);
        action: left_erase(A); right_erase(B); right_add(E);
    }

    /// A fact that is assumed twice is kept once.
    strategy drop_repeated_assumption {
        priority: finish + 5
        left:   pure ?P
                P
        action: left_erase(P);
    }

    /// An assumed equation of a term with itself says nothing.
    strategy drop_reflexive_assumption {
        priority: finish + 5
        left:   ?x == x
        action: left_erase(x == x);
    }

    /// The fact `true` says nothing.
    strategy drop_true_assumption {
        priority: finish + 5
        left:   true
        action: left_erase(true);
    }

    /// A fact that is wanted twice needs one proof.
    strategy drop_repeated {
        priority: finish + 5
        right:  pure ?P
                P
        action: right_erase(P);
    }

    /// A wanted fact that the solver proves leaves the residual.
    strategy drop_inferred {
        priority: finish + 5
        right:  pure ?P
        check:  infer(P);
        action: right_erase(P);
    }
}

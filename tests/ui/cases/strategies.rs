stellis::strategy! {
    pub library strategies;
    field data, next;
    spatial listrep(int, list<int>);
    spatial cell(int);

    strategy predicate { left: listerp(?p, ?l) action: left_erase(listerp(p, l)); }
    strategy function { left: listrep(?p, ?l) action: left_add(lenght(l) < p); }
    strategy missing_use { left: lseg(?p, ?q, ?l) action: left_erase(lseg(p, q, l)); }
    strategy field { left: cell(field_addr(?p, nxet)) action: left_erase(cell(field_addr(p, nxet))); }
    strategy new_field { left: cell(?p) action: left_add(cell(field_addr(p, parent))); }
    strategy no_field { left: cell(?p) action: left_add(cell(field_addr(p)) ** cell(field_addr(p, 4))); }
    strategy arity { left: listrep(?p) action: left_add(p == 0); }
    strategy sort { left: listrep(?p, ?l) action: left_erase(listrep(p, p)); }
    strategy circular { left: ?l == cons(l, nil) action: left_add(false); }
    strategy connective { left: !cell(?p) action: left_add(false); }
    strategy separated { left: ?a < ?b check: left_absent(a == 0 ** b == 0); action: left_add(false); }

    strategy no_question { left: cell(p) action: left_erase(cell(p)); }
    strategy misspelt { left: cell(?head) action: left_erase(cell(haed)); }
    strategy unbound { right: cell(?p) action: right_add(data_at(p, v)); }
    strategy late_question { right: cell(?p) action: right_add(data_at(p, ?v)); }
    strategy wildcard { right: cell(?p) action: right_add(data_at(p, _)); }
    strategy unmarked { left: ?A action: left_erase(A); }
    strategy added_twice { right: cell(?p) action: exist_add(v); forall_add(v); }
    strategy added_bound { right: cell(?p) action: exist_add(p); }
    strategy added_term { right: cell(?p) action: exist_add(p + 1); }
    strategy added_in_check { right: cell(?p) check: infer(v < p); action: exist_add(v); }
    strategy existential_on_left { left: cell(?p) action: exist_add(v); left_add(data_at(p, v)); }
    strategy erases_added { left: cell(?p) action: forall_add(v); left_erase(data_at(p, v)); }
    strategy erases_anything { left: cell(?p) action: left_erase(data_at(p, _)); }
    strategy erases_solved { left: cell(?p) check: infer(p == 2 * ?i); action: left_erase(cell(i)); }

    strategy checks {
        left:  cell(?p)
               listrep(?q, ?l)
        check: infre(p == 0);
               proves(p == 0);
               left_add(p == 0);
               differ(p);
               infer(cell(p));
               left_absent(cell(q));
               right_lacks(p == 0);
               right_lacks(cell(p) ** cell(q));
               same_head(p, q, ?E);
               same_head(l, l, F);
        action: left_earse(cell(p));
                infer(p == 0);
    }
    strategy two_unknowns { left: cell(?p) check: infer(p == ?i + ?j); action: left_erase(cell(p)); }
    strategy no_equation { left: cell(?p) check: infer(p < ?i); action: left_erase(cell(p)); }

    strategy mixed {
        left:   data_at(?p, ?v0)
        right:  data_at(p, ?v1)
        action: left_erase(data_at(p, v0));
                right_erase(data_at(p, v1));
                instantiate(v1 -> v0);
    }
    strategy not_existential { right: ?x == ?y action: instantiate(x -> y); }
    strategy occurs { right: exists x, ?x == ?y action: instantiate(x -> x + y); }
    strategy not_universal { left: ?x == ?y action: substitute(x -> y); }
    strategy no_such_equation { left: forall x, ?x < ?y action: substitute(x -> y); }
    strategy mark_on_left { left: exists x, cell(?x) action: left_erase(cell(x)); }
    strategy mark_unused { right: exists x, cell(?p) action: right_erase(cell(p)); }
    strategy mark_formula { right: exists P, pure ?P action: right_erase(P); }
    strategy mark_both { right: exists x, forall x, cell(?x) action: right_erase(cell(x)); }

    strategy no_action { left: cell(?p) }
    strategy no_pattern { action: left_add(true); }
    strategy twice { left: cell(0) action: left_erase(cell(0)); }
    strategy twice { left: cell(1) action: left_erase(cell(1)); }
    #[losy] #[lossy(very)] #[allow(loop, dead_code)]
    strategy attributes { left: cell(?p) action: left_erase(cell(p)); }

    // One message, though four rules have the mistake.
    strategy alternatives {
        left:   cell(?p) | listrep(?p, _)
        right:  cell(p) | listrep(p, _)
        action: right_add(p == nil);
    }
    strategy too_many {
        left:   cell(0) | cell(1) | cell(2) | cell(3) | cell(4)
                cell(0) | cell(1) | cell(2) | cell(3) | cell(4)
                cell(0) | cell(1) | cell(2) | cell(3) | cell(4)
        action: left_add(false);
    }
}

fn main() {}

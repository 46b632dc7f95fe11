//! Libraries that between them use the whole syntax of `strategy!`.
#![deny(warnings, missing_docs)]
#![forbid(unsafe_code)]

stellis::strategy! {
    /// It uses no standard library, so its traces are the same in every version.
    pub library plain;

    band first = 1;
    /// A band may have docs, and refer to another.
    band second = first + 1;
    band last = 50;

    field fst, snd;
    spatial couple(p: int, a: int, b: int) =
        data_at(field_addr(p, fst), a) ** data_at(field_addr(p, snd), b);
    spatial token(int, int);
    spatial ping(int);
    spatial pong(int);
    pure good(int);

    /// An equation gives an existential its value.
    strategy witness {
        priority: first
        right:  exists x, ?x == ?t
        action: instantiate(x -> t);
    }

    /// An equation on the left removes a variable.
    strategy alias {
        priority: first
        left:   forall x, ?x == ?t
        action: substitute(x -> t);
    }

    /// One address is one cell.
    strategy cell {
        priority: second
        left:   data_at(?p, ?v)
        right:  data_at(p, ?w)
        action: left_erase(data_at(p, v)); right_erase(data_at(p, w)); right_add(w == v);
    }

    /// A couple is its two cells.
    strategy open {
        left:   couple(?p, ?a, ?b)
        check:  infer(p != 0);
        action: left_erase(couple(p, a, b));
                left_add(data_at(field_addr(p, fst), a));
                left_add(data_at(field_addr(p, snd), b));
    }

    /// Any good token will do.
    #[lossy]
    strategy any_token {
        priority: last - 1
        left:   token(?p, ?a)
        right:  token(?q, ?b)
        check:  infer(good(a));
        action: left_erase(token(p, a)); right_erase(token(q, b));
                right_add(q == p); right_add(b == a);
    }

    /// Half of a cycle, and unsound.
    strategy to_pong {
        left:   ping(?p)
        action: left_erase(ping(p)); left_add(pong(p));
    }

    /// The other half.
    strategy to_ping {
        left:   pong(?p)
        action: left_erase(pong(p)); left_add(ping(p));
    }
}

stellis::strategy! {
    /// Its conditions are proved in `proofs/shelves_proofs.v`.
    pub library shelves;
    use stellis::libs::sll;
    use stellis::libs::array;

    field count, items;

    sort label;
    fn code(label) -> int;

    /// A header with a list and its length.
    spatial shelf(s: int, l: list<int>) = exists p,
        data_at(field_addr(s, count), length(l)) ** data_at(field_addr(s, items), p) ** listrep(p, l);

    /// Every other cell from `p` on.
    spatial stripe(p: int, n: int, l: list<int>) = match l {
        nil => n == 0,
        cons(a, t) => data_at(p, a) ** stripe(p + 2 * 4, n - 1, t),
    };

    spatial labelled(p: int, k: label) = data_at(p, code(k));

    /// A shelf is its parts.
    strategy open_shelf {
        priority: unfold
        left:   shelf(?s, ?l)
        action: left_erase(shelf(s, l));
                forall_add(p);
                left_add(data_at(field_addr(s, count), length(l)));
                left_add(data_at(field_addr(s, items), p));
                left_add(listrep(p, l));
    }

    /// A wanted shelf is its parts.
    strategy close_shelf {
        priority: unfold + 1
        right:  shelf(?s, ?l)
        action: right_erase(shelf(s, l));
                exist_add(p);
                right_add(data_at(field_addr(s, count), length(l)));
                right_add(data_at(field_addr(s, items), p));
                right_add(listrep(p, l));
    }

    /// A stripe counts its cells.
    strategy stripe_length {
        priority: learn
        left:   stripe(_, ?n, ?l)
        check:  left_absent(n == length(l));
        action: left_add(n == length(l));
    }

    /// Its first cell comes off, on either side.
    strategy stripe_head {
        left:   stripe(?p, ?n, cons(?a, ?t))
        right:  data_at(p, ?v)
        action: left_erase(stripe(p, n, cons(a, t))); right_erase(data_at(p, v));
                left_add(stripe(p + 8, n - 1, t)); right_add(v == a);
    }

    /// Three segments in a row are a list.
    #[lossy]
    strategy three_in_a_row {
        priority: guess
        left:   lseg(?p, ?q, ?a)
                lseg(q, ?r, ?b)
                listrep(r, ?c)
        right:  stripe(_, _, _)
        action: left_erase(lseg(p, q, a)); left_erase(lseg(q, r, b)); left_erase(listrep(r, c));
                left_add(listrep(p, app(app(a, b), c)));
    }

    /// A label is its code.
    strategy read_label {
        left:   labelled(?p, ?k) | right: labelled(?p, ?k)
        check:  left_absent(code(k) == code(k));
        action: left_add(code(k) == code(k));
    }
}

/// A library may sit in a module, and use another by a relative path.
pub mod nested {
    stellis::strategy! {
        /// The rest of the syntax.
        #[allow(clippy::all)]
        pub library sundry;
        use super::plain;
        use stellis::libs::common;

        band early = cancel - 1;

        sort key;
        data shade = light | dark(int);
        data rose = rose(key, list<rose>);
        fn rank(key) -> int;
        fn unit() -> key;
        #[helper]
        fn weight(s: shade) -> int = match s { light => 0, dark(n) => -n * 0xff };
        fn second(l: list<int>) -> int = match l { cons(_, cons(b, _)) => b, _ => NULL };
        fn sum(l: list<int>) -> int = match l { nil => 0, cons(a, t) => a + sum(t) };
        pure small(k: key) = rank(k) < 10;
        pure odd_one(a: int, b: int) = (a > b || ~(a >= b) -> a != b <-> !false && true);
        pure ordered(l: list<int>) = match l {
            nil => true,
            cons(a, t) => match t { nil => true, cons(b, _) => a <= b && ordered(t) },
        };
        spatial slot(int, shade);
        spatial slots(int, int);
        spatial nothing() = emp;
        spatial twin(p: int) = exists (a b: int), 0 <= a < b && data_at(p, a) * data_at(p + 1, b);

        /// Alternatives, and a solved equation.
        strategy index {
            priority: early
            right:  slot(?p + ?offset, ?s) | slot(?offset + ?p, ?s)
            left:   slots(p, ?n)
            check:  known(offset); infer(offset == 4 * ?i); infer(0 <= i < n);
                    cannot_infer(i == 0); right_absent(s == dark(_));
            action: right_add(s == dark(i));
        }

        /// The structural checks.
        strategy line_up {
            priority: 12
            left:   spatial ?A
                    slots(?p, _)
            right:  spatial ?B
                    slot(?a, _)
            check:  differ(A, B); unifiable(A, B); has_argument(a, p); same_head(A, B, ?E);
                    left_lacks(slot(a, _)); right_lacks(slots(_, _));
            action: left_erase(A); right_erase(B); right_add(E);
        }

        /// Patterns for facts, and a separator before a parenthesis.
        strategy facts {
            left:   pure ?R;
                    (?P || ?Q);
                    -?x < (?y: int)
            right:  small(unit())
            check:  differ(R, P); right_absent(x + y > 0);
            action: left_erase((P || Q)); left_add((Q || P)); right_add(x + y > 0);
        }

        /// An erase with no pattern is one more pattern; lists may be of any sort.
        strategy implicit {
            right:  length(rev(?l)) == ?n
            action: left_erase(nothing()); right_erase(length(rev(l)) == n);
                    right_add(length(l) == n && true);
        }

        /// The other list functions.
        strategy read_back {
            right:  nth(?i, update_nth(i, ?v, sublist(?lo, ?hi, ?l))) == v
            check:  infer(0 <= i && i < length(sublist(lo, hi, l)));
            action: right_erase(nth(i, update_nth(i, v, sublist(lo, hi, l))) == v);
        }

        /// It never stops, on purpose.
        #[allow(loops)]
        strategy forever {
            priority: last
            left:   twin(?p)
            action: left_add(p == p);
        }

        /// It never runs, on purpose.
        #[allow(shadowed)]
        strategy late {
            priority: last + 1
            left:   ping(?p)
            action: left_erase(ping(p));
        }
    }
}

stellis::strategy! {
    library private;
}

stellis::strategy! {
    /// It is sound, and loses goals without saying so.
    pub(crate) library hasty;

    strategy forget {
        left:   ?a < ?b
        action: left_erase(a < b);
    }
}

/// `LIBRARY` is a constant.
pub const UNEXPORTED: [stellis::Library; 2] = [private::LIBRARY, hasty::LIBRARY];

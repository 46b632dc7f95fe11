//! Arrays of any element width.
//!
//! An array's bounds fix its cells, so two atoms can be compared by their ranges alone. The
//! strategies work in four rounds, and most goals end in the first:
//!
//! 1. Ranges that are spelled alike cancel, and a cell at `p + offset` is read.
//! 2. Aliases, shapes and shifted bases become plain `array` and `array_hole`.
//! 3. The solver lines the pieces up, cutting the longer of two that overlap.
//! 4. Where it cannot order the bounds, each side joins its pieces, and the wholes are compared.
//!
//! A strategy that erases an atom on the left first records what the atom said about its bounds.

stellis_runtime::strategy! {
    /// Arrays of any element width: reads, writes, splits and joins.
    pub library array;
    use crate::common;

    /// The cells `p + w * i` for `lo <= i < hi`, which hold `l`.
    spatial array(w: int, p: int, lo: int, hi: int, l: list<int>) = match l {
        nil => lo == hi,
        cons(a, t) => data_at(p + w * lo, a) ** array(w, p, lo + 1, hi, t),
    };

    /// An array without cell `i`. The list still has an element for it, which means nothing.
    spatial array_hole(w: int, p: int, lo: int, hi: int, i: int, l: list<int>) =
        exists m v n, l == app(m, cons(v, n)) && array(w, p, lo, i, m) ** array(w, p, i + 1, hi, n);

    /// An array whose contents are unknown.
    spatial array_shape(w: int, p: int, lo: int, hi: int) = exists l, array(w, p, lo, hi, l);

    /// An array of unknown contents without cell `i`.
    spatial array_shape_hole(w: int, p: int, lo: int, hi: int, i: int) =
        array_shape(w, p, lo, i) ** array_shape(w, p, i + 1, hi);

    /// An `array` of width 4.
    spatial store_array(p: int, lo: int, hi: int, l: list<int>) = array(4, p, lo, hi, l);

    /// An `array_hole` of width 4.
    spatial store_array_hole(p: int, lo: int, hi: int, i: int, l: list<int>) =
        array_hole(4, p, lo, hi, i, l);

    /// An array without cells `i` and `j`, in either order: the frame of a swap.
    #[helper]
    spatial array_two_holes(w: int, p: int, lo: int, hi: int, i: int, j: int, l: list<int>) =
        exists a b front x middle y back,
        (a == i && b == j || a == j && b == i)
        && l == app(front, cons(x, app(middle, cons(y, back))))
        && array(w, p, lo, a, front) ** array(w, p, a + 1, b, middle) ** array(w, p, b + 1, hi, back);

    // Facts that the cells of an array imply.

    /// An array that has a cell 0 is not at null.
    strategy base_is_not_null {
        priority: learn
        right:  ?p != 0
        left:   array(_, p, ?lo, ?hi, _) | array_shape(_, p, ?lo, ?hi)
        check:  infer(lo <= 0 < hi);
        action: right_erase(p != 0);
    }

    /// Two arrays that each have a cell 0 start at different addresses.
    strategy bases_differ {
        priority: learn
        right:  ?p != ?q
        left:   array(_, p, ?lo, ?hi, _) | array_shape(_, p, ?lo, ?hi)
        left:   array(_, q, ?a, ?b, _) | array_shape(_, q, ?a, ?b)
        check:  infer(lo <= 0 < hi); infer(a <= 0 < b);
        action: right_erase(p != q);
    }

    /// In a second pass, an element that is compared with another cell states that it differs.
    strategy recall_element_and_cell {
        priority: learn
        right:  ?e != ?q | ?q != ?e
        left:   data_at(q, _)
                array(?w, ?p, ?lo, ?hi, _)
        check:  needed(q); left_absent(e != q); infer(e == p + w * ?i); infer(lo <= i < hi);
        action: left_add(e != q);
    }

    /// In a second pass, elements of two arrays that are compared state that they differ.
    strategy recall_two_elements {
        priority: learn
        right:  ?e != ?f
        left:   array(?w, ?p, ?lo, ?hi, _)
                array(?u, ?q, ?a, ?b, _)
        check:  needed(e); left_absent(e != f); infer(e == p + w * ?i); infer(lo <= i < hi);
                infer(f == q + u * ?j); infer(a <= j < b);
        action: left_add(e != f);
    }

    /// In a second pass, an element that is compared with null states that it is not.
    strategy recall_element_not_null {
        priority: learn
        right:  ?e != 0 | 0 != ?e
        left:   array(?w, ?p, ?lo, ?hi, _)
        check:  needed(e); left_absent(e != 0); infer(e == p + w * ?i); infer(lo <= i < hi);
        action: left_add(e != 0);
    }

    /// A known pointer into an array determines its index.
    strategy solve_index {
        priority: normalise
        right:  exists k, ?address == ?p + ?w * ?k
        check:  known(address); known(p); known(w); infer(address == p + w * ?i); infer(w != 0);
        action: instantiate(k -> i);
    }

    // Round 1: ranges that are spelled alike.

    /// A wanted `store_array` is an `array` of width 4. This goes before `common` can cancel it and
    /// forget its length.
    strategy spell_wanted_array {
        priority: cancel - 1
        right:  store_array(?p, ?lo, ?hi, ?l)
        action: right_erase(store_array(p, lo, hi, l)); right_add(array(4, p, lo, hi, l));
    }

    /// A wanted `store_array_hole` is an `array_hole` of width 4. This goes before `common` can
    /// cancel it and forget its bounds.
    strategy spell_wanted_hole {
        priority: cancel - 1
        right:  store_array_hole(?p, ?lo, ?hi, ?i, ?l)
        action: right_erase(store_array_hole(p, lo, hi, i, l));
                right_add(array_hole(4, p, lo, hi, i, l));
    }

    /// An array whose length is on record pays for a wanted one with its range. It adds no fact,
    /// since a new fact makes the engine ask the solver again.
    strategy cancel_measured_array {
        priority: cancel - 1
        right:  array(?w, ?p, ?lo, ?hi, ?m)
        left:   array(w, p, lo, hi, ?l)
                length(l) == hi - lo
        action: left_erase(array(w, p, lo, hi, l)); right_erase(array(w, p, lo, hi, m));
                right_add(m == l);
    }

    /// An array pays for a wanted one with its range, so the contents must agree. Its length goes on
    /// record.
    strategy cancel_array {
        priority: cancel - 1
        right:  array(?w, ?p, ?lo, ?hi, ?m)
        left:   array(w, p, lo, hi, ?l)
        action: left_erase(array(w, p, lo, hi, l)); right_erase(array(w, p, lo, hi, m));
                left_add(length(l) == hi - lo); right_add(m == l);
    }

    /// An `array_shape` pays for itself, and the order of its bounds goes on record.
    strategy cancel_shape {
        priority: cancel - 1
        right:  array_shape(?w, ?p, ?lo, ?hi)
        left:   array_shape(w, p, lo, hi)
        action: left_erase(array_shape(w, p, lo, hi)); right_erase(array_shape(w, p, lo, hi));
                left_add(lo <= hi);
    }

    /// An `array_hole` pays for itself, and its bounds and length go on record.
    strategy cancel_hole {
        priority: cancel - 1
        right:  array_hole(?w, ?p, ?lo, ?hi, ?i, ?l)
        left:   array_hole(w, p, lo, hi, i, l)
        action: left_erase(array_hole(w, p, lo, hi, i, l));
                right_erase(array_hole(w, p, lo, hi, i, l));
                left_add(lo <= i < hi); left_add(length(l) == hi - lo);
    }

    /// An `array_shape_hole` pays for itself, and its bounds go on record.
    strategy cancel_shape_hole {
        priority: cancel - 1
        right:  array_shape_hole(?w, ?p, ?lo, ?hi, ?i)
        left:   array_shape_hole(w, p, lo, hi, i)
        action: left_erase(array_shape_hole(w, p, lo, hi, i));
                right_erase(array_shape_hole(w, p, lo, hi, i));
                left_add(lo <= i < hi);
    }

    /// A wanted array that ends where it starts needs no memory.
    strategy grant_empty_array {
        priority: normalise
        right:  array(?w, ?p, ?lo, lo, ?m)
        action: right_erase(array(w, p, lo, lo, m)); right_add(m == nil);
    }

    /// A `store_array` gives up a wanted cell within its bounds and leaves a `store_array_hole`, so
    /// that a frame keeps the caller's spelling.
    strategy read_stored_cell {
        priority: normalise
        right:  data_at(?p + ?offset, ?v)
        left:   store_array(p, ?lo, ?hi, ?l)
        check:  right_lacks(array_hole(_, p, _, _, _, _));
                infer(offset == 4 * ?i); infer(lo <= i < hi);
        action: left_erase(store_array(p, lo, hi, l)); right_erase(data_at(p + offset, v));
                left_add(store_array_hole(p, lo, hi, i, l)); right_add(v == nth(i - lo, l));
    }

    /// An owned `store_array` that no read needs is an `array` of width 4.
    strategy spell_owned_array {
        priority: normalise
        left:   store_array(?p, ?lo, ?hi, ?l)
        action: left_erase(store_array(p, lo, hi, l)); left_add(array(4, p, lo, hi, l));
    }

    /// An array from index 0 pays for a cell and the hole around it, with no `i - 0` in the residual.
    strategy take_cell_from_zero {
        priority: normalise
        right:  array_hole(?w, ?p, 0, ?hi, ?i, ?l)
        left:   array(w, p, 0, hi, l)
        right:  data_at(p + w * i, ?v)
        action: left_erase(array(w, p, 0, hi, l)); left_add(length(l) == hi - 0);
                right_erase(array_hole(w, p, 0, hi, i, l)); right_erase(data_at(p + w * i, v));
                right_add(0 <= i < hi); right_add(v == nth(i, l));
    }

    /// An array pays for a cell and the hole around it. The hole implies the bounds, so it is safe
    /// to ask for them.
    strategy take_cell {
        priority: normalise
        right:  array_hole(?w, ?p, ?lo, ?hi, ?i, ?l)
        left:   array(w, p, lo, hi, l)
        right:  data_at(p + w * i, ?v)
        action: left_erase(array(w, p, lo, hi, l)); left_add(length(l) == hi - lo);
                right_erase(array_hole(w, p, lo, hi, i, l)); right_erase(data_at(p + w * i, v));
                right_add(lo <= i < hi); right_add(v == nth(i - lo, l));
    }

    /// A shape pays for a cell and the `array_shape_hole` around it, and is asked to have that cell.
    strategy take_shape_cell {
        priority: normalise
        right:  array_shape_hole(?w, ?p, ?lo, ?hi, ?i)
        left:   array_shape(w, p, lo, hi)
        right:  data_at(p + w * i, ?v)
        action: left_erase(array_shape(w, p, lo, hi)); forall_add(l); left_add(lo <= hi);
                right_erase(array_shape_hole(w, p, lo, hi, i)); right_erase(data_at(p + w * i, v));
                right_add(lo <= i < hi); right_add(v == nth(i - lo, l));
    }

    /// A part of a list gives up its first cell and stays a part, while the next cell is wanted too.
    strategy keep_reading_cells {
        priority: normalise
        left:   array(?w, ?p, ?lo, ?hi, sublist(?i, ?n, ?l))
        right:  data_at(?second, _)
                data_at(?first, ?v)
        check:  infer(second == p + w * (lo + 1)); infer(first == p + w * lo);
                infer(0 <= i < n <= length(l)); infer(?next - 1 == lo); infer(?j - 1 == i);
        action: left_erase(array(w, p, lo, hi, sublist(i, n, l))); right_erase(data_at(first, v));
                left_add(array(w, p, next, hi, sublist(j, n, l))); right_add(v == nth(i, l));
    }

    /// An array whose first and eighth cells are both wanted is probably wanted cell by cell. Reading
    /// from the front leaves one piece, where reading in any other order would leave many.
    strategy start_reading_cells {
        priority: normalise
        left:   array(?w, ?p, ?lo, ?hi, ?l)
        right:  data_at(?eighth, _)
                data_at(?first, ?v)
        check:  infer(eighth == p + w * (lo + 7)); infer(first == p + w * lo); infer(lo + 7 < hi);
                infer(?next - 1 == lo); infer(?n + lo == hi);
        action: left_erase(array(w, p, lo, hi, l)); right_erase(data_at(first, v));
                left_add(length(l) == n); left_add(array(w, p, next, hi, sublist(1, n, l)));
                right_add(v == nth(0, l));
    }

    /// A part of a list is cut where a run of wanted cells starts, and both pieces stay parts of it.
    strategy cut_part_before_cells {
        priority: normalise
        left:   array(?w, ?p, ?lo, ?hi, sublist(?i, ?n, ?l))
        right:  data_at(?first, _)
                data_at(?eighth, _)
        check:  infer(first == p + w * ?k); infer(eighth == first + 7 * w); infer(lo < k < hi - 7);
                infer(0 <= i <= n <= length(l)); infer(?j + lo == i + k);
        action: left_erase(array(w, p, lo, hi, sublist(i, n, l)));
                left_add(array(w, p, lo, k, sublist(i, j, l)));
                left_add(array(w, p, k, hi, sublist(j, n, l)));
    }

    /// An array is cut where a run of wanted cells starts, so that they are read from the front.
    strategy cut_before_cells {
        priority: normalise
        left:   array(?w, ?p, ?lo, ?hi, ?l)
        right:  data_at(?first, _)
                data_at(?eighth, _)
        check:  infer(first == p + w * ?k); infer(eighth == first + 7 * w); infer(lo < k < hi - 7);
                infer(?n + lo == hi); infer(?j + lo == k);
        action: left_erase(array(w, p, lo, hi, l)); left_add(length(l) == n);
                left_add(array(w, p, lo, k, sublist(0, j, l)));
                left_add(array(w, p, k, hi, sublist(j, n, l)));
    }

    /// An array gives up a wanted cell at an offset within its bounds, and leaves a hole.
    strategy read_cell {
        priority: normalise
        right:  data_at(?p + ?offset, ?v)
        left:   array(?w, p, ?lo, ?hi, ?l)
        check:  infer(offset == w * ?i); infer(lo <= i < hi);
        action: left_erase(array(w, p, lo, hi, l)); right_erase(data_at(p + offset, v));
                left_add(array_hole(w, p, lo, hi, i, l)); right_add(v == nth(i - lo, l));
    }

    /// A shape shrinks by its first cell, as in a loop that fills it.
    strategy read_first_shape_cell {
        priority: normalise
        right:  data_at(?p + ?w * ?lo, ?v)
        left:   array_shape(w, p, lo, ?hi)
        check:  right_lacks(array_shape_hole(_, p, _, _, _)); infer(lo < hi);
        action: left_erase(array_shape(w, p, lo, hi)); right_erase(data_at(p + w * lo, v));
                forall_add(x); left_add(array_shape(w, p, lo + 1, hi)); right_add(v == x);
    }

    /// A shape gives up a wanted cell at an offset within its bounds, and leaves a hole.
    strategy read_shape_cell {
        priority: normalise
        right:  data_at(?p + ?offset, ?v)
        left:   array_shape(?w, p, ?lo, ?hi)
        check:  infer(offset == w * ?i); infer(lo <= i < hi);
        action: left_erase(array_shape(w, p, lo, hi)); right_erase(data_at(p + offset, v));
                forall_add(x); left_add(array_shape_hole(w, p, lo, hi, i)); right_add(v == x);
    }

    // Round 2: down to `array` and `array_hole`. All of these are equivalences.

    /// An owned `store_array_hole` is an `array_hole` of width 4.
    strategy spell_owned_hole {
        priority: normalise + 1
        left:   store_array_hole(?p, ?lo, ?hi, ?i, ?l)
        action: left_erase(store_array_hole(p, lo, hi, i, l));
                left_add(array_hole(4, p, lo, hi, i, l));
    }

    /// Names the contents of an owned `array_shape`.
    strategy name_owned_contents {
        priority: unfold + 2
        left:   array_shape(?w, ?p, ?lo, ?hi)
        action: left_erase(array_shape(w, p, lo, hi));
                forall_add(l); left_add(array(w, p, lo, hi, l));
    }

    /// Names the contents of an owned `array_shape_hole`.
    strategy name_owned_hole_contents {
        priority: unfold + 2
        left:   array_shape_hole(?w, ?p, ?lo, ?hi, ?i)
        action: left_erase(array_shape_hole(w, p, lo, hi, i));
                forall_add(l); left_add(array_hole(w, p, lo, hi, i, l));
    }

    /// Any contents will do for a wanted `array_shape`.
    strategy name_wanted_contents {
        priority: unfold + 2
        right:  array_shape(?w, ?p, ?lo, ?hi)
        action: right_erase(array_shape(w, p, lo, hi));
                exist_add(l); right_add(array(w, p, lo, hi, l));
    }

    /// Any contents will do for a wanted `array_shape_hole`.
    strategy name_wanted_hole_contents {
        priority: unfold + 2
        right:  array_shape_hole(?w, ?p, ?lo, ?hi, ?i)
        action: right_erase(array_shape_hole(w, p, lo, hi, i));
                exist_add(l); right_add(array_hole(w, p, lo, hi, i, l));
    }

    // The later rounds rely on these four facts. Each strategy puts its atom back instead of keeping
    // it, so that a frame that is left alone gains no facts.

    /// The bounds of an owned array give the length of its list.
    strategy learn_length {
        priority: unfold + 2
        left:   array(?w, ?p, ?lo, ?hi, ?l)
        check:  left_absent(length(l) == hi - lo);
        action: left_erase(array(w, p, lo, hi, l));
                left_add(array(w, p, lo, hi, l)); left_add(length(l) == hi - lo);
    }

    /// The bounds of an owned `array_hole` give the length of its list.
    strategy learn_hole_length {
        priority: unfold + 2
        left:   array_hole(?w, ?p, ?lo, ?hi, ?i, ?l)
        check:  left_absent(length(l) == hi - lo);
        action: left_erase(array_hole(w, p, lo, hi, i, l));
                left_add(array_hole(w, p, lo, hi, i, l)); left_add(length(l) == hi - lo);
    }

    /// The hole of an owned array is not below its lower bound.
    strategy learn_hole_above {
        priority: unfold + 2
        left:   array_hole(?w, ?p, ?lo, ?hi, ?i, ?l)
        check:  left_absent(lo <= i);
        action: left_erase(array_hole(w, p, lo, hi, i, l));
                left_add(array_hole(w, p, lo, hi, i, l)); left_add(lo <= i);
    }

    /// The hole of an owned array is below its upper bound.
    strategy learn_hole_below {
        priority: unfold + 2
        left:   array_hole(?w, ?p, ?lo, ?hi, ?i, ?l)
        check:  left_absent(i < hi);
        action: left_erase(array_hole(w, p, lo, hi, i, l));
                left_add(array_hole(w, p, lo, hi, i, l)); left_add(i < hi);
    }

    /// A hole at the head of a list leaves an array of its tail.
    strategy skip_hole_at_head {
        priority: unfold + 3
        left:   array_hole(?w, ?p, ?lo, ?hi, lo, cons(?x, ?t))
        check:  right_lacks(array_hole(w, p, lo, hi, _, _));
        action: left_erase(array_hole(w, p, lo, hi, lo, cons(x, t)));
                left_add(array(w, p, lo + 1, hi, t));
    }

    /// A cell that was only read goes back into its hole, and the list is as it was.
    strategy restore_cell {
        priority: unfold + 3
        left:   array_hole(?w, ?p, ?lo, ?hi, ?i, ?l)
                data_at(p + w * i, nth(?k, l))
        check:  right_lacks(array_hole(_, p, _, _, i, _)); infer(lo <= i < hi); infer(k == i - lo);
        action: left_erase(array_hole(w, p, lo, hi, i, l));
                left_erase(data_at(p + w * i, nth(k, l))); left_add(array(w, p, lo, hi, l));
    }

    /// A cell that was written goes back into its hole, unless a hole is wanted.
    strategy write_cell {
        priority: unfold + 3
        left:   array_hole(?w, ?p, ?lo, ?hi, ?i, ?l)
                data_at(p + w * i, ?v)
        check:  right_lacks(array_hole(_, p, _, _, _, _)); infer(lo <= i < hi);
        action: left_erase(array_hole(w, p, lo, hi, i, l)); left_erase(data_at(p + w * i, v));
                left_add(array(w, p, lo, hi, update_nth(i - lo, v, l)));
    }

    /// A wanted array from index 0 at `p + w * k`, for an unknown `k`, is the part from `k` of the
    /// one at `p`. It then starts as the piece before it ends.
    strategy rebase_wanted_from_zero {
        priority: unfold + 4
        right:  exists k, array(?w, ?p + w * ?k, 0, ?b, ?m)
        action: right_erase(array(w, p + w * k, 0, b, m)); right_add(array(w, p, k, k + b, m));
    }

    /// A wanted array at `p + w * k` is a later part of the one at `p`, whatever `k` turns out to be.
    strategy rebase_wanted {
        priority: unfold + 4
        right:  exists k, array(?w, ?p + w * ?k, ?a, ?b, ?m)
        action: right_erase(array(w, p + w * k, a, b, m)); right_add(array(w, p, k + a, k + b, m));
    }

    /// A wanted array at `i * j + p` is a later part of the one at `p`, if the width divides the
    /// offset.
    strategy rebase_wanted_commuted {
        priority: unfold + 4
        right:  array(?w, ?i * ?j + ?p, ?a, ?b, ?m)
        check:  infer(i * j == w * ?k);
        action: right_erase(array(w, i * j + p, a, b, m)); right_add(array(w, p, k + a, k + b, m));
    }

    /// An owned array at `i * j + p` is a later part of the one at `p`, if the width divides the
    /// offset.
    strategy rebase_owned_commuted {
        priority: unfold + 4
        left:   array(?w, ?i * ?j + ?p, ?lo, ?hi, ?l)
        check:  infer(i * j == w * ?k);
        action: left_erase(array(w, i * j + p, lo, hi, l));
                left_add(array(w, p, k + lo, k + hi, l));
    }

    /// A wanted array at `p + offset` is a later part of the one at `p`, if the width divides the
    /// offset.
    strategy rebase_wanted_offset {
        priority: unfold + 4
        right:  array(?w, ?p + ?offset, ?a, ?b, ?m)
        check:  infer(offset == w * ?k);
        action: right_erase(array(w, p + offset, a, b, m)); right_add(array(w, p, k + a, k + b, m));
    }

    /// An owned array at `p + offset` is a later part of the one at `p`, if the width divides the
    /// offset.
    strategy rebase_owned {
        priority: unfold + 4
        left:   array(?w, ?p + ?offset, ?lo, ?hi, ?l)
        check:  infer(offset == w * ?k);
        action: left_erase(array(w, p + offset, lo, hi, l));
                left_add(array(w, p, k + lo, k + hi, l));
    }

    // Round 3: lining up. Each strategy knows that one range lies within another.

    /// An owned array with no room between its bounds owns nothing.
    strategy drop_empty {
        priority: reason
        left:   array(?w, ?p, ?lo, ?hi, ?l)
        check:  infer(hi <= lo);
        action: left_erase(array(w, p, lo, hi, l)); left_add(lo == hi); left_add(l == nil);
    }

    /// A wanted array with no room between its bounds can only be empty.
    strategy grant_empty {
        priority: reason
        right:  array(?w, ?p, ?a, ?b, ?m)
        check:  infer(b <= a);
        action: right_erase(array(w, p, a, b, m)); right_add(a == b); right_add(m == nil);
    }

    /// A wanted array of no elements needs no memory, and its bounds must be equal.
    strategy grant_nil {
        priority: reason
        right:  array(?w, ?p, ?a, ?b, nil)
        action: right_erase(array(w, p, a, b, nil)); right_add(a == b);
    }

    /// An array pays for a wanted one whose bounds are provably equal to its own.
    strategy cancel_equal_range {
        priority: reason
        right:  array(?w, ?p, ?a, ?b, ?m)
        left:   array(w, p, ?lo, ?hi, ?l)
        check:  infer(a == lo); infer(b == hi);
        action: left_erase(array(w, p, lo, hi, l)); right_erase(array(w, p, a, b, m));
                right_add(m == l);
    }

    /// An `array_hole` pays for a wanted one whose bounds, hole and list are provably equal to its
    /// own.
    strategy cancel_equal_hole {
        priority: reason
        right:  array_hole(?w, ?p, ?a, ?b, ?j, ?m)
        left:   array_hole(w, p, ?lo, ?hi, ?i, ?l)
        check:  infer(j == i); infer(a == lo); infer(b == hi); infer(m == l);
        action: left_erase(array_hole(w, p, lo, hi, i, l));
                right_erase(array_hole(w, p, a, b, j, m));
    }

    /// An `array_hole` pays for a wanted one with equal bounds and hole. Their lists may differ at
    /// the hole, and only there.
    strategy compare_around_hole {
        priority: reason
        right:  array_hole(?w, ?p, ?a, ?b, ?j, ?m)
        left:   array_hole(w, p, ?lo, ?hi, ?i, ?l)
        check:  known(m); infer(j == i); infer(a == lo); infer(b == hi);
        action: left_erase(array_hole(w, p, lo, hi, i, l));
                right_erase(array_hole(w, p, a, b, j, m));
                right_add(m == update_nth(i - lo, nth(i - lo, m), l));
    }

    /// An `array_hole` pays for a wanted one with equal bounds and hole, whose unknown list is then
    /// free at the hole, and only there.
    strategy choose_around_hole {
        priority: reason
        right:  exists m, array_hole(?w, ?p, ?a, ?b, ?j, ?m)
        left:   array_hole(w, p, ?lo, ?hi, ?i, ?l)
        check:  infer(j == i); infer(a == lo); infer(b == hi);
        action: left_erase(array_hole(w, p, lo, hi, i, l));
                right_erase(array_hole(w, p, a, b, j, m));
                exist_add(v); right_add(m == update_nth(i - lo, v, l));
    }

    /// An array pays for a cell and the hole around it, however the address and the bounds are
    /// spelled.
    strategy take_cell_anywhere {
        priority: reason + 1
        right:  array_hole(?w, ?p, ?a, ?b, ?i, ?l)
        left:   array(w, p, ?lo, ?hi, l)
        right:  data_at(?address, ?v)
        check:  infer(a == lo); infer(b == hi); infer(address == p + w * i);
        action: left_erase(array(w, p, lo, hi, l));
                right_erase(array_hole(w, p, a, b, i, l)); right_erase(data_at(address, v));
                right_add(lo <= i < hi); right_add(v == nth(i - lo, l));
    }

    /// An array gives up a wanted cell within its bounds, however the address is spelled.
    strategy read_cell_anywhere {
        priority: reason + 2
        right:  data_at(?address, ?v)
        left:   array(?w, ?p, ?lo, ?hi, ?l)
        check:  infer(address == p + w * ?i); infer(lo <= i < hi);
        action: left_erase(array(w, p, lo, hi, l)); right_erase(data_at(address, v));
                left_add(array_hole(w, p, lo, hi, i, l)); right_add(v == nth(i - lo, l));
    }

    /// An owned cell goes back into its hole, however the address is spelled.
    strategy write_cell_anywhere {
        priority: reason + 2
        left:   array_hole(?w, ?p, ?lo, ?hi, ?i, ?l)
                data_at(?address, ?v)
        check:  infer(address == p + w * i); infer(lo <= i < hi);
        action: left_erase(array_hole(w, p, lo, hi, i, l)); left_erase(data_at(address, v));
                left_add(array(w, p, lo, hi, update_nth(i - lo, v, l)));
    }

    /// An `array_hole` gives up a second cell and leaves two holes, if it is not known which of them
    /// comes first.
    strategy read_second_cell {
        priority: reason + 2
        right:  data_at(?address, ?v)
        left:   array_hole(?w, ?p, ?lo, ?hi, ?i, ?l)
        check:  infer(address == p + w * ?j); infer(lo <= j < hi); infer(j != i);
                cannot_infer(i < j); cannot_infer(j < i);
        action: left_erase(array_hole(w, p, lo, hi, i, l)); right_erase(data_at(address, v));
                left_add(array_two_holes(w, p, lo, hi, i, j, l)); right_add(v == nth(j - lo, l));
    }

    /// An owned cell goes back into the hole `i` of an `array_two_holes`.
    strategy write_one_of_two_cells {
        priority: reason + 2
        left:   array_two_holes(?w, ?p, ?lo, ?hi, ?i, ?j, ?l)
                data_at(?address, ?v)
        check:  infer(address == p + w * i);
        action: left_erase(array_two_holes(w, p, lo, hi, i, j, l)); left_erase(data_at(address, v));
                left_add(array_hole(w, p, lo, hi, j, update_nth(i - lo, v, l)));
                left_add(lo <= i < hi); left_add(i != j);
    }

    /// An owned cell goes back into the hole `j` of an `array_two_holes`.
    strategy write_other_of_two_cells {
        priority: reason + 2
        left:   array_two_holes(?w, ?p, ?lo, ?hi, ?i, ?j, ?l)
                data_at(?address, ?v)
        check:  infer(address == p + w * j);
        action: left_erase(array_two_holes(w, p, lo, hi, i, j, l)); left_erase(data_at(address, v));
                left_add(array_hole(w, p, lo, hi, i, update_nth(j - lo, v, l)));
                left_add(lo <= j < hi); left_add(i != j);
    }

    /// An owned array with a hole at its start is the one array after the hole.
    strategy open_owned_first_hole {
        priority: reason + 2
        left:   array_hole(?w, ?p, ?lo, ?hi, ?i, ?l)
        check:  infer(i == lo);
        action: left_erase(array_hole(w, p, lo, hi, i, l)); forall_add(x); forall_add(back);
                left_add(l == cons(x, back)); left_add(array(w, p, i + 1, hi, back));
    }

    /// An owned array with a hole that nothing fills or matches is the two arrays around the hole.
    strategy open_owned_hole {
        priority: reason + 2
        left:   array_hole(?w, ?p, ?lo, ?hi, ?i, ?l)
        action: left_erase(array_hole(w, p, lo, hi, i, l));
                forall_add(front); forall_add(x); forall_add(back);
                left_add(l == app(front, cons(x, back)));
                left_add(array(w, p, lo, i, front)); left_add(array(w, p, i + 1, hi, back));
    }

    /// A wanted array with a hole at its start asks for the one array after the hole.
    strategy open_wanted_first_hole {
        priority: reason + 2
        right:  array_hole(?w, ?p, ?a, ?b, ?i, ?m)
        check:  infer(i == a);
        action: right_erase(array_hole(w, p, a, b, i, m)); exist_add(x); exist_add(back);
                right_add(m == cons(x, back)); right_add(array(w, p, i + 1, b, back));
    }

    /// A wanted array with a hole that nothing matches asks for the two arrays around the hole.
    strategy open_wanted_hole {
        priority: reason + 2
        right:  array_hole(?w, ?p, ?a, ?b, ?i, ?m)
        action: right_erase(array_hole(w, p, a, b, i, m));
                exist_add(front); exist_add(x); exist_add(back);
                right_add(m == app(front, cons(x, back)));
                right_add(array(w, p, a, i, front)); right_add(array(w, p, i + 1, b, back));
    }

    /// An array pays for the front of a longer one.
    strategy pay_front {
        priority: reason + 3
        right:  array(?w, ?p, ?a, ?b, ?m)
        left:   array(w, p, ?lo, ?hi, ?l)
        check:  infer(a == lo); infer(hi <= b);
        action: left_erase(array(w, p, lo, hi, l)); right_erase(array(w, p, a, b, m));
                exist_add(back); right_add(m == app(l, back)); right_add(array(w, p, hi, b, back));
    }

    /// A cell pays for the first element of a wanted part of a list, while the next cell is owned too.
    strategy keep_paying_cells {
        priority: reason + 3
        right:  array(?w, ?p, ?a, ?b, sublist(?i, ?n, ?m))
        left:   data_at(?second, _)
                data_at(?first, ?v)
        check:  known(m); infer(second == p + w * (a + 1)); infer(first == p + w * a);
                infer(a < b); infer(0 <= i < n); infer(?next - 1 == a); infer(?j - 1 == i);
        action: left_erase(data_at(first, v)); right_erase(array(w, p, a, b, sublist(i, n, m)));
                right_add(i < length(m)); right_add(nth(i, m) == v);
                right_add(array(w, p, next, b, sublist(j, n, m)));
    }

    /// A known list whose first and eighth cells are both owned is compared element by element, so
    /// that no term has to hold them all.
    strategy start_paying_cells {
        priority: reason + 3
        right:  array(?w, ?p, ?a, ?b, ?m)
        left:   data_at(?eighth, _)
                data_at(?first, ?v)
        check:  known(m); infer(eighth == p + w * (a + 7)); infer(first == p + w * a);
                infer(a + 7 < b); infer(?next - 1 == a); infer(?n + a == b);
        action: left_erase(data_at(first, v)); right_erase(array(w, p, a, b, m));
                right_add(length(m) == n); right_add(nth(0, m) == v);
                right_add(array(w, p, next, b, sublist(1, n, m)));
    }

    /// A cell pays for the front of an array that is not empty.
    strategy pay_first_cell {
        priority: reason + 3
        right:  array(?w, ?p, ?a, ?b, ?m)
        left:   data_at(?address, ?v)
        check:  infer(address == p + w * a); infer(a < b); infer(?next - 1 == a);
        action: left_erase(data_at(address, v)); right_erase(array(w, p, a, b, m));
                exist_add(back); right_add(m == cons(v, back));
                right_add(array(w, p, next, b, back));
    }

    /// The front of an array pays for the first of three wanted pieces in a row. Its old length follows
    /// from the new ones and is dropped, so that no fact grows with each cut.
    strategy cut_first_of_many {
        priority: reason + 3
        right:  array(?w, ?p, ?a, ?b, ?m)
        left:   array(w, p, ?lo, ?hi, ?l)
                length(l) == hi - lo
        right:  array(w, p, b, ?c, _)
                array(w, p, c, _, _)
        check:  infer(a == lo); infer(a <= b <= hi);
        action: left_erase(array(w, p, lo, hi, l)); left_erase(length(l) == hi - lo);
                right_erase(array(w, p, a, b, m)); forall_add(front); forall_add(back);
                left_add(l == app(front, back)); left_add(length(front) == b - a);
                left_add(array(w, p, b, hi, back)); right_add(m == front);
    }

    /// The front of an array pays for a shorter one.
    strategy cut_front {
        priority: reason + 3
        right:  array(?w, ?p, ?a, ?b, ?m)
        left:   array(w, p, ?lo, ?hi, ?l)
        check:  infer(a == lo); infer(a <= b <= hi);
        action: left_erase(array(w, p, lo, hi, l)); right_erase(array(w, p, a, b, m));
                forall_add(front); forall_add(back);
                left_add(l == app(front, back)); left_add(length(front) == b - a);
                left_add(array(w, p, b, hi, back)); right_add(m == front);
    }

    /// An array pays for a wanted range within it, and leaves the pieces before and after.
    strategy cut_middle {
        priority: reason + 3
        right:  array(?w, ?p, ?a, ?b, ?m)
        left:   array(w, p, ?lo, ?hi, ?l)
        check:  infer(lo <= a <= b <= hi);
        action: left_erase(array(w, p, lo, hi, l)); right_erase(array(w, p, a, b, m));
                forall_add(front); forall_add(middle); forall_add(back);
                left_add(l == app(front, app(middle, back))); left_add(length(middle) == b - a);
                left_add(array(w, p, lo, a, front)); left_add(array(w, p, b, hi, back));
                right_add(m == middle);
    }

    /// An array pays for the back of a longer one.
    strategy pay_back {
        priority: reason + 3
        right:  array(?w, ?p, ?a, ?b, ?m)
        left:   array(w, p, ?lo, ?hi, ?l)
        check:  infer(b == hi); infer(a <= lo);
        action: left_erase(array(w, p, lo, hi, l)); right_erase(array(w, p, a, b, m));
                exist_add(front); right_add(m == app(front, l));
                right_add(array(w, p, a, lo, front));
    }

    /// A wanted array whose base no owned array has takes the base of the one that it starts in.
    strategy adopt_base {
        priority: reason + 3
        right:  array(?w, ?q, ?a, ?b, ?m)
        left:   array(w, ?p, ?lo, ?hi, _)
        check:  differ(p, q); left_lacks(array(w, q, _, _, _));
                infer(q == p + w * ?k); infer(lo <= k + a <= hi);
        action: right_erase(array(w, q, a, b, m)); right_add(array(w, p, k + a, k + b, m));
    }

    /// A wanted array whose base no owned array has takes an owned base that is provably equal.
    strategy adopt_equal_base {
        priority: reason + 3
        right:  array(?w, ?q, ?a, ?b, ?m)
        left:   array(w, ?p, _, _, _)
        check:  differ(p, q); left_lacks(array(w, q, _, _, _)); infer(q == p);
        action: right_erase(array(w, q, a, b, m)); right_add(array(w, p, a, b, m));
    }

    // Round 4: joining. All of these are equivalences.

    /// Two owned arrays that meet are one.
    strategy join_owned {
        priority: reason + 4
        left:   array(?w, ?p, ?lo, ?k, ?l)
                array(w, p, ?j, ?hi, ?m)
        check:  infer(j == k); infer(length(l) == k - lo);
        action: left_erase(array(w, p, lo, k, l)); left_erase(array(w, p, j, hi, m));
                left_add(array(w, p, lo, hi, app(l, m)));
    }

    /// An owned array grows by the owned cell after it.
    strategy append_owned_cell {
        priority: reason + 4
        left:   array(?w, ?p, ?lo, ?hi, ?l)
                data_at(?address, ?v)
        check:  infer(address == p + w * hi);
        action: left_erase(array(w, p, lo, hi, l)); left_erase(data_at(address, v));
                left_add(array(w, p, lo, hi + 1, app(l, cons(v, nil))));
    }

    /// An owned array grows by the owned cell before it.
    strategy prepend_owned_cell {
        priority: reason + 4
        left:   array(?w, ?p, ?lo, ?hi, ?l)
                data_at(?address, ?v)
        check:  infer(address + w == p + w * lo);
        action: left_erase(array(w, p, lo, hi, l)); left_erase(data_at(address, v));
                left_add(array(w, p, lo - 1, hi, cons(v, l)));
    }

    /// Two wanted arrays that meet are one, even if the place where they meet is still unknown.
    strategy join_wanted {
        priority: reason + 4
        right:  array(?w, ?p, ?a, ?k, ?l)
                array(w, p, k, ?b, ?m)
        action: right_erase(array(w, p, a, k, l)); right_erase(array(w, p, k, b, m));
                right_add(length(l) == k - a); right_add(array(w, p, a, b, app(l, m)));
    }

    /// Two wanted arrays are one if the solver knows that they meet.
    strategy join_wanted_equal {
        priority: reason + 4
        right:  array(?w, ?p, ?a, ?k, ?l)
                array(w, p, ?j, ?b, ?m)
        check:  infer(j == k);
        action: right_erase(array(w, p, a, k, l)); right_erase(array(w, p, j, b, m));
                right_add(length(l) == k - a); right_add(array(w, p, a, b, app(l, m)));
    }

    /// A wanted array grows by the wanted cell after it, even at an unknown index.
    strategy append_wanted_cell {
        priority: reason + 4
        right:  array(?w, ?p, ?a, ?b, ?m)
                data_at(p + w * b, ?v)
        action: right_erase(array(w, p, a, b, m)); right_erase(data_at(p + w * b, v));
                right_add(array(w, p, a, b + 1, app(m, cons(v, nil))));
    }

    /// A wanted array grows by the wanted cell after it, however the address is spelled.
    strategy append_wanted_cell_anywhere {
        priority: reason + 4
        right:  array(?w, ?p, ?a, ?b, ?m)
                data_at(?address, ?v)
        check:  infer(address == p + w * b);
        action: right_erase(array(w, p, a, b, m)); right_erase(data_at(address, v));
                right_add(array(w, p, a, b + 1, app(m, cons(v, nil))));
    }

    /// A wanted array grows by the wanted cell before it.
    strategy prepend_wanted_cell {
        priority: reason + 4
        right:  array(?w, ?p, ?a, ?b, ?m)
                data_at(?address, ?v)
        check:  infer(address + w == p + w * a);
        action: right_erase(array(w, p, a, b, m)); right_erase(data_at(address, v));
                right_add(array(w, p, a - 1, b, cons(v, m)));
    }

    /// Two owned arrays with different bases are one, if the second starts where the first ends.
    strategy join_owned_across_bases {
        priority: reason + 5
        left:   array(?w, ?p, ?lo, ?hi, ?l)
                array(w, ?q, ?a, ?b, ?m)
        check:  differ(p, q); infer(q + w * a == p + w * hi); infer(length(l) == hi - lo);
        action: left_erase(array(w, p, lo, hi, l)); left_erase(array(w, q, a, b, m));
                left_add(array(w, p, lo, hi + (b - a), app(l, m)));
    }

    /// Two wanted arrays with different bases are one, if the second starts where the first ends.
    strategy join_wanted_across_bases {
        priority: reason + 5
        right:  array(?w, ?p, ?lo, ?hi, ?l)
                array(w, ?q, ?a, ?b, ?m)
        check:  differ(p, q); infer(q + w * a == p + w * hi);
        action: right_erase(array(w, p, lo, hi, l)); right_erase(array(w, q, a, b, m));
                right_add(length(l) == hi - lo); right_add(array(w, p, lo, hi + (b - a), app(l, m)));
    }

    // What is left.

    /// The last piece of an array on each side is probably the same range. It need not be: both
    /// may be empty, or some other atom may hold a part.
    #[lossy]
    strategy guess_range {
        priority: guess
        right:  array(?w, ?p, ?a, ?b, ?m)
        left:   array(w, p, ?lo, ?hi, ?l)
        check:  left_lacks(array(w, p, _, _, _)); right_lacks(array(w, p, _, _, _));
                cannot_infer((a != lo || b != hi));
        action: left_erase(array(w, p, lo, hi, l)); right_erase(array(w, p, a, b, m));
                right_add(a == lo); right_add(b == hi); right_add(m == l);
    }

    /// The first of several owned pieces of an array probably lies within the only one that is
    /// wanted.
    #[lossy]
    strategy guess_front {
        priority: guess
        right:  array(?w, ?p, ?a, ?b, ?m)
        left:   array(w, p, ?lo, ?hi, ?l)
                array(w, p, _, ?end, _)
        check:  right_lacks(array(w, p, _, _, _)); infer(a == lo); infer(b == end);
        action: left_erase(array(w, p, lo, hi, l)); right_erase(array(w, p, a, b, m));
                exist_add(back); right_add(m == app(l, back)); right_add(array(w, p, hi, b, back));
    }

    /// The only two wanted pieces of an array probably meet, if they are the two ends of an owned
    /// one.
    #[lossy]
    strategy guess_meeting {
        priority: guess
        right:  array(?w, ?p, ?a, ?k, ?l)
                array(w, p, ?j, ?b, ?m)
        left:   array(w, p, ?lo, ?hi, _)
        check:  right_lacks(array(w, p, _, _, _)); infer(a == lo); infer(b == hi);
                cannot_infer(j != k);
        action: right_erase(array(w, p, j, b, m));
                right_add(j == k); right_add(array(w, p, k, b, m));
    }

    /// A cell at the start of the last wanted atom must go into it, unless a frame may keep it.
    #[lossy]
    strategy guess_first_cell {
        priority: guess
        right:  array(?w, ?p, ?a, ?b, ?m)
        left:   data_at(?address, ?v)
        check:  right_lacks(_); infer(address == p + w * a);
        action: left_erase(data_at(address, v)); right_erase(array(w, p, a, b, m));
                exist_add(back); right_add(m == cons(v, back));
                right_add(array(w, p, a + 1, b, back));
    }

    /// An array at an unknown address is probably one that is owned.
    #[lossy]
    strategy guess_base {
        priority: guess + 7
        right:  exists q, array(?w, ?q, _, _, _)
        left:   array(w, ?p, _, _, _)
        action: instantiate(q -> p);
    }

    /// If one array is all that is left on each side, they are the same cells, however their bases
    /// are related.
    strategy cancel_last_arrays {
        priority: finish
        right:  array(?w, ?q, ?a, ?b, ?m)
        left:   array(w, ?p, ?lo, ?hi, ?l)
        check:  differ(p, q); left_lacks(_); right_lacks(_);
        action: left_erase(array(w, p, lo, hi, l)); right_erase(array(w, q, a, b, m));
                right_add((lo == hi || q + w * a == p + w * lo));
                right_add(b - a == hi - lo); right_add(m == l);
    }

    /// If a cell and a wanted array of one element are all that is left, they are the same cell.
    strategy cancel_last_cell {
        priority: finish
        right:  array(?w, ?p, ?a, ?b, ?m)
        left:   data_at(?address, ?v)
        check:  left_lacks(_); right_lacks(_); infer(b == a + 1);
        action: left_erase(data_at(address, v)); right_erase(array(w, p, a, b, m));
                right_add(address == p + w * a); right_add(m == cons(v, nil));
    }

    /// If an array of one element and a wanted cell are all that is left, they are the same cell.
    strategy cancel_last_element {
        priority: finish
        left:   array(?w, ?p, ?lo, ?hi, ?l)
        right:  data_at(?address, ?v)
        check:  left_lacks(_); right_lacks(_); infer(hi == lo + 1);
        action: left_erase(array(w, p, lo, hi, l)); right_erase(data_at(address, v));
                right_add(address == p + w * lo); right_add(v == nth(0, l));
    }

    /// With no memory wanted, an owned array must be empty.
    strategy leftover_is_empty {
        priority: finish
        left:   array(?w, ?p, ?lo, ?hi, ?l)
        check:  right_lacks(_);
        action: left_erase(array(w, p, lo, hi, l));
                left_add(length(l) == hi - lo); right_add(lo == hi);
    }

    /// With no memory left, a wanted array must be empty.
    strategy unpaid_is_empty {
        priority: finish
        right:  array(?w, ?p, ?a, ?b, ?m)
        check:  left_lacks(_);
        action: right_erase(array(w, p, a, b, m)); right_add(a == b); right_add(m == nil);
    }

    // Equations between contents.

    /// Lists that end in one element each agree before it and in it.
    strategy equate_last {
        priority: simplify
        right:  app(?l, cons(?x, nil)) == app(?m, cons(?y, nil))
        action: right_erase(app(l, cons(x, nil)) == app(m, cons(y, nil)));
                right_add(l == m); right_add(x == y);
    }

    /// A wanted equation between two lists that end in the same list asks that what comes before it
    /// agrees.
    strategy equate_fronts {
        priority: simplify
        right:  app(?l, ?back) == app(?m, cons(?x, back))
        action: right_erase(app(l, back) == app(m, cons(x, back)));
                right_add(l == app(m, cons(x, nil)));
    }

    /// In a wanted equation, an update at an element that the list spells out replaces that element.
    strategy apply_update {
        priority: reason
        right:  ?m == update_nth(?i, ?v, app(?front, cons(?x, ?back)))
        check:  infer(i == length(front));
        action: right_erase(m == update_nth(i, v, app(front, cons(x, back))));
                right_add(m == app(front, cons(v, back)));
    }

    /// In a wanted equation, an element that was updated is the new value, which may still be
    /// unknown.
    strategy read_update {
        priority: reason
        right:  ?x == nth(?j, update_nth(?i, ?v, ?l))
        check:  infer(j == i); infer(0 <= i < length(l));
        action: right_erase(x == nth(j, update_nth(i, v, l))); right_add(x == v);
    }

    /// Two cuts of a list at the same place give the same parts.
    strategy equate_parts {
        priority: reason
        right:  app(?l, ?m) == app(?front, ?back)
                length(l) == ?k
        check:  infer(length(front) == k);
        action: right_erase(app(l, m) == app(front, back));
                right_add(l == front); right_add(m == back);
    }

    /// Once no array is left, a length loses the `- 0` of its lower bound.
    strategy tidy_length {
        priority: finish
        left:   length(?l) == ?n - 0
        check:  left_lacks(_); right_lacks(_);
        action: left_erase(length(l) == n - 0); left_add(length(l) == n);
    }
}

//! A block allocator with segregated free lists.

stellis_runtime::strategy! {
    /// An allocator: an array of doubly-linked free lists, a doubly-linked pool of all blocks, and the
    /// invariant that the lists hold exactly the pool's free blocks.
    ///
    /// Splitting a block turns plain cells into a header, so a block's layout is by offsets:
    ///
    /// | Cells of the block `x` of size `n` | Content | Owner |
    /// |---|---|---|
    /// | `x`, `x + 1`, `x + 2` | the previous block, `n`, and 1 if it is in use or else 0 | `pool` |
    /// | `x + 3`, `x + 4` | the previous and next block of its free list | `free_seg`, or the client |
    /// | `x + 5` up to `x + n` | anything | `pool` if it is free, or the client |
    ///
    /// The next block of the pool is at `x + n`. The strategies that use the solver share one priority,
    /// just before those of `array`, which would otherwise absorb a header into the body beside it.
    pub library memory;
    use crate::array;

    /// Whether a client holds a block.
    data state = in_use | available;

    /// A block: its address, its size in cells with the header, and its state.
    data block = block(int, int, state);

    /// How a header stores a state.
    fn flag(s: state) -> int = match s { in_use => 1, available => 0 };

    /// The addresses of the free blocks among `bs`.
    fn free_blocks(bs: list<block>) -> list<int> = match bs {
        nil => nil,
        cons(block(x, n, in_use), t) => free_blocks(t),
        cons(block(x, n, available), t) => cons(x, free_blocks(t)),
    };

    /// The addresses in all the free lists `ls`.
    fn headers(ls: list<list<int>>) -> list<int> = match ls {
        nil => nil,
        cons(l, t) => app(l, headers(t)),
    };

    /// `l` and `m` have the same elements, each as often.
    #[helper]
    pure rearranges(l: list<int>, m: list<int>) = match l {
        nil => m == nil,
        cons(x, t) => exists front back, m == app(front, cons(x, back)) && rearranges(t, app(front, back)),
    };

    /// The invariant: each header in a free list is a free block of the pool, and conversely.
    pure consistent(ls: list<list<int>>, bs: list<block>) = rearranges(headers(ls), free_blocks(bs));

    /// `x` is an element of `l`.
    #[helper]
    pure among(x: int, l: list<int>) = match l {
        nil => false,
        cons(y, t) => (x == y || among(x, t)),
    };

    /// Each address in `l` is that of a free block in `bs`.
    #[helper]
    pure all_free(l: list<int>, bs: list<block>) = match l {
        nil => true,
        cons(x, t) => among(x, free_blocks(bs)) && all_free(t, bs),
    };

    /// Each free block in `bs` is in one of the lists `ls`.
    #[helper]
    pure all_listed(bs: list<block>, ls: list<list<int>>) = match bs {
        nil => true,
        cons(block(x, n, s), t) => (flag(s) == 0 -> among(x, headers(ls))) && all_listed(t, ls),
    };

    /// What the pool owns of a block besides its header.
    spatial block_body(x: int, n: int, s: state) = match s {
        in_use => emp,
        available => array_shape(1, x, 5, n),
    };

    /// The adjacent blocks from `x` up to `y`. The block `px` comes before `x`, and `py` before `y`.
    spatial pool(px: int, x: int, py: int, y: int, bs: list<block>) = match bs {
        nil => x == y && px == py,
        cons(block(a, n, s), t) => x == a && 5 <= n
            && data_at(x, px) ** data_at(x + 1, n) ** data_at(x + 2, flag(s)) ** block_body(x, n, s)
            ** pool(x, x + n, py, y, t),
    };

    /// The links of a free list from `x` up to `y`, whose blocks are at the addresses `l`.
    spatial free_seg(px: int, x: int, py: int, y: int, l: list<int>) = match l {
        nil => x == y && px == py,
        cons(a, t) => exists z, x == a && x != 0
            && data_at(x + 3, px) ** data_at(x + 4, z) ** free_seg(x, z, py, y, t),
    };

    /// The cells `lo` up to `hi` of the array `h`, each with the whole free list that it heads.
    spatial buckets(h: int, lo: int, hi: int, ls: list<list<int>>) = match ls {
        nil => lo == hi,
        cons(l, t) => exists x last,
            data_at(h + lo, x) ** free_seg(0, x, last, 0, l) ** buckets(h, lo + 1, hi, t),
    };

    /// An allocator with `count` free lists at `h`, for the memory from `lo` up to `hi`.
    spatial allocator(h: int, count: int, lo: int, hi: int, ls: list<list<int>>, bs: list<block>) =
        exists last, consistent(ls, bs) && buckets(h, 0, count, ls) ** pool(0, lo, last, hi, bs);

    // The allocator and its invariant.

    /// An allocator that is not wanted as it is comes apart.
    strategy unfold_allocator {
        priority: normalise
        left:   allocator(?h, ?count, ?lo, ?hi, ?ls, ?bs)
        action: left_erase(allocator(h, count, lo, hi, ls, bs)); forall_add(last);
                left_add(consistent(ls, bs));
                left_add(buckets(h, 0, count, ls)); left_add(pool(0, lo, last, hi, bs));
    }

    /// A wanted one is built from its parts.
    strategy fold_allocator {
        priority: normalise
        right:  allocator(?h, ?count, ?lo, ?hi, ?ls, ?bs)
        action: right_erase(allocator(h, count, lo, hi, ls, bs)); exist_add(last);
                right_add(consistent(ls, bs));
                right_add(buckets(h, 0, count, ls)); right_add(pool(0, lo, last, hi, bs));
    }

    /// While a cell is missing, the invariant tells that a list holds only free blocks.
    strategy list_is_free {
        priority: reason - 1
        left:   consistent(app(?before, cons(?l, ?after)), ?bs)
        right:  data_at(_, _)
        check:  left_absent(all_free(l, bs));
        action: left_add(all_free(l, bs));
    }

    /// So does each part of that list.
    strategy parts_are_free {
        priority: reason - 1
        left:   all_free(app(?l, ?m), ?bs)
        check:  left_absent(all_free(m, bs));
        action: left_add(all_free(l, bs)); left_add(all_free(m, bs));
    }

    /// It also tells that the free blocks are listed.
    strategy free_are_listed {
        priority: reason - 1
        left:   consistent(?ls, ?bs)
        right:  data_at(_, _)
        check:  left_absent(all_listed(bs, ls));
        action: left_add(all_listed(bs, ls));
    }

    /// So are those of each part of the pool.
    strategy parts_are_listed {
        priority: reason - 1
        left:   all_listed(app(?bs, ?cs), ?ls)
        check:  left_absent(all_listed(cs, ls));
        action: left_add(all_listed(bs, ls)); left_add(all_listed(cs, ls));
    }

    /// Finds the header of a free block in the pool.
    strategy find_in_pool {
        priority: reason - 1
        left:   pool(?px, ?x, ?py, ?y, ?bs)
        right:  data_at(?a + 1, _) | data_at(?a + 2, _) | data_at(?a, _)
        check:  infer(among(a, free_blocks(bs)));
        action: left_erase(pool(px, x, py, y, bs)); forall_add(before); forall_add(n); forall_add(after);
                left_add(bs == app(before, cons(block(a, n, available), after)));
                left_add(pool(px, x, py, y, app(before, cons(block(a, n, available), after))));
    }

    /// Finds the links of a free block in the lists.
    strategy find_in_lists {
        priority: reason - 1
        left:   buckets(?h, ?lo, ?hi, ?ls)
        right:  data_at(?a + 3, _) | data_at(?a + 4, _)
        check:  infer(among(a, headers(ls)));
        action: left_erase(buckets(h, lo, hi, ls));
                forall_add(before); forall_add(l); forall_add(m); forall_add(after);
                left_add(ls == app(before, cons(app(l, cons(a, m)), after)));
                left_add(buckets(h, lo, hi, app(before, cons(app(l, cons(a, m)), after))));
    }

    // The state of a block.

    /// A stored 0 means that the block is free.
    strategy flag_is_clear {
        priority: simplify
        right:  flag(?s) == 0
        action: right_erase(flag(s) == 0); right_add(s == available);
    }

    /// A stored 1 means that it is in use.
    strategy flag_is_set {
        priority: simplify
        right:  flag(?s) == 1
        action: right_erase(flag(s) == 1); right_add(s == in_use);
    }

    /// A stored state is that state.
    strategy same_flag {
        priority: simplify
        right:  flag(?s) == flag(?t)
        action: right_erase(flag(s) == flag(t)); right_add(s == t);
    }

    /// The pool has the body of a free block.
    strategy free_body {
        priority: reason - 1
        left:   block_body(?x, ?n, ?s)
        check:  infer(flag(s) == 0);
        action: left_erase(block_body(x, n, s)); left_add(s == available); left_add(array_shape(1, x, 5, n));
    }

    /// It has nothing of the body of a block in use.
    strategy used_body {
        priority: reason - 1
        left:   block_body(?x, ?n, ?s)
        check:  infer(flag(s) != 0);
        action: left_erase(block_body(x, n, s)); left_add(s == in_use);
    }

    /// A wanted free block needs its body.
    strategy wanted_free_body {
        priority: normalise
        right:  block_body(?x, ?n, available)
        action: right_erase(block_body(x, n, available)); right_add(array_shape(1, x, 5, n));
    }

    /// One in use does not.
    strategy wanted_used_body {
        priority: normalise
        right:  block_body(?x, ?n, in_use)
        action: right_erase(block_body(x, n, in_use));
    }

    // The pool.

    /// A pool without blocks has equal ends.
    strategy pool_nil {
        priority: normalise
        left:   pool(?px, ?x, ?py, ?y, nil)
        action: left_erase(pool(px, x, py, y, nil)); left_add(x == y); left_add(px == py);
    }

    /// A pool whose list spells out a first block has that block.
    strategy pool_cons {
        priority: normalise
        left:   pool(?px, ?x, ?py, ?y, cons(?b, ?t))
        action: left_erase(pool(px, x, py, y, cons(b, t))); forall_add(n); forall_add(s);
                left_add(block(x, n, s) == b); left_add(5 <= n);
                left_add(data_at(x, px)); left_add(data_at(x + 1, n)); left_add(data_at(x + 2, flag(s)));
                left_add(block_body(x, n, s)); left_add(pool(x, x + n, py, y, t));
    }

    /// A pool splits where its list does.
    strategy pool_app {
        priority: normalise
        left:   pool(?px, ?x, ?py, ?y, app(?bs, ?cs))
        action: left_erase(pool(px, x, py, y, app(bs, cs))); forall_add(pz); forall_add(z);
                left_add(pool(px, x, pz, z, bs)); left_add(pool(pz, z, py, y, cs));
    }

    /// Pools of the same blocks are taken to be the same.
    #[lossy]
    strategy cancel_pool {
        priority: normalise + 1
        right:  pool(?qx, ?w, ?qy, ?z, ?bs)
        left:   pool(?px, ?x, ?py, ?y, bs)
        action: left_erase(pool(px, x, py, y, bs)); right_erase(pool(qx, w, qy, z, bs));
                right_add(qx == px); right_add(w == x); right_add(qy == py); right_add(z == y);
    }

    /// A wanted pool without blocks needs equal ends.
    strategy wanted_pool_nil {
        priority: normalise + 2
        right:  pool(?px, ?x, ?py, ?y, nil)
        action: right_erase(pool(px, x, py, y, nil)); right_add(x == y); right_add(px == py);
    }

    /// A wanted pool whose list spells out a first block needs that block.
    strategy wanted_pool_cons {
        priority: normalise + 2
        right:  pool(?px, ?x, ?py, ?y, cons(block(?a, ?n, ?s), ?t))
        action: right_erase(pool(px, x, py, y, cons(block(a, n, s), t)));
                right_add(x == a); right_add(5 <= n);
                right_add(data_at(a, px)); right_add(data_at(a + 1, n)); right_add(data_at(a + 2, flag(s)));
                right_add(block_body(a, n, s)); right_add(pool(a, a + n, py, y, t));
    }

    /// A wanted pool splits where its list does.
    strategy wanted_pool_app {
        priority: normalise + 2
        right:  pool(?px, ?x, ?py, ?y, app(?bs, ?cs))
        action: right_erase(pool(px, x, py, y, app(bs, cs))); exist_add(pz); exist_add(z);
                right_add(pool(px, x, pz, z, bs)); right_add(pool(pz, z, py, y, cs));
    }

    /// Opens the first block of a pool that has one, when the goal wants its header.
    strategy unfold_pool_front {
        priority: reason - 1
        left:   pool(?px, ?x, ?py, ?y, ?bs)
        right:  data_at(?a, _)
        check:  infer(x <= a <= x + 2); infer((x != y || px != py || bs != nil));
        action: left_erase(pool(px, x, py, y, bs)); forall_add(b); forall_add(t);
                left_add(bs == cons(b, t)); left_add(pool(px, x, py, y, cons(b, t)));
    }

    /// The same for the last block.
    strategy unfold_pool_back {
        priority: reason - 1
        left:   pool(?px, ?x, ?py, ?y, ?bs)
        right:  data_at(?a, _)
        check:  infer(py <= a <= py + 2); infer((x != y || px != py || bs != nil));
        action: left_erase(pool(px, x, py, y, bs)); forall_add(t); forall_add(n); forall_add(s);
                left_add(bs == app(t, cons(block(py, n, s), nil)));
                left_add(pool(px, x, py, y, app(t, cons(block(py, n, s), nil))));
    }

    /// A wanted pool that ends where it starts is empty, because blocks have a size.
    strategy wanted_pool_is_empty {
        priority: reason - 1
        right:  pool(?px, ?x, ?py, ?y, ?bs)
        check:  infer(x == y);
        action: right_erase(pool(px, x, py, y, bs)); right_add(px == py); right_add(bs == nil);
    }

    /// Its two ends determine a pool.
    #[lossy]
    strategy cancel_pool_by_ends {
        priority: reason - 1
        right:  pool(?qx, ?w, ?qy, ?y, ?cs)
        left:   pool(?px, ?x, ?py, y, ?bs)
        check:  infer(x == w);
        action: left_erase(pool(px, x, py, y, bs)); right_erase(pool(qx, w, qy, y, cs));
                right_add(qx == px); right_add(qy == py); right_add(cs == bs);
    }

    /// A pool from the same block is the front of a wanted one.
    #[lossy]
    strategy pool_is_prefix {
        priority: reason - 1
        right:  pool(?qx, ?w, ?qy, ?z, ?cs)
        left:   pool(?px, ?x, ?py, ?y, ?bs)
        check:  infer(x == w);
        action: left_erase(pool(px, x, py, y, bs)); right_erase(pool(qx, w, qy, z, cs)); exist_add(rest);
                right_add(qx == px); right_add(cs == app(bs, rest)); right_add(pool(py, y, qy, z, rest));
    }

    /// So is that block on its own.
    #[lossy]
    strategy block_is_prefix {
        priority: reason - 1
        right:  pool(?px, ?x, ?py, ?y, ?bs)
        left:   data_at(?a + 1, ?n)
        check:  infer(a == x);
        action: right_erase(pool(px, x, py, y, bs)); exist_add(s); exist_add(rest);
                right_add(bs == cons(block(a, n, s), rest));
                right_add(pool(px, x, py, y, cons(block(a, n, s), rest)));
    }

    /// A wanted pool whose ends can coincide, and for which nothing is left, is taken to be empty.
    #[lossy]
    strategy guess_empty_pool {
        priority: guess + 9
        right:  pool(?px, ?x, ?py, ?y, ?bs)
        check:  unifiable(x, y);
        action: right_erase(pool(px, x, py, y, bs)); right_add(x == y); right_add(px == py); right_add(bs == nil);
    }

    // Free lists.

    /// A list without blocks has equal ends.
    strategy list_nil {
        priority: learn
        left:   free_seg(?px, ?x, ?py, ?y, nil)
        action: left_erase(free_seg(px, x, py, y, nil)); left_add(x == y); left_add(px == py);
    }

    /// A list that starts or finishes at 0 is empty.
    strategy list_at_null {
        priority: learn
        left:   free_seg(?px, ?x, ?py, ?y, ?l)
        check:  infer((x == 0 || py == 0));
        action: left_erase(free_seg(px, x, py, y, l)); left_add(x == y); left_add(px == py); left_add(l == nil);
    }

    /// A list that spells out a first block has its links.
    strategy list_cons {
        priority: normalise
        left:   free_seg(?px, ?x, ?py, ?y, cons(?a, ?t))
        action: left_erase(free_seg(px, x, py, y, cons(a, t))); forall_add(z);
                left_add(x == a); left_add(a != 0);
                left_add(data_at(a + 3, px)); left_add(data_at(a + 4, z)); left_add(free_seg(a, z, py, y, t));
    }

    /// The links split where the list does.
    strategy list_app {
        priority: normalise
        left:   free_seg(?px, ?x, ?py, ?y, app(?l, ?m))
        action: left_erase(free_seg(px, x, py, y, app(l, m))); forall_add(pz); forall_add(z);
                left_add(free_seg(px, x, pz, z, l)); left_add(free_seg(pz, z, py, y, m));
    }

    /// Lists of the same blocks are taken to be the same.
    #[lossy]
    strategy cancel_list {
        priority: normalise + 1
        right:  free_seg(?qx, ?w, ?qy, ?z, ?l)
        left:   free_seg(?px, ?x, ?py, ?y, l)
        action: left_erase(free_seg(px, x, py, y, l)); right_erase(free_seg(qx, w, qy, z, l));
                right_add(qx == px); right_add(w == x); right_add(qy == py); right_add(z == y);
    }

    /// A wanted list without blocks needs equal ends.
    strategy wanted_list_nil {
        priority: normalise + 2
        right:  free_seg(?px, ?x, ?py, ?y, nil)
        action: right_erase(free_seg(px, x, py, y, nil)); right_add(x == y); right_add(px == py);
    }

    /// A wanted list that spells out a first block needs its links.
    strategy wanted_list_cons {
        priority: normalise + 2
        right:  free_seg(?px, ?x, ?py, ?y, cons(?a, ?t))
        action: right_erase(free_seg(px, x, py, y, cons(a, t))); exist_add(z);
                right_add(x == a); right_add(a != 0);
                right_add(data_at(a + 3, px)); right_add(data_at(a + 4, z)); right_add(free_seg(a, z, py, y, t));
    }

    /// Wanted links split where the list does.
    strategy wanted_list_app {
        priority: normalise + 2
        right:  free_seg(?px, ?x, ?py, ?y, app(?l, ?m))
        action: right_erase(free_seg(px, x, py, y, app(l, m))); exist_add(pz); exist_add(z);
                right_add(free_seg(px, x, pz, z, l)); right_add(free_seg(pz, z, py, y, m));
    }

    /// Opens the first block of a list that has one, when the goal wants its links.
    strategy unfold_list_front {
        priority: unfold
        left:   free_seg(?px, ?x, ?py, ?y, ?l)
        right:  data_at(x + 3, _) | data_at(x + 4, _)
        check:  infer((x != y || px != py || l != nil)); cannot_infer(false);
        action: left_erase(free_seg(px, x, py, y, l)); forall_add(t);
                left_add(l == cons(x, t)); left_add(free_seg(px, x, py, y, cons(x, t)));
    }

    /// The same for the last block.
    strategy unfold_list_back {
        priority: unfold
        left:   free_seg(?px, ?x, ?py, ?y, ?l)
        right:  data_at(py + 3, _) | data_at(py + 4, _)
        check:  infer((x != y || px != py || l != nil)); cannot_infer(false);
        action: left_erase(free_seg(px, x, py, y, l)); forall_add(t);
                left_add(l == app(t, cons(py, nil))); left_add(free_seg(px, x, py, y, app(t, cons(py, nil))));
    }

    /// Lists with the same ends are taken to be the same.
    #[lossy]
    strategy cancel_list_by_ends {
        priority: unfold + 1
        right:  free_seg(?qx, ?x, ?qy, ?y, ?m)
        left:   free_seg(?px, x, ?py, y, ?l)
        action: left_erase(free_seg(px, x, py, y, l)); right_erase(free_seg(qx, x, qy, y, m));
                right_add(qx == px); right_add(qy == py); right_add(m == l);
    }

    /// A list from the same block is the front of a wanted one.
    #[lossy]
    strategy list_is_prefix {
        priority: unfold + 2
        right:  free_seg(?qx, ?x, ?qy, ?z, ?m)
        left:   free_seg(?px, x, ?py, ?y, ?l)
        check:  differ(x, z);
        action: left_erase(free_seg(px, x, py, y, l)); right_erase(free_seg(qx, x, qy, z, m)); exist_add(rest);
                right_add(qx == px); right_add(m == app(l, rest)); right_add(free_seg(py, y, qy, z, rest));
    }

    /// So are that block's links on their own.
    #[lossy]
    strategy links_are_prefix {
        priority: unfold + 2
        right:  free_seg(?px, ?x, ?py, ?y, ?l)
        left:   data_at(x + 4, _)
        check:  differ(x, y);
        action: right_erase(free_seg(px, x, py, y, l)); exist_add(rest);
                right_add(l == cons(x, rest)); right_add(free_seg(px, x, py, y, cons(x, rest)));
    }

    /// A wanted list that ends where it starts is taken to be empty.
    #[lossy]
    strategy wanted_list_is_empty {
        priority: unfold + 3
        right:  free_seg(?px, ?x, ?py, x, ?l)
        action: right_erase(free_seg(px, x, py, x, l)); right_add(px == py); right_add(l == nil);
    }

    // The array of lists.

    /// The array has a list for each index.
    strategy count_buckets {
        priority: learn
        left:   buckets(_, ?lo, ?hi, ?ls)
        check:  left_absent(length(ls) == hi - lo); cannot_infer(length(ls) == hi - lo);
        action: left_add(length(ls) == hi - lo);
    }

    /// An array without lists owns nothing.
    strategy buckets_nil {
        priority: normalise
        left:   buckets(?h, ?lo, ?hi, nil)
        action: left_erase(buckets(h, lo, hi, nil)); left_add(lo == hi);
    }

    /// An array that spells out a first list has that list.
    strategy buckets_cons {
        priority: normalise
        left:   buckets(?h, ?lo, ?hi, cons(?l, ?t))
        action: left_erase(buckets(h, lo, hi, cons(l, t))); forall_add(first); forall_add(last);
                left_add(data_at(h + lo, first)); left_add(free_seg(0, first, last, 0, l));
                left_add(buckets(h, lo + 1, hi, t));
    }

    /// The array splits where its lists do.
    strategy buckets_app {
        priority: normalise
        left:   buckets(?h, ?lo, ?hi, app(?ls, ?ms))
        action: left_erase(buckets(h, lo, hi, app(ls, ms))); forall_add(i);
                left_add(buckets(h, lo, i, ls)); left_add(buckets(h, i, hi, ms));
    }

    /// Parts of an array with the same lists are taken to be the same.
    #[lossy]
    strategy cancel_buckets {
        priority: normalise + 1
        right:  buckets(?h, ?i, ?j, ?ls)
        left:   buckets(h, ?lo, ?hi, ls)
        action: left_erase(buckets(h, lo, hi, ls)); right_erase(buckets(h, i, j, ls));
                right_add(i == lo); right_add(j == hi);
    }

    /// A wanted array without lists has no index.
    strategy wanted_buckets_nil {
        priority: normalise + 2
        right:  buckets(?h, ?lo, ?hi, nil)
        action: right_erase(buckets(h, lo, hi, nil)); right_add(lo == hi);
    }

    /// A wanted array that spells out a first list needs that list.
    strategy wanted_buckets_cons {
        priority: normalise + 2
        right:  buckets(?h, ?lo, ?hi, cons(?l, ?t))
        action: right_erase(buckets(h, lo, hi, cons(l, t))); exist_add(first); exist_add(last);
                right_add(data_at(h + lo, first)); right_add(free_seg(0, first, last, 0, l));
                right_add(buckets(h, lo + 1, hi, t));
    }

    /// A wanted array splits where its lists do.
    strategy wanted_buckets_app {
        priority: normalise + 2
        right:  buckets(?h, ?lo, ?hi, app(?ls, ?ms))
        action: right_erase(buckets(h, lo, hi, app(ls, ms))); exist_add(i);
                right_add(buckets(h, lo, i, ls)); right_add(buckets(h, i, hi, ms));
    }

    /// Opens the array at an index whose cell the goal wants.
    strategy open_bucket {
        priority: reason - 1
        left:   buckets(?h, ?lo, ?hi, ?ls)
        right:  data_at(?a, _)
        check:  infer(a == h + ?i); infer(lo <= i < hi);
        action: left_erase(buckets(h, lo, hi, ls)); forall_add(before); forall_add(l); forall_add(after);
                left_add(ls == app(before, cons(l, after)));
                left_add(buckets(h, lo, i, before)); left_add(buckets(h, i, hi, cons(l, after)));
    }

    /// A wanted array without an index is empty.
    strategy wanted_buckets_are_empty {
        priority: reason - 1
        right:  buckets(?h, ?lo, ?hi, ?ls)
        check:  infer(lo == hi);
        action: right_erase(buckets(h, lo, hi, ls)); right_add(ls == nil);
    }

    /// Parts from the same index, whose upper bounds can coincide, are taken to be the same.
    #[lossy]
    strategy cancel_buckets_by_bounds {
        priority: reason - 1
        right:  buckets(?h, ?i, ?j, ?ms)
        left:   buckets(h, ?lo, ?hi, ?ls)
        check:  unifiable(j, hi); infer(i == lo);
        action: left_erase(buckets(h, lo, hi, ls)); right_erase(buckets(h, i, j, ms));
                right_add(j == hi); right_add(ms == ls);
    }

    /// A part from the same index is the front of a wanted one.
    #[lossy]
    strategy buckets_are_prefix {
        priority: reason - 1
        right:  buckets(?h, ?i, ?j, ?ms)
        left:   buckets(h, ?lo, ?hi, ?ls)
        check:  infer(i == lo);
        action: left_erase(buckets(h, lo, hi, ls)); right_erase(buckets(h, i, j, ms)); exist_add(rest);
                right_add(ms == app(ls, rest)); right_add(buckets(h, hi, j, rest));
    }

    /// So is the cell of that index, with its list.
    #[lossy]
    strategy bucket_is_prefix {
        priority: reason - 1
        right:  buckets(?h, ?lo, ?hi, ?ls)
        left:   data_at(?a, _)
        check:  infer(a == h + lo);
        action: right_erase(buckets(h, lo, hi, ls)); exist_add(l); exist_add(rest);
                right_add(ls == cons(l, rest)); right_add(buckets(h, lo, hi, cons(l, rest)));
    }

    /// A wanted part whose bounds can coincide, and for which nothing is left, is taken to be empty.
    #[lossy]
    strategy guess_no_buckets {
        priority: guess + 9
        right:  buckets(?h, ?lo, ?hi, ?ls)
        check:  unifiable(lo, hi);
        action: right_erase(buckets(h, lo, hi, ls)); right_add(lo == hi); right_add(ls == nil);
    }
}

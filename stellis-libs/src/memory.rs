//! A block allocator with segregated free lists.
//!
//! The strategies that open and build its memory are derived. The written ones use the invariant to
//! find a block, and turn a stored flag back into a state.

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
    /// The next block of the pool is at `x + n`. The strategies that find a block run just before
    /// those of `array`, which would otherwise absorb a header into the body beside it.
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
    #[derive(strategies)]
    spatial block_body(x: int, n: int, s: state) = match s {
        in_use => emp,
        available => array_shape(1, x, 5, n),
    };

    /// The adjacent blocks from `x` up to `y`. The block `px` comes before `x`, and `py` before `y`.
    #[derive(strategies)]
    spatial pool(px: int, x: int, py: int, y: int, bs: list<block>) = match bs {
        nil => x == y && px == py,
        cons(block(a, n, s), t) => x == a && 5 <= n
            && data_at(x, px) ** data_at(x + 1, n) ** data_at(x + 2, flag(s)) ** block_body(x, n, s)
            ** pool(x, x + n, py, y, t),
    };

    /// The links of a free list from `x` up to `y`, whose blocks are at the addresses `l`.
    #[derive(strategies)]
    spatial free_seg(px: int, x: int, py: int, y: int, l: list<int>) = match l {
        nil => x == y && px == py,
        cons(a, t) => exists z, x == a && x != 0
            && data_at(x + 3, px) ** data_at(x + 4, z) ** free_seg(x, z, py, y, t),
    };

    /// The cells `lo` up to `hi` of the array `h`, each with the whole free list that it heads.
    #[derive(strategies)]
    spatial buckets(h: int, lo: int, hi: int, ls: list<list<int>>) = match ls {
        nil => lo == hi,
        cons(l, t) => exists x last,
            data_at(h + lo, x) ** free_seg(0, x, last, 0, l) ** buckets(h, lo + 1, hi, t),
    };

    /// An allocator with `count` free lists at `h`, for the memory from `lo` up to `hi`.
    #[derive(strategies)]
    spatial allocator(h: int, count: int, lo: int, hi: int, ls: list<list<int>>, bs: list<block>) =
        exists last, consistent(ls, bs) && buckets(h, 0, count, ls) ** pool(0, lo, last, hi, bs);

    // The allocator and its invariant.

    /// While a cell is wanted, `consistent` tells that a free list holds only free blocks.
    strategy list_is_free {
        priority: reason - 1
        left:   consistent(app(?before, cons(?l, ?after)), ?bs)
        right:  data_at(_, _)
        check:  left_absent(all_free(l, bs));
        action: left_add(all_free(l, bs));
    }

    /// While a cell is wanted, `consistent` tells that every free block is in a free list.
    strategy free_are_listed {
        priority: reason - 1
        left:   consistent(?ls, ?bs)
        right:  data_at(_, _)
        check:  left_absent(all_listed(bs, ls));
        action: left_add(all_listed(bs, ls));
    }

    /// If the free blocks of a pool are in the free lists, so are those of both of its parts.
    strategy parts_are_listed {
        priority: reason - 1
        left:   all_listed(app(?bs, ?cs), ?ls)
        check:  left_absent(all_listed(cs, ls));
        action: left_add(all_listed(bs, ls)); left_add(all_listed(cs, ls));
    }

    /// Splits the contents of a `pool` at a free block whose header is wanted.
    strategy find_in_pool {
        priority: reason - 1
        left:   pool(?px, ?x, ?py, ?y, ?bs)
        right:  data_at(?a + 1, _) | data_at(?a + 2, _) | data_at(?a, _)
        check:  infer(among(a, free_blocks(bs)));
        action: left_erase(pool(px, x, py, y, bs)); forall_add(before); forall_add(n); forall_add(after);
                left_add(bs == app(before, cons(block(a, n, available), after)));
                left_add(pool(px, x, py, y, app(before, cons(block(a, n, available), after))));
    }

    /// Splits the contents of `buckets` at a listed block whose links are wanted.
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

    /// A block whose `flag` is wanted to be 0 must be free.
    strategy flag_is_clear {
        priority: simplify
        right:  flag(?s) == 0
        action: right_erase(flag(s) == 0); right_add(s == available);
    }

    /// A block whose `flag` is wanted to be 1 must be in use.
    strategy flag_is_set {
        priority: simplify
        right:  flag(?s) == 1
        action: right_erase(flag(s) == 1); right_add(s == in_use);
    }

    /// Two states whose flags are wanted to be equal must be equal.
    strategy same_flag {
        priority: simplify
        right:  flag(?s) == flag(?t)
        action: right_erase(flag(s) == flag(t)); right_add(s == t);
    }
}

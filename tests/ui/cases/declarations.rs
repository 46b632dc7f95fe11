stellis::strategy! {
    pub library declarations;
    use stellis::libs::common;

    field next, next;
    sort item;
    data item = one;
    sort int;
    fn length(int) -> int;
    spatial undef_at(int);
    pure even(int);
    fn even(int) -> int;
    band cancel = 1;
    band early = simplfy + 1;
    band negative = cancel_all - 1;
    band huge = 4294967296;
    fn unknown_sort(itme) -> int;
    fn bare_list(list) -> int;
    data stream = more(int, stream);
    #[lossy] sort marked;
    #[helper(very)] sort helpful;

    pure early_use(p: int) = late(p);
    pure late(int);
    spatial unnamed(int) = emp;
    spatial twice(p: int, p: int) = emp;
    spatial reserved(_1: int) = emp;
    spatial unbound(p: int) = data_at(p, v);
    spatial question(p: int) = data_at(p, ?v);
    spatial wildcard(p: int) = data_at(p, _);
    spatial joiner(p: int) = data_at(p, 0) && data_at(p + 1, 0);
    spatial loose(p: int) = p == 0 || p == 1;
    spatial starred(p: int) = p == 0 * data_at(p, 0);
    pure owner(p: int) = p != 0 && data_at(p, 0);
    fn chosen() -> int = exists x, x;

    data tree = leaf | branch(tree, tree);
    fn on_int(n: int) -> int = match n { _ => 0 };
    fn on_nothing(t: tree) -> int = match other { leaf => 0, branch(l, _) => on_nothing(l) };
    fn partial(t: tree) -> int = match t { leaf => 0, branch(leaf, _) => 1 };
    fn unreachable(t: tree) -> int = match t { laef => 0, branch(_, _) => 1 };
    fn computed(l: list<int>) -> int = match l { rev(m) => length(m) };
    fn repeated(t: tree) -> int = match t { leaf => 0, branch(l, l) => 1 };
    fn circular(t: tree) -> int = match t { leaf => 0, branch(l, r) => circular(t) };
    fn zigzag(s: tree, t: tree) -> int = match s {
        leaf => 0,
        branch(a, _) => match t { leaf => 0, branch(b, _) => zigzag(a, t) + zigzag(s, b) },
    };

    // A declaration with an error is not reported again where it is used.
    strategy quiet { left: joiner(?p) action: left_erase(joiner(p)); }
}

fn main() {}

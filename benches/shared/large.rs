//! Kinds of large goal that a careless engine takes quadratic time over, most in several spellings.

use stellis::{Entailment, GoalFile, Status};

/// Goals of any size, and the status that each should reach.
pub struct Family {
    pub name: &'static str,
    pub status: Status,
    /// The text of a goal file with one goal of this size.
    pub text: fn(usize) -> String,
}

impl Family {
    pub fn goal(&self, size: usize) -> Entailment {
        let file = GoalFile::parse(self.name, &(self.text)(size));
        assert!(file.errors().is_empty(), "{}", file.errors()[0]);
        file.goals()[0].entailment().clone()
    }
}

/// What `format!` makes of each number below `$count`, in an order that `$seed` fixes, joined.
macro_rules! all {
    ($joiner:literal, $k:ident < $count:expr, $seed:literal, $($item:tt)*) => {{
        let mut order: Vec<usize> = (0..$count).collect();
        if $seed != 0 {
            fastrand::Rng::with_seed($seed).shuffle(&mut order);
        }
        let items: Vec<String> = order.into_iter().map(|$k| format!($($item)*)).collect();
        items.join($joiner)
    }};
}

const fn proved(name: &'static str, text: fn(usize) -> String) -> Family {
    let status = Status::Proved;
    Family { name, status, text }
}

const fn stuck(name: &'static str, text: fn(usize) -> String) -> Family {
    let status = Status::Stuck;
    Family { name, status, text }
}

pub const FAMILIES: [Family; 31] = [
    proved("joining arrays", |n| {
        let pieces = all!(" ** ", k < n, 0, "array(4, p, i{k}, i{}, l{k})", k + 1);
        format!("use array; goal g: {pieces} |- exists l, array(4, p, i0, i{n}, l);")
    }),
    proved("joining shuffled arrays", |n| {
        let pieces = all!(" ** ", k < n, 1, "array(w, p, i{k}, i{}, l{k})", k + 1);
        format!("use array; goal g: {pieces} |- array_shape(w, p, i0, i{n});")
    }),
    proved("splitting an array", |n| {
        let order = all!(" && ", k < n, 0, "i{k} <= i{}", k + 1);
        let lists = all!(" ", k < n, 0, "l{k}");
        let pieces = all!(" ** ", k < n, 1, "array(4, p, i{k}, i{}, l{k})", k + 1);
        format!(
            "use array; goal g: {order} && array(4, p, i0, i{n}, l) |- exists {lists}, {pieces};"
        )
    }),
    proved("an array as cells", |n| {
        let cells = all!(" ** ", k < n, 1, "data_at(p + 4 * {k}, nth({k}, l))");
        format!("use array; goal g: array(4, p, 0, {n}, l) |- {cells};")
    }),
    proved("a shape as cells", |n| {
        let cells = all!(" ** ", k < n, 1, "undef_at({} + 8 * i + p)", 8 * k);
        format!("use array; goal g: array_shape(8, p, i, i + {n}) |- {cells};")
    }),
    proved("cells inside an array", |n| {
        let cells = all!(" ** ", k < n, 1, "data_at(p + 4 * {0}, nth({0}, l))", k + 5);
        let ends = format!("array_shape(4, p, 0, 5) ** array_shape(4, p, {}, n)", n + 5);
        format!("use array; goal g: {n} + 5 <= n && array(4, p, 0, n, l) |- {cells} ** {ends};")
    }),
    proved("cells as an array", |n| {
        let cells = all!(" ** ", k < n, 1, "data_at(p + {}, v{k})", 4 * k);
        format!("use array; goal g: {cells} |- exists l, array(4, p, 0, {n}, l);")
    }),
    proved("cells as a known array", |n| {
        let cells = all!(" ** ", k < n, 1, "data_at(p + 4 * {k}, nth({k}, l))");
        format!("use array; goal g: length(l) == {n} && {cells} |- array(4, p, 0, {n}, l);")
    }),
    proved("opening lists", |n| {
        opening(n, all!(" && ", k < n, 0, "0 < length(l{k})"))
    }),
    proved("opening lists, not nil", |n| {
        opening(n, all!(" && ", k < n, 1, "l{k} != nil"))
    }),
    proved("aliased cells", |n| {
        let facts = all!(" && ", k < n, 0, "p{k} <= q{k} && q{k} <= p{k}");
        format!("use common; goal g: {facts} && {};", two_heaps(n))
    }),
    proved("aliased lists", |n| {
        let facts = all!(" && ", k < n, 2, "p{k} - q{k} == 0");
        let left = all!(" ** ", k < n, 0, "listrep(p{k}, l{k})");
        let right = all!(" ** ", k < n, 1, "listrep(q{k}, l{k})");
        format!("use sll; goal g: {facts} && {left} |- {right};")
    }),
    proved("aliased arrays", |n| {
        let facts = all!(" && ", k < n, 2, "p{k} <= q{k} && p{k} >= q{k}");
        let right = all!(" ** ", k < n, 1, "array(4, q{k}, 0, n{k}, l{k})");
        format!("use array; goal g: {facts} && {} |- {right};", arrays(n))
    }),
    proved("aliased ls", |n| {
        let left = all!(" ** ", k < n, 0, "p{k} - q{k} == 0 && ls(p{k}, 0)");
        let right = all!(" ** ", k < n, 1, "ls(q{k}, 0)");
        format!("use acyclic; goal g: {left} |- {right};")
    }),
    stuck("unmatched arrays", |n| {
        let right = all!(" ** ", k < n, 1, "array(4, q{k}, 0, n{k}, l{k})");
        format!("use array; goal g: {} |- {right};", arrays(n))
    }),
    stuck("cells in no array", |n| {
        let right = all!(" ** ", k < n, 1, "data_at(q{k}, v{k})");
        format!("use array; goal g: {} |- {right};", arrays(n))
    }),
    stuck("unmatched cells", |n| {
        format!("use sll, array; goal g: {};", two_heaps(n))
    }),
    stuck("unmatched lists", |n| {
        let left = all!(" ** ", k < n, 0, "p{k} != 0 && listrep(p{k}, l{k})");
        let right = all!(" ** ", k < n, 1, "listrep(q{k}, m{k})");
        format!("use sll; goal g: {left} |- {right};")
    }),
    proved("a chain of ls", |n| {
        let chain = all!(" ** ", k < n, 1, "ls(x{k}, x{})", k + 1);
        format!("use acyclic; goal g: {chain} ** ls(x{n}, 0) |- ls(x0, 0);")
    }),
    proved("a chain of ls to a cell", |n| {
        let chain = all!(" ** ", k < n, 1, "ls(x{k}, x{})", k + 1);
        let end = format!("data_at(x{n}, y)");
        format!("use acyclic; goal g: {chain} ** {end} |- ls(x0, x{n}) ** {end};")
    }),
    proved("many ls up to cells", |n| {
        let left = all!(
            " ** ",
            k < n,
            1,
            "data_at(x{k}, y{k}) ** ls(y{k}, x{})",
            k + 1
        );
        let right = all!(" ** ", k < n, 2, "ls(x{k}, x{})", k + 1);
        format!("use acyclic; goal g: {left} ** data_at(x{n}, 0) |- {right} ** data_at(x{n}, 0);")
    }),
    proved("a chain of equations", |n| {
        let chain = all!(" && ", k < n, 1, "x{} == x{k} + 1", k + 1);
        let goals = all!(" && ", k < n, 2, "x{n} == x{k} + {}", n - k);
        format!("use common; goal g: {chain} |- {goals};")
    }),
    proved("an order cycle", |n| {
        let cycle = all!(" && ", k < n, 1, "x{k} <= x{}", (k + 1) % n);
        let goals = all!(" && ", k < n, 0, "f(x0) == f(x{k})");
        format!("use common; fn f(int) -> int; goal g: {cycle} |- {goals};")
    }),
    proved("a chain with open steps", |n| {
        let chain = all!(" && ", k < n, 1, "0 < d{k} && x{k} + d{k} == x{}", k + 1);
        let goals = all!(" && ", k < n, 0, "x0 < x{}", k + 1);
        format!("use common; goal g: {chain} |- {goals};")
    }),
    proved("a chain of abbreviations", |n| {
        let chain = all!(" && ", k < n, 1, "below(x{k}, x{})", k + 1);
        let goals = all!(" && ", k < n, 0, "below(x0, x{})", k + 1);
        format!("pure below(a: int, b: int) = 2 * a < 2 * b; goal g: {chain} |- {goals};")
    }),
    proved("abbreviated flags", |n| {
        let flags = all!(" && ", k < n, 0, "bit(x{k})");
        let sum = all!(" + ", k < n, 1, "x{k}");
        format!("pure bit(x: int) = (x == 0 || x == 1); goal g: {flags} |- {sum} <= {n};")
    }),
    proved("an order chain", |n| {
        let chain = all!(" && ", k < n, 0, "x{k} < x{}", k + 1);
        let goals = all!(" && ", k < n, 0, "x0 < x{}", k + 1);
        format!("use common; goal g: {chain} |- {goals};")
    }),
    proved("far pairs in a chain", |n| {
        let chain = all!(" && ", k < n, 1, "x{} >= x{k} + 2", k + 1);
        let goals = all!(" && ", k < n / 2, 2, "x{k} + 1 != x{}", k + n / 2);
        format!("use common; goal g: {chain} |- {goals};")
    }),
    proved("flags", |n| {
        let flags = all!(" && ", k < n, 0, "(x{k} == 0 || x{k} == 1)");
        let sum = all!(" + ", k < n, 0, "x{k}");
        format!("use common; goal g: {flags} |- {sum} <= {n};")
    }),
    proved("flags taken away", |n| {
        let flags = all!(" && ", k < n, 1, "(x{k} != 0 -> 1 == x{k})");
        let sum = all!(" - ", k < n, 2, "x{k}");
        format!("use common; goal g: {flags} |- 0 <= {n} - {sum} <= {n};")
    }),
    proved("conditional flags", |n| {
        let flags = all!(
            " && ",
            k < n,
            1,
            "x{k} == (if a{k} < 0 {{ 1 }} else {{ 0 }})"
        );
        let sum = all!(" + ", k < n, 0, "x{k}");
        format!("use common; goal g: {flags} |- {sum} < {n} + 1;")
    }),
];

fn opening(n: usize, facts: String) -> String {
    let lists = all!(" ** ", k < n, 0, "listrep(p{k}, l{k})");
    let binders = all!(" ", k < n, 0, "a{k} q{k} t{k}");
    let data = all!(" ** ", k < n, 0, "data_at(field_addr(p{k}, data), a{k})");
    let next = all!(" ** ", k < n, 0, "data_at(field_addr(p{k}, next), q{k})");
    let tails = all!(" ** ", k < n, 0, "listrep(q{k}, t{k})");
    format!("use sll; goal g: {facts} && {lists} |- exists {binders}, {data} ** {next} ** {tails};")
}

fn arrays(n: usize) -> String {
    all!(" ** ", k < n, 0, "array(4, p{k}, 0, n{k}, l{k})")
}

fn two_heaps(n: usize) -> String {
    let left = all!(" ** ", k < n, 0, "data_at(p{k}, v{k})");
    let right = all!(" ** ", k < n, 1, "data_at(q{k}, v{k})");
    format!("{left} |- {right}")
}

/// A loop invariant that no witnesses make true.
pub const NO_WITNESS: &str = "
    pure ordered(list<int>, list<int>);
    pure mixed(list<int>, list<int>);
    goal g: 1 <= length(a) && length(app(a, b)) == length(l) && mixed(l, app(a, b)) && ordered(a, b)
      |- exists (x: list<int>) k (y: list<int>), 0 == length(x)
      && length(l) - length(b) == length(app(x, cons(k, y)))
      && mixed(l, app(app(x, cons(k, y)), b)) && ordered(app(x, cons(k, y)), b)
      && ordered(x, cons(k, nil)) && app(x, cons(k, y)) == a;";

/// A file with `n` declarations, and `n` goals that misspell them.
pub fn misspelt(n: usize) -> String {
    all!(
        "\n",
        k < n,
        0,
        "fn function{k}(int) -> int; goal g{k}: functon{k}(x) < 1 |- emp;"
    )
}

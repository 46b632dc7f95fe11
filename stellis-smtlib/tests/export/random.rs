//! Random closed terms and facts, as text.

use fastrand::Rng;

pub const DECLARATIONS: &str = "
    sort key;
    data colour = red | black;
    data option<T> = none | some(T);
    data both<A, B> = both(A, B);
    data wrapped = wrapped(option<wrapped>, key);
    data search = empty | node(search, int, search);
    data rose = rose(int, list<rose>);
    fn f(int) -> int;
    pure good<T>(T);
    fn first<A, B>(p: both<A, B>) -> A = match p { both(a, _) => a };
    fn or_else<T>(o: option<T>, d: T) -> T = match o { none => d, some(x) => x };
    fn insert(x: int, t: search) -> search = match t {
        empty => node(empty, x, empty),
        node(a, y, b) => if x < y { node(insert(x, a), y, b) } else { node(a, y, insert(x, b)) },
    };
    fn head_or(l: list<int>, n: int) -> int = if n < 0 { n } else { match l { nil => n, cons(a, _) => a } };
    fn total(l: list<rose>) -> int = match l { nil => 0, cons(rose(a, kids), rest) => a + total(kids) + total(rest) };
    pure among<T>(x: T, l: list<T>) = match l { nil => false, cons(a, t) => (x == a || among(x, t)) };
    pure zeroed(l: list<int>, n: int) = (forall (k: int), 0 <= k && k < n -> nth(k, l) == 0);
";

/// The sorts to make terms of. A `test` is a fact with no quantifier.
pub const SORTS: [&str; 8] = [
    "int",
    "fact",
    "int",
    "list<int>",
    "fact",
    "option<int>",
    "search",
    "list<rose>",
];

/// The sorts that an element or a side of an equation can have.
const ELEMENTS: [&str; 7] = [
    "int",
    "int",
    "int",
    "colour",
    "option<int>",
    "list<int>",
    "search",
];

pub struct Generator {
    rng: Rng,
    /// How many quantifiers are open. Their variables are `k0`, `k1` and so on.
    bound: usize,
}

impl Generator {
    pub fn new(rng: Rng) -> Generator {
        Generator { rng, bound: 0 }
    }

    /// A term of `sort`. In a form, `[s]` is a term of sort `s`, `T` is one sort at random, `S` is
    /// `sort` and `E` its element. `K` is a new variable, which is in scope in `[body]`.
    pub fn term(&mut self, sort: &str, depth: u32) -> String {
        let element = sort
            .split_once('<')
            .map_or("", |it| &it.1[..it.1.len() - 1]);
        let literal = format!("({})", self.rng.i32(-4..=5));
        let variable = format!("k{}", self.rng.usize(..self.bound.max(1)));
        let (leaves, mut forms): (&[&str], Vec<&str>) = match sort {
            "int" => (
                &[&literal, if self.bound > 0 { &variable } else { &literal }],
                vec![
                    "([int] + [int])",
                    "([int] - [int])",
                    "([int] * [int])",
                    "(-[int])",
                    "([int] / [int])",
                    "([int] % [int])",
                    "div_floor([int], [int])",
                    "mod_floor([int], [int])",
                    "length([list<T>])",
                    "total([list<rose>])",
                    "head_or([list<int>], [int])",
                ],
            ),
            "fact" | "test" => (
                &["([int] < [int])", "([int] <= [int])", "([int] == [int])"],
                vec![
                    "([int] < [int])",
                    "([T] == [T])",
                    "([T] != [T])",
                    "(![S])",
                    "([S] && [S])",
                    "([S] || [S])",
                    "([S] -> [S])",
                    "([S] <-> [S])",
                    "among([T], [list<T>])",
                ],
            ),
            "colour" => (&["red", "black"], vec!["black"]),
            "search" => (
                &["empty"],
                vec!["node([S], [int], [S])", "insert([int], [S])"],
            ),
            "rose" => (&["rose([int], nil)"], vec!["rose([int], [list<rose>])"]),
            _ if sort.starts_with("option") => (&["(none: S)"], vec!["some([E])"]),
            _ => (
                &["(nil: S)", "cons([E], nil)", "cons([E], cons([E], nil))"],
                vec![
                    "cons([E], [S])",
                    "app([S], [S])",
                    "rev([S])",
                    "update_nth([int], [E], [S])",
                    "sublist([int], [int], [S])",
                ],
            ),
        };
        forms.push("(if [test] { [S] } else { [S] })");
        match sort {
            "test" => {}
            "fact" => forms.extend([
                "(forall (K: int), [low] <= K && K < [high] -> [body])",
                "(exists (K: int), [low] < K && K <= [high] && [body])",
                "zeroed([list<int>], [high])",
            ]),
            _ if sort.len() > 16 => {}
            _ => forms
                .push(["nth([int], [list<S>])", "or_else([option<S>], [S])"][self.rng.usize(..2)]),
        }
        let form = self
            .rng
            .choice(if depth == 0 { leaves } else { &forms })
            .unwrap();
        let form = (form.replace('K', &format!("k{}", self.bound)))
            .replace('T', self.rng.choice(ELEMENTS).unwrap())
            .replace('S', sort)
            .replace('E', element);
        let mut parts = form.split(['[', ']']);
        let mut text = parts.next().unwrap().to_owned();
        while let (Some(hole), Some(after)) = (parts.next(), parts.next()) {
            let depth = depth.saturating_sub(self.rng.u32(1..=2));
            text += &match hole {
                "low" => self.rng.i32(-2..=1).to_string(),
                "high" => self.rng.i32(0..=3).to_string(),
                "body" => {
                    self.bound += 1;
                    let body = self.term("fact", depth);
                    self.bound -= 1;
                    body
                }
                _ => self.term(hole, depth),
            };
            text += after;
        }
        text
    }
}

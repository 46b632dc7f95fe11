//! Random definitions, each with goals that are valid by construction.
//!
//! A goal describes one heap twice. Each side folds its own choice of nodes into predicates, and a
//! variable that only the right side mentions is existential.

use fastrand::Rng;
use std::collections::{BTreeSet, HashMap};

/// A goal file with `count` goals.
pub fn random_file(seed: u64, count: usize) -> String {
    let mut rng = Rng::with_seed(seed);
    let style = Style::new(&mut rng);
    let mut text = format!("field {};\n", FIELDS.join(", "));
    let sides: Box<dyn Fn(&mut Rng) -> Sides> = if seed.is_multiple_of(3) {
        let tree = Tree::new(style, &mut rng);
        text += &tree.definition(&mut rng);
        Box::new(move |rng| tree.sides(rng))
    } else {
        let chain = Chain::new(style, &mut rng);
        text += &chain.definitions(&mut rng);
        Box::new(move |rng| chain.sides(rng))
    };
    for index in 0..count {
        let [mut left, mut right] = sides(&mut rng);
        rng.shuffle(&mut left);
        rng.shuffle(&mut right);
        let hidden = &variables(&right) - &variables(&left);
        let (left, right) = (left.join(" ** "), right.join(" ** "));
        text += &format!("goal g{index}: {left}\n  |- {}{right};\n", exists(hidden));
    }
    text
}

/// The conjuncts of a goal's left and right side.
type Sides = [Vec<String>; 2];

const FIELDS: [&str; 6] = ["tag", "load", "spare", "back", "one", "two"];

/// The words that are a letter and a number.
fn variables(conjuncts: &[String]) -> BTreeSet<String> {
    let words = (conjuncts.iter()).flat_map(|it| it.split(|c: char| !c.is_alphanumeric()));
    let is_variable =
        |word: &&str| word.starts_with(char::is_alphabetic) && word[1..].parse::<u32>().is_ok();
    words.filter(is_variable).map(str::to_owned).collect()
}

fn exists(variables: BTreeSet<String>) -> String {
    match variables.is_empty() {
        true => String::new(),
        false => format!("exists {}, ", Vec::from_iter(variables).join(" ")),
    }
}

/// The choices that any structure has.
struct Style {
    structural: bool,
    offsets: bool,
    back: bool,
    spare: bool,
    /// For each predicate, the rank of each argument.
    orders: HashMap<&'static str, Vec<usize>>,
}

impl Style {
    fn new(rng: &mut Rng) -> Style {
        let orders = ["whole", "part", "inner"].map(|name| {
            let mut order = Vec::from_iter(0..5);
            rng.shuffle(&mut order);
            (name, order)
        });
        Style {
            structural: rng.bool(),
            offsets: rng.u8(..4) == 0,
            back: rng.u8(..3) == 0,
            spare: rng.bool(),
            orders: orders.into(),
        }
    }

    fn cell(&self, node: &str, field: &str, content: &str) -> String {
        match FIELDS.iter().position(|it| *it == field) {
            Some(offset) if self.offsets => format!("data_at({node} + {}, {content})", 8 * offset),
            _ => format!("data_at(field_addr({node}, {field}), {content})"),
        }
    }

    /// The call with those of `args` that the predicate has.
    fn call(&self, name: &str, args: &[(bool, &str)]) -> String {
        let ranked = self.orders[name].iter().filter_map(|&at| args.get(at));
        let args = Vec::from_iter(ranked.filter(|it| it.0).map(|it| it.1));
        format!("{name}({})", args.join(", "))
    }

    /// The cells of a node besides its links and its load.
    fn extras(&self, node: &str, before: &str, junk: &str) -> Vec<String> {
        let cells = [(self.back, "back", before), (self.spare, "spare", junk)];
        let present = cells.into_iter().filter(|it| it.0);
        present.map(|it| self.cell(node, it.1, it.2)).collect()
    }

    /// A definition by cases on `c`. Each is a pattern, if there are contents, and conjuncts.
    fn define(&self, rng: &mut Rng, head: &str, mut cases: Vec<(String, Vec<String>)>) -> String {
        rng.shuffle(&mut cases);
        let by_match = self.structural && !cases[0].0.is_empty();
        let cases = cases.into_iter().map(|(pattern, mut conjuncts)| {
            rng.shuffle(&mut conjuncts);
            if !by_match && !pattern.is_empty() {
                conjuncts.push(format!("c == {pattern}"));
            }
            let mut bound = variables(&conjuncts);
            if by_match {
                bound = &bound - &variables(std::slice::from_ref(&pattern));
            }
            let body = exists(bound) + &conjuncts.join(" ** ") + " ** emp";
            match by_match {
                true => format!("{pattern} => {body}"),
                false => format!("({body})"),
            }
        });
        let cases = Vec::from_iter(cases);
        match by_match {
            true => format!(
                "spatial {head} = match c {{\n  {}\n}};\n",
                cases.join(",\n  ")
            ),
            false => format!("spatial {head} =\n  {};\n", cases.join("\n  || ")),
        }
    }
}

/// A list and its segment. A node may own a list of its own.
struct Chain {
    style: Style,
    contents: bool,
    nested: bool,
}

impl Chain {
    fn new(style: Style, rng: &mut Rng) -> Chain {
        let (contents, nested) = (rng.u8(..4) > 0, rng.u8(..4) == 0);
        Chain {
            style,
            contents,
            nested,
        }
    }

    fn whole(&self, [x, before, c]: [&str; 3]) -> String {
        let args = [(true, x), (self.style.back, before), (self.contents, c)];
        self.style.call("whole", &args)
    }

    fn part(&self, [x, before, y, last, c]: [&str; 5]) -> String {
        let back = self.style.back;
        let args = [
            (true, x),
            (back, before),
            (true, y),
            (back, last),
            (self.contents, c),
        ];
        self.style.call("part", &args)
    }

    fn inner(&self, x: &str, c: &str) -> String {
        self.style.call("inner", &[(true, x), (true, c)])
    }

    /// Node number `at`, whose element is `a{at}`.
    fn node(&self, [x, before, next]: [&str; 3], at: usize) -> Vec<String> {
        let (element, pointer) = (format!("a{at}"), format!("r{at}"));
        let mut parts = self.style.extras(x, before, &format!("u{at}"));
        parts.extend([format!("{x} != 0"), self.style.cell(x, "one", next)]);
        parts.push(
            self.style
                .cell(x, "load", if self.nested { &pointer } else { &element }),
        );
        parts.extend(self.nested.then(|| self.inner(&pointer, &element)));
        parts
    }

    fn definitions(&self, rng: &mut Rng) -> String {
        let cases = |base: &[&str], call: String| {
            let pattern = |text: &str| {
                if self.contents {
                    text.to_owned()
                } else {
                    String::new()
                }
            };
            let mut node = self.node(["x", "b", "z0"], 0);
            node.push(call);
            let base = base.iter().map(|it| it.to_string()).collect();
            vec![(pattern("nil"), base), (pattern("cons(a0, t0)"), node)]
        };
        let c = if self.nested {
            "c: list<list<int>>"
        } else {
            "c: list<int>"
        };
        let ends = &["x == y", "b == e"][..1 + usize::from(self.style.back)];
        let whole = cases(&["x == 0"], self.whole(["z0", "x", "t0"]));
        let part = cases(ends, self.part(["z0", "x", "y", "e", "t0"]));
        let mut definitions = [
            (self.style).define(rng, &self.whole(["x: int", "b: int", c]), whole),
            (self.style).define(
                rng,
                &self.part(["x: int", "b: int", "y: int", "e: int", c]),
                part,
            ),
        ];
        rng.shuffle(&mut definitions);
        let cells = [("tag", "a0"), ("two", "z0")].map(|it| self.style.cell("x", it.0, it.1));
        let node = [&cells[..], &["x != 0".into(), self.inner("z0", "t0")]].concat();
        let inner = vec![
            ("nil".into(), vec!["x == 0".into()]),
            ("cons(a0, t0)".into(), node),
        ];
        let inner = (self.style).define(rng, &self.inner("x: int", "c: list<int>"), inner);
        inner.repeat(usize::from(self.nested)) + &definitions.concat()
    }

    fn sides(&self, rng: &mut Rng) -> Sides {
        // Each piece is a node or a segment, but the last may be a whole list.
        let (count, closed) = (rng.usize(1..=4), rng.u8(..3) > 0);
        let is_node =
            Vec::from_iter((0..count).map(|at| rng.bool() && !(closed && at + 1 == count)));
        let point = |at: usize| format!("p{at}");
        let before = |at: usize| match at > 0 && is_node[at - 1] {
            true => point(at - 1),
            false => format!("q{at}"),
        };
        let contents = |from: usize, to: usize| {
            (from..to)
                .rev()
                .fold("nil".to_owned(), |rest, at| match is_node[at] {
                    true => format!("cons(a{at}, {rest})"),
                    false if rest == "nil" => format!("l{at}"),
                    false => format!("app(l{at}, {rest})"),
                })
        };
        let [left, mut right] = [true, false].map(|owned| {
            let (mut side, mut from) = (Vec::new(), 0);
            // Without contents, a folded piece would forget how many nodes it has.
            let unfolded = owned && !self.contents;
            for to in 1..=count {
                if to < count && !unfolded && rng.bool() {
                    continue;
                }
                let (x, b, y) = (point(from), before(from), point(to));
                let c = match !owned && rng.u8(..4) == 0 {
                    true => format!("m{from}"),
                    false => contents(from, to),
                };
                if to == from + 1 && is_node[from] && (unfolded || rng.u8(..4) > 0) {
                    side.extend(self.node([&x, &b, &y], from));
                } else if to == count && closed {
                    side.push(self.whole([&x, &b, &c]));
                } else {
                    side.push(self.part([&x, &b, &y, &before(to), &c]));
                }
                from = to;
            }
            side
        });
        // A node is not the start of a later node, or of the whole list that follows.
        let owners = (0..count).filter(|&at| is_node[at] || closed && at + 1 == count);
        let owners = Vec::from_iter(owners.filter(|&at| variables(&left).contains(&point(at))));
        if let ([first, .., last], true) = (&owners[..], rng.bool()) {
            right.push(format!("p{first} != p{last}"));
        }
        [left, right]
    }
}

/// A tree that ends in null, or a tagged union. Its constructors are `with_0`, `with_1` and `with_2`.
struct Tree {
    style: Style,
    tagged: bool,
}

/// A node's number and children, or a subtree that is only known by its number.
struct Sketch(usize, Option<Vec<Sketch>>);

impl Tree {
    fn new(style: Style, rng: &mut Rng) -> Tree {
        Tree {
            style,
            tagged: rng.bool(),
        }
    }

    fn arities(&self) -> &'static [usize] {
        if self.tagged { &[0, 1, 2] } else { &[2] }
    }

    fn whole(&self, [x, parent, c]: [&str; 3]) -> String {
        self.style
            .call("whole", &[(true, x), (self.style.back, parent), (true, c)])
    }

    fn node(&self, [x, parent]: [&str; 2], at: usize, children: &[Sketch]) -> Vec<String> {
        let mut parts = self.style.extras(x, parent, &format!("u{at}"));
        parts.push(self.style.cell(x, "load", &format!("a{at}")));
        parts.push(match self.tagged {
            true => self.style.cell(x, "tag", &children.len().to_string()),
            false => format!("{x} != 0"),
        });
        let links = children.iter().zip(["one", "two"]);
        parts.extend(
            links.map(|(child, field)| self.style.cell(x, field, &format!("p{}", child.0))),
        );
        parts
    }

    fn value(Sketch(at, children): &Sketch) -> String {
        let Some(children) = children else {
            return format!("t{at}");
        };
        let values = children
            .iter()
            .map(|child| format!(", {}", Tree::value(child)));
        format!(
            "with_{}(a{at}{})",
            children.len(),
            String::from_iter(values)
        )
    }

    fn definition(&self, rng: &mut Rng) -> String {
        let (mut cases, mut constructors) = (Vec::new(), Vec::new());
        if !self.tagged {
            cases.push(("none".to_owned(), vec!["x == 0".to_owned()]));
            constructors.push("none".to_owned());
        }
        for &arity in self.arities() {
            let children = Vec::from_iter((1..=arity).map(|at| Sketch(at, None)));
            let mut parts = self.node(["x", "b"], 0, &children);
            parts.extend(
                (1..=arity).map(|at| self.whole([&format!("p{at}"), "x", &format!("t{at}")])),
            );
            cases.push((Tree::value(&Sketch(0, Some(children))), parts));
            constructors.push(format!("with_{arity}(int{})", ", shape".repeat(arity)));
        }
        let head = self.whole(["x: int", "b: int", "c: shape"]);
        format!("data shape = {};\n", constructors.join(" | "))
            + &self.style.define(rng, &head, cases)
    }

    fn sketch(&self, rng: &mut Rng, at: usize) -> Sketch {
        let arity = self.arities()[rng.usize(..self.arities().len())];
        let known = at == 1 || at < 4 && rng.bool();
        Sketch(
            at,
            known.then(|| (0..arity).map(|it| self.sketch(rng, 2 * at + it)).collect()),
        )
    }

    fn describe(&self, rng: &mut Rng, sketch: &Sketch, owned: bool) -> Vec<String> {
        let (x, parent) = (format!("p{}", sketch.0), format!("p{}", sketch.0 / 2));
        match &sketch.1 {
            Some(children) if rng.u8(..3) > 0 => {
                let below = children.iter().flat_map(|it| self.describe(rng, it, owned));
                below
                    .chain(self.node([&x, &parent], sketch.0, children))
                    .collect()
            }
            _ if !owned && rng.u8(..4) == 0 => {
                vec![self.whole([&x, &parent, &format!("m{}", sketch.0)])]
            }
            _ => vec![self.whole([&x, &parent, &Tree::value(sketch)])],
        }
    }

    fn sides(&self, rng: &mut Rng) -> Sides {
        let sketch = self.sketch(rng, 1);
        [true, false].map(|owned| self.describe(rng, &sketch, owned))
    }
}

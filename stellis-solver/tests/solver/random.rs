//! Seeded random queries.

use fastrand::Rng;

/// The kinds of query.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Family {
    /// Few variables to a comparison and small coefficients, as in programs.
    Sparse,
    /// Many variables to a comparison and larger coefficients.
    Dense,
    /// Arithmetic under connectives.
    Boolean,
    /// Arithmetic with uninterpreted functions and predicates.
    Functions,
    /// Trees, `nil` and `cons`.
    Constructors,
    /// All the list functions.
    Lists,
    /// Conditionals between terms and between facts.
    Conditionals,
    /// Quotients and remainders by constants.
    Division,
    /// The same by any term, which is not linear.
    Divisors,
    /// Finite and generic datatypes, and functions that match on them.
    Cases,
    /// Quantified facts about a function on a range.
    Quantifiers,
    /// Quantified facts about the elements of lists.
    Invariants,
}

pub struct Generator {
    rng: Rng,
    family: Family,
    /// Whether `k` is bound.
    quantified: bool,
}

impl Generator {
    pub fn new(family: Family, seed: u64) -> Generator {
        Generator {
            rng: Rng::with_seed(seed),
            family,
            quantified: false,
        }
    }

    /// An entailment with `goals` formulas on the right.
    pub fn query(&mut self, goals: usize) -> String {
        let facts = match self.family {
            Family::Lists | Family::Divisors => self.rng.usize(1..=4),
            Family::Invariants | Family::Quantifiers | Family::Division => self.rng.usize(2..=5),
            _ => self.rng.usize(2..=8),
        };
        let mut side = |count| {
            (0..count)
                .map(|_| self.formula(2))
                .collect::<Vec<_>>()
                .join(" && ")
        };
        let binders =
            "(x y z u v: int) (s t r: tree) (l m n: list<int>) (c d: colour) (o p: option<colour>)";
        format!("forall {binders}, {} |- {}", side(facts), side(goals))
    }

    fn pick(&mut self, words: &str) -> String {
        self.rng
            .choice(words.split(' ').collect::<Vec<_>>())
            .unwrap()
            .to_string()
    }

    fn formula(&mut self, depth: u32) -> String {
        let odds = match self.family {
            Family::Sparse | Family::Dense => 0,
            Family::Boolean => 6,
            _ => 1,
        };
        match (self.family, self.rng.u32(0..6)) {
            (Family::Quantifiers | Family::Invariants, 0..4) if depth > 0 && !self.quantified => {
                return self.quantifier();
            }
            (Family::Conditionals, 0) if depth > 0 => {
                return self.conditional(|this| this.formula(depth - 1));
            }
            _ => {}
        }
        if depth == 0 || self.rng.u32(0..10) >= odds {
            return self.atom();
        }
        match self.pick("&& || || -> <-> !").as_str() {
            "!" => format!("!({})", self.formula(depth - 1)),
            connective => format!(
                "({} {connective} {})",
                self.formula(depth - 1),
                self.formula(depth - 1)
            ),
        }
    }

    fn conditional(&mut self, branch: impl Fn(&mut Generator) -> String) -> String {
        let (a, b) = (self.integer(0), self.integer(0));
        let comparison = self.pick("== != < <=");
        let (then, otherwise) = (branch(self), branch(self));
        format!("(if {a} {comparison} {b} {{ {then} }} else {{ {otherwise} }})")
    }

    /// A fact about each or some `k` in a range.
    fn quantifier(&mut self) -> String {
        let range = format!(
            "{} <= k && k < {}",
            self.pick("0 0 1 x"),
            self.pick("x y y 3")
        );
        self.quantified = true;
        let body = self.formula(1);
        self.quantified = false;
        match self.rng.u32(0..4) {
            0 => format!("(exists (k: int), {range} && {body})"),
            _ => format!("(forall (k: int), {range} -> {body})"),
        }
    }

    /// An element of the function or the list that the quantified facts are about.
    fn element(&mut self) -> String {
        let index = match self.quantified {
            true => self.pick("k k k k+1"),
            false => self.pick("0 1 x y-1"),
        };
        if self.family == Family::Quantifiers {
            return format!("f({index})");
        }
        let list = self.pick("l l l m app(l,m) cons(z,l) update_nth(x,z,l) sublist(1,y,l) rev(l)");
        format!("nth({index}, {list})")
    }

    fn colour(&mut self) -> String {
        self.pick("c d c d red black or_else(o,c) or_else(p,red)")
    }

    fn option(&mut self) -> String {
        match self.rng.u32(0..4) {
            0 => format!("some({})", self.colour()),
            _ => self.pick("o p o p none"),
        }
    }

    fn atom(&mut self) -> String {
        let equality = self.pick("== == !=");
        match (self.family, self.rng.u32(0..6)) {
            (Family::Functions, 0) => format!("{}P({})", self.pick(" !"), self.integer(1)),
            (Family::Quantifiers | Family::Invariants, kind) if self.quantified || kind < 3 => {
                let other = match kind {
                    0 => self.element(),
                    _ => self.pick("0 0 1 z"),
                };
                format!("{} {} {other}", self.element(), self.pick("== < <= <= >"))
            }
            (Family::Cases, 0 | 1) => format!(
                "{} {} {}",
                self.colour(),
                self.pick("== != !="),
                self.colour()
            ),
            (Family::Cases, 2) => format!(
                "{} {} {}",
                self.pick("o p"),
                self.pick("== != !="),
                self.option()
            ),
            (Family::Cases, 3) => format!("{} {equality} {}", self.tree(0), self.tree(1)),
            (Family::Constructors, 0..3) => format!("{} {equality} {}", self.tree(1), self.tree(2)),
            (Family::Constructors, 3) | (Family::Lists, 0..3) => {
                format!("{} {equality} {}", self.list(1), self.list(2))
            }
            _ => format!(
                "{} {} {}",
                self.integer(2),
                self.pick("== != < <= <= >"),
                self.integer(1)
            ),
        }
    }

    fn integer(&mut self, depth: u32) -> String {
        match (self.family, self.rng.u32(0..10)) {
            (Family::Dense, _) if depth == 2 => {
                let mut term = || format!("{} * {}", self.rng.i32(-9..=9), self.pick("x y z u v"));
                format!("{} + {} + {}", term(), term(), term())
            }
            (Family::Conditionals, 0..4) if depth > 0 => {
                self.conditional(|this| this.integer(depth - 1))
            }
            (Family::Conditionals, 4) if depth > 0 => format!("abs({})", self.integer(depth - 1)),
            (Family::Divisors, _) if depth == 1 => self.integer(0),
            (Family::Division | Family::Divisors, 0..5) if depth > 0 => {
                let dividend = self.integer(depth - 1);
                let divisor = match self.family {
                    Family::Division => self.pick("2 2 3 4 -2 -3 1 0"),
                    _ => "y".to_string(),
                };
                match self.pick("/ % div_floor mod_floor").as_str() {
                    sign @ ("/" | "%") => format!("(({dividend}) {sign} {divisor})"),
                    name => format!("{name}({dividend}, {divisor})"),
                }
            }
            (Family::Cases, 0..3) if depth > 0 => format!("tag({})", self.tree(0)),
            (Family::Cases, 3..5) if depth > 0 => format!("shade({})", self.colour()),
            (Family::Dense, 0..8) => self.rng.i32(-20..=20).to_string(),
            (Family::Functions, 0..4) if depth > 0 => format!("f({})", self.integer(depth - 1)),
            (Family::Functions, 4) if depth > 0 => {
                format!("g({}, {})", self.integer(0), self.integer(depth - 1))
            }
            (Family::Lists, 0..3) if depth > 0 => format!("length({})", self.list(depth - 1)),
            (Family::Lists, 3..5) if depth > 0 => {
                format!("nth({}, {})", self.integer(0), self.list(depth - 1))
            }
            (_, 5..7) if depth > 0 => format!(
                "({} {} {})",
                self.integer(depth - 1),
                self.pick("+ -"),
                self.integer(0)
            ),
            (_, 7) if depth > 0 => {
                format!("{} * {}", self.rng.i32(-3..=4), self.integer(depth - 1))
            }
            (_, 8..) => self.rng.i32(-1..=3).to_string(),
            (Family::Sparse, _) => self.pick("x y z u"),
            _ => self.pick("x y z"),
        }
    }

    fn tree(&mut self, depth: u32) -> String {
        if depth == 0 || self.rng.bool() {
            return self.pick("s t r s t r leaf");
        }
        format!(
            "node({}, {}, {})",
            self.tree(depth - 1),
            self.integer(0),
            self.tree(depth - 1)
        )
    }

    fn list(&mut self, depth: u32) -> String {
        let kinds = if self.family == Family::Lists { 9 } else { 4 };
        match self.rng.u32(0..kinds) {
            kind if kind < 3 || depth == 0 => self.pick("l m n l m nil"),
            3 | 4 => format!("cons({}, {})", self.integer(0), self.list(depth - 1)),
            5 => format!("app({}, {})", self.list(depth - 1), self.list(depth - 1)),
            6 => format!("rev({})", self.list(depth - 1)),
            7 => format!(
                "update_nth({}, {}, {})",
                self.integer(0),
                self.integer(0),
                self.list(depth - 1)
            ),
            _ => format!(
                "sublist({}, {}, {})",
                self.integer(0),
                self.integer(0),
                self.list(depth - 1)
            ),
        }
    }
}

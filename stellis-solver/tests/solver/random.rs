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
}

pub struct Generator {
    rng: Rng,
    family: Family,
}

impl Generator {
    pub fn new(family: Family, seed: u64) -> Generator {
        Generator {
            rng: Rng::with_seed(seed),
            family,
        }
    }

    /// An entailment with `goals` formulas on the right.
    pub fn query(&mut self, goals: usize) -> String {
        let facts = match self.family {
            Family::Lists => self.rng.usize(1..=4),
            _ => self.rng.usize(2..=8),
        };
        let mut side = |count| {
            (0..count)
                .map(|_| self.formula(2))
                .collect::<Vec<_>>()
                .join(" && ")
        };
        let binders = "(x y z u v: int) (s t r: tree) (l m n: list<int>)";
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

    fn atom(&mut self) -> String {
        let equality = self.pick("== == !=");
        match (self.family, self.rng.u32(0..6)) {
            (Family::Functions, 0) => format!("{}P({})", self.pick(" !"), self.integer(1)),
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

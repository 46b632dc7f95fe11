//! Checks one assignment against equality and arithmetic, and combines the two.
//!
//! Equations between integers that congruence derives are passed to arithmetic. In the other
//! direction, when arithmetic's model gives two applications equal arguments, the search splits on
//! whether those arguments are equal (model-based theory combination).

use crate::arena::{Arena, Args, Head, Id, SortId};
use crate::arithmetic::linear::{FAR, Outcome};
use crate::arithmetic::number::Number;
use crate::arithmetic::polynomial::{is_comparison, sides, to_term};
use crate::congruence::{Reason, is_application};
use crate::proof::{Literal, Rule, no, yes};
use crate::search::Search;
use rustc_hash::FxHasher;
use smallvec::SmallVec;
use std::hash::{Hash, Hasher};

/// The last round in which a product is evaluated at the model's value for a factor.
const PRODUCT_ROUNDS: usize = 24;

/// Most queries end within this many rounds, sooner than keeping a model would pay.
const EASY_ROUNDS: usize = 3;

impl Search {
    /// Adds nogoods against the current literals, unless the theories accept them.
    ///
    /// Returns `None` if the budget runs out.
    pub fn check(&mut self, arena: &mut Arena) -> Option<()> {
        let before = self.boolean.count();
        self.load(arena)?;
        self.check_equality(arena)?;
        if self.boolean.count() == before {
            self.check_arithmetic(arena)?;
        }
        if self.boolean.count() > before {
            return self.budget.spend(1);
        }
        // A stage runs only if those before it accept the model. The last three make new terms.
        let stages = [
            Search::check_disequalities,
            Search::check_shared,
            Search::check_divisions,
            Search::check_definitions,
            Search::check_lists,
            Search::check_products,
            Search::check_folds,
            Search::check_quantifiers,
            Search::check_cases,
        ];
        for stage in stages {
            stage(self, arena)?;
            if self.boolean.count() > before {
                if self.round > EASY_ROUNDS {
                    self.keep_model(arena);
                }
                break;
            }
        }
        self.budget.spend(1)
    }

    fn load(&mut self, arena: &mut Arena) -> Option<()> {
        self.graph.clear();
        self.linear.clear();
        self.lengths.clear();
        for place in 0..self.literals.len() {
            let literal = self.literals[place];
            let head = arena.head(literal.atom);
            match head {
                Head::Symbol(_) => self.register(arena, literal.atom),
                Head::Eq => {
                    let [a, b] = sides(arena, literal.atom);
                    self.register(arena, a);
                    self.register(arena, b);
                    if literal.holds
                        && self.graph.merge(a, b, Reason::Asserted(literal))
                        && arena.sort(a) == SortId::INT
                    {
                        let gap = self.polynomials.gap(arena, literal.atom);
                        self.linear.assert(literal, head, &gap);
                    }
                }
                _ => {
                    let gap = self.polynomials.gap(arena, literal.atom);
                    for &(monomial, _) in &gap.terms {
                        if arena.head(monomial) != Head::Var {
                            self.register(arena, monomial);
                        }
                    }
                    self.linear.assert(literal, head, &gap);
                }
            }
            self.budget
                .spend(2 + arena.size(literal.atom) as usize / 2)?;
        }
        for &length in &self.lengths {
            if self.graph.contains(arena.args(length)[0]) {
                self.graph.promote(length);
            }
        }
        self.budget.spend(2 * self.graph.count())
    }

    /// Puts a term in the graph, and gives each integer atom in it a value.
    fn register(&mut self, arena: &mut Arena, term: Id) {
        if self.graph.contains(term) {
            return;
        }
        let mut application = is_application(arena, term);
        // The lemmas say all there is to say about such a length, unless its list occurs elsewhere.
        if arena.head(term) == Head::Length
            && matches!(
                arena.head(arena.args(term)[0]),
                Head::Cons | Head::App | Head::Rev | Head::UpdateNth
            )
        {
            self.lengths.push(term);
            application = false;
        }
        if application {
            (0..arena.args(term).len())
                .for_each(|place| self.register(arena, arena.args(term)[place]));
        }
        self.graph.insert(arena, term, application);
        match arena.head(term) {
            Head::Add | Head::Sub | Head::Neg | Head::Mul => {
                for (monomial, _) in self.polynomials.of(arena, term).terms {
                    self.register(arena, monomial);
                    self.linear.declare(monomial);
                }
            }
            Head::Int => {}
            _ if arena.sort(term) == SortId::INT => _ = self.linear.declare(term),
            _ => {}
        }
    }

    /// Adds the nogood of `last` and the equations that make `pairs` equal.
    pub fn by_congruence(
        &mut self,
        arena: &Arena,
        pairs: Vec<(Id, Id)>,
        last: &[Literal],
        rule: Rule,
    ) {
        let mut literals = self.graph.explain(arena, pairs, &mut self.budget);
        literals.extend_from_slice(last);
        self.boolean.add(&literals, rule);
    }

    fn check_equality(&mut self, arena: &mut Arena) -> Option<()> {
        if let Some(clash) = self.graph.close(arena, &mut self.budget) {
            self.by_congruence(arena, vec![clash], &[], Rule::Congruence);
            return Some(());
        }
        for place in 0..self.literals.len() {
            let denied = self.literals[place];
            if denied.holds {
                continue;
            }
            match (arena.head(denied.atom), arena.args(denied.atom)) {
                (Head::Eq, &[a, b]) if self.graph.class(a) == self.graph.class(b) => {
                    self.by_congruence(arena, vec![(a, b)], &[denied], Rule::Congruence);
                    return Some(());
                }
                (Head::Symbol(_), _) => {
                    let holds = |&other: &Id| self.boolean.truth(other) == Some(true);
                    if let Some(other) = { self.graph.ring(denied.atom).find(holds) } {
                        let pairs = vec![(other, denied.atom)];
                        self.by_congruence(arena, pairs, &[yes(other), denied], Rule::Transport);
                        return Some(());
                    }
                }
                _ => {}
            }
        }
        match self.graph.cycle(arena) {
            Some(cycle) => self.refute_cycle(arena, cycle),
            None => self.budget.spend(1),
        }
    }

    fn check_arithmetic(&mut self, arena: &mut Arena) -> Option<()> {
        let mut derived: SmallVec<[Literal; 8]> = SmallVec::new();
        for &(a, b) in &self.graph.derived {
            let equation = arena.apply(Head::Eq, &[a, b]);
            self.linear.assert(
                yes(equation),
                Head::Eq,
                &self.polynomials.gap(arena, equation),
            );
            derived.push(yes(equation));
        }
        match self.linear.solve(&mut self.budget)? {
            Outcome::Model => {}
            Outcome::Conflict(row) => {
                for used in self
                    .linear
                    .explain(arena, row, &mut self.boolean, &mut self.budget)
                {
                    if derived.contains(&used) {
                        let [a, b] = sides(arena, used.atom);
                        self.by_congruence(arena, vec![(a, b)], &[!used], Rule::Congruence);
                    }
                }
            }
            // Branching on a variable can go on for ever along a thin unbounded region, and
            // branching on a bound is slow when coefficients are large, so they take turns.
            Outcome::Fraction {
                variable,
                floor,
                tight,
            } => {
                let before = self.boolean.count();
                if self.round % 2 == 1 {
                    let ends = [arena.int(&0.into()), to_term(arena, &tight)];
                    self.compare(arena, ends);
                }
                if self.boolean.count() == before {
                    let ends = [to_term(arena, &variable), arena.int(&floor.to_int())];
                    let at_most = arena.apply(Head::Le, &ends);
                    // The side nearer to zero is tried first, which keeps the search from drifting.
                    self.split(Literal {
                        atom: at_most,
                        holds: !floor.is_negative(),
                    });
                }
                (self.boolean.count() > before).then_some(())?;
            }
        }
        Some(())
    }

    /// Makes the search decide a literal, trying first that it holds.
    pub fn split(&mut self, literal: Literal) {
        self.boolean.add(&[literal, !literal], Rule::Split);
    }

    /// Splits on `a == b`, `a < b` and `b < a`.
    fn compare(&mut self, arena: &mut Arena, [a, b]: [Id; 2]) {
        let equal = arena.apply(Head::Eq, &[a, b]);
        if self.polynomials.evident(arena, equal) == Some(true) {
            return self.boolean.add(&[no(equal)], Rule::Arithmetic);
        }
        let cases = [
            arena.apply(Head::Lt, &[a, b]),
            arena.apply(Head::Lt, &[b, a]),
            equal,
        ];
        self.boolean.add(
            &cases.map(no),
            Rule::Lemma("Replay.trichotomy", Args::from_slice(&[a, b])),
        );
    }

    fn check_disequalities(&mut self, arena: &mut Arena) -> Option<()> {
        for place in 0..self.literals.len() {
            if let Literal { atom, holds: false } = self.literals[place]
                && arena.head(atom) == Head::Eq
                && is_comparison(arena, atom)
                && self.truth(arena, atom)?
            {
                self.compare(arena, sides(arena, atom));
            }
        }
        Some(())
    }

    /// Whether two applications of one symbol have results that the model cannot tell apart.
    pub fn agree(&mut self, arena: &mut Arena, a: Id, b: Id) -> bool {
        match arena.sort(a) {
            SortId::INT => self.value(arena, a) == self.value(arena, b),
            SortId::PROP => self.boolean.truth(a) == self.boolean.truth(b),
            _ => self.graph.equal(a, b),
        }
    }

    /// The applications that `wanted` accepts, sorted by a hash of their symbol and of the model's
    /// view of their arguments. Lists count only if `with_lists`.
    pub fn fingerprints(
        &mut self,
        arena: &mut Arena,
        wanted: fn(&Arena, Id) -> bool,
        with_lists: bool,
    ) -> SmallVec<[(u64, Id); 8]> {
        let terms = self
            .graph
            .applications()
            .filter(|&term| wanted(arena, term));
        let mut found: SmallVec<[(u64, Id); 8]> = terms.map(|term| (0, term)).collect();
        if found.len() < 2 {
            return found;
        }
        for (fingerprint, term) in &mut found {
            let mut hasher = FxHasher::default();
            (arena.head(*term), arena.sort(*term)).hash(&mut hasher);
            for arg in Args::from_slice(arena.args(*term)) {
                match arena.sort(arg) {
                    SortId::INT => self.value(arena, arg).hash(&mut hasher),
                    sort if !with_lists && arena.vocabulary.element(sort).is_some() => {
                        sort.hash(&mut hasher)
                    }
                    _ => hasher.write_u32(self.graph.class(arg)),
                }
            }
            *fingerprint = hasher.finish();
        }
        self.budget.spend(4 * found.len());
        found.sort_unstable();
        found
    }

    fn check_shared(&mut self, arena: &mut Arena) -> Option<()> {
        let takes_integer = |arena: &Arena, term: Id| -> bool {
            arena
                .args(term)
                .iter()
                .any(|&arg| arena.sort(arg) == SortId::INT)
        };
        for pair in self.fingerprints(arena, takes_integer, true).windows(2) {
            let (a, b) = (pair[0].1, pair[1].1);
            if pair[0].0 != pair[1].0 || arena.head(a) != arena.head(b) || self.agree(arena, a, b) {
                continue;
            }
            for place in 0..arena.args(a).len() {
                let (x, y) = (arena.args(a)[place], arena.args(b)[place]);
                if arena.sort(x) == SortId::INT && !self.graph.equal(x, y) {
                    self.compare(arena, [x.min(y), x.max(y)]);
                }
            }
        }
        Some(())
    }

    /// Products commute, and are linear once a factor has a small known value.
    fn check_products(&mut self, arena: &mut Arena) -> Option<()> {
        let products: Args = self
            .graph
            .applications()
            .filter(|&term| arena.head(term) == Head::Mul)
            .collect();
        for &product in &products {
            let [a, b] = sides(arena, product);
            let values = [self.value(arena, a)?, self.value(arena, b)?];
            if self.value(arena, product)? == &values[0] * &values[1] {
                continue;
            }
            if products.len() > 1 && a < b {
                lemma!(self, arena, Replay.mul_commutes(a b): => (Eq (Mul a b) (Mul b a)));
            }
            let least = usize::from(values[1].abs() < values[0].abs());
            if self.round <= PRODUCT_ROUNDS && values[least].abs() < Number::Small(FAR) {
                let k = arena.int(&values[least].to_int());
                if least == 0 {
                    lemma!(self, arena, Replay.mul_left(a b k): (Eq a k) => (Eq (Mul a b) (Mul k b)));
                } else {
                    lemma!(self, arena, Replay.mul_right(a b k): (Eq b k) => (Eq (Mul a b) (Mul a k)));
                }
            }
        }
        Some(())
    }
}

//! The operations that compiled rules are made of.
//!
//! A matcher gets a conjunct for its first pattern, searches for the rest, and either applies its
//! action and returns true, or changes nothing. Whatever can make it fail leaves a watch for the
//! agenda.

use super::agenda::Attempt;
use super::facts::left_facts;
use super::index::{Class, Entry};
use super::log::{Inference, Log, Support};
use super::state::State;
use super::{Names, Oracle};
use crate::arena::{Args, Exporter, Head, Id, SortId};
use crate::solver::solve_for;
use crate::trace::Limit;
use stellis_syntax::{Int, Side, SymbolKind, Term};

/// The most terms in one run.
pub const MAX_TERMS: usize = 4_000_000;

/// The effort that one run may spend on matching, in conjuncts looked at.
pub const MAX_WORK: u64 = 100_000_000;

/// What a solver query counts towards [`MAX_WORK`].
const QUERY_WORK: u64 = 100;

/// A compiled rule.
pub type Matcher = fn(&mut Matching<'_>, Conjunct) -> bool;

/// A conjunct, by serial number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Conjunct(pub(super) u32);

/// A search through the conjuncts that could match a pattern.
pub struct Scan {
    bucket: usize,
    position: u32,
}

/// A successful `infer` of the present attempt.
#[derive(Clone, Copy)]
pub struct Inferred(usize);

/// A complete match.
pub struct Match<'a> {
    /// The conjunct of each pattern.
    pub conjuncts: &'a [Conjunct],
    /// The value of each sort variable.
    pub sorts: &'a [SortId],
    /// The value of each variable.
    pub bindings: &'a [Id],
    /// The result of each `infer`.
    pub inferred: &'a [Inferred],
}

/// How far an attempt got: the patterns and checks that it passed, and what they bound.
#[derive(Clone, Default)]
pub(super) struct Progress {
    pub stage: usize,
    pub bindings: Vec<Id>,
}

/// A run in progress, as a matcher sees it.
pub struct Matching<'a> {
    pub(super) state: State<'a>,
    pub(super) log: Log,
    pub(super) limit: Option<Limit>,
    /// Set to record how far attempts get, and to apply none.
    pub(super) probe: Option<Progress>,
    /// No step may be taken once the log has this many.
    max_steps: usize,
    attempt: Attempt,
    names: Option<&'a Names>,
    oracle: Option<Oracle<'a>>,
    inferred: Vec<Option<Inference>>,
    unknown: Option<Id>,
    work: u64,
}

impl<'a> Matching<'a> {
    pub(super) fn new(
        state: State<'a>,
        max_steps: usize,
        oracle: Option<Oracle<'a>>,
    ) -> Matching<'a> {
        Matching {
            log: Log::with_capacity(state.entries.len() + 8),
            state,
            limit: None,
            probe: None,
            max_steps,
            attempt: Attempt::default(),
            names: None,
            oracle,
            inferred: Vec::new(),
            unknown: None,
            work: 0,
        }
    }

    /// Runs the matcher of an attempt.
    #[inline]
    pub(super) fn attempt(&mut self, attempt: Attempt) -> bool {
        let rule: &'a super::CompiledRule = &self.state.engine.rules[attempt.rule as usize];
        self.attempt = attempt;
        self.names = Some(&rule.names);
        self.inferred.clear();
        self.spend(1) && (rule.matcher)(self, Conjunct(attempt.conjunct))
    }

    #[inline]
    fn spend(&mut self, work: u64) -> bool {
        self.work += work;
        if self.work > MAX_WORK {
            self.limit = Some(Limit::Work);
        }
        self.work <= MAX_WORK
    }

    #[inline]
    fn names(&self) -> &'a Names {
        self.names.expect("only an attempt runs a matcher")
    }

    /// Notes that the first `stage` patterns and checks hold.
    #[inline]
    pub fn reach(&mut self, stage: usize, bindings: &[Id]) {
        if let Some(progress) = &mut self.probe
            && stage > progress.stage
        {
            *progress = Progress {
                stage,
                bindings: bindings.to_vec(),
            };
        }
    }
}

/// Names and sorts.
impl Matching<'_> {
    /// The library's symbol with this index.
    #[inline]
    pub fn symbol(&self, index: usize) -> Head {
        self.names().symbols[index]
    }

    /// The library's field with this index.
    #[inline]
    pub fn field(&self, index: usize) -> Head {
        self.names().fields[index]
    }

    /// The library's declared sort with this index.
    #[inline]
    pub fn named_sort(&self, index: usize) -> SortId {
        self.names().sorts[index]
    }

    /// The sort of a term.
    #[inline]
    pub fn sort(&self, term: Id) -> SortId {
        self.state.arena.sort(term)
    }

    /// The sort of the elements of a list sort.
    #[inline]
    pub fn element(&self, sort: SortId) -> Option<SortId> {
        self.state.arena.vocabulary.element(sort)
    }

    /// The sort of lists of `element`.
    pub fn list_of(&mut self, element: SortId) -> SortId {
        self.state.arena.vocabulary.list_of(element)
    }
}

/// Taking terms apart and building them.
impl Matching<'_> {
    /// The formula of a conjunct.
    #[inline]
    pub fn formula(&self, conjunct: Conjunct) -> Id {
        self.state.entries[conjunct.0 as usize].formula
    }

    /// The arguments of `term`, if its root is `head`.
    #[inline]
    pub fn args<const N: usize>(&self, term: Id, head: Head) -> Option<[Id; N]> {
        if self.state.arena.head(term) == head {
            self.state.arena.args(term).try_into().ok()
        } else {
            None
        }
    }

    /// The sides of `term` as written and then flipped, if its root is `head`.
    #[inline]
    pub fn orientations(
        &self,
        term: Id,
        head: Head,
    ) -> std::iter::Take<std::array::IntoIter<[Id; 2], 2>> {
        let (count, [a, b]): (usize, [Id; 2]) = match self.args(term, head) {
            Some([a, b]) => (1 + usize::from(a != b), [a, b]),
            None => (0, [term; 2]),
        };
        [[a, b], [b, a]].into_iter().take(count)
    }

    /// Whether `term` is this literal.
    #[inline]
    pub fn is_int(&self, term: Id, value: i64) -> bool {
        self.state
            .arena
            .value(term)
            .is_some_and(|own| *own == Int::from(value))
    }

    /// Whether `term` is a variable of the given kind.
    #[inline]
    pub fn is_variable(&self, term: Id, existential: bool) -> bool {
        self.state.arena.head(term) == Head::Var
            && self.state.arena.has_existential(term) == existential
    }

    /// Whether no existential occurs in `term`.
    #[inline]
    pub fn known(&self, term: Id) -> bool {
        !self.state.arena.has_existential(term)
    }

    /// Whether two formulas are equal up to the orientation of `==` and `!=`.
    #[inline]
    pub fn alike(&self, a: Id, b: Id) -> bool {
        self.state.arena.alike(a, b)
    }

    /// `head(args)`.
    pub fn apply(&mut self, head: Head, args: &[Id]) -> Id {
        self.state.arena.apply(head, args)
    }

    /// The empty list of a list sort.
    pub fn nil(&mut self, sort: SortId) -> Id {
        self.state.arena.nil(sort)
    }

    /// A literal.
    pub fn int(&mut self, value: i64) -> Id {
        self.state.arena.int(&Int::from(value))
    }

    /// A literal that is past 64 bits.
    pub fn big_int(&mut self, digits: &str) -> Id {
        self.state
            .arena
            .int(&digits.parse().expect("the macro printed this literal"))
    }

    /// A new variable.
    pub fn fresh(&mut self, stem: &'static str, sort: SortId, existential: bool) -> Id {
        let variable: Id = self.state.arena.fresh(stem, sort, existential);
        self.state.variables.push(variable);
        variable
    }
}

/// Searching for conjuncts.
impl Matching<'_> {
    /// Starts on the conjuncts of `class` that may have all of `keys` within two levels of the root.
    #[inline]
    pub fn scan(&mut self, class: Class, keys: &[Id]) -> Scan {
        let State {
            index,
            entries,
            arena,
            ..
        } = &mut self.state;
        Scan {
            bucket: index.lookup(class, keys, entries, arena),
            position: 0,
        }
    }

    /// Starts on the conjuncts of `side` that may be like `formula`.
    #[inline]
    pub fn scan_for(&mut self, side: Side, formula: Id) -> Scan {
        let (class, keys): (Class, &[Id]) = self.state.place_of(side, formula);
        let keys: Args = Args::from_slice(keys);
        self.scan(class, &keys)
    }

    /// The next conjunct of a scan for an absence check.
    #[inline]
    pub fn peek(&mut self, scan: &mut Scan) -> Option<(Conjunct, Id)> {
        let serial: u32 =
            self.state.index.buckets[scan.bucket].next(&mut scan.position, &self.state.entries)?;
        self.spend(1)
            .then(|| (Conjunct(serial), self.formula(Conjunct(serial))))
    }

    /// The next conjunct of a scan for a pattern. When there is none, the attempt waits for one.
    #[inline]
    pub fn next(&mut self, scan: &mut Scan) -> Option<(Conjunct, Id)> {
        let found: Option<(Conjunct, Id)> = self.peek(scan);
        if found.is_none() {
            self.state.agenda.watch(
                &mut self.state.index.buckets[scan.bucket].watchers,
                self.attempt,
            );
        }
        found
    }

    /// Notes that an absence check failed on `conjunct`.
    #[inline]
    pub fn blocked_by(&mut self, conjunct: Conjunct) {
        let entry: &mut Entry = &mut self.state.entries[conjunct.0 as usize];
        self.state.agenda.watch(&mut entry.blocked, self.attempt);
    }
}

/// Checks.
impl Matching<'_> {
    /// `infer(fact)`.
    pub fn infer(&mut self, fact: Id) -> Option<Inferred> {
        if !self.known(fact) || !self.state.arena.within_limits(fact) || !self.spend(QUERY_WORK) {
            return None;
        }
        let State {
            facts,
            entries,
            arena,
            agenda,
            ..
        } = &mut self.state;
        let support: Option<Support> = facts
            .prove(entries, arena, fact)
            .map(Support::Proof)
            .or_else(|| {
                let oracle: Oracle = self.oracle?;
                let premises: Vec<Id> = left_facts(entries, arena).collect();
                let mut exporter: Exporter = Exporter::new(arena);
                let terms: Vec<Term> = exporter.terms(premises.iter().copied());
                oracle(&terms, &exporter.term(fact)).then_some(Support::Oracle(premises))
            });
        let Some(support) = support else {
            agenda.watch(&mut facts.watchers, self.attempt);
            return None;
        };
        self.inferred.push(Some(Inference { fact, support }));
        Some(Inferred(self.inferred.len() - 1))
    }

    /// `infer(fact)` where the rule spells `fact` without variables, so that a failure is one for
    /// every match.
    pub fn infer_constant(&mut self, fact: Id) -> Option<Inferred> {
        let inferred: Option<Inferred> = self.infer(fact);
        if inferred.is_none() {
            self.state.agenda.park(self.attempt.rule);
        }
        inferred
    }

    /// `unifiable(a, b)`.
    pub fn unifiable(&self, a: Id, b: Id) -> bool {
        let arena: &crate::arena::Arena = &self.state.arena;
        a == b
            || self.is_variable(a, true)
            || self.is_variable(b, true)
            || arena.head(a) == arena.head(b)
                && !arena.args(a).is_empty()
                && arena
                    .args(a)
                    .iter()
                    .zip(arena.args(b))
                    .all(|(&a, &b)| self.unifiable(a, b))
    }

    /// `cannot_infer(fact)`.
    pub fn cannot_infer(&mut self, fact: Id) -> bool {
        if self.infer(fact).is_none() {
            return true;
        }
        self.inferred.pop();
        self.state
            .agenda
            .watch(&mut self.state.facts.watchers, self.attempt);
        false
    }

    /// The variable that stands for the unknown of an equation.
    pub fn unknown(&mut self) -> Id {
        *self
            .unknown
            .get_or_insert_with(|| self.state.arena.fresh("_", SortId::INT, false))
    }

    /// A value of [`unknown`](Self::unknown) that may satisfy `equation`.
    pub fn solve(&mut self, equation: Id) -> Option<Id> {
        if !self.known(equation) || !self.spend(QUERY_WORK / 10) {
            return None;
        }
        let unknown: Id = self.unknown();
        solve_for(&mut self.state.arena, unknown, equation)
            .filter(|&value| self.state.arena.within_limits(value))
    }

    /// The equations of `same_head(a, b, ?E)`.
    pub fn same_head(&mut self, a: Id, b: Id) -> Option<Id> {
        let arena: &mut crate::arena::Arena = &mut self.state.arena;
        let head: Head = arena.head(a);
        let spatial: bool = match head {
            Head::Symbol(number) => arena.vocabulary.symbol(number).0.kind == SymbolKind::Spatial,
            _ => head == Head::DataAt,
        };
        if head != arena.head(b) || !(spatial || arena.is_constructor(head)) {
            return None;
        }
        let mut equations: Option<Id> = None;
        for position in (0..arena.args(a).len()).rev() {
            let sides: [Id; 2] = [arena.args(a)[position], arena.args(b)[position]];
            if sides[0] != sides[1] {
                let equation: Id = arena.apply(Head::Eq, &sides);
                equations = Some(
                    equations.map_or(equation, |rest| arena.apply(Head::And, &[equation, rest])),
                );
            }
        }
        Some(equations.unwrap_or_else(|| arena.apply(Head::True, &[])))
    }
}

/// Actions. Each returns true if the search should stop: it took a step, or met a limit.
impl Matching<'_> {
    /// Erases and adds conjuncts.
    pub fn rewrite(&mut self, found: Match<'_>, erased: &[Conjunct], added: &[(Side, Id)]) -> bool {
        if added
            .iter()
            .any(|&(_, formula)| !self.state.arena.within_limits(formula))
        {
            self.limit = Some(Limit::Size);
        }
        if self.may_step() {
            erased
                .iter()
                .for_each(|conjunct| self.state.erase(conjunct.0));
            added
                .iter()
                .for_each(|&(side, formula)| self.state.push(side, formula, false));
            self.record(found);
        }
        true
    }

    /// `instantiate(variable -> value)`, or `substitute` if there is an `equation` to use up.
    pub fn replace(
        &mut self,
        found: Match<'_>,
        variable: Id,
        value: Id,
        equation: Option<Conjunct>,
    ) -> bool {
        if self.state.arena.mentions(value, variable) || !self.state.arena.within_limits(value) {
            return false;
        }
        if self.may_step() {
            if !self
                .state
                .replace(variable, value, equation.map(|conjunct| conjunct.0))
            {
                return false;
            }
            self.log.replaced.push((variable, value));
            self.record(found);
        }
        true
    }

    fn may_step(&mut self) -> bool {
        if self.log.rules.len() >= self.max_steps {
            self.limit = Some(Limit::Steps);
        } else if self.state.arena.count() > MAX_TERMS {
            self.limit = Some(Limit::Size);
        }
        self.limit.is_none() && self.probe.is_none()
    }

    fn record(&mut self, found: Match<'_>) {
        self.log.rules.push(self.attempt.rule);
        self.log.sorts.extend_from_slice(found.sorts);
        self.log.bindings.extend_from_slice(found.bindings);
        self.log
            .matched
            .extend(found.conjuncts.iter().map(|conjunct| conjunct.0));
        self.log.inferences.extend(
            found
                .inferred
                .iter()
                .filter_map(|inferred| self.inferred[inferred.0].take()),
        );
    }
}

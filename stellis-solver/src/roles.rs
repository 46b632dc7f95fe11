//! What a formula asks of each variable and uninterpreted symbol in it.
//!
//! If all formulas that mention one of them can be satisfied by choosing it well, whatever the
//! rest are, then those formulas take no part in a refutation.

use crate::arena::{Arena, Head, Id};
use crate::polynomial::sides;
use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use stellis_syntax::{Body, Op, SymbolKind};

/// Something whose meaning a model chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Unknown {
    Variable(Id),
    Symbol(Head),
}

/// The choice of an unknown that makes a formula true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A large value, or for a predicate, truth.
    High,
    /// A small value, or falsity.
    Low,
    /// Any value but one.
    Avoiding,
    /// One value.
    Exact,
    /// None is known.
    Bound,
}

/// How many formulas give an unknown each role.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally([u32; 5]);

impl Tally {
    pub fn add(&mut self, role: Role) {
        self.0[role as usize] += 1;
    }

    pub fn remove(&mut self, role: Role) {
        self.0[role as usize] -= 1;
    }

    /// Whether one choice satisfies all those formulas.
    #[inline]
    pub fn is_free(&self) -> bool {
        matches!(self.0, [0, _, _, 0, 0] | [_, 0, _, 0, 0] | [0, 0, 0, 1, 0])
    }
}

pub type Roles = SmallVec<[(Unknown, Role); 8]>;

/// The unknowns of `formula`, each once, with its role in making the formula have the truth `holds`.
pub fn roles(arena: &mut Arena, formula: Id, holds: bool) -> Roles {
    let mut walk = Walk {
        arena,
        roles: Roles::new(),
        defined: SmallVec::new(),
    };
    walk.formula(formula, holds);
    let Walk {
        mut roles, defined, ..
    } = walk;
    if !defined.is_empty() {
        add_definitions(arena, &defined, &mut roles);
    }
    roles.sort_unstable_by_key(|entry| entry.0);
    roles.dedup_by(|again, first| {
        let same = again.0 == first.0;
        if same {
            first.1 = Role::Bound;
        }
        same
    });
    roles
}

struct Walk<'a> {
    arena: &'a Arena,
    roles: Roles,
    /// The defined symbols met.
    defined: SmallVec<[u32; 4]>,
}

impl Walk<'_> {
    fn formula(&mut self, formula: Id, holds: bool) {
        let wanted = if holds { Role::High } else { Role::Low };
        let (left, right) = match self.arena.head(formula) {
            Head::Not => return self.formula(self.arena.args(formula)[0], !holds),
            Head::Symbol(_) => return self.term(formula, wanted),
            Head::Lt | Head::Le => (opposite(wanted), wanted),
            head @ (Head::Eq | Head::Ne) if holds == (head == Head::Eq) => {
                (Role::Exact, Role::Exact)
            }
            Head::Eq | Head::Ne => (Role::Avoiding, Role::Avoiding),
            _ => return self.term(formula, Role::Bound),
        };
        let [a, b] = sides(self.arena, formula);
        self.term(a, left);
        self.term(b, right);
    }

    fn term(&mut self, term: Id, role: Role) {
        let arena = self.arena;
        let head = arena.head(term);
        match (head, arena.args(term)) {
            (Head::Var, _) => self.roles.push((Unknown::Variable(term), role)),
            (Head::Add | Head::Sub, &[a, b]) => {
                self.term(a, role);
                self.term(
                    b,
                    if head == Head::Add {
                        role
                    } else {
                        opposite(role)
                    },
                );
            }
            (Head::Neg, &[a]) => self.term(a, opposite(role)),
            (Head::Mul, &[a, b])
                if role != Role::Exact && arena.value(a).is_some_and(|k| *k > 0.into()) =>
            {
                self.term(b, role);
            }
            (_, args) => {
                match head {
                    Head::Field(_) => self.roles.push((Unknown::Symbol(head), role)),
                    Head::Symbol(number) => self.symbol(number, role),
                    _ => {}
                }
                args.iter().for_each(|&arg| self.term(arg, Role::Bound));
            }
        }
    }

    fn symbol(&mut self, number: u32, role: Role) {
        let (symbol, _) = self.arena.vocabulary.symbol(number);
        if symbol.kind == SymbolKind::Constructor {
            return;
        }
        let defined = self.arena.signature().definition(symbol).is_some();
        if defined {
            self.defined.push(number);
        }
        self.roles.push((
            Unknown::Symbol(Head::Symbol(number)),
            if defined { Role::Bound } else { role },
        ));
    }
}

fn opposite(role: Role) -> Role {
    match role {
        Role::High => Role::Low,
        Role::Low => Role::High,
        other => other,
    }
}

/// Adds the symbols that the definitions of `defined` mention, directly or not.
fn add_definitions(arena: &mut Arena, defined: &[u32], roles: &mut Roles) {
    let signature = arena.signature().clone();
    let mut seen: FxHashSet<Head> = defined.iter().map(|&number| Head::Symbol(number)).collect();
    let definitions = defined
        .iter()
        .filter_map(|&number| signature.definition(&arena.vocabulary.symbol(number).0));
    let mut bodies: Vec<&Body> = definitions.map(|definition| &definition.body).collect();
    while let Some(body) = bodies.pop() {
        for term in body.terms() {
            term.visit(&mut |term| {
                let (head, symbol) = match term.op() {
                    Op::FieldAddr(field) => (arena.vocabulary.field_head(field), None),
                    Op::Symbol(symbol) if symbol.kind != SymbolKind::Constructor => {
                        (arena.vocabulary.symbol_head(symbol), Some(symbol))
                    }
                    _ => return,
                };
                if seen.insert(head) {
                    roles.push((Unknown::Symbol(head), Role::Bound));
                    let definition = symbol.and_then(|symbol| signature.definition(symbol));
                    bodies.extend(definition.map(|definition| &definition.body));
                }
            });
        }
    }
}

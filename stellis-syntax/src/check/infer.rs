//! Sort inference by unification. `list` is the only sort constructor, so a sort under inference
//! is a count of lists around a base, and nothing here recurses.

use crate::{Sort, construct, limits};

/// A sort that may be partly unknown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Ty {
    lists: u32,
    base: Base,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Base {
    /// Never a list.
    Known(Sort),
    /// An index into [`Unifier::solutions`]. It never stands for a formula.
    Unknown(usize),
    /// The sort of something already reported, which agrees with every sort.
    Any,
}

impl Ty {
    pub const INT: Ty = Ty {
        lists: 0,
        base: Base::Known(Sort::Int),
    };
    pub const PROP: Ty = Ty {
        lists: 0,
        base: Base::Known(Sort::Prop),
    };
    pub const HEAP: Ty = Ty {
        lists: 0,
        base: Base::Known(Sort::Heap),
    };
    pub const ANY: Ty = Ty {
        lists: 0,
        base: Base::Any,
    };

    pub fn of(mut sort: &Sort) -> Ty {
        let mut lists: u32 = 0;
        while let Sort::List(element) = sort {
            (lists, sort) = (lists + 1, element);
        }
        Ty {
            lists,
            base: Base::Known(sort.clone()),
        }
    }

    pub fn list(&self) -> Ty {
        Ty {
            lists: self.lists + 1,
            base: self.base.clone(),
        }
    }

    pub fn is_formula(&self) -> bool {
        matches!(self.base, Base::Known(Sort::Prop | Sort::Heap))
    }

    pub fn is_any(&self) -> bool {
        self.base == Base::Any
    }
}

/// What is known of the unknown sorts.
pub(super) struct Unifier {
    solutions: Vec<Option<Ty>>,
    int_list: Sort,
}

impl Unifier {
    pub fn new() -> Unifier {
        Unifier {
            solutions: Vec::new(),
            int_list: Sort::list(Sort::Int),
        }
    }

    pub fn fresh(&mut self) -> Ty {
        self.solutions.push(None);
        Ty {
            lists: 0,
            base: Base::Unknown(self.solutions.len() - 1),
        }
    }

    fn solution(&self, ty: &Ty) -> Option<(usize, Ty)> {
        let Base::Unknown(index) = ty.base else {
            return None;
        };
        Some((index, self.solutions[index].clone()?))
    }

    /// `ty` with all that is known filled in. Each path that it follows is halved.
    pub fn resolve(&mut self, ty: &Ty) -> Ty {
        let mut ty = ty.clone();
        while let Some((index, mut next)) = self.solution(&ty) {
            if let Some((_, after)) = self.solution(&next) {
                next = Ty {
                    lists: next.lists.saturating_add(after.lists),
                    base: after.base,
                };
                self.solutions[index] = Some(next.clone());
            }
            ty = Ty {
                lists: ty.lists.saturating_add(next.lists),
                base: next.base,
            };
        }
        ty
    }

    /// Makes two sorts equal, if they can be.
    pub fn unify(&mut self, a: &Ty, b: &Ty) -> bool {
        let (a, b) = (self.resolve(a), self.resolve(b));
        if a.base == b.base && !a.is_any() {
            return a.lists == b.lists;
        }
        for (unknown, other) in [(&a, &b), (&b, &a)] {
            if let Base::Unknown(index) = unknown.base
                && unknown.lists <= other.lists
                && !other.is_formula()
            {
                self.solutions[index] = Some(Ty {
                    lists: other.lists - unknown.lists,
                    base: other.base.clone(),
                });
                return true;
            }
        }
        a.is_any() || b.is_any()
    }

    /// Whether two sorts that do not unify are lists, at different depths, of one unknown sort.
    pub fn is_circular(&mut self, a: &Ty, b: &Ty) -> bool {
        let base = self.resolve(a).base;
        matches!(base, Base::Unknown(_)) && base == self.resolve(b).base
    }

    /// If the base of `ty` is unknown, makes it the sort variable `count`, and steps `count`.
    pub fn generalise(&mut self, ty: &Ty, count: &mut u32) {
        if let Base::Unknown(index) = self.resolve(ty).base {
            self.solutions[index] = Some(Ty::of(&Sort::Var(*count)));
            *count += 1;
        }
    }

    /// The sort, with `int` for whatever is still unknown; `None` if it is too deep.
    pub fn sort(&mut self, ty: &Ty) -> Option<Sort> {
        let ty = self.resolve(ty);
        let (base, lists): (Sort, u32) = match ty.base {
            _ if ty.lists >= limits::MAX_DEPTH => return None,
            Base::Known(sort) if sort != Sort::Int => (sort, ty.lists),
            _ if ty.lists > 0 => (self.int_list.clone(), ty.lists - 1),
            _ => (Sort::Int, 0),
        };
        Some((0..lists).fold(base, |sort, _| Sort::list(sort)))
    }

    /// The sort as a message names it.
    pub fn describe(&mut self, ty: &Ty) -> String {
        let ty = self.resolve(ty);
        let lists = ty.lists.min(limits::MAX_DEPTH) as usize;
        let base = match &ty.base {
            Base::Known(sort) if lists == 0 => return construct::describe(sort),
            Base::Known(sort) => sort.to_string(),
            _ if lists == 0 => return "a term".to_string(),
            _ => "_".to_string(),
        };
        format!("`{}{base}{}`", "list<".repeat(lists), ">".repeat(lists))
    }
}

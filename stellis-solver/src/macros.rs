//! Notation for terms, and for ground instances of the lemmas in `rocq/theory`.
//!
//! An instance must be, term for term, what its lemma says of the same arguments.

/// Builds a term from an S-expression over heads, integer literals and `Id` variables.
macro_rules! term {
    ($arena:ident, ($head:ident $($arg:tt)*)) => {{
        let args = &[$(term!($arena, $arg)),*];
        $arena.apply($crate::arena::Head::$head, args)
    }};
    ($arena:ident, $value:literal) => { $arena.int(&$value.into()) };
    ($arena:ident, $variable:ident) => { $variable };
}

/// `lemma!(search, arena, File.name(arguments): guards => conclusion)` adds an instance, unless the
/// model breaks a guard or already satisfies the conclusion. Gives whether the guards may hold.
macro_rules! lemma {
    ($search:ident, $arena:ident, $file:ident.$name:ident($($arg:ident)*):
     $(($($guard:tt)*))* => $conclusion:tt) => {{
        let guards: &[&dyn Fn(&mut Arena) -> Id] = &[$(&|$arena| term!($arena, ($($guard)*))),*];
        let name = concat!(stringify!($file), ".", stringify!($name));
        $search.instance($arena, name, &[$($arg),*], guards, &|$arena| term!($arena, $conclusion))
    }};
}

/// `always!(search, arena, File.name(arguments): conclusion)` adds an instance of a lemma that has
/// no guards, whatever the model.
macro_rules! always {
    ($search:ident, $arena:ident, $file:ident.$name:ident($($arg:ident)*): $conclusion:tt) => {{
        let denied = $crate::proof::no(term!($arena, $conclusion));
        let name = concat!(stringify!($file), ".", stringify!($name));
        $search.state($arena, name, &[$($arg),*], &[denied])
    }};
}

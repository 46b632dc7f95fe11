//! The `strategy!` macro, which tells the compiler behind it where this crate is.

/// Defines a strategy library.
///
/// The body is checked while the crate compiles, and each strategy becomes Rust code of its own. The
/// result is a module, named and visible as the `library` line says, whose constant `LIBRARY` is the
/// library. It is also registered under its name, for goal files and the command line.
///
/// ```
/// # use stellis_runtime as stellis;
/// stellis::strategy! {
///     /// Doc comments reach rustdoc and `stellis list`.
///     pub library pairs;
///
///     field first, second;
///     spatial pair(p: int, a: int, b: int) =
///         data_at(field_addr(p, first), a) ** data_at(field_addr(p, second), b);
///
///     /// A pair is nothing but its two cells.
///     strategy open_pair {
///         left:   pair(?p, ?a, ?b)
///         action: left_erase(pair(p, a, b));
///                 left_add(data_at(field_addr(p, first), a));
///                 left_add(data_at(field_addr(p, second), b));
///     }
/// }
/// assert_eq!(pairs::LIBRARY.name(), "pairs");
/// ```
///
/// A line such as `use stellis::libs::sll;` imports another library by the Rust path of its module,
/// in this crate or in another. `docs/language.md` in the repository describes the whole language.
#[macro_export]
macro_rules! strategy {
    ($($body:tt)*) => {
        $crate::__private::expand! { [$crate] [] { $($body)* } }
    };
}

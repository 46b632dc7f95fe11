// Each `x` doubles or nests some tokens, so that the input is long and this file is not.
macro_rules! long {
    ([x $($more:tt)*] [$($product:tt)*] [$($patterns:tt)*] [$($sorts:tt)*] [$($cases:tt)*]) => {
        long!([$($more)*] [$($product)* $($product)*] [$($patterns)* $($patterns)*] [$($sorts)* $($sorts)*] [$($cases)* $($cases)*]);
    };
    ([] [$($product:tt)*] [$($patterns:tt)*] [$($sorts:tt)*] [$($cases:tt)*]) => {
        stellis::strategy! {
            library long;
            fn deep() -> int = $($product)* 1;
            data wide = wide($($sorts)*);
            fn intricate(w: wide) -> int = match w { wide($($cases)*) => 0, _ => 1 };
            strategy many { left: $($patterns)* action: left_add(false); }
        }
    };
}
long!([x x x x x x x x x] [1 *] [true;] [list<int>,] [nil,]);

macro_rules! large {
    ([x $($more:tt)*] $sum:tt) => { large!([$($more)*] ($sum + $sum)); };
    ([] $sum:tt) => { stellis::strategy! { library large; fn sum() -> int = $sum; } };
}
large!([x x x x x x x x x x x x x x] 1);

macro_rules! nested {
    ($l:ident [x $($more:tt)*] $($body:tt)*) => { nested!($l [$($more)*] match $l { _ => $($body)* }); };
    ($l:ident [] $($body:tt)*) => { stellis::strategy! { library nested; fn f($l: list<int>) -> int = $($body)*; } };
}
nested!(l [x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x x] 0);

fn main() {}

//! 500 strategies about predicates that no benchmark goal has. Half of them start from a cell,
//! which most goals do have, and all come before the standard strategies.

macro_rules! libraries {
    ($strategies:tt $($library:ident $predicate:ident)*) => {
        $(library! { $library $predicate $strategies })*
        pub const LIBRARIES: [stellis::Library; 10] = [$($library::LIBRARY),*];
    };
}

macro_rules! library {
    ($library:ident $predicate:ident [$($first:ident $second:ident $tag:tt)*]) => {
        stellis::strategy! {
            library $library;
            spatial $predicate(int, int);
            $(
                strategy $first {
                    priority: 0
                    left:   $predicate(?p, $tag)
                    right:  $predicate(p, ?t)
                    action: left_erase($predicate(p, $tag)); right_erase($predicate(p, t)); right_add(t == $tag);
                }
                strategy $second {
                    priority: 0
                    left:   data_at(?p, $tag)
                    right:  $predicate(p, $tag)
                    action: left_erase(data_at(p, $tag)); right_erase($predicate(p, $tag));
                }
            )*
        }
    };
}

libraries! {
    [
        a0 b0 0 a1 b1 1 a2 b2 2 a3 b3 3 a4 b4 4 a5 b5 5 a6 b6 6
        a7 b7 7 a8 b8 8 a9 b9 9 a10 b10 10 a11 b11 11 a12 b12 12 a13 b13 13
        a14 b14 14 a15 b15 15 a16 b16 16 a17 b17 17 a18 b18 18 a19 b19 19 a20 b20 20
        a21 b21 21 a22 b22 22 a23 b23 23 a24 b24 24
    ]
    u0 thing0 u1 thing1 u2 thing2 u3 thing3 u4 thing4
    u5 thing5 u6 thing6 u7 thing7 u8 thing8 u9 thing9
}

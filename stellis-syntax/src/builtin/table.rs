//! The table of built-in operators. Each is described here, once.

/// Passes the table to the macro `$callback`, as rows of the form `DOC Variant { columns }`.
///
/// Every enumeration of the operators is generated from it. The columns are the fields of
/// [`Builtin`](crate::builtin::Builtin). `Nil` is first, so that a callback can treat it apart.
#[macro_export]
macro_rules! builtins {
    ($callback:ident) => {
        $callback! {
            /// `nil`
            Nil {
                name: "nil", notation: Reserved(&[]), params: &[], result: List,
                value: |_| Some(Constant::List(Vec::new())),
                rocq: Rocq::call("nil"), smt: Smt::Constructor("nil<?>"),
                lemmas: &[],
            }
            /// `a + b`
            Add {
                name: "+", notation: Infix(SUM, Left), params: &[Int, Int], result: Int,
                value: |args| value::arithmetic(args, |a, b| a + b),
                rocq: Rocq::infix("Z.add", "+", [50, 50, 49]), smt: Smt::Core("+"),
                lemmas: &[],
            }
            /// `a - b`
            Sub {
                name: "-", notation: Infix(SUM, Left), params: &[Int, Int], result: Int,
                value: |args| value::arithmetic(args, |a, b| a - b),
                rocq: Rocq::infix("Z.sub", "-", [50, 50, 49]), smt: Smt::Core("-"),
                lemmas: &[],
            }
            /// `a * b`
            Mul {
                name: "*", notation: Infix(PRODUCT, Left), params: &[Int, Int], result: Int,
                value: |args| value::arithmetic(args, |a, b| a * b),
                rocq: Rocq::infix("Z.mul", "*", [40, 40, 39]), smt: Smt::Core("*"),
                lemmas: &[],
            }
            /// `-a`
            Neg {
                name: "-", notation: Prefix(PREFIX), params: &[Int], result: Int,
                value: |args| Some(Constant::Int(-args.first()?.int()?.clone())),
                rocq: Rocq::prefix("Z.opp", "-", 55), smt: Smt::Core("-"),
                lemmas: &[],
            }
            /// `cons(x, l)`
            Cons {
                name: "cons", notation: Reserved(&[]), params: &[Element, List], result: List,
                value: value::cons,
                rocq: Rocq::infix("cons", "::", [60, 59, 60]), smt: Smt::Constructor("cons<?>"),
                lemmas: &[("length(cons(x, l))", "length(cons(x, l)) == 1 + length(l)")],
            }
            /// `app(l, m)`
            App {
                name: "app", notation: Reserved(&[]), params: &[List, List], result: List,
                value: value::app,
                rocq: Rocq::infix("app", "++", [60, 59, 60]),
                smt: Smt::Defined("app<?>", &[], "\
(define-fun-rec app<?> ((l list<?>) (m list<?>)) list<?>
  (ite ((_ is nil<?>) l) m (cons<?> (cons<?>/0 l) (app<?> (cons<?>/1 l) m))))"),
                lemmas: &[
                    ("length(app(l, m))", "length(app(l, m)) == length(l) + length(m)"),
                    ("app(l, m)", "m == nil -> app(l, m) == l"),
                    ("app(app(k, l), m)", "app(app(k, l), m) == app(k, app(l, m))"),
                ],
            }
            /// `rev(l)`
            Rev {
                name: "rev", notation: Reserved(&[]), params: &[List], result: List,
                value: value::rev,
                rocq: Rocq::call("rev"),
                smt: Smt::Defined("rev<?>", &[Op::App], "\
(define-fun-rec rev<?> ((l list<?>)) list<?>
  (ite ((_ is nil<?>) l) nil<?> (app<?> (rev<?> (cons<?>/1 l)) (cons<?> (cons<?>/0 l) nil<?>))))"),
                lemmas: &[
                    ("length(rev(l))", "length(rev(l)) == length(l)"),
                    ("rev(rev(l))", "rev(rev(l)) == l"),
                    ("rev(app(l, m))", "rev(app(l, m)) == app(rev(m), rev(l))"),
                ],
            }
            /// `length(l)`
            Length {
                name: "length", notation: Reserved(&[]), params: &[List], result: Int,
                value: |args| Some(Constant::Int(args.first()?.list()?.len().into())),
                rocq: Rocq::call("length"),
                smt: Smt::Defined("length<?>", &[], "\
(define-fun-rec length<?> ((l list<?>)) Int
  (ite ((_ is nil<?>) l) 0 (+ 1 (length<?> (cons<?>/1 l)))))"),
                lemmas: &[("length(l)", "0 <= length(l)")],
            }
            /// `nth(i, l)`
            Nth {
                name: "nth", notation: Reserved(&[]), params: &[Int, List], result: Element,
                value: value::nth,
                rocq: Rocq::call("nth"),
                smt: Smt::Defined("nth<?>", &[], "\
(define-fun-rec nth<?> ((i Int) (l list<?>)) ?
  (ite ((_ is nil<?>) l) # (ite (<= i 0) (cons<?>/0 l) (nth<?> (- i 1) (cons<?>/1 l)))))"),
                lemmas: &[],
            }
            /// `update_nth(i, v, l)`
            UpdateNth {
                name: "update_nth", notation: Reserved(&[]),
                params: &[Int, Element, List], result: List,
                value: value::update_nth,
                rocq: Rocq::call("update_nth"),
                smt: Smt::Defined("update_nth<?>", &[], "\
(define-fun-rec update_nth<?> ((i Int) (v ?) (l list<?>)) list<?>
  (ite ((_ is nil<?>) l) nil<?> (ite (<= i 0) (cons<?> v (cons<?>/1 l))
    (cons<?> (cons<?>/0 l) (update_nth<?> (- i 1) v (cons<?>/1 l))))))"),
                lemmas: &[
                    ("length(update_nth(i, x, l))", "length(update_nth(i, x, l)) == length(l)"),
                    (
                        "nth(j, update_nth(i, x, l))",
                        "0 <= i && i == j && i < length(l) -> nth(j, update_nth(i, x, l)) == x",
                    ),
                    (
                        "nth(j, update_nth(i, x, l))",
                        "0 <= i && 0 <= j && i != j -> nth(j, update_nth(i, x, l)) == nth(j, l)",
                    ),
                ],
            }
            /// `sublist(lo, hi, l)`
            Sublist {
                name: "sublist", notation: Reserved(&[]), params: &[Int, Int, List], result: List,
                value: value::sublist,
                rocq: Rocq::call("sublist"),
                smt: Smt::Defined("sublist<?>", &[], "\
(define-fun-rec take<?> ((n Int) (l list<?>)) list<?>
  (ite (or (<= n 0) ((_ is nil<?>) l)) nil<?> (cons<?> (cons<?>/0 l) (take<?> (- n 1) (cons<?>/1 l)))))
(define-fun-rec drop<?> ((n Int) (l list<?>)) list<?>
  (ite (or (<= n 0) ((_ is nil<?>) l)) l (drop<?> (- n 1) (cons<?>/1 l))))
(define-fun sublist<?> ((lo Int) (hi Int) (l list<?>)) list<?> (drop<?> lo (take<?> hi l)))"),
                lemmas: &[(
                    "length(sublist(i, j, l))",
                    "0 <= i <= j <= length(l) -> length(sublist(i, j, l)) == j - i",
                )],
            }
            /// `a == b`
            Eq {
                name: "==", notation: Infix(COMPARE, Neither),
                params: &[Element, Element], result: Prop,
                value: |args| Some(Constant::Truth(args.first()? == args.get(1)?)),
                rocq: Rocq::infix("eq", "=", [70, 60, 60]), smt: Smt::Core("="),
                lemmas: &[],
            }
            /// `a != b`
            Ne {
                name: "!=", notation: Infix(COMPARE, Neither),
                params: &[Element, Element], result: Prop,
                value: |args| Some(Constant::Truth(args.first()? != args.get(1)?)),
                rocq: Rocq::infix("(fun a b => a <> b)", "<>", [70, 60, 60]),
                smt: Smt::Core("distinct"),
                lemmas: &[],
            }
            /// `a < b`
            Lt {
                name: "<", notation: Infix(COMPARE, Neither), params: &[Int, Int], result: Prop,
                value: |args| value::comparison(args, |a, b| a < b),
                rocq: Rocq::infix("Z.lt", "<", [70, 60, 60]), smt: Smt::Core("<"),
                lemmas: &[],
            }
            /// `a <= b`
            Le {
                name: "<=", notation: Infix(COMPARE, Neither), params: &[Int, Int], result: Prop,
                value: |args| value::comparison(args, |a, b| a <= b),
                rocq: Rocq::infix("Z.le", "<=", [70, 60, 60]), smt: Smt::Core("<="),
                lemmas: &[],
            }
            /// `true`
            True {
                name: "true", notation: Reserved(&["True"]), params: &[], result: Prop,
                value: |_| Some(Constant::Truth(true)),
                rocq: Rocq::call("True"), smt: Smt::Core("true"),
                lemmas: &[],
            }
            /// `false`
            False {
                name: "false", notation: Reserved(&["False"]), params: &[], result: Prop,
                value: |_| Some(Constant::Truth(false)),
                rocq: Rocq::call("False"), smt: Smt::Core("false"),
                lemmas: &[],
            }
            /// `!p`
            Not {
                name: "!", notation: Prefix(NOT), params: &[Prop], result: Prop,
                value: |args| Some(Constant::Truth(!args.first()?.truth()?)),
                rocq: Rocq::prefix("not", "~", 75), smt: Smt::Core("not"),
                lemmas: &[],
            }
            /// `p && q`, between pure formulas
            And {
                name: "&&", notation: Infix(AND, Right), params: &[Prop, Prop], result: Prop,
                value: |args| value::connective(args, |p, q| p && q),
                rocq: Rocq::infix("and", "/\\", [80, 79, 80]), smt: Smt::Core("and"),
                lemmas: &[],
            }
            /// `p || q`, between pure formulas
            Or {
                name: "||", notation: Infix(OR, Right), params: &[Prop, Prop], result: Prop,
                value: |args| value::connective(args, |p, q| p || q),
                rocq: Rocq::infix("or", "\\/", [85, 84, 85]), smt: Smt::Core("or"),
                lemmas: &[],
            }
            /// `p -> q`
            Implies {
                name: "->", notation: Infix(IMPLIES, Right), params: &[Prop, Prop], result: Prop,
                value: |args| value::connective(args, |p, q| !p || q),
                rocq: Rocq::infix("(fun p q : Prop => p -> q)", "->", [99, 94, 99]),
                smt: Smt::Core("=>"),
                lemmas: &[],
            }
            /// `p <-> q`
            Iff {
                name: "<->", notation: Infix(IFF, Neither), params: &[Prop, Prop], result: Prop,
                value: |args| value::connective(args, |p, q| p == q),
                rocq: Rocq::infix("iff", "<->", [95, 94, 94]), smt: Smt::Core("="),
                lemmas: &[],
            }
            /// `emp`
            Emp {
                name: "emp", notation: Reserved(&[]), params: &[], result: Heap,
                value: |_| None,
                rocq: Rocq::call("emp"), smt: Smt::Spatial,
                lemmas: &[],
            }
            /// `data_at(p, v)`
            DataAt {
                name: "data_at", notation: Reserved(&[]), params: &[Int, Int], result: Heap,
                value: |_| None,
                rocq: Rocq::call("data_at"), smt: Smt::Spatial,
                lemmas: &[],
            }
            /// `a / b`, rounded towards zero; 0 if `b` is 0
            Div {
                name: "/", notation: Infix(PRODUCT, Left), params: &[Int, Int], result: Int,
                value: |args| value::arithmetic(args, |a, b| value::truncated(a, b).0),
                rocq: Rocq::call("Z.quot"),
                smt: Smt::Defined("quot.zero", &[], "\
(define-fun quot.zero ((a Int) (b Int)) Int
  (ite (= b 0) 0 (ite (<= 0 a) (div a b) (- (div (- a) b)))))"),
                lemmas: &[],
            }
            /// `a % b`, with the sign of `a`; `a` if `b` is 0
            Rem {
                name: "%", notation: Infix(PRODUCT, Left), params: &[Int, Int], result: Int,
                value: |args| value::arithmetic(args, |a, b| value::truncated(a, b).1),
                rocq: Rocq::call("Z.rem"),
                smt: Smt::Defined("rem.zero", &[], "\
(define-fun rem.zero ((a Int) (b Int)) Int
  (ite (= b 0) a (ite (<= 0 a) (mod a b) (- (mod (- a) b)))))"),
                lemmas: &[],
            }
            /// `div_floor(a, b)`, rounded down; 0 if `b` is 0
            DivFloor {
                name: "div_floor", notation: Call, params: &[Int, Int], result: Int,
                value: |args| value::arithmetic(args, |a, b| value::floored(a, b).0),
                rocq: Rocq::call("Z.div"),
                smt: Smt::Defined("div.floor", &[], "\
(define-fun div.floor ((a Int) (b Int)) Int
  (ite (= b 0) 0 (ite (< 0 b) (div a b) (div (- a) (- b)))))"),
                lemmas: &[],
            }
            /// `mod_floor(a, b)`, with the sign of `b`; `a` if `b` is 0
            ModFloor {
                name: "mod_floor", notation: Call, params: &[Int, Int], result: Int,
                value: |args| value::arithmetic(args, |a, b| value::floored(a, b).1),
                rocq: Rocq::call("Z.modulo"),
                smt: Smt::Defined("mod.floor", &[], "\
(define-fun mod.floor ((a Int) (b Int)) Int
  (ite (= b 0) a (ite (< 0 b) (mod a b) (- (mod (- a) (- b))))))"),
                lemmas: &[],
            }
            /// `if c { a } else { b }`, between values or between pure formulas; `c` has no quantifier
            If {
                name: "if", notation: Conditional, params: &[Prop, Branch, Branch], result: Branch,
                value: |args| args.get(if args.first()?.truth()? { 1 } else { 2 }).cloned(),
                rocq: Rocq::call("Conditionals.ite"), smt: Smt::Core("ite"),
                lemmas: &[],
            }
        }
    };
}

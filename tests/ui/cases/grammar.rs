stellis::strategy! {
    strategy no_header { left: data_at(?p, ?v) action: left_erase(data_at(p, v)); }
}

stellis::strategy! { pub library type; }

stellis::strategy! { pub library no_semicolon sort s; }

stellis::strategy! {
    pub library grammar;

    spatial blob(int)
    spatial cell(int);
    fn no_result(int);
    pub sort visible;
    stratgey misspelt { }
    library second;
    fn half(x: int) -> int = x >> 1;
    fn text() -> int = "ten";
    fn suffix() -> int = 10u8;
    fn arms(l: list<int>) -> int = match l { nil => 0 cons(_, _) => 1 };
    #[helper] use stellis::libs::common;

    strategy section { lfet: cell(?p) action: left_erase(cell(p)); }
    strategy no_section { cell(?p) }
    strategy priorities { priority: 1 priority: 2 }
    strategy no_priority { priority: left: cell(?p) }
    strategy assignment { left: ?x = 0 action: left_erase(x == 0); }
    strategy field_access { left: data_at(?p.next, _) }
    strategy no_variable { left: cell(?1) }
    strategy no_operand { left: ?x == ; }
    strategy sorted_mark { right: exists (x: int), ?x == 0 }
    strategy marked_atom { left: spatial cell(?p) }
    strategy inner_binder { right: cell(?p) action: right_add(exists v, data_at(p, v)); }
    strategy no_arrow { right: exists x, ?x == ?y action: instantiate(x, y); }

    // `blob` was reported above, and causes nothing here.
    strategy fine { left: blob(?p) action: left_erase(blob(p)); }
}

fn main() {
    // A library with errors still has its constant.
    let _: stellis::Library = grammar::LIBRARY;
}

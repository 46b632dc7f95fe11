stellis::strategy! {
    library additions;

    data option<T> = none | some(T);
    data nest<T> = flat | deeper(nest<list<T>>);
    fn unused<T>(int) -> int;
    fn count(n: int) -> int = if n < 1 { 0 } else { count(n - 1) };
    spatial bare(p: int) = p == 0 && emp || data_at(p, 1);
    #[without(open)]
    spatial cell(p: int) = exists (v: option), data_at(p, 1);

    strategy arrow {
        left: data_at(?p, ?v)
        action: left_add(p->next == v);
    }
    strategy choice {
        left: data_at(?p, ?v)
        action: left_erase(data_at(p, v)); left_add((p == 0 && emp) || (data_at(p, v)));
    }
    strategy any_field {
        left: data_at(field_addr(?p, _), ?v)
        action: left_add(field_addr(p, _) != 0);
    }
    strategy wand {
        left: data_at(?p, ?v)
        action: left_add(data_at(p, v) -* emp);
    }
}

fn main() {}

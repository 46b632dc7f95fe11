#![deny(warnings)]

stellis::strategy! {
    pub library base;
    spatial cell(int);

    strategy cancel {
        priority: 0
        left:   spatial ?A
        right:  A
        action: left_erase(A); right_erase(A);
    }
}

stellis::strategy! {
    pub library lints;
    use base;

    strategy learn {
        left:   data_at(?p, _)
        action: left_add(p != 0);
    }

    strategy any_cell {
        left:   cell(?p)
        action: left_erase(cell(p));
    }

    strategy null_cell {
        left:   cell(0)
        action: left_erase(cell(0)); left_add(false);
    }

    strategy cancel_data {
        priority: 1
        left:   data_at(?p, ?v)
        right:  data_at(p, v)
        action: left_erase(data_at(p, v)); right_erase(data_at(p, v));
    }

    #[allow(loops, shadowed)]
    strategy accepted {
        left:   cell(?p)
        action: left_add(p != 0);
    }
}

fn main() {}

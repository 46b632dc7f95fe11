//! Small libraries whose behaviour the tests can predict step for step.

stellis::strategy! {
    pub library vaults;
    use stellis::libs::common;

    spatial vault(p: int, v: int) = data_at(p, v);
    spatial locked(int);
    pure has_key(int);

    strategy open_vault {
        left:   vault(?p, ?v)
        action: left_erase(vault(p, v)); left_add(data_at(p, v));
    }

    strategy unlock {
        left:   locked(?p)
        check:  infer(has_key(p));
        action: left_erase(locked(p)); forall_add(v); left_add(vault(p, v));
    }
}

stellis::strategy! {
    pub library wrapping;
    use stellis::libs::common;

    spatial wrapped(int, int);

    strategy wrap {
        left:   data_at(?p, ?v)
        action: left_erase(data_at(p, v)); left_add(wrapped(p, v));
    }
}

stellis::strategy! {
    pub library seesaw;

    spatial seat_up(int);
    spatial seat_down(int);
    spatial twice_declared(int);

    #[allow(loops)]
    strategy fall {
        left:   seat_up(?p)
        action: left_erase(seat_up(p)); left_add(seat_down(p));
    }

    #[allow(loops)]
    strategy rise {
        left:   seat_down(?p)
        action: left_erase(seat_down(p)); left_add(seat_up(p));
    }
}

stellis::strategy! {
    pub library rival;

    spatial twice_declared(int, int);
}

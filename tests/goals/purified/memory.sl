// A stored flag tells the state of which the goal asks `expected`.
use memory;
pure expected(state);

goal flag_of_a_used_block: data_at(x + 2, 1) |- exists s, expected(s) && data_at(x + 2, flag(s));
goal flag_is_read: data_at(x + 2, flag(t)) |- exists s, expected(s) && data_at(x + 2, flag(s));

use plain;

goal read: 0 < p && couple(p, 1, n) |- exists v, data_at(field_addr(p, snd), v) ** data_at(field_addr(p, fst), 1);
goal unequal: data_at(p, n) |- data_at(p, 0);
goal part: data_at(p, 1) ** data_at(q, 2) |- exists v, data_at(p, v);
goal aliased: p == q + 1 && data_at(p, 1) |- exists w, good(w) && data_at(q + 1, 1);
goal guessed: good(a) && token(p, a) |- exists q, token(q, a);
goal missed: token(p, 1) |- token(p, 1);
goal long: data_at(a, 1) ** data_at(b, 1) ** data_at(c, 1) ** data_at(d, 1)
  |- exists u v w x, data_at(a, u) ** data_at(b, v) ** data_at(c, w) ** data_at(d, x);

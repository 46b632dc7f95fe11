use base;
pure lseg(int);
fn g(int) -> integer;
spatial blob(int)
goal good_1: emp |- emp;
goal misspelt: listerp(p, l) * token |- listerp(p, l);
goal not_imported: dllseg(a, b, c, d, l) |- emp;
goal arity: listrep(p) |- emp;
goal sorts: listrep(p, l) |- l == 1 && l < 2;
goal own_element: emp |- l == cons(l, nil);
goal joiner: token && inner(1) |- emp;
goal star: x == 1 * token |- emp;
goal loose: x == 1 || x == 2 |- emp;
goal spatial_or: (token -> ready) |- emp;
goal unlisted: forall count, cuont == 1 |- emp;
goal twice: forall x x, emp |- emp;
goal both: x == 1 |- exists x, x == 2;
goal inner_binder: emp |- token ** exists x, inner(x);
goal no_turnstile: token;
goal empty_side: |- token;
goal unclosed: inner(1 |- emp;
goal no_semicolon: emp |- emp
goal good_2: emp |- emp;
goal good_2: token |- token;
goal no_colon emp |- emp;
gaol typo: emp |- emp;
goal character:	x @ y |- emp;
goal number: x == 12ab |- emp;
goal pattern: inner(?x) |- inner(_);
goal term: x + 1 |- emp;
goal after_bad_declaration: lseg(1) |- emp;
strategy s { }
goal good_3: emp |- emp;
/* never closed

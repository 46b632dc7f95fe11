(** Loaded, with [coqc -l], at the start of each file of a Stellis project: unfolding a predicate with
    [cbn] or [simpl] should leave its arithmetic as written.

    It cannot be part of a module, because Rocq applies [Arguments] as soon as a module is required,
    even indirectly, and so would change [simpl] in every development that uses a certificate. *)

From Coq Require BinInt.

Local Arguments BinInt.Z.add : simpl never.
Local Arguments BinInt.Z.sub : simpl never.
Local Arguments BinInt.Z.mul : simpl never.
Local Arguments BinInt.Z.opp : simpl never.

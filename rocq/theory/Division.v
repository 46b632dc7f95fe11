(** The lemmas about division that the solver instantiates.

    As in [ListFacts], it applies each to explicit arguments and expects exactly these hypotheses. *)

From Stellis Require Import Builtins.

Section Division.
Variables a b : Z.

Local Ltac by_bounds := Z.to_euclidean_division_equations; lia.

(** ** Rounding towards zero *)

Lemma quot_rem : a = b * Z.quot a b + Z.rem a b. Proof. apply Z.quot_rem'. Qed.
Lemma quot_zero : b = 0 -> Z.quot a b = 0. Proof. by_bounds. Qed.
Lemma rem_nonneg : 0 <= a -> 0 <= Z.rem a b. Proof. by_bounds. Qed.
Lemma rem_nonpos : a <= 0 -> Z.rem a b <= 0. Proof. by_bounds. Qed.
Lemma rem_below : 0 < b -> Z.rem a b < b. Proof. by_bounds. Qed.
Lemma rem_above : 0 < b -> - b < Z.rem a b. Proof. by_bounds. Qed.
Lemma rem_below_neg : b < 0 -> Z.rem a b < - b. Proof. by_bounds. Qed.
Lemma rem_above_neg : b < 0 -> b < Z.rem a b. Proof. by_bounds. Qed.

(** ** Rounding down *)

Lemma div_mod : a = b * (a / b) + a mod b. Proof. apply Z_div_mod_eq_full. Qed.
Lemma div_zero : b = 0 -> a / b = 0. Proof. by_bounds. Qed.
Lemma mod_nonneg : 0 < b -> 0 <= a mod b. Proof. by_bounds. Qed.
Lemma mod_below : 0 < b -> a mod b < b. Proof. by_bounds. Qed.
Lemma mod_nonpos : b < 0 -> a mod b <= 0. Proof. by_bounds. Qed.
Lemma mod_above : b < 0 -> b < a mod b. Proof. by_bounds. Qed.

(** ** The product of a divisor and a quotient *)

Definition mul_nonneg : 0 <= a -> 0 <= b -> 0 <= a * b := Z.mul_nonneg_nonneg a b.
End Division.

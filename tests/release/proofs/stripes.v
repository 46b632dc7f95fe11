(** A user's own lemmas, in a file that the proofs import. *)

From Stellis Require Import Tactics shelves_conditions.

(** Fails unless the goal is written just so. *)
Ltac shows G := lazymatch goal with |- ?H => first [ constr_eq G H | fail 1 "the goal is" H ] end.

Section Stripes.
Context {SL : SepLogic}.

Lemma stripe_counts p n l : yields (stripe p n l) (n = length l).
Proof.
  sl_induction l; cbn.
  - entail.
  - keep IHl. cancel.
Qed.

(** Unfolding leaves arithmetic as it is written, and stored proofs count on that. *)
Goal forall p n a t, stripe (1 + p) (- n) (a :: t) |-- stripe (1 + p) (- n) (a :: t).
Proof.
  intros. simpl.
  shows (data_at (1 + p) a ** stripe (1 + p + 2 * 4) (- n - 1) t
         |-- data_at (1 + p) a ** stripe (1 + p + 2 * 4) (- n - 1) t).
  reflexivity.
Qed.

Goal forall p a, stripe (4 * p) (3 - 2) (a :: nil) |-- data_at (4 * p) a.
Proof.
  intros. cbn. shows (data_at (4 * p) a ** pure (3 - 2 - 1 = 0) |-- data_at (4 * p) a).
  pull. tidy. reflexivity.
Qed.

Goal forall (a : Z) l, length (a :: l) = 1 + length l.
Proof. intros. simpl. shows (length (a :: l) = 1 + length l). autorewrite with lists. solve_pure. Qed.

Goal forall i a l, 0 < i -> nth i (a :: l) = nth (i - 1) l.
Proof. intros. cbn. now rewrite nth_tail. Qed.

Goal forall p n l, stripe p n l |-- stripe p n l ** (ALL v, data_at 1 v -* data_at 1 v).
Proof. intros. entail. Qed.

Goal forall p, emp |-- ALL v, data_at p v -* data_at p v.
Proof. intros. intro_wand. cancel. Qed.

Goal forall p a, stripe p 1 (a :: nil) |-- data_at p a.
Proof. intros. expand. cancel. Qed.

Goal forall P Q : assertion, P ** Q -|- Q ** emp ** P.
Proof. intros. now rewrite emp_star, star_comm. Qed.
End Stripes.

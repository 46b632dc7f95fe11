From Tiny.SL Require Import SeparationLogic.
From Tiny.Programs Require Import stock_goal.
From Tiny.Programs Require stock_proof_help.

Definition proof_of_stack_return_wit_1 := stock_proof_help.proof_of_stack_return_wit_1.
Definition proof_of_either_entail_wit_1 := stock_proof_help.proof_of_either_entail_wit_1.
Definition proof_of_slot_entail_wit_1 := stock_proof_help.proof_of_slot_entail_wit_1.
Definition proof_of_sign_return_wit_1 := stock_proof_help.proof_of_sign_return_wit_1.

Lemma proof_of_push_return_wit_1 : push_return_wit_1.
Proof.
  apply stock_proof_help.push_return_wit_1_from_residual.
  intros. intro none. apply Z.gcd_eq_0_l in none. contradiction.
Qed.

Lemma proof_of_square_return_wit_1 : square_return_wit_1.
Proof.
  apply stock_proof_help.square_return_wit_1_from_residual.
  intros. intro none. apply Z.gcd_eq_0_r in none. lia.
Qed.

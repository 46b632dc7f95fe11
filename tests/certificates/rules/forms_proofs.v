From Stellis Require Import Tactics Conditionals Disjunction common_conditions forms_conditions.

Section Proofs.
Context {SL : SepLogic}.

Lemma then_on_the_left_sound : then_on_the_left'condition.
Proof. pre_process. rewrite ite_true by assumption. cancel. Qed.

Lemma else_on_the_right_sound : else_on_the_right'condition.
Proof. pre_process. rewrite ite_false by assumption. cancel. Qed.

Lemma same_value_sound : same_value'condition.
Proof. pre_process. unfold same. split_ite; [cancel | easy]. Qed.

Lemma fold_all_sound : fold_all'condition.
Proof. pre_process. now apply pure_intro. Qed.

Lemma any_field_sound : any_field'condition.
Proof. finish. Qed.

Lemma even_chain p : even p |-- chain p.
Proof.
  apply (even'induction chain chain); clear p; intros even' odd' _ _ Even Odd p.
  - rewrite (chain'unfold p). now setoid_rewrite Odd.
  - rewrite (chain'unfold p). apply or_second. now setoid_rewrite Even.
Qed.

Lemma even_is_chain_sound : even_is_chain'condition.
Proof. pre_process. apply even_chain. Qed.
End Proofs.

From Tiny.SL Require Import SeparationLogic.
Require Import Tiny.Programs.stock_lib.
From Tiny.Programs Require Import stock_strategy_goal.
Local Open Scope string_scope.
Local Open Scope list_scope.
Local Open Scope Z_scope.
Local Open Scope sac.

Lemma with_wand P Q R : P |-- Q -> P |-- Q ** (R -* R).
Proof.
  intro A. apply (derivable1_trans _ _ _ (derivable1_sepcon_emp_r _)), derivable1_sepcon_mono; [exact A |].
  apply derivable1s_wand_sepcon_adjoint, (derivable1_trans _ _ _ (derivable1_sepcon_comm _ _)).
  apply derivable1_sepcon_emp_l.
Qed.

Lemma stock_strategy1_correctness : stock_strategy1.
Proof.
  intros n p. apply with_wand. intros h [facts crate]. split; [exact facts |].
  exact (derivable1_sepcon_mono _ _ _ _ (derivable1_refl _) (Crate.open_crate p n) h crate).
Qed.

Lemma stock_strategy3_correctness : stock_strategy3.
Proof. intros p n. apply with_wand, derivable1_refl. Qed.

Lemma stock_strategy5_correctness : stock_strategy5.
Proof.
  apply (derivable1_trans _ _ _ (derivable1_sepcon_emp_r _)), derivable1_sepcon_mono; [apply derivable1_refl |].
  intros a none A item l b h split [-> empty]. split; [reflexivity |].
  intro p. generalize (split p), (none p), (empty p). intuition congruence.
Qed.

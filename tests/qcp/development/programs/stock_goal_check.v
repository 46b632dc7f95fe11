From Tiny.Programs Require Import stock_goal stock_proof_auto stock_proof_manual.

Module VC_Correctness : VC_Correct.
  Include stock_strategy_proof.
  Include stock_proof_auto.
  Include stock_proof_manual.
End VC_Correctness.

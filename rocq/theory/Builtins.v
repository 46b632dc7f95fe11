(** The built-in list functions of the Stellis language.

    [nil], [cons], [app] and [rev] are the standard library's. The others count in [Z], and
    [length] and [nth] hide the standard functions, which remain [List.length] and [List.nth].
    [autorewrite with lists] applies the equations that need no side condition. *)

From Coq Require Export ZArith List Lia.
#[global] Open Scope list_scope.
#[global] Open Scope Z_scope.

Definition length {A : Type} (l : list A) : Z := Z.of_nat (List.length l).

(** Element [max i 0]; 0 past the end. *)
Definition nth (i : Z) (l : list Z) : Z := List.nth (Z.to_nat i) l 0.

Fixpoint replace_at {A : Type} (n : nat) (v : A) (l : list A) {struct l} : list A :=
  match l, n with
  | nil, _ => nil
  | _ :: t, O => v :: t
  | a :: t, S m => a :: replace_at m v t
  end.

(** [l] with element [max i 0] replaced; [l] itself past the end. *)
Definition update_nth {A : Type} (i : Z) (v : A) (l : list A) : list A :=
  replace_at (Z.to_nat i) v l.

(** Keeps the first [max hi 0] elements, then drops the first [max lo 0]. *)
Definition sublist {A : Type} (lo hi : Z) (l : list A) : list A :=
  skipn (Z.to_nat lo) (firstn (Z.to_nat hi) l).

Arguments length : simpl never.
Arguments nth : simpl never.
Arguments update_nth : simpl never.
Arguments sublist : simpl never.

Section Lists.
Context {A : Type}.
Implicit Types (a v : A) (l m : list A).

Lemma length_nil : length (@nil A) = 0.
Proof. reflexivity. Qed.

Lemma length_cons a l : length (a :: l) = length l + 1.
Proof. unfold length. cbn [List.length]. lia. Qed.

Lemma length_nonneg l : 0 <= length l.
Proof. unfold length. lia. Qed.

Lemma length_zero l : length l = 0 -> l = nil.
Proof. destruct l; [reflexivity|]. unfold length. cbn [List.length]. lia. Qed.

Lemma length_app l m : length (l ++ m) = length l + length m.
Proof. unfold length. induction l; cbn [List.length app]; lia. Qed.

Lemma length_rev l : length (rev l) = length l.
Proof.
  induction l as [|a l IH]; [reflexivity|].
  cbn [rev]. rewrite length_app, !length_cons, length_nil. lia.
Qed.

Lemma update_nth_nil i v : update_nth i v nil = nil.
Proof. reflexivity. Qed.

Lemma update_nth_head i v a l : i <= 0 -> update_nth i v (a :: l) = v :: l.
Proof. intros. unfold update_nth. now replace (Z.to_nat i) with O by lia. Qed.

Lemma update_nth_tail i v a l : 0 < i -> update_nth i v (a :: l) = a :: update_nth (i - 1) v l.
Proof. intros. unfold update_nth. now replace (Z.to_nat i) with (S (Z.to_nat (i - 1))) by lia. Qed.

Lemma length_update_nth i v l : length (update_nth i v l) = length l.
Proof.
  unfold length, update_nth. f_equal. generalize (Z.to_nat i).
  induction l; intros [|n]; cbn; auto.
Qed.

Lemma update_nth_middle i v a l m : i = length l -> update_nth i v (l ++ a :: m) = l ++ v :: m.
Proof.
  intros ->. unfold update_nth, length. rewrite Nat2Z.id.
  induction l; cbn; congruence.
Qed.

(** A list splits at any position within it. *)
Lemma split_at i l : 0 <= i <= length l -> exists m n, l = m ++ n /\ length m = i.
Proof.
  intros H. exists (firstn (Z.to_nat i) l), (skipn (Z.to_nat i) l).
  split; [now rewrite firstn_skipn|].
  unfold length in *. rewrite firstn_length_le; lia.
Qed.

Lemma split_around i l : 0 <= i < length l -> exists m a n, l = m ++ a :: n /\ length m = i.
Proof.
  intros H. destruct (split_at i l) as (m & [|a n] & -> & Hm); [lia| |now exists m, a, n].
  rewrite app_nil_r in H. lia.
Qed.

Lemma sublist_middle lo hi l m n :
  lo = length l -> hi = length l + length m -> sublist lo hi (l ++ m ++ n) = m.
Proof.
  intros -> ->. rewrite <- length_app. unfold sublist, length. rewrite !Nat2Z.id.
  induction l; cbn; [|assumption]. induction m; cbn; congruence.
Qed.

Lemma sublist_front lo hi l m : lo = 0 -> hi = length l -> sublist lo hi (l ++ m) = l.
Proof. intros. now apply (sublist_middle lo hi nil l m). Qed.

Lemma sublist_back lo hi l m :
  lo = length l -> hi = length l + length m -> sublist lo hi (l ++ m) = m.
Proof. intros. rewrite <- (app_nil_r m) at 1. now apply sublist_middle. Qed.
End Lists.

Lemma nth_nil i : nth i nil = 0.
Proof. unfold nth. now destruct (Z.to_nat i). Qed.

Lemma nth_head i a l : i <= 0 -> nth i (a :: l) = a.
Proof. intros. unfold nth. now replace (Z.to_nat i) with O by lia. Qed.

Lemma nth_tail i a l : 0 < i -> nth i (a :: l) = nth (i - 1) l.
Proof. intros. unfold nth. now replace (Z.to_nat i) with (S (Z.to_nat (i - 1))) by lia. Qed.

Lemma nth_middle i a l m : i = length l -> nth i (l ++ a :: m) = a.
Proof. intros ->. unfold nth, length. rewrite Nat2Z.id. apply List.nth_middle. Qed.

#[export] Hint Rewrite @length_nil @length_cons @length_app @length_rev @length_update_nth
  @update_nth_nil nth_nil app_nil_r app_nil_l rev_app_distr rev_involutive : lists.
#[export] Hint Rewrite <- app_assoc app_comm_cons : lists.

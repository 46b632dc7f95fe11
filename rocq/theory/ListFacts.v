(** The list lemmas that the solver instantiates.

    The solver applies each to explicit arguments and expects exactly these hypotheses, in this
    order. So a statement changes only together with its use in [stellis-solver]. *)

From Stellis Require Import Logic.

Local Notation nat_of := Z.to_nat.

Section Lists.
Context {A : Type}.
Implicit Types (a v w : A) (l m t x y : list A).

(** ** Length *)

(** Where a lemma takes a list [l] and speaks of [nil], [l] only tells the type. *)
Lemma length_nil l : length (@nil A) = 0.
Proof. reflexivity. Qed.

Definition length_cons a t : length (a :: t) = length t + 1 := Builtins.length_cons a t.
Definition length_app x y : length (x ++ y) = length x + length y := Builtins.length_app x y.
Definition length_rev x : length (rev x) = length x := Builtins.length_rev x.
Definition length_update i v x : length (update_nth i v x) = length x := length_update_nth i v x.
Definition length_nonneg l : 0 <= length l := Builtins.length_nonneg l.

Lemma length_zero l : length l <= 0 -> l = nil.
Proof. pose proof (length_nonneg l). intro. apply Builtins.length_zero. lia. Qed.

(** The standard library has these two, but under names that differ between its versions. *)
Local Lemma count_firstn n l : List.length (firstn n l) = Nat.min n (List.length l).
Proof. revert l. induction n; intros [|a l]; cbn; auto. Qed.

Local Lemma count_skipn n l : List.length (skipn n l) = (List.length l - n)%nat.
Proof. revert l. induction n; intros [|a l]; cbn; auto. Qed.

Lemma length_sublist lo hi l :
  0 <= lo -> lo <= hi -> hi <= length l -> length (sublist lo hi l) = hi - lo.
Proof. unfold length, sublist. rewrite count_skipn, count_firstn. lia. Qed.

(** ** Concatenation and reversal *)

Lemma app_nil_left m : nil ++ m = m.
Proof. reflexivity. Qed.

Lemma app_nil_right l : l ++ nil = l.
Proof. apply app_nil_r. Qed.

Lemma app_cons a t m : (a :: t) ++ m = a :: t ++ m.
Proof. reflexivity. Qed.

Lemma app_app x y m : (x ++ y) ++ m = x ++ y ++ m.
Proof. now rewrite app_assoc. Qed.

Lemma app_cancel_front l m x y : length l = length x -> l ++ m = x ++ y -> l = x.
Proof.
  intros H%Nat2Z.inj. revert x H.
  induction l as [|a l IH]; intros [|b x] H E; try easy.
  injection H as H. injection E as -> E. f_equal. now apply IH.
Qed.

Lemma app_cancel_back l m x y : length l = length x -> l ++ m = x ++ y -> m = y.
Proof. intros H E. rewrite (app_cancel_front l m x y H E) in E. now apply app_inv_head in E. Qed.

Lemma rev_nil l : rev (@nil A) = nil.
Proof. reflexivity. Qed.

Lemma rev_cons a t : rev (a :: t) = rev t ++ a :: nil.
Proof. reflexivity. Qed.

Lemma rev_app x y : rev (x ++ y) = rev y ++ rev x.
Proof. apply rev_app_distr. Qed.

Lemma rev_rev x : rev (rev x) = x.
Proof. apply rev_involutive. Qed.

Lemma rev_injective l m : rev l = rev m -> l = m.
Proof. intro H. now rewrite <- (rev_rev l), H, rev_rev. Qed.

(** ** Update *)

Lemma update_negative i v l : i < 0 -> update_nth i v l = update_nth 0 v l.
Proof. intro. unfold update_nth. f_equal. lia. Qed.

Lemma update_head i v a t : i <= 0 -> update_nth i v (a :: t) = v :: t.
Proof. apply update_nth_head. Qed.

Lemma update_tail i v a t : 0 < i -> update_nth i v (a :: t) = a :: update_nth (i - 1) v t.
Proof. apply update_nth_tail. Qed.

Lemma update_app_right i v x y :
  length x <= i -> update_nth i v (x ++ y) = x ++ update_nth (i - length x) v y.
Proof.
  unfold update_nth, length. intro H.
  replace (nat_of i) with (List.length x + nat_of (i - Z.of_nat (List.length x)))%nat by lia.
  clear H. generalize (nat_of (i - Z.of_nat (List.length x))).
  induction x; cbn; congruence.
Qed.

Lemma update_past i v l : length l <= i -> update_nth i v l = l.
Proof. intro. rewrite <- (app_nil_r l). now rewrite update_app_right. Qed.

Lemma update_app_left i v x y :
  i < length x -> 0 <= i -> update_nth i v (x ++ y) = update_nth i v x ++ y.
Proof.
  intros. destruct (split_around i x) as (m & a & n & -> & E); [lia|].
  rewrite <- app_assoc. cbn [app]. rewrite !update_nth_middle by lia. now rewrite <- app_assoc.
Qed.

Lemma update_twice i j v w x : i = j -> update_nth i v (update_nth j w x) = update_nth i v x.
Proof.
  intros <-. unfold update_nth. generalize (nat_of i).
  induction x; intros [|n]; cbn; congruence.
Qed.

(** ** Sublists *)

Lemma sublist_empty lo hi l : hi <= lo -> sublist lo hi l = nil.
Proof. intro. apply skipn_all2. rewrite count_firstn. lia. Qed.

Lemma sublist_negative lo hi l : lo < 0 -> sublist lo hi l = sublist 0 hi l.
Proof. intro. unfold sublist. f_equal. lia. Qed.

Lemma sublist_past lo hi l : length l < hi -> sublist lo hi l = sublist lo (length l) l.
Proof. unfold sublist, length. intro. now rewrite !firstn_all2 by lia. Qed.

Lemma sublist_whole lo hi l : lo <= 0 -> length l <= hi -> sublist lo hi l = l.
Proof.
  unfold sublist, length. intros. replace (nat_of lo) with O by lia. apply firstn_all2. lia.
Qed.

Lemma cut_update i v l :
  0 <= i -> i < length l -> update_nth i v l = sublist 0 i l ++ v :: sublist (i + 1) (length l) l.
Proof.
  intros. destruct (split_around i l) as (m & a & n & -> & E); [lia|].
  rewrite update_nth_middle, sublist_front by lia. do 2 f_equal.
  change (m ++ a :: n) with (m ++ (a :: nil) ++ n). rewrite app_assoc.
  rewrite sublist_back; [easy|rewrite length_app, length_cons, (length_nil nil); lia|apply length_app].
Qed.

Lemma sublist_join lo mid start hi x :
  mid = start -> lo <= mid -> mid <= hi -> sublist lo mid x ++ sublist start hi x = sublist lo hi x.
Proof.
  intros <- H1 H2. unfold sublist.
  assert (H : (nat_of lo <= nat_of mid <= nat_of hi)%nat) by lia. clear H1 H2. revert H.
  generalize (nat_of lo) (nat_of mid) (nat_of hi).
  induction x as [|a x IH]; intros i j k H; [now rewrite !firstn_nil, !skipn_nil|].
  destruct i, j, k; try lia; try reflexivity; cbn [firstn skipn app].
  - f_equal. apply (IH O). lia.
  - apply IH. lia.
Qed.
End Lists.

(** ** Elements *)

Section Elements.
Context {A : Type} {inhabited : Inhabited A}.
Implicit Types (a v : A) (l m t x y : list A).

Local Notation nth := nth_any.

Lemma nth_negative i l : i < 0 -> nth i l = nth 0 l.
Proof. intro. unfold nth. f_equal. lia. Qed.

Lemma nth_past i l : length l <= i -> nth i l = inhabitant.
Proof. unfold length. intro. apply nth_overflow. lia. Qed.

Definition nth_beyond i l : length l <= i -> nth i l = nth 0 nil := nth_past i l.

Lemma nth_head i a t : i <= 0 -> nth i (a :: t) = a.
Proof. intro. unfold nth. now replace (nat_of i) with O by lia. Qed.

Lemma nth_tail i a t : 0 < i -> nth i (a :: t) = nth (i - 1) t.
Proof. intro. unfold nth. now replace (nat_of i) with (S (nat_of (i - 1))) by lia. Qed.

Lemma nth_app_left i x y : i < length x -> 0 <= i -> nth i (x ++ y) = nth i x.
Proof. unfold length. intros. apply app_nth1. lia. Qed.

Lemma nth_app_right i x y : length x <= i -> nth i (x ++ y) = nth (i - length x) y.
Proof. unfold length, nth. intro. rewrite app_nth2 by lia. f_equal. lia. Qed.

Lemma nth_rev i x : 0 <= i -> i < length x -> nth i (rev x) = nth (length x - 1 - i) x.
Proof. unfold length, nth. intros. rewrite rev_nth by lia. f_equal. lia. Qed.

Lemma nth_updated i j v x : i = j -> 0 <= i -> i < length x -> nth i (update_nth j v x) = v.
Proof.
  intros <- H1 H2. destruct (split_around i x) as (m & a & n & -> & E); [lia|].
  rewrite update_nth_middle, nth_app_right by lia. apply nth_head. lia.
Qed.

Lemma nth_untouched i j v x : i <> j -> 0 <= i -> 0 <= j -> nth i (update_nth j v x) = nth i x.
Proof.
  intros H1 H2 H3. assert (H : nat_of i <> nat_of j) by lia. clear H1 H2 H3. revert H.
  unfold nth, update_nth. generalize (nat_of i) (nat_of j).
  induction x; intros [|n] [|k] H; cbn; auto. congruence.
Qed.

Lemma update_same i v l : v = nth i l -> update_nth i v l = l.
Proof.
  intros ->. unfold nth, update_nth. generalize (nat_of i).
  induction l; intros [|n]; cbn; congruence.
Qed.

Lemma nth_sublist i lo hi x :
  0 <= lo -> 0 <= i -> i + lo < hi -> nth i (sublist lo hi x) = nth (i + lo) x.
Proof.
  intros H1 H2 H3. unfold nth, sublist.
  replace (nat_of (i + lo)) with (nat_of lo + nat_of i)%nat by lia.
  assert (H : (nat_of lo + nat_of i < nat_of hi)%nat) by lia. clear H1 H2 H3. revert H.
  generalize (nat_of i) (nat_of lo) (nat_of hi).
  induction x as [|a x IH]; intros n j k H.
  - rewrite firstn_nil, skipn_nil. now destruct (j + n)%nat, n.
  - destruct k; [lia|]. destruct j; [destruct n; [reflexivity|apply (IH n O)]|apply IH]; lia.
Qed.

Lemma sublist_single lo hi l :
  hi = lo + 1 -> 0 <= lo -> lo < length l -> sublist lo hi l = nth lo l :: nil.
Proof.
  intros. destruct (split_around lo l) as (m & a & n & -> & E); [lia|].
  rewrite nth_app_right, nth_head by lia.
  apply (sublist_middle lo hi m (a :: nil) n); [|change (length (a :: nil)) with 1]; lia.
Qed.

Lemma cut_around i l :
  0 <= i -> i < length l -> l = sublist 0 i l ++ nth i l :: sublist (i + 1) (length l) l.
Proof. intros. now rewrite <- cut_update, update_same. Qed.

(** Extensionality. It is double-negated because equality of elements need not be decidable. *)
Lemma differ l m :
  l <> m -> length l = length m -> ~ ~ exists k, 0 <= k /\ k < length l /\ nth k l <> nth k m.
Proof.
  revert m. induction l as [|a l IH]; intros [|b m] N E nowhere; try easy.
  rewrite !length_cons in *. pose proof (length_nonneg l).
  assert (heads : ~ a <> b).
  { intro. apply nowhere. exists 0. rewrite !nth_head by lia. repeat split; [lia..|easy]. }
  apply heads. intros <-. apply (IH m); [congruence|lia|]. intros (k & ? & ? & ?).
  apply nowhere. exists (k + 1). rewrite !nth_tail, Z.add_simpl_r by lia. repeat split; [lia..|easy].
Qed.
End Elements.

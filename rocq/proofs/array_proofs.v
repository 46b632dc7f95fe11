(** The soundness of library [array]. *)

From Stellis Require ListFacts.
From Stellis Require Import Tactics common_conditions array_conditions.

Section Proofs.
Context {SL : SepLogic}.

(** ** Lengths *)

Lemma array_length w p lo hi l : yields (array w p lo hi l) (length l = hi - lo).
Proof. finish. Qed.

(** Adds the length of every array on the left, and that no length is negative. *)
Local Ltac lengths :=
  pull;
  repeat match goal with |- ?P |-- _ =>
    match P with context [array ?w ?p ?lo ?hi ?l] =>
      lazymatch goal with
      | _ : id (length l = hi - lo) |- _ => fail
      | _ => let H := fresh "Hlength" in
             keep (array_length w p lo hi l) as H; change (id (length l = hi - lo)) in H;
             pose proof (length_nonneg l)
      end
    end
  end; unfold id in *.

Lemma hole_facts w p lo hi i l :
  yields (array_hole w p lo hi i l) (lo <= i < hi /\ length l = hi - lo).
Proof. unfold yields, array_hole at 1. lengths. subst. entail. Qed.

Lemma array_empty w p lo hi l : hi <= lo -> array w p lo hi l |-- pure (lo = hi) ** pure (l = nil).
Proof. lengths. assert (l = nil) by (apply length_zero; lia). entail. Qed.

(** ** Cutting and joining *)

Lemma array_join w p lo k hi l m :
  array w p lo k l ** array w p k hi m |-- array w p lo hi (l ++ m).
Proof. sl_induction l; cbn; [entail | sl_apply IHl; cancel]. Qed.

Lemma array_split w p lo k hi l m :
  length l = k - lo -> array w p lo hi (l ++ m) |-- array w p lo k l ** array w p k hi m.
Proof.
  sl_induction l; cbn; autorewrite with lists in *; [cancel|].
  sl_apply (IHl w p (lo + 1) k). cancel.
Qed.

Lemma array_cut w p lo k hi l :
  lo <= k <= hi ->
  array w p lo hi l |-- EX m n, pure (l = m ++ n) ** array w p lo k m ** array w p k hi n.
Proof.
  lengths. destruct (split_at (k - lo) l) as (m & n & -> & Hm); [lia|].
  sl_apply (array_split w p lo k). witness m, n. cancel.
Qed.

Lemma array_shift w p q k lo hi l :
  q = p + w * k -> array w q lo hi l -|- array w p (k + lo) (k + hi) l.
Proof.
  intros ->. revert lo. induction l as [|a l IH]; intros; cbn; [split; cancel|].
  rewrite IH. replace (p + w * k + w * lo) with (p + w * (k + lo)) by ring.
  now rewrite Z.add_assoc.
Qed.

(** ** Single cells *)

Lemma array_read w p lo hi i l :
  lo <= i < hi ->
  array w p lo hi l |-- array_hole w p lo hi i l ** data_at (p + w * i) (nth (i - lo) l).
Proof.
  lengths. destruct (split_around (i - lo) l) as (m & a & n & -> & Hm); [lia|].
  rewrite nth_middle by lia. sl_apply (array_split w p lo i). entail.
Qed.

Lemma array_write w p lo hi i l v :
  array_hole w p lo hi i l ** data_at (p + w * i) v |-- array w p lo hi (update_nth (i - lo) v l).
Proof.
  unfold array_hole. lengths. subst. rewrite update_nth_middle by lia.
  rewrite <- (array_join w p lo i). entail.
Qed.

Lemma hole_update w p lo hi i l v :
  array_hole w p lo hi i l |-- array_hole w p lo hi i (update_nth (i - lo) v l).
Proof. unfold array_hole at 1. lengths. subst. rewrite update_nth_middle by lia. entail. Qed.

Lemma update_nth_same i l : 0 <= i < length l -> update_nth i (nth i l) l = l.
Proof.
  intros H. destruct (split_around i l H) as (m & a & n & -> & Hm).
  now rewrite nth_middle, update_nth_middle.
Qed.

Lemma shape_hole_contents w p lo hi i :
  array_shape_hole w p lo hi i -|- EX l, array_hole w p lo hi i l.
Proof. split; [|entail]. expand. witness (l ++ 0 :: l0). entail. Qed.

Lemma shape_read w p lo hi i :
  lo <= i < hi ->
  array_shape w p lo hi |-- EX v, array_shape_hole w p lo hi i ** data_at (p + w * i) v.
Proof. unfold array_shape at 1. pull. sl_apply (array_read w p lo hi i). entail. Qed.

Lemma array_snoc w p lo hi l v :
  array w p lo hi l ** data_at (p + w * hi) v -|- array w p lo (hi + 1) (l ++ v :: nil).
Proof.
  split; [rewrite <- (array_join w p lo hi); entail|].
  lengths. autorewrite with lists in *. sl_apply (array_split w p lo hi). entail.
Qed.

Lemma array_base w p lo hi l : lo <= 0 < hi -> array w p lo hi l |-- EX v R, data_at p v ** R.
Proof.
  intros. sl_apply (array_read w p lo hi 0). replace (p + w * 0) with p by ring.
  witness (nth (0 - lo) l), (array_hole w p lo hi 0 l). cancel.
Qed.

Lemma sublist_cons i n (l : list Z) :
  0 <= i < n -> i < length l -> sublist i n l = nth i l :: sublist (i + 1) n l.
Proof.
  intros. rewrite <- (ListFacts.sublist_join i (i + 1) (i + 1) n) by lia.
  now rewrite (ListFacts.sublist_single i (i + 1)) by lia.
Qed.

Lemma array_part w p lo hi i n l :
  0 <= i < n -> i < length l ->
  array w p lo hi (sublist i n l)
  = (data_at (p + w * lo) (nth i l) ** array w p (lo + 1) hi (sublist (i + 1) n l)).
Proof. intros. now rewrite sublist_cons. Qed.

Lemma array_whole w p lo hi n l :
  0 < n -> length l = n ->
  array w p lo hi l = (data_at (p + w * lo) (nth 0 l) ** array w p (lo + 1) hi (sublist 1 n l)).
Proof.
  intros. rewrite <- (ListFacts.sublist_whole 0 n l) at 1 by lia. apply array_part; lia.
Qed.

Lemma array_cut_part w p lo k hi i j n l :
  0 <= i <= n -> n <= length l -> lo <= k <= hi -> j + lo = i + k ->
  array w p lo hi (sublist i n l)
  |-- array w p lo k (sublist i j l) ** array w p k hi (sublist j n l).
Proof.
  intros. keep (array_length w p lo hi (sublist i n l)) as Length.
  rewrite ListFacts.length_sublist in Length by lia.
  rewrite <- (ListFacts.sublist_join i j j n) by lia.
  apply array_split. rewrite ListFacts.length_sublist; lia.
Qed.

(** ** Two holes *)

Lemma two_holes_swap w p lo hi i j l :
  array_two_holes w p lo hi i j l |-- array_two_holes w p lo hi j i l.
Proof. unfold array_two_holes. pull. witness a, b, front, x. witness middle, y, back. cancel. Qed.

Lemma hole_read w p lo hi i j l :
  lo <= j < hi -> j <> i ->
  array_hole w p lo hi i l
  |-- array_two_holes w p lo hi i j l ** data_at (p + w * j) (nth (j - lo) l).
Proof.
  intros. unfold array_hole, array_two_holes. lengths. subst l. destruct (Z_lt_dec j i).
  - destruct (split_around (j - lo) m) as (f & x & k & -> & Hf); [lia|].
    autorewrite with lists. rewrite nth_middle by lia. sl_apply (array_split w p lo j i).
    witness j, i, f, x. witness k, v, n. entail.
  - destruct (split_around (j - i - 1) n) as (k & y & b & -> & Hk); [lia|].
    replace (nth (j - lo) (m ++ v :: k ++ y :: b)) with y
      by (rewrite app_comm_cons, app_assoc, nth_middle; autorewrite with lists; lia).
    sl_apply (array_split w p (i + 1) j hi). witness i, j, m, v. witness k, y, b. entail.
Qed.

Lemma two_holes_write w p lo hi i j l v :
  array_two_holes w p lo hi i j l ** data_at (p + w * i) v
  |-- array_hole w p lo hi j (update_nth (i - lo) v l) ** pure (lo <= i < hi /\ i <> j).
Proof.
  unfold array_two_holes, array_hole. pull as a b front x middle y back Horder ->. lengths.
  destruct Horder as [[-> ->]|[-> ->]].
  - rewrite update_nth_middle by lia. witness (front ++ v :: middle), y, back.
    rewrite <- (array_join w p lo i j). entail.
  - rewrite app_comm_cons, app_assoc, update_nth_middle by (autorewrite with lists; lia).
    witness front, x, (middle ++ v :: back). rewrite <- (array_join w p (j + 1) i hi). entail.
Qed.

(** ** The strategies *)

Lemma base_is_not_null_sound : base_is_not_null'condition.
Proof.
  pre_process; by_cases (p = 0); try solve [cancel].
  all: exfalso; apply Kept; clear Kept; unfold array_shape; sl_apply array_base; cells; contradiction.
Qed.

Lemma bases_differ_sound : bases_differ'condition.
Proof.
  pre_process; by_cases (p = q); try solve [cancel].
  all: exfalso; apply Kept; clear Kept; unfold array_shape; do 2 sl_apply array_base.
  all: cells; congruence.
Qed.

Lemma array_element w p lo hi i l :
  lo <= i < hi -> array w p lo hi l |-- EX v R, data_at (p + w * i) v ** R.
Proof.
  intros. sl_apply (array_read w p lo hi i).
  witness (nth (i - lo) l), (array_hole w p lo hi i l). cancel.
Qed.

Lemma recall_element_and_cell_sound : recall_element_and_cell'condition.
Proof.
  pre_process; by_cases (e = q); try solve [cancel].
  all: exfalso; apply Kept; clear Kept; sl_apply (array_element w p lo hi i); cells; congruence.
Qed.

Lemma recall_two_elements_sound : recall_two_elements'condition.
Proof.
  pre_process; by_cases (e = f); try solve [cancel].
  exfalso; apply Kept; clear Kept.
  sl_apply (array_element w p lo hi i); sl_apply (array_element u q a b j); cells; congruence.
Qed.

Lemma recall_element_not_null_sound : recall_element_not_null'condition.
Proof.
  pre_process; by_cases (e = 0); try solve [cancel].
  all: exfalso; apply Kept; clear Kept; sl_apply (array_element w p lo hi i); cells; congruence.
Qed.

Lemma spell_wanted_array_sound : spell_wanted_array'condition.
Proof. finish. Qed.

Lemma spell_wanted_hole_sound : spell_wanted_hole'condition.
Proof. finish. Qed.

Lemma cancel_measured_array_sound : cancel_measured_array'condition.
Proof. finish. Qed.

Lemma cancel_array_sound : cancel_array'condition.
Proof. pre_process; lengths; entail. Qed.

Lemma cancel_shape_sound : cancel_shape'condition.
Proof. pre_process; unfold array_shape; lengths; entail. Qed.

Lemma cancel_hole_sound : cancel_hole'condition.
Proof. pre_process; keep hole_facts; cancel. Qed.

Lemma cancel_shape_hole_sound : cancel_shape_hole'condition.
Proof. pre_process; unfold array_shape_hole, array_shape; lengths; entail. Qed.

Lemma grant_empty_array_sound : grant_empty_array'condition.
Proof. finish. Qed.

Lemma read_stored_cell_sound : read_stored_cell'condition.
Proof. pre_process. subst. apply array_read. lia. Qed.

Lemma spell_owned_array_sound : spell_owned_array'condition.
Proof. finish. Qed.

Lemma take_cell_from_zero_sound : take_cell_from_zero'condition.
Proof.
  pre_process; [lengths; cancel|].
  subst. sl_apply (array_read w p 0 hi i). rewrite Z.sub_0_r. cancel.
Qed.

Lemma take_cell_sound : take_cell'condition.
Proof. pre_process; [lengths; cancel|]. subst. apply array_read. lia. Qed.

Lemma take_shape_cell_sound : take_shape_cell'condition.
Proof.
  red. intros. unfold array_shape. lengths. witness l. cancel.
  sl_apply (array_read w p lo hi i). entail.
Qed.

Lemma keep_reading_cells_sound : keep_reading_cells'condition.
Proof.
  pre_process. rewrite array_part by lia.
  replace (lo + 1) with next by lia. replace (i + 1) with j by lia. entail.
Qed.

Lemma start_reading_cells_sound : start_reading_cells'condition.
Proof.
  pre_process. keep (array_length w p lo hi l). rewrite (array_whole w p lo hi n l) by lia.
  replace (lo + 1) with next by lia. entail.
Qed.

Lemma cut_part_before_cells_sound : cut_part_before_cells'condition.
Proof. pre_process. rewrite (array_cut_part w p lo k hi i j n l) by lia. entail. Qed.

Lemma cut_before_cells_sound : cut_before_cells'condition.
Proof.
  pre_process. keep (array_length w p lo hi l).
  rewrite <- (ListFacts.sublist_whole 0 n l) at 1 by lia.
  rewrite (array_cut_part w p lo k hi 0 j n l) by lia. entail.
Qed.

Lemma read_cell_sound : read_cell'condition.
Proof. pre_process. subst. apply array_read. lia. Qed.

Lemma read_first_shape_cell_sound : read_first_shape_cell'condition.
Proof. pre_process. unfold array_shape at 1. pull as l. destruct l; entail. Qed.

Lemma read_shape_cell_sound : read_shape_cell'condition.
Proof. pre_process. subst. apply shape_read. lia. Qed.

Lemma spell_owned_hole_sound : spell_owned_hole'condition.
Proof. finish. Qed.

Lemma name_owned_contents_sound : name_owned_contents'condition.
Proof. finish. Qed.

Lemma name_owned_hole_contents_sound : name_owned_hole_contents'condition.
Proof. pre_process. apply shape_hole_contents. Qed.

Lemma name_wanted_contents_sound : name_wanted_contents'condition.
Proof. finish. Qed.

Lemma name_wanted_hole_contents_sound : name_wanted_hole_contents'condition.
Proof. finish. Qed.

Lemma learn_length_sound : learn_length'condition.
Proof. pre_process. lengths. cancel. Qed.

Lemma learn_hole_length_sound : learn_hole_length'condition.
Proof. pre_process. keep hole_facts. cancel. Qed.

Lemma learn_hole_above_sound : learn_hole_above'condition.
Proof. pre_process. keep hole_facts. cancel. Qed.

Lemma learn_hole_below_sound : learn_hole_below'condition.
Proof. pre_process. keep hole_facts. cancel. Qed.

Lemma skip_hole_at_head_sound : skip_hole_at_head'condition.
Proof. pre_process. unfold array_hole. pull. sl_apply (array_empty w p lo lo). entail. Qed.

Lemma restore_cell_sound : restore_cell'condition.
Proof.
  pre_process. subst. keep hole_facts. sl_apply array_write.
  rewrite update_nth_same by lia. cancel.
Qed.

Lemma write_cell_sound : write_cell'condition.
Proof. pre_process. apply array_write. Qed.

Lemma rebase_wanted_from_zero_sound : rebase_wanted_from_zero'condition.
Proof. pre_process. now rewrite (array_shift w p (p + w * k) k), Z.add_0_r. Qed.

Lemma rebase_wanted_sound : rebase_wanted'condition.
Proof. pre_process. now apply array_shift. Qed.

Lemma rebase_wanted_commuted_sound : rebase_wanted_commuted'condition.
Proof. pre_process. apply array_shift. lia. Qed.

Lemma rebase_owned_commuted_sound : rebase_owned_commuted'condition.
Proof. pre_process. apply array_shift. lia. Qed.

Lemma rebase_wanted_offset_sound : rebase_wanted_offset'condition.
Proof. pre_process. subst. now apply array_shift. Qed.

Lemma rebase_owned_sound : rebase_owned'condition.
Proof. pre_process. subst. now apply array_shift. Qed.

Lemma drop_empty_sound : drop_empty'condition.
Proof. pre_process. now apply array_empty. Qed.

Lemma grant_empty_sound : grant_empty'condition.
Proof. finish. Qed.

Lemma grant_nil_sound : grant_nil'condition.
Proof. finish. Qed.

Lemma cancel_equal_range_sound : cancel_equal_range'condition.
Proof. finish. Qed.

Lemma cancel_equal_hole_sound : cancel_equal_hole'condition.
Proof. finish. Qed.

Lemma compare_around_hole_sound : compare_around_hole'condition.
Proof. pre_process. subst j a b. sl_apply (hole_update w p lo hi i l (nth (i - lo) m)). cancel. Qed.

Lemma choose_around_hole_sound : choose_around_hole'condition.
Proof. pre_process. subst. apply hole_update. Qed.

Lemma take_cell_anywhere_sound : take_cell_anywhere'condition.
Proof. pre_process. subst. apply array_read. lia. Qed.

Lemma read_cell_anywhere_sound : read_cell_anywhere'condition.
Proof. pre_process. subst. apply array_read. lia. Qed.

Lemma write_cell_anywhere_sound : write_cell_anywhere'condition.
Proof. pre_process. subst. apply array_write. Qed.

Lemma read_second_cell_sound : read_second_cell'condition.
Proof. pre_process. subst. apply hole_read; lia. Qed.

Lemma write_one_of_two_cells_sound : write_one_of_two_cells'condition.
Proof. pre_process. subst. sl_apply two_holes_write. cancel. Qed.

Lemma write_other_of_two_cells_sound : write_other_of_two_cells'condition.
Proof. pre_process. subst. sl_apply two_holes_swap. sl_apply two_holes_write. cancel. Qed.

Lemma open_owned_first_hole_sound : open_owned_first_hole'condition.
Proof. pre_process. unfold array_hole. pull. sl_apply (array_empty w p lo i). entail. Qed.

Lemma open_owned_hole_sound : open_owned_hole'condition.
Proof. finish. Qed.

Lemma open_wanted_first_hole_sound : open_wanted_first_hole'condition.
Proof. pre_process. unfold array_hole. witness nil, x, back. entail. Qed.

Lemma open_wanted_hole_sound : open_wanted_hole'condition.
Proof. finish. Qed.

Lemma pay_front_sound : pay_front'condition.
Proof. pre_process. subst. apply array_join. Qed.

Lemma keep_paying_cells_sound : keep_paying_cells'condition.
Proof.
  pre_process. rewrite (array_part w p a b) by lia.
  replace (a + 1) with next by lia. replace (i + 1) with j by lia. entail.
Qed.

Lemma start_paying_cells_sound : start_paying_cells'condition.
Proof.
  pre_process. rewrite (array_whole w p a b n m) by lia. replace (a + 1) with next by lia. entail.
Qed.

Lemma pay_first_cell_sound : pay_first_cell'condition.
Proof. finish. Qed.

Lemma cut_first_of_many_sound : cut_first_of_many'condition.
Proof. pre_process. subst. sl_apply (array_cut w p lo b hi). lengths. entail. Qed.

Lemma cut_front_sound : cut_front'condition.
Proof. pre_process. subst. sl_apply (array_cut w p lo b hi). lengths. witness m, n. cancel. Qed.

Lemma cut_middle_sound : cut_middle'condition.
Proof.
  pre_process. sl_apply (array_cut w p lo a hi). sl_apply (array_cut w p a b hi).
  lengths. subst. cancel.
Qed.

Lemma pay_back_sound : pay_back'condition.
Proof. pre_process. subst. rewrite <- (array_join w p a lo hi). cancel. Qed.

Lemma adopt_base_sound : adopt_base'condition.
Proof. pre_process. now apply array_shift. Qed.

Lemma adopt_equal_base_sound : adopt_equal_base'condition.
Proof. finish. Qed.

Lemma join_owned_sound : join_owned'condition.
Proof. pre_process. subst. sl_apply (array_join w p lo k hi l m). entail. Qed.

Lemma append_owned_cell_sound : append_owned_cell'condition.
Proof. pre_process. subst. apply array_snoc. Qed.

Lemma prepend_owned_cell_sound : prepend_owned_cell'condition.
Proof. pre_process; replace address with (p + w * (lo - 1)) by lia; entail. Qed.

Lemma join_wanted_sound : join_wanted'condition.
Proof. pre_process. now apply array_split. Qed.

Lemma join_wanted_equal_sound : join_wanted_equal'condition.
Proof. pre_process. subst. now apply array_split. Qed.

Lemma append_wanted_cell_sound : append_wanted_cell'condition.
Proof. pre_process. apply array_snoc. Qed.

Lemma append_wanted_cell_anywhere_sound : append_wanted_cell_anywhere'condition.
Proof. pre_process. subst. apply array_snoc. Qed.

Lemma prepend_wanted_cell_sound : prepend_wanted_cell'condition.
Proof. pre_process. replace address with (p + w * (a - 1)) by lia. entail. Qed.

Lemma join_owned_across_bases_sound : join_owned_across_bases'condition.
Proof.
  pre_process. rewrite (array_shift w p q (hi - a)), <- (array_join w p lo hi) by lia. entail.
Qed.

Lemma join_wanted_across_bases_sound : join_wanted_across_bases'condition.
Proof.
  pre_process. rewrite (array_shift w p q (hi - a)) by lia.
  sl_apply (array_split w p lo hi). cancel.
Qed.

Lemma guess_range_sound : guess_range'condition.
Proof. finish. Qed.

Lemma guess_front_sound : guess_front'condition.
Proof. pre_process. subst. apply array_join. Qed.

Lemma guess_meeting_sound : guess_meeting'condition.
Proof. finish. Qed.

Lemma guess_first_cell_sound : guess_first_cell'condition.
Proof. finish. Qed.

Lemma cancel_last_arrays_sound : cancel_last_arrays'condition.
Proof.
  pre_process. subst m. match goal with H : _ \/ _ |- _ => destruct H end.
  - sl_apply array_empty. entail.
  - rewrite (array_shift w q p (a - lo)) by lia. cancel.
Qed.

Lemma cancel_last_cell_sound : cancel_last_cell'condition.
Proof. finish. Qed.

Lemma cancel_last_element_sound : cancel_last_element'condition.
Proof.
  pre_process. lengths. destruct l as [|x l]; [entail|].
  rewrite nth_head in * by lia. expand. sl_apply array_empty. cancel.
Qed.

Lemma leftover_is_empty_sound : leftover_is_empty'condition.
Proof. pre_process; [lengths | sl_apply array_empty]; cancel. Qed.

Lemma unpaid_is_empty_sound : unpaid_is_empty'condition.
Proof. finish. Qed.

Lemma equate_last_sound : equate_last'condition.
Proof. finish. Qed.

Lemma equate_fronts_sound : equate_fronts'condition.
Proof. finish. Qed.

Lemma apply_update_sound : apply_update'condition.
Proof. pre_process. rewrite update_nth_middle by lia. cancel. Qed.

Lemma read_update_sound : read_update'condition.
Proof.
  pre_process. subst. destruct (split_around i l) as (m & a & n & -> & Hm); [lia|].
  rewrite update_nth_middle, nth_middle by lia. cancel.
Qed.

Lemma equate_parts_sound : equate_parts'condition.
Proof. finish. Qed.

Lemma tidy_length_sound : tidy_length'condition.
Proof. finish. Qed.

End Proofs.

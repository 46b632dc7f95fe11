(** The lemmas of the standard proof files, which users may import, as the release states them. *)

From Stellis Require Import Tactics.
From Stellis Require common_conditions sll_conditions sll_proofs.

Module SllLemmas.
Import common_conditions sll_conditions sll_proofs.
Section Lemmas.
Context {SL : SepLogic}.

Goal forall p l, listrep p l |-- lseg p 0 l.
Proof. exact listrep_to_lseg. Qed.

Goal forall p l, lseg p 0 l |-- listrep p l.
Proof. exact lseg_to_listrep. Qed.

Goal forall p l, yields (listrep p l) (p = 0 <-> l = nil).
Proof. exact listrep_null. Qed.

Goal forall p q r l m, lseg p q l ** lseg q r m |-- lseg p r (l ++ m).
Proof. exact lseg_join. Qed.

Goal forall p q l m, lseg p q l ** listrep q m |-- listrep p (l ++ m).
Proof. exact listrep_join. Qed.

Goal forall b c d l m, lbseg b c l ** lbseg c d m |-- lbseg b d (l ++ m).
Proof. exact lbseg_join. Qed.

Goal forall p r l m, lseg p r (l ++ m) |-- EX q, lseg p q l ** lseg q r m.
Proof. exact lseg_split. Qed.

Goal forall p l m, listrep p (l ++ m) |-- EX q, lseg p q l ** listrep q m.
Proof. exact listrep_split. Qed.

Goal forall k (l : list Z),
  exists front back, l = front ++ back /\ (0 <= k <= length l -> length front = k).
Proof. exact cut_near. Qed.

Goal forall p q l, p <> q \/ l <> nil -> lseg p q l
  |-- EX r t a, pure (l = t ++ a :: nil) ** pure (r <> 0) ** lseg p r t
      ** data_at (field_addr r "data") a ** data_at (field_addr r "next") q.
Proof. exact lseg_last. Qed.

Goal forall b c q l, lbseg b c l ** data_at c q |-- EX p, data_at b p ** lseg p q l.
Proof. exact lbseg_to_lseg. Qed.

Goal forall b p q l, data_at b p ** lseg p q l |-- EX c, lbseg b c l ** data_at c q.
Proof. exact lseg_to_lbseg. Qed.
End Lemmas.
End SllLemmas.

From Stellis Require common_conditions array_conditions array_proofs.

Module ArrayLemmas.
Import common_conditions array_conditions array_proofs.
Section Lemmas.
Context {SL : SepLogic}.

Goal forall w p lo hi l, yields (array w p lo hi l) (length l = hi - lo).
Proof. exact array_length. Qed.

Goal forall w p lo hi i l,
  yields (array_hole w p lo hi i l) (lo <= i < hi /\ length l = hi - lo).
Proof. exact hole_facts. Qed.

Goal forall w p lo hi l, hi <= lo -> array w p lo hi l |-- pure (lo = hi) ** pure (l = nil).
Proof. exact array_empty. Qed.

Goal forall w p lo k hi l m,
  array w p lo k l ** array w p k hi m |-- array w p lo hi (l ++ m).
Proof. exact array_join. Qed.

Goal forall w p lo k hi l m,
  length l = k - lo -> array w p lo hi (l ++ m) |-- array w p lo k l ** array w p k hi m.
Proof. exact array_split. Qed.

Goal forall w p lo k hi l,
  lo <= k <= hi ->
  array w p lo hi l |-- EX m n, pure (l = m ++ n) ** array w p lo k m ** array w p k hi n.
Proof. exact array_cut. Qed.

Goal forall w p q k lo hi l,
  q = p + w * k -> array w q lo hi l -|- array w p (k + lo) (k + hi) l.
Proof. exact array_shift. Qed.

Goal forall w p lo hi i l,
  lo <= i < hi ->
  array w p lo hi l |-- array_hole w p lo hi i l ** data_at (p + w * i) (nth (i - lo) l).
Proof. exact array_read. Qed.

Goal forall w p lo hi i l v,
  array_hole w p lo hi i l ** data_at (p + w * i) v |-- array w p lo hi (update_nth (i - lo) v l).
Proof. exact array_write. Qed.

Goal forall w p lo hi i l v,
  array_hole w p lo hi i l |-- array_hole w p lo hi i (update_nth (i - lo) v l).
Proof. exact hole_update. Qed.

Goal forall i l, 0 <= i < length l -> update_nth i (nth i l) l = l.
Proof. exact update_nth_same. Qed.

Goal forall w p lo hi i,
  array_shape_hole w p lo hi i -|- EX l, array_hole w p lo hi i l.
Proof. exact shape_hole_contents. Qed.

Goal forall w p lo hi i,
  lo <= i < hi ->
  array_shape w p lo hi |-- EX v, array_shape_hole w p lo hi i ** data_at (p + w * i) v.
Proof. exact shape_read. Qed.

Goal forall w p lo hi l v,
  array w p lo hi l ** data_at (p + w * hi) v -|- array w p lo (hi + 1) (l ++ v :: nil).
Proof. exact array_snoc. Qed.

Goal forall w p lo hi l, lo <= 0 < hi -> array w p lo hi l |-- EX v R, data_at p v ** R.
Proof. exact array_base. Qed.

Goal forall w p lo hi i j l,
  array_two_holes w p lo hi i j l |-- array_two_holes w p lo hi j i l.
Proof. exact two_holes_swap. Qed.

Goal forall w p lo hi i j l,
  lo <= j < hi -> j <> i ->
  array_hole w p lo hi i l
  |-- array_two_holes w p lo hi i j l ** data_at (p + w * j) (nth (j - lo) l).
Proof. exact hole_read. Qed.

Goal forall w p lo hi i j l v,
  array_two_holes w p lo hi i j l ** data_at (p + w * i) v
  |-- array_hole w p lo hi j (update_nth (i - lo) v l) ** pure (lo <= i < hi /\ i <> j).
Proof. exact two_holes_write. Qed.
End Lemmas.
End ArrayLemmas.

From Stellis Require common_conditions dll_conditions dll_proofs.

Module DllLemmas.
Import common_conditions dll_conditions dll_proofs.
Section Lemmas.
Context {SL : SepLogic}.

Goal forall px x l, dlistrep px x l |-- EX py, dllseg px x py 0 l.
Proof. exact dlistrep_to_dllseg. Qed.

Goal forall px x py l, dllseg px x py 0 l |-- dlistrep px x l.
Proof. exact dllseg_to_dlistrep. Qed.

Goal forall px x l, yields (dlistrep px x l) (x = 0 <-> l = nil).
Proof. exact dlistrep_null. Qed.

Goal forall px x py y pz z l m,
  dllseg px x py y l ** dllseg py y pz z m |-- dllseg px x pz z (l ++ m).
Proof. exact dllseg_join. Qed.

Goal forall px x py y l m, dllseg px x py y l ** dlistrep py y m |-- dlistrep px x (l ++ m).
Proof. exact dlistrep_join. Qed.

Goal forall px x pz z l m,
  dllseg px x pz z (l ++ m) |-- EX py y, dllseg px x py y l ** dllseg py y pz z m.
Proof. exact dllseg_split. Qed.

Goal forall px x l m,
  dlistrep px x (l ++ m) |-- EX py y, dllseg px x py y l ** dlistrep py y m.
Proof. exact dlistrep_split. Qed.

Goal forall px x py y t a, dllseg px x py y (t ++ a :: nil)
  |-- EX z, pure (py <> 0) ** dllseg px x z py t ** data_at (field_addr py "data") a
      ** data_at (field_addr py "next") y ** data_at (field_addr py "prev") z.
Proof. exact dllseg_unsnoc. Qed.

Goal forall px x py y z t a, py <> 0 ->
  dllseg px x z py t ** data_at (field_addr py "data") a ** data_at (field_addr py "next") y
  ** data_at (field_addr py "prev") z |-- dllseg px x py y (t ++ a :: nil).
Proof. exact dllseg_snoc. Qed.

Goal forall px x py y l,
  yields (dllseg px x py y l) (l = nil /\ x = y /\ px = py \/ l <> nil /\ x <> 0 /\ py <> 0).
Proof. exact dllseg_ends. Qed.
End Lemmas.
End DllLemmas.

From Stellis Require common_conditions bst_conditions bst_proofs.

Module BstLemmas.
Import common_conditions bst_conditions bst_proofs.
Section Lemmas.
Context {SL : SepLogic}.

Goal forall p q root inner outer,
  store_pt p q inner ** store_pt q root outer |-- store_pt p root (inner ++ outer).
Proof. exact path_app. Qed.

Goal forall b c root inner outer,
  store_ptb b c inner ** store_ptb c root outer |-- store_ptb b root (inner ++ outer).
Proof. exact cell_path_app. Qed.

Goal forall p root path t, store_pt p root path ** store_tree p t |-- store_tree root (plug path t).
Proof. exact path_plug. Qed.

Goal forall p root path R,
  (forall k, root <> 0 -> data_at (field_addr root "key") k ** R |-- pure False) ->
  path <> nil -> store_pt p root path ** R |-- pure False.
Proof. exact path_beside_root. Qed.

Goal forall p root path R,
  (forall k, root <> 0 -> data_at (field_addr root "key") k ** R |-- pure False) ->
  store_pt p root path ** R |-- pure (p = root) ** pure (path = nil) ** R.
Proof. exact rootless_path. Qed.

Goal forall p root path, yields (store_pt p root path) (root = 0 -> p = 0 /\ path = nil).
Proof. exact path_from_null. Qed.

Goal forall b root path w,
  path <> nil -> store_ptb b root path ** data_at root w |-- pure False.
Proof. exact cell_path_beside_root. Qed.

Goal forall b root path x,
  store_ptb b root path ** data_at b x |-- EX top, data_at root top ** store_pt x top path.
Proof. exact cell_path_to_path. Qed.
End Lemmas.
End BstLemmas.

From Stellis Require common_conditions acyclic_conditions acyclic_proofs.

Module AcyclicLemmas.
Import common_conditions acyclic_conditions acyclic_proofs.
Section Lemmas.
Context {SL : SepLogic}.

Goal forall z R x y l,
  (forall v, data_at z v ** R |-- pure False) -> yields (ls_via x y l ** R) (outside z l).
Proof. exact outside_if_taken. Qed.

Goal forall x y l, yields (ls_via x y l) (outside 0 l).
Proof. exact outside_null. Qed.

Goal forall x y l z v, yields (ls_via x y l ** data_at z v) (outside z l).
Proof. exact outside_cell. Qed.

Goal forall x y z l m, outside z l -> ls_via x y l ** ls_via y z m |-- ls_via x z (l ++ m).
Proof. exact ls_via_append. Qed.
End Lemmas.
End AcyclicLemmas.

From Stellis Require common_conditions ring_conditions ring_proofs.

Module RingLemmas.
Import common_conditions ring_conditions ring_proofs.
Section Lemmas.
Context {SL : SepLogic}.
Context {item'param : item'Param}.
Context {payload'param : payload'Param}.

Goal forall px x py y pz z l m,
  ringseg px x py y l ** ringseg py y pz z m |-- ringseg px x pz z (l ++ m).
Proof. exact segment_join. Qed.

Goal forall px x pz z l m,
  ringseg px x pz z (l ++ m) |-- EX py y, ringseg px x py y l ** ringseg py y pz z m.
Proof. exact segment_split. Qed.

Goal forall k (l : list entry'sort),
  exists front back, l = front ++ back /\ (0 <= k <= length l -> length front = k).
Proof. exact cut_near. Qed.

Goal forall x y z l m, ring_after x y l ** ring_after y z m |-- ring_after x z (l ++ m).
Proof. exact after_join. Qed.

Goal forall x z l m, ring_after x z (l ++ m) |-- EX y, ring_after x y l ** ring_after y z m.
Proof. exact after_split. Qed.

Goal forall x y z l m, ring_before x y l ** ring_before y z m |-- ring_before x z (l ++ m).
Proof. exact before_join. Qed.

Goal forall x z l m, ring_before x z (l ++ m) |-- EX y, ring_before x y l ** ring_before y z m.
Proof. exact before_split. Qed.

Goal forall x y z l,
  ring_after x y l ** data_at (field_addr y "next") z
  |-- EX first, data_at (field_addr x "next") first ** ringseg x first y z l.
Proof. exact after_as_segment. Qed.

Goal forall x first y z l,
  ringseg x first y z l ** data_at (field_addr x "next") first
  |-- ring_after x y l ** data_at (field_addr y "next") z.
Proof. exact segment_as_after. Qed.

Goal forall px x y l,
  ring_before x y l ** data_at (field_addr x "prev") px
  |-- EX last, ringseg px x last y l ** data_at (field_addr y "prev") last.
Proof. exact before_as_segment. Qed.

Goal forall px x last y l,
  ringseg px x last y l ** data_at (field_addr y "prev") last
  |-- data_at (field_addr x "prev") px ** ring_before x y l.
Proof. exact segment_as_before. Qed.

Goal forall px x py y l h v,
  yields (ringseg px x py y l ** data_at (field_addr h "next") v) (l = nil \/ x <> h /\ py <> h).
Proof. exact segment_avoids. Qed.
End Lemmas.
End RingLemmas.

From Stellis Require common_conditions array_conditions memory_conditions memory_proofs.

Module MemoryLemmas.
Import common_conditions array_conditions memory_conditions memory_proofs.
Section Lemmas.
Context {SL : SepLogic}.

Goal forall x l m, among x (l ++ m) <-> among x l \/ among x m.
Proof. exact among_app. Qed.

Goal forall x l, among x l -> exists front back, l = front ++ x :: back.
Proof. exact among_split. Qed.

Goal forall l, forall m, rearranges l m -> forall x, among x l <-> among x m.
Proof. exact rearranges_among. Qed.

Goal forall ls ms, headers (ls ++ ms) = headers ls ++ headers ms.
Proof. exact headers_app. Qed.

Goal forall l bs, (forall x, among x l -> among x (free_blocks bs)) -> all_free l bs.
Proof. exact all_free_intro. Qed.

Goal forall bs ls,
  (forall x, among x (free_blocks bs) -> among x (headers ls)) -> all_listed bs ls.
Proof. exact all_listed_intro. Qed.

Goal forall l m bs, all_free (l ++ m) bs -> all_free l bs /\ all_free m bs.
Proof. exact all_free_app. Qed.

Goal forall bs cs ls, all_listed (bs ++ cs) ls -> all_listed bs ls /\ all_listed cs ls.
Proof. exact all_listed_app. Qed.

Goal forall a bs,
  among a (free_blocks bs) -> exists before n after, bs = before ++ block a n available :: after.
Proof. exact free_block_split. Qed.

Goal forall a ls,
  among a (headers ls) -> exists before l m after, ls = before ++ (l ++ a :: m) :: after.
Proof. exact header_split. Qed.

Goal forall px x py y pz z bs cs,
  pool px x py y bs ** pool py y pz z cs |-- pool px x pz z (bs ++ cs).
Proof. exact pool_join. Qed.

Goal forall px x pz z bs cs,
  pool px x pz z (bs ++ cs) |-- EX py y, pool px x py y bs ** pool py y pz z cs.
Proof. exact pool_split. Qed.

Goal forall px x py y pz z l m,
  free_seg px x py y l ** free_seg py y pz z m |-- free_seg px x pz z (l ++ m).
Proof. exact links_join. Qed.

Goal forall px x pz z l m,
  free_seg px x pz z (l ++ m) |-- EX py y, free_seg px x py y l ** free_seg py y pz z m.
Proof. exact links_split. Qed.

Goal forall h lo hi ls, yields (buckets h lo hi ls) (length ls = hi - lo).
Proof. exact buckets_length. Qed.

Goal forall h lo i hi ls ms,
  buckets h lo i ls ** buckets h i hi ms |-- buckets h lo hi (ls ++ ms).
Proof. exact buckets_join. Qed.

Goal forall h lo hi ls ms,
  buckets h lo hi (ls ++ ms) |-- EX i, buckets h lo i ls ** buckets h i hi ms.
Proof. exact buckets_split. Qed.

Goal forall px x py y bs a n s, yields (pool px x py y (bs ++ block a n s :: nil)) (a = py).
Proof. exact pool_last. Qed.

Goal forall px x py y l a, yields (free_seg px x py y (l ++ a :: nil)) (a = py /\ a <> 0).
Proof. exact links_last. Qed.
End Lemmas.
End MemoryLemmas.

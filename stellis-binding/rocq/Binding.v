(** Carries certificates over to a user's own separation logic, the host.

    A host has classical facts [fact F], which hold of any heap, and cells of several kinds. [logic]
    makes it a [SepLogic]. A formula of the host is then brought to the form in which Stellis states
    it, by reflection, and the two are compared conjunct by conjunct. *)

From Stellis Require Import Logic Disjunction.

Record Host : Type := {
  formula : Type;
  derives : formula -> formula -> Prop;
  nothing : formula;
  anything : formula;
  fact : Prop -> formula;
  both : formula -> formula -> formula;
  either : formula -> formula -> formula;
  beside : formula -> formula -> formula;
  given : formula -> formula -> formula;
  some : forall A : Type, (A -> formula) -> formula;
  all : forall A : Type, (A -> formula) -> formula;
  (** A cell of each kind, with a value and without. *)
  store : nat -> Z -> Z -> formula;
  blank : nat -> Z -> formula;
}.

Record Laws (H : Host) : Prop := {
  classical : forall F : Prop, ~ ~ F -> F;
  derives_refl : forall P, derives H P P;
  derives_trans : forall P Q R, derives H P Q -> derives H Q R -> derives H P R;
  beside_mono : forall P P' Q Q', derives H P P' -> derives H Q Q' ->
    derives H (beside H P Q) (beside H P' Q');
  beside_swap : forall P Q, derives H (beside H P Q) (beside H Q P);
  beside_regroup : forall P Q R, derives H (beside H P (beside H Q R)) (beside H (beside H P Q) R);
  nothing_elim : forall P, derives H (beside H P (nothing H)) P;
  nothing_intro : forall P, derives H P (beside H P (nothing H));
  given_adjoint : forall P Q R, derives H (beside H P Q) R <-> derives H P (given H Q R);
  anything_intro : forall P, derives H P (anything H);
  fact_intro : forall (F : Prop) P, F -> derives H P (fact H F);
  fact_elim : forall (F : Prop) P Q, (F -> derives H P Q) -> derives H (both H (fact H F) P) Q;
  both_intro : forall P Q R, derives H P Q -> derives H P R -> derives H P (both H Q R);
  both_first : forall P Q, derives H (both H P Q) P;
  both_second : forall P Q, derives H (both H P Q) Q;
  either_first : forall P Q, derives H P (either H P Q);
  either_second : forall P Q, derives H Q (either H P Q);
  either_elim : forall P Q R, derives H P R -> derives H Q R -> derives H (either H P Q) R;
  some_intro : forall A P (Q : A -> formula H) x, derives H P (Q x) -> derives H P (some H A Q);
  some_elim : forall A (P : A -> formula H) Q, (forall x, derives H (P x) Q) -> derives H (some H A P) Q;
  all_intro : forall A P (Q : A -> formula H), (forall x, derives H P (Q x)) -> derives H P (all H A Q);
  all_elim : forall A (P : A -> formula H) Q x, derives H (P x) Q -> derives H (all H A P) Q;
  store_twice : forall k p v w, derives H (beside H (store H k p v) (store H k p w)) (fact H False);
  store_blank : forall k p v, derives H (store H k p v) (blank H k p);
}.

(** The types that an obligation quantifies over. The third may be empty. *)
Class Types : Type := {
  First : Type; Second : Type; Third : Type;
  first_value : First; second_value : Second;
}.

(** The address [2^k * (2 p + 1)] of the cell of kind [k] at [p]. It determines both, and is not 0
    even if [p] is. *)
Fixpoint cell (k : nat) (p : Z) : Z := match k with O => 2 * p + 1 | S k => 2 * cell k p end.

Lemma cell_not_null k p : cell k p <> 0.
Proof. induction k; cbn [cell]; lia. Qed.

Lemma cell_injective k p : forall j q, cell k p = cell j q -> k = j /\ p = q.
Proof. induction k as [|k IH]; intros [|j] q; cbn [cell]; try specialize (IH j q); lia. Qed.

(** A fact that says nothing. It stands on the left of a goal to turn on a group of strategies. *)
Definition phase (number : Z) : Prop := True.

Lemma in_phase number : phase number.
Proof. exact I. Qed.

(** ** Proving the condition of a strategy from a lemma of the host's

    [has todo l G] says that the formulas [todo], which are yet to be taken apart, and the atoms [l]
    entail [G]. *)

Definition has {SL : SepLogic} todo l (G : assertion) : Prop := fold_right star emp todo ** fold_right star emp l |-- G.

Local Ltac tidy := unfold has; cbn [fold_right]; rewrite ?star_assoc, ?emp_star, ?star_emp.

Section Steps.
Context {SL : SepLogic}.
Implicit Types P Q G : assertion.

Fixpoint without (n : nat) (l : list assertion) : list assertion :=
  match l, n with nil, _ => nil | _ :: l, O => l | P :: l, S n => P :: without n l end.

Lemma has_start P G : has (P :: nil) nil G -> P |-- G.
Proof. now tidy. Qed.
Lemma has_star P Q t l G : has (P :: Q :: t) l G -> has ((P ** Q) :: t) l G.
Proof. now tidy. Qed.
Lemma has_emp t l G : has t l G -> has (emp :: t) l G.
Proof. now tidy. Qed.
Lemma has_fact (F : Prop) t l G : (F -> has t l G) -> has (pure F :: t) l G.
Proof. intro A. tidy. now apply pure_left. Qed.
Lemma has_exists A (P : A -> assertion) t l G :
  (forall x, has (P x :: t) l G) -> has (sl_exists P :: t) l G.
Proof. intro B. tidy. apply exists_left. intro x. generalize (B x). now tidy. Qed.
Lemma has_atom P t l G : has t (P :: l) G -> has (P :: t) l G.
Proof. tidy. now rewrite star_exchange. Qed.

Lemma pay_star l P Q G : has nil l (P ** Q ** G) -> has nil l ((P ** Q) ** G).
Proof. now tidy. Qed.
Lemma pay_emp l G : has nil l G -> has nil l (emp ** G).
Proof. now tidy. Qed.
Lemma pay_fact (F : Prop) l G : F -> has nil l G -> has nil l (pure F ** G).
Proof. apply pure_right. Qed.
Lemma pay_atom n l G : has nil (without n l) G -> has nil l (List.nth n l emp ** G).
Proof.
  tidy. intros <-. revert n. induction l as [|P l IH]; intros [|n]; cbn [List.nth without fold_right];
    try apply emp_intro; [reflexivity |]. rewrite (IH n) at 1. apply star_exchange.
Qed.
Lemma pay_last l G : has nil l (G ** emp) -> has nil l G.
Proof. now tidy. Qed.
Lemma paid : has nil nil emp.
Proof. now tidy. Qed.
Lemma has_choose A (x : A) l (Q : A -> assertion) : has nil l (Q x) -> has nil l (sl_exists Q).
Proof. apply exists_intro. Qed.
Lemma has_any A l (Q : A -> assertion) : (forall x, has nil l (Q x)) -> has nil l (sl_forall Q).
Proof. apply forall_intro. Qed.
Lemma has_assume P l G : has (P :: nil) l G -> has nil l (P -* G).
Proof. tidy. intro. apply wand_intro. now rewrite star_comm. Qed.

Lemma has_law P Q l G : P |-- Q -> has nil l (P ** (Q -* G)) -> has nil l G.
Proof. unfold has. intros E ->. rewrite E, star_comm. apply wand_elim. Qed.

Lemma has_front n l G : has (List.nth n l emp :: nil) (without n l) G -> has nil l G.
Proof.
  intro A. refine (entails_trans _ _ _ (pay_atom n l _ (entails_refl _)) _). revert A. now tidy.
Qed.
Lemma between P P' Q' Q : P' |-- Q' -> P -|- P' -> Q -|- Q' -> P |-- Q.
Proof. now intros A -> ->. Qed.

Lemma same_formula P : P -|- P.
Proof. reflexivity. Qed.
End Steps.

(** ** The host as a [SepLogic] *)

Section Host.
Context (H : Host) (L : Laws H).

Local Lemma under_fact F P Q : derives H P (fact H F) -> (F -> derives H P Q) -> derives H P Q.
Proof.
  intros A B. eapply (derives_trans _ L); [| exact (fact_elim _ L F P Q B)].
  apply (both_intro _ L); [exact A | apply (derives_refl _ L)].
Qed.

Local Definition pure_of F := both H (fact H F) (nothing H).
Local Definition placed (at_ : nat -> Z -> formula H) a :=
  some H nat (fun k => some H Z (fun p => both H (fact H (a = cell k p)) (at_ k p))).

Local Lemma placed_elim at_ a Q :
  (forall k p, a = cell k p -> derives H (at_ k p) Q) -> derives H (placed at_ a) Q.
Proof. intro A. do 2 (apply (some_elim _ L); intro). apply (fact_elim _ L), A. Qed.

Local Lemma placed_intro at_ k p : derives H (at_ k p) (placed at_ (cell k p)).
Proof.
  apply (some_intro _ L _ _ _ k), (some_intro _ L _ _ _ p), (both_intro _ L).
  - now apply (fact_intro _ L).
  - apply (derives_refl _ L).
Qed.

Local Lemma placed_back at_ k p : derives H (placed at_ (cell k p)) (at_ k p).
Proof. apply placed_elim. intros j q [-> ->]%cell_injective. apply (derives_refl _ L). Qed.

Local Lemma placed_null v : derives H (placed (fun k p => store H k p v) 0) (pure_of False).
Proof. apply placed_elim. intros k p E. now destruct (cell_not_null k p). Qed.

Local Lemma placed_twice a v w :
  derives H (beside H (placed (fun k p => store H k p v) a) (placed (fun k p => store H k p w) a))
    (pure_of False).
Proof.
  apply (given_adjoint _ L), placed_elim. intros k p ->. apply (given_adjoint _ L).
  apply (under_fact False); [| intros []].
  eapply (derives_trans _ L); [| exact (store_twice _ L k p v w)].
  apply (beside_mono _ L); [apply (derives_refl _ L) | exact (placed_back _ k p)].
Qed.

Local Lemma regroup P Q R : derives H (beside H (beside H P Q) R) (beside H P (beside H Q R)).
Proof.
  pose proof (derives_trans _ L) as T. pose proof (beside_swap _ L) as S.
  eapply T; [apply S|]. eapply T; [apply (beside_regroup _ L)|]. eapply T; [apply S|].
  eapply T; [apply (beside_regroup _ L) | apply S].
Qed.

Definition logic : SepLogic := {|
  assertion := formula H;
  entails := derives H;
  emp := nothing H;
  pure := pure_of;
  star := beside H;
  wand := given H;
  sl_exists := some H;
  sl_forall := all H;
  data_at a v := placed (fun k p => store H k p v) a;
  field_addr p _ := p;
  entails_refl := derives_refl _ L;
  entails_trans := derives_trans _ L;
  entails_stable P Q := classical _ L _;
  star_mono := beside_mono _ L;
  star_swap := beside_swap _ L;
  star_regroup := regroup;
  emp_elim P := derives_trans _ L _ _ _ (beside_swap _ L _ _) (nothing_elim _ L P);
  emp_intro P := derives_trans _ L _ _ _ (nothing_intro _ L P) (beside_swap _ L _ _);
  wand_adjoint := given_adjoint _ L;
  pure_intro F f := both_intro _ L _ _ _ (fact_intro _ L F _ f) (derives_refl _ L _);
  pure_elim F P := fact_elim _ L F _ P;
  exists_intro A x P Q := some_intro _ L A P Q x;
  exists_elim := some_elim _ L;
  forall_intro := all_intro _ L;
  forall_elim A x P Q := all_elim _ L A P Q x;
  data_at_null := placed_null;
  data_at_twice := placed_twice;
|}.

Local Existing Instance logic.
Implicit Types P Q R G : assertion.

(** The cell at [a], with or without a value. *)
Definition blank_at (a : Z) : assertion := placed (blank H) a.
(** Any memory. *)
Definition rest : assertion := anything H.

Lemma forget a v : data_at a v |-- blank_at a.
Proof.
  apply placed_elim. intros k p ->.
  exact (derives_trans _ L _ _ _ (store_blank _ L k p v) (placed_intro _ k p)).
Qed.

Lemma absorb P : P |-- rest.
Proof. apply (anything_intro _ L). Qed.

(** ** Formulas of the host as data *)

(** Those that say nothing of the heap. *)
Inductive loose := Fact (F : Prop) | Top | And (a b : loose) | Or (a b : loose).

Inductive form :=
| Emp | Atom (P : formula H) | Store (k : nat) (p v : Z) | Blank (k : nat) (p : Z)
| Loose (a : loose) | Guard (a : loose) (f : form) | Guarded (f : form) (a : loose)
| Star (f g : form) | Ex (A : Type) (f : A -> form).

Inductive choice := One (f : form) | Two (c d : choice).

Fixpoint said_loose a : assertion :=
  match a with
  | Fact F => fact H F
  | Top => anything H
  | And a b => both H (said_loose a) (said_loose b)
  | Or a b => either H (said_loose a) (said_loose b)
  end.

Fixpoint said_form f : assertion :=
  match f with
  | Emp => emp
  | Atom P => P
  | Store k p v => store H k p v
  | Blank k p => blank H k p
  | Loose a => said_loose a
  | Guard a f => both H (said_loose a) (said_form f)
  | Guarded f a => both H (said_form f) (said_loose a)
  | Star f g => said_form f ** said_form g
  | Ex A f => EX x : A, said_form (f x)
  end.

Fixpoint said c : assertion :=
  match c with One f => said_form f | Two c d => either H (said c) (said d) end.

Fixpoint holds a : Prop :=
  match a with
  | Fact F => F
  | Top => True
  | And a b => holds a /\ holds b
  | Or a b => holds a \/ holds b
  end.

(** ** Their normal form: all existentials, then all conjuncts, each in the order of the text *)

Fixpoint stars (l : list assertion) : assertion :=
  match l with nil => emp | P :: nil => P | P :: l => P ** stars l end.

Fixpoint facts a (l : list assertion) : list assertion :=
  match a with
  | Fact F => pure F :: l
  | Top => l
  | And a b => facts a (facts b l)
  | Or a b => pure (holds a \/ holds b) :: l
  end.

(** The continuation gets the conjuncts as a difference list. *)
Fixpoint flat f (k : (list assertion -> list assertion) -> assertion) : assertion :=
  match f with
  | Emp => k (fun l => l)
  | Atom P => k (cons P)
  | Store j p v => k (cons (data_at (cell j p) v))
  | Blank j p => k (cons (blank_at (cell j p)))
  | Loose a => k (fun l => facts a (rest :: l))
  | Guard a f => flat f (fun d => k (fun l => facts a (d l)))
  | Guarded f a => flat f (fun d => k (fun l => d (facts a l)))
  | Star f g => flat f (fun d => flat g (fun e => k (fun l => d (e l))))
  | Ex A f => EX x : A, flat (f x) k
  end.

Fixpoint cases c (others : option assertion) : assertion :=
  match c, others with
  | One f, None => flat f (fun d => stars (d nil))
  | One f, Some R => flat f (fun d => stars (d nil)) \\// R
  | Two c d, _ => cases c (Some (cases d others))
  end.

Local Lemma stars_cons P l : stars (P :: l) -|- P ** stars l.
Proof. destruct l; [symmetry; apply star_emp | reflexivity]. Qed.

Local Lemma loose_elim a P Q : P |-- said_loose a -> (holds a -> P |-- Q) -> P |-- Q.
Proof.
  intro A. apply under_fact. eapply (derives_trans _ L); [exact A|]. clear A.
  induction a as [F| |a IHa b IHb|a IHa b IHb]; cbn [said_loose holds].
  - apply (derives_refl _ L).
  - now apply (fact_intro _ L).
  - apply (under_fact _ _ _ (derives_trans _ L _ _ _ (both_first _ L _ _) IHa)); intro.
    apply (under_fact _ _ _ (derives_trans _ L _ _ _ (both_second _ L _ _) IHb)); intro.
    now apply (fact_intro _ L).
  - apply (either_elim _ L); [apply (under_fact _ _ _ IHa) | apply (under_fact _ _ _ IHb)];
      intro; apply (fact_intro _ L); tauto.
Qed.

Local Lemma loose_intro a P : holds a -> P |-- said_loose a.
Proof.
  induction a; cbn [said_loose holds].
  - apply (fact_intro _ L).
  - intros _. apply (anything_intro _ L).
  - intros []. apply (both_intro _ L); [now apply IHa1 | now apply IHa2].
  - intros [A|A]; [rewrite (IHa1 A); apply (either_first _ L) | rewrite (IHa2 A); apply (either_second _ L)].
Qed.

Local Lemma facts_sound a : forall l, stars (facts a l) -|- pure (holds a) ** stars l.
Proof.
  induction a; intro l; cbn [facts holds]; try apply stars_cons.
  - now rewrite (pure_true True I), emp_star.
  - now rewrite IHa1, IHa2, pure_and, star_assoc.
Qed.

Local Lemma guard_sound a P R : R |-- said_loose a -> R |-- P ->
  (holds a -> P |-- R) -> R -|- pure (holds a) ** P.
Proof. intros A B C. split; [apply (loose_elim a _ _ A); intro; now apply pure_right | now apply pure_left]. Qed.

Local Lemma flat_sound f : forall k R,
  (forall d P, (forall l, stars (d l) -|- P ** stars l) -> k d -|- P ** R) ->
  flat f k -|- said_form f ** R.
Proof.
  pose proof (both_first _ L) as B1. pose proof (both_second _ L) as B2.
  induction f as [|P|j p v|j p|a|a f IH|f IH a|f IHf g IHg|A f IH]; intros k R K; cbn [flat said_form].
  - apply K. intro. symmetry. apply emp_star.
  - apply K, stars_cons.
  - apply K. intro. rewrite stars_cons. apply star_equivalent; [| reflexivity].
    split; [exact (placed_back _ j p) | exact (placed_intro (fun k p => store H k p v) j p)].
  - apply K. intro. rewrite stars_cons. apply star_equivalent; [| reflexivity].
    split; [exact (placed_back _ j p) | exact (placed_intro _ j p)].
  - apply K. intro. rewrite facts_sound, stars_cons, <- star_assoc.
    apply star_equivalent; [symmetry | reflexivity].
    apply guard_sound; [reflexivity | apply absorb | apply loose_intro].
  - rewrite (IH _ (pure (holds a) ** R)).
    + rewrite star_exchange, <- star_assoc. apply star_equivalent; [symmetry | reflexivity].
      apply guard_sound; [apply B1 | apply B2 |]. intro.
      apply (both_intro _ L); [now apply loose_intro | apply (derives_refl _ L)].
    + intros d P D. rewrite star_exchange, <- star_assoc. apply K. intro.
      now rewrite facts_sound, D, star_assoc.
  - rewrite (IH _ (pure (holds a) ** R)).
    + rewrite star_exchange, <- star_assoc. apply star_equivalent; [symmetry | reflexivity].
      apply guard_sound; [apply B2 | apply B1 |]. intro.
      apply (both_intro _ L); [apply (derives_refl _ L) | now apply loose_intro].
    + intros d P D. rewrite <- star_assoc. apply K. intro. now rewrite D, facts_sound, star_assoc.
  - rewrite (IHf _ (said_form g ** R)); [symmetry; exact (star_assoc _ _ _) |].
    intros d P D. rewrite star_exchange. apply IHg. intros e Q E.
    rewrite star_exchange, <- star_assoc. apply K. intro. now rewrite D, E, star_assoc.
  - rewrite exists_star. apply exists_equivalent. intro. now apply IH.
Qed.

Local Lemma either_sound P Q : @equivalent logic (either H P Q) (P \\// Q).
Proof.
  split.
  - apply (either_elim _ L); [exact (or_first _ _ _ (entails_refl P)) | exact (or_second _ _ _ (entails_refl Q))].
  - apply or_cases; [apply (either_first _ L) | apply (either_second _ L)].
Qed.

Local Lemma cases_sound c : forall others,
  cases c others -|- match others with None => said c | Some R => said c \\// R end.
Proof.
  induction c as [f|c IHc d IHd]; intro others.
  - assert (E : flat f (fun d => stars (d nil)) -|- said_form f).
    { rewrite (flat_sound f _ emp); [apply star_emp | intros d P D; apply D]. }
    destruct others; cbn [cases said]; now rewrite E.
  - cbn [cases said]. rewrite IHc, IHd. destruct others as [R|]; rewrite either_sound; [| reflexivity].
    split; repeat apply or_cases; auto using or_first, or_second, entails_refl.
Qed.

Theorem normal c : said c -|- cases c None.
Proof. symmetry. exact (cases_sound c None). Qed.

Lemma normal_goal a f d :
  holds a -> cases (One (Guard a f)) None |-- cases d None -> said_form f |-- said d.
Proof.
  rewrite <- !normal. intros A <-. apply (both_intro _ L); [now apply loose_intro | apply (derives_refl _ L)].
Qed.

Lemma normal_body c G : cases c None -|- G -> said c -|- G.
Proof. now rewrite normal. Qed.

Lemma every_agrees A (F F' : A -> Prop) : (forall x, F x <-> F' x) -> (forall x, F x) <-> every F'.
Proof. intro E. split; intros all x; [intro; firstorder | apply E, (classical _ L), all]. Qed.

(** ** Comparing two lists of conjuncts, most of which are convertible *)

Inductive pairs := Done | Same (P : assertion) (l : pairs) | Differ (P Q : assertion) (l : pairs).

Fixpoint side (theirs : bool) l : list assertion :=
  match l with
  | Done => nil
  | Same P l => P :: side theirs l
  | Differ P Q l => (if theirs then P else Q) :: side theirs l
  end.

Fixpoint differences l : Prop :=
  match l with Done => True | Same _ l => differences l | Differ P Q l => (P -|- Q) /\ differences l end.

Lemma compare l : differences l -> stars (side true l) -|- stars (side false l).
Proof.
  induction l as [|P l IH|P Q l IH]; cbn [side differences]; [reflexivity | intro D | intros [E D]];
    rewrite !stars_cons, (IH D); [reflexivity | now rewrite E].
Qed.

(** ** Using a lemma of the host's in the proof of a condition *)

Lemma has_use c d l G : said c |-- said d ->
  has nil l (cases c None ** (cases d None -* G)) -> has nil l G.
Proof. rewrite !normal. apply has_law. Qed.

Lemma has_all A (x : A) (P : A -> assertion) l G : has (P x :: nil) l G -> has (all H A P :: nil) l G.
Proof. tidy. intros <-. apply frame_right. exact (forall_elim A x P _ (entails_refl _)). Qed.
Lemma has_wand c d l G :
  has nil l (cases c None ** (cases d None -* G)) -> has (given H (said c) (said d) :: nil) l G.
Proof.
  change (given H (said c) (said d)) with (said c -* said d). tidy. intros ->.
  rewrite <- !normal, <- star_assoc, wand_elim, star_comm. apply wand_elim.
Qed.
End Host.

Strategy expand [said said_form said_loose cases flat facts holds stars side logic
  formula derives nothing anything fact both either beside given some all store blank].

(** ** Facts that agree part by part *)

Section Agreement.
Context (A A' B B' : Prop) (EA : A <-> A') (EB : B <-> B').
Lemma and_agrees : A /\ B <-> A' /\ B'. Proof using EA EB. tauto. Qed.
Lemma or_agrees : A \/ B <-> A' \/ B'. Proof using EA EB. tauto. Qed.
Lemma iff_agrees : (A <-> B) <-> (A' <-> B'). Proof using EA EB. tauto. Qed.
Lemma implies_agrees : (A -> B) <-> (A' -> B'). Proof using EA EB. tauto. Qed.
Lemma not_agrees : ~ A <-> ~ A'. Proof using EA. clear EB. tauto. Qed.
End Agreement.

Lemma exists_agrees A (F F' : A -> Prop) : (forall x, F x <-> F' x) -> ex F <-> ex F'.
Proof. firstorder. Qed.

Lemma above_agrees a b F : (b < a <-> F) -> (a > b <-> F).
Proof. now rewrite Z.gt_lt_iff. Qed.

Lemma at_least_agrees a b F : (b <= a <-> F) -> (a >= b <-> F).
Proof. now rewrite Z.ge_le_iff. Qed.

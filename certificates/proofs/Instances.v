(* A small worked instance of each statement's hypotheses, so that none is true for want of a case. Also a few things that
   the definitions must refuse. *)

From Exactround Require Import Rounding Polytope.

(* Decide the comparisons of explicit numbers. *)
Ltac compare := unfold fractional, at_most, Rmin, Rmax in *;
  repeat match goal with
         | |- context [less ?u ?v] => destruct (less_spec u v); try lra
         | |- context [Rle_dec ?u ?v] => destruct (Rle_dec u v); try lra
         end.

(** * Matroids *)

Lemma cube_polytope n x : in_polytope n (count n) x <-> forall i, (i < n)%nat -> 0 <= x i <= 1.
Proof.
  split; [intros P i; now apply (polytope_in_cube n _ x i (free_matroid n))|]. intros H. split; [apply H|].
  intros U. rewrite count_sum. apply sum_le. intros i Hi. specialize (H i Hi). pose proof (ones_range U i). nra.
Qed.

(* Any k of the n elements are a base. *)
Definition uniform (n k : nat) (U : set) := Nat.min k (count n U).

Lemma uniform_matroid n k : matroid n (uniform n k).
Proof.
  unfold uniform. repeat split; [lia|intros U U' H%count_le; lia|]. intros U U'.
  pose proof (proj2 (proj2 (free_matroid n)) U U').
  assert (count n (fun i => U i && U' i) <= count n U)%nat by (apply count_le; now intros i _ []%andb_prop).
  assert (count n (fun i => U i && U' i) <= count n U')%nat by (apply count_le; now intros i _ []%andb_prop). lia.
Qed.

Definition halves : vector := fun _ => 1 / 2.

Lemma count_all n (U : set) : (forall i, U i = true) -> count n U = n.
Proof. intros H. induction n; simpl; [|rewrite H]; lia. Qed.

Lemma halves_fractional n : count n (fractional halves) = n.
Proof. apply count_all. intros i. unfold halves. now compare. Qed.

Lemma halves_in_cube n : in_polytope n (count n) halves.
Proof. apply cube_polytope. unfold halves. intros; lra. Qed.

Lemma halves_in_base_polytope k : in_base_polytope (2 * k) (uniform (2 * k) k) halves.
Proof.
  unfold halves, uniform. repeat split; [intros; lra| |].
  - intros U. unfold dot. rewrite sum_scale_r, <- count_sum. pose proof (le_INR _ _ (count_at_most (2 * k) U)) as H.
    rewrite mult_INR in H. change (INR 2) with 2 in H. pose proof (pos_INR (count (2 * k) U)). apply Nat.min_case; lra.
  - rewrite sum_const, count_all, Nat.min_l, mult_INR by (easy || lia). simpl. lra.
Qed.

Example two_of_rank_one_are_refused : ~ in_polytope 2 (uniform 2 1) (fun _ => 1).
Proof. intros [_ H]. specialize (H (fun _ => true)). unfold dot, ones in H. simpl in H. lra. Qed.

(** * Claim 2: at (½, ½) in the matroid of rank 1 the whole set is tight, and the bound is met *)

Example claim_2_instance : let U := fun (_ _ : nat) => true in
  matroid 2 (uniform 2 1) /\ in_polytope 2 (uniform 2 1) halves /\ dot 2 (ones (U O)) halves = INR (uniform 2 1 (U O)) /\
  independent 2 1 (fun h => ones (fun i => U h i && fractional halves i)) /\ (2 * 1 = count 2 (fractional halves))%nat.
Proof.
  split; [apply uniform_matroid|]. split; [apply (halves_in_base_polytope 1)|].
  split; [unfold dot, ones, halves; simpl; lra|]. split; [|now rewrite halves_fractional].
  intros t H [|h] Hh; [|lia]. generalize (H O ltac:(lia)). unfold ones, halves. simpl. compare. simpl. lra.
Qed.

(** * Claim 3: under x₀ ≤ 1, a move up from ½ is truncated, and the bound is met *)

Example claim_3_instance : let P := fun u z => u = unit 0 /\ z = 1 in
  along 1 P halves (unit 0) /\ stopped 1 P (shift halves (1 / 2) (unit 0)) (unit 0).
Proof.
  split; [intros u z [-> ->]|exists (unit 0), 1]; rewrite !dot_unit by lia; unfold shift, halves; rewrite unit_same;
    repeat split; lra.
Qed.

Example claim_3_applies : (count 1 (fun _ => true) <= 1)%nat.
Proof.
  apply (claim_3 1%nat (fun u z => u = unit 0 /\ z = 1) 1%nat
           (fun t => match t with O => halves | _ => shift halves (1 / 2) (unit 0) end) (fun _ => unit 0) (fun _ => 1 / 2)).
  intros [|t] Ht; [|lia]. destruct claim_3_instance. auto.
Qed.

(** * A fair step from ⅓ to 1 or 0 *)

Example fair_steps_instance : let x := fun _ => 1 / 3 in
  fair_steps (Toss x (1 / 3) (Stop (shift x (2 / 3) (unit 0))) (Stop (shift x (1 / 3) (opposite (unit 0))))).
Proof. split; [|easy]. exists (unit 0), (2 / 3), (1 / 3). repeat split; lra. Qed.

(** * The fair theorem and its corollary: 32 variables at ½, with the sum of the even ones held *)

Definition even_row (_ : nat) : vector := ones Nat.even.
Definition held r κ α τ g := Build_input 32 r κ halves 1 even_row (fun _ => 0) α τ g halves.

Lemma held_valid r κ α τ g : matroid 32 r -> κ = 1 / 2 \/ κ = 1 /\ r = count 32 -> in_polytope 32 r halves ->
  2 <= INR α <= 1024 -> 2 <= INR τ <= 1024 -> INR τ * (INR g - 1) ^ 2 <= 256 < INR τ * INR g ^ 2 -> @valid (held r κ α τ g).
Proof.
  intros M Kind P Hα Hτ Hg. pose proof (@ε_pos (held r κ α τ g)). unfold valid, f, c. cbn [held n y Statements.r m β s
    Statements.α Statements.τ Statements.g Statements.κ]. rewrite halves_fractional, (INR_IZR_INZ 32). simpl Z.of_nat.
  do 3 (split; [easy|]). split; [lia|]. split; [intros; lra|]. do 3 (split; [lra|]). intros i _.
  replace (nearness halves i) with (1 / 2) by (unfold nearness, halves; compare).
  replace (1 / 2 * _) with ((1 / 2) ^ 2) by compare. rewrite sqrt_pow2; unfold halves; lra.
Qed.

(* The condition of Theorems 4 and 5 lets one row of 32 variables have λ = 0. *)
Example theorems_4_and_5_instance K0 : sum 1 (fun _ => exp (- 0 ^ 2 / K0)) < INR (count 32 (fractional halves)) / 16.
Proof. rewrite halves_fractional. cbn [sum]. replace (- 0 ^ 2 / K0) with 0 by lra. rewrite exp_0. simpl. lra. Qed.

Lemma held_condition r κ α τ g K0 : @paper_condition (held r κ α τ g) K0.
Proof. exists (fun _ => 0). split; [apply theorems_4_and_5_instance|]. intros. cbn [β held]. lra. Qed.

Example in_the_cube : let given := held (count 32) 1 2 4 9 in valid /\ paper_condition 9 /\ p > 1 / 8 /\ exists t, walk T y t.
Proof.
  intros given. assert (ok : valid) by (apply held_valid; auto using free_matroid, halves_in_cube; simpl; lra).
  split; [easy|]. split; [apply held_condition|]. split; [|now apply fair_walk_exists].
  apply (proj1 (fair_corollary given ok)); try reflexivity. apply held_condition.
Qed.

Example in_a_base_polytope : let given := held (uniform 32 16) (1 / 2) 8 8 6 in
  valid /\ in_base_polytope n r y /\ paper_condition 128 /\ p > 1 / 4 /\ exists t, walk T y t.
Proof.
  intros given. pose proof (halves_in_base_polytope 16) as Base.
  assert (ok : valid) by (apply held_valid; [apply uniform_matroid|now left|apply Base|simpl; lra..]).
  split; [easy|]. split; [exact Base|]. split; [apply held_condition|]. split; [|now apply fair_walk_exists].
  apply (proj2 (fair_corollary given ok)); try reflexivity. apply held_condition.
Qed.

(* Part 2 has a vector to speak of. *)
Example a_variance_is_positive r κ α τ g : 0 < @V (held r κ α τ g) (unit 0).
Proof. unfold V, unit, ones. cbn [held n s sum Nat.eqb]. unfold halves. lra. Qed.

(* Those are all the hypotheses: Theorems 4 and 5 do make variables integral, and hold the row. *)
Lemma held_rounding K0 part r : partial_rounding K0 part 32 r -> in_polytope 32 r halves ->
  exists x, dot 32 (even_row 0) x = dot 32 (even_row 0) halves /\ INR (count 32 (fractional x)) <= (1 - part) * INR 32.
Proof.
  intros Rounds P.
  destruct (Rounds halves 1%nat even_row (fun _ => 0) P (fun _ _ => Rle_refl 0) (theorems_4_and_5_instance K0))
    as (x & _ & _ & Held & _ & Few).
  exists x. rewrite halves_fractional in Few. split; [|exact Few].
  specialize (Held O ltac:(lia)). rewrite Rmult_0_l in Held. revert Held. unfold Rabs. destruct Rcase_abs; lra.
Qed.

Definition theorem_4_applies := held_rounding _ _ _ (theorem_4 32%nat) (halves_in_cube 32).
Definition theorem_5_applies :=
  held_rounding _ _ _ (theorem_5 32%nat _ (uniform_matroid 32 16)) (proj1 (halves_in_base_polytope 16)).

(** * One step of a walk, written out

   From y = (⅕, ⅕) in the square, with s = (⅖, ⅖) and γ = 1. Equal signs lead to (⅗, ⅗) with the chance ⅓, and else by a
   short step to (0, 0). Unequal signs lead by a short step to (⅖, 0) or (0, ⅖), and then a snap moves the ⅖ by ±32⁻⁷. *)

Section OneStep.
Local Instance square : input :=
  Build_input 2 (count 2) 1 (fun _ => 1 / 5) 0 unit (fun _ => 0) 5 17 1 (fun _ => 2 / 5).

Lemma square_constants : f = 2%nat /\ N = 32 /\ γ = 1 /\ forall i, nearness y i = 1 / 5 /\ c i = 1.
Proof.
  assert (F : f = 2%nat) by (apply count_all; intros; simpl; now compare).
  unfold N, γ, c, nearness. rewrite F. simpl. repeat split; compare; lra.
Qed.

Lemma square_valid : valid.
Proof.
  destruct square_constants as (F & _ & _ & Each). pose proof ε_pos. unfold valid. rewrite F.
  split; [apply free_matroid|]. split; [now right|]. split; [apply cube_polytope; simpl; intros; lra|].
  split; [lia|]. do 4 (split; [simpl; intros; lra|]). intros i _. destruct (Each i) as [-> ->].
  replace (1 / 5 * _) with ((2 / 5) ^ 2) by lra. rewrite sqrt_pow2; simpl; lra.
Qed.

Lemma inside_square x : 0 <= x 0%nat <= 1 -> 0 <= x 1%nat <= 1 -> inside n Q x.
Proof.
  intros. assert (Box : forall i, (i < 2)%nat -> 0 <= x i <= 1) by (intros [|[|]] ?; auto; lia).
  apply inside_Q. split; [now apply cube_polytope|]. split; [|simpl; lia]. intros i Hi%Box.
  destruct square_constants as (_ & _ & _ & Each). rewrite (proj2 (Each i)). unfold from_end. simpl. compare.
Qed.

Lemma along_square d : along n Q y d.
Proof.
  destruct square_constants as (_ & _ & _ & Each).
  intros u z [U|i Hi|i Hi|j Hj|j Hj]; try (simpl in Hj; lia).
  1: unfold dot, ones; simpl; destruct (U 0%nat), (U 1%nat); simpl; lra.
  all: rewrite ?dot_opposite_l, !dot_unit, (proj2 (Each i)) by easy; simpl; compare.
Qed.

Lemma square_dimension : dimension n Q y 2.
Proof.
  apply dimension_iff, Nat.le_antisymm; [|apply dim_at_most]. rewrite <- (dim_all 2) at 1. apply dim_le. auto using along_square.
Qed.

Example a_walk_may_not_stop_early : ~ walk T y (Stop y).
Proof.
  unfold T. rewrite (proj1 square_constants). pose proof (proj1 (dimension_iff _ _ _ _) square_dimension).
  intros [[Zero%dimension_iff _]|([|k] & b & ? & _ & _ & Signs)]; [lia..|]. now destruct Signs as (? & ? & ? & _).
Qed.

Definition tiny (i : nat) : vector := fun l => unit i l / 32 ^ 7.
Definition snapped u i := Toss u (1 / 2) (Stop (shift u 1 (tiny i))) (Stop (shift u (-1) (tiny i))).
Definition direction sign1 sign0 : vector := fun i => γ * (s i * shift (shift (fun _ => 0) sign1 (unit 1)) sign0 (unit 0) i).
Definition equal_signs d μ1 μ2 := Toss y (μ2 / (μ1 + μ2)) (Stop (shift y μ1 d)) (Stop (shift y μ2 (opposite d))).
Definition unequal_signs d i l :=
  Toss y (1 / 2 / (1 / 2 + 1 / 2)) (snapped (shift y (1 / 2) d) i) (snapped (shift y (1 / 2) (opposite d)) l).
Definition one_step := Toss y (1 / 2)
  (Toss y (1 / 2) (equal_signs (direction 1 1) 1 (1 / 2)) (unequal_signs (direction 1 (-1)) 1 0))
  (Toss y (1 / 2) (unequal_signs (direction (-1) 1) 0 1) (equal_signs (direction (-1) (-1)) (1 / 2) 1)).

Ltac evaluate := unfold direction, tiny, shift, opposite, unit, ones; rewrite ?(proj1 (proj2 (proj2 square_constants))); simpl; lra.

Lemma full_step d : d 0%nat = 2 / 5 -> d 1%nat = 2 / 5 -> longest y d 1.
Proof. intros. split; [lra|]. split; [apply inside_square; evaluate|lra]. Qed.

Lemma short_step d i : (i < 2)%nat -> d i = - 2 / 5 -> inside n Q (shift y (1 / 2) d) -> longest y d (1 / 2).
Proof.
  intros Hi Down Inside. split; [lra|]. split; [easy|]. intros _. do 2 eexists. split; [apply (@Q_low square i Hi)|].
  rewrite !dot_opposite_l, !dot_unit by easy. unfold shift. simpl. compare.
Qed.

Lemma snap_square u i : inside n Q (shift u 1 (tiny i)) -> inside n Q (shift u (-1) (tiny i)) -> snap u (walk 0) (snapped u i).
Proof.
  intros. exists (tiny i). do 2 eexists. repeat split; auto. intros l _. destruct square_constants as (_ & -> & _ & Each).
  rewrite (proj2 (Each l)). apply abs_le. unfold tiny, unit. pose proof (ones_range (Nat.eqb i) l). lra.
Qed.

Example one_step_is_a_walk : walk 1 y one_step.
Proof.
  right. exists 2%nat, unit. split; [lia|]. split; [apply square_dimension|]. split.
  { intros h Hh. split; [apply along_square|]. split; [intros i _; simpl; now compare|]. intros l Hl.
    rewrite dot_unit, unit_sym, (proj1 (proj2 square_constants)) by easy. apply abs_le. lra. }
  do 2 (do 2 eexists; split; [reflexivity|split]); do 4 eexists; (split; [reflexivity|]); split; split.
  all: try (left; reflexivity); try (right; split; [lra|apply snap_square; apply inside_square; evaluate]).
  all: try (apply full_step; evaluate).
  all: (apply (short_step _ 0) + apply (short_step _ 1)); solve [lia|evaluate|apply inside_square; evaluate].
Qed.

End OneStep.

(** * Theorems 7 and 8: the three edges of a triangle, in the cube and with one vertex to choose *)

Example theorems_7_and_8_instance : let U := fun j i => negb (Nat.eqb j i) in let thirds := fun _ => 1 / 3 in
  (forall i, i < 3 -> count 3 (fun j => U j i) <= 2)%nat /\ in_polytope 3 (count 3) thirds /\
  matroid 3 (uniform 3 1) /\ in_base_polytope 3 (uniform 3 1) thirds.
Proof.
  split; [intros [|[|[|]]] ?; simpl; lia|]. split; [apply cube_polytope; intros; lra|]. split; [apply uniform_matroid|].
  repeat split; [intros; lra| |simpl; lra]. intros U. unfold dot, ones, uniform. simpl count. simpl sum.
  destruct (U 0%nat), (U 1%nat), (U 2%nat); simpl; lra.
Qed.

(* Those are all the hypotheses: Theorem 8 does choose a vertex of the triangle, whatever the costs. *)
Example a_vertex_is_chosen cost : exists x, (forall i, (i < 3)%nat -> x i = 0 \/ x i = 1) /\ sum 3 x = 1 /\
  dot 3 cost x <= dot 3 cost (fun _ => 1 / 3).
Proof.
  destruct theorems_7_and_8_instance as (Degrees & _ & M & Base).
  destruct (theorem_8 3%nat _ M 3%nat _ 2%nat cost _ ltac:(lia) ltac:(lia) Degrees (proj1 Base)) as (x & ? & _ & Keeps & ? & _).
  exists x. repeat split; auto. apply (Keeps Base).
Qed.

(* One level of Theorems 7 and 8: a fair walk within the level's walls, which keeps the cost and makes most variables
   integral. This follows "A walk succeeds with a chance of at least 1/20" in docs/spec/promise.md. *)

From Exactround Require Export Corollary Walls.

(* The page's U(a): the variance that u·x would have if each variable were rounded on its own. *)
Definition spread n (y u : vector) := sum n (fun i => u i ^ 2 * (y i * (1 - y i))).

Section OfAWalk.
Context {given : input}.
Hypothesis ok : valid.

Lemma variance_le_spread u : σ2 * V u <= @variance τ * spread n y u.
Proof.
  assert (0 <= spread n y u).
  { apply sum_nonneg. intros i Hi%(y_bounds ok). apply Rmult_le_pos; [apply pow2_ge_0|nra]. }
  eapply Rle_trans; [apply (variance_le ok u (fun i => y i * (1 - y i)))|].
  - intros i Hi. generalize (c_bounds ok i Hi). unfold nearness, Rmin. destruct Rle_dec; nra.
  - fold (spread n y u) (@variance τ). apply Rmult_le_compat_r; [easy|]. pose proof (τ_bounds ok). pose proof ε_pos.
    destruct ε_small. assert ((1 - ε) ^ 2 <= 1) by nra. unfold variance. nra.
Qed.

(* A row's share of the fair theorem's C. *)
Lemma row_chance u z b : spread n y u <= z / 4 ->
  (if less 0 (V u) then Rmin 1 (2 * exp (- b ^ 2 / (2 * σ2 * V u))) else 0) <= @wall_chance τ z b.
Proof.
  intros Small. destruct (less_spec 0 (V u)); [|apply wall_chance_range].
  pose proof (variance_le_spread u). pose proof (σ2_pos ok). pose proof (τ_bounds ok).
  assert (0 < @variance τ) by (unfold variance; lra). assert (0 < σ2 * V u <= @variance τ * z / 4) by nra.
  unfold wall_chance. destruct (less_spec 0 z); [|nra].
  apply Rle_min_compat_l, Rmult_le_compat_l, exp_le, fractions_le; try lra. pose proof (pow2_ge_0 b). nra.
Qed.
End OfAWalk.

Section Level.
Context {κ C1 C2 C3 C4 : R} {τ : nat}.
Hypothesis chosen : setting κ τ C1 C2 C3 C4.
Variables (n : nat) (r : set -> nat) (m Δ : nat) (U : nat -> set) (cost : vector).
Hypothesis M : matroid n r.
Hypothesis kind : κ = 1 / 2 \/ κ = 1 /\ r = count n.
Hypothesis some_rows : (1 <= m)%nat.
Hypothesis some_degree : (1 <= Δ)%nat.
Hypothesis degrees : forall i, (i < n)%nat -> (count m (fun j => U j i) <= Δ)%nat.

Definition row j x := dot n (ones (U j)) x.
Definition error j y x := Rabs (row j x - row j y).

(* What every part of the run keeps, on its way from y to x. *)
Definition follows y x := in_polytope n r x /\ (in_base_polytope n r y -> in_base_polytope n r x) /\
  dot n cost x <= dot n cost y /\ forall i, (i < n)%nat -> fractional y i = false -> x i = y i.

Lemma follows_trans y z x : follows y z -> follows z x -> follows y x.
Proof.
  intros (_ & B & Cost & Fixed) (P & B' & Cost' & Fixed'). split; [easy|]. split; [auto|]. split; [lra|].
  intros i Hi F. rewrite Fixed'; auto. unfold fractional. now rewrite Fixed.
Qed.

Lemma row_nonneg j x : in_polytope n r x -> 0 <= row j x.
Proof. intros [P _]. apply sum_nonneg. intros i Hi%P. pose proof (ones_range (U j) i). nra. Qed.

(* Only the fractional variables move, each by at most 1. *)
Lemma error_le_count j y x : in_polytope n r y -> follows y x -> error j y x <= INR (count n (fractional y)).
Proof.
  intros P (P' & _ & _ & Fixed). unfold error, row. rewrite <- dot_minus, count_sum.
  eapply Rle_trans; [apply sum_abs|]. apply sum_le. intros i Hi. specialize (Fixed i Hi).
  pose proof (polytope_in_cube n r y i M P Hi). pose proof (polytope_in_cube n r x i M P' Hi).
  apply abs_le. unfold ones. destruct (U j i), (fractional y i); rewrite ?Fixed by easy; lra.
Qed.

(** * The rows' entries on the fractional variables *)

Definition entries y j := INR (count n (fun i => U j i && fractional y i)).

Lemma entries_total y : sum m (entries y) <= INR Δ * INR (count n (fractional y)).
Proof.
  unfold entries. rewrite (sum_ext m _ _ (fun j _ => count_sum n _)), sum_swap, count_sum, <- sum_scale.
  apply sum_le. intros i Hi%degrees%le_INR. rewrite count_sum in Hi. unfold ones in *. destruct (fractional y i).
  - rewrite Rmult_1_r. eapply Rle_trans; [|apply Hi]. apply sum_le. intros j _. rewrite andb_true_r. lra.
  - rewrite sum_zero; [lra|]. intros. now rewrite andb_false_r.
Qed.

Lemma spread_le_entries y j : spread n y (ones (U j)) <= entries y j / 4.
Proof.
  unfold entries, Rdiv. rewrite count_sum, <- sum_scale_r. apply sum_le. intros i _. unfold ones.
  pose proof (pow2_ge_0 (y i - 1 / 2)). destruct (U j i), (fractional_spec y i) as [|[|]]; simpl; nra.
Qed.

Lemma spread_le_row y j : spread n y (ones (U j)) <= row j y.
Proof. apply sum_le. intros i _. unfold ones. destruct (U j i); nra. Qed.

(** * The walk *)

(* The page's bound on E exp(ηX′), for each row. *)
Definition moments y t := forall j η,
  mean t (fun x => exp (η * row j x)) <= exp ((η + @variance τ * η ^ 2 / 2) * row j y).

Lemma walk_within y (β : nat -> R) : in_polytope n r y -> (forall j, 0 <= β j) ->
  exists t, proper t /\ always t (fun x => follows y x /\ forall j, (j < m)%nat -> error j y x <= β j) /\ moments y t /\
    let f := INR (count n (fractional y)) in
    κ * mean t (fun x => INR (count n (fractional x))) <=
    f / INR τ + f / 1024 + sum m (fun j => @wall_chance τ (entries y j) (β j)) + 1.
Proof.
  intros P Walls. pose proof (variance_pos chosen) as Variance. destruct (count n (fractional y)) eqn:Count.
  { exists (Stop y). split; [easy|]. split; [|split].
    - split; [unfold follows; auto using Rle_refl|]. intros j _. specialize (Walls j). apply abs_le. lra.
    - intros j η. apply exp_le. pose proof (Rmult_le_pos _ _ (pow2_ge_0 η) (row_nonneg j y P)). nra.
    - simpl. rewrite Count. pose proof (sum_nonneg m _ (fun j _ => proj1 (@wall_chance_range τ (entries y j) (β j)))). simpl. lra. }
  rewrite <- Count.
  (* The cost is one more row, which is held. *)
  set (rows := fun j => if (j <? m)%nat then ones (U j) else cost). set (walls := fun j => if (j <? m)%nat then β j else 0).
  assert (Eα : INR 1024 = 1024) by now rewrite INR_IZR_INZ.
  destruct (input_exists n r κ y (S m) rows walls 1024 τ M kind P) as [g ok];
    [lia|intros j _; unfold walls; destruct (j <? m)%nat; auto using Rle_refl|lra|destruct chosen; simpl; lra|].
  set (given := Build_input _ _ _ _ _ _ _ _ _ _ _) in ok. destruct (fair_walk_exists given ok) as [t Walk].
  exists t. split; [exact (walk_proper ok t Walk)|]. split; [|split].
  - apply (always_impl _ _ _ (proj1 (fair_theorem_1 given t ok Walk))). intros x (Inside & P' & Base & Rows).
    change (forall j, (j < S m)%nat -> Rabs (dot n (rows j) x - dot n (rows j) y) <= walls j) in Rows. unfold rows, walls in Rows.
    split; [do 2 (split; [assumption|]); split|].
    + specialize (Rows m (le_n _)). rewrite Nat.ltb_irrefl in Rows. apply abs_le in Rows. lra.
    + intros i. exact (inside_fixed ok x i Inside).
    + intros j Hj. specialize (Rows j ltac:(lia)). now rewrite (proj2 (Nat.ltb_lt j m)) in Rows.
  - intros j η. rewrite (mean_ext _ _ (fun x => exp (η * row j y) * exp (η * (row j x - row j y))))
      by (intros; rewrite <- exp_plus; f_equal; ring).
    rewrite mean_scale. eapply Rle_trans; [apply Rmult_le_compat_l; [left; apply exp_pos|exact (walk_moments ok t (ones (U j)) η Walk)]|].
    rewrite <- exp_plus. apply exp_le.
    pose proof (Rle_trans _ _ _ (variance_le_spread ok (ones (U j))) (Rmult_le_compat_l _ _ _ (Rlt_le _ _ Variance) (spread_le_row y j))) as K.
    apply (Rmult_le_compat_l _ _ _ (pow2_ge_0 η)) in K. lra.
  - eapply Rle_trans; [exact (mean_fractional ok t Walk)|]. rewrite (Rplus_assoc _ _ 1).
    apply Rplus_le_compat; [apply Rplus_le_compat_l|apply Rplus_le_compat].
    + change (INR A / INR 1024 <= INR f / 1024). rewrite Eα. pose proof A_le_f. lra.
    + apply sum_le. intros j Hj. change (a j) with (rows j). change (Statements.β j) with (walls j). unfold rows, walls.
      rewrite (proj2 (Nat.ltb_lt j m) Hj). exact (row_chance ok _ _ _ (spread_le_entries y j)).
    + destruct (less 0 _); [apply Rmin_l|lra].
Qed.

(* A walk succeeds with a chance of at least 1/20, so at some end where it succeeds F is at most 20 times its mean. *)
Lemma success t (E : vector -> Prop) (F G : vector -> R) B K : proper t -> always t E -> (forall x, 0 < F x /\ 0 <= G x) ->
  0 < B -> 0 < K -> mean t F <= B -> mean t G <= 19 / 20 * K -> exists x, E x /\ G x < K /\ F x <= 20 * B.
Proof.
  intros Proper Always Positive HB HK MF MG.
  destruct (below_mean t E (fun x => K * F x + 20 * B * G x) Proper Always) as (x & Ex & Low). exists x.
  rewrite mean_plus, !mean_scale in Low. destruct (Positive x). assert (K * F x + 20 * B * G x <= 20 * B * K) by nra.
  split; [easy|]. assert (0 < K * F x) by nra. assert (0 <= B * G x) by nra. split; nra.
Qed.

(* The level's end z is one where the walk succeeds, and where any chosen F is not much above its mean. *)
Theorem level f y (F : vector -> R) B : 0 < budget κ τ f -> in_polytope n r y -> (count n (fractional y) <= f)%nat ->
  (forall x, 0 < F x) -> 0 < B -> (forall t, moments y t -> mean t F <= B) ->
  exists z, follows y z /\ (count n (fractional z) <= goal f)%nat /\ F z <= 20 * B /\
    (INR m <= budget κ τ f -> forall j, (j < m)%nat -> row j z = row j y) /\
    forall j x, (j < m)%nat -> @within κ C1 C2 C4 m Δ j (goal f) (error j z x) -> error j y x <= INR f ->
      @within κ C1 C2 C4 m Δ j f (error j y x).
Proof.
  intros Budget P Few%le_INR Positive HB Mean.
  destruct (walls chosen m Δ some_rows some_degree f (entries y) Budget) as (β & Walls & Held & Chances & Step).
  { intros j _. split; [apply pos_INR|]. eapply Rle_trans; [|apply Few]. apply le_INR, count_le. now intros i _ []%andb_prop. }
  { pose proof (entries_total y). pose proof (pos_INR Δ). nra. }
  destruct (walk_within y β P Walls) as (t & Proper & Always & Moments%Mean & Left). cbv zeta in Left.
  destruct (success t _ F (fun x => INR (count n (fractional x))) B (INR (goal f) + 1) Proper Always)
    as (z & [Follows Rows] & Goal & Low); auto using pos_INR.
  { pose proof (pos_INR (goal f)). lra. }
  { revert Left Chances. unfold budget. case chosen; simpl INR; lra. }
  exists z. split; [easy|]. split; [rewrite <- S_INR in Goal; apply INR_lt in Goal; lia|]. split; [easy|]. split.
  - intros All j Hj%Rows%abs_le. rewrite (Held All) in Hj. lra.
  - intros j x Hj%Rows Rest. apply (Step j _ _ Rest). revert Hj. unfold error, Rabs. repeat destruct Rcase_abs; lra.
Qed.

End Level.

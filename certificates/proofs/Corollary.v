(* The fair theorem's corollary, with K₀ = 9 and 128, and Theorems 4 and 5. *)

From Exactround Require Export Share Existence.

Lemma W_nonneg n y u : 0 <= W n y u.
Proof. apply sum_nonneg. intros. apply Rmult_le_pos; apply pow2_ge_0. Qed.

Lemma fractions_le u v u' v' : 0 < v -> 0 < v' -> u * v' <= u' * v -> u / v <= u' / v'.
Proof.
  intros. apply Rmult_le_reg_r with (v * v'); [nra|].
  replace (u / v * _) with (u * v') by (field; lra). now replace (u' / v' * _) with (u' * v) by (field; lra).
Qed.

Section Corollary.
Context {given : input}.
Hypothesis ok : valid.

(* The slack in σ² pays for the roundings of s and of β. *)
Lemma variance_le u (v : vector) : (forall i, (i < n)%nat -> nearness y i * (c i - nearness y i) <= v i) ->
  σ2 * V u <= 9 * INR τ / 8 * (1 - ε) ^ 2 * sum n (fun i => u i ^ 2 * v i).
Proof.
  intros H. unfold V. rewrite <- !sum_scale. apply sum_le. intros i Hi. specialize (H i Hi).
  destruct (s_square ok i Hi) as [_ High]. pose proof (c_bounds ok i Hi). pose proof (σ2_pos ok).
  assert (Positive : 0 <= v i) by nra. pose proof (Rmult_le_compat_r _ _ _ Positive (σ2_slack ok)).
  assert (s i ^ 2 <= (1 + ε) ^ 2 * v i) by (pose proof (pow2_ge_0 (1 + ε)); nra).
  assert (K : σ2 * s i ^ 2 <= 9 * INR τ / 8 * (1 - ε) ^ 2 * v i) by nra.
  apply (Rmult_le_compat_l _ _ _ (pow2_ge_0 (u i))) in K. lra.
Qed.

Lemma A_le_f : INR A <= INR f.
Proof. apply le_INR, count_le. now intros i _ [H _]%andb_prop. Qed.

Lemma C_small K0 : 9 * INR τ * (INR α - 1) / 4 <= K0 -> paper_condition K0 -> C < INR f / 8.
Proof.
  intros Large (λ & Condition & Walls). pose proof (α_bounds ok). pose proof (τ_bounds ok). pose proof (σ2_pos ok).
  enough (C <= 2 * sum m (fun j => exp (- λ j ^ 2 / K0))) by lra. rewrite <- sum_scale. apply sum_le. intros j Hj.
  destruct (less_spec 0 (V (a j))); [|pose proof (exp_pos (- λ j ^ 2 / K0)); lra].
  eapply Rle_trans; [apply Rmin_r|]. apply Rmult_le_compat_l; [lra|]. apply exp_le, fractions_le; [nra|nra|].
  destruct (Walls j Hj) as [Hλ Wall]. pose proof (W_nonneg n y (a j)) as HW. destruct ε_small.
  assert (Wide : (1 - ε) ^ 2 * (λ j ^ 2 * W n y (a j)) <= β j ^ 2).
  { rewrite <- (pow2_sqrt _ HW), <- !Rpow_mult_distr. apply pow_incr. split; [|auto].
    apply Rmult_le_pos; [lra|apply Rmult_le_pos; auto using sqrt_pos]. }
  assert (Narrow : σ2 * V (a j) <= 9 * INR τ / 8 * (1 - ε) ^ 2 * ((INR α - 1) * W n y (a j))).
  { replace ((INR α - 1) * W n y (a j)) with (sum n (fun i => a j i ^ 2 * ((INR α - 1) * nearness y i ^ 2))).
    - apply variance_le. intros i Hi. pose proof (c_bounds ok i Hi). nra.
    - unfold W. rewrite <- sum_scale. apply sum_ext. intros; ring. }
  apply (Rmult_le_compat_l _ _ _ (pow2_ge_0 (λ j))) in Narrow. apply (Rmult_le_compat_l _ _ _ (pow2_ge_0 (β j))) in Large.
  apply (Rmult_le_compat_l (INR τ * (INR α - 1))) in Wide; [lra|nra].
Qed.

Lemma p_large K0 : 9 * INR τ * (INR α - 1) / 4 <= K0 -> paper_condition K0 -> p > 1 - (1 / INR τ + 1 / INR α + 1 / 8) / κ.
Proof.
  intros Large Condition. pose proof (C_small K0 Large Condition). pose proof A_le_f.
  pose proof (f_bounds ok). pose proof (α_bounds ok). pose proof (κ_bounds ok).
  assert (INR A / (INR α * INR f) <= 1 / INR α) by (apply fractions_le; nra).
  assert (C / INR f < 1 / 8).
  { apply Rmult_lt_reg_r with (INR f); [lra|]. replace (C / INR f * INR f) with C by (field; lra). lra. }
  apply Rplus_lt_compat_l, Ropp_lt_contravar, Rmult_lt_compat_r; [apply Rinv_0_lt_compat|]; lra.
Qed.

End Corollary.

Theorem fair_corollary : fair_corollary_statement.
Proof.
  intros given ok. split; intros Eκ Eα Eτ H; apply (p_large ok) in H; rewrite ?Eκ, Eα, Eτ in *; simpl in *; lra.
Qed.

(* Some end point of a fair walk has at least the mean share. *)
Lemma partial_rounding_by_walk n r κ (α τ : nat) K0 part :
  matroid n r -> κ = 1 / 2 \/ κ = 1 /\ r = count n -> 2 <= INR α <= 1024 -> 2 <= INR τ <= 1024 ->
  9 * INR τ * (INR α - 1) / 4 <= K0 -> part <= 1 - (1 / INR τ + 1 / INR α + 1 / 8) / κ -> partial_rounding K0 part n r.
Proof.
  intros Matroid Kind Hα Hτ Large Part y m a λ Polytope Hλ Condition.
  assert (Walls : forall j, (j < m)%nat -> 0 <= λ j * sqrt (W n y (a j))) by auto using Rmult_le_pos, sqrt_pos.
  assert (Some : (1 <= count n (fractional y))%nat).
  { apply (INR_lt 0). assert (0 <= sum m (fun j => exp (- λ j ^ 2 / K0))) by (apply sum_nonneg; left; apply exp_pos). simpl (INR 0). lra. }
  destruct (input_exists n r κ y m a _ α τ Matroid Kind Polytope Some Walls Hα Hτ) as [g ok].
  set (given := Build_input _ _ _ _ _ _ _ _ _ _ _) in ok. destruct (fair_walk_exists given ok) as [t Walk].
  assert (Promise : part <= mean t share).
  { eapply Rle_trans; [apply Part|]. eapply Rle_trans; [|now apply mean_share]. left. apply (p_large ok K0 Large).
    exists λ. split; [apply Condition|]. intros j Hj. split; [auto|]. specialize (Walls j Hj). pose proof ε_pos.
    change ((1 - ε) * (λ j * sqrt (W n y (a j))) <= λ j * sqrt (W n y (a j))). nra. }
  destruct (below_mean t _ (fun x => -1 * share x) (walk_proper ok t Walk) (proj1 (fair_theorem_1 given t ok Walk)))
    as (x & (Inside & Member & Base & Rows) & Good).
  exists x. do 3 (split; [assumption|]). split; [intros i; now apply (inside_fixed ok)|].
  rewrite mean_scale, (share_value ok x Inside) in Good. pose proof (f_bounds ok).
  change (INR (count Statements.n (fractional x)) <= (1 - part) * INR f). set (F := INR (count _ (fractional x))) in *.
  replace F with (/ INR f * F * INR f) by (field; lra). apply Rmult_le_compat_r; lra.
Qed.

Theorem theorem_4 : theorem_4_statement.
Proof. intros n. apply (partial_rounding_by_walk n _ 1 2 4); auto using free_matroid; simpl; lra. Qed.

Theorem theorem_5 : theorem_5_statement.
Proof. intros n r Matroid. apply (partial_rounding_by_walk n _ (1 / 2) 8 8); auto; simpl; lra. Qed.

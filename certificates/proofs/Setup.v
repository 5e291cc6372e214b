(* What follows from a valid input: the sizes of the walk's constants, and what it means to be in Q. *)

From Exactround Require Export Matroids.

Section Setup.
Context {given : input}.
Hypothesis ok : valid.

Lemma valid_matroid : matroid n r.
Proof. apply ok. Qed.

Lemma valid_polytope : in_polytope n r y.
Proof. apply ok. Qed.

Lemma κ_bounds : 1 / 2 <= κ <= 1.
Proof. destruct ok as (_ & [H|[H _]] & _); lra. Qed.

Lemma β_nonneg j : (j < m)%nat -> 0 <= β j.
Proof. apply ok. Qed.

Lemma α_bounds : 2 <= INR α <= 1024.
Proof. apply ok. Qed.

Lemma τ_bounds : 2 <= INR τ <= 1024.
Proof. apply ok. Qed.

Lemma g_least : INR τ * (INR g - 1) ^ 2 <= 8 * INR f < INR τ * INR g ^ 2.
Proof. apply ok. Qed.

Lemma y_bounds i : (i < n)%nat -> 0 <= y i <= 1.
Proof. apply (polytope_in_cube n r); apply ok. Qed.

(** * The constants *)

Lemma f_bounds : 1 <= INR f <= N.
Proof. split; [apply (le_INR 1), ok|apply Rmax_l]. Qed.

Lemma N_large : 32 <= N.
Proof. apply Rmax_r. Qed.

Lemma N_pow_pos k : 0 < N ^ k.
Proof. apply pow_lt. pose proof N_large. lra. Qed.

Lemma ε_pos : 0 < ε.
Proof. apply Rdiv_lt_0_compat; [lra|apply N_pow_pos]. Qed.

Lemma ε_cube : ε * N ^ 3 = 1.
Proof. unfold ε. field. pose proof N_large. lra. Qed.

Lemma ε_small : ε * N <= 1 / 1024 /\ ε <= 1 / 32768.
Proof.
  pose proof N_large. pose proof ε_pos. pose proof ε_cube.
  assert (1024 <= N * N) by nra. assert (0 < ε * N) by nra. assert (ε * N <= 1 / 1024) by nra. split; nra.
Qed.

Lemma g_large : 1 <= INR g.
Proof.
  pose proof g_least. pose proof f_bounds. destruct g as [|k]; [simpl in *; lra|].
  rewrite S_INR. pose proof (pos_INR k). lra.
Qed.

Lemma γ_g : 0 < γ /\ γ ^ 2 * INR g ^ 2 = 1.
Proof. pose proof g_large. unfold γ. split; [apply Rdiv_lt_0_compat|field]; lra. Qed.

Lemma T_value : INR T = INR f + INR τ * INR g ^ 2.
Proof. unfold T. rewrite plus_INR, !mult_INR. ring. Qed.

Lemma γT_value : γ ^ 2 * INR T = γ ^ 2 * INR f + INR τ.
Proof. destruct γ_g as [_ H]. rewrite T_value. apply (f_equal (Rmult (INR τ))) in H. lra. Qed.

Lemma γT_large : 2 <= γ ^ 2 * INR T.
Proof. rewrite γT_value. pose proof f_bounds. pose proof τ_bounds. pose proof (pow2_ge_0 γ). nra. Qed.

Lemma σ2_pos : 0 < σ2.
Proof. unfold σ2. pose proof γT_large. pose proof ε_pos. nra. Qed.

(* Fact (d) of the proof. *)
Lemma enough_full_steps : INR τ <= (1 - ε) * γ ^ 2 * (INR T - INR f + 1).
Proof.
  pose proof g_least. pose proof τ_bounds. pose proof f_bounds. pose proof N_large. pose proof ε_pos.
  assert (INR τ * INR g ^ 2 + 1 <= N ^ 3).
  { assert (0 <= INR τ * (INR g - 2) ^ 2) by (apply Rmult_le_pos; [lra|apply pow2_ge_0]).
    assert (1024 <= N * N) by nra. assert (1024 * N <= N ^ 3) by nra. lra. }
  assert (K : INR τ * INR g ^ 2 <= (1 - ε) * (INR τ * INR g ^ 2 + 1)) by (pose proof ε_cube; nra).
  apply (Rmult_le_compat_l (γ ^ 2)) in K; [|apply pow2_ge_0]. pose proof γT_value. rewrite T_value in *. lra.
Qed.

(* σ² is at most 9τ/8, with room for the roundings of s and β. *)
Lemma σ2_slack : σ2 * (1 + ε) ^ 2 <= 9 * INR τ / 8 * (1 - ε) ^ 2.
Proof.
  pose proof τ_bounds. pose proof f_bounds. pose proof ε_pos. destruct ε_small. destruct γ_g as [_ G].
  assert (Whole : 8 * INR f + 1 <= INR τ * INR g ^ 2).
  { assert (L : (8 * f < τ * g * g)%nat) by (apply INR_lt; rewrite !mult_INR; pose proof g_least; simpl; lra).
    apply le_INR in L. rewrite S_INR, !mult_INR in L. simpl in L. lra. }
  assert (K : γ ^ 2 * (8 * INR f + 1) <= INR τ).
  { apply (Rmult_le_compat_l (γ ^ 2)) in Whole; [|apply pow2_ge_0]. apply (f_equal (Rmult (INR τ))) in G. lra. }
  assert (Short : γ ^ 2 * INR T * (1 + 8 * ε) <= 9 * INR τ / 8).
  { rewrite γT_value. assert (ε * INR f <= 1 / 1024) by nra.
    assert (B : INR f * (1 + 8 * ε) <= (8 * INR f + 1) * (1 / 8 - 8 * ε)) by lra.
    apply (Rmult_le_compat_l (γ ^ 2)) in B; [|apply pow2_ge_0].
    apply (Rmult_le_compat_r (1 / 8 - 8 * ε)) in K; lra. }
  assert (Roundings : (1 + 2 * ε) * (1 + ε) ^ 2 <= (1 + 8 * ε) * (1 - ε) ^ 2).
  { assert (0 <= ε ^ 3) by (apply pow_le; lra). nra. }
  pose proof γT_large. unfold σ2. apply (Rmult_le_compat_l (γ ^ 2 * INR T)) in Roundings; [|lra].
  apply (Rmult_le_compat_r ((1 - ε) ^ 2)) in Short; [lra|apply pow2_ge_0].
Qed.

(** * The variables *)

(* How far xᵢ is from the near end of yᵢ. *)
Definition from_end (x : vector) : vector := fun i => if less (1 / 2) (y i) then 1 - x i else x i.

Lemma from_end_y i : from_end y i = nearness y i.
Proof. unfold from_end, nearness, Rmin. destruct (less_spec (1 / 2) (y i)), (Rle_dec (y i) (1 - y i)); lra. Qed.

Lemma c_cases i : c i = 1 /\ 1 <= INR α * nearness y i \/ c i = INR α * nearness y i /\ c i < 1.
Proof. unfold c, Rmin. destruct (Rle_dec 1 (INR α * nearness y i)); lra. Qed.

Lemma s_bounds i : (i < n)%nat -> let root := sqrt (nearness y i * (c i - nearness y i)) in root <= s i <= (1 + ε) * root.
Proof. apply ok. Qed.

Lemma fixed_variable i : (i < n)%nat -> fractional y i = false -> nearness y i = 0 /\ c i = 0 /\ s i = 0.
Proof.
  intros Hi F. pose proof (y_bounds i Hi). destruct (fractional_spec y i); [discriminate|].
  assert (Z : nearness y i = 0) by (unfold nearness, Rmin; destruct (Rle_dec _ _); lra).
  pose proof (c_cases i) as K. pose proof (s_bounds i Hi) as B. simpl in B. rewrite Z in *.
  rewrite Rmult_0_l, sqrt_0 in B. lra.
Qed.

Lemma moving_variable i : fractional y i = true ->
  0 < nearness y i /\ 2 * nearness y i <= c i <= 1 /\ c i <= INR α * nearness y i.
Proof.
  intros F. destruct (fractional_spec y i); [|discriminate]. pose proof α_bounds.
  assert (0 < nearness y i <= 1 / 2) by (unfold nearness, Rmin; destruct (Rle_dec _ _); lra).
  destruct (c_cases i); repeat split; nra.
Qed.

Lemma c_bounds i : (i < n)%nat -> 0 <= nearness y i <= c i /\ c i <= 1 /\ c i <= INR α * nearness y i.
Proof.
  intros Hi. destruct (fractional y i) eqn:F; [pose proof (moving_variable i F); lra|].
  destruct (fixed_variable i Hi F) as (-> & -> & _). lra.
Qed.

Lemma s_square i : (i < n)%nat -> let v := nearness y i * (c i - nearness y i) in v <= s i ^ 2 <= (1 + ε) ^ 2 * v.
Proof.
  intros Hi v. pose proof (s_bounds i Hi) as B. simpl in B. fold v in B.
  assert (P : 0 <= v) by (pose proof (c_bounds i Hi); unfold v; nra).
  pose proof (sqrt_pos v). rewrite <- (pow2_sqrt v P), <- Rpow_mult_distr. split; apply pow_incr; lra.
Qed.

Lemma s_zero i : (i < n)%nat -> fractional y i = false -> s i = 0.
Proof. apply fixed_variable. Qed.

Lemma s_pos i : (i < n)%nat -> fractional y i = true -> 0 < s i.
Proof.
  intros Hi F. pose proof (moving_variable i F). eapply Rlt_le_trans; [|now apply s_bounds]. apply sqrt_lt_R0. nra.
Qed.

Lemma V_nonneg u : 0 <= V u.
Proof. apply sum_nonneg. intros. apply Rmult_le_pos; apply pow2_ge_0. Qed.

Lemma V_zero u i : V u <= 0 -> (i < n)%nat -> fractional y i = true -> u i = 0.
Proof.
  intros Z Hi F. pose proof (s_pos i Hi F).
  assert (u i ^ 2 * s i ^ 2 <= V u).
  { apply (term_le_sum n (fun i => u i ^ 2 * s i ^ 2)); auto. intros. apply Rmult_le_pos; apply pow2_ge_0. }
  assert (0 < s i ^ 2) by nra. assert (u i ^ 2 <= 0) by nra. nra.
Qed.

(** * The polytope Q *)

Lemma inside_Q x : inside n Q x <->
  (forall U, dot n (ones U) x <= INR (r U)) /\ (forall i, (i < n)%nat -> 0 <= from_end x i <= c i) /\
  forall j, (j < m)%nat -> deviation (a j) x <= β j.
Proof.
  unfold from_end, deviation. split.
  - intros H. split; [intros U; apply H, Q_rank|split].
    + intros i Hi. pose proof (H _ _ (Q_high i Hi)) as High. pose proof (H _ _ (Q_low i Hi)) as Low.
      rewrite ?dot_opposite_l, dot_unit in * by auto. destruct (less _ _); lra.
    + intros j Hj. pose proof (H _ _ (Q_above j Hj)). pose proof (H _ _ (Q_below j Hj)) as Low.
      rewrite dot_opposite_l in Low. apply abs_le. lra.
  - intros (Rank & Box & Rows) u z [U|i Hi|i Hi|j Hj|j Hj]; rewrite ?dot_opposite_l, ?dot_unit by auto; [auto|..].
    1, 2: specialize (Box i Hi); destruct (less _ _); lra.
    all: specialize (Rows j Hj); apply abs_le in Rows; lra.
Qed.

Lemma y_inside : inside n Q y.
Proof.
  apply inside_Q. split; [apply ok|split].
  - intros i Hi. rewrite from_end_y. now apply c_bounds.
  - intros j Hj. pose proof (β_nonneg j Hj). apply abs_le. lra.
Qed.

Lemma inside_box x i : inside n Q x -> (i < n)%nat -> 0 <= from_end x i <= c i.
Proof. intros H. apply inside_Q in H. apply H. Qed.

Lemma inside_polytope x : inside n Q x -> in_polytope n r x.
Proof.
  intros H. split; [|intros U; apply H, Q_rank]. intros i Hi.
  pose proof (inside_box x i H Hi). pose proof (c_bounds i Hi). unfold from_end in *. destruct (less _ _); lra.
Qed.

Lemma inside_fixed x i : inside n Q x -> (i < n)%nat -> fractional y i = false -> x i = y i.
Proof.
  intros H Hi F. pose proof (inside_box x i H Hi). pose proof (inside_box y i y_inside Hi).
  pose proof (fixed_variable i Hi F). unfold from_end in *. destruct (less _ _); lra.
Qed.

Lemma along_fixed x d i : inside n Q x -> along n Q x d -> (i < n)%nat -> fractional y i = false -> d i = 0.
Proof.
  intros H Along Hi F. rewrite <- (dot_unit n i d Hi). apply (Along _ _ (Q_high i Hi)).
  rewrite dot_unit by auto. pose proof (inside_box x i H Hi). pose proof (fixed_variable i Hi F).
  unfold from_end in *. destruct (less _ _); lra.
Qed.

End Setup.

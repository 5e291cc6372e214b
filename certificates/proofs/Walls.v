(* The schedule of docs/spec/promise.md: each level's budget, and walls that keep within it and within the theorem's terms.
   It is a little simpler than the page's: nothing is rounded, z is always f, and the budget always pays for a cost. *)

From Exactround Require Export Terms.

(* A level with f variables must leave at most so many of them fractional. *)
Definition goal (f : nat) : nat := (3 * f / 10)%nat.

Lemma goal_range f : 0 <= INR (goal f) <= 3 / 10 * INR f /\ 3 * INR f + 1 <= 10 * (INR (goal f) + 1).
Proof.
  assert (H : (10 * goal f <= 3 * f /\ 3 * f + 1 <= 10 * (goal f + 1))%nat).
  { unfold goal. pose proof (Nat.div_mod (3 * f) 10). pose proof (Nat.mod_upper_bound (3 * f) 10). lia. }
  destruct H as [A%le_INR B%le_INR]. rewrite ?plus_INR, !mult_INR, ?plus_INR in *. simpl INR in *.
  pose proof (pos_INR (goal f)). lra.
Qed.

(* How many rows may end at their walls, on average. The last 1 is for the cost. *)
Definition budget (κ : R) (τ f : nat) := 19 / 20 * κ * (INR (goal f) + 1) - INR f / INR τ - INR f / 1024 - 1.

(* Σ min(1, c²/j²) is at most its integral from 0. *)
Lemma inverse_squares c m : 0 < c -> sum m (fun j => Rmin 1 ((c / (INR j + 1)) ^ 2)) <= 2 * c.
Proof.
  intros Hc. set (total := sum m _).
  enough (total <= INR m /\ (c < INR m -> total <= 2 * c - c ^ 2 / INR m)) as [Few Many].
  { destruct (Rlt_dec c (INR m)) as [L|]; [|lra]. pose proof (Rdiv_lt_0_compat (c ^ 2) (INR m)). specialize (Many L). nra. }
  unfold total. clear total. induction m as [|m [Few Many]]; [simpl; lra|]. rewrite S_INR. cbn [sum].
  pose proof (pos_INR m). set (k := INR m) in *.
  pose proof (Rmin_l 1 ((c / (k + 1)) ^ 2)). pose proof (Rmin_r 1 ((c / (k + 1)) ^ 2)). split; [lra|]. intros Above.
  destruct (Rlt_dec c k) as [L|L].
  - specialize (Many L). enough ((c / (k + 1)) ^ 2 + c ^ 2 / (k + 1) <= c ^ 2 / k) by lra.
    replace (c ^ 2 / k) with ((c / (k + 1)) ^ 2 + c ^ 2 / (k + 1) + (c / (k + 1)) ^ 2 / k) by (field; lra).
    pose proof (pow2_ge_0 (c / (k + 1))). pose proof (le_div 0 ((c / (k + 1)) ^ 2) k). lra.
  - enough (k + (c / (k + 1)) ^ 2 + c ^ 2 / (k + 1) <= 2 * c) by lra.
    set (u := c / (k + 1)). assert (E : c = u * (k + 1)) by (unfold u; field; lra).
    replace (c ^ 2 / (k + 1)) with (u * c) by (unfold u; field; lra). clearbody u. subst c.
    assert (0 < u < 1) by nra. assert (0 <= (1 - u) * (u * (k + 2) - k)) by (apply Rmult_le_pos; lra). lra.
Qed.

Section Walls.
Context {κ C1 C2 C3 C4 : R} {τ : nat}.
Hypothesis chosen : setting κ τ C1 C2 C3 C4.
Let σ2 := @variance τ.

Lemma budget_ample f : @ample κ (INR f) (budget κ τ f).
Proof. pose proof (goal_range f). unfold ample, budget. destruct chosen; simpl INR; lra. Qed.

Lemma budget_small f : budget κ τ f <= 0 -> INR f <= 11.5 / κ.
Proof. intros. destruct (budget_ample f) as [[E ?]|[E ?]]; rewrite E in *; lra. Qed.

Lemma budget_positive f : 0 < budget κ τ f -> 4 <= INR f.
Proof.
  do 4 (destruct f as [|f]; [unfold budget; destruct chosen; simpl; lra|]). rewrite !S_INR. pose proof (pos_INR f). lra.
Qed.

Lemma goal_less f : 0 < budget κ τ f -> (goal f < f)%nat.
Proof. intros H%budget_positive. apply INR_lt. pose proof (goal_range f). lra. Qed.

Lemma variance_pos : 0 < σ2.
Proof. unfold σ2. destruct (settings chosen); lra. Qed.

(** * The chance that a row with z fractional entries ends at the wall β *)

Definition wall_chance z β := if less 0 z then Rmin 1 (2 * exp (- 2 * β ^ 2 / (σ2 * z))) else 0.

Lemma wall_chance_range z β : 0 <= wall_chance z β <= 1.
Proof.
  unfold wall_chance. destruct (less 0 z); [|lra]. pose proof (exp_pos (-2 * β ^ 2 / (σ2 * z))).
  split; [apply Rmin_glb; lra|apply Rmin_l].
Qed.

Lemma wall_chance_log z f v : z <= f -> 1 <= v -> wall_chance z (sqrt (σ2 * f / 2 * ln v)) <= 2 / v.
Proof.
  intros Hz Hv. unfold wall_chance. pose proof variance_pos. destruct (less_spec 0 z); [|apply le_div; lra].
  assert (0 <= ln v) by (rewrite <- ln_1; apply ln_le; lra).
  rewrite pow2_sqrt by (apply Rmult_le_pos; nra). eapply Rle_trans; [apply Rmin_r|]. apply Rmult_le_compat_l; [lra|].
  rewrite <- (exp_ln v) at 2 by lra. rewrite <- exp_Ropp. apply exp_le, div_le; [nra|].
  assert (0 <= σ2 * ln v) by nra. nra.
Qed.

Lemma wall1_chance z J f C : z <= f -> 0 < J -> 0 < C -> wall_chance z (@wall1 τ J f C) <= Rmin 1 ((C / 8 / J) ^ 2).
Proof.
  intros Hz HJ HC. apply Rmin_glb; [apply wall_chance_range|]. unfold wall1. destruct Rle_dec.
  - assert (1 <= C / 8 / J) by (apply le_div; lra). pose proof (wall_chance_range z 0). nra.
  - assert (1 <= J / (C / 8)) by (apply le_div; lra). eapply Rle_trans; [apply wall_chance_log; nra|]. right. field. lra.
Qed.

Lemma wall2_chance z m f C : z <= f -> 0 < C < m -> wall_chance z (@wall2 τ m f C) <= C / (2 * m).
Proof. intros Hz HC. eapply Rle_trans; [apply wall_chance_log; [|apply le_div]; lra|]. right. field. lra. Qed.

Lemma wall4_chance z Δ f C : 0 <= z -> 0 < Δ -> 0 < f -> 0 < C -> wall_chance z (@wall4 τ Δ f C) <= C / (4 * Δ * f) * z.
Proof.
  intros Hz HΔ Hf HC. unfold wall_chance, wall4. fold σ2. pose proof variance_pos. assert (0 < Δ * f) by nra.
  destruct (less_spec 0 z); [|replace z with 0; lra]. rewrite pow2_sqrt by (apply le_div; nra).
  eapply Rle_trans; [apply Rmin_r|]. set (t := 8 * (Δ * f) / (2.69 * (C * z))).
  replace (-2 * _ / (σ2 * z)) with (- t) by (unfold t; field; lra).
  assert (T : 0 < t) by (apply Rdiv_lt_0_compat; nra). apply exp_inverse in T.
  replace (1 / (2.69 * t)) with (C / (4 * Δ * f) * z / 2) in T by (unfold t; field; lra). lra.
Qed.

(** * What a level allows *)

Variables (m Δ : nat).
Hypothesis some_rows : (1 <= m)%nat.
Hypothesis some_degree : (1 <= Δ)%nat.

(* From a point with at most f fractional variables, row j may still move by e. *)
Definition within (j f : nat) (e : R) : Prop :=
  e <= @B1 κ C1 (INR j + 1) (INR f) /\ e <= @B2 C2 (INR m) (INR f) /\ e <= @B4 C4 (INR Δ) (INR f).

Lemma within_small j f e : budget κ τ f <= 0 -> e <= INR f -> within j f e.
Proof.
  intros Small%budget_small He. pose proof (pos_INR j). pose proof (pos_INR f).
  pose proof (le_INR _ _ some_rows). pose proof (le_INR _ _ some_degree). simpl INR in *.
  repeat split; apply (Rle_trans _ _ _ He); [apply (B1_small chosen)|apply (B2_small chosen)|apply (B4_small chosen)];
    destruct chosen; lra.
Qed.

Lemma within_final j n e : (2 <= n)%nat -> within j n e ->
  e <= C1 * sqrt (INR j + 1) /\ e <= C2 * sqrt (INR n * lg (2 + INR m / INR n)) /\ e <= C4 * sqrt (INR Δ) * lg (INR n).
Proof.
  intros Hn%le_INR (H1 & H2 & H4). unfold B4 in H4. rewrite Rmax_right in H4 by exact Hn. repeat split; try easy.
  apply (Rle_trans _ _ _ H1), (B1_final chosen). pose proof (pos_INR j). lra.
Qed.

(* Row j has z j fractional entries. It meets the least of its three walls no more often than the three chances add up to. *)
Theorem walls f (z : nat -> R) : let C := budget κ τ f in
  0 < C -> (forall j, (j < m)%nat -> 0 <= z j <= INR f) -> sum m z <= INR Δ * INR f ->
  exists β, (forall j, 0 <= β j) /\ (INR m <= C -> forall j, β j = 0) /\ sum m (fun j => wall_chance (z j) (β j)) <= C /\
    forall j e e', within j (goal f) e' -> e <= β j + e' -> e <= INR f -> within j f e.
Proof.
  intros C HC Hz Degrees. pose proof (le_INR _ _ some_rows) as Hm. pose proof (le_INR _ _ some_degree) as HΔ. simpl INR in *.
  set (w1 := fun j => @wall1 τ (INR j + 1) (INR f) C). set (w2 := @wall2 τ (INR m) (INR f) C).
  set (w4 := @wall4 τ (INR Δ) (INR f) C). set (least := fun j => Rmin (w1 j) (Rmin w2 w4)).
  assert (Positive : forall j, 0 <= least j).
  { intros j. repeat apply Rmin_glb; try apply sqrt_pos. unfold w1, wall1. destruct Rle_dec; [lra|apply sqrt_pos]. }
  assert (Step : forall j β e e', β <= least j -> within j (goal f) e' -> e <= β + e' -> e <= INR f -> within j f e).
  { intros j β e e' Hβ (H1 & H2 & H4) He Hf. pose proof (pos_INR j). destruct (goal_range f) as [G _].
    assert (β <= w1 j /\ β <= w2 /\ β <= w4) as (? & ? & ?) by (revert Hβ; unfold least, Rmin; repeat destruct Rle_dec; lra).
    unfold w1, w2, w4, C in *. repeat split.
    - destruct (B1_step chosen (INR j + 1) _ _ _ ltac:(lra) G (budget_ample f)); lra.
    - destruct (B2_step chosen (INR m) _ _ _ ltac:(lra) G (budget_ample f)); lra.
    - destruct (B4_step chosen (INR Δ) _ _ _ HΔ (proj2 G) (budget_ample f)); lra. }
  destruct (Rle_dec (INR m) C) as [Held|Free].
  { exists (fun _ => 0). split; [intros; lra|]. split; [easy|]. split; [|eauto].
    eapply Rle_trans; [apply (sum_le_const m _ 1); intros; apply wall_chance_range|lra]. }
  exists least. split; [easy|]. split; [easy|]. split; [|eauto using Rle_refl].
  pose proof (budget_positive f HC) as Hf.
  apply Rle_trans with (sum m (fun j => Rmin 1 ((C / 8 / (INR j + 1)) ^ 2) + C / (2 * INR m) + C / (4 * INR Δ * INR f) * z j)).
  - apply sum_le. intros j Hj. specialize (Hz j Hj). pose proof (pos_INR j).
    apply Rle_trans with (wall_chance (z j) (w1 j) + wall_chance (z j) w2 + wall_chance (z j) w4).
    + pose proof (wall_chance_range (z j) (w1 j)). pose proof (wall_chance_range (z j) w2).
      pose proof (wall_chance_range (z j) w4). unfold least, Rmin. repeat destruct Rle_dec; lra.
    + repeat apply Rplus_le_compat; [apply wall1_chance|apply wall2_chance|apply wall4_chance]; lra.
  - rewrite !sum_plus, sum_const, sum_scale. pose proof (inverse_squares (C / 8) m).
    apply (Rmult_le_compat_l (C / (4 * INR Δ * INR f))) in Degrees; [|apply le_div; nra].
    replace (C / (4 * INR Δ * INR f) * (INR Δ * INR f)) with (C / 4) in Degrees by (field; lra).
    replace (INR m * (C / (2 * INR m))) with (C / 2) by (field; lra). lra.
Qed.

End Walls.

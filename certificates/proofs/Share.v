(* Parts 3 and 4 of the fair theorem: a fair walk makes a share p of the variables integral. *)

From Exactround Require Export Tails.

Section Share.
Context {given : input}.
Hypothesis ok : valid.

(* Dw, and the potential Φ = ‖D(x − y)‖². *)
Definition D (w : vector) : vector := fun i => if fractional y i then w i / s i else 0.
Definition Φ (x : vector) := dot n (D (shift x (-1) y)) (D (shift x (-1) y)).

Lemma Φ_shift x μ d : Φ (shift x μ d) = Φ x + 2 * μ * dot n (D (shift x (-1) y)) (D d) + μ ^ 2 * dot n (D d) (D d).
Proof.
  unfold Φ, dot. rewrite <- !sum_scale, <- !sum_plus. apply sum_ext. intros i _. unfold D, shift, Rdiv.
  destruct (fractional y i); ring.
Qed.

Lemma D_opposite w d : dot n w (D (opposite d)) = - dot n w (D d).
Proof. rewrite <- dot_opposite. apply dot_ext. intros i _. unfold D, opposite, Rdiv. destruct (fractional y i); ring. Qed.

(* By fact (b), a full step adds at least (1 − ε)γ²k to Φ. *)
Lemma step_spreads x k b G : (k <= f)%nat -> basis x k b -> signed_sum b k (fun _ => 0) G ->
  let d := fun i => γ * (s i * G i) in (1 - ε) * γ ^ 2 * INR k <= dot n (D d) (D d).
Proof.
  intros [_ Error]%(gram_error ok) Basis (e & Signs & Sum) d.
  pose proof (gram_lower n k b (1 / N ^ 4) (fun h l Hh => proj2 (proj2 (Basis h Hh)) l) e) as Low. cbv zeta in Low.
  replace (dot k e e) with (INR k * 1) in Low by (rewrite <- sum_const; symmetry; now apply sum_ext).
  set (G' := fun i => sum k (fun h => e h * b h i)) in *.
  replace (dot n (D d) (D d)) with (γ ^ 2 * dot n G' G').
  - pose proof (pos_INR k). pose proof (pow2_ge_0 γ). assert ((1 - ε) * INR k <= dot n G' G') by nra. nra.
  - unfold dot. rewrite <- sum_scale. apply sum_ext. intros i Hi. unfold D, d, G'. destruct (fractional y i) eqn:F.
    + pose proof (s_pos ok i Hi F). rewrite Sum. field. lra.
    + rewrite sum_zero; [ring|]. intros h Hh. destruct (Basis h Hh) as (_ & -> & _); auto. ring.
Qed.

(** * The walk ends on a face of low dimension *)

Let last x := INR (face n Q x).
Let gain := (1 - ε) * γ ^ 2.
Let spreads steps k x t :=
  0 <= mean t last <= INR k /\ Φ x + gain * ((INR steps - INR k + 1) * mean t last) <= mean t Φ.

Lemma gain_nonneg : 0 <= gain.
Proof. destruct ε_small. pose proof (pow2_ge_0 γ). unfold gain. nra. Qed.

Lemma spreads_weaken steps k k' x t : (k <= k')%nat -> spreads steps k x t -> spreads steps k' x t.
Proof.
  intros L%le_INR [Range H]. split; [lra|]. pose proof gain_nonneg. assert (0 <= gain * mean t last) by nra. nra.
Qed.

(* The linear terms of the two ends of a move cancel. *)
Lemma spreads_toss x q t1 t2 k z L1 L2 : 0 <= q <= 1 -> q * L1 + (1 - q) * L2 = 0 ->
  0 <= mean t1 last <= k /\ Φ x + L1 + gain * (z * mean t1 last) <= mean t1 Φ ->
  0 <= mean t2 last <= k /\ Φ x + L2 + gain * (z * mean t2 last) <= mean t2 Φ ->
  let t := Toss x q t1 t2 in 0 <= mean t last <= k /\ Φ x + gain * (z * mean t last) <= mean t Φ.
Proof. intros Hq Fair [R1 H1] [R2 H2]. simpl. pose proof (mix_le q _ _ _ _ Hq H1 H2). split; [split; nra|lra]. Qed.

Lemma spreads_snap steps k x t : snap x (spreads steps k) t -> spreads steps k x t.
Proof.
  intros (e & t1 & t2 & _ & _ & _ & -> & H1 & H2). unfold spreads in H1, H2. rewrite Φ_shift in *.
  pose proof (dot_self_nonneg n (D e)). set (L := dot n _ (D e)) in H1, H2.
  apply (spreads_toss _ _ _ _ _ _ (2 * L) (-2 * L)); lra.
Qed.

Lemma spreads_arrival steps k x d μ t : gain * INR (S k) <= dot n (D d) (D d) -> arrival spreads steps k x d μ t ->
  0 <= mean t last <= INR (S k) /\
  Φ x + 2 * μ * dot n (D (shift x (-1) y)) (D d) + gain * ((INR (S steps) - INR (S k) + 1) * mean t last) <= mean t Φ.
Proof.
  intros Long (_ & _ & Next). pose proof gain_nonneg.
  assert (Cases : μ = 1 /\ spreads steps (S k) (shift x μ d) t \/ spreads steps k (shift x μ d) t) by intuition auto using spreads_snap.
  clear Next. pose proof (Rmult_le_pos _ _ (pow2_ge_0 μ) (dot_self_nonneg n (D d))).
  destruct Cases as [(-> & Range & K)|(Range & K)]; rewrite Φ_shift in K; rewrite !S_INR in *; split; try lra.
  assert (gain * mean t last <= gain * (INR k + 1)) by (apply Rmult_le_compat_l; lra). lra.
Qed.

Lemma walk_spreads t : walk T y t -> spreads T f y t.
Proof.
  apply (walk_induction ok spreads spreads_weaken); clear t.
  - intros steps x _ End. unfold spreads, last. simpl. pose proof (pos_INR (face n Q x)). split; [lra|].
    pose proof gain_nonneg. enough ((INR steps - INR (face n Q x) + 1) * INR (face n Q x) <= 0) by nra.
    destruct (face n Q x) as [|k]; [simpl; lra|]. destruct End as [->|]; [|lia]. rewrite S_INR. pose proof (pos_INR k). simpl. nra.
  - intros steps k x b t _ Low Basis Signs. apply (signs_closed _ _ _ _ (spreads (S steps) (S k) x) _ _ Signs).
    + intros t1 t2 H1 H2. unfold spreads in H1, H2. apply (spreads_toss _ _ _ _ _ _ 0 0); lra.
    + intros G t' Long%(step_spreads x _ _ _ Low Basis) (μ1 & μ2 & t1 & t2 & -> & A1 & A2). cbv zeta in Long.
      destruct (fair_coin μ1 μ2) as [Hq Fair]; [apply A1|apply A2|]. apply spreads_arrival in A1; [|apply Long].
      apply spreads_arrival in A2; [|rewrite D_opposite, dot_sym, D_opposite, Ropp_involutive; apply Long].
      rewrite D_opposite in A2. eapply spreads_toss; [lra| |apply A1|apply A2].
      set (L := dot n _ _). apply (f_equal (Rmult L)) in Fair. lra.
Qed.

Variable t : tree.
Hypothesis Walk : walk T y t.

Lemma mean_from_end i : mean t (fun x => from_end x i) = nearness y i.
Proof.
  rewrite <- from_end_y. unfold from_end. destruct (less _ _); [|now apply walk_mean].
  rewrite (mean_ext _ _ (fun x => 1 + -1 * x i)), mean_affine, (walk_mean ok) by (auto; intros; ring). ring.
Qed.

Lemma mean_le_inside F G : (forall x, inside n Q x -> F x <= G x) -> mean t F <= mean t G.
Proof. intros H. apply mean_le; [now apply walk_proper|]. now apply (always_impl _ _ _ (walk_inside ok t Walk)). Qed.

(* A variable that lies in [0, c] and has the mean y′ has a variance of at most y′(c − y′). *)
Lemma mean_Φ : mean t Φ <= INR f.
Proof.
  unfold Φ, dot, f. rewrite mean_sum, count_sum. apply sum_le. intros i Hi. unfold D, ones, shift.
  destruct (fractional y i) eqn:F; [|rewrite mean_const; lra]. pose proof (s_pos ok i Hi F). destruct (s_square ok i Hi) as [Low _].
  apply Rmult_le_reg_l with (s i ^ 2); [nra|]. rewrite <- mean_scale.
  apply Rle_trans with (mean t (fun x => nearness y i ^ 2 + (c i - 2 * nearness y i) * from_end x i)).
  - apply mean_le_inside. intros x Inside. pose proof (inside_box x i Inside Hi).
    replace (s i ^ 2 * _) with ((from_end x i - from_end y i) ^ 2) by (unfold from_end; destruct (less _ _); field; lra).
    rewrite from_end_y. nra.
  - rewrite mean_affine, mean_from_end. lra.
Qed.

Lemma mean_last : mean t last <= INR f / INR τ.
Proof.
  destruct (walk_spreads t Walk) as [Range H]. pose proof mean_Φ. pose proof (τ_bounds ok).
  assert (0 <= Φ y) by apply dot_self_nonneg.
  pose proof (Rmult_le_compat_r (mean t last) _ _ (proj1 Range) (enough_full_steps ok)). unfold gain in H.
  apply Rmult_le_reg_l with (INR τ); [lra|]. replace (INR τ * (INR f / INR τ)) with (INR f) by (field; lra). lra.
Qed.

(** * Few of the constraints that are tight there are caps or walls *)

Lemma mean_capped : mean t (fun x => INR (count n (capped x))) <= INR A / INR α.
Proof.
  unfold A, Rdiv. rewrite mean_count, count_sum, <- sum_scale_r. apply sum_le. intros i Hi. unfold chance, capped, ones.
  destruct (fractional y i) eqn:F, (less_spec (c i) 1); simpl; try (rewrite mean_const; lra).
  pose proof (moving_variable ok i F). pose proof (α_bounds ok). destruct (c_cases i) as [|[E _]]; [lra|].
  apply Rmult_le_reg_l with (c i); [lra|]. rewrite <- mean_scale.
  replace (c i * _) with (nearness y i) by (rewrite E; field; lra). rewrite <- mean_from_end. apply mean_le_inside.
  intros x Inside. pose proof (inside_box x i Inside Hi). destruct (at_most_spec (c i) (from_end x i)); lra.
Qed.

Lemma mean_at_wall : mean t (fun x => INR (count m (at_wall x))) <= C.
Proof.
  rewrite mean_count. apply sum_le. intros j Hj. unfold at_wall. pose proof (walk_proper ok t Walk).
  destruct (less_spec 0 (V (a j))); [|unfold chance; simpl; rewrite mean_const; lra].
  apply Rmin_glb; [now apply chance_le_1|]. eapply Rle_trans; [now apply chance_le_ever|]. apply walk_tail; auto. now apply β_nonneg.
Qed.

Theorem mean_fractional : κ * mean t (fun x => INR (count n (fractional x))) <= INR f / INR τ + INR A / INR α + C.
Proof.
  pose proof mean_last. pose proof mean_capped. pose proof mean_at_wall. rewrite <- mean_scale.
  apply Rle_trans with (mean t (fun x => last x + INR (count n (capped x)) + INR (count m (at_wall x)))); [|rewrite !mean_plus; lra].
  apply mean_le_inside. intros x Inside. pose proof (dimension_count ok x _ Inside (dimension_face n Q x)). unfold last. lra.
Qed.

Lemma share_value x : inside n Q x -> share x = 1 + - / INR f * INR (count n (fractional x)).
Proof.
  intros Inside. pose proof (f_bounds ok). unfold share.
  replace (INR (count n _)) with (INR f - INR (count n (fractional x))); [field; lra|].
  unfold f. rewrite !count_sum, <- sum_minus. apply sum_ext. intros i Hi. unfold ones.
  destruct (fractional y i) eqn:F; [destruct (fractional x i); simpl; lra|].
  unfold fractional in *. rewrite (inside_fixed ok x i Inside Hi F), F. simpl. lra.
Qed.

Theorem mean_share : p <= mean t share.
Proof.
  eapply Rle_trans; [|apply mean_le_inside; intros x H; right; symmetry; apply (share_value x H)]. rewrite mean_affine.
  pose proof (f_bounds ok). pose proof (κ_bounds ok). pose proof (α_bounds ok). pose proof (τ_bounds ok).
  pose proof mean_fractional as K. set (E := mean t _) in *. apply Rmult_le_reg_l with (κ * INR f); [nra|].
  replace (κ * INR f * p) with (κ * INR f - (INR f / INR τ + INR A / INR α + C)) by (unfold p; field; lra).
  replace (κ * INR f * _) with (κ * INR f - κ * E) by (field; lra). lra.
Qed.

End Share.

Theorem fair_theorem_3 : fair_theorem_3_statement.
Proof. intros given t ok Walk. now apply Rle_ge, mean_share. Qed.

Theorem fair_theorem_4 : fair_theorem_4_statement.
Proof.
  intros given t ok Walk q Hq. pose proof (mean_share ok t Walk).
  assert (Whole : forall x, inside n Q x -> share x <= 1).
  { intros x Inside. rewrite share_value by auto. pose proof (pos_INR (count n (fractional x))).
    assert (0 < / INR f) by (apply Rinv_0_lt_compat; pose proof (f_bounds ok); lra). nra. }
  pose proof (mean_le_inside ok t Walk _ _ Whole) as One. rewrite mean_const in One.
  assert (K : mean t share <= q / 2 + (1 - q / 2) * chance t (fun x => at_most (q / 2) (share x))).
  { unfold chance. rewrite <- mean_affine. apply mean_le_inside; auto. intros x K%Whole. destruct (at_most_spec (q / 2) (share x)); lra. }
  apply Rle_ge, Rmult_le_reg_l with (2 - q); [lra|]. replace ((2 - q) * (q / (2 - q))) with q by (field; lra). lra.
Qed.

(* Part 2 of the fair theorem: along a fair walk, every linear function is sub-Gaussian. *)

From Exactround Require Export Walk Exponential Gram.

Lemma signs_envelope n x b k u F B : forall G t, F x <= B -> 0 <= B ->
  signs x b k G (fun G t => envelope t F <= B * cosh (dot n u G)) t ->
  envelope t F <= B * cosh (dot n u G) * exp (sum k (fun h => dot n (b h) u ^ 2) / 2).
Proof.
  intros G t Here Positive. revert G t. induction k; intros G t; [simpl; replace (0 / 2) with 0 by lra; rewrite exp_0; lra|].
  intros (t1 & t2 & -> & H1%IHk & H2%IHk). rewrite dot_shift, (dot_sym n u (b k)) in *. cbn [sum envelope].
  assert (Squares : 0 <= sum k (fun h => dot n (b h) u ^ 2)) by (apply sum_nonneg; intros; apply pow2_ge_0).
  set (Z := sum k _) in *. set (L := dot n (b k) u) in *. set (K := dot n u G) in *.
  rewrite Rdiv_plus_distr, exp_plus.
  apply Rle_trans with (B * cosh K * exp (Z / 2) * cosh L).
  - pose proof (cosh_ge_1 K). pose proof (cosh_ge_1 L). pose proof (exp_ineq1_le (Z / 2)). apply Rmax_lub.
    + assert (B <= B * cosh K) by nra. assert (B <= B * cosh K * exp (Z / 2)) by nra. nra.
    + replace (K + 1 * L) with (K + L) in H1 by ring. replace (K + -1 * L) with (K - L) in H2 by ring.
      pose proof (f_equal (Rmult (B * exp (Z / 2))) (cosh_mirror K L)). lra.
  - rewrite <- Rmult_assoc. apply Rmult_le_compat_l; [|apply cosh_le]. pose proof (cosh_ge_1 K). pose proof (exp_pos (Z / 2)).
    apply Rmult_le_pos; nra.
Qed.

Section Tails.
Context {given : input}.
Hypothesis ok : valid.

Lemma V_dot u : V u = dot n (fun i => u i * s i) (fun i => u i * s i).
Proof. apply sum_ext. intros; ring. Qed.

Lemma V_scale θ u : V (fun i => θ * u i) = θ ^ 2 * V u.
Proof. unfold V. rewrite <- sum_scale. apply sum_ext. intros; ring. Qed.

Lemma gram_error k : (k <= f)%nat -> 0 < 1 / N ^ 4 /\ INR k * (1 / N ^ 4) <= ε.
Proof.
  intros H%le_INR. pose proof (f_bounds ok). assert (0 < 1 / N ^ 4) by (apply Rdiv_lt_0_compat; [lra|apply N_pow_pos]).
  replace ε with (N * (1 / N ^ 4)) by (unfold ε; field; lra). split; nra.
Qed.

(* Fact (c): snaps are small. *)
Lemma snap_small u e : (forall i, (i < n)%nat -> Rabs (e i) <= c i / N ^ 7) -> dot n u e ^ 2 <= V u * (1 / N ^ 4).
Proof.
  intros Small. pose proof N_large. set (δ := / N ^ 7). set (w := fun i => if fractional y i then e i / s i else 0).
  assert (Entry : forall i, (i < n)%nat -> e i = s i * w i /\ w i * w i <= 2048 * δ ^ 2 * ones (fractional y) i).
  { intros i Hi. specialize (Small i Hi). apply abs_le in Small. unfold Rdiv in Small. fold δ in Small.
    unfold w, ones. destruct (fractional y i) eqn:F; [|destruct (fixed_variable ok i Hi F) as (_ & Z & _); rewrite Z in *; lra].
    pose proof (s_pos ok i Hi F). assert (E : e i = s i * (e i / s i)) by (field; lra). split; [auto|].
    pose proof (moving_variable ok i F). pose proof (α_bounds ok). destruct (s_square ok i Hi) as [Low _].
    assert (c i <= 1024 * nearness y i) by nra. assert (Wide : c i ^ 2 <= 2048 * s i ^ 2) by nra.
    apply (Rmult_le_compat_l (δ ^ 2)) in Wide; [|apply pow2_ge_0].
    assert (e i ^ 2 <= (c i * δ) ^ 2) by nra. apply Rmult_le_reg_l with (s i ^ 2); [nra|].
    replace (s i ^ 2 * (e i / s i * (e i / s i))) with (e i ^ 2) by (field; lra). lra. }
  rewrite (dot_ext n u e (fun i => u i * s i) w) by (intros i [-> _]%Entry; ring).
  pose proof (cauchy_schwarz n (fun i => u i * s i) w) as CS. rewrite <- V_dot in CS.
  enough (dot n w w <= 1 / N ^ 4) by (pose proof (V_nonneg u); nra).
  eapply Rle_trans; [apply sum_le; intros i Hi; apply (Entry i Hi)|]. rewrite sum_scale, <- count_sum. fold f.
  replace (1 / N ^ 4) with (δ ^ 2 * N ^ 10) by (unfold δ; field; lra).
  assert (32 ^ 9 <= N ^ 9) by (apply pow_incr; lra). pose proof (f_bounds ok). pose proof (pow2_ge_0 δ).
  assert (2048 * INR f <= N ^ 10) by (change (N ^ 10) with (N * N ^ 9); generalize dependent (N ^ 9); intros; nra).
  generalize dependent (N ^ 10). intros. nra.
Qed.

Section Direction.
Variable u : vector.
Let M x := exp (dot n u x - dot n u y).
(* The sum of the proof's w over the moves to come, for so many steps and snaps. *)
Let spread steps k := INR steps * ((1 + ε) * γ ^ 2) + INR k * (1 / N ^ 4).
Let bound steps k x := M x * exp (V u * spread steps k / 2).
Let bounded steps k x t := envelope t M <= bound steps k x.

Lemma spread_nonneg steps k : 0 <= spread steps k.
Proof.
  destruct (gram_error 0 (Nat.le_0_l _)) as [H _]. pose proof ε_pos. pose proof (pow2_ge_0 γ).
  apply Rplus_le_le_0_compat; apply Rmult_le_pos; auto using pos_INR; nra.
Qed.

Lemma bound_large steps k x : 0 < M x <= bound steps k x.
Proof.
  assert (0 < M x) by apply exp_pos. pose proof (exp_ineq1_le (V u * spread steps k / 2)).
  pose proof (Rmult_le_pos _ _ (V_nonneg u) (spread_nonneg steps k)). unfold bound. split; nra.
Qed.

Lemma bound_shift steps k x μ d : bound steps k (shift x μ d) = bound steps k x * exp (μ * dot n u d).
Proof. unfold bound, M. rewrite dot_shift, <- !exp_plus. f_equal. ring. Qed.

Lemma bounded_weaken steps k k' x t : (k <= k')%nat -> bounded steps k x t -> bounded steps k' x t.
Proof.
  intros L%le_INR H. eapply Rle_trans; [apply H|]. apply Rmult_le_compat_l; [left; apply exp_pos|]. apply exp_le.
  destruct (gram_error 0 (Nat.le_0_l _)) as [K _]. assert (spread steps k <= spread steps k') by (unfold spread; nra).
  pose proof (V_nonneg u). nra.
Qed.

(* A move by ξd, where |ξ| ≤ 1 and ξ has mean 0, costs a factor of at most cosh(u·d). *)
Lemma bounded_move steps k x q ξ1 ξ2 L t1 t2 : 0 <= q <= 1 -> -1 <= ξ1 <= 1 -> -1 <= ξ2 <= 1 -> q * ξ1 + (1 - q) * ξ2 = 0 ->
  envelope t1 M <= bound steps k x * exp (ξ1 * L) -> envelope t2 M <= bound steps k x * exp (ξ2 * L) ->
  envelope (Toss x q t1 t2) M <= bound steps k x * cosh L.
Proof.
  intros Hq R1 R2 Fair H1 H2. pose proof (bound_large steps k x). pose proof (cosh_ge_1 L). apply Rmax_lub; [nra|].
  eapply Rle_trans; [apply (mix_le _ _ _ _ _ Hq H1 H2)|].
  pose proof (mix_le _ _ _ _ _ Hq (exp_chord ξ1 L R1) (exp_chord ξ2 L R2)) as K. apply (f_equal (Rmult (sinh L))) in Fair.
  assert (K' : q * exp (ξ1 * L) + (1 - q) * exp (ξ2 * L) <= cosh L) by lra.
  apply (Rmult_le_compat_l (bound steps k x)) in K'; lra.
Qed.

Lemma bounded_snap steps k x t : snap x (bounded steps k) t -> bounded steps (S k) x t.
Proof.
  intros (e & t1 & t2 & Small%(snap_small u) & _ & _ & -> & H1 & H2). unfold bounded in *. rewrite bound_shift in *.
  eapply Rle_trans; [apply (bounded_move steps k x _ 1 (-1) (dot n u e)); auto; lra|].
  eapply Rle_trans; [apply Rmult_le_compat_l; [pose proof (bound_large steps k x); lra|apply cosh_le]|].
  unfold bound, M, spread. rewrite <- !exp_plus, S_INR. apply exp_le. lra.
Qed.

Lemma bounded_step steps k x d t :
  arrivals bounded steps k x d t -> envelope t M <= bound steps (S k) x * cosh (dot n u d).
Proof.
  assert (Arrive : forall d μ t, arrival bounded steps k x d μ t -> 0 < μ <= 1 /\ bounded steps (S k) (shift x μ d) t).
  { intros d' μ t' (_ & Range & [[_ H]|[H|H]]); split; auto using bounded_snap. apply (bounded_weaken _ k); auto. }
  intros (μ1 & μ2 & t1 & t2 & -> & [R1 H1]%Arrive & [R2 H2]%Arrive). unfold bounded in *.
  rewrite bound_shift, ?dot_opposite, <- ?Ropp_mult_distr_r, ?Ropp_mult_distr_l in *.
  destruct (fair_coin μ1 μ2 (proj1 R1) (proj1 R2)). apply (bounded_move _ _ _ _ μ1 (- μ2)); auto; lra.
Qed.

Theorem walk_envelope t : walk T y t -> envelope t M <= exp (σ2 * V u / 2).
Proof.
  intros Walk. eapply Rle_trans; [apply (walk_induction ok bounded bounded_weaken); [| |apply Walk]|]; clear t Walk.
  - intros steps x _ _. apply bound_large.
  - intros steps k x b t _ [Positive Error]%gram_error Basis Signs. set (w := fun i => γ * (u i * s i)).
    pose proof (bound_large steps (S k) x). eapply Rle_trans.
    + apply (signs_envelope n x b (S k) w M (bound steps (S k) x) (fun _ => 0)); try lra.
      apply (signs_impl _ _ _ _ _ _ _ Signs). intros G t' _ K%bounded_step.
      now rewrite (dot_ext n u _ w G) in K by (intros; unfold w; ring).
    + pose proof (gram_bessel n (S k) b (1 / N ^ 4) (fun h l Hh => proj2 (proj2 (Basis h Hh)) l) w (Rlt_le _ _ Positive)) as B.
      assert (E : dot n w w = γ ^ 2 * V u) by (unfold V; rewrite <- sum_scale; apply sum_ext; intros; unfold w; ring).
      apply (Rmult_le_compat_r _ _ _ (dot_self_nonneg n w)) in Error. rewrite E in *.
      rewrite dot_zero, cosh_0, Rmult_1_r by auto. unfold bound, M, spread. rewrite <- !exp_plus, (S_INR steps). apply exp_le. lra.
  - unfold bound, M. rewrite <- exp_plus. apply exp_le. destruct (gram_error f (le_n _)) as [_ Error].
    pose proof (γT_large ok). pose proof ε_pos. assert (spread T f <= σ2) by (unfold spread, σ2; nra).
    pose proof (V_nonneg u). nra.
Qed.
End Direction.

Lemma walk_envelope_scaled t u θ : walk T y t ->
  envelope t (fun x => exp (dot n (fun i => θ * u i) x - dot n (fun i => θ * u i) y)) <= exp (θ ^ 2 * σ2 * V u / 2).
Proof. intros Walk. eapply Rle_trans; [now apply walk_envelope|]. rewrite V_scale. apply exp_le. lra. Qed.

Lemma dot_scale_l θ u x : dot n (fun i => θ * u i) x = θ * dot n u x.
Proof. now rewrite dot_sym, dot_scale, dot_sym. Qed.

(* The bound on the moment generating function at the walk's end. *)
Theorem walk_moments t u θ : walk T y t ->
  mean t (fun x => exp (θ * (dot n u x - dot n u y))) <= exp (θ ^ 2 * σ2 * V u / 2).
Proof.
  intros Walk. eapply Rle_trans; [|apply (walk_envelope_scaled t u θ Walk)].
  eapply Rle_trans; [|now apply mean_le_envelope, walk_proper]. right. apply mean_ext. intros x. rewrite !dot_scale_l. f_equal. ring.
Qed.

Theorem walk_tail t u z : walk T y t -> 0 < V u -> 0 <= z ->
  chance_ever t (fun x => at_most z (deviation u x)) <= 2 * exp (- z ^ 2 / (2 * σ2 * V u)).
Proof.
  intros Walk Positive Hz. pose proof (σ2_pos ok). set (θ := z / (σ2 * V u)).
  assert (0 <= θ) by (apply Rmult_le_pos; [auto|left; apply Rinv_0_lt_compat; nra]).
  apply Rmult_le_reg_l with (exp (θ * z)); [apply exp_pos|].
  eapply Rle_trans; [|eapply Rle_trans;
    [apply (Rplus_le_compat _ _ _ _ (walk_envelope_scaled t u θ Walk) (walk_envelope_scaled t u (- θ) Walk))|]].
  - apply ville; [now apply walk_proper|intros; split; left; apply exp_pos|].
    intros x Far. destruct (at_most_spec z (deviation u x)) as [K|]; [clear Far|discriminate]. rewrite !dot_scale_l.
    unfold deviation, Rabs in K. pose proof exp_pos as P.
    destruct (Rcase_abs _); [rewrite <- (Rplus_0_l (exp (θ * z)))|rewrite <- (Rplus_0_r (exp (θ * z)))].
    all: apply Rplus_le_compat; try (left; apply P); apply exp_le; nra.
  - replace ((- θ) ^ 2) with (θ ^ 2) by ring.
    replace (θ ^ 2 * σ2 * V u / 2) with (θ * z + - z ^ 2 / (2 * σ2 * V u)) by (unfold θ; field; lra). rewrite exp_plus. lra.
Qed.

End Tails.

Theorem fair_theorem_2 : fair_theorem_2_statement.
Proof.
  intros given t ok Walk u λ Positive Hλ. pose proof (σ2_pos ok).
  eapply Rle_trans; [apply walk_tail; auto; apply Rmult_le_pos; auto using sqrt_pos|].
  rewrite Rpow_mult_distr, pow2_sqrt by lra. right. do 2 f_equal. field. lra.
Qed.

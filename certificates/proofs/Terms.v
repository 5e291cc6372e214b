(* Why the walls of all levels add up to the first, second and fourth term of Theorems 7 and 8. Each term has a bound B(f)
   on how far a row can still move from a point with f fractional variables. Either f ≤ B(f), or the level's wall is at
   most B(f) − B(g), where g ≤ 3f/10 variables are left. This follows docs/spec/promise.md#the-constants. *)

From Exactround Require Export Logarithms.

Inductive setting : R -> nat -> R -> R -> R -> R -> Prop :=         (* κ, τ and the four constants *)
  | in_the_cube : setting 1 5 92 10 56 8
  | in_a_matroid : setting (1 / 2) 10 184 16 112 14.

Section Terms.
Context {κ C1 C2 C3 C4 : R} {τ : nat}.
Hypothesis chosen : setting κ τ C1 C2 C3 C4.

Definition variance := 9 * INR τ / 8.

Lemma settings : κ = 1 /\ variance = 45 / 8 /\ C1 = 92 /\ C2 = 10 /\ C3 = 56 /\ C4 = 8 \/
                 κ = 1 / 2 /\ variance = 45 / 4 /\ C1 = 184 /\ C2 = 16 /\ C3 = 112 /\ C4 = 14.
Proof. unfold variance. destruct chosen; simpl; lra. Qed.

Ltac each_setting := destruct settings as [(Eκ & Eσ & E1 & E2 & E3 & E4)|(Eκ & Eσ & E1 & E2 & E3 & E4)];
  rewrite ?Eκ, ?Eσ, ?E1, ?E2, ?E3, ?E4 in *.

(* Inequality (2): the budget C of a level with f variables is at least this. *)
Definition ample (f C : R) := κ = 1 /\ 0.084 * f - 0.905 <= C \/ κ = 1 / 2 /\ 0.0415 * f - 0.9525 <= C.

(** * The first term, for the row that the paper numbers J *)

Definition B1 J f := C1 * sqrt (J * sqrt (Rmin 1 (κ * f / (112 * J)))).
Definition wall1 J f C := if Rle_dec J (C / 8) then 0 else sqrt (variance * f / 2 * ln (2 * (J / (C / 8)) ^ 2)).

Lemma B1_le J g f : 0 < J -> g <= f -> B1 J g <= B1 J f.
Proof.
  intros HJ H. apply Rmult_le_compat_l; [each_setting; lra|]. apply sqrt_le_1_alt, Rmult_le_compat_l; [lra|].
  apply sqrt_le_1_alt, Rle_min_compat_l, Rmult_le_compat_r; [left; apply Rinv_0_lt_compat|each_setting]; lra.
Qed.

Lemma B1_final J f : 0 < J -> B1 J f <= C1 * sqrt J.
Proof.
  intros HJ. apply Rmult_le_compat_l; [each_setting; lra|]. apply sqrt_le_1_alt.
  pose proof (sqrt_below (Rmin 1 (κ * f / (112 * J))) 1). pose proof (Rmin_l 1 (κ * f / (112 * J))). nra.
Qed.

(* Below F = 112J/κ, the fourth power of B1 is linear in f. *)
Lemma B1_power J f : 0 < J -> 0 <= f -> κ * f <= 112 * J -> 0 <= B1 J f /\ B1 J f ^ 4 = C1 ^ 4 * J * κ * f / 112.
Proof.
  intros HJ Hf H. unfold B1. split; [apply Rmult_le_pos; [each_setting; lra|apply sqrt_pos]|].
  rewrite Rmin_right by (apply div_le; lra). set (ρ := κ * f / (112 * J)).
  assert (0 <= ρ) by (apply le_div; each_setting; lra). pose proof (sqrt_pos ρ).
  transitivity (C1 ^ 4 * (sqrt (J * sqrt ρ) ^ 2) ^ 2); [ring|].
  rewrite pow2_sqrt, Rpow_mult_distr, pow2_sqrt by nra. unfold ρ. field. lra.
Qed.

Lemma fourth_root u v : 0 <= v -> u ^ 4 <= v ^ 4 -> u <= v.
Proof.
  intros Hv H. apply Rnot_lt_le. intros L. assert (v ^ 2 < u ^ 2) by nra. pose proof (pow2_ge_0 v).
  assert ((v ^ 2) ^ 2 < (u ^ 2) ^ 2) by nra. lra.
Qed.

Lemma B1_small J f : 1 <= J -> 0 <= f -> κ = 1 /\ f <= 80 \/ κ = 1 / 2 /\ f <= 172 -> f <= B1 J f.
Proof.
  intros HJ Hf Small. destruct (B1_power J f) as [P E]; [lra|easy|each_setting; lra|].
  apply fourth_root; [easy|]. rewrite E. pose proof (pow_incr f 80 3). pose proof (pow_incr f 172 3).
  assert (f ^ 3 <= C1 ^ 4 * J * κ / 112) by (each_setting; lra). nra.
Qed.

Lemma ln_below_root u : 0 < u -> ln (2 * u ^ 4) <= 16 / 9 * u.
Proof.
  intros U. pose proof (ln_tangent u (9 / 4) U). pose proof ln_e. pose proof (ln_powers (2 * (9 / 4) ^ 4) 2.69 1 4).
  rewrite ln_mult, ln_pow in * by (try apply pow_lt; lra). simpl INR in *. lra.
Qed.

Lemma B1_step J f g C : 1 <= J -> 0 <= g <= 3 / 10 * f -> ample f C -> f <= B1 J f \/ wall1 J f C + B1 J g <= B1 J f.
Proof.
  intros HJ Hg HC. destruct (classic (κ = 1 /\ f <= 80 \/ κ = 1 / 2 /\ f <= 172)); [left; apply B1_small; auto; lra|right].
  assert (K : 0 < f /\ 0 < κ * f <= 14 * C) by (unfold ample in HC; each_setting; lra).
  unfold wall1. destruct Rle_dec as [Held|Free]; [rewrite Rplus_0_l; apply B1_le; lra|].
  destruct (B1_power J f) as [Pf Ef], (B1_power J g) as [Pg Eg]; [each_setting; lra..|].
  assert (B1 J g <= 0.742 * B1 J f).
  { apply fourth_root; [lra|]. rewrite Rpow_mult_distr, Ef, Eg. each_setting; nra. }
  enough (sqrt (variance * f / 2 * ln (2 * (J / (C / 8)) ^ 2)) <= 0.258 * B1 J f) by lra.
  set (u := sqrt (112 * J / (κ * f))). assert (Q : 0 < 112 * J / (κ * f)) by (apply Rdiv_lt_0_compat; lra).
  assert (U : 0 < u) by now apply sqrt_lt_R0. assert (U2 : u ^ 2 * (κ * f) = 112 * J) by (unfold u; rewrite pow2_sqrt; [field|]; nra).
  assert (Ratio : 0 < J / (C / 8) <= u ^ 2) by (split; [apply Rdiv_lt_0_compat|apply div_le]; nra).
  assert (L : ln (2 * (J / (C / 8)) ^ 2) <= 16 / 9 * u).
  { eapply Rle_trans; [|now apply ln_below_root]. apply ln_le; [nra|]. pose proof (pow_incr (J / (C / 8)) (u ^ 2) 2). lra. }
  apply Rle_trans with (sqrt (variance * f / 2 * (16 / 9 * u))).
  { apply sqrt_le_1_alt, Rmult_le_compat_l; [each_setting; lra|easy]. }
  apply fourth_root; [lra|]. change 4%nat with (2 * 2)%nat at 1. rewrite pow_mult, pow2_sqrt by (each_setting; nra).
  rewrite (Rpow_mult_distr 0.258), Ef. apply (f_equal (Rmult f)) in U2. assert (0 < f * J) by nra. each_setting; lra.
Qed.

(** * The second term, for m rows *)

Definition B2 m f := C2 * sqrt (f * lg (2 + m / f)).
Definition wall2 m f C := sqrt (variance * f / 2 * ln (4 * m / C)).

Lemma B2_small m f : 0 < m -> 0 <= f <= C2 ^ 2 -> f <= B2 m f.
Proof.
  intros Hm [[Hf| <-] Small]; unfold B2; [|rewrite Rmult_0_l, sqrt_0; lra].
  pose proof (Rdiv_lt_0_compat m f Hm Hf). pose proof (lg_large (2 + m / f)).
  pose proof (sqrt_above (f / C2) (f * lg (2 + m / f))) as L.
  assert ((f / C2) ^ 2 <= f * lg (2 + m / f)) as A%L by (each_setting; nra). each_setting; lra.
Qed.

Lemma entropy_grows m g h : 0 < m -> 0 <= g <= h -> 0 < h -> g * ln (2 + m / g) <= h * ln (2 + m / h).
Proof.
  intros Hm [Hg L] Hh. pose proof (Rdiv_lt_0_compat m h Hm Hh) as W.
  pose proof (ln_tangent 1 (2 + m / h)) as Low. rewrite ln_1 in Low.
  assert (Share : 0 <= m / (2 * h + m) <= ln (2 + m / h)).
  { split; [apply le_div; lra|]. enough (m / (2 * h + m) <= 1 - 1 / (2 + m / h)) by lra.
    replace (1 - 1 / (2 + m / h)) with ((h + m) / (2 * h + m)) by (field; lra).
    apply Rmult_le_compat_r; [left; apply Rinv_0_lt_compat|]; lra. }
  destruct Hg as [Hg| <-]; [|nra]. pose proof (Rdiv_lt_0_compat m g Hm Hg).
  apply Rle_trans with (g * (ln (2 + m / h) + (2 + m / g) / (2 + m / h) - 1)); [apply Rmult_le_compat_l, ln_tangent; lra|].
  replace (g * _) with (g * ln (2 + m / h) + (h - g) * (m / (2 * h + m))) by (field; lra). nra.
Qed.

Lemma B2_step m f g C : 0 < m -> 0 <= g <= 3 / 10 * f -> ample f C -> f <= B2 m f \/ wall2 m f C + B2 m g <= B2 m f.
Proof.
  intros Hm Hg HC. destruct (Rle_dec f (C2 ^ 2)); [left; apply B2_small; lra|right].
  assert (K : 0 < f /\ 0 < κ * f <= 14 * C) by (unfold ample in HC; each_setting; lra).
  unfold B2, wall2. set (w := m / f). assert (W : 0 < w) by (apply Rdiv_lt_0_compat; lra).
  assert (Wf : w * f = m) by (unfold w; field; lra).
  assert (P : 0 <= f * lg (2 + w)) by (pose proof (lg_large (2 + w)); nra).
  pose proof (sqrt_pos (f * lg (2 + w))). pose proof ln_2_range.
  assert (0 < w ^ 2 /\ 0 < w ^ 3 /\ 0 < w ^ 4 /\ 0 < w ^ 5) by (repeat split; now apply pow_lt).
  assert (Left : sqrt (g * lg (2 + m / g)) <= 0.71 * sqrt (f * lg (2 + w))).
  { apply sqrt_below; [lra|]. rewrite Rpow_mult_distr, pow2_sqrt by easy.
    assert (G : g * ln (2 + m / g) <= 3 / 10 * f * ln (2 + 10 / 3 * w)).
    { replace (10 / 3 * w) with (m / (3 / 10 * f)) by (unfold w; field; lra). apply entropy_grows; lra. }
    assert (T : INR 3 * ln (2 + 10 / 3 * w) <= INR 5 * ln (2 + w)) by (apply ln_powers; lra). simpl INR in T.
    assert (Half : g * ln (2 + m / g) <= f * ln (2 + w) / 2) by nra. rewrite (lg_ln (2 + m / g)), (lg_ln (2 + w)) in Half.
    enough (g * lg (2 + m / g) <= f * lg (2 + w) / 2) by lra. apply Rmult_le_reg_r with (ln 2); lra. }
  enough (sqrt (variance * f / 2 * ln (4 * m / C)) <= 0.29 * C2 * sqrt (f * lg (2 + w))) by (each_setting; lra).
  apply sqrt_below; [each_setting; lra|]. rewrite Rpow_mult_distr, pow2_sqrt by easy.
  assert (Ratio : 0 < 4 * m / C <= 56 / κ * w) by (split; [apply Rdiv_lt_0_compat|apply div_le]; each_setting; nra).
  assert (L : ln (4 * m / C) <= (3 + 1 / κ) * ln (2 + w)).
  { pose proof (ln_powers (4 * m / C) (2 + w) 1 4). pose proof (ln_powers (4 * m / C) (2 + w) 1 5).
    pose proof (pow2_ge_0 (w - 1 / 2)). simpl INR in *. each_setting; lra. }
  rewrite (lg_ln (2 + w)) in L. apply (Rmult_le_compat_l f) in L; [|lra].
  assert (f * lg (2 + w) * ln 2 <= f * lg (2 + w) * (45 / 64)) by (apply Rmult_le_compat_l; lra). each_setting; lra.
Qed.

(** * The fourth term, where no variable is in more than Δ rows *)

Definition B4 Δ f := C4 * sqrt Δ * lg (Rmax 2 f).
Definition wall4 Δ f C := sqrt (4 * variance * Δ * f / (2.69 * C)).

Lemma B4_small Δ f : 1 <= Δ -> κ = 1 /\ f <= 40 \/ κ = 1 / 2 /\ f <= 84 -> f <= B4 Δ f.
Proof.
  intros HΔ Small. unfold B4. pose proof (Rmax_l 2 f). pose proof (Rmax_r 2 f). set (u := Rmax 2 f) in *.
  assert (1 <= sqrt Δ) by (apply sqrt_above; lra). assert (1 <= lg u) by now apply lg_large.
  assert (Power : forall k, u < 2 ^ k \/ INR k <= lg u).
  { intros k. destruct (Rlt_dec u (2 ^ k)); [now left|right]. pose proof (lg_at_least u k 1). simpl in *. lra. }
  assert (f <= C4 * lg u); [|each_setting; nra].
  pose proof (Power 3%nat). pose proof (Power 4%nat). pose proof (Power 5%nat). pose proof (Power 6%nat).
  simpl INR in *. each_setting; lra.
Qed.

Lemma B4_step Δ f g C : 1 <= Δ -> g <= 3 / 10 * f -> ample f C -> f <= B4 Δ f \/ wall4 Δ f C + B4 Δ g <= B4 Δ f.
Proof.
  intros HΔ Hg HC. destruct (classic (κ = 1 /\ f <= 40 \/ κ = 1 / 2 /\ f <= 84)); [left; now apply B4_small|right].
  assert (K : 40 < f /\ 0 < κ * f <= 17 * C) by (unfold ample in HC; each_setting; lra).
  unfold B4. rewrite (Rmax_right 2 f) by lra. pose proof (sqrt_pos Δ).
  assert (lg (Rmax 2 g) + 12 / 7 <= lg f) by (apply lg_shrink; [pose proof (Rmax_l 2 g)|apply Rmax_lub]; lra).
  enough (wall4 Δ f C <= 12 / κ * sqrt Δ) by (each_setting; nra).
  apply sqrt_below; [each_setting; lra|]. rewrite Rpow_mult_distr, pow2_sqrt by lra. apply div_le; [lra|each_setting; nra].
Qed.

End Terms.

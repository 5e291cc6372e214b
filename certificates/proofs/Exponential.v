(* Inequalities for exp and cosh. *)

From Coq Require Import Reals Lra.
Open Scope R_scope.

Lemma exp_le u v : u <= v -> exp u <= exp v.
Proof. intros [H| ->]; [left; now apply exp_increasing|lra]. Qed.

Lemma exp_tangent u v : exp v * (1 + (u - v)) <= exp u.
Proof.
  replace (exp u) with (exp v * exp (u - v)) by (rewrite <- exp_plus; f_equal; ring).
  apply Rmult_le_compat_l; [left; apply exp_pos|apply exp_ineq1_le].
Qed.

(* exp is convex, so it lies below its chord. *)
Lemma exp_chord ξ L : -1 <= ξ <= 1 -> exp (ξ * L) <= cosh L + ξ * sinh L.
Proof.
  intros H. pose proof (exp_tangent L (ξ * L)) as Up. pose proof (exp_tangent (- L) (ξ * L)) as Down.
  apply (Rmult_le_compat_l (1 + ξ)) in Up; [|lra]. apply (Rmult_le_compat_l (1 - ξ)) in Down; [|lra].
  unfold cosh, sinh. lra.
Qed.

Lemma cosh_ge_1 z : 1 <= cosh z.
Proof. unfold cosh. pose proof (exp_ineq1_le z). pose proof (exp_ineq1_le (- z)). lra. Qed.

Lemma cosh_mirror u v : cosh (u + v) + cosh (u - v) = 2 * cosh u * cosh v.
Proof. unfold cosh, Rminus. rewrite !Ropp_plus_distr, Ropp_involutive, !exp_plus. field. Qed.

(* A function whose derivative has the sign of its argument is least at 0. *)
Lemma least_at_0 (F F' : R -> R) : (forall z, derivable_pt_lim F z (F' z)) -> (forall z, 0 <= z * F' z) ->
  forall z, F 0 <= F z.
Proof.
  intros D Sign z. destruct (Rtotal_order z 0) as [H|[->|H]]; [|lra|].
  all: destruct (MVT_cor2 F F' _ _ H (fun w _ => D w)) as (w & E & Hw); specialize (Sign w).
  - assert (F' w <= 0) by nra. nra.
  - assert (0 <= F' w) by nra. nra.
Qed.

Lemma derivative_is F z l l' : derivable_pt_lim F z l -> l = l' -> derivable_pt_lim F z l'.
Proof. now intros H <-. Qed.

(* |tanh z| ≤ |z|, with tanh z of the sign of z. *)
Lemma tanh_small z : 0 <= z * (z * cosh z - sinh z).
Proof.
  assert (D : forall w, derivable_pt_lim (fun w => w * cosh w - sinh w) w (w * sinh w)).
  { intros w. eapply derivative_is.
    - apply derivable_pt_lim_minus; [apply derivable_pt_lim_mult|];
        [apply derivable_pt_lim_id|apply derivable_pt_lim_cosh|apply derivable_pt_lim_sinh].
    - simpl. ring. }
  assert (Sign : forall w, 0 <= w * sinh w).
  { intros w. destruct (Rtotal_order w 0) as [H|[->|H]]; [|lra|]; pose proof (sinh_lt _ _ H); rewrite sinh_0 in *; nra. }
  destruct (Rtotal_order z 0) as [H|[->|H]]; [|lra|].
  all: destruct (MVT_cor2 _ _ _ _ H (fun w _ => D w)) as (w & E & _); specialize (Sign w); rewrite sinh_0 in E.
  all: pose proof (pow2_ge_0 z); apply (f_equal (Rmult z)) in E; nra.
Qed.

Theorem cosh_le z : cosh z <= exp (z ^ 2 / 2).
Proof.
  pose proof cosh_ge_1 as Large.
  assert (H : 0 * 0 * / 2 - ln (cosh 0) <= z * z * / 2 - ln (cosh z)).
  { apply (least_at_0 (fun w => w * w * / 2 - ln (cosh w)) (fun w => (w * cosh w - sinh w) / cosh w)); intros w; specialize (Large w).
    - eapply derivative_is.
      + apply derivable_pt_lim_minus.
        * apply derivable_pt_lim_mult; [apply derivable_pt_lim_mult; apply derivable_pt_lim_id|apply derivable_pt_lim_const].
        * apply (derivable_pt_lim_comp cosh ln); [apply derivable_pt_lim_cosh|apply derivable_pt_lim_ln; lra].
      + simpl. field. lra.
    - unfold Rdiv. rewrite <- Rmult_assoc. apply Rmult_le_pos; [apply tanh_small|left; apply Rinv_0_lt_compat; lra]. }
  rewrite cosh_0, ln_1 in H. specialize (Large z). rewrite <- (exp_ln (cosh z)) by lra. apply exp_le. lra.
Qed.

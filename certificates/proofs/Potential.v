(* The third term of Theorems 7 and 8. Where docs/spec/promise.md bounds the chance that a row ends far from its start, this
   file adds up the same exponentials, for all rows and both directions, and shows what a small sum says of each row. *)

From Exactround Require Export Level.

Section Potential.
Variables (τ n m : nat) (U : nat -> set) (y : vector).
Variable R' : nat.                  (* the number of levels that let a row move *)
Variable ρ : nat -> R.              (* the page's 1/s, for each row *)
Hypothesis variance_positive : 0 < @variance τ.
Hypothesis ρ_positive : forall j, 0 < ρ j.
Let X := row n U.

(* With k of those levels to come, this is the page's 1/(|θ| + φ), and η is its η for θ of the given sign. *)
Let inverse j k := ρ j + @variance τ * (INR R' - INR k) / 2.
Let η sign j k := (sign - 1) * / inverse j 0 + / inverse j k.
Let term sign k x j := exp (- η sign j R' * X j y) * exp (η sign j k * X j x).
Definition potential k x := sum m (fun j => term 1 k x j + term (-1) k x j).

Lemma inverse_positive j k : (k <= R')%nat -> 0 < inverse j k.
Proof. intros H%le_INR. pose proof (ρ_positive j). unfold inverse. nra. Qed.

Lemma η_step sign j k : sign = 1 \/ sign = -1 -> (k < R')%nat -> η sign j k + @variance τ * η sign j k ^ 2 / 2 <= η sign j (S k).
Proof.
  intros Sign Hk. pose proof (inverse_positive j (S k) Hk) as Next. pose proof (pos_INR k).
  assert (E : inverse j k = inverse j (S k) + @variance τ / 2) by (unfold inverse; rewrite S_INR; lra).
  assert (inverse j k <= inverse j 0) by (unfold inverse; simpl; nra).
  assert (0 < / inverse j 0 <= / inverse j k) by (split; [apply Rinv_0_lt_compat|apply Rinv_le_contravar]; lra).
  assert (/ inverse j k <= / inverse j (S k)) by (apply Rinv_le_contravar; lra).
  assert (Gain : / inverse j (S k) = / inverse j k + @variance τ * (/ inverse j k * / inverse j (S k)) / 2) by (rewrite E; field; lra).
  assert (Square : η sign j k ^ 2 <= / inverse j k * / inverse j (S k)) by (unfold η; destruct Sign as [-> | ->]; nra).
  apply (Rmult_le_compat_l (@variance τ)) in Square; [|lra]. unfold η at 1 3. lra.
Qed.

Lemma term_positive sign k x j : 0 < term sign k x j.
Proof. apply Rmult_lt_0_compat; apply exp_pos. Qed.

Lemma term_le_potential sign k x j : sign = 1 \/ sign = -1 -> (j < m)%nat -> term sign k x j <= potential k x.
Proof.
  intros Sign Hj. pose proof (term_positive 1 k x) as Up. pose proof (term_positive (-1) k x) as Down.
  eapply Rle_trans; [|apply (term_le_sum m _ j); [intros i _; specialize (Up i); specialize (Down i); lra|easy]].
  specialize (Up j). specialize (Down j). destruct Sign as [-> | ->]; lra.
Qed.

Lemma potential_positive k x : (1 <= m)%nat -> 0 < potential k x.
Proof. intros H. eapply Rlt_le_trans; [apply term_positive|apply (term_le_potential 1 k x 0); auto]. Qed.

Lemma potential_held k x z : (forall j, (j < m)%nat -> X j z = X j x) -> potential k z = potential k x.
Proof. intros H. apply sum_ext. intros j Hj. unfold term. now rewrite H. Qed.

Lemma potential_start : potential R' y = 2 * INR m.
Proof.
  rewrite Rmult_comm, <- sum_const. apply sum_ext. intros j _. unfold term.
  rewrite <- !exp_plus, <- !Rmult_plus_distr_r, !Rplus_opp_l, Rmult_0_l, exp_0. lra.
Qed.

(* On average, a walk does not raise the potential. *)
Theorem potential_step k x t : (k < R')%nat -> (forall j, 0 <= X j x) -> @moments τ n U x t ->
  mean t (potential k) <= potential (S k) x.
Proof.
  intros Hk Positive Moments. unfold potential. rewrite mean_sum. apply sum_le. intros j _. rewrite mean_plus. unfold term.
  apply Rplus_le_compat; rewrite mean_scale; (apply Rmult_le_compat_l; [left; apply exp_pos|]).
  all: eapply Rle_trans; [apply Moments|]; apply exp_le, Rmult_le_compat_r, η_step; auto; apply Positive.
Qed.

Theorem potential_end x t j : (j < m)%nat -> potential 0 x <= exp t ->
  let v := @variance τ * INR R' in error n U j y x <= v * t / 2 + ρ j * t + v * X j y / (2 * ρ j).
Proof.
  intros Hj Low v. pose proof (inverse_positive j 0 (Nat.le_0_l _)) as Positive. pose proof (ρ_positive j).
  assert (Each : forall sign, sign = 1 \/ sign = -1 -> sign * (X j x - X j y) <= v * t / 2 + ρ j * t + v * X j y / (2 * ρ j)).
  { intros sign Sign. pose proof (Rle_trans _ _ _ (term_le_potential sign 0 x j Sign Hj) Low) as K.
    apply ln_le in K; [|apply term_positive]. unfold term in K. rewrite <- exp_plus, !ln_exp in K.
    apply (Rmult_le_compat_l (inverse j 0)) in K; [|lra].
    replace (inverse j 0 * (_ + _)) with (sign * (X j x - X j y) - v * X j y / (2 * ρ j)) in K
      by (unfold η, inverse, v in *; simpl INR in *; field; lra).
    unfold inverse, v in *. simpl INR in K. lra. }
  pose proof (Each 1). pose proof (Each (-1)). apply abs_le. fold X. lra.
Qed.

End Potential.

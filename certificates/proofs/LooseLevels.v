(* Few levels let a row move at all. That gives the constant of the third term of Theorems 7 and 8. *)

From Coq Require Import Wf_nat.
From Exactround Require Export Walls.

Section Loose.
Context {κ C1 C2 C3 C4 : R} {τ : nat}.
Hypothesis chosen : setting κ τ C1 C2 C3 C4.
Variable m : nat.

Fixpoint loose_among (levels f : nat) : nat :=
  match levels with O => O | S fewer =>
    if less 0 (budget κ τ f) then ((if less (budget κ τ f) (INR m) then 1 else 0) + loose_among fewer (goal f))%nat else O
  end.

(* R′: how many of the levels from f on have a budget below m. The others hold every row. *)
Definition loose (f : nat) : nat := loose_among (S f) f.

Lemma loose_among_enough k : forall l f, (f < k)%nat -> (f < l)%nat -> loose_among k f = loose_among l f.
Proof.
  induction k; intros [|l] f Hk Hl; try lia. simpl. destruct (less_spec 0 (budget κ τ f)) as [H|]; [|easy].
  apply (goal_less chosen) in H. f_equal. apply IHk; lia.
Qed.

Lemma loose_end f : budget κ τ f <= 0 -> loose f = O.
Proof. unfold loose. simpl. destruct (less_spec 0 (budget κ τ f)); [lra|easy]. Qed.

Lemma loose_step f : 0 < budget κ τ f -> loose f = ((if less (budget κ τ f) (INR m) then 1 else 0) + loose (goal f))%nat.
Proof.
  intros H. unfold loose at 1. simpl. destruct (less_spec 0 (budget κ τ f)); [|lra].
  f_equal. apply loose_among_enough; [now apply (goal_less chosen)|lia].
Qed.

Hypothesis two_rows : (2 <= m)%nat.

(* A loose level has from 4 to 64m variables, and the next level has fewer by a factor of more than 2^(12/7). *)
Lemma loose_few f : loose f = O \/
  4 <= INR f /\ (12 * INR (loose f) + 2) / 7 <= lg (INR f) /\ (12 * INR (loose f) + 2) / 7 <= lg (64 * INR m).
Proof.
  induction f as [f IH] using lt_wf_ind. destruct (Rle_lt_dec (budget κ τ f) 0) as [|H]; [left; now apply loose_end|].
  specialize (IH _ (goal_less chosen f H)). rewrite (loose_step f H). apply (budget_positive chosen) in H.
  destruct (goal_range f) as [G _]. pose proof (lg_shrink (INR (goal f)) (INR f)).
  destruct (less_spec (budget κ τ f) (INR m)) as [Loose|]; [right|destruct IH; [now left|right; simpl; lra]].
  assert (lg (INR f) <= lg (64 * INR m)).
  { apply lg_le; [lra|]. pose proof (le_INR _ _ two_rows). simpl INR in *. destruct (budget_ample chosen f); lra. }
  pose proof (lg_at_least (INR f) 2 1). rewrite plus_INR. destruct IH as [->|]; simpl INR in *; lra.
Qed.

(* T + f_R ≤ C₃·(√(L·b) + L). The page takes the best ρ = 1/s, which is 0 if b is. This one is near it, and positive. *)
Definition ρ_for n b := (sqrt (lg (INR m) * lg (INR n) * b) + 1 / 10) / lg (INR m).

Lemma ρ_for_positive n b : 0 < ρ_for n b.
Proof.
  pose proof (lg_large _ (le_INR _ _ two_rows)). pose proof (sqrt_pos (lg (INR m) * lg (INR n) * b)).
  apply Rdiv_lt_0_compat; lra.
Qed.

Theorem third_term n b : (2 <= n)%nat -> 0 <= b ->
  let v := @variance τ * INR (loose n) in let t := ln (4 * INR m * 20 ^ loose n) in let L := lg (INR m) * lg (INR n) in
  v * t / 2 + ρ_for n b * t + v * b / (2 * ρ_for n b) + 11.5 / κ <= C3 * (sqrt (L * b) + L).
Proof.
  intros Hn%le_INR Hb v t L. pose proof (le_INR _ _ two_rows) as Hm. simpl INR in Hm, Hn.
  pose proof (lg_large (INR m) Hm). pose proof (lg_large (INR n) Hn). assert (HL : 1 <= L) by (unfold L; nra).
  pose proof (pos_INR (loose n)). pose proof ln_2_range.
  assert (Few : INR (loose n) <= lg (INR n) /\ INR (loose n) <= 3.92 * lg (INR m)).
  { destruct (loose_few n) as [->|(_ & A & B)]; [simpl; lra|]. rewrite lg_mult in B by lra.
    assert (lg 64 = 6); [|lra]. replace 64 with (2 ^ 6) by ring. unfold lg. rewrite ln_pow by lra. simpl. field. lra. }
  assert (Ht : 0 <= t <= 14.6 * lg (INR m)).
  { unfold t. rewrite !ln_mult, ln_pow, (lg_ln (INR m)) by (try apply pow_lt; lra).
    replace 4 with (2 * 2) by ring. rewrite ln_mult by lra. pose proof (ln_powers 20 2 2 9). pose proof (ln_le 2 20).
    simpl INR in *. assert (0 <= ln 20 <= 3.17) by lra. nra. }
  assert (Product : 0 <= INR (loose n) * t <= 14.6 * L) by (unfold L; nra).
  assert (0 <= L * b) by nra. pose proof (sqrt_pos (L * b)).
  pose proof (ρ_for_positive n b). set (ρ := ρ_for n b) in *.
  assert (E : ρ * lg (INR m) = sqrt (L * b) + 1 / 10) by (unfold ρ, ρ_for, L; field; lra).
  assert (ρ * t <= 14.6 * (sqrt (L * b) + 1 / 10)) by nra.
  assert (v * b / (2 * ρ) <= 6 * sqrt (L * b)).
  { apply div_le; [lra|]. assert (Hv : v <= 12 * lg (INR n)) by (unfold v; destruct (settings chosen) as [(_ & -> & _)|(_ & -> & _)]; lra).
    enough (lg (INR n) * b <= sqrt (L * b) * ρ) by nra. apply Rmult_le_reg_r with (lg (INR m)); [lra|].
    rewrite (Rmult_assoc _ ρ), E. pose proof (sqrt_sqrt (L * b)). unfold L in *. lra. }
  unfold v at 1. destruct (settings chosen) as [(-> & -> & _ & _ & -> & _)|(-> & -> & _ & _ & -> & _)]; lra.
Qed.

End Loose.

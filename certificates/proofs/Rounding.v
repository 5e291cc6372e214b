(* Theorems 7 and 8: the levels one after another, and then the finish. *)

From Coq Require Import Wf_nat.
From Exactround Require Export Potential LooseLevels Finish.

Section Rounding.
Context {κ C1 C2 C3 C4 : R} {τ : nat}.
Hypothesis chosen : setting κ τ C1 C2 C3 C4.
Variables (n : nat) (r : set -> nat).
Hypothesis M : matroid n r.
Hypothesis kind : κ = 1 / 2 \/ κ = 1 /\ r = count n.

Section Run.
Variables (m Δ : nat) (U : nat -> set) (cost y : vector).
Hypothesis two_variables : (2 <= n)%nat.
Hypothesis two_rows : (2 <= m)%nat.
Hypothesis some_degree : (1 <= Δ)%nat.
Hypothesis degrees : forall i, (i < n)%nat -> (count m (fun j => U j i) <= Δ)%nat.
Hypothesis y_in_polytope : in_polytope n r y.

Local Notation loose := (@loose κ τ m).
Local Notation within := (@within κ C1 C2 C4 m Δ).
Local Notation error := (error n U).
Local Notation follows := (follows n r cost).
Let ρ j := ρ_for m n (row n U j y).
Let ρ_positive j : 0 < ρ j := ρ_for_positive m two_rows n _.
Let Ψ := potential τ n m U y (loose n) ρ.
Let some_rows : (1 <= m)%nat := Nat.lt_le_incl _ _ two_rows.

(* From a point u with at most f fractional variables, the levels lead to z, and the finish from there to x. *)
Lemma run f : forall u, in_polytope n r u -> (count n (fractional u) <= f)%nat -> (loose f <= loose n)%nat ->
  exists z x, (forall i, (i < n)%nat -> x i = 0 \/ x i = 1) /\ follows u x /\ Ψ 0%nat z <= 20 ^ loose f * Ψ (loose f) u /\
    forall j, (j < m)%nat -> within j f (error j u x) /\ error j z x <= 11.5 / κ.
Proof.
  induction f as [f IH] using lt_wf_ind. intros u P Few Levels.
  assert (Near : forall j x, follows u x -> error j u x <= INR f).
  { intros j x H. eapply Rle_trans; [apply (error_le_count n r U cost M j u x P H)|now apply le_INR]. }
  destruct (Rle_lt_dec (budget κ τ f) 0) as [End|Budget].
  { destruct (finish n r cost M u P) as (x & Integral & Follows). exists u, x. do 2 (split; [assumption|]).
    split; [rewrite loose_end by easy; simpl; lra|]. intros j _. specialize (Near j x Follows).
    split; [now apply (within_small chosen)|]. pose proof (budget_small chosen f End). lra. }
  assert (Positive : forall k x, 0 < Ψ k x) by (intros; now apply potential_positive).
  pose proof (level chosen n r m Δ U cost M kind some_rows some_degree degrees f u) as Level.
  rewrite (loose_step chosen m f Budget) in *. set (k := loose (goal f)) in *.
  assert (exists u', follows u u' /\ (count n (fractional u') <= goal f)%nat /\
            (let l := ((if less (budget κ τ f) (INR m) then 1 else 0) + k)%nat in 20 ^ k * Ψ k u' <= 20 ^ l * Ψ l u) /\
            forall j x, (j < m)%nat -> within j (goal f) (error j u' x) -> error j u x <= INR f -> within j f (error j u x))
    as (u' & Follows & Few' & Low & Step).
  { pose proof (pow_lt 20 k). destruct (less_spec (budget κ τ f) (INR m)) as [|All].
    - destruct (Level (Ψ k) (Ψ (S k) u)) as (u' & ? & ? & ? & _ & ?); auto.
      + intros t. apply potential_step; [apply (variance_pos chosen)|easy|easy|]. intros j. now apply (row_nonneg n r).
      + exists u'. do 2 (split; [assumption|]). split; [simpl; nra|assumption].
    - destruct (Level (fun _ => 1) 1) as (u' & ? & ? & _ & Held & ?); auto using Rlt_0_1; [intros; rewrite mean_const; lra|].
      exists u'. do 2 (split; [assumption|]). split; [|assumption]. right. simpl. f_equal. now apply potential_held, Held. }
  destruct (IH _ (goal_less chosen f Budget) u' (proj1 Follows) Few') as (z & x & Integral & Follows' & Low' & Rows); [fold k; lia|].
  pose proof (follows_trans _ _ _ _ _ _ Follows Follows'). exists z, x. do 2 (split; [assumption|]).
  split; [exact (Rle_trans _ _ _ Low' Low)|]. intros j Hj. destruct (Rows j Hj). auto.
Qed.

Lemma whole_run : exists x, (forall i, (i < n)%nat -> x i = 0 \/ x i = 1) /\ follows y x /\ forall j, (j < m)%nat ->
  within j n (error j y x) /\ let L := lg (INR m) * lg (INR n) in error j y x <= C3 * (sqrt (L * row n U j y) + L).
Proof.
  destruct (run n y y_in_polytope (count_at_most _ _) (le_n _)) as (z & x & Integral & Follows & Low & Rows).
  exists x. do 2 (split; [assumption|]). intros j Hj. destruct (Rows j Hj) as [Within Finish]. split; [easy|].
  eapply Rle_trans; [|apply (third_term chosen m two_rows n _ two_variables (row_nonneg n r U j y y_in_polytope))].
  apply Rle_trans with (error j y z + error j z x); [unfold Level.error, Rabs; repeat destruct Rcase_abs; lra|].
  apply Rplus_le_compat; [|easy]. apply (potential_end τ n m U y (loose n) ρ (variance_pos chosen) ρ_positive z _ j Hj).
  unfold Ψ in Low. rewrite potential_start in Low. pose proof (pow_lt 20 (loose n)). pose proof (lt_0_INR m some_rows).
  rewrite exp_ln; nra.
Qed.
End Run.

Theorem rounding_exists : rounding C1 C2 C3 C4 n r.
Proof.
  intros m U Δ cost y Hn Hm Degrees P.
  destruct (whole_run m (Nat.max 1 Δ) U cost y) as (x & Integral & (P' & Base & Cost & _) & Rows);
    [easy|easy|lia|intros i Hi%Degrees; lia|easy|].
  exists x. do 4 (split; [assumption|]). intros j Hj. destruct (Rows j Hj) as [Within Third].
  apply (within_final chosen _ _ j n _ Hn) in Within as (First & Second & Fourth). do 3 (split; [assumption|]).
  destruct Δ; [|now rewrite Nat.max_r in Fourth by lia].
  (* If Δ = 0, then every row is empty. *)
  assert (Empty : forall u, dot n (ones (U j)) u = 0).
  { intros u. rewrite dot_sym. apply dot_zero. intros i Hi%Degrees%le_INR. rewrite count_sum in Hi.
    pose proof (term_le_sum m _ j (fun l _ => proj1 (ones_range (fun l => U l i) l)) Hj) as K.
    change (ones (fun l => U l i) j) with (ones (U j) i) in K. pose proof (ones_range (U j) i). simpl in Hi. lra. }
  rewrite !Empty. simpl INR. rewrite sqrt_0. apply abs_le. lra.
Qed.
End Rounding.

Theorem theorem_7 : theorem_7_statement.
Proof. intros n. apply (rounding_exists in_the_cube); auto using free_matroid. Qed.

Theorem theorem_8 : theorem_8_statement.
Proof. intros n r M. apply (rounding_exists in_a_matroid); auto. Qed.

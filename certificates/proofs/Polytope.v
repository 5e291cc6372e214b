(* The faces of the walk's polytope Q: each has a basis and longest steps, and a small face has few fractional variables. *)

From Coq Require Import List.
From Exactround Require Export Setup.

Section Polytope.
Context {given : input}.
Hypothesis ok : valid.

Lemma Q_finite : finite n Q.
Proof.
  destruct (ranks_listed n r (valid_matroid ok)) as [L H].
  exists (L ++ flat_map (fun i => (unit i, if less (1 / 2) (y i) then 1 else c i) ::
                                  (opposite (unit i), - if less (1 / 2) (y i) then 1 - c i else 0) :: nil) (seq 0 n)
            ++ flat_map (fun j => (a j, dot n (a j) y + β j) :: (opposite (a j), - dot n (a j) y + β j) :: nil) (seq 0 m)).
  intros u z [U|i Hi|i Hi|i Hi|i Hi]; [destruct (H U) as (v & ? & ?); eauto using in_or_app|..];
    (eexists; split; [|reflexivity]); rewrite !in_app_iff, !in_flat_map; right; [left|left|right|right];
    exists i; rewrite in_seq; simpl; auto with arith.
Qed.

Theorem longest_exists x d : inside n Q x -> along n Q x d -> exists μ, longest x d μ.
Proof. intros. apply (longest_step n Q x d 1 Q_finite); auto. lra. Qed.

Lemma face_at_most_f x : inside n Q x -> (face n Q x <= f)%nat.
Proof. intros H. apply dim_support; [apply subspace_along|]. intros w i. now apply along_fixed. Qed.

(* D maps independent directions along the face to independent vectors, and those span an orthonormal family. *)
Theorem basis_exists x k : inside n Q x -> dimension n Q x k -> exists b, basis x k b.
Proof.
  intros Inside Dimension. destruct (proj1 (Dimension k) (le_n k)) as (e & Independent & Along).
  set (Scaled := fun w => along n Q x (fun i => s i * w i) /\ forall i, (i < n)%nat -> fractional y i = false -> w i = 0).
  set (De := fun h i => if fractional y i then e h i / s i else 0).
  assert (Back : forall h i, (h < k)%nat -> (i < n)%nat -> e h i = s i * De h i).
  { intros h i Hh Hi. unfold De. destruct (fractional y i) eqn:F.
    - pose proof (s_pos ok i Hi F). field. lra.
    - rewrite (along_fixed ok x (e h) i); auto. ring. }
  destruct (subspace_along n Q x) as [Zero Move Ext].
  assert (Room : (k <= dim n Scaled)%nat).
  { apply (independent_le_dim n Scaled k De).
    - split.
      + split; [|easy]. apply (Ext (fun _ => 0)); [intros; ring|easy].
      + intros u t v [U U0] [V V0]. split; [|intros; rewrite U0, V0 by easy; ring].
        generalize (Move _ t _ U V). apply Ext. intros; ring.
      + intros u v E [U U0]. split; [|intros; rewrite <- E; auto]. revert U. apply Ext. intros. now rewrite E.
    - intros h Hh. split; [apply (Ext (e h)); auto|]. unfold De. now intros i _ ->.
    - intros t Z. apply Independent. intros i Hi. rewrite <- (Rmult_0_r (s i)), <- (Z i Hi), <- sum_scale.
      apply sum_ext. intros h Hh. rewrite Back by easy. ring. }
  destruct (dim_spec n Scaled) as [(b & Within & Orthonormal) _]. exists b. intros h Hh.
  destruct (Within h) as [? ?]; [lia|]. repeat split; auto. intros l Hl. rewrite Orthonormal by lia.
  apply abs_le. pose proof (Rdiv_lt_0_compat 1 _ Rlt_0_1 (N_pow_pos 4)). lra.
Qed.

(* The variables that have stopped at cᵢ < 1, and the rows that are at a wall. *)
Definition capped (x : vector) : set := fun i => fractional y i && less (c i) 1 && at_most (c i) (from_end x i).
Definition at_wall (x : vector) : set := fun j => less 0 (V (a j)) && at_most (β j) (deviation (a j) x).

Lemma along_Q x w : inside n Q x ->
  (forall i, (i < n)%nat -> fractional x i = false \/ capped x i = true -> w i = 0) ->
  (forall j, (j < m)%nat -> at_wall x j = true -> dot n (a j) w = 0) ->
  (forall U, tight n r x U -> dot n (ones U) w = 0) -> along n Q x w.
Proof.
  intros Inside Fixed Held Rank.
  assert (Moving : forall i, (i < n)%nat -> fractional y i = false -> fractional x i = false).
  { intros i Hi F. unfold fractional. now rewrite (inside_fixed ok x i). }
  assert (Box : forall i, (i < n)%nat -> from_end x i = 0 \/ from_end x i = c i -> w i = 0).
  { intros i Hi End. apply Fixed; [easy|]. unfold capped. destruct (fractional y i) eqn:F; [|auto].
    destruct (fractional_spec x i); [right|now left].
    destruct (less_spec (c i) 1), (at_most_spec (c i) (from_end x i)); [easy|..];
      unfold from_end in *; destruct (less (1 / 2) (y i)); lra. }
  assert (Row : forall j, (j < m)%nat -> β j <= deviation (a j) x -> dot n (a j) w = 0).
  { intros j Hj Wall. specialize (Held j Hj). unfold at_wall in Held.
    destruct (at_most_spec (β j) (deviation (a j) x)), (less_spec 0 (V (a j))); auto; try lra.
    apply sum_zero. intros i Hi. destruct (fractional y i) eqn:F; [rewrite (V_zero ok (a j) i)|rewrite Fixed]; auto; lra. }
  intros u z [U|i Hi|i Hi|j Hj|j Hj]; rewrite ?dot_opposite_l, ?dot_unit by easy; intros Tight; [auto|..].
  1, 2: rewrite Box; [lra|easy|]; unfold from_end; destruct (less _ _); lra.
  all: rewrite Row; [lra|easy|]; unfold deviation, Rabs; destruct Rcase_abs; lra.
Qed.

(* Impose, one kind after another, the conditions that make a direction lie along the face. *)
Theorem dimension_count x k : inside n Q x -> dimension n Q x k ->
  κ * INR (count n (fractional x)) - INR (count n (capped x)) - INR (count m (at_wall x)) <= INR k.
Proof.
  intros Inside ->%dimension_iff.
  destruct (rank_conditions n r x (valid_matroid ok) (inside_polytope ok x Inside) κ) as (l & e & Few & Rank); [apply ok|].
  pose proof (subspace_all n) as S0.
  destruct (dim_cuts n _ n (fun i => negb (fractional x i)) unit S0) as [S1 D1].
  destruct (dim_cuts n _ n (capped x) unit S1) as [S2 D2].
  destruct (dim_cuts n _ m (at_wall x) a S2) as [S3 D3].
  destruct (dim_cuts n _ l (fun _ => true) e S3) as [_ D4].
  rewrite dim_all in D1. pose proof (count_complement n (fractional x)) as Split. pose proof (count_at_most l (fun _ => true)).
  assert (Total : (count n (fractional x) <= face n Q x + count n (capped x) + count m (at_wall x) + l)%nat).
  2: { apply le_INR in Total. rewrite !plus_INR in Total. lra. }
  enough (dim n (cut n (cut n (cut n (cut n (fun _ => True) n (fun i => negb (fractional x i)) unit)
    n (capped x) unit) m (at_wall x) a) l (fun _ => true) e) <= face n Q x)%nat by lia.
  apply dim_le. intros w ((((_ & Integral) & Capped) & Held) & Ranks).
  assert (Fixed : forall i, (i < n)%nat -> fractional x i = false \/ capped x i = true -> w i = 0).
  { intros i Hi Kind. rewrite <- (dot_unit n i w Hi). destruct Kind as [F|]; [apply Integral; now rewrite F|auto]. }
  apply along_Q; auto.
Qed.

End Polytope.

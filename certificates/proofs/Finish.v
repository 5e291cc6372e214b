(* The finish: from any point of a matroid polytope to an integral point of its least face, at no more cost. *)

From Coq Require Import List.
From Exactround Require Export Matroids.

Section Finish.
  Variables (n : nat) (r : set -> nat) (cost : vector).
  Hypothesis M : matroid n r.

  Inductive constraints : polyhedron :=
    | rank_constraint U : constraints (ones U) (INR (r U))
    | upper_bound i : (i < n)%nat -> constraints (unit i) 1
    | lower_bound i : (i < n)%nat -> constraints (opposite (unit i)) 0.

  Lemma constraints_finite : finite n constraints.
  Proof.
    destruct (ranks_listed n r M) as [L H].
    exists (L ++ flat_map (fun i => (unit i, 1) :: (opposite (unit i), 0) :: nil) (seq 0 n)).
    intros u z [U|i Hi|i Hi]; [destruct (H U) as (v & ? & ?); eauto using in_or_app|..];
      (eexists; split; [|reflexivity]); apply in_or_app; right; apply in_flat_map; exists i; rewrite in_seq; simpl; intuition.
  Qed.

  Lemma inside_constraints x : inside n constraints x <-> in_polytope n r x.
  Proof.
    split.
    - intros H. split; [|intros; apply H; constructor].
      intros i Hi. specialize (H _ _ (lower_bound i Hi)). rewrite dot_opposite_l, dot_unit in H by easy. lra.
    - intros P u z [U|i Hi|i Hi]; [apply P|..]; rewrite ?dot_opposite_l, dot_unit by easy;
        pose proof (polytope_in_cube n r x i M P Hi); lra.
  Qed.

  (* A fractional variable can move: alone if it is in no tight set, and else against its partner. *)
  Lemma can_move x i : in_polytope n r x -> (i < n)%nat -> fractional x i = true ->
    exists d, along n constraints x d /\ d i = 1.
  Proof.
    intros P Hi Fi.
    assert (exists j t, (j < n)%nat /\ fractional x j = true /\ t * unit j i = 0 /\
              forall U, tight n r x U -> ones U i + t * ones U j = 0) as (j & t & Hj & Fj & Other & Keeps).
    { destruct (classic (exists U, tight n r x U /\ U i = true)) as [(U & HU & Ui)|None].
      - destruct (partner n r x M P i U Hi Fi HU Ui) as (j & Hj & Other & Fj & Together). exists j, (-1).
        rewrite unit_other by easy. repeat split; auto; [ring|]. intros X TX. unfold ones. rewrite (Together X TX). ring.
      - exists i, 0. repeat split; auto; [ring|]. intros U HU. unfold ones. destruct (U i) eqn:Ui; [destruct None; eauto|ring]. }
    exists (shift (unit i) t (unit j)). split; [|unfold shift; rewrite unit_same; lra].
    assert (Fixed : forall l, x l = 0 \/ x l = 1 -> shift (unit i) t (unit j) l = 0).
    { intros l E. destruct (fractional_spec x i), (fractional_spec x j); try easy.
      unfold shift. rewrite !unit_other; [ring|intros ->; lra..]. }
    intros u z [U|l Hl|l Hl] Tight.
    - rewrite dot_shift, !(dot_sym n (ones U)), !dot_unit by easy. now apply Keeps.
    - rewrite dot_unit in * by easy. auto.
    - rewrite dot_opposite_l, dot_unit in * by easy. rewrite Fixed; lra.
  Qed.

  (* Go as far as possible, the way that does not raise the cost. That lowers the dimension of the face. *)
  Lemma descend size : forall x, (face n constraints x < size)%nat -> in_polytope n r x ->
    exists x', in_polytope n r x' /\ (forall i, (i < n)%nat -> fractional x' i = false) /\ dot n cost x' <= dot n cost x /\
      forall u z, constraints u z -> dot n u x = z -> dot n u x' = z.
  Proof.
    induction size as [|size IH]; intros x Size P; [lia|].
    destruct (classic (exists i, (i < n)%nat /\ fractional x i = true)) as [(i & Hi & Fi)|None].
    2: { exists x. split; [easy|]. repeat split; auto; [|lra]. intros i Hi. apply not_true_is_false. eauto. }
    assert (exists d, along n constraints x d /\ (d i = 1 \/ d i = -1) /\ dot n cost d <= 0) as (d & Along & Moves & Cheap).
    { destruct (can_move x i P Hi Fi) as (d & Along & Moves). destruct (Rle_dec (dot n cost d) 0); [eauto|].
      exists (opposite d). split; [now apply along_opposite|]. rewrite dot_opposite. unfold opposite. lra. }
    destruct (longest_step n constraints x d 2 constraints_finite) as (μ & Range & P'%inside_constraints & Stopped);
      [now apply inside_constraints|easy|lra|].
    assert (Short : μ < 2).
    { pose proof (polytope_in_cube n r _ i M P Hi). pose proof (polytope_in_cube n r _ i M P' Hi). unfold shift in *. nra. }
    pose proof (face_shift_lt n _ x d μ Along (Stopped Short)).
    destruct (IH (shift x μ d)) as (x' & P'' & Integral & Cost & Tight); [lia|easy|].
    exists x'. split; [easy|]. repeat split; auto; [rewrite dot_shift in Cost; nra|].
    intros u z Hu E. now apply Tight, (tight_stays n constraints).
  Qed.

  Theorem finish x : in_polytope n r x ->
    exists z, (forall i, (i < n)%nat -> z i = 0 \/ z i = 1) /\ in_polytope n r z /\
      (in_base_polytope n r x -> in_base_polytope n r z) /\ dot n cost z <= dot n cost x /\
      forall i, (i < n)%nat -> fractional x i = false -> z i = x i.
  Proof.
    intros P. destruct (descend _ x (le_n _) P) as (z & Pz & Integral & Cost & Tight). exists z.
    split; [intros; apply (integral_value n r); auto|]. split; [easy|]. split; [|split; [easy|]].
    - intros [_ Base]. split; [easy|]. rewrite <- dot_all in *. apply Tight; [constructor|easy].
    - intros i Hi Fi. pose proof (Tight _ _ (upper_bound i Hi)) as Up. pose proof (Tight _ _ (lower_bound i Hi)) as Low.
      rewrite ?dot_opposite_l, !dot_unit in * by easy. destruct (integral_value n r x i M P Hi Fi); lra.
  Qed.
End Finish.

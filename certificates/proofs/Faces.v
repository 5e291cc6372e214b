(* The faces of a polyhedron: how their dimension falls along a walk (Claim 3), and the longest step along one. *)

From Coq Require Import List.
From Exactround Require Export Subspaces.

Lemma subspace_along n P x : subspace n (along n P x).
Proof.
  apply (subspace_iff n (fun w => forall u, (exists z, P u z /\ dot n u x = z) -> dot n u w = 0)); [|apply subspace_null].
  intros w. split; [intros H u z; eauto|intros H u (z & ? & ?); eauto].
Qed.

Lemma along_opposite n P x d : along n P x d -> along n P x (opposite d).
Proof. intros H u z Hu E. rewrite dot_opposite, (H u z); auto. ring. Qed.

(* The dimension of the face at x. *)
Definition face n P x : nat := dim n (along n P x).

Lemma orthonormal_independent n V k b : orthonormal_in n V k b -> independent n k b.
Proof.
  intros [_ O] t Z h Hh. rewrite <- (dot_zero n (b h) _ Z), dot_combination, <- (dot_unit k h t Hh).
  apply sum_ext. intros. rewrite O by auto. ring.
Qed.

Lemma dimension_face n P x : dimension n P x (face n P x).
Proof.
  intros l. split.
  - intros L. destruct (dim_spec n (along n P x)) as [(b & B & O) _]. fold (face n P x) in *. exists b.
    split; [|intros; apply B; lia]. apply (orthonormal_independent n (fun _ => True)). split; [easy|]. intros; apply O; lia.
  - intros (b & I & B). now apply (independent_le_dim n _ l b (subspace_along n P x)).
Qed.

Lemma dimension_iff n P x k : dimension n P x k <-> k = face n P x.
Proof.
  split; [|intros ->; apply dimension_face]. intros H.
  apply Nat.le_antisymm; [apply dimension_face, H|apply H, dimension_face]; apply le_n.
Qed.

(** * Moves along a face *)

Lemma tight_stays n (P : polyhedron) x d μ u z : along n P x d -> P u z -> dot n u x = z -> dot n u (shift x μ d) = z.
Proof. intros H Hu E. rewrite dot_shift, (H u z) by auto. lra. Qed.

Lemma along_shift n P x d μ w : along n P x d -> along n P (shift x μ d) w -> along n P x w.
Proof. intros D H u z Hu E. apply (H u z Hu). now apply (tight_stays n P). Qed.

Lemma face_shift_le n P x d μ : along n P x d -> (face n P (shift x μ d) <= face n P x)%nat.
Proof. intros D. apply dim_le. intros w. now apply along_shift. Qed.

Lemma face_shift_lt n P x d μ : along n P x d -> stopped n P (shift x μ d) d -> (face n P (shift x μ d) < face n P x)%nat.
Proof.
  intros D (u & z & Hu & E & G). apply (dim_lt n _ _ d); auto using subspace_along.
  - intros w. now apply along_shift.
  - intros H. specialize (H u z Hu E). lra.
Qed.

(* A direction in which one can go both ways is along the face. *)
Lemma mirror_along n P x e : inside n P (shift x 1 e) -> inside n P (shift x (-1) e) -> along n P x e.
Proof. intros F B u z Hu E. specialize (F u z Hu). specialize (B u z Hu). rewrite dot_shift in *. lra. Qed.

Theorem claim_3 : claim_3_statement.
Proof.
  intros n P moves x d μ truncated H. enough (count moves truncated + face n P (x moves) <= n)%nat by lia.
  induction moves as [|t IH]; [apply dim_at_most|]. specialize (IH (fun t' L => H t' (le_S _ _ L))).
  destruct (H t (le_n _)) as (D & E & Stopped). simpl. rewrite E in *. destruct (truncated t).
  - pose proof (face_shift_lt n P _ _ _ D (Stopped eq_refl)). lia.
  - pose proof (face_shift_le n P _ _ (μ t) D). lia.
Qed.

(** * The longest step *)

(* P has finitely many constraints, when those that agree on the first n places are taken as one. *)
Definition finite n (P : polyhedron) : Prop := exists L : list (vector * R),
  forall u z, P u z -> exists u', In (u', z) L /\ forall i, (i < n)%nat -> u i = u' i.

(* The ratio test. *)
Theorem longest_step n P x d limit : finite n P -> inside n P x -> along n P x d -> 0 < limit ->
  exists μ, 0 < μ <= limit /\ inside n P (shift x μ d) /\ (μ < limit -> stopped n P (shift x μ d) d).
Proof.
  intros [L Listed] Inside Along Limit.
  enough (exists μ, 0 < μ <= limit /\ (μ < limit -> stopped n P (shift x μ d) d) /\
            forall u u' z, P u z -> In (u', z) L -> (forall i, (i < n)%nat -> u i = u' i) -> dot n u (shift x μ d) <= z)
    as (μ & Range & Stopped & H).
  { exists μ. repeat split; try easy. intros u z Hu. destruct (Listed u z Hu) as (u' & ? & ?). eauto. }
  clear Listed. induction L as [|[v z] L (μ & Range & Stopped & H)].
  { exists limit. repeat split; try lra. easy. }
  destruct (classic (exists u, P u z /\ (forall i, (i < n)%nat -> u i = v i) /\ z < dot n u (shift x μ d)))
    as [(u & Hu & Same & Over)|Fine].
  - (* The new constraint is violated, so stop at it. *)
    rewrite dot_shift in Over. pose proof (Inside u z Hu) as Below. assert (Rising : 0 < dot n u d) by nra.
    destruct Below as [Below|Tight]; [|specialize (Along u z Hu Tight); lra].
    set (ν := (z - dot n u x) / dot n u d). assert (E : ν * dot n u d = z - dot n u x) by (unfold ν; field; lra).
    assert (0 < ν < μ) by nra. exists ν. repeat split; try lra.
    + intros _. exists u, z. rewrite dot_shift. repeat split; auto; lra.
    + intros w w' z' Hw [[= <- <-]|Old] Same'.
      * rewrite (dot_ext n w _ u (shift x ν d)), dot_shift; [lra|]. intros. now rewrite Same, Same'.
      * specialize (H w w' z' Hw Old Same'). specialize (Inside w z' Hw). rewrite dot_shift in *.
        destruct (Rle_dec (dot n w d) 0); nra.
  - exists μ. repeat split; try easy. intros w w' z' Hw [[= <- <-]|Old] Same; [|eauto].
    apply Rnot_lt_le. intros Over. apply Fine. eauto.
Qed.

(* A nearly orthonormal family: the two bounds (b) in the proof of the fair theorem. *)

From Exactround Require Export Sums.

Section Gram.
  Variables (n k : nat) (b : nat -> vector) (δ : R).
  Hypothesis near : forall h l, (h < k)%nat -> (l < k)%nat -> Rabs (dot n (b h) (b l) - unit h l) <= δ.

  (* The eigenvalues of the Gram matrix are within kδ of 1. *)
  Lemma gram_range t : let G := fun i => sum k (fun h => t h * b h i) in
    Rabs (dot n G G - dot k t t) <= INR k * δ * dot k t t.
  Proof.
    intros G. replace (dot n G G - dot k t t)
      with (sum k (fun h => sum k (fun l => t h * t l * (dot n (b h) (b l) - unit h l)))).
    - eapply Rle_trans; [apply sum_abs|].
      apply Rle_trans with (sum k (fun h => sum k (fun l => δ / 2 * (t h * t h) + δ / 2 * (t l * t l)))).
      + apply sum_le. intros h Hh. eapply Rle_trans; [apply sum_abs|]. apply sum_le. intros l Hl.
        rewrite Rabs_mult. pose proof (near h l Hh Hl). pose proof (Rabs_pos (t h * t l)).
        pose proof (Rabs_pos (dot n (b h) (b l) - unit h l)).
        assert (Rabs (t h * t l) <= (t h * t h + t l * t l) / 2); [|nra].
        apply abs_le. pose proof (pow2_ge_0 (t h + t l)). pose proof (pow2_ge_0 (t h - t l)). lra.
      + erewrite sum_ext by (intros; rewrite sum_plus, sum_const, sum_scale; reflexivity).
        rewrite sum_plus, sum_const, !sum_scale. unfold dot. lra.
    - unfold G at 2. rewrite dot_combination. unfold dot at 3. rewrite <- sum_minus. apply sum_ext. intros h Hh.
      rewrite (dot_sym n G). unfold G. rewrite dot_combination. rewrite <- (dot_unit k h t Hh) at 3. unfold dot at 3.
      rewrite <- !sum_scale, <- sum_minus. apply sum_ext. intros; ring.
  Qed.

  Theorem gram_lower t : let G := fun i => sum k (fun h => t h * b h i) in (1 - INR k * δ) * dot k t t <= dot n G G.
  Proof. pose proof (gram_range t) as H. apply abs_le in H. simpl. lra. Qed.

  Theorem gram_bessel w : 0 <= δ -> sum k (fun h => dot n (b h) w ^ 2) <= (1 + INR k * δ) * dot n w w.
  Proof.
    intros Hδ. set (t := fun h => dot n (b h) w). pose proof (gram_range t) as H. apply abs_le in H.
    set (G := fun i => sum k (fun h => t h * b h i)) in *.
    rewrite (sum_ext k _ (fun h => t h * t h)) by (intros; unfold t; ring). fold (dot k t t).
    assert (E : dot n w G = dot k t t).
    { unfold G. rewrite dot_combination. apply sum_ext. intros. now rewrite (dot_sym n w). }
    pose proof (cauchy_schwarz n w G) as CS. rewrite E in CS. pose proof (dot_self_nonneg n w). pose proof (pos_INR k).
    destruct (dot_self_nonneg k t) as [P|<-]; [|apply Rmult_le_pos; nra].
    apply Rmult_le_reg_r with (dot k t t); [easy|]. nra.
  Qed.
End Gram.

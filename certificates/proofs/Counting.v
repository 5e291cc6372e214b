(* Comparisons, counts, and the small vector operations of the statements. *)

From Exactround Require Export Sums.

Lemma less_spec u v : BoolSpec (u < v) (v <= u) (less u v).
Proof. unfold less. destruct (Rlt_dec u v); constructor; lra. Qed.

Lemma at_most_spec u v : BoolSpec (u <= v) (v < u) (at_most u v).
Proof. unfold at_most. destruct (less_spec v u); constructor; lra. Qed.

Lemma fractional_spec x i : BoolSpec (0 < x i < 1) (x i <= 0 \/ 1 <= x i) (fractional x i).
Proof. unfold fractional. destruct (less_spec 0 (x i)), (less_spec (x i) 1); constructor; lra. Qed.

Lemma count_sum n U : INR (count n U) = sum n (ones U).
Proof. induction n; simpl; [reflexivity|]. rewrite plus_INR, IHn. unfold ones. now destruct (U n). Qed.

Lemma count_le n (U U' : set) :
  (forall i, (i < n)%nat -> U i = true -> U' i = true) -> (count n U <= count n U')%nat.
Proof.
  intros H. apply INR_le. rewrite !count_sum. apply sum_le. intros i Hi. specialize (H i Hi). unfold ones.
  destruct (U i); [rewrite H|destruct (U' i)]; auto; lra.
Qed.

Lemma dot_ones_unit n h x : (h < n)%nat -> dot n (unit h) x = x h.
Proof.
  intros H. unfold dot, unit, ones. rewrite (sum_single n _ h H), Nat.eqb_refl; [ring|].
  intros i _ E. destruct (Nat.eqb_spec h i); [lia|ring].
Qed.

Lemma dot_shift n u x μ d : dot n u (shift x μ d) = dot n u x + μ * dot n u d.
Proof. apply dot_move. Qed.

Lemma dot_opposite n u d : dot n u (opposite d) = - dot n u d.
Proof. replace (- dot n u d) with (-1 * dot n u d) by ring. rewrite <- dot_scale. apply dot_ext. unfold opposite. intros; ring. Qed.

Lemma dot_opposite_l n u d : dot n (opposite u) d = - dot n u d.
Proof. now rewrite dot_sym, dot_opposite, dot_sym. Qed.

Lemma dot_all n x : dot n (ones (fun _ => true)) x = sum n x.
Proof. apply sum_ext. unfold ones. intros; ring. Qed.

Lemma polytope_in_cube n r x i : matroid n r -> in_polytope n r x -> (i < n)%nat -> 0 <= x i <= 1.
Proof.
  intros [Small _] [Positive Rank] Hi. split; [auto|].
  rewrite <- (dot_ones_unit n i x Hi). eapply Rle_trans; [apply Rank|].
  eapply Rle_trans; [apply le_INR, Small|]. rewrite count_sum, <- dot_all, dot_sym.
  fold (unit i). rewrite dot_ones_unit by auto. unfold ones. lra.
Qed.

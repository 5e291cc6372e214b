(* Finite sums, counts and dot products. *)

From Coq Require Export Reals Lra Lia Bool Classical.
From Exactround Require Export Statements.
Open Scope R_scope.

(** * Sums *)

Lemma sum_ext n f g : (forall i, (i < n)%nat -> f i = g i) -> sum n f = sum n g.
Proof. induction n; intros H; simpl; [reflexivity|]. rewrite IHn, H; auto. Qed.

Lemma sum_const n c : sum n (fun _ => c) = INR n * c.
Proof. induction n; [simpl; lra|]. rewrite S_INR; simpl; lra. Qed.

Lemma sum_zero n f : (forall i, (i < n)%nat -> f i = 0) -> sum n f = 0.
Proof. intros H. rewrite (sum_ext _ _ _ H), sum_const. lra. Qed.

Lemma sum_plus n f g : sum n (fun i => f i + g i) = sum n f + sum n g.
Proof. induction n; simpl; lra. Qed.

Lemma sum_minus n f g : sum n (fun i => f i - g i) = sum n f - sum n g.
Proof. induction n; simpl; lra. Qed.

Lemma sum_scale n c f : sum n (fun i => c * f i) = c * sum n f.
Proof. induction n; simpl; [|rewrite IHn]; ring. Qed.

Lemma sum_scale_r n c f : sum n (fun i => f i * c) = sum n f * c.
Proof. induction n; simpl; [|rewrite IHn]; ring. Qed.

Lemma sum_swap n m (f : nat -> nat -> R) :
  sum n (fun i => sum m (fun j => f i j)) = sum m (fun j => sum n (fun i => f i j)).
Proof. induction n; simpl; [now rewrite sum_zero|]. now rewrite sum_plus, IHn. Qed.

Lemma sum_split n m f : sum (n + m) f = sum n f + sum m (fun i => f (n + i)%nat).
Proof. induction m; [rewrite Nat.add_0_r|rewrite Nat.add_succ_r]; simpl; lra. Qed.

Lemma sum_le n f g : (forall i, (i < n)%nat -> f i <= g i) -> sum n f <= sum n g.
Proof. induction n; intros H; simpl; [lra|]. apply Rplus_le_compat; auto. Qed.

Lemma sum_nonneg n f : (forall i, (i < n)%nat -> 0 <= f i) -> 0 <= sum n f.
Proof. intros H. apply sum_le in H. rewrite sum_const in H. lra. Qed.

Lemma sum_le_const n f c : (forall i, (i < n)%nat -> f i <= c) -> sum n f <= INR n * c.
Proof. intros H. rewrite <- sum_const. now apply sum_le. Qed.

Lemma sum_single n f j : (j < n)%nat -> (forall i, (i < n)%nat -> i <> j -> f i = 0) -> sum n f = f j.
Proof.
  induction n; intros Hj H; [lia|]. simpl. destruct (Nat.eq_dec j n) as [->|E].
  - rewrite sum_zero; [lra|]. intros; apply H; lia.
  - rewrite IHn, (H n); auto; [lra|lia].
Qed.

Lemma term_le_sum n f j : (forall i, (i < n)%nat -> 0 <= f i) -> (j < n)%nat -> f j <= sum n f.
Proof.
  induction n; intros H Hj; [lia|]. simpl. destruct (Nat.eq_dec j n) as [->|E].
  - assert (0 <= sum n f) by (apply sum_nonneg; auto). lra.
  - assert (f j <= sum n f) by (apply IHn; auto; lia). assert (0 <= f n) by auto. lra.
Qed.

Lemma sum_lt n f g j : (forall i, (i < n)%nat -> f i <= g i) -> (j < n)%nat -> f j < g j -> sum n f < sum n g.
Proof.
  intros H Hj L. assert (K : g j - f j <= sum n (fun i => g i - f i)).
  { apply (term_le_sum n (fun i => g i - f i)); auto. intros i Hi. specialize (H i Hi). lra. }
  rewrite sum_minus in K. lra.
Qed.

Lemma sum_abs n f : Rabs (sum n f) <= sum n (fun i => Rabs (f i)).
Proof. induction n; simpl; [rewrite Rabs_R0; lra|]. pose proof (Rabs_triang (sum n f) (f n)). lra. Qed.

Lemma abs_le x c : Rabs x <= c <-> - c <= x <= c.
Proof. unfold Rabs. destruct (Rcase_abs x); lra. Qed.

(** * Dot products *)

Lemma dot_sym n a b : dot n a b = dot n b a.
Proof. apply sum_ext. intros; ring. Qed.

Lemma dot_ext n a b a' b' : (forall i, (i < n)%nat -> a i * b i = a' i * b' i) -> dot n a b = dot n a' b'.
Proof. apply sum_ext. Qed.

Lemma dot_plus n a u v : dot n a (fun i => u i + v i) = dot n a u + dot n a v.
Proof. unfold dot. rewrite <- sum_plus. apply sum_ext. intros; ring. Qed.

Lemma dot_minus n a u v : dot n a (fun i => u i - v i) = dot n a u - dot n a v.
Proof. unfold dot. rewrite <- sum_minus. apply sum_ext. intros; ring. Qed.

Lemma dot_scale n a c u : dot n a (fun i => c * u i) = c * dot n a u.
Proof. unfold dot. rewrite <- sum_scale. apply sum_ext. intros; ring. Qed.

Lemma dot_move n a x t d : dot n a (fun i => x i + t * d i) = dot n a x + t * dot n a d.
Proof. now rewrite dot_plus, dot_scale. Qed.

Lemma dot_zero n a u : (forall i, (i < n)%nat -> u i = 0) -> dot n a u = 0.
Proof. intros H. apply sum_zero. intros i Hi. rewrite H; [ring|auto]. Qed.

(* The product with a linear combination of the vectors b 0, ..., b (k - 1). *)
Lemma dot_combination n a k c (b : nat -> nat -> R) :
  dot n a (fun i => sum k (fun h => c h * b h i)) = sum k (fun h => c h * dot n a (b h)).
Proof. induction k; simpl; [now apply dot_zero|]. now rewrite dot_move, IHk. Qed.

Lemma dot_self_nonneg n a : 0 <= dot n a a.
Proof. apply sum_nonneg. intros; nra. Qed.

Lemma dot_self_zero n a : dot n a a = 0 -> forall i, (i < n)%nat -> a i = 0.
Proof.
  intros H i Hi. assert (a i * a i <= dot n a a); [|nra].
  apply (term_le_sum n (fun i => a i * a i)); auto. intros; nra.
Qed.

Lemma cauchy_schwarz n a b : dot n a b * dot n a b <= dot n a a * dot n b b.
Proof.
  destruct (dot_self_nonneg n b) as [P|Z].
  - set (t := - dot n a b / dot n b b). assert (E : t * dot n b b = - dot n a b) by (unfold t; field; lra).
    pose proof (dot_self_nonneg n (fun i => a i + t * b i)) as H.
    rewrite dot_move, !(dot_sym n (fun i => a i + t * b i)), !dot_move, (dot_sym n b a), E in H.
    replace (dot n a b * dot n a b) with (- (t * dot n b b) * dot n a b) by (rewrite E; ring). nra.
  - rewrite <- Z, (dot_zero n a b); [lra|]. now apply dot_self_zero.
Qed.

Lemma unit_same h : unit h h = 1.
Proof. unfold unit, ones. now rewrite Nat.eqb_refl. Qed.

Lemma unit_other h l : h <> l -> unit h l = 0.
Proof. intros E. unfold unit, ones. now rewrite (proj2 (Nat.eqb_neq h l)). Qed.

Lemma unit_sym h l : unit h l = unit l h.
Proof. unfold unit, ones. now rewrite Nat.eqb_sym. Qed.

Lemma dot_unit n j w : (j < n)%nat -> dot n (unit j) w = w j.
Proof.
  intros Hj. unfold dot. rewrite (sum_single n _ j Hj), unit_same; [ring|].
  intros. rewrite unit_other by auto. ring.
Qed.

Lemma dot_all n x : dot n (ones (fun _ => true)) x = sum n x.
Proof. apply sum_ext. intros. unfold ones. ring. Qed.

Lemma dot_shift n a x t d : dot n a (shift x t d) = dot n a x + t * dot n a d.
Proof. apply dot_move. Qed.

Lemma dot_opposite n a d : dot n a (opposite d) = - dot n a d.
Proof. rewrite (dot_ext n _ _ a (fun i => -1 * d i)), dot_scale; unfold opposite; intros; ring. Qed.

Lemma dot_opposite_l n a d : dot n (opposite a) d = - dot n a d.
Proof. now rewrite dot_sym, dot_opposite, dot_sym. Qed.

(** * Comparisons and counts *)

Lemma less_spec u v : BoolSpec (u < v) (v <= u) (less u v).
Proof. unfold less. destruct (Rlt_dec u v); constructor; lra. Qed.

Lemma at_most_spec u v : BoolSpec (u <= v) (v < u) (at_most u v).
Proof. unfold at_most. destruct (less_spec v u); constructor; lra. Qed.

Lemma fractional_spec x i : BoolSpec (0 < x i < 1) (x i <= 0 \/ 1 <= x i) (fractional x i).
Proof. unfold fractional. destruct (less_spec 0 (x i)), (less_spec (x i) 1); constructor; lra. Qed.

Lemma ones_range U i : 0 <= ones U i <= 1.
Proof. unfold ones. destruct (U i); lra. Qed.

Lemma count_sum n U : INR (count n U) = sum n (ones U).
Proof. induction n; simpl; [easy|]. rewrite plus_INR, IHn. unfold ones. now destruct (U n). Qed.

Lemma count_le n (U U' : set) : (forall i, (i < n)%nat -> U i = true -> U' i = true) -> (count n U <= count n U')%nat.
Proof.
  induction n; intros H; simpl; [lia|]. apply Nat.add_le_mono; [auto|].
  specialize (H n (le_n _)). destruct (U n); [rewrite H|]; auto with arith.
Qed.

Lemma count_lt n (U U' : set) j : (forall i, (i < n)%nat -> U i = true -> U' i = true) ->
  (j < n)%nat -> U j = false -> U' j = true -> (count n U < count n U')%nat.
Proof.
  intros H Hj E E'. apply INR_lt. rewrite !count_sum. apply (sum_lt n _ _ j); auto; unfold ones.
  - intros i Hi. specialize (H i Hi). destruct (U i); [rewrite H by auto|destruct (U' i)]; lra.
  - rewrite E, E'. lra.
Qed.

Lemma count_at_most n U : (count n U <= n)%nat.
Proof. induction n; simpl; [|destruct (U n)]; lia. Qed.

Lemma count_none n (U : set) : (forall i, (i < n)%nat -> U i = false) -> count n U = O.
Proof. induction n; intros H; simpl; [easy|]. rewrite IHn, H; auto. Qed.

Lemma count_complement n U : (count n U + count n (fun i => negb (U i)) = n)%nat.
Proof. induction n; simpl; [|destruct (U n); simpl]; lia. Qed.

(* Subspaces of R^n, their orthonormal bases and their dimension. *)

From Exactround Require Export Sums.

Record subspace (n : nat) (V : vector -> Prop) : Prop := {
  subspace_zero : V (fun _ => 0);
  subspace_move : forall u t v, V u -> V v -> V (fun i => u i + t * v i);
  subspace_ext : forall u v, (forall i, (i < n)%nat -> u i = v i) -> V u -> V v }.

Lemma subspace_all n : subspace n (fun _ => True).
Proof. now split. Qed.

Lemma subspace_scale n V t v : subspace n V -> V v -> V (fun i => t * v i).
Proof. intros [Z M E] H. apply (E (fun i => 0 + t * v i)); [intros; ring|]. now apply (M (fun _ => 0)). Qed.

Lemma subspace_combination n V k c (b : nat -> vector) :
  subspace n V -> (forall h, (h < k)%nat -> V (b h)) -> V (fun i => sum k (fun h => c h * b h i)).
Proof.
  intros [Z M _]. induction k; intros H; [exact Z|].
  apply (M (fun i => sum k (fun h => c h * b h i))); auto.
Qed.

Lemma subspace_and n V W : subspace n V -> subspace n W -> subspace n (fun w => V w /\ W w).
Proof. intros [] []. split; [auto|intros ? ? ? [] []; auto|intros ? ? ? []; eauto]. Qed.

(* The null space of any family of vectors. *)
Lemma subspace_null n {J} (P : J -> Prop) (a : J -> nat -> R) :
  subspace n (fun w => forall j, P j -> dot n (a j) w = 0).
Proof.
  split.
  - intros. now apply dot_zero.
  - intros u t v U W j Hj. rewrite dot_move, U, W; auto. ring.
  - intros u v E U j Hj. rewrite <- (U j Hj). apply dot_ext. intros. now rewrite E.
Qed.

Lemma subspace_iff n V W : (forall w, V w <-> W w) -> subspace n V -> subspace n W.
Proof. intros I [Z M E]. split; intros; rewrite <- I in *; eauto. Qed.

(** * Orthonormal bases *)

Definition orthonormal_in n (V : vector -> Prop) k (b : nat -> vector) : Prop :=
  (forall h, (h < k)%nat -> V (b h)) /\
  forall h l, (h < k)%nat -> (l < k)%nat -> dot n (b h) (b l) = unit h l.

(* Such a family is a basis if only 0 is orthogonal to it. *)
Definition orthonormal_basis n V k b : Prop :=
  orthonormal_in n V k b /\ forall w, V w -> (forall h, (h < k)%nat -> dot n (b h) w = 0) -> dot n w w = 0.

(* w less its projection. *)
Definition residual n k (b : nat -> vector) (w : nat -> R) : nat -> R :=
  fun i => w i + -1 * sum k (fun h => dot n (b h) w * b h i).

Lemma dot_residual n k b w a :
  dot n a (residual n k b w) = dot n a w - sum k (fun h => dot n (b h) w * dot n a (b h)).
Proof. unfold residual. rewrite dot_move, dot_combination. ring. Qed.

Section Orthonormal.
  Variables (n : nat) (V : vector -> Prop) (k : nat) (b : nat -> vector).
  Hypothesis HV : subspace n V.
  Hypothesis Hb : orthonormal_in n V k b.

  Lemma residual_in w : V w -> V (residual n k b w).
  Proof. intros. apply (subspace_move n V HV); auto. apply (subspace_combination n); [auto|apply Hb]. Qed.

  Lemma residual_orthogonal w h : (h < k)%nat -> dot n (b h) (residual n k b w) = 0.
  Proof.
    intros Hh. rewrite dot_residual, <- (dot_unit k h (fun l => dot n (b l) w) Hh).
    apply Rminus_diag_eq, sum_ext. intros l Hl. rewrite (proj2 Hb) by auto. ring.
  Qed.

  Lemma residual_length w : dot n (residual n k b w) (residual n k b w)
    = dot n w w - sum k (fun h => dot n (b h) w * dot n (b h) w).
  Proof.
    rewrite dot_residual, sum_zero, dot_sym, dot_residual.
    - rewrite Rminus_0_r. f_equal. apply sum_ext. intros. now rewrite (dot_sym n w).
    - intros h Hh. rewrite (dot_sym _ _ (b h)), residual_orthogonal by auto. ring.
  Qed.

  Lemma bessel w : sum k (fun h => dot n (b h) w * dot n (b h) w) <= dot n w w.
  Proof. pose proof (dot_self_nonneg n (residual n k b w)) as H. rewrite residual_length in H. lra. Qed.

  (* One step of Gram-Schmidt. *)
  Lemma orthonormal_extend w : V w -> (forall h, (h < k)%nat -> dot n (b h) w = 0) -> dot n w w <> 0 ->
    exists t, t <> 0 /\ orthonormal_in n V (S k) (fun h => if Nat.eqb h k then fun i => t * w i else b h).
  Proof.
    intros Hw O N. assert (P : 0 < dot n w w) by (pose proof (dot_self_nonneg n w); lra).
    pose proof (sqrt_lt_R0 _ P) as Q. exists (/ sqrt (dot n w w)).
    split; [apply Rinv_neq_0_compat; lra|]. split.
    - intros h Hh. destruct (Nat.eqb_spec h k); [now apply (subspace_scale n)|apply Hb; lia].
    - intros h l Hh Hl. destruct (Nat.eqb_spec h k), (Nat.eqb_spec l k); [| | |apply Hb; lia].
      + subst. rewrite unit_same, dot_scale, (dot_sym n (fun i => _ * w i)), dot_scale.
        pose proof (sqrt_sqrt _ (Rlt_le _ _ P)) as E. set (root := sqrt _) in *. rewrite <- E. field. lra.
      + rewrite unit_other, (dot_sym n _ (b l)), dot_scale, O by lia. ring.
      + rewrite unit_other, dot_scale, O by lia. ring.
  Qed.
End Orthonormal.

Section Basis.
  Variables (n : nat) (V : vector -> Prop) (k : nat) (b : nat -> vector).
  Hypothesis HV : subspace n V.
  Hypothesis Hb : orthonormal_basis n V k b.

  Lemma residual_zero w : V w -> dot n (residual n k b w) (residual n k b w) = 0.
  Proof. destruct Hb as [O C]. intros. apply C; [now apply residual_in|apply (residual_orthogonal n V k b O)]. Qed.

  Lemma basis_spans w : V w -> forall i, (i < n)%nat -> w i = sum k (fun h => dot n (b h) w * b h i).
  Proof. intros Hw i Hi. pose proof (dot_self_zero _ _ (residual_zero w Hw) i Hi) as H. unfold residual in H. lra. Qed.

  Lemma parseval w : V w -> dot n w w = sum k (fun h => dot n (b h) w * dot n (b h) w).
  Proof. intros Hw. apply residual_zero in Hw. rewrite (residual_length n V) in Hw by apply Hb. lra. Qed.

  (* Add up the squares of all products of the two families, by Parseval one way and by Bessel the other. *)
  Lemma basis_is_largest m e : orthonormal_in n V m e -> (m <= k)%nat.
  Proof.
    intros He. apply INR_le. rewrite <- (Rmult_1_r (INR m)), <- (Rmult_1_r (INR k)), <- (sum_const m).
    rewrite (sum_ext m _ (fun l => sum k (fun h => dot n (e l) (b h) * dot n (e l) (b h)))).
    - rewrite sum_swap. apply sum_le_const. intros h Hh. eapply Rle_trans; [apply (bessel n V m e He)|].
      rewrite (proj2 (proj1 Hb)) by auto. rewrite unit_same. lra.
    - intros l Hl. transitivity (dot n (e l) (e l)).
      + rewrite (proj2 He) by auto. now rewrite unit_same.
      + rewrite parseval by now apply He. apply sum_ext. intros. now rewrite (dot_sym n (e l)).
  Qed.
End Basis.

Lemma orthonormal_weaken n (V W : vector -> Prop) k b :
  (forall w, V w -> W w) -> orthonormal_in n V k b -> orthonormal_in n W k b.
Proof. intros H []. split; auto. Qed.

Lemma standard_basis n : orthonormal_basis n (fun _ => True) n unit.
Proof.
  repeat split.
  - intros h l Hh _. rewrite dot_unit by auto. apply unit_sym.
  - intros w _ H. apply dot_zero. intros i Hi. rewrite <- (H i Hi). symmetry. now apply dot_unit.
Qed.

Lemma orthonormal_at_most n V k b : orthonormal_in n V k b -> (k <= n)%nat.
Proof.
  intros H. apply (basis_is_largest n _ n _ (subspace_all n) (standard_basis n) k b).
  now apply (orthonormal_weaken n V).
Qed.

(** * Dimension *)

(* The library's real numbers come with a test of any proposition, so no axiom of choice is needed. *)
Definition decide (P : Prop) : {P} + {~ P}.
Proof. destruct (ClassicalDedekindReals.sig_not_dec P); [left; now apply NNPP|now right]. Qed.

Fixpoint largest (P : nat -> Prop) (n : nat) : nat :=
  match n with O => O | S k => if decide (P n) then n else largest P k end.

Lemma largest_spec (P : nat -> Prop) n : P O -> P (largest P n) /\ forall k, (k <= n)%nat -> P k -> (k <= largest P n)%nat.
Proof.
  intros H. induction n as [|n [A B]]; simpl; [auto|]. destruct (decide (P (S n))); split; auto.
  intros k Hk Pk. apply B; auto. destruct (Nat.eq_dec k (S n)); [now subst|lia].
Qed.

(* The size of the largest orthonormal family in V. *)
Definition dim n V : nat := largest (fun k => exists b, orthonormal_in n V k b) n.

Lemma dim_spec n V : (exists b, orthonormal_in n V (dim n V) b) /\
  forall k b, orthonormal_in n V k b -> (k <= dim n V)%nat.
Proof.
  destruct (largest_spec (fun k => exists b, orthonormal_in n V k b) n) as [A B].
  - exists unit. split; intros; lia.
  - split; [exact A|]. intros k b H. apply B; eauto using orthonormal_at_most.
Qed.

Theorem has_basis n V : subspace n V -> exists b, orthonormal_basis n V (dim n V) b.
Proof.
  intros HV. destruct (dim_spec n V) as [[b Hb] L]. exists b. split; auto. intros w Hw O. apply NNPP. intros N.
  destruct (orthonormal_extend n V _ b HV Hb w Hw O N) as (t & _ & H). apply L in H. lia.
Qed.

Lemma basis_size n V k b : subspace n V -> orthonormal_basis n V k b -> dim n V = k.
Proof.
  intros HV Hb. destruct (dim_spec n V) as [[e He] L].
  apply Nat.le_antisymm; [now apply (basis_is_largest n V k b HV Hb _ e)|apply (L k b), Hb].
Qed.

Lemma dim_all n : dim n (fun _ => True) = n.
Proof. apply (basis_size n _ n _ (subspace_all n) (standard_basis n)). Qed.

Lemma dim_at_most n V : (dim n V <= n)%nat.
Proof. destruct (dim_spec n V) as [[b H] _]. now apply orthonormal_at_most in H. Qed.

Lemma dim_le n (V W : vector -> Prop) : (forall w, V w -> W w) -> (dim n V <= dim n W)%nat.
Proof. intros H. destruct (dim_spec n V) as [[b Hb] _]. apply (proj2 (dim_spec n W) _ b). now apply (orthonormal_weaken n V). Qed.

Lemma dim_zero n V : subspace n V -> dim n V = O <-> forall w, V w -> forall i, (i < n)%nat -> w i = 0.
Proof.
  intros HV. split.
  - intros Z w Hw. destruct (has_basis n V HV) as [b Hb]. rewrite Z in Hb. apply (basis_spans n V O b HV Hb w Hw).
  - intros H. apply (basis_size n V O unit HV). split; [split; intros; lia|]. intros. apply dot_zero; auto.
Qed.

(* A smaller subspace has a smaller dimension. *)
Theorem dim_lt n V W d : subspace n V -> subspace n W -> (forall w, V w -> W w) -> W d -> ~ V d ->
  (dim n V < dim n W)%nat.
Proof.
  intros HV HW I Wd Vd. destruct (dim_spec n V) as [[b Hb] _]. pose proof (orthonormal_weaken n V W _ b I Hb) as Hb'.
  destruct (orthonormal_extend n W _ b HW Hb' (residual n (dim n V) b d)) as (t & _ & H).
  - now apply residual_in.
  - apply (residual_orthogonal n V _ b Hb).
  - intros Z. apply Vd, (subspace_ext n V HV (fun i => sum (dim n V) (fun h => dot n (b h) d * b h i))).
    + intros i Hi. pose proof (dot_self_zero _ _ Z i Hi) as E. unfold residual in E. lra.
    + apply (subspace_combination n); [auto|apply Hb].
  - now apply dim_spec in H.
Qed.

(** * Each constraint costs at most one dimension *)

Lemma subspace_cut n V a : subspace n V -> subspace n (fun w => V w /\ dot n a w = 0).
Proof.
  intros HV. apply subspace_and; auto.
  apply (subspace_iff n (fun w => forall j : nat, True -> dot n a w = 0)); [|apply subspace_null].
  intros w. split; auto using O.
Qed.

Lemma dim_cut n V a : subspace n V -> (dim n V <= S (dim n (fun w => V w /\ dot n a w = 0%R)))%nat.
Proof.
  intros HV. set (W := fun w => V w /\ dot n a w = 0).
  destruct (classic (exists u, V u /\ dot n a u <> 0)) as [(u & Vu & Au)|None].
  2: { apply le_S, dim_le. intros w Vw. split; auto. apply NNPP. eauto. }
  (* A basis of W and the residual e of u make a basis of V. *)
  destruct (has_basis n W (subspace_cut n V a HV)) as (b & Hb & Complete). set (k := dim n W) in *.
  assert (Hb' : orthonormal_in n V k b) by (apply (orthonormal_weaken n W); [now intros w []|auto]).
  pose proof (residual_in n V k b HV Hb' u Vu) as Ve. pose proof (residual_orthogonal n V k b Hb' u) as Oe.
  assert (Ae : dot n a (residual n k b u) <> 0).
  { rewrite dot_residual, sum_zero; [lra|]. intros h Hh. rewrite (proj2 (proj1 Hb h Hh)). ring. }
  set (e := residual n k b u) in *.
  destruct (orthonormal_extend n V k b HV Hb' e Ve Oe) as (t & T & H).
  { intros Z. now apply Ae, dot_zero, dot_self_zero. }
  apply Nat.eq_le_incl. eapply basis_size; [auto|split; [exact H|]]. intros w Vw O.
  set (c := - dot n a w / dot n a e).
  assert (Z : dot n w (fun i => w i + c * e i) = 0).
  { apply dot_zero, dot_self_zero, Complete.
    - split; [now apply (subspace_move n)|]. rewrite dot_move. unfold c. now field.
    - intros h Hh. specialize (O h (le_S _ _ Hh)). simpl in O. destruct (Nat.eqb_spec h k); [lia|].
      rewrite dot_move, O, Oe by auto. ring. }
  specialize (O k (le_n _)). simpl in O. rewrite Nat.eqb_refl, dot_sym, dot_scale in O.
  apply Rmult_integral in O as [|O]; [easy|]. rewrite dot_move, O in Z. lra.
Qed.

(* The part of V that is orthogonal to a j for each j < m in J. *)
Definition cut n (V : vector -> Prop) m (J : set) (a : nat -> vector) (w : vector) : Prop :=
  V w /\ forall j, (j < m)%nat /\ J j = true -> dot n (a j) w = 0.

Theorem dim_cuts n V m J a : subspace n V ->
  subspace n (cut n V m J a) /\ (dim n V <= dim n (cut n V m J a) + count m J)%nat.
Proof.
  intros HV. assert (Sub : forall m, subspace n (cut n V m J a)) by (intros; now apply subspace_and, subspace_null).
  split; [easy|]. induction m; simpl.
  { rewrite Nat.add_0_r. apply dim_le. split; [easy|lia]. }
  assert (Next : forall w, cut n V m J a w -> (J m = true -> dot n (a m) w = 0) -> cut n V (S m) J a w).
  { intros w [Vw Old] New. split; auto. intros j [Hj Jj].
    destruct (Nat.eq_dec j m); [subst; auto|apply Old; split; [lia|auto]]. }
  destruct (J m).
  - enough (dim n (cut n V m J a) <= S (dim n (cut n V (S m) J a)))%nat by lia.
    rewrite (dim_cut n _ (a m) (Sub m)). apply le_n_S, dim_le. intros w []; auto.
  - enough (dim n (cut n V m J a) <= dim n (cut n V (S m) J a))%nat by lia. apply dim_le. intros. now apply Next.
Qed.

(* If only 0 in V is orthogonal to some vectors, as when they span V, then dim V is at most their number. *)
Lemma dim_le_constraints n V m J a : subspace n V ->
  (forall w, cut n V m J a w -> forall i, (i < n)%nat -> w i = 0) -> (dim n V <= count m J)%nat.
Proof. intros HV H. destruct (dim_cuts n V m J a HV) as [Sub L]. now rewrite (proj2 (dim_zero n _ Sub) H) in L. Qed.

(* If only the variables in F can move, the dimension is at most their number. *)
Lemma dim_support n V (F : set) : subspace n V -> (forall w i, V w -> (i < n)%nat -> F i = false -> w i = 0) ->
  (dim n V <= count n F)%nat.
Proof.
  intros HV H. apply (dim_le_constraints n V n F unit HV). intros w [Vw O] i Hi.
  destruct (F i) eqn:Fi; [|auto]. rewrite <- (dot_unit n i w Hi). auto.
Qed.

(** * Independent and spanning families *)

Definition in_span n k (b : nat -> vector) (w : nat -> R) : Prop :=
  exists c, forall i, (i < n)%nat -> w i = sum k (fun h => c h * b h i).

Lemma orthogonal_to_span n k b u w : in_span n k b u -> (forall h, (h < k)%nat -> dot n (b h) w = 0) -> dot n u w = 0.
Proof.
  intros [c E] O. rewrite (dot_ext n u w w (fun i => sum k (fun h => c h * b h i))), dot_combination.
  - apply sum_zero. intros h Hh. rewrite dot_sym, O by auto. ring.
  - intros i Hi. rewrite E by auto. ring.
Qed.

Lemma subspace_span n k b : subspace n (in_span n k b).
Proof.
  split.
  - exists (fun _ => 0). intros. rewrite sum_zero; intros; ring.
  - intros u t v [c U] [d W]. exists (fun h => c h + t * d h). intros i Hi.
    rewrite U, W, <- sum_scale, <- sum_plus by auto. apply sum_ext. intros; ring.
  - intros u v E [c U]. exists c. intros. rewrite <- E; auto.
Qed.

Lemma dim_le_spanning n V k b : subspace n V -> (forall w, V w -> in_span n k b w) -> (dim n V <= k)%nat.
Proof.
  intros HV H. rewrite <- (count_at_most k (fun _ => true)). apply (dim_le_constraints n V k _ b HV).
  intros w [Vw O]. apply dot_self_zero, (orthogonal_to_span n k b); auto.
Qed.

Lemma independent_le_dim n V k b : subspace n V -> (forall h, (h < k)%nat -> V (b h)) ->
  independent n k b -> (k <= dim n V)%nat.
Proof.
  intros HV Vb I. destruct (has_basis n V HV) as (e & _ & Complete).
  rewrite <- (dim_all k), <- (count_at_most (dim n V) (fun _ => true)).
  apply (dim_le_constraints k _ _ _ (fun l h => dot n (e l) (b h)) (subspace_all k)). intros c [_ O].
  apply I, dot_self_zero, Complete; [now apply (subspace_combination n)|].
  intros l Hl. rewrite dot_combination, <- (O l) by easy. apply dot_sym.
Qed.

(* Steinitz: no more vectors are independent than span them. *)
Theorem independent_le_spanning n k b m e : independent n k b ->
  (forall h, (h < k)%nat -> in_span n m e (b h)) -> (k <= m)%nat.
Proof.
  intros I H. rewrite (independent_le_dim n _ k b (subspace_span n m e) H I).
  now apply (dim_le_spanning n _ m e (subspace_span n m e)).
Qed.

(* Every input has a fair walk, so the fair theorem is not empty. *)

From Exactround Require Export Walk.

Lemma signs_exist x b k (rest : vector -> tree -> Prop) : forall G0,
  (forall G, signed_sum b k G0 G -> exists t, rest G t) -> exists t, signs x b k G0 rest t.
Proof.
  induction k; intros G0 H; [apply H, signed_sum_0|].
  destruct (IHk (shift G0 1 (b k))) as [t1 H1]; [|destruct (IHk (shift G0 (-1) (b k))) as [t2 H2]].
  1, 2: intros G Sum; apply H; eapply signed_sum_S; [|apply Sum]; ring.
  now exists (Toss x (1 / 2) t1 t2), t1, t2.
Qed.

(* This walk has exactly orthonormal bases, and never snaps. *)
Lemma walk_exists_from {given : input} steps : valid -> forall x, inside n Q x -> exists t, walk steps x t.
Proof.
  intros ok. induction steps as [|steps IH]; intros x Inside; [now exists (Stop x)|].
  pose proof (dimension_face n Q x) as Dim. destruct (face n Q x) as [|k]; [exists (Stop x); now left|].
  destruct (basis_exists ok x _ Inside Dim) as [b Basis].
  assert (Arrive : forall d, along n Q x d -> exists μ t, arrive x d μ (walk steps) t).
  { intros d Along. destruct (longest_exists ok x d Inside Along) as [μ Longest].
    destruct (IH (shift x μ d)) as [t Walk]; [apply Longest|]. exists μ, t. split; auto. }
  destruct (signs_exist x b (S k) (fun G => step x (fun i => γ * (s i * G i)) (walk steps)) (fun _ => 0)) as [t Signs].
  - intros G (e & _ & Sum). set (d := fun i => γ * (s i * G i)). assert (Along : along n Q x d).
    { intros u z Hu Tight. rewrite (dot_ext n u d u (fun i => sum (S k) (fun h => γ * e h * (s i * b h i)))).
      - rewrite dot_combination. apply sum_zero. intros h Hh. destruct (Basis h Hh) as [H _]. rewrite (H u z); auto. ring.
      - intros i _. unfold d. rewrite Sum, Rplus_0_l, <- !sum_scale. apply sum_ext. intros; ring. }
    destruct (Arrive d Along) as (μ1 & t1 & A1), (Arrive _ (along_opposite _ _ _ _ Along)) as (μ2 & t2 & A2).
    now exists (Toss x (μ2 / (μ1 + μ2)) t1 t2), μ1, μ2, t1, t2.
  - exists t. right. exists (S k), b. auto with arith.
Qed.

Theorem fair_walk_exists : fair_walk_exists_statement.
Proof. intros given ok. apply walk_exists_from; auto using y_inside. Qed.

(** * Any matroid, point, rows, walls, α and τ can be completed to a valid input *)

Lemma g_exists (f τ : nat) : 0 < INR τ -> exists g : nat, (1 <= f)%nat -> INR τ * (INR g - 1) ^ 2 <= 8 * INR f < INR τ * INR g ^ 2.
Proof.
  intros Positive%(INR_lt 0). set (h := Nat.sqrt (8 * f / τ)). exists (S h). intros _.
  pose proof (Nat.sqrt_spec' (8 * f / τ)) as Root. fold h in Root.
  pose proof (Nat.mul_div_le (8 * f) τ). pose proof (Nat.mul_succ_div_gt (8 * f) τ).
  assert (τ * (h * h) <= 8 * f /\ 8 * f < τ * (S h * S h))%nat as [Low%le_INR High%lt_INR] by (generalize dependent (8 * f / τ)%nat; nia).
  rewrite !mult_INR, (S_INR h) in *. simpl (INR 8) in *. lra.
Qed.

Definition exact_scales (y : vector) (α : nat) : vector :=
  fun i => sqrt (nearness y i * (Rmin 1 (INR α * nearness y i) - nearness y i)).

Lemma input_exists n r κ y m a β α τ : matroid n r -> κ = 1 / 2 \/ κ = 1 /\ r = count n -> in_polytope n r y ->
  (1 <= count n (fractional y))%nat -> (forall j, (j < m)%nat -> 0 <= β j) -> 2 <= INR α <= 1024 -> 2 <= INR τ <= 1024 ->
  exists g, @valid (Build_input n r κ y m a β α τ g (exact_scales y α)).
Proof.
  intros. destruct (g_exists (count n (fractional y)) τ) as [g Least]; [lra|]. exists g.
  do 8 (split; [now auto|]). intros i _ root. change (root <= root <= (1 + @ε (Build_input n r κ y m a β α τ g (exact_scales y α))) * root).
  pose proof (@ε_pos (Build_input n r κ y m a β α τ g (exact_scales y α))). assert (0 <= root) by apply sqrt_pos. nra.
Qed.

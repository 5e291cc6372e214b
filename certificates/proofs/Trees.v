(* Expectations over a finite tree of coins, and the mean of a tree of fair steps. *)

From Exactround Require Export Sums.

(* Every coin has a chance between 0 and 1. *)
Fixpoint proper (t : tree) : Prop :=
  match t with Stop _ => True | Toss _ q t1 t2 => 0 <= q <= 1 /\ proper t1 /\ proper t2 end.

Lemma always_start t (E : vector -> Prop) : always t E -> E (start t).
Proof. destruct t; simpl; tauto. Qed.

Lemma always_impl t (E E' : vector -> Prop) : always t E -> (forall x, E x -> E' x) -> always t E'.
Proof. intros H K. induction t; simpl in *; intuition. Qed.

Lemma always_and t (E E' : vector -> Prop) : always t E -> always t E' -> always t (fun x => E x /\ E' x).
Proof. induction t; simpl; tauto. Qed.

Lemma always_all t (E : vector -> Prop) : (forall x, E x) -> always t E.
Proof. induction t; simpl; auto. Qed.

Lemma always_if t (H : Prop) (E : vector -> Prop) : (H -> always t E) -> always t (fun x => H -> E x).
Proof. induction t; simpl; tauto. Qed.

(** * The mean is linear and monotone *)

Lemma mean_ext t F G : (forall x, F x = G x) -> mean t F = mean t G.
Proof. intros H. induction t; simpl; congruence. Qed.

Lemma mean_const t z : mean t (fun _ => z) = z.
Proof. induction t; simpl; [|rewrite IHt1, IHt2]; ring. Qed.

Lemma mean_plus t F G : mean t (fun x => F x + G x) = mean t F + mean t G.
Proof. induction t; simpl; [|rewrite IHt1, IHt2]; ring. Qed.

Lemma mean_scale t z F : mean t (fun x => z * F x) = z * mean t F.
Proof. induction t; simpl; [|rewrite IHt1, IHt2]; ring. Qed.

Lemma mean_affine t u v F : mean t (fun x => u + v * F x) = u + v * mean t F.
Proof. now rewrite mean_plus, mean_const, mean_scale. Qed.

Lemma mean_sum t k (F : vector -> nat -> R) : mean t (fun x => sum k (F x)) = sum k (fun h => mean t (fun x => F x h)).
Proof. induction k; simpl; [apply mean_const|]. now rewrite mean_plus, IHk. Qed.

Lemma mean_count t k (U : vector -> set) :
  mean t (fun x => INR (count k (U x))) = sum k (fun h => chance t (fun x => U x h)).
Proof. rewrite (mean_ext _ _ _ (fun x => count_sum k (U x))). apply mean_sum. Qed.

Lemma mix_le q u v u' v' : 0 <= q <= 1 -> u <= u' -> v <= v' -> q * u + (1 - q) * v <= q * u' + (1 - q) * v'.
Proof. nra. Qed.

Lemma mean_le t F G : proper t -> always t (fun x => F x <= G x) -> mean t F <= mean t G.
Proof. induction t; simpl; [auto|]. intros; apply mix_le; tauto. Qed.

(* Some end point is no worse than the mean. *)
Lemma below_mean t (E : vector -> Prop) F : proper t -> always t E -> exists x, E x /\ F x <= mean t F.
Proof.
  induction t as [x|x q t1 IH1 t2 IH2]; simpl; [exists x; split; [auto|lra]|].
  intros (Hq & P1 & P2) (_ & A1 & A2). destruct (IH1 P1 A1) as (x1 & E1 & L1), (IH2 P2 A2) as (x2 & E2 & L2).
  destruct (Rle_dec (F x1) (F x2)); [exists x1|exists x2]; split; auto; nra.
Qed.

(** * Chances *)

Lemma chance_le_1 t E : proper t -> chance t E <= 1.
Proof. intros P. rewrite <- (mean_const t 1). apply mean_le, always_all; auto. intros x. destruct (E x); lra. Qed.

Lemma chance_le_ever t E : proper t -> chance t E <= chance_ever t E.
Proof.
  induction t as [x|x q t1 IH1 t2 IH2]; intros P; [unfold chance; simpl; lra|].
  pose proof (chance_le_1 _ E P). simpl in *. destruct (E x); [auto|]. apply mix_le; tauto.
Qed.

(* The envelope is the greatest mean of F that one can get by stopping the walk when one likes. *)
Fixpoint envelope (t : tree) (F : vector -> R) : R :=
  match t with Stop x => F x | Toss x q t1 t2 => Rmax (F x) (q * envelope t1 F + (1 - q) * envelope t2 F) end.

Lemma start_le_envelope t F : F (start t) <= envelope t F.
Proof. destruct t; simpl; [lra|apply Rmax_l]. Qed.

Lemma mean_le_envelope t F : proper t -> mean t F <= envelope t F.
Proof. induction t; simpl; [lra|]. intros. eapply Rle_trans; [|apply Rmax_r]. apply mix_le; tauto. Qed.

(* Ville's inequality, for an event on which one of two functions is at least z. *)
Lemma ville t (E : vector -> bool) F G z : proper t -> (forall x, 0 <= F x /\ 0 <= G x) ->
  (forall x, E x = true -> z <= F x + G x) -> z * chance_ever t E <= envelope t F + envelope t G.
Proof.
  intros P Positive Large. induction t as [x|x q t1 IH1 t2 IH2]; simpl; specialize (Large x); destruct (E x).
  - specialize (Large eq_refl). lra.
  - specialize (Positive x). lra.
  - specialize (Large eq_refl). eapply Rle_trans; [|apply Rplus_le_compat; apply Rmax_l]. lra.
  - destruct P as (Hq & P1 & P2). eapply Rle_trans; [|apply Rplus_le_compat; apply Rmax_r].
    pose proof (mix_le q _ _ _ _ Hq (IH1 P1) (IH2 P2)). lra.
Qed.

(** * Fair steps *)

Lemma fair_coin μ1 μ2 : 0 < μ1 -> 0 < μ2 -> let q := μ2 / (μ1 + μ2) in 0 < q < 1 /\ q * μ1 = (1 - q) * μ2.
Proof. intros H1 H2 q. assert (q * (μ1 + μ2) = μ2) by (unfold q; field; lra). repeat split; nra. Qed.

Lemma fair_proper t : fair_steps t -> proper t.
Proof.
  induction t; simpl; [auto|]. intros ((d & μ1 & μ2 & H1 & H2 & -> & _) & F1 & F2).
  destruct (fair_coin μ1 μ2 H1 H2). repeat split; auto; lra.
Qed.

Theorem fair_steps_keep_the_mean : fair_steps_keep_the_mean_statement.
Proof.
  intros t F i. induction t; simpl; [reflexivity|]. destruct F as ((d & μ1 & μ2 & H1 & H2 & Eq & E1 & E2) & F1 & F2).
  rewrite IHt1, IHt2, E1, E2 by auto. destruct (fair_coin μ1 μ2 H1 H2) as [_ B]. rewrite <- Eq in B.
  unfold shift, opposite. apply (f_equal (Rmult (d i))) in B. lra.
Qed.

(* A constraint that fair steps never violate stays tight once it is tight. *)
Lemma always_tight n t u z : fair_steps t -> always t (fun x => dot n u x <= z) -> dot n u (start t) = z ->
  always t (fun x => dot n u x = z).
Proof.
  induction t; simpl; [auto|]. intros ((d & μ1 & μ2 & H1 & H2 & _ & E1 & E2) & F1 & F2) (_ & A1 & A2) Tight.
  pose proof (always_start _ _ A1) as L1. pose proof (always_start _ _ A2) as L2.
  simpl in L1, L2. rewrite E1, E2, !dot_shift, dot_opposite in *.
  assert (Z : dot n u d = 0) by nra. rewrite Z in *. repeat split; [auto|apply IHt1|apply IHt2]; auto; lra.
Qed.

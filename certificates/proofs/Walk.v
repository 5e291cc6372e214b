(* Induction over a fair walk, with fact (a) built in, and part 1 of the fair theorem. *)

From Coq Require Import FunctionalExtensionality.
From Exactround Require Export Trees Polytope.

(* G is G₀ plus a sum of the first k vectors b, each with a sign. *)
Definition signed_sum (b : nat -> vector) k (G0 G : vector) :=
  exists e, (forall h, (h < k)%nat -> e h * e h = 1) /\ forall i, G i = G0 i + sum k (fun h => e h * b h i).

Lemma signed_sum_0 b G : signed_sum b 0 G G.
Proof. exists (fun _ => 1). split; intros; simpl; ring. Qed.

Lemma signed_sum_S b k sign G0 G : sign * sign = 1 -> signed_sum b k (shift G0 sign (b k)) G -> signed_sum b (S k) G0 G.
Proof.
  intros Sign (e & Signs & E). exists (fun h => if Nat.eqb h k then sign else e h). split.
  - intros h Hh. destruct (Nat.eqb_spec h k); [auto|apply Signs; lia].
  - intros i. rewrite E. simpl. rewrite Nat.eqb_refl. unfold shift.
    rewrite (sum_ext k (fun h => (if Nat.eqb h k then sign else e h) * b h i) (fun h => e h * b h i)); [ring|].
    intros h Hh. destruct (Nat.eqb_spec h k); [lia|auto].
Qed.

Lemma signs_impl x b k (rest rest' : vector -> tree -> Prop) : forall G0 t, signs x b k G0 rest t ->
  (forall G t, signed_sum b k G0 G -> rest G t -> rest' G t) -> signs x b k G0 rest' t.
Proof.
  induction k; simpl; intros G0 t H K; [auto using signed_sum_0|]. destruct H as (t1 & t2 & E & H1 & H2).
  exists t1, t2. repeat split; [auto|apply (IHk _ _ H1)|apply (IHk _ _ H2)]; intros G t' Sum; apply K.
  all: eapply signed_sum_S; [|apply Sum]; ring.
Qed.

(* What an even coin preserves holds before the signs if it holds after them. *)
Lemma signs_closed x b k (rest : vector -> tree -> Prop) (E : tree -> Prop) G0 t : signs x b k G0 rest t ->
  (forall t1 t2, E t1 -> E t2 -> E (Toss x (1 / 2) t1 t2)) -> (forall G t, signed_sum b k G0 G -> rest G t -> E t) -> E t.
Proof.
  intros H Coin K. apply signs_impl with (rest' := fun _ => E) in H; [clear K|auto]. revert G0 t H.
  induction k; simpl; [auto|]. intros G0 t (t1 & t2 & -> & H1 & H2). eauto.
Qed.

Section Walk.
Context {given : input}.
Hypothesis ok : valid.

(* A step's direction is along the face, since it can be followed both ways. *)
Lemma both_ways x d μ1 μ2 : longest x d μ1 -> longest x (opposite d) μ2 -> along n Q x d.
Proof.
  intros (H1 & F & _) (H2 & B & _) u z Hu E. specialize (F u z Hu). specialize (B u z Hu).
  rewrite dot_shift, ?dot_opposite in *. nra.
Qed.

Section Induction.
(* A property of a walk t from x with so many steps left, on a face of dimension at most k. *)
Variable P : nat -> nat -> vector -> tree -> Prop.

(* Fact (a): after a short step, and after its snap, the dimension is lower. *)
Definition arrival steps k x d μ t := let u := shift x μ d in inside n Q u /\ 0 < μ <= 1 /\
  (μ = 1 /\ P steps (S k) u t \/ P steps k u t \/ snap u (P steps k) t).
Definition arrivals steps k x d t := exists μ1 μ2 t1 t2,
  t = Toss x (μ2 / (μ1 + μ2)) t1 t2 /\ arrival steps k x d μ1 t1 /\ arrival steps k x (opposite d) μ2 t2.

Hypothesis weaken : forall steps k k' x t, (k <= k')%nat -> P steps k x t -> P steps k' x t.
Hypothesis at_end : forall steps x, inside n Q x -> steps = O \/ face n Q x = O -> P steps (face n Q x) x (Stop x).
Hypothesis at_step : forall steps k x b t, inside n Q x -> (S k <= f)%nat -> basis x (S k) b ->
  signs x b (S k) (fun _ => 0) (fun G => arrivals steps k x (fun i => γ * (s i * G i))) t -> P (S steps) (S k) x t.

Lemma walk_induction_from steps : forall k x t, inside n Q x -> (face n Q x <= k)%nat -> walk steps x t -> P steps k x t.
Proof.
  induction steps as [|steps IH]; intros k x t Inside Low Walk; apply (weaken _ _ _ _ _ Low); clear k Low.
  { simpl in Walk. subst t. auto. }
  destruct Walk as [[Dim ->]|(k & b & Positive & Dim & Basis & Signs)]; apply dimension_iff in Dim; [auto|].
  pose proof (face_at_most_f ok x Inside). rewrite <- Dim in *. destruct k as [|k]; [lia|].
  assert (Arrive : forall d μ t, along n Q x d -> arrive x d μ (walk steps) t -> arrival steps k x d μ t).
  { intros d μ t' Along ((Range & Inside' & Stopped) & Next). split; [auto|split; [auto|]].
    pose proof (face_shift_le n Q x d μ Along). destruct (Rlt_dec μ 1) as [Short|Full].
    - pose proof (face_shift_lt n Q x d μ Along (Stopped Short)). right.
      destruct Next as [Next|(_ & e & t1 & t2 & Small & I1 & I2 & E & W1 & W2)]; [left; apply IH; auto; lia|right].
      pose proof (fun ξ => face_shift_le n Q _ e ξ (mirror_along n Q _ e I1 I2)) as Lower.
      exists e, t1, t2. repeat split; auto; apply IH; auto; (etransitivity; [apply Lower|lia]).
    - left. split; [lra|]. destruct Next as [Next|[Short _]]; [apply IH; auto; lia|lra]. }
  apply (at_step _ _ _ b); auto. apply (signs_impl _ _ _ _ _ _ _ Signs). intros G t' _ (μ1 & μ2 & t1 & t2 & E & A1 & A2).
  pose proof (both_ways _ _ _ _ (proj1 A1) (proj1 A2)). exists μ1, μ2, t1, t2. auto using along_opposite.
Qed.

Theorem walk_induction t : walk T y t -> P T f y t.
Proof. pose proof (y_inside ok). apply walk_induction_from; auto using face_at_most_f. Qed.
End Induction.

(** * Part 1 *)

Definition sound x t := start t = x /\ fair_steps t /\ always t (inside n Q).

Lemma sound_toss x d μ1 μ2 q t1 t2 : inside n Q x -> 0 < μ1 -> 0 < μ2 -> q = μ2 / (μ1 + μ2) ->
  sound (shift x μ1 d) t1 -> sound (shift x μ2 (opposite d)) t2 -> sound x (Toss x q t1 t2).
Proof. unfold sound. simpl. intuition. now exists d, μ1, μ2. Qed.

Lemma sound_coin x e t1 t2 : inside n Q x ->
  sound (shift x 1 e) t1 -> sound (shift x (-1) e) t2 -> sound x (Toss x (1 / 2) t1 t2).
Proof.
  intros Inside S1 S2. apply (sound_toss x e 1 1); auto; try lra.
  replace (shift x 1 (opposite e)) with (shift x (-1) e); [auto|]. extensionality i. unfold shift, opposite. ring.
Qed.

Theorem walk_sound t : walk T y t -> sound y t.
Proof.
  apply (walk_induction (fun _ _ => sound)); clear t; [auto|now repeat split|]. intros steps k x b t Inside _ _ Signs.
  assert (Arrive : forall d μ t, arrival (fun _ _ => sound) steps k x d μ t -> 0 < μ /\ sound (shift x μ d) t).
  { intros d μ t' (Inside' & Range & Next). split; [lra|].
    destruct Next as [[_ H]|[H|(e & t1 & t2 & _ & _ & _ & -> & S1 & S2)]]; eauto using sound_coin. }
  apply (signs_closed _ _ _ _ (sound x) _ _ Signs).
  - assert (Still : forall ξ, shift x ξ (fun _ => 0) = x) by (intros; extensionality i; unfold shift; ring).
    intros t1 t2 S1 S2. apply (sound_coin x (fun _ => 0)); now rewrite ?Still.
  - intros G t' _ (μ1 & μ2 & t1 & t2 & -> & [H1 S1]%Arrive & [H2 S2]%Arrive).
    now apply (sound_toss _ _ _ _ _ _ _ Inside H1 H2 eq_refl S1 S2).
Qed.

Lemma walk_proper t : walk T y t -> proper t.
Proof. intros H. now apply fair_proper, walk_sound. Qed.

Lemma walk_inside t : walk T y t -> always t (inside n Q).
Proof. apply walk_sound. Qed.

Lemma walk_mean t i : walk T y t -> mean t (fun x => x i) = y i.
Proof. intros (<- & F & _)%walk_sound. now apply fair_steps_keep_the_mean. Qed.

Lemma walk_base t : walk T y t -> always t (fun x => in_base_polytope n r y -> in_base_polytope n r x).
Proof.
  intros (E & F & Inside)%walk_sound. apply always_if. intros [_ Base].
  assert (Tight : always t (fun x => dot n (ones (fun _ => true)) x = INR (r (fun _ => true)))).
  { apply always_tight; [auto| |now rewrite E, dot_all]. apply (always_impl _ _ _ Inside). intros x H. apply H, Q_rank. }
  apply (always_impl _ _ _ (always_and _ _ _ Inside Tight)). intros x [H K]. rewrite dot_all in K.
  split; [now apply inside_polytope|auto].
Qed.

End Walk.

Theorem fair_theorem_1 : fair_theorem_1_statement.
Proof.
  intros given t ok Walk. split; [|intros i; now apply walk_mean].
  apply (always_impl _ _ _ (always_and _ _ _ (walk_inside ok t Walk) (walk_base ok t Walk))). intros x [Inside Base].
  split; [auto|]. split; [now apply inside_polytope|]. split; [auto|]. now apply inside_Q.
Qed.

(* Matroid polytopes: tight sets uncross, so few of them are independent (Claim 2). *)

From Coq Require Import List.
From Exactround Require Export Faces.

Lemma free_matroid n : matroid n (count n).
Proof.
  repeat split; [auto|apply count_le|]. intros U U'. induction n; simpl; [easy|]. destruct (U n), (U' n); simpl; lia.
Qed.

Lemma rank_ext n r (U U' : set) : matroid n r -> (forall i, (i < n)%nat -> U i = U' i) -> r U = r U'.
Proof. intros (_ & Monotone & _) E. apply Nat.le_antisymm; apply Monotone; intros i Hi; now rewrite E. Qed.

Lemma polytope_in_cube n r x i : matroid n r -> in_polytope n r x -> (i < n)%nat -> 0 <= x i <= 1.
Proof.
  intros (Small & _) [Low High] Hi. split; [auto|]. rewrite <- (dot_unit n i x Hi).
  eapply Rle_trans; [apply High|]. eapply Rle_trans; [apply le_INR, Small|].
  rewrite count_sum, (sum_single n _ i Hi); [apply ones_range|]. intros. now apply (unit_other i), not_eq_sym.
Qed.

Lemma integral_value n r x i : matroid n r -> in_polytope n r x -> (i < n)%nat -> fractional x i = false -> x i = 0 \/ x i = 1.
Proof. intros M P Hi. pose proof (polytope_in_cube n r x i M P Hi). destruct (fractional_spec x i); [easy|lra]. Qed.

(* There are finitely many sets, and so finitely many rank constraints. *)
Lemma sets_listed n : exists L : list set, forall U : set, exists U', In U' L /\ forall i, (i < n)%nat -> U i = U' i.
Proof.
  induction n as [|n [L H]]; [exists ((fun _ => true) :: nil); intros; eexists; split; [now left|lia]|].
  set (put := fun (v : bool) (U : set) i => if Nat.eqb i n then v else U i).
  exists (map (put true) L ++ map (put false) L). intros U. destruct (H U) as (U' & I & E). exists (put (U n) U'). split.
  - apply in_or_app. destruct (U n); [left|right]; now apply in_map.
  - intros i Hi. unfold put. destruct (Nat.eqb_spec i n); [now subst|apply E; lia].
Qed.

Lemma ranks_listed n r : matroid n r ->
  exists L, forall U, exists u, In (u, INR (r U)) L /\ forall i, (i < n)%nat -> ones U i = u i.
Proof.
  intros M. destruct (sets_listed n) as [L H]. exists (map (fun U => (ones U, INR (r U))) L). intros U.
  destruct (H U) as (U' & I & E). exists (ones U'). split; [|intros; unfold ones; now rewrite E].
  rewrite (rank_ext n r U U' M E). apply in_map_iff. eauto.
Qed.

Section Tight.
  Variables (n : nat) (r : set -> nat) (x : vector).
  Hypothesis M : matroid n r.
  Hypothesis P : in_polytope n r x.

  Definition tight (U : set) : Prop := dot n (ones U) x = INR (r U).

  Lemma tight_empty : tight (fun _ => false).
  Proof.
    pose proof (proj1 M (fun _ => false)) as H. rewrite count_none in H by easy.
    unfold tight. rewrite dot_sym, dot_zero by easy. now rewrite (proj1 (Nat.le_0_r _) H).
  Qed.

  (* Uncrossing: x is modular and r is submodular. *)
  Lemma uncross U U' : tight U -> tight U' -> tight (fun i => U i || U' i) /\ tight (fun i => U i && U' i).
  Proof.
    unfold tight. intros E E'. pose proof (le_INR _ _ (proj2 (proj2 M) U U')) as Sub. rewrite !plus_INR in Sub.
    pose proof (proj2 P (fun i => U i || U' i)). pose proof (proj2 P (fun i => U i && U' i)).
    enough (dot n (ones (fun i => U i || U' i)) x + dot n (ones (fun i => U i && U' i)) x
            = dot n (ones U) x + dot n (ones U') x) by lra.
    unfold dot. rewrite <- !sum_plus. apply sum_ext. intros i _. unfold ones. destruct (U i), (U' i); simpl; ring.
  Qed.

  (* No tight set parts i from j. *)
  Definition together (i j : nat) : Prop := forall U, tight U -> U i = U j.

  (* Two tight sets, one inside the other, whose difference holds i and none of the first k that can be parted from i. *)
  Lemma enclose i U k : tight U -> U i = true -> exists outer inner, tight outer /\ tight inner /\
    outer i = true /\ inner i = false /\ forall j, (j < k)%nat -> outer j = true -> inner j = false -> together i j.
  Proof.
    intros HU Ui. induction k as [|k (outer & inner & To & Ti & Oi & Ii & H)].
    { exists U, (fun _ => false). repeat split; auto using tight_empty. lia. }
    destruct (classic (together i k)) as [Same|Parted].
    { exists outer, inner. repeat split; auto. intros j Hj. destruct (Nat.eq_dec j k); [now subst|apply H; lia]. }
    apply not_all_ex_not in Parted as [X Parted]. apply imply_to_and in Parted as [TX Parted]. destruct (X i) eqn:Xi.
    - exists (fun j => outer j && X j), inner. rewrite Oi, Xi. repeat split; auto; [now apply uncross|].
      intros j Hj [? ?]%andb_prop. destruct (Nat.eq_dec j k); [congruence|apply H; auto; lia].
    - exists outer, (fun j => inner j || X j). rewrite Ii, Xi. repeat split; auto; [now apply uncross|].
      intros j Hj ? [? ?]%orb_false_elim. destruct (Nat.eq_dec j k); [congruence|apply H; auto; lia].
  Qed.

  (* x has an integer sum on that difference, so a fractional variable is not alone in it. *)
  Lemma partner i U : (i < n)%nat -> fractional x i = true -> tight U -> U i = true ->
    exists j, (j < n)%nat /\ j <> i /\ fractional x j = true /\ together i j.
  Proof.
    intros Hi Fi HU Ui. destruct (enclose i U n HU Ui) as (outer & inner & To & Ti & Oi & Ii & H).
    destruct (uncross outer inner To Ti) as [_ Tb]. apply NNPP. intros Alone.
    set (whole := fun j => outer j && negb (inner j) && at_most 1 (x j)).
    assert (E : INR (r outer) = INR (r (fun j => outer j && inner j)) + INR (count n whole) + x i).
    { rewrite <- To, <- Tb, count_sum, <- (dot_unit n i x Hi). unfold dot. rewrite <- !sum_plus. apply sum_ext.
      intros j Hj. unfold ones at 1 2 3, whole. destruct (Nat.eq_dec i j) as [<-|Other].
      - rewrite unit_same, Oi, Ii. destruct (fractional_spec x i), (at_most_spec 1 (x i)); simpl; easy || lra.
      - rewrite unit_other by easy. destruct (outer j) eqn:Oj, (inner j) eqn:Ij; simpl; try ring.
        destruct (fractional x j) eqn:Fj; [destruct Alone; exists j; auto|].
        destruct (integral_value n r x j M P Hj Fj), (at_most_spec 1 (x j)); lra. }
    rewrite <- plus_INR in E. set (k := (r _ + count n whole)%nat) in E. destruct (fractional_spec x i); [|easy].
    assert (k < r outer < S k)%nat; [|lia]. split; apply INR_lt; rewrite ?S_INR; lra.
  Qed.

  (* On the fractional variables, the tight sets are spanned by the classes of "together" that they meet. Those are the
     differences of a longest chain of tight sets, and each has two members or more. Take them out of G one by one. *)
  Lemma few_classes size : forall G : set, (count n G < size)%nat ->
    (forall i U, (i < n)%nat -> G i = true -> tight U -> U i = true ->
       exists j, (j < n)%nat /\ j <> i /\ G j = true /\ together i j) ->
    exists k class, (2 * k <= count n G)%nat /\ forall U, tight U -> in_span n k class (ones (fun i => U i && G i)).
  Proof.
    induction size as [|size IH]; intros G Size Paired; [lia|].
    destruct (classic (exists i U, (i < n)%nat /\ G i = true /\ tight U /\ U i = true)) as [(i & U & Hi & Gi & HU & Ui)|None].
    2: { exists O, unit. split; [lia|]. intros U HU. exists x. intros i Hi. unfold ones. simpl.
         destruct (U i) eqn:Ui, (G i) eqn:Gi; auto. destruct None. exists i, U. auto. }
    destruct (Paired i U Hi Gi HU Ui) as (j & Hj & Other & Gj & Together).
    set (near := fun l => if decide (together i l) then true else false). set (G' := fun l => G l && negb (near l)).
    assert (Near : forall l, reflect (together i l) (near l)) by (intros l; unfold near; destruct decide; now constructor).
    assert (Two : (count n G' < count n (fun l => G l && negb (Nat.eqb l i)) < count n G)%nat).
    { split; [apply (count_lt n _ _ j)|apply (count_lt n _ _ i)]; unfold G'; auto.
      - intros l _ [-> ?]%andb_prop. destruct (Nat.eqb_spec l i) as [->|]; auto. now destruct (Near i) as [|[]].
      - now destruct (Near j); rewrite Gj.
      - now rewrite Gj, (proj2 (Nat.eqb_neq j i)).
      - now intros l _ []%andb_prop.
      - now rewrite Nat.eqb_refl, Gi. }
    destruct (IH G') as (k & class & Count & Span); [lia| |].
    { unfold G'. intros l X Hl [Gl Far]%andb_prop TX Xl. destruct (Paired l X Hl Gl TX Xl) as (l' & ? & ? & Gl' & Same).
      exists l'. rewrite Gl'. repeat split; auto. destruct (Near l) as [|Apart], (Near l') as [Same'|]; try easy.
      destruct Apart. intros Y TY. now rewrite Same, Same'. }
    exists (S k), (fun h => if Nat.eqb h k then ones (fun l => G l && near l) else class h). split; [lia|].
    intros X TX. destruct (Span X TX) as [t E]. exists (fun h => if Nat.eqb h k then ones X i else t h). intros l Hl.
    simpl. rewrite Nat.eqb_refl, (sum_ext k _ (fun h => t h * class h l)), <- E; auto.
    - unfold ones, G'. destruct (Near l) as [Same|]; [rewrite (Same X TX)|]; destruct (X l), (G l); simpl; ring.
    - intros h Hh. destruct (Nat.eqb_spec h k); [lia|easy].
  Qed.

  Theorem tight_span : exists k class, (2 * k <= count n (fractional x))%nat /\
    forall U, tight U -> in_span n k class (ones (fun i => U i && fractional x i)).
  Proof. apply (few_classes _ _ (le_n _)), partner. Qed.

  (* So a direction that moves only fractional variables keeps all tight sets tight under (1 - κ)|F| conditions. *)
  Lemma rank_conditions κ : κ = 1 / 2 \/ κ = 1 /\ r = count n ->
    exists k (e : nat -> vector), INR k <= (1 - κ) * INR (count n (fractional x)) /\
      forall w, (forall i, (i < n)%nat -> fractional x i = false -> w i = 0) -> (forall h, (h < k)%nat -> dot n (e h) w = 0) ->
        forall U, tight U -> dot n (ones U) w = 0.
  Proof.
    intros [->|[-> Free]].
    - destruct tight_span as (k & e & Count & Span). exists k, e. split.
      { apply le_INR in Count. rewrite mult_INR in Count. simpl in Count. lra. }
      intros w Fixed O U HU. rewrite <- (orthogonal_to_span n k e _ w (Span U HU) O). apply dot_ext. intros i Hi.
      unfold ones. destruct (fractional x i) eqn:F; [now rewrite andb_true_r|rewrite Fixed by auto; ring].
    - exists O, unit. split; [simpl; lra|]. intros w Fixed _ U HU. apply sum_zero. intros i Hi.
      destruct (fractional x i) eqn:F; [|rewrite Fixed by auto; ring]. unfold ones. destruct (U i) eqn:Ui; [|ring].
      unfold tight in HU. rewrite Free, count_sum in HU. apply Rlt_not_eq in HU; [easy|].
      apply (sum_lt n _ _ i); auto.
      + intros j Hj. pose proof (polytope_in_cube n r x j M P Hj). pose proof (ones_range U j). nra.
      + unfold ones. rewrite Ui. destruct (fractional_spec x i); [lra|easy].
  Qed.
End Tight.

Theorem claim_2 : claim_2_statement.
Proof.
  intros n r x k U M P Tight I. destruct (tight_span n r x M P) as (l & class & Count & Span).
  enough (k <= l)%nat by lia. apply (independent_le_spanning n k _ l class I). intros h Hh. now apply Span, Tight.
Qed.

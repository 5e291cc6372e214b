(* Bounds on logarithms and roots, for the constants of Theorems 7 and 8. *)

From Exactround Require Export Sums Exponential.

Lemma sqrt_below u v : 0 <= v -> u <= v ^ 2 -> sqrt u <= v.
Proof. intros. rewrite <- (sqrt_pow2 v) by easy. now apply sqrt_le_1_alt. Qed.

Lemma sqrt_above u v : u ^ 2 <= v -> u <= sqrt v.
Proof.
  intros. destruct (Rle_dec 0 u); [|pose proof (sqrt_pos v); lra].
  rewrite <- (sqrt_pow2 u) by easy. now apply sqrt_le_1_alt.
Qed.

Lemma div_le u v w : 0 < w -> u <= v * w -> u / w <= v.
Proof. intros. apply Rmult_le_reg_r with w; [easy|]. now replace (u / w * w) with u by (field; lra). Qed.

Lemma le_div u v w : 0 < w -> u * w <= v -> u <= v / w.
Proof. intros. apply Rmult_le_reg_r with w; [easy|]. now replace (v / w * w) with v by (field; lra). Qed.

Lemma ln_le u v : 0 < u -> u <= v -> ln u <= ln v.
Proof. intros P [H| ->]; [left; now apply ln_increasing|lra]. Qed.

Lemma ln_tangent u v : 0 < u -> 0 < v -> ln u <= ln v + u / v - 1.
Proof.
  intros U V. pose proof (exp_tangent (ln u) (ln v)) as H. rewrite !exp_ln in H by easy.
  enough (1 + (ln u - ln v) <= u / v) by lra. apply le_div; lra.
Qed.

(* A bound on a logarithm is got from a comparison of powers. *)
Lemma ln_powers u v k l : 0 < u -> 0 < v -> u ^ k <= v ^ l -> INR k * ln u <= INR l * ln v.
Proof. intros U V H. rewrite <- !ln_pow by easy. apply ln_le; [now apply pow_lt|easy]. Qed.

Lemma ln_at_most u k l : 0 < u -> u ^ k <= (65 / 64) ^ l -> INR k * ln u <= INR l / 64.
Proof.
  intros U H. apply ln_powers in H; [|lra..]. pose proof (ln_tangent (65 / 64) 1) as T. rewrite ln_1 in T.
  pose proof (pos_INR l). nra.
Qed.

Lemma ln_2_range : 1 / 2 < ln 2 <= 45 / 64.
Proof. pose proof ln_lt_2. pose proof (ln_at_most 2 1 45). rewrite !INR_IZR_INZ in *. simpl Z.of_nat in *. lra. Qed.

Lemma ln_e : ln 2.69 <= 1.
Proof. pose proof (ln_at_most 2.69 1 64). rewrite !INR_IZR_INZ in *. simpl Z.of_nat in *. lra. Qed.

(* exp(−t) ≤ 1/(e·t) *)
Lemma exp_inverse t : 0 < t -> exp (- t) <= 1 / (2.69 * t).
Proof.
  intros H. apply le_div; [lra|]. rewrite <- (exp_ln (2.69 * t)), <- exp_plus, <- exp_0 by lra. apply exp_le.
  rewrite ln_mult by lra. pose proof ln_e. pose proof (ln_tangent t 1 H). rewrite ln_1 in *. lra.
Qed.

Lemma lg_ln u : ln u = lg u * ln 2.
Proof. unfold lg. field. pose proof ln_2_range. lra. Qed.

Lemma lg_le u v : 0 < u -> u <= v -> lg u <= lg v.
Proof. intros U H. apply ln_le in H; [|easy]. rewrite (lg_ln u), (lg_ln v) in H. pose proof ln_2_range. nra. Qed.

Lemma lg_mult u v : 0 < u -> 0 < v -> lg (u * v) = lg u + lg v.
Proof. intros. unfold lg. rewrite ln_mult by easy. lra. Qed.

Lemma lg_at_least u k l : 0 < u -> 2 ^ k <= u ^ l -> INR k <= INR l * lg u.
Proof. intros U H. apply ln_powers in H; [|lra..]. rewrite (lg_ln u) in H. pose proof ln_2_range. nra. Qed.

Lemma lg_large u : 2 <= u -> 1 <= lg u.
Proof. intros. pose proof (lg_at_least u 1 1). simpl in *. lra. Qed.

(* Each level divides the number of fractional variables by 10/3. *)
Lemma lg_shrink u v : 0 < u -> u <= 3 / 10 * v -> lg u + 12 / 7 <= lg v.
Proof.
  intros U H. pose proof (lg_le (u * (10 / 3)) v) as L. rewrite lg_mult in L by lra.
  pose proof (lg_at_least (10 / 3) 12 7). simpl INR in *. lra.
Qed.

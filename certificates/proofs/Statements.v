(* What is proved, with every definition that it needs. No other file has to be trusted.
   To read it: "f x y" is f(x, y), "fun i => e" is the map i ↦ e, "/\" is "and", "\/" is "or", and "A -> B -> C" is
   "if A and B, then C". "S k" is k + 1, and "%nat" marks a formula about natural numbers; all other arithmetic is real.
   "match" defines by cases, "Fixpoint" by recursion, and "Prop" is an assertion. Rabs, Rmin and Rmax are |·|, min and max.
   A set is a map to true and false, on which "&&", "||" and "negb" are "and", "or" and "not". Indices start at 0.
   Each NAME_statement below is proved in another file, as the theorem NAME. *)
From Coq Require Import Reals Bool.
Open Scope R_scope.
Local Coercion INR : nat >-> R.

(** * Vectors, sets and matroids. Of a vector or a set, only the places 0, …, n − 1 count. *)
Definition vector := nat -> R.
Definition set := nat -> bool.
Fixpoint sum (n : nat) (f : nat -> R) : R := match n with O => 0 | S k => sum k f + f k end.
Fixpoint count (n : nat) (U : set) : nat := match n with O => O | S k => (count k U + if U k then 1 else 0)%nat end.
Definition less (u v : R) : bool := if Rlt_dec u v then true else false.                 (* whether u < v *)
Definition at_most (u v : R) : bool := negb (less v u).                                  (* whether u ≤ v *)
Definition ones (U : set) : vector := fun i => if U i then 1 else 0.                     (* so x(U) is dot n (ones U) x *)
Definition unit (h : nat) : vector := ones (Nat.eqb h).
Definition dot (n : nat) (u v : vector) : R := sum n (fun i => u i * v i).
Definition shift (x : vector) (μ : R) (d : vector) : vector := fun i => x i + μ * d i.   (* x + μd *)
Definition opposite (d : vector) : vector := fun i => - d i.
Definition fractional (x : vector) : set := fun i => less 0 (x i) && less (x i) 1.
Definition independent (n k : nat) (b : nat -> vector) := forall t : nat -> R,           (* of b₀, …, bₖ₋₁ *)
  (forall i, (i < n)%nat -> sum k (fun h => t h * b h i) = 0) -> forall h, (h < k)%nat -> t h = 0.

(* A matroid is given by its rank function r, which is at most the size, monotone and submodular. The free matroid has
   r = count n, and its polytope is the cube. "fun _ => true" is the set of all elements. *)
Definition matroid (n : nat) (r : set -> nat) :=
  (forall U, r U <= count n U)%nat /\
  (forall U U' : set, (forall i, i < n -> U i = true -> U' i = true) -> r U <= r U')%nat /\
  (forall U U' : set, r (fun i => U i || U' i) + r (fun i => U i && U' i) <= r U + r U')%nat.
Definition in_polytope (n : nat) (r : set -> nat) (x : vector) :=
  (forall i, (i < n)%nat -> 0 <= x i) /\ forall U, dot n (ones U) x <= r U.
Definition in_base_polytope n r x := in_polytope n r x /\ sum n x = r (fun _ => true).

(* A polyhedron P is given by its constraints: "P u z" says that u·x ≤ z is one of them. A direction d is along the face
   at x if it keeps tight all that are tight at x, and it is stopped at x if it goes on to violate one of those. *)
Definition polyhedron := vector -> R -> Prop.
Definition inside n (P : polyhedron) x := forall u z, P u z -> dot n u x <= z.
Definition along n (P : polyhedron) x d := forall u z, P u z -> dot n u x = z -> dot n u d = 0.
Definition stopped n (P : polyhedron) x d := exists u z, P u z /\ dot n u x = z /\ dot n u d > 0.
Definition dimension n P x (k : nat) := forall l,    (* of the face at x: the most independent directions along it *)
  (l <= k)%nat <-> exists b, independent n l b /\ forall h, (h < l)%nat -> along n P x (b h).

(** * Claims 2 and 3 *)
(* Of the tight rank constraints, at most half as many as x has fractional variables are independent on those. *)
Definition claim_2_statement : Prop := forall n r x k (U : nat -> set), matroid n r -> in_polytope n r x ->
  (forall h, (h < k)%nat -> dot n (ones (U h)) x = r (U h)) ->
  independent n k (fun h => ones (fun i => U h i && fractional x i)) -> (2 * k <= count n (fractional x))%nat.
(* Of any number of moves, each along the face where it starts, at most n are truncated by a constraint. *)
Definition claim_3_statement : Prop := forall n P moves (x d : nat -> vector) (μ : nat -> R) (truncated : set),
  (forall t, (t < moves)%nat -> along n P (x t) (d t) /\ x (S t) = shift (x t) (μ t) (d t) /\
                                (truncated t = true -> stopped n P (x (S t)) (d t))) -> (count moves truncated <= n)%nat.

(** * Chance. A random walk is a finite tree: at the point x it stops, or tosses a coin that shows heads with chance q. *)
Inductive tree := Stop (x : vector) | Toss (x : vector) (q : R) (heads tails : tree).
Definition start (t : tree) : vector := match t with Stop x => x | Toss x _ _ _ => x end.
Fixpoint mean (t : tree) (F : vector -> R) : R :=                                (* E F(x), for the end point x *)
  match t with Stop x => F x | Toss _ q t1 t2 => q * mean t1 F + (1 - q) * mean t2 F end.
Definition chance (t : tree) (E : vector -> bool) : R := mean t (fun x => if E x then 1 else 0).
Fixpoint chance_ever (t : tree) (E : vector -> bool) : R :=                      (* that E holds at some point *)
  if E (start t) then 1 else
  match t with Stop _ => 0 | Toss _ q t1 t2 => q * chance_ever t1 E + (1 - q) * chance_ever t2 E end.
Fixpoint always (t : tree) (E : vector -> Prop) : Prop :=                        (* E holds at every point *)
  match t with Stop x => E x | Toss x _ t1 t2 => E x /\ always t1 E /\ always t2 E end.
(* Each toss is a fair step: it leads to x + μ₁d with chance μ₂/(μ₁ + μ₂), and else to x − μ₂d. *)
Fixpoint fair_steps (t : tree) : Prop := match t with Stop _ => True | Toss x q t1 t2 =>
  (exists d μ1 μ2, 0 < μ1 /\ 0 < μ2 /\ q = μ2 / (μ1 + μ2) /\ start t1 = shift x μ1 d /\ start t2 = shift x μ2 (opposite d))
  /\ fair_steps t1 /\ fair_steps t2 end.
Definition fair_steps_keep_the_mean_statement : Prop :=
  forall t, fair_steps t -> forall i, mean t (fun x => x i) = start t i.

(** * The fair walk, in the symbols of docs/spec/fair.md. Row j < m is the vector a j, and its wall is β j. *)
Definition nearness (y : vector) : vector := fun i => Rmin (y i) (1 - y i).      (* y′ *)
Definition W n (y u : vector) := sum n (fun i => u i ^ 2 * nearness y i ^ 2).
(* The definitions of this section depend on one input, which has these parts. "valid" says what they must be. *)
Class input := { n : nat; r : set -> nat; κ : R; y : vector; m : nat; a : nat -> vector; β : nat -> R;
                 α : nat; τ : nat; g : nat; s : vector }.
Section FairWalk.
Context {given : input}.
Definition f := count n (fractional y).           (* The other variables have c = s = 0, and never move. *)
Definition N := Rmax f 32.
Definition ε := 1 / N ^ 3.
Definition c i := Rmin 1 (α * nearness y i).
Definition γ := 1 / g.
Definition T := (f + τ * g * g)%nat.
Definition σ2 := (1 + 2 * ε) * γ ^ 2 * T.
Definition V (u : vector) := sum n (fun i => u i ^ 2 * s i ^ 2).
(* κ may be 1 only in the cube, g is the least integer with τg² > 8f, and sᵢ is a root that is rounded up. *)
Definition valid :=
  matroid n r /\ (κ = 1 / 2 \/ κ = 1 /\ r = count n) /\ in_polytope n r y /\ (1 <= f)%nat /\
  (forall j, (j < m)%nat -> 0 <= β j) /\ 2 <= α <= 1024 /\ 2 <= τ <= 1024 /\ τ * (g - 1) ^ 2 <= 8 * f < τ * g ^ 2 /\
  forall i, (i < n)%nat -> let root := sqrt (nearness y i * (c i - nearness y i)) in root <= s i <= (1 + ε) * root.
(* Q has these constraints and no other: the ranks, each xᵢ within cᵢ of its near end, and each row within its wall. *)
Inductive Q : polyhedron :=
  | Q_rank U : Q (ones U) (r U)
  | Q_high i : (i < n)%nat -> Q (unit i) (if less (1 / 2) (y i) then 1 else c i)
  | Q_low i : (i < n)%nat -> Q (opposite (unit i)) (- if less (1 / 2) (y i) then 1 - c i else 0)
  | Q_above j : (j < m)%nat -> Q (a j) (dot n (a j) y + β j)
  | Q_below j : (j < m)%nat -> Q (opposite (a j)) (- dot n (a j) y + β j).

(* What the checker asks of a basis, and of the length μ of a step in the direction d. *)
Definition basis x k (b : nat -> vector) := forall h, (h < k)%nat ->
  along n Q x (fun i => s i * b h i) /\ (forall i, (i < n)%nat -> fractional y i = false -> b h i = 0) /\
  forall l, (l < k)%nat -> Rabs (dot n (b h) (b l) - unit h l) <= 1 / N ^ 4.
Definition longest x d μ := 0 < μ <= 1 /\ inside n Q (shift x μ d) /\ (μ < 1 -> stopped n Q (shift x μ d) d).
(* Each of the next four says that the tree t does one thing, and that what follows is as "rest" says. *)
Fixpoint signs x (b : nat -> vector) k (G : vector) (rest : vector -> tree -> Prop) t := (* add ±b₀ … ± bₖ₋₁ to G *)
  match k with O => rest G t | S h => exists t1 t2, t = Toss x (1 / 2) t1 t2 /\
    signs x b h (shift G 1 (b h)) rest t1 /\ signs x b h (shift G (-1) (b h)) rest t2 end.
Definition snap u (rest : vector -> tree -> Prop) t := exists e t1 t2,                   (* go to u + e or u − e *)
  (forall i, (i < n)%nat -> Rabs (e i) <= c i / N ^ 7) /\ inside n Q (shift u 1 e) /\ inside n Q (shift u (-1) e) /\
  t = Toss u (1 / 2) t1 t2 /\ rest (shift u 1 e) t1 /\ rest (shift u (-1) e) t2.
Definition arrive x d μ rest t :=                                (* go to x + μd; after a short step, perhaps snap *)
  longest x d μ /\ (rest (shift x μ d) t \/ μ < 1 /\ snap (shift x μ d) rest t).
Definition step x d rest t := exists μ1 μ2 t1 t2,
  t = Toss x (μ2 / (μ1 + μ2)) t1 t2 /\ arrive x d μ1 rest t1 /\ arrive x (opposite d) μ2 rest t2.
(* t is a walk from x with so many steps left. Each branch of t has bases and snaps of its own, so "every such t" is
   "every rule that chooses them from the past". *)
Fixpoint walk (steps : nat) (x : vector) (t : tree) : Prop :=
  match steps with O => t = Stop x | S fewer =>
    dimension n Q x 0 /\ t = Stop x \/
    exists k b, (1 <= k)%nat /\ dimension n Q x k /\ basis x k b /\
      signs x b k (fun _ => 0) (fun G => step x (fun i => γ * (s i * G i)) (walk fewer)) t end.

(* The promised share p, and the share of the f variables that are integral in x. *)
Definition A := count n (fun i => fractional y i && less (c i) 1).
Definition C := sum m (fun j => if less 0 (V (a j)) then Rmin 1 (2 * exp (- β j ^ 2 / (2 * σ2 * V (a j)))) else 0).
Definition p := 1 - (1 / τ + A / (α * f) + C / f) / κ.
Definition share x := count n (fun i => fractional y i && negb (fractional x i)) / f.
Definition deviation (u x : vector) := Rabs (dot n u x - dot n u y).
End FairWalk.

(** * The fair theorem. There is a walk of T steps from y. Every such walk (1) stays in Q and has E[x] = y, (2) has
   sub-Gaussian tails, (3) makes a share p integral on average, and (4) half of that with a chance of p/(2 − p). *)
Definition fair_walk_exists_statement : Prop := forall given : input, valid -> exists t, walk T y t.
Definition fair_theorem_1_statement : Prop := forall (given : input) t, valid -> walk T y t ->
  always t (fun x => inside n Q x /\ in_polytope n r x /\ (in_base_polytope n r y -> in_base_polytope n r x) /\
                     forall j, (j < m)%nat -> deviation (a j) x <= β j) /\
  forall i, mean t (fun x => x i) = y i.
Definition fair_theorem_2_statement : Prop := forall (given : input) t, valid -> walk T y t ->
  forall u λ, 0 < V u -> 0 <= λ ->
  chance_ever t (fun x => at_most (λ * sqrt (V u)) (deviation u x)) <= 2 * exp (- λ ^ 2 / (2 * σ2)).
Definition fair_theorem_3_statement : Prop := forall (given : input) t, valid -> walk T y t -> mean t share >= p.
Definition fair_theorem_4_statement : Prop := forall (given : input) t, valid -> walk T y t ->
  forall q, 0 < q <= p -> chance t (fun x => at_most (q / 2) (share x)) >= q / (2 - q).
(* The corollary: under the paper's condition on the λⱼ, with walls that are rounded down, p is large. *)
Definition paper_condition {given : input} (K0 : R) := exists λ : nat -> R,
  sum m (fun j => exp (- λ j ^ 2 / K0)) < f / 16 /\
  forall j, (j < m)%nat -> 0 <= λ j /\ (1 - ε) * (λ j * sqrt (W n y (a j))) <= β j.
Definition fair_corollary_statement : Prop := forall given : input, valid ->
  (κ = 1 -> α = 2%nat -> τ = 4%nat -> paper_condition 9 -> p > 1 / 8) /\
  (κ = 1 / 2 -> α = 8%nat -> τ = 8%nat -> paper_condition 128 -> p > 1 / 4).

(** * Theorems 4 and 5, for every n. The condition counts the fractional variables, and a part of them become integral.
   The paper also promises an algorithm, where this says "exists". It allows a further error of ‖a‖/n², and this does not. *)
Definition partial_rounding (K0 part : R) n r := forall y m (a : nat -> vector) (λ : nat -> R),
  in_polytope n r y -> (forall j, (j < m)%nat -> 0 <= λ j) ->
  sum m (fun j => exp (- λ j ^ 2 / K0)) < count n (fractional y) / 16 ->
  exists x, in_polytope n r x /\ (in_base_polytope n r y -> in_base_polytope n r x) /\
    (forall j, (j < m)%nat -> Rabs (dot n (a j) x - dot n (a j) y) <= λ j * sqrt (W n y (a j))) /\
    (forall i, (i < n)%nat -> fractional y i = false -> x i = y i) /\
    count n (fractional x) <= (1 - part) * count n (fractional y).
Definition theorem_4_statement : Prop := forall n, partial_rounding 9 (1 / 8) n (count n).
Definition theorem_5_statement : Prop := forall n r, matroid n r -> partial_rounding 128 (1 / 4) n r.

(** * Theorems 7 and 8. Row j is the set U j, which the paper numbers j + 1. No variable is in more than Δ rows.
   Some integral x in the polytope costs no more than y, and keeps every row within each of the four terms.
   The paper's second term has log(m/n), which is 0 at m = n. It also promises an algorithm, where this says "exists".
   For its Theorem 8 take y to be the LP's optimum: y costs at most the optimum, and b is at most the degree bound. *)
Definition lg (z : R) := ln z / ln 2.
Definition rounding (C1 C2 C3 C4 : R) n r := forall m (U : nat -> set) (Δ : nat) (cost y : vector),
  (2 <= n)%nat -> (2 <= m)%nat -> (forall i, i < n -> count m (fun j => U j i) <= Δ)%nat -> in_polytope n r y ->
  exists x, (forall i, (i < n)%nat -> x i = 0 \/ x i = 1) /\ in_polytope n r x /\
    (in_base_polytope n r y -> in_base_polytope n r x) /\ dot n cost x <= dot n cost y /\
    forall j, (j < m)%nat ->
      let b := dot n (ones (U j)) y in let error := Rabs (dot n (ones (U j)) x - b) in let L := lg m * lg n in
      error <= C1 * sqrt (j + 1) /\ error <= C2 * sqrt (n * lg (2 + m / n)) /\
      error <= C3 * (sqrt (L * b) + L) /\ error <= C4 * sqrt Δ * lg n.
Definition theorem_7_statement : Prop := forall n, rounding 92 10 56 8 n (count n).
Definition theorem_8_statement : Prop := forall n r, matroid n r -> rounding 184 16 112 14 n r.

import Theory.Interval

/-! What a smallest counterexample looks like. A graph here has a list of names for each side, so
that vertices can be deleted and reordered. -/

open List

/-- `Colorable`, for the vertices in two lists. -/
def ColorableOn (xs ys : List Nat) (joined : Nat → Nat → Bool) : Prop :=
  ∃ color : Nat → Nat → Int,
    (∀ x ∈ xs, IsInterval ((ys.filter (joined x ·)).map (color x ·))) ∧
    (∀ y ∈ ys, IsInterval ((xs.filter (joined · y)).map (color · y)))

variable {xs ys xs' ys' : List Nat} {joined : Nat → Nat → Bool}

namespace ColorableOn

theorem swap (h : ColorableOn xs ys joined) : ColorableOn ys xs fun y x => joined x y :=
  have ⟨color, atX, atY⟩ := h
  ⟨fun y x => color x y, atY, atX⟩

theorem perm (h : ColorableOn xs ys joined) (hx : xs ~ xs') (hy : ys ~ ys') :
    ColorableOn xs' ys' joined :=
  have ⟨color, atX, atY⟩ := h
  ⟨color, fun x mem => (atX x (hx.mem_iff.mpr mem)).perm ((hy.filter _).map _),
    fun y mem => (atY y (hy.mem_iff.mpr mem)).perm ((hx.filter _).map _)⟩

/-- A vertex of degree 0 or 1 can be added: its edge takes a color next to its neighbor's. -/
theorem cons (h : ColorableOn xs ys joined) {new : Nat} (fresh : new ∉ xs)
    (degree : ys.countP (joined new ·) < 2) : ColorableOn (new :: xs) ys joined := by
  obtain ⟨color, atX, atY⟩ := h
  obtain ⟨next, hnext⟩ := Classical.axiomOfChoice fun y : {y // y ∈ ys} =>
    (atY y y.2).exists_cons
  refine ⟨fun x y => if x = new then if h : y ∈ ys then next ⟨y, h⟩ else 0 else color x y, ?_, ?_⟩
  · intro x mem
    by_cases hx : x = new
    · exact .of_length_lt_two (by simpa [hx, countP_eq_length_filter] using degree)
    · simpa [hx] using atX x (by simpa [hx] using mem)
  · intro y mem
    have old (c : Int) : (xs.filter (joined · y)).map (fun x => if x = new then c else color x y)
        = (xs.filter (joined · y)).map (color · y) := map_congr_left (by grind)
    cases hy : joined new y
    · simpa [hy, old] using atY y mem
    · simpa [hy, old, mem] using hnext ⟨y, mem⟩

/-- Two parts of `xs` that have no neighbor in common are colored apart. -/
theorem union {inside : Nat → Bool} (one : ColorableOn (xs.filter inside) ys joined)
    (other : ColorableOn (xs.filter (!inside ·)) ys joined)
    (apart : ∀ y ∈ ys, ∀ x ∈ xs, ∀ x' ∈ xs, joined x y → joined x' y → inside x = inside x') :
    ColorableOn xs ys joined := by
  obtain ⟨first, firstX, firstY⟩ := one
  obtain ⟨second, secondX, secondY⟩ := other
  refine ⟨fun x y => if inside x then first x y else second x y, fun x mem => ?_, fun y mem => ?_⟩
  · cases hx : inside x
    · simpa [hx] using secondX x (by simp [mem, hx])
    · simpa [hx] using firstX x (by simp [mem, hx])
  · have apart := apart y mem
    by_cases h : ∃ x ∈ xs, joined x y ∧ inside x
    · have all : ∀ x ∈ xs, joined x y → inside x := by grind only
      have := firstY y mem
      rw [filter_filter, filter_congr (q := (joined · y)) (by simpa using all)] at this
      rwa [map_congr_left (g := (first · y)) (by simp +contextual [all])]
    · have all : ∀ x ∈ xs, joined x y → inside x = false := by simpa using h
      have := secondY y mem
      rw [filter_filter, filter_congr (q := (joined · y)) (by simpa using all)] at this
      rwa [map_congr_left (g := (second · y)) (by simp +contextual [all])]

end ColorableOn

/-- The graph has no interval coloring, but all with fewer vertices have one. -/
structure Smallest (xs ys : List Nat) (joined : Nat → Nat → Bool) : Prop where
  nodup_left : xs.Nodup
  nodup_right : ys.Nodup
  uncolorable : ¬ ColorableOn xs ys joined
  smaller : ∀ (us vs : List Nat) (joined : Nat → Nat → Bool), us.Nodup → vs.Nodup →
    us.length + vs.length < xs.length + ys.length → ColorableOn us vs joined

namespace Smallest

theorem swap (h : Smallest xs ys joined) : Smallest ys xs fun y x => joined x y :=
  ⟨h.nodup_right, h.nodup_left, (h.uncolorable ·.swap), Nat.add_comm .. ▸ h.smaller⟩

theorem perm (h : Smallest xs ys joined) (hx : xs ~ xs') (hy : ys ~ ys') :
    Smallest xs' ys' joined :=
  ⟨hx.nodup h.nodup_left, hy.nodup h.nodup_right, (h.uncolorable <| ·.perm hx.symm hy.symm),
    hx.length_eq ▸ hy.length_eq ▸ h.smaller⟩

theorem two_le_degree (h : Smallest xs ys joined) {x : Nat} (mem : x ∈ xs) :
    2 ≤ ys.countP (joined x ·) := by
  have h := h.perm (perm_cons_erase mem) .rfl
  have ⟨fresh, nodup⟩ := nodup_cons.mp h.nodup_left
  have rest := h.smaller _ ys joined nodup h.nodup_right (by simp only [length_cons]; omega)
  exact Nat.le_of_not_lt fun low => h.uncolorable (rest.cons fresh low)

theorem two_le_length (h : Smallest xs ys joined) : 2 ≤ xs.length := by
  match ys with
  | [] => exact (h.uncolorable ⟨fun _ _ => 0, fun _ _ => .of_length_lt_two (by simp), by simp⟩).elim
  | _ :: _ => exact Nat.le_trans (h.swap.two_le_degree mem_cons_self) countP_le_length

theorem connected (h : Smallest xs ys joined) {inside : Nat → Bool}
    (apart : ∀ y ∈ ys, ∀ x ∈ xs, ∀ x' ∈ xs, joined x y → joined x' y → inside x = inside x')
    {x x' : Nat} (mem : x ∈ xs) (mem' : x' ∈ xs) (hx : inside x) : inside x' := by
  have part {p : Nat → Bool} (proper : ∃ x ∈ xs, ¬ p x) : ColorableOn (xs.filter p) ys joined :=
    h.smaller _ _ _ (h.nodup_left.filter _) h.nodup_right
      (Nat.add_lt_add_right (length_filter_lt_length_iff_exists.mpr proper) _)
  false_or_by_contra
  exact h.uncolorable (.union (part ⟨x', mem', ‹_›⟩) (part ⟨x, mem, by simp [hx]⟩) apart)

end Smallest

/-- If no graph on at most `n` vertices is a smallest counterexample, none is a counterexample. -/
theorem allColorable_of_no_smallest {n : Nat}
    (none : ∀ xs ys joined, xs.length + ys.length ≤ n → ¬ Smallest xs ys joined) :
    AllColorable n := by
  have all (order : Nat) : ∀ xs ys joined, xs.Nodup → ys.Nodup → xs.length + ys.length < order →
      order ≤ n + 1 → ColorableOn xs ys joined := by
    induction order with
    | zero => omega
    | succ order ih =>
      intro xs ys joined hx hy _ _
      false_or_by_contra
      exact none xs ys joined (by omega)
        ⟨hx, hy, ‹_›, fun us vs j hu hv _ => ih us vs j hu hv (by omega) (by omega)⟩
  intro a b _ joined
  obtain ⟨color, atX, atY⟩ := all (n + 1) ((finRange a).map (·.val)) ((finRange b).map (·.val))
    (fun x y => if h : x < a ∧ y < b then joined ⟨x, h.1⟩ ⟨y, h.2⟩ else false)
    (Pairwise.map _ (fun _ _ => Fin.val_ne_of_ne) (nodup_finRange a))
    (Pairwise.map _ (fun _ _ => Fin.val_ne_of_ne) (nodup_finRange b)) (by simp; omega) (by omega)
  refine ⟨fun x y => color x y, fun x => ?_, fun y => ?_⟩
  · simpa [filter_map, Function.comp_def] using atX x (mem_map_of_mem (mem_finRange x))
  · simpa [filter_map, Function.comp_def] using atY y (mem_map_of_mem (mem_finRange y))

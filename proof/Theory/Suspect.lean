import Theory.Coloring
import Theory.Graph

/-! From a smallest counterexample to the one matrix of it that the walk must meet. -/

open List

/-- A matrix of the split `width`+`height` that has no coloring, is connected, has minimum degree 2,
and is the greatest labeling of its graph. -/
structure Suspect (width height : Nat) (matrix : List Nat) : Prop where
  length : matrix.length = height
  isRow : ∀ row ∈ matrix, IsRow width row
  two_le_degree : ∀ c < width, 2 ≤ degree matrix c
  connected : ∀ inside : Nat → Bool,
    (∀ row ∈ matrix, ∀ c ∈ columns width row, ∀ d ∈ columns width row, inside c = inside d) →
    ∀ c < width, ∀ d < width, inside c → inside d
  /-- **Lemma 5.** Equal sides can be exchanged, which negates the lead. -/
  lead_nonneg : width = height → 0 ≤ lead width matrix
  greatest : ∀ sources other, sources ~ range width → other ~ matrix.map (relabel sources) →
    ¬ matrix < other
  uncolorable : ¬ HasColoring width matrix

section Lists

variable {α β : Type}

theorem exists_perm_of_perm_map {f : α → β} {images : List β} {list : List α}
    (h : images ~ list.map f) : ∃ other, other ~ list ∧ other.map f = images := by
  induction images generalizing list with
  | nil => exact ⟨[], by simp_all, rfl⟩
  | cons image images ih =>
    obtain ⟨x, mem, rfl⟩ := mem_map.mp (h.subset mem_cons_self)
    obtain ⟨before, after, rfl⟩ := append_of_mem mem
    obtain ⟨other, same, rfl⟩ := ih (h.trans (perm_middle.map f)).cons_inv
    exact ⟨x :: other, (same.cons x).trans perm_middle.symm, rfl⟩

theorem exists_eq_map_pair [Inhabited β] {f : Nat → α} {pairs : List (α × β)} {names : List Nat}
    (nodup : names.Nodup) (h : pairs.map (·.1) = names.map f) :
    ∃ g : Nat → β, pairs = names.map fun x => (f x, g x) := by
  induction names generalizing pairs with
  | nil => exact ⟨default, by simpa using h⟩
  | cons name names ih =>
    obtain ⟨pair, pairs, rfl, first, rest⟩ := map_eq_cons_iff.mp h
    obtain ⟨g, rfl⟩ := ih (nodup_cons.mp nodup).2 rest
    exact ⟨fun x => if x = name then pair.2 else g x, by simp [← first]; grind⟩

theorem exists_greatest_nat {p : Nat → Prop} {bound : Nat} (some : ∃ n, p n)
    (bounded : ∀ n, p n → n < bound) : ∃ n, p n ∧ ∀ m, p m → m ≤ n := by
  induction bound with
  | zero => grind
  | succ bound ih => by_cases p bound <;> grind

theorem exists_greatest_list {p : List Nat → Prop} {length bound : Nat} (some : ∃ list, p list)
    (bounded : ∀ list, p list → list.length = length ∧ ∀ n ∈ list, n < bound) :
    ∃ list, p list ∧ ∀ other, p other → ¬ list < other := by
  induction length generalizing p with
  | zero =>
    refine some.imp fun _ h => ⟨h, fun other h' => ?_⟩
    simp [eq_nil_of_length_eq_zero (bounded other h').1]
  | succ length ih =>
    obtain ⟨list, h⟩ := some
    obtain ⟨n, rest, rfl⟩ := exists_cons_of_length_eq_add_one (bounded list h).1
    obtain ⟨first, some, greatest⟩ := exists_greatest_nat (p := fun n => ∃ rest, p (n :: rest))
      ⟨n, rest, h⟩ fun n ⟨_, h⟩ => (bounded _ h).2 n mem_cons_self
    obtain ⟨rest, h, best⟩ := ih (p := fun rest => p (first :: rest)) some (by grind)
    refine ⟨_, h, fun other h' => ?_⟩
    cases other with
    | nil => simp
    | cons n other => have := greatest n ⟨_, h'⟩; grind [cons_lt_cons_iff]

theorem append_lt_append {one other : List Nat} (less : one < other)
    (same : one.length = other.length) (rest rest' : List Nat) : one ++ rest < other ++ rest' := by
  induction less with
  | nil => simp at same
  | rel less => exact .rel less
  | cons _ ih => exact .cons (ih (by simpa using same))

end Lists

namespace Suspect

variable {width height : Nat} {first rest sources other : List Nat}

/-- **Lemma 1.** No relabeling makes the first rows greater, since the whole would grow too. -/
theorem not_improved (h : Suspect width height (first ++ rest)) (permutes : sources ~ range width)
    (image : other ~ first.map (relabel sources)) : ¬ first < other := fun less =>
  h.greatest sources (other ++ rest.map (relabel sources)) permutes
    (map_append ▸ image.append_right _) (append_lt_append less (by simp [image.length_eq]) ..)

theorem descends {x y : Nat} (h : Suspect width height (first ++ x :: y :: rest)) : y ≤ x := by
  refine Nat.le_of_not_lt fun less => h.greatest (range width) (first ++ y :: x :: rest) .rfl ?_
    (append_left_lt (.rel less))
  rw [map_congr_left (g := id) fun row mem => (h.isRow row mem).1, map_id]
  exact (Perm.swap ..).append_left _

end Suspect

/-- The matrix with the columns `xs` and the rows `ys`, in that order. -/
def matrixOf (xs ys : List Nat) (joined : Nat → Nat → Bool) : List Nat :=
  ys.map fun y => rowOf xs (joined · y)

/-- The sum of the squared degrees of `xs`. -/
def squares (xs ys : List Nat) (joined : Nat → Nat → Bool) : Nat :=
  (xs.map fun x => ys.countP (joined x ·) ^ 2).sum

section Transfer

variable {xs ys : List Nat} {joined : Nat → Nat → Bool} {row : Nat → Bool}

theorem map_getElem!_range (xs : List Nat) : (range xs.length).map (xs[·]!) = xs :=
  ext_getElem (by simp) (by simp +contextual)

theorem testBit_rowOf_getElem! {c : Nat} (h : c < xs.length) :
    (rowOf xs row).testBit c = row xs[c]! := by
  simp [testBit_rowOf, h]

theorem map_columns_rowOf : (columns xs.length (rowOf xs row)).map (xs[·]!) = xs.filter row := by
  conv => rhs; rw [← map_getElem!_range xs, filter_map]
  exact congrArg _ (filter_congr fun c mem => testBit_rowOf_getElem! (mem_range.mp mem))

theorem length_columns_rowOf : (columns xs.length (rowOf xs row)).length = xs.countP row := by
  rw [countP_eq_length_filter, ← map_columns_rowOf, length_map]

theorem degree_matrixOf {c : Nat} (h : c < xs.length) :
    degree (matrixOf xs ys joined) c = ys.countP (joined xs[c]! ·) := by
  simp only [degree, matrixOf, countP_map, Function.comp_def, testBit_rowOf_getElem! h]

theorem relabel_rowOf {sources : List Nat} (permutes : sources ~ range xs.length) :
    relabel sources (rowOf xs row) = rowOf (sources.map (xs[·]!)) row := by
  rw [rowOf_map]
  exact rowOf_congr fun c mem => testBit_rowOf_getElem! (mem_range.mp (permutes.subset mem))

theorem lead_matrixOf : lead xs.length (matrixOf xs ys joined) =
    squares xs ys joined - squares ys xs fun y x => joined x y := by
  unfold lead squares
  congr 3
  · conv => rhs; rw [← map_getElem!_range xs, map_map]
    exact map_congr_left fun c mem => by rw [degree_matrixOf (mem_range.mp mem)]; rfl
  · simp only [matrixOf, map_map, Function.comp_def, length_columns_rowOf]

theorem HasColoring.colorableOn (h : HasColoring xs.length (matrixOf xs ys joined))
    (hx : xs.Nodup) (hy : ys.Nodup) : ColorableOn xs ys joined := by
  obtain ⟨low, high, colored, rows, atRows, atColumns⟩ := h
  obtain ⟨ys', same, rows⟩ := exists_perm_of_perm_map rows
  obtain ⟨color, rfl⟩ := exists_eq_map_pair (same.symm.nodup hy) rows.symm
  refine .perm ⟨fun x y => color y (xs.idxOf x), fun x mem => ?_, fun y mem => ?_⟩ .rfl same
  · have index := idxOf_lt_length_of_mem mem
    simpa [colorsAt, filter_map, Function.comp_def, testBit_rowOf index]
      using (atColumns _ index).isInterval
  · rw [← map_columns_rowOf, map_map, map_congr_left (g := color y)]
    · exact atRows _ (mem_map_of_mem mem)
    · intro c mem
      simp [(mem_columns.mp mem).1, hx.idxOf_getElem]

theorem Smallest.suspect (h : Smallest xs ys joined)
    (sides : xs.length = ys.length → (squares ys xs fun y x => joined x y) ≤ squares xs ys joined)
    (greatest : ∀ xs' ys', xs' ~ xs → ys' ~ ys →
      ¬ matrixOf xs ys joined < matrixOf xs' ys' joined) :
    Suspect xs.length ys.length (matrixOf xs ys joined) where
  length := length_map _
  isRow := forall_mem_map.mpr fun y mem =>
    ⟨by rw [relabel_rowOf .rfl, map_getElem!_range],
      length_columns_rowOf ▸ h.swap.two_le_degree mem⟩
  two_le_degree c hc := degree_matrixOf hc ▸ h.two_le_degree (by simp [hc])
  connected inside apart c hc d hd := by
    have := h.connected (inside := fun x => inside (xs.idxOf x)) ?_ (getElem_mem hc)
        (getElem_mem hd)
    · simpa only [h.nodup_left.idxOf_getElem] using this
    · intro y mem x hx x' hx' _ _
      have hx := idxOf_lt_length_of_mem hx
      have hx' := idxOf_lt_length_of_mem hx'
      apply apart _ (mem_map_of_mem mem) <;> simp [testBit_rowOf, *]
  lead_nonneg equal := by have := sides equal; rw [lead_matrixOf]; omega
  greatest sources other permutes image := by
    rw [matrixOf, map_map] at image
    obtain ⟨ys', same, rfl⟩ := exists_perm_of_perm_map image
    simp only [Function.comp_def, relabel_rowOf permutes]
    exact greatest _ ys' (by simpa only [map_getElem!_range] using permutes.map (xs[·]!)) same
  uncolorable colored := h.uncolorable (colored.colorableOn h.nodup_left h.nodup_right)

theorem Smallest.exists_suspect (h : Smallest xs ys joined)
    (sides : xs.length = ys.length → (squares ys xs fun y x => joined x y) ≤ squares xs ys joined) :
    ∃ matrix, Suspect xs.length ys.length matrix := by
  obtain ⟨_, ⟨us, vs, hu, hv, rfl⟩, greatest⟩ := exists_greatest_list
    (p := fun matrix => ∃ us vs, us ~ xs ∧ vs ~ ys ∧ matrix = matrixOf us vs joined)
    (length := ys.length) (bound := rowBound xs.length) ⟨_, xs, ys, .rfl, .rfl, rfl⟩ <| by
      rintro _ ⟨us, vs, hu, hv, rfl⟩
      simp [matrixOf, hv.length_eq, ← hu.length_eq, rowOf_lt]
  rw [← hu.length_eq, ← hv.length_eq] at sides ⊢
  refine ⟨_, (h.perm hu.symm hv.symm).suspect ?_ fun us' vs' hu' hv' =>
    greatest _ ⟨us', vs', hu'.trans hu, hv'.trans hv, rfl⟩⟩
  simpa only [squares, hu.countP_eq, hv.countP_eq, (hu.map _).sum_nat, (hv.map _).sum_nat]
    using sides

end Transfer

/-- If no split of at most `n` vertices has a suspect, all graphs on at most `n` are colorable. -/
theorem allColorable_of_no_suspect {n : Nat}
    (none : ∀ width height, 2 ≤ width → width ≤ height → width + height ≤ n →
      ∀ matrix, ¬ Suspect width height matrix) : AllColorable n := by
  refine allColorable_of_no_smallest fun xs ys joined order h => ?_
  by_cases narrow : xs.length ≤ ys.length ∧
    (xs.length = ys.length → (squares ys xs fun y x => joined x y) ≤ squares xs ys joined)
  · obtain ⟨_, suspect⟩ := h.exists_suspect narrow.2
    exact none _ _ h.two_le_length narrow.1 order _ suspect
  · obtain ⟨_, suspect⟩ := h.swap.exists_suspect fun _ => show squares xs ys joined ≤ _ by omega
    exact none _ _ h.swap.two_le_length (by omega) (by omega) _ suspect

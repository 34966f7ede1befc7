import Checker.Digits
import Theory.Coloring

/-! The definition of an interval coloring, for 64 candidates side by side. -/

open List

/-- A row, and where to read its lowest color and its colors by column. -/
structure ColoredRow where
  row : Nat
  low : Nat
  colors : Array Nat

/-- Where to read the claimed colorings of a matrix. -/
structure Layout where
  /-- The points from which reaches are measured. -/
  (left right : Nat)
  /-- By column, its lowest color. -/
  lows : Array Nat
  rows : List ColoredRow

/-- For each vertex, where to read its lowest color and all its colors. -/
def Layout.vertices (layout : Layout) (width : Nat) : List (Nat × List Nat) :=
  (layout.rows.map fun row => (row.low, (columns width row.row).map (row.colors[·]!))) ++
    (range width).map fun c =>
      (layout.lows[c]!, (layout.rows.filter (·.row.testBit c)).map (·.colors[c]!))

variable (read : Nat → Digits)

/-- Those of the positions in which the colors are distinct, and from `low` up to `high`. -/
@[specialize] def distinctWithin (low high : Digits) (valid : UInt64) : List Nat → UInt64
  | [] => valid
  | first :: others =>
    let color := read first
    let within := valid &&& color.atLeast low &&& ~~~color.atLeast high
    distinctWithin low high (others.foldl (fun x other => x &&& color.differs (read other)) within) others

/-- The positions in which the colors are the interval that begins at `low`. -/
@[inline] def fills (low : Digits) (colors : List Nat) : UInt64 :=
  let high := low.add (.const colors.length) 0
  distinctWithin read low high.1 (allIf (colors.length < 32) &&& ~~~high.2) colors

/-- The positions in which every vertex has an interval. -/
@[specialize] def areColorings (vertices : @& List (Nat × List Nat)) : UInt64 :=
  vertices.foldl (fun valid vertex => valid &&& fills read (read vertex.1) vertex.2) (allIf true)

variable {read} {i : Fin 64} {low high : Digits} {colors : List Nat}

@[simp] theorem bit_foldl_and {α : Type} {items : List α} {f : α → UInt64} {start : UInt64} :
    bit (items.foldl (· &&& f ·) start) i ↔ bit start i ∧ ∀ item ∈ items, bit (f item) i := by
  induction items generalizing start <;> simp_all [and_assoc]

theorem of_distinctWithin {valid : UInt64} (h : bit (distinctWithin read low high valid colors) i) :
    bit valid i ∧ colors.Pairwise (fun x y => (read x).value i ≠ (read y).value i) ∧
      ∀ x ∈ colors, low.value i ≤ (read x).value i ∧ (read x).value i < high.value i := by
  induction colors generalizing valid with
  | nil => simpa [distinctWithin] using h
  | cons color others ih => have := ih h; simp_all

theorem of_fills (h : bit (fills read low colors) i) : low.value i + colors.length < 32 ∧
    Fills (low.value i) (low.value i + colors.length) (colors.map fun x => (read x).value i) := by
  obtain ⟨valid, distinct, within⟩ := of_distinctWithin h
  have sum := low.value_add (.const colors.length) i 0
  have := (low.add (.const colors.length) 0).1.value_lt i
  simp only [bit_and, bit_allIf, bit_not, Bool.and_eq_true, decide_eq_true_eq,
    Bool.not_eq_true'] at valid
  simp only [valid, Digits.value_const, bit_zero, Bool.toNat_false] at sum
  refine ⟨by omega, pairwise_map.mpr (distinct.imp (by omega)), by simp, forall_mem_map.mpr ?_⟩
  exact fun color mem => by have := within color mem; omega

theorem Layout.colored {layout : Layout} {width : Nat}
    (h : bit (areColorings read (layout.vertices width)) i) :
    let matrix := layout.rows.map (·.row)
    let low (c : Nat) := (read layout.lows[c]!).value i
    (∀ c < width, low c + degree matrix c < 32) ∧
      Colored width matrix (low ·) fun c => low c + degree matrix c := by
  simp only [areColorings, bit_foldl_and, vertices, forall_mem_append, forall_mem_map, mem_range] at h
  obtain ⟨-, atRows, atColumns⟩ := h
  have atColumns c hc := of_fills (atColumns c hc)
  simp only [length_map, ← countP_eq_length_filter] at atColumns
  simp only [degree, countP_map, Function.comp_def]
  refine ⟨fun c hc => (atColumns c hc).1,
    layout.rows.map fun row => (row.row, fun c => (read row.colors[c]!).value i), .of_eq (by simp),
    forall_mem_map.mpr fun row mem => ?_, fun c hc => ?_⟩
  · simpa [Function.comp_def] using (of_fills (atRows row mem)).2.isInterval
  · simpa [colorsAt, filter_map, Function.comp_def] using (atColumns c hc).2

import Checker.Digits
import Theory.Coloring

/-! The definition of an interval coloring, for 64 candidates side by side. -/

open List

/-- A row, its lowest color, and its colors by column. -/
structure ColoredRow where
  row : Nat
  low : Digits
  colors : Array Digits

/-- 64 claimed colorings of a matrix. -/
structure Candidates where
  /-- The points from which reaches are measured. -/
  (left right : Digits)
  /-- By column, its lowest color. -/
  lows : Array Digits
  rows : List ColoredRow

/-- Those of the positions in which the colors are distinct, and from `low` up to `high`. -/
def distinctWithin (low high : Digits) (valid : UInt64) : List Digits → UInt64
  | [] => valid
  | color :: others =>
    let within := valid &&& color.atLeast low &&& ~~~color.atLeast high
    distinctWithin low high (others.foldl (· &&& color.differs ·) within) others

/-- The positions in which the colors are the interval that begins at `low`. -/
def fills (low : Digits) (colors : List Digits) : UInt64 :=
  let high := low.add (.const colors.length) 0
  distinctWithin low high.1 (allIf (colors.length < 32) &&& ~~~high.2) colors

/-- The positions that hold an interval coloring of a matrix. -/
def Candidates.valid (candidates : Candidates) (width : Nat) (matrix : List Nat) : UInt64 :=
  let atRow (row : ColoredRow) := fills row.low ((columns width row.row).map (row.colors[·]!))
  let atColumn (c : Nat) :=
    fills candidates.lows[c]! ((candidates.rows.filter (·.row.testBit c)).map (·.colors[c]!))
  (range width).foldl (· &&& atColumn ·) <|
    candidates.rows.foldl (· &&& atRow ·) (allIf (candidates.rows.map (·.row) = matrix))

variable {i : Fin 64} {low high : Digits} {colors : List Digits}

@[simp] theorem bit_foldl_and {α : Type} {items : List α} {f : α → UInt64} {start : UInt64} :
    bit (items.foldl (· &&& f ·) start) i ↔ bit start i ∧ ∀ item ∈ items, bit (f item) i := by
  induction items generalizing start <;> simp_all [and_assoc]

theorem of_distinctWithin {valid : UInt64} (h : bit (distinctWithin low high valid colors) i) :
    bit valid i ∧ colors.Pairwise (·.value i ≠ ·.value i) ∧
      ∀ color ∈ colors, low.value i ≤ color.value i ∧ color.value i < high.value i := by
  induction colors generalizing valid with
  | nil => simpa [distinctWithin] using h
  | cons color others ih => have := ih h; simp_all

theorem of_fills (h : bit (fills low colors) i) : low.value i + colors.length < 32 ∧
    Fills (low.value i) (low.value i + colors.length) (colors.map (·.value i)) := by
  obtain ⟨valid, distinct, within⟩ := of_distinctWithin h
  have sum := low.value_add (.const colors.length) i 0
  have := (low.add (.const colors.length) 0).1.value_lt i
  simp only [bit_and, bit_allIf, bit_not, Bool.and_eq_true, decide_eq_true_eq,
    Bool.not_eq_true'] at valid
  simp only [valid, Digits.value_const, bit_zero, Bool.toNat_false] at sum
  refine ⟨by omega, pairwise_map.mpr (distinct.imp (by omega)), by simp, forall_mem_map.mpr ?_⟩
  exact fun color mem => by have := within color mem; omega

theorem Candidates.colored {candidates : Candidates} {width : Nat} {matrix : List Nat}
    (h : bit (candidates.valid width matrix) i) :
    (∀ c < width, candidates.lows[c]!.value i + degree matrix c < 32) ∧
    Colored width matrix (candidates.lows[·]!.value i)
      fun c => candidates.lows[c]!.value i + degree matrix c := by
  simp only [valid, bit_foldl_and, bit_allIf, decide_eq_true_eq, mem_range] at h
  obtain ⟨⟨rfl, atRows⟩, atColumns⟩ := h
  have atColumns c hc := of_fills (atColumns c hc)
  simp only [length_map, ← countP_eq_length_filter] at atColumns
  simp only [degree, countP_map, Function.comp_def]
  refine ⟨fun c hc => (atColumns c hc).1,
    candidates.rows.map fun row => (row.row, (row.colors[·]!.value i)), .of_eq (by simp),
    forall_mem_map.mpr fun row mem => ?_, fun c hc => ?_⟩
  · simpa [Function.comp_def] using (of_fills (atRows row mem)).2.isInterval
  · simpa [colorsAt, filter_map, Function.comp_def] using (atColumns c hc).2

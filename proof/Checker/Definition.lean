import Checker.Advice
import Theory.Coloring

/-! The definition of an interval coloring, for 64 candidates side by side. -/

open List

/-- For each vertex, where to read its lowest color and all its colors. -/
def Layout.vertices (layout : Layout) (width : Nat) : List (Nat × List Nat) :=
  (layout.rows.map fun row => (row.low, (columns width row.row).map (row.colors[·]!))) ++
    (range width).map fun c =>
      (layout.lows[c]!, (layout.rows.filter (·.row.testBit c)).map (·.colors[c]!))

/-- Those of some positions in which the colors are distinct. -/
def distinct (source : @& Source) (valid : UInt64) : @& List Nat → UInt64
  | [] => valid
  | first :: others =>
    let color := source.read first
    let valid := others.foldl (fun x other => x &&& color.differs (source.read other)) valid
    distinct source valid others

/-- The positions in which the colors are the interval that begins at `low`. -/
def fills (source : @& Source) (low : Nat) (colors : @& List Nat) : UInt64 :=
  let low := source.read low
  let high := low.add (.const colors.length) 0
  let within (color : Digits) := color.atLeast low &&& ~~~color.atLeast high.1
  let valid := allIf (colors.length < 32) &&& ~~~high.2
  distinct source (colors.foldl (fun x color => x &&& within (source.read color)) valid) colors

/-- The positions in which every vertex has an interval. -/
def areColorings (source : @& Source) (vertices : @& List (Nat × List Nat)) : UInt64 :=
  vertices.foldl (fun valid vertex => valid &&& fills source vertex.1 vertex.2) (allIf true)

variable {source : Source} {i : Fin 64} {colors : List Nat}

@[simp] theorem bit_foldl_and {α : Type} {items : List α} {f : α → UInt64} {start : UInt64} :
    bit (items.foldl (· &&& f ·) start) i ↔ bit start i ∧ ∀ item ∈ items, bit (f item) i := by
  induction items generalizing start <;> simp_all [and_assoc]

theorem of_distinct {valid : UInt64} (h : bit (distinct source valid colors) i) :
    bit valid i ∧ colors.Pairwise fun x y => (source.read x).value i ≠ (source.read y).value i := by
  induction colors generalizing valid with
  | nil => simpa [distinct] using h
  | cons color others ih => have := ih h; simp_all

theorem of_fills {place : Nat} (h : bit (fills source place colors) i) :
    let low := (source.read place).value i
    low + colors.length < 32 ∧
      Fills low (low + colors.length) (colors.map fun x => (source.read x).value i) := by
  obtain ⟨valid, distinct⟩ := of_distinct h
  generalize source.read place = low at *
  have sum := low.value_add (.const colors.length) i 0
  have := (low.add (.const colors.length) 0).1.value_lt i
  simp only [bit_foldl_and, bit_and, bit_allIf, bit_not, Bool.and_eq_true, decide_eq_true_eq,
    Bool.not_eq_true', Digits.bit_atLeast, decide_eq_false_iff_not] at valid
  simp only [valid.1, Digits.value_const, bit_zero, Bool.toNat_false] at sum
  refine ⟨by omega, pairwise_map.mpr (distinct.imp (by omega)), by simp, forall_mem_map.mpr ?_⟩
  exact fun color mem => by have := valid.2 color mem; omega

theorem Layout.colored {layout : Layout} {width : Nat}
    (h : bit (areColorings source (layout.vertices width)) i) :
    let matrix := layout.rows.map (·.row)
    let low (c : Nat) := (source.read layout.lows[c]!).value i
    (∀ c < width, low c + degree matrix c < 32) ∧
      Colored width matrix (low ·) fun c => low c + degree matrix c := by
  simp only [areColorings, bit_foldl_and, vertices, forall_mem_append, forall_mem_map,
    mem_range] at h
  obtain ⟨-, atRows, atColumns⟩ := h
  have atColumns c hc := of_fills (atColumns c hc)
  simp only [length_map, ← countP_eq_length_filter] at atColumns
  simp only [degree, countP_map, Function.comp_def]
  refine ⟨fun c hc => (atColumns c hc).1,
    layout.rows.map fun row => (row.row, fun c => (source.read row.colors[c]!).value i),
      .of_eq (by simp),
    forall_mem_map.mpr fun row mem => ?_, fun c hc => ?_⟩
  · simpa [Function.comp_def] using (of_fills (atRows row mem)).2.isInterval
  · simpa [colorsAt, filter_map, Function.comp_def] using (atColumns c hc).2

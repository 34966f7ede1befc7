import Theory.Interval
import Theory.Matrix

/-! Colorings of a matrix, and how a row is stacked on one. -/

open List

/-- The colors at a column, given each row with its colors by column. -/
def colorsAt (colored : List (Nat × (Nat → Int))) (column : Nat) : List Int :=
  (colored.filter (·.1.testBit column)).map (·.2 column)

/-- The rows, in some order, have an interval coloring in which column `c` has the colors from
`low c` up to `high c`. A column with no edge has an empty interval, which may lie anywhere. -/
def Colored (width : Nat) (matrix : List Nat) (low high : Nat → Int) : Prop :=
  ∃ colored : List (Nat × (Nat → Int)), colored.map (·.1) ~ matrix ∧
    (∀ row ∈ colored, IsInterval ((columns width row.1).map row.2)) ∧
    ∀ c < width, Fills (low c) (high c) (colorsAt colored c)

/-- The rows have an interval coloring. -/
def HasColoring (width : Nat) (matrix : List Nat) : Prop :=
  ∃ low high, Colored width matrix low high

/-- The rows have a coloring in which column `c` reaches `reach false c` to the left of some point,
and `reach true c` to the right of another. -/
def Reaches (width : Nat) (matrix : List Nat) (reach : Bool → Nat → Nat) : Prop :=
  ∃ left right : Int, Colored width matrix (left - reach false ·) (right + reach true ·)

/-- A row *fits* on a side if every two of its columns have reaches there that are near. -/
def Fits (width row : Nat) (reach : Nat → Nat) : Prop :=
  (columns width row).Pairwise fun c d => Near (columns width row).length (reach c) (reach d)

/-- The reaches once a row is stacked on a side. -/
def raised (reach : Bool → Nat → Nat) (side : Bool) (row : Nat) (side' : Bool) (c : Nat) : Nat :=
  reach side' c + (side' == side && row.testBit c).toNat

variable {width row : Nat} {matrix other : List Nat} {reach reach' : Bool → Nat → Nat}

theorem HasColoring.perm (h : HasColoring width matrix) (same : matrix ~ other) :
    HasColoring width other :=
  have ⟨low, high, colored, rows, rest⟩ := h
  ⟨low, high, colored, rows.trans same, rest⟩

theorem Colored.congr {low high low' high' : Nat → Int} (h : Colored width matrix low high)
    (same : ∀ c < width, low c = low' c ∧ high c = high' c) : Colored width matrix low' high' :=
  have ⟨colored, rows, atRows, atColumns⟩ := h
  ⟨colored, rows, atRows, fun c hc => (same c hc).1 ▸ (same c hc).2 ▸ atColumns c hc⟩

namespace Reaches

theorem hasColoring (h : Reaches width matrix reach) : HasColoring width matrix :=
  have ⟨_, _, colored⟩ := h
  ⟨_, _, colored⟩

theorem congr (h : Reaches width matrix reach)
    (same : ∀ side, ∀ c < width, reach side c = reach' side c) : Reaches width matrix reach' :=
  have ⟨left, right, colored⟩ := h
  ⟨left, right, colored.congr (by grind)⟩

/-- **Lemma 3.** A row that fits can be stacked. Its edges take the colors next to its columns'
intervals, which are distinct and consecutive by lemma 2. -/
theorem stack (h : Reaches width matrix reach) {side : Bool} (fits : Fits width row (reach side)) :
    Reaches width (row :: matrix) (raised reach side row) := by
  obtain ⟨left, right, colored, rows, atRows, atColumns⟩ := h
  let color (c : Nat) : Int := if side then right + reach true c else left - reach false c - 1
  refine ⟨left, right, (row, color) :: colored, rows.cons row, ?_, fun c hc => ?_⟩
  · refine forall_mem_cons.mpr ⟨isInterval_of_near ?_, atRows⟩
    rw [pairwise_map, length_map]
    exact fits.imp (by cases side <;> grind [Near])
  · have old := atColumns c hc
    cases has : row.testBit c
    · simpa [colorsAt, raised, has] using old
    · cases side
      · simpa [colorsAt, raised, has, color, Int.sub_sub] using old.cons_left
      · simpa [colorsAt, raised, has, color, Int.add_assoc] using old.cons_right

end Reaches

import Theory.Matrix

/-! What is worked out once for a width: all its rows, and the columns that each one compares. -/

open List

/-- The question whether two columns are near, for a size. -/
structure Comparison where
  (size c d : Nat)

/-- All comparisons. Those that the lesser rows need come first. -/
def comparisons (width : Nat) : List Comparison :=
  (range' 2 (width - 1)).flatMap fun size => (range width).flatMap fun d =>
    (range d).map fun c => ⟨size, c, d⟩

/-- Two columns of a row, and the place of their comparison. -/
structure Pair where
  (c d place : Nat)

/-- A row, with what the checker needs of it. -/
structure Row (width : Nat) where
  code : Nat
  columns : List Nat
  size : Nat
  pairs : List Pair
  /-- How many comparisons this row and the lesser ones need. -/
  needs : Nat
  columns_eq : columns = _root_.columns width code
  size_eq : size = columns.length
  compared : columns.Pairwise fun c d =>
    ∃ place, ⟨c, d, place⟩ ∈ pairs ∧ (comparisons width)[place]? = some ⟨size, c, d⟩

/-- The rows and the comparisons of a width. -/
structure Rows (width : Nat) where
  all : List (Row width)
  comparisons : List Comparison
  narrow : width ≤ 16
  comparisons_eq : comparisons = _root_.comparisons width
  ascend : all.Pairwise (·.code < ·.code)
  complete : ∀ code, IsRow width code → ∃ row ∈ all, row.code = code

def Row.of (width : Nat) (placed : List (Comparison × Nat))
    (placed_eq : placed = (comparisons width).zipIdx) (code : Nat) : Row width :=
  let columns := _root_.columns width code
  let size := columns.length
  let pairs : List Pair := placed.filterMap fun (⟨size', c, d⟩, place) =>
    if size' = size ∧ code.testBit c ∧ code.testBit d then some ⟨c, d, place⟩ else none
  { code, columns, size, pairs
    needs := pairs.foldl (max · <| ·.place + 1) 0
    columns_eq := rfl
    size_eq := rfl
    compared := (pairwise_lt_range.filter _).imp_of_mem fun {c d} hc hd less => by
      have : size ≤ width := Nat.le_trans (length_filter_le ..) (by simp)
      have : 1 ≤ (columns.erase c).length :=
        length_pos_of_mem ((mem_erase_of_ne (Nat.ne_of_gt less)).mpr hd)
      have : (columns.erase c).length = size - 1 := length_erase_of_mem hc
      have hc := mem_columns.mp hc
      have hd := mem_columns.mp hd
      obtain ⟨place, found⟩ := getElem?_of_mem (l := comparisons width) (a := ⟨size, c, d⟩) <|
        mem_flatMap.mpr ⟨size, mem_range'_1.mpr (by omega),
          mem_flatMap.mpr ⟨d, mem_range.mpr hd.1, mem_map.mpr ⟨c, mem_range.mpr less, rfl⟩⟩⟩
      exact ⟨place, mem_filterMap.mpr
        ⟨(⟨size, c, d⟩, place), placed_eq ▸ mem_zipIdx_iff_getElem?.mpr found, by simp [hc, hd]⟩, found⟩ }

def Rows.of (width : Nat) (narrow : width ≤ 16) : Rows width :=
  let placed := (_root_.comparisons width).zipIdx
  { all := ((range (rowBound width)).filter (IsRow width ·)).map (.of width placed rfl)
    comparisons := _root_.comparisons width
    narrow
    comparisons_eq := rfl
    ascend := pairwise_map.mpr (pairwise_lt_range.filter _)
    complete code isRow := ⟨_, mem_map_of_mem (a := code) (by simp [isRow, isRow.lt]), rfl⟩ }

/-- The least row that is at least `code`. -/
def Rows.least {width : Nat} (rows : Rows width) (code : Nat) : Nat :=
  match rows.all.find? (code ≤ ·.code) with
  | some row => row.code
  | none => rowBound width

theorem Rows.least_le {width code other : Nat} (rows : Rows width) (isRow : IsRow width other)
    (above : code ≤ other) : rows.least code ≤ other := by
  obtain ⟨row, mem, rfl⟩ := rows.complete other isRow
  have ascend := rows.ascend
  unfold least
  generalize rows.all = all at *
  induction all with
  | nil => simp at mem
  | cons first all ih => by_cases h : code ≤ first.code <;> simp only [find?_cons, h, decide_true, decide_false] <;> grind [pairwise_cons]

import Theory.Matrix

/-! What is worked out once for a width: all its rows, and the columns that each one compares. -/

open List

/-- The library's own instance would compare the rows through a closure. -/
instance decEqRows : (one other : @& List Nat) → Decidable (one = other)
  | [], [] => isTrue rfl
  | [], _ :: _ | _ :: _, [] => isFalse nofun
  | x :: one, y :: other =>
    if same : x = y then
      match decEqRows one other with
      | isTrue rest => isTrue (same ▸ rest ▸ rfl)
      | isFalse rest => isFalse (by simp [rest])
    else isFalse (by simp [same])

/-- The question whether two columns are near, for a size. -/
structure Comparison where
  (size c d : Nat)
deriving Inhabited

/-- All comparisons. Those that the lesser rows need come first. -/
def comparisons (width : Nat) : List Comparison :=
  (range' 2 (width - 1)).flatMap fun size => (range width).flatMap fun d =>
    (range d).map fun c => ⟨size, c, d⟩

/-- Two columns of a row, and the place of their comparison. -/
structure Pair where
  (c d place : UInt16)

/-- A row, with what the checker needs of it. -/
structure Row (width : Nat) where
  code : Nat
  columns : List Nat
  size : Nat
  bits : UInt16
  pairs : List Pair
  /-- How many comparisons this row and the lesser ones need. -/
  needs : Nat
  columns_eq : columns = _root_.columns width code
  size_eq : size = columns.length
  bits_eq : bits = .ofNat code
  compared : columns.Pairwise fun c d => ∃ pair ∈ pairs, pair.c.toNat = c ∧ pair.d.toNat = d ∧
    (comparisons width)[pair.place.toNat]? = some ⟨size, c, d⟩

theorem length_comparisons : ∀ width ≤ 10, (comparisons width).length ≤ 405 := by
  decide +kernel

def Row.of {width : Nat} (narrow : width ≤ 10) (placed : List (Comparison × Nat))
    (placed_eq : placed = (comparisons width).zipIdx) (code : Nat) : Row width :=
  let columns := _root_.columns width code
  let size := columns.length
  let pairs : List Pair := placed.filterMap fun (⟨size', c, d⟩, place) =>
    if size' = size ∧ code.testBit c ∧ code.testBit d then some ⟨.ofNat c, .ofNat d, .ofNat place⟩
    else none
  { code, columns, size, pairs
    bits := .ofNat code
    needs := pairs.foldl (max · <| ·.place.toNat + 1) 0
    columns_eq := rfl
    size_eq := rfl
    bits_eq := rfl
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
      have := (List.getElem?_eq_some_iff.mp found).1
      have := length_comparisons width narrow
      have exact {n : Nat} (small : n < 405) : (UInt16.ofNat n).toNat = n := by simp; omega
      refine ⟨⟨.ofNat c, .ofNat d, .ofNat place⟩, mem_filterMap.mpr ⟨(⟨size, c, d⟩, place), ?_⟩,
        exact (by omega), exact (by omega), by rwa [exact (by omega)]⟩
      exact ⟨placed_eq ▸ mem_zipIdx_iff_getElem?.mpr found, by simp [hc, hd]⟩ }

/-- The rows and the comparisons of a width. -/
structure Rows (width : Nat) where
  /-- Those of 2 columns or more. -/
  all : List (Row width)
  /-- The same. A row's *rank* is its place here. -/
  byRank : Array (Row width)
  /-- Every set of columns, by its bits. -/
  byBits : Array (Row width)
  /-- By code, the number of rows below it. -/
  counts : Array Nat
  comparisons : Array Comparison
  narrow : width ≤ 10
  byRank_eq : byRank = all.toArray
  byBits_size : 0 < byBits.size
  counts_eq : counts = .ofFn (n := rowBound width) fun code => all.findIdx (code.val ≤ ·.code)
  comparisons_eq : comparisons = (_root_.comparisons width).toArray
  ascend : all.Pairwise (·.code < ·.code)
  complete : ∀ code, IsRow width code → ∃ row ∈ all, row.code = code

namespace Rows

def of (width : Nat) (narrow : width ≤ 10) : Rows width :=
  let row := Row.of narrow (_root_.comparisons width).zipIdx rfl
  let all := ((range (rowBound width)).filter (IsRow width ·)).map row
  { all, narrow
    byBits := .ofFn (n := 2 ^ width) fun bits => row (relabel (range width) bits)
    byRank := _
    counts := _
    comparisons := _
    byBits_size := by simp [Nat.two_pow_pos]
    byRank_eq := rfl
    counts_eq := rfl
    comparisons_eq := rfl
    ascend := pairwise_map.mpr (pairwise_lt_range.filter _)
    complete code isRow := ⟨_, mem_map_of_mem (a := code) (by simp [isRow, isRow.lt]), rfl⟩ }

variable {width : Nat} (rows : Rows width)

/-- The row that has the low bits of a number. -/
@[inline] def get (bits : Nat) : Row width :=
  rows.byBits[bits % rows.byBits.size]'(Nat.mod_lt _ rows.byBits_size)

@[inline] def ranked (rank : Nat) : Row width :=
  if h : rank < rows.byRank.size then rows.byRank[rank] else rows.byBits[0]'rows.byBits_size

/-- The number of rows below `code`. -/
def below (code : Nat) : Nat :=
  rows.counts.getD code rows.byRank.size

/-- The number of rows up to `last`. -/
@[inline] def upTo (last : Nat) : Nat :=
  rows.below (last + 1)

theorem lt_below {rank code : Nat} (inside : rank < rows.all.length)
    (less : rows.all[rank].code < code) : rank < rows.below code := by
  by_cases h : code < rowBound width
  · have : rank < rows.all.findIdx (code ≤ ·.code) := lt_findIdx_of_not inside fun k _ => by
      have := pairwise_iff_getElem.mp rows.ascend k rank (by omega) inside
      grind
    simpa [below, rows.counts_eq, h] using this
  · simpa [below, rows.counts_eq, rows.byRank_eq, h] using inside

theorem exists_ranks {x y last : Nat} (hx : IsRow width x) (hy : IsRow width y) (_ : y ≤ x)
    (_ : x ≤ last) :
    ∃ i j, j ≤ i ∧ i < rows.upTo last ∧ (rows.ranked i).code = x ∧ (rows.ranked j).code = y := by
  obtain ⟨_, first, rfl⟩ := rows.complete x hx
  obtain ⟨_, second, rfl⟩ := rows.complete y hy
  obtain ⟨i, hi, rfl⟩ := getElem_of_mem first
  obtain ⟨j, hj, rfl⟩ := getElem_of_mem second
  have := pairwise_iff_getElem.mp rows.ascend i j hi hj
  exact ⟨i, j, by omega, rows.lt_below hi (by omega), by simp [ranked, rows.byRank_eq, hi, hj]⟩

/-- The least row that is at least `code`, or else the bound. -/
def least (code : Nat) : Nat :=
  let rank := rows.below code
  if h : rank < rows.byRank.size then rows.byRank[rank].code else rows.counts.size

theorem least_le {code other : Nat} (isRow : IsRow width other) (above : code ≤ other) :
    rows.least code ≤ other := by
  have small : code < rowBound width := Nat.lt_of_le_of_lt above isRow.lt
  obtain ⟨_, mem, rfl⟩ := rows.complete other isRow
  obtain ⟨i, hi, rfl⟩ := getElem_of_mem mem
  have early : rows.below code ≤ i := by
    have : ¬ i < rows.all.findIdx (code ≤ ·.code) := fun h => by
      have := not_of_lt_findIdx h
      grind
    simpa [below, rows.counts_eq, small] using Nat.le_of_not_lt this
  have := pairwise_iff_getElem.mp rows.ascend (rows.below code) i (by omega) hi
  simp only [least, rows.byRank_eq]
  grind

end Rows

/-! Graphs as matrices. The vertices of one side are the *columns*, numbered from 0. Each vertex of
the other side is a *row*, and a matrix is a list of rows.

A row is a number. It has a bit for each column, and above those bits the number of its columns. So
rows are ordered by size, and then as binary numbers. -/

open List

/-- `Nat.testBit`, which the compiler would call and never fold. -/
@[inline] def Nat.testBitInline (n place : Nat) : Bool :=
  1 &&& (n >>> place) != 0

@[csimp] theorem Nat.testBit_eq_testBitInline : @testBit = @testBitInline :=
  rfl

/-- The row that has column `c` if the `c`th of `names` is `joined` to it. -/
@[inline] def rowOf (names : List Nat) (joined : Nat → Bool) : Nat :=
  bitsBelow (names.countP joined) names
where
  @[specialize] bitsBelow (size : Nat) : List Nat → Nat
    | [] => size
    | name :: names =>
      let higher := bitsBelow size names
      higher + higher + (joined name).toNat

/-- The columns of a row, ascending. -/
def columns (width row : Nat) : List Nat :=
  (range width).filter row.testBit

/-- `columns`, with no list in between. -/
def columnsDirectly (width row : Nat) : List Nat :=
  width.foldRev (fun c _ rest => if row.testBit c then c :: rest else rest) []

@[csimp] theorem columns_eq_columnsDirectly : @columns = @columnsDirectly := by
  funext width row
  suffices ∀ rest, columns width row ++ rest =
      width.foldRev (fun c _ rest => if row.testBit c then c :: rest else rest) rest by
    simpa [columnsDirectly] using this []
  induction width <;> grind [columns, range_succ, Nat.foldRev_succ, Nat.foldRev_zero]

/-- The number of rows that have a column. -/
def degree (matrix : List Nat) (column : Nat) : Nat :=
  matrix.countP (·.testBit column)

/-- The row in which the old column `sources[c]` has become column `c`. -/
def relabel (sources : List Nat) (row : Nat) : Nat :=
  rowOf sources row.testBit

/-- A row of 2 columns or more. -/
def IsRow (width row : Nat) : Prop :=
  relabel (range width) row = row ∧ 2 ≤ (columns width row).length
deriving Decidable

/-- A number above all rows. -/
def rowBound (width : Nat) : Nat :=
  (width + 1) * 2 ^ width

variable {names : List Nat} {joined joined' : Nat → Bool} {width row : Nat}

@[simp] theorem mem_columns {c : Nat} : c ∈ columns width row ↔ c < width ∧ row.testBit c := by
  simp [columns]

theorem rowOf_map (name : Nat → Nat) :
    rowOf (names.map name) joined = rowOf names fun c => joined (name c) := by
  simp only [rowOf, countP_map, Function.comp_def]
  generalize countP _ names = size
  induction names <;> simp_all [rowOf.bitsBelow]

theorem rowOf_congr (same : ∀ x ∈ names, joined x = joined' x) :
    rowOf names joined = rowOf names joined' := by
  rw [rowOf, rowOf, countP_congr (q := joined') (by grind)]
  generalize countP _ names = size
  induction names <;> simp_all [rowOf.bitsBelow]

theorem testBit_rowOf {c : Nat} (h : c < names.length) :
    (rowOf names joined).testBit c = joined names[c] := by
  rw [rowOf]
  generalize countP _ names = size
  induction names generalizing c with
  | nil => simp at h
  | cons name names ih =>
    have := (joined name).toNat_lt
    cases c with
    | zero => cases h : joined name <;> simp [rowOf.bitsBelow, h] <;> omega
    | succ c =>
      rw [Nat.testBit_succ, getElem_cons_succ, ← ih (by simpa using h), rowOf.bitsBelow]
      congr 1
      omega

theorem rowOf_lt : rowOf names joined < rowBound names.length := by
  have (size : Nat) : rowOf.bitsBelow joined size names < (size + 1) * 2 ^ names.length := by
    induction names with
    | nil => simp [rowOf.bitsBelow]
    | cons name names ih =>
      have := (joined name).toNat_lt
      simp only [rowOf.bitsBelow, length_cons, Nat.pow_succ, ← Nat.mul_assoc]
      omega
  exact Nat.lt_of_lt_of_le (this _) (Nat.mul_le_mul_right _ (Nat.succ_le_succ countP_le_length))

theorem IsRow.lt (h : IsRow width row) : row < rowBound width := by
  simpa only [← h.1 ▸ show relabel (range width) row = rowOf _ _ from rfl, length_range]
    using @rowOf_lt (range width) row.testBit

/-- The sum of the columns' squared degrees, less that of the rows'. -/
def lead (width : Nat) (matrix : List Nat) : Int :=
  (((range width).map fun c => degree matrix c ^ 2).sum : Nat) -
    ((matrix.map fun row => (columns width row).length ^ 2).sum : Nat)

theorem lead_perm {matrix other : List Nat} (same : matrix ~ other) :
    lead width matrix = lead width other := by
  simp only [lead, degree, same.countP_eq, (same.map _).sum_nat]

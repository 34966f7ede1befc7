import Checker.Rows
import Theory.Suspect

/-! The reasons, other than a coloring, why a matrix is no suspect. -/

open List

variable {width height : Nat} {matrix first rest sources : List Nat}

/-- Inserts a row into a descending list. -/
def insertRow (row : Nat) : List Nat → List Nat
  | [] => [row]
  | other :: others => if row < other then other :: insertRow row others else row :: other :: others

theorem insertRow_perm (row : Nat) (rows : List Nat) : insertRow row rows ~ row :: rows := by
  fun_induction insertRow <;> grind [Perm.swap]

/-- Whether `sources` is a permutation of the columns. -/
def permutes (width : Nat) (sources : List Nat) : Bool :=
  sources.length = width && width.all fun c _ => sources.any (· == c)

theorem perm_of_permutes (h : permutes width sources) : sources ~ range width := by
  simp only [permutes, Nat.all_eq_finRange_all, Bool.and_eq_true, decide_eq_true_eq, all_eq_true,
    any_eq_true, beq_iff_eq, exists_eq_right, mem_finRange, forall_const, Fin.forall_iff] at h
  induction width generalizing sources with
  | zero => simpa using h.1
  | succ width ih =>
    have mem := h.2 width (by omega)
    have rest := ih (sources := sources.erase width) (by grind)
    exact (perm_cons_erase mem).trans
      (range_succ ▸ (rest.cons _).trans (perm_append_singleton ..).symm)

/-- Whether `sources` is a permutation of the columns that makes the rows greater. -/
def improves (width : Nat) (sources rows : List Nat) : Bool :=
  permutes width sources && rows < rows.foldr (fun row => insertRow (relabel sources row)) []

theorem Suspect.not_improves (h : Suspect width height (first ++ rest)) :
    ¬ improves width sources first := by
  simp only [improves, Bool.and_eq_true, decide_eq_true_eq]
  rintro ⟨permutes, less⟩
  refine h.not_improved (perm_of_permutes permutes) ?_ less
  clear h less
  induction first with
  | nil => rfl
  | cons row rows ih => exact (insertRow_perm ..).trans (ih.cons _)

/-- Whether a column has a degree below 2, or the first row's component is not the whole graph. -/
def reduces (width : Nat) (matrix : List Nat) : Bool :=
  let all := range width
  all.any (degree matrix · < 2) ||
    let meets (inside row : Nat) := all.any fun c => row.testBit c && inside.testBit c
    let grow inside := matrix.foldl
      (fun inside row => if meets inside row then inside ||| row else inside) inside
    let inside := width.repeat grow (matrix.headD 0)
    all.any inside.testBit && !all.all inside.testBit &&
      matrix.all fun row => !meets inside row || (columns width row).all inside.testBit

theorem Suspect.not_reduces (h : Suspect width height matrix) : ¬ reduces width matrix := by
  unfold reduces
  extract_lets all meets grow inside
  have degree := h.two_le_degree
  have connected := h.connected inside.testBit
  clear_value inside
  simp only [all, meets, Bool.or_eq_true, Bool.and_eq_true, any_eq_true, all_eq_true, mem_range,
    Bool.not_eq_true', any_eq_false, all_eq_false, decide_eq_true_eq, mem_columns] at *
  rintro (⟨c, hc, low⟩ | ⟨⟨⟨c, hc, _⟩, d, hd, out⟩, closed⟩)
  · exact Nat.not_le_of_lt low (degree c hc)
  · exact out (connected (fun row mem c _ d _ => by have := closed row mem; grind) c hc d hd ‹_›)

/-- What a row with these columns, `size` of them, adds to the lead of a matrix with these
degrees. -/
@[inline] def gain (degree : Nat → Nat) (columns : List Nat) (size : Nat) : Int :=
  (columns.foldl (fun sum c => sum + (2 * degree c + 1)) 0 : Nat) - (size * size : Nat)

theorem gain_congr {one other : Nat → Nat} {columns : List Nat} {size : Nat}
    (same : ∀ c ∈ columns, one c = other c) : gain one columns size = gain other columns size := by
  unfold gain
  congr 2
  exact foldl_rel rfl (by grind)

theorem lead_cons {row : Nat} :
    lead width (row :: matrix) = lead width matrix +
      gain (degree matrix) (columns width row) (columns width row).length := by
  have (all : List Nat) (start : Nat) :
      (all.map fun c => degree (row :: matrix) c ^ 2).sum + start =
      (all.map fun c => degree matrix c ^ 2).sum +
        (all.filter row.testBit).foldl (fun sum c => sum + (2 * degree matrix c + 1)) start := by
    induction all generalizing start with
    | nil => simp
    | cons c all ih =>
      have := ih start
      have := ih (start + (2 * degree matrix c + 1))
      cases has : row.testBit c <;> grind [degree]
  have := this (range width) 0
  simp only [lead, gain, map_cons, sum_cons, Nat.pow_two, columns] at *
  omega

theorem gain_cons {row : Nat} {columns : List Nat} {size : Nat} :
    gain (degree (row :: matrix)) columns size =
      gain (degree matrix) columns size + 2 * columns.countP row.testBit := by
  have (start more : Nat) :
      columns.foldl (fun sum c => sum + (2 * degree (row :: matrix) c + 1)) (start + more) =
      columns.foldl (fun sum c => sum + (2 * degree matrix c + 1)) start + more +
        2 * columns.countP row.testBit := by
    induction columns generalizing start more with
    | nil => simp
    | cons c columns ih =>
      have := ih (start + (2 * degree matrix c + 1)) (more + 2 * (row.testBit c).toNat)
      cases has : row.testBit c <;> grind [degree]
  have := this 0 0
  simp only [gain, Nat.add_zero] at *
  omega

/-- `lead`, row by row. -/
def sumOfGains (width : Nat) : List Nat → Int
  | [] => 0
  | row :: matrix =>
    let own := columns width row
    sumOfGains width matrix + gain (degree matrix) own own.length

theorem sumOfGains_eq : sumOfGains width matrix = lead width matrix := by
  induction matrix with
  | nil => simp [sumOfGains, lead, degree, map_const']
  | cons row matrix ih => rw [sumOfGains, lead_cons, ih]

import Checker.Rules
import Checker.Sieve
import Checker.Stackable

/-! The matrices that share all rows but their last two. The shared rows are the *head*, and the
last two are a *tail*. A tail is *open* until it is shown to give no suspect. Here a head is listed
from its last row, and a tail is a pair of ranks. -/

open List Sieve

variable {width height : Nat} {rows : Rows width} {head : List Nat} {α : Type}

/-- The greatest row that can follow some rows. -/
@[inline] def greatestAfter (width : Nat) : List Nat → Nat
  | [] => rowBound width
  | row :: _ => row

theorem Suspect.le_greatestAfter {x : Nat} {rest : List Nat}
    (h : Suspect width height (head.reverse ++ x :: rest)) : x ≤ greatestAfter width head :=
  match head with
  | [] => Nat.le_of_lt (h.isRow x (by simp)).lt
  | row :: above => Suspect.descends (first := above.reverse) (by simpa [greatestAfter] using h)

/-- The head with a tail. -/
def Rows.matrix (rows : Rows width) (head : List Nat) (x y : Nat) : List Nat :=
  head.reverse ++ [(rows.ranked x).code, (rows.ranked y).code]

theorem Rows.matrix_perm (x y : Nat) :
    (rows.ranked y).code :: (rows.ranked x).code :: head ~ rows.matrix head x y := by
  simpa [matrix] using (reverse_perm ((rows.ranked y).code :: (rows.ranked x).code :: head)).symm

/-- A tail that must stay open. -/
structure SuspectTail (rows : Rows width) (height : Nat) (head : List Nat) (x y : Nat) : Prop where
  ranks : y ≤ x ∧ x < rows.upTo (greatestAfter width head)
  suspect : Suspect width height (rows.matrix head x y)

/-- The open tails of a head. -/
inductive Tails (rows : Rows width) (height : Nat) (head : List Nat)
  | all
  | only (chunks : List Chunk)
    (complete : ∀ x y, SuspectTail rows height head x y → Chunk.Has chunks x y)

/-- Memory that one head hands on to the next. What it holds does not matter. -/
structure Spare where
  (entries fits : Array Lanes)

namespace Tails

variable (tails : Tails rows height head)

/-- The open tails that fail a test, narrowed further. The test gets each rank with its value, and
may skip an `x` that is not `wanted`. -/
@[inline] def failing (values : Array α) (test : Nat → α → Nat → α → Bool)
    (narrow : Nat → Nat → UInt64 → UInt64 := fun _ _ mask => mask)
    (wanted : Nat → Bool := fun _ => true) : List Chunk :=
  match tails with
  | all => below values test narrow (rows.upTo (greatestAfter width head))
  | only chunks _ => narrowAll (chunks := chunks) fun x first mask =>
    if wanted x then narrow x first (sift (passes values test x) first mask) else mask

theorem has_failing {values : Array α} {test : Nat → α → Nat → α → Bool}
    {narrow : Nat → Nat → UInt64 → UInt64} {wanted : Nat → Bool} {x y : Nat}
    (h : SuspectTail rows height head x y)
    (fails : ∀ (_ : x < values.size) (_ : y < values.size), ¬ test x values[x] y values[y])
    (keeps : Keeps narrow x y := by exact fun _ _ _ _ has => has) :
    Chunk.Has (tails.failing values test narrow wanted) x y := by
  have fails : ¬ passes values test x y := by grind [passes]
  cases tails with
  | all => exact has_below h.ranks fails keeps
  | only chunks complete =>
    simp only [failing]
    refine has_narrowAll (complete x y h) fun first mask i same has => ?_
    split
    · exact keeps _ _ _ same (keeps_sift fails _ _ _ same has)
    · exact has

/-- Closes the tails that can be stacked on a coloring of the head. -/
def closeStackable (bundle : @& Bundle width) (same : bundle.rows = head) (spare : Spare) :
    Tails rows height head × Spare :=
  let count := rows.upTo (greatestAfter width head)
  let table := Table.of rows bundle (rows.ranked (count - 1)).needs spare.entries
  let blank := if count ≤ spare.fits.size then spare.fits else .replicate (2 * count) .none
  let fits := blank.update (fun rank old => table.fits old (rows.ranked rank)) count
  let above (x y : Nat) := table.above (rows.ranked x) fits[x]! (rows.ranked y)
  let chunks := tails.failing fits (fun _ xFits _ => Table.opposite xFits) fun x first mask =>
    sift (inline <| above · x) first (sift (inline <| above x ·) first mask)
  have complete x y (h : SuspectTail rows height head x y) : Chunk.Has chunks x y := by
    have fits_eq {rank : Nat} (early : rank < count) :
        fits[rank]! = table.fits .none (rows.ranked rank) := by
      rw [Array.getElem!_update (by grind only [Array.size_replicate]), if_pos early,
        Table.fits_eq, Table.fits_eq]
    have hx := fits_eq h.ranks.2
    have hy := fits_eq (Nat.lt_of_le_of_lt h.ranks.1 h.ranks.2)
    have uncolorable := mt (HasColoring.perm · (Rows.matrix_perm x y)) h.suspect.uncolorable
    rw [← same] at uncolorable
    have notAbove : ¬ above x y := by
      simp only [above, hx]
      exact mt (Table.of_above rows.narrow) uncolorable
    have notBelow : ¬ above y x := by
      simp only [above, hy]
      exact fun h => uncolorable ((Table.of_above rows.narrow h).perm (.swap ..))
    refine tails.has_failing h (fun _ _ => ?_) fun _ _ _ same has =>
      keeps_sift (test := flip above) notBelow _ _ _ same (keeps_sift notAbove _ _ _ same has)
    rw [← getElem!_pos, ← getElem!_pos, hx, hy]
    exact mt (Table.of_opposite rows.narrow) uncolorable
  (only chunks complete, ⟨table.entries, fits⟩)

/-- With equal sides, closes the tails that make the lead negative. -/
def closeTransposes (equal : width = height) : Tails rows height head :=
  let headLead := sumOfGains width head
  let degrees := Array.ofFn (n := width) (degree head ·)
  let gains := Array.ofFn (n := rows.upTo (greatestAfter width head)) fun rank =>
    gain (degrees[·]!) (rows.ranked rank).columns (rows.ranked rank).size
  let test (x : Nat) (xGain : Int) (y : Nat) (yGain : Int) : Bool :=
    let (sum, last) := (headLead + xGain + yGain, rows.ranked y)
    sum < 0 && (sum + (2 * last.size : Nat) < 0 ||
      sum + (2 * last.columns.countP (rows.ranked x).code.testBit : Nat) < 0)
  only (tails.failing gains test) fun x y h => tails.has_failing h fun _ _ => by
    have gains_eq {rank : Nat} (early : rank < gains.size) :
        gains[rank] = gain (degree head) (rows.ranked rank).columns (rows.ranked rank).size := by
      simp only [gains, Array.getElem_ofFn]
      exact gain_congr fun c mem => by
        simp [degrees, (mem_columns.mp ((rows.ranked rank).columns_eq ▸ mem)).1]
    have nonneg := h.suspect.lead_nonneg equal
    rw [← lead_perm (Rows.matrix_perm ..), lead_cons, lead_cons, gain_cons,
      ← sumOfGains_eq] at nonneg
    have := countP_le_length (l := (rows.ranked y).columns) (p := (rows.ranked x).code.testBit)
    simp only [← Row.columns_eq, ← Row.size_eq] at nonneg this
    simp only [test, headLead, gains_eq, Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq]
    omega

/-- Closes the tail of two rows. -/
def close (one other : Nat) (cleared : ¬ Suspect width height (head.reverse ++ [one, other])) :
    Tails rows height head :=
  let wanted (x : Nat) := (rows.ranked x).code == one
  let test (x : Nat) _ (y : Nat) _ := wanted x && (rows.ranked y).code == other
  only (tails.failing rows.byRank test (wanted := wanted))
    fun x y h => tails.has_failing h (by have := h.suspect; grind [Rows.matrix])

/-- The open tails, less those whose graphs reduce to smaller ones. -/
def irreducible : List Chunk :=
  tails.failing rows.byRank fun x _ y _ => reduces width (rows.matrix head x y)

/-- If none is left, no suspect begins with the head. -/
theorem cleared (isHead : head.length + 2 = height) (none : tails.irreducible = [])
    (matrix : List Nat) (begins : head.reverse <+: matrix) : ¬ Suspect width height matrix := by
  intro h
  obtain ⟨tail, rfl⟩ := begins
  have two : tail.length = 2 := by have := h.length; grind
  match tail, two with
  | [one, other], _ =>
    obtain ⟨x, y, ordered, early, rfl, rfl⟩ := rows.exists_ranks (h.isRow one (by simp))
      (h.isRow other (by simp)) (Suspect.descends (rest := []) h) h.le_greatestAfter
    have has : Chunk.Has tails.irreducible x y :=
      tails.has_failing ⟨⟨ordered, early⟩, h⟩ fun _ _ => h.not_reduces
    simp [none, Chunk.Has] at has

/-- The matrices of the first chunks, for a message. -/
def matrices (rows : Rows width) (head : List Nat) (chunks : List Chunk) : List (List Nat) :=
  (chunks.take 101).flatMap fun ⟨x, first, mask⟩ =>
    ((finRange 64).filter (bit mask)).map fun i => rows.matrix head x (first + i.val)

end Tails

import Theory.Suspect

/-! Ranges of matrices, and how they add up to the theorem. -/

open List

/-- The matrices of a split from `start` up to, but without, `stop`, in lexicographic order. -/
structure Range where
  width : Nat
  height : Nat
  start : List Nat
  stop : List Nat
deriving DecidableEq

namespace Range

/-- No matrix in the range is a suspect. -/
def Clear (range : Range) : Prop :=
  ∀ matrix, Suspect range.width range.height matrix → range.start ≤ matrix → ¬ matrix < range.stop

/-- The list that is greater than all matrices. -/
def top (width : Nat) : List Nat :=
  [rowBound width]

theorem lt_top {width height : Nat} {matrix : List Nat} (h : Suspect width height matrix) :
    matrix < top width :=
  match matrix with
  | [] => .nil
  | row :: _ => .rel (h.isRow row mem_cons_self).lt

/-- The first part of a split from `reached` on that the ranges leave out. They ascend. -/
def holeFrom (width height : Nat) (reached : List Nat) : List Range → Option Range
  | [] => if reached < top width then some ⟨width, height, reached, top width⟩ else none
  | range :: ranges =>
    if reached < range.start then some ⟨width, height, reached, range.start⟩
    else holeFrom width height (if reached < range.stop then range.stop else reached) ranges

/-- Ranges without a hole cover a split. -/
theorem lt_of_holeFrom_eq_none {width height : Nat} {reached matrix : List Nat}
    {ranges : List Range}
    (clear : ∀ range ∈ ranges, range.Clear ∧ range.width = width ∧ range.height = height)
    (whole : holeFrom width height reached ranges = none) (h : Suspect width height matrix) :
    matrix < reached := by
  induction ranges generalizing reached with
  | nil => exact Std.lt_of_lt_of_le (lt_top h) (by simpa [holeFrom] using whole)
  | cons range ranges ih =>
    obtain ⟨⟨first, rfl, rfl⟩, rest⟩ := forall_mem_cons.mp clear
    rw [holeFrom] at whole
    split at whole
    · contradiction
    · have less := ih rest whole
      split at less
      · exact Std.lt_of_lt_of_le (Classical.not_not.mp (first matrix h · less))
          ‹¬ reached < range.start›
      · exact less

/-- The first part of a split of at most `n` vertices that the ranges leave out. -/
def hole (n : Nat) (ranges : List Range) : Option Range :=
  (range (n + 1)).findSome? fun order => (range' 2 (order / 2 - 1)).findSome? fun width =>
    let own := ranges.filter fun range => range.width = width ∧ range.height = order - width
    holeFrom width (order - width) [] (own.mergeSort (·.start ≤ ·.start))

/-- Clear ranges that leave no hole give the theorem. -/
theorem allColorable {n : Nat} {ranges : List Range} (clear : ∀ range ∈ ranges, range.Clear)
    (whole : hole n ranges = none) : AllColorable n := by
  refine allColorable_of_no_suspect fun width height _ _ _ matrix suspect => ?_
  simp only [hole, findSome?_eq_none_iff] at whole
  have whole := whole (width + height) (by grind) width (by grind)
  rw [Nat.add_sub_cancel_left] at whole
  exact not_lt_nil _ (lt_of_holeFrom_eq_none (by simp +contextual [clear]) whole suspect)

end Range

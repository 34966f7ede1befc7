import Checker.Family
import Theory.Range

/-! The walk over the matrices of a split, in ascending order. Its *path* has the first rows of the
matrices that come next, listed from the last. -/

open List

variable {width height : Nat}

theorem lt_append_singleton {matrix first : List Nat} {row : Nat} (h : matrix < first ++ [row]) :
    matrix < first ∨ matrix = first ∨ ∃ x rest, matrix = first ++ x :: rest ∧ x < row := by
  induction first generalizing matrix with
  | nil => cases matrix <;> simp_all [cons_lt_cons_iff]
  | cons y first ih =>
    cases h with
    | nil => exact .inl .nil
    | rel less => exact .inl (.rel less)
    | cons less => exact (ih less).imp .cons (by simp)

theorem lt_append_of_lt {matrix first : List Nat} (h : matrix < first) (rest : List Nat) :
    matrix < first ++ rest :=
  Std.lt_of_lt_of_le h le_append_left

/-- The first path after all that begin with this one. -/
def Rows.after (rows : Rows width) : List Nat → List Nat
  | [] => Range.top width
  | row :: above =>
    let next := rows.least (row + 1)
    if next ≤ greatestAfter width above then next :: above else rows.after above

/-- No suspect lies between the matrices that begin with a path and the path after it. -/
theorem Rows.of_lt_after (rows : Rows width) {path matrix : List Nat} (short : path.length ≤ height)
    (h : Suspect width height matrix) (less : matrix < (rows.after path).reverse) :
    matrix < path.reverse ∨ path.reverse <+: matrix := by
  induction path with
  | nil => simp
  | cons row above ih =>
    have length := h.length
    have early {x : Nat} {rest : List Nat} (same : matrix = above.reverse ++ x :: rest)
        (less : x < rows.least (row + 1)) :
        matrix < (row :: above).reverse ∨ (row :: above).reverse <+: matrix := by
      have := rows.least_le (code := row + 1) (h.isRow x (by simp [same]))
      rw [same, reverse_cons]
      by_cases equal : x = row
      · simp [equal, prefix_append_right_inj]
      · exact .inl (append_left_lt (.rel (by omega)))
    have before (h : matrix < above.reverse) : matrix < (row :: above).reverse :=
      reverse_cons ▸ lt_append_of_lt h _
    simp only [after] at less
    split at less
    · obtain less | same | ⟨x, rest, same, less⟩ := lt_append_singleton (reverse_cons ▸ less)
      · exact .inl (before less)
      · grind
      · exact early same less
    · obtain less | ⟨rest, same⟩ := ih (by grind) less
      · exact .inl (before less)
      · match rest with
        | [] => grind
        | x :: rest =>
          have := (same ▸ h).le_greatestAfter
          exact early same.symm (by omega)

/-- A walk, with the proof of what it has passed. -/
structure Walk (width height : Nat) where
  rows : Rows width
  start : List Nat
  path : List Nat
  tails : Tails rows height path
  clear : Range.Clear ⟨width, height, start, path.reverse⟩

namespace Walk

/-- A walk that has passed nothing yet. -/
def begin (rows : Rows width) (path : List Nat) : Walk width height :=
  ⟨rows, path.reverse, path, .all, fun _ _ above => above⟩

variable (walk : Walk width height)

/-- Adds the least row to the path. -/
def descend (short : walk.path.length < height) : Walk width height :=
  { walk with
    path := walk.rows.least 0 :: walk.path
    tails := .all
    clear matrix suspect above less := by
      obtain less | same | ⟨x, rest, same, less⟩ := lt_append_singleton (reverse_cons ▸ less)
      · exact walk.clear matrix suspect above less
      · have := suspect.length; grind
      · have := walk.rows.least_le (suspect.isRow x (by simp [same])) (Nat.zero_le x); omega }

/-- Passes all matrices that begin with the path. -/
@[inline] def pass (short : walk.path.length ≤ height)
    (cleared : ∀ matrix, walk.path.reverse <+: matrix → ¬ Suspect width height matrix) :
    Walk width height :=
  { walk with
    path := walk.rows.after walk.path
    tails := .all
    clear matrix suspect above less := (walk.rows.of_lt_after short suspect less).elim
      (walk.clear matrix suspect above) (cleared matrix · suspect) }

end Walk

import Checker.Bundle

/-! Which columns of a bundle are near each other, worked out once for all rows. -/

variable {width : Nat}

/-- What entry `3 * place + shift` of a table has: the lanes in which `c`'s reach plus `shift` is
near `d`'s plus 1. -/
def answer (reach : Array Number) (comparison : Comparison) (shift : Nat) : Lanes :=
  reach[comparison.c]!.near reach[comparison.d]! shift comparison.size

/-- A bundle's answers to the first `count` comparisons. -/
structure Table (bundle : Bundle width) where
  entries : Array Lanes
  count : Nat
  room : 3 * count ≤ entries.size
  answers : ∀ place < count, ∀ comparison, (comparisons width)[place]? = some comparison →
    ∀ shift < 3, entries[3 * place + shift]? = some (answer bundle.reach comparison shift)

namespace Table

@[inline] def write (entries : Array Lanes) (place : Nat) (less same more : Lanes) : Array Lanes :=
  ((entries.modify (3 * place) (·.replace less)).modify (3 * place + 1) (·.replace same)).modify
    (3 * place + 2) (·.replace more)

def writeAnswers (entries : Array Lanes) (place : Nat) (x y : @& Number) : (size : Nat) → Array Lanes
  | 2 => write entries place (x.near2 y 0) (x.near2 y 1) (x.near2 y 2)
  | 3 => write entries place (x.near3 y 0) (x.near3 y 1) (x.near3 y 2)
  | 4 => write entries place (x.near4 y 0) (x.near4 y 1) (x.near4 y 2)
  | size => write entries place (x.near y 0 size) (x.near y 1 size) (x.near y 2 size)

theorem writeAnswers_eq {entries : Array Lanes} {place size : Nat} {x y : Number} :
    writeAnswers entries place x y size =
      write entries place (x.near y 0 size) (x.near y 1 size) (x.near y 2 size) := by
  fun_cases writeAnswers <;> simp only [Number.near, Number.near2, Number.near3, Number.near4]

/-- Answers the first comparisons. -/
def fill (reach : @& Array Number) (comparisons : @& Array Comparison) (entries : Array Lanes) :
    (count : Nat) → Array Lanes
  | 0 => entries
  | place + 1 =>
    let ⟨size, c, d⟩ := comparisons[place]!
    fill reach comparisons (writeAnswers entries place reach[c]! reach[d]! size) place

variable {reach : Array Number} {list : Array Comparison} {entries : Array Lanes} {count : Nat}

theorem size_fill : (fill reach list entries count).size = entries.size := by
  induction count generalizing entries <;> simp_all [fill, writeAnswers_eq, write]

theorem getElem?_fill {place shift : Nat} (room : 3 * count ≤ entries.size) (small : shift < 3) :
    (fill reach list entries count)[3 * place + shift]? =
      if place < count then some (answer reach list[place]! shift) else entries[3 * place + shift]? := by
  induction count generalizing entries with
  | zero => rfl
  | succ count ih =>
    simp only [fill, writeAnswers_eq]
    rw [ih (by simp [write]; omega)]
    clear ih
    simp only [write, Lanes.replace_eq, Array.getElem?_modify, answer]
    obtain rfl | rfl | rfl : shift = 0 ∨ shift = 1 ∨ shift = 2 := by omega
    all_goals grind

/-- Makes the table in the memory of `spare`, as far as that has room. -/
def of (rows : @& Rows width) (bundle : @& Bundle width) (count : Nat) (spare : Array Lanes) : Table bundle :=
  let count := min count (spare.size / 3)
  { entries := fill bundle.reach rows.comparisons spare count
    count
    room := by rw [size_fill]; omega
    answers place early comparison found shift small := by
      rw [getElem?_fill (by omega) small, if_pos early, rows.comparisons_eq]
      simp [found] }

end Table

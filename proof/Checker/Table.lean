import Checker.Bundle

/-! Which columns of a bundle are near each other, worked out once for all rows. -/

variable {width : Nat}

/-- What entry `3 * place + shift` of a table has: the lanes in which `c`'s reach plus `shift` is
near `d`'s plus 1. -/
noncomputable def answer (reach : Array Number) (comparison : Comparison) (shift : Nat) : Lanes :=
  reach[comparison.c]!.near reach[comparison.d]! shift comparison.size

/-- A bundle's answers to the first `count` comparisons. -/
structure Table (bundle : Bundle width) where
  entries : Array Lanes
  count : UInt16
  room : 3 * count.toNat ≤ entries.size
  answers : ∀ place < count.toNat, ∀ comparison, (comparisons width)[place]? = some comparison →
    ∀ shift < 3, entries[3 * place + shift]? = some (answer bundle.reach comparison shift)

namespace Table

/-- The compiler reads a structure as early as it can. This holds it back until an array has let go
of the structure, whose memory can then be reused. -/
@[noinline] def releasedBy (entries : @& Array Lanes) (lanes : Lanes) : Lanes :=
  if entries.isEmpty then .none else lanes

/-- Sets an entry, in the memory of the old one. -/
@[inline] def set (entries : Array Lanes) (index : Nat) (lanes : Lanes)
    (inside : index < entries.size) : Array Lanes :=
  let old := entries[index]
  let emptied := entries.set index .none
  emptied.set index ((releasedBy emptied old).replace lanes) (by simpa [emptied])

@[inline] def write (entries : Array Lanes) (place : Nat) (less same more : Lanes)
    (room : 3 * place + 2 < entries.size := by assumption) : Array Lanes :=
  set (set (set entries (3 * place) less (by omega)) (3 * place + 1) same (by simp [set]; omega))
    (3 * place + 2) more (by simpa [set])

def writeAnswers (entries : Array Lanes) (place : Nat) (room : 3 * place + 2 < entries.size)
    (x y : @& Number) : (size : Nat) → Array Lanes
  | 2 => write entries place (x.near2 y 0) (x.near2 y 1) (x.near2 y 2)
  | 3 => write entries place (x.near3 y 0) (x.near3 y 1) (x.near3 y 2)
  | 4 => write entries place (x.near4 y 0) (x.near4 y 1) (x.near4 y 2)
  | size => write entries place (x.nearAny y 0 size) (x.nearAny y 1 size) (x.nearAny y 2 size)

theorem writeAnswers_eq {entries : Array Lanes} {place size : Nat} {x y : Number}
    {room : 3 * place + 2 < entries.size} : writeAnswers entries place room x y size =
      write entries place (x.near y 0 size) (x.near y 1 size) (x.near y 2 size) := by
  fun_cases writeAnswers <;> simp only [Number.near]

/-- Answers the first comparisons. -/
def fill (reach : @& Array Number) (comparisons : @& Array Comparison) (entries : Array Lanes) :
    (count : Nat) → Array Lanes
  | 0 => entries
  | place + 1 =>
    let ⟨size, c, d⟩ := comparisons[place]!
    if room : 3 * place + 2 < entries.size then
      fill reach comparisons (writeAnswers entries place room reach[c]! reach[d]! size) place
    else entries

variable {reach : Array Number} {list : Array Comparison} {entries : Array Lanes} {count : Nat}

theorem size_fill : (fill reach list entries count).size = entries.size := by
  fun_induction fill <;> simp_all [writeAnswers_eq, write, set]

theorem getElem?_fill {place shift : Nat} (room : 3 * count ≤ entries.size) (small : shift < 3) :
    (fill reach list entries count)[3 * place + shift]? =
      if place < count then some (answer reach list[place]! shift)
      else entries[3 * place + shift]? := by
  induction count generalizing entries with
  | zero => rfl
  | succ count ih =>
    simp only [fill, writeAnswers_eq]
    rw [dif_pos (by omega), ih (by simp [write, set]; omega)]
    clear ih
    simp only [write, set, Lanes.replace_eq, Array.set_set, Array.getElem?_set, answer]
    obtain rfl | rfl | rfl : shift = 0 ∨ shift = 1 ∨ shift = 2 := by omega
    all_goals grind

/-- Makes the table in the memory of `spare`, as far as that has room. -/
def of (rows : @& Rows width) (bundle : @& Bundle width) (count : Nat) (spare : Array Lanes) :
    Table bundle :=
  let count := UInt16.ofNat (min count (spare.size / 3))
  have room : 3 * count.toNat ≤ spare.size := by simp only [count, UInt16.toNat_ofNat']; omega
  { entries := fill bundle.reach rows.comparisons spare count.toNat
    count
    room := by rw [size_fill]; omega
    answers place early comparison found shift small := by
      rw [getElem?_fill (by omega) small, if_pos early, rows.comparisons_eq]
      simp [found] }

end Table

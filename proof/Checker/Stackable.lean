import Checker.Bundle
import Checker.Rows

/-! Whether two more rows can be stacked on some coloring of a bundle. -/

set_option compiler.extract_closed false

open List

variable {width : Nat}

/-- A bundle, with the answers to the first comparisons. Entry `3 * place + shift` has the lanes in
which `c`'s reach plus `shift` is near `d`'s plus 1. -/
structure Table (bundle : Bundle width) where
  entries : Array Lanes
  near : ∀ place shift size c d side lane, (comparisons width)[place]? = some ⟨size, c, d⟩ →
    shift < 3 → entries[3 * place + shift]!.has side lane →
    Near size (bundle.reach[c]!.value side lane + shift) (bundle.reach[d]!.value side lane + 1)

/-- The shift that stacking the row `below` makes between two columns. -/
@[inline] def Pair.shift (pair : Pair) (below : Nat) : Nat :=
  1 + ((below >>> pair.c) &&& 1) - ((below >>> pair.d) &&& 1)

theorem Pair.shift_eq (pair : Pair) (below : Nat) :
    pair.shift below + (below.testBit pair.d).toNat = 1 + (below.testBit pair.c).toNat := by
  simp only [shift, Nat.toNat_testBit, Nat.shiftRight_eq_div_pow, Nat.and_one_is_mod]
  omega

namespace Table

@[macro_inline] def pushShifts (entries : Array Lanes) (entry : Nat → Lanes) : Array Lanes :=
  ((entries.push (entry 0)).push (entry 1)).push (entry 2)

/-- Adds the answers to a comparison. The common sizes are compiled as constants. -/
def pushAnswers (entries : Array Lanes) (x y : @& Number) : Nat → Array Lanes
  | 2 => pushShifts entries fun shift => x.apart y shift 1
  | 3 => pushShifts entries fun shift => (x.apart y shift 1).or (x.apart y shift 2)
  | 4 => pushShifts entries fun shift =>
    ((x.apart y shift 1).or (x.apart y shift 2)).or (x.apart y shift 3)
  | size => pushShifts entries fun shift => x.near y shift size

theorem pushAnswers_eq {entries : Array Lanes} {x y : Number} {size : Nat} :
    pushAnswers entries x y size = pushShifts entries (x.near y · size) := by
  fun_cases pushAnswers <;> simp only [Number.near]

def answers (reach : @& Array Number) (entries : Array Lanes) : Nat → @& List Comparison → Array Lanes
  | count + 1, ⟨size, c, d⟩ :: rest => answers reach (pushAnswers entries reach[c]! reach[d]! size) count rest
  | _, _ => entries

theorem toList_answers {reach : Array Number} {entries : Array Lanes} {count : Nat}
    {list : List Comparison} : (answers reach entries count list).toList = entries.toList ++
      (list.take count).flatMap fun ⟨size, c, d⟩ => (range 3).map (reach[c]!.near reach[d]! · size) := by
  induction list generalizing entries count <;> cases count <;>
    simp_all [answers, pushAnswers_eq, pushShifts, range_succ]

theorem getElem?_flatMap_three {α β : Type} {list : List α} {f : α → Nat → β} {place shift : Nat}
    (small : shift < 3) :
    (list.flatMap fun x => (range 3).map (f x))[3 * place + shift]? = list[place]?.map (f · shift) := by
  induction list generalizing place <;> cases place <;> grind

def of (rows : Rows width) (bundle : Bundle width) (count : Nat) : Table bundle where
  entries := answers bundle.reach (.emptyWithCapacity (3 * count)) count rows.comparisons
  near place shift size c d side lane found small has := by
    have : size ≤ 16 := by have := mem_of_getElem? found; have := rows.narrow; grind [comparisons]
    rw [Array.getElem!_eq_getD, Array.getD_eq_getD_getElem?, ← Array.getElem?_toList, toList_answers,
      rows.comparisons_eq] at has
    simp only [Array.emptyWithCapacity_eq, nil_append] at has
    rw [getElem?_flatMap_three small, getElem?_take] at has
    split at has
    · exact Number.near_of_has (by simpa [found] using has) (by omega) ‹_›
    · simp [default] at has

variable {bundle : Bundle width} (table : Table bundle)

/-- Gives `finish` those of some lanes in which a row fits, once the row `below` is stacked. -/
@[inline] def fitsOn {β : Type} (below : Nat) (row : Row width) (lanes : Lanes) (finish : Lanes → β) : β :=
  Lanes.fold row.pairs lanes (finish := finish) fun lanes pair =>
    lanes.and table.entries[3 * pair.place + pair.shift below]!

/-- The lanes in which a row fits on the bundle itself. -/
def fits (row : @& Row width) : Lanes :=
  table.fitsOn 0 row bundle.alive id

/-- Whether `x` and `y` fit on opposite sides, given where each fits. -/
@[inline] def opposite (xFits yFits : Lanes) : Bool :=
  (xFits.and yFits.opposite).any

/-- Whether one of `x` and `y` fits on top of the other. -/
def piled (x : @& Row width) (xFits : @& Lanes) (y : @& Row width) (yFits : @& Lanes) : Bool :=
  table.fitsOn x.code y xFits (·.any) || table.fitsOn y.code x yFits (·.any)

variable {table} {side : Bool} {lane : Lane} {x y : Row width}

theorem of_fitsOn {below : Nat} {lanes : Lanes} (h : (table.fitsOn below x lanes id).has side lane) :
    lanes.has side lane ∧
      Fits width x.code (raised (fun side c => bundle.reach[c]!.value side lane) side below side) := by
  simp only [fitsOn, Lanes.fold_eq, id, Lanes.has_foldl_and] at h
  rw [Fits, ← x.columns_eq, ← x.size_eq]
  refine ⟨h.1, x.compared.imp fun {c d} ⟨place, mem, found⟩ => ?_⟩
  have shift := Pair.shift_eq ⟨c, d, place⟩ below
  have := (below.testBit c).toNat_lt
  have entry := h.2 _ mem
  dsimp only at shift entry
  have near := table.near _ _ _ _ _ _ _ found (by omega) entry
  simp only [Near, raised, BEq.rfl, Bool.true_and] at near ⊢
  omega

theorem stack_of_fits (h : (table.fits x).has side lane) : Reaches width (x.code :: bundle.rows)
    (raised (fun side c => bundle.reach[c]!.value side lane) side x.code) :=
  have ⟨alive, fits⟩ := of_fitsOn h
  (bundle.colored side lane alive).stack (by simpa [Fits, raised] using fits)

/-- **Lemma 4,** for opposite sides. Stacking on one side changes no reach on the other. -/
theorem of_opposite (h : opposite (table.fits x) (table.fits y)) :
    HasColoring width (y.code :: x.code :: bundle.rows) := by
  obtain ⟨side, lane, h⟩ := Lanes.exists_has h
  rw [Lanes.has_and, Lanes.has_opposite, Bool.and_eq_true] at h
  exact ((stack_of_fits h.1).stack (side := !side)
    (by simpa [Fits, raised] using (of_fitsOn h.2).2)).hasColoring

/-- **Lemma 4,** for one side. -/
theorem of_piled (h : table.piled x (table.fits x) y (table.fits y)) :
    HasColoring width (y.code :: x.code :: bundle.rows) := by
  have above {x y : Row width} (h : table.fitsOn x.code y (table.fits x) (·.any) = true) :
      HasColoring width (y.code :: x.code :: bundle.rows) := by
    obtain ⟨side, lane, h⟩ := Lanes.exists_has (x := table.fitsOn x.code y (table.fits x) id)
      (by simpa only [fitsOn, Lanes.fold_eq, id] using h)
    exact ((stack_of_fits (of_fitsOn h).1).stack (of_fitsOn h).2).hasColoring
  exact (Bool.or_eq_true_iff.mp h).elim above fun h => (above h).perm (.swap ..)

end Table

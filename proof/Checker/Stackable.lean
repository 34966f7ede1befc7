import Checker.Table

/-! Whether two more rows can be stacked on some coloring of a bundle. -/

open List

variable {width : Nat}

/-- The shift that stacking the row `below` makes between two columns: 0, 1 or 2. -/
@[inline] def Pair.shift (pair : Pair) (below : UInt16) : UInt16 :=
  1 + (below >>> pair.c &&& 1) - (below >>> pair.d &&& 1)

theorem Pair.toNat_shift (pair : Pair) (below : Nat) (hc : pair.c.toNat < 16)
    (hd : pair.d.toNat < 16) :
    (pair.shift (.ofNat below)).toNat + (below.testBit pair.d.toNat).toNat =
      1 + (below.testBit pair.c.toNat).toNat := by
  have digit {c : UInt16} (small : c.toNat < 16) :
      (UInt16.ofNat below >>> c &&& 1).toNat = (below.testBit c.toNat).toNat := by
    have := Nat.testBit_mod_two_pow below 16 c.toNat
    simp only [small, decide_true, Bool.true_and] at this
    simp [← this, Nat.toNat_testBit, Nat.shiftRight_eq_div_pow, Nat.mod_eq_of_lt small]
  have := (below.testBit pair.c.toNat).toNat_lt
  have := (below.testBit pair.d.toNat).toNat_lt
  simp only [shift, UInt16.toNat_sub, UInt16.toNat_add, digit hc, digit hd, UInt16.reduceToNat]
  omega

namespace Table

variable {bundle : Bundle width} (table : @& Table bundle)

/-- The lanes in which two columns are near once the row `below` is stacked. All of this is in
machine words, so that the loops around it call nothing. -/
@[inline] def entry (pair : Pair) (below : UInt16) : Lanes :=
  let index := 3 * pair.place.toUInt32 + (pair.shift below).toUInt32
  if h : index < 3 * table.count.toUInt32 then
    table.entries.uget index.toUSize <| by
      have := table.room
      rw [UInt32.toNat_toUSize]
      simp only [UInt32.lt_iff_toNat_lt, UInt32.toNat_mul, UInt16.toNat_toUInt32,
        UInt32.reduceToNat] at h
      omega
  else .none

theorem of_entry {pair : Pair} {below : UInt16} {comparison : Comparison} {side : Bool}
    {lane : Lane} (has : (table.entry pair below).has side lane)
    (small : (pair.shift below).toNat < 3)
    (found : (comparisons width)[pair.place.toNat]? = some comparison) :
    (answer bundle.reach comparison (pair.shift below).toNat).has side lane := by
  have := pair.place.toNat_lt
  have index : (3 * pair.place.toUInt32 + (pair.shift below).toUInt32).toNat =
      3 * pair.place.toNat + (pair.shift below).toNat := by
    simp only [UInt32.toNat_add, UInt32.toNat_mul, UInt16.toNat_toUInt32, UInt32.reduceToNat]
    omega
  simp only [entry] at has
  split at has
  · rename_i early
    simp only [UInt32.lt_iff_toNat_lt, index, UInt32.toNat_mul, UInt16.toNat_toUInt32,
      UInt32.reduceToNat] at early
    obtain ⟨_, same⟩ := Array.getElem?_eq_some_iff.mp (table.answers _ (by omega) _ found _ small)
    simpa only [Array.uget, UInt32.toNat_toUSize, index, same] using has
  · simp at has

/-- Gives `finish` those of some lanes in which a row fits, once the row `below` is stacked. -/
@[inline] def fitsOn {β : Type} (below : UInt16) (row : Row width) (lanes : Lanes)
    (finish : Lanes → β) : β :=
  Lanes.fold row.pairs lanes (fun lanes pair => lanes.and (table.entry pair below)) finish

/-- The lanes in which a row fits on the bundle itself. They take the memory of `spare`. -/
def fits (spare : Lanes) (row : @& Row width) : Lanes :=
  table.fitsOn 0 row bundle.alive spare.replace

/-- Whether `x` and `y` fit on opposite sides, given where each fits. -/
@[inline] def opposite (xFits yFits : Lanes) : Bool :=
  (xFits.and yFits.opposite).any

/-- Whether `y` fits on top of `x`, given where `x` fits. -/
@[inline] def above (x : Row width) (xFits : Lanes) (y : Row width) : Bool :=
  table.fitsOn x.bits y xFits (·.any)

variable {table} {side : Bool} {lane : Lane} {x y : Row width} {spare : Lanes}

theorem fits_eq : table.fits spare x = table.fitsOn (.ofNat 0) x bundle.alive id := by
  simp only [fits, fitsOn, Lanes.fold_eq, Lanes.replace_eq, id]
  rfl

theorem of_fitsOn (narrow : width ≤ 10) {below : Nat} {lanes : Lanes}
    (h : (table.fitsOn (.ofNat below) x lanes id).has side lane) : lanes.has side lane ∧
      Fits width x.code
        (raised (fun side c => bundle.reach[c]!.value side lane) side below side) := by
  simp only [fitsOn, Lanes.fold_eq, id, Lanes.has_foldl_and] at h
  rw [Fits, ← x.columns_eq, ← x.size_eq]
  refine ⟨h.1, x.compared.imp ?_⟩
  rintro _ _ ⟨pair, mem, rfl, rfl, found⟩
  have bounds : x.size ≤ 16 ∧ pair.c.toNat < 16 ∧ pair.d.toNat < 16 := by
    have := mem_of_getElem? found
    grind [comparisons]
  have shift := pair.toNat_shift below bounds.2.1 bounds.2.2
  have := (below.testBit pair.c.toNat).toNat_lt
  have near := Number.near_of_has (table.of_entry (h.2 pair mem) (by omega) found)
      (by omega) bounds.1
  simp only [Near, raised, BEq.rfl, Bool.true_and] at near ⊢
  omega

variable (narrow : width ≤ 10)
include narrow

theorem stack_of_fits (h : (table.fits spare x).has side lane) :
    Reaches width (x.code :: bundle.rows)
    (raised (fun side c => bundle.reach[c]!.value side lane) side x.code) :=
  have ⟨alive, fits⟩ := of_fitsOn narrow (fits_eq ▸ h)
  (bundle.colored side lane alive).stack (by simpa [Fits, raised] using fits)

/-- **Lemma 4,** for opposite sides. Stacking on one side changes no reach on the other. -/
theorem of_opposite (h : opposite (table.fits spare x) (table.fits spare y)) :
    HasColoring width (y.code :: x.code :: bundle.rows) := by
  obtain ⟨side, lane, h⟩ := Lanes.exists_has h
  rw [Lanes.has_and, Lanes.has_opposite, Bool.and_eq_true] at h
  exact ((stack_of_fits narrow h.1).stack (side := !side)
    (by simpa [Fits, raised] using (of_fitsOn narrow (below := 0) (fits_eq ▸ h.2)).2)).hasColoring

/-- **Lemma 4,** for one side. -/
theorem of_above (h : table.above x (table.fits spare x) y) :
    HasColoring width (y.code :: x.code :: bundle.rows) := by
  obtain ⟨side, lane, h⟩ := Lanes.exists_has
    (x := table.fitsOn (.ofNat x.code) y (table.fits spare x) id)
    (by simpa only [above, fitsOn, Lanes.fold_eq, id, x.bits_eq] using h)
  obtain ⟨below, fits⟩ := of_fitsOn narrow h
  exact ((stack_of_fits narrow below).stack fits).hasColoring

end Table

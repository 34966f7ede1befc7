import Checker.Number
import Checker.Rows
import Theory.Coloring

/-! Colorings that have been checked, and two ways to get more from them: mix bundles of the same
rows, and stack a row. -/

open List

/-- Changes the first `count` items, each in its own memory. -/
@[specialize] def Array.update {α : Type} (change : Nat → α → α) (items : Array α) :
    (count : Nat) → Array α
  | 0 => items
  | count + 1 => (items.modify count (change count)).update change count

@[simp] theorem Array.size_update {α : Type} {change : Nat → α → α} {items : Array α}
    {count : Nat} : (items.update change count).size = items.size := by
  fun_induction update <;> simp_all

theorem Array.getElem!_update {α : Type} [Inhabited α] {change : Nat → α → α} {items : Array α}
    {count i : Nat} (inside : i < items.size) :
    (items.update change count)[i]! = if i < count then change i items[i]! else items[i]! := by
  fun_induction update <;> grind

/-- Up to 256 colorings of a matrix. -/
structure Bundle (width : Nat) where
  /-- The matrix, from its last row. -/
  rows : List Nat
  alive : Lanes
  /-- By column. -/
  reach : Array Number
  size_reach : reach.size = width
  colored : ∀ side lane, alive.has side lane →
    Reaches width rows fun side c => reach[c]!.value side lane

namespace Bundle

variable {width : Nat}

/-- No colorings. -/
def empty : Bundle width :=
  ⟨[], .none, .replicate width default, by simp, by simp⟩

/-- Takes the lanes on the left of `taken` from a bundle of the same rows. -/
def take (ours : Bundle width) (theirs : @& Bundle width) (taken : @& Lanes)
    (same : theirs.rows = ours.rows) : Bundle width :=
  { ours with
    alive := ours.alive.select theirs.alive taken
    reach := ours.reach.update (fun c reach => reach.select theirs.reach[c]! taken) width
    size_reach := by simp [ours.size_reach]
    colored side lane alive := by
      rw [Lanes.has_select] at alive
      cases h : taken.has false lane <;> rw [h] at alive
      · refine (ours.colored side lane alive).congr fun side c hc => ?_
        rw [Array.getElem!_update (by rwa [ours.size_reach])]
        simp [hc, Number.value_select, h]
      · refine same ▸ (theirs.colored side lane alive).congr fun side c hc => ?_
        rw [Array.getElem!_update (by rwa [ours.size_reach])]
        simp [hc, Number.value_select, h] }

/-- Those of some lanes in which two reaches are near. -/
def whereNear (lanes : Lanes) (x y : @& Number) : (size : Nat) → Lanes
  | 2 => lanes.and (x.near2 y 1)
  | 3 => lanes.and (x.near3 y 1)
  | 4 => lanes.and (x.near4 y 1)
  | size => lanes.and (x.nearAny y 1 size)

theorem whereNear_eq {lanes : Lanes} {x y : Number} {size : Nat} :
    whereNear lanes x y size = lanes.and (x.near y 1 size) := by
  fun_cases whereNear <;> simp only [Number.near]

/-- Those of some lanes in which every two of the columns are near, and none has reached 15. -/
def fitting (reach : @& Array Number) (size : Nat) (lanes : Lanes) : @& List Nat → Lanes
  | [] => lanes
  | c :: others =>
    let roomy := lanes.and reach[c]!.hasRoom
    fitting reach size (others.foldl (whereNear · reach[c]! reach[·]! size) roomy) others

theorem of_fitting {reach : Array Number} {size : Nat} {lanes : Lanes} {columns : List Nat}
    {side : Bool} {lane : Lane} (h : (fitting reach size lanes columns).has side lane)
    (small : size ≤ 16) : lanes.has side lane ∧ (∀ c ∈ columns, reach[c]!.hasRoom.has side lane) ∧
      columns.Pairwise fun c d =>
        Near size (reach[c]!.value side lane) (reach[d]!.value side lane) := by
  induction columns generalizing lanes with
  | nil => simpa [fitting] using h
  | cons c others ih =>
    obtain ⟨first, room, near⟩ := ih h
    simp only [whereNear_eq, Lanes.has_foldl_and, Lanes.has_and, Bool.and_eq_true] at first
    refine ⟨first.1.1, forall_mem_cons.mpr ⟨first.1.2, room⟩, .cons (fun d mem => ?_) near⟩
    have := Number.near_of_has (first.2 d mem) (by decide) small
    grind [Near]

/-- Adds a row, on the side of each coloring that `sides` has; on the left if it has both. The
colorings in which the row does not fit there are lost. -/
def stack (bundle : Bundle width) (narrow : width ≤ 10) (row : @& Row width) (sides : Lanes) :
    Bundle width :=
  let chosen : Lanes := .ofWords fun side q =>
    bundle.alive.word side q &&& sides.word side q &&& ~~~(allIf side &&& sides.word false q)
  let fits := fitting bundle.reach row.size chosen row.columns
  { rows := row.code :: bundle.rows
    reach := bundle.reach.update (count := width) fun c x =>
      if row.code.testBit c then x.increment fits else x
    alive := fits.or fits.opposite
    size_reach := by simp [bundle.size_reach]
    colored side lane h := by
      have size : row.size ≤ 16 := by
        rw [row.size_eq, row.columns_eq]
        exact Nat.le_trans (length_filter_le ..) (by simp; omega)
      obtain ⟨side, h⟩ : ∃ side, fits.has side lane := by grind [Lanes.has_or, Lanes.has_opposite]
      obtain ⟨picked, room, near⟩ := of_fitting h size
      have one (side' : Bool) : fits.has side' lane = (side' == side) := by
        have other (h : fits.has side' lane) := (of_fitting h size).1
        generalize fits.has = has at *
        cases side <;> cases side' <;> simp_all [chosen, Lanes.has]
      have alive : bundle.alive.has side lane := by simp_all [chosen, Lanes.has]
      rw [row.size_eq, row.columns_eq] at near
      refine ((bundle.colored side lane alive).stack (side := side) near).congr fun side' c hc => ?_
      rw [Array.getElem!_update (bundle.size_reach.symm ▸ hc)]
      cases has : row.code.testBit c
      · simp [raised, has, hc]
      · have := Number.value_increment (x := bundle.reach[c]!) (lanes := fits) (side := side')
          (lane := lane) fun h =>
            (of_fitting h size).2.1 c (row.columns_eq ▸ mem_columns.mpr ⟨hc, has⟩)
        simp [raised, has, hc, this, one] }

end Bundle

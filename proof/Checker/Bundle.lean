import Checker.Definition
import Checker.Lanes

/-! Colorings that have been checked, and the three ways to get them: check candidates against the
definition, mix bundles of the same rows, and stack a row. -/

set_option compiler.extract_closed false

open List

/-- Up to 256 colorings of a matrix. -/
structure Bundle (width : Nat) where
  /-- The matrix, from its last row. -/
  rows : List Nat
  alive : Lanes
  /-- By column. -/
  reach : Array Number
  colored : ∀ side lane, alive.has side lane → Reaches width rows fun side c => reach[c]!.value side lane

namespace Bundle

variable {width : Nat}

/-- No colorings. -/
def empty : Bundle width :=
  ⟨[], .none, .replicate width default, by simp⟩

/-- The reaches on one side of a column, and the positions in which they are from 0 to 15. -/
@[noinline, irreducible] def reachOf (candidates : Candidates) (degree : Nat) (side : Bool) (c : Nat) :
    Digits × UInt64 :=
  let low := candidates.lows[c]!
  let far := if side then (low.add (.const degree) 0).1 else candidates.left
  let near := if side then candidates.right else low
  (far.sub near, far.atLeast near &&& ~~~(far.sub near).d4)

theorem of_reachOf {candidates : Candidates} {degree c : Nat} {side : Bool} {i : Fin 64}
    (h : bit (reachOf candidates degree side c).2 i)
    (bounded : candidates.lows[c]!.value i + degree < 32) :
    let reach := (reachOf candidates degree side c).1.value i
    reach < 16 ∧ if side then candidates.right.value i + reach = candidates.lows[c]!.value i + degree
      else candidates.lows[c]!.value i + reach = candidates.left.value i := by
  have sum := candidates.lows[c]!.value_add (.const degree) i 0
  have := (candidates.lows[c]!.add (.const degree) 0).1.value_lt i
  have := candidates.left.value_lt i
  simp only [Digits.value_const, bit_zero, Bool.toNat_false] at sum
  cases side <;> simp [reachOf, ← Digits.value_lt_sixteen, Digits.value_sub] at h ⊢ <;> omega

/-- `reachOf` for all lanes. -/
def reachesOf (candidates : Quarter → Candidates) (degree c : Nat) : Number × Lanes :=
  (.ofDigits fun side q => (reachOf (candidates q) degree side c).1,
    .ofWords fun side q => (reachOf (candidates q) degree side c).2)

/-- Those candidates that meet the definition, and whose reaches are below 16. -/
def check (rows : List Nat) (candidates : Quarter → Candidates) : Bundle width :=
  let reaches := Array.ofFn (n := width) fun c => reachesOf candidates (degree rows c) c
  let valid := Lanes.ofWords fun _ q => (candidates q).valid width rows
  let small := reaches.toList.foldl (·.and ·.2) valid
  { rows, alive := small.and small.opposite, reach := reaches.map (·.1)
    colored side lane h := by
      have both (side' : Bool) : small.has side' lane := by
        clear_value small
        cases side <;> cases side' <;> simp_all
      simp only [small, Lanes.has_foldl_and] at both
      have isValid := (both true).1
      rw [Lanes.has, Lanes.word_ofWords] at isValid
      obtain ⟨bounded, colored⟩ := Candidates.colored isValid
      refine ⟨(candidates lane.1).left.value lane.2, (candidates lane.1).right.value lane.2,
        colored.congr fun c hc => ?_⟩
      have fits side := (both side).2 (reachesOf candidates (degree rows c) c)
        (Array.mem_toList_iff.mpr (Array.mem_ofFn.mpr ⟨⟨c, hc⟩, rfl⟩))
      simp only [reachesOf, Lanes.has, Lanes.word_ofWords] at fits
      obtain ⟨leftSmall, left⟩ := of_reachOf (fits false) (bounded c hc)
      obtain ⟨rightSmall, right⟩ := of_reachOf (fits true) (bounded c hc)
      have entry : (reaches.map (·.1))[c]! = (reachesOf candidates (degree rows c) c).1 := by
        simp [reaches, hc]
      have value side := @Number.value_ofDigits side lane
        fun side q => (reachOf (candidates q) (degree rows c) side c).1
      simp only [entry, reachesOf, value false leftSmall, value true rightSmall]
      simp only [Bool.false_eq_true, ↓reduceIte] at left right
      omega }

/-- A bundle, and the lanes to take from it, which are those on the left of `lanes`. -/
structure Part (width : Nat) where
  bundle : Bundle width
  lanes : Lanes

/-- The bundle from which a lane is taken. -/
def owner (first : Bundle width) (parts : List (Part width)) (lane : Lane) : Bundle width :=
  parts.foldl (fun owner part => if part.lanes.has false lane then part.bundle else owner) first

/-- A field of bundles, in each lane from its owner. -/
@[macro_inline] def mixed (first : Bundle width) (parts : List (Part width))
    (field : Bundle width → Lanes) : Lanes :=
  Lanes.fold parts (field first) (finish := id) fun ours part =>
    let theirs := field part.bundle
    .ofWords fun side q =>
      ours.word side q ^^^ (ours.word side q ^^^ theirs.word side q) &&& part.lanes.word false q

theorem bit_mixed {first : Bundle width} {parts : List (Part width)} {field : Bundle width → Lanes}
    {side : Bool} {lane : Lane} : bit ((mixed first parts field).word side lane.1) lane.2 =
      bit ((field (owner first parts lane)).word side lane.1) lane.2 := by
  simp only [mixed, Lanes.fold_eq, id, owner]
  refine foldl_rel (r := fun (ours : Lanes) owner => ours.has side lane = (field owner).has side lane)
    rfl fun part _ ours owner same => ?_
  cases taken : part.lanes.has false lane <;> simp_all [Lanes.has]

/-- Gives each lane to the last part that takes it, or else to `first`. -/
def mix (first : Bundle width) (parts : List (Part width))
    (same : ∀ part ∈ parts, part.bundle.rows = first.rows) : Bundle width where
  rows := first.rows
  alive := mixed first parts (·.alive)
  reach := Array.ofFn (n := width) fun c =>
    ⟨mixed first parts (·.reach[c.val]!.d0), mixed first parts (·.reach[c.val]!.d1),
      mixed first parts (·.reach[c.val]!.d2), mixed first parts (·.reach[c.val]!.d3)⟩
  colored side lane h := by
    have rows : (owner first parts lane).rows = first.rows :=
      foldlRecOn (motive := fun owner : Bundle width => owner.rows = first.rows) _ _ rfl (by grind)
    refine rows ▸ ((owner first parts lane).colored side lane (bit_mixed.symm.trans h)).congr ?_
    intro side c hc
    simp [hc, Number.value, Number.digits, Digits.value, bit_mixed]

/-- Those of some lanes in which every two of the columns are near, and none has reached 15. -/
def fitting (reach : Array Number) (size : Nat) (lanes : Lanes) : List Nat → Lanes
  | [] => lanes
  | c :: others =>
    let roomy := lanes.and reach[c]!.hasRoom
    fitting reach size (others.foldl (fun x d => x.and (reach[c]!.near reach[d]! 1 size)) roomy) others

theorem of_fitting {reach : Array Number} {size : Nat} {lanes : Lanes} {columns : List Nat}
    {side : Bool} {lane : Lane} (h : (fitting reach size lanes columns).has side lane)
    (small : size ≤ 16) : lanes.has side lane ∧ (∀ c ∈ columns, reach[c]!.hasRoom.has side lane) ∧
      columns.Pairwise fun c d => Near size (reach[c]!.value side lane) (reach[d]!.value side lane) := by
  induction columns generalizing lanes with
  | nil => simpa [fitting] using h
  | cons c others ih =>
    obtain ⟨first, room, near⟩ := ih h
    simp only [Lanes.has_foldl_and, Lanes.has_and, Bool.and_eq_true] at first
    refine ⟨first.1.1, forall_mem_cons.mpr ⟨first.1.2, room⟩, .cons (fun d mem => ?_) near⟩
    have := Number.near_of_has (first.2 d mem) (by decide) small
    grind [Near]

/-- Adds a row, on the side of each coloring that `sides` has; on the left if it has both. The
colorings in which the row does not fit there are lost. -/
def stack (bundle : Bundle width) (narrow : width ≤ 16) (row : Nat) (sides : Lanes) : Bundle width :=
  let own := columns width row
  let chosen : Lanes := .ofWords fun side q =>
    bundle.alive.word side q &&& sides.word side q &&& ~~~(allIf side &&& sides.word false q)
  let fits := fitting bundle.reach own.length chosen own
  { rows := row :: bundle.rows
    alive := fits.or fits.opposite
    reach := Array.ofFn (n := width) fun c =>
      if row.testBit c then bundle.reach[c.val]!.increment fits else bundle.reach[c.val]!
    colored side lane h := by
      have size : own.length ≤ 16 := Nat.le_trans (length_filter_le ..) (by simpa)
      obtain ⟨side, h⟩ : ∃ side, fits.has side lane := by grind [Lanes.has_or, Lanes.has_opposite]
      obtain ⟨picked, room, near⟩ := of_fitting h size
      have one (side' : Bool) : fits.has side' lane = (side' == side) := by
        have other (h : fits.has side' lane) := (of_fitting h size).1
        generalize fits.has = has at *
        cases side <;> cases side' <;> simp_all [chosen, Lanes.has]
      have alive : bundle.alive.has side lane := by simp_all [chosen, Lanes.has]
      refine ((bundle.colored side lane alive).stack (side := side) near).congr fun side' c hc => ?_
      cases has : row.testBit c
      · simp [raised, has, hc]
      · have := Number.value_increment (x := bundle.reach[c]!) (lanes := fits) (side := side')
          (lane := lane) fun h => (of_fitting h size).2.1 c (mem_columns.mpr ⟨hc, has⟩)
        simp [raised, has, hc, this, one] }

end Bundle

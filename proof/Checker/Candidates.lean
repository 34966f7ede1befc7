import Checker.Bundle
import Checker.Definition

/-! Colorings from the advice, checked against the definition. -/

open List

variable {width : Nat}

/-- `far - near`, and the positions in which that is from 0 to 15. -/
@[inline] def distance (far near : Digits) : Digits × UInt64 :=
  (far.sub near, far.atLeast near &&& ~~~(far.sub near).d4)

theorem of_distance {far near : Digits} {i : Fin 64} (h : bit (distance far near).2 i) :
    (distance far near).1.value i < 16 ∧
      near.value i + (distance far near).1.value i = far.value i := by
  have := far.value_lt i
  simp [distance, ← Digits.value_lt_sixteen, Digits.value_sub] at h ⊢
  omega

/-- The reaches on one side of a column that has this degree. -/
@[inline] def reachOf (left right low : Digits) (degree : Nat) : Bool → Digits × UInt64
  | false => distance left low
  | true => distance (low.add (.const degree) 0).1 right

/-- `reachOf` in all lanes, with those where the reaches are from 0 to 15. -/
@[inline] def reachesOf (left right low : Quarter → Digits) (degree : Nat) : Number × Lanes :=
  (.ofDigits fun side q => (reachOf (left q) (right q) (low q) degree side).1,
    .ofWords fun side q => (reachOf (left q) (right q) (low q) degree side).2)

theorem of_reachesOf {left right low : Quarter → Digits} {degree : Nat} {lane : Lane}
    (small : ∀ side, (reachesOf left right low degree).2.has side lane)
    (bounded : (low lane.1).value lane.2 + degree < 32) :
    let reach side := (reachesOf left right low degree).1.value side lane
    (low lane.1).value lane.2 + reach false = (left lane.1).value lane.2 ∧
      (right lane.1).value lane.2 + reach true = (low lane.1).value lane.2 + degree := by
  simp only [reachesOf, Lanes.has, Lanes.word_ofWords] at small ⊢
  have value side := @Number.value_ofDigits side lane
    fun side q => (reachOf (left q) (right q) (low q) degree side).1
  have onLeft := of_distance (small false)
  have onRight := of_distance (small true)
  have sum := (low lane.1).value_add (.const degree) lane.2 0
  have := ((low lane.1).add (.const degree) 0).1.value_lt lane.2
  rw [value false onLeft.1, value true onRight.1]
  simp only [reachOf, Digits.value_const, bit_zero, Bool.toNat_false] at sum ⊢
  omega

/-- One word of numbers that have four. -/
@[inline] def Block.source (block : Block) (q : Quarter) : Source :=
  ⟨block, 40 * q.index.toUSize⟩

@[noinline] def Block.quarter (block : @& Block) (place : Nat) (q : Quarter) : Digits :=
  (block.source q).read place

@[noinline] def Block.reaches (block : @& Block) (layout : @& Layout) (low degree : Nat) :
    Number × Lanes :=
  reachesOf (block.quarter layout.left) (block.quarter layout.right) (block.quarter low) degree

/-- Those of 256 candidates that meet the definition, and whose reaches are below 16. -/
def Bundle.check (block : @& Block) (layout : Layout) : Bundle width :=
  let rows := layout.rows.map (·.row)
  let vertices := layout.vertices width
  let reaches := Array.ofFn (n := width) fun c =>
    block.reaches layout layout.lows[c.val]! (degree rows c)
  -- `ofWords` inlines its last operation, which must not be a call to another file.
  let valid := Lanes.ofWords fun _ q => areColorings (block.source q) vertices ||| 0
  let small := reaches.toList.foldl (·.and ·.2) valid
  { rows, alive := small.and small.opposite, reach := reaches.map (·.1)
    size_reach := by simp [reaches]
    colored side lane h := by
      have both (side' : Bool) : small.has side' lane := by
        clear_value small
        cases side <;> cases side' <;> simp_all
      simp only [small, Lanes.has_foldl_and] at both
      have isValid := (both true).1
      rw [Lanes.has, Lanes.word_ofWords, UInt64.or_zero] at isValid
      obtain ⟨bounded, colored⟩ := Layout.colored isValid
      refine ⟨(block.quarter layout.left lane.1).value lane.2,
        (block.quarter layout.right lane.1).value lane.2, colored.congr fun c hc => ?_⟩
      have entry : (reaches.map (·.1))[c]! =
          (block.reaches layout layout.lows[c]! (degree rows c)).1 := by
        simp [reaches, hc]
      have fits side := (both side).2 (block.reaches layout layout.lows[c]! (degree rows c))
        (Array.mem_toList_iff.mpr (Array.mem_ofFn.mpr ⟨⟨c, hc⟩, rfl⟩))
      unfold Block.reaches at entry fits
      have := of_reachesOf fits (bounded c hc)
      simp only [entry, rows, Block.quarter] at this ⊢
      omega }

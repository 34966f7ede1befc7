import Checker.Lanes
import Theory.Interval

/-! A small number for each side of each lane, and the comparison of two. -/

/-- A number from 0 to 15 for each side of each lane. It has the words of four `Lanes`, one for each
binary digit, so that it is a single allocation. -/
structure Number where
  (a0 a1 a2 a3 a4 a5 a6 a7 b0 b1 b2 b3 b4 b5 b6 b7 : UInt64)
  (c0 c1 c2 c3 c4 c5 c6 c7 d0 d1 d2 d3 d4 d5 d6 d7 : UInt64)
deriving Inhabited

namespace Number

@[inline] def ones (x : Number) : Lanes := ⟨x.a0, x.a1, x.a2, x.a3, x.a4, x.a5, x.a6, x.a7⟩
@[inline] def twos (x : Number) : Lanes := ⟨x.b0, x.b1, x.b2, x.b3, x.b4, x.b5, x.b6, x.b7⟩
@[inline] def fours (x : Number) : Lanes := ⟨x.c0, x.c1, x.c2, x.c3, x.c4, x.c5, x.c6, x.c7⟩
@[inline] def eights (x : Number) : Lanes := ⟨x.d0, x.d1, x.d2, x.d3, x.d4, x.d5, x.d6, x.d7⟩

@[inline] def ofLanes (a b c d : Lanes) : Number :=
  ⟨a.l0, a.l1, a.l2, a.l3, a.r0, a.r1, a.r2, a.r3, b.l0, b.l1, b.l2, b.l3, b.r0, b.r1, b.r2, b.r3,
    c.l0, c.l1, c.l2, c.l3, c.r0, c.r1, c.r2, c.r3, d.l0, d.l1, d.l2, d.l3, d.r0, d.r1, d.r2, d.r3⟩

@[inline] def digits (x : Number) (side : Bool) (q : Quarter) : Digits :=
  ⟨x.ones.word side q, x.twos.word side q, x.fours.word side q, x.eights.word side q, 0⟩

/-- The numbers modulo 16. -/
@[inline] def ofDigits (digits : Bool → Quarter → Digits) : Number :=
  let digit (place : Digits → UInt64) := Lanes.ofWords fun side q => place (inline (digits side q))
  ofLanes (inline (digit (·.d0))) (inline (digit (·.d1))) (inline (digit (·.d2)))
    (inline (digit (·.d3)))

def value (x : Number) (side : Bool) (lane : Lane) : Nat :=
  (x.digits side lane.1).value lane.2

/-- The lanes in which the number is below 15. -/
@[inline] def hasRoom (x : Number) : Lanes :=
  .ofWords fun side q => (Digits.const 14).atLeast (x.digits side q)

/-- `theirs` in the lanes on the left of `taken`, and `ours` in the others. -/
def select (ours : Number) (theirs : @& Number) (taken : @& Lanes) : Number :=
  ofLanes (ours.ones.select theirs.ones taken) (ours.twos.select theirs.twos taken)
    (ours.fours.select theirs.fours taken) (ours.eights.select theirs.eights taken)

/-- Adds 1 in some lanes, modulo 16. -/
def increment (x : Number) (lanes : @& Lanes) : Number :=
  ofDigits fun side q => ((x.digits side q).add (.const 0) (lanes.word side q)).1

/-- The lanes in which `x + shift` and `y + 1` are this far apart. -/
@[inline] def apart (x y : Number) (shift distance : Nat) : Lanes :=
  .ofWords fun side q =>
    let difference := (x.digits side q).sub (y.digits side q)
    ~~~(difference.differs (.const (33 + distance - shift)) &&&
      difference.differs (.const (33 - distance - shift)))

/-! The lanes in which `x + shift` and `y + 1` are near. The common sizes are for the compiler to
fold. -/

@[inline] def near2 (x y : Number) (shift : Nat) : Lanes := apart x y shift 1
@[inline] def near3 (x y : Number) (shift : Nat) : Lanes := (near2 x y shift).or (apart x y shift 2)
@[inline] def near4 (x y : Number) (shift : Nat) : Lanes := (near3 x y shift).or (apart x y shift 3)

/-- With `size - 1` added, their difference is up to twice that, but not that. -/
def nearAny (x y : @& Number) (shift size : Nat) : Lanes :=
  .ofWords fun side q =>
    let lifted := (((x.digits side q).sub (y.digits side q)).add (.const (30 + shift + size)) 0).1
    ~~~lifted.atLeast (.const (2 * size - 1)) &&& lifted.differs (.const (size - 1))

noncomputable def near (x y : Number) (shift : Nat) : (size : Nat) → Lanes
  | 2 => near2 x y shift
  | 3 => near3 x y shift
  | 4 => near4 x y shift
  | size => nearAny x y shift size

variable {x y : Number} {side : Bool} {lane : Lane}

theorem digits_ofLanes {a b c d : Lanes} {q : Quarter} :
    (ofLanes a b c d).digits side q =
      ⟨a.word side q, b.word side q, c.word side q, d.word side q, 0⟩ :=
  rfl

theorem value_select {taken : Lanes} : (x.select y taken).value side lane =
    (if taken.has false lane then y else x).value side lane := by
  have digit (x y : Lanes) := @Lanes.has_select x y side lane taken
  rw [value, select, digits_ofLanes]
  cases h : taken.has false lane <;> simp only [h] at digit <;>
    simp_all [value, digits, Digits.value, Lanes.has]

theorem value_lt (x : Number) (side : Bool) (lane : Lane) : x.value side lane < 16 :=
  (Digits.value_lt_sixteen ..).mpr bit_zero

theorem value_ofDigits {f : Bool → Quarter → Digits} (small : (f side lane.1).value lane.2 < 16) :
    (ofDigits f).value side lane = (f side lane.1).value lane.2 := by
  simp [value, ofDigits, digits_ofLanes, Digits.value, (Digits.value_lt_sixteen ..).mp small]

theorem value_increment {lanes : Lanes} (room : lanes.has side lane → x.hasRoom.has side lane) :
    (x.increment lanes).value side lane = x.value side lane + (lanes.has side lane).toNat := by
  have sum := (x.digits side lane.1).value_add (.const 0) lane.2 (lanes.word side lane.1)
  have := x.value_lt side lane
  simp only [Lanes.has, hasRoom, Lanes.word_ofWords, Digits.bit_atLeast, Digits.value_const] at *
  rw [increment, value_ofDigits] <;> grind [value, Bool.toNat]

theorem near_of_has {shift size : Nat} (h : (near x y shift size).has side lane) (_ : shift ≤ 2)
    (_ : size ≤ 16) : Near size (x.value side lane + shift) (y.value side lane + 1) := by
  have := x.value_lt side lane
  have := y.value_lt side lane
  have step {distance : Nat} (h : (apart x y shift distance).has side lane)
      (_ : 0 < distance ∧ distance < 4) :
      Near (distance + 1) (x.value side lane + shift) (y.value side lane + 1) := by
    simp [apart, Lanes.has, Digits.value_sub, Near, value] at *
    omega
  have any (h : (nearAny x y shift size).has side lane) :
      Near size (x.value side lane + shift) (y.value side lane + 1) := by
    have sum := ((x.digits side lane.1).sub (y.digits side lane.1)).value_add
      (.const (30 + shift + size)) lane.2 0
    clear step ‹(near x y shift size).has side lane›
    simp [nearAny, Lanes.has, Digits.value_sub, Near, value] at *
    omega
  unfold near at h
  split at h <;> grind [Near, near2, near3, near4, Lanes.has_or]

end Number

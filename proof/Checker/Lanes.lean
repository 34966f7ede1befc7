import Checker.Digits
import Theory.Interval

/-! 256 colorings side by side. Each has a *lane*, with a bit for its left side and one for its
right. `false` stands for the left.

Lean keeps the words of a structure in place, and would box those of an array. So a set of lanes is
a structure, and the code on it is unrolled. -/

-- A constant that is moved out of a function is no longer folded into its instructions.
set_option compiler.extract_closed false

/-- One of the four words of a side. -/
inductive Quarter
  | q0 | q1 | q2 | q3

/-- A position in one of those words. -/
abbrev Lane :=
  Quarter × Fin 64

/-- For each side, a set of lanes. -/
structure Lanes where
  (l0 l1 l2 l3 r0 r1 r2 r3 : UInt64)

namespace Lanes

@[inline] def word (lanes : Lanes) : Bool → Quarter → UInt64
  | false, .q0 => lanes.l0 | false, .q1 => lanes.l1 | false, .q2 => lanes.l2 | false, .q3 => lanes.l3
  | true, .q0 => lanes.r0 | true, .q1 => lanes.r1 | true, .q2 => lanes.r2 | true, .q3 => lanes.r3

@[macro_inline] def ofWords (word : Bool → Quarter → UInt64) : Lanes :=
  ⟨word false .q0, word false .q1, word false .q2, word false .q3,
    word true .q0, word true .q1, word true .q2, word true .q3⟩

def has (lanes : Lanes) (side : Bool) (lane : Lane) : Bool :=
  bit (lanes.word side lane.1) lane.2

def none : Lanes :=
  ofWords fun _ _ => 0

instance : Inhabited Lanes :=
  ⟨none⟩

@[inline] def and (x y : Lanes) : Lanes :=
  ofWords fun side q => x.word side q &&& y.word side q

@[inline] def or (x y : Lanes) : Lanes :=
  ofWords fun side q => x.word side q ||| y.word side q

@[inline] def opposite (x : Lanes) : Lanes :=
  ofWords fun side q => x.word (!side) q

@[inline] def any (x : Lanes) : Bool :=
  ((x.l0 ||| x.l2) ||| (x.r0 ||| x.r2)) ||| ((x.l1 ||| x.l3) ||| (x.r1 ||| x.r3)) != 0

/-- `finish (items.foldl step start)`, with the words in registers. -/
@[inline] def fold {α β : Type} (items : List α) (start : Lanes) (step : Lanes → α → Lanes)
    (finish : Lanes → β) : β :=
  loop items start.l0 start.l1 start.l2 start.l3 start.r0 start.r1 start.r2 start.r3
where
  @[specialize] loop (items : List α) (l0 l1 l2 l3 r0 r1 r2 r3 : UInt64) : β :=
    match items with
    | [] => finish ⟨l0, l1, l2, l3, r0, r1, r2, r3⟩
    | item :: items =>
      let x := step ⟨l0, l1, l2, l3, r0, r1, r2, r3⟩ item
      loop items x.l0 x.l1 x.l2 x.l3 x.r0 x.r1 x.r2 x.r3

variable {α β : Type} {x y : Lanes} {side : Bool} {lane : Lane}

@[simp] theorem word_ofWords {f : Bool → Quarter → UInt64} {q : Quarter} :
    (ofWords f).word side q = f side q := by
  cases side <;> cases q <;> rfl

@[simp] theorem has_none : none.has side lane = false := by simp [has, none]

@[simp] theorem has_and : (x.and y).has side lane = (x.has side lane && y.has side lane) := by
  simp [has, and]

@[simp] theorem has_or : (x.or y).has side lane = (x.has side lane || y.has side lane) := by
  simp [has, or]

@[simp] theorem has_opposite : x.opposite.has side lane = x.has (!side) lane := by
  simp [has, opposite]

theorem exists_has (h : x.any) : ∃ side lane, x.has side lane := by
  obtain ⟨i, h⟩ := exists_bit (bne_iff_ne.mp h)
  simp only [bit_or, Bool.or_eq_true] at h
  rcases h with ((h | h) | h | h) | (h | h) | h | h
  · exact ⟨false, (.q0, i), h⟩
  · exact ⟨false, (.q2, i), h⟩
  · exact ⟨true, (.q0, i), h⟩
  · exact ⟨true, (.q2, i), h⟩
  · exact ⟨false, (.q1, i), h⟩
  · exact ⟨false, (.q3, i), h⟩
  · exact ⟨true, (.q1, i), h⟩
  · exact ⟨true, (.q3, i), h⟩

@[simp] theorem fold_eq {items : List α} {step : Lanes → α → Lanes} {finish : Lanes → β} :
    fold items x step finish = finish (items.foldl step x) := by
  induction items generalizing x with
  | nil => rfl
  | cons _ _ ih => exact ih

@[simp] theorem has_foldl_and {items : List α} {f : α → Lanes} :
    (items.foldl (fun lanes item => lanes.and (f item)) x).has side lane ↔
      x.has side lane ∧ ∀ item ∈ items, (f item).has side lane := by
  induction items generalizing x <;> simp_all [and_assoc]

end Lanes

/-- A number from 0 to 15 for each side of each lane, as its binary digits from the lowest. -/
structure Number where
  (d0 d1 d2 d3 : Lanes)

namespace Number

instance : Inhabited Number :=
  ⟨.none, .none, .none, .none⟩

@[inline] def digits (x : Number) (side : Bool) (q : Quarter) : Digits :=
  ⟨x.d0.word side q, x.d1.word side q, x.d2.word side q, x.d3.word side q, 0⟩

/-- The numbers modulo 16. -/
@[macro_inline] def ofDigits (digits : Bool → Quarter → Digits) : Number :=
  ⟨.ofWords fun side q => (digits side q).d0, .ofWords fun side q => (digits side q).d1,
    .ofWords fun side q => (digits side q).d2, .ofWords fun side q => (digits side q).d3⟩

def value (x : Number) (side : Bool) (lane : Lane) : Nat :=
  (x.digits side lane.1).value lane.2

/-- The lanes in which the number is below 15. -/
@[inline] def hasRoom (x : Number) : Lanes :=
  .ofWords fun side q => (Digits.const 14).atLeast (x.digits side q)

/-- Adds 1 in some lanes, modulo 16. -/
def increment (x : Number) (lanes : Lanes) : Number :=
  ofDigits fun side q => ((x.digits side q).add (.const 0) (lanes.word side q)).1

/-- The lanes in which `x + shift` and `y + 1` are this far apart. -/
@[inline] def apart (x y : Number) (shift distance : Nat) : Lanes :=
  .ofWords fun side q =>
    let difference := (x.digits side q).sub (y.digits side q)
    ~~~(difference.differs (.const (33 + distance - shift)) &&&
      difference.differs (.const (33 - distance - shift)))

/-- The lanes in which `x + shift` and `y + 1` are near for a size. -/
def near (x y : Number) (shift : Nat) : Nat → Lanes
  | 0 | 1 => .none
  | 2 => apart x y shift 1
  | distance + 1 => (near x y shift distance).or (apart x y shift distance)

variable {x y : Number} {side : Bool} {lane : Lane}

theorem value_lt (x : Number) (side : Bool) (lane : Lane) : x.value side lane < 16 :=
  (Digits.value_lt_sixteen ..).mpr bit_zero

theorem value_ofDigits {f : Bool → Quarter → Digits} (small : (f side lane.1).value lane.2 < 16) :
    (ofDigits f).value side lane = (f side lane.1).value lane.2 := by
  simp [value, ofDigits, digits, Digits.value, (Digits.value_lt_sixteen ..).mp small]

theorem value_increment {lanes : Lanes} (room : lanes.has side lane → x.hasRoom.has side lane) :
    (x.increment lanes).value side lane = x.value side lane + (lanes.has side lane).toNat := by
  have sum := (x.digits side lane.1).value_add (.const 0) lane.2 (lanes.word side lane.1)
  have := x.value_lt side lane
  simp only [Lanes.has, hasRoom, Lanes.word_ofWords, Digits.bit_atLeast, Digits.value_const] at *
  rw [increment, value_ofDigits] <;> grind [value, Bool.toNat]

theorem near_of_has {shift size : Nat} (h : (near x y shift size).has side lane) (_ : shift ≤ 2)
    (_ : size ≤ 16) : Near size (x.value side lane + shift) (y.value side lane + 1) := by
  have step {distance : Nat} (h : (apart x y shift distance).has side lane)
      (_ : 0 < distance ∧ distance < size) :
      Near (distance + 1) (x.value side lane + shift) (y.value side lane + 1) := by
    have := x.value_lt side lane
    have := y.value_lt side lane
    simp [apart, Lanes.has, Digits.value_sub, Near, value] at *
    omega
  fun_induction near <;> grind [Near, Lanes.has_none, Lanes.has_or]

end Number

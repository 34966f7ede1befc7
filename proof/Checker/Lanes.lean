import Checker.Digits

/-! 256 colorings side by side. Each has a *lane*, with a bit for its left side and one for its
right. `false` stands for the left.

Lean keeps the words of a structure in place, and would box those of an array. So a set of lanes is
a structure, and the code on it is unrolled. -/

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
  | false, .q0 => lanes.l0 | true, .q0 => lanes.r0
  | false, .q1 => lanes.l1 | true, .q1 => lanes.r1
  | false, .q2 => lanes.l2 | true, .q2 => lanes.r2
  | false, .q3 => lanes.l3 | true, .q3 => lanes.r3

@[inline] def ofWords (word : Bool → Quarter → UInt64) : Lanes :=
  ⟨inline (word false .q0), inline (word false .q1),
    inline (word false .q2), inline (word false .q3),
    inline (word true .q0), inline (word true .q1),
    inline (word true .q2), inline (word true .q3)⟩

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

/-- `theirs` in the lanes on the left of `taken`, and `ours` in the others. -/
@[inline] def select (ours theirs taken : Lanes) : Lanes :=
  ofWords fun side q =>
    ours.word side q ^^^ (ours.word side q ^^^ theirs.word side q) &&& taken.word false q

@[inline] def any (x : Lanes) : Bool :=
  let both (q : Quarter) := x.word false q ||| x.word true q
  (inline (both .q0) ||| inline (both .q2)) ||| (inline (both .q1) ||| inline (both .q3)) != 0

/-- `new`, in the memory of `old`: Lean reuses a structure only if it reads from it. -/
@[inline] def replace (old new : Lanes) : Lanes :=
  { new with l0 := new.l0 ^^^ (old.l0 ^^^ old.l0) }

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

theorem has_select {taken : Lanes} : (x.select y taken).has side lane =
    (if taken.has false lane then y else x).has side lane := by
  cases h : taken.has false lane <;> simp_all [has, select]

theorem exists_has (h : x.any) : ∃ side lane, x.has side lane := by
  obtain ⟨i, h⟩ := exists_bit (bne_iff_ne.mp h)
  simp only [inline, bit_or, Bool.or_eq_true] at h
  rcases h with ((h | h) | h | h) | (h | h) | h | h <;> exact ⟨_, (_, i), h⟩

@[simp] theorem replace_eq : x.replace y = y := by simp [replace]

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

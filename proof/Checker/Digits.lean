import Theory.Matrix

/-! Arithmetic on 64 small numbers at once. Each has one bit position in a few words. -/

/-- Whether a word has a position. -/
def bit (word : UInt64) (i : Fin 64) : Bool :=
  word.toBitVec[i.val]

/-- All positions, or none. -/
@[inline] def allIf (condition : Bool) : UInt64 :=
  0 - condition.toUInt64

section

variable {x y : UInt64} {i : Fin 64}

@[simp] theorem bit_and : bit (x &&& y) i = (bit x i && bit y i) := by simp [bit]
@[simp] theorem bit_or : bit (x ||| y) i = (bit x i || bit y i) := by simp [bit]
@[simp] theorem bit_xor : bit (x ^^^ y) i = (bit x i ^^ bit y i) := by simp [bit]
@[simp] theorem bit_not : bit (~~~x) i = !bit x i := by simp [bit]
@[simp] theorem bit_zero : bit 0 i = false := by simp [bit]

@[simp] theorem bit_allIf {condition : Bool} : bit (allIf condition) i = condition := by
  revert condition i
  decide

theorem exists_bit (h : x ≠ 0) : ∃ i, bit x i := by
  false_or_by_contra
  rename_i none
  exact h (UInt64.eq_of_toBitVec_eq (BitVec.eq_of_getElem_eq fun i hi => by
    simpa [bit] using not_exists.mp none ⟨i, hi⟩))

end

/-- A number from 0 to 31 in each position, as its binary digits from the lowest. -/
structure Digits where
  (d0 d1 d2 d3 d4 : UInt64)

namespace Digits

/-- The number in a position. -/
def value (x : Digits) (i : Fin 64) : Nat :=
  (bit x.d0 i).toNat + 2 * (bit x.d1 i).toNat + 4 * (bit x.d2 i).toNat + 8 * (bit x.d3 i).toNat +
    16 * (bit x.d4 i).toNat

instance : Inhabited Digits :=
  ⟨0, 0, 0, 0, 0⟩

/-- `n % 32` in every position. -/
@[inline] def const (n : Nat) : Digits :=
  ⟨allIf (n.testBit 0), allIf (n.testBit 1), allIf (n.testBit 2), allIf (n.testBit 3),
    allIf (n.testBit 4)⟩

/-- 31 less each number. -/
@[inline] def complement (x : Digits) : Digits :=
  ⟨~~~x.d0, ~~~x.d1, ~~~x.d2, ~~~x.d3, ~~~x.d4⟩

/-- The carry from adding three digits. -/
@[inline] def carry (x y z : UInt64) : UInt64 :=
  x &&& y ||| (x ^^^ y) &&& z

/-- `x + y`, with 1 more in the positions `c0`, and the positions where that overflows. -/
@[inline] def add (x y : Digits) (c0 : UInt64) : Digits × UInt64 :=
  let c1 := carry x.d0 y.d0 c0
  let c2 := carry x.d1 y.d1 c1
  let c3 := carry x.d2 y.d2 c2
  let c4 := carry x.d3 y.d3 c3
  (⟨x.d0 ^^^ y.d0 ^^^ c0, x.d1 ^^^ y.d1 ^^^ c1, x.d2 ^^^ y.d2 ^^^ c2, x.d3 ^^^ y.d3 ^^^ c3,
    x.d4 ^^^ y.d4 ^^^ c4⟩, carry x.d4 y.d4 c4)

/-- `x - y`, modulo 32. -/
@[inline] def sub (x y : Digits) : Digits :=
  (add x y.complement (allIf true)).1

/-- The positions in which `x ≥ y`. -/
@[inline] def atLeast (x y : Digits) : UInt64 :=
  (add x y.complement (allIf true)).2

/-- The positions in which `x ≠ y`. -/
@[inline] def differs (x y : Digits) : UInt64 :=
  (x.d4 ^^^ y.d4) ||| (x.d3 ^^^ y.d3) ||| (x.d2 ^^^ y.d2) ||| (x.d1 ^^^ y.d1) ||| (x.d0 ^^^ y.d0)

variable (x y : Digits) (i : Fin 64)

theorem value_lt : x.value i < 32 := by
  grind [value, Bool.toNat_lt]

theorem value_lt_sixteen : x.value i < 16 ↔ bit x.d4 i = false := by
  cases h : bit x.d4 i <;> grind [value, Bool.toNat_lt]

@[simp] theorem value_const (n : Nat) : (const n).value i = n % 32 := by
  simp only [value, const, bit_allIf, Nat.toNat_testBit]
  omega

theorem value_complement : x.complement.value i = 31 - x.value i := by
  have flip (b : Bool) : (!b).toNat + b.toNat = 1 := by cases b <;> rfl
  simp only [value, complement, bit_not]
  have := flip (bit x.d0 i); have := flip (bit x.d1 i); have := flip (bit x.d2 i)
  have := flip (bit x.d3 i); have := flip (bit x.d4 i)
  omega

theorem value_add (c0 : UInt64) :
    (add x y c0).1.value i + 32 * (bit (add x y c0).2 i).toNat =
      x.value i + y.value i + (bit c0 i).toNat := by
  have digit (x y z : UInt64) : (bit (x ^^^ y ^^^ z) i).toNat + 2 * (bit (carry x y z) i).toNat =
      (bit x i).toNat + (bit y i).toNat + (bit z i).toNat := by
    simp only [carry, bit_xor, bit_or, bit_and]
    cases bit x i <;> cases bit y i <;> cases bit z i <;> rfl
  simp only [value, add]
  have := digit x.d0 y.d0 c0
  generalize carry x.d0 y.d0 c0 = c1 at *
  have := digit x.d1 y.d1 c1
  generalize carry x.d1 y.d1 c1 = c2 at *
  have := digit x.d2 y.d2 c2
  generalize carry x.d2 y.d2 c2 = c3 at *
  have := digit x.d3 y.d3 c3
  have := digit x.d4 y.d4 (carry x.d3 y.d3 c3)
  omega

private theorem sub_spec :
    (sub x y).value i + 32 * (bit (atLeast x y) i).toNat + y.value i = x.value i + 32 := by
  have := value_add x y.complement i (allIf true)
  have := y.value_lt i
  simp only [value_complement, bit_allIf, Bool.toNat_true, sub, atLeast] at *
  omega

theorem value_sub : (sub x y).value i = (x.value i + 32 - y.value i) % 32 := by
  have := sub_spec x y i
  have := (sub x y).value_lt i
  omega

@[simp] theorem bit_atLeast : bit (atLeast x y) i = decide (y.value i ≤ x.value i) := by
  have := sub_spec x y i
  have := (sub x y).value_lt i
  cases h : bit (atLeast x y) i <;> simp [h] at * <;> omega

@[simp] theorem bit_differs : bit (differs x y) i = decide (x.value i ≠ y.value i) := by
  have same (a b : Bool) : a = b ↔ a.toNat = b.toNat := by cases a <;> cases b <;> decide
  rw [← Bool.not_inj_iff, Bool.eq_iff_iff]
  simp [differs, value, same (bit _ i) (bit _ i)]
  grind [Bool.toNat_lt]

end Digits

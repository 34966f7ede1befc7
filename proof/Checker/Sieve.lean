import Checker.Digits

/-! Sets of pairs `(x, y)` with `y ≤ x`, and the removal of those that pass a test. Tests fail
unpredictably, so their outcomes go into words, and nothing branches on a single one. -/

/-- The pairs of `x` and `first + i`, for each position `i` of the mask. -/
structure Chunk where
  (x first : Nat)
  mask : UInt64

/-- Whether one of the chunks has a pair. -/
def Chunk.Has (chunks : List Chunk) (x y : Nat) : Prop :=
  ∃ chunk ∈ chunks, chunk.x = x ∧ ∃ i : Fin 64, y = chunk.first + i ∧ bit chunk.mask i

namespace Sieve

variable {α : Type} (values : Array α)

/-- Shifts into `mask` a bit for each place from `first` up to `stop`: 1 if its value fails a
test. -/
@[specialize] def failures (test : Nat → α → Bool) (first stop : USize) (mask : UInt64)
    (inside : stop.toNat ≤ values.size) : UInt64 :=
  if h : first < stop then
    have : (stop - 1).toNat + 1 = stop.toNat := by
      rw [USize.lt_iff_toNat_lt] at h
      rw [USize.toNat_sub_of_le _ _ (by simp [USize.le_iff_toNat_le]; omega), USize.toNat_one]
      omega
    let fails := !test (stop - 1).toNat (values.uget (stop - 1) (by omega))
    failures test first (stop - 1) (mask <<< 1 ||| fails.toUInt64) (by omega)
  else mask
termination_by stop.toNat

/-- The lowest position of a word, by counting the zeros below it. No proof rests on that. -/
@[inline] def lowest (word : UInt64) : UInt64 :=
  let ones : UInt64 := (word &&& (0 - word)) - 1
  let twos : UInt64 := ones - (ones.shiftRight 1).land 0x5555555555555555
  let fours : UInt64 := twos.land 0x3333333333333333 + (twos.shiftRight 2).land 0x3333333333333333
  ((fours + fours.shiftRight 4).land 0x0f0f0f0f0f0f0f0f * 0x0101010101010101).shiftRight 56 &&& 63

/-- Removes from a mask the positions `i` for which `first + i` passes a test. -/
@[inline] def sift (test : Nat → Bool) (first : Nat) (mask : UInt64) : UInt64 :=
  loop mask mask 64
where
  @[specialize] loop (kept untested : UInt64) : (fuel : Nat) → UInt64
    | 0 => kept
    | fuel + 1 =>
      if untested = 0 then kept else
      let i := lowest untested
      loop (kept &&& ~~~((test (first + i.toNat)).toUInt64 <<< i))
        (untested &&& (untested - 1)) fuel

@[inline] def add (x first : Nat) (mask : UInt64) (chunks : List Chunk) : List Chunk :=
  if mask = 0 then chunks else ⟨x, first, mask⟩ :: chunks

variable (test : Nat → α → Nat → α → Bool) (narrow : Nat → Nat → UInt64 → UInt64)

/-- Whether two numbers and their values pass a test. -/
@[inline] def passes (x y : Nat) : Bool :=
  if h : x < values.size ∧ y < values.size then test x values[x] y values[y] else false

/-- All pairs with `x` below `count` that fail a test, narrowed further chunk by chunk. -/
@[inline] def below (count : Nat) : List Chunk :=
  count.foldRev (init := []) fun x _ chunks => (x / 64 + 1).foldRev (init := chunks) fun part _ =>
    let first := 64 * part
    add x first <| narrow x first <|
      if h : x < values.size ∧ x < 65535 then
        failures values (test x values[x]) (.ofNat first) (.ofNat (min (x + 1) (first + 64))) 0
          (Nat.le_trans (Nat.mod_le ..) (by omega))
      else allIf true

/-- Narrows each chunk. -/
@[inline] def narrowAll (chunks : List Chunk) : List Chunk :=
  chunks.foldl (fun kept ⟨x, first, mask⟩ => add x first (narrow x first mask) kept) []

/-- Narrowing never removes the pair `(x, y)`. -/
def Keeps (x y : Nat) : Prop :=
  ∀ first mask (i : Fin 64), y = first + i → bit mask i → bit (narrow x first mask) i

variable {values test narrow} {x y : Nat} {chunks : List Chunk}

theorem bit_toUInt64_shift (b : Bool) (amount : UInt64) (i : Fin 64) :
    bit (b.toUInt64 <<< amount) i = (b && i.val = amount.toNat % 64) := by
  cases b <;> simp [bit, Bool.toUInt64]
  grind

theorem bit_shift {mask : UInt64} {i j : Fin 64} (h : bit mask i) (next : j.val = i + 1) :
    bit (mask <<< 1) j := by
  simpa [bit, next] using h

theorem bit_failures {test : Nat → α → Bool} {first stop : USize} {mask : UInt64} {i : Fin 64}
    {inside : stop.toNat ≤ values.size}
    (h : if _ : first.toNat + i < stop.toNat then ¬ test (first.toNat + i) values[first.toNat + i]
      else bit mask ⟨i - (stop.toNat - first.toNat), by omega⟩) :
    bit (failures values test first stop mask inside) i := by
  fun_induction failures with
  | case1 stop mask inside less next fails ih =>
    rw [USize.lt_iff_toNat_lt] at less
    apply ih
    simp only [fails, Array.uget]
    clear ih fails
    by_cases same : (stop - 1).toNat = first.toNat + i
    · rw [dif_pos (by omega)] at h
      simp only [same, h]
      simp [bit, Bool.toUInt64]
    · split at h
      · rwa [dif_pos (by omega)]
      · rw [dif_neg (by omega), bit_or, Bool.or_eq_true]
        exact .inl (bit_shift h (by dsimp only; omega))
  | case2 stop mask inside less =>
    rw [USize.lt_iff_toNat_lt] at less
    simpa [dif_neg, show ¬ first.toNat + i < stop.toNat by omega,
      show stop.toNat - first.toNat = 0 by omega] using h

theorem keeps_sift {test : Nat → Nat → Bool} (fails : ¬ test x y) :
    Keeps (fun x => sift (test x)) x y := by
  rintro first mask i rfl has
  have (fuel : Nat) (untested : UInt64) : bit (sift.loop (test x) first mask untested fuel) i := by
    induction fuel generalizing mask untested with
    | zero => exact has
    | succ fuel ih =>
      have small : (lowest untested).toNat ≤ 63 := by
        rw [lowest, UInt64.toNat_and]
        exact Nat.and_le_right
      simp only [sift.loop]
      generalize lowest untested = j at *
      split
      · exact has
      · apply ih
        by_cases same : j.toNat = i <;> simp_all [bit_toUInt64_shift] <;> omega
  exact this ..

theorem has_add {x' first : Nat} {mask : UInt64}
    (h : Chunk.Has chunks x y ∨ x' = x ∧ ∃ i : Fin 64, y = first + i ∧ bit mask i) :
    Chunk.Has (add x' first mask chunks) x y := by
  unfold add
  split <;> simp_all [Chunk.Has]
  exact h.symm

theorem foldRev_reaches {α : Type} {p : α → Prop} {count : Nat} {step : Nat → α → α} {start : α}
    (index : Nat) (keeps : ∀ i a, p a → p (step i a))
    (h : p start ∨ index < count ∧ ∀ a, p (step index a)) :
    p (count.foldRev (fun i _ => step i) start) := by
  induction count generalizing start with
  | zero => simpa using h
  | succ count ih => exact Nat.foldRev_succ .. ▸ ih (by by_cases index = count <;> grind)

theorem has_below {count : Nat} (below : y ≤ x ∧ x < count) (fails : ¬ passes values test x y)
    (keeps : Keeps narrow x y) : Chunk.Has (Sieve.below values test narrow count) x y := by
  refine foldRev_reaches (p := (Chunk.Has · x y)) x (fun _ _ h => ?_) (.inr ⟨below.2, fun _ => ?_⟩)
  · exact foldRev_reaches (p := (Chunk.Has · x y)) 0 (fun _ _ h => has_add (.inl h)) (.inl h)
  · refine foldRev_reaches (p := (Chunk.Has · x y)) (y / 64) (fun _ _ h => has_add (.inl h))
      (.inr ⟨by omega, fun _ => has_add (.inr ⟨rfl, ⟨y % 64, by omega⟩, ?_⟩)⟩)
    have same := (Nat.div_add_mod y 64).symm
    refine ⟨same, keeps _ _ _ same ?_⟩
    split
    · have exact {n : Nat} (small : n ≤ 65535) : (USize.ofNat n).toNat = n :=
        USize.toNat_ofNat_of_lt_32 (by omega)
      apply bit_failures
      simp only [exact (n := 64 * (y / 64)) (by omega), ← same,
        exact (n := min (x + 1) (64 * (y / 64) + 64)) (by omega)]
      rw [dif_pos (by omega)]
      rwa [passes, dif_pos (by omega)] at fails
    · exact bit_allIf

theorem has_narrowAll (has : Chunk.Has chunks x y) (keeps : Keeps narrow x y) :
    Chunk.Has (narrowAll narrow chunks) x y := by
  obtain ⟨chunk, mem, rfl, i, same, has⟩ := has
  obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
  rw [narrowAll, List.foldl_append, List.foldl_cons]
  exact List.foldlRecOn (motive := (Chunk.Has · chunk.x y)) _ _
    (has_add (.inr ⟨rfl, i, same, keeps _ _ _ same has⟩)) fun _ h _ _ => has_add (.inl h)

end Sieve

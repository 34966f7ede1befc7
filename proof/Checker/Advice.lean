import Checker.Bundle

/-! Reading the fields of advice. Nothing here needs a proof, since all that it reads is checked.
`crates/cover/src/suggesting/advice.rs` defines the format. -/

set_option compiler.extract_closed false

/-- The kinds of step, in the order of their numbers. -/
inductive Step
  | begin | «end» | done | descend | skip | check | overlay | closeStackable | closeTransposes
  | relabeled | colored | bundled | leave | unknown
deriving DecidableEq

namespace ByteArray

variable (bytes : @& ByteArray) (at_ : Nat)

/-- A byte, or 0 past the end. -/
@[inline] def byte : Nat :=
  if h : at_ < bytes.size then bytes[at_].toNat else 0

/-- A number of two bytes. -/
@[inline] def short : Nat :=
  bytes.byte at_ + 256 * bytes.byte (at_ + 1)

/-- A word, or 0 past the end. The C compiler makes one load of this. -/
@[inline] def word : UInt64 :=
  if h : at_ + 8 ≤ bytes.size then
    let part (k : USize) (small : k.toNat < 8 := by simp) : UInt64 :=
      (bytes.uget (.ofNat at_ + k) (by
        have := Nat.mod_le at_ (2 ^ System.Platform.numBits)
        have := Nat.mod_le (at_ % 2 ^ System.Platform.numBits + k.toNat) (2 ^ System.Platform.numBits)
        simp only [USize.toNat_add, USize.toNat_ofNat']
        omega)).toUInt64
    part 0 ||| part 1 <<< 8 ||| part 2 <<< 16 ||| part 3 <<< 24 ||| part 4 <<< 32 |||
      part 5 <<< 40 ||| part 6 <<< 48 ||| part 7 <<< 56
  else 0

def row (width : Nat) : Nat :=
  relabel (.range width) (bytes.short at_)

/-- Some rows, listed from the last. -/
def rows (width count : Nat) : List Nat :=
  count.fold (fun index _ rows => bytes.row (at_ + 2 * index) width :: rows) []

def sources (width : Nat) : List Nat :=
  width.foldRev (fun c _ rest => bytes.byte (at_ + c) :: rest) []

@[inline] def _root_.Quarter.offset : Quarter → Nat
  | .q0 => 0 | .q1 => 8 | .q2 => 16 | .q3 => 24

/-- Lanes, whose right side lies `gap` bytes after the left. -/
def lanes (gap : Nat) : Lanes :=
  .ofWords fun side q => bytes.word (at_ + (if side then gap else 0) + q.offset)

/-- Digits that lie `gap` bytes apart. -/
def digits (gap : Nat) : Digits :=
  ⟨bytes.word at_, bytes.word (at_ + gap), bytes.word (at_ + 2 * gap), bytes.word (at_ + 3 * gap),
    bytes.word (at_ + 4 * gap)⟩

/-- Colorings of a matrix that is listed from its last row. -/
def candidates (gap width : Nat) (matrix : List Nat) : Candidates :=
  let number (index : Nat) := bytes.digits (at_ + 5 * gap * index) gap
  let (rows, _) := matrix.foldr (init := ([], 2 + width)) fun row (rows, first) =>
    let (colors, next) := width.fold (init := (Array.emptyWithCapacity width, first + 1))
      fun c _ (colors, next) =>
        if row.testBit c then (colors.push (number next), next + 1) else (colors.push default, next)
    (⟨row, number first, colors⟩ :: rows, next)
  { left := number 0, right := number 1, lows := .ofFn (n := width) (number <| 2 + ·), rows }

end ByteArray

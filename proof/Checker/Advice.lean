import Checker.Definition
import Checker.Lanes
import Checker.Rows

/-! Reading the fields of advice. Nothing here needs a proof, since all that it reads is checked.
`crates/cover/src/suggesting/advice.rs` defines the format. -/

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
@[inline] def word (at_ : USize) : UInt64 :=
  if h : 8 ≤ bytes.usize ∧ at_ ≤ bytes.usize - 8 then
    let part (k : USize) (small : k.toNat < 8 := by simp) : UInt64 :=
      (bytes.uget (at_ + k) (by
        have : bytes.usize.toNat ≤ bytes.size := Nat.mod_le ..
        have : (at_ + k).toNat ≤ at_.toNat + k.toNat := Nat.mod_le ..
        have := USize.toNat_sub_of_le _ _ h.1
        simp only [USize.le_iff_toNat_le, USize.reduceToNat] at *
        omega)).toUInt64
    inline (part 0) ||| inline (part 1) <<< 8 ||| inline (part 2) <<< 16 ||| inline (part 3) <<< 24 |||
      inline (part 4) <<< 32 ||| inline (part 5) <<< 40 ||| inline (part 6) <<< 48 ||| inline (part 7) <<< 56
  else 0

/-- Some rows, listed from the last. -/
def rows {width : Nat} (all : @& Rows width) (count : Nat) : List Nat :=
  count.fold (fun index _ rows => (all.get (bytes.short (at_ + 2 * index))).code :: rows) []

def sources (width : Nat) : List Nat :=
  width.foldRev (fun c _ rest => bytes.byte (at_ + c) :: rest) []

@[inline] def _root_.Quarter.offset : Quarter → USize
  | .q0 => 0 | .q1 => 8 | .q2 => 16 | .q3 => 24

/-- Lanes, whose right side lies `gap` bytes after the left. -/
def lanes (gap : USize) : Lanes :=
  .ofWords fun side q => bytes.word (.ofNat at_ + side.toUSize * gap + q.offset)

/-- Digits that lie `gap` bytes apart. -/
@[inline] def digits (at_ gap : USize) : Digits :=
  ⟨bytes.word at_, bytes.word (at_ + gap), bytes.word (at_ + 2 * gap), bytes.word (at_ + 3 * gap),
    bytes.word (at_ + 4 * gap)⟩

end ByteArray

/-- The places of the colorings of a matrix, which is listed from its last row. They begin at
`start`, and each number takes `size` bytes. -/
def Layout.of (start size width : Nat) (matrix : List Nat) : Layout :=
  let (rows, _) := matrix.foldr (init := ([], start + size * (2 + width))) fun row (rows, low) =>
    let colors := width.fold (init := Array.emptyWithCapacity width) fun c _ colors =>
      colors.push (colors.back?.getD low + size * (row.testBit c).toNat)
    (⟨row, low, colors⟩ :: rows, colors.back?.getD low + size)
  { left := start, right := start + size, lows := .ofFn (n := width) (fun c => start + size * (2 + c)), rows }

import Checker.Lanes
import Checker.Rows

/-! Reading the fields of advice. Nothing here needs a proof, since all that it reads is checked.
`crates/cover/src/suggesting/advice.rs` defines the format. -/

/-- The kinds of step, in the order of their numbers. -/
inductive Step
  | begin | «end» | done | descend | skip | check | overlay | closeStackable | closeTransposes
  | relabeled | colored | bundled | leave | unknown
deriving DecidableEq


/-- Some bytes of advice, for reading words with no branch. -/
structure Block where
  bytes : ByteArray
  /-- How many are advice. Any others are padding. -/
  size : Nat
  /-- The last place at which a word begins. -/
  limit : USize
  inside : limit.toNat + 8 ≤ bytes.size

namespace Block

def of (bytes : ByteArray) : Block :=
  if h : 8 ≤ bytes.usize then
    ⟨bytes, bytes.size, bytes.usize - 8, by
      have : bytes.usize.toNat ≤ bytes.size := Nat.mod_le ..
      have := USize.toNat_sub_of_le _ _ h
      simp only [USize.le_iff_toNat_le, USize.reduceToNat] at *
      omega⟩
  else ⟨bytes ++ ⟨.replicate 8 0⟩, bytes.size, 0, by rw [ByteArray.size_append]; exact Nat.le_add_left ..⟩

variable (block : @& Block) (at_ : Nat)

/-- A byte, or 0 past the end. -/
@[inline] def byte : Nat :=
  if h : at_ < block.bytes.size then block.bytes[at_].toNat else 0

/-- A number of two bytes. -/
@[inline] def short : Nat :=
  block.byte at_ + 256 * block.byte (at_ + 1)

/-- Some rows, listed from the last. -/
def rows {width : Nat} (all : @& Rows width) (count : Nat) : List Nat :=
  count.fold (fun index _ rows => (all.get (block.short (at_ + 2 * index))).code :: rows) []

def sources (width : Nat) : List Nat :=
  width.foldRev (fun c _ rest => block.byte (at_ + c) :: rest) []

/-- A word, or the first if it would lie past the end. The C compiler makes one load of this. -/
@[inline] def word (at_ : USize) : UInt64 :=
  let first := at_ * (decide (at_ ≤ block.limit)).toUSize
  let part (k : USize) (small : k.toNat < 8 := by simp) : UInt64 :=
    (block.bytes.uget (first + k) (by
      have := block.inside
      have : (first + k).toNat ≤ first.toNat + k.toNat := Nat.mod_le ..
      have : first ≤ block.limit := by by_cases at_ ≤ block.limit <;> simp [first, Bool.toUSize, *]
      rw [USize.le_iff_toNat_le] at this
      omega)).toUInt64
  inline (part 0) ||| inline (part 1) <<< 8 ||| inline (part 2) <<< 16 ||| inline (part 3) <<< 24 |||
    inline (part 4) <<< 32 ||| inline (part 5) <<< 40 ||| inline (part 6) <<< 48 ||| inline (part 7) <<< 56

@[inline] def _root_.Quarter.offset : Quarter → USize
  | .q0 => 0 | .q1 => 8 | .q2 => 16 | .q3 => 24

/-- Lanes, whose right side lies `gap` bytes after the left. -/
@[inline] def lanes (gap : USize) : Lanes :=
  .ofWords fun side q => block.word (.ofNat at_ + side.toUSize * gap + q.offset)

end Block

/-- Numbers in the advice. Each begins `offset` bytes after its place, with digits `gap` apart. -/
structure Source where
  block : Block
  (offset gap : USize)

@[inline] def Source.read (source : Source) (place : Nat) : Digits :=
  let (block, first, gap) := (source.block, .ofNat place + source.offset, source.gap)
  ⟨block.word first, block.word (first + gap), block.word (first + 2 * gap),
    block.word (first + 3 * gap), block.word (first + 4 * gap)⟩

/-- A row, and where to read its lowest color and its colors by column. -/
structure ColoredRow where
  row : Nat
  low : Nat
  colors : Array Nat

/-- Where to read the claimed colorings of a matrix. -/
structure Layout where
  /-- The points from which reaches are measured. -/
  (left right : Nat)
  /-- By column, its lowest color. -/
  lows : Array Nat
  rows : List ColoredRow

/-- The places of the colorings of a matrix, which is listed from its last row. They begin at
`start`, and each number takes `size` bytes. -/
def Layout.of (start size width : Nat) (matrix : List Nat) : Layout :=
  let (rows, _) := matrix.foldr (init := ([], start + size * (2 + width))) fun row (rows, low) =>
    let colors := width.fold (init := Array.emptyWithCapacity width) fun c _ colors =>
      colors.push (colors.back?.getD low + size * (row.testBit c).toNat)
    (⟨row, low, colors⟩ :: rows, colors.back?.getD low + size)
  { left := start, right := start + size, lows := .ofFn (n := width) (fun c => start + size * (2 + c)), rows }

import Checker.Lanes
import Checker.Rows

/-! Reading the fields of advice. Nothing here needs a proof, since all that it reads is checked.
`crates/cover/src/suggesting/advice.rs` defines the format. -/

/-- The kinds of step, in the order of their numbers. -/
inductive Step
  | begin | «end» | done | descend | skip | check | overlay | closeStackable | closeTransposes
  | relabeled | colored | bundled | leave | unknown
deriving DecidableEq

/-- Some bytes of advice, with padding, so that eight words can be read with no branch. -/
structure Block where
  bytes : ByteArray
  /-- The number of bytes before the padding. -/
  size : Nat
  limit : USize
  padded : limit.toNat + 64 ≤ bytes.size

namespace Block

def of (bytes : ByteArray) : Block where
  size := bytes.size
  limit := bytes.usize
  bytes := bytes ++ ⟨.replicate 64 0⟩
  padded := ByteArray.size_append ▸ Nat.add_le_add (Nat.mod_le ..) (by simp [ByteArray.size])

variable (block : @& Block) (pos : Nat)

/-- A byte, or 0 past the end. -/
@[inline] def byte : Nat :=
  if h : pos < block.bytes.size then block.bytes[pos].toNat else 0

/-- A number of two bytes. -/
@[inline] def short : Nat :=
  block.byte pos + 256 * block.byte (pos + 1)

/-- Some rows, listed from the last. -/
def rows {width : Nat} (all : @& Rows width) (count : Nat) : List Nat :=
  count.fold (fun index _ rows => (all.get (block.short (pos + 2 * index))).code :: rows) []

def sources (width : Nat) : List Nat :=
  width.foldRev (fun c _ rest => block.byte (pos + c) :: rest) []

/-- The word that lies `offset` bytes after a place, or after 0 if the place is past the end. -/
@[inline] def word (place : USize) (offset : UInt8) : UInt64 :=
  let first := place * (decide (place ≤ block.limit)).toUSize
  let part (k : USize) (small : k.toNat < 8 := by simp) : UInt64 :=
    (block.bytes.uget (first + (offset % 57).toUSize + k) (by
      have := block.padded
      have sum (x y : USize) : (x + y).toNat ≤ x.toNat + y.toNat := Nat.mod_le ..
      have := sum first (offset % 57).toUSize
      have := sum (first + (offset % 57).toUSize) k
      have : (offset % 57).toUSize.toNat < 57 := by simp [-UInt8.toUSize_mod]; omega
      have : first ≤ block.limit := by
        by_cases place ≤ block.limit <;> simp [first, Bool.toUSize, *]
      rw [USize.le_iff_toNat_le] at this
      omega)).toUInt64
  inline (part 0) ||| inline (part 1) <<< 8 ||| inline (part 2) <<< 16 |||
    inline (part 3) <<< 24 ||| inline (part 4) <<< 32 ||| inline (part 5) <<< 40 |||
    inline (part 6) <<< 48 ||| inline (part 7) <<< 56

@[inline] def _root_.Quarter.index : Quarter → UInt8
  | .q0 => 0 | .q1 => 1 | .q2 => 2 | .q3 => 3

/-- Lanes, whose right side lies `gap` bytes after the left. -/
@[inline] def lanes (gap : UInt8) : Lanes :=
  .ofWords fun side q => block.word (.ofNat pos) (side.toUInt8 * gap + 8 * q.index)

end Block

/-- Numbers in the advice. Each begins `offset` bytes after its place. -/
structure Source where
  block : Block
  offset : USize

@[inline] def Source.read (source : Source) (place : Nat) : Digits :=
  let first := .ofNat place + source.offset
  ⟨source.block.word first 0, source.block.word first 8, source.block.word first 16,
    source.block.word first 24, source.block.word first 32⟩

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
  { rows, left := start, right := start + size
    lows := .ofFn (n := width) fun c => start + size * (2 + c) }

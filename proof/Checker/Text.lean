import Theory.Range

/-! Graphs and ranges as text. -/

open List

/-- The graph whose first vertices are the columns, in nauty's format graph6. -/
def graph6 (width : Nat) (matrix : List Nat) : String :=
  let order := width + matrix.length
  let bits := (range order).flatMap fun v => (range v).map fun u =>
    u < width && width ≤ v && matrix[v - width]!.testBit u
  let sixes := (range ((bits.length + 5) / 6)).map fun group =>
    (range 6).foldl (fun six place => 2 * six + (bits.getD (6 * group + place) false).toNat) 0
  .ofList ((order :: sixes).map fun six => .ofNat (63 + six))

namespace Range

instance : ToString Range where
  toString range := s!"{range.width}+{range.height} {range.start} {range.stop}"

/-- A range with a checksum, which shows a line that was damaged or cut short. -/
def line (range : Range) : String :=
  let checksum := (toString range).foldl (fun sum char => (257 * sum + char.toNat) % 999999937) 0
  s!"{range} {checksum}"

/-- The range that a line was written for. -/
def ofLine (text : String) : Option Range := do
  guard (text.utf8ByteSize ≤ 1000)
  let numbers (text separator : String) := (text.splitOn separator).filterMap (·.toNat?)
  let [split, start, rest] := text.splitOn " [" | none
  let [width, height] := numbers split "+" | none
  let rows (text : String) := numbers ((text.splitOn "]").headD "") ", "
  let range : Range := ⟨width, height, rows start, rows rest⟩
  guard (range.line = text)
  pure range

end Range

/-- A range that has been proved to hold no suspect. -/
abbrev ClearRange :=
  {range : Range // range.Clear}

/-- What a line of `check --part` claims. -/
def IsTrueLine (text : String) : Prop :=
  ∀ range, Range.ofLine text = some range → range.Clear

/-- The line for a range. It is read back, so the printing needs no trust. -/
def ClearRange.line (range : ClearRange) : Option {text : String // IsTrueLine text} :=
  if h : Range.ofLine range.1.line = some range.1 then
    some ⟨range.1.line, fun _ same => Option.some.inj (h.symm.trans same) ▸ range.2⟩
  else none

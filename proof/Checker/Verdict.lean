import Checker.Stream

/-! The three things that `check` can conclude, each with its proof. -/

open List

/-- A proof that may have been found, or the reasons why it was not. -/
abbrev Verdict (claim : Prop) :=
  Except (List String) (PLift claim)

/-- The theorem, from ranges that are clear if `premise` holds. -/
def joinRanges {premise : Prop} (n : Nat) (ranges : List Range)
    (clear : premise → ∀ range ∈ ranges, range.Clear) : Verdict (premise → AllColorable n) :=
  match whole : Range.hole n ranges with
  | none => pure ⟨fun h => Range.allColorable (clear h) whole⟩
  | some hole => throw [s!"the range {hole} is missing"]

/-- The theorem, from a stream that has ended. -/
def Checker.conclude (checker : Checker) (n : Nat) : Verdict (AllColorable n) :=
  if checker.faults.isEmpty then
    (joinRanges (premise := True) n (checker.cleared.map (·.1))
      fun _ => forall_mem_map.mpr fun range _ => range.2).map fun ⟨joined⟩ => ⟨joined trivial⟩
  else throw checker.faults

/-- A line for each range that a stream has cleared. -/
def Checker.lines (checker : Checker) : List {text : String // IsTrueLine text} :=
  checker.cleared.reverse.filterMap (·.line)

/-- The theorem, from lines that other runs wrote. -/
def joinLines (n : Nat) (lines : List String) :
    Verdict ((∀ line ∈ lines, IsTrueLine line) → AllColorable n) :=
  joinRanges n (lines.filterMap Range.ofLine) fun true range mem =>
    have ⟨line, mem, read⟩ := mem_filterMap.mp mem
    true line mem range read

/-- The place of the first line that is neither empty nor from `check --part`. -/
def firstBadLine (lines : List String) : Option Nat :=
  lines.findIdx? fun line => !line.isEmpty && (Range.ofLine line).isNone

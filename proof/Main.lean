import Checker.Verdict
import Statement
import Theory.Rosette

/-! The program `check`. All its input and output is in this file, and the functions that it imports
are pure. Only `announce` and `report` write to standard output, and each takes a proof of what it
writes. -/

/-- Prints the theorem, given its proof from a premise that `proviso` states. -/
def announce (n : Nat) (proviso : String) {premise : Prop} (_proof : premise → AllColorable n) :
    IO UInt32 := do
  IO.println s!"Theorem (AllColorable {n}). Every bipartite graph on at most {n} vertices has an \
    interval coloring.{proviso}"
  return 0

def linesOf (text : String) : List String :=
  let text := (text.dropPrefix "\uFEFF").toString.crlfToLf.replace "\r" "\n"
  (text.splitOn "\n").map (·.trimAscii.toString)

/-- Prints a line that `--join` will read as it is, and may assume. -/
def report (line : String) (_proof : IsTrueLine line) : IO Unit := do
  if linesOf line = [line] then IO.println line

def fail (status : UInt32) (reasons : List String) : IO UInt32 := do
  for reason in reasons do IO.eprintln s!"error: {reason}"
  return status

def readAdvice : IO Checker := do
  let input ← IO.getStdin
  let mut checker : Checker := {}
  repeat
    let block ← input.read 32768
    if block.isEmpty then break
    checker := checker.feed block
  until checker.hasRefused
  return checker

def checkWhole (n : Nat) : IO UInt32 := do
  match (← readAdvice).conclude n with
  | .ok ⟨proof⟩ => announce n "" (premise := True) fun _ => proof
  | .error reasons => fail 1 reasons

def checkPart : IO UInt32 := do
  let checker ← readAdvice
  for ⟨line, proof⟩ in checker.lines do report line proof
  if checker.faults.isEmpty then return 0 else fail 1 checker.faults

def join (n : Nat) (files : List String) : IO UInt32 := do
  let mut lines := []
  for file in files do
    match ← (linesOf <$> IO.FS.readFile file).toBaseIO with
    | .error error => return ← fail 2 [toString error]
    | .ok more =>
      if let some index := firstBadLine more then
        return ← fail 2 [s!"{file}, line {index + 1}: this is not from `check --part`"]
      lines := more.filter (!·.isEmpty) ++ lines
  match joinLines n lines with
  | .ok ⟨proof⟩ =>
    announce n s!"\nThis assumes that `check --part` wrote all {lines.length} lines of the files."
      (premise := ∀ line ∈ lines, IsTrueLine line) proof
  | .error reasons => fail 1 reasons

def usage : String := "\
Usage, for an order N up to 24:
  gapless advise 1..N | check N              prove that all graphs up to order N are colorable
  gapless advise ... | check --part > FILE   prove some ranges of graphs
  check --join N FILE...                     prove the same from the ranges in the files"

def main (arguments : List String) : IO UInt32 := do
  let order (text : String) := text.toNat?.filter (· ≤ 24)
  let status ← match arguments, arguments.map order with
    | [_], [some n] => checkWhole n
    | ["--part"], _ => checkPart
    | "--join" :: _ :: files, _ :: some n :: _ :: _ => join n files
    | ["--help"], _ => fail 0 [] <* IO.eprintln usage
    | _, _ => fail 2 [usage]
  -- A full disk must not end in status 0.
  (← IO.getStdout).flush
  return status

/-! The build fails if a proof uses more than Lean's three standard axioms. Those of `main` are
those of all that it runs. -/

/-- info: 'main' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms main

/-- info: 'Range.allColorable' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms Range.allColorable

/-- The theorem goes no further. -/
example : ¬ AllColorable 19 := not_allColorable_19

/-- info: 'not_allColorable_19' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in #print axioms not_allColorable_19

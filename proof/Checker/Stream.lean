import Checker.Steps

/-! A whole stream of advice, taken a block at a time. -/

/-- Where a stream stands. -/
inductive Stage
  /-- No writer has said that it is done since the last range. -/
  | between
  | within {width height : Nat} (course : Course width height)
  | done
  | refused (fault : String)

/-- What a stream has shown so far. -/
structure Checker where
  stage : Stage := .between
  /-- From the last. -/
  cleared : List ClearRange := []
  stillOpen : List String := []
  /-- The bytes of an incomplete step, and how many came before them. -/
  pending : ByteArray := .empty
  passed : Nat := 0

namespace Checker

/-- The rows of each width up to 10, made at first use. -/
def rowsByWidth : Array (Thunk (Σ width, Rows width)) :=
  .ofFn (n := 11) fun width => .mk fun _ => ⟨width, .of width (by omega)⟩

def beginRange (block : Block) (pos length : Nat) : Except String Stage := do
  if (block.bytes.extract pos (pos + 8)).data ≠ "gapless1".toUTF8.data then
    throw "this is not advice for this version of the checker"
  let (height, count) := (block.byte (pos + 9), (length - 10) / 2)
  let some rows := rowsByWidth[block.byte (pos + 8)]? | throw "the split has more than 10 columns"
  let ⟨_, rows⟩ := rows.get
  if height > 24 ∨ count > height then throw "the range has too many rows"
  pure <| .within (height := height)
    { walk := .begin rows (block.rows (pos + 10) rows count)
      spare := ⟨.replicate (3 * rows.comparisons.size) .none, #[]⟩ }

def refuse (checker : Checker) (pos : Nat) (fault : String) : Checker :=
  { checker with stage := .refused s!"at byte {checker.passed + pos} of the advice, {fault}" }

/-- Takes the complete steps from a place on. There are fewer of them than `fuel`. -/
def take (checker : Checker) (block : Block) (pos : Nat) : (fuel : Nat) → Checker
  | 0 => checker
  | fuel + 1 =>
    let (stage, checker) := (checker.stage, { checker with stage := .between })
    let (stage, pos) : Except String Stage × Nat := match stage with
      | .within course => (course.follow block pos).map (·.map .within) id
      | stage => (pure stage, pos)
    let length := block.short (pos + 1)
    let go (checker : Checker) := checker.take block (pos + 3 + length) fuel
    match stage, Step.ofNat (block.byte pos), decide (pos + 3 + length ≤ block.size) with
    | .error fault, _, _ => checker.refuse pos fault
    | .ok stage@(.refused _), _, _ => { checker with stage }
    | _, .unknown, _ => checker.refuse pos "this is no step of `gapless advise`"
    | .ok stage, _, false =>
      { checker with
        stage, pending := block.bytes.extract pos block.size, passed := checker.passed + pos }
    | .ok (.within course), .end, _ => go { checker with
        cleared := course.cut ++ checker.cleared
        stillOpen := course.stillOpen.reverse ++ checker.stillOpen }
    | .ok .between, .done, _ | .ok .done, .done, _ => go { checker with stage := .done }
    | .ok .between, .begin, _ | .ok .done, .begin, _ =>
      match beginRange block (pos + 3) length with
      | .ok stage => go { checker with stage }
      | .error fault => checker.refuse pos fault
    | _, _, _ => checker.refuse pos "a step is out of place"

/-- Takes the next block of the stream. -/
def feed (checker : Checker) (more : ByteArray) : Checker :=
  let bytes := checker.pending ++ more
  checker.take (.of bytes) 0 (bytes.size + 1)

def hasRefused (checker : Checker) : Bool :=
  checker.stage matches .refused _

/-- All that went wrong, once the stream has ended. -/
def faults (checker : Checker) : List String :=
  checker.stillOpen.reverse.map (s!"this graph stays open: {·}") ++
    match checker.stage, checker.pending.size with
    | .refused fault, _ => [fault]
    | .done, 0 => []
    | _, pending => [s!"the advice breaks off after {checker.passed + pending} bytes"]

end Checker

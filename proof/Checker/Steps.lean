import Checker.Candidates
import Checker.Text
import Checker.Walk

/-! What each step of advice does within a range. The types of `Walk`, `Tails` and `Bundle` carry
the proofs, so a step can only be refused, and never be followed wrongly. -/

open List

/-- A range that is being checked. -/
structure Course (width height : Nat) where
  walk : Walk width height
  spare : Spare
  /-- By slot. -/
  bundles : Array (Bundle width) := #[]
  /-- The ranges before each head that stayed open, and its graphs as graph6. -/
  cleared : List ClearRange := []
  stillOpen : List String := []

namespace Course

variable {width height : Nat} (course : Course width height) (block : @& Block) (pos : Nat)

def bundle (course : @& Course width height) (slot : Nat) : Bundle width :=
  if h : slot < course.bundles.size then course.bundles[slot] else .empty

def store (slot : Nat) (bundle : Bundle width) : Course width height :=
  if slot < course.bundles.size then { course with bundles := course.bundles.set! slot bundle }
  else { course with bundles := (course.bundles.rightpad slot .empty).push bundle }

def descend : Except String (Course width height) :=
  if short : course.walk.path.length + 2 < height then
    pure { course with walk := course.walk.descend (by omega) }
  else throw "the walk cannot go below a head"

def skip : Except String (Course width height) :=
  let path := course.walk.path
  if h : path.length ≤ height ∧ improves width (block.sources pos width) path.reverse then
    pure { course with
      walk := course.walk.pass h.1 fun _ ⟨_, same⟩ suspect => (same ▸ suspect).not_improves h.2 }
  else throw "the relabeling does not make the first rows greater"

def check : Except String (Course width height) :=
  let count := block.byte (pos + 2)
  if count ≤ height then
    let layout := .of (pos + 3 + 2 * count) 160 width (block.rows (pos + 3) course.walk.rows count)
    pure (course.store (block.short pos) (.check block layout))
  else throw "the colorings have too many rows"

/-- Takes lanes from `count` parts. -/
def mix (course : @& Course width height) (block : @& Block) (pos : Nat) (mixed : Bundle width) :
    (count : Nat) → Option (Bundle width)
  | 0 => mixed
  | count + 1 =>
    let part := course.bundle (block.short pos)
    if same : part.rows = mixed.rows then
      course.mix block (pos + 34) (mixed.take part (block.lanes (pos + 2) 0) same) count
    else none

def overlay (length : Nat) : Except String (Course width height) :=
  let first := course.bundle (block.short (pos + 68))
  match course.mix block (pos + 70) first ((length - 70) / 34) with
  | none => throw "the bundles are of different rows"
  | some mixed =>
    if mixed.rows.length < height then
      let rows := course.walk.rows
      pure <| course.store (block.short pos) <|
        mixed.stack rows.narrow (rows.get (block.short (pos + 2))) (block.lanes (pos + 4) 32)
    else throw "the bundle has too many rows"

def closeStackable : Except String (Course width height) :=
  let bundle := course.bundle (block.short pos)
  if same : bundle.rows = course.walk.path then
    let (tails, spare) := course.walk.tails.closeStackable bundle same course.spare
    pure { course with walk.tails := tails, spare }
  else throw "the bundle is not one of the head"

def closeTransposes : Except String (Course width height) :=
  if equal : width = height then
    pure { course with walk.tails := course.walk.tails.closeTransposes equal }
  else throw "the sides are not equal"

/-- Whether the evidence of a step clears one matrix, which is listed from its last row. -/
def clears (course : @& Course width height) (step : Step) (rows : List Nat) : Bool :=
  match step with
  | .relabeled => improves width (block.sources pos width) rows.reverse
  | .colored =>
    let layout := Layout.of pos 40 width rows
    layout.rows.map (·.row) = rows && areColorings ⟨block, 0⟩ (layout.vertices width) != 0
  | _ =>
    let bundle := course.bundle (block.short pos)
    bundle.alive.any && bundle.rows.isPerm rows

theorem not_suspect_of_clears {step : Step} {rows : List Nat}
    (h : clears block pos course step rows) :
    ¬ Suspect width height rows.reverse := by
  intro suspect
  have uncolorable (h : HasColoring width rows) :=
    suspect.uncolorable (h.perm (reverse_perm _).symm)
  unfold clears at h
  split at h
  · exact Suspect.not_improves (rest := []) (by simpa using suspect) h
  · simp only [Bool.and_eq_true, decide_eq_true_eq, bne_iff_ne] at h
    obtain ⟨_, valid⟩ := exists_bit h.2
    exact uncolorable (h.1 ▸ ⟨_, _, (Layout.colored valid).2⟩)
  · simp only [Bool.and_eq_true, isPerm_iff] at h
    obtain ⟨side, lane, alive⟩ := Lanes.exists_has h.1
    exact uncolorable ((Bundle.colored _ side lane alive).hasColoring.perm h.2)

def evidence (step : Step) : Except String (Course width height) :=
  let x := (course.walk.rows.get (block.short pos)).code
  let y := (course.walk.rows.get (block.short (pos + 2))).code
  if h : clears block (pos + 4) course step (y :: x :: course.walk.path) then
    let tails := course.walk.tails.close x y <| by
      simpa using course.not_suspect_of_clears block _ h
    pure { course with walk.tails := tails }
  else throw "the evidence does not close its graph"

/-- Ends the range where the walk stands. -/
def cut : List ClearRange :=
  ⟨_, course.walk.clear⟩ :: course.cleared

/-- Passes a head. If a matrix keeps it open, one range ends before it and another begins after
it. -/
def leave : Except String (Course width height) :=
  if isHead : course.walk.path.length + 2 = height then
    match h : course.walk.tails.irreducible with
    | [] => pure { course with
      walk := course.walk.pass (by omega) (course.walk.tails.cleared isHead h) }
    | chunks =>
      let remaining := (Tails.matrices course.walk.rows course.walk.path chunks).map (graph6 width)
      if course.stillOpen.length + remaining.length > 100 then
        throw s!"more than 100 graphs stay open, such as {remaining.headD ""}"
      else pure { course with
        walk := .begin course.walk.rows (course.walk.rows.after course.walk.path)
        cleared := course.cut
        stillOpen := course.stillOpen ++ remaining }
  else throw "the walk is not at a head"

/-- Follows the steps from a place on, up to the first that is incomplete or belongs to no range.
Gives that step's place. -/
def follow (course : Course width height) (block : @& Block) (pos : Nat) :
    Except String (Course width height) × Nat :=
  let (fields, length) := (pos + 3, block.short (pos + 1))
  if _ : block.size < pos + 3 + length then (pure course, pos) else
  let next (result : Except String (Course width height)) :=
    match result with
    | .ok course => follow course block (pos + 3 + length)
    | .error fault => (throw fault, pos)
  match Step.ofNat (block.byte pos) with
  | .descend => next course.descend
  | .skip => next (course.skip block fields)
  | .check => next (course.check block fields)
  | .overlay => next (course.overlay block fields length)
  | .closeStackable => next (course.closeStackable block fields)
  | .closeTransposes => next course.closeTransposes
  | .relabeled => next (course.evidence block fields .relabeled)
  | .colored => next (course.evidence block fields .colored)
  | .bundled => next (course.evidence block fields .bundled)
  | .leave => next course.leave
  | .begin | .end | .done | .unknown => (pure course, pos)
termination_by block.size - pos

end Course

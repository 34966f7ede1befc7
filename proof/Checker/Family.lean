import Checker.Rules
import Checker.Stackable

/-! The matrices that share all rows but their last two. The shared rows are the *head*, and the last
two are a *tail*. A tail is *open* until it is shown to give no suspect. Here a head is listed from
its last row. -/

open List

variable {width height : Nat} {head : List Nat} {α : Type}

/-- Rows, each with a value that is worked out once for all its tails. -/
inductive Prepared (width : Nat) (α : Type)
  | nil
  | cons (row : Row width) (value : α) (rest : Prepared width α)

namespace Prepared

/-- Adds the first rows, up to `last`, in reverse. They take the memory of the `spare` ones, which
`prepare` is given. -/
@[specialize] def upTo [Inhabited α] (prepare : α → Row width → α) (last : Nat)
    (spare done : Prepared width α) : @& List (Row width) → Prepared width α
  | [] => done
  | row :: rows =>
    if row.code ≤ last then
      match spare with
      | nil => upTo prepare last nil (cons row (prepare default row) done) rows
      | cons _ old spare => upTo prepare last spare (cons row (prepare old row) done) rows
    else done

/-- Adds the tails of `x` and each of these rows that stay open. -/
@[specialize] def tailsOf (closes : Row width → α → Row width → α → Bool) (x : @& Row width) (xValue : @& α)
    (tails : List (Row width × Row width)) : @& Prepared width α → List (Row width × Row width)
  | nil => tails
  | cons y yValue rest =>
    if closes x xValue y yValue then tailsOf closes x xValue tails rest
    else tailsOf closes x xValue ((x, y) :: tails) rest

/-- Adds all tails that stay open. If the rows descend, the tails come to ascend. -/
@[specialize] def tails (closes : Row width → α → Row width → α → Bool)
    (done : List (Row width × Row width)) : @& Prepared width α → List (Row width × Row width)
  | nil => done
  | cons x value rest =>
    tails closes (tailsOf closes x value (if closes x value x value then done else (x, x) :: done) rest) rest

/-- The slow way to prepare rows. -/
def ofList (prepare : Row width → α) (rows : List (Row width)) : Prepared width α :=
  rows.foldr (fun row => cons row (prepare row)) nil

variable {prepare : Row width → α} {closes : Row width → α → Row width → α → Bool}
  {rows : List (Row width)} {done : List (Row width × Row width)} {x y : Row width}

theorem upTo_eq [Inhabited α] {reusing : α → Row width → α} {last : Nat} {spare : Prepared width α}
    {done : List (Row width)} (same : ∀ old row, reusing old row = prepare row)
    (ascend : rows.Pairwise (·.code < ·.code)) :
    upTo reusing last spare (ofList prepare done) rows =
      ofList prepare ((rows.filter (·.code ≤ last)).reverse ++ done) := by
  induction rows generalizing done spare with
  | nil => simp [upTo]
  | cons row rows ih =>
    by_cases h : row.code ≤ last
    · cases spare <;> simpa [upTo, h, ofList, same] using ih (done := row :: done) ascend.tail
    · rw [filter_eq_nil_iff.mpr (by grind [pairwise_cons])]
      simp [upTo, h]

theorem mem_tailsOf {tail : Row width × Row width}
    (h : tail ∈ done ∨ tail.1 = x ∧ tail.2 ∈ rows ∧ ¬ closes x (prepare x) tail.2 (prepare tail.2)) :
    tail ∈ tailsOf closes x (prepare x) done (ofList prepare rows) := by
  induction rows generalizing done <;> grind [tailsOf, ofList]

theorem mem_tails (descend : rows.Pairwise (·.code > ·.code))
    (h : (x, y) ∈ done ∨ x ∈ rows ∧ y ∈ rows ∧ y.code ≤ x.code ∧ ¬ closes x (prepare x) y (prepare y)) :
    (x, y) ∈ tails closes done (ofList prepare rows) := by
  induction rows generalizing done with
  | nil => simpa [tails, ofList] using h
  | cons row rows ih =>
    have first := @mem_tailsOf _ _ prepare closes rows
      (if closes row (prepare row) row (prepare row) then done else (row, row) :: done) row (x, y)
    exact ih descend.tail (by grind [ofList, pairwise_cons])

end Prepared

/-- Memory that one head hands on to the next. Nothing is read from it. -/
structure Spare (width : Nat) where
  entries : Array Lanes
  fits : Prepared width Lanes

/-- The open tails of a head: a list, or all of them. -/
inductive Tails (width height : Nat) (head : List Nat)
  | all
  | only (list : List (Row width × Row width))
    (complete : ∀ x y, Suspect width height (head.reverse ++ [x, y]) →
      ∃ tail ∈ list, tail.1.code = x ∧ tail.2.code = y)

namespace Tails

/-- The greatest row that can follow some rows. -/
@[inline] def last (width : Nat) : List Nat → Nat
  | [] => rowBound width
  | row :: _ => row

theorem le_last {x : Nat} {rest : List Nat} (h : Suspect width height (head.reverse ++ x :: rest)) :
    x ≤ last width head :=
  match head with
  | [] => Nat.le_of_lt (h.isRow x (by simp)).lt
  | row :: above => Suspect.descends (first := above.reverse) (by simpa [last] using h)

/-- The tails that fail a test, and memory for the next call. -/
@[inline] def failing [Inhabited α] (tails : Tails width height head) (rows : Rows width)
    (prepare : α → Row width → α) (closes : Row width → α → Row width → α → Bool)
    (spare : Prepared width α := .nil) : List (Row width × Row width) × Prepared width α :=
  match tails with
  | all =>
    let prepared := Prepared.upTo prepare (last width head) spare .nil rows.all
    (prepared.tails closes [], prepared)
  | only list _ => (list.filter fun (x, y) => !closes x (prepare default x) y (prepare default y), spare)

theorem mem_failing [Inhabited α] (tails : Tails width height head) (rows : Rows width)
    {prepare : α → Row width → α} {closes : Row width → α → Row width → α → Bool}
    {spare : Prepared width α} (same : ∀ old row, prepare old row = prepare default row)
    (sound : ∀ x y, closes x (prepare default x) y (prepare default y) →
      ¬ Suspect width height (head.reverse ++ [x.code, y.code]))
    (x y : Nat) (h : Suspect width height (head.reverse ++ [x, y])) :
    ∃ tail ∈ (tails.failing rows prepare closes spare).1, tail.1.code = x ∧ tail.2.code = y := by
  cases tails with
  | only list complete =>
    obtain ⟨tail, mem, rfl, rfl⟩ := complete x y h
    exact ⟨tail, mem_filter.mpr ⟨mem, by simpa using mt (sound tail.1 tail.2) (· h)⟩, rfl, rfl⟩
  | all =>
    obtain ⟨x, hx, rfl⟩ := rows.complete x (h.isRow x (by simp))
    obtain ⟨y, hy, rfl⟩ := rows.complete y (h.isRow y (by simp))
    have := h.descends
    have := le_last h
    refine ⟨(x, y), ?_, rfl, rfl⟩
    rw [failing, show Prepared.nil = .ofList (prepare default) [] from rfl,
      Prepared.upTo_eq same rows.ascend, append_nil]
    clear same
    exact Prepared.mem_tails (pairwise_reverse.mpr (rows.ascend.filter _)) (.inr (by grind))

/-- The open tails, ascending. -/
def toList (tails : Tails width height head) (rows : Rows width) : List (Row width × Row width) :=
  match tails with
  | only list _ => list
  | all => ((all : Tails width height head).failing rows (fun _ _ => ()) fun _ _ _ _ => false).1

theorem mem_toList (tails : Tails width height head) (rows : Rows width) (x y : Nat)
    (h : Suspect width height (head.reverse ++ [x, y])) :
    ∃ tail ∈ tails.toList rows, tail.1.code = x ∧ tail.2.code = y := by
  cases tails with
  | only list complete => exact complete x y h
  | all => exact mem_failing all rows (fun _ _ => rfl) (by simp) x y h

theorem perm_head (x y : Nat) : y :: x :: head ~ head.reverse ++ [x, y] := by
  simpa using (reverse_perm (y :: x :: head)).symm

/-- Closes the tails that can be stacked on a coloring of the head. -/
def closeStackable (tails : Tails width height head) (rows : @& Rows width) (bundle : @& Bundle width)
    (same : bundle.rows = head) (spare : Spare width) : Tails width height head × Spare width :=
  let table := Table.of rows bundle (rows.get (head.headD (rows.byBits.size - 1))).needs spare.entries
  let failing := tails.failing rows table.fits (spare := spare.fits) fun x xFits y yFits =>
    Table.opposite xFits yFits || table.piled x xFits y yFits
  have complete := tails.mem_failing rows (fun _ _ => by simp only [Table.fits_eq])
    fun x y closed suspect => suspect.uncolorable <| .perm (same := same ▸ perm_head x.code y.code) <|
      (Bool.or_eq_true_iff.mp closed).elim (Table.of_opposite rows.narrow) (Table.of_piled rows.narrow)
  (only failing.1 complete, ⟨table.entries, failing.2⟩)

/-- With equal sides, closes the tails that make the lead negative. -/
def closeTransposes (tails : Tails width height head) (rows : Rows width) (equal : width = height) :
    Tails width height head :=
  let above := sumOfGains width head
  let degrees := Array.ofFn (n := width) (degree head ·)
  let gainOf (row : Row width) := gain (degrees[·]!) row.columns row.size
  have gainOf_eq (row : Row width) : gainOf row = gain (degree head) row.columns row.size :=
    gain_congr fun c mem => by simp [degrees, (mem_columns.mp (row.columns_eq ▸ mem)).1]
  only (tails.failing rows (fun _ => gainOf) fun x xGain y yGain =>
      let sum := above + xGain + yGain
      sum + (2 * y.size : Nat) < 0 || sum + (2 * y.columns.countP x.code.testBit : Nat) < 0).1 <|
    tails.mem_failing rows (fun _ _ => rfl) fun x y closed suspect => by
      have := suspect.lead_nonneg equal
      have := countP_le_length (l := y.columns) (p := x.code.testBit)
      rw [← lead_perm (perm_head ..), lead_cons, lead_cons, gain_cons, ← sumOfGains_eq,
        ← x.columns_eq, ← y.columns_eq, ← x.size_eq, ← y.size_eq] at *
      simp only [above, gainOf_eq, Bool.or_eq_true, decide_eq_true_eq] at closed
      omega

/-- Closes one tail. -/
def close (tails : Tails width height head) (rows : Rows width) (x y : Nat)
    (cleared : ¬ Suspect width height (head.reverse ++ [x, y])) : Tails width height head :=
  only ((tails.toList rows).eraseP fun tail => tail.1.code = x ∧ tail.2.code = y) fun x' y' h =>
    have ⟨tail, mem, same⟩ := tails.mem_toList rows x' y' h
    ⟨tail, (mem_eraseP_of_neg (by grind)).mpr mem, same⟩

/-- The matrices that are still open, less those that reduce to smaller graphs. -/
def remaining (tails : Tails width height head) (rows : Rows width) : List (List Nat) :=
  (tails.toList rows).filterMap fun (x, y) =>
    let matrix := head.reverse ++ [x.code, y.code]
    if reduces width matrix then none else some matrix

theorem mem_remaining (tails : Tails width height head) (rows : Rows width) {matrix : List Nat}
    (isHead : head.length + 2 = height) (begins : head.reverse <+: matrix)
    (h : Suspect width height matrix) : matrix ∈ tails.remaining rows := by
  obtain ⟨tail, rfl⟩ := begins
  have two : tail.length = 2 := by have := h.length; grind
  match tail, two with
  | [x, y], _ =>
    obtain ⟨tail, mem, rfl, rfl⟩ := tails.mem_toList rows x y h
    exact mem_filterMap.mpr ⟨tail, mem, by simp [h.not_reduces]⟩

end Tails

import Statement

/-! Lists of distinct, consecutive colors. -/

open List

/-- The colors are those from `low` up to, but without, `high`, each once. -/
structure Fills (low high : Int) (colors : List Int) : Prop where
  nodup : colors.Nodup
  length : high = low + colors.length
  within : ∀ c ∈ colors, low ≤ c ∧ c < high

namespace Fills

variable {low high : Int} {colors : List Int}

theorem isInterval (h : Fills low high colors) : IsInterval colors :=
  ⟨h.nodup, low, h.length ▸ h.within⟩

theorem cons_left (h : Fills low high colors) : Fills (low - 1) high ((low - 1) :: colors) := by
  obtain ⟨_, _, _⟩ := h
  constructor <;> grind

theorem cons_right (h : Fills low high colors) : Fills low (high + 1) (high :: colors) := by
  obtain ⟨_, _, _⟩ := h
  constructor <;> grind

end Fills

namespace IsInterval

variable {colors others : List Int}

theorem perm (h : IsInterval colors) (same : colors ~ others) : IsInterval others := by
  simpa only [IsInterval, same.nodup_iff, same.mem_iff, same.length_eq] using h

theorem of_length_lt_two (h : colors.length < 2) : IsInterval colors :=
  match colors with
  | [] => by simp [IsInterval]
  | [c] => ⟨by simp, c, by simp; omega⟩

theorem exists_cons (h : IsInterval colors) : ∃ next, IsInterval (next :: colors) :=
  have ⟨nodup, low, within⟩ := h
  ⟨_, (Fills.cons_left (low := low) ⟨nodup, rfl, within⟩).isInterval⟩

theorem sub_lt (h : IsInterval colors) {c d : Int} (hc : c ∈ colors) (hd : d ∈ colors) :
    c - d < colors.length := by
  obtain ⟨_, _, _⟩ := h
  grind

end IsInterval

/-- Two numbers are *near* for a size if they differ, by less than that size. -/
def Near (size : Nat) (x y : Int) : Prop :=
  x ≠ y ∧ x - y < size ∧ y - x < size

/-- **Lemma 2.** If every two of some numbers are near for their count, they are an interval. -/
theorem isInterval_of_near {colors : List Int} (h : colors.Pairwise (Near colors.length)) :
    IsInterval colors := by
  refine ⟨h.imp (·.1), ?_⟩
  cases hlow : colors.min? with
  | none => simp_all
  | some low =>
    obtain ⟨hmem, least⟩ := min?_eq_some_iff.mp hlow
    have close : ∀ ⦃c⦄, c ∈ colors → ∀ ⦃d⦄, d ∈ colors → c - d < colors.length :=
      Pairwise.forall_of_forall_of_flip (fun _ hc => by have := length_pos_of_mem hc; omega)
        (h.imp (·.2.1)) (h.imp (·.2.2))
    exact ⟨low, fun c hc => ⟨least c hc, by have := close hc hmem; omega⟩⟩

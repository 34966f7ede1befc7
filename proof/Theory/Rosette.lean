import Theory.Interval

/-! A graph on 19 vertices that has no interval coloring. -/

open List

/-- Vertex 0 of the small side is the *hub*, joined to all 15 others. Those come in three groups of
5, and each of the vertices 1 to 3 is joined to two of the groups. -/
def rosette (x : Fin 4) (y : Fin 15) : Bool :=
  x.val != y.val / 5 + 1

/-- Two of `k + 1` distinct integers are at least `k` apart. -/
theorem exists_apart {colors : List Int} {k : Nat} (nodup : colors.Nodup)
    (length : colors.length = k + 1) : ∃ c ∈ colors, ∃ d ∈ colors, k ≤ d - c := by
  have some : colors ≠ [] := by grind
  refine ⟨_, min_mem some, ?_⟩
  false_or_by_contra
  have within : colors ⊆ (range k).map fun i : Nat => colors.min some + i := fun d mem =>
    have := min_le_of_mem mem
    mem_map.mpr ⟨(d - colors.min some).toNat, by grind, by omega⟩
  have := nodup.length_le_of_subset within
  grind

/-- The hub's lowest and highest colors are 14 apart. Their edges lead to vertices of degree 3 with
a common neighbor of degree 10, which allows only 2 + 9 + 2. -/
theorem not_colorable_rosette : ¬ Colorable rosette := by
  rintro ⟨color, atX, atY⟩
  obtain ⟨_, hc, _, hd, far⟩ := exists_apart (k := 14) (atX 0).1 (by rw [length_map]; decide)
  obtain ⟨u, -, rfl⟩ := mem_map.mp hc
  obtain ⟨v, -, rfl⟩ := mem_map.mp hd
  have common : ∀ u v, ∃ x, rosette x u ∧ rosette x v ∧
      ((finRange 15).filter (rosette x ·)).length = 10 := by
    decide
  have small : ∀ y, rosette 0 y ∧ ((finRange 4).filter (rosette · y)).length = 3 := by decide
  obtain ⟨x, xu, xv, degree⟩ := common u v
  have edge {n : Nat} {joined : Fin n → Bool} (color : Fin n → Int) {i : Fin n} (h : joined i) :
      color i ∈ ((finRange n).filter joined).map color := mem_map_of_mem (by simp [h])
  have atU := (atY u).sub_lt (edge (color · u) xu) (edge (color · u) (small u).1)
  have atV := (atY v).sub_lt (edge (color · v) (small v).1) (edge (color · v) xv)
  have between := (atX x).sub_lt (edge (color x ·) xv) (edge (color x ·) xu)
  simp only [length_map, small, degree] at atU atV between
  omega

/-- Not every bipartite graph on 19 vertices has an interval coloring. -/
theorem not_allColorable_19 : ¬ AllColorable 19 :=
  fun all => not_colorable_rosette (all 4 15 (by decide) rosette)

package memory

import (
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/memory/segment"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// Join returns one state that stands for exactly the runs of two, and a formula that
// holds on the runs of the first. It fails unless the two own the same memory, with the
// same pointers in it. Unless it is pressed, it also fails where the joined state would
// be much harder to reason about than either.
func Join(first, second *State, pressed bool) (joined *State, inFirst *term.Term, ok bool) {
	hasDevices := slices.ContainsFunc(first.regions, (*region).isDevices) || slices.ContainsFunc(second.regions, (*region).isDevices)
	if !hasDevices && len(first.regions) != len(second.regions) || !slices.EqualFunc(first.instances, second.instances, (*Instance).Same) {
		return nil, nil, false
	}
	if first, second = first.Clone(), second.Clone(); hasDevices {
		first.devices()
		if second.devices(); len(first.regions) != len(second.regions) {
			return nil, nil, false
		}
	}
	var differing []int
	for i, r := range first.regions {
		if r == second.regions[i] {
			continue
		}
		if !term.Same(r.base, second.regions[i].base) {
			return nil, nil, false
		}
		first.cellsLike(first.regions[i], second.regions[i])
		second.cellsLike(second.regions[i], first.regions[i])
		if !areAlike(first.regions[i], second.regions[i], pressed) {
			return nil, nil, false
		}
		differing = append(differing, i)
	}
	joined = first
	if joined.Condition, inFirst, ok = symbolic.Join(first.Condition, second.Condition, pressed); !ok {
		return nil, nil, false
	}
	for _, i := range differing {
		joined.writable(joined.regions[i]).Choose(inFirst, &second.regions[i].List)
	}
	return joined, inFirst, true
}

// cellsLike gives a region's untyped bytes a cell wherever the other region has one.
func (s *State) cellsLike(r, other *region) {
	for _, cell := range other.Fixed {
		at, held := r.FixedAt(cell.From)
		if cell.Content != segment.OneScalar || !held {
			continue
		}
		g := r.Fixed[at]
		if g.Content != Zeros && g.Content != Unknown || g.To.Offset < cell.To.Offset {
			continue
		}
		// Another member of a union may be what this path holds there.
		if g.Content == Unknown && cell.Scalar == ctype.Bool && (g.Booleans == nil || g.Booleans.HasOverlaidBoolean()) {
			continue
		}
		cell.Value, cell.Permission = symbolic.Value{}, g.Permission
		if g.Content == Unknown {
			cell.Value = symbolic.Value{Base: s.Fresh("memory", term.IntSort)}
		}
		s.overwrite(location{place{r, cell.From}, g}, cell)
		r = s.region(r.base)
	}
}

func areAlike(first, second *region, pressed bool) bool {
	sameBlock := func(one, other block) bool {
		return one.at.Same(other.at) && one.size.Same(other.size) && one.permission == other.permission
	}
	return first.permission == second.permission && first.size.Same(second.size) && first.alignment == second.alignment &&
		slices.EqualFunc(first.blocks, second.blocks, sameBlock) && first.IsLike(&second.List, pressed)
}

// Outline returns a number that is equal for any two states that Join accepts.
func (s *State) Outline() uint64 {
	outline := uint64(len(s.instances))
	for _, r := range s.regions {
		if r.isDevices() {
			continue
		}
		outline = outline*31 + r.base.ID().Low
		for _, g := range r.Fixed {
			if g.Scalar.IsAddress() && g.Value.Base != nil && symbolic.IsObject(g.Value.Base) {
				outline = outline*31 + g.Value.Base.ID().Low + uint64(g.From.Offset)
			}
		}
	}
	return outline
}

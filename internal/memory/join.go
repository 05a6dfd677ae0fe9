package memory

import (
	"cmp"
	"slices"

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
		own, other := joined.writable(joined.regions[i]), second.regions[i]
		chooseSegments(inFirst, own.fixed, other.fixed)
		chooseSegments(inFirst, own.floating, other.floating)
	}
	return joined, inFirst, true
}

// cellsLike gives a region's untyped bytes a cell wherever the other region has one.
func (s *State) cellsLike(r, other *region) {
	for _, cell := range other.fixed {
		at, held := r.fixedAt(cell.from)
		if cell.content != oneScalar || !held {
			continue
		}
		g := r.fixed[at]
		if g.content != Zeros && g.content != Unknown || g.to.Offset < cell.to.Offset {
			continue
		}
		cell.value, cell.permission = symbolic.Value{}, g.permission
		if g.content == Unknown {
			cell.value = symbolic.Value{Base: s.Fresh("memory", term.IntSort)}
		}
		s.overwrite(location{place{r, cell.from}, g}, cell)
		r = s.region(r.base)
	}
}

func areAlike(first, second *region, pressed bool) bool {
	alike := func(one, other segment) bool {
		if !one.sameShape(other) || one.effective != nil && other.effective != nil && !sameEffective(one.effective, other.effective) {
			return false
		}
		return one.value.Identical(other.value) || !one.scalar.IsAddress() && (pressed || one.content == oneScalar)
	}
	sameBlock := func(one, other block) bool {
		return one.at.Same(other.at) && one.size.Same(other.size) && one.permission == other.permission
	}
	return first.permission == second.permission && first.size.Same(second.size) && first.alignment == second.alignment &&
		slices.EqualFunc(first.blocks, second.blocks, sameBlock) &&
		slices.EqualFunc(first.fixed, second.fixed, alike) && slices.EqualFunc(first.floating, second.floating, alike)
}

func chooseSegments(inFirst *term.Term, first, second []segment) {
	for i, g := range first {
		first[i].effective = cmp.Or(g.effective, second[i].effective)
		switch other := second[i].value; {
		case g.value.Same(other):
		case g.content == sequence:
			first[i].value = symbolic.Value{Base: term.Ite(inFirst, g.items(), other.Base)}
		default:
			first[i].value = symbolic.Choose(inFirst, g.value, other)
		}
	}
}

// Outline returns a number that is equal for any two states that Join accepts.
func (s *State) Outline() uint64 {
	outline := uint64(len(s.instances))
	for _, r := range s.regions {
		if r.isDevices() {
			continue
		}
		outline = outline*31 + r.base.ID().Low
		for _, g := range r.fixed {
			if g.scalar.IsAddress() && g.value.Base != nil && symbolic.IsObject(g.value.Base) {
				outline = outline*31 + g.value.Base.ID().Low + uint64(g.from.Offset)
			}
		}
	}
	return outline
}

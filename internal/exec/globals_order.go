package exec

import (
	"slices"

	"floyd/internal/ir"
)

// inOrderOfReading puts each constant before the variables whose initialisers read it.
func inOrderOfReading(program ir.Program, globals []*ir.Global) []*ir.Global {
	if !slices.ContainsFunc(globals, func(global *ir.Global) bool { return len(global.Reads) > 0 }) {
		return globals
	}
	ordered, isSeen := make([]*ir.Global, 0, len(globals)), map[*ir.Global]bool{nil: true}
	var add func(*ir.Global)
	add = func(global *ir.Global) {
		if isSeen[global] {
			return
		}
		isSeen[global] = true
		for _, read := range global.Reads {
			add(program.Global(read))
		}
		ordered = append(ordered, global)
	}
	for _, global := range globals {
		add(global)
	}
	return ordered
}

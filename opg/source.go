package opg

// A source is an input of the parser: a slice, or the changes to the input of an old tree.
type source struct {
	held   []Terminal
	length int
	// kept has, by their new indexes, the old terminals that a reparse may read.
	kept map[int]Terminal
	// changed returns a terminal within a change.
	changed func(index int) Terminal
}

func sourceOf(input []Terminal) source { return source{held: input, length: len(input)} }

// sourceNear returns as much of the new input as a reparse reads. Beside the changes, that is
// the terminals of the nodes that hold or adjoin one.
func sourceNear[V any](old *Node[V], changes changeList, changed func(int) Terminal) source {
	s := source{length: changes.shifted(old.Width()), kept: map[int]Terminal{}, changed: changed}
	eachKept(old, changes, changes.near, func(index int, terminal Terminal) { s.kept[index] = terminal })
	return s
}

func (s *source) at(index int) Terminal {
	if index < len(s.held) {
		return s.held[index]
	}
	if terminal, isKept := s.kept[index]; isKept {
		return terminal
	}
	return s.changed(index)
}

// wholeInput returns all of the new input.
func wholeInput[V any](old *Node[V], changes changeList, changed func(int) Terminal) []Terminal {
	input := make([]Terminal, changes.shifted(old.Width()))
	eachKept(old, changes, func(_, _ int) bool { return true }, func(index int, terminal Terminal) { input[index] = terminal })
	for _, c := range changes {
		for index := c.NewFrom; index < c.NewTo; index++ {
			input[index] = changed(index)
		}
	}
	return input
}

// eachKept visits, in no order and with their new indexes, the terminals of a tree that the changes keep.
// It enters only the nodes whose old range is wanted.
func eachKept[V any](root *Node[V], changes changeList, wanted func(from, to int) bool, visit func(int, Terminal)) {
	type placed struct {
		node  *Node[V]
		start int
	}
	for pending := append(make([]placed, 0, 16), placed{root, 0}); len(pending) > 0; {
		node, index := pending[len(pending)-1].node, pending[len(pending)-1].start
		pending = pending[:len(pending)-1]
		if node == nil || !wanted(index, index+node.Width()) {
			continue
		}
		children := node.children
		for i, place := range node.rule.gaps {
			if !place.empty() {
				pending = append(pending, placed{children[0], index})
				index, children = index+children[0].Width(), children[1:]
			}
			if i < len(node.rule.terminals) && !changes.within(index, index+1) {
				visit(changes.shifted(index), node.rule.terminals[i])
			}
			index++
		}
	}
}

package judge

import (
	"slices"

	"floyd/internal/syntax/annotation"
)

// goalsOf returns the goals of some atoms and formulas. Any of them may be nil.
func goalsOf(in *scope, heap *expr, formulas ...*expr) (goals []goal) {
	for _, atom := range heap.Items() {
		goals = append(goals, goal{expr: atom, in: in, isAtom: true})
	}
	for _, formula := range formulas {
		for _, conjunct := range formula.Conjuncts() {
			goals = append(goals, goal{expr: conjunct, in: in})
		}
	}
	return goals
}

func isPattern(g goal) bool {
	return g.isAtom && g.Op != annotation.PointsTo && g.Name != "array" && g.Name != "block"
}

// locate returns where an atom starts and how many elements or bytes it has, if those are known.
func (s *search) locate(g goal) (at field, count int64, isKnown bool) {
	s.isStuck, s.needed = false, nil
	switch first := g.Args[0]; {
	case isPattern(g):
		s.evaluate(first, g.in)
	case g.Op != annotation.PointsTo:
		at, count = s.target(s.evaluate(first, g.in)), s.evaluate(g.Args[1], g.in).n
	case slices.Contains([]annotation.Op{annotation.Arrow, annotation.Index, annotation.Member}, first.Op):
		at = s.place(first, g.in)
	case first.Op == annotation.AddressOf:
		at = s.place(first.Args[0], g.in)
	default:
		at = s.target(s.evaluate(first, g.in))
	}
	return at, count, !s.isStuck
}

// takeMemory takes "p |-> v", "p |-> [a, b]", array(p, n)(A) or block(p, bytes).
func (s *search) takeMemory(g goal, next func(...goal) bool) (ended, isTaken bool) {
	if !g.isAtom || isPattern(g) {
		return false, false
	}
	at, count, isKnown := s.locate(g)
	if !isKnown {
		return false, false
	}
	content := g.Args[len(g.Args)-1]
	switch {
	case g.Name == "block":
		return s.takeBlock(block{at.offset, count}, func() bool { return next() }), true
	case g.Name == "array":
		return s.takeArray(at, count, goal{expr: content, in: g.in}, next), true
	case content.Op != annotation.Sequence:
		return s.takeCells([]field{at}, []*expr{content}, g.in, nil, next), true
	}
	cells, size := elements(at, int64(len(content.Args))), at.typ.size*int64(len(content.Args))
	if at.typ.isStruct() {
		if cells, size = slices.Clone(at.typ.fields), at.typ.size; g.in.shaped != nil && g.in.shaped.Name == g.Args[0].Name {
			cells = at.typ.inRoles(g.in.shaped.Shape)
		}
		for i := range cells {
			cells[i].offset += at.offset
		}
	}
	if len(cells) != len(content.Args) {
		refuse("%s does not list the fields of %s", content.Text(), at.typ.name)
	}
	return s.takeBlock(block{at.offset, size}, func() bool { return s.takeCells(cells, content.Args, g.in, nil, next) }), true
}

func elements(first field, count int64) (cells []field) {
	for i := range count {
		cells = append(cells, field{typ: first.typ, offset: first.offset + i*first.typ.size})
	}
	return cells
}

// takeCells takes one scalar for each content, and goes on with the goals that the contents have those values.
func (s *search) takeCells(cells []field, contents []*expr, in *scope, found []goal, next func(...goal) bool) bool {
	if len(cells) == 0 {
		return next(found...)
	}
	rest := func(more ...goal) bool {
		return s.takeCells(cells[1:], contents[1:], in, slices.Concat(found, more), next)
	}
	if contents[0].Op == annotation.Wildcard {
		return s.takeBytes(cells[0], unset, func() bool { return rest() })
	}
	var likely []value
	if known, isKnown := s.try(contents[0], in); isKnown {
		likely = []value{known}
	}
	return s.takeScalar(cells[0], likely, func(held value) bool {
		return rest(goal{expr: contents[0], in: in, equals: bound(held)})
	})
}

func (s *search) takeArray(first field, count int64, content goal, next func(...goal) bool) bool {
	if count < 0 || count > slotSize || s.builder != nil && count > int64(s.builder.Nodes)+1 {
		return false
	}
	if content.Op == annotation.Wildcard {
		return s.takeCells(elements(first, count), slices.Repeat([]*expr{content.expr}, int(count)), content.in, nil, next)
	}
	known, isKnown := s.try(content.expr, content.in)
	var from func(cells []field, items []value) bool
	from = func(cells []field, items []value) bool {
		if len(cells) == 0 {
			return next(content.with(content.expr, sequenceOf(items)))
		}
		var likely []value
		if isKnown {
			likely = []value{itemAt(known, int64(len(items)))}
		}
		return s.takeScalar(cells[0], likely, func(held value) bool { return from(cells[1:], append(slices.Clip(items), held)) })
	}
	return from(elements(first, count), nil)
}

// takeScalar finds a cell's value. In memory that is being built it is the likely one, or else any.
func (s *search) takeScalar(cell field, likely []value, then func(value) bool) bool {
	return s.takeBytes(cell, set, func() bool {
		if s.builder == nil {
			return then(s.memory.load(cell.offset, cell.typ))
		}
		store := func(chosen value) bool {
			s.memory.store(cell.offset, cell.typ, chosen.n)
			return then(s.memory.load(cell.offset, cell.typ))
		}
		if likely != nil {
			return store(likely[0])
		}
		return s.builder.chooseContent(cell.typ, store)
	})
}

// takeBytes marks a cell's bytes in memory that is being built. From given memory it removes them, if they have at least that mark.
func (s *search) takeBytes(cell field, needed mark, then continuation) bool {
	marks := s.memory.span(cell.offset, cell.typ.size+cell.padding)
	if marks == nil || s.builder == nil && slices.Min(marks[:cell.typ.size]) < needed || s.builder != nil && slices.Max(marks) != foreign {
		return false
	}
	before := slices.Clone(marks)
	for i := range marks {
		switch {
		case s.builder == nil:
			marks[i] = foreign
		case int64(i) < cell.typ.size:
			marks[i] = needed
		default:
			marks[i] = unset
		}
	}
	ended := then()
	copy(marks, before)
	return ended
}

func (s *search) takeBlock(wanted block, then continuation) bool {
	before := s.memory.blocks
	defer func() { s.memory.blocks = before }()
	if s.builder == nil {
		at := slices.Index(before, wanted)
		if at < 0 {
			return false
		}
		s.memory.blocks = slices.Concat(before[:at], before[at+1:])
		return then()
	}
	overlaps := func(other block) bool {
		return other.address < wanted.address+max(wanted.size, 1) && wanted.address < other.address+max(other.size, 1)
	}
	if wanted.size < 0 || wanted.address%8 != 0 || s.memory.span(wanted.address, wanted.size) == nil || slices.ContainsFunc(before, overlaps) {
		return false
	}
	s.memory.blocks = append(slices.Clip(before), wanted)
	return then()
}

// unfold tries each case of a pattern whose first argument is known.
func (s *search) unfold(g goal, next func(...goal) bool) (ended, isTaken bool) {
	if !isPattern(g) {
		return false, false
	}
	pattern := s.program.definition(g.Name)
	if pattern == nil || len(pattern.Params)+len(pattern.Contents) != len(g.Args) {
		refuse("the pattern %s", g.Text())
	}
	formals := slices.Concat(pattern.Params, pattern.Contents)
	for i, formal := range formals {
		if named := g.in.variableOf(g.Args[i]); named != nil && !named.isBound && !named.isTyped() {
			named.value = s.blankOf(formal, g)
		}
	}
	if _, _, isKnown := s.locate(g); !isKnown {
		return false, false
	}
	for _, alternative := range pattern.Cases {
		inner := &scope{}
		var passed []goal
		for i, formal := range formals {
			// Passing an unbound variable itself saves an equation at each level.
			named := g.in.variableOf(g.Args[i])
			if named == nil || named.isBound {
				named = &variable{value: s.blankOf(formal, g)}
				passed = append(passed, goal{expr: g.Args[i], in: g.in, equals: named})
			}
			if inner.add(formal.Name, named); formal.Shape != nil {
				inner.shaped = &formals[i]
			}
		}
		enter := func() bool { return next(append(passed, goalsOf(inner, alternative.Heap, alternative.Formula)...)...) }
		if s.builder != nil && len(pattern.Cases) > 1 && len(alternative.Heap.Items()) > 0 {
			ended = s.builder.spendNode(enter)
		} else {
			ended = enter()
		}
		if ended {
			break
		}
	}
	return ended, true
}

// blankOf returns the sort and the C type of a pattern's parameter in one of its uses.
func (s *search) blankOf(formal annotation.Param, use goal) value {
	switch {
	case formal.Sort != nil:
		return value{sort: sortsByName[formal.Sort.Name]}
	case formal.Type != nil:
		return value{typ: s.program.typeNamed(formal.Type)}
	}
	for _, arg := range use.Args[:use.Split] {
		if known, _ := s.try(arg, use.in); known.typ.isPointer() && known.typ.elem.isStruct() {
			return value{typ: known.typ}
		}
	}
	return value{}
}

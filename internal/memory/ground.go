package memory

import (
	"slices"

	"floyd/internal/logic"
	"floyd/internal/memory/segment"
	"floyd/internal/prover"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// OpenSequences lists the variables that the contents of the state's arrays are made of.
func (s *State) OpenSequences() []*term.Term {
	var open []*term.Term
	for _, held := range s.Variables() {
		term.EachVar(held, func(variable *term.Term) {
			if variable.Sort().Kind() == term.KindSeq && !hasTerm(open, variable) {
				open = append(open, variable)
			}
		})
	}
	return open
}

// Variables lists terms that between them mention all that the state's plain memory holds.
func (s *State) Variables() []*term.Term {
	var terms []*term.Term
	for _, r := range s.regions {
		for _, g := range r.Segments() {
			if terms = append(terms, g.To.Term()); g.IsTyped() && !g.Scalar.IsAddress() {
				terms = append(terms, g.Value.Term())
			}
		}
	}
	return slices.DeleteFunc(terms, (*term.Term).IsValue)
}

// A Grounding makes a state concrete: each variable gets its value in a model.
// Only the addresses of objects stay symbolic, as they do in a real run.
type Grounding struct {
	// State is the concrete one.
	State *State
	from  *State
	model prover.Model
	// unowned are the pointers that are not null and lead to no memory, one for each value.
	unowned []*term.Term
}

// Ground returns the grounding of a state that holds no instance, in another world.
// It returns nil if the model gives memory a value that does not fit it.
func (s *State) Ground(model prover.Model, world *World) *Grounding {
	g := &Grounding{from: s, model: model, State: world.NewState()}
	g.State.Condition = s.WithoutFacts(world.Decider)
	for _, r := range s.regions {
		if !g.isOccupied(r) {
			continue
		}
		made, fits := g.region(r)
		if !fits {
			return nil
		}
		if g.State.regions = append(g.State.regions, made); made.storage == Borrowed {
			g.State.Assume(term.Lt(term.Int(0), made.base))
			g.State.Assume(term.Ne(made.base, term.Int(0)))
		}
	}
	return g
}

func (g *Grounding) region(r *region) (*region, bool) {
	made := &region{
		base: r.base, storage: r.storage, size: g.number(r.size), alignment: r.alignment, declared: r.declared,
		permission: r.permission, isDistinct: r.isDistinct, isArray: r.holdsArray(), site: r.site, owner: g.State.owner,
	}
	for _, right := range r.blocks {
		made.blocks = append(made.blocks, block{at: g.number(right.at), size: g.number(right.size)})
	}
	for _, open := range r.Segments() {
		for _, each := range g.segments(open) {
			isInteger := each.IsTyped() && !each.Scalar.IsAddress()
			if !each.IsFixed() || isInteger && !symbolic.InRange(each.Value, each.Scalar).IsTrue() || !made.Insert(each) {
				return nil, false
			}
		}
	}
	return made, r.base.Op() == term.OpVar
}

// segments gives an array one segment for each element.
func (g *Grounding) segments(open segment.Segment) []segment.Segment {
	concrete := open
	concrete.From, concrete.To = g.number(open.From), g.number(open.To)
	switch {
	case open.Content == segment.OneScalar:
		concrete.Value = g.Value(open.Value)
	case open.Content == segment.Sequence && g.model.Value(open.Items()).IsValue():
		var cells []segment.Segment
		for i, item := range term.Parts(g.model.Value(open.Items())) {
			at := concrete.From.Plus(symbolic.Constant(int64(i) * open.Scalar.Size()))
			cells = append(cells, segment.CellAt(at, open.Scalar, symbolic.ValueOf(item.Args()[0])))
		}
		return cells
	}
	return []segment.Segment{concrete}
}

func (g *Grounding) number(value symbolic.Value) symbolic.Value {
	return symbolic.ValueOf(g.model.Value(value.Term()))
}

// Value returns the concrete form of an integer or an address.
func (g *Grounding) Value(value symbolic.Value) symbolic.Value {
	if value.IsConstant() {
		return value
	}
	return symbolic.ValueOf(g.Term(value.Term())).ConfinedAs(value)
}

// Term returns the concrete form of a term, which may be nil.
func (g *Grounding) Term(t *term.Term) *term.Term {
	if t == nil {
		return nil
	}
	return term.Substitute(t, g.lookup)
}

// Bindings returns bindings with concrete values.
func (g *Grounding) Bindings(b *logic.Bindings) *logic.Bindings { return b.Map(g.Term) }

func (g *Grounding) lookup(variable *term.Term) *term.Term {
	switch {
	case symbolic.IsObject(variable) || symbolic.IsNowhereBase(variable) || symbolic.KindOf(variable) == symbolic.Placed:
		return nil
	case variable.Sort() != term.IntSort:
		return g.model.Value(variable)
	}
	pointer := symbolic.Value{Base: variable}
	for _, at := range g.from.places(pointer) {
		if g.isOccupied(at.region) {
			return at.region.address(g.number(at.offset)).Term()
		}
	}
	isPointer := func(alias symbolic.Value) bool {
		return slices.ContainsFunc(symbolic.Pointers(alias), g.from.IsPointer)
	}
	if number := g.number(pointer); number.Same(symbolic.Value{}) || !slices.ContainsFunc(g.from.Aliases(pointer), isPointer) {
		return number.Term()
	}
	return g.pointer(variable)
}

// isOccupied counts an empty array too, unless its address is null.
func (g *Grounding) isOccupied(r *region) bool {
	return r.storage != Borrowed || len(r.blocks) > 0 || r.holdsArray() && !g.number(symbolic.Value{Base: r.base}).Same(symbolic.Value{}) ||
		slices.ContainsFunc(r.Segments(), func(each segment.Segment) bool { return g.model.Value(each.From.Below(each.To)).IsTrue() })
}

// pointer finds what a pointer leads to when only the model says so.
func (g *Grounding) pointer(variable *term.Term) *term.Term {
	for _, r := range g.from.regions {
		offset := g.number(symbolic.Value{Base: variable}.Minus(symbolic.Value{Base: r.base}))
		holds := func(each segment.Segment) bool { return g.model.Value(each.HoldsByte(offset)).IsTrue() }
		if r.storage == Borrowed && slices.ContainsFunc(r.Segments(), holds) {
			return r.address(offset).Term()
		}
	}
	for _, known := range g.unowned {
		if g.model.Value(term.Eq(known, variable)).IsTrue() {
			return known
		}
	}
	for _, other := range append(slices.Clip(g.unowned), term.Int(0)) {
		g.State.Assume(term.Ne(variable, other))
	}
	for _, r := range g.from.regions {
		if !term.Same(r.base, variable) {
			g.State.Assume(term.Ne(variable, r.base))
		}
	}
	g.unowned = append(g.unowned, variable)
	return variable
}

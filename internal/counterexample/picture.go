package counterexample

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"floyd/internal/config"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/exec"
	"floyd/internal/floating/formula"
	"floyd/internal/ir"
	"floyd/internal/memory"
	"floyd/internal/symbolic"
	"floyd/internal/term"
)

// An objectIndex numbers the objects of a run, and remembers what type each was first seen as.
type objectIndex struct {
	seen   []*knownObject
	byBase map[term.ID]*knownObject
}

type knownObject struct {
	number int
	base   *term.Term
	// element is nil until a typed pointer to the object's start is seen.
	element *ctype.Type
}

// A picture is a bounded part of a concrete state.
type picture struct {
	*objectIndex
	state   *memory.State
	frames  []diag.Frame
	objects []diag.Object
	// wanted are the objects that something in the picture points to, nearest first.
	wanted []*knownObject
}

// draw shows the innermost calls, the memory that they can reach, and then what else is still there.
func (t *tracer) draw(m *exec.Machine, a *exec.Activation, p *config.Path, site diag.Site) *picture {
	drawn := &picture{objectIndex: &t.objectIndex, state: p.State}
	for held := p.Locals; a != nil && len(drawn.frames) < diag.MaxFrames; {
		site.Token++ // a variable shows in the step that declares it
		drawn.frames = slices.Insert(drawn.frames, 0, drawn.frame(a.Function, held, site))
		if a.Call != nil {
			site, held = a.Call.Site, t.callers[a]
		}
		a = a.Caller
	}
	drawn.addWanted()
	for _, global := range m.Program().Globals() {
		drawn.want(m.Eval.Addresses[global], global.Type)
	}
	for _, known := range t.seen {
		if view, _ := p.ViewOf(known.base); !view.Ended && len(drawn.wanted) < diag.MaxObjects {
			drawn.want(symbolic.Value{Base: known.base}, nil)
		}
	}
	drawn.addWanted()
	slices.SortFunc(drawn.objects, func(left, right diag.Object) int { return cmp.Compare(left.Number, right.Number) })
	return drawn
}

func (d *picture) frame(function *ir.Function, held config.Locals, site diag.Site) diag.Frame {
	var cells []diag.Cell
	for _, variable := range function.VisibleAt(held.Scope, site) {
		switch {
		case len(held.Slots) < function.Body.Slots: // the function has returned
		case held.Slots[variable.Slot].Defined == nil:
			cells = append(cells, diag.Cell{Name: variable.Name, Value: "?"})
		case variable.InMemory:
			d.want(held.Slots[variable.Slot].Value, variable.Type)
		default:
			cells = append(cells, d.cell(variable.Name, held.Slots[variable.Slot].Value, variable.Type))
		}
	}
	if len(cells) > diag.MaxCells {
		cells = append(cells[:diag.MaxCells-1], diag.Cell{Name: "...", Value: fmt.Sprintf("%d more", len(cells)-diag.MaxCells+1)})
	}
	return diag.Frame{Function: function.Name, Variables: cells}
}

// want adds the object that a pointer leads to, and returns its number, or 0 if there is none.
func (d *picture) want(pointer symbolic.Value, pointee *ctype.Type) int {
	if pointer.IsConstant() {
		return 0
	}
	if view, exists := d.state.ViewOf(pointer.Base); !exists || view.Literal != "" {
		return 0
	}
	known := d.byBase[pointer.Base.ID()]
	if known == nil {
		if known = (&knownObject{number: len(d.seen) + 1, base: pointer.Base}); d.byBase == nil {
			d.byBase = map[term.ID]*knownObject{}
		}
		d.seen, d.byBase[pointer.Base.ID()] = append(d.seen, known), known
	}
	if known.element == nil && pointee != nil && pointee.Size() > 0 && pointer.Offset%pointee.Size() == 0 {
		known.element = pointee
	}
	if !slices.Contains(d.wanted, known) {
		d.wanted = append(d.wanted, known)
	}
	return known.number
}

func (d *picture) addWanted() {
	for len(d.objects) < min(len(d.wanted), diag.MaxObjects) {
		d.objects = append(d.objects, d.object(d.wanted[len(d.objects)]))
	}
}

func (d *picture) object(known *knownObject) diag.Object {
	view, _ := d.state.ViewOf(known.base)
	object := diag.Object{Number: known.number, Name: view.Name, Freed: view.Ended}
	of := known.element
	if of == nil || view.Ended {
		return object
	}
	if count := view.To / of.Size(); count > 1 {
		of = ctype.ArrayOf(of, count)
	}
	held := place{d.state, symbolic.Value{Base: known.base}}
	for leaf := range held.leaves(of) {
		if len(object.Cells) == diag.MaxCells {
			object.Cells[diag.MaxCells-1] = diag.Cell{Name: "...", Value: "more"}
			break
		}
		cell := diag.Cell{Name: leaf.Path, Value: "?"}
		if value, isSet := held.peek(leaf); isSet {
			cell = d.cell(leaf.Path, value, leaf.Type)
		}
		object.Cells = append(object.Cells, cell)
	}
	return object
}

func (d *picture) cell(name string, value symbolic.Value, of *ctype.Type) diag.Cell {
	cell := diag.Cell{Name: name}
	if of.Kind == ctype.Pointer {
		cell.Target = d.want(value, of.Elem)
	}
	cell.Value = d.format(value, of.Scalar)
	return cell
}

func (d *picture) format(value symbolic.Value, scalar ctype.Scalar) string {
	switch {
	case !scalar.IsAddress():
		return formula.Text(scalar, value.Term(), knownOrNot)
	case value.IsConstant():
		return "NULL"
	}
	if text, isFixed := fixedAddress(value); isFixed {
		return text
	}
	text := "elsewhere"
	if view, _ := d.state.ViewOf(value.Base); view.Literal != "" {
		text = strconv.Quote(view.Literal)
	} else if number := d.want(value, nil); number > 0 {
		text = "#" + strconv.Itoa(number)
	}
	if value.Offset != 0 {
		text += fmt.Sprintf("%+d", value.Offset)
	}
	return text
}

func knownOrNot(value *term.Term) string {
	if value.IsValue() {
		return value.String()
	}
	return "?"
}

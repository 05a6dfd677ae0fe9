package key

import (
	"bytes"
	"reflect"
	"slices"
	"unsafe"

	"floyd/internal/term"
)

// A plan lists the steps that encode a value of one type. Reflection is needed only to make it.
type plan struct {
	name  string
	size  uintptr
	steps []step
}

// A step encodes what lies at an offset in the value.
type step struct {
	offset uintptr
	kind   stepKind
	// length is that of a run of raw bytes.
	length uintptr
	// inner is the plan of what a pointer or a slice leads to.
	inner *plan
	hook  hook
}

type stepKind uint8

const (
	rawStep stepKind = iota
	wordStep
	textStep
	termStep
	pointerStep
	// numberedStep follows a pointer only the first time that a walk meets it.
	numberedStep
	sliceStep
	hookStep
)

var termType = reflect.TypeFor[*term.Term]()

func (p *plan) run(e *Encoder, w Writer, value unsafe.Pointer) {
	for i := range p.steps {
		s := &p.steps[i]
		switch at := unsafe.Add(value, s.offset); s.kind {
		case rawStep:
			e.bytes = append(e.bytes, unsafe.Slice((*byte)(at), s.length)...)
		case wordStep:
			e.number(*(*int64)(at))
		case textStep:
			e.Text(*(*string)(at))
		case termStep:
			e.term(*(**term.Term)(at))
		case pointerStep, numberedStep:
			if to := *(*unsafe.Pointer)(at); e.flag(to != nil) && (s.kind == pointerStep || e.meets(pointer{to, s.inner})) {
				s.inner.run(e, w, to)
			}
		case sliceStep:
			items := *(*[]struct{})(at)
			e.number(int64(len(items)))
			for i := range uintptr(len(items)) {
				s.inner.run(e, w, unsafe.Add(unsafe.Pointer(unsafe.SliceData(items)), i*s.inner.size))
			}
		case hookStep:
			s.hook(w, at)
		}
	}
}

// meets adds the number of a pointer, and reports whether it is new.
func (e *Encoder) meets(met pointer) bool {
	number, known := e.met[met]
	if e.number(number); !known {
		if e.met == nil {
			e.met = map[pointer]int64{}
		}
		e.met[met] = int64(len(e.met)) + 1
	}
	return !known
}

// A planner makes the plans that one type needs.
type planner struct {
	*Schema
	made map[reflect.Type]*plan
}

func (p *planner) plan(t reflect.Type) *plan {
	if p.made[t] == nil {
		made := &plan{name: t.String(), size: t.Size()}
		p.made[t] = made
		made.steps = p.steps(nil, t, 0)
	}
	return p.made[t]
}

// steps appends those for a value at an offset.
func (p *planner) steps(steps []step, t reflect.Type, offset uintptr) []step {
	if rule := p.ruleFor(t, ""); rule != nil {
		if steps = rule.steps(steps, offset); !rule.walksOn {
			return steps
		}
	}
	next := step{offset: offset}
	switch kind := t.Kind(); {
	case t == termType:
		next.kind = termStep
	case kind == reflect.Struct:
		return p.fieldSteps(steps, t, offset)
	case kind == reflect.Array:
		for i := range uintptr(t.Len()) {
			steps = p.steps(steps, t.Elem(), offset+i*t.Elem().Size())
		}
		return steps
	case kind == reflect.String:
		next.kind = textStep
	case kind == reflect.Pointer && p.isGraph(t):
		next.kind, next.inner = numberedStep, p.plan(t.Elem())
	case kind == reflect.Pointer:
		next.kind, next.inner = pointerStep, p.plan(t.Elem())
	case kind == reflect.Slice:
		next.kind, next.inner = sliceStep, p.plan(t.Elem())
	case kind == reflect.Interface:
		next.kind, next.hook = hookStep, p.interfaceHook(t)
	case kind == reflect.Map:
		next.kind, next.hook = hookStep, mapHook(t, p.plan(t.Key()), p.plan(t.Elem()))
	case kind == reflect.Func || kind == reflect.Chan || kind == reflect.UnsafePointer || kind == reflect.Uintptr:
		panic(unwalkable(t))
	case t.Size() == 8:
		next.kind = wordStep
	default:
		if last := len(steps) - 1; last >= 0 && steps[last].kind == rawStep && steps[last].offset+steps[last].length == offset {
			steps[last].length += t.Size()
			return steps
		}
		next.length = t.Size()
	}
	return append(steps, next)
}

func (p *planner) fieldSteps(steps []step, t reflect.Type, offset uintptr) []step {
	var applied []*Rule
	for field := range t.Fields() {
		switch rule := p.ruleFor(t, field.Name); {
		case rule == nil:
			steps = p.steps(steps, field.Type, offset+field.Offset)
		case !slices.Contains(applied, rule):
			steps, applied = rule.steps(steps, offset), append(applied, rule)
		}
	}
	return steps
}

func (r *Rule) steps(steps []step, offset uintptr) []step {
	if r.Omits() {
		return steps
	}
	return append(steps, step{offset: offset, kind: hookStep, hook: r.hook})
}

// isGraph reports whether a walk could come back to a pointer of this type. A plain list is taken to end.
func (p *planner) isGraph(pointer reflect.Type) bool {
	seen, links := map[reflect.Type]bool{}, 0
	var reaches func(t reflect.Type, isOwnField bool) bool
	reaches = func(t reflect.Type, isOwnField bool) bool {
		if rule := p.ruleFor(t, ""); t == termType || rule != nil && !rule.walksOn {
			return false
		}
		if t == pointer {
			links++
			return !isOwnField || links > 1
		}
		if seen[t] {
			return false
		}
		seen[t] = true
		return mayLeadTo(t, func(part reflect.Type, field string) bool {
			return (field == "" || p.ruleFor(t, field) == nil) && reaches(part, field != "" && t == pointer.Elem())
		})
	}
	return reaches(pointer.Elem(), false)
}

// interfaceHook adds the name of the type that an interface holds, and the value.
func (s *Schema) interfaceHook(t reflect.Type) hook {
	return func(w Writer, at unsafe.Pointer) {
		if e, held := w.encoder(), reflect.NewAt(t, at).Elem().Elem(); e.flag(held.IsValid()) {
			plan := s.planFor(held.Type())
			plan.run(e.Text(plan.name), w, addressOfCopy(held))
		}
	}
}

// mapHook adds the entries of a map, in the order of their keys' encodings.
func mapHook(t reflect.Type, keys, values *plan) hook {
	return func(w Writer, at unsafe.Pointer) {
		type entry struct {
			rank       Key
			key, value unsafe.Pointer
		}
		e := w.encoder()
		var entries []entry
		for key, value := range reflect.NewAt(t, at).Elem().Seq2() {
			saved := *e
			*e = Encoder{walks: saved.walks}
			keys.run(e, w, addressOfCopy(key))
			entries, *e = append(entries, entry{e.Sum(), addressOfCopy(key), addressOfCopy(value)}), saved
		}
		slices.SortFunc(entries, func(left, right entry) int { return bytes.Compare(left.rank[:], right.rank[:]) })
		e.number(int64(len(entries)))
		for _, each := range entries {
			keys.run(e, w, each.key)
			values.run(e, w, each.value)
		}
	}
}

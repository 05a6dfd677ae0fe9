package judge

import (
	"slices"
	"strings"

	"floyd/internal/syntax/annotation"
)

// A cType is void, an integer, a pointer (with an elem) or a struct, as on x86-64 Linux.
type cType struct {
	name     string
	size     int64
	unsigned bool
	elem     *cType
	fields   []field
}

// A field is a member or a parameter. The padding after a member goes with it.
type field struct {
	name            string
	typ             *cType
	offset, padding int64
}

var (
	voidType = &cType{name: "void", size: 1}
	boolType = &cType{name: "_Bool", size: 1, unsigned: true}

	basicTypes = []*cType{
		voidType, boolType, {name: "char", size: 1}, {name: "short", size: 2}, {name: "int", size: 4}, {name: "long", size: 8},
		{name: "unsigned char", size: 1, unsigned: true}, {name: "unsigned", size: 4, unsigned: true},
	}
)

func pointerTo(elem *cType) *cType { return &cType{name: elem.name + " *", size: 8, elem: elem} }

func (t *cType) isPointer() bool { return t != nil && t.elem != nil }

func (t *cType) isStruct() bool { return strings.HasPrefix(t.name, "struct ") && !t.isPointer() }

// wrap converts a number to the type.
func (t *cType) wrap(n int64) int64 {
	switch unused := 64 - 8*t.size; {
	case t == boolType:
		return truth(n != 0).n
	case t.unsigned:
		return int64(uint64(n) << unused >> unused)
	default:
		return n << unused >> unused
	}
}

func (p *Program) structNamed(tag string) *cType {
	if p.structs[tag] == nil {
		p.structs[tag] = &cType{name: "struct " + tag}
	}
	return p.structs[tag]
}

func (t *cType) layOut(fields []field) {
	var widest int64
	pad := func(count int, alignment int64) {
		if gap := (alignment - t.size%alignment) % alignment; gap > 0 {
			fields[count-1].padding, t.size = gap, t.size+gap
		}
	}
	for i, each := range fields {
		if each.typ.isStruct() {
			refuse("%s holds a struct", t.name)
		}
		pad(i, each.typ.size)
		fields[i].offset, t.size, widest = t.size, t.size+each.typ.size, max(widest, each.typ.size)
	}
	pad(len(fields), widest)
	t.fields = fields
}

func (t *cType) field(name string) field {
	at := slices.IndexFunc(t.fields, func(each field) bool { return each.name == name })
	if at < 0 {
		refuse("%s has no field %s", t.name, name)
	}
	return t.fields[at]
}

// declarators = specifier {specifier} {"*"} name {"," {"*"} name}
func (p *Program) declarators(words []string) (declared []field) {
	words = slices.DeleteFunc(slices.Clone(words), func(word string) bool { return word == "const" || word == "static" })
	end := slices.IndexFunc(words, func(word string) bool { return word == "*" || word == "," })
	if end < 0 {
		end = len(words)
	}
	if end == len(words) || words[end] == "," {
		end--
	}
	for _, each := range split(words[end:], ",") {
		stars := len(each) - 1
		if slices.ContainsFunc(each[:stars], func(word string) bool { return word != "*" }) {
			refuse("the declarator %v", each)
		}
		declared = append(declared, field{name: each[stars], typ: p.typeNamed(&annotation.TypeName{Words: words[:end], Stars: stars})})
	}
	return declared
}

func (p *Program) typeNamed(name *annotation.TypeName) (typ *cType) {
	written := strings.Join(name.Words, " ")
	if tag, isStruct := strings.CutPrefix(written, "struct "); isStruct {
		typ = p.structNamed(tag)
	} else if at := slices.IndexFunc(basicTypes, func(each *cType) bool { return each.name == written }); at >= 0 {
		typ = basicTypes[at]
	} else {
		refuse("the type %s", written)
	}
	for range name.Stars {
		typ = pointerTo(typ)
	}
	return typ
}

// inRoles returns the fields in the order of a shape's roles: by what they hold, then by name, then as declared.
func (t *cType) inRoles(roles []annotation.Role) []field {
	left, ordered := slices.Clone(t.fields), make([]field, len(roles))
	for _, byName := range []bool{true, false} {
		for _, holds := range []string{"self", "pointer", "integer", "scalar"} {
			for i, role := range roles {
				at := slices.IndexFunc(left, func(each field) bool {
					fits := holds == "scalar" || holds == "self" && each.typ.elem == t ||
						holds == "pointer" && each.typ.isPointer() || holds == "integer" && !each.typ.isPointer()
					return fits && (!byName || slices.Contains(role.Names, each.name))
				})
				if at >= 0 && role.Holds == holds && ordered[i].typ == nil {
					ordered[i] = left[at]
					left = slices.Delete(left, at, at+1)
				}
			}
		}
	}
	if len(left) > 0 || len(roles) != len(t.fields) {
		refuse("%s does not have the shape", t.name)
	}
	return ordered
}

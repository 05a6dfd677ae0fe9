package soak

import (
	"fmt"
	"slices"
	"strings"
)

// A cType is an integer, a floating type, a struct or a union (with fields), or an array or a pointer (with an elem).
type cType struct {
	name     string
	bits     int
	unsigned bool
	// bitField is set for an integer that has no address.
	bitField bool
	floating bool
	fields   []variable
	// A union starts with an array of all its bytes, through which it is initialised.
	union, packed bool
	elem          *cType
	// length is an array's, or how many elements a pointer surely reaches.
	length  int
	pointer bool
}

var (
	intType   = &cType{name: "int", bits: 32}
	uintType  = &cType{name: "unsigned", bits: 32, unsigned: true}
	longType  = &cType{name: "long long", bits: 64}
	ulongType = &cType{name: "unsigned long long", bits: 64, unsigned: true}
	boolType  = &cType{name: "_Bool", bits: 1, unsigned: true}

	narrowTypes = []*cType{
		{name: "char", bits: 8}, {name: "signed char", bits: 8}, {name: "unsigned char", bits: 8, unsigned: true},
		{name: "short", bits: 16}, {name: "unsigned short", bits: 16, unsigned: true},
	}
)

// A machine holds the types that differ between the targets.
type machine struct {
	integerTypes, floatingTypes []*cType
	floatingConstants           []string
	sizeType                    *cType
}

func newMachine(program Program) machine {
	bits := 64
	if program.Narrow {
		bits = 32
	}
	size := &cType{name: "unsigned long", bits: bits, unsigned: true}
	wider := []*cType{intType, intType, intType, uintType, uintType, longType, ulongType, boolType, {name: "long", bits: bits}, size}
	m := machine{append(wider, narrowTypes...), []*cType{{name: "float", floating: true}, {name: "double", floating: true}}, floatingConstants, size}
	if !program.MayReadUnset { // valgrind computes a long double as a double.
		m.floatingTypes = append(m.floatingTypes, &cType{name: "long double", floating: true})
		m.floatingConstants = append(slices.Clone(floatingConstants), "0.1L", "9007199254740993.0L", "1e4000L")
	}
	return m
}

func (t *cType) isInteger() bool { return t.bits > 0 }

func (t *cType) isFloating() bool { return t.floating }

func (t *cType) isNumber() bool { return t.isInteger() || t.floating }

// isOddlyWide reports whether compilers differ on the width at which a bit-field is computed with.
func (t *cType) isOddlyWide() bool { return 32 < t.bits && t.bits < 64 }

func (t *cType) isStruct() bool { return t.fields != nil }

func (t *cType) isArray() bool { return t.elem != nil && !t.pointer }

func arrayOf(elem *cType, length int) *cType { return &cType{elem: elem, length: length} }

func pointerTo(elem *cType, length int) *cType {
	return &cType{elem: elem, length: length, pointer: true}
}

func (t *cType) promoted() *cType {
	if t.bits < 32 {
		return intType
	}
	return t
}

// common applies the usual arithmetic conversions.
func common(left, right *cType) *cType {
	left, right = left.promoted(), right.promoted()
	if left.bits > right.bits || left.bits == right.bits && left.unsigned {
		return left
	}
	return right
}

// magnitude returns the m for which every value of an integer type is in [-2^m, 2^m).
func (t *cType) magnitude() int {
	if t.unsigned {
		return t.bits
	}
	return t.bits - 1
}

// declare writes a declarator of the type, with its specifiers.
func (t *cType) declare(name string) string {
	switch {
	case t.pointer && t.elem.isArray():
		return t.elem.declare("(*" + name + ")")
	case t.pointer:
		return t.elem.declare("*" + name)
	case t.isArray():
		return t.elem.declare(fmt.Sprintf("%s[%d]", name, t.length))
	case t.bitField:
		return fmt.Sprintf("%s %s : %d", t.name, name, t.bits)
	default:
		return strings.TrimSpace(t.name + " " + name)
	}
}

func (g *generator) integerType() *cType { return pick(g, g.integerTypes...) }

// objectType returns an integer, a struct or an array.
func (g *generator) objectType() *cType {
	switch g.IntN(8) {
	case 0, 1:
		return arrayOf(g.valueType(), 1+g.IntN(4))
	case 2:
		return pick(g, arrayOf(arrayOf(g.integerType(), 1+g.IntN(3)), 2), g.valueType())
	default:
		return g.valueType()
	}
}

// valueType returns a type that can be assigned.
func (g *generator) valueType() *cType {
	if len(g.structs) > 0 && g.oneIn(4) {
		return pick(g, g.structs...)
	}
	if g.oneIn(8) {
		return pick(g, g.floatingTypes...)
	}
	return g.integerType()
}

func (g *generator) defineStruct() statement {
	if g.oneIn(4) {
		return g.defineUnion()
	}
	tag, layout := g.name("$s"), g.IntN(8)
	defined := &cType{name: "struct " + tag, packed: layout < 3}
	var members []string
	for range 1 + g.IntN(4) {
		field, form := variable{name: g.name("m"), typ: g.integerType()}, "%s;"
		switch {
		case g.oneIn(3):
			field.typ = g.objectType()
		case g.oneIn(3):
			field.typ, form = g.bitField(field.typ), pick(g, "%s;", "%s;", "%s;", "%s; int : 0;", "%s, : 1;")
		case g.oneIn(6):
			form = pick(g, "_Alignas(8) %s;", "%s __attribute__((aligned(4)));", "%s __attribute__((aligned(16)));")
		}
		defined.fields, members = append(defined.fields, field), append(members, fmt.Sprintf(form, field.typ.declare(field.name)))
	}
	g.structs = append(g.structs, defined)
	text := defined.name + " { " + strings.Join(members, " ") + " }"
	switch layout {
	case 0, 1:
		text += pick(g, " __attribute__((packed));", " __attribute__((packed, aligned(2)));")
	case 2:
		text = fmt.Sprintf("#pragma pack(push, %d)\n%s;\n#pragma pack(pop)", 1<<g.IntN(3), text)
	case 3:
		text += " __attribute__((aligned(8)));"
	default:
		text += ";"
	}
	return statement{open: text, declares: tag}
}

// defineUnion takes only types of which any bytes make a value.
func (g *generator) defineUnion() statement {
	const size = 8
	tag := g.name("$u")
	defined := &cType{name: "union " + tag, union: true, fields: []variable{{name: "bytes", typ: arrayOf(narrowTypes[2], size)}}}
	for range 1 + g.IntN(3) {
		typ := pick(g, slices.DeleteFunc(slices.Clone(g.integerTypes), func(t *cType) bool { return t == boolType })...)
		defined.fields = append(defined.fields, variable{name: g.name("m"), typ: pick(g, typ, typ, arrayOf(typ, 8*size/typ.bits), g.bitField(typ))})
	}
	g.structs = append(g.structs, defined)
	text := defined.name + " {"
	for _, field := range defined.fields {
		text += " " + field.typ.declare(field.name) + ";"
	}
	return statement{open: text + " };", declares: tag}
}

func (g *generator) bitField(declared *cType) *cType {
	field := *declared
	if field.bitField = true; !g.oneIn(4) {
		field.bits = 1 + g.IntN(declared.bits)
	}
	return &field
}

// initializer writes the first value of an object, from what leaf gives.
func (g *generator) initializer(typ *cType, leaf func() string) string {
	if typ.isNumber() {
		return leaf()
	}
	if typ.union {
		return pick(g, "{", "{.bytes = ") + g.initializer(typ.fields[0].typ, leaf) + "}"
	}
	var items []string
	count := max(typ.length, len(typ.fields))
	part := func(i int) (designator string, part *cType) {
		if typ.isStruct() {
			return "." + typ.fields[i].name, typ.fields[i].typ
		}
		return fmt.Sprintf("[%d]", i), typ.elem
	}
	if g.oneIn(3) {
		for _, i := range g.Perm(count)[:1+g.IntN(count)] {
			designator, inner := part(i)
			items = append(items, designator+" = "+g.initializer(inner, leaf))
		}
	} else {
		for i := range 1 + g.IntN(count) {
			_, inner := part(i)
			items = append(items, g.initializer(inner, leaf))
		}
	}
	return "{" + strings.Join(items, ", ") + "}"
}

package soak

import (
	"fmt"
	"strings"
)

// A cType is an integer, a struct (with fields), or an array or a pointer (with an elem).
type cType struct {
	name     string
	bits     int
	unsigned bool
	// bitField is set for an integer that has no address.
	bitField bool
	fields   []variable
	elem     *cType
	// length is an array's, or how many elements a pointer surely reaches.
	length  int
	pointer bool
}

var (
	intType   = &cType{name: "int", bits: 32}
	uintType  = &cType{name: "unsigned", bits: 32, unsigned: true}
	longType  = &cType{name: "long", bits: 64}
	ulongType = &cType{name: "unsigned long", bits: 64, unsigned: true}
	boolType  = &cType{name: "_Bool", bits: 1, unsigned: true}

	narrowTypes = []*cType{
		{name: "char", bits: 8}, {name: "signed char", bits: 8}, {name: "unsigned char", bits: 8, unsigned: true},
		{name: "short", bits: 16}, {name: "unsigned short", bits: 16, unsigned: true},
	}
	integerTypes = append([]*cType{
		intType, intType, intType, uintType, uintType, longType, ulongType, boolType,
		{name: "long long", bits: 64}, {name: "unsigned long long", bits: 64, unsigned: true},
	}, narrowTypes...)
)

func (t *cType) isInteger() bool { return t.bits > 0 }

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

func (g *generator) integerType() *cType { return pick(g, integerTypes...) }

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
	return g.integerType()
}

func (g *generator) defineStruct() statement {
	tag := g.name("$s")
	defined := &cType{name: "struct " + tag}
	var members []string
	for range 1 + g.IntN(4) {
		field := variable{name: g.name("m"), typ: g.integerType()}
		if g.oneIn(3) {
			field.typ = g.objectType()
		} else if g.oneIn(3) {
			field.typ = g.bitField(field.typ)
		}
		defined.fields, members = append(defined.fields, field), append(members, field.typ.declare(field.name)+";")
	}
	g.structs = append(g.structs, defined)
	return statement{open: defined.name + " { " + strings.Join(members, " ") + " };", declares: tag}
}

func (g *generator) bitField(declared *cType) *cType {
	field := *declared
	if field.bitField = true; !g.oneIn(4) {
		field.bits = 1 + g.IntN(min(declared.bits, 32))
	}
	return &field
}

// initializer writes the first value of an object, from what leaf gives.
func (g *generator) initializer(typ *cType, leaf func() string) string {
	if typ.isInteger() {
		return leaf()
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

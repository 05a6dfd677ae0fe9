package lower

import (
	"math"

	"floyd/internal/ctype"
	"floyd/internal/syntax"
)

// structType returns the struct or union that a specifier mentions or defines.
// A definition yields the paper's attributes S and F: the record's size and its fields.
func (l *lowerer) structType(written *syntax.StructType, hasAttribute, alone bool) *ctype.Type {
	typ := l.taggedType(written, written.Defined || alone)
	if !written.Defined || typ.Record == nil {
		return typ
	}
	record := typ.Record
	if record.Complete || l.beingDefined[record] {
		l.errorf(written, "'%s' is already defined", record)
		return typ
	}
	if hasAttribute {
		record.UnknownLayout = layoutAttribute
	}
	if l.beingDefined == nil {
		l.beingDefined = map[*ctype.Record]bool{}
	}
	l.beingDefined[record] = true
	for _, declaration := range written.Fields {
		l.fields(record, declaration)
	}
	delete(l.beingDefined, record)
	if record.Finish(); record.Size > ctype.MaxSize {
		record.Size, record.UnknownLayout = 0, l.tooLarge(written).Feature()
	}
	for _, assertion := range written.Asserts {
		l.staticAssert(assertion)
	}
	return typ
}

// taggedType finds or declares a tag. One that is declared here hides those of outer scopes.
func (l *lowerer) taggedType(written *syntax.StructType, declaredHere bool) *ctype.Type {
	var found *symbol
	switch {
	case written.Tag == "":
	case declaredHere:
		found = l.inThisScope(tags, written.Tag)
	default:
		found = l.lookup(tags, written.Tag)
	}
	switch {
	case found == nil:
	case found.kind == brokenSymbol:
		return found.typ
	case found.typ.Record == nil || found.typ.Record.Union != written.Union:
		l.errorf(written, "the tag '%s' already names another kind of type", written.Tag)
		return invalidType
	case written.Defined && l.earlier != nil:
		l.isIndivisible = true
		return invalidType // The record may be that of an earlier version, which must not change.
	default:
		l.isIndivisible = l.isIndivisible || written.Defined
		return found.typ
	}
	record := &ctype.Record{Tag: written.Tag, Union: written.Union}
	if l.declaring {
		l.file.addRecord(record, l.fragment.Name)
	}
	typ := record.Type()
	if written.Tag != "" {
		l.declare(written, &symbol{meaning: meaning{kind: typeSymbol, typ: typ}, name: written.Tag, space: tags})
	}
	return typ
}

func (l *lowerer) fields(record *ctype.Record, declaration *syntax.Declaration) {
	base := l.specifiers(&declaration.Specifiers, false)
	if inner, isStruct := declaration.Specifiers.Type.(*syntax.StructType); isStruct && len(declaration.Declarators) == 0 {
		if inner.Tag == "" && base.Record != nil {
			l.anonymousMember(record, base, inner)
		}
		return
	}
	for _, declared := range declaration.Declarators {
		name, typ := declared.Declarator.Name, l.derive(base, declared.Declarator.Derived)
		switch {
		case record.Has(name):
			l.errorf(declared.Declarator, "'%s' already has a field '%s'", record, name)
		case len(record.Fields) > 0 && !record.Fields[len(record.Fields)-1].Type.IsComplete():
			l.errorf(declared.Declarator, "no field can follow an array without a length")
		case declared.Bits != nil:
			l.bitField(record, declared, typ)
		case !typ.IsComplete() && typ.Kind != ctype.Array:
			record.Add(name, l.incomplete(declared.Declarator, "the field '"+name+"'", typ))
		default:
			record.Add(name, typ)
		}
	}
}

// incomplete handles an object whose type has no size, and returns the type to go on with.
func (l *lowerer) incomplete(at syntax.Node, what string, typ *ctype.Type) *ctype.Type {
	if typ.Record != nil && l.file.lacksHeader {
		return unknownType(fromMissingHeader(typ.Record.String()))
	}
	l.errorf(at, "%s has type '%s', whose size is not known", what, typ)
	return invalidType
}

func (l *lowerer) anonymousMember(record *ctype.Record, member *ctype.Type, at syntax.Node) {
	clash := ""
	for name := range member.Record.Names() {
		if record.Has(name) && (clash == "" || name < clash) {
			clash = name
		}
	}
	if clash != "" {
		l.errorf(at, "'%s' already has a field '%s'", record, clash)
	}
	record.Add("", member)
}

func (l *lowerer) bitField(record *ctype.Record, declared *syntax.InitDeclarator, typ *ctype.Type) {
	name := declared.Declarator.Name
	switch width := l.constant(declared.Bits, "the width of a bit-field"); {
	case !width.known:
		record.Add(name, unknownType(width.refused))
	case isUnknown(typ):
		record.Add(name, typ)
	case typ.Kind != ctype.Integer:
		l.errorf(declared.Declarator, "a bit-field must be an integer, not '%s'", typ)
	case width.value < 0 || width.value > 8*typ.Size() || width.value == 0 && name != "":
		l.errorf(declared.Bits, "a bit-field of type '%s' cannot have this width", typ)
	default:
		record.AddBits(name, typ, width.value)
	}
}

// enumType declares an enumeration's constants. As in gcc, its type is unsigned unless one is negative.
func (l *lowerer) enumType(written *syntax.EnumType, hasAttribute bool) *ctype.Type {
	if !written.Defined {
		return l.mentionedEnum(written)
	}
	typ := l.enumerators(written.Enumerators)
	if hasAttribute {
		typ = unknownType(layoutAttribute)
	} else if typ.Kind == ctype.Integer && len(written.Enumerators) > 0 {
		own := *typ
		own.Enum, typ = written.Enumerators[0].Name, &own
	}
	if written.Tag == "" {
		return typ
	}
	if earlier := l.inThisScope(tags, written.Tag); earlier != nil && earlier.kind != brokenSymbol {
		switch {
		case earlier.defined || earlier.typ.Record != nil:
			l.errorf(written, "the tag '%s' is already defined", written.Tag)
			return typ
		case typ.Scalar != earlier.typ.Scalar:
			l.errorf(written, "'enum %s' is used before its definition, which does not make it an unsigned int", written.Tag)
		}
	}
	l.declare(written, &symbol{meaning: meaning{kind: typeSymbol, typ: typ, defined: true}, name: written.Tag, space: tags})
	return typ
}

func (l *lowerer) mentionedEnum(written *syntax.EnumType) *ctype.Type {
	switch found := l.lookup(tags, written.Tag); {
	case found == nil && l.file.lacksHeader:
		return unknownType(fromMissingHeader("enum " + written.Tag))
	case found == nil:
		l.declare(written, &symbol{meaning: meaning{kind: typeSymbol, typ: ctype.UnsignedInt}, name: written.Tag, space: tags})
		return ctype.UnsignedInt
	case found.typ.Record != nil:
		l.errorf(written, "the tag '%s' already names another kind of type", written.Tag)
		return invalidType
	default:
		return found.typ
	}
}

func (l *lowerer) enumerators(enumerators []*syntax.Enumerator) *ctype.Type {
	var least, greatest int64
	refused := ""
	next := folded{typ: ctype.Int, known: true}
	for _, enumerator := range enumerators {
		if enumerator.Value != nil {
			next = l.constant(enumerator.Value, "the value of '"+enumerator.Name+"'")
		} else if next.known && next.value == math.MaxInt32+1 && next.typ.Scalar == ctype.Int32 {
			l.errorf(enumerator, "the value of '%s' overflows an int", enumerator.Name)
		}
		if next.known && (next.value < math.MinInt32 || next.value > math.MaxUint32 || next.value < 0 && !next.isNegative()) {
			next = folded{refused: wideEnumeration}
		}
		constant := meaning{kind: constantSymbol, typ: ctype.Int, value: next.value, known: next.known}
		switch {
		case !next.known:
			constant.typ, refused = unknownType(next.refused), next.refused
		case next.value > math.MaxInt32:
			constant.typ = ctype.UnsignedInt
		}
		l.declare(enumerator, &symbol{meaning: constant, name: enumerator.Name})
		least, greatest = min(least, next.value), max(greatest, next.value)
		next.value++
	}
	switch {
	case refused != "":
		return unknownType(refused)
	case least == 0:
		return ctype.UnsignedInt
	case greatest <= math.MaxInt32:
		return ctype.Int
	default:
		return unknownType(wideEnumeration)
	}
}

const wideEnumeration = "an enumeration wider than 32 bits"

package declare

import (
	"math"

	"floyd/internal/ctype"
	"floyd/internal/syntax"
)

// structType returns the struct or union that a specifier mentions or defines.
// A definition yields the paper's attributes S and F: the record's size and its fields.
func (c *Checker) structType(written *syntax.StructType, hasAttribute, alone bool) *ctype.Type {
	typ := c.taggedType(written, written.Defined || alone)
	if !written.Defined || typ.Record == nil {
		return typ
	}
	record := typ.Record
	if record.Complete || c.beingDefined[record] {
		c.Errorf(written, "'%s' is already defined", record)
		return typ
	}
	if hasAttribute {
		record.UnknownLayout = layoutAttribute
	}
	if c.beingDefined == nil {
		c.beingDefined = map[*ctype.Record]bool{}
	}
	c.beingDefined[record] = true
	for _, declaration := range written.Fields {
		c.fields(record, declaration)
	}
	delete(c.beingDefined, record)
	if record.Finish(); record.Size > ctype.MaxSize {
		record.Size, record.UnknownLayout = 0, c.tooLarge(written).Feature()
	}
	for _, assertion := range written.Asserts {
		c.StaticAssert(assertion)
	}
	return typ
}

// taggedType finds or declares a tag. One that is declared here hides those of outer scopes.
func (c *Checker) taggedType(written *syntax.StructType, declaredHere bool) *ctype.Type {
	var found *Symbol
	switch {
	case written.Tag == "":
	case declaredHere:
		found = c.inThisScope(Tags, written.Tag)
	default:
		found = c.Lookup(Tags, written.Tag)
	}
	switch {
	case found == nil:
	case found.Kind == BrokenSymbol:
		return found.Type
	case found.Type.Record == nil || found.Type.Record.Union != written.Union:
		c.Errorf(written, "the tag '%s' already names another kind of type", written.Tag)
		return InvalidType
	case written.Defined && c.SharesRecords:
		c.CompletesRecord = true
		return InvalidType
	default:
		c.CompletesRecord = c.CompletesRecord || written.Defined
		return found.Type
	}
	record := c.File.Target.NewRecord(written.Tag, written.Union)
	if c.declaring {
		c.File.addRecord(record, c.Fragment.Name)
	}
	typ := record.Type()
	if written.Tag != "" {
		c.Declare(written, &Symbol{Meaning: Meaning{Kind: TypeSymbol, Type: typ}, Name: written.Tag, space: Tags})
	}
	return typ
}

func (c *Checker) fields(record *ctype.Record, declaration *syntax.Declaration) {
	base := c.specifiers(&declaration.Specifiers, false)
	if inner, isStruct := declaration.Specifiers.Type.(*syntax.StructType); isStruct && len(declaration.Declarators) == 0 {
		if inner.Tag == "" && base.Record != nil {
			c.anonymousMember(record, base, inner)
		}
		return
	}
	for _, declared := range declaration.Declarators {
		name, typ := declared.Declarator.Name, c.Derive(base, declared.Declarator.Derived)
		switch {
		case record.Has(name):
			c.Errorf(declared.Declarator, "'%s' already has a field '%s'", record, name)
		case len(record.Fields) > 0 && !record.Fields[len(record.Fields)-1].Type.IsComplete():
			c.Errorf(declared.Declarator, "no field can follow an array without a length")
		case declared.Bits != nil:
			c.bitField(record, declared, typ)
		case !typ.IsComplete() && typ.Kind != ctype.Array:
			record.Add(name, c.Incomplete(declared.Declarator, "the field '"+name+"'", typ))
		default:
			record.Add(name, typ)
		}
	}
}

// Incomplete handles an object whose type has no size, and returns the type to go on with.
func (c *Checker) Incomplete(at syntax.Node, what string, typ *ctype.Type) *ctype.Type {
	if typ.Record != nil && c.File.LacksHeader {
		return UnknownType(FromMissingHeader(typ.Record.String()))
	}
	c.Errorf(at, "%s has type '%s', whose size is not known", what, typ)
	return InvalidType
}

func (c *Checker) anonymousMember(record *ctype.Record, member *ctype.Type, at syntax.Node) {
	clash := ""
	for name := range member.Record.Names() {
		if record.Has(name) && (clash == "" || name < clash) {
			clash = name
		}
	}
	if clash != "" {
		c.Errorf(at, "'%s' already has a field '%s'", record, clash)
	}
	record.Add("", member)
}

func (c *Checker) bitField(record *ctype.Record, declared *syntax.InitDeclarator, typ *ctype.Type) {
	name := declared.Declarator.Name
	switch width := c.Constant(declared.Bits, "the width of a bit-field"); {
	case !width.Known:
		record.Add(name, UnknownType(width.Refused))
	case IsUnknown(typ):
		record.Add(name, typ)
	case typ.Kind != ctype.Integer:
		c.Errorf(declared.Declarator, "a bit-field must be an integer, not '%s'", typ)
	case width.Value < 0 || width.Value > 8*typ.Size() || width.Value == 0 && name != "":
		c.Errorf(declared.Bits, "a bit-field of type '%s' cannot have this width", typ)
	default:
		record.AddBits(name, typ, width.Value)
	}
}

// enumType declares an enumeration's constants. As in gcc, its type is unsigned unless one is negative.
func (c *Checker) enumType(written *syntax.EnumType, hasAttribute bool) *ctype.Type {
	if !written.Defined {
		return c.mentionedEnum(written)
	}
	typ := c.enumerators(written.Enumerators)
	if hasAttribute {
		typ = UnknownType(layoutAttribute)
	} else if typ.Kind == ctype.Integer && len(written.Enumerators) > 0 {
		own := *typ
		own.Enum, typ = written.Enumerators[0].Name, &own
	}
	if written.Tag == "" {
		return typ
	}
	if earlier := c.inThisScope(Tags, written.Tag); earlier != nil && earlier.Kind != BrokenSymbol {
		switch {
		case earlier.Defined || earlier.Type.Record != nil:
			c.Errorf(written, "the tag '%s' is already defined", written.Tag)
			return typ
		case typ.Scalar != earlier.Type.Scalar:
			c.Errorf(written, "'enum %s' is used before its definition, which does not make it an unsigned int", written.Tag)
		}
	}
	c.Declare(written, &Symbol{Meaning: Meaning{Kind: TypeSymbol, Type: typ, Defined: true}, Name: written.Tag, space: Tags})
	return typ
}

func (c *Checker) mentionedEnum(written *syntax.EnumType) *ctype.Type {
	switch found := c.Lookup(Tags, written.Tag); {
	case found == nil && c.File.LacksHeader:
		return UnknownType(FromMissingHeader("enum " + written.Tag))
	case found == nil:
		c.Declare(written, &Symbol{Meaning: Meaning{Kind: TypeSymbol, Type: c.File.Target.UnsignedInt}, Name: written.Tag, space: Tags})
		return c.File.Target.UnsignedInt
	case found.Type.Record != nil:
		c.Errorf(written, "the tag '%s' already names another kind of type", written.Tag)
		return InvalidType
	default:
		return found.Type
	}
}

func (c *Checker) enumerators(enumerators []*syntax.Enumerator) *ctype.Type {
	var least, greatest int64
	refused := ""
	next := Folded{Type: c.File.Target.Int, Known: true}
	for _, enumerator := range enumerators {
		if enumerator.Value != nil {
			next = c.Constant(enumerator.Value, "the value of '"+enumerator.Name+"'")
		} else if next.Known && next.Value == math.MaxInt32+1 && next.Type.Scalar == ctype.Int32 {
			c.Errorf(enumerator, "the value of '%s' overflows an int", enumerator.Name)
		}
		if next.Known && (next.Value < math.MinInt32 || next.Value > math.MaxUint32 || next.Value < 0 && !next.isNegative()) {
			next = Folded{Refused: wideEnumeration}
		}
		constant := Meaning{Kind: ConstantSymbol, Type: c.File.Target.Int, Value: next.Value, Known: next.Known}
		switch {
		case !next.Known:
			constant.Type, refused = UnknownType(next.Refused), next.Refused
		case next.Value > math.MaxInt32:
			constant.Type = c.File.Target.UnsignedInt
		}
		c.Declare(enumerator, &Symbol{Meaning: constant, Name: enumerator.Name})
		least, greatest = min(least, next.Value), max(greatest, next.Value)
		next.Value++
	}
	switch {
	case refused != "":
		return UnknownType(refused)
	case least == 0:
		return c.File.Target.UnsignedInt
	case greatest <= math.MaxInt32:
		return c.File.Target.Int
	default:
		return UnknownType(wideEnumeration)
	}
}

const wideEnumeration = "an enumeration wider than 32 bits"

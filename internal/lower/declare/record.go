package declare

import (
	"cmp"
	"slices"

	"floyd/internal/ctype"
	"floyd/internal/syntax"
	"floyd/internal/syntax/attribute"
)

// A recordBuilder is a struct or a union whose braces are open.
type recordBuilder struct {
	*ctype.Record
	layout *ctype.Layout
	// isEnded is set after a member without a length.
	isEnded, hasBits bool
}

// structType returns the struct or union that a specifier mentions or defines, given the attributes of the words around it.
func (c *Checker) structType(written *syntax.StructType, around []*syntax.Attribute, alone bool) *ctype.Type {
	typ := c.taggedType(written, written.Defined || alone)
	switch record := typ.Record; {
	case record == nil:
	case !written.Defined:
		if c.declaring && !record.Complete && cmp.Or(find(written.Attributes, attribute.Packed), find(written.Attributes, attribute.Aligned)) != nil {
			record.UnknownLayout = disputedLayout // Only clang carries it over to the definition.
		}
	case record.Complete || c.beingDefined[record]:
		c.Errorf(written, "'%s' is already defined", record)
	default:
		typ.AliasesAll = find(written.Attributes, attribute.MayAlias) != nil
		c.defineRecord(record, written, around)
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
		return c.newRecord(written)
	case found.Kind == BrokenSymbol:
		return found.Type
	case found.Type.Record == nil || found.Type.Record.Union != written.Union:
		return c.invalid(written, "the tag '%s' already names another kind of type", written.Tag)
	case written.Defined && c.SharesRecords:
		c.CompletesRecord = true
		return InvalidType
	default:
		c.CompletesRecord = c.CompletesRecord || written.Defined
		return found.Type
	}
}

func (c *Checker) newRecord(written *syntax.StructType) *ctype.Type {
	record := &ctype.Record{Tag: written.Tag, Union: written.Union}
	if c.declaring {
		c.File.addRecord(record, c.Fragment.Name, c.Index)
	}
	named := &Symbol{Meaning: Meaning{Kind: TypeSymbol, Type: record.Type()}, Name: written.Tag, space: Tags}
	switch {
	case written.Tag == "":
	case c.declaring && c.InParameters && c.File.LacksHeader && !written.Defined: // The header would have declared it for the file.
		c.File.enter(Tags, written.Tag, c.Index).Meaning = named.Meaning
	default:
		c.Declare(written, named)
	}
	return named.Type
}

// defineRecord yields the paper's attributes S and F: the record's size and its fields.
func (c *Checker) defineRecord(record *ctype.Record, written *syntax.StructType, around []*syntax.Attribute) {
	if c.beingDefined == nil {
		c.beingDefined = map[*ctype.Record]bool{}
	}
	owner, built := c.owner, &recordBuilder{Record: record, layout: c.File.Target.LayOut(record, c.packing(written, around))}
	c.beingDefined[record] = true
	for _, declaration := range written.Fields {
		c.owner = cmp.Or(written.Tag, owner)
		c.fields(built, declaration)
	}
	c.owner = owner
	delete(c.beingDefined, record)
	if built.layout.Finish(); record.Size > ctype.MaxSize {
		record.Size, record.UnknownLayout = 0, c.tooLarge(written).Feature()
	}
	// Without bit-fields, the two compilers' rules differ only where some scalar is aligned to less than its size.
	differs := built.hasBits || c.File.Target.LongLong.Align() < c.File.Target.LongLong.Size()
	if find(written.Attributes, attribute.UnknownLayout) != nil || differs && find(written.Attributes, attribute.OtherLayout) != nil {
		record.UnknownLayout = unknownLayout
	} else if alignsTwice(written.Attributes) {
		record.UnknownLayout = disputedLayout
	}
	record.Transparent = record.Union && find(written.Attributes, attribute.TransparentUnion) != nil
	if c.declaring {
		c.File.completeRecord(record)
	}
	for _, assertion := range written.Asserts {
		c.StaticAssert(assertion)
	}
}

func (c *Checker) packing(written *syntax.StructType, around []*syntax.Attribute) ctype.Packing {
	packing := ctype.Packing{Packed: find(written.Attributes, attribute.Packed) != nil, Align: c.alignment(written.Attributes, nil)}
	if declared := find(around, attribute.MicrosoftAlign); declared != nil && declared.Pos() < written.Pos() {
		packing.Align = max(packing.Align, c.alignment([]*syntax.Attribute{declared}, nil))
	}
	if limit := find(written.Attributes, attribute.PackLimit); limit != nil {
		packing.Limit = c.powerOfTwo(limit, "the limit of #pragma pack")
	}
	return packing
}

func (c *Checker) fields(record *recordBuilder, declaration *syntax.Declaration) {
	c.allowStorage(&declaration.Specifiers, 0, "a field")
	owner := c.owner
	if len(declaration.Declarators) > 0 {
		c.owner += "." + declaration.Declarators[0].Declarator.Name
	}
	base := c.specifiers(&declaration.Specifiers, false)
	// Microsoft's compiler also takes a tag or a typedef name for an anonymous member, and gcc follows it there.
	inner, isStruct := declaration.Specifiers.Type.(*syntax.StructType)
	if len(declaration.Declarators) == 0 && base.Record != nil && (isStruct && inner.Tag == "" || c.File.Target.IsWindows()) {
		c.field(record, &syntax.Declarator{At: declaration.At, Attributes: declaration.Specifiers.Attributes}, base, nil)
	}
	for _, declared := range declaration.Declarators {
		c.owner = owner + "." + declared.Declarator.Name
		typ := c.derive(base, declared.Declarator, forObject)
		if declared.Bits != nil && c.File.Target.UnsignedBitFields {
			typ = c.unsignedUnlessSaid(typ, &declaration.Specifiers)
		}
		c.field(record, declared.Declarator, typ, declared.Bits)
	}
}

// unsignedUnlessSaid returns the type of a bit-field under -funsigned-bitfields.
func (c *Checker) unsignedUnlessSaid(typ *ctype.Type, words *syntax.Specifiers) *ctype.Type {
	switch {
	case !typ.Scalar.Signed() || typ.Enum != "" || slices.Contains(words.Basic, syntax.Signed):
		return typ
	case words.Type != nil: // gcc goes by whether the typedef says signed.
		return UnknownType("a bit-field of a signed typedef under -funsigned-bitfields")
	}
	return c.File.Target.Integer(typ.Rank, false).Qualified(typ.Const, typ.Volatile)
}

// field adds a member. The width is nil unless it is a bit-field.
func (c *Checker) field(record *recordBuilder, declarator *syntax.Declarator, typ *ctype.Type, width syntax.Expr) {
	name := declarator.Name
	member := ctype.Member{Name: name, Type: typ, Packed: find(declarator.Attributes, attribute.Packed) != nil, Align: c.alignment(declarator.Attributes, typ)}
	switch clash := record.clashWith(member); {
	case clash != "":
		c.Errorf(declarator, "'%s' already has a field '%s'", record, clash)
		return
	case record.isEnded:
		c.Errorf(declarator, "no field can follow an array without a length")
		return
	case width != nil:
		c.bitField(record, member, declarator, width)
		return
	case typ.IsVariablyModified():
		member.Type = UnknownType("a field with a variable length")
	case c.IsComplete(typ):
	case typ.Kind != ctype.Array:
		member.Type = c.Incomplete(declarator, "the field '"+name+"'", typ)
	case record.Union || len(record.Fields) == 0:
		member.Type = c.invalid(declarator, "an array without a length must follow another field of a struct")
	default:
		record.isEnded = true
	}
	record.layout.Add(member)
}

// clashWith returns the first name that a member would give the record a second time.
func (r *recordBuilder) clashWith(member ctype.Member) string {
	names := []string{member.Name}
	if member.Name == "" && member.Type.Record != nil {
		names = slices.Sorted(member.Type.Record.Names())
	}
	if at := slices.IndexFunc(names, r.Has); at >= 0 {
		return names[at]
	}
	return ""
}

func (c *Checker) bitField(record *recordBuilder, member ctype.Member, declarator *syntax.Declarator, bits syntax.Expr) {
	typ := member.Type
	switch width := c.Constant(bits, "the width of a bit-field"); {
	case !width.Known:
		record.layout.Add(ctype.Member{Name: member.Name, Type: UnknownType(width.Refused)})
	case IsUnknown(typ):
		record.layout.Add(member)
	case typ.Kind != ctype.Integer:
		c.Errorf(declarator, "a bit-field must be an integer, not '%s'", typ)
	case typ.Special || find(declarator.Attributes, attribute.Alignas) != nil:
		c.Errorf(declarator, "a bit-field can have neither _Atomic nor _Alignas")
	case width.Value < 0 || width.Value > widthOf(typ) || width.Value == 0 && member.Name != "":
		c.Errorf(bits, "a bit-field of type '%s' cannot have this width", typ)
	default:
		record.hasBits = true
		record.layout.AddBits(member, width.Value)
	}
}

// IsComplete reports whether a type has a size here. A struct that the file defines later has none yet in a body or an initialiser.
func (c *Checker) IsComplete(typ *ctype.Type) bool {
	if typ.Record != nil && !c.declaring {
		if known := c.File.records[typ.Record]; known != nil && slices.Contains(known.early, c.Index) {
			return false
		}
	}
	return typ.IsComplete() && (typ.Opaque == nil || typ.Opaque.Feature != undefinedEnumeration)
}

package spec

import (
	"slices"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/syntax/annotation"
	"floyd/internal/term"
)

// typeName checks a C type.
func (c *checker) typeName(written *annotation.TypeName) *ctype.Type {
	named := baseType(written.Words, c.names)
	if named == nil {
		c.fail(written.Site, "unknown type '%s'", strings.Join(written.Words, " "))
	}
	for range written.Stars {
		named = ctype.PointerTo(named)
	}
	return named
}

// baseType returns the type that some specifiers name, or nil.
func baseType(words []string, names Names) *ctype.Type {
	switch {
	case len(words) == 2 && (words[0] == "struct" || words[0] == "enum"):
		tagged := names.Tag(words[1])
		if tagged != nil && (words[0] == "struct" && tagged.Kind == ctype.Struct || words[0] == "enum" && tagged.Record == nil) {
			return tagged
		}
		return nil
	case len(words) == 1:
		if symbol, found := names.Lookup(words[0]); found && symbol.Kind == TypedefSymbol {
			return symbol.Type
		}
	}
	unsigned := slices.Contains(words, "unsigned")
	width := slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return word == "signed" || word == "unsigned" || word == "int"
	})
	bySign := func(signedType, unsignedType *ctype.Type) *ctype.Type {
		if unsigned {
			return unsignedType
		}
		return signedType
	}
	switch strings.Join(width, " ") {
	case "void":
		return ctype.VoidType
	case "_Bool":
		return ctype.BoolType
	case "char":
		return bySign(ctype.Char, ctype.UnsignedChar)
	case "short":
		return bySign(ctype.Short, ctype.UnsignedShort)
	case "":
		return bySign(ctype.Int, ctype.UnsignedInt)
	case "long", "long long":
		return bySign(ctype.Long, ctype.UnsignedLong)
	}
	return nil
}

func (c *checker) sizeOf(e *annotation.Expr) value {
	return integer(constant(term.Int(c.sizeOfType(e.Site, c.measuredType(e)))))
}

func (c *checker) measuredType(sizeOf *annotation.Expr) *ctype.Type {
	if sizeOf.Type != nil {
		return c.typeName(sizeOf.Type)
	}
	operand := sizeOf.Args[0]
	if operand.Op == annotation.Name {
		if symbol, found := c.names.Lookup(operand.Name); found && symbol.Kind == TypedefSymbol {
			return symbol.Type
		}
		if v := c.variableOf(operand); v != nil && v.ctype != nil {
			return v.ctype
		}
	}
	return c.place(operand).ctype
}

// sizeOfType returns the size of a type, which must have one.
func (c *checker) sizeOfType(site diag.Site, t *ctype.Type) int64 {
	if !t.IsComplete() {
		c.fail(site, "the size of '%s' is not known here", t)
	}
	if feature := t.UnknownLayout(); feature != "" {
		c.failWith(diag.Unsupported, site, "the layout of '%s' is not known: %s is not supported", t, feature)
	}
	return t.Size()
}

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
	named := baseType(written.Words, c.names, c.table.target)
	if named == nil {
		c.fail(written.Site, "unknown type '%s'", strings.Join(written.Words, " "))
	}
	named = named.Qualified(false, written.Volatile)
	for range written.Stars {
		named = c.table.target.PointerTo(named)
	}
	return named
}

// baseType returns the type that some specifiers name, or nil.
func baseType(words []string, names Names, target *ctype.Target) *ctype.Type {
	switch {
	case len(words) == 2 && (words[0] == "struct" || words[0] == "union" || words[0] == "enum"):
		if tagged := names.Tag(words[1]); tagged != nil && keywordOf(tagged) == words[0] {
			return tagged
		}
		return nil
	case len(words) == 1:
		if symbol, found := names.Lookup(words[0]); found && symbol.Kind == TypedefSymbol {
			return symbol.Type
		}
	}
	width := slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return word == "signed" || word == "unsigned" || word == "int"
	})
	bySign := func(signedType, unsignedType *ctype.Type) *ctype.Type {
		if slices.Contains(words, "unsigned") {
			return unsignedType
		}
		return signedType
	}
	switch strings.Join(width, " ") {
	case "void":
		return ctype.VoidType
	case "_Bool":
		return target.Bool
	case "char":
		if len(words) == 1 {
			return target.Char
		}
		return bySign(target.SignedChar, target.UnsignedChar)
	case "short":
		return bySign(target.Short, target.UnsignedShort)
	case "":
		return bySign(target.Int, target.UnsignedInt)
	case "long":
		return bySign(target.Long, target.UnsignedLong)
	case "long long":
		return bySign(target.LongLong, target.UnsignedLongLong)
	case "__int128":
		return bySign(target.Int128, target.UnsignedInt128)
	case "float":
		return target.Float
	case "double":
		return target.Double
	case "long double":
		return target.LongDouble
	}
	return nil
}

func keywordOf(tagged *ctype.Type) string {
	switch {
	case tagged.Record == nil:
		return "enum"
	case tagged.Record.Union:
		return "union"
	default:
		return "struct"
	}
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
	if !t.IsComplete() || t.IsVariable() {
		c.fail(site, "the size of '%s' is not known here", t)
	}
	if feature := t.UnknownLayout(); feature != "" {
		c.failWith(diag.Unsupported, site, "the layout of '%s' is not known: %s is not supported", t, feature)
	}
	return t.Size()
}

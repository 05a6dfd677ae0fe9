package declare

import (
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/syntax"
)

// InvalidType is the type of whatever has an error. Every operation accepts it.
var InvalidType = UnknownType("code with an error")

// UnknownType is a type about which nothing can be said without the feature.
func UnknownType(feature string) *ctype.Type {
	return ctype.OpaqueOf(ctype.Opaque{Name: "<unknown>", Feature: feature, Size: -1})
}

// IsUnknown reports whether not even the size of a type is known.
func IsUnknown(typ *ctype.Type) bool { return typ.Opaque != nil && typ.Opaque.Size < 0 }

// invalid reports an error, and returns the type to go on with.
func (c *Checker) invalid(at syntax.Node, format string, args ...any) *ctype.Type {
	c.Errorf(at, format, args...)
	return InvalidType
}

// Incomplete handles an object whose type has no size, and returns the type to go on with.
func (c *Checker) Incomplete(at syntax.Node, what string, typ *ctype.Type) *ctype.Type {
	if typ.Record != nil && c.File.LacksHeader {
		return UnknownType(FromMissingHeader(typ.Record.String()))
	}
	return c.invalid(at, "%s has type '%s', whose size is not known", what, typ)
}

func (c *Checker) tooLarge(at syntax.Node) *ctype.Type {
	return c.Exceeded(at, "this object is larger than 2^46 bytes")
}

// Exceeded reports that a budget is passed, and returns the type to go on with.
func (c *Checker) Exceeded(at syntax.Node, message string) *ctype.Type {
	c.Report(diag.Finding{Code: diag.Limit, Message: message, Site: c.Site(at)})
	return InvalidType
}

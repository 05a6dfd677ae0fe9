package ctype

import (
	"cmp"
	"strconv"
	"strings"
)

// String writes the type as a cast would, for messages.
func (t *Type) String() string {
	budget := maxFormatted
	return t.format("", &budget)
}

// format wraps the type around a declarator.
func (t *Type) format(declarator string, budget *int) string {
	if *budget--; *budget < 0 {
		return "..."
	}
	if (t.Kind == Array || t.Kind == Function) && strings.HasPrefix(declarator, "*") {
		declarator = "(" + declarator + ")"
	}
	switch t.Kind {
	case Pointer:
		return t.Elem.format(strings.TrimSpace("*"+t.qualifiers()+declarator), budget)
	case Array:
		if t.LengthHolder != 0 {
			return t.Elem.format(declarator+"[*]", budget)
		}
		if t.Length < 0 {
			return t.Elem.format(declarator+"[]", budget)
		}
		return t.Elem.format(declarator+"["+strconv.FormatInt(t.Length, 10)+"]", budget)
	case Function:
		return t.Elem.format(declarator+"("+t.Signature.format(budget)+")", budget)
	default:
		return strings.TrimSpace(t.qualifiers() + t.name() + " " + declarator)
	}
}

func (s *Signature) format(budget *int) string {
	if s.Prototype && len(s.Params) == 0 {
		return "void"
	}
	var params []string
	for _, param := range s.Params {
		params = append(params, param.format("", budget))
	}
	if s.Variadic {
		params = append(params, "...")
	}
	return strings.Join(params, ", ")
}

func (t *Type) qualifiers() string {
	words := ""
	if t.Const {
		words = "const "
	}
	if t.Volatile {
		words += "volatile "
	}
	return words
}

func (t *Type) name() string {
	switch {
	case t.Record != nil:
		return t.Record.String()
	case t.Opaque != nil:
		return t.Opaque.Name
	case t.Rank == NoRank:
		return t.Scalar.String()
	case t.Kind == Floating, t.PlainChar, t.Rank == BoolRank:
		return t.Rank.String()
	case !t.Scalar.Signed():
		return "unsigned " + t.Rank.String()
	case t.Rank == CharRank:
		return "signed char"
	default:
		return t.Rank.String()
	}
}

// String returns the keywords of the rank's type, without a sign.
func (r Rank) String() string {
	return [...]string{"", "_Bool", "char", "short", "int", "long", "long long", "__int128", "float", "double", "long double", "_Float128"}[r]
}

// String returns the record's keyword and tag.
func (r *Record) String() string { return r.keyword() + " " + cmp.Or(r.Tag, "<anonymous>") }

func (r *Record) keyword() string {
	if r.Union {
		return "union"
	}
	return "struct"
}

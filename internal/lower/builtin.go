package lower

import (
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/syntax"
)

const builtinPrefix = "__builtin_"

// builtin lowers a call to one of gcc's built-in functions.
func (l *lowerer) builtin(e *syntax.Call, name string) operand {
	switch name = name[len(builtinPrefix):]; {
	case name == "offsetof" && len(e.Args) == 2:
		return l.offsetof(e)
	case name == "expect" && len(e.Args) == 2:
		if l.hasEffects(e.Args[1]) {
			l.refuse(e, "an effect in the second argument of __builtin_expect")
		}
		return l.convert(l.value(e.Args[0]), ctype.Long)
	case strings.HasPrefix(name, "va_"):
		return l.unsupported(e, variadic)
	default:
		return l.unsupported(e, builtinPrefix+name)
	}
}

func (l *lowerer) offsetof(e *syntax.Call) operand {
	argument, isType := e.Args[0].(*syntax.TypeArg)
	if !isType {
		return l.invalid(e.Args[0], "the first argument of offsetof must be a type")
	}
	_, offset := l.designate(l.typeName(argument.Type), e.Args[1])
	return offset
}

// designate follows offsetof's path of fields and subscripts, and returns the type and the offset at its end.
func (l *lowerer) designate(whole *ctype.Type, path syntax.Expr) (*ctype.Type, operand) {
	typ, offset, name := whole, integer(path, 0, ctype.UnsignedLong), ""
	switch path := path.(type) {
	case *syntax.Ident:
		name = path.Name
	case *syntax.Member:
		typ, offset = l.designate(whole, path.X)
		name = path.Name
	case *syntax.Index:
		if typ, offset = l.designate(whole, path.X); typ.Kind == ctype.Array {
			bytes := l.combine(path, syntax.Mul, l.value(path.Index), integer(path, typ.Elem.Size(), ctype.UnsignedLong))
			return typ.Elem, l.combine(path, syntax.Add, offset, bytes)
		}
	}
	switch {
	case typ.UnknownLayout() != "":
		return typ, l.unsupported(path, typ.UnknownLayout())
	case name == "" || typ.Record == nil:
		return invalidType, l.invalid(path, "'%s' does not name a field of '%s'", sourceText(path), whole)
	}
	field := l.field(operand{typ: typ, expr: offset.expr}, name, path)
	if field.bits.Width > 0 {
		return invalidType, l.invalid(path, "a bit-field has no offset")
	}
	return field.typ, l.combine(path, syntax.Add, offset, integer(path, field.offset, ctype.UnsignedLong))
}

// standardSignature returns the type of a standard function that Floyd models, or nil.
func standardSignature(name string) *ctype.Type {
	spelled := standardSpelling(name)
	if spelled == "" {
		return nil
	}
	signature := &ctype.Signature{Prototype: true}
	spelled, signature.Variadic = strings.CutSuffix(spelled, "...")
	for _, letter := range spelled[1:] {
		signature.Params = append(signature.Params, typeOfLetter(letter))
	}
	return &ctype.Type{Kind: ctype.Function, Elem: typeOfLetter(rune(spelled[0])), Signature: signature}
}

// standardSpelling gives a letter for the result, then one for each parameter.
func standardSpelling(name string) string {
	switch name {
	case "malloc":
		return "pz"
	case "calloc":
		return "pzz"
	case "realloc":
		return "ppz"
	case "free":
		return "vp"
	case "memcpy", "memmove":
		return "pppz"
	case "memset", "memchr":
		return "ppiz"
	case "memcmp", "strncmp":
		return "ippz"
	case "strlen":
		return "zp"
	case "strnlen":
		return "zpz"
	case "strspn", "strcspn":
		return "zpp"
	case "strcmp", "fputs":
		return "ipp"
	case "strcpy", "strcat", "strstr":
		return "spp"
	case "strncpy", "strncat":
		return "sppz"
	case "strchr", "strrchr":
		return "spi"
	case "strdup":
		return "sp"
	case "printf", "scanf":
		return "ip..."
	case "fprintf", "sprintf":
		return "ipp..."
	case "snprintf":
		return "ipzp..."
	case "puts", "atoi", "fflush":
		return "ip"
	case "atol", "atoll":
		return "lp"
	case "fputc", "putc":
		return "iip"
	case "getchar":
		return "i"
	case "labs", "llabs":
		return "ll"
	case "abs", "putchar", "tolower", "toupper", "isalnum", "isalpha", "isblank", "iscntrl", "isdigit", "isgraph",
		"islower", "isprint", "ispunct", "isspace", "isupper", "isxdigit":
		return "ii"
	case "exit":
		return "vi"
	case "abort", "reach_error":
		return "v"
	case "assert":
		return "vb"
	default:
		return ""
	}
}

func typeOfLetter(letter rune) *ctype.Type {
	return [...]*ctype.Type{
		ctype.VoidType, ctype.BoolType, ctype.Int, ctype.Long, ctype.UnsignedLong, ctype.VoidPointer, ctype.CharPointer,
	}[strings.IndexRune("vbilzps", letter)]
}

package declare

import (
	"strings"

	"floyd/internal/ctype"
)

// StandardSignature returns the type of a standard function that Floyd models, or nil.
func (c *Checker) StandardSignature(name string) *ctype.Type {
	letters := standardLetters(name)
	if letters == "" {
		return nil
	}
	known, isKnown := c.File.standardTypes.Load(letters)
	if !isKnown {
		known, _ = c.File.standardTypes.LoadOrStore(letters, typeOfLetters(c.File.Target, letters))
	}
	return known.(*ctype.Type)
}

func typeOfLetters(target *ctype.Target, letters string) *ctype.Type {
	signature := &ctype.Signature{Prototype: true}
	letters, signature.Variadic = strings.CutSuffix(letters, "...")
	for _, letter := range letters[1:] {
		signature.Params = append(signature.Params, typeOfLetter(target, letter))
	}
	return &ctype.Type{Kind: ctype.Function, Elem: typeOfLetter(target, rune(letters[0])), Signature: signature}
}

// standardLetters gives a letter for the result, then one for each parameter.
func standardLetters(name string) string {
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
	case "atol":
		return "lp"
	case "atoll":
		return "qp"
	case "fputc", "putc":
		return "iip"
	case "getchar":
		return "i"
	case "labs":
		return "ll"
	case "llabs":
		return "qq"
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

func typeOfLetter(target *ctype.Target, letter rune) *ctype.Type {
	return [...]*ctype.Type{
		ctype.VoidType, target.Bool, target.Int, target.Long, target.LongLong, target.Size, target.VoidPointer, target.CharPointer,
	}[strings.IndexRune("vbilqzps", letter)]
}

package declare

import (
	"strings"
	"sync"

	"floyd/internal/ctype"
)

// StandardSignature returns the type of a standard function that Floyd models, or nil.
func StandardSignature(name string) *ctype.Type {
	letters := standardLetters(name)
	if letters == "" {
		return nil
	}
	known, isKnown := standardTypes.Load(letters)
	if !isKnown {
		known, _ = standardTypes.LoadOrStore(letters, typeOfLetters(letters))
	}
	return known.(*ctype.Type)
}

// standardTypes holds those that have been asked for, by their letters.
var standardTypes sync.Map

func typeOfLetters(letters string) *ctype.Type {
	signature := &ctype.Signature{Prototype: true}
	letters, signature.Variadic = strings.CutSuffix(letters, "...")
	for _, letter := range letters[1:] {
		signature.Params = append(signature.Params, typeOfLetter(letter))
	}
	return &ctype.Type{Kind: ctype.Function, Elem: typeOfLetter(rune(letters[0])), Signature: signature}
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

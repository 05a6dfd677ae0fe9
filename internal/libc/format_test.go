package libc

import (
	"math/big"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/memory"
)

func TestIntegersAreWrittenAsPrintfDoes(t *testing.T) {
	for format, want := range map[string]string{"%d": "42", "%5d": "   42", "%-4d": "42  ", "%+05d": "+0042", "%#x": "0x2a", "%#o": "052", "%6.3X": "   02A"} {
		directives, err := parseFormat(format, ctype.DefaultTarget(), directive.suitsPrintf)
		if err != nil {
			t.Fatalf("%s: %v", format, err)
		}
		if found := directives[0].formatInteger(big.NewInt(42)); found != want {
			t.Errorf("%s gives %q, want %q", format, found, want)
		}
	}
}

func TestBadFormatsAreRefused(t *testing.T) {
	for format, want := range map[string]diag.Code{"%": diag.Type, "%5": diag.Type, "%#d": diag.Type, "%llld": diag.Type, "%hf": diag.Unsupported, "%n": diag.Unsupported} {
		_, err := parseFormat(format, ctype.DefaultTarget(), directive.suitsPrintf)
		if fault, isFault := memory.AsFault(err); !isFault || fault.Code != want {
			t.Errorf("%s gives %v, want %s", format, err, want)
		}
	}
}

package literal

import (
	"errors"
	"reflect"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/ir"
	"floyd/internal/syntax"
)

func targetOf(architecture ctype.Architecture, change func(*ctype.Dialect)) *ctype.Target {
	dialect := ctype.Machine{Architecture: architecture}.Dialect(false)
	if change != nil {
		change(&dialect)
	}
	return dialect.Target()
}

func TestANumberTakesTheFirstTypeThatHoldsIt(t *testing.T) {
	targets := []*ctype.Target{
		ctype.DefaultTarget(), targetOf(ctype.I386, nil), targetOf(ctype.AVR, nil),
		targetOf(ctype.I386, func(d *ctype.Dialect) { d.Standard.Year, d.SingleConstants = 1989, true }),
	}
	for spelling, want := range map[string][]string{
		"32'768":              {"int", "int", "long", "int"},
		"0x8000":              {"int", "int", "unsigned int", "int"},
		"2147483648":          {"long", "long long", "long long", "unsigned long"},
		"0x80000000l":         {"long", "unsigned long", "unsigned long", "unsigned long"},
		"65536U":              {"unsigned int", "unsigned int", "unsigned long", "unsigned int"},
		"1uLL":                {"unsigned long long", "unsigned long long", "unsigned long long", "unsigned long long"},
		"9223372036854775808": {"__int128", "unsigned long long", "unsigned long long", "unsigned long long"},
		"1e3":                 {"double", "double", "double", "float"},
		"0x1.fp1L":            {"long double", "long double", "long double", "long double"},
	} {
		for i, target := range targets {
			if got, err := Number(target, spelling); err != nil || got.Type.String() != want[i] {
				t.Errorf("%s on target %d is %v, %v; want %s", spelling, i, got.Type, err, want[i])
			}
		}
	}
}

func TestBadNumbers(t *testing.T) {
	for want, spellings := range map[error][]string{
		ErrMalformed:  {"08", "0x", "0b2", "1lL", "1uu", "1lul", "1f", "1.0e", "1.0ff", "1.2.3", "0x1.8", "0x1p", "1.0u", "1.0ii"},
		ErrTooLarge:   {"18446744073709551616"},
		ErrUnmodelled: {"2i", "1.0fi", "1.0dd", "1.0f16"},
	} {
		for _, spelling := range spellings {
			if _, err := Number(ctype.DefaultTarget(), spelling); !errors.Is(err, want) {
				t.Errorf("%s gives %v, want %v", spelling, err, want)
			}
		}
	}
}

func TestACharacterHasTheSignOfChar(t *testing.T) {
	for isUnsigned, want := range map[bool]int64{false: -1, true: 255} {
		got, err := Character(targetOf(ctype.AMD64, func(d *ctype.Dialect) { d.CharIsUnsigned = isUnsigned }), `'\xff'`)
		if err != nil || !reflect.DeepEqual(got.Value, &ir.Constant{Value: want, Scalar: ctype.Int32}) {
			t.Errorf("got %v, %v; want %d", got.Value, err, want)
		}
	}
}

func TestAWideStringFollowsTheTarget(t *testing.T) {
	parts, short := []string{`"a"`, `L"\U0001F600"`}, targetOf(ctype.AMD64, func(d *ctype.Dialect) { d.ShortWideChar = true })
	for _, each := range []struct {
		target    *ctype.Target
		bigEndian bool
		want      string
	}{
		{ctype.DefaultTarget(), false, "a\x00\x00\x00" + "\x00\xf6\x01\x00" + "\x00\x00\x00"},
		{ctype.DefaultTarget(), true, "\x00\x00\x00a" + "\x00\x01\xf6\x00" + "\x00\x00\x00"},
		{short, false, "a\x00" + "\x3d\xd8\x00\xde" + "\x00"},
	} {
		if text, err := String(each.target, parts); err != nil || text.Bytes(each.bigEndian) != each.want {
			t.Errorf("got %q, %v; want %q", text.Bytes(each.bigEndian), err, each.want)
		}
	}
	if _, err := String(short, []string{`u"a"`, `L"b"`}); err == nil {
		t.Error("two prefixes were joined")
	}
}

func TestCompilersDifferOnAHugeDecimalConstant(t *testing.T) {
	target, huge := targetOf(ctype.I386, nil), &syntax.NumberLit{Text: "18446744073709551615"}
	if !CompilersDiffer(target, ir.Less, huge, target.Int) || CompilersDiffer(target, ir.Equal, huge, target.UnsignedLongLong) ||
		CompilersDiffer(ctype.DefaultTarget(), ir.Less, huge, target.Int) {
		t.Error("only a comparison with a signed operand, on a target without __int128, depends on the compiler")
	}
}

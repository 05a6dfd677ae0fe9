package floating_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/floating"
	"floyd/internal/floating/floatingtest"
)

// An exam is a list of questions for testdata/judge.c, with our answers.
type exam struct{ questions, answers []string }

func hexadecimal(bits *big.Int) string {
	return fmt.Sprintf("%032x", new(big.Int).Mod(bits, new(big.Int).Lsh(big.NewInt(1), 128)))
}

func written(x floating.Number) string {
	if x.IsNaN() {
		return "nan"
	}
	return hexadecimal(x.Bits())
}

func (e *exam) askAbout(random *rand.Rand, scalar ctype.Scalar) {
	x, y, z := floatingtest.Number(random, scalar), floatingtest.Number(random, scalar), floatingtest.Number(random, scalar)
	operands := []string{hexadecimal(x.Bits()), hexadecimal(y.Bits()), hexadecimal(z.Bits())}
	ask := func(operation, answer string) {
		e.questions = append(e.questions, fmt.Sprintln(floating.FormatOf(scalar).Width/8, operation, strings.Join(operands, " ")))
		e.answers = append(e.answers, answer)
	}
	fraction, _ := x.Split()
	for operation, result := range map[string]floating.Number{
		"add": x.Add(y), "subtract": x.Subtract(y), "multiply": x.Multiply(y), "divide": x.Divide(y), "sqrt": x.Sqrt(),
		"fma": x.MultiplyAdd(y, z), "fmod": x.Remainder(y), "frexp": fraction, "trunc": x.Whole(floating.TowardZero), "floor": x.Whole(floating.Down),
		"ceil": x.Whole(floating.Up), "round": x.Whole(floating.NearestAway), "rint": x.Whole(floating.NearestEven),
		"to4": x.Convert(ctype.Float32), "to8": x.Convert(ctype.Float64), "to10": x.Convert(ctype.Float80In16), "to16": x.Convert(ctype.Float128),
	} {
		ask(operation, written(result))
	}
	relations := int64(0)
	if order, isOrdered := x.Compare(y); isOrdered {
		relations = 1 << (order + 1)
	}
	ask("compare", hexadecimal(big.NewInt(relations)))
	if integer, fits := x.Integer(ctype.Int128); fits {
		ask("toInteger", hexadecimal(integer))
	}

	power := random.IntN(300) - 150
	operands[1] = hexadecimal(big.NewInt(int64(power)))
	ask("ldexp", written(x.Scale(power)))
	integer := floatingtest.Bits(random, random.IntN(127))
	if x.IsNegative() {
		integer.Neg(integer)
	}
	operands[0] = hexadecimal(integer)
	ask("fromInteger", written(floating.FromInteger(scalar, integer)))
	if integer.IsInt64() {
		ask("fromInteger", written(floating.FromInt64(scalar, integer.Int64())))
	}
	if _, exponent := x.Split(); max(exponent, -exponent) > 2000 && random.IntN(50) > 0 {
		return // Its digits take long.
	}
	operands[0] = hexadecimal(x.Bits())
	conversion, precision, shown := "efga"[random.IntN(4)], random.IntN(20), x
	if scalar == ctype.Float32 {
		shown = x.Convert(ctype.Float64)
	}
	ask("%"+string(conversion), shown.Text(conversion, -1, false))
	ask("%."+strconv.Itoa(precision)+string(conversion), shown.Text(conversion, precision, false))
	if x.IsFinite() {
		// This has more bits than the format, and is often half way between two of its numbers.
		wide := x.Abs().Convert(ctype.Float128)
		wide.Low ^= floatingtest.Bits(random, 64).Uint64() >> random.IntN(64)
		for _, operands[0] = range []string{wide.Text('a', -1, false), wide.Text('e', 2*precision, false), x.Abs().Text('e', precision, false)} {
			parsed, _ := floating.Parse(scalar, operands[0])
			ask("parse", written(parsed))
		}
		operands[0] = x.String()
		ask("parse", written(x))
	}
}

func TestArithmeticAgreesWithGCC(t *testing.T) {
	if _, err := exec.LookPath("gcc"); err != nil || runtime.GOOS != "linux" || runtime.GOARCH != "amd64" {
		t.Skip("this needs gcc on x86-64 Linux, which has all four formats")
	}
	binary := filepath.Join(t.TempDir(), "judge")
	if output, err := exec.CommandContext(t.Context(), "gcc", "-o", binary, "testdata/judge.c", "-lm").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	var e exam
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 2000 {
		e.askAbout(random, floatingtest.Scalars[i%len(floatingtest.Scalars)])
	}
	judge := exec.CommandContext(t.Context(), binary)
	judge.Stdin = strings.NewReader(strings.Join(e.questions, ""))
	output, err := judge.Output()
	wanted := strings.Fields(string(output))
	if err != nil || len(wanted) != len(e.answers) {
		t.Fatalf("the judge gives %d answers to %d questions: %v", len(wanted), len(e.answers), err)
	}
	for i, want := range wanted {
		if e.answers[i] != want {
			t.Fatalf("%sgives %s, want %s", e.questions[i], e.answers[i], want)
		}
	}
}

func parsed(t *testing.T, text string) floating.Number {
	t.Helper()
	digits, isNegative := strings.CutPrefix(text, "-")
	x, ok := floating.Parse(ctype.Float64, digits)
	if !ok {
		t.Fatalf("%s is not read", text)
	}
	return x.WithSign(isNegative)
}

func TestConversionSaysWhetherTheIntegerFits(t *testing.T) {
	for _, each := range []struct {
		text   string
		to     ctype.Scalar
		result string
	}{
		{"-0.9", ctype.Uint8, "0 true"}, {"-1", ctype.Uint8, "0 false"}, {"255.9", ctype.Uint8, "255 true"}, {"256", ctype.Uint8, "255 false"},
		{"-128.9", ctype.Int8, "-128 true"}, {"-129", ctype.Int8, "-128 false"}, {"0.1", ctype.Bool, "1 true"}, {"-0", ctype.Bool, "0 true"},
		{"0x1p63", ctype.Int64, "9223372036854775807 false"}, {"0x1p63", ctype.Uint64, "9223372036854775808 true"}, {"1e999", ctype.Int16, "32767 false"},
	} {
		if value, fits := parsed(t, each.text).Integer(each.to); fmt.Sprint(value, fits) != each.result {
			t.Errorf("%s as %s gives %v and %t, want %s", each.text, each.to, value, fits, each.result)
		}
	}
}

func TestNumbersAreWrittenPlainly(t *testing.T) {
	for text, want := range map[string]string{
		"1": "1.0", "-0": "-0.0", ".1": "0.1", "1e6": "1000000.0", "1e20": "1e+20", "1e-99999999999999999999": "0.0", "1e99999999999999999999": "inf",
	} {
		if found := parsed(t, text).String(); found != want {
			t.Errorf("%s is written %s, want %s", text, found, want)
		}
	}
	for _, text := range []string{"", ".", "e1", "1e", "1e+", "0x", "0x1p", "1.2.3", "-1", "1_0", "1f"} {
		if _, ok := floating.Parse(ctype.Float64, text); ok {
			t.Errorf("%q is read", text)
		}
	}
}

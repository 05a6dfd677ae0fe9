package targets

import (
	"fmt"
	"io/fs"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"floyd/internal/compiler"
	"floyd/internal/cpp"
	"floyd/internal/ctype"
)

// machines has a command for each machine, and for each flag that changes a type.
var machines = []string{
	"gcc", "gcc -m32", "gcc -funsigned-char -fshort-enums -fshort-wchar", "gcc -fpack-struct", "gcc -fpack-struct=2",
	"arm-none-eabi-gcc", "avr-gcc", "avr-gcc -fpack-struct", "x86_64-w64-mingw32-gcc",
	"clang --target=x86_64-linux-gnu", "clang --target=x86_64-none-elf -fpack-struct=4", "clang --target=i386-linux-gnu",
	"clang --target=arm-none-eabi", "clang --target=thumbv7em-none-eabihf -fshort-enums -fsigned-char", "clang --target=arm-linux-gnueabihf",
	"clang --target=armeb-none-eabi", "clang --target=aarch64-linux-gnu", "clang --target=aarch64-none-elf -mbig-endian",
	"clang --target=riscv32-unknown-elf", "clang --target=riscv64-linux-gnu", "clang --target=avr",
	"clang --target=x86_64-pc-windows-msvc", "clang --target=x86_64-w64-mingw32",
	"clang --target=mips-linux-gnu", "clang --target=mipsel-unknown-elf", "clang --target=mips64el-linux-gnuabi64",
	"clang --target=powerpc-linux-gnu", "clang --target=powerpc64-linux-gnu", "clang --target=powerpc64le-linux-gnu", "clang --target=s390x-linux-gnu",
}

// A judge is a compiler with its flags, and the same as Floyd's options.
type judge struct {
	*testing.T
	command []string
	options cpp.Options
}

// withEach runs a test with each of the commands whose compiler is installed.
func withEach(t *testing.T, commands []string, test func(judge)) {
	for _, command := range commands {
		t.Run(command, func(t *testing.T) {
			t.Parallel()
			j := judge{T: t, command: strings.Fields(command)}
			if _, err := exec.LookPath(j.command[0]); err != nil {
				t.Skip(err)
			}
			if j.command[0] == "gcc" && !strings.HasPrefix(j.run("", "-dumpmachine"), "x86_64") {
				t.Skip("this gcc is for another machine")
			}
			var err error
			if j.options.Target, j.options.Macros, err = j.choice().Resolve(); err != nil {
				t.Fatal(err)
			}
			test(j)
		})
	}
}

func (j judge) isClang() bool { return j.command[0] == "clang" }

// isMistakenAbout reports whether clang 14 aligns a type otherwise than the machine's conventions, gcc and later versions do.
func (j judge) isMistakenAbout(typ *ctype.Type) bool {
	switch j.options.Target.Architecture {
	case ctype.AVR:
		return j.isClang() && typ.Rank == ctype.ShortRank
	case ctype.S390X:
		return typ.Rank == ctype.Int128Rank
	default:
		return false
	}
}

func (j judge) choice() compiler.Choice {
	if j.isClang() {
		return compiler.Choice{Family: compiler.Clang, Triple: strings.TrimPrefix(j.command[1], "--target="), Flags: j.command[2:]}
	}
	return compiler.Choice{Family: compiler.GCC, Triple: strings.TrimSuffix(strings.TrimSuffix(j.command[0], "gcc"), "-"), Flags: j.command[1:]}
}

// run gives the compiler a text, and returns its output. Any error fails the test.
func (j judge) run(text string, flags ...string) string {
	j.Helper()
	if j.isClang() {
		flags = append(flags, "-ferror-limit=0")
	}
	var complaints strings.Builder
	command := exec.CommandContext(j.Context(), j.command[0], slices.Concat(j.command[1:], flags, []string{"-x", "c", "-"})...)
	command.Stdin, command.Stderr = strings.NewReader(text), &complaints
	output, err := command.Output()
	if err != nil {
		errors := slices.DeleteFunc(strings.Split(complaints.String(), "\n"), func(line string) bool { return !strings.Contains(line, "error") })
		j.Fatalf("%v\n%s", err, strings.Join(errors, "\n"))
	}
	return string(output)
}

func (j judge) preprocess(text string) *cpp.Unit {
	return cpp.Preprocess("a.c", j.options, func(path string) (string, error) {
		if path != "a.c" {
			return "", fs.ErrNotExist
		}
		return text, nil
	})
}

// expanded returns what Floyd's preprocessor makes of a text.
func (j judge) expanded(text string) string {
	unit := j.preprocess(text)
	for _, problem := range unit.Problems() {
		j.Error(problem.Message)
	}
	var words []string
	for _, token := range unit.Tokens(0, unit.Len()) {
		words = append(words, token.Text)
	}
	return strings.Join(words, " ")
}

// assertion is a line of C that is an error unless a condition holds.
func assertion(condition, about string) string {
	return fmt.Sprintf("_Static_assert(%s, %q);\n", condition, condition+" for "+about)
}

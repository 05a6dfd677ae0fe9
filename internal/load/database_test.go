package load

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"floyd"
)

// failsIf is a program that is wrong just if a condition of the preprocessor holds.
func failsIf(condition string) string {
	return "int main(void) {\n#if " + condition + "\n  return *(int *)0;\n#endif\n}\n"
}

func database(commands ...string) string {
	var entries []string
	for _, command := range commands {
		entries = append(entries, fmt.Sprintf(`{"directory": ".", "file": "a.c", "command": %q}`, command))
	}
	return "[\n" + strings.Join(entries, ",\n") + "]"
}

// outcomeOf returns the verdict and the messages, after checking that a workspace gives the same.
func outcomeOf(t *testing.T, request Request) string {
	t.Helper()
	project, err := request.Project()
	if err != nil {
		t.Fatal(err)
	}
	workspace := floyd.NewWorkspace(floyd.Options{Solver: floyd.Builtin})
	defer workspace.Close()
	kept := summarize(workspace.Verify(t.Context(), project))
	if once := summarize(floyd.Verify(t.Context(), project, floyd.Options{Solver: floyd.Builtin, CacheDir: t.TempDir()})); once != kept {
		t.Errorf("one run gives %s, and a workspace %s", once, kept)
	}
	return kept
}

func summarize(report *floyd.Report, err error) string {
	if err != nil {
		return err.Error()
	}
	text := string(report.Verdict)
	for _, task := range report.Tasks() {
		text += fmt.Sprintf("; %s in %s %s", task.Name, task.File, task.Verdict)
	}
	for _, found := range report.Diagnostics {
		text += fmt.Sprintf("; %s %s: %s", found.Code, found.File, found.Message)
		for _, note := range found.Notes {
			text += fmt.Sprintf(" (%s:%d)", note.File, note.Line)
		}
	}
	return text
}

func wantOutcome(t *testing.T, request Request, verdict string, parts ...string) {
	t.Helper()
	got := outcomeOf(t, request)
	for _, part := range append(parts, "") {
		if !strings.HasPrefix(got, verdict) || !strings.Contains(got, part) {
			t.Errorf("got %s; want %s with %q", got, verdict, part)
		}
	}
}

var here = Request{Database: "."}

func TestHonouredFlagsChooseTheProgram(t *testing.T) {
	headers := map[string]string{"one/n.h": "#define N 1\n", "two/n.h": "#define N 2\n", "two/limits.h": "#define N 3\n"}
	// The first command gives the wrong program, and the second the right one.
	for _, each := range [][3]string{
		{failsIf("X == 1"), "cc -DX", "cc -DX -UX"},
		{failsIf("X == 2"), "cc -DX=1 -D X=2", "cc -DX=2 -DX=1"},
		{failsIf("X == 2"), "cc --define-macro X=2", "cc --define-macro=X=2 --undefine-macro X"},
		{failsIf("X == 2"), "cc -Wp,-MD,a.d,-DX=2 -DX=1", "cc -Wp,-U,X -DX=2"},
		{failsIf("X == 2"), "clang -Xclang -D -Xclang X=2", "cc -Xpreprocessor -DX=1"},
		{failsIf("X == 2"), "LC_ALL=C ccache /usr/bin/x86_64-linux-gnu-gcc-12 -DX=2", "cc -o -DX=2"},
		{failsIf("X == 2"), `cc '-DX=1 + 1'`, `cc "-DX=1 + 2" -DY=a#b`},
		{failsIf(`X == '\n'`), `cc "-DX='\n'"`, `cc -DX=\'\n\'`},
		{failsIf("!defined __linux__"), "cc -U__linux__", "cc --target=x86_64-pc-linux-gnu"},
		{failsIf("__STDC_VERSION__ == 199901L"), "cc -std=c99", "cc -std=c99 --std gnu11"},
		{failsIf("!defined __STDC_VERSION__"), "cc -ansi", "cc -std=gnu99"},
		{failsIf("defined __STRICT_ANSI__"), "c99", "cc -std=gnu17"},
		{failsIf("defined __OPTIMIZE__"), "cc -O2", "cc -O2 -O0"},
		{failsIf("defined __OPTIMIZE_SIZE__"), "cc -Os", "cc -O3"},
		{failsIf("__STDC_HOSTED__ == 0"), "cc -ffreestanding", "cc -ffreestanding -fhosted"},
		{failsIf("defined _REENTRANT"), "cc -pthread", "cc"},
		{failsIf("defined __clang__"), "clang-17", "gcc-13"},
		{failsIf("__GNUC__ == 9"), "gcc-9.4", "clang-9"},
		{failsIf("__SIZEOF_LONG__ == 4"), "cc -m32", "cc -m32 -m64"},
		{failsIf("__SIZEOF_LONG__ == 4"), "x86_64-w64-mingw32-gcc.exe", "clang --target=aarch64-linux-gnu"},
		{failsIf("__riscv_xlen == 32"), "riscv64-unknown-elf-gcc -march=rv32imac -mabi=ilp32", "riscv64-unknown-elf-gcc"},
		{failsIf(`'\xff' > 0`), "cc -funsigned-char", "/opt/arm-none-eabi/bin/gcc -fsigned-char"},
		{failsIf("__ARM_SIZEOF_MINIMAL_ENUM == 1"), "ccache arm-none-eabi-gcc", "clang -target arm-none-eabi"},
		{failsIf("__ARM_SIZEOF_MINIMAL_ENUM == 4"), "cc --target=arm-none-eabi", "cc --target=arm-none-eabi -fshort-enums"},
		{"int main(void) { struct { unsigned long a : 40; } s = {0}; return 1 / (s.a - 1 != -1L); }", "clang", "gcc"},
		{"int main(void) { int top = 0x7fffffff; return 1 / (top + 1 > 0); }", "clang -fwrapv -fstrict-overflow", "clang -fno-wrapv -fno-strict-overflow"},
		{failsIf("__ARM_ARCH_7EM__"), "arm-none-eabi-gcc -mcpu=cortex-m4", "arm-none-eabi-gcc -mcpu=cortex-m0plus"},
		{failsIf("defined __AVR_ATmega328P__"), "avr-gcc -mmcu=atmega328p", "avr-gcc -mmcu=attiny85"},
		{failsIf("defined INT8_MAX"), "cc -include stdint.h", "cc"},
		{failsIf("N == 1"), "cc -include one/n.h", "cc -Itwo -include n.h"},
		{"#include <n.h>\n" + failsIf("N == 1"), "cc -iquote two -I one", "cc -I two -I one"},
		{"#include \"n.h\"\n" + failsIf("N == 1"), "cc -I two -iquote one", "cc -isystem one -I two"},
		{"#include <n.h>\n" + failsIf("N == 1"), "cc -Itwo -isystem two -Ione", "CPATH=one cc -Itwo"},
		{"#include <n.h>\n" + failsIf("N == 1"), "C_INCLUDE_PATH=one cc -idirafter two", "cc -idirafter two"},
		{"#include <limits.h>\n" + failsIf("N == 3"), "cc -I two", "cc -idirafter two"},
	} {
		for i, verdict := range []string{"failed", "verified"} {
			t.Run(each[1+i], func(t *testing.T) {
				headers["a.c"], headers[databaseName] = each[0], database(each[1+i]+" -c a.c")
				inFolderWith(t, headers)
				wantOutcome(t, here, verdict)
			})
		}
	}
}

func TestOwnFlagsFollowThoseOfTheDatabase(t *testing.T) {
	inFolderWith(t, map[string]string{"a.c": failsIf("X == 1"), databaseName: database("cc -DX")})
	wantOutcome(t, Request{Database: ".", Undefines: []string{"X"}}, "verified")
	wantOutcome(t, Request{Database: ".", Defines: []string{"X=2"}}, "verified")
}

func TestOrdinaryCommandsAreAccepted(t *testing.T) {
	inFolderWith(t, map[string]string{"a.c": failsIf("0"), databaseName: database(
		"/usr/bin/cc -Dlib_EXPORTS -O3 -DNDEBUG -std=gnu11 -fPIC -fvisibility=hidden -MD -MT a.o -MF a.d -o CMakeFiles/a.o -c a.c",
		"gcc -g -O2 -ffile-prefix-map=/b=. -fstack-protector-strong -fstack-clash-protection -Wformat -Werror=format-security -fcf-protection -Wdate-time -Wp,-D_FORTIFY_SOURCE=2 a.c b.o -lm",
		"sccache clang -std=c99 -pedantic -fdiagnostics-color=always -march=native -mavx2 -m64 -fsanitize=address -fno-omit-frame-pointer -fno-strict-aliasing -flto=thin -x c a.c",
	)})
	wantOutcome(t, here, "verified")
}

func TestFirmwareCommandsAreAccepted(t *testing.T) {
	for _, command := range []string{
		"arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -mfpu=fpv4-sp-d16 -mfloat-abi=hard --specs=nano.specs -specs=nosys.specs -Og -g3 -fstack-usage",
		"arm-zephyr-eabi-gcc -mcpu=cortex-m33 -mabi=aapcs -mcmse -mfp16-format=ieee --sysroot=/opt/sdk -ffreestanding -fno-common -fno-pic -std=c99",
		"clang --target=thumbv6m-none-eabi -march=armv6-m -fshort-enums -fshort-wchar -fno-builtin -mno-unaligned-access -nostdlib -T link.ld",
		"arm-none-eabi-gcc -mcpu=cortex-m0 -Tlink.ld -nolibc -u_printf_float -fcyclomatic-complexity -ffixed-r9 -masm-syntax-unified",
		"avr-gcc -mmcu=atmega328p -Os -funsigned-char -funsigned-bitfields -fpack-struct -fshort-enums -ffunction-sections -mrelax -flto",
		"riscv32-unknown-elf-gcc -march=rv32imc_zicsr -mabi=ilp32 -mcmodel=medany -msmall-data-limit=8 -mno-save-restore -mtune=size",
	} {
		inFolderWith(t, map[string]string{"a.c": failsIf("0"), databaseName: database(command)})
		wantOutcome(t, here, "verified")
	}
}

func TestOwnTargetTakesThePlaceOfTheDatabases(t *testing.T) {
	inFolderWith(t, map[string]string{"a.c": failsIf("__SIZEOF_INT__ == 2"), databaseName: database("xtensa-esp32-elf-gcc -mcpu=lx6 -funsigned-char")})
	wantOutcome(t, Request{Database: ".", Target: "avr"}, "failed")
	wantOutcome(t, Request{Database: ".", Target: "riscv32-none-elf"}, "verified")
	wantOutcome(t, Request{Paths: []string{"a.c"}, Target: "vax"}, "error", "usage a.c: the target vax is not one")
}

func TestAWorkspaceFollowsTheDatabaseToAnotherTarget(t *testing.T) {
	const text = "#include <string.h>\nint main(void) { char c = -1; int slots[5] = {0}; return slots[sizeof(long) / 2 + strlen(\"\") - (c > 0 ? 9 : 0)]; }"
	inFolderWith(t, map[string]string{"a.c": text})
	workspace := floyd.NewWorkspace(floyd.Options{})
	defer workspace.Close()
	for _, step := range [][2]string{
		{"cc", "verified"}, {"cc -funsigned-char", "failed"}, {"avr-gcc", "verified"}, {"arm-none-eabi-gcc", "failed"}, {"sdcc", "error"}, {"cc", "verified"},
	} {
		if err := os.WriteFile(databaseName, []byte(database(step[0])), 0o666); err != nil {
			t.Fatal(err)
		}
		project, _ := here.Project()
		if got, clean := summarize(workspace.Verify(t.Context(), project)), outcomeOf(t, here); got != clean || !strings.HasPrefix(got, step[1]) {
			t.Errorf("%s gives %s, and a clean run %s", step[0], got, clean)
		}
	}
}

func TestEntriesForOneFileMustAgreeOnWhatItMeans(t *testing.T) {
	inFolderWith(t, map[string]string{"a.c": failsIf("0"), databaseName: database("cc", "cc -m32")})
	wantOutcome(t, here, "error", "two entries")
	inFolderWith(t, map[string]string{"a.c": failsIf("0"), databaseName: database("gcc", "clang")})
	wantOutcome(t, here, "verified")
}

func TestLooseFloatingPointIsAnAssumption(t *testing.T) {
	for command, want := range map[string]string{
		"cc -Ofast": "-ffast-math", "cc -march=haswell": "fused", "arm-none-eabi-gcc": "fused", "cc -m32": "x87",
		"cc -march=x86-64": "", "cc -mfma -ffp-contract=off": "", "cc -m32 -msse2 -mfpmath=sse": "",
	} {
		inFolderWith(t, map[string]string{"a.c": "int main(void) { double d = 2; return d * d + d < 0; }", databaseName: database(command)})
		project, _ := here.Project()
		report, err := floyd.Verify(t.Context(), project, floyd.Options{})
		if err != nil {
			t.Fatal(err)
		}
		assumed := ""
		for _, each := range report.Assumptions() {
			if each.Kind == "floating" {
				assumed += each.Message
			}
		}
		if !strings.Contains(assumed, want) || want == "" && assumed != "" {
			t.Errorf("%s assumes %q, want %q", command, assumed, want)
		}
	}
}

func TestRefusedEntryLeavesOutOnlyItsFile(t *testing.T) {
	for command, reason := range map[string]string{
		"cc -mx32": "-mx32", "cc -m16": "-m16", "cc -mthumb": "-mthumb", "cc -mlong-double-64": "-mlong-double-64", "cc -specs=own.specs": "own.specs",
		"cc -fpack-struct=3": "-fpack-struct=3", "cc -fnever-heard-of": "-fnever-heard-of", "cc -mms-bitfields": "-mms-bitfields",
		"cc @flags.c": "@flags.c", "cc /DX": "/DX", "cc /DX=b.c": "/DX", "cc -I-": "-I-", "cc -imacros m.h": "-imacros",
		"cc -include-pch m.pch": "-include-pch", "cc -include none.h": "none.h", "cc -D": "-D has no value", "cc -D1": "-D1",
		"cc -Wp,-fms-extensions": "-fms-extensions", "cc -Xclang -triple -Xclang arm": "-triple", "cc -march=armv7-a": "-march=armv7-a",
		"cc -x c++": "c++", "cc -xassembler": "assembler", "cc -std=c++17": "c++17", "g++": "C++", "cc --sysroot=/opt/root": "--sysroot",
		"clang --target=arm64-apple-darwin": "darwin", "clang -target x86_64-linux-gnux32": "gnux32", "i686-w64-mingw32-gcc": "mingw32",
		"ccache xtensa-esp32-elf-gcc": "xtensa", "/opt/msp430-elf/bin/gcc": "msp430", "avr-gcc -mint8": "-mint8", "gcc.exe": "Windows",
		"arm-none-eabi-gcc -mabi=apcs-gnu": "apcs-gnu", "riscv64-unknown-elf-gcc -march=rv32ec -mabi=ilp32e": "rv32ec",
		"cl.exe /DX": "Windows", "clang-cl": "Windows", "emcc": "emcc", "CCC_OVERRIDE_OPTIONS=+-m32 clang": "CCC_OVERRIDE_OPTIONS",
		"cc -Wl,--wrap=f": "--wrap", "cc -Xlinker --defsym=f=g": "--defsym",
		"cc 'open": "quote", "cc $FLAGS": "shell", "cc -c a.c && cc -m32": "shell", "": "no command",
	} {
		t.Run(command, func(t *testing.T) {
			entries := strings.Replace(database(command), "[", `[{"directory": ".", "file": "b.c", "arguments": ["cc"], "command": "cc -m32"},`, 1)
			inFolderWith(t, map[string]string{"a.c": failsIf("0"), "b.c": failsIf("0"), databaseName: entries})
			wantOutcome(t, here, "error; main in b.c verified; unsupported a.c: this file is left out", reason, "(compile_commands.json:2)")
			wantOutcome(t, Request{Database: ".", Paths: []string{"b.c"}}, "verified")
		})
	}
}

func TestFlagIsRefusedOnlyWhereItMatters(t *testing.T) {
	for flag, text := range map[string]string{
		"-march=haswell": "#ifdef __AVX2__\n#endif", "-fPIC": "#ifdef __PIC__\n#endif", "-Ofast": "#ifdef __FAST_MATH__\n#endif",
		"-std=c11": "// what??/", "-fopenmp": "#pragma omp parallel",
		"-fpie": `char *s = "/*"; int pie = __pie__; /**/`, "-fpic": "//@ assert __pic__ == 1", "-std=c89": "int i = 4 //**/ 2;",
	} {
		inFolderWith(t, map[string]string{"a.c": "#include \"a.h\"\n" + failsIf("0"), "a.h": "int my__AVX; // no __AVX2__ or omp loop??!\n/* extern inline\n__PIC__ */\n", databaseName: database("cc " + flag)})
		wantOutcome(t, here, "verified")
		if err := os.WriteFile("a.h", []byte("\n"+text+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
		wantOutcome(t, here, "error", flag, "(a.h:2)")
	}
}

func TestOptimizingLetsTheCompilerInline(t *testing.T) {
	for command, want := range map[string]string{"cc -O2": "verified", "cc -O0": "failed"} {
		inFolderWith(t, map[string]string{"a.c": failsIf("defined __NO_INLINE__"), databaseName: database(command)})
		wantOutcome(t, here, want)
	}
}

func TestFolderOfTheLibraryHidesNoneOfOurHeaders(t *testing.T) {
	inFolderWith(t, map[string]string{"a.c": "#include <stdio.h>\n" + failsIf("0"), databaseName: database("cc -I/usr/include/")})
	project, err := here.Project()
	project.Read = func(path string) (string, error) {
		if filepath.IsAbs(path) {
			return "#error the system's header\n", nil
		}
		return ReadFile(path)
	}
	if got := summarize(floyd.Verify(t.Context(), project, floyd.Options{})); err != nil || !strings.HasPrefix(got, "verified") {
		t.Errorf("got %s, %v", got, err)
	}
}

func TestEntriesForOneFileMustGiveOneProgram(t *testing.T) {
	inFolderWith(t, map[string]string{databaseName: database("cc", "cc -DSECOND")})
	workspace := floyd.NewWorkspace(floyd.Options{})
	defer workspace.Close()
	const refused = "error; unsupported a.c: this file is left out: the compilation database has two entries"
	for _, step := range [][2]string{{"0", "verified"}, {"SECOND", refused}, {"SECOND", refused}, {"1", "failed"}, {"0", "verified"}} {
		project, err := here.Project()
		project.Read = floyd.InMemory(map[string]string{"a.c": failsIf(step[0])}).Read
		if got := summarize(workspace.Verify(t.Context(), project)); err != nil || !strings.HasPrefix(got, step[1]) {
			t.Errorf("#if %s gives %s, %v", step[0], got, err)
		}
	}
}

func TestEntryIsFoundThroughLinks(t *testing.T) {
	const entry = `[{"directory": %q, "file": %q, "command": "cc -DX"}]`
	for _, each := range [][3]string{
		{".", "real/src/a.c", "link/a.c"}, {".", "link/a.c", "real/src/a.c"}, {"link", "a.c", "real"}, {"link", "../src/a.c", "real/src/a.c"},
		{".", "alias.c", "real/src/a.c"}, {"real", "src/a.c", "alias.c"},
	} {
		inFolderWith(t, map[string]string{"real/src/a.c": failsIf("X"), databaseName: fmt.Sprintf(entry, each[0], each[1])})
		if err := errors.Join(os.Symlink("real/src", "link"), os.Symlink("real/src/a.c", "alias.c")); err != nil {
			t.Skip(err)
		}
		wantOutcome(t, Request{Database: ".", Paths: []string{each[2]}}, "failed")
		wantOutcome(t, here, "failed")
	}
}

func TestFileWithNoEntryIsNotSilentlyWithoutFlags(t *testing.T) {
	inFolderWith(t, map[string]string{"new.c": failsIf("X"), "moved/a.c": failsIf("X"), databaseName: database("cc -DX")})
	wantOutcome(t, Request{Database: ".", Paths: []string{"new.c"}}, "verified", "no entry for this file")
	wantOutcome(t, Request{Database: ".", Paths: []string{"moved"}}, "error", "does not exist")
}

func TestDatabaseIsReadInAnyEncoding(t *testing.T) {
	text := "\ufeff" + database("cc -DX")
	var little, big []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		little, big = append(little, byte(unit), byte(unit>>8)), append(big, byte(unit>>8), byte(unit))
	}
	for _, content := range []string{text, string(little), string(big)} {
		inFolderWith(t, map[string]string{"a.c": failsIf("X"), databaseName: content})
		wantOutcome(t, here, "failed")
	}
}

func TestFlawedEntrySpoilsNoOther(t *testing.T) {
	for flawed, want := range map[string]string{`{"file": 1}`: "unexpected number", `{}`: "names no file", `{"file": "b.c", "arguments": "cc"}`: "unexpected string"} {
		inFolderWith(t, map[string]string{"a.c": failsIf("0"), databaseName: strings.Replace(database("cc"), "[", "["+flawed+",", 1)})
		wantOutcome(t, here, "error; main in a.c verified", want)
	}
}

func TestBadDatabaseIsALocatedError(t *testing.T) {
	for content, want := range map[string]string{"[\n {\"file\": é}]": "2:11", "": "1:1", "{}": "1:1", "[]\n[]": "2:1", "[{}": "1:3"} {
		inFolderWith(t, map[string]string{databaseName: content})
		_, err := here.Project()
		failure, ok := errors.AsType[*Error](err)
		if !ok || failure.File != databaseName || fmt.Sprintf("%d:%d", failure.Line, failure.Column) != want {
			t.Errorf("%s gives %#v, want %s", content, err, want)
		}
	}
}

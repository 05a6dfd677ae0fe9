package targets

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"floyd/internal/compiler"
	"floyd/internal/ctype"
)

func processors() (commands []string) {
	for flags := range strings.SplitSeq(`-mcpu=cortex-m0plus, -mcpu=cortex-m3 -mno-unaligned-access, -mcpu=cortex-m4 -mfloat-abi=soft,
		-mcpu=cortex-m4 -mfloat-abi=hard, -mcpu=cortex-m4 -mfloat-abi=softfp -mfpu=fpv4-sp-d16, -mcpu=cortex-m7 -mfloat-abi=hard, -mcpu=cortex-m23,
		-mcpu=cortex-m33 -mcmse -mfloat-abi=hard -mfpu=fpv5-sp-d16, -mcpu=cortex-m33+nodsp, -mcpu=cortex-m55, -mcpu=cortex-r5 -mbig-endian,
		-mcpu=cortex-a9 -mthumb, -mcpu=cortex-a53, -mcpu=arm7tdmi -mthumb, -march=armv5te, -march=armv7e-m -mthumb, -march=armv8-m.main -mthumb, -mabi=aapcs-linux`, ",") {
		commands = append(commands, "arm-none-eabi-gcc "+strings.TrimSpace(flags), "clang --target=arm-none-eabi "+strings.TrimSpace(flags))
	}
	for target := range strings.SplitSeq(`thumbv6m-none-eabi, thumbv7m-none-eabi, thumbv7em-none-eabi, thumbv8m.base-none-eabi, thumbv8m.main-none-eabihf,
		armv7-linux-gnueabi, arm-linux-gnueabi, riscv32-none-elf -march=rv32i, riscv64-none-elf -march=rv32imafc -mabi=ilp32f, riscv64-none-elf -march=rv64gc,
		avr -mmcu=atmega328p, avr -mmcu=attiny85, avr -mmcu=at90usb162, x86_64-linux-gnu -m32 -ffreestanding -std=c99, aarch64-linux-gnu -march=armv8.2-a`, ",") {
		commands = append(commands, "clang --target="+strings.TrimSpace(target))
	}
	for device := range strings.FieldsSeq("attiny85 atmega16u2 atmega88p atmega328p atmega1284p atmega2560 atmega103") {
		commands = append(commands, "avr-gcc -mmcu="+device)
	}
	return append(commands, "avr-gcc -mmcu=atxmega128a1", "gcc -std=gnu89", "gcc -std=c11", "gcc -std=gnu2x -fgnu89-inline", "gcc -m32 -msse2 -mfpmath=sse")
}

const (
	// identity tells which compiler this is, and in which version. Floyd passes for gcc 12.
	identity = "__FLOYD_* __DATE__ __TIME__ __VERSION__ __GNUC__ __GNUC_MINOR__ __GNUC_PATCHLEVEL__ __clang* __llvm__ _MSC_VER _MSC_FULL_VER __has_include*"
	// notClangs are gcc's or the library's, or are keywords for clang.
	notClangs = `__STDC_IEC_559* __STDC_ISO_10646__ __FLOAT_WORD_ORDER__ __INT8_C __INT16_C __INT32_C __INT64_C __INTMAX_C __UINT8_C __UINT16_C __UINT32_C __UINT64_C
		__UINTMAX_C __WCHAR_MIN__ __WINT_MIN__ __SIG_ATOMIC_MIN__ __SIG_ATOMIC_TYPE__ __SCHAR_WIDTH__ __LONG_LONG_WIDTH__ __MMX_WITH_SSE__ __SIZEOF_FLOAT80__
		__declspec __cdecl __stdcall __fastcall __int8 __int16 __int32 __int64 __forceinline __pragma`
	// clangs are those that only clang has. Floyd takes them as undefined, as it does __clang__.
	clangs = `__CLANG_* __OPENCL_* __OBJC_* __CONSTANT_CFSTRINGS__ __BITINT_MAXWIDTH__ __BOOL_WIDTH__ __LLONG_WIDTH__ __POINTER_WIDTH__ __UINTMAX_WIDTH__
		__UINTPTR_WIDTH__ __WINT_UNSIGNED__ __NO_MATH_INLINES __seg_* __FLOAT128__ __STDC_UTF_* __tune_*`
	// librarysChoice are those on which clang differs from the library whose types Floyd follows.
	librarysChoice = "__INT_FAST* __UINT_FAST*"
	// mipsChoice are more of those.
	mipsChoice = "__INTPTR_* __UINTPTR_*"
)

// isOfNoConcern matches clang's formats and suffixes, gcc's fixed-point types, and what is for C++.
var isOfNoConcern = regexp.MustCompile(`_FMT.__$|_C_SUFFIX__$|FRACT_|ACCUM_|_[FI]BIT__$|^__GXX_`).MatchString

// ourMacros returns the names that Floyd predefines, and whether each has a parameter.
func (j judge) ourMacros() map[string]bool {
	target, names := j.options.Target, map[string]bool{}
	for _, definition := range slices.Concat(strings.Split(compiler.Predefined(target)+compiler.Extensions(target), ";"), j.options.Macros.Defined) {
		if definition = strings.TrimSpace(definition) + " "; definition != " " {
			end := strings.IndexAny(definition, " (=")
			names[definition[:end]] = definition[end] == '('
		}
	}
	return names
}

func (j judge) theirMacros() map[string]string {
	bodies := map[string]string{}
	for line := range strings.Lines(j.run("", "-dM", "-E")) {
		line = strings.TrimPrefix(line, "#define ")
		end := strings.IndexAny(line, " (")
		bodies[line[:end]] = strings.TrimSpace(line[end:])
	}
	return bodies
}

func (j judge) sameValue(name string, hasParameter bool) string {
	if hasParameter {
		name += "(1)"
	}
	switch ours := j.expanded(name); {
	case strings.HasSuffix(name, "_TYPE__"):
		return assertion(fmt.Sprintf("__builtin_types_compatible_p(%s, %s)", name, ours), "its type")
	case strings.Contains(ours, "__attribute__"):
		return ""
	case strings.Contains(ours, "p") && strings.HasPrefix(ours, "0x"): // No static assertion may compare floating values.
		return fmt.Sprintf("int equal%[1]s = _Generic(%[1]s, __typeof__(%[2]s): %[1]s == %[2]s ? 0 : missing());\n", name, ours)
	default:
		return assertion(fmt.Sprintf("_Generic(%[1]s, __typeof__(%[2]s): %[1]s == %[2]s, default: 0)", name, ours), "its value")
	}
}

func TestPredefinedMacrosAreTheCompilers(t *testing.T) {
	withEach(t, slices.Concat(machines, processors()), func(j judge) {
		ours, theirs := j.ourMacros(), j.theirMacros()
		checks, invented, missed := "int missing(void);\n", "", ""
		isOld := len(theirs["__GNUC__"]) == 1 && !j.isClang()
		for name, hasParameter := range ours {
			switch _, isTheirs := theirs[name]; {
			case compiler.IsAmong(name, identity), j.isClang() && compiler.IsAmong(name, librarysChoice):
			case j.options.Target.Architecture == ctype.MIPS && compiler.IsAmong(name, mipsChoice):
			case isOld && (name == "__STDC_VERSION__" || !isTheirs):
			case isTheirs:
				checks += j.sameValue(name, hasParameter)
			case !j.isClang() || !compiler.IsAmong(name, notClangs):
				invented += " " + name
			}
		}
		for name, body := range theirs {
			_, isOurs := ours[name]
			isClangs := j.isClang() && (compiler.IsAmong(name, clangs) || strings.HasPrefix(body, "__builtin_") || body == "bcopy")
			if !isOurs && !isClangs && !compiler.IsAmong(name, identity) && !isOfNoConcern(name) && len(j.preprocess("#ifdef "+name+"\n#endif").Problems()) == 0 {
				missed += " " + name
			}
		}
		if invented+missed != "" {
			j.Errorf("only Floyd defines:%s\nFloyd takes as undefined:%s", invented, missed)
		}
		j.run(checks, "-w", "-fsyntax-only")
	})
}

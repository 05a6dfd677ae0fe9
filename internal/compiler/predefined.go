package compiler

import (
	"strings"

	"floyd/internal/ctype"
)

// A table is the text of definitions. Each is what would follow #define, and ends with a semicolon.
type table struct {
	strings.Builder
	*ctype.Target
}

func (t *table) add(parts ...string) {
	for _, part := range parts {
		t.WriteString(part)
	}
}

func (t *table) addIf(holds bool, definitions string) {
	if holds {
		t.add(definitions)
	}
}

// Predefined returns the macros of a target, each as what would follow #define and then a semicolon.
// The date and time are fixed, so that results repeat.
func Predefined(target *ctype.Target) string {
	t := table{Target: target}
	t.Grow(typicalTableSize)
	t.add(`__FLOYD__ 1; __DATE__ "Jan  1 1970"; __TIME__ "00:00:00"; __VERSION__ "12.2.0"; __NO_INLINE__ 1; __STDC_HOSTED__ 1; __CHAR_BIT__ 8;
		__ORDER_LITTLE_ENDIAN__ 1234; __ORDER_BIG_ENDIAN__ 4321; __ORDER_PDP_ENDIAN__ 3412; __FLOAT_WORD_ORDER__ __BYTE_ORDER__;`)
	t.addStandard()
	t.addSystem()
	t.addArchitecture()
	t.addByteOrder()
	t.addIntegers()
	t.addFloats()
	return t.String()
}

// Extensions is Predefined for the macros by which code finds out that it may use an extension.
func Extensions(target *ctype.Target) string {
	t := table{Target: target}
	t.add("__ATOMIC_RELAXED 0; __ATOMIC_CONSUME 1; __ATOMIC_ACQUIRE 2; __ATOMIC_RELEASE 3; __ATOMIC_ACQ_REL 4; __ATOMIC_SEQ_CST 5;")
	t.addIf(t.System != ctype.WindowsMSVC, "__GNUC__ 12; __GNUC_MINOR__ 2; __GNUC_PATCHLEVEL__ 0;")
	t.addIf(t.System == ctype.WindowsMSVC, "_MSC_VER 1920; _MSC_FULL_VER 192000000; _MSC_EXTENSIONS 1;")
	t.addIf(t.Int128 != nil, "__SIZEOF_INT128__ 16;")
	t.addIf(t.Architecture == ctype.AMD64, "__MMX__ 1; __SSE__ 1; __SSE2__ 1; __SSE_MATH__ 1; __SSE2_MATH__ 1;")
	t.addIf(t.Architecture == ctype.AArch64, "__ARM_NEON 1;")
	t.addIf(t.Architecture == ctype.AMD64 && t.GCC, "__MMX_WITH_SSE__ 1;")
	return t.String()
}

func (t *table) addStandard() {
	standard := t.Standard
	t.addIf(standard.Year > 1989, "__STDC_VERSION__ "+versionOf(standard.Year)+";")
	t.addIf(standard.Year > 1999 || standard.Year == 1999 && !standard.Strict, "__STDC_UTF_16__ 1; __STDC_UTF_32__ 1;")
	if t.System == ctype.WindowsMSVC {
		return
	}
	t.add("__STDC__ 1;")
	t.addIf(standard.Strict, "__STRICT_ANSI__ 1;")
	t.addIf(standard.GNUInline, "__GNUC_GNU_INLINE__ 1;")
	t.addIf(!standard.GNUInline, "__GNUC_STDC_INLINE__ 1;")
}

// microsoftKeywords are macros under MinGW, and serve as well for Microsoft's compiler.
const microsoftKeywords = `__declspec(x) __attribute__((x)); __cdecl __attribute__((__cdecl__)); __stdcall __attribute__((__stdcall__));
	__fastcall __attribute__((__fastcall__));`

func (t *table) addSystem() {
	switch t.System {
	case ctype.Linux:
		t.add(`__ELF__ 1; __linux 1; __linux__ 1; __gnu_linux__ 1; __unix 1; __unix__ 1;
			__STDC_IEC_559__ 1; __STDC_IEC_559_COMPLEX__ 1; __STDC_ISO_10646__ 201706L;`)
		t.addIf(!t.Standard.Strict, "linux 1; unix 1;")
		t.addIf(t.IsX86(), "__PIC__ 2; __pic__ 2; __PIE__ 2; __pie__ 2;")
	case ctype.Bare:
		t.addIf(t.GCC || !t.IsX86() && t.Architecture != ctype.MIPS, "__ELF__ 1;")
	case ctype.WindowsMSVC:
		t.add(microsoftKeywords, `_WIN32 1; _WIN64 1; _M_X64 100; _M_AMD64 100; _INTEGRAL_MAX_BITS 64; __STDC_NO_THREADS__ 1;
			__int8 char; __int16 short; __int32 int; __int64 long long; __forceinline __inline__; __pragma(x) _Pragma(#x);`)
	case ctype.WindowsGNU:
		t.add(microsoftKeywords, `_WIN32 1; _WIN64 1; __WIN32 1; __WIN32__ 1; __WIN64 1; __WIN64__ 1; __WINNT 1; __WINNT__ 1;
			__MINGW32__ 1; __MINGW64__ 1; __MSVCRT__ 1; __SEH__ 1;`)
		t.addIf(!t.Standard.Strict, "WIN32 1; WIN64 1; WINNT 1;")
	}
}

const (
	riscvMacros   = "__riscv 1; __riscv_xlen "
	mipsMacros    = "__mips__ 1; _mips 1;"
	powerPCMacros = "__powerpc__ 1; __PPC__ 1; _ARCH_PPC 1;"
	lockFree      = `__GCC_ATOMIC_BOOL_LOCK_FREE 2; __GCC_ATOMIC_CHAR_LOCK_FREE 2; __GCC_ATOMIC_CHAR16_T_LOCK_FREE 2; __GCC_ATOMIC_CHAR32_T_LOCK_FREE 2;
		__GCC_ATOMIC_WCHAR_T_LOCK_FREE 2; __GCC_ATOMIC_SHORT_LOCK_FREE 2; __GCC_ATOMIC_INT_LOCK_FREE 2; __GCC_ATOMIC_LONG_LOCK_FREE 2;
		__GCC_ATOMIC_LLONG_LOCK_FREE 2; __GCC_ATOMIC_POINTER_LOCK_FREE 2;`
)

// architectures has a row of macros for each.
var architectures = [...]struct {
	// always are defined, unreserved only outside the strict standards, and little and big by the order of bytes.
	always, unreserved, little, big string
	// uncertain lists, for IsAmong, those that depend on the compiler or on the processor.
	uncertain string
}{
	ctype.AMD64: {always: "__x86_64 1; __x86_64__ 1; __amd64 1; __amd64__ 1;"},
	ctype.I386: {
		always: "__i386 1; __i386__ 1;", unreserved: "i386 1;",
		uncertain: "__i486* __i586* __i686* __pentium* __tune_* __LAHF_SAHF__ __code_model_* __SSE* __MMX* __FLOAT128__",
	},
	ctype.ARM: {
		always: "__arm__ 1; __ARM_EABI__ 1; __APCS_32__ 1; __VFP_FP__ 1;", little: "__ARMEL__ 1;", big: "__ARMEB__ 1; __ARM_BIG_ENDIAN 1;",
		uncertain: "__arm __ARM_32BIT_STATE __ARM_A* __ARM_F* __ARM_NEON* __ARM_PCS* __ARM_VFP* __thumb* __THUMB* __SOFTFP__",
	},
	ctype.AArch64: {
		always: "__aarch64__ 1; __ARM_64BIT_STATE 1; __ARM_ARCH_ISA_A64 1; __ARM_PCS_AAPCS64 1;", little: "__AARCH64EL__ 1;",
		big: "__AARCH64EB__ 1; __ARM_BIG_ENDIAN 1;", uncertain: "__ARM_A* __ARM_F* __ARM_NEON* __AARCH64_* __AARCH_*",
	},
	ctype.RISCV32:   {always: riscvMacros + "32;", uncertain: "__riscv_*"},
	ctype.RISCV64:   {always: riscvMacros + "64;", uncertain: "__riscv_*"},
	ctype.AVR:       {always: "__AVR 1; __AVR__ 1;", unreserved: "AVR 1;", uncertain: "__AVR_* __BUILTIN_AVR_* __FLASH* __MEMX __flash* __WITH_* __NO_INTERRUPTS__ __INT24_* __UINT24_*"},
	ctype.MIPS:      {always: mipsMacros, unreserved: "mips 1;", little: mipsLittle, big: mipsBig, uncertain: "__mips __mips_* " + mipsUncertain},
	ctype.MIPS64:    {always: mipsMacros + "__mips64 1;", unreserved: "mips 1;", little: mipsLittle, big: mipsBig, uncertain: "__mips* " + mipsUncertain},
	ctype.PowerPC:   {always: powerPCMacros, big: "_BIG_ENDIAN 1;", uncertain: "__ppc__ " + powerPCUncertain},
	ctype.PowerPC64: {always: powerPCMacros + "__powerpc64__ 1; __PPC64__ 1;", little: "_LITTLE_ENDIAN 1;", big: "_BIG_ENDIAN 1;", uncertain: "__ppc* " + powerPCUncertain},
	ctype.S390X:     {always: "__s390__ 1; __s390x__ 1; __zarch__ 1;", uncertain: "__ARCH__ __VX__ __VEC__ __HTM__ __LONG_DOUBLE_*"},
}

const (
	mipsLittle       = "__MIPSEL__ 1; __MIPSEL 1; _MIPSEL 1;"
	mipsBig          = "__MIPSEB__ 1; __MIPSEB 1; _MIPSEB 1;"
	mipsUncertain    = "_MIPS_* _ABI* MIPSEB MIPSEL"
	powerPCUncertain = `_ARCH_* _CALL_* __PPC __powerpc __POWER* PPC powerpc __ALTIVEC__ __VEC__ __VSX__ __CRYPTO__ __HTM__ __LONG_DOUBLE_* __LONGDOUBLE128
		__HAVE_BSWAP__ __NATURAL_ALIGNMENT__ __STRUCT_PARM_ALIGN__ _SOFT_* __NO_FPRS__ __FLOAT128*`
)

func (t *table) addArchitecture() {
	row := &architectures[t.Architecture]
	t.add(row.always)
	t.addIf(!t.Standard.Strict, row.unreserved)
	t.addIf(t.System != ctype.WindowsMSVC && (t.Architecture == ctype.AMD64 || t.Architecture == ctype.AArch64), lockFree)
	t.addIf(t.Long.Size() == 8, "_LP64 1; __LP64__ 1;")
	t.addIf(t.Address == ctype.Address32 && (!t.GCC || t.Architecture == ctype.I386), "_ILP32 1; __ILP32__ 1;")
	if t.Architecture == ctype.ARM || t.Architecture == ctype.AArch64 {
		t.addNumber("__ARM_SIZEOF_WCHAR_T", t.WideChar.Size())
		t.addNumber("__ARM_SIZEOF_MINIMAL_ENUM", t.Enumeration(0, 0, false).Size())
	}
}

func (t *table) addByteOrder() {
	if row := &architectures[t.Architecture]; t.BigEndian {
		t.add("__BYTE_ORDER__ __ORDER_BIG_ENDIAN__;", row.big)
		t.addIf(!t.GCC || t.isPowerPC(), "__BIG_ENDIAN__ 1;")
	} else {
		t.add("__BYTE_ORDER__ __ORDER_LITTLE_ENDIAN__;", row.little)
		t.addIf(!t.GCC || t.isPowerPC(), "__LITTLE_ENDIAN__ 1;")
	}
}

func (t *table) isPowerPC() bool {
	return t.Architecture == ctype.PowerPC || t.Architecture == ctype.PowerPC64
}

const uncertainAnywhere = "__GCC_ATOMIC_* __FP_FAST_FMA* __USING_SJLJ_EXCEPTIONS__ __USES_INITFINI__ __tune_* __code_model_*"

// MayPredefine reports whether the compiler may have a macro that depends on the processor, and that Floyd does not define.
func MayPredefine(target *ctype.Target, macros Macros, name string) bool {
	if target.Machine == (ctype.Machine{}) || IsAmong(name, macros.Settled) {
		return false
	}
	return IsAmong(name, architectures[target.Architecture].uncertain) || IsAmong(name, uncertainAnywhere) ||
		target.System == ctype.Bare && name == "__ELF__" || target.System != ctype.Bare && IsAmong(name, "__PIC__ __pic__ __PIE__ __pie__") ||
		target.IsWindows() && IsAmong(name, "_MSC_BUILD _MSVC_EXECUTION* _MT _DLL __MINGW_* _INTEGRAL_MAX_BITS __thiscall __pascal _cdecl _fastcall _stdcall _thiscall _pascal")
}

// MayBeTheLibrarys reports whether any header of a target's C library, other than glibc, may define a macro.
func MayBeTheLibrarys(target *ctype.Target, name string) bool {
	switch target.System {
	case ctype.Linux:
		return false
	case ctype.Bare:
		return IsAmong(name, "__NEWLIB* _NEWLIB* __PICOLIBC* _PICOLIBC* __AVR_LIBC_VERSION* __AVR_LIBC_DATE* __AVR_LIBC_MAJOR__ __AVR_LIBC_MINOR__ __AVR_LIBC_REVISION__")
	default:
		return IsAmong(name, "_UCRT __MINGW64_VERSION* __MINGW32_M* __MSVCRT_VERSION__ _WIN32_WINNT _CRTIMP")
	}
}

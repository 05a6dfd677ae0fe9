package load

import (
	"strings"

	"floyd/internal/compiler"
	"floyd/internal/project"
)

// This file lists the flags of gcc and clang that Floyd knows. Any other is refused.

var (
	// joinedFlags have a value, in the same word or in the next.
	joinedFlags = []string{
		"-D", "-U", "-I", "-iquote", "-isystem", "-idirafter", "-include", "-isysroot", "-x",
		"-o", "-MF", "-MT", "-MQ", "-MJ", "-L", "-l", "-T",
	}
	// separateFlags have a value in the next word.
	separateFlags = []string{"-Xclang", "-Xpreprocessor", "-Xlinker", "-Xassembler", "-u", "-z", "-dumpdir", "-dumpbase", "-dumpbase-ext"}
	// longFlags have a value after "=" or in the next word. Each is given with its usual name.
	longFlags = map[string]string{
		"--define-macro": "-D", "--undefine-macro": "-U", "--include-directory": "-I", "--include-directory-after": "-idirafter",
		"--include": "-include", "--language": "-x", "--output": "-o", "-std": "-std", "--std": "-std",
		"--target": "--target", "-target": "--target", "--sysroot": "--sysroot", "-specs": "-specs", "--specs": "-specs",
		"--param": "--param", "--serialize-diagnostics": "-o",
	}

	optimizations = []string{"-O", "-O0", "-O1", "-O2", "-O3", "-O4", "-Os", "-Oz", "-Og", "-Ofast"}
	// libraryFolders hold the C library's headers, for which Floyd's own stand.
	libraryFolders  = []string{"/usr/include", "/usr/include/x86_64-linux-gnu"}
	inputExtensions = []string{".c", ".o", ".a", ".so", ".s", ".S", ".lo"}
)

// In these lists a final star stands for any text.
const (
	// harmless flags choose warnings, outputs and linking, or say what is so anyway.
	harmless = `-c -S -E -w -v -H -P -C -g* -W* -M -MM -MD -MMD -MP -MG -pipe -pedantic -pedantic-errors -p -pg -s -r
		-save-temps* --coverage --compile --verbose -Qunused-arguments -no-canonical-prefixes -nostdinc
		-shared -static* -pie -no-pie -rdynamic -nostdlib -nostartfiles -nodefaultlibs -nolibc -u_*
		-momit-leaf-frame-pointer -mno-omit-leaf-frame-pointer -mtls-dialect=*
		-fno-fast-math -fno-openmp -fno-ms-extensions -fsyntax-only`

	// harmlessSpecs choose a variant of the C library, or how it reaches the system.
	harmlessSpecs = "nano.specs nosys.specs rdimon.specs rdpmon.specs semihost.specs picolibc.specs"

	// fusing flags may give x86 a fused multiply-add, unless they are unfused ones.
	fusing  = "-mfma* -mavx512* -march=*"
	unfused = "-march=x86-64 -march=x86-64-v2 -march=nocona -march=core2 -march=nehalem -march=westmere -march=sandybridge -march=i686 -march=pentium*"

	inexactFloats = `-Ofast -ffast-math -ffinite-math-only -funsafe-math-optimizations -fno-signed-zeros -frounding-math -fassociative-math
		-freciprocal-math`

	// harmlessFeatures follow -f or -fno-. They choose how code is made, or what becomes of behaviour that C leaves undefined.
	harmlessFeatures = `diagnostics-* color-diagnostics ansi-escape-codes caret-diagnostics show-* message-length=* max-errors=* error-limit=*
		analyzer* opt-info* dump-* time-* stack-usage callgraph-info* verbose-asm record-* ident working-directory pch-* permissive
		debug-* file-prefix-map=* macro-prefix-map=* standalone-debug limit-debug-info eliminate-unused-debug-* var-tracking* dwarf2-cfi-asm
		profile-* test-coverage coverage-* random-seed=* lto* fat-lto-objects use-ld=* use-linker-plugin integrated-as addrsig
		omit-frame-pointer function-sections data-sections visibility=* common plt semantic-interposition tls-model=*
		unwind-tables asynchronous-unwind-tables stack-clash-protection stack-check* zero-call-used-regs=* zero-initialized-in-bss
		builtin* strict-aliasing delete-null-pointer-checks trapv trivial-auto-var-init=* merge-constants
		unroll-* peel-loops tree-* ipa-* align-* inline-* vectorize slp-vectorize optimize-sibling-calls strength-reduce jump-tables
		reorder-* schedule-* gcse* expensive-optimizations toplevel-reorder conserve-stack prefetch-loop-arrays sanitize-*
		move-loop-invariants split-wide-types strict-volatile-bitfields caller-saves defer-pop isolate-erroneous-paths-* printf-return-value
		threadsafe-statics use-cxa-atexit rtti whole-program keep-* wrapv-pointer stack-size-section
		cyclomatic-complexity devirtualize* non-call-exceptions if-conversion* section-anchors fixed-* optimize-strlen partial-inlining
		rename-registers web ivopts crossjumping branch-count-reg guess-branch-probability ira-* peephole* cse-* vect-cost-model=*
		track-macro-expansion* tabstop=*
		excess-precision=* crash-diagnostics* input-charset=UTF-8 input-charset=utf-8 exec-charset=UTF-8 exec-charset=utf-8`

	// extensions follow -m or -mno-, and add instructions.
	extensions = `sse* ssse3 avx* fma* f16c mmx aes vaes pclmul vpclmulqdq sha gfni popcnt lzcnt bmi* adx crc32 cx16 movbe rdrnd rdseed xsave* rtm`

	// processors follow -march=.
	processors = `native x86-64* nocona core* nehalem westmere sandybridge ivybridge haswell broadwell skylake* icelake* cannonlake cascadelake cooperlake
		tigerlake rocketlake alderlake raptorlake meteorlake sapphirerapids emeraldrapids graniterapids atom bonnell silvermont goldmont* tremont
		k8* opteron* athlon64* amdfam10 barcelona bdver* btver* znver* i386 i486 i586 i686 pentium*`
)

var (
	fastMathMacros = []string{"__FAST_MATH__", "__FINITE_MATH_ONLY__", "__NO_MATH_ERRNO__", "__NO_TRAPPING_MATH__", "__NO_SIGNED_ZEROS__", "__ASSOCIATIVE_MATH__", "__RECIPROCAL_MATH__", "__ROUNDING_MATH__", "__GCC_IEC_559", "__STDC_IEC_559"}

	// processorMacros are the starts of the macros that tell of a processor and its instructions.
	processorMacros = strings.Fields(`__SSE __SSSE3 __AVX __AMX __APX __EVEX __FMA __FP_FAST_FMA __F16C __MMX __3dNOW __AES __VAES __PCLMUL __VPCLMUL __SHA __SM3 __SM4
		__GFNI __POPCNT __LZCNT __ABM __BMI __TBM __XOP __ADX __CRC32 __MOVBE __MOVDIR __RDRND __RDSEED __RDPID __RTM __HLE __XSAVE __FXSR __FSGSBASE
		__LAHF __PRFCHW __PREFETCH __CLFLUSH __CLWB __CLZERO __CLDEMOTE __MWAITX __PKU __SGX __SHSTK __WAITPKG __SERIALIZE __PTWRITE __INVPCID
		__GCC_HAVE_SYNC_COMPARE_AND_SWAP_16 __BIGGEST_ALIGNMENT __tune_ __k8 __amdfam __bdver __btver __znver __nocona __core __nehalem __sandybridge
		__haswell __skylake __cannonlake __icelake __cascadelake __cooperlake __tigerlake __rocketlake __alderlake __sapphirerapids __graniterapids
		__arrowlake __sierraforest __atom_ __bonnell __slm __silvermont __goldmont __tremont __knl __knm __i486 __i586 __i686 __pentium`)
)

// featureOf returns what follows a prefix such as -f and perhaps "no-", or "" for another flag.
func featureOf(flag, prefix string) string {
	if feature, found := strings.CutPrefix(flag, prefix); found {
		return strings.TrimPrefix(feature, "no-")
	}
	return ""
}

func isHarmless(flag string) bool {
	return compiler.IsAmong(flag, harmless) && !hasPrefix(flag, "-gcc-") && !relinks(flag) || compiler.IsAmong(featureOf(flag, "-f"), harmlessFeatures)
}

// relinks reports whether a flag of the linker makes a name stand for another function.
func relinks(flag string) bool {
	return strings.Contains(flag, "-wrap") || strings.Contains(flag, "-defsym")
}

// textsThatDependOn returns, for a flag that is otherwise harmless, the macros and words whose meaning it changes.
func textsThatDependOn(flag string) []string {
	switch feature := featureOf(flag, "-f"); {
	case hasPrefix(flag, "-mtune="):
		return []string{"__tune_"}
	case flag == "-mfpmath=sse" || compiler.IsAmong(featureOf(flag, "-m"), extensions) || compiler.IsAmong(featureOf(flag, "-march="), processors):
		return processorMacros
	case hasPrefix(flag, "-mcmodel="):
		return []string{"__code_model_"}
	case flag == "-trigraphs" || flag == "-ftrigraphs":
		return project.Trigraphs
	case flag == "-fopenmp" || flag == "-fopenmp-simd" || hasPrefix(flag, "-fopenmp="):
		return []string{"_OPENMP", "_REENTRANT", "omp "}
	case flag == "-fno-fast-math":
	case compiler.IsAmong(feature, "pic PIC pie PIE"):
		return []string{"__pic__", "__PIC__", "__pie__", "__PIE__"}
	case compiler.IsAmong(feature, "fast-math finite-math-only math-errno trapping-math signed-zeros rounding-math unsafe-math-optimizations associative-math reciprocal-math"):
		return fastMathMacros
	case compiler.IsAmong(feature, "sanitize=*"):
		return []string{"__SANITIZE_", "__has_feature"}
	case compiler.IsAmong(feature, "stack-protector*"):
		return []string{"__SSP_"}
	case compiler.IsAmong(feature, "cf-protection*"):
		return []string{"__CET__"}
	case feature == "exceptions":
		return []string{"__EXCEPTIONS"}
	case feature == "inline":
		return []string{"__NO_INLINE__"}
	}
	return nil
}

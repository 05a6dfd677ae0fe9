package compiler

import (
	"slices"
	"strings"

	"floyd/internal/ctype"
)

const (
	x86Flags = `-m32 -m64 -mfpmath=sse -msse -msse2 -mred-zone -mno-red-zone -masm=* -mpreferred-stack-boundary=* -mstackrealign
		-mconsole -mwindows -mthreads`
	armFlags = `-mcpu=* -march=arm* -mtune=* -mbig-endian -mlittle-endian -munaligned-access -mno-unaligned-access -mgeneral-regs-only
		-mbranch-protection=* -mfix-* -mno-fix-*`
	arm32Flags = armFlags + ` -mthumb -marm -mthumb-interwork -mno-thumb-interwork -mfloat-abi=* -mfpu=* -mabi=aapcs -mabi=aapcs-linux -mcmse
		-mlong-calls -mno-long-calls -mapcs -mapcs-frame -mno-sched-prolog -msingle-pic-base -mpic-* -mno-pic-* -mtp=* -mslow-flash-data
		-mpure-code -mexecute-only -mword-relocations -mfp16-format=* -mimplicit-it=* -mno-movt -mpoke-function-name
		-masm-syntax-unified -mrestrict-it`
	arm64Flags = armFlags + " -mabi=lp64 -mstrict-align -mno-strict-align -moutline-atomics -mno-outline-atomics -mcmodel=*"
	riscvFlags = `-m32 -m64 -mcpu=* -mtune=* -mcmodel=* -mrelax -mno-relax -msave-restore -mno-save-restore -msmall-data-limit=* -mstrict-align
		-mno-strict-align -misa-spec=* -mdiv -mexplicit-relocs -mno-explicit-relocs -mlittle-endian`
	avrFlags     = "-mmcu=* -mrelax -mcall-prologues -mno-interrupts -mtiny-stack -mstrict-X -maccumulate-args -mdouble=32"
	mipsFlags    = "-EB -EL -march=* -mtune=* -mips32* -msoft-float -mhard-float -mabicalls -mno-abicalls"
	powerPCFlags = "-m32 -m64 -mcpu=* -mtune=* -msoft-float -mhard-float"
)

// processorFlags lists for each architecture the flags that Floyd follows, or that change no type.
var processorFlags = [...]string{
	ctype.AMD64: x86Flags, ctype.I386: x86Flags, ctype.ARM: arm32Flags, ctype.AArch64: arm64Flags,
	ctype.RISCV32: riscvFlags + " -march=rv32i* -march=rv32g* -mabi=ilp32 -mabi=ilp32f -mabi=ilp32d",
	ctype.RISCV64: riscvFlags + " -march=rv64i* -march=rv64g* -mabi=lp64 -mabi=lp64f -mabi=lp64d",
	ctype.AVR:     avrFlags, ctype.MIPS: mipsFlags + " -mabi=32", ctype.MIPS64: mipsFlags + " -mabi=64 -mips64*",
	ctype.PowerPC: powerPCFlags, ctype.PowerPC64: powerPCFlags, ctype.S390X: "-m64 -march=* -mtune=*",
}

func isAboutProcessor(flag string) bool {
	return IsAmong(flag, "-mabi=* --sysroot=* -mms-bitfields") || slices.ContainsFunc(processorFlags[:], func(list string) bool { return IsAmong(flag, list) })
}

// suitsMachine reports whether a flag about the processor is one of this machine's.
func (r *resolver) suitsMachine(flag string) bool {
	switch {
	case strings.HasPrefix(flag, "--sysroot="): // Floyd's headers stand for those of a cross compiler's library.
		return r.Machine != ctype.Machine{}
	case flag == "-mms-bitfields":
		return r.IsWindows()
	case r.IsWindows() && flag == "-m32":
		return false
	}
	return IsAmong(flag, processorFlags[r.Architecture])
}

// chooseMachine follows the flags that make a compiler serve another machine than its triple's.
func (r *resolver) chooseMachine() {
	width := r.last("-m32 -m64 -march=rv*")
	for _, pair := range [...][2]ctype.Architecture{{ctype.I386, ctype.AMD64}, {ctype.RISCV32, ctype.RISCV64}, {ctype.PowerPC, ctype.PowerPC64}} {
		switch {
		case width == "" || !slices.Contains(pair[:], r.Architecture):
		case IsAmong(width, "-m32 -march=rv32*"):
			r.Architecture = pair[0]
		default:
			r.Architecture = pair[1]
		}
	}
	if order := r.last("-mbig-endian -mlittle-endian -EB -EL"); order != "" {
		r.BigEndian = order == "-mbig-endian" || order == "-EB"
	}
}

// describeProcessor defines the macros that tell of the processor, as far as they are certain.
func (r *resolver) describeProcessor() {
	switch r.Architecture {
	case ctype.I386:
		if r.last("-mfpmath=sse") != "" {
			r.dialect.ExcessPrecision = false
		}
		if r.last("-msse* -mfpmath=sse") == "" {
			r.macros.settle("__SSE* __MMX*")
		}
	case ctype.ARM:
		r.describeARM()
	case ctype.RISCV32, ctype.RISCV64:
		r.describeRISCV()
	case ctype.AVR:
		r.describeAVR()
	case ctype.AArch64:
		r.describeAArch64()
	default:
	}
}

func (r *resolver) describeAArch64() {
	r.macros.settle("__ARM_NEON__ __ARM_ARCH_4* __ARM_ARCH_5* __ARM_ARCH_6* __ARM_ARCH_7* __ARM_ARCH_8M* __ARM_ARCH_8_1M*")
	switch named := r.value("-march") + r.value("-mcpu"); {
	case r.last("-mgeneral-regs-only") != "" || strings.Contains(named, "+nosimd") || strings.Contains(named, "+nofp"):
		r.macros.Undefined = append(r.macros.Undefined, "__ARM_NEON")
	case named == "":
		r.macros.define("__ARM_ARCH=8")
		r.macros.settle("__ARM_FEATURE_SVE* __ARM_FEATURE_CRC32 __ARM_FEATURE_CRYPTO __ARM_FEATURE_AES __ARM_FEATURE_SHA* __ARM_FEATURE_DSP")
	}
}

// describeRISCV reads the extensions of one letter in a flag such as -march=rv32imac_zicsr.
func (r *resolver) describeRISCV() {
	if r.value("-march") == "" || strings.Contains(r.value("-march"), "_zmmul") {
		return
	}
	letters := ""
	for part := range strings.SplitSeq(r.value("-march")[min(len("rv32"), len(r.value("-march"))):], "_") {
		letters += part[:strings.IndexAny(part+"z", "zxs")]
	}
	r.macros.defineIf(strings.ContainsAny(letters, "gm"), "__riscv_mul", "__riscv_div", "__riscv_muldiv")
	r.macros.defineIf(strings.ContainsAny(letters, "ga"), "__riscv_atomic")
	r.macros.defineIf(strings.Contains(letters, "c"), "__riscv_compressed")
	switch {
	case strings.Contains(letters, "q"):
		return
	case strings.ContainsAny(letters, "gd"):
		r.macros.define("__riscv_flen=64")
	case strings.Contains(letters, "f"):
		r.macros.define("__riscv_flen=32")
	}
	r.macros.settle("__riscv_mul __riscv_div __riscv_muldiv __riscv_atomic __riscv_compressed __riscv_flen __riscv_32e")
}

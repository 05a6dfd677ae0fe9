package compiler

import (
	"cmp"
	"strings"

	"floyd/internal/ctype"
)

// An armVersion is an edition of 32-bit ARM.
type armVersion struct {
	// names are those in triples and in -march, without punctuation, and cores those of -mcpu.
	names, cores string
	// macro is the middle of a name such as __ARM_ARCH_7EM__. It starts with the version, and any A, R or M in it is the profile.
	macro string
	// thumb is the edition of the Thumb instructions.
	thumb string
	// has and lacks list the ends of the __ARM_FEATURE_ macros on which gcc and clang agree.
	has, lacks string
}

const (
	armv7Features = "CLZ QBIT SAT "
	dspFeatures   = "DSP SIMD32 "
)

var armVersions = [...]armVersion{
	{"v4t", "arm7tdmi arm920t", "4T", "1", "", armv7Features + dspFeatures + "IDIV CMSE MVE UNALIGNED LDREX"},
	{"v5te", "arm946e-s arm966e-s arm968e-s", "5TE", "1", "CLZ QBIT DSP", "SAT SIMD32 IDIV CMSE MVE UNALIGNED LDREX"},
	{"v6m v6sm", "cortex-m0 cortex-m0plus cortex-m1", "6M", "1", "", armv7Features + dspFeatures + "IDIV CMSE MVE UNALIGNED LDREX"},
	{"v7m", "cortex-m3", "7M", "2", armv7Features + "IDIV", dspFeatures + "CMSE MVE"},
	{"v7em", "cortex-m4 cortex-m7", "7EM", "2", armv7Features + dspFeatures + "IDIV", "CMSE MVE"},
	{"v7r", "cortex-r4 cortex-r4f cortex-r5 cortex-r7 cortex-r8", "7R", "2", armv7Features + dspFeatures, "CMSE MVE"},
	{"v7 v7a v7l", "cortex-a5 cortex-a7 cortex-a8 cortex-a9 cortex-a15", "7A", "2", armv7Features + dspFeatures, "CMSE MVE"},
	{"v8 v8a", "cortex-a32 cortex-a35 cortex-a53 cortex-a72", "8A", "2", armv7Features + dspFeatures + "IDIV", "CMSE MVE"},
	{"v8mbase", "cortex-m23", "8M_BASE", "1", "IDIV", dspFeatures + "MVE UNALIGNED"},
	{"v8mmain", "", "8M_MAIN", "2", armv7Features + "IDIV", dspFeatures + "MVE"},
	{"", "cortex-m33 cortex-m35p", "8M_MAIN", "2", armv7Features + dspFeatures + "IDIV", "MVE"},
}

// armVersion finds the edition that the flags or the triple name. Extensions, as in armv7e-m+fp, are returned apart.
func (r *resolver) armVersion() (version *armVersion, extensions string) {
	core, coreExtensions, _ := strings.Cut(r.value("-mcpu"), "+")
	name, extensions, _ := strings.Cut(cmp.Or(r.value("-march"), r.processor), "+")
	name = strings.NewReplacer("arm", "", "thumb", "", "eb", "", "-", "", ".", "").Replace(name)
	switch {
	case name == "" && r.System == ctype.Bare:
		name = "v4t"
	case name == "" && r.environment == "gnueabihf":
		name = "v7a"
	}
	for i, row := range armVersions {
		isCore, isNamed := IsAmong(core, row.cores), IsAmong(name, row.names)
		if core == "" && isNamed || isCore && (isNamed || r.value("-march") == "" || row.names == "") {
			return &armVersions[i], coreExtensions + extensions
		}
	}
	return nil, ""
}

func (r *resolver) describeARM() {
	if r.value("-mabi") == "aapcs-linux" && r.last("-fshort-enums") == "" {
		r.dialect.ShortEnums = false
	}
	if r.value("-mabi") == "aapcs" && r.dialect.GCC && r.last("-fno-short-enums") == "" {
		r.dialect.ShortEnums = true
	}
	version, extensions := r.armVersion()
	r.describeARMFloats(version, extensions)
	if version == nil {
		return
	}
	r.macros.define("__ARM_ARCH="+version.macro[:1], "__ARM_ARCH_"+version.macro+"__", "__ARM_ARCH_ISA_THUMB="+version.thumb)
	r.macros.settle("__ARM_ARCH_4* __ARM_ARCH_5* __ARM_ARCH_6* __ARM_ARCH_7* __ARM_ARCH_8* __ARM_ARCH_9* __ARM_ARCH_ISA* __ARM_ARCH_PROFILE")
	if at := strings.IndexAny(version.macro, "ARM"); at >= 0 {
		r.macros.define("__ARM_ARCH_PROFILE='" + version.macro[at:at+1] + "'")
	}
	r.macros.defineIf(!version.isMicrocontroller(), "__ARM_ARCH_ISA_ARM")
	r.describeThumb(version)
	if !strings.Contains(extensions, "dsp") && !strings.Contains(extensions, "mve") {
		r.describeARMFeatures(version)
	}
}

func (v *armVersion) isMicrocontroller() bool { return v != nil && strings.Contains(v.macro, "M") }

func (r *resolver) describeThumb(version *armVersion) {
	mode := r.last("-mthumb -marm")
	if version.isMicrocontroller() || mode == "" && strings.HasPrefix(r.processor, "thumb") {
		mode = "-mthumb"
	}
	if mode == "" && r.System == ctype.Linux { // It depends on how the compiler was built.
		return
	}
	r.macros.defineIf(mode == "-mthumb", "__thumb__")
	r.macros.defineIf(mode == "-mthumb" && version.thumb == "2", "__thumb2__")
	r.macros.settle("__thumb*")
}

func (r *resolver) describeARMFeatures(version *armVersion) {
	for feature := range strings.FieldsSeq(version.has) {
		r.macros.define("__ARM_FEATURE_" + feature)
	}
	for feature := range strings.FieldsSeq(version.lacks) {
		r.macros.settle("__ARM_FEATURE_" + feature)
	}
	if access := r.last("-munaligned-access -mno-unaligned-access"); version.thumb == "2" && (access != "" || r.dialect.GCC) {
		r.macros.defineIf(access != "-mno-unaligned-access", "__ARM_FEATURE_UNALIGNED")
		r.macros.settle("__ARM_FEATURE_UNALIGNED")
	}
	if version.isMicrocontroller() {
		r.macros.settle("__ARM_NEON* __ARM_FEATURE_CRC32 __ARM_FEATURE_CRYPTO __ARM_FEATURE_AES __ARM_FEATURE_SHA*")
	}
	switch {
	case !strings.HasPrefix(version.macro, "8M"):
	case r.last("-mcmse") == "":
		r.macros.define("__ARM_FEATURE_CMSE")
	default:
		r.macros.define("__ARM_FEATURE_CMSE=3")
	}
}

func (r *resolver) describeARMFloats(version *armVersion, extensions string) {
	convention := r.value("-mfloat-abi")
	switch {
	case convention != "":
	case strings.HasSuffix(r.environment, "hf"):
		convention = "hard"
	case r.dialect.GCC || r.last("-mcpu=* -mfpu=* -march=*") == "" && (version.isMicrocontroller() || r.processor == "arm"):
		convention = "soft"
	default:
		return
	}
	r.macros.defineIf(convention == "soft", "__SOFTFP__")
	r.macros.defineIf(convention == "hard", "__ARM_PCS_VFP")
	r.macros.settle("__ARM_PCS_VFP")
	if convention == "soft" {
		r.macros.settle("__ARM_FP __ARM_NEON*")
		return
	}
	if widths := r.armFloatWidths(version, extensions); widths != "" {
		r.macros.define("__ARM_FP=" + widths)
		r.macros.settle("__SOFTFP__")
	} else if convention == "hard" {
		r.macros.settle("__SOFTFP__")
	}
}

// armFloatWidths returns __ARM_FP, whose bits 2, 4 and 8 stand for the sizes that a microcontroller's unit computes with, or "".
func (r *resolver) armFloatWidths(version *armVersion, extensions string) string {
	unit := r.value("-mfpu")
	switch core := r.value("-mcpu"); {
	case !version.isMicrocontroller() || extensions != "":
		return ""
	case unit != "" && unit != "auto":
	case core == "cortex-m7":
		unit = "fpv5-d16"
	case core == "cortex-m4" || core == "cortex-m33" || r.last("-mcpu=* -march=*") == "" && version.macro == "7EM":
		unit = "fpv4-sp-d16"
	}
	switch {
	case unit == "fpv5-d16":
		return "14"
	case !IsAmong(unit, "fpv4-sp-d16 fpv5-sp-d16"):
		return ""
	case r.dialect.GCC:
		return "4"
	default:
		return "6"
	}
}

package compiler

import (
	"strings"

	"floyd/internal/ctype"
)

// dialectFlags change what C means on any machine.
const dialectFlags = `-std=* -ansi -fsigned-char -fno-signed-char -funsigned-char -fno-unsigned-char -fshort-enums -fno-short-enums
	-fshort-wchar -fno-short-wchar -fwrapv -fno-wrapv -fstrict-overflow -fno-strict-overflow -fpack-struct* -fno-pack-struct
	-fgnu89-inline -fno-gnu89-inline -funsigned-bitfields -fno-unsigned-bitfields -fsigned-bitfields -fno-signed-bitfields
	-fsingle-precision-constant -fno-single-precision-constant -ffreestanding -fhosted -ffp-contract=*`

// Takes reports whether a flag belongs in a Choice. Resolve may still refuse its value, or refuse it for a machine.
func Takes(flag string) bool { return IsAmong(flag, dialectFlags) || isAboutProcessor(flag) }

func (r *resolver) readDialectFlag(flag string) (isKnown bool) {
	d := &r.dialect
	switch isOn := !strings.HasPrefix(flag, "-fno-"); strings.Replace(flag, "-fno-", "-f", 1) {
	case "-fsigned-char":
		d.CharIsUnsigned = !isOn
	case "-funsigned-char":
		d.CharIsUnsigned = isOn
	case "-fsigned-bitfields":
		d.UnsignedBitFields = !isOn && d.GCC
	case "-funsigned-bitfields": // clang passes over this flag and the next.
		d.UnsignedBitFields = isOn && d.GCC
	case "-fsingle-precision-constant":
		d.SingleConstants = isOn && d.GCC
	case "-fshort-enums":
		d.ShortEnums = isOn
	case "-fshort-wchar":
		d.ShortWideChar = isOn || d.IsWindows()
	case "-fwrapv":
		d.Wraps = isOn
	case "-fstrict-overflow": // For clang, -fwrapv and -fno-wrapv count for more.
		if d.GCC || r.last("-fwrapv -fno-wrapv") == "" {
			d.Wraps = !isOn
		}
	case "-fpack-struct":
		r.packAll(isOn)
	case "-fgnu89-inline", "-ffreestanding", "-fhosted": // describeStandard looks for the last of each.
	default:
		if limit, found := strings.CutPrefix(flag, "-fpack-struct="); found {
			d.PackLimit = PackLimit(limit)
			return d.PackLimit != 0
		}
		return IsStandard(flag) || strings.HasPrefix(flag, "-ffp-contract=")
	}
	return true
}

// packAll follows -fpack-struct, which clang takes for -fpack-struct=1.
func (r *resolver) packAll(isOn bool) {
	switch d := &r.dialect; {
	case d.GCC:
		d.PacksAll = isOn
	case isOn:
		d.PackLimit = 1
	default:
		d.PackLimit = 0
	}
}

// PackLimit returns the number that a text stands for, if it is one that packing may have, and otherwise 0.
func PackLimit(text string) int64 {
	for power, spelled := range [...]string{"1", "2", "4", "8", "16"} {
		if text == spelled {
			return 1 << power
		}
	}
	return 0
}

// editions lists the years in the names of each edition of C, and its __STDC_VERSION__.
var editions = [...]struct {
	names   string
	year    int
	version string
}{
	{"89 90 1990", 1989, ""},
	{"199409", 1989, "199409L"},
	{"99 9x 1999", 1999, "199901L"},
	{"11 1x 2011", 2011, "201112L"},
	{"17 18 2017 2018", 2017, "201710L"},
	{"23 2024", 2023, "202311L"},
	{"2x", 2023, "202000L"},
}

// versionOf returns the usual __STDC_VERSION__ of a year, or "".
func versionOf(year int) string {
	for _, edition := range editions {
		if edition.year == year {
			return edition.version
		}
	}
	return ""
}

const standardFlags = "-std=* -ansi"

// StandardFlag returns the flag that chooses the edition of C, or "".
func (c Choice) StandardFlag() string { return lastAmong(c.Flags, standardFlags) }

// IsStandard reports whether a flag such as -std=gnu11 or -ansi chooses an edition of C.
func IsStandard(flag string) bool {
	standard, _ := parseStandard(flag)
	return standard.Year != 0
}

// parseStandard returns the edition that a flag chooses, and its __STDC_VERSION__. Both are zero for any other flag.
func parseStandard(flag string) (standard ctype.Standard, version string) {
	if flag == "-ansi" {
		flag = "-std=c89"
	}
	for _, family := range [...]string{"-std=c", "-std=iso9899:", "-std=gnu"} {
		name, found := strings.CutPrefix(flag, family)
		for _, edition := range editions {
			if found && IsAmong(name, edition.names) {
				return ctype.Standard{Year: edition.year, Strict: family != "-std=gnu", GNUInline: edition.year == 1989}, edition.version
			}
		}
	}
	return ctype.Standard{}, ""
}

func (r *resolver) describeStandard() {
	if standard, version := parseStandard(r.last(standardFlags)); standard.Year != 0 {
		r.dialect.Standard = standard
		r.macros.defineIf(version != versionOf(standard.Year), "__STDC_VERSION__="+version)
	}
	if r.last("-fgnu89-inline -fno-gnu89-inline") == "-fgnu89-inline" {
		r.dialect.Standard.GNUInline = true
	}
	r.macros.defineIf(r.last("-ffreestanding -fhosted") == "-ffreestanding", "__STDC_HOSTED__=0")
}

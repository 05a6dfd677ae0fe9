package load

import (
	"slices"
	"strings"
)

// standardVersions gives __STDC_VERSION__ by the year in a standard's name. C89 has none.
var standardVersions = map[string]string{
	"89": "", "90": "", "1990": "", "199409": "199409L",
	"99": "199901L", "9x": "199901L", "1999": "199901L",
	"11": "201112L", "1x": "201112L", "2011": "201112L",
	"17": "201710L", "18": "201710L", "2017": "201710L", "2018": "201710L",
	"2x": "202000L", "23": c23, "2024": c23,
}

const c23 = "202311L"

var trigraphs = []string{"??=", "??/", "??'", "??(", "??)", "??!", "??<", "??>", "??-"}

// externInline is what the inline functions of GNU C89 mean the opposite by.
var externInline = []string{"extern inline", "extern __inline", "inline extern", "__inline extern", "__inline__ extern"}

// parseStandard reads a flag such as -std=gnu11.
func parseStandard(flag string) (version string, isStrict, isKnown bool) {
	for _, family := range []string{"-std=c", "-std=iso9899:", "-std=gnu"} {
		if year, found := strings.CutPrefix(flag, family); found {
			version, isKnown = standardVersions[year]
			return version, family != "-std=gnu", isKnown
		}
	}
	return "", false, false
}

func (r *flagReader) setStandard(flag string) (isKnown bool) {
	r.standard = flag
	_, _, isKnown = parseStandard(flag)
	return isKnown
}

// doubtStandard notes the texts that Floyd reads otherwise than the chosen standard does.
func (r *flagReader) doubtStandard() {
	version, isStrict, isKnown := parseStandard(r.standard)
	if !isKnown {
		return
	}
	var texts []string
	if isStrict && version < c23 {
		texts = slices.Clone(trigraphs)
	}
	switch {
	case version < "199901L" && isStrict:
		texts = slices.Concat(texts, externInline, []string{"//*"})
	case version < "199901L":
		texts = externInline
	case version > "201710L":
		texts = append(texts, "auto ") // It infers a type, where it once meant int.
	}
	if len(texts) > 0 {
		r.doubt(r.standard, texts...)
	}
}

// impliedMacros are those that the compiler defines because of other flags than -D.
func (r *flagReader) impliedMacros() []macroFlag {
	var macros []macroFlag
	define := func(name, value string) { macros = append(macros, macroFlag{name, name + "=" + value}) }
	version, isStrict, isKnown := parseStandard(r.standard)
	if isKnown && version == "" {
		macros = append(macros, macroFlag{name: "__STDC_VERSION__"})
	} else if isKnown {
		define("__STDC_VERSION__", version)
	}
	if isStrict {
		define("__STRICT_ANSI__", "1")
	}
	if r.optimization != "" && r.optimization != "-O0" {
		define("__OPTIMIZE__", "1")
		macros = append(macros, macroFlag{name: "__NO_INLINE__"})
	}
	if r.optimization == "-Os" || r.optimization == "-Oz" {
		define("__OPTIMIZE_SIZE__", "1")
	}
	if r.isFreestanding {
		define("__STDC_HOSTED__", "0")
	}
	return macros
}

package load

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"floyd/internal/compiler"
	"floyd/internal/cpp"
	"floyd/internal/project"
)

// A flagReader works out what program a command compiles. It honours a flag, knows it to be harmless, or refuses it.
type flagReader struct {
	disk *disk
	// directory is where the command runs, and file what it compiles.
	directory, file string

	// macros holds each -D and -U, and passed the flags that the driver hands on after its own.
	macros []macroFlag
	passed []string
	// folders holds those of each flag such as -I, and environment those of each variable such as CPATH.
	folders, environment map[string][]string
	includes             []string
	doubts               []project.Doubt
	chosen               compiler.Choice
	// needsTriple is set for a compiler that runs on Windows, so that its own machine is not the default.
	needsTriple bool

	// optimization is the last flag such as -O2.
	optimization string
	saysC        bool
}

type macroFlag struct {
	name string
	// definition is empty for -U.
	definition string
}

func newFlagReader(disk *disk, directory, file string) *flagReader {
	return &flagReader{disk: disk, directory: directory, file: file, folders: map[string][]string{}, environment: map[string][]string{}}
}

func (r *flagReader) readFlags(words []string) error {
	if err := r.readEach(words); err != nil {
		return err
	}
	passed := r.passed
	if r.passed = nil; len(passed) > 0 {
		return r.readFlags(passed)
	}
	if filepath.Ext(r.file) != ".c" && filepath.Ext(r.file) != ".h" && !r.saysC {
		return fmt.Errorf("the compiler does not read a file that ends in %q as C", filepath.Ext(r.file))
	}
	if r.needsTriple && r.chosen.Triple == "" {
		return errors.New("the compiler runs on Windows, and its name does not tell its target")
	}
	return r.findIncludes()
}

func (r *flagReader) readEach(words []string) error {
	for len(words) > 0 {
		flag, value, rest, err := nextFlag(words)
		if err == nil && flag != "" {
			err = r.readValue(flag, value)
		} else if err == nil {
			err = r.readWord(words[0])
		}
		if err != nil {
			return err
		}
		words = rest
	}
	return nil
}

// nextFlag takes a flag with its value, under its usual name. The flag is empty if the first word has no value.
func nextFlag(words []string) (flag, value string, rest []string, err error) {
	name, attached, _ := strings.Cut(words[0], "=")
	if short, isLong := longFlags[name]; isLong && name != words[0] {
		return short, attached, words[1:], nil
	} else if isLong {
		flag = short
	} else if slices.Contains(separateFlags, words[0]) || slices.Contains(joinedFlags, words[0]) {
		flag = words[0]
	}
	switch {
	case flag != "" && len(words) == 1:
		return "", "", nil, fmt.Errorf("the flag %s has no value", words[0])
	case flag != "":
		return flag, words[1], words[2:], nil
	}
	for _, known := range joinedFlags {
		// What goes on with a dash, as -I- and -include-pch do, is another flag.
		if value, found := strings.CutPrefix(words[0], known); found && value[0] != '-' {
			return known, value, words[1:], nil
		}
	}
	return "", "", words[1:], nil
}

func (r *flagReader) readValue(flag, value string) error {
	switch flag {
	case "-D", "-U":
		return r.readMacro(flag, value)
	case "-I", "-iquote", "-isystem", "-idirafter":
		if value == "-" || hasPrefix(value, "=", "$SYSROOT") {
			return unsupported(flag + value)
		}
		if flag != "-iquote" && slices.Contains(libraryFolders, filepath.Clean(value)) {
			flag = "-idirafter"
		}
		r.folders[flag] = append(r.folders[flag], value)
	case "-Xlinker":
		if relinks(value) {
			return unsupported(value)
		}
	case "-include":
		r.includes = append(r.includes, value)
	case "-Xclang", "-Xpreprocessor":
		r.passed = append(r.passed, value)
	case "-x":
		if r.saysC = r.saysC || value == "c"; value != "c" && value != "c-header" && value != "none" {
			return fmt.Errorf("the flag -x %s makes the compiler read it as another language", value)
		}
	case "-std":
		r.choose("-std=" + value)
	case "--target":
		if r.chosen.Triple = value; r.chosen.Family == compiler.GCC { // Only clang has this flag, so cc is no gcc.
			r.chosen.Family = compiler.Unnamed
		}
	case "--sysroot", "-isysroot":
		if value != "/" && value != "" {
			r.choose("--sysroot=" + value)
		}
	case "-specs":
		if !compiler.IsAmong(filepath.Base(value), harmlessSpecs) {
			return unsupported("-specs=" + value)
		}
	}
	return nil
}

func (r *flagReader) readMacro(flag, value string) error {
	name := value
	if end := strings.IndexAny(value, "=("); end >= 0 && flag == "-D" {
		name = value[:end]
	}
	switch {
	case !isName(name):
		return fmt.Errorf("the flag %s%s names no macro", flag, value)
	case flag == "-U":
		value = ""
	}
	r.macros = append(r.macros, macroFlag{name, value})
	return nil
}

// readWord reads a flag that has no value, or the name of a file.
func (r *flagReader) readWord(word string) error {
	if passed, found := strings.CutPrefix(word, "-Wp,"); found {
		// The preprocessor's -MD, unlike the driver's, has a value.
		for flag := range strings.SplitSeq(passed, ",") {
			if flag == "-MD" || flag == "-MMD" {
				flag = "-MF"
			}
			r.passed = append(r.passed, flag)
		}
		return nil
	}
	texts := textsThatDependOn(word)
	switch {
	case texts != nil:
		if r.doubt(word, texts...); word == "-mfpmath=sse" {
			r.choose(word)
		}
		r.noteFloats(word)
	case compiler.Takes(word):
		r.choose(word)
	case slices.Contains(optimizations, word):
		if r.optimization = word; word == "-Ofast" {
			r.doubt(word, fastMathMacros...)
			r.noteFloats(word)
		}
	case word == "-pthread":
		r.macros = slices.Insert(r.macros, 0, macroFlag{"_REENTRANT", "_REENTRANT"})
	case !isHarmless(word) && !r.isInput(word):
		return unsupported(word)
	}
	return nil
}

// isInput tells the name of a file from a flag in the style of cl, such as /DNAME, and from a file of flags.
func (r *flagReader) isInput(word string) bool {
	if hasPrefix(word, "-", "@") {
		return false
	}
	return r.disk.file(r.directory, word) == r.file || !strings.Contains(word, "=") && slices.Contains(inputExtensions, filepath.Ext(word))
}

func unsupported(flag string) error {
	return fmt.Errorf("the flag %s is not supported, and may make the compiler see another program", flag)
}

func (r *flagReader) doubt(flag string, texts ...string) {
	r.doubts = append(r.doubts, project.Doubt{Flag: flag, Texts: texts})
}

// searched returns the folders of a flag and of a variable of the environment, without links.
func (r *flagReader) searched(flag, variable string) []string {
	var folders []string
	for _, folder := range slices.Concat(r.folders[flag], r.environment[variable]) {
		folders = append(folders, r.disk.shortened(r.disk.folder(r.directory, folder)))
	}
	return folders
}

// findIncludes looks for each file of -include where the compiler does, starting in its own folder.
func (r *flagReader) findIncludes() error {
	if len(r.includes) == 0 {
		return nil
	}
	options := r.options()
	folders := slices.Concat([]string{r.directory}, options.QuoteDirs, options.IncludeDirs, options.AfterDirs)
	for i, name := range r.includes {
		at := slices.IndexFunc(folders, func(folder string) bool { return isFile(r.disk.file(folder, name)) })
		switch isPlain := !strings.ContainsAny(name, "\"\n>"); {
		case isPlain && at >= 0:
			r.includes[i] = r.disk.shortened(r.disk.file(folders[at], name))
		case !isPlain || isFile(name) || !isStandardHeader(name):
			return fmt.Errorf("the file of the flag -include %s is not found", name)
		}
	}
	return nil
}

func isStandardHeader(name string) bool {
	return len(cpp.PreprocessText("", "#include <"+name+">\n").Problems()) == 0
}

func (r *flagReader) options() cpp.Options {
	options := cpp.Options{QuoteDirs: r.searched("-iquote", ""), AfterDirs: r.searched("-idirafter", ""), Includes: r.includes}
	// A folder that is also the system's is searched only in that turn.
	system := r.searched("-isystem", "C_INCLUDE_PATH")
	options.IncludeDirs = append(slices.DeleteFunc(r.searched("-I", "CPATH"), func(folder string) bool {
		return slices.Contains(system, folder) || slices.Contains(options.AfterDirs, folder)
	}), system...)

	macros := append(r.impliedMacros(), r.macros...)
	last := make(map[string]int, len(macros))
	for i, macro := range macros {
		last[macro.name] = i
	}
	for i, macro := range macros {
		switch {
		case last[macro.name] != i:
		case macro.definition == "":
			options.Undefines = append(options.Undefines, macro.name)
		default:
			options.Defines = append(options.Defines, macro.definition)
		}
	}
	return options
}

package load

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"floyd/internal/compiler"
)

var (
	// wrappers run the command that follows them.
	wrappers = []string{"ccache", "sccache", "distcc", "icecc", "buildcache", "env", "time", "nice"}
	// compilers take gcc's flags. Some imply one.
	compilers = map[string]string{"cc": "", "gcc": "", "clang": "", "musl-gcc": "", "musl-clang": "", "c89": "-std=c89", "c99": "-std=c99"}
	// harmlessVariables are the starts of the settings of the environment that do not change the program.
	harmlessVariables = []string{"CCACHE_", "SCCACHE_", "DISTCC_", "ICECC_", "LANG=", "LC_", "TMPDIR=", "TZ=", "PWD=", "GCC_COLORS=", "SOURCE_DATE_EPOCH="}
)

// readCommand reads the settings of the environment, the wrappers, the compiler and its flags.
func (r *flagReader) readCommand(words []string) error {
	for i, word := range words {
		name, value, isSetting := strings.Cut(word, "=")
		switch isSetting = isSetting && isName(name); {
		case isSetting && (name == "CPATH" || name == "C_INCLUDE_PATH"):
			r.environment[name] = filepath.SplitList(value)
		case isSetting && (!hasPrefix(word, harmlessVariables...) || hasPrefix(word, "CCACHE_CC=", "CCACHE_COMPILER=", "CCACHE_PATH=")):
			return fmt.Errorf("its command sets %s, which may change what the compiler does", name)
		case isSetting || slices.Contains(wrappers, filepath.Base(word)):
		default:
			if err := r.readCompiler(word); err != nil {
				return err
			}
			return r.readFlags(words[i+1:])
		}
	}
	return errors.New("its entry has no command")
}

func (r *flagReader) readCompiler(path string) error {
	target, name, version := splitCompiler(path[strings.LastIndexAny(path, `/\`)+1:])
	if name == "" {
		return unknownCompiler(path)
	}
	if target == "" && filepath.Base(path) != path {
		// A cross compiler may go by a plain name in a folder that is named for its target, or behind a link.
		resolved := r.disk.folder(r.directory, path)
		if target, _, _ = splitCompiler(filepath.Base(resolved)); target == "" {
			target = targetIn(filepath.Base(filepath.Dir(filepath.Dir(resolved))))
		}
	}
	r.chosen.Triple, r.needsTriple = target, strings.HasSuffix(path, ".exe")
	if r.chosen.Family, r.chosen.Version = compiler.GCC, version; strings.HasSuffix(name, "clang") {
		r.chosen.Family = compiler.Clang
	}
	if implied := compilers[name]; implied != "" {
		r.choose(implied)
	}
	return nil
}

func unknownCompiler(path string) error {
	name := strings.ToLower(path[strings.LastIndexAny(path, `/\`)+1:])
	switch {
	case strings.Contains(name, "++"):
		return fmt.Errorf("the compiler %s reads it as C++", path)
	case compiler.IsAmong(name, "cl cl.exe clang-cl*"):
		return fmt.Errorf("the compiler %s takes the flags of Windows, and Floyd reads only those of gcc and clang", path)
	}
	return fmt.Errorf("%s is not a compiler that Floyd knows, as gcc and clang are", path)
}

// splitCompiler parts a name such as "arm-none-eabi-gcc-13.2". The plain name is empty if it is not known.
func splitCompiler(name string) (target, plain, major string) {
	name = strings.TrimSuffix(name, ".exe")
	if dash := strings.LastIndexByte(name, '-'); dash > 0 && strings.Trim(name[dash+1:], "0123456789.") == "" {
		major, _, _ = strings.Cut(name[dash+1:], ".")
		name = name[:dash]
	}
	if _, known := compilers[name]; known {
		return "", name, major
	}
	dash := strings.LastIndexByte(name, '-')
	if _, known := compilers[name[dash+1:]]; known {
		return name[:dash], name[dash+1:], major
	}
	return "", "", ""
}

// targetIn returns the name of a folder if that is a target's.
func targetIn(folder string) string {
	if hasPrefix(folder, "arm-", "armv", "aarch64-", "avr", "riscv", "mips", "powerpc", "xtensa-", "msp430", "i686-", "i386-", "x86_64-w64") {
		return folder
	}
	return ""
}

func hasPrefix(text string, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(text, prefix) })
}

func isName(text string) bool {
	isOther := func(r rune) bool { return r != '_' && (r < '0' || r > '9') && (r|0x20 < 'a' || r|0x20 > 'z') }
	return text != "" && !strings.ContainsFunc(text, isOther) && (text[0] < '0' || text[0] > '9')
}

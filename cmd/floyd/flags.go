package main

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"floyd"
	"floyd/internal/compiler"
	"floyd/internal/load"
)

// flags are accepted by every command, before or after its name.
type flags struct {
	floyd.Options
	// Sources lacks the paths, which are operands.
	Sources                         load.Request
	Format                          format
	NoCache, Verbose, Help, Version bool
}

// declare returns the flags that set f. The word in back quotes stands for the value in the help.
func (f *flags) declare() *flag.FlagSet {
	set := flag.NewFlagSet("floyd", flag.ContinueOnError)
	f.Format = formatText
	set.Func("format", "Write the report in this `FORMAT`: "+listed(formats)+".", oneOf(&f.Format, formats))
	set.BoolVar(&f.Verbose, "v", false, "List every task and assumption, and each step of a failing run.")

	set.Func("I", "Search `DIR` for headers.", appendTo(&f.Sources.IncludeDirs))
	set.Func("D", "Define the macro `NAME[=VALUE]`.", appendTo(&f.Sources.Defines))
	set.Func("U", "Undefine the macro `NAME`.", f.undefine)
	set.Func("include", "Read `FILE` before each source.", f.include)
	set.Func("target", "Compile for the machine `TRIPLE`, such as thumbv7em-none-eabi (default: the database's, else x86_64-linux-gnu).", f.setTarget)
	set.Func("std", "Read this `EDITION` of C, such as c99 or gnu23 (default gnu17).", f.setStandard)
	set.Func(compilerFlag, "Follow a compiler's `FLAG`, such as -m32, -mcpu=cortex-m4, -funsigned-char, -fshort-enums or -fwrapv. It may also stand alone.", f.addCompilerFlag)
	set.StringVar(&f.Sources.Database, "p", "", "Take flags, and without a path the files, from `DIR`/compile_commands.json.")

	solvers := []floyd.Solver{floyd.Auto, floyd.Z3, floyd.CVC5, floyd.Builtin}
	set.Func("solver", "Prove with `SOLVER`: "+listed(solvers)+". Auto is the built-in prover, then one on PATH.", oneOf(&f.Solver, solvers))
	set.Func("entry", "Also verify the function `NAME`, from arbitrary scalar arguments.", f.setEntry)
	set.BoolVar(&f.Overflow, "overflow", false, "Check signed overflow.")
	set.BoolVar(&f.MallocMayFail, "malloc-may-fail", false, "Let malloc return null.")
	set.BoolVar(&f.Strict, "strict", false, "Take C as the standard has it. Implies --overflow and --malloc-may-fail.")
	set.Func("timeout", fmt.Sprintf("Give one task this `TIME` (default %v).", floyd.DefaultTimeout), duration(&f.Timeout))
	set.Func("memory", fmt.Sprintf("Keep the process and its solvers within this `SIZE` (default %dGB).", floyd.DefaultMemory>>30), size(&f.Memory))
	f.Unroll = floyd.DefaultUnroll
	set.Func("unroll", fmt.Sprintf("Follow a symbolic loop or recursion `N` times (default %d).", f.Unroll), count(&f.Unroll))
	set.Func("j", "Run `N` tasks at once (default: one for each core).", count(&f.Jobs))

	set.StringVar(&f.CacheDir, "cache-dir", "", "Keep results in `DIR` (default: FLOYD_CACHE, else your cache folder).")
	set.BoolVar(&f.NoCache, "no-cache", false, "Read and write no results on disk.")
	set.BoolVar(&f.Crosscheck, "crosscheck", false, "Recompute what was reused, put built-in answers to the solver, and fail on any difference.")

	set.BoolVar(&f.Help, "help", false, "")
	set.BoolVar(&f.Help, "h", false, "")
	set.BoolVar(&f.Version, "version", false, "")
	set.Bool("stdio", true, "") // Many editors pass this to a language server.
	return set
}

// setEntry refuses a second name, since letting the last one win would leave the first unverified.
func (f *flags) setEntry(name string) error {
	if f.Entry != "" && f.Entry != name {
		return fmt.Errorf("it is %q already; to verify several functions, mark each with //@ verify", f.Entry)
	}
	f.Entry = name
	return nil
}

// compilerFlag names the flag that every flag of a compiler is short for.
const compilerFlag = "cflag"

func (f *flags) addCompilerFlag(flag string) error {
	if !compiler.Takes(flag) {
		return errors.New("give a flag that chooses the processor or changes what C means")
	}
	f.Sources.Flags = append(f.Sources.Flags, flag)
	return nil
}

func (f *flags) setStandard(edition string) error {
	if !compiler.IsStandard("-std=" + edition) {
		return errors.New("give c or gnu and then 89, 99, 11, 17 or 23")
	}
	return f.addCompilerFlag("-std=" + edition)
}

func (f *flags) setTarget(triple string) error {
	if f.Sources.Target = triple; triple == "" || !compiler.IsTarget(triple) {
		return errors.New("choose a target such as " + compiler.Examples)
	}
	return nil
}

func (f *flags) include(path string) error {
	if path == "" || strings.ContainsAny(path, "\"\n") {
		return errors.New("give the path of a header, without quotes")
	}
	f.Sources.Includes = append(f.Sources.Includes, path)
	return nil
}

// undefine cancels any earlier -D of the name.
func (f *flags) undefine(name string) error {
	if name == "" || strings.ContainsAny(name, "=( \t\r\n\\") {
		return errors.New("give the name of a macro")
	}
	f.Sources.Undefines = append(f.Sources.Undefines, name)
	f.Sources.Defines = slices.DeleteFunc(f.Sources.Defines, func(define string) bool {
		return define[:strings.IndexAny(define+"=", "=(")] == name
	})
	return nil
}

func listed[T ~string](choices []T) string {
	var names []string
	for _, choice := range choices {
		names = append(names, string(choice))
	}
	return strings.Join(names, ", ")
}

func oneOf[T ~string](target *T, choices []T) func(string) error {
	return func(value string) error {
		if !slices.Contains(choices, T(value)) {
			return errors.New("choose one of " + listed(choices))
		}
		*target = T(value)
		return nil
	}
}

func appendTo(target *[]string) func(string) error {
	return func(value string) error {
		*target = append(*target, value)
		return nil
	}
}

func count(target *int) func(string) error {
	return func(value string) (err error) {
		if *target, err = strconv.Atoi(value); err != nil || *target < 0 {
			return errors.New("give a whole number from 0")
		}
		return nil
	}
}

func duration(target *time.Duration) func(string) error {
	return func(value string) (err error) {
		if *target, err = time.ParseDuration(value); err != nil || *target <= 0 {
			return errors.New("give a time such as 500ms, 10s or 2m")
		}
		return nil
	}
}

// size takes a number with a unit, such as 500MB or 1.5G. The units are powers of 1024.
func size(target *int64) func(string) error {
	return func(value string) error {
		value = strings.ToUpper(value)
		number := strings.TrimRight(value, "KMGTIB")
		unit := slices.IndexFunc([]string{"K", "M", "G", "T"}, func(letter string) bool {
			return slices.Contains([]string{letter, letter + "B", letter + "IB"}, value[len(number):])
		})
		amount, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
		bytes := math.Ldexp(amount, 10*(unit+1))
		if isInRange := bytes >= 1<<20 && bytes < 1<<62; err != nil || !isInRange || unit < 0 && strings.TrimPrefix(value[len(number):], "B") != "" {
			return errors.New("give a size from 1MB, such as 500MB or 4GB")
		}
		*target = int64(bytes)
		return nil
	}
}

func (f *flags) request(paths []string) (load.Request, error) {
	request := f.Sources
	if request.Paths = paths; len(paths) == 0 && request.Database == "" {
		return request, usageError("name a C file or a folder, or a compilation database with -p")
	}
	if slices.Contains(paths, "") {
		return request, usageError("a path is empty")
	}
	if _, _, err := (compiler.Choice{Triple: request.Target, Flags: request.Flags}).Resolve(); err != nil && request.Database == "" {
		return request, usageError(err.Error())
	}
	return request, nil
}

func (f *flags) checksOverflow() bool { return f.Overflow || f.Strict }

func (f *flags) options() floyd.Options {
	options := f.Options
	options.Steps = f.Verbose || f.Format == formatSARIF || f.Format == formatHTML
	if f.Unroll == 0 {
		options.Unroll = -1 // In Options, zero is the default.
	}
	if options.CacheDir = ""; !f.NoCache {
		options.CacheDir, _ = f.cacheDir() // Without a folder, results are not kept.
	}
	return options
}

func (f *flags) cacheDir() (string, error) {
	for _, dir := range []string{f.CacheDir, os.Getenv("FLOYD_CACHE")} {
		if dir != "" {
			return dir, nil
		}
	}
	dir, err := os.UserCacheDir()
	if err != nil {
		return "", fmt.Errorf("there is no cache folder, so set FLOYD_CACHE: %w", err)
	}
	return filepath.Join(dir, "floyd"), nil
}

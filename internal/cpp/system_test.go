package cpp

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"floyd/internal/compiler"
)

var updateSystem = flag.Bool("update", false, "write system.txt afresh")

// otherHeaders are the well-known ones of the system for which we have none.
const otherHeaders = `errno.h fenv.h locale.h setjmp.h signal.h tgmath.h threads.h wctype.h
arpa/inet.h cpuid.h dirent.h dlfcn.h err.h execinfo.h fcntl.h fnmatch.h getopt.h glob.h grp.h iconv.h
libgen.h net/if.h netdb.h netinet/in.h netinet/tcp.h poll.h pthread.h pwd.h regex.h sched.h search.h semaphore.h spawn.h sysexits.h
syslog.h termios.h utime.h sys/cdefs.h sys/epoll.h sys/file.h sys/ioctl.h sys/mman.h sys/param.h sys/queue.h sys/random.h
sys/resource.h sys/select.h sys/socket.h sys/stat.h sys/time.h sys/times.h sys/uio.h sys/un.h sys/utsname.h sys/wait.h`

// A dialect is some flags of gcc's, and the same as our options.
type dialect struct {
	flags      string
	options    Options
	isExtended bool
}

func newDialect(standard, define string, isExtended bool) dialect {
	made := dialect{flags: standard, isExtended: isExtended}
	made.options.Target, made.options.Macros, _ = compiler.Choice{Flags: strings.Fields(standard)}.Resolve()
	if define != "" {
		made.flags, made.options.Defines = standard+" -D"+define, []string{define}
	}
	return made
}

func dialects() []dialect {
	return []dialect{
		{},
		newDialect("", "_GNU_SOURCE", true),
		newDialect("-std=c89", "", false),
		newDialect("-std=c99", "", false),
		newDialect("-std=c11", "_POSIX_C_SOURCE=200112L", false),
		newDialect("-std=c17", "_XOPEN_SOURCE=700", true),
		newDialect("-std=gnu2x", "", true),
	}
}

// needSystem skips a test unless the compiler and the library are the ones that we follow.
func needSystem(t *testing.T) {
	t.Helper()
	const versions = "#include <limits.h>\n__GNUC__ __GNUC_MINOR__ __GLIBC__ __GLIBC_MINOR__ __x86_64__\n"
	if got := strings.TrimSpace(gcc(t, versions, "-E", "-P", "-x", "c", "-")); got != "12 2 2 36 1" {
		t.Skip("this is not gcc 12.2 with glibc 2.36 on x86-64")
	}
}

func macrosOfGCC(t *testing.T, text string, in dialect) map[string]bool {
	names := map[string]bool{}
	for line := range strings.Lines(gcc(t, text, append(strings.Fields(in.flags), "-dM", "-E", "-x", "c", "-")...)) {
		name, _, _ := strings.Cut(strings.Fields(line)[1], "(")
		names[name] = true
	}
	return names
}

func ourMacros(text string, in dialect) map[string]*macro {
	table, macros := Preprocess(mainPath, in.options, readerOf(mainPath, text)).macros, map[string]*macro{}
	for _, bindings := range []map[string]*binding{table.shared, table.latest} {
		for name := range bindings {
			if last := table.last(name).macro; last != nil && !last.computed && !compiler.IsAmong(name, "__FLOYD_* __DATE__ __TIME__") {
				macros[name] = last
			}
		}
	}
	return macros
}

// TestSystemMacros shows that each macro of gcc's is ours too or is listed, and that we have no others.
func TestSystemMacros(t *testing.T) {
	needSystem(t)
	own := ownHeaderNames(t)
	headers := own
	if *updateSystem { // What these define varies with the kernel's headers, so it is not compared.
		headers = slices.Concat(own, strings.Fields(otherHeaders))
	}
	definers := map[string][]string{}
	for number, in := range dialects() {
		predefined := macrosOfGCC(t, "", in)
		for _, header := range slices.Concat([]string{theCompiler}, headers) {
			text, theirs := "#include <"+header+">\n", predefined
			switch {
			case header == theCompiler:
				text = ""
			case number > 1 && !slices.Contains(own, header):
				continue
			default:
				theirs = macrosOfGCC(t, text, in)
			}
			ours := ourMacros(text, in)
			for name := range ours {
				if !theirs[name] {
					t.Errorf("<%s> defines %s, which it does not for gcc %s", header, name, in.flags)
				}
			}
			for name := range theirs {
				if ours[name] != nil || predefined[name] && header != theCompiler || slices.Contains(definers[name], header) {
					continue
				}
				if in.isExtended {
					definers[name] = append(definers[name], header+ifExtended)
				} else {
					definers[name] = append(slices.DeleteFunc(definers[name], func(known string) bool { return known == header+ifExtended }), header)
				}
			}
		}
	}
	if *updateSystem {
		if err := os.WriteFile("system.txt", []byte(spellSystem(headers, definers)), 0o600); err != nil {
			t.Fatal(err)
		}
		return
	}
	for name, wanted := range definers {
		for _, header := range wanted {
			if !isListed(definersOf()[name], header) {
				t.Errorf("system.txt does not give %s to %s; run this test with -update", name, header)
			}
		}
	}
}

func spellSystem(headers []string, definers map[string][]string) string {
	groups := map[string][]string{}
	for _, name := range slices.Sorted(maps.Keys(definers)) {
		group := strings.Join(slices.Compact(slices.Sorted(slices.Values(definers[name]))), " ")
		groups[group] = append(groups[group], name)
	}
	var text strings.Builder
	text.WriteString(strings.Join(headers, " ") + "\n")
	for _, group := range slices.Sorted(maps.Keys(groups)) {
		text.WriteString("@ " + group + "\n")
		for names := range slices.Chunk(groups[group], 8) {
			text.WriteString(strings.Join(names, " ") + "\n")
		}
	}
	return text.String()
}

// TestMacrosHaveTheSystemsValues has gcc compare each constant of ours, and its type, with its own.
func TestMacrosHaveTheSystemsValues(t *testing.T) {
	needSystem(t)
	headers := everyHeader(t)
	for _, in := range dialects()[:2] {
		checks := headers
		for name, defined := range ourMacros(headers, in) {
			unit := Preprocess(mainPath, in.options, readerOf(mainPath, headers+"@ "+name))
			_, ours, _ := strings.Cut(spelling(unit), "@ ")
			switch {
			case defined.functionLike || ours == "" || name[0] >= 'a' || isListed("NULL NAN MB_CUR_MAX ATOMIC_FLAG_INIT", name):
			case strings.HasSuffix(name, "_TYPE__"):
				checks += fmt.Sprintf("_Static_assert(__builtin_types_compatible_p(%s, %s), %q);\n", name, ours, name)
			case ours[0] == '"':
				checks += fmt.Sprintf("_Static_assert(!__builtin_strcmp(%s, %s), %q);\n", name, ours, name)
			default:
				checks += fmt.Sprintf("_Static_assert(_Generic(%[1]s, __typeof__(%[2]s): %[1]s == %[2]s), %[1]q);\n", name, ours)
			}
		}
		gcc(t, checks, append(strings.Fields(in.flags), "-fsyntax-only", "-x", "c", "-")...)
	}
}

func TestPartsOfHeadersHaveTheSystemsValues(t *testing.T) {
	needSystem(t)
	part := standardHeader(partFolder+"errno.h").Text + standardHeader(partFolder+"signal.h").Text
	// A macro or a type may be defined again only as it was.
	gcc(t, "#include <errno.h>\n#include <signal.h>\n"+strings.ReplaceAll(part, "#pragma once", ""), "-pedantic-errors", "-fsyntax-only", "-x", "c", "-")
}

func TestFeatureTestsMatchGCC(t *testing.T) {
	needSystem(t)
	var text, includes strings.Builder
	for name := range strings.FieldsSeq(gnuAttributes + " " + x86Attributes + " deprecated fallthrough maybe_unused nodiscard __unused__ gnu::cold clang::cold musttail") {
		fmt.Fprintf(&text, "%[1]s __has_attribute(%[1]s) __has_c_attribute(%[1]s) __has_cpp_attribute(%[1]s)\n", name)
	}
	for name := range strings.FieldsSeq(modelledBuiltins + " " + floatingBuiltins + " sqrtf infl " + unmodelledBuiltins + " " + foreignBuiltins) {
		fmt.Fprintf(&text, "%[1]s __has_builtin(__builtin_%[1]s)\n", name)
	}
	for name := range strings.FieldsSeq(atomicBuiltins) {
		fmt.Fprintf(&text, "%[1]s __has_builtin(%[1]s)\n", name)
	}
	for name := range strings.FieldsSeq(rareHeaders) {
		includes.WriteString("#if !__has_include(<" + name + ".h>)\n#error " + name + "\n#endif\n")
	}
	gcc(t, includes.String(), "-fsyntax-only", "-x", "c", "-")
	answers := strings.Split(gcc(t, text.String(), "-E", "-P", "-x", "c", "-"), "\n")
	for i, question := range strings.Split(text.String(), "\n") {
		unit := PreprocessText(mainPath, question)
		if got := strings.Join(codeOf(unit), "") + problemsOf(unit); got != strings.ReplaceAll(answers[i], " ", "") {
			t.Errorf("%s: got %s, and gcc gives %s", question, got, answers[i])
		}
	}
}

func TestConditionalsNeverGuess(t *testing.T) {
	const choice = "\nyes\n#else\nno\n#endif\n"
	for _, test := range []struct{ text, want string }{
		{"#ifdef __GNUC__", "yes"},
		{"#if __has_include(<pthread.h>) && __has_builtin(__builtin_expect) && __has_attribute(packed)", "yes"},
		{"#include <stdlib.h>\n#if BYTE_ORDER == LITTLE_ENDIAN && __GLIBC_PREREQ(2, 17)", "yes"},
		{"#include <errno.h>\n#ifdef DEBUG", "no"},
		{"#include <errno.h>\n#ifdef ENOSYS", "the system's <errno.h> defines `ENOSYS`"},
		{"#include <errno.h>\n#if EINTR == 4", "yes"},
		{"#include <signal.h>\n#if SIGUSR2 > 10", "the system's <signal.h> defines `SIGUSR2`"},
		{"#include <signal.h>\n#if defined _WIN32 && SIGUSR2 > 10", "no"},
		{"#include <signal.h>\n#undef SIGUSR2\n#ifdef SIGUSR2", "no"},
		{"#undef SIGUSR2\n#include <signal.h>\n#ifdef SIGUSR2", "defines `SIGUSR2`"},
		{"#include <limits.h>\n#ifdef INT_WIDTH", "no"},
		{"#define _GNU_SOURCE\n#include <limits.h>\n#ifdef INT_WIDTH", "defines `INT_WIDTH`"},
		{"#if __DEC32_MANT_DIG__ > 10", "gcc predefines `__DEC32_MANT_DIG__`"},
		{"#if __INCLUDE_LEVEL__", "gcc predefines"},
		{"#include <gone.h>\n#if LEVEL > 1", "`LEVEL` may come from <gone.h>"},
		{"#include <gone.h>\n#ifndef LEVEL\n#define LEVEL 1", "`LEVEL` may come from <gone.h>"},
		{"#include <gone.h>\n#ifdef HAVE_POLL_H", "may come from <gone.h>"},
		{"#include <gone.h>\n#ifndef GUARD\n#define GUARD", "yes"},
		{"#include <gone.h>\n#if !defined LIST_H\n#define LIST_H 1", "yes"},
		{"#include <gone.h>\n#if defined __cplusplus || defined _WIN32", "no"},
		{"#if __has_builtin(__builtin_novel)", "cannot tell whether gcc has"},
		{"#if __has_builtin(__builtin_arm_get_fpscr)", "no"},
		{"#if __has_builtin(__builtin_arm_get_fpscr)", "warning assumed: the processor's builtin"},
		{"#if __has_include(<gone.h>)", "warning assumed: <gone.h> is taken to be absent"},
		{"#if __GNUC__ >= 4\n__builtin_shuffle(x)", "warning assumed: gcc compiles the branch that uses `__builtin_shuffle`"},
		{"#if __GNUC__ >= 4\n__builtin_shuffle(x)", "no"},
		{"#if __has_builtin(__builtin_shuffle)\n__builtin_shuffle(x)", "no"},
		{"#ifdef __SIZEOF_INT128__\n__builtin_clz((__int128)x) __atomic_load_n __builtin_inff()", "yes"},
		{"#ifndef __GNUC__\nportable\n#elif 1\nasm", "portable"},
		{"#ifdef __GNUC__\n__builtin_shuffle(x) __attribute__((packed))", "yes"},
		{"#ifdef __GNUC__\n__builtin_unreachable()", "yes"},
		{"#ifdef __GNUC__\n#define ONLY\n__builtin_shuffle(x)\n#endif\n#ifdef ONLY", "yes"},
		{"#ifdef __GNUC__\n#define clz __builtin_shuffle\n#endif\n#ifdef clz", "no"},
		{"#if __has_include(<sys/inotify.h>) && __has_include(<immintrin.h>) && !__has_include(<intrin.h>)", "yes"},
		{"#if defined __GNUC__ || defined __linux__\n__builtin_shuffle(x)", "yes"},
	} {
		unit := PreprocessText(mainPath, test.text+choice)
		problems, code := problemsOf(unit), codeOf(unit)
		isAnswer := !strings.Contains(test.want, " ")
		if isAnswer && (code[len(code)-1] != test.want || strings.Contains(problems, "error")) || !isAnswer && !strings.Contains(problems, test.want) {
			t.Errorf("%q: want %s, got %s\n%s", test.text, test.want, code[len(code)-1], problems)
		}
	}
}

func TestFlagsSettleAConditional(t *testing.T) {
	const text = "#include <gone.h>\n#if LEVEL || defined DEBUG || defined __GNUC__ || __STDC_VERSION__ > 199901L\nwrong\n#endif\n"
	options := Options{Defines: []string{"LEVEL=0", "__STDC_VERSION__=199901L"}, Undefines: []string{"DEBUG", "__GNUC__"}}
	if unit := Preprocess(mainPath, options, readerOf(mainPath, text)); unit.Len() > 0 || len(unit.Problems()) != 1 {
		t.Errorf("got %s\n%s", spelling(unit), problemsOf(unit))
	}
}

func TestAnEditCanChangeTheWayOfAConditional(t *testing.T) {
	for _, test := range []struct{ text, old, new string }{
		{"#ifdef __GNUC__\na; b;\n#else\nc;\n#endif\n", "b;", "asm;"},
		{"#include <gone.h>\n#ifndef A\n\n#define A\n#endif\n", "\n\n", "\na;\n"},
	} {
		edited := strings.Replace(test.text, test.old, test.new, 1)
		updated, _ := PreprocessText(mainPath, test.text).Update(readerOf(mainPath, edited))
		clean := PreprocessText(mainPath, edited)
		if got, want := spelling(updated)+problemsOf(updated), spelling(clean)+problemsOf(clean); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

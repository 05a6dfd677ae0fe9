package compiler

import (
	"fmt"
	"slices"
	"strings"

	"floyd/internal/ctype"
)

// A triple is a machine's name, such as thumbv7em-none-eabihf, taken apart.
type triple struct {
	ctype.Machine
	// processor is the first part, and environment such as "gnueabihf" or empty.
	processor, environment string
	// namesGCC is set if the name is that of a cross compiler, such as arm-none-eabi-gcc.
	namesGCC bool
}

// Examples names one target of each kind, for messages.
const Examples = "x86_64-linux-gnu, i386-linux-gnu, arm-none-eabi, thumbv7em-none-eabihf, arm-linux-gnueabihf, aarch64-linux-gnu, " +
	"riscv32-unknown-elf, riscv64-linux-gnu, x86_64-pc-windows-msvc, x86_64-w64-mingw32, avr, mips-linux-gnu, powerpc-linux-gnu and s390x-linux-gnu"

// processors lists the first parts of triples. The first row that fits counts.
var processors = [...]struct {
	names        string
	architecture ctype.Architecture
	isBigEndian  bool
}{
	{"x86_64 amd64", ctype.AMD64, false},
	{"i386 i486 i586 i686", ctype.I386, false},
	{"aarch64 arm64", ctype.AArch64, false},
	{"aarch64_be", ctype.AArch64, true},
	{"armeb armebv* thumbeb thumbebv*", ctype.ARM, true},
	{"arm armv* thumb thumbv*", ctype.ARM, false},
	{"riscv32 riscv", ctype.RISCV32, false},
	{"riscv64", ctype.RISCV64, false},
	{"avr", ctype.AVR, false},
	{"mips", ctype.MIPS, true},
	{"mipsel", ctype.MIPS, false},
	{"mips64", ctype.MIPS64, true},
	{"mips64el", ctype.MIPS64, false},
	{"powerpc ppc", ctype.PowerPC, true},
	{"powerpc64 ppc64", ctype.PowerPC64, true},
	{"powerpc64le ppc64le", ctype.PowerPC64, false},
	{"s390x", ctype.S390X, true},
}

// otherSystems may stand where a vendor does, and have types or macros of their own.
const otherSystems = "apple darwin* macos* ios* android* freebsd* netbsd* openbsd* solaris* aix* cygwin msys wasi emscripten fuchsia haiku" +
	" rtems* vxworks qnx* uefi hurd gnu"

// IsTarget reports whether Floyd knows the target of that name.
func IsTarget(name string) bool {
	_, err := parseTriple(name)
	return err == nil
}

// parseTriple reads PROCESSOR[-VENDOR][-SYSTEM][-ENVIRONMENT][-gcc]. The empty name is the default target's.
func parseTriple(name string) (parsed triple, err error) {
	if name == "" {
		return triple{}, nil
	}
	plain, namesGCC := strings.CutSuffix(name, "-gcc")
	parts := strings.Split(plain, "-")
	parsed.processor, parsed.namesGCC, parts = parts[0], namesGCC, parts[1:]
	if len(parts) > 0 && !IsAmong(parts[0], "linux windows win32 mingw32 elf eabi* "+otherSystems) {
		parts = parts[1:]
	}
	if !parsed.readProcessor() || !parsed.readSystem(parts) || !parsed.isModelled() {
		return triple{}, fmt.Errorf("the target %s is not one that Floyd knows, as it does %s", name, Examples)
	}
	return parsed, nil
}

func (t *triple) readProcessor() (isKnown bool) {
	for _, row := range processors {
		if IsAmong(t.processor, row.names) {
			t.Architecture = row.architecture
			t.BigEndian = row.isBigEndian || t.Architecture == ctype.ARM && strings.HasSuffix(t.processor, "eb")
			return true
		}
	}
	return false
}

func (t *triple) readSystem(parts []string) (isKnown bool) {
	parts = slices.DeleteFunc(parts, func(part string) bool { return part == "none" || part == "unknown" })
	if len(parts) > 0 {
		t.environment = parts[len(parts)-1]
	}
	switch name := strings.Join(parts, "-"); {
	case IsAmong(name, "linux linux-gnu linux-musl linux-gnuabi64 linux-gnueabi linux-gnueabihf linux-musleabi linux-musleabihf"):
		t.System = ctype.Linux
	case IsAmong(name, "windows win32 windows-msvc*"):
		t.System = ctype.WindowsMSVC
	case IsAmong(name, "mingw32 windows-gnu"):
		t.System = ctype.WindowsGNU
	case name == "" || IsAmong(name, "elf eabi eabihf"):
		t.System = ctype.Bare
	default:
		return false
	}
	return true
}

// isModelled leaves out Windows on other processors, and ARM's conventions from before its EABI.
func (t *triple) isModelled() bool {
	switch {
	case t.IsWindows():
		return t.Architecture == ctype.AMD64
	case t.Architecture == ctype.ARM:
		return strings.Contains(t.environment, "eabi") || t.System == ctype.Bare && t.environment == ""
	default:
		return t.Architecture != ctype.AVR || t.System == ctype.Bare
	}
}

// IsAmong reports whether a word is in a list that spaces part, where a final star stands for any text.
func IsAmong(word, list string) bool {
	for pattern := range strings.FieldsSeq(list) {
		if prefix, isOpen := strings.CutSuffix(pattern, "*"); word == pattern || isOpen && strings.HasPrefix(word, prefix) {
			return true
		}
	}
	return false
}

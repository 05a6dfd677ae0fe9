// Package compiler says what gcc and clang make of a target's name and their flags: the types, and the predefined macros.
package compiler

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"floyd/internal/ctype"
)

// A Family is a kind of compiler.
type Family uint8

// The families. If none is named, Floyd follows gcc on the default target and clang on one that has a triple.
const (
	Unnamed Family = iota
	GCC
	Clang
)

// A Choice is a compiler, its target and the flags that Takes accepts. The zero value is gcc on x86-64 Linux.
type Choice struct {
	Family Family
	// Version is the major one in the compiler's name, or empty.
	Version string
	Triple  string
	Flags   []string
	// MayFuse and FastMath stand for the other flags that give x86 a fused multiply-add, or that loosen floating point.
	MayFuse, FastMath bool
}

// IsDefault reports whether nothing is chosen.
func (c Choice) IsDefault() bool {
	return c.Family == Unnamed && c.Triple == "" && len(c.Flags) == 0 && !c.MayFuse && !c.FastMath
}

// Then returns the choice after the triple and the flags of a later one. One of another machine drops what was said of the compiler and the processor.
func (c Choice) Then(later Choice) Choice {
	if later.Triple != "" && !c.isForMachineOf(later) {
		c.Family, c.Version, c.Flags = Unnamed, "", slices.DeleteFunc(slices.Clone(c.Flags), isAboutProcessor)
	}
	c.Triple, c.Flags = cmp.Or(later.Triple, c.Triple), slices.Concat(c.Flags, later.Flags)
	return c
}

func (c Choice) isForMachineOf(other Choice) bool {
	own, _, err := c.Resolve()
	named, otherErr := parseTriple(other.Triple)
	return err == nil && otherErr == nil && own.Machine == named.Machine
}

// Resolve returns the target, and the macros that depend on more than the target. Its error is a plain message.
func (c Choice) Resolve() (*ctype.Target, Macros, error) {
	named, err := parseTriple(c.Triple)
	if err != nil {
		return nil, Macros{}, err
	}
	if named.namesGCC {
		c.Family = GCC
	}
	r := resolver{triple: named, flags: c.Flags}
	r.chooseMachine()
	r.dialect = r.Dialect(c.Family == GCC || c.Family == Unnamed && c.Triple == "")
	r.dialect.GCC = r.dialect.GCC && c.Family != Clang
	for _, flag := range c.Flags {
		if !r.readDialectFlag(flag) && !r.suitsMachine(flag) {
			return nil, Macros{}, r.refusal(flag, cmp.Or(c.Triple, "x86_64-linux-gnu"))
		}
	}
	r.identify(c.Family, c.Version)
	r.dialect.FusesProducts = (r.dialect.FusesProducts || c.MayFuse) && r.value("-ffp-contract") != "off"
	r.dialect.FastMath = c.FastMath
	r.describeStandard()
	r.describeProcessor()
	return r.dialect.Target(), r.macros, nil
}

// A resolver works out one Choice.
type resolver struct {
	triple
	flags   []string
	dialect ctype.Dialect
	macros  Macros
}

// identify defines the macros that tell which compiler this is, where they are not those of gcc 12.
func (r *resolver) identify(family Family, version string) {
	if family != Clang {
		r.macros.defineIf(version != "", "__GNUC__="+version)
		return
	}
	r.macros.define("__clang__", "__llvm__")
	r.macros.defineIf(version != "", "__clang_major__="+version)
	r.macros.defineIf(r.System != ctype.WindowsMSVC, "__GNUC__=4", "__GNUC_MINOR__=2")
}

func (r *resolver) refusal(flag, target string) error {
	if isAboutProcessor(flag) {
		return fmt.Errorf("the flag %s is not supported for the target %s", flag, target)
	}
	return fmt.Errorf("the flag %s is not supported, and may make the compiler see another program", flag)
}

// last returns the last flag that is in a list, or "".
func (r *resolver) last(list string) string { return lastAmong(r.flags, list) }

func lastAmong(flags []string, list string) string {
	for _, flag := range slices.Backward(flags) {
		if IsAmong(flag, list) {
			return flag
		}
	}
	return ""
}

// value returns what follows "=" in the last flag of a name such as -mcpu, or "".
func (r *resolver) value(name string) string {
	return strings.TrimPrefix(r.last(name+"=*"), name+"=")
}

// Macros are the predefined ones that depend on the processor or on flags, and not on the Target alone.
type Macros struct {
	// Defined are spelled NAME or NAME=VALUE. Undefined are the target's own that a flag takes away.
	Defined, Undefined []string
	// Settled lists, for IsAmong, the processor's macros that the compiler defines only if they are in Defined.
	Settled string
}

func (m *Macros) define(definitions ...string) { m.Defined = append(m.Defined, definitions...) }

func (m *Macros) defineIf(holds bool, definitions ...string) {
	if holds {
		m.define(definitions...)
	}
}

func (m *Macros) settle(names string) { m.Settled += " " + names }

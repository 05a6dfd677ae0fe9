package declare

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"floyd/internal/compiler"
	"floyd/internal/cpp"
	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/syntax"
	"floyd/internal/syntax/attribute"
)

// Attributes are what GNU attributes say about a function or a variable, as far as that changes its meaning.
type Attributes struct {
	Weak, NoReturn, ReturnsNonNull bool
	// Malloc says that no other pointer reaches what the result points to.
	Malloc bool
	// Pure says that a function changes nothing, and Const that it reads nothing that can change either.
	Pure, Const bool
	// Naked says that a function has no code to return with, unless its assembly does that.
	Naked bool
	// NonNull has a bit for each argument that must not be null, from the lowest on.
	NonNull uint64
	// Align, unless it is 0, is a variable's alignment in place of the usual one.
	Align int64
	// Constructor and Destructor are 0, or 1 more than the priority with which the function runs before or after main.
	Constructor, Destructor int32
	// Cleanup names the function that is called with the address of a local when its scope ends.
	Cleanup string
	// Alias is the symbol that the name stands for, and Label the symbol that it has for the linker.
	Alias, Label string
	// Register is the one that an asm label puts a local in.
	Register string
}

// lowestPriority is that of a constructor or a destructor that names none.
const lowestPriority = math.MaxUint16

// with returns the attributes of two declarations of one name.
func (a Attributes) with(other Attributes) Attributes {
	return Attributes{
		a.Weak || other.Weak, a.NoReturn || other.NoReturn, a.ReturnsNonNull || other.ReturnsNonNull, a.Malloc || other.Malloc,
		a.Pure || other.Pure, a.Const || other.Const, a.Naked || other.Naked, a.NonNull | other.NonNull, max(a.Align, other.Align),
		cmp.Or(other.Constructor, a.Constructor), cmp.Or(other.Destructor, a.Destructor),
		cmp.Or(other.Cleanup, a.Cleanup), cmp.Or(a.Alias, other.Alias), cmp.Or(a.Label, other.Label), cmp.Or(a.Register, other.Register),
	}
}

func (a Attributes) runsUncalled() bool { return a.Constructor != 0 || a.Destructor != 0 }

// agreeing returns the later attributes of a name. If they repeat one with another argument, compilers differ on which counts.
func (c *Checker) agreeing(at syntax.Node, earlier, later Attributes) Attributes {
	if differ(earlier.Cleanup, later.Cleanup) || differ(earlier.Constructor, later.Constructor) || differ(earlier.Destructor, later.Destructor) {
		c.unsupported(at, "two different cleanups or priorities for one name are not supported")
	}
	return later
}

// differ holds of two values that are both set, and are not the same.
func differ[T comparable](first, second T) bool {
	var unset T
	return first != second && first != unset && second != unset
}

// AttributesOf returns those of one declarator of a function or a variable.
func (c *Checker) AttributesOf(declared *syntax.InitDeclarator, typ *ctype.Type) Attributes {
	declarator := declared.Declarator
	found := Attributes{NonNull: staticArrays(declarator)}
	if typ.Kind == ctype.Function {
		found = found.with(ClaimsOf(typ))
	}
	if len(declarator.Attributes) == 0 {
		return found
	}
	for _, written := range declarator.Attributes {
		if typ.Kind == ctype.Function {
			found = found.with(c.agreeing(written, found, c.ofFunction(written)))
		}
		found = found.with(c.agreeing(written, found, ofName(written, declarator.Name)))
	}
	if typ.Kind != ctype.Function {
		found.Align = c.alignment(declarator.Attributes, typ)
	}
	return found
}

func (c *Checker) ofFunction(written *syntax.Attribute) (found Attributes) {
	switch written.Kind {
	case attribute.Malloc:
		// With arguments, it only names the function that frees the result.
		found.Malloc = len(written.Arguments) == 0
	case attribute.NonNull:
		if found.NonNull = argumentBits(written.Arguments); found.NonNull == 0 {
			c.unsupported(written, "the attribute 'nonnull' must list plain numbers from 1 to 64")
		}
	case attribute.Optimize:
		if c.declaring && compiler.LoosensFloats(attribute.Text(written.Arguments)) {
			c.Findings = append(c.Findings, diag.Finding{Code: diag.Assumed, Warning: true, Message: compiler.LooseFloats, Site: c.Site(written)})
		}
	case attribute.Naked:
		found.Naked = true
	case attribute.Constructor:
		found.Constructor = 1 + c.priority(written)
	case attribute.Destructor:
		found.Destructor = 1 + c.priority(written)
	default:
		kind := written.Kind
		found = Attributes{NoReturn: kind == attribute.NoReturn, ReturnsNonNull: kind == attribute.ReturnsNonNull, Pure: kind == attribute.Pure, Const: kind == attribute.Const}
	}
	return found
}

func ofName(written *syntax.Attribute, name string) (found Attributes) {
	switch text := attribute.Text(written.Arguments); {
	case written.Kind == attribute.Weak, written.Kind == attribute.WeakRef:
		found.Weak, found.Alias = true, text
	case written.Kind == attribute.Alias:
		found.Alias = text
	case written.Kind == attribute.Label && text != name:
		found.Label = text
	case written.Kind == attribute.Register:
		found.Register = text
	case written.Kind == attribute.Cleanup:
		found.Cleanup = text
	}
	return found
}

func (c *Checker) priority(written *syntax.Attribute) int32 {
	if len(written.Arguments) == 0 {
		return lowestPriority
	}
	value, _ := c.argument(written, "a priority")
	if value < 0 || value > lowestPriority {
		c.Errorf(written, "a priority must be from 0 to %d", lowestPriority)
		return None
	}
	return int32(value)
}

// argumentBits reads a list of argument numbers, of which none stands for all. It returns 0 for anything else.
func argumentBits(list []cpp.Token) (bits uint64) {
	if len(list) == 0 {
		return math.MaxUint64
	}
	for _, token := range list {
		switch number, err := strconv.Atoi(token.Text); {
		case err == nil && 1 <= number && number <= 64:
			bits |= 1 << (number - 1)
		case token.Text != "," && token.Text != "(" && token.Text != ")":
			return 0
		}
	}
	return bits
}

// staticArrays has a bit for each parameter that is declared as in "int a[static 4]", and so is not null.
func staticArrays(function *syntax.Declarator) (bits uint64) {
	for i, parameter := range ParametersOf(function) {
		if array, isArray := Outermost(parameter.Declarator).(*syntax.ArrayOf); isArray && array.Static {
			bits |= 1 << min(i, 63)
		}
	}
	return bits
}

// placedType returns a variable's type, given where its attributes put it. Reads that may give anything make it volatile.
func (c *Checker) placedType(declared *syntax.InitDeclarator, typ *ctype.Type, storage syntax.Storage) *ctype.Type {
	attributes, section := declared.Declarator.Attributes, ""
	if written := find(attributes, attribute.Section); written != nil {
		section = attribute.Text(written.Arguments)
	}
	switch {
	case strings.HasPrefix(section, ".bss") && declared.Init != nil, strings.HasPrefix(section, ".rodata") && !typ.IsConst():
		return UnknownType("a section that changes what '" + declared.Declarator.Name + "' holds or whether it can be written")
	case strings.Contains(section, "noinit"), find(attributes, attribute.NoInit) != nil:
		return UnknownType("a variable that keeps its value from an earlier run")
	case find(attributes, attribute.ProgramMemory) != nil, storage&syntax.Register != 0 && c.Depth == 0:
		return typ.Qualified(false, true)
	}
	return typ
}

// Purity returns what the attributes of a function claim of its effects.
func (a Attributes) Purity() ir.Purity {
	switch {
	case a.Const:
		return ir.Const
	case a.Pure:
		return ir.Pure
	default:
		return ir.Impure
	}
}

// Claims returns those that a function's declarations leave to its callers to check.
func (m *Meaning) Claims() ir.Claims {
	said, answersForItself := m.Attributes, m.Defined || m.Annotated
	return ir.Claims{
		Claims: ctype.Claims{NoReturn: said.NoReturn && !answersForItself, ReturnsNonNull: said.ReturnsNonNull && !answersForItself, NonNull: said.NonNull},
		Purity: said.Purity(), IsMalloc: said.Malloc,
	}
}

// VariableAlign returns the alignment that a declared variable has for certain. One ABI gives large arrays that of a vector.
func (c *Checker) VariableAlign(variable Meaning) int64 {
	if variable.Attributes.Align != 0 {
		return variable.Attributes.Align
	}
	typ := variable.Type
	if least := c.File.Target.ArrayAlign; typ.Kind == ctype.Array && (typ.IsVariable() || typ.Size() >= least) {
		return max(typ.Align(), least)
	}
	return typ.Align()
}

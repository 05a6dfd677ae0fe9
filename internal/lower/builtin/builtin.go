// Package builtin gives meanings to those built-in functions of gcc and clang that take the values of their arguments.
// It says what each does in terms of C's own operations, which a Caller lowers, and folds where the arguments are constants.
package builtin

import (
	"math"
	"strings"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
	"floyd/internal/lower/fold"
	"floyd/internal/syntax"
)

// Prefix opens the names of most built-in functions.
const Prefix = "__builtin_"

// A Value can be used any number of times. Void has no Expr, and that of a struct is the address of a copy.
type Value struct {
	Type *ctype.Type
	Expr ir.Expr
}

// A Caller is the code around one call. It checks what it is given, as it would check an expression.
type Caller interface {
	// Convert is an assignment's conversion, and Combine a binary operator.
	Convert(value Value, to *ctype.Type) Value
	Combine(left Value, operator syntax.Operator, right Value) Value
	Load(pointer Value) Value
	Store(pointer, value Value)
	// Update stores what is made of the old value, with no call in between, and returns both.
	Update(pointer Value, change func(old Value) Value) (before, after Value)
	// Branch runs one of two steps, by a condition.
	Branch(condition Value, then, otherwise func())
	// Compute evaluates a value here, before later stores.
	Compute(Value) Value
	// Perhaps returns a _Bool that is false in a run, and either in a proof.
	Perhaps() Value
	// Library calls a function of the C library.
	Library(name string, result *ctype.Type, arguments ...Value) Value
	Require(condition Value, code diag.Code, reason diag.Hedged)
	// Invalid reports an error, and Unsupported refuses the call. Each returns what to go on with.
	Invalid(format string, args ...any) Value
	Unsupported(feature string) Value
}

// A Call is one of a built-in function.
type Call struct {
	Caller
	Target *ctype.Target
	Site   diag.Site
	Name   string
	Args   []Value
	InLoop bool
}

// A Function is a built-in one.
type Function struct {
	// Least and Most bound the number of arguments.
	Least, Most int
	// Lower writes the code of a call, and returns its result.
	Lower func(Call) Value
}

// anyNumber is the Most of a function that ignores further arguments.
const anyNumber = math.MaxInt

func taking(count int, lower func(Call) Value) *Function { return &Function{count, count, lower} }

// Find returns the function of a name, or nil.
func Find(name string) *Function {
	if !strings.HasPrefix(name, "__") {
		return nil
	}
	if rest, found := strings.CutPrefix(name, "__atomic_"); found {
		return findAtomic(rest)
	}
	if rest, found := strings.CutPrefix(name, "__c11_atomic_"); found {
		return findStandardAtomic(rest)
	}
	if rest, found := strings.CutPrefix(name, "__sync_"); found {
		return findSync(rest)
	}
	if rest, found := strings.CutPrefix(name, Prefix); found {
		for _, find := range [...]func(string) *Function{findHint, findBits, findAbsolute, findOverflow, findClass, findFloating} {
			if function := find(rest); function != nil {
				return function
			}
		}
	}
	return nil
}

func nothing(Call) Value { return Value{Type: ctype.VoidType} }

func constant(value int64, typ *ctype.Type) Value { return Value{typ, fold.Integer(value, typ.Scalar)} }

// number returns an int.
func (c Call) number(value int64) Value { return constant(value, c.Target.Int) }

// misfit reports that an argument, counted from 0, is not what it must be.
func (c Call) misfit(index int, wanted string) Value {
	return c.Invalid("argument %d of '%s' must be %s, not '%s'", index+1, c.Name, wanted, c.Args[index].Type)
}

// MayReplace reports whether a compiler may put its built-in function in place of a call of the one that a file defines.
// That is so for abs, and for strlen on a literal.
func MayReplace(target *ctype.Target, name string, function *ctype.Type, arguments []ir.Argument) bool {
	if len(arguments) != 1 {
		return false
	}
	given, result := arguments[0].Scalar, function.Elem.Scalar
	switch name {
	case "abs":
		return given == target.Int.Scalar && result == given
	case "labs":
		return given == target.Long.Scalar && result == given
	case "llabs":
		return given == target.LongLong.Scalar && result == given
	case "strlen":
		_, isLiteral := arguments[0].Value.(*ir.StringAddress)
		return isLiteral && function.Elem.Kind == ctype.Integer && result.Size() == given.Size()
	default:
		return false
	}
}

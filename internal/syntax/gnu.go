package syntax

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"floyd/internal/cpp"
	"floyd/internal/diag"
	"floyd/internal/syntax/word"
)

// Attributes are what GNU attributes say about a declared name, as far as that changes its meaning.
type Attributes struct {
	Weak, NoReturn, ReturnsNonNull bool
	// Malloc says that no other pointer reaches what the result points to.
	Malloc bool
	// Pure says that a function changes nothing, and Const that it reads nothing that can change either.
	Pure, Const bool
	// NonNull has a bit for each argument that must not be null, from the lowest on.
	NonNull uint64
}

// With returns the attributes of two declarations of one name.
func (a Attributes) With(other Attributes) Attributes {
	return Attributes{
		a.Weak || other.Weak, a.NoReturn || other.NoReturn, a.ReturnsNonNull || other.ReturnsNonNull, a.Malloc || other.Malloc,
		a.Pure || other.Pure, a.Const || other.Const, a.NonNull | other.NonNull,
	}
}

// A placedAttribute stands at a token. One that is an asm label has no Attributes.
type placedAttribute struct {
	Attributes
	at int32
}

// harmless holds the attributes that bear only on warnings, code generation or placement.
var harmless = sync.OnceValue(func() []string {
	names := strings.Fields(`access address_space alloc_align alloc_size always_inline annotate artificial assume_aligned availability
		callback cdecl cold common counted_by deprecated designated_init diagnose_if dllexport dllimport enum_extensibility error
		externally_visible fallthrough fastcall fd_arg fd_arg_read fd_arg_write flag_enum flatten force_align_arg_pointer format format_arg
		gcc_struct gnu_inline hot interrupt leaf may_alias maybe_unused minsize ms_abi musttail no_address_safety_analysis no_builtin
		no_icf no_instrument_function no_profile_instrument_function no_reorder no_sanitize no_sanitize_address no_sanitize_coverage
		no_sanitize_memory no_sanitize_thread no_sanitize_undefined no_split_stack no_stack_limit no_stack_protector nocf_check noclone
		nocommon nodebug nodiscard noescape noinline noipa nonstring noplt nothrow null_terminated_string_arg optnone
		patchable_function_entry regparm retain returns_twice sentinel signal simd stack_protect stdcall sysv_abi tainted_args target
		target_clones tls_model transparent_union unavailable uninitialized unused used visibility warn_if_not_aligned warn_unused
		warn_unused_result warning zero_call_used_regs`)
	slices.Sort(names)
	return names
})

// gnuAttributes are those of an excerpt, by the index of their tokens there.
type gnuAttributes struct {
	// layouts has each attribute that changes a layout, in order.
	layouts []int32
	// placed has the others that change a meaning, and each asm, in order.
	placed []placedAttribute
	// err is the first that is refused.
	err *Error
}

type attributeScanner struct {
	*excerpt
	gnuAttributes
}

// scanAttributes reads the attributes among the skipped tokens, and refuses those that it does not know.
func scanAttributes(text *excerpt) gnuAttributes {
	s := attributeScanner{excerpt: text}
	for i := 0; i < len(s.Words); i++ {
		switch w := s.Words[i]; {
		case w == word.Skipped && word.OfIdentifier(s.tokens[i].Text) == word.Attribute:
			end := s.closing(i + 1)
			if s.tokens[i].Text == "_Alignas" {
				s.layouts = append(s.layouts, int32(i))
			} else {
				s.scanList(i+3, end-1)
			}
			i = end
		case w == word.Asm:
			s.placed = append(s.placed, placedAttribute{at: int32(i)})
		}
	}
	return s.gnuAttributes
}

func bracketDepth(w word.Word) int32 {
	switch w {
	case word.LeftBrace:
		return 1
	case word.RightBrace:
		return -1
	}
	return int32(w.Parentheses())
}

// closing returns the index of the parenthesis that closes the one at an index.
func (e *excerpt) closing(index int) int {
	for depth := 0; index < len(e.tokens); index++ {
		if depth += word.Of(&e.tokens[index]).Parentheses(); depth <= 0 {
			break
		}
	}
	return index
}

// globalRefusal returns the error of an attribute that acts unreached, in a declaration that has no tree.
func globalRefusal(text *excerpt) *Error {
	if err := scanAttributes(text).err; err != nil && err.IsGlobal {
		return err
	}
	return nil
}

// scanList reads "name, name(arguments), ..." between two tokens.
func (s *attributeScanner) scanList(from, to int) {
	for at := from; at < to; at++ {
		if s.tokens[at].Text == "," {
			continue
		}
		name, arguments := at, []cpp.Token(nil)
		if s.tokens[at+1].Text == "(" {
			at = min(s.closing(at+1), to)
			arguments = s.tokens[min(name+2, at):at]
		}
		if found := s.attribute(int32(name), arguments); found != (Attributes{}) {
			s.placed = append(s.placed, placedAttribute{found, int32(name)})
		}
	}
}

func (s *attributeScanner) attribute(at int32, arguments []cpp.Token) (found Attributes) {
	name := strings.Trim(s.tokens[at].Text, "_")
	refuse := func(why string) {
		s.err = mergeErrors(s.err, &Error{Code: diag.Unsupported, Message: "the attribute '" + name + "' " + why, Token: at})
	}
	mentions := func(parts ...string) bool {
		text := `"` + literalText(arguments)
		return slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(text, part) })
	}
	switch _, isHarmless := slices.BinarySearch(harmless(), name); {
	case isHarmless:
	case slices.Contains([]string{"packed", "aligned", "mode", "vector_size", "ext_vector_type", "ms_struct", "scalar_storage_order"}, name):
		s.layouts = append(s.layouts, at)
	case name == "constructor", name == "destructor", name == "section" && mentions(`".init`, `".preinit`, `".fini`, `".ctors`, `".dtors`):
		refuse("makes hidden calls, which are not modelled")
		s.err.IsGlobal = true
	case name == "cleanup", name == "ifunc":
		refuse("makes hidden calls, which are not modelled")
	case name == "alias", name == "weakref", name == "symver":
		refuse("gives one object two names, which is not modelled")
	case name == "section":
		if mentions("noinit", `".bss`, `".rodata`) {
			refuse("names a section that changes what the object holds or whether it can be written, which is not modelled")
		}
	case name == "optimize":
		if mentions("pack", "short-") {
			refuse("changes the layout of types, which is not modelled")
		}
	case name == "malloc":
		// With arguments, it only names the function that frees the result.
		found.Malloc = len(arguments) == 0
	case name == "nonnull":
		if found.NonNull = argumentBits(arguments); found.NonNull == 0 {
			refuse("must list plain numbers from 1 to 64")
		}
	default:
		found = Attributes{Weak: name == "weak", NoReturn: name == "noreturn" || name == "Noreturn", ReturnsNonNull: name == "returns_nonnull", Pure: name == "pure", Const: name == "const"}
		if found == (Attributes{}) {
			refuse("is not modelled")
		}
	}
	return found
}

// literalText returns the text of adjacent string literals, which may follow a parenthesis.
func literalText(tokens []cpp.Token) string {
	var text strings.Builder
	for _, token := range tokens {
		text.WriteString(strings.Trim(token.Text, `("`))
	}
	return text.String()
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

// reach returns the tokens of a phrase, with the skipped ones on either side.
func (b *builder) reach(p phrase) (from, to int32) {
	before := b.terminalHoles.contract(p.start) - 1
	for before >= 0 && isVirtual(b.terminals[before]) && !opensItem(b.terminals[before]) {
		before--
	}
	if before >= 0 {
		from = b.origins[before]
	}
	return from, b.origins[b.terminalHoles.contract(p.start+p.Width())]
}

// changesLayout reports whether such an attribute stands in or next to a phrase.
func (b *builder) changesLayout(p phrase) bool {
	if len(b.gnu.layouts) == 0 {
		return false
	}
	from, to := b.reach(p)
	index, _ := slices.BinarySearch(b.gnu.layouts, from)
	return index < len(b.gnu.layouts) && b.gnu.layouts[index] < to
}

// attributesBetween returns those from a phrase's start up to a token, but for any in brackets after a position.
// It refuses an asm label there that is not the name itself.
func (b *builder) attributesBetween(p phrase, to int32, after int32, name string) (found Attributes) {
	from, _ := b.reach(p)
	first, _ := slices.BinarySearchFunc(b.gnu.placed, from, func(each placedAttribute, at int32) int { return int(each.at - at) })
	depth, counted := int32(0), int32(b.index(b.at(p)))
	for _, each := range b.gnu.placed[first:] {
		if each.at >= to {
			break
		}
		for ; counted < each.at; counted++ {
			depth += bracketDepth(b.Words[counted])
		}
		if depth == 0 && b.Words[each.at] == word.Asm && name != "" {
			b.checkLabel(each.at, name)
		} else if depth == 0 || each.at < after {
			found = found.With(each.Attributes)
		}
	}
	return found
}

func (b *builder) checkLabel(at int32, name string) {
	if label := literalText(b.tokens[at+1 : b.closing(int(at)+1)]); label != name {
		message := "an asm label gives '" + name + "' another name, which is not modelled"
		b.report(&Error{Code: diag.Unsupported, Message: message, Token: at, Labels: []string{label}})
	}
}

// addAttributes gives a declarator its own attributes, and those that stand before the first declarator.
func (b *builder) addAttributes(declaration, item phrase, declared *InitDeclarator, storage Storage) {
	name := declared.Declarator.Name
	if storage&Register != 0 && declaration.start > 0 {
		name = "" // The label of a local names a register.
	}
	_, end := b.reach(item)
	shared := b.attributesBetween(declaration, int32(b.index(b.at(declaration.part(2)))), 0, "")
	found := shared.With(b.attributesBetween(item, end, int32(b.index(declared.Declarator.At)), name))
	if found != (Attributes{}) {
		declared.Attributes = &found
	}
}

// addStaticArrays makes each parameter that is declared as in "int a[static 4]" nonnull.
func addStaticArrays(declared *InitDeclarator) {
	if len(declared.Declarator.Derived) == 0 {
		return
	}
	function, isFunction := declared.Declarator.Derived[0].(*FunctionOf)
	if !isFunction {
		return
	}
	for i, parameter := range function.Parameters {
		if len(parameter.Declarator.Derived) == 0 {
			continue
		}
		if array, isArray := parameter.Declarator.Derived[0].(*ArrayOf); isArray && array.Static {
			declared.Attributes = cmp.Or(declared.Attributes, &Attributes{})
			declared.Attributes.NonNull |= 1 << min(i, 63)
		}
	}
}

package cpp

import (
	"fmt"
	"strings"

	"floyd/internal/compiler"
	"floyd/internal/diag"
)

// preferModelled is given the way that gcc goes at a conditional which asks about an extension. If that way needs
// something that is not modelled and a compiler without extensions goes the other, it warns and takes the other.
func (p *preprocessor) preferModelled(directive Token, line []Token, holds bool) bool {
	p.unit.inclusions[p.inclusion].isRedoneWhole = true
	needed := p.unmodelledAhead(holds)
	if needed == "" {
		return holds
	}
	problems, errors := len(p.problems), p.errors
	p.portable = true
	portably := p.holds(directive, line)
	p.portable = false
	if len(p.problems) > problems && !p.stopped { // such as __has_builtin(x), which only an extension can read
		p.problems, p.errors, portably = p.problems[:problems], errors, false
	}
	if portably != holds {
		p.warn(diag.Assumed, directive.offset, fmt.Sprintf(
			"gcc compiles the branch that uses `%s`, which is not modelled; the portable one is checked in its place", needed))
	}
	return portably
}

// unmodelledAhead returns a word that is not modelled from the group that starts here, or else from the later groups
// of its conditional. It returns "" if leaving them out would lose a layout, or code that no other group stands in for.
func (p *preprocessor) unmodelledAhead(inThisGroup bool) (word string) {
	ahead, isWanted, hasCode := p.lexer, inThisGroup, false
	defer func() { p.chargeUnit(int32(p.lexer.offset), (ahead.offset-p.lexer.offset)/bytesPerWork) }()
	var token Token
	for depth := 0; depth >= 0; {
		if ahead.next(&token); token.Kind == End {
			if !ahead.inDirective {
				break
			}
			ahead.inDirective = false
			continue
		}
		if token.Kind == directiveStart {
			ahead.inDirective = true
			ahead.next(&token)
			switch token.Text {
			case "if", "ifdef", "ifndef":
				depth++
			case "endif":
				depth--
			case "elif", "elifdef", "elifndef", "else":
				if depth == 0 && inThisGroup {
					return word
				}
				isWanted = isWanted || depth == 0
			}
		}
		hasCode = hasCode || !ahead.inDirective
		switch name := strings.Trim(token.Text, "_"); {
		case !isWanted || token.Kind != Identifier:
		case name == "packed" || name == "aligned":
			return ""
		case word == "" && isUnmodelledExtension(token.Text):
			word = token.Text
		}
	}
	if inThisGroup && hasCode {
		return ""
	}
	return word
}

// isUnmodelledExtension counts assembly too, since a portable branch says what it computes.
func isUnmodelledExtension(word string) bool {
	if name, isBuiltin := strings.CutPrefix(word, "__builtin_"); isBuiltin {
		return !isModelledBuiltin(name) && !isListed("assume unpredictable", name)
	}
	const others = "asm __asm* _mm_* _mm256_* __m128* __m256* arm_neon _BitScan* _byteswap_* _rotl* _rotr* _umul128 __umulh __popcnt* __lzcnt*"
	return strings.HasSuffix(word, "intrin") || compiler.IsAmong(word, others)
}

// isModelledBuiltin takes the name of one of gcc's without its prefix.
func isModelledBuiltin(name string) bool {
	return isListed(modelledBuiltins, name) || isListedWithVariants(floatingBuiltins, name) || InLibrary(name)
}

// What gcc 12 answers to __has_attribute and __has_builtin. Only the list of attributes is whole.
const (
	gnuAttributes = "access alias aligned alloc_align alloc_size always_inline artificial assume_aligned cleanup cold common const constructor copy" +
		" designated_init destructor error externally_visible flatten format format_arg gnu_inline hot ifunc interrupt leaf malloc" +
		" may_alias mode naked no_address_safety_analysis no_icf no_instrument_function no_profile_instrument_function no_reorder" +
		" no_sanitize no_sanitize_address no_sanitize_coverage no_sanitize_thread no_sanitize_undefined no_split_stack no_stack_limit" +
		" no_stack_protector nocf_check noclone nocommon noinit noinline noipa nonnull nonstring noplt noreturn nothrow optimize packed" +
		" patchable_function_entry persistent pure retain returns_nonnull returns_twice scalar_storage_order section sentinel simd" +
		" stack_protect symver tainted_args target target_clones tls_model transparent_union unavailable uninitialized unused used" +
		" vector_size visibility volatile warn_if_not_aligned warn_unused warn_unused_result warning weak weakref zero_call_used_regs"
	x86Attributes = "callee_pop_aggregate_return cdecl cf_check fastcall fentry_name fentry_section force_align_arg_pointer function_return" +
		" gcc_struct indirect_branch indirect_return ms_abi ms_hook_prologue ms_struct no_caller_saved_registers nodirect_extern_access" +
		" regparm sseregparm stdcall sysv_abi thiscall"
	modelledBuiltins = "abort add_overflow add_overflow_p alloca assume_aligned bswap128 bswap16 bswap32 bswap64 calloc choose_expr clrsb clrsbl clrsbll" +
		" clz clzl clzll constant_p ctz ctzl ctzll dynamic_object_size expect expect_with_probability ffs ffsl ffsll fpclassify free" +
		" isfinite isgreater isgreaterequal isinf isinf_sign isless islessequal islessgreater isnan isnormal isunordered malloc memcpy" +
		" memmove memset mul_overflow mul_overflow_p object_size offsetof parity parityl parityll popcount popcountl popcountll prefetch" +
		" realloc sadd_overflow saddl_overflow saddll_overflow signbit smul_overflow smull_overflow smulll_overflow ssub_overflow" +
		" ssubl_overflow ssubll_overflow sub_overflow sub_overflow_p trap types_compatible_p uadd_overflow uaddl_overflow uaddll_overflow" +
		" umul_overflow umull_overflow umulll_overflow unreachable usub_overflow usubl_overflow usubll_overflow va_copy va_end va_start"
	floatingBuiltins   = "inf huge_val nan fabs copysign sqrt floor ceil trunc round rint nearbyint fmod fmin fmax fma"
	unmodelledBuiltins = "classify_type convertvector cpu_supports frame_address return_address shuffle shufflevector"
	atomicBuiltins     = "__atomic_load_n __atomic_store_n __atomic_exchange_n __atomic_compare_exchange_n __atomic_fetch_add __atomic_add_fetch" +
		" __atomic_thread_fence __sync_synchronize __sync_fetch_and_add __sync_val_compare_and_swap __sync_bool_compare_and_swap"
	machineBuiltins = "aarch64_* arm_* avr_* ia32_* mips_* ppc_* riscv_* s390_*"
	foreignBuiltins = "addc addcl addcll align_down align_up assume bitreverse8 bitreverse16 bitreverse32 bitreverse64 clzg ctzg" +
		" debugtrap dump_struct is_aligned memcpy_inline nontemporal_load nontemporal_store popcountg readcyclecounter rotateleft8" +
		" rotateleft16 rotateleft32 rotateleft64 rotateright8 rotateright16 rotateright32 rotateright64 subc subcl subcll unpredictable"
)

// standardAttributes are those of C23, for which the answer is a date.
var standardAttributes = map[string]string{"deprecated": "201904", "fallthrough": "201904", "maybe_unused": "201904", "nodiscard": "202003"}

func isListed(list, word string) bool { return strings.Contains(" "+list+" ", " "+word+" ") }

// isListedWithVariants also finds the names for float and long double, which end in f and l.
func isListedWithVariants(list, word string) bool {
	return isListed(list, word) || (strings.HasSuffix(word, "f") || strings.HasSuffix(word, "l")) && isListed(list, word[:len(word)-1])
}

// hasFeature reads the operand of __has_builtin or of one of the three for attributes, and answers as gcc does.
func (p *preprocessor) hasFeature(operator Token) (answer string, isAsked bool) {
	if !p.takeOpeningParenthesis(operator) {
		return "", false
	}
	call := use{macro: &macro{parameters: 1}, name: operator}
	if !p.readArguments(&call) {
		return "0", true
	}
	name := strings.ReplaceAll(asWritten(p.expandedArgument(&call, 0)), " ", "")
	var has bool
	if operator.Text == "__has_builtin" {
		has = p.hasBuiltin(operator, name)
	} else {
		scope, attribute, isScoped := strings.Cut(name, "::")
		if !isScoped {
			attribute = name
		}
		attribute = strings.TrimSuffix(strings.TrimPrefix(attribute, "__"), "__")
		if date, isStandard := standardAttributes[attribute]; isStandard && !isScoped {
			return date, true
		}
		isGNU := isScoped && strings.Trim(scope, "_") == "gnu" || !isScoped && operator.Text != "__has_c_attribute"
		has = isGNU && (isListed(gnuAttributes+" deprecated fallthrough", attribute) || p.unit.Target().IsX86() && isListed(x86Attributes, attribute))
	}
	if has {
		return "1", true
	}
	return "0", true
}

func (p *preprocessor) hasBuiltin(at Token, name string) bool {
	bare, isPrefixed := strings.CutPrefix(name, "__builtin_")
	isGCCs := isListed(modelledBuiltins+" memcmp strlen "+unmodelledBuiltins, bare) || isListedWithVariants(floatingBuiltins, bare)
	if isPrefixed && isGCCs || isListed(atomicBuiltins, name) {
		return true
	}
	if isPrefixed && compiler.IsAmong(bare, machineBuiltins) {
		p.warn(diag.Assumed, at.offset, fmt.Sprintf("the processor's builtin `%.40s` is not modelled, and is taken to be absent", name))
		return false
	}
	isFunction := InLibrary(name) || IsUnmodelled(name) || isGCCs
	if isPrefixed && !isListed(foreignBuiltins, bare) || !isPrefixed && (isFunction || strings.HasPrefix(name, "__")) {
		p.fail(diag.Unsupported, at.offset, fmt.Sprintf("cannot tell whether gcc has the builtin `%.40s`", name))
	}
	return false
}

// Package attribute finds the attributes of GNU C and C23 among tokens, and tells what kind of thing each says.
package attribute

import (
	"slices"
	"strings"
	"sync"
)

// A Kind is what an attribute says.
type Kind uint8

// The kinds. Those from Aligned to MayAlias can stand on a type.
const (
	// Harmless attributes bear only on warnings, code generation or placement.
	Harmless Kind = iota
	Unknown

	Aligned
	Mode
	VectorSize
	Packed
	MayAlias

	// Alignas is the keyword, and MicrosoftAlign is __declspec(align).
	Alignas
	MicrosoftAlign
	// PackLimit is what the preprocessor makes of #pragma pack.
	PackLimit
	// OtherLayout asks for the bit-fields of another compiler.
	OtherLayout
	// UnknownLayout changes a type in a way that is not modelled.
	UnknownLayout
	TransparentUnion

	Weak
	Alias
	WeakRef
	// Label is the asm label after a declarator, and Register that of a register variable.
	Label
	Register
	Constructor
	Destructor
	Cleanup
	Naked
	Section
	// NoInit leaves a variable as the last run left it, and ProgramMemory puts it where plain reads do not find it.
	NoInit
	ProgramMemory
	Optimize

	NoReturn
	ReturnsNonNull
	Malloc
	Pure
	Const
	NonNull

	// The calling conventions. RegisterParameters and ProcedureCall take an argument.
	MicrosoftABI
	SystemVABI
	StandardCall
	FastCall
	ThisCall
	VectorCall
	RegisterParameters
	ProcedureCall
)

// IsOfType reports whether the attribute belongs to a pointer's type when it follows the star.
func (k Kind) IsOfType() bool { return Aligned <= k && k <= MayAlias }

// NeedsDeclaration reports whether gcc ignores the attribute, or gives it another meaning, where it takes it for a type's.
func (k Kind) NeedsDeclaration() bool {
	return slices.Contains([]Kind{Aligned, Packed, TransparentUnion, Weak, Alias, WeakRef, Constructor, Destructor, Cleanup}, k)
}

// bare takes the underscores off a name that has two on each side. With any others it is another name.
func bare(name string) string {
	if len(name) > len("____") && strings.HasPrefix(name, "__") && strings.HasSuffix(name, "__") {
		return name[2 : len(name)-2]
	}
	return name
}

// kindOf is given a GNU name without the underscores around it.
func kindOf(name string) Kind {
	if kind, hasMeaning := meaningful()[name]; hasMeaning {
		return kind
	}
	if _, isHarmless := slices.BinarySearch(harmless(), name); isHarmless {
		return Harmless
	}
	return Unknown
}

var meaningful = sync.OnceValue(func() map[string]Kind {
	return map[string]Kind{
		"aligned": Aligned, "mode": Mode, "vector_size": VectorSize, "may_alias": MayAlias, "align": MicrosoftAlign,
		"packed": Packed, "floyd_pack": PackLimit, "ms_struct": OtherLayout, "gcc_struct": OtherLayout,
		"ext_vector_type": UnknownLayout, "neon_vector_type": UnknownLayout, "scalar_storage_order": UnknownLayout,
		"transparent_union": TransparentUnion, "weak": Weak, "selectany": Weak, "alias": Alias, "weakref": WeakRef,
		"constructor": Constructor, "destructor": Destructor, "cleanup": Cleanup, "naked": Naked, "section": Section, "allocate": Section,
		"noinit": NoInit, "persistent": NoInit, "progmem": ProgramMemory, "optimize": Optimize,
		"noreturn": NoReturn, "_Noreturn": NoReturn, "returns_nonnull": ReturnsNonNull, "malloc": Malloc, "restrict": Malloc,
		"pure": Pure, "const": Const, "nonnull": NonNull,
		"ms_abi": MicrosoftABI, "sysv_abi": SystemVABI, "stdcall": StandardCall, "fastcall": FastCall, "thiscall": ThisCall,
		"vectorcall": VectorCall, "regparm": RegisterParameters, "pcs": ProcedureCall,
	}
})

var harmless = sync.OnceValue(func() []string {
	const diagnostics = `access alloc_align alloc_size annotate assume_aligned availability callback counted_by deprecated designated_init
		diagnose_if enum_extensibility error fallthrough fd_arg fd_arg_read fd_arg_write flag_enum format format_arg maybe_unused nodiscard
		noescape nonstring null_terminated_string_arg sentinel strict_flex_array tainted_args unavailable unused warn_if_not_aligned
		warn_unused warn_unused_result warning analyzer_noreturn capability guarded_by pt_guarded_by acquire_capability release_capability
		requires_capability no_thread_safety_analysis `
	const generation = `always_inline artificial cf_check cold disable_tail_calls fentry_name fentry_section flatten function_return gnu_inline hot
		indirect_branch leaf likely minsize ms_hook_prologue musttail no_address_safety_analysis no_builtin no_icf no_instrument_function
		no_profile_instrument_function no_reorder no_sanitize no_sanitize_address no_sanitize_coverage no_sanitize_memory no_sanitize_thread
		no_sanitize_undefined no_split_stack no_stack_limit no_stack_protector nocf_check noclone nodebug noinline noipa nomerge noplt nothrow
		optnone patchable_function_entry returns_twice safebuffers simd stack_protect target target_clones uninitialized unlikely
		zero_call_used_regs `
	const placement = `absdata address_space code_seg common dllexport dllimport externally_visible far long_call near nocommon retain
		shared short_call thread tls_model used visibility `
	const conventions = `OS_main OS_task aarch64_vector_pcs cdecl cmse_nonsecure_call cmse_nonsecure_entry force_align_arg_pointer
		interrupt interrupt_handler isr keep_interrupts_masked longcall micromips mips16 no_caller_saved_registers no_gccisr
		nomicromips nomips16 preserve_all preserve_most shortcall signal use_shadow_register_set`
	names := strings.Fields(diagnostics + generation + placement + conventions)
	slices.Sort(names)
	return names
})

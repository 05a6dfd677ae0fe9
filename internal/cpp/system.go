package cpp

import (
	_ "embed" // for system.txt
	"fmt"
	"slices"
	"strings"
	"sync"

	"floyd/internal/compiler"
	"floyd/internal/ctype"
	"floyd/internal/diag"
)

// systemText lists the macros that gcc and glibc define and we do not. Its first line names the
// headers that it covers. Then a line of "@" and some headers comes before the names that just those
// define. TestSystemMacros writes it.
//
//go:embed system.txt
var systemText string

const (
	// theCompiler stands in systemText for the header of the predefined macros.
	theCompiler = "gcc"
	// ifExtended follows a header there that defines the names only if asked for more than the default.
	ifExtended = "+"
)

// definersOf maps each name of systemText to its line of headers.
var definersOf = sync.OnceValue(func() map[string]string {
	definers := map[string]string{}
	for _, group := range strings.Split(systemText, "\n@")[1:] {
		headers, names, _ := strings.Cut(group, "\n")
		headers += " "
		for name := range strings.FieldsSeq(names) {
			definers[name] = headers
		}
	}
	return definers
})

// isSystemHeader reports whether we know which macros the system's header of that name defines.
func isSystemHeader(name string) bool {
	covered, _, _ := strings.Cut(systemText, "\n")
	return slices.Contains(strings.Fields(covered), name)
}

// A systemHeader is an #include for which the compiler reads a file that we do not.
type systemHeader struct {
	name  string
	epoch int32
	// isUnknown is set if it could define anything.
	isUnknown bool
}

// builtInMacros are gcc's that it does not list with the others.
const builtInMacros = " __BASE_FILE__ __FILE_NAME__ __INCLUDE_LEVEL__ __TIMESTAMP__ "

// foreignMacros tell of another language, compiler, system or machine, or of a kind of build, so no header defines them.
const foreignMacros = " __cplusplus __OBJC__ __ASSEMBLER__ __clang__ _MSC_VER __INTEL_COMPILER __TINYC__ __BORLANDC__ __WATCOMC__" +
	" __ICCARM__ __CC_ARM __MINGW32__ __MINGW64__ __CYGWIN__ _WIN32 _WIN64 WIN32 __APPLE__ __MACH__ __ANDROID__ __FreeBSD__" +
	" __NetBSD__ __OpenBSD__ __DragonFly__ __sun __EMSCRIPTEN__ __wasm__ __i386__ __arm__ __aarch64__ __riscv __powerpc__ __mips__" +
	" __AVR__ _M_X64 _M_IX86 _M_ARM64 __STRICT_ANSI__ __STDC_VERSION__ __OPTIMIZE__ NDEBUG __x86_64__ __linux__ __unix__ __GLIBC__ "

// checkUndefined refuses a conditional's question about a name that is no macro here, if it may be one for the compiler.
func (p *preprocessor) checkUndefined(name Token) {
	if p.inSystemFile() || p.portable || slices.Contains(p.unit.options.Undefines, name.Text) {
		return
	}
	if reason := p.doubtAbout(name.Text); reason != "" {
		p.fail(diag.Unsupported, name.offset, fmt.Sprintf("cannot tell which way this conditional goes: %s; say what `%s` is with -D or -U", reason, name.Text))
	}
}

// doubtAbout says why the compiler may have a macro that we lack, or returns "".
func (p *preprocessor) doubtAbout(name string) string {
	undefined, target := p.unit.macros.last(name), p.unit.Target()
	if undefined == nil && compiler.MayPredefine(target, p.unit.options.Macros, name) {
		return fmt.Sprintf("the compiler may predefine `%s` for this processor, and Floyd does not", name)
	}
	mayBeOurs := name[0] == '_' || len(p.systemHeaders) > 0
	if !mayBeOurs || strings.Contains(foreignMacros, " "+name+" ") {
		return ""
	}
	isExtended := p.findMacro("_XOPEN_SOURCE") != nil || p.findMacro("_GNU_SOURCE") != nil || p.findMacro("_ISOC2X_SOURCE") != nil || target.Standard.IsC23()
	definers := definersOf()[name]
	isGlibcsOwn := target.Architecture == ctype.AVR && strings.HasPrefix(name, "__") // avr-libc shares none of them.
	defines := func(header string) bool {
		return strings.Contains(definers, " "+header+" ") || isExtended && strings.Contains(definers, " "+header+ifExtended+" ")
	}
	if undefined == nil && (defines(theCompiler) || strings.Contains(builtInMacros, " "+name+" ")) {
		return fmt.Sprintf("gcc predefines `%s`, and Floyd does not", name)
	}
	for _, header := range p.systemHeaders {
		switch {
		case undefined != nil && undefined.since > header.epoch:
		case compiler.MayBeTheLibrarys(target, name):
			return fmt.Sprintf("the target's <%s> may define `%s`, and Floyd does not", header.name, name)
		case defines(header.name) && !isGlibcsOwn:
			return fmt.Sprintf("the system's <%s> defines `%s`, and Floyd does not", header.name, name)
		case header.isUnknown && !p.isGuardedBy(name):
			return fmt.Sprintf("`%s` may come from <%s>, which was not found", name, header.name)
		}
	}
	return ""
}

// isGuardedBy reports whether the group that starts here has the form of a header's guard: its first
// line defines the name as nothing, or as 1 if the name is spelled like a header's.
func (p *preprocessor) isGuardedBy(name string) bool {
	p.unit.inclusions[p.inclusion].isRedoneWhole = true
	ahead := p.lexer
	ahead.inDirective = false
	var line [5]Token
	for i := range line {
		ahead.next(&line[i])
		ahead.inDirective = true
	}
	isOne := line[3].Text == "1" && line[4].Kind == End && strings.HasSuffix(strings.TrimRight(name, "_"), "_H")
	return line[0].Kind == directiveStart && line[1].Text == "define" && line[2].Text == name && (line[3].Kind == End || isOne)
}

// rareHeaders are the rest of glibc's and gcc's, without their ".h".
const rareHeaders = "a.out acc_prof aio aliases ar argp argz arpa/ftp arpa/nameser arpa/nameser_compat arpa/telnet arpa/tftp" +
	" backtrace-supported backtrace cet cpio cross-stdarg elf envz error features-time64 fmtmsg fpu_control fstab fts ftw" +
	" gconv gcov gnu-versions gshadow ieee754 ifaddrs langinfo lastlog libintl link mcheck mm3dnow mm_malloc mntent monetary" +
	" mqueue net/ethernet net/if_arp net/if_packet net/if_ppp net/if_shaper net/if_slip net/ppp-comp net/ppp_defs net/route" +
	" netinet/ether netinet/icmp6 netinet/if_ether netinet/if_fddi netinet/if_tr netinet/igmp netinet/in_systm netinet/ip" +
	" netinet/ip6 netinet/ip_icmp netinet/udp nl_types nss obstack omp openacc paths printf proc_service pty quadmath" +
	" quadmath_weak re_comp regexp resolv sgtty shadow stab stdc-predef stdfix stdint-gcc stdio_ext sys/acct sys/auxv" +
	" sys/bitypes sys/debugreg sys/dir sys/elf sys/errno sys/eventfd sys/fanotify sys/fcntl sys/fsuid sys/gmon sys/gmon_out" +
	" sys/inotify sys/io sys/ipc sys/kd sys/klog sys/mount sys/msg sys/mtio sys/pci sys/perm sys/personality sys/pidfd" +
	" sys/platform/x86 sys/poll sys/prctl sys/procfs sys/profil sys/ptrace sys/quota sys/raw sys/reboot sys/reg sys/rseq" +
	" sys/sem sys/sendfile sys/shm sys/signal sys/signalfd sys/single_threaded sys/socketvar sys/soundcard sys/statfs" +
	" sys/statvfs sys/swap sys/syscall sys/sysinfo sys/syslog sys/sysmacros sys/termios sys/timeb sys/timerfd sys/timex" +
	" sys/ttychars sys/ttydefaults sys/ucontext sys/unistd sys/user sys/vfs sys/vlimit sys/vm86 sys/vt sys/xattr syscall" +
	" syslimits tar termio thread_db ttyent ucontext ulimit unwind utmp utmpx values varargs wait wordexp"

// isInstalled reports whether a header comes with the compiler, the library or the kernel.
func isInstalled(name string) bool {
	stem, isHeader := strings.CutSuffix(name, ".h")
	isForX86 := strings.HasSuffix(stem, "intrin") && stem != "intrin"
	return isSystemHeader(name) || isHeader && (isListed(rareHeaders, stem) || isForX86 || strings.HasPrefix(stem, "linux/"))
}

// hasHeader answers __has_include.
func (p *preprocessor) hasHeader(at Token, wanted header) bool {
	if found, _ := p.findHeader(wanted); found.file != nil || isInstalled(wanted.name) {
		return true
	}
	if !wanted.quoted && !p.portable {
		p.warn(diag.Assumed, at.offset, fmt.Sprintf("<%s> is taken to be absent; if the compiler finds it, give its folder with -I", wanted.name))
	}
	return false
}

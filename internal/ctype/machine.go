package ctype

// An Architecture is a family of processors, at one width of pointers.
type Architecture uint8

// The architectures.
const (
	AMD64 Architecture = iota
	I386
	ARM
	AArch64
	RISCV32
	RISCV64
	AVR
	MIPS
	MIPS64
	PowerPC
	PowerPC64
	S390X
)

// A System is what a program runs on, as far as that changes its types.
type System uint8

// The systems. Bare is a processor without an operating system.
const (
	Linux System = iota
	Bare
	WindowsMSVC
	WindowsGNU
)

// A Machine is what code must agree on to be linked. The zero value is x86-64 Linux.
type Machine struct {
	Architecture Architecture
	System       System
	BigEndian    bool
}

// IsWindows reports whether the system is Windows, with either compiler.
func (m Machine) IsWindows() bool { return m.System == WindowsMSVC || m.System == WindowsGNU }

// IsX86 reports whether the architecture is i386 or x86-64.
func (m Machine) IsX86() bool { return m.Architecture == AMD64 || m.Architecture == I386 }

// Dialect returns what gcc, or else clang, makes of the machine without flags.
func (m Machine) Dialect(gcc bool) Dialect {
	return Dialect{
		Machine: m, GCC: gcc || m == Machine{}, ExcessPrecision: m.Architecture == I386, FusesProducts: !m.IsX86() && m.Architecture != AVR,
		Standard: Standard{Year: 2017}, CharIsUnsigned: m.model().unsignedChar,
		ShortWideChar: m.IsWindows(), ShortEnums: gcc && m.Architecture == ARM && m.System == Bare,
	}
}

// HasLongInt32 reports whether int32_t is long although int has 32 bits too, as gcc has it for newlib.
func (d Dialect) HasLongInt32() bool {
	return d.GCC && d.System == Bare && d.model().address == Address32
}

// A listForm is a kind of va_list.
type listForm uint8

const (
	listVoidPointer listForm = iota
	listCharPointer
	listStruct
	listArray
)

// A model is a row of the table of machines. An int is as large as a pointer, up to 4 bytes.
type model struct {
	address Scalar
	long    int64
	// longDouble is NoScalar if its format is not modelled.
	double, longDouble Scalar
	// maxScalarAlign is 0 if every scalar is aligned to its size.
	maxScalarAlign uint8
	maxAlign       int64
	unsignedChar   bool
	list           listForm
	listSize       int64
}

var models = [...]model{
	AMD64:     {Address64, 8, Float64, Float80In16, 0, 16, false, listArray, 24},
	I386:      {Address32, 4, Float64, Float80In12, 4, 16, false, listCharPointer, 0},
	ARM:       {Address32, 4, Float64, Float64, 0, 8, true, listStruct, 4},
	AArch64:   {Address64, 8, Float64, Float128, 0, 16, true, listStruct, 32},
	RISCV32:   {Address32, 4, Float64, Float128, 0, 16, true, listVoidPointer, 0},
	RISCV64:   {Address64, 8, Float64, Float128, 0, 16, true, listVoidPointer, 0},
	AVR:       {Address16, 4, Float32, Float32, 1, 1, false, listVoidPointer, 0},
	MIPS:      {Address32, 4, Float64, Float64, 0, 8, false, listVoidPointer, 0},
	MIPS64:    {Address64, 8, Float64, Float128, 0, 16, false, listVoidPointer, 0},
	PowerPC:   {Address32, 4, Float64, NoScalar, 0, 16, true, listArray, 12},
	PowerPC64: {Address64, 8, Float64, NoScalar, 0, 16, true, listCharPointer, 0},
	S390X:     {Address64, 8, Float64, Float128, 8, 8, true, listArray, 32},
}

func (m Machine) model() model {
	row := models[m.Architecture]
	if m.IsWindows() {
		row.long, row.list = 4, listCharPointer
	}
	if m.System == WindowsMSVC {
		row.longDouble = Float64
	}
	return row
}

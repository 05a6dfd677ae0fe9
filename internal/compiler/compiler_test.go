package compiler

import (
	"strings"
	"testing"

	"floyd/internal/ctype"
)

func TestTriplesNameMachines(t *testing.T) {
	for names, want := range map[string]ctype.Machine{
		"x86_64-linux-gnu x86_64-pc-linux-gnu amd64-unknown-linux-musl x86_64-redhat-linux":                            {},
		"i386-linux-gnu i686-pc-linux-gnu":                                                                             {Architecture: ctype.I386},
		"arm-none-eabi arm-zephyr-eabi thumbv7em-unknown-none-eabihf thumbv8m.main-none-eabi armv6m arm-none-eabi-gcc": {Architecture: ctype.ARM, System: ctype.Bare},
		"armeb-none-eabi armv7eb-none-eabi":                                                                            {Architecture: ctype.ARM, System: ctype.Bare, BigEndian: true},
		"arm-linux-gnueabihf arm-none-linux-gnueabi armv7l-unknown-linux-musleabihf":                                   {Architecture: ctype.ARM},
		"riscv32 riscv32-unknown-elf riscv32-esp-elf riscv32-unknown-none-elf riscv-none-elf":                          {Architecture: ctype.RISCV32, System: ctype.Bare},
		"avr avr-none avr-unknown-unknown avr-gcc":                                                                     {Architecture: ctype.AVR, System: ctype.Bare},
		"x86_64-pc-windows-msvc x86_64-windows x86_64-pc-win32":                                                        {System: ctype.WindowsMSVC},
		"x86_64-w64-mingw32 x86_64-pc-windows-gnu":                                                                     {System: ctype.WindowsGNU},
	} {
		for name := range strings.FieldsSeq(names) {
			if target, _, err := (Choice{Triple: name}).Resolve(); err != nil || target.Machine != want {
				t.Errorf("%s gives %+v, %v", name, target, err)
			}
		}
	}
}

func TestMachinesWithOtherTypesAreUnknown(t *testing.T) {
	for name := range strings.FieldsSeq(`x86_64-linux-gnux32 x86_64-apple-darwin arm64-apple-ios x86_64-unknown-freebsd x86_64-pc-cygwin aarch64-linux-android
		aarch64-linux-gnu_ilp32 aarch64-pc-windows-msvc i686-w64-mingw32 arm-linux-gnu arm-elf arm64_32 mips64-linux-gnuabin32 wasm32 - linux`) {
		if IsTarget(name) {
			t.Errorf("%s is taken for a target", name)
		}
	}
}

func TestOneDialectHasOneTarget(t *testing.T) {
	for _, same := range []Choice{{}, {Triple: "x86_64-linux-gnu"}, {Family: GCC}, {Flags: []string{"-m32", "-fwrapv", "-m64", "-fno-wrapv", "-std=gnu17"}}} {
		if target, _, _ := same.Resolve(); target != ctype.DefaultTarget() {
			t.Errorf("%+v gives %+v", same, target)
		}
	}
	names := map[string]string{}
	for flag := range strings.FieldsSeq(`-m64 -m32 -fwrapv -funsigned-char -fshort-enums -fshort-wchar -fpack-struct -fpack-struct=2 -std=c17 -std=gnu11
		-fgnu89-inline -funsigned-bitfields -fsingle-precision-constant`) {
		target, _, err := Choice{Flags: []string{flag}}.Resolve()
		if err != nil || names[target.Name] != "" {
			t.Fatalf("%s gives %v, or the name of another target", flag, err)
		}
		names[target.Name] = flag
	}
}

func TestALaterTargetKeepsWhatStillApplies(t *testing.T) {
	database := Choice{Family: GCC, Triple: "arm-none-eabi", Flags: []string{"-mcpu=cortex-m4", "-fsigned-char"}}
	for triple, wantGCC := range map[string]bool{"thumbv7em-none-eabi": true, "riscv32-none-elf": false} {
		if target, _, err := database.Then(Choice{Triple: triple}).Resolve(); err != nil || target.GCC != wantGCC || target.CharIsUnsigned {
			t.Errorf("%s gives %+v, %v", triple, target, err)
		}
	}
}

package compiler

import "strings"

// An avrFamily is some devices with one set of instructions.
type avrFamily struct {
	devices string
	// number is the value of __AVR_ARCH__, and each feature F is the macro __AVR_F__.
	number, features string
}

const (
	avrMoving   = "HAVE_MOVW HAVE_LPMX"
	avrEnhanced = avrMoving + " ENHANCED HAVE_MUL"
	avrMega     = avrEnhanced + " MEGA HAVE_JMP_CALL"
	avrExtended = avrMega + " HAVE_ELPM HAVE_ELPMX HAVE_RAMPZ"
	// avrFeatures are those that a family settles.
	avrFeatures = avrExtended + " HAVE_EIJMP_EICALL HAVE_RAMPD HAVE_RAMPX HAVE_RAMPY XMEGA TINY ASM_ONLY"
)

// avrFamilies has the usual ATmega and ATtiny devices. The first row that fits counts, and one without a number is for those that it leaves out.
var avrFamilies = [...]avrFamily{
	{devices: "atmega103 atmega808 atmega809 atmega1608 atmega1609 atmega3208 atmega3209 atmega4808 atmega4809"},
	{"attiny13* attiny2313* attiny24 attiny24a attiny25 attiny261* attiny4313 attiny43u attiny44* attiny45 attiny461* attiny48 attiny828 attiny84* attiny85 attiny861* attiny87 attiny88", "25", avrMoving},
	{"at90usb82 at90usb162 atmega8u2 atmega16u2 atmega32u2 attiny167 attiny1634", "35", avrMoving + " MEGA HAVE_JMP_CALL"},
	{"atmega48* atmega8*", "4", avrEnhanced},
	{"atmega16* atmega32* atmega64* at90can32 at90can64 at90usb64*", "5", avrMega},
	{"atmega128* at90can128 at90usb128*", "51", avrExtended},
	{"atmega256*", "6", avrExtended + " HAVE_EIJMP_EICALL"},
}

// describeAVR defines the device's macro, as __AVR_ATmega328P__ for -mmcu=atmega328p, and gcc's for its family, which avr-libc's headers ask for.
func (r *resolver) describeAVR() {
	device := r.value("-mmcu")
	if name := strings.ToUpper(device); strings.HasPrefix(name, "AT") {
		r.macros.define("__AVR_" + strings.NewReplacer("ATMEGA", "ATmega", "ATTINY", "ATtiny", "ATXMEGA", "ATxmega").Replace(name) + "__")
	}
	r.macros.settle("__AVR_AT* __AVR_HAVE_PR* __AVR_LIBC_*") // The last two are the library's.
	for _, family := range &avrFamilies {
		if IsAmong(device, family.devices) {
			if family.number != "" && r.dialect.GCC {
				r.describeAVRFamily(family)
			}
			return
		}
	}
}

func (r *resolver) describeAVRFamily(family avrFamily) {
	r.macros.define("__AVR_ARCH__="+family.number, "__AVR_SFR_OFFSET__=0x20")
	for feature := range strings.FieldsSeq(avrFeatures) {
		r.macros.defineIf(IsAmong(feature, family.features), "__AVR_"+feature+"__")
		r.macros.settle("__AVR_" + feature + "__")
	}
	r.macros.settle("__AVR_M3000__")
}

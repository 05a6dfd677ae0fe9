package floating

// maxExponent bounds a power of two or ten that is worked out. Any number that is scaled by more becomes zero or infinite in every format.
const maxExponent = 40_000

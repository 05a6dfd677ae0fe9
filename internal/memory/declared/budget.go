package declared

// maxTypedOffsets bounds the offsets in one element of a variable at which the type of a symbolic access is checked.
const maxTypedOffsets = 1 << 16

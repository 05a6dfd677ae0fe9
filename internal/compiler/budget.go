package compiler

// typicalTableSize is room for the text of a target's macros, so that it is allocated once. It changes no result.
const typicalTableSize = 9 << 10

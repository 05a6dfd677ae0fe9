// Package targets has only tests. They hold each target against the compilers that are installed: clang for all,
// and each gcc for its own.
package targets

// Package libc holds the models of the C library's functions.
package libc

import "floyd/internal/exec"

// Has reports whether there is a model for a function that a program does not define.
func Has(name string) bool { return exec.IsIntrinsic(name) }

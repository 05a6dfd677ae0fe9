package main

import (
	"fmt"
	"strings"
)

// countingLoop is a function of nine lines: its number, its step, and a margin that may be any from 0.
// The steps differ, so that no proof serves two functions.
const countingLoop = `int f%d(int n)
//@ rule <k> $ => return n * %[2]d; ...</k> if n >= 0
{
  int total = 0, i = 0;
  //@ inv total = i * %[2]d /\ i <= n
  while (i < n) { total += %[2]d; i++; }
  return total < -%[3]d ? 0 : total;
}

`

// countingLoopInACSL is the same for Frama-C, which must also be told what a loop and a function assign.
const countingLoopInACSL = `/*@ requires n >= 0; assigns \nothing; ensures \result == n * %[2]d; */
int f%[1]d(int n)
{
  int total = 0, i = 0;
  /*@ loop invariant total == i * %[2]d && i <= n; loop assigns total, i; */
  while (i < n) { total += %[2]d; i++; }
  return total < -%[3]d ? 0 : total;
}

`

// functions returns those with the numbers from first up to but not including last.
func functions(template string, first, last int) string {
	var text strings.Builder
	for number := first; number < last; number++ {
		fmt.Fprintf(&text, template, number, number+1, 0)
	}
	return text.String()
}

// revisions returns the versions of a file of functions that differ in the body of the middle one.
func revisions(size int) func(margin int) string {
	middle := size / 2
	above, below := functions(countingLoop, 0, middle), functions(countingLoop, middle+1, size)
	return func(margin int) string { return above + fmt.Sprintf(countingLoop, middle, middle+1, margin) + below }
}

// manyFiles returns a project of files that each hold so many functions.
func manyFiles(files, each int) program {
	project := program{}
	for file := range files {
		project[fmt.Sprintf("part%d.c", file)] = functions(countingLoop, file*each, (file+1)*each)
	}
	return project
}

// repeated returns a statement for each number from 1 to size.
func repeated(size int, statement string) string {
	var text strings.Builder
	for number := 1; number <= size; number++ {
		fmt.Fprintf(&text, "  "+statement+"\n", number)
	}
	return text.String()
}

func manyAssignments(size int) string {
	return "int f(int x, int y)\n//@ requires y >= 0 ensures result >= x\n{\n" +
		repeated(size, "x = x + y + %d;") + "  return x;\n}\n"
}

func manyCalls(size int) string {
	return "int above(int x, int by)\n//@ requires by > 0 ensures result > x\n{\n  return x + by;\n}\n\n" +
		"int f(int x)\n//@ ensures result > x\n{\n" + repeated(size, "x = above(x, %d);") + "  return x;\n}\n"
}

func manyAllocations(size int) string {
	return "#include <stdlib.h>\n\nint f(int x)\n//@ ensures result >= x\n{\n  int *p;\n" +
		repeated(size, "p = malloc(sizeof *p); *p = x + %d; x = *p; free(p);") + "  return x;\n}\n"
}

// manyIfs returns a function with a branch on each of so many inputs.
func manyIfs(size int) string {
	return "int __VERIFIER_nondet_int(void);\n\n" +
		fmt.Sprintf("int f(void)\n//@ ensures 0 <= result /\\ result <= %d\n{\n  int hits = 0;\n", size) +
		repeated(size, "if (__VERIFIER_nondet_int() > %d) hits++;") + "  return hits;\n}\n"
}

package lower

import (
	"reflect"
	"slices"
	"testing"

	"floyd/internal/ir"
)

func soundDefinition(t *testing.T, text, name string) *Definition {
	t.Helper()
	u := unitOf(text)
	if findings := u.Findings(); len(findings) > 0 {
		t.Fatalf("%s: %s", text, findings[0].Message)
	}
	return u.Lookup(name)
}

func namesOf(refs []ir.Ref) (names []string) {
	for _, ref := range refs {
		names = append(names, ref.Name)
	}
	return names
}

func TestLoopFootprints(t *testing.T) {
	body := soundDefinition(t, `
		int seen, table[2], total, out[2];
		void keep(int *), inner(void);
		void f(int n, int *p) {
		  int read[2] = {0}, element[2], decays[2], addressed, untouched = 0;
		  struct { int x; } part;
		  for (int i = 0; i < n; i++) {
		    element[i] = read[i] + table[i] + seen + untouched;
		    *p = sizeof(n++);
		    keep(decays), keep(&addressed), keep(out);
		    do { part.x = total++; inner(); } while (1);
		  }
		}`, "f").Function().Body
	for i, want := range [][3][]string{
		{{"element", "decays", "addressed", "part", "i"}, {"out", "total"}, {"keep", "inner"}},
		{{"part"}, {"total"}, {"inner"}},
	} {
		loop := body.Loops[i]
		var written []string
		for _, variable := range loop.Written {
			written = append(written, variable.Name)
		}
		if got := [3][]string{written, namesOf(loop.WrittenGlobals), namesOf(loop.Calls)}; !reflect.DeepEqual(got, want) || loop.Endless != (i == 1) {
			t.Errorf("loop %d writes and calls %v, want %v; endless: %t", loop.Number, got, want, loop.Endless)
		}
	}
}

func TestOnlyAddressedVariablesAreInMemory(t *testing.T) {
	body := soundDefinition(t, `
		int f(int mask, int annotated) {
		  int x = 1;
		  { int x = 2, *p = &x; }
		  //@ assert &annotated != 0
		  return x & mask;
		}`, "f").Function().Body
	var inMemory []bool
	for _, variable := range body.Variables {
		inMemory = append(inMemory, variable.InMemory)
	}
	if want := []bool{false, true, false, true, false}; !slices.Equal(inMemory, want) {
		t.Errorf("in memory: %v, want %v", inMemory, want)
	}
}

func TestRulesAreCompact(t *testing.T) {
	body := soundDefinition(t, `
		struct node { struct node *next; };
		struct node *reverse(struct node *x) {
		  struct node *p = 0;
		  while (x) { struct node *y = x->next; x->next = p; p = x; x = y; }
		  return p;
		}`, "reverse").Function().Body
	instructions := 0
	for _, block := range body.Blocks {
		instructions += len(block.Instructions)
	}
	if instructions != 5 || len(body.Blocks) > 5 {
		t.Errorf("%d instructions in %d blocks, want one for each of the 5 assignments in at most 5", instructions, len(body.Blocks))
	}
}

func TestUnitsAgreeOnTypes(t *testing.T) {
	const defined = "struct s { int a; struct s *next; }; long f(struct s *p, char c) { return 0; }"
	for declared, want := range map[string]bool{
		"struct s { int a; struct s *next; }; long f(struct s *, char);": true,
		"struct s; long f(const struct s *, char);":                      true,
		"long f();": true,
		"int f();":  false,
		"struct s { long a; struct s *next; }; long f(struct s *, char);": false,
		"struct s; long f(struct s *, int);":                              false,
		"struct s; long f(struct s *);":                                   false,
		"extern long f;":                                                  false,
	} {
		if got := soundDefinition(t, declared, "f").Agrees(soundDefinition(t, defined, "f")); got != want {
			t.Errorf("%s agrees: %t", declared, got)
		}
	}
}

func TestPromisesAcrossUnits(t *testing.T) {
	const header = "enum { least = 1 }; int f(int a, int b) /*@ requires a > least */;"
	promised := soundDefinition(t, header, "f").Promise
	for other, want := range map[string]bool{
		header + "int f(int x, int y) { return x; }":                                    true,
		"enum { least = 1 }; int f(int a, int b) /*@ requires a > least */ { &a; }":     true,
		"enum { least = 2 }; int f(int a, int b) /*@ requires a > least */;":            false,
		"enum { least = 1 }; int f(int b, int a) /*@ requires a > least */;":            false,
		"enum { least = 1 }; int f(int a, int b) /*@ requires a >= least */;":           false,
		"enum { least = 1 }; unsigned f(int a, int b) /*@ requires a > least */ { 0; }": false,
	} {
		if got := soundDefinition(t, other, "f").Promise == promised; got != want {
			t.Errorf("%s promises the same: %t", other, got)
		}
	}
}

func TestStructParametersListTheirFields(t *testing.T) {
	function := soundDefinition(t, "struct s { char c; struct { int i; short s; } in[2]; }; struct s f(struct s p) { return p; }", "f").Function()
	want := []ir.Span{{Offset: 0, Size: 1}, {Offset: 4, Size: 6}, {Offset: 12, Size: 6}}
	if !slices.Equal(function.Params[0].Fields, want) || !slices.Equal(function.ResultFields, want) {
		t.Errorf("the fields are %v and %v, want %v", function.Params[0].Fields, function.ResultFields, want)
	}
}

func TestABrokenBodyLeavesItsContract(t *testing.T) {
	u := unitOf("int body(int n) /*@ requires n > 0 */ { return m; } int head(int n) /*@ requires n @ 1 */ { return n; }")
	if body, head := u.Lookup("body"), u.Lookup("head"); !body.Broken || !body.InterfaceIntact || !head.Broken || head.InterfaceIntact {
		t.Errorf("body: %+v\nhead: %+v", body, head)
	}
}

// The property test would prove little if its programs were all broken.
func TestVariantsAreMostlySound(t *testing.T) {
	for line, choices := range variants {
		text := ""
		for i := range variants {
			if i == line && len(choices) > 1 && i > 9 {
				text += choices[1] + "\n"
			} else {
				text += variants[i][0] + "\n"
			}
		}
		soundDefinition(t, text, "main")
	}
}

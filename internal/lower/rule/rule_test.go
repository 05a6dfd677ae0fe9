package rule

import (
	"go/ast"
	"go/parser"
	"go/token"
	"path/filepath"
	"reflect"
	"slices"
	"testing"

	"floyd/internal/ctype"
	"floyd/internal/diag"
	"floyd/internal/ir"
)

var here = diag.Site{Fragment: &diag.Fragment{Name: "function f"}, Token: 10}

func ruleOf(write func(b *Builder)) Rule {
	var b Builder
	write(&b)
	return b.Finish()
}

func TestAnIncludedRuleTakesItsPlaceFromTheCodeAroundIt(t *testing.T) {
	inner, outer := &ir.Variable{Name: "inner", Site: here}, &ir.Variable{Name: "outer"}
	included := ruleOf(func(b *Builder) {
		b.Add(Declare{Variable: inner})
		b.Add(Writes{Variable: inner})
		b.Emit(&ir.Assign{Site: here, Target: inner, Value: &ir.Constant{}})
		b.Add(BreakOut{})
	})
	body, _ := ruleOf(func(b *Builder) {
		head, exit := b.NewLabel(), b.NewLabel()
		b.Add(Declare{Variable: outer})
		b.Add(&EnterLoop{Head: Start{Label: head}})
		b.Add(EnterBody{Exit: exit})
		b.Add(Include{Rule: &included, Shift: 5})
		b.Add(LeaveBody{})
		b.Jump(head)
		b.Add(LeaveLoop{})
		b.Start(exit)
		b.Add(Exit{Return: &ir.Return{}})
	}).AssembleCopy(nil, 100)

	loop := body.Loops[0]
	assign := loop.Head.Instructions[0].(*ir.Assign)
	if assign.Site.Token != 115 || assign.Target.Slot != 1 || !slices.Equal(loop.Written, body.Variables[1:]) {
		t.Errorf("the assignment is at %d, to slot %d, in a loop that writes %v", assign.Site.Token, assign.Target.Slot, loop.Written)
	}
	if _, returns := loop.Head.Exit.(*ir.Jump).Target.Exit.(*ir.Return); !returns {
		t.Error("break does not leave the loop")
	}
	if inner.Slot != 0 || inner.Site != here {
		t.Error("assembling a copy has changed the rule")
	}
}

func TestACleanupRunsOutsideTheLoopThatAReturnLeaves(t *testing.T) {
	code := ruleOf(func(b *Builder) { b.Emit(&ir.Call{Site: here}) })
	guarded := ruleOf(func(b *Builder) { b.Add(Cleanup{Code: &code}) })
	body, _ := ruleOf(func(b *Builder) {
		b.Add(&OpenBlock{HasObjects: true})
		b.Add(Include{Rule: &guarded, Shift: 5})
		b.Add(&EnterLoop{Head: Start{Label: b.NewLabel()}})
		b.Add(Exit{Return: &ir.Return{}})
		b.Add(LeaveLoop{})
	}).AssembleCopy(nil, 0)

	detour := body.Loops[0].Head.Exit.(*ir.Jump).Target
	if _, returns := detour.Exit.(*ir.Return); !returns || detour.Loop != nil || detour.Instructions[0].(*ir.Call).Site.Token != 15 {
		t.Errorf("the return goes through %+v", detour)
	}
}

// The assembler makes assertions and uses itself, and a function with a probe is never moved.
var (
	notMoved     = []string{"Assert", "Assume", "Use", "Probe"}
	instructions = []ir.Instruction{
		&ir.Assign{}, &ir.Declare{}, &ir.Seal{}, &ir.Load{}, &ir.Store{}, &ir.Copy{}, &ir.Clear{}, &ir.Call{}, &ir.Require{}, &ir.Fail{}, &ir.Order{}, &ir.Apart{},
		&ir.Conform{}, &ir.ArgumentList{}, &ir.Reserve{}, &ir.Assembly{},
	}
	expressions = []ir.Expr{
		&ir.Constant{}, &ir.Read{}, &ir.LocalAddress{}, &ir.GlobalAddress{}, &ir.StringAddress{}, &ir.Unary{}, &ir.Binary{}, &ir.Convert{},
		&ir.Enclosing{}, &ir.Member{}, &ir.Element{}, &ir.Bounded{}, &ir.Distance{}, &ir.WideConstant{}, &ir.FunctionAddress{},
	}
)

// fill sets every site, variable and operand in a value.
func fill(value reflect.Value, site diag.Site, variable *ir.Variable) {
	switch value.Type() {
	case reflect.TypeFor[diag.Site]():
		value.Set(reflect.ValueOf(site))
	case reflect.TypeFor[*ir.Variable]():
		value.Set(reflect.ValueOf(variable))
	case reflect.TypeFor[ir.Expr]():
		value.Set(reflect.ValueOf(&ir.Read{Site: site, Variable: variable}))
	default:
		if value.Kind() == reflect.Slice {
			value.Set(reflect.MakeSlice(value.Type(), 1, 1))
			fill(value.Index(0), site, variable)
		}
		for i := 0; value.Kind() == reflect.Struct && i < value.NumField(); i++ {
			fill(value.Field(i), site, variable)
		}
	}
}

// checkMove moves a filled value of a sample's type, and returns the type's name.
func checkMove[T comparable](t *testing.T, sample T, move func(*mover, T) T) string {
	filled := func(site diag.Site, variable *ir.Variable) T {
		made := reflect.New(reflect.TypeOf(sample).Elem())
		fill(made.Elem(), site, variable)
		return made.Interface().(T)
	}
	m, variable := newMover(3), &ir.Variable{Site: here, Scalar: ctype.Int32}
	original, want := filled(here, variable), filled(m.site(here), m.newVariable(variable))
	if got := move(&m, original); !reflect.DeepEqual(got, want) || !reflect.DeepEqual(original, filled(here, variable)) {
		t.Errorf("a field of %T is not moved, or is moved in the original", sample)
	}
	return reflect.TypeOf(sample).Elem().Name()
}

func TestEveryFieldOfEveryInstructionIsMoved(t *testing.T) {
	known := append(slices.Clone(notMoved), checkMove(t, &ir.Return{}, (*mover).returning))
	for _, sample := range instructions {
		known = append(known, checkMove(t, sample, (*mover).instruction))
	}
	for _, sample := range expressions {
		known = append(known, checkMove(t, sample, (*mover).expr))
	}
	paths, _ := filepath.Glob("../../ir/*.go")
	declared := 0
	for _, path := range paths {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
		if err != nil {
			t.Fatal(err)
		}
		for _, declaration := range file.Decls {
			if method, ok := declaration.(*ast.FuncDecl); ok && (method.Name.Name == "instruction" || method.Name.Name == "expr") {
				declared++
				if name := method.Recv.List[0].Type.(*ast.StarExpr).X.(*ast.Ident).Name; !slices.Contains(known, name) {
					t.Errorf("ir.%s has no sample here", name)
				}
			}
		}
	}
	if declared < len(instructions) {
		t.Errorf("only %d kinds were found in package ir", declared)
	}
}

package order_test

import (
	"testing"

	"floyd/internal/effect"
	"floyd/internal/exec"
	"floyd/internal/ir"
	"floyd/internal/libc"
	"floyd/internal/order"
	"floyd/internal/verify/verifytest"
)

func planOf(t *testing.T, expression string) *order.Plan {
	t.Helper()
	task := verifytest.Lower(t, `int n;
	int same(int x) { return x; }
	int get(void) { return n; }
	int next(void) { return ++n; }
	int quit(void) { exit(0); }
	int add(int a, int b, int c) { return a + b + c; }
	int f(int x) { return `+expression+"; }").Task()
	planner := order.NewPlanner(task.Program, effect.NewAnalysis(task.Program, task.Function, libc.Models{}, exec.Modular{}))
	for _, instruction := range task.Function.Body.Blocks[0].Instructions {
		if mark, isMark := instruction.(*ir.Order); isMark {
			return planner.Plan(t.Context(), task.Function.Body, mark)
		}
	}
	t.Fatalf("%s has no open order", expression)
	return nil
}

func TestOrderMattersOnlyWhereEffectsMayMeet(t *testing.T) {
	type verdict struct{ mayMatter, sharesData, isIrregular bool }
	for expression, want := range map[string]verdict{
		"same(1) + next()":                     {},
		"get() + get()":                        {},
		"(next(), next()) + same(x)":           {},
		"get() + next()":                       {true, true, false},
		"n + next()":                           {true, true, false},
		"same(1) + (x ? next() : 0) * get()":   {true, true, false},
		"quit() + same(1 / x)":                 {true, false, false},
		"get() + ({ while (x--) next(); 1; })": {true, true, true},
	} {
		plan := planOf(t, expression)
		if found := (verdict{plan.MayMatter, plan.SharesData, plan.IsIrregular}); found != want {
			t.Errorf("%s gives %+v, want %+v", expression, found, want)
		}
	}
}

// orders counts the ways in which the moves that meet others can follow each other.
func orders(next order.Threads) (count int) {
	for _, each := range next {
		if !each.IsContested {
			return orders(next.After(each, each.Next))
		}
	}
	for _, each := range next {
		count += orders(next.After(each, each.Next))
	}
	return max(count, 1)
}

func TestThreadsAllowEachOrderThatCDoes(t *testing.T) {
	for expression, want := range map[string]int{
		"next() + next()":               2,
		"add(next(), next(), next())":   6,
		"next() + (next() + next())":    6,
		"next() + (next(), next())":     3,
		"add(next(), same(1), same(2))": 1,
	} {
		if found := orders(planOf(t, expression).Start()); found != want {
			t.Errorf("%s has %d orders, want %d", expression, found, want)
		}
	}
}

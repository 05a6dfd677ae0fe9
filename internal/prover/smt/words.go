package smt

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"floyd/internal/prover/bitvector"
	"floyd/internal/prover/ground"
)

// CheckWords is Check for formulas over words. It does not check the model.
func (p *Pool) CheckWords(ctx context.Context, builder *bitvector.Builder, formulas ...bitvector.Word) (answer bitvector.Answer) {
	answer.Answer = p.ask(ctx, func(solver *process, dialect dialect) (ground.Answer, error) {
		text, variables := wordScript(builder, formulas)
		solver.scoped = false
		status, err := solver.checkSat(preamble(dialect, dialect.wordLimit, "QF_BV") + text)
		if err == nil && status == ground.Sat {
			answer.Values, err = solver.wordValues(variables)
		}
		return ground.Answer{Status: status}, err
	})
	return answer
}

func wordName(word bitvector.Word) string { return fmt.Sprint("w", word) }

// wordScript declares each word, and defines it by an equation. A formula stays a word of one bit.
func wordScript(builder *bitvector.Builder, formulas []bitvector.Word) (text string, variables []bitvector.Word) {
	var script strings.Builder
	for i, isNeeded := range builder.Needed(formulas) {
		if !isNeeded {
			continue
		}
		word := bitvector.Word(i)
		fmt.Fprintf(&script, "(declare-const %s (_ BitVec %d))\n", wordName(word), builder.Width(word))
		if node := builder.Node(word); node.Op == bitvector.Variable {
			variables = append(variables, word)
		} else {
			fmt.Fprintf(&script, "(assert (= %s %s))\n", wordName(word), wordDefinition(builder, node))
		}
	}
	for _, formula := range formulas {
		fmt.Fprintf(&script, "(assert (= %s #b1))\n", wordName(formula))
	}
	return script.String(), variables
}

func wordDefinition(builder *bitvector.Builder, node *bitvector.Node) string {
	var operands []string
	for _, operand := range node.Operands {
		operands = append(operands, wordName(operand))
	}
	switch node.Op {
	case bitvector.Constant:
		return fmt.Sprintf("(_ bv%s %d)", node.Value, node.Width)
	case bitvector.Slice:
		return call(fmt.Sprintf("(_ extract %d %d)", node.Low+node.Width-1, node.Low), operands...)
	case bitvector.SignExtend:
		return call(fmt.Sprintf("(_ sign_extend %d)", node.Width-builder.Width(node.Operands[0])), operands...)
	case bitvector.Choose:
		return call("ite", call("=", operands[0], "#b1"), operands[1], operands[2])
	case bitvector.Equal:
		return call("ite", call("=", operands...), "#b1", "#b0")
	case bitvector.Less:
		return call("ite", call("bvult", operands...), "#b1", "#b0")
	}
	return call([...]string{
		bitvector.Concat: "concat", bitvector.Not: "bvnot", bitvector.And: "bvand", bitvector.Or: "bvor", bitvector.Xor: "bvxor",
		bitvector.Add: "bvadd", bitvector.Subtract: "bvsub", bitvector.Multiply: "bvmul", bitvector.Quotient: "bvudiv",
		bitvector.Remainder: "bvurem", bitvector.ShiftLeft: "bvshl", bitvector.ShiftRight: "bvashr",
	}[node.Op], operands...)
}

// wordValues reads: ( (name literal)... ), where a literal is #b and binary digits, or #x and hexadecimal ones.
func (p *process) wordValues(variables []bitvector.Word) (map[bitvector.Word]*big.Int, error) {
	values := map[bitvector.Word]*big.Int{}
	if len(variables) == 0 {
		return values, nil
	}
	names := make([]string, len(variables))
	for i, variable := range variables {
		names[i] = wordName(variable)
	}
	if err := p.askValues(names); err != nil {
		return nil, err
	}
	for i, variable := range variables {
		if err := p.expect("(", names[i]); err != nil {
			return nil, err
		}
		token, err := p.token()
		if err != nil {
			return nil, err
		}
		digits, isLiteral := strings.CutPrefix(token, "#")
		value, isNumeral := new(big.Int).SetString("0"+digits, 0)
		if !isLiteral || !isNumeral {
			return nil, unexpected(token)
		}
		if values[variable], err = value, p.expect(")"); err != nil {
			return nil, err
		}
	}
	return values, p.expect(")")
}

package term

// The names of the operations that have a limited domain.
const (
	indexing        = "index"
	quotientByZero  = "/ 0"
	remainderByZero = "% 0"
	shiftingLeft    = "<<"
	shiftingRight   = ">>"
)

var fieldsOfLeaf = [...]string{"left", "label", "right"}

// Unspecified returns the value of a named operation outside its domain, such as an index out of
// range or the label of a leaf. It is a function of the name and of the operands' values,
// and nothing else is known about it.
func Unspecified(operation string, sort Sort, operands ...*Term) *Term {
	return seal(&Term{op: OpUnspecified, sort: sort, args: operands, detail: &detail{name: operation}})
}

func (p *printer) unspecified(t *Term) {
	switch t.Name() {
	case indexing:
		p.term(t.args[0], tightest)
		p.mixfix(t.args[1:], "[", "]")
	case quotientByZero, remainderByZero:
		p.text("(")
		p.term(t.args[0], multiplication)
		p.text(" " + t.Name() + ")")
	case shiftingLeft, shiftingRight:
		p.text("(")
		p.list(t.args, " "+t.Name()+" ", addition)
		p.text(")")
	default:
		p.text("unspecified")
	}
}

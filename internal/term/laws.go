package term

import "math/big"

// Laws say what a proof may take for granted of a Primitive. Each formula that they give holds whatever its variables are.
type Laws interface {
	// Facts returns a formula about one application.
	Facts(application *Term) *Term
	// Relation returns one about an application and another of any primitive, or a constant that it is compared with.
	Relation(application, other *Term) *Term
	// Measure returns the integer by which the laws put an operand in order.
	Measure(application *Term, operand int) *Term
	// Within returns a formula that bounds the result where the measure of each operand lies in its span.
	Within(application *Term, box []Span) *Term

	// The rest only guide a search.

	// Preimage returns the first measure of one operand that gives a result, with the others as they are, and the first that is past it.
	Preimage(operands []*big.Int, varied int, result *big.Int) (from, past *big.Int)
	// Samples returns values that are worth trying for an operand, among them those that have the given measures.
	Samples(operand int, measures []*big.Int) []*big.Int
}

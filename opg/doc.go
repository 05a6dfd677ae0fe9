// Package opg is a framework for incremental analyses. It parses with Floyd's operator precedence grammars,
// computes an attribute for each node on the way, and after an edit redoes only what the edit touched.
// This is the approach that Bianculli, Filieri, Ghezzi and Mandrioli call SiDECAR.
//
// In such a grammar no two nonterminals are adjacent, and at most one precedence relation
// holds between any two terminals. The relations alone decide the shape of the tree, so a
// part of the input can be parsed knowing only the terminal on each side of it. That is
// called local parsability. [Parse] uses it to cut a long input into pieces, and [Reparse]
// to read only the neighbourhood of each change.
//
// # A client
//
// A client is a grammar, a lexer and a synthesizer. A [Document] does the rest:
//
//	grammar, err := opg.NewGrammar(terminals, productions)
//	document := opg.NewDocument(grammar, describe, synthesize)
//	root, errs := document.Update(lex(text)) // for each version of the text
//	result := root.Value()
//
// The program in example/workflow is a whole one, which computes the reliability of a workflow.
//
// A Document reads all the tokens of each version to compare them. A client that knows what changed can
// take the steps itself: [Diff] compares any stretch of tokens, [Reparse] or [ReparseFunc] updates
// the tree, and [Errors] lists what is wrong with it.
//
// # Grammars
//
// A production is written as a head, "::=" and symbols, with spaces between them:
//
//	Sum  ::= Sum '+' Product        terminals stand in single quotes
//	Sum  ::= Product                a renaming, which leaves no node in the tree
//	Call ::= 'f' '(' [List] ')'     a nonterminal in brackets is optional
//	List ::= List ',' List          a list
//
// A production of the last form is ambiguous on purpose. The parser picks a balanced
// bracketing, so the path from an item to the root is logarithmic in the length of the list.
// A list's separator may occur in no other production.
//
// [NewGrammar] names the productions behind each conflict. The usual cure is a lexer that gives
// a token one of several terminals by its context, such as a prefix and an infix minus.
//
// # Trees and attributes
//
// A [Node] is immutable and holds its width, not its position, so trees share
// whatever an edit leaves alone. Each node carries one synthesized attribute of any type,
// which a [Synthesizer] computes from those of its children and from its own tokens.
// After an edit, attributes are computed again from each change toward the root, until one
// comes out as it was. So an attribute must hold no position, and must never be altered.
// What depends on a node's context is left open in it, as a function or a table, for an ancestor to fill in.
//
// # Errors
//
// With a grammar from [NewGrammar], parsing ends at the first [SyntaxError]. With a [Grammar.Recovering]
// one, which a Document uses, every input has a tree, and edits stay incremental while it has errors.
// The smallest phrase that fits no production becomes an [Invalid] node, and its parent takes it for
// whichever nonterminal it needs. The synthesizer chooses that node's attribute, and the rest of
// the tree is as without the error. A lexer reports its own errors as a terminal that no production has.
//
// A bracket without a partner spoils more: an opening one, up to the next terminal that cannot stand inside it,
// and a closing one, back to the last. The subtrees in between are the children of the invalid node.
package opg

package syntax

import (
	"sync"

	"floyd/internal/syntax/terminal"
	"floyd/opg"
)

// The productions that leave a node in the tree.
const (
	pContractAbove = iota
	pFunction
	pOldStyleFunction
	pItems
	pItem
	pScopeItem
	pRun
	pDeclaration
	pAnnotation
	pStaticAssert
	pAssertion

	pDeclared
	pSpecifier
	pTagged
	pStruct
	pEnum
	pTypeof
	pTag
	pUnderlying
	pDeclarators
	pInitialized
	pBitField
	pContracted
	pPointer
	pDeclaredName
	pDeclaratorGroup
	pArray
	pParameters

	pBraced
	pInitItems
	pDesignated
	pFieldDesignator
	pIndexDesignator
	pRange

	pBlock
	pExprStmt
	pJump
	pGoto
	pReturn
	pAsmStmt
	pAssembly
	pDo
	pIf
	pIfElse
	pOpenIfElse
	pWhile
	pOpenWhile
	pFor
	pOpenFor
	pLabel
	pOpenLabel
	pCase
	pOpenCase
	pAnnotated
	pOpenAnnotated

	pComma
	pAssign
	pConditional
	pOr
	pAnd
	pBitOr
	pBitXor
	pBitAnd
	pEquality
	pOrder
	pShift
	pAdd
	pMultiply
	pPrefix
	pCast
	pPostfix
	pMember
	pIndex
	pCall
	pCompoundLiteral
	pParenthesizedType
	pGeneric
	pStmtExpr
	pGroup
	pOperand

	pArguments
	pEllipsis
	pAssociation
	pDefaultAssociation
)

// productions and renamings are C. They accept a little too much, such as a name in a cast
// or a statement among fields; building the AST rejects that with a precise message.
var productions = [...]string{
	pContractAbove:    "TopLevel ::= 'contract-above' TopLevel",
	pFunction:         "TopLevel ::= Declared 'body{' [Items] '}'",
	pOldStyleFunction: "TopLevel ::= Declared 'old-style' Items 'body{' [Items] '}'",
	pItems:            "Items ::= Items 'next' Items",
	pItem:             "Items ::= 'item' Run",
	pScopeItem:        "Items ::= 'scope-item' Run",
	pRun:              "Run ::= Run 'join' Run",
	pDeclaration:      "Item ::= Declared ';'",
	pAnnotation:       "Item ::= 'annotation'",
	pStaticAssert:     "Item ::= Assertion ';'",
	pAssertion:        "Assertion ::= '_Static_assert' 'call(' Arguments ')'",

	// Declared is also a parameter and a type name.
	pDeclared:        "Declared ::= [Specifiers] 'declares' [Declarators]",
	pSpecifier:       "Specifiers ::= [Specifiers] 'specifier'",
	pTagged:          "Specifiers ::= [Specifiers] 'struct' Tag",
	pStruct:          "Specifiers ::= [Specifiers] 'struct' [Tag] 'fields{' [Items] '}'",
	pEnum:            "Specifiers ::= [Specifiers] 'struct' [Tag] 'enum{' Declarators '}'",
	pTypeof:          "Specifiers ::= [Specifiers] 'typeof' 'call(' Argument ')'",
	pTag:             "Tag ::= 'tag'",
	pUnderlying:      "Tag ::= [Tag] 'enum:' Specifiers 'underlies'",
	pDeclarators:     "Declarators ::= Declarators 'declarator,' Declarators",
	pInitialized:     "InitDeclarator ::= Declarator 'init=' Initializer",
	pBitField:        "InitDeclarator ::= [Declarator] 'bits:' Conditional",
	pContracted:      "InitDeclarator ::= InitDeclarator 'contract'",
	pPointer:         "Declarator ::= 'pointer' [Declarator]",
	pDeclaredName:    "Direct ::= 'name'",
	pDeclaratorGroup: "Direct ::= 'declarator(' Declarator ')'",
	pArray:           "Direct ::= [Direct] 'array[' [Assignment] ']'",
	pParameters:      "Direct ::= [Direct] 'parameters(' [Arguments] ')'",

	pBraced:          "Braced ::= 'init{' [InitItems] '}'",
	pInitItems:       "InitItems ::= InitItems 'item,' InitItems",
	pDesignated:      "InitItems ::= Designators 'init=' Initializer",
	pFieldDesignator: "Designators ::= [Designators] 'designator.' 'member'",
	pIndexDesignator: "Designators ::= [Designators] 'designator[' Range ']'",
	pRange:           "Range ::= Conditional 'range...' Conditional",

	// An Open statement ends in an "if" without "else", and a Closed one does not.
	// Only a Closed one can stand before an "else", which so belongs to the nearest "if".
	pBlock:         "Block ::= '{' [Items] '}'",
	pExprStmt:      "Closed ::= [Expression] ';'",
	pJump:          "Closed ::= 'break' ';'",
	pGoto:          "Closed ::= 'goto' Expression ';'",
	pReturn:        "Closed ::= 'return' [Expression] ';'",
	pAsmStmt:       "Closed ::= Assembly ';'",
	pAssembly:      "Assembly ::= 'asm' 'call(' Arguments ')'",
	pDo:            "Closed ::= 'do' Statement 'do-while' Group ';'",
	pIf:            "Open   ::= 'if' 'header(' Expression 'if)' Statement",
	pIfElse:        "Closed ::= 'if' 'header(' Expression 'if)' Closed 'else' Closed",
	pOpenIfElse:    "Open   ::= 'if' 'header(' Expression 'if)' Closed 'else' Open",
	pWhile:         "Closed ::= 'while' 'header(' Expression 'loop)' Closed",
	pOpenWhile:     "Open   ::= 'while' 'header(' Expression 'loop)' Open",
	pFor:           "Closed ::= 'for' 'header(' [ForInit] 'for;' [Expression] 'for;' [Expression] 'loop)' Closed",
	pOpenFor:       "Open   ::= 'for' 'header(' [ForInit] 'for;' [Expression] 'for;' [Expression] 'loop)' Open",
	pLabel:         "Closed ::= 'label:' [Closed]",
	pOpenLabel:     "Open   ::= 'label:' Open",
	pCase:          "Closed ::= 'case' Range 'case:' [Closed]",
	pOpenCase:      "Open   ::= 'case' Range 'case:' Open",
	pAnnotated:     "Closed ::= 'body-annotation' Closed",
	pOpenAnnotated: "Open   ::= 'body-annotation' Open",

	pComma:             "Expression ::= Expression ',' Assignment",
	pAssign:            "Assignment ::= Conditional '=' Assignment",
	pConditional:       "Conditional ::= Or '?' [Expression] ':' Conditional",
	pOr:                "Or ::= Or '||' And",
	pAnd:               "And ::= And '&&' BitOr",
	pBitOr:             "BitOr ::= BitOr '|' BitXor",
	pBitXor:            "BitXor ::= BitXor '^' BitAnd",
	pBitAnd:            "BitAnd ::= BitAnd '&' Equality",
	pEquality:          "Equality ::= Equality '==' Order",
	pOrder:             "Order ::= Order '<' Shift",
	pShift:             "Shift ::= Shift '<<' Sum",
	pAdd:               "Sum ::= Sum '+' Product",
	pMultiply:          "Product ::= Product '*' Unary",
	pPrefix:            "Unary ::= 'prefix' Unary",
	pCast:              "Unary ::= 'type(' Declared 'cast)' Unary",
	pPostfix:           "Postfix ::= Postfix 'postfix'",
	pMember:            "Postfix ::= Postfix '->' 'member'",
	pIndex:             "Postfix ::= Postfix '[' Expression ']'",
	pCall:              "Postfix ::= Postfix 'call(' [Arguments] ')'",
	pCompoundLiteral:   "Postfix ::= 'type(' Declared 'literal)' Braced",
	pParenthesizedType: "Postfix ::= 'type(' Declared ')'",
	pGeneric:           "Postfix ::= '_Generic' 'call(' Arguments ')'",
	pStmtExpr:          "Postfix ::= '(' Block ')'",
	pGroup:             "Group ::= '(' Expression ')'",
	pOperand:           "Postfix ::= 'operand'",

	pArguments:          "Arguments ::= Arguments 'argument,' Arguments",
	pEllipsis:           "Argument ::= '...'",
	pAssociation:        "Argument ::= Declared 'generic:' Assignment",
	pDefaultAssociation: "Argument ::= 'default:' Assignment",
}

var renamings = [...]string{
	"TopLevel ::= Item", "Items ::= Item", "Run ::= Item", "Item ::= Statement",
	"Declarators ::= InitDeclarator", "InitDeclarator ::= Declarator", "Declarator ::= Direct",
	"InitItems ::= Initializer", "Initializer ::= Assignment", "Initializer ::= Braced", "Range ::= Conditional",
	"Statement ::= Closed", "Statement ::= Open", "Closed ::= Block", "ForInit ::= Expression", "ForInit ::= Declared",
	"Expression ::= Assignment", "Assignment ::= Conditional", "Conditional ::= Or", "Or ::= And", "And ::= BitOr",
	"BitOr ::= BitXor", "BitXor ::= BitAnd", "BitAnd ::= Equality", "Equality ::= Order", "Order ::= Shift",
	"Shift ::= Sum", "Sum ::= Product", "Product ::= Unary", "Unary ::= Postfix", "Postfix ::= Group",
	"Arguments ::= Argument", "Argument ::= Assignment", "Argument ::= Declared",
}

func newGrammar() (*opg.Grammar, error) {
	return opg.NewGrammar(terminal.Names[:], append(productions[:], renamings[:]...))
}

// grammar computes the precedence matrix on first use.
var grammar = sync.OnceValue(func() *opg.Grammar {
	g, err := newGrammar()
	if err != nil {
		panic(err) // No input can cause this.
	}
	return g
})

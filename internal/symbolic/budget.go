package symbolic

// maxForms bounds the forms of an address that equations lead to, which need not end. The prover finds the rest.
const maxForms = 12

package simplex

// maxLatticeUnknowns bounds the dense matrices of a lattice.
const maxLatticeUnknowns = 160

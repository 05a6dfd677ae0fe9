package rope

// maxImbalance is how many times longer one half of a node may be than the other.
// It keeps the height within about three times the least.
const maxImbalance = 4

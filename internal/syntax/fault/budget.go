package fault

// maxQuoted is how many characters of a token a message shows.
const maxQuoted = 32

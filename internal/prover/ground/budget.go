package ground

// maxProductWords keeps repeated squaring from taking all time and memory.
const maxProductWords = 1 << 10

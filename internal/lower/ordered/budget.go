package ordered

// longestSearch is the length up to which a list is quicker to search than a map.
const longestSearch = 16

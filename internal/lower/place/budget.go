package place

// mostStructs bounds those that are searched for array members, since a type can be exponentially larger than its text.
const mostStructs = 64

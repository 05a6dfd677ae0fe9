package typing

// mostChoices bounds those of a _Generic that each later one is compared with.
const mostChoices = 256

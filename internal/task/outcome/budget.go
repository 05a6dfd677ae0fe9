package outcome

// maxUnitErrors keeps the report on a file that is not C from outgrowing the limits on time and memory.
const maxUnitErrors = 1000

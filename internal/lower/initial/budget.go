package initial

// heaviest bounds what the value of a range of designators counts for, so that its product with any range's length fits.
const heaviest = 1 << 16

package simplex

import "floyd/internal/prover/exact"

// A lattice brings some sums to triangular form by changes of coordinates that
// map integer points to integer points both ways. The first few sums then
// determine the first few coordinates, and if one of those is a fraction, the
// sums cannot keep their values at any integer point.
type lattice struct {
	unknowns []Var
	// coordinates has a row for each coordinate, as a sum of the unknowns.
	coordinates []exact.Number
	values      []exact.Number
	// sums has a row for each sum, over the coordinates.
	sums []exact.Number
	work int
}

func (l *lattice) reset(unknowns []Var, value func(Var) exact.Number) {
	size := len(unknowns)
	l.unknowns, l.values, l.sums, l.work = unknowns, l.values[:0], l.sums[:0], size*size
	l.coordinates = append(l.coordinates[:0], make([]exact.Number, size*size)...)
	for i, unknown := range unknowns {
		l.coordinates[i*size+i] = one
		l.values = append(l.values, value(unknown))
	}
}

func (l *lattice) addRow() []exact.Number {
	l.sums = append(l.sums, make([]exact.Number, len(l.unknowns))...)
	return l.sums[len(l.sums)-len(l.unknowns):]
}

func (l *lattice) coordinate(index int) []exact.Number {
	return l.coordinates[index*len(l.unknowns):][:len(l.unknowns)]
}

// split returns the first coordinate that is a fraction, in the order in which
// the sums determine them. Some unknown is a fraction, so some coordinate is.
func (l *lattice) split() Split {
	determined := make([]bool, len(l.unknowns))
	for rows := l.sums; len(rows) > 0; rows = rows[len(l.unknowns):] {
		if index, found := l.isolate(rows, determined); found {
			if !l.values[index].IsInt() {
				return l.splitOn(index)
			}
			determined[index] = true
		}
	}
	index := 0
	for l.values[index].IsInt() {
		index++
	}
	return l.splitOn(index)
}

func (l *lattice) splitOn(index int) Split {
	split := Split{Value: l.values[index]}
	for i, coefficient := range l.coordinate(index) {
		if !coefficient.IsZero() {
			split.Terms = append(split.Terms, Term{coefficient, l.unknowns[i]})
		}
	}
	return split
}

// isolate runs Euclid's algorithm on the first of rows until it mentions at
// most one undetermined coordinate, and returns that one.
func (l *lattice) isolate(rows []exact.Number, determined []bool) (least int, found bool) {
	row, half := rows[:len(l.unknowns)], one.Quo(exact.Int(2))
	for changed := true; changed; {
		changed = false
		l.work += len(row)
		found = false
		for i, entry := range row {
			if !determined[i] && !entry.IsZero() && (!found || entry.Abs().Cmp(row[least].Abs()) < 0) {
				least, found = i, true
			}
		}
		for i, entry := range row {
			if !determined[i] && !entry.IsZero() && i != least {
				l.shear(rows, least, i, entry.Quo(row[least]).Add(half).Floor())
				changed = true
			}
		}
	}
	return least, found
}

// shear adds factor times coordinate source to coordinate target, and rewrites
// rows so that they stand for the same sums.
func (l *lattice) shear(rows []exact.Number, target, source int, factor exact.Number) {
	l.values[target] = l.values[target].AddMul(factor, l.values[source])
	changed := l.coordinate(target)
	for i, coefficient := range l.coordinate(source) {
		if !coefficient.IsZero() {
			changed[i] = changed[i].AddMul(factor, coefficient)
			l.work += costPerTerm(changed[i])
		}
	}
	for ; len(rows) > 0; rows = rows[len(l.unknowns):] {
		if !rows[target].IsZero() {
			rows[source] = rows[source].AddMul(factor.Neg(), rows[target])
		}
		l.work += costPerTerm(rows[source])
	}
}

package sat

// An order is a heap of variables, with the one on top that has had most part in recent conflicts.
// Activities are integers, so that no machine rounds them in its own way.
type order struct {
	heap       []int32
	places     []int32 // by variable: its index in the heap, or -1
	activities []uint64
	increment  uint64
}

const (
	firstIncrement  = 1 << 10
	activityCeiling = 1 << 54
	activityRescale = 40 // bits
	activityGrowth  = 20 // the increment grows by one part in so many
)

func (o *order) enrol(variable int32) {
	o.places, o.activities = append(o.places, -1), append(o.activities, 0)
	o.push(variable)
}

func (o *order) push(variable int32) {
	if o.places[variable] < 0 {
		o.heap = append(o.heap, variable)
		o.raise(variable, len(o.heap)-1)
	}
}

func (o *order) put(variable int32, place int) {
	o.heap[place], o.places[variable] = variable, int32(place)
}

func (o *order) raise(variable int32, place int) {
	for parent := (place - 1) / 2; place > 0 && o.activities[o.heap[parent]] < o.activities[variable]; place, parent = parent, (parent-1)/2 {
		o.put(o.heap[parent], place)
	}
	o.put(variable, place)
}

func (o *order) pop() int32 {
	top, last := o.heap[0], o.heap[len(o.heap)-1]
	o.heap = o.heap[:len(o.heap)-1]
	place := 0
	for child := 1; child < len(o.heap); place, child = child, 2*child+1 {
		if child+1 < len(o.heap) && o.activities[o.heap[child+1]] > o.activities[o.heap[child]] {
			child++
		}
		if o.activities[o.heap[child]] <= o.activities[last] {
			break
		}
		o.put(o.heap[child], place)
	}
	if len(o.heap) > 0 {
		o.put(last, place)
	}
	o.places[top] = -1
	return top
}

func (o *order) bump(variable int32) {
	o.activities[variable] += firstIncrement + o.increment
	if place := o.places[variable]; place >= 0 {
		o.raise(variable, int(place))
	}
}

// decay makes later conflicts count for more than earlier ones.
func (o *order) decay() {
	if o.increment += (firstIncrement + o.increment) / activityGrowth; o.increment > activityCeiling {
		o.increment >>= activityRescale
		for variable := range o.activities {
			o.activities[variable] >>= activityRescale
		}
	}
}

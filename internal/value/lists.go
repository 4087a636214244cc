package value

import "slices"

// If returns v if the condition holds, and otherwise Bottom.
func If(condition bool, v Value) Value {
	if condition {
		return v
	}
	return Bottom
}

// JoinAll returns a value that holds all the values.
func (d *Domain) JoinAll(values []Value) Value {
	var all Union
	for _, v := range values {
		d.Add(&all, v)
	}
	return d.Joined(&all)
}

// Map joins what convert gives for each atom of v.
func (d *Domain) Map(v Value, convert func(Value) Value) Value {
	var all Union
	for _, atom := range d.Atoms(v) {
		d.Add(&all, convert(atom))
	}
	return d.Joined(&all)
}

// Bounds returns the least and the greatest of the numbers in v, which holds some.
func (d *Domain) Bounds(v Value) (low, high float64) {
	if v.IsNumber() {
		return v.Float(), v.Float()
	}
	set := d.Set(v)
	hull, _ := set.Hull()
	return hull.Min, hull.Max
}

// Members lists the values of v, or returns nil if there are more than limit.
func (d *Domain) Members(v Value, limit int) []Value {
	set := d.Set(v)
	if set.HasText || set.AnyBigInt || len(set.Atoms) > limit {
		return nil
	}
	if !set.HasRange {
		return set.Atoms
	}
	r := set.Range
	if !r.Integer || r.Min < -(1<<53) || r.Max >= 1<<53 || r.Max-r.Min >= float64(limit-len(set.Atoms)) {
		return nil
	}
	members := slices.Clone(set.Atoms)
	for n := r.Min; n <= r.Max; n++ {
		members = append(members, Number(n))
	}
	return members
}

// MayBeUnknown reports whether v may be the unknown object.
func (d *Domain) MayBeUnknown(v Value) bool {
	if v.IsSet() {
		return d.sets[v.Payload()].hasUnknown
	}
	return v.IsObject() && v.Addr().IsUnknown()
}

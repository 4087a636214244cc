package value

import "slices"

// Union collects values to join them at once, which is cheaper than one by one
// when there are many. Its zero value is empty. It must not be copied while in use.
type Union struct {
	first, second Value
	rest          []Value
}

// Add adds v to u.
func (d *Domain) Add(u *Union, v Value) {
	switch {
	case v == Bottom || v == u.first || v == u.second:
	case u.first == Bottom:
		u.first = v
	case u.second == Bottom:
		u.second = v
	case u.rest == nil:
		u.rest = append(d.buffer(), v)
	case v != u.rest[len(u.rest)-1]:
		u.rest = append(u.rest, v)
	}
}

func (d *Domain) buffer() []Value {
	last := len(d.spare) - 1
	if last < 0 {
		return nil
	}
	buffer := d.spare[last]
	d.spare = d.spare[:last]
	return buffer[:0]
}

// Joined returns the join of what was added to u.
func (d *Domain) Joined(u *Union) Value {
	if u.rest == nil {
		return d.Join(u.first, u.second)
	}
	values := append(u.rest, u.first, u.second)
	if i := slices.IndexFunc(values, d.IsLabelled); i >= 0 {
		return d.joinedFrom(u, values, values[i])
	}
	d.work += int64(len(values))
	slices.Sort(values)
	*u = Union{first: d.joinDistinct(slices.Compact(values))}
	d.spare = append(d.spare, values)
	return u.first
}

// joinDistinct starts from the largest set, which often holds all the other values.
func (d *Domain) joinDistinct(values []Value) Value {
	const small = 16 // the atoms of a smaller set are sorted rather than merged in
	largest, most := Bottom, -1
	for _, v := range values {
		if v.IsSet() && len(d.sets[v.Payload()].Atoms) > most {
			largest, most = v, len(d.sets[v.Payload()].Atoms)
		}
	}
	if values = slices.DeleteFunc(values, func(v Value) bool { return d.Includes(largest, v) }); len(values) == 0 {
		return largest
	}
	result, loose, other := d.Set(largest), d.buffer(), d.buffer()
	result.Atoms = append(d.buffer(), result.Atoms...)
	for _, v := range values {
		if !v.IsSet() {
			loose = append(loose, v)
			continue
		}
		set := d.sets[v.Payload()]
		d.addWideParts(&result, set)
		if d.work += int64(len(set.Atoms)); len(set.Atoms) < small {
			loose = append(loose, set.Atoms...)
		} else {
			result.Atoms, other = mergeSorted(other[:0], result.Atoms, set.Atoms), result.Atoms
		}
	}
	slices.Sort(loose)
	result.Atoms, other = mergeSorted(other[:0], result.Atoms, slices.Compact(loose)), result.Atoms
	d.spare = append(d.spare, loose, other, result.Atoms)
	return d.makeSorted(&result)
}

// joinedFrom is Joined for values of which one has a label, and may keep it.
func (d *Domain) joinedFrom(u *Union, values []Value, labelled Value) Value {
	var others Union
	for _, v := range values {
		if d.IsLabelled(v) {
			labelled = d.Join(labelled, v)
		} else {
			d.Add(&others, v)
		}
	}
	*u = Union{first: d.Join(labelled, d.Joined(&others))}
	d.spare = append(d.spare, values)
	return u.first
}

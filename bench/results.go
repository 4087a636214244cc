package bench

import (
	"fmt"
	"math"
	"slices"
)

type results []*result

func (rs results) where(keep func(*result) bool) results {
	return slices.DeleteFunc(slices.Clone(rs), func(r *result) bool { return !keep(r) })
}

func (rs results) of(variant, mode string) results {
	return rs.where(func(r *result) bool { return r.variant == variant && r.mode == mode })
}

func (rs results) finished() results {
	return rs.where(func(r *result) bool { return r.status == finished })
}

// among keeps the results for the modules that others has.
func (rs results) among(others results) results {
	return rs.where(func(r *result) bool { return others.find(r.module) != nil })
}

func (rs results) find(module string) *result {
	if at := slices.IndexFunc(rs, func(r *result) bool { return r.module == module }); at >= 0 {
		return rs[at]
	}
	return nil
}

// sample is a sorted list of measurements.
type sample []float64

func (rs results) sample(measure func(*result) float64) sample {
	var s sample
	for _, r := range rs {
		s = append(s, measure(r))
	}
	slices.Sort(s)
	return s
}

func totalMs(r *result) float64 { return r.totalMs }

func (s sample) sum() (sum float64) {
	for _, x := range s {
		sum += x
	}
	return sum
}

func (s sample) mean() float64 { return s.sum() / float64(len(s)) }

// quantile interpolates between neighbours. Like mean, it is NaN for an empty sample.
func (s sample) quantile(q float64) float64 {
	if len(s) == 0 {
		return math.NaN()
	}
	below, fraction := math.Modf(q * float64(len(s)-1))
	return s[int(below)]*(1-fraction) + s[min(int(below)+1, len(s)-1)]*fraction
}

// figure writes about three significant digits, or a dash for what was not measured.
func figure(x float64) string {
	switch {
	case math.IsNaN(x) || math.IsInf(x, 0):
		return "-"
	case math.Abs(x) >= 99.5:
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.3g", x)
}

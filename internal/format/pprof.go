package format

import (
	"io"

	"github.com/google/pprof/profile"

	"github.com/sealjs/sealjs"
)

// WriteProfile writes the analysis time and steps of each analysed JavaScript
// function, in the form that `go tool pprof` opens.
func WriteProfile(w io.Writer, reports []*sealjs.Report) error {
	out := &profile.Profile{
		SampleType:        []*profile.ValueType{{Type: "steps", Unit: "count"}, {Type: "time", Unit: "nanoseconds"}},
		DefaultSampleType: "time",
		Mapping:           []*profile.Mapping{{ID: 1, File: "JavaScript", HasFunctions: true}},
	}
	locations := map[sealjs.Cost]*profile.Location{}
	for _, report := range reports {
		stacks := make([][]*profile.Location, len(report.Profile))
		for i, node := range report.Profile {
			key := sealjs.Cost{Name: node.Name, Place: node.Place}
			if locations[key] == nil {
				locations[key] = addLocation(out, key)
			}
			stacks[i] = []*profile.Location{locations[key]}
			if node.Parent >= 0 {
				stacks[i] = append(stacks[i], stacks[node.Parent]...)
			}
			out.Sample = append(out.Sample, &profile.Sample{Location: stacks[i], Value: []int64{node.Steps, int64(node.Time)}})
		}
	}
	return out.Write(w)
}

func addLocation(out *profile.Profile, f sealjs.Cost) *profile.Location {
	// pprof merges functions by name, and JavaScript's names are rarely unique.
	name := f.Name
	if f.File != "" {
		name += " " + f.Position()
	}
	id := uint64(len(out.Location) + 1)
	function := &profile.Function{ID: id, Name: Visible(name), Filename: Visible(f.File), StartLine: int64(f.Line)}
	location := &profile.Location{ID: id, Mapping: out.Mapping[0], Line: []profile.Line{{Function: function, Line: int64(f.Line)}}}
	out.Function, out.Location = append(out.Function, function), append(out.Location, location)
	return location
}

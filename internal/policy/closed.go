package policy

// The numbers for runs on V8 within fixpoints and regions.
const (
	// BirthsOfARun is how many of the objects that one run makes get a birthplace of their own.
	BirthsOfARun = 32
	// RepeatsKept is how many runs of one function, or of its loops, are kept to be repeated.
	RepeatsKept = 8
	// MostUnrepeated is how many closed runs from one place are made only in the hope of repeating them.
	MostUnrepeated = 3
	// RepeatWait is the steps for which a long run is expected to be repeated.
	RepeatWait = 20_000
	// ReadsPerStep is how many parts of objects are compared in the time of a step.
	ReadsPerStep = 4
	// RegionWorkPerStep is the work of an analysis that counts, in a region, as one step that V8 could have taken.
	RegionWorkPerStep = 4
)

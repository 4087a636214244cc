package policy

// The event loop is library code. It follows each order of the tasks apart while these
// numbers allow, and then runs all that are left in any order, as one fixpoint.

// LibraryNumbers returns the thresholds that library code knows by name.
func LibraryNumbers() map[string]float64 {
	return map[string]float64{
		// How many times the orders of tasks are followed apart. Each may double the work that follows.
		"MaxTaskSplits": 16,
		// A side path, such as the failure of an operation, gets this fraction of the splits that are left.
		"SideShare": 4,
		// The turns of the loop that are run in order. A timer that repeats may never end.
		"MaxExactTurns": 10_000,
		// The longest list of tasks whose unknown length is split into its cases.
		"MaxUncertainTasks": 3,
		// The first rounds of a loop are unrolled. Tasks made in them would only be more copies to run.
		"IdleRounds": maxOpenRounds + 1,
		// The jobs after a task that are still run in order once tasks are not, and how many of those may be uncertain.
		"MaxOrderedSteps":  32,
		"MaxDoubtfulSteps": 2,
		// How often a job may be queued behind an uncertain one before jobs lose their places.
		"MaxQueueDoubts": 6,
	}
}

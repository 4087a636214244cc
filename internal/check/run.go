package check

import (
	"context"
	"maps"
	"path/filepath"
	"time"

	"github.com/sealjs/sealjs"
	"github.com/sealjs/sealjs/internal/nodeversion"
	"github.com/sealjs/sealjs/internal/project"
	"github.com/sealjs/sealjs/internal/report"
	"github.com/sealjs/sealjs/internal/supervise"
)

// Runner analyses the programs of a project.
type Runner struct {
	// Options holds what all programs have in common. Its Variables come before the configuration's.
	Options sealjs.Options
	Cache   *Cache // or nil
	// Analyze runs programs as supervise.Run does, and calls ended for each as soon as it can.
	Analyze func(ctx context.Context, programs []sealjs.Options, ended func(int, supervise.Outcome))
	// Watch, if set, hears the absolute paths of the files that each program reads, and of those that it looks for.
	Watch func(read, looked []string)
}

// Run analyses one shard of the programs, counted from 1.
func (r *Runner) Run(ctx context.Context, p *project.Project, shard, shards int) *Part {
	workDir := report.WorkDir()
	part := &Part{Shard: shard, Shards: shards, Dir: report.RelativeTo(workDir, p.Root), Survey: p.Survey}
	programs := share(p.Programs, shard, shards)
	part.Outcomes = make([]Outcome, len(programs))
	finish := func(i int, o supervise.Outcome, cached bool) {
		var looked []string
		if o.Report != nil {
			looked, o.Report.Looked = o.Report.Looked, nil
		}
		if r.Watch != nil {
			r.Watch(o.Inputs, looked)
		}
		part.Outcomes[i] = newOutcome(p, programs[i].Entry, workDir, o.Report, o.Err, o.Inputs)
		part.Outcomes[i].Cached = cached
	}

	var missed []int
	var pending []sealjs.Options
	keys, nodes, seen := make([]string, len(programs)), map[string]nodeversion.Choice{}, newObserver()
	for i, program := range programs {
		options, dir := r.optionsFor(p, program), filepath.Dir(p.Absolute(program.Entry))
		if _, known := nodes[dir]; !known && options.Node == sealjs.NodeInUse {
			nodes[dir] = nodeversion.InUse(ctx, dir)
		}
		keys[i] = r.Cache.key(options, workDir, nodes[dir])
		if o, ok := r.Cache.load(keys[i], options.Confirm, seen); ok {
			finish(i, o, true)
		} else {
			missed, pending = append(missed, i), append(pending, options)
		}
	}
	if len(pending) == 0 {
		return part
	}
	start := time.Now()
	r.Analyze(ctx, pending, func(index int, o supervise.Outcome) {
		if o.Report != nil {
			dropCosts(o.Report)
		}
		if i := missed[index]; ctx.Err() == nil {
			r.Cache.store(keys[i], r.Options.Confirm, o, start)
		}
		finish(missed[index], o, false)
	})
	r.Cache.prune()
	return part
}

// share deals the programs out in turn.
func share(programs []project.Program, shard, shards int) (list []project.Program) {
	for i := shard - 1; i < len(programs); i += shards {
		list = append(list, programs[i])
	}
	return list
}

func (r *Runner) optionsFor(p *project.Project, program project.Program) sealjs.Options {
	o := r.Options
	o.Entries, o.Library, o.Workspace = []string{p.Absolute(program.Entry)}, program.Library, p.Workspace
	o.Variables = map[string]string{}
	maps.Copy(o.Variables, p.Config.Env)
	maps.Copy(o.Variables, r.Options.Variables)
	o.Details = true // which lines ran decides what stays definite, and any format may be asked for later
	return o
}

// dropCosts removes what differs from run to run.
func dropCosts(r *sealjs.Report) {
	r.Stats, r.Builtins, r.Stops, r.Costs, r.Profile = sealjs.Stats{}, nil, nil, nil, nil
}

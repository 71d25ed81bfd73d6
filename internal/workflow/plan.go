// Package workflow is what the Snakemake and Nextflow pipelines share, so that each engine
// only fetches files and runs jobs.
//
//	settings, sheet ─ NewPlan ─ a job for each batch and step ─ Join ─ results, report, warnings, alerts
//
// A job runs one [Call] into a folder of its own. Beside the outputs it leaves there its
// standard error, as messages.txt, and its list for --files-from, as files.tsv. It takes
// exit code 3 for success, so that an alert fails only the pipeline's last step.
package workflow

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/internal/input/feed"
)

// A Plan is all the jobs of a pipeline's run.
type Plan struct {
	Batches []Batch  `json:"batches"`
	Results []Result `json:"results"`
	// Report is also given the results that are reported, and its folder.
	Report Call `json:"report"`
	// Groups is the sheet's groups, as a table for --metadata. Every batch gets those of the
	// whole cohort, since it takes a whole column of dates to tell days from months.
	Groups string `json:"groups"`
	// Unused are the names that were given, and are no settings.
	Unused []string `json:"unused"`
}

// A Batch is neighbouring samples of one kind, and the calls that search them.
type Batch struct {
	ID    string   `json:"id"`
	Paths []string `json:"paths"` // absolute, or URLs
	Names []string `json:"names"` // each path's sample, as a cell of a list for --files-from
	Calls []Call   `json:"calls"`
}

// A Call is one call of seqaffix, less its list of files, threads and memory.
type Call struct {
	Step    string   `json:"step"`
	Args    []string `json:"args"`    // the command, and the flags that name no file
	Reads   []File   `json:"reads"`   // the user's files, which the engine must fetch
	Writes  []File   `json:"writes"`  // paths in the job's folder
	Grouped bool     `json:"grouped"` // it needs the plan's Groups
}

// A File is a flag, such as --primers, and the file that it names.
type File struct {
	Flag string `json:"flag"`
	Path string `json:"path"`
}

// A Result is a file or folder that [Join] makes from the jobs of one step.
type Result struct {
	Name     string   `json:"name"`
	Step     string   `json:"step"`
	Args     []string `json:"args"`     // flags for the command that joins
	Reported bool     `json:"reported"` // the report reads it
}

// Options say where a plan is made, and what the commands take.
type Options struct {
	Folder      string // absolute; relative paths in the settings start there
	SheetCopy   string // where to read the sheet, if not at its own path
	MayBeHidden bool   // a file that cannot be seen from here, as in a container, may still exist

	Flags      func(command string) *pflag.FlagSet // returns a fresh set
	IsMatching func(*pflag.Flag) bool              // whether a flag decides what a site or a product is
}

// A planner holds what has been read and checked so far.
type planner struct {
	Options
	settings settings
	files    map[string][]string // of the settings that name files, located
	flags    map[string]flags    // of the settings that hold flags
	sheet    *sheet
	searches []string // the commands that each batch gets
	groups   string
}

// NewPlan reads a pipeline's settings, as a JSON object, and the sample sheet that they name.
// It refuses all that can be told wrong before a search.
func NewPlan(ctx context.Context, given io.Reader, o Options) (*Plan, error) {
	s, unused, err := readSettings(given)
	if err != nil {
		return nil, err
	}
	p := &planner{Options: o, settings: s, files: map[string][]string{}, flags: map[string]flags{}}
	for _, stage := range []func() error{p.findFiles, p.readSheet, p.checkNonTargets, p.chooseSearches, p.readFlags, p.readGroups} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	var runs []run
	if p.isPooled() {
		runs, err = p.sheet.pools(ctx)
	} else {
		runs = p.sheet.runs(ctx, s.batchSize())
	}
	if err := errors.Join(err, p.checkRuns(runs)); err != nil {
		return nil, err
	}
	plan := &Plan{Results: p.results(), Report: p.report(runs), Groups: p.groups, Unused: unused}
	for _, r := range runs {
		plan.Batches = append(plan.Batches, p.batch(r))
	}
	if s.has("non_targets") {
		plan.Batches = append(plan.Batches, p.nonTargets())
	}
	return plan, nil
}

func (p *planner) findFiles() error {
	for _, name := range fileSettings {
		for _, given := range p.settings[name] {
			path, err := p.find(p.Folder+"/", given)
			if err != nil {
				return fmt.Errorf("%s: %w", name, err)
			}
			p.files[name] = append(p.files[name], path)
		}
	}
	return nil
}

func (p *planner) isPooled() bool { return p.sheet.samples[0].tags != "" }

func (p *planner) screens() bool { return slices.Contains(p.searches, "screen") }

// chooseSearches picks the commands for the patterns, and refuses the settings that none of those would use.
func (p *planner) chooseSearches() error {
	s := p.settings
	switch {
	case p.isPooled() && (!s.has("primers") || s.get("by") == "record"):
		return errors.New("tags: they need primers, and give results by sample")
	case s.has("library"):
		p.searches = []string{"quant"}
	case s.has("motifs"):
		p.searches = []string{"count", "sites"}
	case s.has("prefixes"), p.isPooled(): // a verdict on a pool would say nothing of its samples
		p.searches = []string{"count", "list"}
	default:
		p.searches = []string{"count", "list", "screen"}
	}
	if s.isOn("trim") {
		p.searches = append(p.searches, "trim")
	}
	ofScreen := s.given([]string{"target", "targets", "non_targets", "min_coverage"})
	if s.isOn("repairs") {
		ofScreen = append(ofScreen, "repairs")
	}
	if len(ofScreen) > 0 && !p.screens() {
		return fmt.Errorf("%s: it needs the verdicts of screen; give primers, and no tags", ofScreen[0])
	}
	return nil
}

func (p *planner) readFlags() (err error) {
	for _, setting := range p.settings.given(flagSettings) {
		commands := p.searches
		if command, isForOne := commandOf(setting); isForOne {
			commands = []string{command}
		}
		if p.flags[setting], err = p.parseFlags(setting, commands...); err != nil {
			return err
		}
	}
	if p.flags["screen_args"].last("fail-on") != "" && !p.screens() { // it would never trip
		return errors.New("screen_args: --fail-on needs the verdicts of screen; give primers, and no tags")
	}
	if p.settings.has("min_coverage") {
		if err := p.Flags("report").Set("min-coverage", p.settings.get("min_coverage")); err != nil {
			return fmt.Errorf("min_coverage: %w", err)
		}
	}
	return nil
}

var errNoScope = errors.New(`by: say what the sheet's files hold, since they cannot show it.
  by=sample  each file is one genome or one sample of reads, and an assay works if it works on any of its records
  by=record  each record is a genome or gene of its own, as in a database, and gets its own verdict`)

// checkRuns refuses the settings that do not suit what the samples hold.
func (p *planner) checkRuns(runs []run) error {
	first := func(is func(run) bool) string { // the name of such a sample, or ""
		if i := slices.IndexFunc(runs, is); i >= 0 {
			return runs[i].samples[0].name
		}
		return ""
	}
	genome, reads := first(run.holdsGenomes), first(func(r run) bool { return !r.holdsGenomes() })
	paired, single := first(func(r run) bool { return r.hasMates }), first(func(r run) bool { return !r.hasMates })
	switch s := p.settings; {
	case !s.has("by") && !s.has("library") && !p.isPooled() && (!p.sheet.ofReads() || genome != ""):
		return errNoScope
	case s.isOn("trim") && genome != "":
		return fmt.Errorf("trim: %s holds no reads; give it a sheet of its own", genome)
	case s.isOn("trim") && paired != "" && single != "": // one manifest cannot list both
		return fmt.Errorf("trim: %s has mates and %s has none; give each kind a sheet of its own, or name the mates under fastq_2", paired, single)
	case !p.screens():
		return nil
	case s.get("by") == "record" && genome != "" && reads != "":
		return fmt.Errorf("by: by record, each read of %s would weigh as much as a genome of %s; give the reads a sheet of their own", reads, genome)
	case genome != "":
		return p.checkGenomeRule()
	}
	return nil
}

// checkGenomeRule refuses the flags by which count or list would match otherwise than screen.
func (p *planner) checkGenomeRule() error {
	rule := p.genomeRule()
	for _, setting := range []string{"count_args", "list_args"} {
		for _, f := range p.flags[setting] {
			if f.isMatching && f.value != rule.last(f.name) {
				return fmt.Errorf("%s: on genomes, count, list and screen match by one rule; put --%s in args", setting, f.name)
			}
		}
	}
	return nil
}

// checkNonTargets refuses a file that has a sample's name, since the report would take the two for one.
func (p *planner) checkNonTargets() error {
	for _, path := range p.files["non_targets"] {
		if name := feed.SampleOf(path); p.sheet.byName[strings.ToLower(name)] != nil {
			return fmt.Errorf("non_targets: the file is named as the sample %s is; rename one of them", name)
		}
	}
	return nil
}

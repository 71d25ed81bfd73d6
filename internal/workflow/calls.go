package workflow

import (
	"cmp"
	"path"
	"slices"
	"strings"
)

// fileFlags are the flags of those settings for files whose names differ from their own.
var fileFlags = map[string]string{"prefixes": "prefix-file", "suffixes": "suffix-file", "motifs": "motif-file", "non_targets": "non-targets"}

// commandOf returns the command of a setting such as list_args, unless that is for all searches.
func commandOf(setting string) (command string, isForOne bool) {
	command, isForOne = strings.CutSuffix(setting, "_args")
	return command, isForOne && command != "pair"
}

// newCall returns a call with those of the flags, and of the settings' files, that the command takes.
func (p *planner) newCall(command string, given flags, files ...string) Call {
	known := p.Flags(command)
	taken := given.where(func(f flag) bool { return known.Lookup(f.name) != nil })
	call := Call{Step: command, Args: append([]string{command}, taken.words()...), Reads: []File{}, Writes: []File{}}
	for _, setting := range files {
		name := cmp.Or(fileFlags[setting], setting)
		for _, path := range p.files[setting] {
			if known.Lookup(name) != nil {
				call.Reads = append(call.Reads, File{"--" + name, path})
			}
		}
	}
	return call
}

// settingFlags returns a flag for each of values.
func settingFlags(name string, values ...string) (made flags) {
	for _, value := range values {
		made = append(made, flag{name: name, value: value})
	}
	return made
}

// batch returns the batch of a run.
func (p *planner) batch(r run) Batch {
	b := Batch{ID: r.samples[0].hash()}
	for _, sample := range r.samples {
		for _, path := range sample.paths {
			b.Paths, b.Names = append(b.Paths, path), append(b.Names, quoted(sample.name))
		}
	}
	for _, command := range p.searches {
		b.Calls = append(b.Calls, p.search(command, r.kind, false))
	}
	if p.hasStats() {
		b.Calls[0].Writes = append(b.Calls[0].Writes, File{"--stats", statsTable})
	}
	if command := p.bedCommand(); command != "" {
		// BED has no columns for groups, flanks or evidence, and the table's job has given the hints.
		call := p.newCall(command, append(p.searchFlags(command, r.kind).without("flank", "evidence"), flag{name: "quiet", value: "true"}), patternSettings...)
		call.Step, call.Writes = bedFolder, []File{{"--output", bedFolder + "/{sample}.bed"}}
		b.Calls = append(b.Calls, call)
	}
	for i := range b.Calls {
		if tags := r.samples[0].tags; tags != "" {
			b.Calls[i].Reads = append(b.Calls[i].Reads, File{"--tags", tags})
		}
	}
	return b
}

// nonTargets returns a batch with no samples, so that the non-targets are screened only once.
func (p *planner) nonTargets() Batch {
	return Batch{ID: "non-targets", Paths: []string{}, Names: []string{}, Calls: []Call{p.search("screen", kind{}, true)}}
}

// search returns the call that makes a command's own result.
func (p *planner) search(command string, k kind, ofNonTargets bool) Call {
	s := p.settings
	given := slices.Concat(p.searchFlags(command, k), settingFlags("group-by", s.groups()...),
		settingFlags("metadata-key", s["metadata_key"]...), settingFlags("target", s["target"]...))
	files := slices.Concat(patternSettings, []string{"metadata", "targets"})
	switch hasGroups := given.last("target") != "" || s.has("targets"); {
	case command == "quant":
		given = append(given, flag{name: "format", value: "matrix"})
	case command == "screen" && hasGroups: // Join reads the notes on the groups that a batch lacks
		given = append(given.without("quiet"), flag{name: mayBeAbsent, value: "true"})
	case s.has("non_targets") && !ofNonTargets: // this call has nothing that could cross-react
		given = given.where(func(f flag) bool { return f.name != "fail-on" || f.value != "cross-reaction" })
	}
	if ofNonTargets {
		files = append(files, "non_targets")
	}
	call := p.newCall(command, given, files...)
	call.Writes = []File{{"--output", resultOf(command)}}
	call.Grouped = p.groups != "" && p.Flags(command).Lookup("metadata") != nil
	return call
}

// searchFlags returns the flags that say how a command searches samples of one kind. Of two with one name, the later counts.
func (p *planner) searchFlags(command string, k kind) flags {
	s := p.settings
	// Unless told, seqaffix takes the scope and the alphabet from the files that share a batch.
	given := settingFlags("by", cmp.Or(s.get("by"), "sample"))
	if s.has("prefixes") || s.has("motifs") {
		given = append(given, flag{name: "alphabet", value: cmp.Or(s.get("alphabet"), "dna")})
	}
	if k.declared && !s.has("motifs") { // a site is a place in a read as it was sequenced
		given = append(given, flag{name: "paired", value: "true"})
	}
	given = slices.Concat(given, p.flags["args"], p.flags[command+"_args"])
	if p.screens() && k.holdsGenomes() && command != "screen" { // which, given no -m, refuses reads among genomes
		given = append(given.where(func(f flag) bool { return !f.isMatching }), p.genomeRule()...)
	}
	if k.hasMates {
		given = append(given, p.flags["pair_args"]...)
	}
	return given
}

// genomeRule returns the flags by which screen matches. On genomes, count and list get them too,
// so that no table of a report has a product where another has none.
func (p *planner) genomeRule() (rule flags) {
	defaults := p.Flags("screen")
	for _, name := range []string{"mismatches", "three-prime"} { // those that differ from count's
		rule = append(rule, flag{name, defaults.Lookup(name).Value.String(), true})
	}
	for _, f := range slices.Concat(p.flags["args"], p.flags["screen_args"]) {
		if f.isMatching {
			rule = append(rule.without(f.name), f)
		}
	}
	return rule
}

func (p *planner) hasStats() bool {
	return p.settings.isOn("stats") || p.sheet.ofReads() || p.settings.has("library") || p.isPooled()
}

// bedCommand returns the search that gives places, or "".
func (p *planner) bedCommand() string {
	for _, command := range p.searches {
		if command == "list" || command == "sites" {
			return command
		}
	}
	return ""
}

func resultOf(command string) string {
	if command == "trim" {
		return trimFolder
	}
	return command + ".tsv"
}

func (p *planner) results() (results []Result) {
	add := func(name, step string, reported bool, args ...string) {
		results = append(results, Result{Name: name, Step: step, Args: append([]string{}, args...), Reported: reported})
	}
	for _, command := range p.searches {
		if command == "screen" && slices.Concat(p.flags["args"], p.flags["screen_args"]).last(mayBeAbsent) == "true" {
			add(resultOf(command), command, true, "--"+mayBeAbsent)
		} else {
			add(resultOf(command), command, command != "sites" && command != "trim")
		}
	}
	if p.hasStats() {
		add(statsTable, p.searches[0], true)
	}
	if p.bedCommand() != "" {
		add(bedFolder, bedFolder, false)
	}
	return results
}

// report returns the call of report, with the settings for the foot of its page.
func (p *planner) report(runs []run) Call {
	s := p.settings
	var panel, others []string
	for _, name := range s.given(slices.Concat(fileSettings, querySettings, flagSettings)) {
		for _, value := range s[name] {
			if slices.Contains(fileSettings, name) { // a page is passed around, so it names no folder and no URL's query
				value, _, _ = strings.Cut(value, "?")
				value = path.Base(value)
			}
			if slices.Contains(patternSettings, name) && name != "reference" {
				panel = append(panel, value)
			} else {
				others = append(others, name+" = "+value)
			}
		}
	}
	if !s.has("by") {
		others = append(others, "by = sample")
	}
	notes := []string{"Panel: " + strings.Join(panel, ", "), "Settings: " + strings.Join(others, "; ")}
	if p.screens() && slices.ContainsFunc(runs, run.holdsGenomes) {
		notes = append(notes, "Matching on genomes: "+strings.Join(p.genomeRule().words(), " "))
	}
	given := slices.Concat(settingFlags("title", s["title"]...), settingFlags("note", notes...),
		settingFlags("min-coverage", s["min_coverage"]...), p.flags["report_args"])
	if !s.isOn("repairs") {
		return p.newCall("report", given)
	}
	// Of the flags of screen, report takes those that say how to read the primer file.
	return p.newCall("report", slices.Concat(p.flags["args"], p.flags["screen_args"], given), patternSettings...)
}

// quoted returns a text as the cell of a table that has tabs between its cells.
func quoted(text string) string {
	if !strings.Contains(text, `"`) {
		return text
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}

package workflow

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/seqaffix/seqaffix/internal/words"
)

// settings are a pipeline's parameters, by name. Only those in listSettings may have several values.
type settings map[string][]string

// The names of the settings, by what they hold. docs/workflows.md describes each.
var (
	patternSettings = strings.Fields("primers reference prefixes suffixes motifs library")
	fileSettings    = slices.Concat(patternSettings, strings.Fields("tags metadata targets non_targets"))
	flagSettings    = strings.Fields("args count_args list_args screen_args sites_args quant_args trim_args pair_args report_args")
	// querySettings are the others that decide what the results hold.
	querySettings = strings.Fields("by alphabet group_by metadata_key target min_coverage")
	otherSettings = strings.Fields("samples stats repairs trim title batch_size memory_mb outdir container conda")
	listSettings  = strings.Fields("group_by target non_targets")
	// alertNames are the settings, and the flag, whose loss to a slip would silence an alert.
	alertNames = strings.Fields("min_coverage target targets non_targets screen_args fail_on")
)

// readSettings reads a JSON object, and returns the names that are no settings apart.
// A value that is null or empty counts as not given.
func readSettings(r io.Reader) (s settings, unused []string, err error) {
	var given map[string]any
	decoder := json.NewDecoder(r)
	decoder.UseNumber()
	if err := decoder.Decode(&given); err != nil {
		return nil, nil, fmt.Errorf("the settings are no JSON object: %w", err)
	}
	s, unused = settings{}, []string{}
	known := slices.Concat(fileSettings, flagSettings, querySettings, otherSettings)
	for _, name := range slices.Sorted(maps.Keys(given)) {
		values, isList := given[name].([]any)
		switch {
		case !slices.Contains(known, name) && slices.ContainsFunc(alertNames, resembles(name)):
			return nil, nil, fmt.Errorf("%s: there is no such parameter; write min_coverage, target, targets or non_targets, or put --fail-on in screen_args", name)
		case !slices.Contains(known, name):
			unused = append(unused, name)
			continue
		case !isList:
			values = []any{given[name]}
		case !slices.Contains(listSettings, name):
			return nil, nil, fmt.Errorf("%s: give one value, not a list", name)
		}
		for _, value := range values {
			if value != nil && value != "" {
				s[name] = append(s[name], fmt.Sprint(value))
			}
		}
	}
	return s, unused, s.check()
}

// resembles returns a test for the names that differ from typed by at most two neighbouring letters, case
// and underscores aside. Nextflow turns --min-coverage into minCoverage.
func resembles(typed string) func(string) bool {
	plain := func(name string) string { return strings.ToLower(strings.NewReplacer("_", "", "-", "").Replace(name)) }
	return func(name string) bool {
		a, b := plain(typed), plain(name)
		return words.SharedEnds(a, b) >= max(len(a), len(b))-2
	}
}

// get returns a setting's value, or "" if it was not given.
func (s settings) get(name string) string { return cmp.Or(s[name]...) }

func (s settings) has(name string) bool { return s[name] != nil }

func (s settings) isOn(name string) bool { return s.get(name) == "true" }

// given returns those of names that have a value.
func (s settings) given(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !s.has(name) })
}

// groups returns the names in group_by.
func (s settings) groups() (names []string) {
	for name := range strings.SplitSeq(strings.Join(s["group_by"], ","), ",") {
		if name = strings.TrimSpace(name); name != "" {
			names = append(names, name)
		}
	}
	return names
}

// batchSize returns the most samples that one job takes.
func (s settings) batchSize() int {
	size, _ := strconv.Atoi(s.get("batch_size")) // check has refused any other text
	return cmp.Or(size, 1000)
}

// check refuses the settings that are wrong whatever the sheet holds.
func (s settings) check() error {
	var faults []error
	demand := func(holds bool, format string, args ...any) {
		if !holds {
			faults = append(faults, fmt.Errorf(format, args...))
		}
	}
	oneOf := func(name string, choices ...string) {
		demand(!s.has(name) || slices.Contains(choices, s.get(name)), "%s: use one of %s", name, strings.Join(choices, ", "))
	}
	demand(s.has("samples"), "samples: name the sample sheet")
	patterns := strings.Join(s.given(patternSettings), " ")
	demand(slices.Contains([]string{"primers", "primers reference", "prefixes suffixes", "motifs", "library"}, patterns),
		"give primers, with a reference if they need one, or motifs, or a library, or else prefixes and suffixes")
	oneOf("by", "sample", "record")
	oneOf("alphabet", "dna", "protein", "text")
	for _, name := range []string{"stats", "repairs", "trim"} {
		oneOf(name, "true", "false")
	}
	for _, name := range s.given([]string{"batch_size", "memory_mb"}) {
		n, err := strconv.Atoi(s.get(name))
		demand(err == nil && n > 0, "%s: give a whole number above 0", name)
	}
	demand(s.has("prefixes") || s.has("motifs") || cmp.Or(s.get("alphabet"), "dna") == "dna",
		"alphabet: primers are dna, as is a library; give motifs, or prefixes and suffixes")
	demand(!s.has("library") || s.get("by") != "record" && s.groups() == nil, "library: its counts are by sample, and have no groups")
	demand(!s.has("metadata") || s.groups() != nil, "metadata: name its columns in group_by")
	demand(!s.has("metadata_key") || s.has("metadata"), "metadata_key: give metadata too")
	demand(!s.has("target") || s.groups() != nil, "target: it is a group; name its rank or column in group_by")
	demand(!s.isOn("trim") || s.has("primers"), "trim: give primers")
	return errors.Join(faults...)
}

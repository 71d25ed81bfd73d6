package workflow

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/words"
)

// How the messages that are read here start.
var (
	warningStarts = []string{"warning: "}
	// A job that has an error, and yet succeeds, has tripped a gate. A gate with nothing to judge is no all-clear either.
	alertStarts = []string{"error: ", "warning: --min-coverage cannot judge"}
)

const absentStart = "note: no record is in the target group "

// messagesOf returns the messages of a job that have one of starts, each on one line.
func messagesOf(job string, starts ...string) (found []string, err error) {
	text, err := os.ReadFile(filepath.Join(job, "messages.txt"))
	for message := range strings.SplitSeq("\n"+string(text), "\nseqaffix: ") {
		if slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(message, start) }) {
			found = append(found, strings.ReplaceAll(strings.TrimSpace(message), "\n", " "))
		}
	}
	return found, err
}

// inputsOf returns a job's samples, and a replacer that turns a path which only the job
// knew, such as input3/reads.fq, into "reads.fq of gut".
func inputsOf(job string) (samples []string, naming *strings.Replacer) {
	list, _ := os.ReadFile(filepath.Join(job, "files.tsv")) // the report's job has none
	rows := slices.Collect(strings.Lines(string(list)))
	slices.SortStableFunc(rows, func(a, b string) int { return cmp.Compare(b, a) }) // a.fa.gz must be tried before a.fa
	var replacements []string
	for _, row := range rows {
		if path, sample, _ := strings.Cut(strings.TrimSuffix(row, "\n"), "\t"); path != "path" {
			samples, replacements = append(samples, sample), append(replacements, path, filepath.Base(path)+" of "+sample)
		}
	}
	slices.SortFunc(samples, words.Natural)
	return slices.Compact(samples), strings.NewReplacer(replacements...)
}

// gather writes the jobs' messages that have one of starts, each once, though every step of a batch may have given it.
func gather(w io.Writer, jobs []string, starts []string) error {
	var all []string
	for _, job := range jobs {
		messages, err := messagesOf(job, starts...)
		if err != nil {
			return err
		}
		samples, naming := inputsOf(job)
		for _, message := range messages {
			level, message, _ := strings.Cut(naming.Replace(message), ": ")
			if level == "error" && samples != nil { // a gate counts the rows of one batch
				message += ", in the batch of " + words.Some(samples, 3)
			}
			all = append(all, message+"\n")
		}
	}
	slices.Sort(all)
	_, err := io.WriteString(w, strings.Join(slices.Compact(all), ""))
	return err
}

// checkTargets refuses the target groups that every job of screen lacked. One job cannot
// tell a slip in a group's name from a group that is in another batch.
func checkTargets(jobs []string) error {
	var absent []string
	for i, job := range jobs {
		lacked, err := messagesOf(job, absentStart)
		if err != nil {
			return err
		}
		if i == 0 {
			absent = lacked
		}
		absent = slices.DeleteFunc(absent, func(note string) bool { return !slices.Contains(lacked, note) })
	}
	if len(absent) == 0 {
		return nil
	}
	return fmt.Errorf("no record of the cohort is in the target group %s, so all would count as non-targets; "+
		"mend its name, or put --%s in screen_args", strings.TrimPrefix(absent[0], absentStart), mayBeAbsent)
}

package workflow

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"
)

// The names in a job's folder and among the results, but for the commands' own tables.
const (
	statsTable   = "stats.tsv"
	bedFolder    = "bed"
	trimFolder   = "trimmed"
	manifestFile = "manifest.tsv"
	warningsFile = "warnings.txt"
	alertsFile   = "alerts.txt"
)

// mayBeAbsent is the flag that lets a target group have no record.
const mayBeAbsent = "target-may-be-absent"

// JoinOptions are what [Join] cannot see in the jobs' folders.
type JoinOptions struct {
	Published         string // the absolute path or URL of the folder in which the result will lie
	TargetMayBeAbsent bool   // from the whole cohort
}

// Join makes a result from the folders of jobs, which are in the sheet's order. The result's
// base name says what it is: a table, a folder, or the jobs' warnings or alerts. It must not exist.
func Join(result string, jobs []string, o JoinOptions) error {
	name := filepath.Base(result)
	parts := make([]string, len(jobs))
	for i, job := range jobs {
		parts[i] = filepath.Join(job, name)
	}
	switch name {
	case warningsFile:
		return create(result, func(w io.Writer) error { return gather(w, jobs, warningStarts) })
	case alertsFile:
		return create(result, func(w io.Writer) error { return gather(w, jobs, alertStarts) })
	case bedFolder, trimFolder:
		return mergeFolders(result, parts, strings.TrimSuffix(o.Published, "/")+"/"+name)
	case resultOf("quant"):
		return create(result, func(w io.Writer) error { return paste(w, parts) })
	case resultOf("screen"):
		if err := checkTargets(jobs); err != nil && !o.TargetMayBeAbsent {
			return err
		}
	}
	return create(result, func(w io.Writer) error { return stack(w, parts) })
}

// create makes a new file. It reports a failed write itself, so write need not. After a failure the engine removes the file.
func create(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(file, 64<<10)
	return errors.Join(write(buffered), buffered.Flush(), file.Close())
}

// withLines calls use with a scanner for the lines of each file.
func withLines(paths []string, use func([]*bufio.Scanner) error) error {
	scanners := make([]*bufio.Scanner, len(paths))
	for i, path := range paths {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close() //nolint:errcheck // it is only read
		scanners[i] = bufio.NewScanner(file)
		scanners[i].Buffer(nil, math.MaxInt)
	}
	err := use(scanners)
	for _, lines := range scanners {
		err = errors.Join(err, lines.Err())
	}
	return err
}

// stack writes tables end to end, under the header of the last. Where only that
// has the column target, it is of the non-targets, and the rows of the others are all targets.
func stack(w io.Writer, tables []string) error {
	last := tables[len(tables)-1]
	for i, table := range tables {
		err := withLines([]string{table, last}, func(both []*bufio.Scanner) error {
			both[0].Scan()
			both[1].Scan()
			own, header, ending := both[0].Text(), both[1].Text(), "\n"
			if own+"\ttarget" == header {
				ending = "\tyes\n"
			} else if own != header {
				return fmt.Errorf("%s has other columns than %s; give each kind of sample a sheet of its own", table, last)
			}
			if i == 0 {
				fmt.Fprintln(w, header)
			}
			for both[0].Scan() {
				fmt.Fprint(w, both[0].Text(), ending)
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// paste writes matrices side by side. Each has the library's rows, and after two columns its own samples.
func paste(w io.Writer, matrices []string) error {
	return withLines(matrices, func(all []*bufio.Scanner) error {
		for all[0].Scan() {
			row := strings.SplitN(all[0].Text(), "\t", 3)
			for i, lines := range all[1:] {
				lines.Scan()
				cells := strings.SplitN(lines.Text(), "\t", 3)
				if len(cells) < 3 || cells[0] != row[0] {
					return fmt.Errorf("%s lacks the row %s of %s", matrices[i+1], row[0], matrices[0])
				}
				row = append(row, cells[2])
			}
			fmt.Fprintln(w, strings.Join(row, "\t"))
		}
		return nil
	})
}

// mergeFolders copies the files of several folders into one. Manifests of one name become
// one, whose paths lead into published.
func mergeFolders(result string, folders []string, published string) error {
	manifests := map[string][]string{}
	for _, folder := range folders {
		err := fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
			from, to := filepath.Join(folder, name), filepath.Join(result, name)
			switch {
			case err != nil:
				return fmt.Errorf("%s: %w", folder, err)
			case entry.IsDir():
				return os.MkdirAll(to, 0o777)
			case entry.Name() == manifestFile:
				manifests[name] = append(manifests[name], from)
				return nil
			}
			err = create(to, func(w io.Writer) error { return copyFile(w, from) })
			if errors.Is(err, fs.ErrExist) {
				return fmt.Errorf("two pools have a sample for %s; give it another name in one of their files of tags", name)
			}
			return err
		})
		if err != nil {
			return err
		}
	}
	for name, parts := range manifests {
		folder := published + "/" + strings.TrimSuffix(name, manifestFile)
		if err := create(filepath.Join(result, name), func(w io.Writer) error { return joinManifests(w, parts, folder) }); err != nil {
			return err
		}
	}
	return nil
}

func copyFile(w io.Writer, path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	_, err = io.Copy(w, file)
	return errors.Join(err, file.Close())
}

// joinManifests writes manifests as one, with each sample's files in another folder.
func joinManifests(w io.Writer, manifests []string, folder string) error {
	var text bytes.Buffer
	if err := stack(&text, manifests); err != nil {
		return err
	}
	in, out := csv.NewReader(&text), csv.NewWriter(w)
	in.Comma, out.Comma = '\t', '\t'
	rows, err := in.ReadAll()
	for i := 1; i < len(rows); i++ {
		for j := 1; j < len(rows[i]); j++ {
			rows[i][j] = folder + filepath.Base(rows[i][j])
		}
	}
	return errors.Join(err, out.WriteAll(rows))
}

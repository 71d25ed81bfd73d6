package workflow

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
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
		return create(result, func(w io.Writer) error { return gather(w, jobs, warningStart) })
	case alertsFile:
		return create(result, func(w io.Writer) error { return gather(w, jobs, alertStart) })
	case bedFolder, trimFolder:
		return mergeFolders(result, parts, strings.TrimSuffix(o.Published, "/")+"/"+name)
	case resultOf("quant"):
		return create(result, func(w io.Writer) error { return paste(w, parts) })
	case resultOf("screen"):
		if err := checkTargets(jobs); err != nil && !o.TargetMayBeAbsent {
			return err
		}
	}
	return create(result, func(w io.Writer) error { return stack(w, parts, nil) })
}

// create makes a new file. If that fails, the engine removes what was written.
func create(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	buffered := bufio.NewWriterSize(file, 64<<10)
	return errors.Join(write(buffered), buffered.Flush(), file.Close())
}

// withLines opens a file for use, which reads its lines of any length.
func withLines(path string, use func(lines *bufio.Reader) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close() //nolint:errcheck // it is only read
	return use(bufio.NewReader(file))
}

// stack writes tables end to end, under the header of the last. Edit, if not nil, rewrites each row.
//
// Where only the last job had non-targets, only its table has the column target. The rows of the others are all targets.
func stack(w io.Writer, tables []string, edit func(row string) string) error {
	var header string
	err := withLines(tables[len(tables)-1], func(lines *bufio.Reader) (err error) {
		if header, err = lines.ReadString('\n'); err == nil {
			_, err = io.WriteString(w, header)
		}
		return err
	})
	for i := 0; i < len(tables) && err == nil; i++ {
		err = withLines(tables[i], func(lines *bufio.Reader) error {
			own, err := lines.ReadString('\n')
			ending := "\n"
			if strings.TrimSuffix(own, "\n")+"\ttarget\n" == header {
				ending = "\tyes\n"
			} else if own != header {
				return fmt.Errorf("%s has other columns than %s, as when some samples have mates and others none; give each kind a sheet of its own",
					tables[i], tables[len(tables)-1])
			}
			for row := ""; err == nil; {
				if row, err = lines.ReadString('\n'); err == nil {
					if row = strings.TrimSuffix(row, "\n"); edit != nil {
						row = edit(row)
					}
					_, err = io.WriteString(w, row+ending)
				}
			}
			return unlessEOF(err)
		})
	}
	return err
}

func unlessEOF(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

// paste writes matrices side by side. Each has the library's rows, and after two columns its own samples.
func paste(w io.Writer, matrices []string) error {
	readers := make([]*bufio.Reader, len(matrices))
	for i, path := range matrices {
		file, err := os.Open(path)
		if err != nil {
			return err
		}
		defer file.Close() //nolint:errcheck // it is only read
		readers[i] = bufio.NewReader(file)
	}
	for {
		first, err := readers[0].ReadString('\n')
		if err != nil {
			return unlessEOF(err)
		}
		row := strings.SplitN(strings.TrimSuffix(first, "\n"), "\t", 3)
		for i, lines := range readers[1:] {
			line, err := lines.ReadString('\n')
			cells := strings.SplitN(strings.TrimSuffix(line, "\n"), "\t", 3)
			if err != nil || len(cells) < 3 || cells[0] != row[0] {
				return errors.Join(fmt.Errorf("%s lacks the row %s of %s", matrices[i+1], row[0], matrices[0]), unlessEOF(err))
			}
			row = append(row, cells[2])
		}
		if _, err := io.WriteString(w, strings.Join(row, "\t")+"\n"); err != nil {
			return err
		}
	}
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
			err = create(to, func(w io.Writer) error {
				return withLines(from, func(r *bufio.Reader) error { _, err := r.WriteTo(w); return err })
			})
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
		err := create(filepath.Join(result, name), func(w io.Writer) error {
			return stack(w, parts, func(row string) string { return movePaths(row, folder) })
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// movePaths returns a manifest's row, which is a sample and its files, with those in another folder.
func movePaths(row, folder string) string {
	cells := strings.Split(row, "\t")
	for i := 1; i < len(cells); i++ {
		cells[i] = quoted(folder + filepath.Base(strings.TrimSuffix(cells[i], `"`))) // no file's own name has a quote
	}
	return strings.Join(cells, "\t")
}

// quoted returns a text as the cell of a table that has tabs between its cells.
func quoted(text string) string {
	if !strings.Contains(text, `"`) {
		return text
	}
	return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
}

package trim

import (
	"encoding/csv"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

const manifestName = "manifest.tsv"

// manifestHeaders are those of QIIME 2's SingleEndFastqManifestPhred33V2 and PairedEndFastqManifestPhred33V2.
var manifestHeaders = [][]string{
	{"sample-id", "absolute-filepath"},
	{"sample-id", "forward-absolute-filepath", "reverse-absolute-filepath"},
}

// What QIIME 2 cannot take in a manifest. It reads the file as UTF-8, cuts a line at #, strips the white
// space around a cell, and expands $NAME in a path. It names files of its own after an id, and takes a
// row for a second header if the id is one of the names for that column. It takes pandas' words for a
// missing value, such as NA, for an empty cell. A file whose name starts with a dot is hidden from R.
var (
	unfitInPath = regexp.MustCompile(`[#$"\p{Cc}\x{FFFD}]|^\.`)
	unfitInID   = regexp.MustCompile(`[#/\p{Cc}\x{FFFD}]|^\p{Z}|\p{Z}$|^(sample_name|NA|<NA>|NULL|null|None|-?NaN|-?nan)$|(?i)^((sample|feature)[- ]?)?id$`)
)

// fileName returns the name of a sample or an assay as it stands in a path. Different names stay different.
func fileName(name string) string { return outfile.Escape(outfile.Name(name), unfitInPath) }

// A manifest lists the files of one assay after another.
type manifest struct {
	root string   // the folder's absolute path
	ids  []string // by sample
	rows [][]string
}

// newManifest returns a manifest for samples that have so many files each. It warns of what QIIME 2 will see differently.
func newManifest(folder string, samples []string, files int, log model.Logger) (*manifest, error) {
	root, err := absolute(folder)
	if err != nil {
		return nil, fmt.Errorf("cannot tell the absolute path of %s: %w", folder, err)
	}
	if strings.ContainsAny(root, "#$") {
		log.Warnf("QIIME 2 may misread the manifest, since the path %s has a # or a $", root)
	}
	m := &manifest{root: root, rows: [][]string{manifestHeaders[files-1]}}
	var renamed []string
	sampleOf := make(map[string]string, len(samples))
	for _, sample := range samples {
		id := outfile.Escape(sample, unfitInID)
		if other, ok := sampleOf[id]; ok {
			return nil, fmt.Errorf("the samples %q and %q would both be %s in the manifest: give one of them another name", other, sample, id)
		}
		if id != sample {
			renamed = append(renamed, fmt.Sprintf("%q as %s", sample, id))
		}
		sampleOf[id], m.ids = sample, append(m.ids, id)
	}
	if len(renamed) > 0 {
		log.Warnf("QIIME 2 cannot take some names, so the manifest has %s", words.Some(renamed, mostNamed))
	}
	return m, nil
}

// absolute is [filepath.Abs], but also right for a path that climbs out of a working folder which was entered by a link.
func absolute(path string) (string, error) {
	if filepath.IsAbs(path) || filepath.IsLocal(path) {
		return filepath.Abs(path)
	}
	here, err := os.Getwd()
	if err == nil {
		here, err = filepath.EvalSymlinks(here)
	}
	return filepath.Join(here, path), err
}

// add lists the files of a sample, by their names in the folder.
func (m *manifest) add(sample int, names []string) {
	row := []string{m.ids[sample]}
	for _, name := range names {
		row = append(row, filepath.Join(m.root, name))
	}
	m.rows = append(m.rows, row)
}

// flush writes the header and the rows that have been added, and forgets those rows.
func (m *manifest) flush(out io.Writer) error {
	w := csv.NewWriter(out)
	w.Comma = '\t'
	err := w.WriteAll(m.rows)
	m.rows = m.rows[:1]
	return err
}

// readManifest returns the files that a manifest lists. It reports whether the file has the form that this package writes.
func readManifest(path string) (files []string, ok bool) {
	file, err := os.Open(path)
	if err != nil {
		return nil, false
	}
	defer file.Close() //nolint:errcheck // it is only read
	r := csv.NewReader(file)
	r.Comma = '\t'
	rows, err := r.ReadAll()
	if err != nil || len(rows) == 0 || !slices.ContainsFunc(manifestHeaders, func(header []string) bool { return slices.Equal(header, rows[0]) }) {
		return nil, false
	}
	for _, row := range rows[1:] {
		files = append(files, row[1:]...)
	}
	return files, !slices.ContainsFunc(files, func(file string) bool { return !filepath.IsAbs(file) })
}

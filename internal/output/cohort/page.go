package cohort

import (
	"embed"
	"encoding/json"
	"html"
	"io"
	"slices"
	"strings"

	"github.com/seqaffix/seqaffix/internal/words"
)

//go:embed page/*.html page/*.css page/*.js
var assets embed.FS

// writePage writes page/report.html with {{title}} filled in, and each line of the form
// {{NAME}} replaced: by the file page/NAME, or for {{data}} by the report as JSON.
//
// Names cannot turn into markup. Apart from the title, which is escaped here, they reach the
// page only through that JSON, in which encoding/json escapes < > and &. The scripts put them
// only into text nodes and attributes. So html/template would add nothing but start-up time.
func (r *Report) writePage(w io.Writer) error {
	var data strings.Builder
	if err := json.NewEncoder(&data).Encode(r.pageData()); err != nil {
		return err
	}
	slots := []string{"{{data}}\n", data.String(), "{{title}}", html.EscapeString(r.title())}
	files, _ := assets.ReadDir("page") // what is embedded can always be read
	for _, file := range files {
		text, _ := assets.ReadFile("page/" + file.Name())
		slots = append(slots, "{{"+file.Name()+"}}\n", string(text))
	}
	frame, _ := assets.ReadFile("page/report.html")
	_, err := strings.NewReplacer(slots...).WriteString(w, string(frame))
	return err
}

// title returns the one that was given, or else says what the page is about: "Screen of N1 and N2 on 40 samples".
func (r *Report) title() string {
	switch {
	case strings.TrimSpace(r.options.Title) != "":
		return printable(r.options.Title)
	case r.screen != nil && len(r.screen.rows) > 0:
		return "Screen of " + r.screen.subjects("on")
	case r.list != nil && len(r.list.rows) > 0:
		return "Products of " + r.list.subjects("in")
	case r.count != nil && len(r.count.rows) > 0:
		return "Counts of " + r.count.subjects("in")
	case len(r.quant) > 0:
		return "Library in " + namedOrCounted(mapSlice(r.quant, func(s quantSample) string { return s.Sample }), "sample")
	case len(r.stats) > 0:
		return "Reads of " + namedOrCounted(mapSlice(r.stats, func(a account) string { return a.label }), "sample")
	}
	return "Empty report"
}

// subjects returns a matrix's assays and samples, joined by a preposition.
func (m *matrix[V]) subjects(preposition string) string {
	samples := slices.Compact(mapSlice(m.rows, func(r *row[V]) string { return printable(r.sample) }))
	rows := namedOrCounted(samples, "sample")
	if rows == wholeSample {
		rows = "all samples"
	} else if len(samples) < len(m.rows) {
		rows = words.Count(len(m.rows), "record") + " of " + rows
	}
	return namedOrCounted(m.assays, "assay") + " " + preposition + " " + rows
}

// namedOrCounted lists a few short names, and counts any others.
func namedOrCounted(names []string, noun string) string {
	const mostNames, mostBytes = 3, 50
	if list := words.And(firstOf(names, mostNames)); len(names) <= mostNames && len(list) <= mostBytes {
		return list
	}
	return words.Count(len(names), noun)
}

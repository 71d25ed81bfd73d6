package main

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/seqaffix/seqaffix/internal/plan"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
	"github.com/seqaffix/seqaffix/pkg/panel"
)

// addFileFlags adds the flags that say how primer files are read.
func (p *patternFlags) addFileFlags(f *pflag.FlagSet) {
	f.StringVar(&p.reference, "reference", "", "the sequence `FILE` that a primer BED's coordinates refer to")
	addColumnsFlag(f, &p.columns)
	f.BoolVar(&p.skipUnpaired, "skip-unpaired", false, "leave out the primers that have no partner, with a warning")
}

// readPrimers joins the files of -p into one panel. No assay may be in two of them,
// where its primers would pass for alternatives.
func (p *patternFlags) readPrimers(options panel.Options, needPairs bool, optional model.Optional) (*panel.Panel, error) {
	joined, paths := &panel.Panel{}, p.primers
	fileOf := map[string]int{}
	for i, path := range paths {
		file, err := readPanel(path, options)
		if err != nil {
			return nil, err
		}
		if model.HasMatrix(file.Oligos) {
			return nil, fmt.Errorf("%s: %w", path, plan.ErrMatrixAsPrimer)
		}
		if p.describe != nil {
			p.describe(describeForm(path, file))
		}
		if p.skipUnpaired {
			dropUnpaired(file, options.Log.Within(path))
		}
		if needPairs || p.skipUnpaired {
			if err := file.CheckPairsWith(optional); err != nil {
				return nil, withHint(fmt.Errorf("%s: %w", path, err), p.unpairedHint(file))
			}
		}
		if len(paths) == 1 {
			return file, nil
		}
		for _, o := range file.Oligos {
			if first, ok := fileOf[o.Assay]; ok && first != i && o.Assay != "" {
				return nil, fmt.Errorf("assay %s is in both %s and %s: rename one, or join the files", o.Assay, paths[first], path)
			}
			fileOf[o.Assay] = i
		}
		joined.Oligos = append(joined.Oligos, file.Oligos...)
	}
	return joined, nil
}

func describeForm(path string, file *panel.Panel) string {
	message := tableName(path) + ": read as " + file.Form
	if len(file.Unread) > 0 {
		message += "; columns not read: " + strings.Join(file.Unread, ", ")
	}
	return message
}

// dropUnpaired removes the oligos that are in no assay, unless that would leave none.
func dropUnpaired(file *panel.Panel, log model.Logger) {
	const mostNamed = 20
	unpaired := file.Unpaired()
	if len(unpaired) == 0 || len(unpaired) == len(file.Oligos) {
		return
	}
	var names []string
	isUnpaired := map[panel.Oligo]bool{}
	for _, o := range unpaired {
		names, isUnpaired[o] = append(names, o.Name), true
	}
	log.Warnf("left out %s with no partner: %s", words.Count(len(unpaired), "oligo"), words.Some(names, mostNamed))
	file.Oligos = slices.DeleteFunc(file.Oligos, func(o panel.Oligo) bool { return isUnpaired[o] })
}

// unpairedHint names the flags of this command that would let a file with lone primers be used.
func (p *patternFlags) unpairedHint(file *panel.Panel) string {
	var ways []string
	if len(file.Assays()) > 0 {
		ways = append(ways, "--skip-unpaired leaves them out")
	}
	if p.command != nil && p.command.Flags().Changed("tags") { // as with QIIME's sheets, which often have no reverse primer
		ways = append(ways, "--optional end runs each read from its forward primer to its end")
	} else if p.canMultiplex() && !p.skipUnpaired {
		ways = append(ways, "--multiplex pairs every two primers")
	}
	if strings.HasPrefix(file.Form, "a table") && len(file.Unread) > 0 {
		ways = append(ways, "--columns assay=N,role=N names the columns that pair them")
	}
	if seemsLibrary(file) {
		ways = append(ways, "seqaffix quant --library counts guides or barcodes")
	}
	if len(ways) == 0 {
		return ""
	}
	return "Or: " + strings.Join(ways, "; ") + "."
}

// seemsLibrary reports whether a file has no pair of primers, and is too long for a list of them or names genes.
func seemsLibrary(file *panel.Panel) bool {
	const long = 100
	hasGenes := slices.ContainsFunc(file.Unread, func(column string) bool { return strings.Contains(strings.ToLower(column), "gene") })
	return len(file.Assays()) == 0 && (len(file.Oligos) >= long || hasGenes || strings.HasPrefix(file.Form, "a library"))
}

func addColumnsFlag(f *pflag.FlagSet, to *panel.Columns) {
	add := func(text string) (err error) { // a repeated flag adds to what it has
		*to, err = panel.ParseColumns(strings.TrimPrefix(to.String()+","+text, ","))
		return err
	}
	f.Var(funcFlag{kind: "LIST", set: add}, "columns", "which column of a table is which, by heading or number from 1, as in name=id,forward=3,reverse=4")
}

func readPanel(path string, options panel.Options) (*panel.Panel, error) {
	if path == stdinPath {
		return panel.Read(os.Stdin, tableName(path), options)
	}
	if _, err := statFile(path); err != nil {
		return nil, withHint(err, patternFileHint(path))
	}
	return panel.ReadFile(path, options)
}

package trim

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"

	"github.com/seqaffix/seqaffix/internal/output/outfile"
	"github.com/seqaffix/seqaffix/internal/run"
	"github.com/seqaffix/seqaffix/internal/words"
	"github.com/seqaffix/seqaffix/pkg/model"
)

const (
	// mostFiles bounds the files of reads in one run.
	mostFiles = 500_000
	// mostNamed is how many samples a warning names: a plate's worth.
	mostNamed = 96
	// fastqEnding ends the name of every file of reads.
	fastqEnding = ".fastq.gz"
)

// A folder is the files of one run. A name is a path within it, with slashes: V4/gut_R1.fastq.gz.
type folder struct {
	root    string
	files   *outfile.Set
	fan     *outfile.Fan
	earlier *earlier
	log     model.Logger

	assays, samples []string
	marks           []string          // what follows a sample's name in those of its files
	outputs         []Output          // by assay, and then by sample
	streams         []*outfile.Stream // by output, and then by mark
	outputOf        [][]int32         // by assay and sample, an index into outputs
}

// newFolder starts every file of a run, so that a name or a folder that will not do is found before the work.
func newFolder(r *run.Run, o Options, inputs []model.Input, files *outfile.Set) (*folder, error) {
	f := &folder{
		root: o.Folder, files: files, fan: files.NewFan(cmp.Or(o.Level, DefaultLevel), r.Query.Threads), log: r.Query.Log,
		assays: r.Plan.AssayNames(), samples: r.Samples(), marks: []string{""},
	}
	if r.Settled().HasPairs() {
		f.marks = []string{"_R1", "_R2"}
	}
	// A sheet of tags may give an assay only some of the samples.
	samplesOf, total := make([][]int, len(f.assays)), 0
	for assay := range f.assays {
		for sample := range f.samples {
			if r.Tags == nil || r.Tags.Lists(sample, assay) {
				samplesOf[assay], total = append(samplesOf[assay], sample), total+len(f.marks)
			}
		}
		if total > mostFiles {
			return nil, fmt.Errorf("%s and %s would make over %s files, which is the limit: trim fewer in each call",
				words.Count(len(f.assays), "assay"), words.Count(len(f.samples), "sample"), words.Number(mostFiles))
		}
	}
	list, err := newManifest(f.root, f.samples, len(f.marks), f.log)
	if err != nil {
		return nil, err
	}
	f.earlier = findEarlier(f.root, inputs)
	for i, assay := range f.assays {
		if err := f.addAssay(assay, samplesOf[i], list); err != nil {
			return nil, err
		}
	}
	return f, f.earlier.removeRest(files)
}

// addAssay starts the files of one assay, and writes their manifest.
func (f *folder) addAssay(assay string, samples []int, list *manifest) error {
	subfolder := "."
	if len(f.assays) > 1 {
		subfolder = fileName(assay)
	}
	if err := f.files.MakeFolder(filepath.Join(f.root, subfolder)); err != nil {
		return err
	}
	outputOf := make([]int32, len(f.samples))
	f.outputOf = append(f.outputOf, outputOf)
	for _, i := range samples {
		sample := f.samples[i]
		outputOf[i] = int32(len(f.outputs))
		output, names := Output{Assay: assay, Sample: sample}, []string(nil)
		for _, mark := range f.marks {
			name := path.Join(subfolder, fileName(sample)+mark+fastqEnding)
			stream, err := f.create(name)
			if err != nil {
				return err
			}
			stream.Seal(sealOf(name))
			f.streams, names, output.Paths = append(f.streams, stream), append(names, name), append(output.Paths, filepath.Join(f.root, name))
		}
		f.outputs = append(f.outputs, output)
		list.add(i, names)
	}
	stream, err := f.create(path.Join(subfolder, manifestName))
	if err != nil {
		return err
	}
	return list.flush(stream)
}

func (f *folder) create(name string) (*outfile.Stream, error) {
	if err := f.earlier.claim(name); err != nil {
		return nil, err
	}
	return f.fan.Create(filepath.Join(f.root, name))
}

// add counts one more read of an assay and a sample, and returns the streams for it.
func (f *folder) add(assay, sample int) []*outfile.Stream {
	i := int(f.outputOf[assay][sample])
	f.outputs[i].Reads++
	return f.streams[i*len(f.marks):]
}

// close ends the files, and warns of what would stop or mislead their readers.
func (f *folder) close() error {
	if err := f.fan.Close(); err != nil {
		return err
	}
	var empty []string
	for _, output := range f.outputs {
		if output.Reads == 0 && len(f.assays) > 1 {
			empty = append(empty, output.Sample+" in "+output.Assay)
		} else if output.Reads == 0 {
			empty = append(empty, output.Sample)
		}
	}
	if len(empty) > 0 {
		f.log.Warnf("no read is left of %s; DADA2 stops on empty files, so leave those out", words.Some(empty, mostNamed))
	}
	f.earlier.warn(f.log)
	return nil
}

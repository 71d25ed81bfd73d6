# Copy this file, edit it and name the copy with --configfile. Paths are relative
# to the folder that Snakemake runs in; these suit the root of the checkout.
# docs/workflows.md describes every parameter.
samples: workflows/example/samples.tsv
primers: testdata/primers.tsv
by: record # each record is a genome or gene; with sample, each file is one genome
outdir: results

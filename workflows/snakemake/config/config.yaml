# Copy this file, edit it and name the copy with --configfile. Paths are relative
# to the folder that Snakemake runs in; these suit the root of the checkout.
# workflow/schemas/config.schema.yaml describes every parameter.
samples: workflows/example/samples.tsv
primers: testdata/primers.tsv
args: -m 2
outdir: results

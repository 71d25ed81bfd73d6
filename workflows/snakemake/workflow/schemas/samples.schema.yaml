$schema: https://json-schema.org/draft/2020-12/schema
description: One row of the sample sheet. Rows with one name are one sample.
type: object
required: [sample, path]
properties:
  sample:
    description: The sample's name.
    type: string
    pattern: ^[^\x00-\x1f\x7f\ufffd]+$
    errorMessage: the sample needs a name, in UTF-8 and without control characters
  path:
    description: A FASTA or FASTQ file, plain or compressed. A relative path starts at the sheet's folder.
    type: string
    pattern: ^[^\x00-\x1f\x7f\ufffd]+$
    errorMessage: the sample needs a path, in UTF-8 and without control characters

name: seqaffix_primers
description: Show how a primer file is understood
keywords: [pcr, primer, primer scheme]
tools:
  - seqaffix:
      description: Counts and lists the distinct stretches between two patterns
      licence: [MIT]
input:
  - - meta:
        type: map
        description: id names the output
    - primers:
        type: file
        description: A primer file, as a table, an order sheet, FASTA or a primer BED
    - reference:
        type: file
        description: The FASTA file that a primer BED's coordinates refer to, or []
output:
  oligos:
    - - meta:
          type: map
          description: As given
      - "*.primers.*":
          type: file
          description: The oligos; ext.suffix, which is tsv unless set, chooses the format
  versions:
    - versions.yml:
        type: file
        description: The version of seqaffix

name: seqaffix_primers
description: Show how a primer file is understood
keywords: [pcr, primer, primer scheme]
tools:
  - seqaffix:
      description: Counts and lists the distinct stretches between two patterns
      homepage: https://github.com/seqaffix/seqaffix
      licence: [MIT]
input:
  - - meta: &meta
        type: map
        description: id names the output
    - primers:
        type: file
        description: A primer file, as a table, an order sheet, FASTA or a primer BED
    - reference:
        type: file
        description: The FASTA file that a primer BED's coordinates refer to, or []
  - ending:
      type: string
      description: The output's ending, which chooses its format, such as tsv or csv.gz
output:
  oligos:
    - - meta: *meta
      - "*.primers.${ending}":
          type: file
          description: A row for each oligo
  versions_seqaffix: &versions
    - - ${task.process}: {type: string, description: The process's name}
      - seqaffix: {type: string, description: The tool's name}
      - seqaffix --version | cut -d ' ' -f 3: {type: eval, description: The tool's version}
topics:
  versions: *versions
authors: [The seqaffix authors]
maintainers: [The seqaffix authors]

name: seqaffix_screen
description: Tell which assays work on which sample, and why the others do not
keywords: [pcr, primer scheme, dropout]
tools:
  - seqaffix:
      description: Counts and lists the distinct stretches between two patterns
      homepage: https://github.com/seqaffix/seqaffix
      licence: [MIT]
input:
  - - meta: &meta
        type: map
        description: id names the sample and the output. single_end, if set, says whether several files are single reads or mates
    - sequences:
        type: file
        description: One or more sequence files, with mates in turn
  - - meta2:
        type: map
        description: Describes the patterns
    - primers:
        type: file
        description: A primer file, as a table, an order sheet, FASTA or a primer BED
    - reference:
        type: file
        description: A FASTA file on which the assays work, to tell where lost sites should be, or []
    - metadata:
        type: file
        description: The table in which --group-by looks up each record or sample, or []
    - targets:
        type: file
        description: A table of the groups that each assay should amplify, or []
    - non_targets:
        type: file
        description: Sequence files that no assay should amplify, or []
  - ending:
      type: string
      description: The output's ending, which chooses its format, such as tsv or csv.gz
output:
  verdicts:
    - - meta: *meta
      - "*.screen.${ending}":
          type: file
          description: A row for each assay in each record or sample
  versions_seqaffix: &versions
    - - ${task.process}: {type: string, description: The process's name}
      - seqaffix: {type: string, description: The tool's name}
      - seqaffix --version | cut -d ' ' -f 3: {type: eval, description: The tool's version}
topics:
  versions: *versions
authors: [The seqaffix authors]
maintainers: [The seqaffix authors]

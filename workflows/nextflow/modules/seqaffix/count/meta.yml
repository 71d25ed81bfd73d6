name: seqaffix_count
description: Count the distinct products and the copies of each pair of patterns
keywords: [pcr, motif, count]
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
        description: A primer file, as a table, an order sheet, FASTA or a primer BED, or []
    - reference:
        type: file
        description: A FASTA file on which the primers work, such as the one that a primer BED refers to, or []
    - prefixes:
        type: file
        description: A file of prefixes, or []
    - suffixes:
        type: file
        description: A file of suffixes, or []
    - motifs:
        type: file
        description: A file of motifs, or []
    - metadata:
        type: file
        description: The table in which --group-by looks up each record or sample, or []
    - tags:
        type: file
        description: The table of tags that gives pooled reads to their samples, or []
  - ending:
      type: string
      description: The output's ending, which chooses its format, such as tsv or csv.gz
output:
  counts:
    - - meta: *meta
      - "*.count.${ending}":
          type: file
          description: A row for each pair of patterns in each record or sample
  stats:
    - - meta: *meta
      - "*.stats.tsv":
          type: file
          description: What became of each sample's reads
  versions_seqaffix: &versions
    - - ${task.process}: {type: string, description: The process's name}
      - seqaffix: {type: string, description: The tool's name}
      - seqaffix --version | cut -d ' ' -f 3: {type: eval, description: The tool's version}
topics:
  versions: *versions
authors: [The seqaffix authors]
maintainers: [The seqaffix authors]

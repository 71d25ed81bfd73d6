name: seqaffix_sites
description: Find where single patterns match
keywords: [motif, primer, bed]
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
        description: The FASTA file that a primer BED's coordinates refer to, or []
    - motifs:
        type: file
        description: A file of motifs, or []
  - ending:
      type: string
      description: The output's ending, which chooses its format, such as tsv, bed or fasta.gz
output:
  sites:
    - - meta: *meta
      - "*.sites.${ending}":
          type: file
          description: A row for each site
  versions_seqaffix: &versions
    - - ${task.process}: {type: string, description: The process's name}
      - seqaffix: {type: string, description: The tool's name}
      - seqaffix --version | cut -d ' ' -f 3: {type: eval, description: The tool's version}
topics:
  versions: *versions
authors: [The seqaffix authors]
maintainers: [The seqaffix authors]

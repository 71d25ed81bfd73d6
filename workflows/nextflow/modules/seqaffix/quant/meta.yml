name: seqaffix_quant
description: Count the reads of each guide, shRNA or barcode of a library
keywords: [crispr, barcode, count]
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
        description: One or more files of reads, with mates in turn
  - - meta2:
        type: map
        description: Describes the library
    - library:
        type: file
        description: Guides, shRNAs or barcodes, as a table, a list or FASTA
  - ending:
      type: string
      description: The output's ending, which chooses its format, such as tsv or csv.gz
output:
  counts:
    - - meta: *meta
      - "*.quant.${ending}":
          type: file
          description: The reads of each entry in each sample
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

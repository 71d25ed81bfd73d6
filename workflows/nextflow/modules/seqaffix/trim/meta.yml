name: seqaffix_trim
description: Write each sample's reads without their primers, for DADA2 and QIIME 2
keywords: [amplicon, trimming, demultiplexing]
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
        description: Describes the primers
    - primers:
        type: file
        description: A primer file, as a table, an order sheet, FASTA or a primer BED, or []
    - reference:
        type: file
        description: The FASTA file that a primer BED's coordinates refer to, or []
    - tags:
        type: file
        description: The table of tags that gives pooled reads to their samples, or []
output:
  folder:
    - - meta: *meta
      - "*.trim":
          type: directory
          description: The reads, and manifests for QIIME 2 whose paths lead into the task's work folder
  reads:
    - - meta: *meta
      - "*.trim/**.fastq.gz":
          type: file
          description: A file or two for each sample, in a subfolder for each assay if there are several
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

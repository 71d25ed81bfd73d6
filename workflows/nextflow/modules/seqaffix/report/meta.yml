name: seqaffix_report
description: Turn tables into one web page, matrices and MultiQC files
keywords: [report, cohort, multiqc]
tools:
  - seqaffix:
      description: Counts and lists the distinct stretches between two patterns
      homepage: https://github.com/seqaffix/seqaffix
      licence: [MIT]
input:
  - - meta: &meta
        type: map
        description: id names the output
    - tables:
        type: file
        description: Tables of screen, count, list, quant and --stats
  - - meta2:
        type: map
        description: Describes the patterns
    - primers:
        type: file
        description: The primers that were screened, for repairs, or []
    - reference:
        type: file
        description: A FASTA file on which the primers work, to name the changes in their sites, or []
output:
  report:
    - - meta: *meta
      - "*.report":
          type: directory
          description: A folder with report.html, matrices as TSV and *_mqc.json files
  versions_seqaffix: &versions
    - - ${task.process}: {type: string, description: The process's name}
      - seqaffix: {type: string, description: The tool's name}
      - seqaffix --version | cut -d ' ' -f 3: {type: eval, description: The tool's version}
topics:
  versions: *versions
authors: [The seqaffix authors]
maintainers: [The seqaffix authors]

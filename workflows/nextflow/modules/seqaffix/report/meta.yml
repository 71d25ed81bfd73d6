name: seqaffix_report
description: Turn tables into one web page, matrices and MultiQC files
keywords: [report, cohort, multiqc]
tools:
  - seqaffix:
      description: Counts and lists the distinct stretches between two patterns
      licence: [MIT]
input:
  - - meta:
        type: map
        description: id names the output
    - tables:
        type: file
        description: Tables of screen, count and list
output:
  report:
    - - meta:
          type: map
          description: As given
      - "*.report":
          type: directory
          description: A folder with report.html, matrices as TSV and *_mqc.json files
  versions:
    - versions.yml:
        type: file
        description: The version of seqaffix

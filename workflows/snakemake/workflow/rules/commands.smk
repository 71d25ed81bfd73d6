# A rule for each command of seqaffix, for any workflow to import with `module`.
#
# Replace a rule's input, output and log under `use rule ... with`. An input or a param that a rule would not read is
# refused.
#
# input.sequences   one or more sequence files, with mates in turn; the tables of report may have any name, or none
# input.primers     the file of --primers; likewise reference, prefixes, suffixes, motifs, library, metadata, tags,
#                   targets and non_targets
# input.after       files that a job only waits for, such as those that params.args names
# output            the first is the result, whose ending chooses the format; a later one named stats gets --stats
# params.args       more flags, as a list of words, or as one string in which quotes join words and nothing expands
# params.files      path, name, path, name and so on; by default all the sequences are one sample, named by the
#                   wildcard `sample`, and with no such wildcard seqaffix names them


include: "common.py"


rule seqaffix_count:
    """Count the distinct products and the copies of each pair."""
    input:
        sequences="sequences/{sample}.fasta",
        primers="primers.tsv",
    output:
        "seqaffix/{sample}.count.tsv",
    log:
        "logs/seqaffix/{sample}.count.log",
    conda:
        "../envs/shell.yaml"
    threads: 2
    resources:
        mem_mb=doubling(1000),
        runtime=doubling(60),
    params:
        patterns=pattern_flags,
        files=one_sample,
        args=[],
    shell:
        search("count")


rule seqaffix_list:
    """List the products."""
    input:
        sequences="sequences/{sample}.fasta",
        primers="primers.tsv",
    output:
        "seqaffix/{sample}.list.tsv",
    log:
        "logs/seqaffix/{sample}.list.log",
    conda:
        "../envs/shell.yaml"
    threads: 2
    resources:
        mem_mb=doubling(1000),
        runtime=doubling(60),
    params:
        patterns=pattern_flags,
        files=one_sample,
        args=[],
    shell:
        search("list")


rule seqaffix_sites:
    """Find where single patterns match."""
    input:
        sequences="sequences/{sample}.fasta",
        motifs="motifs.txt",
    output:
        "seqaffix/{sample}.sites.tsv",
    log:
        "logs/seqaffix/{sample}.sites.log",
    conda:
        "../envs/shell.yaml"
    threads: 2
    resources:
        mem_mb=doubling(1000),
        runtime=doubling(60),
    params:
        patterns=pattern_flags,
        files=one_sample,
        args=[],
    shell:
        search("sites")


rule seqaffix_screen:
    """Give each assay a verdict."""
    input:
        sequences="sequences/{sample}.fasta",
        primers="primers.tsv",
    output:
        "seqaffix/{sample}.screen.tsv",
    log:
        "logs/seqaffix/{sample}.screen.log",
    conda:
        "../envs/shell.yaml"
    threads: 2
    resources:
        mem_mb=doubling(1000),
        runtime=doubling(60),
    params:
        patterns=pattern_flags,
        files=one_sample,
        args=[],
    shell:
        search("screen")


rule seqaffix_quant:
    """Count the reads of each entry of a library."""
    input:
        sequences="sequences/{sample}.fastq.gz",
        library="library.csv",
    output:
        "seqaffix/{sample}.quant.tsv",
    log:
        "logs/seqaffix/{sample}.quant.log",
    conda:
        "../envs/shell.yaml"
    threads: 2
    resources:
        mem_mb=doubling(1000),
        runtime=doubling(60),
    params:
        patterns=pattern_flags,
        files=one_sample,
        args=[],
    shell:
        search("quant")


rule seqaffix_trim:
    """Write each sample's reads without their primers."""
    input:
        sequences="sequences/{sample}.fastq.gz",
        primers="primers.tsv",
    output:
        directory("seqaffix/{sample}.trim"),
    log:
        "logs/seqaffix/{sample}.trim.log",
    conda:
        "../envs/shell.yaml"
    threads: 2
    resources:
        mem_mb=doubling(1000),
        runtime=doubling(60),
    params:
        patterns=pattern_flags,
        files=one_sample,
        args=[],
    shell:
        search("trim")


rule seqaffix_report:
    """Turn tables into a web page, matrices and MultiQC files. input.primers adds repairs."""
    input:
        "seqaffix/{sample}.count.tsv",
    output:
        directory("seqaffix/{sample}.report"),
    log:
        "logs/seqaffix/{sample}.report.log",
    conda:
        "../envs/shell.yaml"
    threads: 1
    resources:
        mem_mb=report_memory,
        runtime=doubling(60),
    params:
        patterns=pattern_flags,
        tables=report_tables,
        args=[],
    shell:
        call("report", stdin=r"'%s\n' {params.tables:q}")


rule seqaffix_primers:
    """Show how a primer file is understood."""
    input:
        primers="primers.tsv",
    output:
        "seqaffix/primers.tsv",
    log:
        "logs/seqaffix/primers.log",
    conda:
        "../envs/shell.yaml"
    threads: 1
    resources:
        mem_mb=1000,
        runtime=10,
    params:
        patterns=primer_files,
        args=[],
    shell:
        call("primers")

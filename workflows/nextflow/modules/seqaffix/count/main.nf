include { fileName ; limitFlags ; listFiles ; patternFlags ; printVersions ; quoted } from '../words'

process SEQAFFIX_COUNT {
    tag "${meta.id}"
    label 'process_low'

    input:
    tuple val(meta), path(sequences, stageAs: 'input?/*', arity: '1..*')
    tuple val(meta2), path(primers, stageAs: 'primers/*'), path(reference, stageAs: 'reference/*'), path(prefixes, stageAs: 'prefixes/*'), path(suffixes, stageAs: 'suffixes/*')

    output:
    tuple val(meta), path("${result}"), emit: counts
    path 'versions.yml', emit: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    result = "${task.ext.prefix ?: fileName(meta.id)}.count.${task.ext.suffix ?: 'tsv'}"
    def patterns = patternFlags(primers: primers, reference: reference, 'prefix-file': prefixes, 'suffix-file': suffixes)
    """
    ${listFiles(meta, sequences)} > files.tsv
    seqaffix count --files-from files.tsv ${patterns} ${quoted(meta2.flags ?: [])} ${task.ext.args ?: ''} \\
        ${limitFlags(task.cpus, task.memory)} --output ${quoted([result])}
    ${printVersions(task.process)} > versions.yml
    """

    stub:
    result = "${task.ext.prefix ?: fileName(meta.id)}.count.${task.ext.suffix ?: 'tsv'}"
    """
    touch -- ${quoted([result])}
    ${printVersions(task.process)} > versions.yml
    """
}

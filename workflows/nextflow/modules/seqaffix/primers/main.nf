include { fileName ; patternFlags ; printVersions ; quoted } from '../words'

process SEQAFFIX_PRIMERS {
    tag "${meta.id}"
    label 'process_single'

    input:
    tuple val(meta), path(primers, stageAs: 'primers/*'), path(reference, stageAs: 'reference/*')

    output:
    tuple val(meta), path("${result}"), emit: oligos
    path 'versions.yml', emit: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    result = "${task.ext.prefix ?: fileName(meta.id)}.primers.${task.ext.suffix ?: 'tsv'}"
    """
    seqaffix primers ${patternFlags(primers: primers, reference: reference)} ${task.ext.args ?: ''} --output ${quoted([result])}
    ${printVersions(task.process)} > versions.yml
    """

    stub:
    result = "${task.ext.prefix ?: fileName(meta.id)}.primers.${task.ext.suffix ?: 'tsv'}"
    """
    touch -- ${quoted([result])}
    ${printVersions(task.process)} > versions.yml
    """
}

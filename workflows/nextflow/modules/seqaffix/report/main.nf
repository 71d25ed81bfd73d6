include { fileName ; printVersions ; quoted } from '../words'

process SEQAFFIX_REPORT {
    tag "${meta.id}"
    label 'process_single'
    // A report holds its cohort in memory, so its need grows with its tables.
    memory { 1.MB * (1000 + tables.sum { table -> table.size() }.intdiv(500_000)) * 2 ** (task.attempt - 1) }

    input:
    tuple val(meta), path(tables, stageAs: 'table?/*', arity: '1..*')

    output:
    tuple val(meta), path("${result}"), emit: report
    path 'versions.yml', emit: versions

    when:
    task.ext.when == null || task.ext.when

    script:
    result = "${task.ext.prefix ?: fileName(meta.id)}.report"
    """
    printf '%s\\n' ${quoted(tables)} > tables.txt
    seqaffix report --files-from tables.txt ${task.ext.args ?: ''} --output ${quoted([result])}
    ${printVersions(task.process)} > versions.yml
    """

    stub:
    result = "${task.ext.prefix ?: fileName(meta.id)}.report"
    """
    mkdir -- ${quoted([result])}
    ${printVersions(task.process)} > versions.yml
    """
}

process SEQAFFIX_REPORT {
    tag "${meta.id}"
    label 'process_single'
    // A report holds its cohort in memory, so its need grows with its tables.
    memory { 1.MB * (1000 + tables.sum { table -> table.size() }.intdiv(500_000)) * 2 ** (task.attempt - 1) }

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(tables, stageAs: 'table?/*', arity: '1..*')
    tuple val(meta2), path(primers, stageAs: 'primers?/*'), path(reference, stageAs: 'reference?/*')

    output:
    tuple val(meta), path("*.report", type: 'dir', hidden: true), emit: report
    tuple val("${task.process}"), val('seqaffix'), eval("seqaffix --version | cut -d ' ' -f 3"), topic: versions, emit: versions_seqaffix

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = quoted([task.ext.prefix ?: fileName(meta.id)])
    def files = [primers: primers, reference: reference]
    def flags = files.collectMany { flag, paths -> [paths].flatten().collect { path -> "--${flag}=" + path.toString() } }
    """
    printf '%s\\n' ${quoted(tables)} > tables.txt
    seqaffix report --files-from tables.txt ${quoted(flags)} ${args} --output ${prefix}.report
    """

    stub:
    def prefix = quoted([task.ext.prefix ?: fileName(meta.id)])
    """
    mkdir ./${prefix}.report
    touch ./${prefix}.report/report.html
    """
}

// quoted makes any values into shell words that stand for themselves.
def quoted(values) {
    values.collect { value -> "'" + value.toString().replace("'", "'\\''") + "'" }.join(' ')
}

// fileName percent-encodes what a file's name cannot hold, or a later process could not stage.
def fileName(id) {
    id.toString().replaceAll('[%/$*?\\[\\]{}]') { sign -> String.format('%%%02X', sign.codePointAt(0)) }
}

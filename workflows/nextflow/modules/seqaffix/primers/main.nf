process SEQAFFIX_PRIMERS {
    tag "${meta.id}"
    label 'process_single'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(primers, stageAs: 'primers?/*'), path(reference, stageAs: 'reference?/*')
    val ending

    output:
    tuple val(meta), path("*.primers.${ending}", hidden: true), emit: oligos
    tuple val("${task.process}"), val('seqaffix'), eval("seqaffix --version | cut -d ' ' -f 3"), topic: versions, emit: versions_seqaffix

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = quoted([task.ext.prefix ?: fileName(meta.id)])
    def files = [primers: primers, reference: reference]
    def flags = files.collectMany { flag, paths -> [paths].flatten().collect { path -> "--${flag}=" + path.toString() } }
    """
    seqaffix primers ${quoted(flags)} ${args} --output ${prefix}.primers.${ending}
    """

    stub:
    def prefix = quoted([task.ext.prefix ?: fileName(meta.id)])
    """
    ${ending.endsWith('.gz') ? 'gzip' : 'cat'} < /dev/null > ${prefix}.primers.${ending}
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

process SEQAFFIX_COUNT {
    tag "${meta.id}"
    label 'process_low'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(sequences, stageAs: 'input?/*', arity: '1..*')
    tuple val(meta2), path(primers, stageAs: 'primers?/*'), path(reference, stageAs: 'reference?/*'), path(prefixes, stageAs: 'prefixes?/*'), path(suffixes, stageAs: 'suffixes?/*'), path(motifs, stageAs: 'motifs?/*'), path(metadata, stageAs: 'metadata?/*'), path(tags, stageAs: 'tags?/*')
    val ending

    output:
    tuple val(meta), path("*.count.${ending}", hidden: true), emit: counts
    tuple val(meta), path("*.stats.tsv", hidden: true), emit: stats
    tuple val("${task.process}"), val('seqaffix'), eval("seqaffix --version | cut -d ' ' -f 3"), topic: versions, emit: versions_seqaffix

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = quoted([task.ext.prefix ?: fileName(meta.id)])
    def files = [primers: primers, reference: reference, 'prefix-file': prefixes, 'suffix-file': suffixes, 'motif-file': motifs, metadata: metadata, tags: tags]
    def flags = files.collectMany { flag, paths -> [paths].flatten().collect { path -> "--${flag}=" + path.toString() } }
    def paired = meta.single_end == null || sequences.size() == 1 ? '' : "--paired=${!meta.single_end}"
    """
    seqaffix count ${quoted(sequences)} --sample ${quoted([meta.id])} ${quoted(flags)} ${paired} ${args} \\
        --threads ${task.cpus} ${task.memory ? "--max-memory ${task.memory.toMega()}M" : ''} --stats ${prefix}.stats.tsv --output ${prefix}.count.${ending}
    """

    stub:
    def prefix = quoted([task.ext.prefix ?: fileName(meta.id)])
    """
    ${ending.endsWith('.gz') ? 'gzip' : 'cat'} < /dev/null > ${prefix}.count.${ending}
    touch ./${prefix}.stats.tsv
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

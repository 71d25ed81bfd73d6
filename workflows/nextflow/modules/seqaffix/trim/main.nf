process SEQAFFIX_TRIM {
    tag "${meta.id}"
    label 'process_low'

    conda "${moduleDir}/environment.yml"

    input:
    tuple val(meta), path(sequences, stageAs: 'input?/*', arity: '1..*')
    tuple val(meta2), path(primers, stageAs: 'primers?/*'), path(reference, stageAs: 'reference?/*'), path(tags, stageAs: 'tags?/*')

    output:
    tuple val(meta), path("*.trim", type: 'dir', hidden: true), emit: folder
    tuple val(meta), path("*.trim/**.fastq.gz", hidden: true), emit: reads
    tuple val(meta), path("*.stats.tsv", hidden: true), emit: stats
    tuple val("${task.process}"), val('seqaffix'), eval("seqaffix --version | cut -d ' ' -f 3"), topic: versions, emit: versions_seqaffix

    when:
    task.ext.when == null || task.ext.when

    script:
    def args = task.ext.args ?: ''
    def prefix = quoted([task.ext.prefix ?: fileName(meta.id)])
    def files = [primers: primers, reference: reference, tags: tags]
    def flags = files.collectMany { flag, paths -> [paths].flatten().collect { path -> "--${flag}=" + path.toString() } }
    def paired = meta.single_end == null || sequences.size() == 1 ? '' : "--paired=${!meta.single_end}"
    """
    seqaffix trim ${quoted(sequences)} --sample ${quoted([meta.id])} ${quoted(flags)} ${paired} ${args} \\
        --threads ${task.cpus} ${task.memory ? "--max-memory ${task.memory.toMega()}M" : ''} --stats ${prefix}.stats.tsv --output ${prefix}.trim
    """

    stub:
    def prefix = quoted([task.ext.prefix ?: fileName(meta.id)])
    def mates = meta.single_end || sequences.size() == 1 ? [''] : ['_R1', '_R2']
    """
    mkdir ./${prefix}.trim
    for name in ${quoted(mates.collect { mate -> fileName(meta.id) + mate })}; do
        echo "" | gzip > ${prefix}.trim/"\${name}".fastq.gz
    done
    touch ./${prefix}.trim/manifest.tsv ./${prefix}.stats.tsv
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

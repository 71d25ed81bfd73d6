// The steps of the pipeline. internal/workflow describes a plan, and what a job leaves in its folder.
// Paths are joined to text with +, since Nextflow would add backslashes to one that is interpolated.

process PLAN {
    label 'process_single'
    // The plan also follows the start of each file of reads, which is no input of this task.
    cache false

    input:
    val settings
    path sheet, stageAs: 'sheet/*'

    output:
    path 'plan.json'

    script:
    def isApart = workflow.containerEngine || workflow.workDir.scheme != 'file'
    def flags = ["--folder=${workflow.launchDir}", '--sheet=' + sheet.toString()] + (isApart ? ['--may-be-hidden'] : [])
    """
    printf %s ${quoted([settings])} | seqaffix workflow plan ${quoted(flags)} > plan.json
    """
}

// One step on one batch.
process SEARCH {
    tag "${call.step} ${batch.id}"
    label 'process_low'

    input:
    tuple val(batch), path(sequences, stageAs: 'input?/*', arity: '0..*'), val(call), path(files, stageAs: 'file?/*', arity: '0..*')

    output:
    tuple val("${call.step}"), val("${batch.id}"), path('job')

    script:
    def rows = [sequences, batch.names].transpose().collect { path, name -> path.toString() + '\t' + name }
    def flags = call.writes.collect { write -> "${write.flag}=job/${write.path}" } + (rows ? ['--files-from=job/files.tsv'] : [])
    def limits = ['--threads', task.cpus] + (task.memory ? ['--max-memory', "${task.memory.toMega()}M"] : [])
    """
    mkdir job
    printf '%s\\n' ${quoted(['path\tsample'] + rows)} > job/files.tsv
    ${command(call, files, flags + limits)}
    """

    stub:
    """
    mkdir job
    """
}

// Batches keep the sheet's order, so their tables join into that of one call.
process JOIN {
    tag "${result.name}"
    label 'process_single'

    input:
    tuple val(result), path(jobs, stageAs: 'job?', arity: '1..*')
    val published

    output:
    path "${result.name}"

    script:
    """
    seqaffix workflow join ${quoted(["--published=${published}"] + result.args + [result.name] + jobs)}
    """

    stub:
    """
    ${result.name.contains('.') ? 'touch' : 'mkdir'} ${result.name}
    """
}

process REPORT {
    label 'process_single'
    // A report holds its cohort in memory, so its need grows with its tables.
    memory { 1.MB * (1000 + tables.sum { table -> table.size() }.intdiv(500_000)) * 2 ** (task.attempt - 1) }

    input:
    tuple val(call), path(files, stageAs: 'file?/*', arity: '0..*'), path(tables, arity: '1..*')

    output:
    path 'report', emit: report
    path 'job', emit: job

    script:
    """
    mkdir job
    ${command(call, files, ['--output=report'] + tables)}
    """

    stub:
    """
    mkdir job report
    """
}

// The last step says how many warnings there are, and fails on an alert. Nextflow runs it itself.
process ALERT {
    cache false

    input:
    tuple val(alerts), val(warnings)
    val published

    exec:
    log.info("Warnings: ${warnings.countLines()}, in ${published}/${warnings.name}")
    if (alerts.size() > 0) {
        error(alerts.readLines().collect { line -> "Alert: ${line}" }.join('\n'))
    }
}

// command returns the shell that runs a call on its staged files, and keeps its messages.
// Exit code 3 is an alert, which is left for the last step.
def command(call, files, more) {
    def flags = call.reads.collect { read -> read.flag } + (call.grouped ? ['--metadata'] : [])
    def words = call.args + [flags, files].transpose().collect { flag, path -> flag + '=' + path.toString() } + more
    """
    status=0
    seqaffix ${quoted(words)} < /dev/null 2> job/messages.txt || status=\$?
    cat job/messages.txt >&2
    [ \$status = 3 ] || exit \$status
    """
}

// quoted makes any values into shell words that stand for themselves.
def quoted(values) {
    values.collect { value -> "'" + value.toString().replace("'", "'\\''") + "'" }.join(' ')
}

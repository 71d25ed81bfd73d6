// A sample sheet and primers, motifs or a library in; tables, BED files and a report out.
// seqaffix checks the parameters and the sheet, and plans the jobs. These processes only run them.

include { filesOf ; sheetFile ; stageable } from './lib/files'
include { ALERT ; JOIN ; JOIN as GATHER ; PLAN ; REPORT ; SEARCH } from './modules/local/steps'

workflow {
    def plan = PLAN(settings(params), sheetFile(params.samples)).map { json -> readPlan(json) }

    def searches = plan.flatMap { all ->
        all.batches.collectMany { batch ->
            // The batch's paths are passed as text too: -resume ignores the order of a task's
            // files, and would miss two samples swapping theirs.
            def members = batch.subMap('id', 'paths', 'names')
            def sequences = batch.paths.collect { path -> stageable(path) }
            batch.calls.collect { call -> [members, sequences, call, filesOf(call, all.groups)] }
        }
    }
    def jobs = SEARCH(searches).toList().map { done -> done.collectEntries { step, id, folder -> [[step, id], folder] } }

    // A result is joined only if all its jobs succeeded, so that no part of a cohort passes for the whole.
    // The jobs' order is passed as text too, for -resume.
    def parts = plan
        .combine(jobs)
        .flatMap { all, done -> all.results.collect { result -> [result, foldersOf(result.step, all, done)] } }
        .filter { _result, folders -> !folders.contains(null) }
        .map { result, folders -> [result + [order: folders.join(' ')], folders] }
    def published = file("${params.outdir}", glob: false).toUriString()
    def results = JOIN(parts, published).toList().map { joined -> joined.collectEntries { path -> [path.name, path] } }

    REPORT(
        plan
            .combine(results)
            .filter { all, joined -> joined.size() == all.results.size() }
            .map { all, joined ->
                def tables = all.results.findAll { result -> result.reported }.collect { result -> joined[result.name] }
                [all.report, filesOf(all.report, all.groups), tables]
            }
    )

    def messages = REPORT.out.job
        .combine(jobs)
        .flatMap { report, done ->
            ['warnings.txt', 'alerts.txt'].collect { name -> [[name: name, args: []], done.values().sort() + [report]] }
        }
    ALERT(GATHER(messages, published).toSortedList { path -> path.name }.filter { both -> both.size() == 2 }, published)
}

// settings returns the parameters as JSON. A site's config may add some of any type, so all become text.
def settings(options) {
    def text = { value -> value == null ? null : value.toString() }
    groovy.json.JsonOutput.toJson(options.collectEntries { name, value -> [name, value instanceof List ? value.collect(text) : text.call(value)] })
}

def readPlan(json) {
    def plan = new groovy.json.JsonSlurperClassic().parseText(json.getText('UTF-8'))
    if (plan.unused) {
        // They cannot be refused, since a site's config has parameters of its own.
        log.warn("the pipeline does not use these parameters: ${plan.unused.join(', ')}")
    }
    plan
}

// foldersOf returns the folders of one step's jobs in the sheet's order, with null for a job that is not done.
def foldersOf(step, plan, done) {
    plan.batches
        .findAll { batch -> batch.calls.any { call -> call.step == step } }
        .collect { batch -> done[[step, batch.id]] }
}

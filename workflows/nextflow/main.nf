// A sample sheet and primers or motifs in; tables, BED files and a report out.

include { checkParams ; planBatches ; planQuery } from './lib/plan'
include { BED_BATCH } from './modules/local/bed'
include { JOIN_BEDS ; JOIN_TABLES } from './modules/local/join'
include { SEQAFFIX_COUNT } from './modules/seqaffix/count/main'
include { SEQAFFIX_LIST } from './modules/seqaffix/list/main'
include { SEQAFFIX_REPORT } from './modules/seqaffix/report/main'
include { SEQAFFIX_SCREEN } from './modules/seqaffix/screen/main'

workflow {
    checkParams(params)
    def plan = planBatches(params)
    def ids = plan.collect { batch -> batch[0].id }
    def batches = channel.fromList(plan)

    def tables = [
        count: SEQAFFIX_COUNT(batches, planQuery(params, 'count')).counts,
        list: SEQAFFIX_LIST(batches, planQuery(params, 'list')).products,
    ]
    if (params.primers) {
        tables.screen = SEQAFFIX_SCREEN(batches, planQuery(params, 'screen')).verdicts
    }

    JOIN_BEDS(inOrder(BED_BATCH(batches, planQuery(params, 'list')).beds, ids))
    JOIN_TABLES(
        tables
            .collect { name, parts -> inOrder(parts, ids).map { files -> [name, files] } }
            .inject { all, one -> all.mix(one) }
    )
    SEQAFFIX_REPORT(
        JOIN_TABLES.out.table
            .toSortedList { table -> table.name }
            .filter { joined -> joined.size() == tables.size() }
            .map { joined -> [[id: 'cohort'], joined] }
    )
}

// inOrder gathers the batches' outputs in the order of ids. It gives nothing if a
// batch failed, so that no part of a cohort passes for the whole.
def inOrder(outputs, ids) {
    outputs
        .toList()
        .filter { all -> all.size() == ids.size() }
        .map { all ->
            def byId = all.collectEntries { meta, output -> [meta.id, output] }
            ids.collect { id -> byId[id] }
        }
}

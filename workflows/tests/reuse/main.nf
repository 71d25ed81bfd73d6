// Someone else's workflow, which uses each module alone.

include { SEQAFFIX_COUNT } from '../../nextflow/modules/seqaffix/count/main'
include { SEQAFFIX_LIST } from '../../nextflow/modules/seqaffix/list/main'
include { SEQAFFIX_LIST as SWITCHED_OFF } from '../../nextflow/modules/seqaffix/list/main'
include { SEQAFFIX_PRIMERS } from '../../nextflow/modules/seqaffix/primers/main'
include { SEQAFFIX_REPORT } from '../../nextflow/modules/seqaffix/report/main'
include { SEQAFFIX_SCREEN } from '../../nextflow/modules/seqaffix/screen/main'
include { SEQAFFIX_SITES } from '../../nextflow/modules/seqaffix/sites/main'

workflow {
    def genes = channel.of([[id: params.id], file("${params.testdata}/16S.fasta")])
    def primers = file("${params.testdata}/primers.tsv")
    def panel = [id: 'panel']

    SEQAFFIX_COUNT(genes, [panel, primers, [], [], []])
    SEQAFFIX_LIST(genes, [panel, primers, [], [], []])
    SWITCHED_OFF(genes, [panel, primers, [], [], []])
    SEQAFFIX_SITES(genes, [panel, [], [], primers])
    SEQAFFIX_SCREEN(genes, [panel, primers, []])
    SEQAFFIX_PRIMERS([panel, primers, []])
    SEQAFFIX_REPORT(SEQAFFIX_COUNT.out.counts)
}

// Someone else's workflow, which uses each module alone. The test copies their folders into modules/.

include { SEQAFFIX_COUNT ; SEQAFFIX_COUNT as COUNT_MOTIFS ; SEQAFFIX_COUNT as COUNT_READS } from './modules/count/main'
include { SEQAFFIX_LIST ; SEQAFFIX_LIST as LIST_POOL ; SEQAFFIX_LIST as SWITCHED_OFF } from './modules/list/main'
include { SEQAFFIX_PRIMERS } from './modules/primers/main'
include { SEQAFFIX_QUANT } from './modules/quant/main'
include { SEQAFFIX_REPORT } from './modules/report/main'
include { SEQAFFIX_SCREEN } from './modules/screen/main'
include { SEQAFFIX_SITES } from './modules/sites/main'
include { SEQAFFIX_TRIM ; SEQAFFIX_TRIM as TRIM_POOL } from './modules/trim/main'

workflow {
    def panel = [id: 'panel']
    def genes = channel.of([[id: params.id], file('marine.fasta.gz')])
    def genomes = [file('16S.fasta'), file('ecoli.fasta')]
    def mates = [file('pairs/gut_R1.fastq.gz'), file('pairs/gut_R2.fastq.gz')]
    def pool = [[id: 'pool'], file('pool.fastq')]
    def primers = file("Ann's primers (2).tsv")
    def scheme = [panel, file('scheme.bed'), file('16S-reference.fasta')]
    def clades = file('marine.tsv')

    // primers, reference, prefixes, suffixes, motifs, metadata, tags
    SEQAFFIX_COUNT(genes, [panel, primers, [], [], [], [], clades, []], 'tsv')
    COUNT_MOTIFS([[id: 'motifs'], file("Ann's genes (2).fasta")], [panel, [], [], file('starts.txt'), file('stops.txt'), [], [], []], 'tsv')
    COUNT_READS(
        channel.of([[id: 'pairs', single_end: false], mates], [[id: 'singles', single_end: true], mates]),
        [panel, primers, [], [], [], [], [], []],
        'tsv',
    )

    // primers, reference, prefixes, suffixes, metadata, tags
    SEQAFFIX_LIST(genes, [panel, primers, [], [], [], [], []], 'bed.gz')
    LIST_POOL(pool, [panel, primers, [], [], [], [], file('tags.tsv')], 'tsv')
    SWITCHED_OFF(genes, [panel, primers, [], [], [], [], []], 'tsv')

    // primers, reference, metadata, targets, non_targets
    SEQAFFIX_SCREEN(genes, [panel, primers, [], clades, file('targets.tsv'), genomes], 'tsv')
    // primers, reference, motifs
    SEQAFFIX_SITES(genes, [panel, [], [], file('motifs.txt')], 'tsv')
    // primers, reference, tags
    SEQAFFIX_TRIM([[id: 'gut', single_end: false], mates], [panel, file('V4.tsv'), [], []])
    TRIM_POOL(pool, [panel, file('V4.tsv'), [], file('tags.tsv')])

    SEQAFFIX_QUANT([[id: 'day0'], file('crispr/day0.fastq.gz')], [[id: 'guides'], file('crispr/guides.csv')], 'tsv')
    SEQAFFIX_PRIMERS(scheme, 'tsv')
    SEQAFFIX_REPORT(SEQAFFIX_SCREEN.out.verdicts, [panel, primers, []])

    channel.topic('versions')
        .map { cells -> cells.join(' ') }
        .unique()
        .collectFile(name: 'versions.txt', storeDir: 'results', newLine: true, sort: true)
}

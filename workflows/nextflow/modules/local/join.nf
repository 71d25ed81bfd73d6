// Batches keep the sheet's order, so their tables join into that of one call.
process JOIN_TABLES {
    tag "${name}"
    label 'process_single'

    input:
    tuple val(name), path(tables, stageAs: 'batch?/*', arity: '1..*')

    output:
    path "${name}.tsv", emit: table

    script:
    """
    set -- ${tables.join(' ')}
    head -n 1 "\$1" > ${name}.tsv
    for table; do tail -n +2 "\$table"; done >> ${name}.tsv
    """
}

process JOIN_BEDS {
    label 'process_single'

    input:
    path folders, stageAs: 'batch?/*', arity: '1..*'

    output:
    path 'bed', emit: beds

    script:
    """
    mkdir bed
    for folder in batch*/bed; do cp -R "\$folder"/. bed; done
    """
}

// Turns the parameters and the sheet into what the processes take.

include { bedName ; checkSheet ; formBatches ; readSheet } from './sheet'

// checkParams holds the parameters to the rules of snakemake/workflow/schemas/config.schema.yaml.
def checkParams(options) {
    def patterns = ['primers', 'reference', 'prefixes', 'suffixes']
    def flags = ['args', 'count_args', 'list_args', 'screen_args']
    def numbers = ['batch_size', 'memory_mb']
    def choices = [alphabet: ['dna', 'protein', 'text'], by: ['sample', 'record']]

    def unknown = options.keySet() - (['samples', 'outdir'] + patterns + flags + numbers + choices.keySet())
    demand(!unknown, "no such parameter: ${unknown.join(', ')}")
    demand(options.samples, 'samples: name the sample sheet')
    demand(
        patterns.findAll { name -> options[name] } in [['primers'], ['primers', 'reference'], ['prefixes', 'suffixes']],
        'give primers, with a reference if they need one, or else prefixes and suffixes',
    )
    demand(!options.primers || options.alphabet == 'dna', 'alphabet: primers are dna; give prefixes and suffixes instead')
    choices.each { name, allowed -> demand(options[name] in allowed, "${name}: use one of ${allowed.join(', ')}") }
    numbers.each { name -> demand("${options[name]}" ==~ /[1-9][0-9]{0,8}/, "${name}: give a whole number above 0") }
    flags.each { name -> checkFlags(name, "${options[name]}".toString()) }
}

def checkFlags(name, flags) {
    // Nextflow reads "--list_args --trim" as two switches.
    demand(flags != 'true', "${name}: write --${name}=FLAGS, with the equals sign")
    // These would make results depend on the batches, or break the joining of tables.
    def reserved = flags.tokenize().find { word ->
        word ==~ /-[fo].*|--(by|alphabet|sample|files-from|format|output|no-header)(=.*)?/
    }
    demand(!reserved, "${name}: the pipeline sets ${reserved} itself; by and alphabet are parameters")
}

def demand(holds, message) {
    if (!holds) {
        error(message)
    }
}

// paramFile returns the file that a parameter names. A star in its name is only a star.
def paramFile(options, name) {
    def path = file("${options[name]}", glob: false)
    demand(path.isFile(), "${name}: cannot read ${options[name]}")
    path
}

// planQuery returns the second input of a command. The flags travel in it, and not in
// ext.args, because under the strict parser -resume misses a change in those.
def planQuery(options, command) {
    // Unless told, seqaffix takes the alphabet and the scope from a batch's first file.
    def alphabet = options.primers ? [] : ['--alphabet', options.alphabet]
    def given = [options.args, options[command + '_args']].join(' ').tokenize()
    def kinds = command == 'screen' ? ['primers', 'reference'] : ['primers', 'reference', 'prefixes', 'suffixes']
    def files = kinds.collect { name -> options[name] ? stageable(paramFile(options, name)) : [] }
    [[id: command, flags: alphabet + ['--by', options.by] + given]] + files
}

// planBatches returns the first input of the searches, for each batch in the sheet's order.
def planBatches(options) {
    def sheet = paramFile(options, 'samples')
    def rows = readSheet(sheet)
    checkSheet(sheet, rows)
    def samples = rows.groupBy { row -> row.sample }
    formBatches(samples.keySet().toList(), options.batch_size as Integer).collect { id, names ->
        def members = names.collectMany { name -> samples[name] }
        def meta = [
            id: id,
            samples: members.collect { row -> row.sample },
            beds: members.collect { row -> bedName(row.sample) },
            // -resume ignores the order of a task's files, and would miss two samples swapping theirs.
            paths: members.collect { row -> row.path },
        ]
        [meta, members.collect { row -> stageable(sheet.resolveSibling(row.path)) }]
    }
}

// stageable returns path, or a stand-in under a plain name if staging would harm it.
// Nextflow writes a file's real path into a shell script with $, braces and stars
// unquoted. It looks through symbolic links, so the stand-in is a hard link or a copy.
def stageable(path) {
    def real = path.toRealPath()
    if (!("${real}${path.name}" =~ /[$*?\[\]{}\p{Cntrl}]/).find()) {
        return path
    }
    def folder = workflow.workDir.resolve('stand-ins').resolve("${real} ${real.size()} ${real.lastModified()}".md5())
    def standIn = folder.resolve(path.name.replaceAll('[^A-Za-z0-9._-]', '_'))
    if (!standIn.exists()) {
        folder.mkdirs()
        try {
            java.nio.file.Files.createLink(standIn, real)
        }
        catch (_otherDiskOrOwner) {
            real.copyTo(folder.resolve('draft~')).moveTo(standIn)
        }
    }
    standIn
}

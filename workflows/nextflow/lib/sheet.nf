// Reads the sample sheet and cuts it into batches, as snakemake/workflow/rules/sheet.py does.

// readSheet returns the rows, numbered as an editor numbers lines.
def readSheet(sheet) {
    def lines = new String(sheet.bytes, 'UTF-8').replaceFirst('^\uFEFF', '').split('\r\n|\r|\n', -1).collect { line ->
        line.split('\t', -1).collect { cell -> cell.replaceAll('(?U)^\\s+|\\s+$', '') }
    }
    def header = lines.head()
    if (header.count('sample') != 1 || header.count('path') != 1) {
        error("${sheet}: row 1: the header needs the columns sample and path, once each, parted by a tab")
    }
    def rows = lines.indexed(1).findAll { number, cells -> number > 1 && cells.any() }.collect { number, cells ->
        if (cells.drop(header.size()).any()) {
            error("${sheet}: row ${number}: more cells than the header has; give each file its own row")
        }
        [number: number, sample: cells[header.indexOf('sample')] ?: '', path: cells[header.indexOf('path')] ?: '']
    }
    if (!rows) {
        error("${sheet}: no samples below the header")
    }
    rows
}

// checkSheet refuses a sheet with faults, naming many at once so that one edit mends them.
def checkSheet(sheet, rows) {
    def maxShown = 20
    def firstByName = [:]
    def firstByFile = [:]
    def faults = rows.findResults { row ->
        def fault = cellFault(sheet, row) ?: repeatFault(sheet, row, firstByName, firstByFile)
        fault ? "${sheet}: row ${row.number}: ${fault}" : null
    }
    if (faults) {
        def rest = faults.size() > maxShown ? ["and ${faults.size() - maxShown} more"] : []
        error((faults.take(maxShown) + rest).join('\n'))
    }
}

def cellFault(sheet, row) {
    def text = '[^\\x00-\\x1f\\x7f\uFFFD]+'
    def maxNameBytes = 200 // leaves room for a draft's ending in a file name of 255
    if (!row.sample.matches(text)) {
        return 'the sample needs a name, in UTF-8 and without control characters'
    }
    if (!row.path.matches(text)) {
        return 'the sample needs a path, in UTF-8 and without control characters'
    }
    if (bedName(row.sample).getBytes('UTF-8').length > maxNameBytes) {
        return "the name is too long for a file's name"
    }
    sheet.resolveSibling(row.path).isFile() ? null : "${row.path} is not a file; a relative path starts at the sheet's folder"
}

// repeatFault holds a row against those before it, and adds it to the two maps.
def repeatFault(sheet, row, firstByName, firstByFile) {
    def namesake = firstByName.get(row.sample.toLowerCase(java.util.Locale.ROOT), row)
    if (namesake.sample != row.sample) {
        return "the name differs only in case from that in row ${namesake.number}; rename one of them"
    }
    def twin = firstByFile.get([row.sample, sheet.resolveSibling(row.path).toRealPath()], row)
    twin == row ? null : "the sample has this file already, in row ${twin.number}"
}

// formBatches cuts names into runs of at most size, as a map from the hash of each run's first.
//
// A run that is too long is cut before the name with the least hash. Cuts thus
// belong to names and not to row numbers, so a new row does not shift every later
// batch. The price is that batches are half full on average.
def formBatches(names, size) {
    def hashes = names.collect { name -> name.md5().take(16) }
    cut(hashes, 0, names.size(), size).collectEntries { run -> [hashes[run.first()], names[run]] }
}

def cut(hashes, start, end, size) {
    if (end - start <= size) {
        return [start..<end]
    }
    def at = ((start + 1)..<end).min { i -> hashes[i] }
    cut(hashes, start, at, size) + cut(hashes, at, end, size)
}

// bedName names a sample's BED file. Viral isolates often have slashes in their names.
def bedName(sample) {
    sample.replace('%', '%25').replace('/', '%2F') + '.bed'
}

// What the modules share: the shell words of a call.

// quoted makes any values into shell words that stand for themselves.
def quoted(values) {
    values.collect { value -> "'" + value.toString().replace("'", "'\\''") + "'" }.join(' ')
}

// fileName percent-encodes what a file's name cannot hold, or a later process could not stage.
def fileName(id) {
    id.toString().replaceAll('[%/$*?\\[\\]{}]') { sign -> String.format('%%%02X', sign.codePointAt(0)) }
}

// patternFlags takes a map from flag to file, in which [] is no file.
def patternFlags(files) {
    quoted(files.findAll { _flag, path -> path != [] }.collect { flag, path -> "--${flag}=${path}" })
}

// listFiles is a command that prints the list for --files-from. The files are one
// sample, named meta.id, unless meta.samples has a name for each.
def listFiles(meta, files) {
    def names = meta.samples ?: [meta.id] * files.size()
    if (names.size() != files.size()) {
        error("${meta.id}: meta.samples has ${names.size()} names for ${files.size()} files")
    }
    def cells = [files.collect { path -> path.toString() }, names].transpose().flatten()
    "printf '%s\\t%s\\n' ${quoted(cells)}"
}

// limitFlags holds seqaffix to what its task was granted.
def limitFlags(cpus, memory) {
    "--threads ${cpus}" + (memory ? " --max-memory ${memory.toMega()}M" : '')
}

// printVersions is a command that prints a versions.yml.
def printVersions(process) {
    "printf '\"%s\":\\n    seqaffix: \"%s\"\\n' ${quoted([process])} \"\$(seqaffix --version | cut -d ' ' -f 3)\""
}

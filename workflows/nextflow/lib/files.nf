// Finds the user's files, local or remote, and makes them safe to stage.

def sheetFile(samples) {
    if (!samples) {
        error('samples: name the sample sheet')
    }
    stageable("${samples}")
}

// filesOf returns the files that a call reads, and last the table of groups if it needs that.
def filesOf(call, groups) {
    call.reads.collect { read -> stageable(read.path) } + (call.grouped ? [groupsFile(groups)] : [])
}

// groupsFile is named by its content and written once, so that -resume finds it unchanged.
def groupsFile(text) {
    def table = workflow.workDir.resolve('groups').resolve(text.md5()).resolve('groups.csv')
    if (!table.exists()) {
        def draft = table.resolveSibling('draft~')
        table.parent.mkdirs()
        draft.bytes = text.getBytes('UTF-8')
        draft.moveTo(table)
    }
    stageable(table.toUriString())
}

// stageable returns the file at a path or URL, or a stand-in under a plain name if staging would harm it.
// Nextflow writes a file's real path into a shell script with $, braces and stars
// unquoted. It looks through symbolic links, so the stand-in is a hard link or a copy.
// Of a remote file, only the name reaches that script.
def stageable(place) {
    def path = file(place, glob: false)
    def isLocal = path.scheme == 'file'
    // Remote files are left to staging, which fetches many at once and names any that is missing.
    if (isLocal && !path.isFile()) {
        error("${place} is not a file")
    }
    def real = isLocal ? path.toRealPath() : path
    if (!("${isLocal ? real : ''}${path.name}" =~ /[$*?\[\]{}\p{Cntrl}]/).find()) {
        return path
    }
    def folder = workflow.workDir.resolve('stand-ins').resolve("${real.toUriString()} ${real.size()} ${real.lastModified()}".md5())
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

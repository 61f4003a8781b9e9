# Networks and tables in files. R supplies the bytes, and the library tells their format.

max_input_bytes <- 2^30

# R warns of a path that the locale cannot spell, and would show its control characters.
is_file <- function(paths) suppressWarnings(utils::file_test("-f", paths))

file_source <- function(path) {
  if (!is_string(path)) fail("`network` must be one path")
  if (!is_file(path)) {
    hint <- if (grepl(";\\s*$", path)) ". Read Newick text with ape::read.tree(text = )"
    fail("there is no file ", quoted(strtrim(path, 200)), hint)
  }
  label <- enc2utf8(path)
  bytes <- within_context(path, contents_of(path))
  opened <- ask(cpp_open_file, label = label, bytes = bytes, name = basename(path),
                companion = function(names) contents_beside(path, names))
  list(label = label, file = opened)
}

begins_with <- function(bytes, ...) identical(bytes[seq_len(...length())], as.raw(c(...)))

contents_of <- function(path) {
  if (file.access(path, 4) != 0) fail("the file cannot be read")
  if (file.size(path) > max_input_bytes) fail("the file is larger than 1 GiB")
  # By its full path, since file() gives names such as "stdin" a meaning of their own.
  connection <- file(normalizePath(path), "rb", raw = TRUE)
  on.exit(close(connection))
  bytes <- readBin(connection, "raw", file.size(path))
  if (begins_with(bytes, 0x1f, 0x8b)) bytes <- gunzip(bytes)
  if (begins_with(bytes, 0x50, 0x4b, 0x03, 0x04) || begins_with(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    fail("this is a workbook or a zip file. Read a workbook with readxl::read_excel(), and pass ",
         "the data frame")
  }
  bytes
}

# gzfile() takes a stream that is cut off for a short one. So a member is appended to a copy: it
# comes out last only if all before it are whole.
gunzip <- function(bytes) {
  mark <- charToRaw("the end of the stream")
  copy <- tempfile(fileext = ".gz")
  on.exit(unlink(copy))
  writeBin(bytes, copy)
  connection <- gzfile(copy, "ab")
  writeBin(mark, connection)
  close(connection)
  text <- tryCatch(read_gzip(copy), warning = function(corrupt) raw())
  if (!identical(utils::tail(text, length(mark)), mark)) {
    fail("the gzip stream is cut off or corrupt")
  }
  utils::head(text, -length(mark))
}

read_gzip <- function(path) {
  connection <- gzfile(path, "rb")
  on.exit(close(connection))
  pieces <- list(raw())
  while (length(piece <- readBin(connection, "raw", 2^22)) > 0) {
    pieces <- c(pieces, list(piece))
    if (sum(lengths(pieces)) > max_input_bytes) fail("the file unpacks to more than 1 GiB")
  }
  unlist(pieces)
}

# The first of the files with these names that lies beside `path`, or NULL.
contents_beside <- function(path, names) {
  Encoding(names) <- "unknown" # They are made of the path's own bytes.
  found <- Filter(is_file, file.path(dirname(path), names))
  if (length(found) > 0) within_context(found[1], contents_of(found[1]))
}

# Serves a user's function to saelab. Tables pass through files, in the form that Exchange.java
# describes. Each line on standard input asks for one call, and a marked line on standard error
# says that its answer is written.
local({
  # Text and sorting must not depend on the user's locale, nor random numbers on an .Rprofile.
  for (name in c("C.UTF-8", "en_US.UTF-8", "English_United States.utf8")) {
    if (nzchar(suppressWarnings(Sys.setlocale("LC_CTYPE", name)))) break
  }
  Sys.setlocale("LC_COLLATE", "C")
  RNGkind("default", "default", "default")
  options(warn = 1)

  folder <- commandArgs(TRUE)[1]
  setup <- readLines(file.path(folder, "setup"), encoding = "UTF-8")
  script <- setup[1]
  mark <- setup[3]
  limit <- as.numeric(setup[4])
  function_name <- setup[5]
  in_order <- strsplit(setup[6], ",")[[1]]
  by_name <- strsplit(setup[7], ",")[[1]]
  requests <- file("stdin", "r")
  held <- list()
  reported <- character()

  say <- function(...) {
    if (sink.number("message") != 2) sink(type = "message")
    flush(stdout())
    cat(paste0("\n", mark, " ", ..., "\n"), file = stderr())
  }

  # Reading ---------------------------------------------------------------------------------------

  read_integers <- function(con, n = 1) readBin(con, "integer", n, endian = "little")
  read_texts <- function(con, n = 1) {
    texts <- readBin(con, "character", n)
    Encoding(texts) <- "UTF-8"
    texts
  }
  read_columns <- function(con) {
    columns <- structure(list(), names = character())
    for (j in seq_len(read_integers(con))) {
      name <- read_texts(con)
      kind <- read_integers(con)
      length <- read_integers(con)
      if (kind == 0) {
        values <- readBin(con, "double", length, endian = "little")
        values[is.na(values)] <- NA
      } else {
        distinct <- read_texts(con, read_integers(con))
        values <- distinct[read_integers(con, length) + 1L]
        if (kind == 2) values <- values == "true"
      }
      columns[[name]] <- values
    }
    columns
  }
  read_table <- function(con, name) {
    columns <- read_columns(con)
    held[[name]] <<- structure(columns, class = "data.frame", row.names = c(NA, -length(columns[[1]])))
  }
  # A lazy table is asked for when the function first uses it.
  promise <- function(name, arguments) {
    force(name)
    delayedAssign(name, {
      say("need ", name)
      readLines(requests, 1)
      read_arguments()[[name]]
    }, assign.env = arguments)
  }
  read_arguments <- function() {
    con <- file(file.path(folder, "question"), "rb")
    on.exit(close(con))
    arguments <- new.env(parent = globalenv())
    while (nzchar(name <- read_texts(con))) {
      form <- c("absent", "table", "same", "lazy", "list", "text")[read_integers(con) + 1]
      if (form == "lazy") {
        promise(name, arguments)
      } else {
        arguments[[name]] <- switch(form, absent = NULL, table = read_table(con, name),
          same = held[[name]], list = read_columns(con), text = read_texts(con))
      }
    }
    arguments
  }

  # Writing ---------------------------------------------------------------------------------------

  write_answer <- function(answer) {
    if (!is.list(answer)) stop("the answer must be a data frame or a list, not ", class(answer)[1], call. = FALSE)
    kept <- unique(names(answer)[nzchar(names(answer)) & vapply(answer, is.atomic, NA) & !vapply(answer, is.null, NA)])
    con <- file(file.path(folder, "answer"), "wb")
    on.exit(close(con))
    writeBin(length(kept), con, endian = "little")
    for (name in kept) {
      values <- answer[[name]]
      is_number <- is.numeric(values) || is.logical(values)
      writeBin(enc2utf8(name), con)
      writeBin(c(as.integer(!is_number), length(values)), con, endian = "little")
      if (is_number) {
        writeBin(as.double(values), con, endian = "little")
      } else {
        values <- as.character(values)
        values[is.na(values)] <- ""
        distinct <- unique(values)
        writeBin(length(distinct), con, endian = "little")
        writeBin(enc2utf8(distinct), con)
        writeBin(match(values, distinct) - 1L, con, endian = "little")
      }
    }
  }

  # Loading ---------------------------------------------------------------------------------------

  report <- function(path) {
    if (is.character(path) && length(path) == 1 && !(path %in% reported) && file.exists(path)) {
      reported <<- c(reported, path)
      full <- normalizePath(path)
      elsewhere <- normalizePath(c(folder, .libPaths(), R.home()))
      if (!any(startsWith(full, elsewhere))) say("read ", full)
    }
  }
  # A file is UTF-8 or UTF-16 if it can be, and otherwise Windows-1252.
  read_code <- function(path) {
    bytes <- readBin(path, "raw", file.size(path))
    if (length(bytes) > 1 && all(bytes[1:2] %in% as.raw(c(0xfe, 0xff)))) {
      text <- iconv(list(bytes), "UTF-16", "UTF-8")
    } else {
      text <- rawToChar(bytes)
      if (!validUTF8(text)) text <- iconv(text, "CP1252", "UTF-8", sub = "?")
    }
    Encoding(text) <- "UTF-8"
    strsplit(sub("^\ufeff", "", text), "\r\n|\r|\n")[[1]]
  }
  top_level <- NULL
  run_code <- function(path, envir) {
    lines <- read_code(path)
    code <- parse(text = lines, srcfile = srcfilecopy(basename(path), lines), keep.source = TRUE, encoding = "UTF-8")
    value <- NULL
    for (i in seq_along(code)) {
      top_level <<- attr(code, "srcref")[[i]]
      value <- eval(code[[i]], envir)
    }
    top_level <<- NULL
    invisible(list(value = value, visible = FALSE))
  }
  # These stand before R's own functions, so that saelab learns which files a script is made of.
  watched <- list(source = function(file, local = FALSE, ..., chdir = FALSE) {
    envir <- if (is.environment(local)) local else if (isTRUE(local)) parent.frame() else globalenv()
    if (missing(file) || !is.character(file) || !file.exists(file)) return(base::source(file, local = envir, ...))
    report(file)
    path <- normalizePath(file)
    if (chdir) {
      before <- setwd(dirname(path))
      on.exit(setwd(before))
    }
    run_code(path, envir)
  }, load = function(file, envir = parent.frame(), ...) {
    report(file)
    base::load(file, envir, ...)
  })
  watch <- function(reader) {
    force(reader)
    function(file, ...) {
      if (!missing(file)) report(file)
      reader(file, ...)
    }
  }
  for (name in c("sys.source", "readRDS", "dget")) watched[[name]] <- watch(get(name, baseenv()))
  for (name in c("read.csv", "read.csv2", "read.delim", "read.table")) {
    watched[[name]] <- watch(get(name, asNamespace("utils")))
  }

  # Each argument goes by its name if the function has that name, and otherwise by its place.
  make_call <- function(user_function) {
    formal <- names(formals(args(user_function)))
    named <- intersect(c(in_order, by_name), formal)
    others <- setdiff(formal, named)
    unnamed <- setdiff(in_order, named)
    if (!("..." %in% others)) unnamed <- utils::head(unnamed, length(others))
    arguments <- lapply(c(unnamed, named), as.name)
    names(arguments) <- c(rep("", length(unnamed)), named)
    # A table that the body names is sent at once: a forked process could not ask for it.
    mentioned <- c(others[seq_along(unnamed)], named) %in% all.names(body(user_function))
    taken <<- c(unnamed, named, paste0("eager:", c(unnamed, named)[mentioned]))
    as.call(c(user_function, arguments))
  }

  # Serving ---------------------------------------------------------------------------------------

  place_of_error <- function() {
    places <- Filter(Negate(is.null), c(list(top_level), lapply(sys.calls(), attr, "srcref")))
    places <- Filter(function(place) nzchar(attr(place, "srcfile")$filename), places)
    if (!length(places)) return("")
    place <- places[[length(places)]]
    paste0(" (", attr(place, "srcfile")$filename, ", line ", place[1], ")")
  }
  reply <- function(work) {
    # The limit ends a call that hangs after saelab itself is gone.
    setTimeLimit(elapsed = limit + 5, transient = TRUE)
    place <- ""
    status <- tryCatch(
      withCallingHandlers(work(), error = function(e) place <<- place_of_error()),
      error = function(e) paste0("error ", substr(gsub("\\s+", " ", conditionMessage(e)), 1, 400), place))
    setTimeLimit()
    say(status)
  }
  targets <- function(arguments) {
    sets <- arguments$sets
    ends <- cumsum(sets$length)
    list(value = vapply(seq_along(ends), function(i) {
      rows <- seq_len(sets$length[i]) + (ends[i] - sets$length[i])
      arguments$y <- sets$y[rows]
      arguments$weight <- sets$weight[rows]
      value <- eval(user_call, arguments)
      if (length(value) != 1 || !(is.numeric(value) || is.logical(value))) {
        stop("it must return one number, and not ", class(value)[1], " of length ", length(value), call. = FALSE)
      }
      as.double(value)
    }, 0))
  }

  user_call <- NULL
  taken <- character()
  reply(function() {
    setwd(setup[2])
    attach(watched, name = "saelab", warn.conflicts = FALSE)
    set.seed(1)
    run_code(script, globalenv())
    user_function <- globalenv()[[function_name]]
    if (!is.function(user_function)) {
      stop("it defines no function ", function_name, "(", paste(in_order, collapse = ", "), ")", call. = FALSE)
    }
    user_call <<- make_call(user_function)
    paste("ok", paste(taken, collapse = ","))
  })
  while (length(seed <- readLines(requests, 1))) reply(function() {
    arguments <- read_arguments()
    arguments$seed <- as.integer(seed)
    set.seed(arguments$seed)
    write_answer(if (function_name == "target") targets(arguments) else eval(user_call, arguments))
    "ok"
  })
}, envir = new.env(parent = baseenv()))

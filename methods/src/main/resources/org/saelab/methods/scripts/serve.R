# Serves a user's function to saelab. Tables pass through files, in the form that ScriptMessage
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
  function_name <- setup[4]
  in_order <- strsplit(setup[5], ",")[[1]]
  by_name <- strsplit(setup[6], ",")[[1]]
  requests <- file("stdin", "r")
  held <- list()
  # R's own functions, as they are before they are watched.
  file <- base::file
  normalizePath <- base::normalizePath

  say <- function(...) {
    if (sink.number("message") != 2) sink(type = "message")
    flush(stdout())
    cat(paste0("\n", mark, " ", ..., "\n"), file = stderr())
  }

  # Puts wrap(f) in the place of a package's function f, for all its callers.
  wrap_function <- function(name, package, wrap) {
    home <- asNamespace(package)
    if (!exists(name, home, inherits = FALSE)) return()
    plain <- home[[name]]
    unlockBinding(name, home)
    assign(name, wrap(plain), home)
    lockBinding(name, home)
  }

  # Reading ---------------------------------------------------------------------------------------

  read_integers <- function(con, n = 1) readBin(con, "integer", n, endian = "little")
  read_texts <- function(con, n = 1) {
    texts <- readBin(con, "character", n)
    Encoding(texts) <- "UTF-8"
    texts
  }
  read_columns <- function(con) {
    columns <- list()
    names(columns) <- character()
    for (j in seq_len(read_integers(con))) {
      name <- read_texts(con)
      header <- read_integers(con, 2)
      kind <- header[1]
      length <- header[2]
      if (kind == 0) {
        values <- readBin(con, "double", length, endian = "little")
        if (anyNA(values)) values[is.na(values)] <- NA
      } else if (kind == 3) {
        values <- unname(read_columns(con))
        if (length(unique(vapply(values, typeof, ""))) == 1) values <- unlist(values)
      } else {
        # R cuts a text at 10,000 bytes if it reads it straight from a connection.
        sizes <- read_integers(con, 2)
        distinct <- read_texts(readBin(con, "raw", sizes[2]), sizes[1])
        values <- distinct[read_integers(con, length) + 1L]
        if (kind == 2) values <- values == "true"
      }
      columns[[name]] <- values
    }
    columns
  }
  # Each call gets its own columns and names, as data.table and compiled code change them in place.
  copy_table <- function(name) {
    table <- lapply(held[[name]], c)
    attributes(table) <- list(names = c(names(table)), class = c("data.frame"), row.names = c(NA, -length(table[[1]])))
    table
  }
  read_table <- function(con, name) {
    held[[name]] <<- read_columns(con)
    copy_table(name)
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
          same = copy_table(name), list = read_columns(con), text = read_texts(con))
      }
    }
    arguments
  }

  # Writing ---------------------------------------------------------------------------------------

  write_answer <- function(answer) {
    if (!is.list(answer)) stop("the answer must be a data frame or a list, not ", class(answer)[1], call. = FALSE)
    answer <- unclass(answer)
    kept <- unique(names(answer)[nzchar(names(answer)) & vapply(answer, function(x) is.atomic(x) && !is.null(x), NA)])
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

  # Files that the script reads -------------------------------------------------------------------

  reported <- new.env()
  installed <- paste0(normalizePath(c(folder, .libPaths(), R.home(), R.home("share")), "/"), "/")
  report <- function(path) {
    if (!is.character(path) || length(path) != 1 || is.na(path) || nchar(path, "bytes") > 1000) return()
    if (startsWith(path, folder) || !suppressWarnings(file.exists(path))) return()
    key <- paste(getwd(), path)
    if (!is.null(reported[[key]])) return()
    reported[[key]] <- TRUE
    full <- normalizePath(path, "/")
    # This may run within capture.output, whose sink must stay.
    if (!any(startsWith(full, c(installed, paste0(.libPaths(), "/"))))) {
      cat(full, "\n", sep = "", file = file.path(folder, "opened"), append = TRUE)
    }
  }
  # Adds a first step to a function of base R, and keeps its arguments and their defaults.
  watch <- function(name, step) wrap_function(name, "base", function(plain) {
    body(plain) <- call("{", step, body(plain))
    plain
  })
  # Every reader opens a connection, or looks its file up before compiled code opens it.
  watch_files <- function() {
    opened <- function(path, open) if (!any(grepl("^[wa]", open))) report(path)
    run <- function(words) for (word in unlist(strsplit(as.character(words), "[ \t'\"<=]+"))) report(word)
    for (name in c("file", "gzfile", "bzfile", "xzfile")) watch(name, bquote(.(opened)(description, open)))
    for (name in c("normalizePath", "path.expand")) watch(name, bquote(.(report)(path)))
    watch("file.info", bquote(.(report)(c(...))))
    watch("file.copy", bquote(.(report)(from)))
    watch("parse", bquote(.(report)(file)))
    watch("dyn.load", bquote(.(report)(x)))
    watch("system", bquote(.(run)(command)))
    watch("system2", bquote(.(run)(c(command, args, stdin))))
  }

  # Versions --------------------------------------------------------------------------------------

  # They go in the list of opened files, each as a tab, a name, a tab and the version.
  packages <- character()
  report_versions <- function() {
    fresh <- loadedNamespaces()
    fresh <- fresh[!fresh %in% packages]
    if (!length(fresh)) return()
    packages <<- c(packages, fresh)
    versions <- vapply(fresh, function(name) as.character(getNamespaceVersion(name)), "")
    # R's own packages have its version.
    own <- as.character(getRversion())
    lines <- paste0("\t", c("R", paste("R package", fresh)), "\t", c(own, versions), "\n")
    cat(lines[c(TRUE, versions != own)], sep = "", file = file.path(folder, "opened"), append = TRUE)
  }

  # Random numbers --------------------------------------------------------------------------------

  # Seeds for generators that set.seed does not reach. They come from Park and Miller's generator,
  # so that R's own stream is left as it is.
  other_seed <- 1
  next_seed <- function() other_seed <<- (other_seed * 48271) %% 2147483647
  start_seeds <- function(seed) {
    set.seed(seed)
    other_seed <<- seed %% 2147483646 + 1
  }
  # JAGS seeds a chain from the clock, unless its initial values have a seed.
  seed_jags <- function(...) wrap_function("jags.model", "rjags", function(plain) {
    function(file, data = NULL, inits = NULL, n.chains = 1, ...) {
      if (is.function(inits)) {
        inits <- lapply(seq_len(n.chains), function(i) if ("chain" %in% names(formals(inits))) inits(chain = i) else inits())
      } else if (!length(inits) || !is.null(names(inits))) {
        inits <- rep(list(inits), n.chains)
      }
      plain(file, data, lapply(inits, function(chain) {
        chain <- as.list(chain)
        if (is.null(chain[[".RNG.name"]])) chain$.RNG.name <- "base::Mersenne-Twister"
        if (is.null(chain[[".RNG.seed"]]) && is.null(chain[[".RNG.state"]])) chain$.RNG.seed <- next_seed()
        chain
      }), n.chains, ...)
    }
  })
  # A forked or clustered R seeds itself from the clock. L'Ecuyer's generator has its own streams.
  seed_parallel <- function(...) {
    wrap_function("mc.advance.stream", "parallel", function(plain) function() {
      next_seed()
      plain()
    })
    wrap_function("mc.set.stream", "parallel", function(plain) function() {
      if (RNGkind()[1] == "L'Ecuyer-CMRG") return(plain())
      set.seed(other_seed)
      start_seeds(sample.int(.Machine$integer.max, 1))
    })
    for (name in c("makePSOCKcluster", "makeForkCluster")) {
      wrap_function(name, "parallel", function(plain) function(...) {
        cluster <- plain(...)
        parallel::clusterSetRNGStream(cluster, next_seed())
        cluster
      })
    }
  }
  when_loaded <- function(package, action) {
    if (isNamespaceLoaded(package)) action() else setHook(packageEvent(package, "onLoad"), action)
  }

  # Loading ---------------------------------------------------------------------------------------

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
  # This stands before R's own source, so that helpers are decoded and their lines are known.
  sourcing <- list(source = function(file, local = FALSE, ..., chdir = FALSE) {
    envir <- if (is.environment(local)) local else if (isTRUE(local)) parent.frame() else globalenv()
    if (missing(file) || !is.character(file) || !file.exists(file)) return(base::source(file, local = envir, ...))
    report(file)
    path <- normalizePath(file)
    if (chdir) {
      before <- setwd(dirname(path))
      on.exit(setwd(before))
    }
    run_code(path, envir)
  })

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
    place <- ""
    status <- tryCatch(
      withCallingHandlers(work(), error = function(e) place <<- place_of_error()),
      error = function(e) paste0("error ", substr(gsub("\\s+", " ", conditionMessage(e)), 1, 400), place))
    try(report_versions(), silent = TRUE)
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
    attach(sourcing, name = "saelab", warn.conflicts = FALSE)
    watch_files()
    when_loaded("rjags", seed_jags)
    when_loaded("parallel", seed_parallel)
    start_seeds(1)
    run_code(script, globalenv())
    user_function <- globalenv()[[function_name]]
    if (!is.function(user_function)) {
      stop("it defines no function ", function_name, "(", paste(in_order, collapse = ", "), ")", call. = FALSE)
    }
    user_call <<- make_call(user_function)
    reported <<- new.env()
    paste("ok", paste(taken, collapse = ","))
  })
  loaded_generator <- globalenv()$.Random.seed
  while (length(seed <- readLines(requests, 1))) reply(function() {
    arguments <- read_arguments()
    arguments$seed <- as.integer(seed)
    # The last call may have chosen another kind of generator.
    if (length(loaded_generator)) assign(".Random.seed", loaded_generator, globalenv())
    start_seeds(arguments$seed)
    write_answer(if (function_name == "target") targets(arguments) else eval(user_call, arguments))
    "ok"
  })
}, envir = new.env(parent = baseenv()))

# Serves a user's estimator to saelab. Tables pass through files; each line on standard input
# asks for one call, and a marked line on standard error says that its answer is written.
local({
  args <- commandArgs(TRUE); folder <- args[2]; mark <- args[3]; limit <- as.numeric(args[4])
  integer <- function(con) readBin(con, "integer", endian = "little")
  text <- function(con, n) { x <- readBin(con, "character", n); Encoding(x) <- "UTF-8"; x }
  read_table <- function(con) {
    width <- integer(con)
    if (width < 0) return(NULL)
    rows <- integer(con); columns <- list()
    for (j in seq_len(width)) {
      name <- text(con, 1)
      x <- if (integer(con) == 0) readBin(con, "double", rows, endian = "little") else text(con, rows)
      x[is.na(x)] <- NA
      columns[[name]] <- x
    }
    structure(columns, class = "data.frame", row.names = c(NA, -rows))
  }
  write_answer <- function(con, answer) {
    if (!is.list(answer)) stop("the answer must be a data frame or a list, not ", class(answer)[1])
    kept <- intersect(c("period", "level", "domain", "estimate", "sd", "lower", "upper"), names(answer))
    writeBin(length(kept), con, endian = "little")
    for (name in kept) {
      x <- answer[[name]]; is_key <- name %in% c("period", "level", "domain")
      if (!is_key && !is.numeric(x) && !all(is.na(x))) stop("the column ", name, " is not numeric")
      writeBin(name, con); writeBin(c(length(x), as.integer(is_key)), con, endian = "little")
      if (is_key) writeBin(enc2utf8(as.character(x)), con) else writeBin(as.double(x), con, endian = "little")
    }
  }
  reply <- function(work) {
    con <- file(file.path(folder, "answer"), "wb")
    # The limit ends a call that hangs after saelab itself is gone.
    setTimeLimit(elapsed = limit + 5, transient = TRUE)
    status <- tryCatch(work(con), error = function(e) paste("error", gsub("[\r\n]+", " ", conditionMessage(e))))
    setTimeLimit(); close(con)
    if (sink.number("message") != 2) sink(type = "message")
    cat("\n", mark, " ", status, "\n", sep = "", file = stderr())
  }
  requests <- file("stdin", "r")
  reply(function(con) {
    source(args[1], encoding = "UTF-8")
    if (!is.function(globalenv()$estimate)) stop("it defines no function estimate(areas, sample)")
    parameters <- names(formals(globalenv()$estimate)); used <- all.names(body(globalenv()$estimate))
    if (any(c(parameters[2], "...", "get", "environment") %in% c(used, intersect(parameters, "...")))) "sample" else "ok"
  })
  while (length(seed <- readLines(requests, 1))) reply(function(con) {
    question <- file(file.path(folder, "question"), "rb")
    areas <- read_table(question); sample <- read_table(question); close(question)
    set.seed(as.integer(seed))
    write_answer(con, globalenv()$estimate(areas, sample))
    "ok"
  })
}, envir = new.env(parent = baseenv()))

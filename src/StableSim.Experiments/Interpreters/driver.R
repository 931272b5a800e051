# Serves StableSim's requests for a user's R function. Wire.cs describes the messages.
# All of it lives in an environment of its own, so the user's code can define or remove any global name.
local(envir = new.env(parent = baseenv()), {
  CONVERGED <- 0; UNCONVERGED <- 1; FAILED <- 2; FATAL <- 3; READY <- 4

  requests <- file(Sys.getenv("STABLESIM_REQUESTS"), "rb", raw = TRUE)
  replies <- file(Sys.getenv("STABLESIM_REPLIES"), "wb", raw = TRUE)
  calls <- list()
  generator <- NULL

  read_numbers <- function(count = 1) readBin(requests, "double", count)

  read_text <- function() {
    text <- rawToChar(readBin(requests, "raw", read_numbers()))
    Encoding(text) <- "UTF-8"
    text
  }

  # A list of single values of one type becomes a vector, as c() would make it.
  read_list <- function() {
    items <- lapply(seq_len(read_numbers()), function(i) read_value())
    alike <- length(unique(vapply(items, typeof, ""))) == 1 && all(lengths(items) == 1)
    if (alike && is.atomic(items[[1]])) unlist(items) else items
  }

  read_map <- function() {
    entries <- lapply(seq_len(read_numbers()), function(i) list(read_text(), read_value()))
    structure(lapply(entries, `[[`, 2), names = vapply(entries, `[[`, "", 1))
  }

  read_value <- function() {
    switch(read_numbers(),
      NULL, read_numbers() == 1, as.double(read_text()), read_numbers(), read_text(), read_list(), read_map())
  }

  send <- function(reply) {
    writeBin(reply, replies)
    flush(replies)
  }

  message_reply <- function(status, text) {
    bytes <- charToRaw(enc2utf8(substr(paste(text, collapse = " "), 1, 2000)))
    c(writeBin(c(status, length(bytes), 0, 0), raw()), bytes)
  }

  # As R words it, but without the calls of this file, which mean nothing to the user.
  describe <- function(error) {
    call <- deparse(conditionCall(error), nlines = 1)
    ours <- grepl("^(NULL$|eval\\(|doTryCatch\\(|parse\\(text = lines)", call)
    paste0(if (ours) "Error: " else paste0("Error in ", call, ": "), conditionMessage(error))
  }

  refuse <- function(...) stop(..., call. = FALSE)

  # A script that tidies up after itself must not close the line to StableSim.
  spare_our_connections <- function() {
    close_others <- function() {
      for (i in seq_len(sink.number())) sink()
      for (other in setdiff(getAllConnections(), c(0:2, requests, replies))) close(getConnection(other))
    }
    attach(list(closeAllConnections = close_others), name = "StableSim", warn.conflicts = FALSE)
  }

  load_code <- function(folder, name, seed) {
    setwd(folder)
    lines <- readLines(name, warn = FALSE, encoding = "UTF-8")
    if (!all(validUTF8(lines))) lines <- iconv(lines, "latin1", "UTF-8")
    lines <- sub("^\ufeff", "", lines)
    set.seed(seed)
    for (statement in parse(text = lines, srcfile = srcfilecopy(name, lines), keep.source = FALSE)) {
      eval(statement, globalenv())
    }

    # This also records the kind of generator that the file chose, which no call may change for the next.
    set.seed(seed)
    generator <<- globalenv()$.Random.seed
    R.version.string
  }

  bind <- function(name, arguments) {
    defined <- Filter(function(known) is.function(globalenv()[[known]]), ls(globalenv(), all.names = TRUE))
    if (!name %in% defined) {
      refuse("the file defines no function '", name, "'. It defines: ",
             if (length(defined)) toString(defined) else "none", ".")
    }
    calls[[length(calls) + 1]] <<- as.call(c(list(as.name(name), quote(x), quote(y)), arguments))
    ""
  }

  numbers <- function(value, what) {
    if (!is.null(value) && !is.numeric(value) && !(is.logical(value) && all(is.na(value)))) {
      refuse(what, " must be numbers, not of class '", class(value)[1], "'.")
    }
    if (sum(dim(value) > 1) > 1) refuse(what, " must be a vector, not ", paste(dim(value), collapse = " x "), ".")
    as.double(value)
  }

  # Asked from the global environment, a generic also finds the methods that the user's file defines.
  ask <- function(generic, model) {
    method <- getExportedValue(if (isS4(model)) "stats4" else "stats", generic)
    eval(quote(method(model)), list(method = method, model = model), globalenv())
  }

  from_model <- function(model, k, wants_errors) {
    coefficients <- ask("coef", model)
    if (length(coefficients) != k + 1) {
      refuse("the result has no 'slopes', and coef() of it gives ", length(coefficients),
             " numbers, not the intercept and ", k, " slopes.")
    }
    intercept <- match("(Intercept)", names(coefficients), nomatch = 1)

    # Many models have no vcov(), and some have none for a poor fit. Their slopes count all the same.
    errors <- if (wants_errors) tryCatch(sqrt(diag(as.matrix(ask("vcov", model)))), error = function(e) NULL)
    converged <- if (is.list(model)) model[["converged"]]
    list(slopes = numbers(coefficients, "coef()")[-intercept], intercept = coefficients[intercept],
         std_errors = if (length(errors) == k + 1 && all(is.finite(errors))) errors[-intercept],
         converged = !isFALSE(converged))
  }

  fit_reply <- function(result, k, wants_errors) {
    if (is.null(result)) refuse("the function returned NULL.")
    if (!is.list(result) && !isS4(result)) {
      return(c(CONVERGED, length(result), -1, -1, numbers(result, "the slopes")))
    }
    if (isS4(result) || is.null(result[["slopes"]])) result <- from_model(result, k, wants_errors)
    converged <- if (is.null(result[["converged"]])) TRUE else result[["converged"]]
    if (length(converged) != 1 || !converged %in% 0:1) refuse("'converged' must be TRUE or FALSE.")
    size <- function(part) if (is.null(result[[part]])) -1 else length(result[[part]])
    c(if (converged == 1) CONVERGED else UNCONVERGED, size("slopes"), size("std_errors"), size("intercept"),
      numbers(result[["slopes"]], "'slopes'"), numbers(result[["std_errors"]], "'std_errors'"),
      numbers(result[["intercept"]], "'intercept'"))
  }

  failure_reply <- function(error) {
    message_reply(if (inherits(error, "packageNotFoundError")) FATAL else FAILED, describe(error))
  }

  fit_batch <- function() {
    head <- read_numbers(6)
    call <- calls[[head[1] + 1]]; wants_errors <- head[2] == 1
    n <- head[3]; k <- head[4]; count <- head[5]; designs <- head[6]
    seeds <- read_numbers(count)
    xs <- lapply(seq_len(designs), function(i) matrix(read_numbers(n * k), n, k))
    ys <- lapply(seq_len(count), function(i) read_numbers(n))
    for (i in seq_len(count)) {
      assign(".Random.seed", generator, envir = globalenv())
      set.seed(seeds[i])
      data <- list(x = xs[[min(i, designs)]], y = ys[[i]])
      send(tryCatch(fit_reply(eval(call, data, globalenv()), k, wants_errors), error = failure_reply))
    }
  }

  prepare <- function(step) {
    send(tryCatch(message_reply(READY, step), error = function(error) message_reply(FATAL, describe(error))))
  }

  # Batch systems often set the C locale, in which R would mangle accented text.
  for (locale in c("C.UTF-8", "en_US.UTF-8")) {
    if (!l10n_info()[["UTF-8"]]) suppressWarnings(Sys.setlocale("LC_CTYPE", locale))
  }
  options(warn = 1)
  spare_our_connections()
  while (length(request <- read_numbers())) {
    switch(request,
      { folder <- read_text(); name <- read_text(); seed <- read_numbers(); prepare(load_code(folder, name, seed)) },
      { name <- read_text(); arguments <- read_value(); prepare(bind(name, arguments)) },
      fit_batch())
  }
})

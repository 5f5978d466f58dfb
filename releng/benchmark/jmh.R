# Compiles the JMH benchmark against a product's jars, and runs it on one specification at a time.
jmh_artifacts <- c("org.openjdk.jmh:jmh-core:1.37", "org.openjdk.jmh:jmh-generator-annprocess:1.37",
                   "net.sf.jopt-simple:jopt-simple:5.0.4")

jdk_tool <- function(name) if (nzchar(Sys.getenv("JAVA_HOME"))) file.path(Sys.getenv("JAVA_HOME"), "bin", name) else name

# Maven runs outside the checkout, whose build it does not need.
fetch_jmh <- function(folder) {
  if (length(list.files(folder, "jar$")) == length(jmh_artifacts)) return()
  back <- setwd(tempdir())
  on.exit(setwd(back))
  for (artifact in jmh_artifacts) {
    measure("mvn", c("--batch-mode", "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy",
                     paste0("-Dartifact=", artifact), paste0("-DoutputDirectory=", folder)))
  }
}

# Gives the class path.
build_jmh <- function(product, cache) {
  if (!nzchar(product)) product <- Sys.glob(file.path(checkout, "releng/org.otolith.headless/target/products/*/*/*/*/otolith"))[1]
  libraries <- file.path(cache, "jmh")
  dir.create(libraries, showWarnings = FALSE, recursive = TRUE)
  fetch_jmh(normalizePath(libraries))
  classes <- tempfile("classes")
  path <- paste(c(classes, list.files(c(libraries, file.path(product, "plugins")), "jar$", full.names = TRUE)), collapse = ":")
  measure(jdk_tool("javac"), c("-J-XX:TieredStopAtLevel=1", "-d", classes, "-cp", path, "-processor",
                               "org.openjdk.jmh.generators.BenchmarkProcessor",
                               list.files(file.path(here, "jmh"), "java$", recursive = TRUE, full.names = TRUE)))
  path
}

# The launcher's settings of the compiler, so that the gradient is compiled as in a fit.
jit_options <- function() {
  launcher <- readLines(file.path(checkout, "features/org.otolith.headless.feature/root/bin/otolith"))
  paste(unlist(regmatches(launcher, gregexpr("-XX:\\w*(Threshold|Inline)\\w*=[0-9]+", launcher))), collapse = " ")
}

# The median CPU microseconds of a gradient over JMH's iterations, their range, and the model's size.
time_gradient <- function(class_path, input, quick, benchmark = "GradientBenchmark", option = "specification") {
  result <- tempfile()
  effort <- if (quick) c("-f", 1, "-wi", 4, "-w", "500ms", "-i", 5, "-r", "200ms")
  run <- measure(jdk_tool("java"), c(
    "-cp", class_path, "org.openjdk.jmh.Main", benchmark, "-foe", "true", "-p", paste0(option, "=", input),
    "-jvmArgsPrepend", jit_options(), "-prof", "org.otolith.benchmark.CpuProfiler", "-rf", "json", "-rff", result, effort))
  times <- unlist(jsonlite::read_json(result)[[1]]$secondaryMetrics$cpu$rawData)
  size <- scan(text = sub(".*size: ", "", grep("size: [0-9]", run$output, value = TRUE)[1]), quiet = TRUE)
  list(microseconds = median(times), range = range(times), dimensions = size[1], mb = size[2] / 2^20)
}

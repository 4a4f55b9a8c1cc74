package org.saelab.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.saelab.results.folder.AtomicFiles;
import org.saelab.tables.Table;
import org.saelab.tables.TableReader;
import org.saelab.tables.cells.ReadOptions;

/**
 * Runs the programs of a contest, each as a process of its own.
 *
 * @param root the checkout
 * @param inputs the folder that holds data/ and reference/large/, which the checkout lacks
 * @param scratch a folder for outputs that are thrown away
 */
record Workbench(Path root, Path inputs, Path scratch) {
  /** What a program printed, and the wall time that it took. */
  record Run(String output, double seconds) {
    /** Returns the number after the last "key=". */
    double figure(String key) {
      return Pattern.compile("\\b" + Pattern.quote(key) + "=([-+.e\\d]+)")
          .matcher(output)
          .results()
          .map(match -> Double.parseDouble(match.group(1)))
          .reduce((first, second) -> second)
          .orElseThrow(() -> new Contest.Unavailable("no " + key + " in the output"));
    }
  }

  Path input(String name) {
    return Stream.of(root.resolve(name), inputs.resolve(name))
        .filter(Files::exists)
        .findFirst()
        .orElseThrow(() -> new Contest.Unavailable(name + " is not under --inputs"));
  }

  Path newFolder() {
    try {
      return Files.createTempDirectory(scratch, "run");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Run saelab(String javaOptions, List<?> arguments) {
    return run(
        Stream.concat(Stream.of(root.resolve("saelab")), arguments.stream()).toList(), javaOptions);
  }

  /** The R session that compiles a Stan model may fail to load it, so a peer gets a second try. */
  Run peer(String script, Object... arguments) {
    List<?> command =
        Stream.concat(
                Stream.of("Rscript", root.resolve("benchmarks/peers").resolve(script)),
                Arrays.stream(arguments))
            .toList();
    try {
      return run(command, "");
    } catch (Contest.Unavailable e) {
      return run(command, "");
    }
  }

  /** Returns a scratch file, which is written when it is first asked for. */
  Path file(String name, Supplier<String> content) {
    Path file = scratch.resolve(name);
    if (!Files.exists(file)) {
      AtomicFiles.text(file, out -> out.write(content.get()));
    }
    return file;
  }

  static JsonNode description(Path folder) {
    try {
      return new ObjectMapper().readTree(folder.resolve("run.json").toFile());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Ends a contest whose run folder lists a failed fit, with the first one's cause. */
  static void requireNoFailure(Path folder) {
    Table failures =
        TableReader.of(ReadOptions.DETECT, warning -> {})
            .read(folder.resolve("failures.csv"), List.of("cause"));
    if (failures.rowCount() > 0) {
      throw new Contest.Unavailable(
          failures.rowCount()
              + " fits failed, the first with: "
              + failures.code(0, failures.column("cause")));
    }
  }

  Run run(List<?> command, String javaOptions) {
    ProcessBuilder builder =
        new ProcessBuilder(command.stream().map(Object::toString).toList())
            .redirectErrorStream(true);
    builder.environment().put("SAELAB_JAVA_OPTS", javaOptions);
    builder.environment().put("OPENBLAS_NUM_THREADS", "1");
    long start = System.nanoTime();
    try {
      Process process = builder.start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new Contest.Unavailable(
            output
                .lines()
                .filter(line -> line.contains("rror") || line.startsWith("saelab:"))
                .findFirst()
                .orElse(command.get(0) + " failed"));
      }
      return new Run(output, (System.nanoTime() - start) / 1e9);
    } catch (IOException e) {
      throw new Contest.Unavailable(command.get(0) + " is not installed");
    }
  }

  /** Runs a command into a new folder, and returns the fit_seconds of its run.json. */
  double fitSeconds(String javaOptions, String words, Object... more) {
    Path out = newFolder();
    List<Object> command = new ArrayList<>(List.of(words.split(" ")));
    command.addAll(List.of(more));
    command.addAll(List.of("--out", out));
    saelab(javaOptions, command);
    return description(out).path("fit_seconds").asDouble();
  }
}

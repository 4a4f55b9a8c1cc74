package org.saelab.studies.reproduce;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.saelab.core.Limits;
import org.saelab.core.MemoryAdvice;
import org.saelab.core.display.DisplayTable;
import org.saelab.core.request.Listener;
import org.saelab.core.text.ShellWords;
import org.saelab.population.InputException;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.JobFolder;
import org.saelab.results.folder.Json;
import org.saelab.results.folder.RunFolder;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;

/**
 * A request to reproduce the papers. Each study runs into a folder of its own within one, so the
 * same request resumes, and one study's failure leaves the others. Each setter returns this
 * request.
 */
public final class Reproduction {
  private static final String COMMAND = "reproduce";
  private static final String IDENTITY = COMMAND + " seed ";

  /**
   * A finished reproduction.
   *
   * @param verdicts the count of each study's verdicts
   * @param failures by run, why it has no results
   */
  public record Result(
      Path report, DisplayTable verdicts, Map<String, RuntimeException> failures) {}

  private final Path folder;
  private final List<PaperRun> runs;
  private final List<String> studies = new ArrayList<>();
  private Optional<Path> data = Optional.empty();
  private OptionalInt replicates = OptionalInt.empty();
  private OptionalInt threads = OptionalInt.empty();
  private long seed = 1;

  /** Asks for some studies, or for all if none is named. An unknown one is refused. */
  public Reproduction(List<String> names, Path folder) {
    this.folder = folder;
    List<String> known = PaperRun.ALL.stream().map(PaperRun::name).toList();
    for (String name : names) {
      if (name.equalsIgnoreCase("molina-rao")) {
        throw new InputException(
            "the paper of molina-rao prints only plots, so reproduce leaves it out. 'saelab run"
                + " molina-rao' sets it beside the figures that were read from them.");
      }
      studies.add(
          known.stream()
              .filter(name::equalsIgnoreCase)
              .findFirst()
              .orElseThrow(() -> InputException.unknown("study", name, known)));
    }
    runs =
        PaperRun.ALL.stream()
            .filter(
                run ->
                    studies.isEmpty()
                        || studies.contains(run.study())
                        || studies.contains(run.name()))
            .toList();
  }

  /** Tells whether any of the studies can use real data. */
  public boolean takesData() {
    return runs.stream().anyMatch(run -> !run.data().isEmpty());
  }

  /** Names the folder of real data, with cog/ and qcew/. Without it, stand-ins are generated. */
  public Reproduction data(Path dataFolder) {
    if (!Files.isDirectory(dataFolder)) {
      throw new InputException("--data " + dataFolder + " is not a folder.");
    }
    data = Optional.of(dataFolder);
    return this;
  }

  /** Gives every study this many replicates, in place of its own number. */
  public Reproduction replicates(int count) {
    if (count < 1) {
      throw new InputException("--replicates must be at least 1, not " + count + ".");
    }
    replicates = OptionalInt.of(count);
    return this;
  }

  public Reproduction seed(long value) {
    seed = value;
    return this;
  }

  public Reproduction threads(int count) {
    threads = OptionalInt.of(Limits.requireThreads(count));
    return this;
  }

  /**
   * Runs what is not yet saved, and writes the report.
   *
   * @param listeners gives the listener of a run as it starts, by the run's name
   * @throws CancellationException if a listener asks to stop; finished work stays saved
   */
  public Result run(Function<String, Listener> listeners) {
    String identity = IDENTITY + seed;
    requireSameSeed(identity);
    try (RunFolder locked = JobFolder.open(folder, identity)) {
      Json.write(
          locked.path().resolve("run.json"),
          JobFolder.description(folder, COMMAND, identity, command(), Map.of()));
      Map<String, RuntimeException> failures = new LinkedHashMap<>();
      for (PaperRun run : runs) {
        try {
          Studies.run(request(run), listeners.apply(run.name()));
        } catch (CancellationException e) {
          throw new CancellationException(
              "stopped. Finished work is saved in " + folder + "; the same command resumes.");
        } catch (RuntimeException e) {
          failures.put(run.name(), e);
        } catch (OutOfMemoryError e) {
          failures.put(
              run.name(),
              new IllegalStateException(
                  "out of memory; raise the heap, as in " + MemoryAdvice.forThisProcess() + ".",
                  e));
        }
      }
      PapersReport report = new PapersReport(folder, failures);
      return new Result(
          report.write(ShellWords.join(command()), runs), report.verdicts(), failures);
    }
  }

  private void requireSameSeed(String identity) {
    Optional<String> held = JobFolder.identity(folder).filter(text -> text.startsWith(IDENTITY));
    if (held.isPresent() && !held.get().equals(identity)) {
      throw new FolderException(
          "%s was run with another seed. Give --seed %s, or another --out."
              .formatted(folder, held.get().substring(IDENTITY.length())));
    }
  }

  private RunRequest request(PaperRun run) {
    RunRequest request = run.request(data).seed(seed).out(folder.resolve(run.name()));
    replicates.ifPresent(request::replicates);
    threads.ifPresent(request::threads);
    return request;
  }

  private List<String> command() {
    List<String> words = new ArrayList<>(List.of("saelab", COMMAND));
    words.addAll(studies);
    words.addAll(List.of("--out", folder.toString(), "--seed", String.valueOf(seed)));
    words.addAll(
        data.map(path -> List.of("--data", path.toString())).orElse(List.of("--generated")));
    replicates.ifPresent(count -> words.addAll(List.of("--replicates", String.valueOf(count))));
    return words;
  }
}

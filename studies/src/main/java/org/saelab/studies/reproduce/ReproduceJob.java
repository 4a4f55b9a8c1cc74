package org.saelab.studies.reproduce;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.concurrent.CancellationException;
import org.saelab.core.MemoryAdvice;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.text.ShellWords;
import org.saelab.population.InputException;
import org.saelab.reports.SavedTables;
import org.saelab.reports.text.TableFormats;
import org.saelab.results.folder.FolderException;
import org.saelab.results.folder.JobFolder;
import org.saelab.results.folder.Json;
import org.saelab.results.folder.RunFolder;
import org.saelab.studies.RunRequest;
import org.saelab.studies.Studies;
import org.saelab.studies.run.RunJob;

/**
 * Runs the papers' studies, each into a folder of its own within one, and writes their one report.
 * So the same request resumes, and one study's failure leaves the others.
 */
public final class ReproduceJob {
  private static final String COMMAND = "reproduce";
  private static final String IDENTITY = COMMAND + " seed ";

  private ReproduceJob() {}

  /**
   * Answers with the tables comparison and tables/verdicts.
   *
   * @throws InputException after the report is written, if a study was refused
   */
  public static Answer run(ReproduceRequest request, Listener listener) {
    List<String> named = request.studies();
    List<PaperRun> runs = new ArrayList<>(PaperRun.ALL);
    runs.removeIf(
        run -> !named.isEmpty() && !named.contains(run.study()) && !named.contains(run.name()));
    Optional<Path> data = dataFolder(request, runs, listener);
    return RunJob.inFolder(request.out(), out -> run(request, runs, data, out, listener));
  }

  private static Answer run(
      ReproduceRequest request,
      List<PaperRun> runs,
      Optional<Path> data,
      Path out,
      Listener listener) {
    String identity = IDENTITY + request.seed();
    Optional<String> held = JobFolder.identity(out).filter(text -> text.startsWith(IDENTITY));
    if (held.isPresent() && !held.get().equals(identity)) {
      throw new FolderException(
          "%s was run with another seed. Give --seed %s, or another --out."
              .formatted(out, held.get().substring(IDENTITY.length())));
    }
    List<String> command = command(request, data, out);
    try (RunFolder locked = JobFolder.open(out, identity)) {
      Json.write(
          locked.path().resolve("run.json"),
          JobFolder.description(out, COMMAND, identity, command, Map.of()));
      Map<String, RuntimeException> failures = new LinkedHashMap<>();
      for (PaperRun run : runs) {
        listener.inform("Running " + run.name() + "...");
        try {
          RunRequest study =
              run.request(data).seed(request.seed()).threads(request.threads().count());
          Optional.ofNullable(request.replicates()).ifPresent(study::replicates);
          Studies.run(study.out(out.resolve(run.name())), listener);
        } catch (CancellationException e) {
          throw new CancellationException(
              "stopped. Finished work is saved in " + out + "; the same command resumes.");
        } catch (RuntimeException e) {
          failures.put(run.name(), e);
        } catch (OutOfMemoryError e) {
          String advice = "out of memory; raise the heap, as in " + MemoryAdvice.forThisProcess();
          failures.put(run.name(), new IllegalStateException(advice + ".", e));
        }
      }
      PapersReport report = new PapersReport(out, failures);
      Path page = report.write(ShellWords.join(command), runs);
      List<String> summary = request.out() == null ? List.of() : List.of("The report is " + page);
      if (!failures.isEmpty()) {
        listener.inform(TableFormats.text(report.verdicts()));
        summary.forEach(listener::inform);
        throw failure(failures);
      }
      return Answer.of(SavedTables.in(out), List.of(report.verdicts()), summary, out);
    }
  }

  private static Optional<Path> dataFolder(
      ReproduceRequest request, List<PaperRun> runs, Listener listener) {
    Path data = request.data();
    if (data != null && !Files.isDirectory(data)) {
      throw new InputException("--data " + data + " is not a folder.");
    }
    if (request.generated()
        || data != null
        || runs.stream().allMatch(run -> run.data().isEmpty())) {
      return Optional.ofNullable(data);
    }
    Path usual =
        Path.of(System.getProperty("saelab.root", "."), "..", "shared", "data").normalize();
    if (Files.isDirectory(usual.resolve("cog"))) {
      listener.inform("The real data are read from " + usual + ".");
      return Optional.of(usual);
    }
    listener.warn(
        "without --data, the ASPEP and CES studies run on generated stand-ins, and ASPEP's cells"
            + " cannot be compared.");
    return Optional.empty();
  }

  /** Returns the words of the command, which name the seed and the data even if left to default. */
  private static List<String> command(ReproduceRequest request, Optional<Path> data, Path out) {
    List<String> words = new ArrayList<>(List.of("saelab", COMMAND));
    words.addAll(request.studies());
    words.addAll(List.of("--out", out.toString(), "--seed", String.valueOf(request.seed())));
    words.addAll(
        data.map(path -> List.of("--data", path.toString())).orElse(List.of("--generated")));
    if (request.replicates() != null) {
      words.addAll(List.of("--replicates", request.replicates().toString()));
    }
    return words;
  }

  /** Bad input is refused with its causes. Any other failure is passed on as it is. */
  private static RuntimeException failure(Map<String, RuntimeException> failures) {
    StringJoiner causes = new StringJoiner(" ");
    for (Map.Entry<String, RuntimeException> failure : failures.entrySet()) {
      RuntimeException cause = failure.getValue();
      if (!(cause instanceof InputException || cause instanceof FolderException)) {
        return cause;
      }
      causes.add(failure.getKey() + " is missing from the report: " + cause.getMessage());
    }
    return new InputException(causes.toString());
  }
}

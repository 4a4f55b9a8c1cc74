package org.saelab.analysis.estimate;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.saelab.analysis.estimate.areas.AreaProblem;
import org.saelab.analysis.estimate.input.AreaFile;
import org.saelab.analysis.estimate.input.ChosenMethod;
import org.saelab.analysis.estimate.input.CrossedDomains;
import org.saelab.analysis.estimate.input.FileOffer;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.input.RoleTable;
import org.saelab.analysis.estimate.joint.JointFigures;
import org.saelab.analysis.estimate.options.EstimateRequest;
import org.saelab.analysis.estimate.units.UnitFile;
import org.saelab.analysis.estimate.units.UnitProblem;
import org.saelab.core.request.Answer;
import org.saelab.core.request.Listener;
import org.saelab.core.request.WarningLog;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.results.folder.Migration;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.tables.TableReader;
import org.saelab.tables.maps.Neighbours;

/** Fits a method of the catalogue, or a user's script, to a file. */
public final class EstimateJob {
  private static final String NOT_CONVERGED =
      "the chains reached their cap on draws without converging, so the results are not to be"
          + " trusted. Try a simpler model, or fix the length of the chains with --draws.";

  private EstimateJob() {}

  /**
   * Answers with the tables "estimates" and "parameters", and any others that the method or the
   * options add. Bad input is refused before anything is written.
   */
  public static Answer run(EstimateRequest request, Listener listener) {
    try (UserFiles files =
        new UserFiles(
            new UserFiles.Conditions(request.timeLimit(), listener::wantsToStop, listener::warn))) {
      Answer answer = run(request, files, listener);
      Path out = request.out();
      if (out != null && files.logs().writeTo(out)) {
        listener.warn(
            "what %s printed, with any warnings, is in %s."
                .formatted(request.method(), out.resolve("logs")));
      }
      return answer;
    }
  }

  private static Answer run(EstimateRequest request, UserFiles files, Listener listener) {
    Path out = request.out();
    ChosenMethod chosen = ChosenMethod.of(request.method(), files).onScale(request.transform());
    SmallAreaMethod method = Methods.ready(chosen.method());
    boolean hasTextbook = method.settings().contains(Textbook.SETTING);
    boolean inheritsTextbook =
        hasTextbook
            && !Textbook.isAmong(request.set().keySet())
            && out != null
            && Migration.keepsTextbook(out);
    Settings settings = chosen.settings(request).with(inheritsTextbook ? Textbook.ON : Map.of());
    WarningLog log = new WarningLog(listener);
    TableReader reader = CrossedDomains.reader(request, request.files().reader(log));
    Set<Need<?>> needs = method.needs(settings);
    boolean isOfUnits =
        needs.contains(Need.MICRODATA)
            || (request.units().population() != null && chosen.code().isPresent());
    RoleTable table =
        isOfUnits
            ? UnitFile.read(request, chosen.uses(), reader)
            : AreaFile.read(request, settings, needs, reader);
    FitInput input = new FitInput(request, settings, table, reader, listener);
    FileOffer file =
        isOfUnits ? new UnitProblem(input, chosen, files) : AreaProblem.of(input, method);

    FitFolder folder = null;
    if (out != null) {
      List<String> words = FitCommand.deciding(input, hasTextbook);
      chosen.code().ifPresent(words::add);
      words.addAll(file.codeDigests());
      folder = new FitFolder(out, reader.identityOf(words, request.inputs()), input, chosen);
      if (inheritsTextbook) {
        listener.warn(Migration.notice(out));
      }
    }
    JointFigures after = new JointFigures(input, file, isOfUnits);
    Optional<Neighbours> neighbours = file.neighbours();
    DomainLabels labels = DomainLabels.read(input, file);

    long start = System.nanoTime();
    Fit fit = fit(method, chosen, after.problem(), input);
    double seconds = (System.nanoTime() - start) / 1e9;
    Findings findings = new Findings(after.apply(fit), file, input, seconds, labels);
    neighbours.ifPresent(
        links ->
            new SpatialCheck(links, needs.contains(Need.NEIGHBOURS))
                .addTo(findings, fit.estimates().values(), file.lines()));
    FitSummary summary = new FitSummary(input, findings);
    if (folder != null) {
      folder.write(
          findings,
          summary,
          Stream.concat(log.warnings().stream(), files.warnings().stream()).toList());
    }
    Answer answer =
        Answer.of(
            summary.tables,
            summary.shown(),
            Stream.concat(summary.details.stream(), summary.gains.stream()).toList(),
            out);
    // Chains that run until they converge end with a shortfall only at their cap.
    boolean isCapped =
        findings.fit.sweeps() > 0
            && input.chainPlan().runsOn()
            && findings.fit.estimates().shortfall() != null;
    return isCapped ? answer.withShortfall(NOT_CONVERGED) : answer;
  }

  private static Fit fit(
      SmallAreaMethod method, ChosenMethod chosen, Problem problem, FitInput input) {
    try {
      Fit fit = method.fit(problem, input);
      if (chosen.code().isPresent()
          && Arrays.stream(fit.estimates().values()).anyMatch(Double::isInfinite)) {
        throw new IllegalStateException(
            "an estimate is infinite"
                + (problem.isLogged()
                    ? "; with --transform log, the answer must be a log too"
                    : ""));
      }
      return fit;
    } catch (InputException | CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      // Any other fault of a built-in method is ours, and must not pass for bad input.
      if (chosen.code().isEmpty() && !(e instanceof ArithmeticException)) {
        throw e;
      }
      String cause = Objects.requireNonNullElse(e.getMessage(), e.toString());
      throw new InputException(
          "%s: %s cannot be fitted: %s.%s"
              .formatted(
                  input.request().file(),
                  input.method(),
                  cause,
                  chosen.arguments().contains("sample")
                          && input.request().units().population() == null
                      ? " If it uses its sample, the file needs a row for each unit, and"
                          + " --population."
                      : ""));
    }
  }
}

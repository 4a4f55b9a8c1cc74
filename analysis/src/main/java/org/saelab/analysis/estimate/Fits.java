package org.saelab.analysis.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.saelab.analysis.estimate.areas.FileProblem;
import org.saelab.analysis.estimate.input.AreaTable;
import org.saelab.analysis.estimate.input.ChosenMethod;
import org.saelab.analysis.estimate.input.CrossedDomains;
import org.saelab.analysis.estimate.input.FileOffer;
import org.saelab.analysis.estimate.input.FitInput;
import org.saelab.analysis.estimate.joint.AfterFit;
import org.saelab.analysis.estimate.units.UnitProblem;
import org.saelab.analysis.estimate.units.UnitTable;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.methods.settings.Textbook;
import org.saelab.population.InputException;
import org.saelab.results.folder.JobFolder;
import org.saelab.results.folder.Migration;
import org.saelab.studies.fit.FitRequest;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.settings.Settings;
import org.saelab.studies.spi.Fit;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.Problem;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.tables.TableReader;
import org.saelab.tables.maps.Neighbours;

/** Fits a method of the catalogue, or a user's script, to a file. */
public final class Fits {
  private Fits() {}

  /**
   * Fits a method to a file, and writes its folder. Bad input is refused before anything is
   * written.
   */
  public static FitResult run(FitRequest request, Consumer<String> warnings) {
    try (UserFiles files =
        new UserFiles(new UserFiles.Conditions(request.timeLimit, () -> false, warnings))) {
      FitResult result =
          run(
              ChosenMethod.of(request.method, files).onScale(request.transform),
              request,
              files,
              warnings);
      if (files.logs().writeTo(result.folder())) {
        warnings.accept(
            "what "
                + request.method
                + " printed, with any warnings, is in "
                + result.folder().resolve("logs")
                + ".");
      }
      return result;
    }
  }

  private static FitResult run(
      ChosenMethod chosen, FitRequest request, UserFiles files, Consumer<String> warnings) {
    SmallAreaMethod method = Methods.ready(chosen.method());
    boolean hasTextbook = method.settings().contains(Textbook.SETTING);
    boolean inheritsTextbook =
        hasTextbook
            && !Textbook.isAmong(request.settings.keySet())
            && Migration.keepsTextbook(request.out);
    Settings settings = chosen.settings(request).with(inheritsTextbook ? Textbook.ON : Map.of());
    List<String> warned = new ArrayList<>();
    TableReader reader =
        CrossedDomains.reader(
            request,
            TableReader.of(request.readOptions, warnings.andThen(warned::add))
                .with(request.steps)
                .reportingTo((file, share) -> request.progress.accept("Reading " + file, share)));
    boolean isOfUnits =
        method.needs(settings).contains(Need.MICRODATA)
            || (request.population != null && chosen.code().isPresent());
    FitInput input =
        new FitInput(
            request,
            settings,
            isOfUnits
                ? UnitTable.read(request, chosen.uses(), reader)
                : AreaTable.read(request, settings, method.needs(settings), reader),
            reader);
    FileOffer file =
        isOfUnits ? new UnitProblem(input, chosen, files) : FileProblem.of(input, method);
    List<String> words = FitCommand.deciding(input, hasTextbook);
    chosen.code().ifPresent(words::add);
    words.addAll(file.codeDigests());
    String identity = reader.identityOf(words, request.inputs());
    JobFolder.requireFree(request.out, identity);
    if (inheritsTextbook) {
      warnings.accept(Migration.notice(request.out));
    }
    AfterFit after = new AfterFit(input, file, isOfUnits);
    Optional<Neighbours> neighbours = file.neighbours();
    DomainLabels labels = DomainLabels.read(input, file);
    long start = System.nanoTime();
    Fit fit = fit(method, chosen, after.problem(), input);
    double seconds = (System.nanoTime() - start) / 1e9;
    Findings findings = new Findings(after.apply(fit), file, input, seconds, labels);
    double[] fitted = fit.estimates().values();
    neighbours.ifPresent(
        links ->
            new SpatialCheck(links, method.needs(settings).contains(Need.NEIGHBOURS))
                .addTo(findings, fitted, file.lines()));

    warned.addAll(files.warnings());
    return new FitFiles(input, findings, chosen).write(identity, warned);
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
                  input.request().file,
                  input.request().method,
                  cause,
                  chosen.readsSample() && input.request().population == null
                      ? " If it uses its sample, the file needs a row for each unit, and"
                          + " --population."
                      : ""));
    }
  }

  /**
   * Reads a request's file of areas as the problem that a method with some needs would be given.
   * The request's own method serves only as a name in messages.
   */
  public static Problem problem(
      FitRequest request, Set<Need<?>> needs, Settings settings, TableReader reader) {
    FitInput input =
        new FitInput(request, settings, AreaTable.read(request, settings, needs, reader), reader);
    return new FileProblem(input, needs).problem();
  }
}

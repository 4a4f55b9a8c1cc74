package org.saelab.studies.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.saelab.population.InputException;
import org.saelab.population.table.TableReader;
import org.saelab.results.folder.JobFolder;
import org.saelab.studies.settings.Settings;

/** The methods of the estimate command, and the way to run one. */
public final class Fits {
  private Fits() {}

  public static List<Method> methods() {
    return Stream.of(
            FayHerriotFit.methods(),
            GroupedFit.methods(),
            MultivariateFileFit.methods(),
            CountFit.methods())
        .flatMap(List::stream)
        .toList();
  }

  public static Method named(String name) {
    return methods().stream()
        .filter(method -> method.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                InputException.unknown(
                    "method", name, methods().stream().map(Method::name).toList()));
  }

  /**
   * Fits a method to a file, and writes its folder. Bad input is refused before anything is
   * written.
   */
  public static FitResult run(FitRequest request, Consumer<String> warnings) {
    Method method = named(request.method);
    Settings settings = Settings.of(method.settings()).with(request.settings);
    List<String> warned = new ArrayList<>();
    TableReader reader = TableReader.of(request.readOptions, warnings.andThen(warned::add));
    FitInput input =
        new FitInput(
            request, settings, AreaTable.read(request.file, request.columns, reader), reader);
    String identity =
        TableReader.identity(
            request.command(),
            Stream.of(request.file, request.covariance).filter(Objects::nonNull).toList());
    JobFolder.requireFree(request.out, identity);
    try {
      return new FitFiles(input, method.fit(input)).write(identity, warned);
    } catch (ArithmeticException e) {
      throw new InputException(
          request.file + ": " + method.name() + " cannot be fitted: " + e.getMessage() + ".");
    }
  }
}

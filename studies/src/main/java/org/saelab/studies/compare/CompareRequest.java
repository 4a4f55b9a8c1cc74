package org.saelab.studies.compare;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.saelab.analysis.estimate.options.AreaFileOptions;
import org.saelab.analysis.estimate.options.MapOptions;
import org.saelab.core.request.Command;
import org.saelab.core.request.Option;
import org.saelab.core.request.Options;
import org.saelab.core.request.Request;
import org.saelab.core.request.Threads;
import org.saelab.methods.scripts.UserFiles;
import org.saelab.population.InputException;
import org.saelab.studies.methods.Methods;
import org.saelab.studies.request.StudyRequest;
import org.saelab.studies.spi.Need;
import org.saelab.studies.spi.SmallAreaMethod;
import org.saelab.tables.FileOptions;

/** What the command compare is asked. */
@Command(
    name = "compare",
    help =
        "Score methods on your own file of direct estimates, which has no truth. The same"
            + " command resumes.")
public record CompareRequest(
    @Option(
            label = "FILE",
            positional = true,
            required = true,
            help = "The table of direct estimates.")
        Path file,
    @Option(
            label = "METHOD",
            required = true,
            commas = true,
            help =
                "Two or more: methods that 'saelab list compare' shows, and .R, .py, .java or .jar"
                    + " files.")
        List<String> methods,
    @Option(label = "DIR", required = true, help = "The folder for the results.")
        @Nullable Path out,
    AreaFileOptions model,
    @Option(label = "SCALE", help = "Split, fit and score on another scale: log or arcsine.")
        @Nullable String transform,
    @Option(
            label = "SHARE",
            help = "The share of the information that the methods get (default: 0.7).")
        @Nullable Double epsilon,
    @Option(
            help =
                "Split by variances that are smoothed over n, as is wise where they rest on few"
                    + " units.")
        boolean smoothVariances,
    @Option(label = "N", alias = "--splits", help = "The number of splits (default: 50).")
        @Nullable Integer replicates,
    @Option(
            label = "NAME",
            help = "What pairs.csv sets the others against (default: direct, or else the first).")
        @Nullable String baseline,
    @Option(label = "KEY=VALUE", help = "Change a method's setting, as in fh-eblup.method=ml.")
        Map<String, String> set,
    @Option(label = "S", byDefault = "1", help = "The seed (default: 1).") long seed,
    Threads threads,
    @Option(label = "SECONDS", help = "For each call of a script (default: 60).")
        @Nullable Double timeLimit,
    @Option(help = "Do not draw report.html; 'saelab report' can do it later.") boolean noReport,
    MapOptions map,
    FileOptions files)
    implements Request {

  private static final int LEAST_SPLITS = 20;

  public CompareRequest {
    if (replicates != null && replicates < LEAST_SPLITS) {
      throw new InputException(
          "a verdict needs at least " + LEAST_SPLITS + " splits, not " + replicates + ".");
    }
    Set<String> names = new HashSet<>();
    for (String method : methods) {
      if (!UserFiles.isCode(method)) {
        requireScorable(Methods.catalogue().named(method), map);
      }
      if (!names.add(nameOf(method))) {
        throw new InputException("--methods names '" + nameOf(method) + "' twice.");
      }
    }
    if (names.size() < 2) {
      throw new InputException("--methods needs at least two methods to compare.");
    }
  }

  /** Returns the run of the study compare that this amounts to. */
  public StudyRequest asStudy() {
    List<String> names = methods.stream().map(CompareRequest::nameOf).toList();
    Map<String, String> scripts = new LinkedHashMap<>();
    methods.stream().filter(UserFiles::isCode).forEach(code -> scripts.put(nameOf(code), code));
    Map<String, @Nullable Object> options = new HashMap<>(Options.given(files));
    options.put("study", ThinningStudy.NAME);
    options.put("out", out);
    options.put("replicates", replicates);
    options.put("seed", seed);
    options.put("threads", threads.threads());
    options.put("time_limit", timeLimit);
    options.put("no_report", noReport);
    options.put("estimators", names);
    options.put("add_estimator", scripts);
    String usual = names.contains("direct") ? "direct" : names.get(0);
    options.put("baseline", baseline == null ? usual : baseline);
    options.put("set", ThinningSettings.of(this));
    return Options.make(StudyRequest.class, options);
  }

  /** A script goes by its file's stem. */
  private static String nameOf(String method) {
    return UserFiles.isCode(method) ? UserFiles.nameOf(Path.of(method)) : method;
  }

  private static void requireScorable(SmallAreaMethod method, MapOptions map) {
    if (method.needs().contains(Need.NEIGHBOURS) && map.neighbours() == null) {
      throw new InputException(method.name() + " needs neighbours: give --neighbours FILE.");
    }
    if (method.needs().contains(Need.PROPORTIONS)) {
      throw new InputException(
          method.name()
              + " cannot be scored, as a split estimate can leave [0, 1]. Leave it out; the normal"
              + " models, such as fh-eblup, can be compared under --transform arcsine.");
    }
  }
}

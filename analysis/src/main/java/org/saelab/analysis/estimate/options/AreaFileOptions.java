package org.saelab.analysis.estimate.options;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saelab.core.request.Option;
import org.saelab.population.InputException;

/** The options that say which columns of a file a model takes. */
public record AreaFileOptions(
    @Option(label = "TERMS", help = "Such as 'a,log(b),factor(c)'.") List<String> covariates,
    @Option(help = "Leave the intercept out.") boolean noIntercept,
    @Option(
            label = "ROLE=NAME",
            blanks = true,
            help = "Take a role, such as estimate, from another header.")
        Map<String, String> column,
    @Option(
            label = "LEVEL",
            help = "The level of the margins of error in the role moe (default: 0.90).")
        @Nullable Double confidence) {

  public AreaFileOptions {
    if (confidence != null && !(confidence >= 0.5 && confidence < 1)) {
      throw new InputException(
          "--confidence must be at least 0.5 and below 1, such as 0.95, not " + confidence + ".");
    }
  }

  /** Returns all the covariates as one list with commas. */
  public String terms() {
    return String.join(",", covariates);
  }

  public boolean hasIntercept() {
    return !noIntercept;
  }
}

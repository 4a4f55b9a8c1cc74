package org.saelab.population.census;

import java.util.Arrays;
import java.util.List;

/**
 * Local governments as clusters of functions, with five variables at two dates (Dumbacher and
 * Larsen, section 2.1). A domain is a state and a function; the cell of a variable in a domain is
 * (state × functions + function) × variables + variable.
 *
 * @param states the codes of the states
 * @param functions the codes of the functions
 * @param governments the frame, and those born since
 * @param earlier the 2007 values
 * @param later the 2012 values, whose totals are the truth
 */
public record GovernmentCensus(
    List<String> states,
    List<String> functions,
    List<Government> governments,
    ClusterRows earlier,
    ClusterRows later) {
  /** Full-time employees and pay; part-time employees, pay and hours. */
  public static final List<String> VARIABLES =
      List.of("ft_emp", "ft_pay", "pt_emp", "pt_pay", "pt_hours");

  public int cellsPerState() {
    return functions.size() * VARIABLES.size();
  }

  /** Returns each government's full-time and part-time pay in 2007. */
  public double[] earlierPayroll() {
    double[] totals = earlier.unitTotals();
    int fullTime = VARIABLES.indexOf("ft_pay");
    int partTime = VARIABLES.indexOf("pt_pay");
    double[] payroll = new double[governments.size()];
    Arrays.setAll(
        payroll,
        unit ->
            totals[unit * VARIABLES.size() + fullTime]
                + totals[unit * VARIABLES.size() + partTime]);
    return payroll;
  }
}

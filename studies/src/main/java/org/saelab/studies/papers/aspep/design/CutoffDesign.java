package org.saelab.studies.papers.aspep.design;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.saelab.population.census.GovernmentCensus;
import org.saelab.sampling.Design;
import org.saelab.sampling.DesignKind;
import org.saelab.sampling.StratifiedDesign;
import org.saelab.sampling.Stratum;
import org.saelab.tables.TableReader;

/**
 * ASPEP's modified cut-off design. Certainties and births are set aside. In each stratum, phase one
 * is systematic PPS on payroll in random order, and phase two subsamples the units below the
 * cut-off.
 *
 * @param stratified the design to draw from; in each stratum its samples list the small units last
 * @param small by unit, whether it lies below its stratum's cut-off
 */
public record CutoffDesign(StratifiedDesign stratified, boolean[] small) {
  /** Tells whether a folder has either design file. */
  public static boolean hasFiles(Path folder) {
    return Files.exists(folder.resolve(DesignFiles.STRATA))
        || Files.exists(folder.resolve(DesignFiles.CERTAINTIES));
  }

  public static CutoffDesign fromFiles(
      GovernmentCensus census, Path folder, TableReader reader, double keptShare) {
    CutoffFrame frame = new CutoffFrame(census);
    return of(frame, DesignFiles.read(frame, folder, reader), keptShare);
  }

  /** Builds the design by rule; the phase-one size counts certainties, and is 12.2% if absent. */
  public static CutoffDesign byRule(
      GovernmentCensus census, OptionalInt phaseOneSize, double keptShare) {
    CutoffFrame frame = new CutoffFrame(census);
    return of(frame, DesignRules.plan(frame, phaseOneSize), keptShare);
  }

  private static CutoffDesign of(CutoffFrame frame, CutoffPlan plan, double keptShare) {
    boolean[] small = new boolean[plan.setAside().length];
    List<Stratum> strata = new ArrayList<>();
    for (int h = 0; h < frame.strata(); h++) {
      int[] setAside = frame.unitsSetAside(h, plan.setAside());
      int[] members = frame.unitsToSample(h, plan.setAside());
      int sampleSize = plan.phaseOneSizes()[h];
      if (sampleSize == 0) {
        strata.add(
            Stratum.census(
                frame.name(h),
                IntStream.concat(Arrays.stream(setAside), Arrays.stream(members)).toArray()));
        continue;
      }
      double[] sizes = frame.sizes(members);
      Design design = DesignKind.PPS_SYSTEMATIC.of(sizes, sampleSize);
      if (plan.cutoffs()[h] > 0) {
        boolean[] below = new boolean[members.length];
        for (int k = 0; k < members.length; k++) {
          below[k] = sizes[k] < plan.cutoffs()[h];
          small[members[k]] = below[k];
        }
        design = new SubsampledDesign(design, sampleSize, below, keptShare);
      }
      strata.add(Stratum.of(frame.name(h), setAside, members, design));
    }
    return new CutoffDesign(new StratifiedDesign(strata), small);
  }
}

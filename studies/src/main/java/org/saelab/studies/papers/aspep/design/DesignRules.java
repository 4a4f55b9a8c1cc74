package org.saelab.studies.papers.aspep.design;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.saelab.population.InputException;
import org.saelab.population.census.GovernmentType;
import org.saelab.sampling.Allocation;

/**
 * Plans a design for a frame that has no design files. Large governments are certainties. The rest
 * of the sample is shared in proportion to √N_h, at least two for each stratum, which is close to
 * the real 2011 allocation. As in that sample, cut-offs are for subcounty and special strata of 40
 * or more.
 */
final class DesignRules {
  /** The real sample's phase one, certainties included, as a share of the frame. */
  private static final double USUAL_FRACTION = 0.122;

  private static final int LEAST_SAMPLE_FOR_CUTOFF = 40;
  private static final int HISTOGRAM_CLASSES = 100;

  private DesignRules() {}

  static CutoffPlan plan(CutoffFrame frame, OptionalInt phaseOneSize) {
    boolean[] setAside =
        frame.setAside(government -> government.scale() >= threshold(government.type()));
    int[] available =
        IntStream.range(0, frame.strata())
            .map(h -> frame.unitsToSample(h, setAside).length)
            .toArray();
    int[] least = Arrays.stream(available).map(count -> Math.min(2, count)).toArray();
    int frameSize =
        (int)
            frame.census().governments().stream().filter(government -> !government.born()).count();
    int certainties = frameSize - Arrays.stream(available).sum();
    int lowest = certainties + Arrays.stream(least).sum();
    int total = phaseOneSize.orElse(Math.max(lowest, (int) Math.round(USUAL_FRACTION * frameSize)));
    if (total < lowest || total > frameSize) {
      throw new InputException(
          "a sample size of %s is impossible: it must be from %s (%s certainties, and two for each stratum) to %s (the frame)."
              .formatted(total, lowest, certainties, frameSize));
    }
    double[] weights = Arrays.stream(available).mapToDouble(Math::sqrt).toArray();
    int[] sizes = Allocation.proportionalTo(weights, least, available, total - certainties);
    double[] cutoffs = new double[sizes.length];
    for (int h = 0; h < sizes.length; h++) {
      if (sizes[h] >= LEAST_SAMPLE_FOR_CUTOFF
          && List.of("subcounty", "special").contains(frame.kind(h))) {
        cutoffs[h] = cumulativeRootFrequency(frame.sizes(frame.unitsToSample(h, setAside)));
      }
    }
    return new CutoffPlan(setAside, sizes, cutoffs);
  }

  /** Dalenius and Hodges: the class boundary that most nearly halves Σ √frequency. */
  static double cumulativeRootFrequency(double[] sizes) {
    DoubleSummaryStatistics range = Arrays.stream(sizes).summaryStatistics();
    double width = (range.getMax() - range.getMin()) / HISTOGRAM_CLASSES;
    if (width == 0) {
      return 0;
    }
    int[] counts = new int[HISTOGRAM_CLASSES];
    for (double size : sizes) {
      counts[Math.min(HISTOGRAM_CLASSES - 1, (int) ((size - range.getMin()) / width))]++;
    }
    double toHalf = Arrays.stream(counts).mapToDouble(Math::sqrt).sum() / 2 - Math.sqrt(counts[0]);
    int classes = 1;
    while (classes < HISTOGRAM_CLASSES - 1 && toHalf > Math.sqrt(counts[classes]) / 2) {
      toHalf -= Math.sqrt(counts[classes++]);
    }
    return range.getMin() + classes * width;
  }

  /** People, pupils or full-time equivalents from which a government is a certainty. */
  private static double threshold(GovernmentType type) {
    return switch (type) {
      case COUNTY -> 100_000;
      case MUNICIPALITY -> 75_000;
      case TOWNSHIP -> 50_000;
      case SPECIAL_DISTRICT -> 1_000;
      case SCHOOL_DISTRICT -> 10_000;
    };
  }
}

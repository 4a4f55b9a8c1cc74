package org.saelab.population.compensation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.population.area.Moments;

class EstablishmentsTest {
  private static final int PER_STRATUM = 8;

  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
  private final NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
  private final JobDomains domains = new JobDomains(22, null, random);
  private final Establishments frame = new Establishments(domains, PER_STRATUM, random);

  /** Draws one of a stratum's jobs, each with the same chance. */
  private Establishments.Quote anyJob(int stratum) {
    int[] members = frame.members(stratum);
    double place = random.nextDouble() * Arrays.stream(members).mapToDouble(frame::size).sum();
    int member = 0;
    while (place >= frame.size(members[member])) {
      place -= frame.size(members[member]);
      member++;
    }
    return frame.quote(members[member], random, normal);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 50, 116})
  void payInAStratumAveragesTheDomainsTruth(int stratum) {
    List<Establishments.Quote> quotes =
        Stream.generate(() -> anyJob(stratum)).limit(50_000).toList();
    Moments.assertMean(
        "wage",
        quotes.size(),
        i -> quotes.get(i).wage() / domains.truth(0)[quotes.get(i).domain()],
        1);
    Moments.assertMean(
        "benefits",
        quotes.size(),
        i -> quotes.get(i).benefits() / domains.truth(1)[quotes.get(i).domain()],
        1);
  }

  @Test
  void jobLiesInItsEstablishmentsDivision() {
    int industries = Establishments.strata() / JobDomains.DIVISIONS;
    int division = JobDomains.FACTORS.indexOf("division");
    for (int stratum = 0; stratum < Establishments.strata(); stratum++) {
      assertThat(domains.level(anyJob(stratum).domain(), division)).isEqualTo(stratum / industries);
    }
  }

  @Test
  void domainsHaveDistinctNames() {
    assertThat(IntStream.range(0, domains.size()).mapToObj(domains::name).distinct().count())
        .isEqualTo(domains.size());
  }
}

package org.saelab.studies.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.saelab.core.request.Listener;
import org.saelab.estimators.Estimates;
import org.saelab.results.folder.FolderException;
import org.saelab.results.measure.Figure;
import org.saelab.results.measure.Layout;
import org.saelab.results.measure.Summary;
import org.saelab.studies.RunRequest;
import org.saelab.studies.definition.Assignment;
import org.saelab.studies.definition.Display;
import org.saelab.studies.definition.EstimatorFactory;
import org.saelab.studies.definition.Focus;
import org.saelab.studies.definition.Inputs;
import org.saelab.studies.definition.Offer;
import org.saelab.studies.definition.Replicate;
import org.saelab.studies.definition.Scorecard;
import org.saelab.studies.definition.Simulator;
import org.saelab.studies.definition.Streams;
import org.saelab.studies.definition.StudyDefinition;
import org.saelab.studies.definition.StudyEstimator;
import org.saelab.studies.definition.Trial;
import org.saelab.studies.plan.Block;
import org.saelab.studies.request.Attachments;
import org.saelab.studies.run.RunJob;
import org.saelab.studies.run.RunResult;
import org.saelab.studies.settings.Setting;
import org.saelab.studies.settings.Settings;

class EngineTest {
  @TempDir Path folder;

  /** One normal draw a replicate, and an estimator that fails when it is negative. */
  private static final class Toy extends StudyDefinition implements Simulator<double[]>, Display {
    Toy() {
      super("toy", "toy", /* defaultReplicates= */ 100, /* largestBlock= */ 8);
    }

    @Override
    public List<Setting<?>> settings() {
      return List.of(Setting.number("shift", "0", 0, 9, "unused"));
    }

    @Override
    public List<StudyEstimator> estimators() {
      return List.of(
          StudyEstimator.own("fragile", "fails"), StudyEstimator.own("noisy", "adds noise"));
    }

    @Override
    public List<Offer> offers() {
      return List.of();
    }

    @Override
    public Trial<?> plan(Settings settings, Inputs inputs) {
      Layout layout =
          new Layout(
              List.of(new Layout.Cell("y", "d")),
              List.of(new Layout.Group("y", "all", new int[] {0})));
      return new Trial<>(this, new Scorecard(layout, new Focus("y", "all", "rmse")), this);
    }

    @Override
    public Assignment assign(double[] data, Offer offer) {
      throw new IllegalStateException("the study offers nothing to methods");
    }

    @Override
    public List<EstimatorFactory<double[]>> ownEstimators() {
      return List.of(
          EstimatorFactory.of(
              "fragile",
              (data, random) -> {
                if (data[0] < 0) {
                  throw new IllegalStateException("empty domain");
                }
                return Estimates.of(data);
              }),
          EstimatorFactory.of(
              "noisy",
              (data, random) -> Estimates.of(new double[] {data[0] + random.nextDouble()})));
    }

    @Override
    public Replicate<double[]> simulate(Streams streams) {
      return new Replicate<>(
          new double[] {streams.own("sample").nextDouble(-1, 1)}, new double[] {1}, Map.of(), null);
    }
  }

  private RunRequest request(String name) {
    return RunRequest.of("toy").out(folder.resolve(name));
  }

  private static RunResult run(RunRequest request) {
    return RunJob.run(new Toy(), request.build(), Attachments.NONE, Listener.SILENT);
  }

  private static Figure bias(RunResult result, String estimator) {
    return result.summary().get(new Summary.Key("base", "y", estimator, "all", "bias"));
  }

  @Test
  void sevenReplicatesGiveTheSameBytesOnAnyThreads() {
    for (int threads = 1; threads <= 3; threads++) {
      assertThat(
              bias(run(request("t" + threads).replicates(7).threads(threads)), "noisy")
                  .replicates())
          .isEqualTo(7);
      assertThat(folder.resolve("t" + threads + "/summary.csv"))
          .hasSameBinaryContentAs(folder.resolve("t1/summary.csv"));
    }
  }

  @Test
  void failuresAreCountedAndTouchNoOtherEstimator() throws IOException {
    RunResult both = run(request("both"));
    Figure fragile = bias(both, "fragile");
    assertThat(fragile.failures()).isBetween(30, 70).isEqualTo(100 - fragile.replicates());
    assertThat(Files.readAllLines(folder.resolve("both/failures.csv")))
        .hasSize(fragile.failures() + 1)
        .last()
        .asString()
        .endsWith("fragile,empty domain");
    assertThat(bias(run(request("alone").estimators(List.of("noisy"))), "noisy"))
        .isEqualTo(bias(both, "noisy"));
    assertThat(run(request("swapped").estimators(List.of("noisy", "fragile"))).summary().figures())
        .isEqualTo(both.summary().figures());
  }

  @Test
  void stoppedRunWithHalfABlockResumesToTheSameBytes() throws IOException {
    run(request("whole"));
    AtomicInteger done = new AtomicInteger();
    Listener killer =
        new Listener() {
          @Override
          public void progress(String work, double share) {
            done.addAndGet(share > 0 ? 1 : 0);
          }

          @Override
          public boolean wantsToStop() {
            return done.get() >= 69;
          }
        };
    assertThatThrownBy(
            () ->
                RunJob.run(
                    new Toy(), request("broken").threads(1).build(), Attachments.NONE, killer))
        .isInstanceOf(java.util.concurrent.CancellationException.class);
    try (Stream<Path> blocks = Files.list(folder.resolve("broken/blocks/001"))) {
      Path last = blocks.max(Comparator.naturalOrder()).orElseThrow();
      Files.write(last, Arrays.copyOf(Files.readAllBytes(last), (int) Files.size(last) / 2));
    }
    run(request("broken"));
    for (String file : List.of("summary.csv", "domains.csv", "failures.csv")) {
      assertThat(folder.resolve("broken").resolve(file))
          .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
    }
  }

  @Test
  void changedSettingIsRefusedByName() {
    run(request("a"));
    assertThatThrownBy(() -> run(request("a").set("shift", "1")))
        .isInstanceOf(FolderException.class)
        .hasMessageContaining("shift");
  }

  @Test
  void gridGivesEachScenarioItsOwnStreams() {
    Summary summary = run(request("grid").grid("shift", List.of("0", "1"))).summary();
    assertThat(
            Stream.of("shift0", "shift1")
                .map(name -> summary.get(new Summary.Key(name, "y", "noisy", "all", "bias"))))
        .doesNotHaveDuplicates()
        .allMatch(figure -> figure.replicates() == 100);
  }

  @Property(seed = "1", tries = 100)
  void longerRunKeepsTheBlocksOfAShorterOne(@ForAll @IntRange(min = 1, max = 5000) int replicates) {
    List<Block> blocks = Block.schedule(replicates, 64);
    assertThat(blocks.stream().mapToInt(Block::size).sum()).isEqualTo(replicates);
    assertThat(Block.schedule(replicates + 77, 64))
        .containsAll(blocks.subList(0, blocks.size() - 1));
  }
}

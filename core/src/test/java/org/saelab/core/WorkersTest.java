package org.saelab.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.population.InputException;

class WorkersTest {
  @ParameterizedTest
  @CsvSource({"0, 2", "500, 1", "500, 3", "2, 8"})
  void everyItemIsDoneOnce(int items, int threads) {
    List<Integer> done = new CopyOnWriteArrayList<>();
    Workers.forEachIndex(items, threads, done::add);
    assertThat(done)
        .containsExactlyInAnyOrderElementsOf(IntStream.range(0, items).boxed().toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void failureReachesTheCallerAsItWasThrown(int threads) {
    InputException failure = new InputException("bad item");
    IntConsumer failing =
        item -> {
          if (item == 7) {
            throw failure;
          }
        };
    assertThatThrownBy(() -> Workers.forEachIndex(100, threads, failing)).isSameAs(failure);
  }
}

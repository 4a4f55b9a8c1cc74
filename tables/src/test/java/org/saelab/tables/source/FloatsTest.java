package org.saelab.tables.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saelab.tables.cells.Floats;

/** The shortest decimals are those that NumPy prints for a float32. */
class FloatsTest {
  @ParameterizedTest
  @ValueSource(
      doubles = {
        1.9,
        0.1,
        -2.15,
        16777215,
        1.2345679e8,
        2e-3,
        1.1e10,
        1e23,
        1.2621775e-29,
        1e-45,
        3.4028235e38
      })
  void floatIsTheShortestDecimalThatGivesIt(double typed) {
    assertThat(Floats.decimal((float) typed)).isEqualTo(typed);
  }

  @Test
  void anyDecimalOfSixDigitsComesBackAndNoFloatChanges() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double typed = Double.parseDouble(random.nextInt(1_000_000) + "e" + random.nextInt(-30, 30));
      assertThat(Floats.decimal((float) typed)).isEqualTo(typed);
      float any = Float.intBitsToFloat(random.nextInt(0x7f800000));
      assertThat((float) Floats.decimal(any)).isEqualTo(any);
    }
  }

  @Test
  void cellsOfALibraryFollowTheSameRules() {
    ValueCells cells = new ValueCells();
    cells.single(0, 1.9f);
    assertThat(cells.plain(0, StoredCells.NO_MARK)).isEqualTo(1.9);
    assertThat(cells.isFloat()).isTrue();
  }
}

package org.saelab.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class IndicesTest {
  @Property(seed = "1", tries = 200)
  void keysAreNumberedInOrderOfFirstAppearance(@ForAll List<@IntRange(max = 6) Integer> keys) {
    List<Integer> distinct = keys.stream().distinct().toList();
    Indices.Coding coding = Indices.code(keys.size(), keys::get);
    assertThat(coding.codes()).isEqualTo(keys.stream().mapToInt(distinct::indexOf).toArray());
    assertThat(coding.firsts()).isEqualTo(distinct.stream().mapToInt(keys::indexOf).toArray());
  }

  @Test
  void itemsAreGroupedInOrderAndACodeMayHaveNone() {
    assertThat(Indices.byCode(new int[] {2, 0, 2, 0, 2}, 3))
        .isDeepEqualTo(new int[][] {{1, 3}, {}, {0, 2, 4}});
  }
}

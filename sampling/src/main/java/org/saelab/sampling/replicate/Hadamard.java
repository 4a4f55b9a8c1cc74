package org.saelab.sampling.replicate;

import java.util.stream.IntStream;

/**
 * A Hadamard matrix whose first column is constant, from Paley's two constructions on a prime and
 * Sylvester's doubling. Entries are worked out on demand, so any order is cheap.
 */
public final class Hadamard {
  private final int order;

  /**
   * The order before doubling: 1, q + 1 for a prime q ≡ 3, or 2 (q + 1) for a prime q ≡ 1 mod 4.
   */
  private final int base;

  /** The quadratic character modulo q. */
  private final int[] character;

  private Hadamard(int order, int base, int prime) {
    this.order = order;
    this.base = base;
    this.character = new int[prime];
    for (int i = 1; i < prime; i++) {
      character[i] = -1;
    }
    for (long i = 1; i < prime; i++) {
      character[(int) (i * i % prime)] = 1;
    }
  }

  /** Returns the smallest matrix that these constructions give, of at least an order. */
  public static Hadamard ofOrderAtLeast(int least) {
    for (int order = Math.max(4, (least + 3) / 4 * 4); ; order += 4) {
      if (Integer.bitCount(order) == 1) {
        return new Hadamard(order, 1, 0);
      }
      for (int base = order; base % 4 == 0; base /= 2) {
        if (isPrime(base - 1)) {
          return new Hadamard(order, base, base - 1);
        }
        if (base % 8 == 4 && isPrime(base / 2 - 1)) {
          return new Hadamard(order, base, base / 2 - 1);
        }
      }
    }
  }

  public int order() {
    return order;
  }

  public int sign(int row, int column) {
    int doubled = Integer.bitCount((row / base) & (column / base)) % 2 == 0 ? 1 : -1;
    return doubled * paley(row % base, column % base) * paley(row % base, 0);
  }

  private int paley(int row, int column) {
    if (base == character.length + 1) {
      return row == column || row == 0 ? 1 : column == 0 ? -1 : conference(row, column);
    }
    int block = row % 2 == 1 && column % 2 == 1 ? -1 : 1;
    return row / 2 == column / 2
        ? (row % 2 + column % 2 == 0 ? 1 : -1)
        : block * conference(row / 2, column / 2);
  }

  private int conference(int row, int column) {
    return row == 0 || column == 0 ? 1 : character[Math.floorMod(row - column, character.length)];
  }

  private static boolean isPrime(int number) {
    return number > 2
        && IntStream.rangeClosed(2, (int) Math.sqrt(number))
            .noneMatch(factor -> number % factor == 0);
  }
}

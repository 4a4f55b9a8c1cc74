package org.saelab.estimators.area.grouped;

import org.saelab.estimators.algebra.ArrayMaths;

/**
 * Moves a correlated normal θ that is restricted to lie above its floors, along an exact
 * Hamiltonian path that bounces off them (Pakman and Paninski 2014). The path is mean + a cos t + b
 * sin t for a quarter turn. Times are held as tan(t / 2), which needs no trigonometry.
 */
final class BouncingPath {
  /** A path with more bounces is refused, which leaves the posterior as it is. */
  private static final int MOST_BOUNCES = 500;

  private final GroupErrors errors;
  private final double[][] axes;
  private final double[] floors;

  /** By domain: the mean's height above the floor, θ less its mean, and θ's velocity. */
  private final double[] heights;

  private final double[] position;
  private final double[] velocity;

  /** Along the axes: where θ will end, less its mean, unless it bounces again. */
  private final double[] end;

  /**
   * By wall, the covariances of its θ with all, along the axes and by domain. A path meets the same
   * few walls again and again, so it finds them once, and marks them with its number.
   */
  private final double[][] pushes;

  private final double[][] columns;
  private final long[] foundOnPath;
  private long paths;

  private final double[] means;

  BouncingPath(GroupErrors errors, double[][] axes, double[] floors) {
    this.errors = errors;
    this.axes = axes;
    this.floors = floors;
    heights = new double[floors.length];
    position = new double[floors.length];
    velocity = new double[floors.length];
    end = new double[floors.length];
    pushes = new double[floors.length][0];
    columns = new double[floors.length][0];
    foundOnPath = new long[floors.length];
    means = new double[floors.length];
  }

  /** Moves the group's θ, given its means and variances along the axes. */
  void travel(double[] axisMeans, double[] variances) {
    paths++;
    errors.toDomains(axisMeans, means);
    errors.variates.normals(end);
    for (int j = 0; j < end.length; j++) {
      end[j] *= Math.sqrt(variances[j]);
      position[j] = errors.theta[j] - means[j];
      heights[j] = means[j] - floors[j];
    }
    errors.toDomains(end, velocity);
    double left = 1;
    for (int bounce = 0; bounce < MOST_BOUNCES; bounce++) {
      double time = left;
      int wall = -1;
      for (int i = 0; i < end.length; i++) {
        double hit = hitTime(i);
        if (hit < time) {
          wall = i;
          time = hit;
        }
      }
      advance(time);
      if (wall < 0) {
        for (int i = 0; i < end.length; i++) {
          errors.theta[i] = means[i] + position[i];
          errors.rotated[i] = axisMeans[i] + end[i];
        }
        return;
      }
      left = (left - time) / (1 + left * time);
      reflect(wall, variances, 2 * left / (1 + left * left));
    }
  }

  private void advance(double time) {
    double cosine = (1 - time * time) / (1 + time * time);
    double sine = 2 * time / (1 + time * time);
    for (int i = 0; i < end.length; i++) {
      double before = position[i];
      position[i] = cosine * before + sine * velocity[i];
      velocity[i] = cosine * velocity[i] - sine * before;
    }
  }

  /** A change of velocity shifts the end by itself times the sine of the time that is left. */
  private void reflect(int wall, double[] variances, double sineLeft) {
    if (foundOnPath[wall] != paths) {
      findCovariances(wall, variances);
    }

    double[] column = columns[wall];
    double strength = -2 * velocity[wall] / column[wall];
    ArrayMaths.add(velocity, strength, column);
    ArrayMaths.add(end, strength * sineLeft, pushes[wall]);
  }

  private void findCovariances(int wall, double[] variances) {
    if (foundOnPath[wall] == 0) {
      pushes[wall] = new double[end.length];
      columns[wall] = new double[end.length];
    }
    for (int j = 0; j < end.length; j++) {
      pushes[wall][j] = variances[j] * axes[j][wall];
    }
    errors.toDomains(pushes[wall], columns[wall]);
    foundOnPath[wall] = paths;
  }

  private double hitTime(int i) {
    double height = heights[i];
    double discriminant = velocity[i] * velocity[i] + position[i] * position[i] - height * height;
    if (!(discriminant > 0)) {
      return Double.POSITIVE_INFINITY;
    }
    double time =
        velocity[i] > 0
            ? (velocity[i] + Math.sqrt(discriminant)) / (position[i] - height)
            : Math.max(0, height + position[i]) / (Math.sqrt(discriminant) - velocity[i]);
    return time >= 0 ? time : Double.POSITIVE_INFINITY;
  }
}
